"""Lists the years in which a facility is paid, with the market's prices in each."""

from typing import NamedTuple

from brcp.assumptions.procedures import CONVENTION
from brcp.errors import InputError
from brcp.graph.figure import Figure, constant
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.pricing.benchmarks import Benchmarks
from brcp.pricing.facility_file import MOST_YEARS, FacilityFile
from brcp.pricing.market_years import MarketYear, require_every_year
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


def years_valued(file: FacilityFile) -> range:
    """The calendar years in which the facility's capacity years start, to the end of its life or of the outlook.

    Only an existing facility may have started before the outlook does.
    """
    facility = file.facility
    listed = sorted(file.years)
    start = facility.first_year or listed[0]
    span = f"{capacity_year(listed[0])} to {capacity_year(listed[-1])}"
    if start > listed[-1] or (facility.new and start not in listed):
        message = f"is not one of the years, which run from {span}. Change it, or add that year."
        raise InputError((facility.node.child("first_year") or facility.node).fault("out-of-range", message))
    end = start + facility.life if facility.life else listed[-1] + 1
    years = range(min(year for year in listed if year >= start), end)
    if not years:
        message = f"ends in {capacity_year(end - 1)}, but the outlook runs from {span}. Count it from first_year."
        raise InputError((facility.node.child("life") or facility.node).fault("out-of-range", message))
    if len(years) > MOST_YEARS:
        message = f"is past the limit of {MOST_YEARS} years. Keep fewer."
        raise InputError(file.years[listed[-1]].node.fault("past-limit", message))
    return years


def facility_years(
    inputs: Inputs, file: FacilityFile, benchmarks: Benchmarks, market: list[MarketYear], firsts: range
) -> list[FacilityYear]:
    """The facility's years within the outlook, which must have no gap, and then any past it."""
    within = [year for year in market if year.first in firsts]
    following = [year for year in market if year.first >= firsts.stop][:1]
    require_every_year(within if within[-1].first == firsts[-1] else [*within, *following])
    years = [FacilityYear(year.first, year.peak.price, year.top_up, year) for year in within]
    last = within[-1]
    return years + [_past_outlook(inputs, file, benchmarks, last, first) for first in firsts if first > last.first]


def _past_outlook(
    inputs: Inputs, file: FacilityFile, benchmarks: Benchmarks, last: MarketYear, first: int
) -> FacilityYear:
    """Gives the prices in a year past the outlook.

    By convention the BRCP stays on its trends, or flat with no benchmark, and there is no Flexible top-up. Credits
    stand at `long_run` times the target, so the facility's own no longer move the price.
    """
    name = capacity_year(first)
    label = "Credits over target past the outlook"
    ratio = inputs.read(file.long_run, label) if file.long_run else inputs.default("long_run", 1, label, CONVENTION)
    brcp = benchmarks.forecast(first, last.inputs).brcp if benchmarks.covers(first) else last.peak.brcp
    price = brcp * last.peak.curve.multiplier(ratio)
    price = price.named(f"years.{name}.price", f"Peak price, {name}", Unit.PER_MW_YEAR, CONVENTION)
    top_up = constant(0).named(f"years.{name}.top_up", f"Flexible top-up, {name}", Unit.PER_MW_YEAR, CONVENTION)
    return FacilityYear(first, price, top_up, last)
