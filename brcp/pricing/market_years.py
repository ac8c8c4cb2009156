"""Each capacity year's Peak price and Flexible top-up, as steps of the graph (2024 review, chapter 2)."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from brcp.assumptions.procedures import CONVENTION
from brcp.errors import InputError, Refusal, raise_any
from brcp.figures.figure import Figure, Origin, constant, greatest
from brcp.figures.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.pricing.benchmarks import Benchmarks
from brcp.pricing.curves import FLEXIBLE_CURVES, Curve, Priced, curve_in_force, find_curve, shipped_curve, top_up
from brcp.pricing.doubts import review_market
from brcp.pricing.outlook_file import OutlookFile, OutlookYear
from brcp.pricing.record import FIRST_FLEXIBLE_YEAR, NO_FLEXIBLE_YET, recorded_years
from brcp.reading.dates import capacity_year

REVIEW = "Energy Policy WA's 2024 review"


class PriceSteps(NamedTuple):
    """From a BRCP to the price on a curve, in $/MW/year. The target and credits are in MW."""

    curve: Curve
    brcp: Figure
    rct: Figure
    credits: Figure
    ratio: Figure
    multiplier: Figure
    price: Figure

    @property
    def priced(self) -> Priced:
        return Priced(
            self.curve, *(each.value for each in (self.brcp, self.rct, self.credits, self.multiplier, self.price))
        )


class MarketYear(NamedTuple):
    """A capacity year with its prices. `first` is the calendar year in which it starts.

    `brcp_from` is given, record or benchmark. `second_hand` has the keys of the figures that are.
    """

    first: int
    inputs: OutlookYear
    brcp_from: str
    unrounded: Figure
    peak: PriceSteps
    flexible: PriceSteps | None
    top_up: Figure
    second_hand: tuple[str, ...]

    @property
    def name(self) -> str:
        return capacity_year(self.first)

    @property
    def results(self) -> list[Figure]:
        """What a forecast gives for the year. The ratios move even where a curve is flat."""
        flexible = [self.flexible.price, self.flexible.ratio] if self.flexible else []
        return [self.peak.price, self.peak.brcp, self.unrounded, self.peak.ratio, self.top_up, *flexible]


def market_years(ledger: Inputs, outlook: OutlookFile, benchmarks: Benchmarks) -> list[MarketYear]:
    """Each year in order, priced on its own curve or else the one in force."""
    years = []
    for first, year in sorted(outlook.years.items()):
        benchmarks.enter(year)
        years.append(_market_year(ledger, outlook, benchmarks, first))
    benchmarks.finish()
    if outlook.extra_credits and "extra_credits" not in ledger.inputs:
        ledger.findings.append(
            outlook.extra_credits.node.fault("unused", "has no effect, as every year is on record.", "note")
        )
    return years


def _market_year(ledger: Inputs, outlook: OutlookFile, benchmarks: Benchmarks, first: int) -> MarketYear:
    year, name, recorded = outlook.years[first], capacity_year(first), recorded_years().get(first)

    def read(key: str, label: str) -> Figure:
        """The file's value, or else the record's."""
        unit = Unit.PER_MW_YEAR if key.endswith("brcp") else Unit.MW
        if value := getattr(year, key):
            return ledger.read(value, f"{label}, {name}", source=year.source or outlook.source, yearly=True)
        assert recorded
        source, origin = f"On record{recorded.mark(key)}", Origin("record")
        return ledger.from_data(getattr(recorded, key), f"years.{name}.{key}", f"{label}, {name}", unit, source, origin)

    brcp_from = "given" if year.brcp else "record" if recorded else "benchmark"
    if brcp_from == "benchmark":
        unrounded, brcp, flexible_brcp = benchmarks.forecast(first, year)
    else:
        unrounded = brcp = read("brcp", "BRCP")
        flexible_brcp = None
    rct, credits = read("rct", "Target"), read("credits", "Credits")
    review_market(ledger, year.node, brcp, rct, credits)
    if not recorded:
        credits = greatest(credits + _extra_credits(ledger, outlook), 0)
        credits = credits.named(f"years.{name}.total_credits", f"Credits with new entry, {name}", Unit.MW, CONVENTION)
    peak = _price_steps(_curve(year, "curve", partial(curve_in_force, first)), brcp, rct, credits, name, "")
    flexible, paid = None, constant(0)
    if year.flexible_rct and first < FIRST_FLEXIBLE_YEAR:
        ledger.warn(year.node, "before-flexible", NO_FLEXIBLE_YET)
    elif year.flexible_rct:
        curve = _curve(year, "flexible_curve", partial(shipped_curve, FLEXIBLE_CURVES[0]))
        flexible_brcp = read("flexible_brcp", "Flexible BRCP") if year.flexible_brcp else flexible_brcp or brcp
        market = read("flexible_rct", "Flexible target"), read("flexible_credits", "Flexible credits")
        flexible = _price_steps(curve, flexible_brcp, *market, name, "flexible_")
        paid = top_up(flexible.price, peak.price)
        review_market(ledger, year.node, flexible_brcp, *market, may_be_empty=True)
    paid = paid.named(f"years.{name}.top_up", f"Flexible top-up, {name}", Unit.PER_MW_YEAR, f"{REVIEW}, section 2.3.5")
    taken = [key for key in ("brcp", "rct", "credits") if recorded and not getattr(year, key) and recorded.mark(key)]
    return MarketYear(
        first=first,
        inputs=year,
        brcp_from=brcp_from,
        unrounded=unrounded,
        peak=peak,
        flexible=flexible,
        top_up=paid,
        second_hand=(*_still_second_hand(year, credits.value), *taken),
    )


def _still_second_hand(year: OutlookYear, credits: float) -> list[str]:
    """A figure that a scenario, an option or new entry has changed is no longer the one that was marked."""
    marks = year.node.child("second_hand")
    changed = {key for key, node in year.node.entries() if marks and node.place.file != marks.place.file}
    if year.credits and year.credits.number != credits:
        changed.add("credits")
    return [key for key in year.second_hand if key not in changed]


def _extra_credits(ledger: Inputs, outlook: OutlookFile) -> Figure:
    if outlook.extra_credits:
        return ledger.read(outlook.extra_credits, "Extra credits")
    return ledger.default("extra_credits", 0, "Extra credits", CONVENTION)


def _price_steps(curve: Curve, brcp: Figure, rct: Figure, credits: Figure, year: str, prefix: str) -> PriceSteps:
    def step(figure: Figure, key: str, label: str, unit: Unit) -> Figure:
        label = f"{'Flexible' if prefix else 'Peak'} {label}, {year}"
        return figure.named(f"years.{year}.{prefix}{key}", label, unit, f"Curve {curve.name}")

    ratio = step(credits / rct, "ratio", "credits over target", Unit.RATE)
    multiplier = step(curve.multiplier(ratio), "multiplier", "multiplier", Unit.NUMBER)
    return PriceSteps(
        curve, brcp, rct, credits, ratio, multiplier, step(brcp * multiplier, "price", "price", Unit.PER_MW_YEAR)
    )


def cpi(ledger: Inputs, year: MarketYear, key: str, reason: str) -> Figure:
    """A year's `forecast_cpi` or `actual_cpi`, as a fraction."""
    value = getattr(year.inputs, key)
    if value is None:
        raise InputError(year.inputs.node.fault("missing-key", f"is missing. {reason}", key=key))
    return ledger.read(value, f"{key.partition('_')[0].title()} CPI, {year.name}", source=year.inputs.source)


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
        raise InputError((node or year.node).fault(refusal.code, str(refusal), key="" if node else key)) from None
