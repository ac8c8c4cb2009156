"""A plant's cost items and groups, in dollars of the procedure's date."""

from datetime import date
from typing import NamedTuple

from brcp.assumptions.items import CAPITAL_GROUPS, FLAT, UNNAMED, Item
from brcp.assumptions.references import References
from brcp.assumptions.year_file import Plant
from brcp.errors import Fault, InputError, Refusal, raise_any
from brcp.figures.figure import Figure, constant, total
from brcp.figures.units import Unit, spell
from brcp.method.escalation import PriceIndex, factor_at_rate
from brcp.method.estimates import fill_cost, land_cost, level_yearly_cost
from brcp.method.ledger import Ledger
from brcp.method.transmission import connection_cost_per_mw
from brcp.method.unit_costs import Size, in_dollars
from brcp.reading.fields import Value

GROUP_LABELS = {
    "capital.plant": "Plant",
    "capital.margin": "Margin",
    "capital.transmission": "Transmission",
    "capital.fuel": "Fuel",
    "capital.land": "Land",
    "fixed_om": "Fixed O&M",
}


class Basis(NamedTuple):
    """What a plant's items are scaled, discounted and escalated by."""

    size: Size
    wacc: Figure
    years: Figure
    indices: dict[str, PriceIndex]


class Escalation(NamedTuple):
    base: Figure
    as_at: date
    to: date
    method: str  # the index, the rate, or none
    factor: Figure
    rate: Figure | None


