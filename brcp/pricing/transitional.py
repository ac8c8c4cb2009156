"""Works out the band that holds the price of facilities from before 2019 (2024 review, section 2.5.2)."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from brcp.errors import InputError
from brcp.graph.figure import Figure, Origin, between, constant, greatest, if_zero, total
from brcp.graph.operators import NEGLIGIBLE
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.pricing.doubts import review_price
from brcp.pricing.facility_years import FacilityYear
from brcp.pricing.market_years import REVIEW, MarketYear, cpi, forecast_cpi, require_every_year
from brcp.pricing.outlook_file import LAST_TRANSITIONAL_YEAR, Band
from brcp.pricing.record import recorded_years
from brcp.reading.dates import capacity_year

_CLAUSE = f"{REVIEW}, section 2.5.2"
_FIRST_FLOOR, _FIRST_CEILING = 114_000, 140_000  # in 2021/22, from AEMO (second-hand)


class Held(NamedTuple):
    """One year's band, and the Peak price held within it, in $/MW/year."""

    floor: Figure
    ceiling: Figure
    price: Figure


def held_prices(inputs: Inputs, band: Band, years: Sequence[MarketYear], with_lookback: bool) -> dict[int, Held]:
    """The band from the first year until it ends, by the calendar year in which each capacity year starts.

    The review indexes the ceiling, and by convention the floor follows it.
    """
    floor = inputs.read(band.floor, "Transitional floor", yearly=True)
    ceiling = inputs.read(band.ceiling, "Transitional ceiling", yearly=True)
    inputs.require_order(floor, ceiling, band.floor.node, "out-of-order", "is above the ceiling. Swap them.")
    review_price(inputs, band.floor.node, "a price", floor)
    review_price(inputs, band.ceiling.node, "a price", ceiling)
    if with_lookback:
        _check_lookback(band, years)
    years = [year for year in years if year.first <= band.last_year]
    require_every_year(years)
    name, words = ("transitional_lookback", " with lookback") if with_lookback else ("transitional", "")

    def step(figure: Figure, year: MarketYear, key: str, unit: Unit = Unit.PER_MW_YEAR) -> Figure:
        return figure.named(f"{name}.{year.name}.{key}", f"Transitional {key}{words}, {year.name}", unit, _CLAUSE)

    rises = _rises_with_lookback(inputs, band, years) if with_lookback else _rises(inputs, years)
    held = {}
    for year in years:
        if year.first in rises:
            rise = step(rises[year.first], year, "indexation", Unit.NUMBER)
            floor = step(floor * rise, year, "floor")
            ceiling = step(ceiling * rise, year, "ceiling")
        price = _unless_on_record(inputs, year, between(year.peak.price, floor, ceiling))
        held[year.first] = Held(floor, ceiling, step(price, year, "price"))
    return held


def band_past_outlook(
    inputs: Inputs, band: Band, held: dict[int, Held], years: Sequence[FacilityYear], name: str
) -> dict[int, Held]:
    """The band in any of its years that lie past the outlook, where by convention the last forecast CPI holds on."""
    later: dict[int, Held] = {}
    for year in years:
        if year.is_past_outlook and year.first <= band.last_year:
            before = (held | later)[year.first - 1]
            rise = 1 + cpi(inputs, year.market, "forecast_cpi", "The band rises by it past the outlook.")
            floor, ceiling = before.floor * rise, before.ceiling * rise
            label = f"Transitional price, {year.name}"
            price = between(year.price, floor, ceiling).named(
                f"{name}.{year.name}.price", label, Unit.PER_MW_YEAR, _CLAUSE
            )
            later[year.first] = Held(floor, ceiling, price)
    return later


