"""Says whether an input belongs to the facility, its benchmark or its outlook, and gives a cost in its typed unit."""

from decimal import Decimal
from typing import NamedTuple

from brcp.graph.figure import Figure
from brcp.graph.traits import Section
from brcp.graph.units import Unit, spell
from brcp.modelling.model import Model
from brcp.reading.suffixes import Suffix
from brcp.reading.written import as_written

OWN, BENCHMARK, OUTLOOK = OWNERS = ("facility", "benchmark", "outlook")
KILO = 3  # the power of ten from a cost per kW or kWh to one per MW or MWh


class Typed(NamedTuple):
    """A cost per kW or per kWh, such as 205 and $/kWh."""

    digits: str
    symbol: str

    def __str__(self) -> str:
        return f"${self.digits}{self.symbol.removeprefix('$')}".replace("$-", "-$")


def owner_of(model: Model, figure: Figure) -> str:
    """Whether an input is the model's own, the benchmark's or the outlook's. Only a facility has the last two."""
    if model.layer.kind != "facility" or figure.traits.section in (Section.FACILITY, Section.TRANSITIONAL):
        return OWN
    return OUTLOOK if figure.traits.section in (Section.TRENDS, Section.ENTRY, Section.YEARS) else BENCHMARK


def label_with_owner(model: Model, figure: Figure) -> str:
    if typed := as_typed(model, figure):
        return f"{figure.label} ({typed})"
    if owner_of(model, figure) == OUTLOOK:
        return f"Outlook: {figure.label}"
    return figure.label


def typed_suffix(model: Model, figure: Figure) -> Suffix:
    """Gives the scale and the unit that were typed after an input's digits, if any were."""
    entry = model.entries.get(figure.path)
    written = as_written(str(entry.value.node)) if entry else None
    return (written and written.suffix) or Suffix()


def as_typed(model: Model, figure: Figure) -> Typed | None:
    """A facility's cost as it was typed, if that was per kW or per kWh."""
    if model.layer.kind != "facility" or typed_suffix(model, figure).to_unit != KILO or not figure.unit.is_money:
        return None
    number = float(Decimal(repr(figure.value)).scaleb(-KILO))
    return Typed(spell(number, Unit.NUMBER), figure.unit.symbol.replace("/MW", "/kW"))
