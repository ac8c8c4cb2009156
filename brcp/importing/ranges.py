"""A cell or a range of cells, as Excel or LibreOffice writes one."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from brcp.errors import Refusal, shorten
from brcp.spreadsheets.opening import without_signs
from brcp.spreadsheets.sheet import SheetRow, column_letters, column_position

_SHEET = r"(?:(?:\$?'((?:[^']|'')+)'|([^!,;]+?))[!.])?"
_CORNER = r"\$?([A-Za-z]{0,3})\$?([0-9]{0,7})"
_RANGE = re.compile(rf"\s*=?{_SHEET}{_CORNER}(?::{_CORNER})?\s*(?:[,;]|$)")
_LAST_LINE = 10**7
EVERY_POSITION = range(column_position("ZZZ") + 1)


class CellRange(NamedTuple):
    """Some lines, counted from 1, and some positions, counted from 0. `sheet` is empty if none is named."""

    sheet: str
    lines: range
    positions: range

    @property
    def is_a_cell(self) -> bool:
        return len(self.lines) == len(self.positions) == 1

    @property
    def corners(self) -> str:
        first, last = (column_letters(self.positions[at]) + str(self.lines[at]) for at in (0, -1))
        return first if self.is_a_cell else f"{first}:{last}"

    @property
    def as_typed(self) -> str:
        """The address for a command. It leaves out of the sheet's name any sign that a shell or a range would read."""
        return f"{without_signs(self.sheet)}.{self.corners}" if self.sheet else self.corners

    def __str__(self) -> str:
        name = self.sheet if self.sheet.isidentifier() else "'" + self.sheet.replace("'", "''") + "'"
        return f"{name}!{self.corners}" if self.sheet else self.corners

    def cut(self, rows: Iterable[SheetRow]) -> list[SheetRow]:
        """The parts of some rows that lie in the range."""
        return within((row for row in rows if row.line in self.lines), self.positions)


def within(rows: Iterable[SheetRow], positions: range) -> list[SheetRow]:
    """The rows with only their cells at some positions, without any row that then has none."""
    cut = (row._replace(cells={at: text for at, text in row.cells.items() if at in positions}) for row in rows)
    return [row for row in cut if row.cells]


def without_cells(rows: Iterable[SheetRow], others: Iterable[SheetRow]) -> list[SheetRow]:
    """The rows without the cells that some others have, and without any row that then has none."""
    taken = {(row.line, at) for row in others for at in row.cells}
    cut = (row._replace(cells={at: row.cells[at] for at in row.cells if (row.line, at) not in taken}) for row in rows)
    return [row for row in cut if row.cells]


def range_around(sheet: str, rows: list[SheetRow]) -> CellRange:
    """The smallest range that holds some rows."""
    lines, positions = [row.line for row in rows], [at for row in rows for at in row.cells]
    return CellRange(sheet, range(min(lines), max(lines) + 1), range(min(positions), max(positions) + 1))


def read_ranges(text: str) -> list[CellRange]:
    """Cells or ranges, with commas between them. One that names no sheet is on the sheet of the one before."""
    ranges: list[CellRange] = []
    start, sheet = 0, ""
    while start < len(text) or not ranges:
        match = _RANGE.match(text, start)
        quoted, plain, left, top, right, bottom = match.groups("") if match else [""] * 6
        if left and top and not (right or bottom):
            right, bottom = left, top
        if not match or not (left or top) or (bool(left), bool(top)) != (bool(right), bool(bottom)):
            message = "is not a cell or a range. Write it like F37, Costs.F37 or Costs.A7:F37."
            raise Refusal("bad-range", f'"{shorten(text)}" {message}')
        lines = sorted((int(top), int(bottom))) if top else [1, _LAST_LINE]
        positions = sorted(map(column_position, (left, right))) if left else [0, EVERY_POSITION[-1]]
        sheet = quoted.replace("''", "'") or plain.strip() or sheet
        ranges.append(CellRange(sheet, range(lines[0], lines[1] + 1), range(positions[0], positions[1] + 1)))
        start = match.end()
    return ranges
