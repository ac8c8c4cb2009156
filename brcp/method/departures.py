"""Finds where a plant's size and costs depart from its cycle or its procedure.

Fixed parameters are noted as they are read.
"""

from brcp.assumptions.procedures import benchmark_plant
from brcp.graph.figure import if_zero
from brcp.graph.units import Unit
from brcp.method.cost_items import Cost, group_of
from brcp.method.ledger import Departure, Ledger
from brcp.method.plant import PricedPlant
from brcp.reading.tree import Node


def find_departures(ledger: Ledger, plant: PricedPlant) -> None:
    _size(ledger, plant)
    fuel = plant.groups["capital.fuel"]
    if fuel.figure.value and not ledger.procedure.has_fuel:
        is_explained = all(cost.source for cost in fuel.items or [fuel])
        ledger.depart(Departure(fuel.figure, 0, ledger.cite("capital")), _node(ledger, fuel), is_explained)
    _contingency(ledger, plant)
    for cost in plant.dated_costs:
        _escalation(ledger, cost)


def _node(ledger: Ledger, cost: Cost) -> Node:
    tree = ledger.assumptions.inputs.node
    return tree.descend(cost.figure.name.removesuffix(".before_uplift")) or tree


def _size(ledger: Ledger, plant: PricedPlant) -> None:
    """Records a size that is not that of the cycle's plant.

    Results list another size, but it is no slip, so it gets no warning.
    """
    if chosen := benchmark_plant(ledger.year, ledger.procedure):
        for size, fixed in ((plant.size.power, chosen.power_mw), (plant.size.energy, chosen.energy_mwh)):
            if size and fixed and size.value != fixed:
                ledger.departures.append(Departure(size, fixed, chosen.source, of_plant=True))


def _contingency(ledger: Ledger, plant: PricedPlant) -> None:
    """Records a contingency that is not the procedure's. The item is known by its name or its label."""
    fixed = ledger.procedure.fixed.get("contingency")
    for cost in plant.groups["capital.margin"].items if fixed else ():
        if "contingenc" in f"{cost.path} {cost.figure.label}".lower():
            share = if_zero(plant.terms.plant, 0, cost.figure / plant.terms.plant)
            share = share.named(f"{cost.path}.share_of_plant", f"{cost.figure.label}, share of plant", Unit.RATE)
            rate = ledger.inputs.get(f"{cost.path}.rate") or ledger.inputs.get(cost.path)
            rate = rate if rate and rate.unit is Unit.RATE else share
            if round(rate.value, 4) != fixed:
                ledger.depart(
                    Departure(rate, fixed, ledger.cite("contingency")), _node(ledger, cost), bool(cost.source)
                )


def _escalation(ledger: Ledger, cost: Cost) -> None:
    """Records costs that are not escalated as the procedure requires. The procedures date costs by the month."""
    escalation = cost.escalation
    group = group_of(cost.path)
    assert escalation
    is_flat = escalation.method == "none" or (escalation.rate and not escalation.rate.value)
    if (
        is_flat
        and group in ledger.procedure.must_escalate
        and escalation.as_at.replace(day=1) != escalation.to.replace(day=1)
    ):
        departure = Departure(escalation.factor, None, ledger.cite(f"{group}_escalation"))
        ledger.depart(departure, _node(ledger, cost), bool(cost.source))
