"""A file of capacity years, whether the record or a forecast, and each year's prices."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import pairwise
from typing import Annotated, NamedTuple

from brcp.errors import Fault, InputError, Refusal, raise_any
from brcp.pricing.curves import FLEXIBLE_CURVES, Curve, Priced, curve_in_force, find_curve, price_on, shipped_curve
from brcp.pricing.record import FIRST_FLEXIBLE_YEAR, NO_FLEXIBLE_YET, RECORD
from brcp.reading.blocks import Block, about, missing, validate
from brcp.reading.composer import Parsed, read_yaml
from brcp.reading.dates import capacity_year
from brcp.reading.fields import Format, Text, Value, YearSpan, number
from brcp.reading.kinds import expect_kind
from brcp.reading.numbers import CREDITS, GROWTH, PAID_PRICE, PRICE, TARGET
from brcp.reading.tree import Mapping

PLAUSIBLE_BRCP = (10_000, 5_000_000)
PLAUSIBLE_RATIO = (0.3, 3)


class OutlookYear(Block):
    """One capacity year."""

    brcp: Annotated[Value, number(PRICE)] = about("The Peak BRCP.")
    rct: Annotated[Value, number(TARGET)] = about("The Peak Reserve Capacity Target.")
    credits: Annotated[Value, number(CREDITS)] = about("All Peak credits in the market.")
    curve: Text | None = about("A curve's name, or its path from this file. The one in force unless given.", None)
    flexible_rct: Annotated[Value | None, number(TARGET)] = about("The Flexible target.", None)
    flexible_credits: Annotated[Value | None, number(CREDITS)] = about("All Flexible credits.", None)
    flexible_brcp: Annotated[Value | None, number(PRICE)] = about("The Peak BRCP unless given.", None)
    flexible_curve: Text | None = about("flexible-2025 unless given.", None)
    forecast_cpi: Annotated[Value | None, number(GROWTH)] = about("The forecast that indexes this year.", None)
    actual_cpi: Annotated[Value | None, number(GROWTH)] = about("What that CPI turned out to be.", None)
    published_price: Annotated[Value | None, number(PAID_PRICE)] = about("The Peak price. Only shown.", None)
    published_transitional_price: Annotated[Value | None, number(PAID_PRICE)] = about("Only shown.", None)
    published_flexible_price: Annotated[Value | None, number(PAID_PRICE)] = about("Only shown.", None)
    second_hand: list[Text] = about("The keys whose figures are second-hand.", [])
    inferred: list[Text] = about("The keys whose figures were worked back from a published result.", [])
    source: Text | None = about("Where the figures come from.", None)


class Band(Block):
    """The transitional band in the first year, and the proposed lookback."""

    floor: Annotated[Value, number(PRICE)] = about("The lowest price.")
    ceiling: Annotated[Value, number(PRICE)] = about("The highest price.")
    lookback_from: YearSpan | None = about("The first year of the lookback, if it is to be shown.", None)
    earlier_cpi_error: Annotated[Value | None, number(GROWTH)] = about(
        "With a lookback: actual less forecast CPI, summed from 2019 up to the first year.", None
    )


class OutlookFile(Block):
    """Capacity years, past or forecast."""

    format: Format = about("The version of the file format.", 1)
    title: Text | None = about("The heading of results.", None)
    source: Text | None = about("Where the figures come from.", None)
    years: dict[YearSpan, OutlookYear] = about("Each capacity year, as 2029/30.", min_length=1)
    transitional: Band | None = about("The band that holds the price of facilities from before 2019.", None)


class MarketYear(NamedTuple):
    """A capacity year with its prices. `first` is the calendar year in which it starts."""

    first: int
    inputs: OutlookYear
    peak: Priced
    flexible: Priced | None

    @property
    def name(self) -> str:
        return capacity_year(self.first)

    @property
    def top_up(self) -> float:
        return self.flexible.top_up(self.peak) if self.flexible else 0.0


def outlook_from(parsed: Parsed) -> OutlookFile:
    expect_kind(parsed, "outlook")
    return validate(OutlookFile, parsed.tree, lambda: [*parsed.faults, *broken_year_rules(parsed.tree)])


@cache
def record() -> OutlookFile:
    return outlook_from(read_yaml(RECORD))


def broken_year_rules(tree: Mapping) -> Iterator[Fault]:
    for year in tree.section("years").values():
        if isinstance(year, Mapping) and any(key.startswith("flexible_") for key in year):
            yield from missing(year, "flexible_rct", "A Flexible price needs its target and its credits.")
            yield from missing(year, "flexible_credits", "A Flexible price needs its target and its credits.")
    band = tree.section("transitional")
    if "lookback_from" in band:
        yield from missing(band, "earlier_cpi_error", "The first year catches it up. Write 0% for none.")


def suspect_values(outlook: OutlookFile) -> Iterator[Fault]:
    for first, year in outlook.years.items():
        if year.flexible_rct and first < FIRST_FLEXIBLE_YEAR:
            yield year.node.fault("before-flexible", NO_FLEXIBLE_YET, "warning")
        for message in implausible(year.brcp.number, year.rct.number, year.credits.number):
            yield year.node.fault("implausible", message, "warning")


def implausible(brcp: float, rct: float, credits: float) -> Iterator[str]:
    if not PLAUSIBLE_BRCP[0] <= brcp <= PLAUSIBLE_BRCP[1]:
        yield f"a BRCP of {brcp:,.10g} dollars is far outside the plausible. Write it in dollars per MW a year."
    yield from implausible_market(rct, credits)


def implausible_market(rct: float, credits: float) -> Iterator[str]:
    if not PLAUSIBLE_RATIO[0] <= credits / rct <= PLAUSIBLE_RATIO[1]:
        yield f"{credits:,.10g} MW of credits is far from the target of {rct:,.10g} MW. Check both."


def market_years(outlook: OutlookFile) -> list[MarketYear]:
    """Each year in order, priced on its own curve or else the one in force."""
    years = []
    for first, year in sorted(outlook.years.items()):
        curve = _curve(year, "curve", partial(curve_in_force, first))
        peak = price_on(curve, year.brcp.number, year.rct.number, year.credits.number)
        flexible = None
        if year.flexible_rct and year.flexible_credits and first >= FIRST_FLEXIBLE_YEAR:
            curve = _curve(year, "flexible_curve", partial(shipped_curve, FLEXIBLE_CURVES[0]))
            brcp = (year.flexible_brcp or year.brcp).number
            flexible = price_on(curve, brcp, year.flexible_rct.number, year.flexible_credits.number)
        years.append(MarketYear(first, year, peak, flexible))
    return years


def require_every_year(years: list[MarketYear]) -> None:
    raise_any(
        year.inputs.node.fault("gap", f"follows {before.name}, with a gap. Add the years in between.")
        for before, year in pairwise(years)
        if year.first != before.first + 1
    )


def _curve(year: OutlookYear, key: str, usual: Callable[[], Curve]) -> Curve:
    node = year.node.child(key)
    try:
        return find_curve(getattr(year, key), node.place.folder) if node else usual()
    except Refusal as refusal:
        raise InputError(
            node.fault(refusal.code, str(refusal)) if node else year.node.fault(refusal.code, str(refusal), key=key)
        ) from None
