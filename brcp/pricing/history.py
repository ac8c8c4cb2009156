"""An outlook's years on the curve in force, and replayed on another."""

from itertools import zip_longest
from typing import NamedTuple

from brcp.pricing.curves import Curve, Priced, price_on
from brcp.pricing.market_years import MarketYear
from brcp.pricing.outlook import Outlook
from brcp.pricing.transitional import Held


class HistoryYear(NamedTuple):
    """`computed` is on the replayed curve if there is one, and else on the curve in force."""

    market: MarketYear
    in_force: Priced
    computed: Priced
    band: Held | None


class History(NamedTuple):
    outlook: Outlook
    years: list[HistoryYear]
    replayed: Curve | None


def history(outlook: Outlook, replayed: Curve | None = None) -> History:
    results = []
    for year, band in zip_longest(outlook.years, outlook.band):
        peak = year.peak.priced
        results.append(
            HistoryYear(year, peak, price_on(replayed, peak.brcp, peak.rct, peak.credits) if replayed else peak, band)
        )
    return History(outlook, results, replayed)
