"""The whole determination, in a determination's order, as sections for the HTML and Markdown reports."""

from collections.abc import Sequence
from typing import NamedTuple

from brcp import __version__
from brcp.analysis.comparison import Comparison, compare, describe_plant
from brcp.analysis.sensitivity import tornado
from brcp.figures.units import Unit
from brcp.method.calculation import Calculation
from brcp.method.published import check_published
from brcp.modelling.model import Model
from brcp.pricing.curves import nearest_curve
from brcp.pricing.history import history
from brcp.pricing.outlook import record
from brcp.pricing.quotes import benchmark_of, quote
from brcp.pricing.record import published_price, recorded_years
from brcp.reading.dates import capacity_year
from brcp.reports.document import BarChart, Chart, Span, Table
from brcp.reports.views import determination as stages
from brcp.reports.views import side_by_side as compared
from brcp.reports.views.changes import figures_used, flexible_change, headline_change, largest_cause
from brcp.reports.views.curves import breakpoint_table, curve_chart
from brcp.reports.views.history import history_chart
from brcp.reports.views.inputs import departures_table, files_table, inputs_table
from brcp.reports.views.published import RULE, published_table
from brcp.reports.views.sensitivity import tornado_chart, tornado_table
from brcp.reports.views.standing import DISCLAIMER, chart_name, standing, title
from brcp.reports.wording import dollars, in_prose, percent, whole_number

_CHARTED_COMPONENTS = 18
_RANKED_INPUTS = 15


class Picture(NamedTuple):
    name: str
    chart: Chart


class Section(NamedTuple):
    key: str
    title: str
    blocks: Sequence[str | Table | Picture]


class Report(NamedTuple):
    """`marks` say that it is a draft or a scenario."""

    title: str
    subtitle: str
    marks: list[str]
    disclaimer: str
    sections: list[Section]


def build_report(calculation: Calculation, prior: Calculation | None) -> Report:
    comparison = compare(prior, calculation) if prior else None
    sections = [
        _summary(calculation, comparison),
        _plant(calculation),
        _capital(calculation),
        _fixed_om(calculation),
        Section("wacc", "Cost of capital", [stages.wacc_table(calculation, prior)]),
        _comparison(calculation, comparison),
        sensitivity_section(calculation),
        _curve(calculation),
        _departures(calculation),
        _inputs(calculation),
        Section("provenance", "Program and files", [f"Made with brcp {__version__}.", files_table(calculation, prior)]),
    ]
    subtitle = f"Capacity year {calculation.capacity_year}, procedure {calculation.assumptions.procedure.name}"
    marks = [*([] if calculation.status == "final" else [calculation.status.upper()]), *standing(calculation)]
    return Report(title(calculation), subtitle, marks, DISCLAIMER, sections)


def _summary(calculation: Calculation, comparison: Comparison | None) -> Section:
    name = "Peak Benchmark" if calculation.flexible_price else "Benchmark"
    price = published_price(calculation)
    start = "On these inputs the" if price == calculation.price.value else "The published"
    sentences = [
        f"{start} {name} Reserve Capacity Price (BRCP) for {calculation.capacity_year} is {dollars(price)} "
        f"per MW a year."
    ]
    if flexible := calculation.flexible_price:
        sentences.append(f"The Flexible BRCP is {dollars(flexible.value) if calculation.flexible else 'the same'}.")
    if comparison:
        old, old_name = comparison.old, chart_name(comparison.old)
        sentences.append(f"The price is {headline_change(old, calculation, old_name)}.")
        sentences += [
            *flexible_change(comparison, old_name),
            *figures_used(old, calculation),
            *largest_cause(comparison),
        ]
    table = stages.price_table(calculation, comparison.old if comparison else None)
    blocks: list[str | Table | Picture] = [" ".join(sentences), *(comparison.cautions if comparison else [])]
    return Section(
        "price",
        "The price",
        [
            *blocks,
            table._replace(title="How the price is made up"),
            Picture("components", component_chart(calculation)),
        ],
    )


def component_chart(calculation: Calculation) -> BarChart:
    plant, price = calculation.peak, calculation.unrounded.value
    paths = [line.cost.path for line in plant.item_lines("")]
    parts = [
        (
            plant.lines[path].cost.figure.label,
            plant.lines[path].share.value * price,
            "Fixed O&M" if path.startswith("fixed_om") else "Capital, annualised",
        )
        for path in [*paths, "capital.financing"]
    ]
    parts.sort(key=lambda part: -part[1])
    parts, rest = parts[:_CHARTED_COMPONENTS], parts[_CHARTED_COMPONENTS:]
    for group in dict.fromkeys(group for _, _, group in rest):
        parts.append((f"Other: {group}", sum(value for _, value, each in rest if each == group), group))
    if plant.terms.market_earnings:
        taken = plant.lines["capital.net_annualised"].per_mw.value - plant.lines["capital.annualised"].per_mw.value
        parts.append(("Market earnings", taken, "Earnings"))
    rows = [(label, whole_number(value)) for label, value, _ in parts]
    spans = [Span(row, 0, value, group) for row, (_, value, group) in enumerate(parts)]
    return BarChart(f"The {chart_name(calculation)} BRCP by component", "$/MW/year, before rounding", rows, spans)


