"""The sheets of a workbook. Time and memory follow the cells that hold something."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from brcp.errors import bad_input
from brcp.reading.files import MEGABYTE, MOST_DATA_MEGABYTES, ZIP, SourceFile
from brcp.spreadsheets.formats import shown
from brcp.spreadsheets.sheet import NO_STORED_VALUE, Row


class Tab(NamedTuple):
    """A sheet whose rows are read only as far as they are asked for."""

    name: str
    is_hidden: bool
    rows: Callable[[], Iterator[Row]]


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


def _row(line: int, texts: Iterator[tuple[int, str]]) -> Iterator[Row]:
    if cells := {column: text for column, text in texts if text}:
        yield Row(line, cells)


def open_xlsx(content: bytes) -> Any:
    import openpyxl

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of parts that it does not keep, such as conditional formats
        return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)


def _xlsx_tabs(content: bytes) -> list[Tab]:
    book = open_xlsx(content)
    return [Tab(page.title, page.sheet_state != "visible", partial(_xlsx_rows, book, page)) for page in book.worksheets]


def _xlsx_rows(book: Any, page: Any) -> Iterator[Row]:
    for line, cells in xlsx_cells(book, page):
        yield from _row(line, ((cell["column"] - 1, cell["text"]) for cell in cells))


def xlsx_cells(book: Any, page: Any, with_formulas: bool = False) -> Iterator[tuple[int, list[dict[str, Any]]]]:
    """Each row's cells as openpyxl parses them, with their `text` and whether each `is_formula`.

    Its public rows are padded out to the furthest cell, and cannot tell an empty cell from a formula with no value.
    """
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._reader import FORMULA_TAG, WorkSheetParser

    class Parser(WorkSheetParser):  # type: ignore[misc]
        def parse_cell(self, element: Any) -> dict[str, Any]:
            cell: dict[str, Any] = super().parse_cell(element)
            pattern = ReadOnlyCell(page, **cell).number_format if cell["value"] is not None else ""
            is_formula = element.find(FORMULA_TAG) is not None
            is_unknown = is_formula and cell["value"] is None and element.get("t") != "str"
            return cell | {
                "text": NO_STORED_VALUE if is_unknown else shown(cell["value"], pattern),
                "is_formula": is_formula,
                "formula": str(self.parse_formula(element)) if is_formula and with_formulas else "",
            }

    with page._get_source() as source:
        rows = Parser(source, page._shared_strings, True, book.epoch, book._date_formats).parse()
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

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_DATE:
            return shown(xlrd.xldate_as_datetime(cell.value, book.datemode))
        if cell.ctype == xlrd.XL_CELL_NUMBER:
            pattern = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return shown(cell.value, (pattern and pattern.format_str) or "")
        return shown(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value)

    def rows(page: Any) -> Iterator[Row]:
        for index in range(page.nrows):
            yield from _row(index + 1, enumerate(map(text, page.row(index))))

    return [Tab(page.name, bool(page.visibility), partial(rows, page)) for page in book.sheets()]


def _other_tabs(content: bytes) -> list[Tab]:
    """Such as .ods and .xlsb. Their formats are not known, so only the checks on values apply."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(content))

    def rows(name: str) -> Iterator[Row]:
        for line, values in enumerate(book.get_sheet_by_name(name).to_python(skip_empty_area=False), 1):
            yield from _row(line, enumerate(map(shown, values)))

    return [
        Tab(each.name, each.visible != SheetVisibleEnum.Visible, partial(rows, each.name))
        for each in book.sheets_metadata
    ]
