"""Reads numbers as people write them, in files, `--set` and other options."""

import math
import re
from typing import NamedTuple

from brcp.errors import Refusal, shorten
from brcp.graph.traits import Plausible, Role
from brcp.graph.units import Bounds, Unit, spell
from brcp.reading.currencies import HOME
from brcp.reading.suffixes import Suffix
from brcp.reading.written import as_written

NO_VALUE = "has no value. Fill it in: an empty value is never taken as zero."
LARGEST_BARE_RATE = 100  # up to this, a number with no unit may be a rate that has lost its %


class Kind(NamedTuple):
    """What a number may be: its unit when none is written, its legal range, and the other units it may take.

    `used_for` is a sentence that says when the number counts, for a run in which it does not.
    """

    unit: Unit
    bounds: Bounds = Bounds()
    others: tuple[Unit, ...] = ()
    may_be_foreign: bool = False
    role: Role = Role.PARAMETER
    plausible: Plausible | None = None
    used_for: str = ""

    def plausibly(self, low: float, high: float) -> "Kind":
        """The same kind with another plausible range."""
        return self._replace(plausible=Plausible(low, high, either_sign=self.role.is_signed))

    def counting(self, used_for: str) -> "Kind":
        """The same kind with a sentence that says when it counts."""
        return self._replace(used_for=used_for)


class Quantity(NamedTuple):
    """A number as read. `resolution` is one unit of its last written digit. `currency` is empty for A$."""

    number: float
    unit: Unit
    resolution: float
    yearly: bool
    currency: str = ""
    is_per_kilowatt: bool = False
    is_bare: bool = False


POSITIVE = Bounds(open_low=True)
ANY = Bounds(-math.inf)

MONEY = Kind(Unit.DOLLARS)
ESTIMATE = Kind(Unit.DOLLARS, may_be_foreign=True, role=Role.COST).plausibly(1_000, math.inf)
COST = ESTIMATE._replace(others=(Unit.PER_MW, Unit.PER_MWH))
PRICE = Kind(Unit.PER_MW, Bounds(0, 1e12, open_low=True), role=Role.PRICE)
PAID_PRICE = Kind(Unit.PER_MW, Bounds(0, 1e12), role=Role.DESCRIPTION)
SHARE = Kind(Unit.RATE, Bounds(0, 1)).plausibly(0.0005, 0.6)
GROWTH = Kind(Unit.RATE, Bounds(-0.5, 1), role=Role.GROWTH).plausibly(0.002, 0.2)
TREND = GROWTH.plausibly(0.001, 0.3)
MARKET_RATE = Kind(Unit.RATE, Bounds(-0.1, 1)).plausibly(0.0005, 0.6)
RISK_FREE_RATE = MARKET_RATE.plausibly(0.002, 0.15)
PLANT_SIZE = Kind(Unit.MW, POSITIVE, role=Role.SIZE)
STORAGE = Kind(Unit.MWH, POSITIVE, role=Role.SIZE)
TARGET = Kind(Unit.MW, Bounds(0, 1e9, open_low=True), role=Role.MARKET_QUANTITY)
CREDITS = Kind(Unit.MW, Bounds(0, 1e9), role=Role.MARKET_QUANTITY)
TERM = Kind(Unit.YEARS, Bounds(0.1, 50), role=Role.FIT_SETTING)
SHORTEST_TERM = Kind(Unit.YEARS, Bounds(0, 10), role=Role.FIT_SETTING)
WINDOW_LENGTHS = (1, 1000)
FACTOR = Kind(Unit.NUMBER, Bounds(0, 10, open_low=True))

_PERCENTAGE = re.compile(r"%|\uff05|cent|[0-9]\.?\s*(?:bps?\b|basis)", re.IGNORECASE)
_WITHOUT_THE_YEAR = {Unit.PER_YEAR: Unit.DOLLARS, Unit.PER_MW_YEAR: Unit.PER_MW, Unit.PER_MWH_YEAR: Unit.PER_MWH}
_EXAMPLES = {
    Unit.RATE: "4.2% or 420bp",
    Unit.DOLLARS: "177600000 or 177.6m",
    Unit.PER_MW: "354000",
    Unit.MW: "200 or 200 MW",
    Unit.MWH: "800 or 800 MWh",
    Unit.YEARS: "15",
}


def is_blank(text: str) -> bool:
    return text.strip().lower() in ("", "~", "null")


