"""Numbers as people write them. Files, `--set` and options are all read here."""

import math
import re
from decimal import Decimal
from typing import NamedTuple

from brcp.errors import Refusal, shorten
from brcp.figures.units import Bounds, Unit, spell
from brcp.reading.files import tidy

NO_VALUE = "has no value. Fill it in: an empty value is never taken as zero."


class Kind(NamedTuple):
    """What a number may be: its unit when none is written, its range, and the other units it may take."""

    unit: Unit
    bounds: Bounds = Bounds()
    others: tuple[Unit, ...] = ()


class Quantity(NamedTuple):
    """A number as read. `resolution` is one unit of its last written digit."""

    number: float
    unit: Unit
    resolution: float
    yearly: bool


POSITIVE = Bounds(open_low=True)
ANY = Bounds(-math.inf)

MONEY = Kind(Unit.DOLLARS)
COST = Kind(Unit.DOLLARS, others=(Unit.PER_MW, Unit.PER_MWH))
PRICE = Kind(Unit.PER_MW, Bounds(0, 1e12, open_low=True))
PAID_PRICE = Kind(Unit.PER_MW, Bounds(0, 1e12))
SHARE = Kind(Unit.RATE, Bounds(0, 1))
GROWTH = Kind(Unit.RATE, Bounds(-0.5, 1))
MARKET_RATE = Kind(Unit.RATE, Bounds(-0.1, 1))
PLANT_SIZE = Kind(Unit.MW, POSITIVE)
TARGET = Kind(Unit.MW, Bounds(0, 1e9, open_low=True))
CREDITS = Kind(Unit.MW, Bounds(0, 1e9))
TERM = Kind(Unit.YEARS, Bounds(0.1, 50))
SHORTEST_TERM = Kind(Unit.YEARS, Bounds(0, 10))
WINDOW_LENGTHS = (1, 1000)
FACTOR = Kind(Unit.NUMBER, Bounds(0, 10, open_low=True))

_NUMBER = re.compile(
    r"(?P<sign>[-+]?) ?(?P<currency>(?:au?d?)? ?\$|aud)? ?(?P<inner_sign>-?)"
    r"(?P<digits>[0-9](?:[0-9,_ ']*[0-9])?(?:\.[0-9]*)?|\.[0-9]+)(?P<exponent>e[-+]?[0-9]{1,4})?"
    r" ?(?P<scale>(?:thousand|million|billion|bn|k|m|b)\b)? ?(?P<unit>[^0-9]*)"
)
_GROUPED = re.compile(r"[0-9]+|[1-9][0-9]{0,2}([,_ '])[0-9]{3}(?:\1[0-9]{3})*")
_YEARLY = re.compile(r"(?:/(?:year|yr|y|annum)|ayear|p\.?a\.?)$")
_SCALES = {"thousand": 3, "k": 3, "million": 6, "m": 6, "billion": 9, "bn": 9, "b": 9}
_UNITS = {
    **dict.fromkeys(("%", "/cent"), Unit.RATE),
    **dict.fromkeys(("aud", "$", "dollars"), Unit.DOLLARS),
    **dict.fromkeys(("ha", "hectare", "hectares"), Unit.HECTARES),
    **dict.fromkeys(("/ha", "/hectare"), Unit.PER_HECTARE),
    **dict.fromkeys(("h", "hour", "hours"), Unit.HOURS),
    **dict.fromkeys(("year", "years"), Unit.YEARS),
    "mw": Unit.MW,
    "mwh": Unit.MWH,
    "/mw": Unit.PER_MW,
    "/mwh": Unit.PER_MWH,
    "/gj": Unit.PER_GJ,
    "gj/mwh": Unit.GJ_PER_MWH,
}
_LOOK_ALIKES = str.maketrans("\u2212\u2013\u2010\u2011\uff05\u2019", "----%'")
_EXAMPLES = {
    Unit.RATE: "4.2%",
    Unit.DOLLARS: "177,600,000 or $177.6m",
    Unit.PER_MW: "354,000",
    Unit.MW: "200 or 200 MW",
    Unit.MWH: "800 or 800 MWh",
    Unit.YEARS: "15",
}


def is_blank(text: str) -> bool:
    return text.strip().lower() in ("", "~", "null")


def is_percentage(text: str) -> bool:
    return any(sign in text.lower() for sign in ("%", "\uff05", "cent"))


