"""Lists the years in which a facility is paid, with the market's prices in each."""

from typing import NamedTuple

from brcp.assumptions.procedures import CONVENTION
from brcp.graph.figure import Figure, constant, greatest
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.pricing.benchmarks import Benchmarks
from brcp.pricing.facility_file import FacilityFile
from brcp.pricing.market_years import MarketYear, require_every_year
from brcp.pricing.trends import compounded
from brcp.reading.dates import capacity_year


class FacilityYear(NamedTuple):
    """A year's Peak price and Flexible top-up, in $/MW/year. `first` is the calendar year in which it starts.

    Past the outlook, `market` is the outlook's last year.
    """

    first: int
    price: Figure
    top_up: Figure
    market: MarketYear

    @property
    def name(self) -> str:
        return capacity_year(self.first)

    @property
    def is_past_outlook(self) -> bool:
        return self.first > self.market.first


def facility_years(
    inputs: Inputs, file: FacilityFile, benchmarks: Benchmarks, market: list[MarketYear], firsts: range
) -> list[FacilityYear]:
    """The facility's years within the outlook, which must have no gap, and then any past it."""
    within = [year for year in market if year.first in firsts]
    following = [year for year in market if year.first >= firsts.stop][:1]
    require_every_year(within if within[-1].first == firsts[-1] else [*within, *following])
    years = [FacilityYear(year.first, year.peak.price, year.top_up, year) for year in within]
    last = within[-1]
    later = [first for first in firsts if first > last.first]
    if not later:
        return years
    growth = _growth_of_the_target(next(year for year in market if year.first in file.years), last)
    brcps = zip(later, _later_brcps(benchmarks, last, later), strict=True)
    return years + [_past_outlook(inputs, file, last, growth, first, brcp) for first, brcp in brcps]


def _later_brcps(benchmarks: Benchmarks, last: MarketYear, firsts: list[int]) -> list[Figure]:
    """The BRCP in years past the outlook. By convention it follows its trends, or stays flat with no benchmark."""
    if last.brcp_from == "given" and benchmarks.covers(last.first):
        return benchmarks.carried_on(last.first, last.peak.brcp, last.inputs, firsts)
    return [
        benchmarks.forecast(first, last.inputs).brcp if benchmarks.covers(first) else last.peak.brcp for first in firsts
    ]


def _growth_of_the_target(first: MarketYear, last: MarketYear) -> Figure:
    """The target's average yearly growth from the outlook's first year to its last. By convention it is not below 0."""
    years = last.first - first.first
    growth = greatest((last.peak.rct / first.peak.rct) ** (1 / years) - 1, 0) if years else constant(0)
    return growth.named("target_growth", "Growth of the target past the outlook", Unit.RATE, CONVENTION)


def ratio_past_outlook(long_run: Figure, last_ratio: Figure, growth: Figure, years: int) -> Figure:
    """Credits over target some years past the outlook. A last surplus wears off only as the target grows."""
    return greatest(long_run, last_ratio / compounded(growth, years))


def _past_outlook(
    inputs: Inputs, file: FacilityFile, last: MarketYear, growth: Figure, first: int, brcp: Figure
) -> FacilityYear:
    """Gives the prices in a year past the outlook.

    By convention there is no Flexible top-up, and credits settle at `long_run` times the target.
    """
    name = capacity_year(first)
    label = "Credits over target past the outlook"
    long_run = inputs.read(file.long_run, label) if file.long_run else inputs.default("long_run", 1, label, CONVENTION)
    ratio = ratio_past_outlook(long_run, last.peak.ratio, growth, first - last.first)
    ratio = ratio.named(f"years.{name}.ratio", f"Peak credits over target, {name}", Unit.RATE, CONVENTION)
    price = brcp * last.peak.curve.multiplier(ratio)
    price = price.named(f"years.{name}.price", f"Peak price, {name}", Unit.PER_MW_YEAR, CONVENTION)
    top_up = constant(0).named(f"years.{name}.top_up", f"Flexible top-up, {name}", Unit.PER_MW_YEAR, CONVENTION)
    return FacilityYear(first, price, top_up, last)
