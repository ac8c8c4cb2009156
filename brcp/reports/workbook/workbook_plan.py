"""What a workbook holds, whatever the kind of file. Sentences hold no results, as they would not follow the inputs."""

from collections.abc import Sequence
from typing import NamedTuple

from brcp import __version__
from brcp.graph.figure import Figure
from brcp.modelling.model import Model
from brcp.reports.document import Number, Row, Table
from brcp.reports.views.determination_tables import figure_cell
from brcp.reports.views.footnotes import what_is_set
from brcp.reports.views.input_tables import files_table
from brcp.reports.views.standing import DISCLAIMER
from brcp.reports.workbook.cell_formulas import RateSearch

SUMMARY, INPUTS, WORKINGS = "Summary", "Inputs", "Workings"


class NativeChart(NamedTuple):
    """Bars of a table's `columns`, counted from 0. `colours` has a palette key per column, or per row if one column.

    One that `may_fall` has a single column whose bars may go either way, and is coloured by their direction.
    """

    title: str
    table: str
    columns: tuple[int, ...]
    colours: Sequence[str]
    rows: slice = slice(None)
    is_by_year: bool = False
    may_fall: bool = False


class SheetPlan(NamedTuple):
    """What one sheet holds. `widths` are those of the columns after the labels, in characters.

    A sheet that `only_compares` refers to other sheets, and holds a figure's formula only if none of them shows it.
    """

    name: str
    title: str
    lead: list[str]
    tables: list[Table]
    widths: tuple[int, ...] = (16,) * 7
    notes: tuple[str, ...] = ()
    only_compares: bool = False
    charts: Sequence[NativeChart] = ()
    label_width: int = 42


class WorkbookPlan(NamedTuple):
    """What a whole workbook holds.

    `results` get defined names. Figures that are `values_only` belong to another model, and are not live. `sheets`
    start with the summary. `market` has inputs that no file holds.
    """

    sheets: list[SheetPlan]
    results: list[str]
    values_only: frozenset[Figure] = frozenset()
    market: Sequence[Figure] = ()
    rate_search: RateSearch | None = None


def closing_notes(model: Model, prior: Model | None, as_written: list[str]) -> tuple[str, ...]:
    return (
        "Change a shaded cell on the Inputs sheet, and every result follows. brcp import reads the changes back.",
        *(f"As written: {line}" for line in as_written),
        *what_is_set(model),
        DISCLAIMER,
        f"Made with brcp {__version__} from:",
        *(f"{row.label}, SHA-256 {row.cells[0]}" for row in files_table(model, prior).rows),
    )


def workings_sheet(model: Model, sheets: list[SheetPlan]) -> SheetPlan:
    """The steps that no stage's sheet shows."""
    stage_rows = (row for sheet in sheets if not sheet.only_compares for table in sheet.tables for row in table.rows)
    shown = {cell.figure for row in stage_rows for cell in row.cells if isinstance(cell, Number)}
    rows = [
        Row(figure.label, [figure_cell(figure), figure.source, name], name)
        for name, figure in model.figures.items()
        if figure not in shown and not figure.origin
    ]
    table = Table("workings", "", ["Value", "Source", "Name"], rows, corner="Step")
    return SheetPlan(
        WORKINGS, "Workings", ["The steps that the other sheets use but do not show."], [table], (16, 44, 50)
    )
