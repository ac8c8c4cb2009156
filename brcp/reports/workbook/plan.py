"""What a workbook holds, whatever the kind of file. Sentences hold no results, as they would not follow the inputs."""

from typing import NamedTuple

from brcp import __version__
from brcp.figures.figure import Figure
from brcp.figures.units import Unit
from brcp.modelling.model import Model
from brcp.reports.document import Number, Row, Table
from brcp.reports.views.determination import figure_cell
from brcp.reports.views.inputs import files_table, inputs_table
from brcp.reports.views.standing import DISCLAIMER

SUMMARY, INPUTS, WORKINGS = "Summary", "Inputs", "Workings"


class Sheet(NamedTuple):
    """`widths` are those of the columns after the labels, in characters.

    One that `only_compares` is no formula's home.
    """

    name: str
    title: str
    lead: list[str]
    tables: list[Table]
    widths: tuple[int, ...] = (16,) * 7
    notes: tuple[str, ...] = ()
    only_compares: bool = False


class Plan(NamedTuple):
    """`results` get defined names. Figures that are `values_only` belong to another model, and are not live."""

    sheets: list[Sheet]
    results: list[str]
    values_only: frozenset[Figure] = frozenset()


def closing_notes(model: Model, prior: Model | None, as_written: list[str]) -> tuple[str, ...]:
    return (
        "Change a shaded cell on the Inputs sheet, and every result follows.",
        *(f"As written: {line}" for line in as_written),
        DISCLAIMER,
        f"Made with brcp {__version__} from:",
        *(f"{row.label}, SHA-256 {row.cells[0]}" for row in files_table(model, prior).rows),
    )


def inputs_sheet(model: Model) -> Sheet:
    rows = []
    for row in inputs_table(model).rows:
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


def workings_sheet(model: Model, sheets: list[Sheet]) -> Sheet:
    """The steps that no stage's sheet shows."""
    stage_rows = (row for sheet in sheets if not sheet.only_compares for table in sheet.tables for row in table.rows)
    shown = {cell.figure for row in stage_rows for cell in row.cells if isinstance(cell, Number)}
    rows = [
        Row(each.label, [figure_cell(each), each.source, name], name)
        for name, each in model.figures.items()
        if each not in shown
    ]
    table = Table("workings", "", ["Value", "Source", "Name"], rows, corner="Step")
    return Sheet(WORKINGS, "Workings", ["The steps that the other sheets use but do not show."], [table], (16, 50, 56))
