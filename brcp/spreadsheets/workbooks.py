"""Reads the sheets of a workbook. Time and memory follow the cells that hold something."""

import io
import warnings
import zipfile
from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial
from itertools import islice
from typing import Any, NamedTuple, TypeVar

from brcp.errors import Fault, bad_input, warning_in
from brcp.reading.files import MEGABYTE, MOST_DATA_MEGABYTES, ZIP, SourceFile
from brcp.reading.written import is_a_number
from brcp.spreadsheets.formats import is_number, shown
from brcp.spreadsheets.sheet import NO_STORED_VALUE, Appearance, Sheet, SheetRow

T = TypeVar("T")
_WIDEST_MERGE = 200
Span = tuple[range, range]  # a merged cell's lines and positions

# Strict Open XML is the usual format under other names.
_STRICT_NAMES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
}


class Tab(NamedTuple):
    """A sheet whose rows are read only as far as they are asked for.

    `read` adds how the cells appear, and which are merged, to the two collections that it is given.
    """

    name: str
    is_hidden: bool
    read: Callable[[Appearance, list[Span]], Iterator[SheetRow]]
    has_formats: bool = True

    def first_rows(self, count: int) -> list[SheetRow]:
        return list(islice(self.read(Appearance(), []), count))

    def sheet(self, file: SourceFile) -> Sheet:
        """All its rows, in which a merged cell holds for each."""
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
    """Copies a merged cell down its rows. A number also holds across its columns, where a text is only a wide title."""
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


def _row(line: int, texts: Iterator[tuple[int, str]]) -> Iterator[SheetRow]:
    if cells := {column: text for column, text in texts if text}:
        yield SheetRow(line, cells)


def open_xlsx(content: bytes) -> Any:
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of parts that it does not keep, such as conditional formats
        return openpyxl.load_workbook(_not_strict(content), read_only=True, data_only=True, keep_links=False)


def _not_strict(content: bytes) -> io.BytesIO:
    """A workbook in the usual Open XML, even if it was saved as Strict Open XML."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        index = b"".join(archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
        if not any(name in index for name in _STRICT_NAMES):
            return io.BytesIO(content)
        usual = io.BytesIO()
        with zipfile.ZipFile(usual, "w") as copy:
            for member in archive.namelist():
                part = archive.read(member)
                for strict_name, usual_name in _STRICT_NAMES.items():
                    part = part.replace(strict_name, usual_name)
                copy.writestr(member, part.replace(b' conformance="strict"', b""))
    return usual


def _xlsx_tabs(content: bytes) -> list[Tab]:
    book = open_xlsx(content)
    return [Tab(page.title, page.sheet_state != "visible", partial(_xlsx_rows, book, page)) for page in book.worksheets]


def _xlsx_rows(book: Any, page: Any, appearance: Appearance, merged: list[Span]) -> Iterator[SheetRow]:
    from openpyxl.utils import range_boundaries

    with page._get_source() as source:
        parser = _parser(book, page, source, with_formulas=False)
        for line, cells in _quietly(parser.parse()):
            for cell in cells:
                if cell["is_struck_out"]:
                    appearance.struck_out.add((line, cell["column"] - 1))
                if is_number(cell["value"]):
                    appearance.note_format((line, cell["column"] - 1), cell["number_format"])
            yield from _row(line, ((cell["column"] - 1, cell["text"]) for cell in cells))
    appearance.hidden_rows.update(int(line) for line, row in parser.row_dimensions.items() if _is_hidden(row, "ht"))
    for columns in parser.column_dimensions.values():
        if _is_hidden(columns, "width"):
            appearance.hidden_columns.update(range(int(columns["min"]) - 1, min(int(columns["max"]), 16_384)))
    for reference, note in _notes(book, page):
        left, top, *_ = range_boundaries(reference)
        appearance.notes[top, left - 1] = note.text
    for each in parser.merged_cells.mergeCell if parser.merged_cells else ():
        left, top, right, bottom = range_boundaries(each.ref)
        merged.append((range(top, bottom + 1), range(left - 1, right)))


def _notes(book: Any, page: Any) -> Iterator[tuple[str, Any]]:
    """The notes that are attached to a sheet's cells, which openpyxl leaves out of a read-only workbook."""
    from openpyxl.comments.comment_sheet import CommentSheet
    from openpyxl.packaging.relationship import get_dependents, get_rels_path
    from openpyxl.xml.constants import COMMENTS_NS
    from openpyxl.xml.functions import fromstring

    links = get_rels_path(page._worksheet_path)
    if links in book._archive.namelist():
        for link in get_dependents(book._archive, links).find(COMMENTS_NS):
            with suppress(
                KeyError, IndexError, TypeError, ValueError
            ):  # a damaged note is no reason to refuse the table
                yield from CommentSheet.from_tree(fromstring(book._archive.read(link.target))).comments


