"""What one facility is paid under each arrangement open to it (2024 review, 2.3.5, 2.5.2 and 3)."""

from dataclasses import dataclass

from brcp.assumptions.loading import Layer, checked_block
from brcp.errors import InputError
from brcp.figures.figure import Figure
from brcp.figures.traits import Role, Section
from brcp.modelling.inputs import Inputs
from brcp.modelling.model import Builder, Choice
from brcp.pricing.arrangements import (
    Arrangement,
    fixed_for_five_years,
    fixed_for_ten_years,
    floating,
    transitional,
    transitional_with_lookback,
    valued,
)
from brcp.pricing.benchmarks import Benchmarks
from brcp.pricing.eligibility import Eligibility, five_year_test, ten_year_tests
from brcp.pricing.facility_credits import Credits, Sizing
from brcp.pricing.facility_file import FacilityFile, broken_facility_rules
from brcp.pricing.market_years import MarketYear, market_years, require_every_year
from brcp.pricing.outlook import OUTLOOK, Outlook, finished
from brcp.pricing.transitional import held_prices

MOST_YEARS = 100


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

    offers = [floating(years, is_transitional=bool(file.transitional))]
    if file.transitional:
        offers.append(transitional(years, held_prices(ledger, file.transitional, every_year, "transitional", False)))
    if file.transitional and file.transitional.lookback_from:
        band = held_prices(ledger, file.transitional, every_year, "transitional_lookback", True)
        offers.append(transitional_with_lookback(years, band))
    if shortfall:
        offers.append(fixed_for_five_years(ledger, file, years, shortfall))
    if all(test.passed or test.can_vary for test in tests):
        offers.append(fixed_for_ten_years(ledger, file, years, tests))
    discount_rate = ledger.read(file.discount_rate, "Discount rate")
    arrangements = [valued(offer, years, credits, discount_rate) for offer in offers]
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
