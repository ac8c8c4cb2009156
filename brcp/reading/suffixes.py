"""Reads what follows a number's digits: a scale, a currency and a unit."""

import re
from functools import cache
from typing import NamedTuple

from brcp.graph.units import Unit
from brcp.reading.currencies import currency_of

SCALES = {0: "", 3: "k", 6: "m", 9: "bn"}

_SCALE_WORDS = {
    **dict.fromkeys(("thousand", "thousands", "k"), 3),
    **dict.fromkeys(("million", "millions", "mn", "mil", "mm", "m"), 6),
    **dict.fromkeys(("billion", "billions", "bn", "b"), 9),
}
# Each spelling, with the power of ten that takes it to the unit. "per" has become "/", and spaces have gone.
_UNITS = {
    **dict.fromkeys(("%", "/cent"), (Unit.RATE, -2)),
    **dict.fromkeys(("bp", "bps", "basispoint", "basispoints"), (Unit.RATE, -4)),
    **dict.fromkeys(("ha", "hectare", "hectares"), (Unit.HECTARES, 0)),
    **dict.fromkeys(("/ha", "/hectare"), (Unit.PER_HECTARE, 0)),
    **dict.fromkeys(("h", "hr", "hrs", "hour", "hours"), (Unit.HOURS, 0)),
    **dict.fromkeys(("y", "yr", "yrs", "year", "years"), (Unit.YEARS, 0)),
    "kw": (Unit.MW, -3),
    "mw": (Unit.MW, 0),
    "gw": (Unit.MW, 3),
    "kwh": (Unit.MWH, -3),
    "mwh": (Unit.MWH, 0),
    "gwh": (Unit.MWH, 3),
    "/kw": (Unit.PER_MW, 3),
    "/mw": (Unit.PER_MW, 0),
    "/kwh": (Unit.PER_MWH, 3),
    "/mwh": (Unit.PER_MWH, 0),
    "/gj": (Unit.PER_GJ, 0),
    "gj/mwh": (Unit.GJ_PER_MWH, 0),
    "kj/kwh": (Unit.GJ_PER_MWH, -3),
}
_YEARLY = re.compile(r"(?:[-/](?:year|yr|y|annum)|ayear|p\.?a\.?|(?<=[wh])\.?(?:year|yr))$")


class Suffix(NamedTuple):
    """The meaning of what follows a number's digits.

    `scale` and `to_unit` are powers of ten: 6 for m, and 3 for /kW. `unit` is None if none is written.
    """

    unit: Unit | None = None
    to_unit: int = 0
    scale: int = 0
    currency: str = ""
    yearly: bool = False

    @property
    def is_money(self) -> bool:
        return bool(self.currency or self.scale or (self.yearly and self.unit is not Unit.RATE))


FRACTION = Suffix(Unit.RATE)  # a heading's unit where 0.05 stands for 5%


@cache
def spell_unit(suffix: Suffix) -> str:
    """A suffix's unit alone, as it is written after a number."""
    unit = next((word for word, meaning in _UNITS.items() if meaning == (suffix.unit, suffix.to_unit)), "")
    return unit.replace("w", "W").replace("mW", "MW").replace("gW", "GW")


def read_suffix(text: str) -> Suffix | None:
    """The meaning of a text such as "m", "$/kW/year" or "bps", or None if it has none."""
    plain, yearly = _YEARLY.subn("", text.lower().replace("per", "/").replace(" ", ""))
    if plain in _UNITS:
        return Suffix(*_UNITS[plain], yearly=bool(yearly))
    money, slash, per = plain.partition("/")
    if slash and (slash + per not in _UNITS or per == "cent"):
        return None
    unit, to_unit = _UNITS.get(slash + per, (None, 0))
    for word, scale in (("", 0), *_SCALE_WORDS.items()):
        for mark in (money.removeprefix(word), money.removesuffix(word)):
            currency = currency_of(mark) if mark else ""
            if len(mark) + len(word) == len(money) and currency is not None:
                return Suffix(unit, to_unit, scale, currency, bool(yearly))
    return None