class Cost(NamedTuple):
    """An item or a group. `path` starts from the plant, and `figure` is in $ or $/year."""

    path: str
    figure: Figure
    source: str = ""
    escalation: Escalation | None = None
    items: tuple["Cost", ...] = ()
    is_given: bool = True  # False for a group that the file does not have, such as fuel under v8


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
        groups = {f"capital.{name}": getattr(plant.capital, name) or {} for name in CAPITAL_GROUPS}
        self._items: dict[str, Item] = {
            group if name == UNNAMED else f"{group}.{name}": item
            for group, items in {**groups, "fixed_om": plant.fixed_om}.items()
            for name, item in items.items()
        }
        self.dated: list[Cost] = []
        self._amounts: dict[str, Cost] = {}
        faults: list[Fault] = []
        for path, item in self._items.items():
            try:
                if not item.rate:
                    self._amounts[path] = self.amount(item, path)
            except InputError as error:
                faults += error.faults
        raise_any(faults)

    def groups(self, prefix: str, site: Site | None = None) -> dict[str, Cost]:
        """Every group by path. The steps made here have names that start with `prefix`."""
        costs = dict(self._amounts)
        at_site = {"capital.transmission": site.transmission, "capital.land": site.land} if site else {}
        for path in dict.fromkeys((*self._references.order, *GROUP_LABELS)):
            needs = [costs[each] for each in self._references.needs.get(path, [])]
            item = self._items.get(path)
            if item and item.rate:
                costs[path] = self._share(item, item.rate, path, prefix, needs)
            elif not item:
                figure = at_site.get(path) or total(cost.figure for cost in needs)
                figure = self._named(figure, path, prefix, GROUP_LABELS[path])
                costs[path] = Cost(path, figure, items=tuple(needs), is_given=path in self._references.needs)
            if path == "capital.plant" and site:
                costs[path] = self._uplifted(costs[path], site.uplift, prefix)
        fixed_om = costs["fixed_om"]
        if not fixed_om.items:
            costs["fixed_om"] = fixed_om._replace(figure=self._named(fixed_om.figure, "fixed_om", prefix, "Fixed O&M"))
        return {path: costs[path] for path in GROUP_LABELS}

    def _named(self, figure: Figure, path: str, prefix: str, label: str) -> Figure:
        name = prefix + ("fixed_om.total" if path == "fixed_om" else path)
        return figure.named(name, label, _unit(path), self._ledger.cite(_part(path)))

    def _share(self, item: Item, rate: Value, path: str, prefix: str, bases: list[Cost]) -> Cost:
        """An item that is a rate of other costs."""
        label = _label(item, path)
        share = self._ledger.read(rate, f"{label} rate", name=f"{item.node.path}.rate", source=item.source)
        figure = share * total(base.figure for base in bases)
        return Cost(
            path, figure.named(prefix + path, label, _unit(path), self._ledger.cite(_part(path))), item.source or ""
        )

    def _uplifted(self, plant: Cost, uplift: Figure, prefix: str) -> Cost:
        """The plant's cost at a location, with the uplift as an item so that the parts still add up."""
        path = plant.path
        before = plant.figure
        if plant.items:
            before = total(item.figure for item in plant.items)
            before = self._named(before, f"{path}.before_uplift", prefix, "Plant before uplift")
        extra = self._named(before * (uplift - 1), f"{path}.location_uplift", prefix, "Location uplift")
        items = (
            *(plant.items or [plant._replace(path=f"{path}.before_uplift")]),
            Cost(f"{path}.location_uplift", extra),
        )
        return Cost(path, self._named(before + extra, path, prefix, "Plant"), items=items)

    def amount(self, item: Item, path: str) -> Cost:
        """An item that is an amount, or is derived from estimates, escalated if it has a date."""
        ledger, name, label = self._ledger, item.node.path, _label(item, path)
        if path == "capital.plant" and ledger.assumptions.inputs.locations:
            name, label = f"{name}.before_uplift", item.label or "Plant before uplift"
        is_escalated = item.as_at and item.escalate not in FLAT
        if item.amount:
            is_as_written = item.amount.unit is Unit.DOLLARS and not (is_escalated or item.amount.currency)
            figure = ledger.read(
                item.amount,
                label,
                name=name if is_as_written else f"{item.node.path}.amount",
                source=item.source,
                yearly=_is_yearly(path),
            )
            figure, clause = (
                in_dollars(ledger, self._basis.size, figure, item.amount, item.per),
                ledger.cite(_part(path)),
            )
        else:
            figure, clause = self._derived(item)
        escalation = None
        if item.as_at:
            if not figure.name:
                figure = figure.named(f"{name}.base", f"{label} before escalation", _unit(path), clause)
            escalation = self._escalation(item, item.as_at, figure, label, path)
            if is_escalated:
                figure, clause = figure * escalation.factor, ledger.cite(f"{group_of(path)}_escalation")
        if figure.name != name:
            figure = figure.named(name, label, _unit(path), clause)
        cost = Cost(path, figure, item.source or "", escalation)
        if escalation:
            self.dated.append(cost)
        return cost

    def _derived(self, item: Item) -> tuple[Figure, str]:
        ledger, basis = self._ledger, self._basis
        if item.land_valuations:
            return land_cost(ledger, item.land_valuations), ledger.cite("land")
        if item.tank_fill:
            return fill_cost(ledger, item.tank_fill, basis.size.power), ledger.cite("fuel")
        if item.past_connections:
            per_mw = connection_cost_per_mw(ledger, item.past_connections, basis.size)
            return per_mw * basis.size.credits, ledger.cite("capital")
        assert item.five_year_periods
        level = level_yearly_cost(ledger, item.node, item.five_year_periods, basis.wacc, basis.years)
        return level, ledger.cite("periods")

    def _escalation(self, item: Item, as_at: date, base: Figure, label: str, path: str) -> Escalation:
        ledger, procedure = self._ledger, self._ledger.procedure
        to = (procedure.fixed_om_day if _is_yearly(path) else procedure.capital_day).in_cycle(ledger.year)
        rate = None
        if isinstance(item.escalate, Value):
            rate = ledger.read(item.escalate, f"{label}, escalation", source=item.source)
            factor, index = factor_at_rate(rate, as_at, to), spell(rate.value, Unit.RATE)
        elif item.escalate in self._basis.indices:
            price_index = self._basis.indices[item.escalate]
            try:
                factor, index = price_index.factor(as_at, to), price_index.label
            except Refusal as refusal:
                raise InputError((item.node.child("escalate") or item.node).fault(refusal.code, str(refusal))) from None
        else:
            factor, index = constant(1), "none"
        clause = f"{ledger.cite(f'{group_of(path)}_escalation')}; {as_at} to {to}"
        factor = factor.named(f"{item.node.path}.factor", f"{label}, escalation factor", Unit.NUMBER, clause)
        return Escalation(base, as_at, to, index, factor, rate)


def _is_yearly(path: str) -> bool:
    return path.startswith("fixed_om")


def group_of(path: str) -> str:
    return path.removeprefix("capital.").partition(".")[0]


def _part(path: str) -> str:
    """The part of the procedure that provides for a cost."""
    return group if (group := group_of(path)) in ("fixed_om", "margin") else "capital"


def _unit(path: str) -> Unit:
    return Unit.PER_YEAR if _is_yearly(path) else Unit.DOLLARS


def _label(item: Item, path: str) -> str:
    return item.label or GROUP_LABELS.get(path) or item.node.label
