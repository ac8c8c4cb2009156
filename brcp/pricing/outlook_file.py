"""The keys of a file of capacity years, whether the record or a forecast."""

from collections.abc import Iterator
from typing import Annotated

from brcp.assumptions.year_file import CORRELATIONS, UNCERTAINTY, YearFile
from brcp.errors import Fault, Refusal
from brcp.graph.traits import Role, Section
from brcp.graph.units import Bounds, Unit
from brcp.pricing.record import recorded_years
from brcp.reading.blocks import Block, BlockOr, about, missing
from brcp.reading.dates import read_year_span
from brcp.reading.declarations import ChangesTo
from brcp.reading.fields import (
    NUMBER_KEYS,
    YES_OR_NO,
    Format,
    Name,
    Reads,
    Text,
    Value,
    YearSpan,
    number,
    read_keys,
)
from brcp.reading.numbers import CREDITS, NO_VALUE, PAID_PRICE, POSITIVE, PRICE, TARGET, TREND, Kind
from brcp.reading.tree import Mapping, Node, Scalar, years_in

LAST_TRANSITIONAL_YEAR = 2030  # the band lasts for the ten cycles from 2019 to 2028 (second-hand)
EXTRA_CREDITS = Kind(
    Unit.MW,
    Bounds(-100_000, 100_000),
    role=Role.MARKET_CHANGE,
    used_for="It counts only in years that the result covers, and that are not on record.",
).plausibly(5, 5_000)
_SHARE_OF_TARGET = Kind(Unit.RATE, Bounds(0.5, 1.5), role=Role.MARKET_QUANTITY).plausibly(0.7, 1.3)
_LONG_RUN = _SHARE_OF_TARGET.counting("It counts only for a facility whose life runs past the outlook's last year.")
_YEARLY_ENTRY = CREDITS.plausibly(20, 10_000)
HOURS = Kind(Unit.HOURS, POSITIVE)
REQUIRED_HOURS = HOURS.plausibly(1, 24)
YEARLY_INDEX = TREND.plausibly(0.001, 0.15)
_STORAGE_HOURS = REQUIRED_HOURS.counting(
    "It sets a storage facility's credits and its ten-year test. To change the benchmark battery, change its costs."
)
_FORECAST_CPI = YEARLY_INDEX.counting(
    "It only indexes a transitional band until that ends, or a fixed price with indexation: cpi."
)
_ACTUAL_CPI = YEARLY_INDEX.counting("It only corrects the next year's transitional band, under lookback_from.")
_BAND_LIMIT = PRICE.counting(
    "The band counts only up to transitional.last_year, and in years whose price is not on record."
)
_CPI_ERROR = TREND.counting("It only counts with transitional.lookback_from.")
_COST_TREND = TREND.counting(
    "A trend counts only for costs that have no trend of their own, in years whose BRCP is forecast."
)


def one_or_by_year(one: Reads, form: str, advice: str) -> Reads:
    """Reads one number, or numbers by the first year in which each applies. One number applies from year 0."""

    def read(node: Node) -> dict[int, Value]:
        if not isinstance(node, Mapping) or not node.keys().isdisjoint(NUMBER_KEYS):
            return {0: one.read(node)}
        if not node:
            raise Refusal("no-value", NO_VALUE)
        if years_in(node) < len(node):
            raise Refusal("wrong-form", f"needs {form}. {advice}")
        values = read_keys(node, dict.fromkeys(node, one.read))
        return dict(sorted((read_year_span(year), value) for year, value in values.items()))

    return Reads(read, {"anyOf": [one.schema, {"type": "object", "additionalProperties": one.schema}]}, form, one.kind)


_TREND = one_or_by_year(
    number(_COST_TREND), "a rate, or rates by year", "Write a longer path as one key: capital.plant: 3%."
)
_EXTRA_CREDITS = one_or_by_year(
    number(EXTRA_CREDITS), "MW, or MW by year", "Write it like {2030/31: 600, 2032/33: 200}."
)
_ANY_VALUE = Reads(lambda node: node, {}, "a value, as in a scenario")
Changes = Annotated[dict[str, Annotated[Node, _ANY_VALUE]], ChangesTo(YearFile)]


class Benchmark(Block):
    """The determination that later years' BRCPs are forecast from. A name written alone is its `file`."""

    file: Name = about("A year's name, or its path from this file.")
    set: Changes = about("Changes to it, by the path of each input.", {})

    @classmethod
    def short_form_key(cls, node: Scalar) -> str:
        return "file"


class OutlookYear(Block):
    """One capacity year."""

    brcp: Annotated[Value | None, number(PRICE)] = about(
        "The Peak BRCP. Unless given, the record's or else the benchmark's.", None
    )
    rct: Annotated[Value | None, number(TARGET)] = about(
        "The Peak Reserve Capacity Target. The record's unless given.", None
    )
    credits: Annotated[Value | None, number(CREDITS)] = about(
        "All Peak credits in the market. The record's unless given.", None
    )
    benchmark: Benchmark | None = about("Another benchmark from this year on, trended from its own cycle.", None)
    set: Changes = about("Changes to the benchmark from this year on, by the path of each input.", {})
    storage_hours: Annotated[Value | None, number(_STORAGE_HOURS)] = about(
        "The storage duration requirement from this year on.", None
    )
    curve: Name | None = about("A curve's name, or its path from this file. The one in force unless given.", None)
    flexible_rct: Annotated[Value | None, number(TARGET)] = about("The Flexible target.", None)
    flexible_credits: Annotated[Value | None, number(CREDITS)] = about("All Flexible credits.", None)
    flexible_brcp: Annotated[Value | None, number(PRICE)] = about(
        "The benchmark's, or else the Peak BRCP, unless given.", None
    )
    flexible_curve: Name | None = about("flexible-2025 unless given.", None)
    forecast_cpi: Annotated[Value | None, number(_FORECAST_CPI)] = about("The forecast that indexes this year.", None)
    actual_cpi: Annotated[Value | None, number(_ACTUAL_CPI)] = about("What that CPI turned out to be.", None)
    published_price: Annotated[Value | None, number(PAID_PRICE)] = about("The Peak price. Only shown.", None)
    published_transitional_price: Annotated[Value | None, number(PAID_PRICE)] = about("Only shown.", None)
    published_flexible_price: Annotated[Value | None, number(PAID_PRICE)] = about("Only shown.", None)
    second_hand: list[Text] = about("The keys whose figures are second-hand.", [])
    inferred: list[Text] = about("The keys whose figures were worked back from a published result.", [])
    source: Text | None = about("Where the figures come from.", None)


