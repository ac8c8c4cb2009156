"""What an input knows about itself: its role, where it belongs, and the values that are plausible for it."""

from enum import Enum, auto
from typing import NamedTuple


class Role(Enum):
    """What an input does in the calculation."""

    COST = auto()
    RATE_ON_COSTS = auto()  # such as contingency
    SIZE = auto()  # of the benchmark plant or of a facility
    GROWTH = auto()  # a yearly change, which may have either sign
    ROUNDING_STEP = auto()
    PRICE = auto()
    MARKET_QUANTITY = auto()
    MARKET_CHANGE = auto()  # MW that enter or retire
    PARAMETER = auto()
    FIT_SETTING = auto()  # shapes a fit to market data, which is made before the graph
    DESCRIPTION = auto()  # only shown, and never calculated with

    @property
    def is_signed(self) -> bool:
        """Whether the input is itself a change, so that a plus or a minus is part of its value."""
        return self in (Role.GROWTH, Role.MARKET_CHANGE)


class Section(Enum):
    """The headings under which inputs are listed, in the order that a reader sees them."""

    FACILITY = "The facility"
    TRANSITIONAL = "The transitional band"
    PROVIDER = "The benchmark plant"
    WACC = "Cost of capital"
    EXCHANGE_RATES = "Exchange rates"
    INDICES = "Price indices"
    CAPITAL = "Capital costs"
    LOCATIONS = "Locations"
    FIXED_OM = "Fixed operating and maintenance costs"
    MARKET_EARNINGS = "Market earnings"
    FLEXIBLE = "The Flexible provider"
    ANNUITY = "Annuity"
    ROUNDING = "Rounding"
    TRENDS = "Cost trends"
    ENTRY = "New entry"
    YEARS = "Capacity year"


class Plausible(NamedTuple):
    """The range outside which a legal value is probably a slip. All such ranges are our conventions."""

    low: float
    high: float
    either_sign: bool = False

    def holds(self, number: float) -> bool:
        """Whether a number lies in the range. Zero is never a slip."""
        size = abs(number) if self.either_sign else number
        return not number or self.low <= size <= self.high


AT_MOST_ALL = Plausible(0, 1)  # for a part over its whole


class CostGroup(NamedTuple):
    """A group of costs, with what is plausible for one of its items per MW and per MWh, in dollars.

    `usual_per_mw` is the middle of what an item usually costs. In a group that `takes_rates`, an item is often a rate.
    """

    name: str
    per_mw: Plausible
    per_mwh: Plausible
    usual_per_mw: float
    takes_rates: bool = False


class Traits(NamedTuple):
    """What was declared for an input. `year` is the capacity year that it belongs to, if it belongs to one.

    `used_for` is a sentence that says when the input counts, for a run in which it does not.
    """

    role: Role = Role.PARAMETER
    section: Section | None = None
    cost_group: CostGroup | None = None
    plausible: Plausible | None = None
    of_flexible_plant: bool = False
    year: str = ""
    used_for: str = ""
