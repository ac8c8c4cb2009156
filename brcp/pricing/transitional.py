"""The band that holds the price of facilities from before 2019 (2024 review, section 2.5.2)."""

from itertools import pairwise
from typing import NamedTuple

from brcp.errors import InputError
from brcp.figures.figure import Figure, between, constant, greatest
from brcp.figures.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.pricing.doubts import review_price
from brcp.pricing.market_years import REVIEW, MarketYear, cpi
from brcp.pricing.outlook_file import Band

_CLAUSE = f"{REVIEW}, section 2.5.2"


class Held(NamedTuple):
    """One year's band, and the Peak price held within it, in $/MW/year."""

    floor: Figure
    ceiling: Figure
    price: Figure


def held_prices(ledger: Inputs, band: Band, years: list[MarketYear], name: str, with_lookback: bool) -> list[Held]:
    """The band from the first year on. The review indexes the ceiling; by convention the floor follows."""
    if band.floor.number > band.ceiling.number:
        raise InputError(band.floor.node.fault("out-of-order", "is above the ceiling. Swap them."))
    floor = ledger.read(band.floor, "Transitional floor", yearly=True)
    ceiling = ledger.read(band.ceiling, "Transitional ceiling", yearly=True)
    review_price(ledger, band.floor.node, "a price", floor)
    review_price(ledger, band.ceiling.node, "a price", ceiling)

    def step(figure: Figure, year: MarketYear, key: str, unit: Unit = Unit.PER_MW_YEAR) -> Figure:
        label = f"Transitional {key}{' with lookback' * with_lookback}, {year.name}"
        return figure.named(f"{name}.{year.name}.{key}", label, unit, _CLAUSE)

    held = []
    for year, rise in zip(years, [None, *_rises(ledger, band, years, with_lookback)], strict=True):
        if rise:
            rise = step(rise, year, "indexation", Unit.NUMBER)
            floor, ceiling = step(floor * rise, year, "floor"), step(ceiling * rise, year, "ceiling")
        held.append(Held(floor, ceiling, step(between(year.peak.price, floor, ceiling), year, "price")))
    return held


def _rises(ledger: Inputs, band: Band, years: list[MarketYear], with_lookback: bool) -> list[Figure]:
    """Each later year's band over the last one's. The lookback's first year catches up all the error so far."""
    start = band.lookback_from if with_lookback else None
    if start is not None and not years[0].first < start <= years[-1].first:
        message = f"must be one of the years after {years[0].name}, whose band is given."
        raise InputError((band.node.child("lookback_from") or band.node).fault("out-of-range", message))
    uncorrected = (
        ledger.read(band.earlier_cpi_error, "Earlier CPI error") if start and band.earlier_cpi_error else constant(0)
    )
    rises = []
    for last, year in pairwise(years):
        rise = 1 + cpi(ledger, year, "forecast_cpi", "The transitional band rises by it.")
        if start is not None:
            reason = "The lookback corrects each year's forecast by its actual CPI."
            uncorrected += cpi(ledger, last, "actual_cpi", reason) - cpi(ledger, last, "forecast_cpi", reason)
            if year.first >= start:
                rise = greatest(1, rise + uncorrected)  # the band never falls
                uncorrected = constant(0)
        rises.append(rise)
    return rises
