"""What one facility is paid under each arrangement open to it (2024 review, 2.3.5, 2.5.2 and 3)."""

from dataclasses import dataclass
from functools import reduce
from operator import mul
from typing import NamedTuple

from brcp.assumptions.loading import Layer, checked_block
from brcp.assumptions.procedures import CONVENTION
from brcp.errors import InputError
from brcp.figures.figure import Figure, constant, total
from brcp.figures.traits import Role, Section
from brcp.figures.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.modelling.model import Builder, Choice
from brcp.pricing.benchmarks import Benchmarks
from brcp.pricing.eligibility import Eligibility, five_year_test, ten_year_tests
from brcp.pricing.facility_credits import Credits, Sizing
from brcp.pricing.facility_file import FacilityFile, broken_facility_rules
from brcp.pricing.market_years import REVIEW, MarketYear, cpi, market_years, require_every_year
from brcp.pricing.outlook import OUTLOOK, Outlook, finished
from brcp.pricing.transitional import held_prices
from brcp.reading.fields import Value

MOST_YEARS = 100


class Offer(NamedTuple):
    """One year's Peak price and Flexible top-up, in $/MW/year."""

    price: Figure
    top_up: Figure


class Payment(NamedTuple):
    """One year's offer, the facility's Peak credits in MW, and the revenue that they give in $."""

    price: Figure
    top_up: Figure
    revenue: Figure
    credits: Figure


class Arrangement(NamedTuple):
    """`available` is 1 where it is open, and else 0. `reason` says why it is closed, if it is."""

    key: str
    label: str
    payments: list[Payment]
    present_value: Figure
    available: Figure
    reason: str


class Terms(NamedTuple):
    """What an arrangement pays in each year, and whether it is open."""

    label: str
    offers: list[Offer]
    available: Figure
    reason: str = ""


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Revenue(Outlook):
    """A facility's model, over its own years. Its headline is the present value of floating."""

    file: FacilityFile
    credits: list[Credits]
    arrangements: list[Arrangement]
    tests: list[Eligibility]
    shortfall: Eligibility | None

    def why_unused(self, figure: Figure) -> str:
        if figure.role is Role.SIZE and figure.traits.section is Section.FACILITY:
            return "The facility is paid for its credits, which are given and do not follow from its size."
        return super().why_unused(figure)

    def advice_on_unused(self, figure: Figure, old: Figure | None) -> str | None:
        if figure.role is not Role.SIZE or figure.traits.section is not Section.FACILITY:
            return super().advice_on_unused(figure, old)
        if old is None or any(change.path == "facility.capacity_credits" for change in self.changes):
            return None
        return "Change facility.capacity_credits too."

    @property
    def best(self) -> Arrangement:
        """The open arrangement that is worth most. Floating wins a tie."""
        return max(
            (each for each in self.arrangements if each.available.value),
            key=lambda each: round(each.present_value.value, 2),
        )


