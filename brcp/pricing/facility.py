"""Builds a facility's model: what it is paid under each arrangement, and what it is worth as an investment."""

from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

from brcp.assumptions.loading import Layer, checked_block
from brcp.errors import Fault
from brcp.graph.figure import Figure, walk
from brcp.graph.traits import Role, Section
from brcp.graph.units import Unit
from brcp.method.resizing import keeping_its_unit_cost
from brcp.modelling.inputs import Inputs
from brcp.modelling.model import Builder, Choice
from brcp.modelling.unused import is_own_capital
from brcp.pricing.arrangements import (
    IF_INDEXED,
    Arrangement,
    Indexation,
    Offer,
    Valuation,
    fixed_for_five_years,
    fixed_for_ten_years,
    floating,
    transitional,
    transitional_with_lookback,
    valued,
)
from brcp.pricing.benchmarks import Benchmarks
from brcp.pricing.eligibility import Eligibility, five_year_test, ten_year_tests
from brcp.pricing.facility_credits import Sizing
from brcp.pricing.facility_file import FacilityFile, broken_facility_rules, cost_keys_in
from brcp.pricing.facility_review import review_band
from brcp.pricing.facility_years import FacilityYear, facility_years
from brcp.pricing.investment import Investment, investment_in
from brcp.pricing.market_model import MarketModel, finished
from brcp.pricing.market_years import MarketYear, market_years
from brcp.pricing.outlook import OUTLOOK
from brcp.pricing.record import recorded_years
from brcp.pricing.supply import Credits
from brcp.pricing.timeline import Timeline, timeline_of
from brcp.pricing.transitional import band_on_record, band_past_outlook, held_prices
from brcp.reading.dates import capacity_year
from brcp.reading.files import SHIPPED


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class FacilityModel(MarketModel):
    """A facility's model. `years` are its years within the outlook, and `life` all those that are valued.

    Its headline is the net present value if it has costs. Otherwise it is the present value of its capacity revenue,
    on the transitional band if it has one and else at the floating price.
    """

    noun = "facility"

    file: FacilityFile
    timeline: Timeline
    valuation: Valuation
    life: list[FacilityYear]
    sizing: Sizing
    credits: list[Credits]
    discount_rate: Figure
    arrangements: list[Arrangement]
    if_indexed: dict[str, Figure]  # each fixed arrangement's present value at CPI, where the file does not say
    tests: list[Eligibility]
    shortfall: Eligibility | None
    investment: Investment | None
    value_if_extra: float | None = None  # in $, where a new facility does not say whether it is in the supply

    @property
    def span(self) -> str:
        return f"{self.life[0].name} to {self.life[-1].name}"

    @property
    def valued_from(self) -> int:
        return self.timeline.valued_from

    @property
    def has_sunk_capital(self) -> bool:
        return self.investment is not None and self.investment.is_sunk

    @property
    def carries_on_a_given_brcp(self) -> bool:
        """Whether it runs past the outlook, whose last BRCP is given and so sets those of the later years."""
        return self.life[-1].is_past_outlook and self.years[-1].brcp_from == "given"

    @property
    def best(self) -> Arrangement:
        """The open arrangement that is worth most. Floating wins a tie."""
        open_to_it = [arrangement for arrangement in self.arrangements if arrangement.available.value]
        return max(open_to_it, key=lambda arrangement: round(arrangement.present_value.value, 2))

    @property
    def value(self) -> Figure:
        """What the facility is worth on its best open arrangement, net of its costs if it gives them."""
        return self.investment.net_present_value if self.investment else self.best.present_value

    def size_of(self, unit: Unit, figure: Figure) -> float:
        return self.sizing.roughly(unit)

    def why_unused(self, figure: Figure) -> str:
        if self.timeline.is_capital_sunk and (is_own_capital(figure) or figure.path == "facility.financing_years"):
            return f"The facility started before {capacity_year(self.valued_from)}, so its capital is sunk."
        if _is_own_size(figure):
            return "The facility's credits are given, and neither they nor any cost follows from its size."
        return super().why_unused(figure)

    def why_size_is_free(self, size: Figure, old: Figure) -> str:
        capital = self.investment.capital if self.investment and not self.investment.is_sunk else None
        if size not in (self.sizing.power, self.sizing.energy) or size not in self.reached:
            return ""
        if not capital or not capital.value or size in walk([capital]):
            return ""
        costs = [self.figures[written.path] for written in self.file.facility.capital.values()]
        largest = max(costs, key=lambda cost: cost.value)
        per, what = ("kWh", "storage") if size.unit is Unit.MWH else ("kW", "power")
        advice = keeping_its_unit_cost(size, old, largest.name, largest)
        return f"No capital cost is given per {per}, so no cost follows the {what}. {advice}."

    def advice_on_unused(self, figure: Figure, old: Figure | None) -> str | None:
        if self.timeline.is_capital_sunk and is_own_capital(figure) and not figure.value:
            return None
        if not _is_own_size(figure):
            return super().advice_on_unused(figure, old)
        if old is None or any(change.path == "facility.capacity_credits" for change in self.changes):
            return None
        return "Change facility.capacity_credits too."


