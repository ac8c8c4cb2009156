"""The band that holds the price of facilities from before 2019 (2024 review, section 2.5.2)."""

from itertools import pairwise
from typing import NamedTuple

from brcp.errors import InputError
from brcp.pricing.outlook import Band, MarketYear


class Limits(NamedTuple):
    """One year's band, in $/MW/year."""

    floor: float
    ceiling: float

    def hold(self, price: float) -> float:
        return min(max(price, self.floor), self.ceiling)


def cpi(year: MarketYear, key: str, reason: str) -> float:
    value = getattr(year.inputs, key)
    if value is None:
        raise InputError(year.inputs.node.fault("missing-key", f"is missing. {reason}", key=key))
    return float(value.number)


def band_by_year(band: Band, years: list[MarketYear], with_lookback: bool) -> list[Limits]:
    """The band from the first year on. The review indexes the ceiling; by convention the floor follows."""
    if band.floor.number > band.ceiling.number:
        raise InputError(band.floor.node.fault("out-of-order", "is above the ceiling. Swap them."))
    start = band.lookback_from if with_lookback else None
    if start is not None and not years[0].first < start <= years[-1].first:
        message = f"must be one of the years after {years[0].name}, whose band is given."
        raise InputError((band.node.child("lookback_from") or band.node).fault("out-of-range", message))

    limits = [Limits(band.floor.number, band.ceiling.number)]
    uncorrected = band.earlier_cpi_error.number if band.earlier_cpi_error else 0.0
    for last, year in pairwise(years):
        step = 1 + cpi(year, "forecast_cpi", "The transitional band rises by it.")
        if start is not None:
            reason = "The lookback corrects each year's forecast by its actual CPI."
            uncorrected += cpi(last, "actual_cpi", reason) - cpi(last, "forecast_cpi", reason)
            if year.first >= start:
                step, uncorrected = max(1, step + uncorrected), 0.0
        limits.append(Limits(limits[-1].floor * step, limits[-1].ceiling * step))
    return limits