def read_number(text: str, kind: Kind) -> Quantity:
    """The number that a text spells, if it is of the kind and within its range."""
    if is_blank(text):
        raise Refusal("no-value", NO_VALUE)
    shown = shorten(text.strip())
    plain = " ".join(tidy(text).translate(_LOOK_ALIKES).lower().split()).strip("\"'\u2018\u201c\u201d")
    if plain.startswith("(") and plain.endswith(")"):  # an accountant's negative
        plain = "-" + plain[1:-1]
    match = _NUMBER.fullmatch(plain) if len(plain) <= 400 else None
    if not match or (match["sign"] and match["inner_sign"]):
        raise Refusal("bad-number", f'"{shown}" is not a number. {_advice(kind)}')
    exact = _digits(match, shown)
    unit, yearly = _unit(match, kind, shown, exact)
    exact = exact.scaleb(_SCALES.get(match["scale"], 0) - (2 if unit is Unit.RATE else 0))
    number = float(exact) + 0.0  # adding zero turns -0.0 into 0.0
    if not math.isfinite(number):
        raise Refusal("overflow", f"{shown} is too large to calculate with. Check its digits.")
    if kind.bounds.open_low and 0 < number < 1e-100:
        raise Refusal("overflow", f"{shown} is too small to divide by. Check its digits.")
    if not kind.bounds.allow(number):
        problem = "is negative" if number < 0 <= kind.bounds.low else "is out of range"
        raise Refusal("out-of-range", f"{shown} {problem}. It must be {kind.bounds.describe(kind.unit)}.")
    resolution = float(Decimal(1).scaleb(int(exact.as_tuple().exponent)))
    return Quantity(number, unit if kind.unit.is_money else kind.unit, resolution, yearly)


def _digits(match: re.Match[str], shown: str) -> Decimal:
    whole, _, fraction = match["digits"].partition(".")
    if whole and not _GROUPED.fullmatch(whole):
        if re.fullmatch(r"[0-9]+,[0-9]+", match["digits"]):
            raise Refusal(
                "doubtful-comma",
                f"{shown} has a decimal comma or wrong grouping. Write {whole.replace(',', '.')} for "
                "a decimal, or group thousands in threes.",
            )
        raise Refusal(
            "doubtful-comma", f"{shown} has wrong digit grouping. Group thousands in threes, as in 177,600,000."
        )
    sign = match["sign"] or match["inner_sign"]
    return Decimal(f"{sign}{re.sub('[^0-9]', '', whole) or 0}.{fraction}{match['exponent'] or ''}")


def _unit(match: re.Match[str], kind: Kind, shown: str, exact: Decimal) -> tuple[Unit, bool]:
    suffix = match["unit"].replace("per", "/").replace(" ", "").replace("$/", "/")
    suffix, yearly = _YEARLY.subn("", suffix)
    unit = _UNITS.get(suffix) if suffix else kind.unit
    if unit is Unit.DOLLARS and kind.unit.is_money:
        unit = kind.unit
    in_dollars = match["currency"] or match["scale"] or (yearly and unit is not Unit.RATE)
    if unit is None or unit not in (kind.unit, *kind.others) or (in_dollars and not unit.is_money):
        raise Refusal("wrong-unit", f'"{shown}" is not in a unit that fits here. {_advice(kind)}')
    if unit is Unit.RATE and not suffix and exact:
        raise Refusal("bare-rate", bare_rate_message(shown, float(exact)))
    return unit, bool(yearly)


def bare_rate_message(shown: str, number: float) -> str:
    """Why a rate needs its % sign, with both readings of a number that could be a fraction."""
    if abs(number) > 1:
        return f"{shown} has no unit. Write {shown}% for a percentage."
    fraction = spell(number, Unit.RATE)
    return f"{shown} has no unit, so it could mean {shown}% or {fraction}. Write the one that you mean."


def _advice(kind: Kind) -> str:
    example = _EXAMPLES.get(kind.unit, f"1.2 {kind.unit.symbol}".replace(" $", "").strip())
    per = [unit.value[1:] for unit in kind.others if unit.is_money]
    return f"Write it like {example}" + (f", with {' or '.join(per)} for a unit cost." if per else ".")


def read_whole_number(text: str, low: int, high: int) -> int:
    number = read_number(text, Kind(Unit.NUMBER, Bounds(low, high))).number
    if not number.is_integer():
        raise Refusal("bad-number", f"{shorten(text)} is not a whole number. Leave out the fraction.")
    return int(number)
