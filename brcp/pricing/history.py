"""An outlook's years on the curve in force, and replayed on another."""

from typing import NamedTuple

from brcp.pricing.curves import Curve, Priced, price_on
from brcp.pricing.market_years import MarketYear
from brcp.pricing.outlook import Outlook
from brcp.pricing.transitional import Held


class PricedYear(NamedTuple):
    """One year's prices. `computed` is on the replayed curve if there is one, and else on the curve in force."""

    market: MarketYear
    in_force: Priced
    computed: Priced
    band: Held | None
    band_with_lookback: Held | None


class PricedHistory(NamedTuple):
    outlook: Outlook
    years: list[PricedYear]
    replayed: Curve | None


def history(outlook: Outlook, replayed: Curve | None = None) -> PricedHistory:
    results = []
    for year in outlook.years:
        peak = year.peak.priced
        computed = price_on(replayed, peak.brcp, peak.rct, peak.credits) if replayed else peak
        bands = outlook.band.get(year.first), outlook.band_with_lookback.get(year.first)
        results.append(PricedYear(year, peak, computed, *bands))
    return PricedHistory(outlook, results, replayed)