def _is_own_size(figure: Figure) -> bool:
    return figure.role is Role.SIZE and figure.traits.section is Section.FACILITY


def _facility(layer: Layer) -> FacilityModel:
    file = checked_block(FacilityFile, layer, broken_facility_rules)
    model = _valued(layer, file, is_in_supply=file.facility.in_supply is not False)
    is_all_on_record = all(year.first in recorded_years() for year in model.years)
    if file.facility.in_supply is not None or not file.facility.new or is_all_on_record:
        return model
    extra = _valued(layer, file, is_in_supply=False)
    return replace(model, value_if_extra=extra.value.value).with_findings([_unstated_basis(model, extra)])


FACILITY = Builder(FacilityFile, _facility, extends=OUTLOOK)


class _Worth(NamedTuple):
    """The figures that say what a facility is worth, as a model names them. `shown` are others that results give."""

    headline: Figure
    results: list[Figure]
    better: dict[str, int]
    net_values: list[Figure]
    shown: list[Figure]


def _valued(layer: Layer, file: FacilityFile, is_in_supply: bool) -> FacilityModel:
    inputs = Inputs(layer, FacilityFile)
    timeline = timeline_of(file)
    sizing = Sizing(inputs, file, file.facility.first_year or timeline.priced[0])
    held = {first: sizing.credits_in(first) for first in timeline.priced}
    benchmarks = Benchmarks(inputs, file)
    market = market_years(inputs, file, benchmarks, {} if is_in_supply else held, timeline.unlisted)
    priced = facility_years(inputs, file, benchmarks, market, timeline.priced)
    life = priced[timeline.years_before_the_value :]
    years = [year.market for year in life if not year.is_past_outlook]

    tests = ten_year_tests(inputs, file, sizing, held)
    first = priced[0]
    shortfall = five_year_test(first.market, held[first.first].peak, is_in_supply) if file.facility.new else None
    offers, if_indexed = _offers(inputs, file, market, priced, shortfall, tests)
    discount_rate = inputs.read(file.discount_rate, "Discount rate")
    refunds = inputs.read(file.facility.refunds, "Refunds") if file.facility.refunds else None
    valuation = Valuation(life, [held[year.first] for year in life], refunds, discount_rate, timeline.wait)
    arrangements = [valued(offer, valuation) for offer in offers]
    indexed = {key: valued(offer, valuation).present_value for key, offer in if_indexed.items()}
    inputs.findings += review_band(file, life[0].first)
    sizing.review(years)
    investment = None
    if cost_keys_in(file.facility.node):
        investment = investment_in(inputs, file.facility, sizing, timeline, valuation, arrangements)

    worth = _worth(file, arrangements, investment)
    results = [*worth.results, *indexed.values()]
    return FacilityModel(
        **finished(inputs, benchmarks, years, [*results, *worth.shown, sizing.power]),
        builder=FACILITY,
        headline=worth.headline,
        results=[*results, *(test.outcome for test in tests), *chain.from_iterable(map(_moving, years))],
        better=worth.better,
        net_values=worth.net_values,
        by_year={arrangement.label: _revenue_by_year(life, arrangement) for arrangement in arrangements},
        choices=[
            Choice(arrangement.key, arrangement.label, arrangement.present_value, arrangement.available)
            for arrangement in arrangements
        ],
        chosen=investment.best if investment else None,
        file=file,
        years=years,
        timeline=timeline,
        valuation=valuation,
        life=life,
        sizing=sizing,
        credits=valuation.credits,
        discount_rate=discount_rate,
        arrangements=arrangements,
        if_indexed=indexed,
        tests=tests,
        shortfall=shortfall,
        investment=investment,
    )