def _plant(calculation: Calculation) -> Section:
    plant, procedure = calculation.peak, calculation.assumptions.procedure
    basis = "net of its expected market earnings" if plant.terms.market_earnings else "gross of any market earnings"
    text = (
        f"The benchmark is a notional new plant: {describe_plant(calculation)}. It can expect "
        f"{in_prose(plant.size.credits.value, Unit.MW, 2 if plant.size.credits.value % 1 else 0)} of "
        f"capacity credits. Its cost is taken {basis}, "
        f"under the procedure's {procedure.title}."
    )
    blocks: list[str | Table] = [text]
    if calculation.flexible:
        blocks.append(f"The Flexible BRCP rests on another plant: {calculation.flexible.technology}.")
    if plant.location:
        blocks += [f"The cheapest location is {plant.location}.", *stages.location_tables(calculation)]
    return Section("plant", "The benchmark plant", blocks)


def _capital(calculation: Calculation) -> Section:
    plant = calculation.peak
    text = (
        f"The plant costs {dollars(plant.steps.capital.value)} with financing. Over "
        f"{in_prose(plant.terms.annuity_years.value, Unit.YEARS)} at a WACC of {percent(plant.terms.wacc.value)}"
        f"{f', with a tilt of {plant.terms.tilt.value:g},' if plant.terms.tilt.value != 1 else ''} "
        f"that is {dollars(plant.steps.annualised.value)} a year."
    )
    tables = [*stages.stage_tables(calculation, None, "capital"), stages.annuity_table(calculation, None)]
    return Section("capital", "Capital cost", [text, *tables])


def _fixed_om(calculation: Calculation) -> Section:
    line = calculation.peak.lines["fixed_om"]
    text = (
        f"These come to {dollars(line.cost.figure.value)} a year, which is {percent(line.share.value, 1)} of the price."
    )
    return Section(
        "fixed-om", "Fixed operating and maintenance costs", [text, *stages.stage_tables(calculation, None, "fixed_om")]
    )


def _comparison(calculation: Calculation, comparison: Comparison | None) -> Section:
    past = Picture("history", history_chart(history(record())))
    recorded = "The chart shows the final BRCPs on record, not the price worked out here."
    if not comparison:
        return Section(
            "prior-year",
            "Comparison with the prior year",
            [f"No file for {calculation.year - 1} is compared. {recorded}", past],
        )
    waterfall = Picture("waterfall", compared.waterfall_chart(comparison))
    tables = [table for table in compared.change_tables(comparison.old, calculation) if table.key != "wacc"]
    blocks: list[str | Table | Picture] = [waterfall, compared.attribution_table(comparison), *tables, recorded, past]
    return Section("prior-year", f"Comparison with {chart_name(comparison.old)}", blocks)


def sensitivity_section(model: Model) -> Section:
    ranking = tornado(model)
    text = (
        "Each input is moved by a tenth of its value, with the others held. "
        f"The first {_RANKED_INPUTS} at most are shown."
    )
    return Section(
        "sensitivity",
        "Sensitivity",
        [text, Picture("tornado", tornado_chart(ranking)), tornado_table(ranking, _RANKED_INPUTS)],
    )


def _curve(calculation: Calculation) -> Section:
    """A year on record is drawn at its own target and credits, and any other at the nearest on record."""
    years = recorded_years()
    nearest = min(years, key=lambda year: abs(year - calculation.year - 2))
    market, is_own = years[nearest], nearest == calculation.year + 2
    curve, early = nearest_curve(calculation.first_year)
    quotes = quote(benchmark_of(calculation), [curve], market.rct, [market.credits])
    priced = quotes.headline
    which = (
        "this year's"
        if is_own
        else f"those of {capacity_year(nearest)}, the nearest year on record, only to illustrate"
    )
    text = (
        f"The Reserve Capacity Price is the BRCP times a multiplier that falls as credits pass the target. On curve "
        f"{curve.name}, a target of {in_prose(priced.rct, Unit.MW)} and {in_prose(priced.credits, Unit.MW)} "
        "of credits give "
        f"{dollars(priced.price, 2)} per MW a year. The target and credits are {which}, "
        "and are second-hand in whole or part."
    )
    table = breakpoint_table([priced])._replace(notes=[*early, *curve.caveats(0, 10)])
    return Section("curve", "The price curve", [text, Picture("curve", curve_chart(quotes)), table])


def _departures(calculation: Calculation) -> Section:
    table = departures_table(calculation)
    none = f"None: every value that procedure {calculation.assumptions.procedure.name} fixes is used as it stands."
    return Section("departures", "Departures from the procedure", [table if table.rows else none])


def _inputs(calculation: Calculation) -> Section:
    blocks = [inputs_table(calculation)]
    if checks := check_published(calculation):
        table = published_table(checks, "The check against published figures")
        blocks.append(table._replace(notes=[RULE, *table.notes]))
    return Section("inputs", "Inputs and their sources", blocks)