def band_on_record(inputs: Inputs, market: Sequence[MarketYear], years: Sequence[FacilityYear]) -> dict[int, Figure]:
    """The transitional price in each of some years of the band, in $/MW/year.

    A year that has one on record takes that. The last of those was the ceiling, and later ceilings rise from it by
    forecast CPI. By convention the floor keeps its first share of the ceiling.
    """
    recorded = [first for first, year in recorded_years().items() if year.transitional_price]
    prices = {year.first: _price_on_record(inputs, year.first) for year in years if year.first in recorded}
    ceiling = _price_on_record(inputs, recorded[-1])
    listed = {year.first: year for year in market}
    floating = {year.first: year.price for year in years}
    for first in range(recorded[-1] + 1, LAST_TRANSITIONAL_YEAR + 1):
        name = capacity_year(first)
        ceiling = ceiling * (1 + forecast_cpi(inputs, listed.get(min(first, max(listed)))))
        ceiling = ceiling.named(
            f"transitional.{name}.ceiling", f"Transitional ceiling, {name}", Unit.PER_MW_YEAR, _CLAUSE
        )
        if first in floating:
            price = between(floating[first], ceiling * _FIRST_FLOOR / _FIRST_CEILING, ceiling)
            label = f"Transitional price, {name}"
            prices[first] = price.named(f"transitional.{name}.price", label, Unit.PER_MW_YEAR, _CLAUSE)
    return prices


def has_price_on_record(year: MarketYear) -> bool:
    gap = _gap_from_record(year)
    return gap is not None and gap.value < NEGLIGIBLE


def _gap_from_record(year: MarketYear) -> Figure | None:
    """How far a year's BRCP, target and credits are from the record's, which is 0 if they are the same.

    It is None if no transitional price is on record, or if the file has its own curve or gives the whole year itself.
    """
    recorded = recorded_years().get(year.first)
    written = year.inputs
    if (
        not (recorded and recorded.transitional_price)
        or written.curve
        or all((written.brcp, written.rct, written.credits))
    ):
        return None
    gaps = year.peak.brcp - recorded.brcp, year.peak.rct - recorded.rct, year.peak.credits - recorded.credits
    return total(greatest(gap, -gap) for gap in gaps)


def _unless_on_record(inputs: Inputs, year: MarketYear, in_band: Figure) -> Figure:
    """The transitional price that was paid in a year whose market is as recorded, and else the price in the band.

    What was paid holds for any year that has it, as the rule that indexed the band in 2027/28 is not known.
    """
    gap = _gap_from_record(year)
    if gap is None:
        return in_band
    return if_zero(gap, _price_on_record(inputs, year.first), in_band)


def _price_on_record(inputs: Inputs, first: int) -> Figure:
    recorded = recorded_years()[first]
    assert recorded.transitional_price
    name, label = f"years.{recorded.name}.transitional_price", f"Transitional price on record, {recorded.name}"
    source = f"On record{recorded.mark('published_transitional_price')}"
    return inputs.from_data(recorded.transitional_price, name, label, Unit.PER_MW_YEAR, source, Origin("data"))


def _rises(inputs: Inputs, years: Sequence[MarketYear]) -> dict[int, Figure]:
    """The factor by which the band rises in each year after the first: one plus forecast CPI."""
    reason = "The transitional band rises by it."
    return {year.first: 1 + cpi(inputs, year, "forecast_cpi", reason) for year in years[1:]}


def _rises_with_lookback(inputs: Inputs, band: Band, years: Sequence[MarketYear]) -> dict[int, Figure]:
    """The band's rises, each plus last year's error in forecast CPI. The lookback's first adds all the error so far."""
    assert band.lookback_from and band.earlier_cpi_error
    rises = _rises(inputs, years)
    if band.lookback_from > band.last_year:
        return rises
    reason = "The lookback corrects each year's forecast by its actual CPI."
    uncorrected = inputs.read(band.earlier_cpi_error, "Earlier CPI error")
    for last, year in pairwise(years):
        uncorrected += cpi(inputs, last, "actual_cpi", reason) - cpi(inputs, last, "forecast_cpi", reason)
        if year.first >= band.lookback_from:
            rises[year.first] = greatest(1, rises[year.first] + uncorrected)  # the band never falls
            uncorrected = constant(0)
    return rises


def _check_lookback(band: Band, years: Sequence[MarketYear]) -> None:
    assert band.lookback_from
    if not years[0].first < band.lookback_from <= years[-1].first:
        message = f"must be one of the years after {years[0].name}, whose band is given."
        raise InputError((band.node.child("lookback_from") or band.node).fault("out-of-range", message))
