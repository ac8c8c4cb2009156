"""The ways in which a facility may be paid, with one function for each (2024 review, sections 2.3.5, 2.5.2 and 3)."""

from functools import reduce
from operator import mul
from typing import NamedTuple

from brcp.assumptions.procedures import CONVENTION
from brcp.graph.figure import Figure, at_least, constant, greatest, if_zero, present_value
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.pricing.eligibility import ADOPTED_RULE, LONG_TERM_YEARS, Eligibility
from brcp.pricing.facility_years import FacilityYear
from brcp.pricing.market_years import REVIEW, forecast_cpi
from brcp.pricing.supply import Credits
from brcp.reading.fields import Value

SHORT_TERM_YEARS = 5
IF_INDEXED = "_if_indexed"


class Prices(NamedTuple):
    """One year's Peak price and Flexible top-up, in $/MW/year."""

    price: Figure
    top_up: Figure


class Offer(NamedTuple):
    """What an arrangement pays in each year. `available` is 1 where it is open, and `reason` says why it may not be."""

    key: str
    label: str
    prices: list[Prices]
    available: Figure
    reason: str
    cut_short_in: str = ""  # the year in which a ten-year term falls back to five


class Payment(NamedTuple):
    """One year's prices, the revenue that they give in $, and the facility's Peak credits in MW."""

    price: Figure
    top_up: Figure
    revenue: Figure
    credits: Figure


class Arrangement(NamedTuple):
    """An offer with its revenue. `available` is 1 where it is open, and else 0. `reason` says why it is closed."""

    key: str
    label: str
    payments: list[Payment]
    present_value: Figure
    available: Figure
    reason: str
    cut_short_in: str


class Indexation(NamedTuple):
    """How a fixed price rises: by a rate, by "cpi", or "none". `is_tried` marks one that is only for comparison."""

    inputs: Inputs
    rule: Value | str
    is_tried: bool = False

    def rate_in(self, year: FacilityYear) -> Figure | None:
        if isinstance(self.rule, Value):
            return self.inputs.read(self.rule, "Indexation of a fixed price")
        return forecast_cpi(self.inputs, year.market) if self.rule == "cpi" else None

    def names(self, key: str, label: str) -> tuple[str, str]:
        return (f"{key}{IF_INDEXED}", f"{label} if indexed") if self.is_tried else (key, label)


def floating(years: list[FacilityYear], is_transitional: bool) -> Offer:
    """Each year's own price and top-up (section 2.3.5). A facility on the transitional band cannot choose it."""
    reason = "A transitional facility cannot choose to float."
    return Offer("floating", "Floating", _market_prices(years), constant(not is_transitional), reason)


def transitional(years: list[FacilityYear], band: dict[int, Figure]) -> Offer:
    """The Peak price held within the band until that ends, and each year's own top-up (section 2.5.2)."""
    return Offer("transitional", "Transitional", _prices_in_band(years, band), constant(1), "")


def transitional_with_lookback(years: list[FacilityYear], band: dict[int, Figure]) -> Offer:
    """The transitional offer on a band corrected for past errors in forecast CPI. As a proposal, it is never open."""
    prices = _prices_in_band(years, band)
    reason = "The lookback is only proposed."
    return Offer("transitional_lookback", "Transitional with lookback", prices, constant(0), reason)


def fixed_for_five_years(indexation: Indexation, years: list[FacilityYear], test: Eligibility) -> Offer:
    """The first year's price for five years, and then floating. It is open only in a shortfall (section 3.3)."""
    key, label = indexation.names("fixed_5", "Fixed 5 years")
    prices = _held_from_first_year(indexation, years[:SHORT_TERM_YEARS], key)
    prices += _market_prices(years[SHORT_TERM_YEARS:])
    return Offer(key, label, prices, test.outcome, test.reason)