class Band(Block):
    """The transitional band in the first year, and the proposed lookback."""

    floor: Annotated[Value, number(_BAND_LIMIT)] = about("The lowest price.")
    ceiling: Annotated[Value, number(_BAND_LIMIT)] = about("The highest price.")
    last_year: YearSpan = about(
        "The band's last year, after which the price floats. 2030/31 unless given.", LAST_TRANSITIONAL_YEAR
    )
    lookback_from: YearSpan | None = about("The first year of the lookback, if it is to be shown.", None)
    earlier_cpi_error: Annotated[Value | None, number(_CPI_ERROR)] = about(
        "With a lookback: actual less forecast CPI, summed from 2019 up to the first year.", None
    )


_BAND = BlockOr(Band, YES_OR_NO, lambda node: isinstance(node, Scalar))


class NewEntry(Block):
    """New plant that enters when the market would otherwise be short."""

    fills_to: Annotated[Value, number(_SHARE_OF_TARGET)] = about(
        "New plant enters until credits are this share of the target."
    )
    from_: YearSpan | None = about(
        "The first year of entry. The first that is not on record, unless given.", None, alias="from"
    )
    most_a_year: Annotated[Value | None, number(_YEARLY_ENTRY)] = about("The most MW that can enter in a year.", None)


class OutlookFile(Block):
    """Capacity years, past or forecast."""

    format: Format = about("The version of the file format.", 1)
    title: Text | None = about("The heading of results.", None)
    source: Text | None = about("Where the figures come from.", None)
    standing: Text | None = about("A caution for the top of its forecast, a facility's value and their reports.", None)
    extends: Text | None = about("An outlook or a facility to take all else from, by name or path.", None)
    benchmark: Benchmark | None = about("The determination that BRCPs are forecast from.", None)
    trends: Annotated[dict[str, Annotated[dict[int, Value], _TREND]], Section.TRENDS] = about(
        "A year's change in the costs under each path. A trend on one item overrides the trend on its group.", {}
    )
    extra_credits: Annotated[dict[int, Value], _EXTRA_CREDITS, Section.ENTRY] = about(
        "Added to the credits of years that are not on record. Each year's amount holds until the next, "
        "and a negative one is a retirement.",
        {},
    )
    entry: Annotated[NewEntry | None, Section.ENTRY] = about("New plant that enters in response to a shortage.", None)
    long_run: Annotated[Value | None, number(_LONG_RUN), Section.ENTRY] = about(
        "Credits over the target past the last year, for a facility's life. 100% unless given.", None
    )
    years: Annotated[dict[YearSpan, OutlookYear], Section.YEARS] = about(
        "Each capacity year, as 2029/30.", min_length=1
    )
    transitional: Annotated[Band | bool | None, _BAND, Section.TRANSITIONAL] = about(
        "Whether a facility is on the band for plant from before 2019. Yes is the band on record, or give your own.",
        None,
    )
    uncertainty: dict[str, Text] = about(UNCERTAINTY, {})
    correlations: dict[str, Text] = about(CORRELATIONS, {})

    @property
    def own_band(self) -> Band | None:
        """The transitional band, if the file gives its floor and ceiling."""
        return self.transitional if isinstance(self.transitional, Band) else None


def broken_year_rules(tree: Mapping) -> Iterator[Fault]:
    has_benchmark = "benchmark" in tree
    for name, year in sorted(tree.section("years").items()):
        has_benchmark = has_benchmark or year.child("benchmark") is not None
        if isinstance(year, Mapping) and not any(
            recorded.name == name.replace("-", "/") for recorded in recorded_years().values()
        ):
            yield from (
                fault for key in ("rct", "credits") for fault in missing(year, key, "This year is not on record.")
            )
            if not has_benchmark:
                yield from missing(
                    year, "brcp", "This year is not on record. Give it, or a benchmark to forecast it from."
                )
        if not has_benchmark and (changes := year.child("set")) is not None:
            yield changes.fault("misplaced-key", "changes the benchmark, but there is none yet. Add one.")
        if isinstance(year, Mapping) and any(key.startswith("flexible_") for key in year):
            yield from missing(year, "flexible_rct", "A Flexible price needs its target and its credits.")
            yield from missing(year, "flexible_credits", "A Flexible price needs its target and its credits.")
    if "trends" in tree and not has_benchmark:
        yield tree["trends"].fault("misplaced-key", "move a benchmark's costs, but there is none. Add one.")
    band = tree.section("transitional")
    if "lookback_from" in band:
        yield from missing(band, "earlier_cpi_error", "The first year catches it up. Write 0% for none.")
