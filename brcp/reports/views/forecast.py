"""An outlook's years: the BRCP, where it comes from, and the price that it pays."""

from typing import Any, NamedTuple

from brcp.graph.figure import Figure
from brcp.graph.traits import Section
from brcp.graph.units import Unit
from brcp.pricing.market_model import MarketModel
from brcp.pricing.market_years import MarketYear
from brcp.pricing.record import recorded_years
from brcp.reading.dates import capacity_year
from brcp.reports.document import Cell, Document, LineChart, Number, Row, Series, Table, shown
from brcp.reports.views.description import describe
from brcp.reports.views.input_changes import change_lines, changes_json
from brcp.reports.views.outlook_standing import caution
from brcp.reports.wording import as_given, dollars, in_prose

_EARLIER_YEARS_CHARTED = 3
_FROM = {"given": "given", "record": "record", "benchmark": "forecast"}


class ForecastYear(NamedTuple):
    """One year of a forecast.

    Prices are in $/MW/year, and the target and credits in MW. `brcp_from` is given, record or benchmark. `entry` is the
    MW that has entered so far, which `credits` includes.
    """

    capacity_year: str
    brcp: float
    unrounded: float
    brcp_from: str
    rct: float
    credits: float
    multiplier: float
    price: float
    top_up: float
    curve: str
    flexible_price: float | None
    second_hand: list[str]
    entry: float
    price_without_entry: float


def forecast_year(year: MarketYear) -> ForecastYear:
    return ForecastYear(
        capacity_year=year.name,
        brcp=year.peak.brcp.value,
        unrounded=year.unrounded.value,
        brcp_from=year.brcp_from,
        rct=year.peak.rct.value,
        credits=year.peak.credits.value,
        multiplier=year.peak.multiplier.value,
        price=year.peak.price.value,
        top_up=year.top_up.value,
        curve=year.peak.curve.name,
        flexible_price=year.flexible.price.value if year.flexible else None,
        second_hand=list(year.second_hand),
        entry=year.supply.entered.value,
        price_without_entry=year.price_without_entry.value,
    )


def forecast_document(outlook: MarketModel) -> Document:
    about = describe(outlook)
    lead = [
        headline_sentence(outlook),
        *entry_sentences(outlook),
        *change_lines(outlook, most_changed_price(outlook)),
        *caution(outlook),
        *about.standing,
    ]
    return Document(about.heading, lead, [*forecast_tables(outlook), *_trend_tables(outlook)], about.footnotes)


def _trends_used(outlook: MarketModel) -> list[Figure]:
    return [figure for figure in outlook.settable.values() if figure.traits.section is Section.TRENDS]


def _trend_tables(outlook: MarketModel) -> list[Table]:
    rows = [
        Row(trend.label, [as_given(trend.value, trend.unit), trend.source], trend.path)
        for trend in _trends_used(outlook)
    ]
    return [Table("trends", "The trends of the benchmark's costs", ["A year", "Source"], rows)] if rows else []


def most_changed_price(outlook: MarketModel) -> Figure:
    """The Peak price of the year that differs most from the base's. Among equals it is the latest."""
    before = outlook.base.figures if outlook.base else {}
    prices = [year.peak.price for year in reversed(outlook.years)]
    differences = {price: abs(price.value - before[price.name].value) for price in prices if price.name in before}
    return max(prices, key=lambda price: differences.get(price, 0))


def headline_sentence(outlook: MarketModel) -> str:
    first, last = outlook.years[0], outlook.years[-1]
    if first is last:
        return f"The Peak price is {dollars(last.peak.price.value)} per MW a year in {last.name}."
    return (
        f"The Peak price goes from {dollars(first.peak.price.value)} per MW a year in {first.name} to "
        f"{dollars(last.peak.price.value)} in {last.name}."
    )


def entry_sentences(outlook: MarketModel) -> list[str]:
    """How much plant must enter, and the upper bound if none does."""
    if not outlook.file.entry:
        return []
    last = outlook.years[-1]
    if not last.supply.entered.value:
        return ["No new plant needs to enter."]
    return [
        f"That needs {in_prose(last.supply.entered.value, Unit.MW, 0)} of new plant by {last.name}. If none entered, "
        f"the price then would be {dollars(last.price_without_entry.value)}, which is an upper bound."
    ]


