"""Units, legal ranges, and the exact spelling of a number."""

import math
from decimal import Decimal
from enum import Enum
from functools import cached_property
from typing import NamedTuple


class Unit(Enum):
    """The unit of a figure. The values appear in JSON and CSV."""

    DOLLARS = "$"
    PER_YEAR = "$/year"
    PER_MW = "$/MW"
    PER_MW_YEAR = "$/MW/year"
    PER_MW_MONTH = "$/MW/month"
    PER_MWH = "$/MWh"
    PER_MWH_YEAR = "$/MWh/year"
    PER_HECTARE = "$/ha"
    PER_GJ = "$/GJ"
    GJ_PER_MWH = "GJ/MWh"
    MW = "MW"
    MWH = "MWh"
    HECTARES = "ha"
    HOURS = "hours"
    YEARS = "years"
    RATE = "fraction"
    BASIS_POINTS = "basis points"
    NUMBER = "number"

    __hash__ = object.__hash__  # Enum's own is several times slower, and large tables look units up cell by cell

    @cached_property
    def is_money(self) -> bool:
        return self.value.startswith("$")

    @property
    def yearly(self) -> "Unit":
        """The same amount each year."""
        return _YEARLY.get(self, self)

    @cached_property
    def symbol(self) -> str:
        """What a reader sees beside a number. A rate carries its own % sign."""
        return "" if self in (Unit.RATE, Unit.NUMBER) else self.value

    def in_currency(self, currency: str) -> str:
        """The unit's name, with a foreign currency's code in place of the $."""
        return self.value.replace("$", currency or "$")


_YEARLY = {Unit.DOLLARS: Unit.PER_YEAR, Unit.PER_MW: Unit.PER_MW_YEAR, Unit.PER_MWH: Unit.PER_MWH_YEAR}


class Bounds(NamedTuple):
    """The legal range of an input. An open end is itself not legal."""

    low: float = 0
    high: float = math.inf
    open_low: bool = False
    open_high: bool = False

    def allow(self, number: float) -> bool:
        return self.least <= number <= self.most

    @property
    def least(self) -> float:
        return math.nextafter(self.low, math.inf) if self.open_low else self.low

    @property
    def most(self) -> float:
        return math.nextafter(self.high, -math.inf) if self.open_high else self.high

    def describe(self, unit: Unit) -> str:
        """The range in words, such as 'at least 0% and below 100%'."""
        shown = unit if unit is Unit.RATE else Unit.NUMBER
        ends = []
        if math.isfinite(self.low):
            ends.append(f"{'above' if self.open_low else 'at least'} {spell(self.low, shown)}")
        if math.isfinite(self.high):
            ends.append(f"{'below' if self.open_high else 'at most'} {spell(self.high, shown)}")
        return " and ".join(ends) or "any number"


def spell(number: float, unit: Unit, currency: str = "") -> str:
    """A number as an input file would hold it, which reads back as exactly the same number."""
    exact = Decimal(repr(float(number)))
    if unit is Unit.RATE:
        return f"{exact.scaleb(2).normalize():f}%"
    per = unit.value[1:].removesuffix("/year") if unit.is_money else ""
    return f"{currency} {exact.normalize():,f}{per}".lstrip()


def calculator_digits(number: float, unit: Unit) -> str:
    """A number to eleven significant digits, enough to check a step to the cent."""
    return spell(float(f"{number:.11g}"), unit if unit is Unit.RATE else Unit.NUMBER)
