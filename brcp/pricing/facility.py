"""What one facility is paid under each arrangement open to it (2024 review, 2.3.5, 2.5.2 and 3)."""

from dataclasses import dataclass
from typing import NamedTuple

from brcp.assumptions.loading import Layer, checked_block
from brcp.assumptions.procedures import CONVENTION
from brcp.errors import InputError
from brcp.figures.figure import Figure, constant, total
from brcp.figures.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.modelling.model import Builder, Model, named_figures
from brcp.pricing.eligibility import Eligibility, ten_year_tests
from brcp.pricing.facility_file import FacilityFile, broken_facility_rules, suspect_facility_values
from brcp.pricing.market_years import REVIEW, MarketYear, cpi, market_years, require_every_year
from brcp.pricing.outlook import year_roots
from brcp.pricing.transitional import held_prices
from brcp.reading.fields import Value

MOST_YEARS = 100


class Offer(NamedTuple):
    """One year's Peak price and Flexible top-up, in $/MW/year."""

    price: Figure
    top_up: Figure


class Payment(NamedTuple):
    """One year's offer, and the revenue that it gives in $."""

    price: Figure
    top_up: Figure
    revenue: Figure


class Arrangement(NamedTuple):
    key: str
    label: str
    payments: list[Payment]
    present_value: Figure


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Revenue(Model):
    """A facility's model. Its headline is the present value of floating."""

    file: FacilityFile
    years: list[MarketYear]
    arrangements: list[Arrangement]
    tests: list[Eligibility]


def _revenue(layer: Layer) -> Revenue:
    file, ledger = checked_block(FacilityFile, layer, broken_facility_rules), Inputs(layer)
    years = market_years(ledger, file)
    require_every_year(years)
    if len(years) > MOST_YEARS:
        raise InputError(
            years[-1].inputs.node.fault("past-limit", f"is past the limit of {MOST_YEARS} years. Keep fewer.")
        )
    facility = file.facility
    tests = ten_year_tests(facility, file.fixed_price)
    floating = [Offer(year.peak.price, year.top_up) for year in years]
    offers = {("floating", "Floating"): floating}
    if file.transitional:
        versions = {("transitional", "Transitional"): False}
        if file.transitional.lookback_from:
            versions["transitional_lookback", "Transitional with lookback"] = True
        for name, with_lookback in versions.items():
            band = held_prices(ledger, file.transitional, years, name[0], with_lookback)
            offers[name] = [Offer(held.price, year.top_up) for held, year in zip(band, years, strict=True)]
    if facility.new:
        offers["fixed_5", "Fixed 5 years"] = _fixed(ledger, file, years[:5], "fixed_5") + floating[5:]
    if all(test.passed for test in tests):
        offers["fixed_10", "Fixed 10 years"] = _fixed(ledger, file, years[:10], "fixed_10") + floating[10:]
    arrangements = [_arrangement(ledger, file, years, *name, each) for name, each in offers.items()]
    ledger.findings += suspect_facility_values(file)
    roots = [*year_roots(years), *(each.present_value for each in arrangements)]
    return Revenue(
        **ledger.gathered(),
        builder=FACILITY,
        figures=named_figures(roots, layer.files[0].name),
        headline=arrangements[0].present_value,
        file=file,
        years=years,
        arrangements=arrangements,
        tests=tests,
    )


FACILITY = Builder(FacilityFile, _revenue)


def _fixed(ledger: Inputs, file: FacilityFile, years: list[MarketYear], key: str) -> list[Offer]:
    """The first year's price, held (section 3.3). By convention the top-up is held with it."""
    indexation = file.fixed_price.indexation if file.fixed_price else "none"
    offers = [Offer(years[0].peak.price, years[0].top_up)]
    for year in years[1:]:
        price, top_up = offers[-1]
        if indexation != "none":
            if isinstance(indexation, Value):
                rate = ledger.read(indexation, "Indexation of a fixed price")
            else:
                rate = cpi(ledger, year, "forecast_cpi", "A fixed price with indexation: cpi rises by it.")
            name, source = f"{key}.{year.name}", f"{REVIEW}, section 3.3, with the file's indexation"
            price = (price * (1 + rate)).named(f"{name}.price", f"Fixed price, {year.name}", Unit.PER_MW_YEAR, source)
            top_up = (top_up * (1 + rate)).named(
                f"{name}.top_up", f"Fixed top-up, {year.name}", Unit.PER_MW_YEAR, source
            )
        offers.append(Offer(price, top_up))
    return offers


def _arrangement(
    ledger: Inputs, file: FacilityFile, years: list[MarketYear], key: str, label: str, offers: list[Offer]
) -> Arrangement:
    """By convention each year's revenue comes at its end, and is valued at the start of the first year."""
    facility = file.facility
    credits = ledger.read(facility.capacity_credits, "The facility's credits")
    flexible_credits = (
        ledger.read(facility.flexible_credits, "The facility's Flexible credits")
        if facility.flexible_credits
        else constant(0)
    )
    discount_rate = ledger.read(file.discount_rate, "Discount rate")
    payments = []
    for year, (price, top_up) in zip(years, offers, strict=True):
        revenue = price * credits + top_up * flexible_credits
        revenue = revenue.named(
            f"{key}.{year.name}.revenue", f"{label} revenue, {year.name}", Unit.DOLLARS, f"{REVIEW}, section 2.3.5"
        )
        payments.append(Payment(price, top_up, revenue))
    present_value = total(payment.revenue / (1 + discount_rate) ** year for year, payment in enumerate(payments, 1))
    return Arrangement(
        key,
        label,
        payments,
        present_value.named(f"{key}.present_value", f"Present value, {label.lower()}", Unit.DOLLARS, CONVENTION),
    )
