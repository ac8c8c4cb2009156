"""Reads the cells of an .xlsx workbook with openpyxl."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any, TypeVar

from brcp.spreadsheets.formats import is_number, shown
from brcp.spreadsheets.sheet import NO_STORED_VALUE, Appearance, SheetRow, Span, row_if_filled

T = TypeVar("T")

# Strict Open XML is the usual format under other names.
_STRICT_NAMES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
}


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


def xlsx_rows(book: Any, page: Any, appearance: Appearance, merged: list[Span]) -> Iterator[SheetRow]:
    from openpyxl.utils import range_boundaries

    with page._get_source() as source:
        parser = _parser(book, page, source, with_formulas=False)
        for line, cells in _quietly(parser.parse()):
            for cell in cells:
                if cell["is_struck_out"]:
                    appearance.struck_out.add((line, cell["column"] - 1))
                if is_number(cell["value"]):
                    appearance.note_format((line, cell["column"] - 1), cell["number_format"])
            yield from row_if_filled(line, ((cell["column"] - 1, cell["text"]) for cell in cells))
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
