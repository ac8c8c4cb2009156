"""Finds the formulas of a returned workbook that were typed over, by following them down from its results."""

import math
import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import Any

from brcp.errors import Fault, warning_in
from brcp.graph.figure import walk
from brcp.modelling.model import Model
from brcp.reading.files import ZIP, SourceFile
from brcp.spreadsheets.opening import workbook_faults
from brcp.spreadsheets.report_layout import CHECKS, NO_SINGLE_RATE, defined_name
from brcp.spreadsheets.sheet import Sheet, column_letters
from brcp.spreadsheets.xlsx import open_xlsx, xlsx_cells

Address = tuple[str, int, int]

_REFERENCE = re.compile(
    r"(?:'((?:[^']|'')+)'!|(\w+)!)?(?<![A-Za-z])(\$?[A-Z]{1,3}\$?[0-9]+(?::\$?[A-Z]{1,3}\$?[0-9]+)?)(?![\w(])"
)
_PART_OF_A_STEP = "Part of a"
_USED_COLUMN = 8


def typed_over(book: Any, inputs: Sheet, model: Model, has_our_rules: bool) -> list[Fault]:
    """A warning for each cell that a result rests on, and that holds no formula or gives a number that is not ours.

    The numbers can be compared only if the workbook `has_our_rules`, which one from an earlier release may not.
    """
    file = inputs.file
    with workbook_faults(file):
        if not book or not book.defined_names:
            message = (
                "its formulas cannot be checked, so its own price may differ. Save it as .xlsx to have them checked."
            )
            return [warning_in(file.name, "typed-over", message)]
        cells = {
            (page.title, line, cell["column"]): cell
            for page in book.worksheets
            for line, row in xlsx_cells(book, page)
            for cell in row
        }
        our_names = {defined_name(name) for name in model.figures}  # a colleague may have defined others
        names = [definition for name, definition in book.defined_names.items() if name in our_names]
        roots = [address for name in names for address in _references(name.attr_text, "")]
    ours = sorted({figure.value for figure in walk(model.figures.values()) if math.isfinite(figure.value)})
    is_wrong: dict[Address, bool] = {}
    findings = []
    for address, below in _from_the_bottom(roots, cells, inputs.name):
        cell = cells.get(address, {})
        label = str(cells.get((*address[:2], 1), {}).get("value") or "")
        is_compared = has_our_rules and not label.startswith(_PART_OF_A_STEP)
        is_own = not cell.get("is_formula") or (is_compared and not _is_among(cell, ours))
        is_inherited = any(is_wrong.get(precedent) for precedent in below)
        is_wrong[address] = is_own or is_inherited
        if is_own and not is_inherited:
            message = (
                f"its formula {_what_happened(cell)}, "
                f"so the workbook's results may not be brcp's. The scenario does not follow it. "
                f"Make the change on the {inputs.name} sheet."
            )
            found = warning_in(file.name, "typed-over", message, address[1], label)
            findings.append(found.in_cell(f"{address[0]}!{column_letters(address[2] - 1)}{address[1]}"))
    return findings


def with_formulas(content: bytes, file: SourceFile) -> Any:
    """Opens a workbook for its formulas and defined names. It gives None unless the file is an .xlsx."""
    with workbook_faults(file):
        return open_xlsx(content) if content.startswith(ZIP) and b"xl/" in content else None


def named_lines(book: Any, inputs: Sheet) -> dict[str, int]:
    """The line of the sheet of inputs that each of the workbook's defined names points to."""
    with workbook_faults(inputs.file):
        names = book.defined_names.items() if book else ()
        targets = {name: next(_references(definition.attr_text, ""), None) for name, definition in names}
    return {name: target[1] for name, target in targets.items() if target and target[0] == inputs.name}


def _what_happened(cell: dict[str, Any]) -> str:
    if cell.get("is_formula"):
        return "has been changed"
    return "was typed over" if cell.get("text") else "was cleared"


def _is_among(cell: dict[str, Any], ours: list[float]) -> bool:
    """Whether a cell's value is one of the model's own. A formula with no stored value passes."""
    value = cell["value"]
    if not isinstance(value, int | float):
        return value in (None, "", NO_SINGLE_RATE)
    place = bisect_left(ours, value)
    return any(
        math.isclose(value, number, rel_tol=1e-9, abs_tol=1e-9) for number in ours[max(0, place - 1) : place + 1]
    )


def _references(formula: str, sheet: str) -> Iterator[Address]:
    from openpyxl.utils import range_boundaries

    for quoted, plain, span in _REFERENCE.findall(re.sub(r'"[^"]*"', "", formula)):
        left, top, right, bottom = range_boundaries(span.replace("$", ""))
        if (right - left + 1) * (bottom - top + 1) <= 100_000:
            name = quoted.replace("''", "'") or plain or sheet
            yield from ((name, row, column) for row in range(top, bottom + 1) for column in range(left, right + 1))


def _is_input(address: Address, inputs: str) -> bool:
    """Whether a cell is outside the calculation, as a typed input is.

    On the sheet of inputs, only the column of checked values is part of the calculation.
    """
    return address[0] == CHECKS or (address[0] == inputs and address[2] != _USED_COLUMN)


def _from_the_bottom(
    roots: list[Address], cells: dict[Address, dict[str, Any]], inputs: str
) -> Iterator[tuple[Address, list[Address]]]:
    """Each cell that the roots depend on, apart from the inputs. A cell comes after the cells that it refers to."""
    below: dict[Address, list[Address]] = {}
    stack = [(root, False) for root in roots]
    while stack:
        address, is_done = stack.pop()
        if is_done:
            yield address, below[address]
        elif address not in below and not _is_input(address, inputs):
            below[address] = list(_references(cells.get(address, {}).get("formula", ""), address[0]))
            stack += [(address, True), *((precedent, False) for precedent in below[address])]