def _is_hidden(attributes: dict[str, str], size: str) -> bool:
    return attributes.get("hidden") in ("1", "true") or float(attributes.get(size, 1)) == 0


def xlsx_cells(book: Any, page: Any) -> Iterator[tuple[int, list[dict[str, Any]]]]:
    """Each row's cells as openpyxl parses them, with the `text` and any `formula` of each."""
    with page._get_source() as source:
        yield from _quietly(_parser(book, page, source, with_formulas=True).parse())


def _parser(book: Any, page: Any, source: Any, with_formulas: bool) -> Any:
    """openpyxl's own parser of a sheet.

    Its public rows are padded out to the furthest cell, and cannot tell an empty cell from a formula with no value.
    """
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

    @cache
    def style(style_id: int) -> tuple[str, bool]:
        cell = ReadOnlyCell(page, 1, 1, None, style_id=style_id)
        return cell.number_format, bool(cell.font.strike)

    class Parser(WorkSheetParser):  # type: ignore[misc]
        def parse_cell(self, element: Any) -> dict[str, Any]:
            cell: dict[str, Any] = super().parse_cell(element)
            number_format, is_struck_out = ("", False) if cell["value"] is None else style(cell["style_id"])
            is_formula = element.find(FORMULA_TAG) is not None
            is_unknown = is_formula and cell["value"] is None and element.get("t") != "str"
            return cell | {
                "text": NO_STORED_VALUE if is_unknown else shown(cell["value"], number_format),
                "number_format": number_format,
                "is_struck_out": is_struck_out,
                "is_formula": is_formula,
                "formula": str(self.parse_formula(element)) if is_formula and with_formulas else "",
            }

    return Parser(source, page._shared_strings, True, book.epoch, book._date_formats)


def _quietly(rows: Iterator[T]) -> Iterator[T]:
    while True:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # a date out of range, which becomes an error cell
            row = next(rows, None)
        if row is None:
            return
        yield row


def _xls_tabs(content: bytes) -> list[Tab]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, formatting_info=True, ragged_rows=True, logfile=io.StringIO())

    def text(cell: Any, place: tuple[int, int], appearance: Appearance) -> str:
        style = book.xf_list[cell.xf_index]
        if book.font_list[style.font_index].struck_out:
            appearance.struck_out.add(place)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_DATE:
            return shown(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            pattern = book.format_map.get(style.format_key)
            number_format = (pattern and pattern.format_str) or ""
            appearance.note_format(place, number_format)
            return shown(cell.value, number_format)
        return shown(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    def rows(page: Any, appearance: Appearance, merged: list[Span]) -> Iterator[SheetRow]:
        appearance.hidden_rows.update(index + 1 for index, row in page.rowinfo_map.items() if row.hidden)
        appearance.hidden_columns.update(index for index, column in page.colinfo_map.items() if column.hidden)
        merged += [(range(top + 1, bottom + 1), range(left, right)) for top, bottom, left, right in page.merged_cells]
        for line in range(1, page.nrows + 1):
            cells = enumerate(page.row(line - 1))
            yield from _row(line, ((at, text(cell, (line, at), appearance)) for at, cell in cells))

    return [Tab(page.name, bool(page.visibility), partial(rows, page)) for page in book.sheets()]


def _other_tabs(content: bytes) -> list[Tab]:
    """The sheets of any other kind of workbook, such as .ods and .xlsb, of which only the values can be read."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))

    def rows(name: str, appearance: Appearance, merged: list[Span]) -> Iterator[SheetRow]:
        for line, values in enumerate(book.get_sheet_by_name(name).to_python(skip_empty_area=False), 1):
            yield from _row(line, enumerate(map(shown, values)))

    return [
        Tab(each.name, each.visible != SheetVisibleEnum.Visible, partial(rows, each.name), has_formats=False)
        for each in book.sheets_metadata
    ]
