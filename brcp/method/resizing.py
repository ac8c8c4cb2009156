"""Says why the benchmark plant's size has no effect on its price, and how to make a cost follow it."""

from collections.abc import Sequence

from brcp.assumptions.advice import to_set
from brcp.assumptions.items import PLANT
from brcp.graph.figure import Figure, walk
from brcp.graph.traits import Role
from brcp.graph.units import Unit
from brcp.method.plant import PricedPlant
from brcp.modelling.model import Change, Model
from brcp.reading.tree import Place

_KILO = 1000


def why_size_is_unused(size: Figure) -> str:
    if size.unit is Unit.MWH:
        return "No cost is given per kWh, so none depends on the storage."
    return "No cost is given per kW of nameplate, so none depends on the power. The price is per MW of credits."


def advice_on_size(model: Model, plant: PricedPlant, size: Figure, old: Figure | None) -> str | None:
    """What to type to make a cost follow a size. It is None where the plant's costs have changed with it."""
    if _costs_follow(plant, size, model.changes):
        return None
    is_storage = size.unit is Unit.MWH
    per = "kWh" if is_storage else "kW"
    costs = [cost for cost in plant.amounts if cost.path.startswith("capital.plant")]
    if not is_storage and plant.size.credits in walk([plant.terms.plant]):
        return "The plant's costs are per MW of credits, so change capacity_credits too."
    if old is None or not costs:
        return f"Give a cost per {per}, or new sums for the new size."
    largest = max(costs, key=lambda cost: cost.figure.value)
    amount = largest.escalation.base if largest.escalation else largest.figure
    path = f"flexible.{largest.path}" if size.traits.of_flexible_plant else largest.path
    basis = "" if is_storage else " with unit_costs_per as nameplate, and change capacity_credits too"
    return f"{keeping_its_unit_cost(size, old, model.layer.prefix + path, amount)}{basis}."


def keeping_its_unit_cost(size: Figure, old: Figure, path: str, cost: Figure) -> str:
    """Advice, without its full stop, on how to make the cost at a path follow a size from its old value."""
    assert size.origin
    per = "kWh" if size.unit is Unit.MWH else "kW"
    example = to_set(Place(size.origin.file, size.origin.line), path, f"{cost.value / old.value / _KILO:.2f}/{per}")
    return (
        f"Give new sums for the new size, or a cost per {per}. For example, to keep its cost per {per} at "
        f"{old.value:,g} {size.unit.symbol}, {example}"
    )


def _costs_follow(plant: PricedPlant, size: Figure, changes: Sequence[Change]) -> bool:
    """Whether some cost of the plant itself has changed too, or is per MW of credits that have changed."""
    for change in changes:
        figure = change.new or change.old
        if not isinstance(figure, Figure) or figure.traits.of_flexible_plant != size.traits.of_flexible_plant:
            continue
        if figure.role is Role.COST and figure.traits.cost_group is PLANT:
            return True
        if size is plant.size.power and figure is plant.size.credits and figure in walk([plant.terms.plant]):
            return True
    return False
