"""The sheets of a determination's workbook."""

from brcp.analysis.comparison import cautions
from brcp.method.calculation import Calculation
from brcp.method.published import check_published
from brcp.reports.views import determination as stages
from brcp.reports.views.changes import figures_used, headline_change
from brcp.reports.views.footnotes import departures
from brcp.reports.views.published import RULE, published_table
from brcp.reports.views.side_by_side import change_tables
from brcp.reports.views.standing import chart_name, heading, standing
from brcp.reports.workbook.plan import SUMMARY, Plan, Sheet, closing_notes, inputs_sheet, workings_sheet

RESULT_NAMES = (
    "brcp.peak",
    "brcp.flexible",
    "brcp.unrounded",
    "capital.total",
    "capital.annualised",
    "wacc.applied",
    "fixed_om.total",
)


def year_plan(calculation: Calculation, prior: Calculation | None) -> Plan:
    summary = [
        *standing(calculation),
        f"{calculation.peak.technology}. Procedure {calculation.assumptions.procedure.name}.",
    ]
    notes = closing_notes(calculation, prior, departures(calculation))
    wacc = stages.wacc_table(calculation, None)._replace(notes=[])
    sheets = [
        Sheet(SUMMARY, heading(calculation), summary, [stages.price_table(calculation, prior)], (20, 20), notes),
        inputs_sheet(calculation),
        Sheet("WACC", "Cost of capital", [], [wacc], (16,)),
        Sheet("Capital", "Capital cost", [], stages.capital_tables(calculation, None)),
        Sheet(
            "Fixed O&M", "Fixed operating and maintenance costs", [], stages.stage_tables(calculation, None, "fixed_om")
        ),
        _prior_sheet(calculation, prior),
        _published_sheet(calculation),
    ]
    return Plan(
        [*sheets, workings_sheet(calculation, sheets)],
        list(RESULT_NAMES),
        frozenset(prior.figures.values() if prior else ()),
    )


def _prior_sheet(calculation: Calculation, prior: Calculation | None) -> Sheet:
    if not prior:
        return Sheet("Prior year", "The prior year", [f"No file for {calculation.year - 1} is compared."], [])
    lead = [
        f"The figures for {chart_name(prior)} are values from {prior.files[0].path.name}. The others are live.",
        f"As written, the price is {headline_change(prior, calculation, chart_name(prior))}.",
        *figures_used(prior, calculation),
        *cautions(prior, calculation),
    ]
    return Sheet(
        "Prior year",
        f"Comparison with {chart_name(prior)}",
        lead,
        change_tables(prior, calculation),
        (16,) * 4,
        only_compares=True,
    )


def _published_sheet(calculation: Calculation) -> Sheet:
    checks = check_published(calculation)
    tables = [published_table(checks, "")] if checks else []
    lead = [RULE if checks else "These inputs have no published figures to check."]
    return Sheet("Published", "The check against published figures", lead, tables, (18, 18, 14, 10), only_compares=True)
