"""Works out each capacity year's Peak price and Flexible top-up, as steps of the graph (2024 review, chapter 2)."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from brcp.assumptions.procedures import CONVENTION
from brcp.errors import InputError, Refusal, raise_any
from brcp.graph.figure import Figure, Origin, constant
from brcp.graph.traits import Section, Traits
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.modelling.plausibility import review_steps
from brcp.pricing.benchmarks import Benchmarks
from brcp.pricing.curves import (
    FLEXIBLE_CURVES,
    Curve,
    Priced,
    capacity_price,
    curve_in_force,
    find_curve,
    shipped_curve,
    top_up,
)
from brcp.pricing.doubts import review_market
from brcp.pricing.outlook_file import OutlookFile, OutlookYear
from brcp.pricing.record import FIRST_FLEXIBLE_YEAR, NO_FLEXIBLE_YET, recorded_years
from brcp.pricing.supply import Credits, Supplies, Supply
from brcp.reading.dates import capacity_year

REVIEW = "Energy Policy WA's 2024 review"
USUAL_CPI = "usual_cpi"

_USUAL_CPI = 0.025


class PriceSteps(NamedTuple):
    """From a BRCP to the price on a curve, in $/MW/year. The target and credits are in MW."""

    curve: Curve
    brcp: Figure
    rct: Figure
    credits: Figure
    ratio: Figure
    multiplier: Figure
    price: Figure

    @property
    def priced(self) -> Priced:
        return Priced(
            self.curve, self.brcp.value, self.rct.value, self.credits.value, self.multiplier.value, self.price.value
        )


class MarketYear(NamedTuple):
    """A capacity year with its prices. `first` is the calendar year in which it starts.

    `brcp_from` is given, record or benchmark. `second_hand` has the keys of its second-hand figures.
    """

    first: int
    inputs: OutlookYear
    brcp_from: str
    unrounded: Figure
    supply: Supply
    peak: PriceSteps
    price_without_entry: Figure
    flexible: PriceSteps | None
    top_up: Figure
    second_hand: tuple[str, ...]

    @property
    def name(self) -> str:
        return capacity_year(self.first)

    @property
    def results(self) -> list[Figure]:
        """What a forecast gives for the year. The ratios and the entry move even where a price does not."""
        peak = [self.peak.price, self.peak.brcp, self.unrounded, self.peak.ratio]
        entry = [self.price_without_entry, self.supply.entered]
        flexible = [self.flexible.price, self.flexible.ratio] if self.flexible else []
        return [*peak, *entry, self.top_up, *flexible]


def market_years(
    inputs: Inputs,
    outlook: OutlookFile,
    benchmarks: Benchmarks,
    own_credits: Mapping[int, Credits],
    unlisted: Mapping[int, OutlookYear] | None = None,
) -> list[MarketYear]:
    """Each year in order, priced on its own curve or else the one in force.

    `own_credits` are those of a facility that the outlook's credits do not hold. `unlisted` are years on record that
    the outlook lacks.
    """
    supplies = Supplies(inputs, outlook, own_credits)
    years = []
    for first, year in sorted({**outlook.years, **(unlisted or {})}.items()):
        benchmarks.enter(year)
        years.append(_market_year(inputs, outlook, benchmarks, supplies, first, year))
    if outlook.entry and outlook.entry.most_a_year:
        require_every_year(years)
    _review_steps(inputs, years)
    for extra in outlook.extra_credits.values():
        if not any(node is extra.node for node in inputs.read_nodes):
            inputs.findings.append(extra.node.fault("unused", f"has no effect. {extra.kind.used_for}", "note"))
    return years


def _review_steps(inputs: Inputs, years: list[MarketYear]) -> None:
    """Compares each BRCP and Peak target that is given with its neighbours, unless a year is in doubt already."""
    if any(finding.code == "implausible" and finding.key.startswith("years.") for finding in inputs.findings):
        return
    by_key = {
        "brcp": {year.first: year.peak.brcp for year in years},
        "rct": {year.first: year.peak.rct for year in years},
        "flexible_brcp": {year.first: year.flexible.brcp for year in years if year.flexible},
    }
    for key, amounts in by_key.items():
        written = {year.first: value for year in years if (value := getattr(year.inputs, key))}
        review_steps(inputs, amounts, written)


def _market_year(
    inputs: Inputs, outlook: OutlookFile, benchmarks: Benchmarks, supplies: Supplies, first: int, year: OutlookYear
) -> MarketYear:
    name = capacity_year(first)
    recorded = recorded_years().get(first)
    read = partial(_given_or_recorded, inputs, outlook, first)

    flexible_brcp = None
    if year.brcp or recorded:
        brcp_from = "given" if year.brcp else "record"
        unrounded = brcp = read("brcp", "BRCP")
    else:
        brcp_from = "benchmark"
        unrounded, brcp, flexible_brcp = benchmarks.forecast(first, year)

    rct, credits = read("rct", "Target"), read("credits", "Credits")
    review_market(inputs, year.node, brcp, rct, credits)
    supply = supplies.on_record(credits) if recorded else supplies.forecast(first, rct, credits)
    curve = _curve(year, "curve", partial(curve_in_force, first))
    peak = _price_steps(curve, brcp, rct, supply.total, name, "Peak")
    without_entry = peak.price
    if outlook.entry and not recorded:
        _, price = capacity_price(curve, brcp, rct, supply.before_entry)
        label = f"Peak price without entry, {name}"
        without_entry = price.named(f"years.{name}.price_without_entry", label, Unit.PER_MW_YEAR, CONVENTION)

    flexible = None
    if year.flexible_rct and first < FIRST_FLEXIBLE_YEAR:
        inputs.warn(year.node, "before-flexible", NO_FLEXIBLE_YET)
    elif year.flexible_rct:
        flexible_brcp = read("flexible_brcp", "Flexible BRCP") if year.flexible_brcp else flexible_brcp or brcp
        rct, credits = read("flexible_rct", "Flexible target"), read("flexible_credits", "Flexible credits")
        review_market(inputs, year.node, flexible_brcp, rct, credits, may_be_empty=True)
        credits = credits if recorded else supplies.flexible(first, credits)
        curve = _curve(year, "flexible_curve", partial(shipped_curve, FLEXIBLE_CURVES[0]))
        flexible = _price_steps(curve, flexible_brcp, rct, credits, name, "Flexible")
    paid = top_up(flexible.price, peak.price) if flexible else constant(0)
    paid = paid.named(f"years.{name}.top_up", f"Flexible top-up, {name}", Unit.PER_MW_YEAR, f"{REVIEW}, section 2.3.5")

    taken = [key for key in ("brcp", "rct", "credits") if recorded and not getattr(year, key) and recorded.mark(key)]
    return MarketYear(
        first=first,
        inputs=year,
        brcp_from=brcp_from,
        unrounded=unrounded,
        supply=supply,
        peak=peak,
        price_without_entry=without_entry,
        flexible=flexible,
        top_up=paid,
        second_hand=(*_still_second_hand(year, peak, flexible), *taken),
    )


def _given_or_recorded(inputs: Inputs, outlook: OutlookFile, first: int, key: str, label: str) -> Figure:
    """A year's value from the file, or else from the record."""
    year = outlook.years.get(first)
    name = capacity_year(first)
    if year and (value := getattr(year, key)):
        source = year.source_for(value) or inputs.source_of_its_file(value)
        return inputs.read(value, f"{label}, {name}", source=source, yearly=True)
    recorded = recorded_years()[first]
    unit = Unit.PER_MW_YEAR if key == "brcp" else Unit.MW
    source = f"On record{recorded.mark(key)}"
    origin = Origin("record" if year else "data")  # only a year that the outlook lists can be changed
    return inputs.from_data(getattr(recorded, key), f"years.{name}.{key}", f"{label}, {name}", unit, source, origin)


