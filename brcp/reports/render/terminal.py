"""Writes a document for the terminal, or as the same text for a file."""

import os
from collections.abc import Iterator
from contextlib import suppress
from typing import TextIO

from rich.console import Console
from rich.text import Text

from brcp.errors import harmless
from brcp.reports.document import Branch, Document
from brcp.reports.render.terminal_table import table_lines
from brcp.reports.render.terminal_text import WIDEST_PROSE, StyledLine, prose, wrap
from brcp.reports.render.text_plot import plot_lines
from brcp.reports.render.trimming import trimmed

PLAIN_WIDTH = 80


def print_document(document: Document, stream: TextIO) -> None:
    """Prints a document in colour, with any plot."""
    console = Console(file=stream, highlight=False, emoji=False, markup=False)
    lines = _lines(document, console.width, not console.options.ascii_only, with_plot=True)
    console.print(Text("\n").join(Text(*line) for line in lines), soft_wrap=True)


def redirected_text(document: Document, stream: TextIO) -> str:
    """Gives a document's text for a stream that is no terminal.

    Where the stream has a code page, rules are plain ASCII, so that only users' own text needs UTF-8.
    """
    return document_text(document, _terminal_width(), (stream.encoding or "utf-8").lower().startswith("utf"))


def _terminal_width() -> int:
    if os.environ.get("COLUMNS", "").isdecimal():
        return int(os.environ["COLUMNS"]) or PLAIN_WIDTH
    for descriptor in (0, 2):
        with suppress(OSError):
            return os.get_terminal_size(descriptor).columns or PLAIN_WIDTH
    return PLAIN_WIDTH


def document_text(document: Document, width: int = PLAIN_WIDTH, unicode: bool = True) -> str:
    return "".join(f"{line.rstrip()}\n" for line, _ in _lines(document, width, unicode, with_plot=False))


def _lines(document: Document, width: int, unicode: bool, with_plot: bool) -> Iterator[StyledLine]:
    document = trimmed(document)
    yield from prose(document.title, width, "bold")
    for position, line in enumerate(document.lead):
        yield from prose(line, width, "" if position else "bold cyan")
    if document.outline:
        yield "", ""
        yield from _outline(document.outline, "", "", width, unicode)
    else:
        for table in document.tables:
            yield from table_lines(table, width, unicode)
    if with_plot and document.plot:
        yield "", ""
        for line in plot_lines(document.plot, min(width, WIDEST_PROSE), unicode):
            yield harmless(line), ""
    if document.notes:
        yield "", ""
    for note in document.notes:
        yield from prose(note, width)


def _outline(branch: Branch, first: str, rest: str, width: int, unicode: bool) -> Iterator[StyledLine]:
    """A branch as a tree. `first` starts its first line, and `rest` each of the others."""
    fork, last, stem = ("\u251c ", "\u2514 ", "\u2502 ") if unicode else ("+ ", "` ", "| ")
    under = rest + (stem if branch.branches else "  ")
    yield from ((line, "bold") for line in wrap(harmless(branch.heading), width, first, under))
    for detail in branch.details:
        yield from ((line, "") for line in wrap(harmless(detail), width, under, under + "  "))
    for child in branch.branches[:-1]:
        yield from _outline(child, rest + fork, rest + stem, width, unicode)
    for child in branch.branches[-1:]:
        yield from _outline(child, rest + last, rest + "  ", width, unicode)
