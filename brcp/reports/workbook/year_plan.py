"""The sheets of a determination's workbook."""

from brcp.analysis.comparison import ComparedYears, cautions, compare, headline_prices
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.method.published import check_published
from brcp.reports.document import Number, Row, Table, shown
from brcp.reports.views import determination_tables as stages
from brcp.reports.views.components import group_components
from brcp.reports.views.description import for_readers
from brcp.reports.views.footnotes import departures
from brcp.reports.views.price_change import figures_used, headline_change
from brcp.reports.views.price_paid import PricePaid, price_paid
from brcp.reports.views.published_figures import RULE, published_table
from brcp.reports.views.side_by_side import change_tables
from brcp.reports.views.standing import as_published, assumed_basis, chart_name, heading
from brcp.reports.views.waterfall import draft_step_sentence, end_names, steps_to
from brcp.reports.workbook.workbook_plan import (
    SUMMARY,
    NativeChart,
    SheetPlan,
    WorkbookPlan,
    closing_notes,
    workings_sheet,
)

RESULT_NAMES = (
    "brcp.peak",
    "brcp.flexible",
    "brcp.unrounded",
    "capital.total",
    "capital.annualised",
    "wacc.applied",
    "fixed_om.total",
)


def year_plan(calculation: Calculation, prior: Calculation | None) -> WorkbookPlan:
    wacc = stages.wacc_table(calculation, None)._replace(notes=[])
    paid = price_paid(calculation)
    checks = check_published(calculation)
    sheets = [
        _summary_sheet(calculation, prior, paid),
        SheetPlan("WACC", "Cost of capital", [], [wacc], (20,)),
        SheetPlan("Capital", "Capital cost", [], stages.capital_tables(calculation, None)),
        SheetPlan(
            "Fixed O&M", "Fixed operating and maintenance costs", [], stages.stage_tables(calculation, None, "fixed_om")
        ),
    ]
    if prior:
        sheets.append(_prior_sheet(calculation, prior))
    if checks:
        title = "The check against published figures"
        tables = [published_table(checks, "")]
        sheets.append(SheetPlan("Published", title, [RULE], tables, (17, 17, 14, 10), only_compares=True))
    values_only = frozenset(prior.figures.values() if prior else ())
    return WorkbookPlan([*sheets, workings_sheet(calculation, sheets)], list(RESULT_NAMES), values_only, paid.market)


def _summary_sheet(calculation: Calculation, prior: Calculation | None, paid: PricePaid) -> SheetPlan:
    size = calculation.peak.size
    parts = group_components(calculation)
    sizes = [
        Row(figure.label, [stages.figure_cell(figure)]) for figure in (size.power, size.energy, size.credits) if figure
    ]
    rows = [Row(part.label, [shown(part.figure)]) for part in parts]
    rows.append(Row(calculation.unrounded.label, [shown(calculation.unrounded)], style="total"))
    tables = [
        stages.oldest_first(stages.price_table(calculation, prior)),
        Table("plant", f"The plant: {calculation.peak.technology}", ["Value"], sizes),
        paid.table,
        Table("parts", "What makes up the BRCP", ["Part"], rows),
    ]
    charts = [
        NativeChart("What makes up the BRCP ($/MW/year)", "parts", (0,), [part.colour for part in parts], slice(-1))
    ]
    if prior:
        table = _moves(compare(prior, calculation))
        tables.insert(3, table)
        charts.append(NativeChart("What moved the price ($/MW/year)", table.key, (0,), [], slice(1, -1), may_fall=True))
    if paid.published:
        tables.insert(0, _published_table(calculation, paid))
    lead = [
        *(f"As written: {line}" for line in for_readers(calculation)),
        f"Procedure {calculation.assumptions.procedure.name}.",
    ]
    notes = closing_notes(calculation, prior, [*departures(calculation), *assumed_basis(calculation)])
    return SheetPlan(SUMMARY, heading(calculation), lead, tables, (19, 19), notes, charts=charts, label_width=38)


def _published_table(calculation: Calculation, paid: PricePaid) -> Table:
    """The published prices, which give way to the computed ones once an input changes."""
    rows = [
        Row(label, [Number(published, figure.unit, figure=figure, is_published=True), shown(figure)], style="total")
        for label, (figure, published) in zip(("BRCP", "Price paid"), paid.published.items(), strict=True)
    ]
    columns = [as_published(calculation).capitalize(), "Computed from the inputs"]
    return Table("published", f"The prices for {calculation.capacity_year}", columns, rows)


def _moves(comparison: ComparedYears) -> Table:
    """Makes the table of what moved the price.

    The causes are fixed values, as each depends on every order of the changes. One live row holds all later changes.
    """
    price = comparison.new.price
    unit = Unit.PER_MW_YEAR
    steps = steps_to(comparison, price.value)
    since = price - price.value
    rows = [
        Row(
            end_names(comparison)[0], [Number(headline_prices(comparison.old, comparison.new)[0], unit)], style="total"
        ),
        *(Row(label, [Number(effect, unit, signed=True)]) for label, effect in steps),
        Row("Changes in this workbook", [Number(0, unit, signed=True, figure=since)]),
        Row(price.label, [shown(price)], style="total"),
    ]
    notes = list(filter(None, [draft_step_sentence(comparison)]))
    return Table("moves", "What moved the price", ["Effect"], rows, notes)


def _prior_sheet(calculation: Calculation, prior: Calculation) -> SheetPlan:
    lead = [
        f"The figures for {chart_name(prior)} are values from {prior.files[0].path.name}. The others are live.",
        f"As written, the price is {headline_change(prior, calculation, chart_name(prior))}.",
        *figures_used(prior, calculation),
        *cautions(prior, calculation),
    ]
    return SheetPlan(
        "Prior year",
        f"Comparison with {chart_name(prior)}",
        lead,
        change_tables(prior, calculation),
        (16,) * 4,
        only_compares=True,
    )
