"""Lays a table out for the terminal with Rich. One that is too wide is continued below, so no number is ever cut."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rich import box
from rich.cells import cell_len
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.table import Table as RichTable
from rich.text import Text

from brcp.errors import harmless
from brcp.reports.document import Bar, Cell, Number, Row, Table
from brcp.reports.render.terminal_text import StyledLine, prose
from brcp.reports.wording import cell_text, lay_out

_GAP = 2
_INDENT = "  "
_LABEL_ROOM = 14
_LONGEST_WORD = 26
_BAR_WIDTHS = (10, 30)
_MOST_ROWS_FOR_RICH = 500  # it takes about a millisecond a row
_ASCII_RULE = box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)


class _Column(NamedTuple):
    """A column's texts, with the `least` width that cuts no number and the `ideal` one that wraps nothing."""

    heading: str
    unit: str
    cells: list[Cell]
    texts: list[str]
    is_numeric: bool
    least: int
    ideal: int


def table_lines(table: Table, width: int, unicode: bool) -> Iterator[StyledLine]:
    layout = lay_out(table, with_bars=True)
    labelled = zip(layout.labels, layout.rows, strict=True)
    texts: list[Cell] = [_INDENT + label if row.style == "item" else label for label, row in labelled]
    labels = _column(harmless(table.corner), "", texts, is_numeric=False)
    columns = [
        _column(heading, layout.units[at], [row.cells[at] for row in layout.rows], layout.is_numeric[at])
        for at, heading in enumerate(layout.headings)
    ]
    for place, part in enumerate(_parts(labels, columns, width)):
        yield "", ""
        yield from prose(f"{table.title}, continued" if place else table.title, width, "bold")
        shown = [labels, *part]
        widths = _widths(shown, width)
        if len(layout.rows) <= _MOST_ROWS_FOR_RICH:
            yield from _rich_lines(shown, widths, layout.rows, unicode)
        else:
            yield from _rich_lines(shown, widths, [], unicode)
            yield from _plain_lines(shown, widths, unicode)
    for note in layout.notes:
        yield from prose(note, width)


def _column(heading: str, unit: str, cells: list[Cell], is_numeric: bool) -> _Column:
    texts = [cell_text(cell) for cell in cells]
    if any(isinstance(cell, Bar) for cell in cells):
        return _Column(heading, unit, cells, texts, False, *_BAR_WIDTHS)
    if any(isinstance(cell, Number) and cell.second_hand for cell in cells):
        texts = [text if text.endswith("*") else text + " " for text in texts]
    widest = max(map(cell_len, ["", *texts]))
    words = {*heading.split(), unit}
    if not is_numeric:
        words.update(" ".join(texts).split())
    longest_word = max(map(_room_for, words))
    least = max(longest_word, widest, 1)
    if not is_numeric:
        least = min(least, max(longest_word + 3, _LABEL_ROOM))
    return _Column(heading, unit, cells, texts, is_numeric, least, max(least, widest, cell_len(heading)))


def _room_for(word: str) -> int:
    """The width that a word needs. A very long one may be folded, unless it is a number."""
    is_number = len(word) > _LONGEST_WORD and re.fullmatch(r"[-+$(]*[0-9][0-9,.]*\S{0,10}", word)
    return cell_len(word) if is_number else min(cell_len(word), _LONGEST_WORD)


def _parts(labels: _Column, columns: list[_Column], width: int) -> list[list[_Column]]:
    """Splits the columns into as few tables as fit the width. A bar that does not fit is left out."""
    parts: list[list[_Column]] = [[]]
    for column in columns:
        needed = labels.least + sum(_GAP + candidate.least for candidate in (*parts[-1], column))
        if needed <= width or not parts[-1]:
            parts[-1].append(column)
        elif not any(isinstance(cell, Bar) for cell in column.cells):
            parts.append([column])
    return parts


def _widths(columns: list[_Column], width: int) -> list[int]:
    """Gives each column its least width, and any spare room to the columns of words before those of numbers."""
    widths = [column.least for column in columns]
    spare = width - sum(widths) - _GAP * (len(columns) - 1)
    for is_numeric in (False, True):
        growing = [at for at, column in enumerate(columns) if column.is_numeric == is_numeric]
        while spare > 0 and (growing := [at for at in growing if widths[at] < columns[at].ideal]):
            widths[min(growing, key=lambda at: widths[at] / columns[at].ideal)] += 1
            spare -= 1
    return widths


def _rich_lines(columns: list[_Column], widths: list[int], rows: Sequence[Row], unicode: bool) -> Iterator[StyledLine]:
    rule = box.SIMPLE_HEAD if unicode else _ASCII_RULE
    table = RichTable(box=rule, safe_box=False, show_edge=False, padding=(0, _GAP - 1, 0, 0), pad_edge=False)
    for column, width in zip(columns, widths, strict=True):
        heading = Text("\n".join(filter(None, [column.heading, column.unit])))
        table.add_column(heading, justify="right" if column.is_numeric else "left", width=width, overflow="fold")
    for place, row in enumerate(rows):
        cells = [_cell(column, place, width, unicode) for column, width in zip(columns, widths, strict=True)]
        table.add_row(*cells, style="bold" if row.style == "total" else "")
    # The console is as wide as the table needs, or Rich would crop it. It crops to 80 on what it takes for a terminal.
    console = Console(width=sum(widths) + _GAP * len(widths), legacy_windows=False, force_terminal=False)
    options = console.options
    options.encoding = "utf-8"
    for segments in console.render_lines(table, options, pad=False):
        is_bold = any(segment.style and segment.style.bold for segment in segments)
        yield "".join(segment.text for segment in segments).rstrip(), "bold" if is_bold else ""


def _cell(column: _Column, place: int, width: int, unicode: bool) -> RenderableType:
    text = _text(column, place, width, unicode)
    if column.is_numeric or isinstance(column.cells[place], Bar):
        return Text(_padded(text, width, column.is_numeric), justify="left", no_wrap=True)
    return Padding(Text(text.lstrip()), (0, 0, 0, len(_INDENT))) if text.startswith(_INDENT) else Text(text)


def _plain_lines(columns: list[_Column], widths: list[int], unicode: bool) -> Iterator[StyledLine]:
    """The rows of a very long table. A text that is too long for its column pushes the rest along."""
    for place in range(len(columns[0].texts)):
        cells = (
            _padded(_text(column, place, width, unicode), width, column.is_numeric)
            for column, width in zip(columns, widths, strict=True)
        )
        yield (" " * _GAP).join(cells), ""


def _padded(text: str, width: int, is_on_the_right: bool) -> str:
    room = " " * (width - cell_len(text))
    return room + text if is_on_the_right else text + room


def _text(column: _Column, place: int, width: int, unicode: bool) -> str:
    bar = column.cells[place]
    if not isinstance(bar, Bar):
        return column.texts[place]
    light, dark = "\u2591\u2588" if unicode else "-#"
    width -= width % 2  # so that a tornado's centre falls between two characters
    characters = [" "] * width
    for start, end, is_dark in bar.parts:
        low, high = sorted((round(start * width), round(end * width)))
        characters[low:high] = (dark if is_dark else light) * (high - low)
    return "".join(characters)
