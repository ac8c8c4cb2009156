"""Past or forecast years priced on the curve in force, and replayed on another."""

from itertools import takewhile
from typing import NamedTuple

from brcp.pricing.curves import Curve, Priced, price_on
from brcp.pricing.outlook import MarketYear, OutlookFile, market_years, require_every_year
from brcp.pricing.transitional import Limits, band_by_year


class HistoryYear(NamedTuple):
    """`computed` is on the replayed curve if there is one, and else on the curve in force."""

    market: MarketYear
    computed: Priced
    band: Limits | None


class History(NamedTuple):
    outlook: OutlookFile
    years: list[HistoryYear]
    replayed: Curve | None


def history(outlook: OutlookFile, replayed: Curve | None = None) -> History:
    """The transitional band is carried as far as the file has its steps."""
    years = market_years(outlook)
    bands: list[Limits] = []
    if outlook.transitional:
        indexed = [years[0], *takewhile(lambda year: year.inputs.forecast_cpi, years[1:])]
        require_every_year(indexed)
        bands = band_by_year(outlook.transitional, indexed, with_lookback=True)
    results = []
    for position, year in enumerate(years):
        peak = year.peak
        computed = price_on(replayed, peak.brcp, peak.rct, peak.credits) if replayed else peak
        results.append(HistoryYear(year, computed, bands[position] if position < len(bands) else None))
    return History(outlook, results, replayed)
