"""A document for the terminal. A table too wide is wrapped or continued below; no number is ever cut."""

import os
import re
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from itertools import zip_longest
from typing import NamedTuple, TextIO

from brcp.errors import harmless
from brcp.reports.document import Bar, Branch, Cell, Document, Number, Table
from brcp.reports.wording import cell_text, lay_out

PLAIN_WIDTH = 80

_GAP = 2
_WIDEST_PROSE = 100
_LABEL_ROOM = 14
_LONGEST_WORD = 26
_BAR_WIDTHS = (10, 30)

# A line of text, and its style for Rich.
_Line = tuple[str, str]


class _Column(NamedTuple):
    heading: str
    unit: str
    cells: list[Cell]
    texts: list[str]
    is_numeric: bool
    least: int
    ideal: int


def print_document(document: Document, stream: TextIO) -> None:
    from rich.console import Console
    from rich.text import Text

    console = Console(file=stream, highlight=False, emoji=False, markup=False)
    lines = _Writer(console.width, not console.options.ascii_only).document(document, with_plot=True)
    console.print(Text("\n").join(Text(*line) for line in lines), soft_wrap=True)


def redirected_text(document: Document, stream: TextIO) -> str:
    """Where the stream has a code page, rules are plain ASCII, so that only users' own text needs UTF-8."""
    return document_text(document, _terminal_width(), (stream.encoding or "utf-8").lower().startswith("utf"))


def _terminal_width() -> int:
    if os.environ.get("COLUMNS", "").isdecimal():
        return int(os.environ["COLUMNS"]) or PLAIN_WIDTH
    for descriptor in (0, 2):
        with suppress(OSError):
            return os.get_terminal_size(descriptor).columns or PLAIN_WIDTH
    return PLAIN_WIDTH


def document_text(document: Document, width: int = PLAIN_WIDTH, unicode: bool = True) -> str:
    return "".join(f"{line.rstrip()}\n" for line, _ in _Writer(width, unicode).document(document, with_plot=False))


def cell_len(text: str) -> int:
    """The columns that a text takes. Some characters take two, and some none."""
    if text.isascii():
        return len(text)
    from rich.cells import cell_len

    return cell_len(text)


def _folded(lines: list[str], width: int) -> list[str]:
    """Lines with any that is still too wide cut into pieces."""
    if all(cell_len(line) <= width for line in lines):
        return lines
    from rich.cells import chop_cells

    return [piece for line in lines for piece in chop_cells(line, width) or [""]]