def fixed_for_ten_years(indexation: Indexation, years: list[FacilityYear], tests: list[Eligibility]) -> Offer:
    """The first year's price for ten years, and then floating. It is open to a facility that passes every test.

    Once storage fails its yearly test while its fixed price is at or above the floating one, its term is five years
    (Rules 4.14.1CB and 4.14.1CC, second-hand). By convention, one that fails later than that floats from then on.
    """
    key, label = indexation.names("fixed_10", "Fixed 10 years")
    prices = _held_from_first_year(indexation, years[:LONG_TERM_YEARS], key)
    prices += _market_prices(years[LONG_TERM_YEARS:])
    duration = next(test for test in tests if test.key == "duration")
    is_cut_short = constant(0)
    cut_short_in = ""
    for age in range(1, len(duration.yearly)):
        year, fixed = years[age], prices[age]
        fails = (1 - duration.yearly[age]) * at_least(fixed.price, year.price)
        name, words = f"{key}.{year.name}", f"Ten-year term is cut to five, {year.name}"
        is_cut_short = greatest(is_cut_short, fails).named(f"{name}.cut_short", words, Unit.NUMBER, ADOPTED_RULE)
        if is_cut_short.value and not cut_short_in:
            cut_short_in = year.name
        if age >= SHORT_TERM_YEARS:
            price = if_zero(is_cut_short, fixed.price, year.price)
            top_up = if_zero(is_cut_short, fixed.top_up, year.top_up)
            prices[age] = Prices(
                price.named(f"{name}.price_paid", f"Price paid, {year.name}", Unit.PER_MW_YEAR, ADOPTED_RULE),
                top_up.named(f"{name}.top_up_paid", f"Top-up paid, {year.name}", Unit.PER_MW_YEAR, ADOPTED_RULE),
            )
    passes_all = reduce(mul, (test.outcome for test in tests if test.can_vary))
    reason = " ".join(test.reason for test in tests if not test.passed)
    return Offer(key, label, prices, passes_all, reason, cut_short_in)


def _market_prices(years: list[FacilityYear]) -> list[Prices]:
    return [Prices(year.price, year.top_up) for year in years]


def _prices_in_band(years: list[FacilityYear], band: dict[int, Figure]) -> list[Prices]:
    """Gives each year's prices on the band. Once the band has ended, the facility floats."""
    return [Prices(band.get(year.first, year.price), year.top_up) for year in years]


def _held_from_first_year(indexation: Indexation, years: list[FacilityYear], key: str) -> list[Prices]:
    """The first year's price, with any indexation. By convention the top-up is held with it."""
    held = _market_prices(years[:1])
    for year in years[1:]:
        price, top_up = held[-1]
        if rate := indexation.rate_in(year):
            name, source = f"{key}.{year.name}", f"{REVIEW}, section 3.3, with indexation"
            price = (price * (1 + rate)).named(f"{name}.price", f"Fixed price, {year.name}", Unit.PER_MW_YEAR, source)
            top_up = (top_up * (1 + rate)).named(
                f"{name}.top_up", f"Fixed top-up, {year.name}", Unit.PER_MW_YEAR, source
            )
        held.append(Prices(price, top_up))
    return held


class Valuation(NamedTuple):
    """What turns prices into a present value: the years that count, and the facility's credits in each.

    `wait` is the number of years from the valuation date until the first year that counts.
    """

    years: list[FacilityYear]
    credits: list[Credits]
    refunds: Figure | None
    discount_rate: Figure
    wait: int

    def after_refunds(self, amount: Figure) -> Figure:
        return amount * (1 - self.refunds) if self.refunds else amount

    def revenue(self, prices: Prices, credits: Credits) -> Figure:
        """A year's capacity revenue after refunds, in $ (section 2.3.5). The top-up is paid on Flexible credits."""
        paid = prices.price * credits.peak
        return self.after_refunds(paid + prices.top_up * credits.flexible if credits.flexible.name else paid)

    def discounted(self, amounts: list[Figure]) -> Figure:
        """Discounts yearly amounts to the valuation date. By convention each comes at its year's end."""
        value = present_value(self.discount_rate, amounts)
        return value / (1 + self.discount_rate) ** self.wait if self.wait else value


def valued(offer: Offer, valuation: Valuation) -> Arrangement:
    """An offer's revenue after refunds in each year that counts, and its present value, in $ (section 2.3.5)."""
    years = valuation.years
    key = offer.key
    label = offer.label
    payments = []
    for year, (price, top_up), held in zip(years, offer.prices[-len(years) :], valuation.credits, strict=True):
        revenue = valuation.revenue(Prices(price, top_up), held)
        name = f"{key}.{year.name}.revenue"
        revenue = revenue.named(name, f"{label} revenue, {year.name}", Unit.DOLLARS, f"{REVIEW}, section 2.3.5")
        payments.append(Payment(price, top_up, revenue, held.peak))
    value = valuation.discounted([payment.revenue for payment in payments])
    return Arrangement(
        key=key,
        label=label,
        payments=payments,
        present_value=value.named(f"{key}.present_value", f"Present value, {label.lower()}", Unit.DOLLARS, CONVENTION),
        available=offer.available.named(
            f"{key}.available", f"{label} is open", Unit.NUMBER, f"{REVIEW}, chapters 2 and 3"
        ),
        reason="" if offer.available.value else offer.reason,
        cut_short_in=offer.cut_short_in,
    )