def _offers(
    inputs: Inputs,
    file: FacilityFile,
    market: list[MarketYear],
    life: list[FacilityYear],
    shortfall: Eligibility | None,
    tests: list[Eligibility],
) -> tuple[list[Offer], dict[str, Offer]]:
    """Every arrangement that a facility could have, and each fixed one at CPI if the file does not say how it rises."""
    offers = [floating(life, is_transitional=bool(file.transitional)), *_on_the_band(inputs, file, market, life)]
    stated = file.fixed_price.indexation if file.fixed_price else None
    offers += _fixed_offers(Indexation(inputs, stated or "none"), life, shortfall, tests)
    tried = [] if stated else _fixed_offers(Indexation(inputs, "cpi", is_tried=True), life, shortfall, tests)
    return offers, {offer.key.removesuffix(IF_INDEXED): offer for offer in tried}


def _worth(file: FacilityFile, arrangements: list[Arrangement], investment: Investment | None) -> _Worth:
    present_values = [arrangement.present_value for arrangement in arrangements]
    results = [*present_values, *(arrangement.available for arrangement in arrangements)]
    if not investment:
        usual = "transitional" if file.transitional else "floating"
        headline = next(arrangement.present_value for arrangement in arrangements if arrangement.key == usual)
        return _Worth(headline, results, {figure.name: 1 for figure in present_values}, [], [])
    net_values = [investment.net_present_value, *investment.by_arrangement.values()]
    better = {figure.name: 1 for figure in (*present_values, *net_values, investment.rate_of_return)}
    return _Worth(
        headline=investment.net_present_value,
        results=[*net_values, investment.break_even_price, *results],
        better=better | {investment.break_even_price.name: -1},
        net_values=net_values,
        shown=[investment.capital, investment.rate_of_return, *chain(*investment.cash_flows)],
    )


def _revenue_by_year(life: list[FacilityYear], arrangement: Arrangement) -> dict[str, Figure]:
    return {year.name: paid.revenue for year, paid in zip(life, arrangement.payments, strict=True)}


def _fixed_offers(
    indexation: Indexation, life: list[FacilityYear], shortfall: Eligibility | None, tests: list[Eligibility]
) -> list[Offer]:
    """The fixed prices that are open to a facility, or that other numbers could open."""
    offers = [fixed_for_five_years(indexation, life, shortfall)] if shortfall else []
    if all(test.passed or test.can_vary for test in tests):
        offers.append(fixed_for_ten_years(indexation, life, tests))
    return offers


def _moving(year: MarketYear) -> list[Figure]:
    """A year's figures that move even where its price stays on a flat part of the curve, or within a rounding step."""
    return [year.unrounded, year.peak.ratio, year.top_up]


def _on_the_band(inputs: Inputs, file: FacilityFile, market: list[MarketYear], life: list[FacilityYear]) -> list[Offer]:
    """Gives the arrangements of a facility on the transitional band.

    A file's own band is given for the outlook's first year, so it is carried through any years before the facility's.
    Years before the outlook take the band on record.
    """
    band = file.own_band
    if not band:
        return [transitional(life, band_on_record(inputs, market, life))] if file.transitional else []
    listed = [year for year in market if year.first >= min(file.years)]
    earlier = [year for year in life if year.first < listed[0].first]
    on_record = band_on_record(inputs, market, earlier) if earlier else {}

    def prices(name: str, with_lookback: bool) -> dict[int, Figure]:
        held = held_prices(inputs, band, listed, with_lookback)
        held |= band_past_outlook(inputs, band, held, life, name)
        return on_record | {first: held_year.price for first, held_year in held.items()}

    offers = [transitional(life, prices("transitional", with_lookback=False))]
    if band.lookback_from:
        offers.append(transitional_with_lookback(life, prices("transitional_lookback", with_lookback=True)))
    return offers


def _unstated_basis(model: FacilityModel, other: FacilityModel) -> Fault:
    """Says that a new facility is taken to be in the supply already, and what it is worth if it is not.

    A shipped outlook holds no user's facility, so on its credits this is a warning.
    """
    what = "net present value" if model.investment else "present value"
    message = (
        "The outlook's credits are taken to hold this facility already. If it is extra to them, its "
        f"{what} is ${other.value.value:,.0f}. Say which with facility.in_supply: yes or no."
    )
    written = next(year.inputs.credits for year in model.years if year.first not in recorded_years())
    assert written
    paths = [file.path.resolve() for file in model.layer.files if file.name == written.node.place.file]
    is_shipped = any(path.is_relative_to(SHIPPED.resolve()) for path in paths)
    return model.file.facility.node.fault("supply-basis", message, "warning" if is_shipped else "note", "in_supply")