def _wrap(text: str, width: int, first: str = "", rest: str = "") -> list[str]:
    wrapped = textwrap.wrap(
        text,
        max(width, len(rest) + 1),
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return wrapped or [""]


class _Writer:
    """Lays tables out itself, as Rich takes a millisecond a row and a table of cases may have 100,000."""

    def __init__(self, width: int, unicode: bool) -> None:
        self._unicode = unicode
        self._width = width

    def document(self, document: Document, with_plot: bool) -> Iterator[_Line]:
        yield from self._prose(document.title, "bold")
        for position, line in enumerate(document.lead):
            yield from self._prose(line, "" if position else "bold cyan")
        if document.outline:
            yield "", ""
            yield from self._outline(document.outline, "", "")
        for table in [] if document.outline else document.tables:
            yield from self._table(table)
        if with_plot and document.plot:
            from brcp.reports.render.text_plot import plot_lines

            yield "", ""
            yield from (
                (harmless(line), "")
                for line in plot_lines(document.plot, min(self._width, _WIDEST_PROSE), self._unicode)
            )
        if document.notes:
            yield "", ""
        for note in document.notes:
            yield from self._prose(note)

    def _prose(self, text: str, style: str = "") -> Iterator[_Line]:
        hanging = "    " if text.startswith("  ") else ""  # an indented line is an entry of a list
        return ((line, style) for line in _wrap(harmless(text), min(self._width, _WIDEST_PROSE), rest=hanging))

    def _outline(self, branch: Branch, first: str, rest: str) -> Iterator[_Line]:
        fork, last, stem = ("\u251c ", "\u2514 ", "\u2502 ") if self._unicode else ("+ ", "` ", "| ")
        under = rest + (stem if branch.branches else "  ")
        yield from ((line, "bold") for line in _wrap(harmless(branch.heading), self._width, first, under))
        for detail in branch.details:
            yield from ((line, "") for line in _wrap(harmless(detail), self._width, under, under + "  "))
        for position, each in enumerate(branch.branches, 1):
            is_last = position == len(branch.branches)
            yield from self._outline(each, rest + (last if is_last else fork), rest + ("  " if is_last else stem))

    def _table(self, table: Table) -> Iterator[_Line]:
        layout = lay_out(table, with_bars=True)
        indents = ["  " if row.style == "item" else "" for row in layout.rows]
        texts = [indent + label for indent, label in zip(indents, layout.labels, strict=True)]
        labels = _column(harmless(table.corner), "", list(texts), False)
        columns = [
            _column(
                heading,
                layout.units[position],
                [row.cells[position] for row in layout.rows],
                layout.is_numeric[position],
            )
            for position, heading in enumerate(layout.headings)
        ]
        styles = ["bold" if row.style == "total" else "" for row in layout.rows]
        for position, part in enumerate(self._parts(labels, columns)):
            yield "", ""
            yield from self._prose(table.title + (", continued" if position else ""), "bold")
            yield from self._grid([labels, *part], styles)
        for note in layout.notes:
            yield from self._prose(note)

    def _parts(self, labels: _Column, columns: list[_Column]) -> list[list[_Column]]:
        """The columns in as few tables as fit the width. A bar that does not fit is left out."""
        parts: list[list[_Column]] = [[]]
        for column in columns:
            needed = labels.least + sum(_GAP + each.least for each in (*parts[-1], column))
            if needed <= self._width or not parts[-1]:
                parts[-1].append(column)
            elif not any(isinstance(cell, Bar) for cell in column.cells):
                parts.append([column])
        return parts

    def _widths(self, columns: list[_Column]) -> list[int]:
        widths = [column.least for column in columns]
        spare = self._width - sum(widths) - _GAP * (len(columns) - 1)
        for is_numeric in (False, True):
            growing = [position for position, column in enumerate(columns) if column.is_numeric == is_numeric]
            while spare > 0 and (growing := [each for each in growing if widths[each] < columns[each].ideal]):
                widths[min(growing, key=lambda each: widths[each] / columns[each].ideal)] += 1
                spare -= 1
        return widths

    def _grid(self, columns: list[_Column], styles: list[str]) -> Iterator[_Line]:
        widths = self._widths(columns)

        def padded(text: str, position: int) -> str:
            room = " " * (widths[position] - cell_len(text))
            return room + text if columns[position].is_numeric else text + room

        def lines(cells: list[list[str]]) -> Iterator[str]:
            for texts in zip_longest(*cells, fillvalue=""):
                yield (" " * _GAP).join(padded(text, position) for position, text in enumerate(texts))

        headings = [
            _folded([*_wrap(each.heading, width), *filter(None, [each.unit])], width)
            for each, width in zip(columns, widths, strict=True)
        ]
        depth = max(map(len, headings))
        yield from ((line, "bold") for line in lines([[""] * (depth - len(each)) + each for each in headings]))
        yield ("\u2500" if self._unicode else "-") * (sum(widths) + _GAP * (len(columns) - 1)), ""
        pattern = (" " * _GAP).join(
            f"{{:{'>' if each.is_numeric else '<'}{width}}}" for each, width in zip(columns, widths, strict=True)
        )
        has_bars = any(isinstance(cell, Bar) for each in columns for cell in each.cells[:1])
        length = sum(widths) + _GAP * (len(columns) - 1)
        for row, (style, texts) in enumerate(
            zip(styles, zip(*(each.texts for each in columns), strict=True), strict=True)
        ):
            line = pattern.format(*texts)
            if len(line) == length and line.isascii() and not has_bars:
                yield line, style
            else:
                cells = [self._cell(each, row, widths[position], not position) for position, each in enumerate(columns)]
                yield from ((line, style) for line in lines(cells))

    def _cell(self, column: _Column, row: int, width: int, is_label: bool) -> list[str]:
        cell, text = column.cells[row], column.texts[row]
        if column.is_numeric:
            return [text]
        if isinstance(cell, Bar):
            return [self._bar(cell, width)]
        indent = text[: len(text) - len(text.lstrip())]
        return _folded(_wrap(text.lstrip(), width, indent, indent + " " * is_label), width)

    def _bar(self, bar: Bar, width: int) -> str:
        light, dark = "\u2591\u2588" if self._unicode else "-#"
        width -= width % 2  # so that a tornado's centre falls between two characters
        characters = [" "] * width
        for start, end, is_dark in bar.parts:
            low, high = sorted((round(start * width), round(end * width)))
            characters[low:high] = (dark if is_dark else light) * (high - low)
        return "".join(characters)


def _column(heading: str, unit: str, cells: list[Cell], is_numeric: bool) -> _Column:
    texts = [cell_text(cell) for cell in cells]
    if Bar in set(map(type, cells)):
        return _Column(heading, unit, cells, texts, False, *_BAR_WIDTHS)
    if any(isinstance(cell, Number) and cell.second_hand for cell in cells):
        texts = [text if text.endswith("*") else text + " " for text in texts]
    widest = max(map(len if "".join(texts).isascii() else cell_len, ["", *texts]))
    words = {*heading.split(), unit, *([] if is_numeric else " ".join(texts).split())}
    longest = max(map(_room_for, words))
    least = max(longest, widest) if is_numeric else min(max(longest + 3, _LABEL_ROOM), max(widest, longest))
    return _Column(heading, unit, cells, texts, is_numeric, max(least, 1), max(least, widest, cell_len(heading), 1))


def _room_for(word: str) -> int:
    """A very long word may be folded, unless it is a number."""
    is_number = len(word) > _LONGEST_WORD and re.fullmatch(r"[-+$(]*[0-9][0-9,.]*\S{0,10}", word)
    return cell_len(word) if is_number else min(cell_len(word), _LONGEST_WORD)
