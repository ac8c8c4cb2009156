"""Opens a CSV file or a workbook, and chooses the sheet that holds a table."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from brcp.errors import Fault, InputError, bad_input, shorten, suggest, warning_in
from brcp.reading.files import MOST_DATA_MEGABYTES, OLE, ZIP, SourceFile, decode, read_bytes
from brcp.spreadsheets.sheet import Sheet, SheetRow
from brcp.spreadsheets.workbooks import Tab, tabs_of

MOST_HEADER_ROWS = 50
_LINE = re.compile(r"[^\n]*\n|[^\n]+")


class TableLimit(NamedTuple):
    """The most rows and values that a table may have, besides names, notes and titles, and what to say past that."""

    rows: int
    values: int
    message: str

    def enforce(self, widths: Iterable[int], file: SourceFile) -> None:
        """Refuses a table as soon as it has gone past the limit. `widths` count the filled cells of each row."""
        values = 0
        for rows, width in enumerate(filter(None, widths), 1):
            values += max(0, width - 2)
            if rows > self.rows + MOST_HEADER_ROWS or values > self.values + MOST_HEADER_ROWS:
                raise bad_input(file.name, "past-limit", self.message)


class ChosenSheet(NamedTuple):
    """The sheet that was chosen.

    `fits` is false where no sheet does. `sheet` is then the likeliest, for the reader to say what it lacks.
    """

    sheet: Sheet
    findings: list[Fault]
    fits: bool


class Page(NamedTuple):
    """A sheet with its first rows at hand. `read` gives all of it, and `findings` are about what cannot be seen."""

    top: Sheet
    is_hidden: bool
    read: Callable[[], Sheet]
    findings: list[Fault]

    @property
    def name(self) -> str:
        return self.top.name


def pages_of(path: Path, limit: TableLimit | None = None) -> list[Page]:
    """A workbook's sheets, or a CSV file as one sheet. The content tells the kind of file, not the ending."""
    content, file = read_bytes(path, MOST_DATA_MEGABYTES)
    if not content.startswith((ZIP, OLE)):
        sheet = _csv_sheet(decode(content, file.name), file, limit)
        return [Page(sheet, False, lambda: sheet, [])]

    def read(tab: Tab) -> Sheet:
        with workbook_faults(file):
            if limit:
                limit.enforce(tab.row_widths(), file)
            return tab.sheet(file)

    with workbook_faults(file):
        tabs = sorted(tabs_of(content, file), key=lambda tab: not tab.name.lower().startswith("data"))
        tops = [Sheet(tab.first_rows(MOST_HEADER_ROWS), file, tab.name) for tab in tabs]
    if not tabs:
        raise bad_input(file.name, "table-layout", "has no visible sheet. Unhide one.")
    return [
        Page(top, tab.is_hidden, cache(partial(read, tab)), tab.findings(file))
        for tab, top in zip(tabs, tops, strict=True)
    ]


def readable_sheets(pages: Iterable[Page]) -> Iterator[Sheet]:
    """The sheets that are not hidden, without any that is damaged or too large."""
    for page in (page for page in pages if not page.is_hidden):
        with suppress(InputError):
            yield page.read()


def without_signs(name: str) -> str:
    """A sheet's name without the signs that cannot be typed alike in every shell. It still names that sheet."""
    return " ".join(re.sub(r"[!$%`'\",;=\\\u201c-\u201e]", " ", name).split())


def page_named(pages: list[Page], wanted: str) -> Page:
    file = pages[0].top.file
    if not pages[0].name:
        raise bad_input(file.name, "unknown-name", "is not a workbook, so it has no sheets. Leave out the sheet.")
    for plain in (str.strip, without_signs):
        found = [page for page in pages if plain(page.name).casefold() == plain(wanted).casefold()]
        if len(found) == 1:
            return found[0]
    advice = suggest(wanted, (page.name for page in pages))
    raise bad_input(file.name, "unknown-name", f'has no sheet "{shorten(wanted)}". {advice}')


