"""A document for the terminal. A table too wide is wrapped or continued below; no number is ever cut."""

import io
import re
import textwrap
from collections.abc import Iterator
from typing import NamedTuple, TextIO

from rich import box
from rich.cells import cell_len
from rich.console import Console
from rich.segment import Segments
from rich.table import Table as RichTable
from rich.text import Text

from brcp.errors import harmless
from brcp.reports.document import Bar, Branch, Cell, Document, Number, Table
from brcp.reports.wording import cell_text, lay_out

PLAIN_WIDTH = 80

_GAP = 2
_WIDEST_PROSE = 100
_LABEL_ROOM = 14
_LONGEST_WORD = 26
_BAR_WIDTHS = (10, 30)
_RULED = box.Box("    \n    \n \u2500\u2500 \n    \n    \n    \n    \n    \n")
_RULED_ASCII = box.Box("    \n    \n -- \n    \n    \n    \n    \n    \n", ascii=True)


class _Column(NamedTuple):
    heading: str
    unit: str
    cells: list[Cell]
    texts: list[str]
    is_numeric: bool
    least: int
    ideal: int


def print_document(document: Document, stream: TextIO) -> None:
    console = Console(file=stream, highlight=False, emoji=False, markup=False)
    _Writer(console, not console.options.ascii_only).document(document, with_plot=True)


def redirected_text(document: Document, stream: TextIO) -> str:
    """Where the stream has a code page, rules are plain ASCII, so that only users' own text needs UTF-8."""
    console = Console(file=stream)
    return document_text(document, console.width, not console.options.ascii_only)


def document_text(document: Document, width: int = PLAIN_WIDTH, unicode: bool = True) -> str:
    buffer = io.StringIO()
    console = Console(
        file=buffer, width=width, height=25, color_system=None, force_terminal=False, legacy_windows=False
    )
    _Writer(console, unicode).document(document, with_plot=False)
    return "".join(f"{line.rstrip()}\n" for line in buffer.getvalue().split("\n")[:-1])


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
    def __init__(self, console: Console, unicode: bool) -> None:
        self._console = console
        self._unicode = unicode
        self._width = console.width

    def document(self, document: Document, with_plot: bool) -> None:
        self._prose(document.title, "bold")
        for position, line in enumerate(document.lead):
            self._prose(line, "" if position else "bold cyan")
        if document.outline:
            self._console.print()
            for line, style in self._outline(document.outline, "", ""):
                self._line(line, style)
        for table in [] if document.outline else document.tables:
            self._table(table)
        if with_plot and document.plot:
            from brcp.reports.render.text_plot import plot_lines

            self._console.print()
            for line in plot_lines(document.plot, min(self._width, _WIDEST_PROSE), self._unicode):
                self._line(harmless(line))
        if document.notes:
            self._console.print()
        for note in document.notes:
            self._prose(note)

    def _line(self, text: str, style: str = "") -> None:
        self._console.print(Text(text, style), soft_wrap=True)

    def _prose(self, text: str, style: str = "") -> None:
        self._line("\n".join(_wrap(harmless(text), min(self._width, _WIDEST_PROSE))), style)

    def _outline(self, branch: Branch, first: str, rest: str) -> Iterator[tuple[str, str]]:
        fork, last, stem = ("\u251c ", "\u2514 ", "\u2502 ") if self._unicode else ("+ ", "` ", "| ")
        under = rest + (stem if branch.branches else "  ")
        yield "\n".join(_wrap(harmless(branch.heading), self._width, first, under)), "bold"
        for detail in branch.details:
            yield "\n".join(_wrap(harmless(detail), self._width, under, under + "  ")), ""
        for position, each in enumerate(branch.branches, 1):
            is_last = position == len(branch.branches)
            yield from self._outline(each, rest + (last if is_last else fork), rest + ("  " if is_last else stem))

    def _table(self, table: Table) -> None:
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
            self._console.print()
            self._prose(table.title + (", continued" if position else ""), "bold")
            self._print_columns([labels, *part], styles)
        for note in layout.notes:
            self._prose(note)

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

    def _print_columns(self, columns: list[_Column], styles: list[str]) -> None:
        widths = [column.least for column in columns]
        spare = self._width - sum(widths) - _GAP * (len(columns) - 1)
        for is_numeric in (False, True):
            growing = [position for position, column in enumerate(columns) if column.is_numeric == is_numeric]
            while spare > 0 and (growing := [each for each in growing if widths[each] < columns[each].ideal]):
                widths[min(growing, key=lambda each: widths[each] / columns[each].ideal)] += 1
                spare -= 1
        grid = RichTable(
            box=_RULED if self._unicode else _RULED_ASCII,
            safe_box=False,
            show_edge=False,
            pad_edge=False,
            padding=(0, 0),
            width=sum(widths) + _GAP * (len(columns) - 1),
        )
        for position, (column, width) in enumerate(zip(columns, widths, strict=True)):
            heading = "\n".join([*_wrap(column.heading, width), *filter(None, [column.unit])])
            # The box's divider is one column of the gap, and each later column holds the other.
            grid.add_column(
                Text(heading if column.is_numeric or not position else textwrap.indent(heading, " ")),
                width=width + bool(position),
                justify="right" if column.is_numeric else "left",
                overflow="fold",
            )
        for row, style in enumerate(styles):
            cells = [
                self._cell(column, row, width, bool(position))
                for position, (column, width) in enumerate(zip(columns, widths, strict=True))
            ]
            grid.add_row(*(Text(cell, justify="left") for cell in cells), style=style)
        options = self._console.options.update(width=grid.width or self._width)
        self._console.print(Segments(self._console.render(grid, options)), crop=False)

    def _cell(self, column: _Column, row: int, width: int, is_later: bool) -> str:
        cell, text = column.cells[row], column.texts[row]
        if column.is_numeric:
            return text.rjust(width + is_later)
        margin = " " * is_later
        if isinstance(cell, Bar):
            return margin + self._bar(cell, width)
        indent = margin + text[: len(text) - len(text.lstrip())]
        return "\n".join(_wrap(text.lstrip(), width + is_later, indent, indent if is_later else indent + " "))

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
    if any(isinstance(cell, Bar) for cell in cells):
        return _Column(heading, unit, cells, texts, False, *_BAR_WIDTHS)
    if any(isinstance(cell, Number) and cell.second_hand for cell in cells):
        texts = [text if text.endswith("*") else text + " " for text in texts]
    widest = max(map(cell_len, ["", *texts]))
    words = [*heading.split(), unit, *([] if is_numeric else (word for text in texts for word in text.split()))]
    longest = max(_room_for(word) for word in words)
    least = max(longest, widest) if is_numeric else min(max(longest + 3, _LABEL_ROOM), max(widest, longest))
    return _Column(heading, unit, cells, texts, is_numeric, max(least, 1), max(least, widest, cell_len(heading), 1))


def _room_for(word: str) -> int:
    """A very long word may be folded, unless it is a number."""
    is_number = len(word) > _LONGEST_WORD and re.fullmatch(r"[-+$(]*[0-9][0-9,.]*\S{0,10}", word)
    return cell_len(word) if is_number else min(cell_len(word), _LONGEST_WORD)
