"""Reads the sheets of a workbook. Time and memory follow the cells that hold something."""

import io
import zipfile
from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import islice
from typing import Any, NamedTuple

from brcp.errors import Fault, bad_input, warning_in
from brcp.reading.files import MEGABYTE, MOST_DATA_MEGABYTES, ZIP, SourceFile
from brcp.reading.written import is_a_number
from brcp.spreadsheets.formats import read_format, shown
from brcp.spreadsheets.rich_text import Run, as_read
from brcp.spreadsheets.sheet import Appearance, Sheet, SheetRow, Span, row_if_filled
from brcp.spreadsheets.xlsx import open_xlsx, xlsx_rows, xlsx_widths

_WIDEST_MERGE = 200


class Tab(NamedTuple):
    """A sheet whose rows are read only as far as they are asked for.

    `read` adds how the cells appear, and which are merged, to the two collections that it is given.
    """

    name: str
    is_hidden: bool
    read: Callable[[Appearance, list[Span]], Iterator[SheetRow]]
    has_formats: bool = True
    quick_widths: Callable[[], Iterator[int]] | None = None  # a quicker way to its `row_widths`

    def row_widths(self) -> Iterator[int]:
        """The number of filled cells in each row."""
        return self.quick_widths() if self.quick_widths else (len(row.cells) for row in self.read(Appearance(), []))

    def first_rows(self, count: int) -> list[SheetRow]:
        return list(islice(self.read(Appearance(), []), count))

    def sheet(self, file: SourceFile) -> Sheet:
        """Reads all its rows, and copies a merged cell's value into each row that it spans."""
        appearance = Appearance()
        merged = list[Span]()
        rows = list(self.read(appearance, merged))
        for span in merged:
            _fill(rows, span, appearance)
        return Sheet(rows, file, self.name, appearance=appearance)

    def findings(self, file: SourceFile) -> list[Fault]:
        if self.has_formats:
            return []
        message = (
            "is read without its formats, so any per cent signs, scales, errors, and hidden or merged cells are not "
            "seen. Open it in Excel and save it as an Excel Workbook (.xlsx)."
        )
        return [warning_in(file.name, "formats-unseen", message)]


def _fill(rows: list[SheetRow], span: Span, appearance: Appearance) -> None:
    """Copies a merged cell down its rows. A number is also copied across, but a text is just a wide title."""
    lines, positions = span
    start, end = (bisect_left(rows, line, key=lambda row: row.line) for line in (lines.start, lines.stop))
    if start == end or rows[start].line != lines.start or not (text := rows[start].cell(positions.start)):
        return
    positions = positions[:_WIDEST_MERGE] if is_a_number(text) else positions[:1]
    for index in range(start, end):
        row = rows[index]
        rows[index] = row._replace(cells=dict(sorted((row.cells | dict.fromkeys(positions, text)).items())))
        for position in positions:
            if index > start:
                appearance.merged_down.add((row.line, position))
            if scaled := appearance.scaled_formats.get((lines.start, positions.start)):
                appearance.scaled_formats[row.line, position] = scaled


@lru_cache(1)  # an import first asks whether a workbook is one that brcp wrote
def tabs_of(content: bytes, file: SourceFile) -> list[Tab]:
    if content.startswith(ZIP):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MOST_DATA_MEGABYTES * MEGABYTE:
                message = (
                    f"is larger than the limit of {MOST_DATA_MEGABYTES} MB once unpacked. Keep only the rows needed."
                )
                raise bad_input(file.name, "past-limit", message)
    try:
        tabs = _xlsx_tabs(content) if content.startswith(ZIP) else _xls_tabs(content)
    except Exception:  # each reader has its own errors for a file that is not its kind
        tabs = []
    return tabs or _other_tabs(content)


def _xlsx_tabs(content: bytes) -> list[Tab]:
    book = open_xlsx(content)
    return [
        Tab(
            page.title,
            page.sheet_state != "visible",
            partial(xlsx_rows, book, page),
            quick_widths=partial(xlsx_widths, page),
        )
        for page in book.worksheets
    ]


def _xls_tabs(content: bytes) -> list[Tab]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    def runs(whole: str, changes: list[tuple[int, int]]) -> list[Run]:
        """A text's parts, from the places at which its font changes."""
        starts = [start for start, _ in changes]
        fonts = [book.font_list[index] for _, index in changes]
        parts = [whole[start:end] for start, end in zip([0, *starts], [*starts, None], strict=True)]
        styled = zip(parts[1:], fonts, strict=True)
        return [Run(parts[0]), *(Run(part, font.escapement == 1, bool(font.struck_out)) for part, font in styled)]

    def text(page: Any, cell: Any, place: tuple[int, int], appearance: Appearance) -> str:
        style = book.xf_list[cell.xf_index]
        value, is_struck_out = cell.value, bool(book.font_list[style.font_index].struck_out)
        if changes := page.rich_text_runlist_map.get((place[0] - 1, place[1])):
            value, is_struck_out = as_read(runs(value, changes), is_struck_out)
        if is_struck_out:
            appearance.struck_out.add(place)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_DATE:
            return shown(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            pattern = book.format_map.get(style.format_key)
            number_format = (pattern and pattern.format_str) or ""
            appearance.note_format(place, read_format(number_format, value))
            return shown(cell.value, number_format)
        return shown(bool(value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else value)

    def rows(page: Any, appearance: Appearance, merged: list[Span]) -> Iterator[SheetRow]:
        appearance.counts_days_from_1904 = bool(book.datemode)
        appearance.notes.update({(row + 1, column): note.text for (row, column), note in page.cell_note_map.items()})
        appearance.hidden_rows.update(index + 1 for index, row in page.rowinfo_map.items() if row.hidden)
        appearance.hidden_columns.update(index for index, column in page.colinfo_map.items() if column.hidden)
        merged += [(range(top + 1, bottom + 1), range(left, right)) for top, bottom, left, right in page.merged_cells]
        for line in range(1, page.nrows + 1):
            cells = enumerate(page.row(line - 1))
            yield from row_if_filled(line, ((at, text(page, cell, (line, at), appearance)) for at, cell in cells))

    return [Tab(page.name, bool(page.visibility), partial(rows, page)) for page in book.sheets()]


def _other_tabs(content: bytes) -> list[Tab]:
    """The sheets of any other kind of workbook, such as .ods and .xlsb, of which only the values can be read."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))

    def rows(name: str, appearance: Appearance, merged: list[Span]) -> Iterator[SheetRow]:
        for line, values in enumerate(book.get_sheet_by_name(name).to_python(skip_empty_area=False), 1):
            yield from row_if_filled(line, enumerate(map(shown, values)))

    return [
        Tab(sheet.name, sheet.visible != SheetVisibleEnum.Visible, partial(rows, sheet.name), has_formats=False)
        for sheet in book.sheets_metadata
    ]