def choose_sheet(
    path: Path, wanted: str | None, fitness: Callable[[Sheet], float], limit: TableLimit | None = None
) -> ChosenSheet:
    """The named sheet, or the first visible one that fits.

    `fitness` sees a sheet's first rows. It gives 1 if they start the table, and less the less they look like it.
    """
    return choose_among(pages_of(path, limit), wanted, fitness)


def choose_among(pages: list[Page], wanted: str | None, fitness: Callable[[Sheet], float]) -> ChosenSheet:
    file = pages[0].top.file
    offered = [page_named(pages, wanted)] if wanted else [page for page in pages if not page.is_hidden]
    scores = [fitness(page.top) for page in offered]
    fitting = [page for page, score in zip(offered, scores, strict=True) if score == 1]
    hidden = [page.name for page in pages if page.is_hidden and not fitting and not wanted and fitness(page.top) == 1]
    if hidden:
        message = f'has its table only on the hidden sheet "{hidden[0]}". Unhide it, or name it with --sheet or sheet:.'
        raise bad_input(file.name, "table-layout", message)
    if not offered:
        raise bad_input(file.name, "table-layout", "has no visible sheet. Unhide one.")
    best = offered[scores.index(max(scores))]
    findings = list(best.findings)
    if len(fitting) > 1:
        others = shorten(", ".join(f'"{page.name}"' for page in fitting[1:]), 200)
        message = f'sheet "{best.name}" is used, but others fit too: {others}. Choose one with --sheet or sheet:.'
        findings.append(warning_in(file.name, "several-sheets", message))
    return ChosenSheet(best.read(), findings, bool(fitting))


@contextmanager
def workbook_faults(file: SourceFile) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException:  # a panic in a reader's Rust code is not an Exception
        message = "cannot be read as a workbook. Open it in Excel and save it again, without a password."
        raise bad_input(file.name, "unreadable-file", message) from None


def _csv_sheet(text: str, file: SourceFile, limit: TableLimit | None) -> Sheet:
    declared = re.match(r"sep=(.)\n", text, re.IGNORECASE)
    separator = declared[1] if declared else _likely_separator(text)
    text = text[declared.end() if declared else 0 :].rstrip(f"\n {separator}")
    if limit:  # nothing is kept of the rows until they are known to be few enough
        counted = _csv_rows(text, separator, file, limit)
        limit.enforce((len(texts) - texts.count("") for _, texts in counted), file)
    rows = []
    for line, texts in _csv_rows(text, separator, file, None):
        if cells := {column: cell for column, cell in enumerate(map(str.strip, texts)) if cell}:
            rows.append(SheetRow(line, cells, len(texts)))
    return Sheet(rows, file, has_decimal_commas=separator != ",")


def _csv_rows(text: str, separator: str, file: SourceFile, limit: TableLimit | None) -> Iterator[tuple[int, list[str]]]:
    """Each row's number in Excel, and its texts. A line with too many cells is refused before it is split."""

    def lines() -> Iterator[str]:
        for match in _LINE.finditer(text):
            if limit and match.end() - match.start() > limit.values:
                limit.enforce([match[0].count(separator)], file)
            yield match[0]

    reader = csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        yield from enumerate(reader, 1)
    except csv.Error as error:
        message = f"is not valid CSV ({error}). Check its quotes."
        raise bad_input(file.name, "table-layout", message, reader.line_num) from None


def _likely_separator(text: str) -> str:
    """Picks the separator that is on most lines. Beside another, a comma is a decimal point or part of a text."""
    lines = [line for line in text[:200_000].split("\n", 300)[:300] if line.strip()]
    counts = {separator: sum(separator in line for line in lines) for separator in ("\t", ";", "|", ",")}
    return max(counts, key=lambda separator: counts[separator])
