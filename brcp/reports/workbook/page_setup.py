"""What every sheet has: its columns, its notes and its print settings."""

import textwrap
from collections.abc import Sequence
from typing import Any

from brcp.errors import harmless
from brcp.reports.workbook.styles import Styles

_LINE_HEIGHT = 13.5
_A4 = 9
_PRINT_SCALE = 82
_WIDEST_UPRIGHT = 111  # characters, at that scale
_ROWS_UPRIGHT, _ROWS_ACROSS = 54, 35


def row_height(texts: Sequence[tuple[str, int]]) -> float:
    """Gives the height that a row's wrapped texts need.

    Excel does not grow a row to fit wrapped text until the cell is edited.
    """
    lines = max((len(textwrap.wrap(text, width)) if len(text) > width else 1 for text, width in texts), default=1)
    return min(400, _LINE_HEIGHT * max(1, lines) + 2)


def set_up(page: Any, widths: Sequence[int], mark: str, is_wide: bool = False) -> int:
    """Sets a sheet's columns and its printing. It gives the number of rows that a printed page holds."""
    for column, width in enumerate(widths):
        page.set_column(column, column, width)
    page.set_row(0, 24)
    page.hide_gridlines(2)
    page.set_paper(_A4)
    page.set_print_scale(_PRINT_SCALE)
    page.set_margins(0.4, 0.4, 0.7, 0.7)
    is_wide = is_wide or sum(widths) > _WIDEST_UPRIGHT
    if is_wide:
        page.set_landscape()
    page.set_header(f"&R{mark.upper()}" if mark else "")
    page.set_footer("&LCalculated with brcp&C&A&RPage &P of &N")
    return _ROWS_ACROSS if is_wide else _ROWS_UPRIGHT


def write_notes(page: Any, styles: Styles, row: int, notes: Sequence[str], widths: Sequence[int]) -> int:
    """Writes notes across a sheet's width. It gives the next free row."""
    for note in map(harmless, notes):
        page.merge_range(row, 0, row, len(widths) - 1, "", styles.get("note"))
        page.write_string(row, 0, note, styles.get("note"))
        page.set_row(row, row_height([(note, sum(widths))]))
        row += 1
    return row


def page_breaks(spans: Sequence[tuple[int, int]], rows_on_a_page: int, earliest: int) -> list[int]:
    """A break before each block of rows that would be split, and that fits on a page of its own."""
    breaks = [0]
    for start, end in spans:
        if end - breaks[-1] > rows_on_a_page >= end - start and start >= earliest:
            breaks.append(start)
    return breaks[1:]
