"""Reads numbers as people write them, in files, `--set` and other options."""

import math
import re
from decimal import Decimal
from typing import NamedTuple

from brcp.errors import Refusal, shorten
from brcp.graph.traits import Plausible, Role
from brcp.graph.units import Bounds, Unit, spell
from brcp.reading.currencies import HOME, currency_of
from brcp.reading.files import tidy
from brcp.reading.suffixes import Suffix, read_suffix

NO_VALUE = "has no value. Fill it in: an empty value is never taken as zero."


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

_NUMBER = re.compile(
    r"(?P<sign>[-+]?)(?P<before>[^-+.0-9]{0,7})(?P<inner_sign>-?)"
    r"(?P<digits>[0-9](?:[0-9,_ ']*[0-9])?(?:\.[0-9]*)?|\.[0-9]+)(?P<exponent>e[-+]?[0-9]{1,4})?(?P<after>[^0-9]*)"
)
_PERCENTAGE = re.compile(r"%|\uff05|cent|[0-9]\.?\s*(?:bps?\b|basis)", re.IGNORECASE)
_GROUPED = re.compile(r"[0-9]+|[1-9][0-9]{0,2}([,_ '])[0-9]{3}(?:\1[0-9]{3})*")
_WITHOUT_THE_YEAR = {Unit.PER_YEAR: Unit.DOLLARS, Unit.PER_MW_YEAR: Unit.PER_MW, Unit.PER_MWH_YEAR: Unit.PER_MWH}
_LOOK_ALIKES = str.maketrans("\u2212\u2013\u2010\u2011\uff05\u2019", "----%'")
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


def _parts(text: str) -> re.Match[str] | None:
    plain = " ".join(tidy(text).translate(_LOOK_ALIKES).lower().split()).strip("\"'\u2018\u201c\u201d")
    if plain.startswith("(") and plain.endswith(")"):  # an accountant's negative
        plain = "-" + plain[1:-1]
    return _NUMBER.fullmatch(plain) if len(plain) <= 400 else None


def digits_and_suffix(text: str) -> tuple[str, str]:
    """The digits of a number as they were written, and what follows them. Both are empty for any other text."""
    match = _parts(text)
    return (match["digits"] + (match["exponent"] or ""), match["after"].strip()) if match else ("", "")


def read_number(text: str, kind: Kind) -> Quantity:
    """The number that a text spells, if it is of the kind and within its range."""
    if is_blank(text):
        raise Refusal("no-value", NO_VALUE)
    shown = shorten(text.strip())
    match = _parts(text)
    mark = match["before"].replace(" ", "") if match else ""
    if not match or (match["sign"] and match["inner_sign"]) or (mark and not currency_of(mark)):
        raise Refusal("bad-number", f'"{shown}" is not a number. {_advice(kind)}')
    exact = _digits(match, shown)
    suffix = _suffix(match["after"], currency_of(mark) or "", kind, shown)
    unit = suffix.unit or kind.unit
    if unit is Unit.RATE and not suffix.unit and exact:
        raise Refusal("bare-rate", bare_rate_message(shown, float(exact)))
    exact = exact.scaleb(suffix.scale + suffix.to_unit - (2 if unit is Unit.RATE and not suffix.unit else 0))
    number = float(exact) + 0.0  # adding zero turns -0.0 into 0.0
    if not math.isfinite(number):
        raise Refusal("overflow", f"{shown} is too large to calculate with. Check its digits.")
    if kind.bounds.open_low and 0 < number < 1e-100:
        raise Refusal("overflow", f"{shown} is too small to divide by. Check its digits.")
    if not kind.bounds.allow(number):
        problem = "is negative" if number < 0 <= kind.bounds.low else "is out of range"
        raise Refusal("out-of-range", f"{shown} {problem}. It must be {kind.bounds.describe(kind.unit)}.")
    return Quantity(
        number=number,
        unit=unit if kind.unit.is_money else kind.unit,
        resolution=float(Decimal(1).scaleb(int(exact.as_tuple().exponent))),
        yearly=suffix.yearly,
        currency="" if suffix.currency == HOME else suffix.currency,
        is_per_kilowatt=unit is Unit.PER_MW and bool(suffix.to_unit),
        is_bare=suffix == Suffix(),
    )


def _digits(match: re.Match[str], shown: str) -> Decimal:
    whole, _, fraction = match["digits"].partition(".")
    if whole and not _GROUPED.fullmatch(whole):
        if re.fullmatch(r"[0-9]+,[0-9]{1,2}", match["digits"]):
            advice = f"For a decimal write {whole.replace(',', '.')} in its place, or group thousands in threes."
            raise Refusal("doubtful-comma", f"{shown} has a decimal comma or wrong grouping in {whole}. {advice}")
        advice = "Group thousands in threes, as in 177,600,000, and write a decimal with a point."
        raise Refusal("doubtful-comma", f"{shown} has wrong digit grouping. {advice}")
    sign = match["sign"] or match["inner_sign"]
    return Decimal(f"{sign}{re.sub('[^0-9]', '', whole) or 0}.{fraction}{match['exponent'] or ''}")


def _suffix(text: str, leading_currency: str, kind: Kind, shown: str) -> Suffix:
    suffix = read_suffix(text)
    if suffix:
        # The plain $ of USD 650 $/kW says no more than that the number is money.
        is_plain = suffix.currency == HOME and not re.search(r"a\$|\$a\b|au", text)
        currencies = {leading_currency, "" if is_plain and leading_currency else suffix.currency} - {""}
        suffix = suffix._replace(currency=min(currencies, default="")) if len(currencies) < 2 else None
    unit = (suffix and suffix.unit) or kind.unit
    if not suffix or unit not in (kind.unit, *kind.others) or (suffix.is_money and not unit.is_money):
        raise Refusal("wrong-unit", f'"{shown}" is not in a unit that fits here. {_advice(kind)}')
    if suffix.currency not in ("", HOME) and not kind.may_be_foreign:
        raise Refusal("wrong-unit", f"{shown} is in {suffix.currency}. Write it in Australian dollars here.")
    return suffix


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
    per = [each for unit in kind.others if unit.is_money for each in (unit.value[1:].replace("M", "k"), unit.value[1:])]
    return f"Write it like {example}" + (f". A unit cost ends in {', '.join(per[:-1])} or {per[-1]}." if per else ".")


def read_whole_number(text: str, low: int, high: int) -> int:
    number = read_number(text, Kind(Unit.NUMBER, Bounds(low, high))).number
    if not number.is_integer():
        raise Refusal("bad-number", f"{shorten(text)} is not a whole number. Leave out the fraction.")
    return int(number)


def kind_as_written(unit: Unit) -> Kind:
    """How to read any number that is to stand beside a figure in a unit."""
    return Kind(_WITHOUT_THE_YEAR.get(unit, unit), ANY)
