"""What one facility is paid under each arrangement open to it (2024 review, 2.3.5, 2.5.2 and 3)."""

from typing import NamedTuple

from brcp.errors import InputError
from brcp.pricing.eligibility import Eligibility, ten_year_tests
from brcp.pricing.facility_file import FacilityFile
from brcp.pricing.outlook import MarketYear, market_years, require_every_year
from brcp.pricing.transitional import band_by_year, cpi
from brcp.reading.fields import Value

MOST_YEARS = 100


class Payment(NamedTuple):
    """One year's Peak price and Flexible top-up in $/MW/year, and the revenue that they give in $."""

    price: float
    top_up: float
    revenue: float


class Arrangement(NamedTuple):
    key: str
    label: str
    payments: list[Payment]
    present_value: float


class Revenue(NamedTuple):
    file: FacilityFile
    years: list[MarketYear]
    arrangements: list[Arrangement]
    tests: list[Eligibility]


def facility_revenue(file: FacilityFile) -> Revenue:
    years = market_years(file)
    require_every_year(years)
    if len(years) > MOST_YEARS:
        raise InputError(
            years[-1].inputs.node.fault("past-limit", f"is past the limit of {MOST_YEARS} years. Keep fewer.")
        )
    facility = file.facility
    tests = ten_year_tests(facility, file.fixed_price)
    floating = [(year.peak.price, year.top_up) for year in years]
    offers = {("floating", "Floating"): floating}
    if file.transitional:
        versions = {("transitional", "Transitional"): False}
        if file.transitional.lookback_from:
            versions["transitional_lookback", "Transitional with lookback"] = True
        for name, with_lookback in versions.items():
            bands = band_by_year(file.transitional, years, with_lookback)
            offers[name] = [(band.hold(price), top_up) for band, (price, top_up) in zip(bands, floating, strict=True)]
    if facility.new:
        offers["fixed_5", "Fixed 5 years"] = _fixed(file, years[:5]) + floating[5:]
    if all(test.passed for test in tests):
        offers["fixed_10", "Fixed 10 years"] = _fixed(file, years[:10]) + floating[10:]
    return Revenue(file, years, [_arrangement(file, *name, prices) for name, prices in offers.items()], tests)


def _fixed(file: FacilityFile, years: list[MarketYear]) -> list[tuple[float, float]]:
    """The first year's price, held. By convention the top-up is held with it."""
    indexation = file.fixed_price.indexation if file.fixed_price else "none"
    prices = [(years[0].peak.price, years[0].top_up)]
    for year in years[1:]:
        rate = indexation.number if isinstance(indexation, Value) else 0.0
        if indexation == "cpi":
            rate = cpi(year, "forecast_cpi", "A fixed price with indexation: cpi rises by it.")
        prices.append((prices[-1][0] * (1 + rate), prices[-1][1] * (1 + rate)))
    return prices


def _arrangement(file: FacilityFile, key: str, label: str, prices: list[tuple[float, float]]) -> Arrangement:
    """By convention each year's revenue comes at its end, and is valued at the start of the first year."""
    facility = file.facility
    flexible_credits = facility.flexible_credits.number if facility.flexible_credits else 0.0
    payments = [
        Payment(price, top_up, price * facility.capacity_credits.number + top_up * flexible_credits)
        for price, top_up in prices
    ]
    discount = 1 + file.discount_rate.number
    present_value = sum(payment.revenue / discount**year for year, payment in enumerate(payments, 1))
    return Arrangement(key, label, payments, present_value)
