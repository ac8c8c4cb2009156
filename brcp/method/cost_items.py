"""Works out one cost item, in dollars of the procedure's date."""

from datetime import date
from typing import NamedTuple

from brcp.assumptions.items import FLAT, Item
from brcp.errors import InputError, Refusal
from brcp.graph.figure import Figure, constant, total
from brcp.graph.units import Unit, spell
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


class Naming(NamedTuple):
    """A cost's name, label and clause, kept apart from its arithmetic."""

    name: str
    label: str
    path: str
    ledger: Ledger

    @property
    def is_yearly(self) -> bool:
        return group_of(self.path) == "fixed_om"

    @property
    def clause(self) -> str:
        group = group_of(self.path)
        return self.ledger.cite(group if group in ("fixed_om", "margin") else "capital")

    @property
    def escalation_clause(self) -> str:
        return self.ledger.cite(f"{group_of(self.path)}_escalation")

    def of(self, figure: Figure, clause: str = "") -> Figure:
        """The figure under this name, unless it is an input that already has it."""
        if figure.name == self.name:
            return figure
        return figure.named(
            self.name, self.label, Unit.PER_YEAR if self.is_yearly else Unit.DOLLARS, clause or self.clause
        )

    def part(self, key: str, label: str) -> "Naming":
        return self._replace(name=f"{self.name}.{key}", label=label)


def group_of(path: str) -> str:
    return path.removeprefix("capital.").partition(".")[0]


def label_of_item(item: Item, path: str) -> str:
    return item.label or GROUP_LABELS.get(path) or item.node.label


def item_cost(item: Item, basis: Basis, naming: Naming) -> Cost:
    """An amount or an estimate times its escalation factor, in $ or $/year (v8 clauses 3.10 and 5.2)."""
    base, clause = _written(item, item.amount, basis, naming) if item.amount else _derived(item, basis, naming.ledger)
    if not item.as_at:
        return Cost(naming.path, naming.of(base, clause), item.source or "")
    base = base if base.name else naming.part("base", f"{naming.label} before escalation").of(base, clause)
    escalation = _escalation(item, item.as_at, base, basis, naming)
    if item.escalate in FLAT:
        return Cost(naming.path, naming.of(base, clause), item.source or "", escalation)
    return Cost(
        naming.path, naming.of(base * escalation.factor, naming.escalation_clause), item.source or "", escalation
    )


def rate_cost(item: Item, rate: Value, bases: list[Cost], naming: Naming) -> Cost:
    """A rate times the sum of other costs, in $ or $/year."""
    share = naming.ledger.read(rate, f"{naming.label} rate", name=f"{item.node.path}.rate", source=item.source)
    return Cost(naming.path, naming.of(share * total(base.figure for base in bases)), item.source or "")


def _written(item: Item, amount: Value, basis: Basis, naming: Naming) -> tuple[Figure, str]:
    """Gives a written amount in dollars, with its clause.

    An amount that needs no conversion or escalation is the item's own figure, so it takes the item's name.
    """
    needs_working = amount.unit is not Unit.DOLLARS or amount.currency or (item.as_at and item.escalate not in FLAT)
    name = f"{item.node.path}.amount" if needs_working else naming.name
    figure = naming.ledger.read(amount, naming.label, name=name, source=item.source, yearly=naming.is_yearly)
    return in_dollars(naming.ledger, basis.size, figure, amount, item.per), naming.clause


def _derived(item: Item, basis: Basis, ledger: Ledger) -> tuple[Figure, str]:
    if item.land_valuations:
        return land_cost(ledger, item.land_valuations), ledger.cite("land")
    if item.tank_fill:
        return fill_cost(ledger, item.tank_fill, basis.size.power), ledger.cite("fuel")
    if item.past_connections:
        per_mw = connection_cost_per_mw(ledger, item.past_connections, basis.size)
        return per_mw * basis.size.credits, ledger.cite("capital")
    assert item.five_year_periods
    return level_yearly_cost(ledger, item.node, item.five_year_periods, basis.wacc, basis.years), ledger.cite("periods")


def _escalation(item: Item, as_at: date, base: Figure, basis: Basis, naming: Naming) -> Escalation:
    ledger = naming.ledger
    procedure = naming.ledger.procedure
    to = (procedure.fixed_om_day if naming.is_yearly else procedure.capital_day).in_cycle(ledger.year)
    rate = None
    if isinstance(item.escalate, Value):
        rate = ledger.read(item.escalate, f"{naming.label}, escalation", source=item.source_for(item.escalate))
        factor = factor_at_rate(rate, as_at, to)
        method = spell(rate.value, Unit.RATE)
    elif index := basis.indices.get(item.escalate or ""):
        try:
            factor = index.factor(as_at, to)
            method = index.label
        except Refusal as refusal:
            raise InputError((item.node.child("escalate") or item.node).fault(refusal.code, str(refusal))) from None
    else:
        factor = constant(1)
        method = "none"
    clause = f"{naming.escalation_clause}; {as_at} to {to}"
    factor = factor.named(f"{item.node.path}.factor", f"{naming.label}, escalation factor", Unit.NUMBER, clause)
    return Escalation(base, as_at, to, method, factor, rate)