def _still_second_hand(year: OutlookYear, peak: PriceSteps, flexible: PriceSteps | None) -> list[str]:
    """The keys marked second-hand, less those whose figures a scenario, an option or new plant has changed."""
    marks = year.node.child("second_hand")
    changed = {key for key, node in year.node.entries() if marks and node.place.file != marks.place.file}
    if year.credits and year.credits.number != peak.credits.value:
        changed.add("credits")
    if year.flexible_credits and flexible and year.flexible_credits.number != flexible.credits.value:
        changed.add("flexible_credits")
    return [key for key in year.second_hand if key not in changed]


def _price_steps(curve: Curve, brcp: Figure, rct: Figure, credits: Figure, year: str, product: str) -> PriceSteps:
    """The price of a product, Peak or Flexible, with a name for each step."""
    prefix = "flexible_" if product == "Flexible" else ""

    def step(figure: Figure, key: str, label: str, unit: Unit) -> Figure:
        return figure.named(f"years.{year}.{prefix}{key}", f"{product} {label}, {year}", unit, f"Curve {curve.name}")

    ratio = step(credits / rct, "ratio", "credits over target", Unit.RATE)
    multiplier = step(curve.multiplier(ratio), "multiplier", "multiplier", Unit.NUMBER)
    price = step(brcp * multiplier, "price", "price", Unit.PER_MW_YEAR)
    return PriceSteps(curve, brcp, rct, credits, ratio, multiplier, price)


def cpi(inputs: Inputs, year: MarketYear, key: str, reason: str) -> Figure:
    """A year's `forecast_cpi` or `actual_cpi`, as a fraction."""
    value = getattr(year.inputs, key)
    if value is None:
        raise InputError(year.inputs.node.fault("missing-key", f"is missing. {reason}", key=key))
    return inputs.read(value, f"{key.partition('_')[0].title()} CPI, {year.name}", source=year.inputs.source_for(value))


def forecast_cpi(inputs: Inputs, year: MarketYear | None) -> Figure:
    """A year's forecast CPI, as a fraction. By convention it is 2.5% where the outlook gives none."""
    if year and year.inputs.forecast_cpi:
        return cpi(inputs, year, "forecast_cpi", "")
    source = f"{CONVENTION}, at the middle of the RBA's inflation target"
    origin = Origin("convention", traits=Traits(section=Section.TRENDS))
    return inputs.from_data(_USUAL_CPI, USUAL_CPI, "CPI where none is forecast", Unit.RATE, source, origin)


def require_every_year(years: Sequence[MarketYear]) -> None:
    raise_any(
        year.inputs.node.fault("gap", f"follows {before.name}, with a gap. Add the years in between.")
        for before, year in pairwise(years)
        if year.first != before.first + 1
    )


def _curve(year: OutlookYear, key: str, usual: Callable[[], Curve]) -> Curve:
    node = year.node.child(key)
    try:
        return find_curve(getattr(year, key), node.place.folder) if node else usual()
    except Refusal as refusal:
        raise InputError((node or year.node).fault(refusal.code, str(refusal), key="" if node else key)) from None