def is_percentage(text: str) -> bool:
    """Whether a text is in per cent or in basis points."""
    return bool(_PERCENTAGE.search(text))


def read_number(text: str, kind: Kind) -> Quantity:
    """The number that a text spells, if it is of the kind and within its range."""
    written = as_written(text)
    if not written:
        if is_blank(text):
            raise Refusal("no-value", NO_VALUE)
        raise Refusal("bad-number", f'"{_shown(text)}" is not a number. {_advice(kind)}')
    exact = written.unscaled
    suffix = _fitting(written.suffix, kind, text)
    unit = suffix.unit or kind.unit
    power = suffix.scale + suffix.to_unit
    if unit is Unit.RATE and not suffix.unit:
        if exact:
            raise Refusal("bare-rate", bare_rate_message(_shown(text), float(exact)))
        power = -2
    exact = exact.scaleb(power)
    number = float(exact) + 0.0  # adding zero turns -0.0 into 0.0
    _require_in_range(number, kind, text)
    return Quantity(
        number=number,
        unit=unit if kind.unit.is_money else kind.unit,
        resolution=float(f"1e{exact.as_tuple().exponent}"),
        yearly=suffix.yearly,
        currency="" if suffix.currency == HOME else suffix.currency,
        is_per_kilowatt=unit is Unit.PER_MW and bool(suffix.to_unit),
        is_bare=written.is_bare,
    )


def _shown(text: str) -> str:
    return shorten(text.strip())


def _fitting(suffix: Suffix | None, kind: Kind, text: str) -> Suffix:
    """A number's suffix, if its unit and its currency fit the kind."""
    unit = (suffix and suffix.unit) or kind.unit
    if not suffix or (unit is not kind.unit and unit not in kind.others) or (not unit.is_money and suffix.is_money):
        raise Refusal("wrong-unit", f'"{_shown(text)}" is not in a unit that fits here. {_advice(kind)}')
    if suffix.currency not in ("", HOME) and not kind.may_be_foreign:
        raise Refusal("wrong-unit", f"{_shown(text)} is in {suffix.currency}. Write it in Australian dollars here.")
    return suffix


def _require_in_range(number: float, kind: Kind, text: str) -> None:
    if not math.isfinite(number):
        raise Refusal("overflow", f"{_shown(text)} is too large to calculate with. Check its digits.")
    if kind.bounds.open_low and 0 < number < 1e-100:
        raise Refusal("overflow", f"{_shown(text)} is too small to divide by. Check its digits.")
    if not kind.bounds.allow(number):
        problem = "is negative" if number < 0 <= kind.bounds.low else "is out of range"
        raise Refusal("out-of-range", f"{_shown(text)} {problem}. It must be {kind.bounds.describe(kind.unit)}.")


def bare_rate_message(shown: str, number: float) -> str:
    """Why a rate needs its unit, with each reading that the number could have."""
    if abs(number) >= 100:
        return f"{shown} has no unit. Write {shown}bp if it is in basis points, or else write the rate with %."
    if abs(number) > 1:
        return f"{shown} has no unit. Write {shown}% if it is a percentage, or {shown}bp if it is in basis points."
    fraction = spell(number, Unit.RATE)
    return f"{shown} has no unit, so it could mean {shown}% or {fraction}. Write the one that you mean."


def _advice(kind: Kind) -> str:
    """Says how to write a number of some kind.

    Its examples have no $ and no comma, so that they can be typed in any shell.
    """
    example = _EXAMPLES.get(kind.unit, f"1.2 {kind.unit.symbol}".replace(" $", "").strip())
    per = [
        ending for unit in kind.others if unit.is_money for ending in (unit.value[1:].replace("M", "k"), unit.value[1:])
    ]
    return f"Write it like {example}" + (f". A unit cost ends in {', '.join(per[:-1])} or {per[-1]}." if per else ".")


def read_whole_number(text: str, low: int, high: int) -> int:
    number = read_number(text, Kind(Unit.NUMBER, Bounds(low, high))).number
    if not number.is_integer():
        raise Refusal("bad-number", f"{shorten(text)} is not a whole number. Leave out the fraction.")
    return int(number)


def kind_as_written(unit: Unit) -> Kind:
    """The kind for reading a number, of any size or sign, that is to be compared with a figure in some unit."""
    return Kind(_WITHOUT_THE_YEAR.get(unit, unit), ANY)
