"""Names the changes to a returned workbook that a scenario does not carry over."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress

from brcp.errors import Fault, Refusal, shorten
from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.modelling.model import Model
from brcp.reading.files import short_name
from brcp.reading.numbers import ANY, Kind, read_number
from brcp.reading.written import as_written
from brcp.spreadsheets.report_layout import TITLE_ROW, defined_name
from brcp.spreadsheets.sheet import Sheet, SheetRow

_ANY_NUMBER = Kind(Unit.NUMBER, ANY, (Unit.RATE,))


def not_carried_over(sheet: Sheet, rows: list[SheetRow], at: Mapping[str, int], model: Model) -> Iterator[Fault]:
    """A warning for each added row, changed unit, and change to the market. `at` gives each column's position."""
    for row in rows:
        label, value, original = (row.cell(at.get(heading, -1)) for heading in ("Input", "Value", "Original"))
        figure = model.inputs.get(row.cell(at["Path"]))
        unit = row.cell(at.get("Unit", -1))
        if figure and unit not in ("", _unit_of(figure)):
            message = (
                f'its unit was changed to "{shorten(unit)}", which is not carried over. The value is read '
                f"in {_unit_of(figure) or 'no unit'}, as the workbook's formulas read it."
            )
            yield sheet.warning_at(row, at["Unit"], "not-carried-over", message)._replace(key=figure.path)
        elif figure or label == TITLE_ROW or value == original:
            continue
        elif path := row.cell(at["Path"]):
            message = "this change is not carried over, as this release does not use the input."
            yield sheet.warning_at(row, at["Value"], "not-carried-over", message)._replace(key=shorten(path))
        elif original and row.cell(at.get("Source", -1)):
            message = (
                "this change to the market is not carried over, as a year's file holds no target or credits. "
                "To price it, give --rct and --credits to brcp curve."
            )
            yield sheet.warning_at(row, at["Value"], "not-carried-over", message)._replace(key=shorten(label))
        elif as_written(value):
            message = (
                "this row was added, and is not carried over. The workbook's own results leave it out too. "
                "To count it, add it as an item in the scenario's file."
            )
            yield sheet.warning_at(row, at["Value"], "not-carried-over", message)._replace(key=shorten(label))


def other_originals(sheet: Sheet, rows: list[SheetRow], at: Mapping[str, int], model: Model) -> list[Fault]:
    """A warning if the base no longer has the values that the workbook was written with, as a shipped one may not."""
    for row in rows:
        figure = model.inputs.get(row.cell(at["Path"]))
        with suppress(Refusal):
            written = read_number(row.cell(at.get("Original", -1)), _ANY_NUMBER).number
            if figure and not math.isclose(written, figure.value, rel_tol=1e-9):
                message = (
                    f"{short_name(model.files[0].name)} no longer has this original value, so every value that "
                    "differs from that file is taken as a change."
                )
                return [sheet.warning_at(row, at["Original"], "base-differs", message)]
    return []


def _unit_of(figure: Figure) -> str:
    if figure.unit is Unit.RATE:
        return "%"
    return figure.unit.in_currency(figure.currency) if figure.unit.symbol else ""


def sorted_rows(
    sheet: Sheet, rows: list[SheetRow], at: Mapping[str, int], named_lines: Mapping[str, int]
) -> list[Fault]:
    """A warning if the inputs are not on the lines that the workbook's defined names point to."""
    for row in rows:
        path = row.cell(at["Path"])
        line = named_lines.get(defined_name(path), row.line)
        holder = next((other for other in rows if other.line == line), None) if line != row.line else row
        if not holder or defined_name(holder.cell(at["Path"])).casefold() != defined_name(path).casefold():
            message = (
                "the inputs have been sorted, so do not rely on the workbook's own results. "
                "The scenario takes each value by its path, and is not affected."
            )
            return [sheet.warning_at(row, at["Path"], "out-of-order", message)]
    return []
