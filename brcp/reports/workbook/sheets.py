"""What each sheet of the workbook holds. Sentences hold no results, as they would not follow the inputs."""

from typing import NamedTuple

from brcp import __version__
from brcp.analysis.comparison import cautions
from brcp.figures.units import Unit
from brcp.method.calculation import Calculation
from brcp.method.published import check_published
from brcp.reports.document import Number, Row, Table
from brcp.reports.views import determination as stages
from brcp.reports.views.changes import figures_used, headline_change
from brcp.reports.views.footnotes import departures
from brcp.reports.views.inputs import files_table, inputs_table
from brcp.reports.views.published import RULE, published_table
from brcp.reports.views.side_by_side import change_tables
from brcp.reports.views.standing import DISCLAIMER, chart_name, heading, standing

INPUTS, WORKINGS = "Inputs", "Workings"


class Sheet(NamedTuple):
    """`widths` are those of the columns after the labels, in characters."""

    name: str
    title: str
    lead: list[str]
    tables: list[Table]
    widths: tuple[int, ...] = (16,) * 5
    notes: tuple[str, ...] = ()


def plan_sheets(calculation: Calculation, prior: Calculation | None) -> list[Sheet]:
    summary = [
        *standing(calculation),
        f"{calculation.peak.technology}. Procedure {calculation.assumptions.procedure.name}.",
    ]
    files = [f"{row.label}, SHA-256 {row.cells[0]}" for row in files_table(calculation, prior).rows]
    notes = (
        "Change a shaded cell on the Inputs sheet, and every result follows.",
        *(f"As written: {line}" for line in departures(calculation)),
        DISCLAIMER,
        f"Made with brcp {__version__} from:",
        *files,
    )
    wacc = stages.wacc_table(calculation, None)._replace(notes=[])
    sheets = [
        Sheet("Summary", heading(calculation), summary, [stages.price_table(calculation, prior)], (20, 20), notes),
        _inputs_sheet(calculation),
        Sheet("WACC", "Cost of capital", [], [wacc], (16,)),
        Sheet("Capital", "Capital cost", [], stages.capital_tables(calculation, None)),
        Sheet(
            "Fixed O&M", "Fixed operating and maintenance costs", [], stages.stage_tables(calculation, None, "fixed_om")
        ),
        _prior_sheet(calculation, prior),
        _published_sheet(calculation),
    ]
    return [*sheets, _workings_sheet(calculation, sheets)]


def _inputs_sheet(calculation: Calculation) -> Sheet:
    rows = []
    for row in inputs_table(calculation).rows:
        value, source = row.cells
        assert isinstance(value, Number)
        rows.append(
            row._replace(cells=[value, value.symbol or ("%" if value.unit is Unit.RATE else ""), source, row.key])
        )
    table = Table("inputs", "", ["Value", "Unit", "Source", "Path"], rows, corner="Input")
    return Sheet(
        INPUTS,
        "Inputs",
        ["Shaded cells are inputs. Each is named after its path, with _ for each dot."],
        [table],
        (16, 12, 62, 46),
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
        "Prior year", f"Comparison with {chart_name(prior)}", lead, change_tables(prior, calculation), (16,) * 4
    )


def _published_sheet(calculation: Calculation) -> Sheet:
    checks = check_published(calculation)
    tables = [published_table(checks, "")] if checks else []
    lead = [RULE if checks else "These inputs have no published figures to check."]
    return Sheet("Published", "The check against published figures", lead, tables, (18, 18, 14, 10))


def _workings_sheet(calculation: Calculation, sheets: list[Sheet]) -> Sheet:
    """The steps that no stage's sheet shows."""
    stage_rows = (row for sheet in sheets[:5] for table in sheet.tables for row in table.rows)
    shown = {cell.figure for row in stage_rows for cell in row.cells if isinstance(cell, Number)}
    rows = [
        Row(each.label, [stages.figure_cell(each), each.source, name], name)
        for name, each in calculation.figures.items()
        if each not in shown
    ]
    table = Table("workings", "", ["Value", "Source", "Name"], rows, corner="Step")
    return Sheet(WORKINGS, "Workings", ["The steps that the other sheets use but do not show."], [table], (16, 50, 56))