def _revenue(layer: Layer) -> Revenue:
    file, ledger = checked_block(FacilityFile, layer, broken_facility_rules), Inputs(layer, FacilityFile)
    benchmarks = Benchmarks(ledger, file)
    every_year = market_years(ledger, file, benchmarks)
    years = _own_years(file, every_year)
    sizing = Sizing(ledger, file, file.facility.first_year or years[0].first)
    credits = [sizing.credits_in(year) for year in years]
    tests = ten_year_tests(ledger, file, sizing)
    shortfall = five_year_test(years[0], credits[0].peak) if file.facility.new else None

    floating = [Offer(year.peak.price, year.top_up) for year in years]
    terms = {
        "floating": Terms(
            "Floating", floating, constant(not file.transitional), "A transitional facility cannot choose to float."
        )
    }
    terms |= _transitional(ledger, file, every_year, len(years))
    if shortfall:
        offers = _fixed(ledger, file, years[:5], "fixed_5") + floating[5:]
        terms["fixed_5"] = Terms(
            "Fixed 5 years", offers, shortfall.outcome, f"It would get no credits. {shortfall.reason}"
        )
    if all(test.passed or test.outcome.name for test in tests):
        offers = _fixed(ledger, file, years[:10], "fixed_10") + floating[10:]
        available = reduce(mul, (test.outcome for test in tests if test.outcome.name))
        terms["fixed_10"] = Terms(
            "Fixed 10 years", offers, available, " ".join(test.reason for test in tests if not test.passed)
        )
    arrangements = [
        _arrangement(ledger.read(file.discount_rate, "Discount rate"), years, credits, *each) for each in terms.items()
    ]
    sizing.review(years)
    roots = [figure for each in arrangements for figure in (each.present_value, each.available)]
    market = [figure for year in years for figure in (year.unrounded, year.peak.ratio)]
    return Revenue(
        **finished(ledger, benchmarks, years, [*roots, sizing.power]),
        results=[*roots, *(test.outcome for test in tests), *market],
        builder=FACILITY,
        headline=arrangements[0].present_value,
        by_year={
            each.label: {year.name: paid.revenue for year, paid in zip(years, each.payments, strict=True)}
            for each in arrangements
        },
        choices=[Choice(each.key, each.label, each.present_value, each.available) for each in arrangements],
        file=file,
        years=years,
        band=[],
        credits=credits,
        arrangements=arrangements,
        tests=tests,
        shortfall=shortfall,
    )


FACILITY = Builder(FacilityFile, _revenue, extends=OUTLOOK)


def _own_years(file: FacilityFile, years: list[MarketYear]) -> list[MarketYear]:
    """Only an existing facility may have started before the outlook does."""
    first = file.facility.first_year or years[0].first
    own = [year for year in years if year.first >= first]
    if not own or (file.facility.new and own[0].first != first):
        message = (
            f"is not one of the years, which run from {years[0].name} to {years[-1].name}. Change it, or add that year."
        )
        raise InputError((file.facility.node.child("first_year") or file.facility.node).fault("out-of-range", message))
    require_every_year(years if file.transitional else own)
    if len(own) > MOST_YEARS:
        raise InputError(
            own[-1].inputs.node.fault("past-limit", f"is past the limit of {MOST_YEARS} years. Keep fewer.")
        )
    return own


def _transitional(ledger: Inputs, file: FacilityFile, years: list[MarketYear], count: int) -> dict[str, Terms]:
    """The band is given for the outlook's first year, so it is carried through years that the facility drops."""
    terms = {}
    for key, with_lookback in (("transitional", False), ("transitional_lookback", True)):
        if file.transitional and (file.transitional.lookback_from or not with_lookback):
            band = held_prices(ledger, file.transitional, years, key, with_lookback)
            offers = [Offer(held.price, year.top_up) for held, year in zip(band, years, strict=True)]
            label = "Transitional" + " with lookback" * with_lookback
            terms[key] = Terms(label, offers[-count:], constant(not with_lookback), "The lookback is only proposed.")
    return terms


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
    discount_rate: Figure, years: list[MarketYear], credits: list[Credits], key: str, terms: Terms
) -> Arrangement:
    """By convention each year's revenue comes at its end, and is valued at the start of the first year."""
    label, payments = terms.label, []
    for year, (price, top_up), held in zip(years, terms.offers, credits, strict=True):
        revenue = price * held.peak + top_up * held.flexible
        revenue = revenue.named(
            f"{key}.{year.name}.revenue", f"{label} revenue, {year.name}", Unit.DOLLARS, f"{REVIEW}, section 2.3.5"
        )
        payments.append(Payment(price, top_up, revenue, held.peak))
    present_value = total(payment.revenue / (1 + discount_rate) ** year for year, payment in enumerate(payments, 1))
    return Arrangement(
        key=key,
        label=label,
        payments=payments,
        present_value=present_value.named(
            f"{key}.present_value", f"Present value, {label.lower()}", Unit.DOLLARS, CONVENTION
        ),
        available=terms.available.named(
            f"{key}.available", f"{label} is open", Unit.NUMBER, f"{REVIEW}, chapters 2 and 3"
        ),
        reason="" if terms.available.value else terms.reason,
    )
