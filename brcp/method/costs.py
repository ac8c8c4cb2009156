"""A plant's costs by group, with each item worked out after those that it is a rate of."""

from typing import NamedTuple

from brcp.assumptions.items import CAPITAL_PATHS, UNNAMED, Item
from brcp.assumptions.references import References
from brcp.assumptions.year_file import Plant
from brcp.errors import Fault, InputError, raise_any
from brcp.graph.figure import Figure, total
from brcp.method.cost_items import GROUP_LABELS, Basis, Cost, Naming, item_cost, label_of_item, rate_cost
from brcp.method.ledger import Ledger


class Site(NamedTuple):
    """What differs from one location to another."""

    uplift: Figure
    transmission: Figure
    land: Figure


class CostBuilder:
    """Builds a plant's costs. Items that are not rates are built once, and serve every location."""

    def __init__(self, ledger: Ledger, plant: Plant, basis: Basis) -> None:
        self._ledger = ledger
        self._basis = basis
        self._references = References(plant.node)
        self._items: dict[str, Item] = {
            group if name == UNNAMED else f"{group}.{name}": item
            for group, items in {**plant.capital.groups(), "fixed_om": plant.fixed_om}.items()
            for name, item in items.items()
        }
        self.amounts: list[Cost] = []
        faults: list[Fault] = []
        for path, item in self._items.items():
            try:
                if not item.rate:
                    self.amount(item, path)
            except InputError as error:
                faults += error.faults
        raise_any(faults)
        self._shared = {cost.path: cost for cost in self.amounts}

    def amount(self, item: Item, path: str) -> Cost:
        """Builds an item that is an amount or an estimate, and not a rate."""
        naming = Naming(item.node.path, label_of_item(item, path), path, self._ledger)
        if item.node.path in CAPITAL_PATHS:  # the figure named capital is the one after financing
            naming = naming.part("plant", naming.label)
        elif path == "capital.plant" and self._ledger.assumptions.inputs.locations:
            naming = naming.part("before_uplift", item.label or "Plant before uplift")
        self.amounts.append(item_cost(item, self._basis, naming))
        return self.amounts[-1]

    def groups(self, prefix: str, site: Site | None = None) -> dict[str, Cost]:
        """Every group by path. The steps made here have names that start with `prefix`."""
        costs = dict(self._shared)
        at_site = {"capital.transmission": site.transmission, "capital.land": site.land} if site else {}
        for path in dict.fromkeys((*self._references.order, *GROUP_LABELS)):
            parts = [costs[needed_path] for needed_path in self._references.needs.get(path, [])]
            item = self._items.get(path)
            if not item:
                figure = self._naming(prefix, path).of(at_site.get(path) or total(part.figure for part in parts))
                costs[path] = Cost(path, figure, items=tuple(parts), is_given=path in self._references.needs)
            elif item.rate:
                naming = Naming(prefix + path, label_of_item(item, path), path, self._ledger)
                costs[path] = rate_cost(item, item.rate, parts, naming)
            if path == "capital.plant" and site:
                costs[path] = _uplifted(costs[path], site.uplift, self._naming(prefix, path))
        for path in GROUP_LABELS:
            self._require_positive(costs[path])
        costs["fixed_om"] = costs["fixed_om"]._replace(
            figure=self._naming(prefix, "fixed_om").of(costs["fixed_om"].figure)
        )
        return {path: costs[path] for path in GROUP_LABELS}

    def _require_positive(self, group: Cost) -> None:
        """Refuses rebates that are larger than the costs of their group."""
        rebates = [cost for cost in group.items if cost.figure.value < 0 and cost.path in self._items]
        if rebates:
            costs = total(cost.figure for cost in group.items if cost not in rebates)
            message = f"takes {GROUP_LABELS[group.path]} below zero. A rebate cannot be larger than its group's costs."
            node = self._items[rebates[-1].path].node
            self._ledger.require_order(
                0 - total(rebate.figure for rebate in rebates), costs, node, "out-of-range", message
            )

    def _naming(self, prefix: str, group: str) -> Naming:
        return Naming(
            prefix + ("fixed_om.total" if group == "fixed_om" else group), GROUP_LABELS[group], group, self._ledger
        )


def _uplifted(plant: Cost, uplift: Figure, naming: Naming) -> Cost:
    """The plant's cost at a location, with the uplift as an item so that the parts still add up."""
    before = plant.figure
    if plant.items:
        before = naming.part("before_uplift", "Plant before uplift").of(total(item.figure for item in plant.items))
    extra = naming.part("location_uplift", "Location uplift").of(before * (uplift - 1))
    items = plant.items or (plant._replace(path=f"{plant.path}.before_uplift"),)
    return Cost(plant.path, naming.of(before + extra), items=(*items, Cost(f"{plant.path}.location_uplift", extra)))