def _entry_table(outlook: MarketModel) -> Table:
    rows = []
    for year in outlook.years:
        if year.first not in recorded_years():
            sizes = [shown(year.supply.before_entry, 0), shown(year.supply.entered, 0)]
            rows.append(Row(year.name, [*sizes, shown(year.peak.price), shown(year.price_without_entry)], year.name))
    columns = ["Credits before entry", "Entry so far", "Price", "Price without entry"]
    return Table("entry", "New entry", columns, rows, corner="Year")


def forecast_tables(outlook: MarketModel) -> list[Table]:
    def marked(year: MarketYear, key: str, figure: Figure) -> Number:
        return Number(figure.value, figure.unit, 0, second_hand=key in year.second_hand, figure=figure)

    prices, flexible = [], []
    for year in outlook.years:
        peak = year.peak
        cells: list[Cell] = [
            _FROM[year.brcp_from],
            marked(year, "brcp", peak.brcp),
            marked(year, "rct", peak.rct),
            marked(year, "credits", peak.credits),
            shown(peak.multiplier, 3),
            shown(peak.price),
        ]
        prices.append(Row(year.name, cells, year.name))
        if steps := year.flexible:
            sizes = marked(year, "flexible_rct", steps.rct), marked(year, "flexible_credits", steps.credits)
            flexible.append(
                Row(year.name, [*sizes, shown(steps.multiplier, 3), shown(steps.price), shown(year.top_up)], year.name)
            )
    tables = [
        Table(
            "prices",
            "The Peak price",
            ["BRCP is", "BRCP", "Target", "Credits", "Multiplier", "Price"],
            prices,
            corner="Year",
        )
    ]
    if outlook.file.entry and any(year.first not in recorded_years() for year in outlook.years):
        tables.append(_entry_table(outlook))
    if flexible:
        note = "Flexible credits are paid only the top-up: the excess over the Peak price."
        tables.append(
            Table(
                "flexible",
                "The Flexible price",
                ["Target", "Credits", "Multiplier", "Price", "Top-up"],
                flexible,
                [note],
                "Year",
            )
        )
    return tables


def forecast_chart(outlook: MarketModel) -> LineChart:
    """Charts the BRCP and the price by year.

    The last years on record lead in. Whatever is not on record is drawn as forecast.
    """
    start = outlook.years[0].first
    earlier = [year for year in recorded_years().values() if start - _EARLIER_YEARS_CHARTED <= year.first < start]
    first = earlier[0].first if earlier else start
    brcps = {year.first: year.brcp for year in earlier} | {year.first: year.peak.brcp.value for year in outlook.years}
    prices = {year.first: year.price for year in earlier} | {
        year.first: year.peak.price.value for year in outlook.years
    }
    unrecorded = [
        year.first for year in outlook.years if year.brcp_from != "record" or year.inputs.rct or year.inputs.credits
    ]
    lines = [("Reserve Capacity Price", "paid", prices), ("BRCP", "brcp", brcps)]
    if outlook.file.entry:
        bounds = {year.first: year.price_without_entry.value for year in outlook.years}
        lines.append(("Price without entry (upper bound)", "without_entry", bounds))
    return LineChart(
        title=describe(outlook).title,
        x_label="Capacity year",
        y_label="$/MW/year",
        series=[
            Series(name, [(year - first, value) for year, value in values.items()], colour=colour)
            for name, colour, values in lines
        ],
        categories=[capacity_year(year) for year in range(first, outlook.years[-1].first + 1)],
        forecast_from=min(unrecorded) - first if unrecorded else None,
    )


def forecast_json(outlook: MarketModel) -> dict[str, Any]:
    about = describe(outlook)
    return {
        "years": [forecast_year(year)._asdict() for year in outlook.years],
        "trends": [
            {"path": trend.path, "rate": trend.value, "source": trend.source} for trend in _trends_used(outlook)
        ],
        "flat_costs": [path for path, cost in outlook.costs.items() if cost.flat_years and not cost.moving_years],
        "changes": changes_json(outlook),
        "notes": [*entry_sentences(outlook), *caution(outlook), *about.standing, *about.footnotes],
        **about.identity,
    }
