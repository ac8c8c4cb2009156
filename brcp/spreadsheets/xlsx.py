"""Reads the cells of an .xlsx workbook with openpyxl, and the parts of them that openpyxl leaves out."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any, TypeVar

from brcp.spreadsheets.formats import is_number, read_format, shown
from brcp.spreadsheets.rich_text import Run, as_read, unescaped
from brcp.spreadsheets.sheet import NO_STORED_VALUE, Appearance, SheetRow, Span, row_if_filled

T = TypeVar("T")

# Strict Open XML is the usual format under other names.
_STRICT_NAMES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
}
_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
# A program that cannot calculate stores 0 for each formula, and sets this. Excel clears it when it saves.
_TO_BE_CALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')
_FORMULA_WITH_A_VALUE = re.compile(rb"(?:</(?:\w+:)?f>|<(?:\w+:)?f [^>]*/>)<(?:\w+:)?v>[-0.]*[1-9]")
# openpyxl's copy of this built-in format has lost the semicolons between its sections.
_ACCOUNTING_ID = 44
_ACCOUNTING = '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)'
_END_OF_ROW = re.compile(rb"</(?:\w+:)?row>")
_END_OF_VALUE = re.compile(rb"[^>]</(?:\w+:)?v>|</(?:\w+:)?is>")
_BEFORE_A_THREAD = re.compile(r"\A\[.*?https://go\.microsoft\.com/\S*\s*(?:Comment:)?", re.DOTALL)


def open_xlsx(content: bytes) -> Any:
    """A read-only workbook whose texts are tuples of runs."""
    from openpyxl.reader.excel import ExcelReader
    from openpyxl.xml.constants import SHARED_STRINGS
    from openpyxl.xml.functions import iterparse

    class Reader(ExcelReader):  # type: ignore[misc]
        def read_strings(self) -> None:
            if (part := self.package.find(SHARED_STRINGS)) is not None:
                with self.archive.open(part.PartName[1:]) as source:
                    for _, element in iterparse(source):
                        if element.tag == f"{_MAIN}si":
                            self.shared_strings.append(_runs(element))
                            element.clear()

        def read_workbook(self) -> None:
            super().read_workbook()
            # A print area or title that has gone stale would stop the whole file from being read.
            names = self.parser.defined_names
            names.definedName = [name for name in names.definedName if not name.is_reserved]

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of parts that it does not keep
        reader = Reader(_not_strict(content), read_only=True, data_only=True, keep_links=False)
        reader.read()
    return reader.wb


def _runs(element: Any) -> tuple[Run, ...]:
    """The parts of a text. A guide to its pronunciation, which Excel may store with it, is left out."""
    runs = []
    for child in element:
        if child.tag == f"{_MAIN}t":
            runs.append(Run(unescaped(child.text or "")))
        elif child.tag == f"{_MAIN}r":
            text = unescaped(child.findtext(f"{_MAIN}t") or "")
            font = child.find(f"{_MAIN}rPr")
            if font is None:
                runs.append(Run(text))
                continue
            marks = {mark.tag.removeprefix(_MAIN): mark.get("val", "1") for mark in font}
            runs.append(Run(text, marks.get("vertAlign") == "superscript", marks.get("strike") in ("1", "true")))
    return tuple(runs)


def _index_of(archive: zipfile.ZipFile) -> bytes:
    return b"".join(archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))


@lru_cache(1)
def _was_never_calculated(archive: zipfile.ZipFile) -> bool:
    """Whether a workbook asks to be calculated, and no formula in it has any value but 0."""
    sheets = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
    return bool(_TO_BE_CALCULATED.search(_index_of(archive))) and not any(map(_FORMULA_WITH_A_VALUE.search, sheets))


def _not_strict(content: bytes) -> io.BytesIO:
    """A workbook in the usual Open XML, even if it was saved as Strict Open XML."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        index = _index_of(archive)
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
    """A sheet's rows. It adds how the cells appear, and which are merged, to the two collections that it is given."""
    appearance.counts_days_from_1904 = book.epoch.year == 1904
    numbers = []
    with page._get_source() as source:
        parser = _parser(book, page, source, with_formulas=False)
        for line, cells in _quietly(parser.parse()):
            for cell in cells:
                place = line, cell["column"] - 1
                if cell["is_struck_out"]:
                    appearance.struck_out.add(place)
                if is_number(cell["value"]):
                    appearance.note_format(place, read_format(cell["number_format"], cell["value"]))
                    numbers.append(place)
            yield from row_if_filled(line, ((cell["column"] - 1, cell["text"]) for cell in cells))
    appearance.hidden_rows.update(int(line) for line, row in parser.row_dimensions.items() if _is_hidden(row, "ht"))
    for columns in parser.column_dimensions.values():
        if _is_hidden(columns, "width"):
            appearance.hidden_columns.update(range(int(columns["min"]) - 1, min(int(columns["max"]), 16_384)))
    for reference, note in _notes(book, page):
        lines, positions = _span(reference)
        appearance.notes[lines.start, positions.start] = note
    for (lines, positions), shows in _shown_by_rules(book, parser):
        covered = (place for place in numbers if place[0] in lines and place[1] in positions)
        appearance.doubtful_formats.update(dict.fromkeys(covered, shows))
    merged += [_span(cell_range.ref) for cell_range in (parser.merged_cells.mergeCell if parser.merged_cells else ())]


def xlsx_widths(page: Any) -> Iterator[int]:
    """The number of cells that have a value in each row. It only counts their tags, as parsing them is slow."""
    with page._get_source() as source:
        xml = source.read()
    start = 0
    for end in _END_OF_ROW.finditer(xml):
        yield len(_END_OF_VALUE.findall(xml, start, end.start()))
        start = end.end()


def _span(reference: str) -> Span:
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = range_boundaries(reference)
    return range(top, bottom + 1), range(left - 1, right)


def _shown_by_rules(book: Any, parser: Any) -> Iterator[tuple[Span, str]]:
    """The cells that a conditional format may show in another currency. Its rule is not worked out."""
    for formatting in parser.formatting:
        for rule in formatting.rules:
            with suppress(AttributeError, IndexError, TypeError):  # most rules have no number format
                meaning = read_format(book._differential_styles[rule.dxfId].numFmt.formatCode, 1)
                if shows := meaning.currency or meaning.doubt:
                    yield from ((_span(cell_range.coord), shows) for cell_range in formatting.sqref.ranges)


def _notes(book: Any, page: Any) -> Iterator[tuple[str, str]]:
    """The notes and threaded comments on a sheet's cells, which openpyxl leaves out of a read-only workbook."""
    from openpyxl.packaging.relationship import get_dependents, get_rels_path
    from openpyxl.xml.functions import fromstring

    links = get_rels_path(page._worksheet_path)
    notes: dict[str, str] = {}
    threads: dict[str, str] = {}
    for link in get_dependents(book._archive, links) if links in book._archive.namelist() else ():
        if link.Type.lower().endswith(("/comments", "/threadedcomment")):
            with suppress(KeyError, SyntaxError):  # a damaged note is no reason to refuse the table
                part = fromstring(book._archive.read(link.target))
                for note in part.iterfind(".//{*}comment[@ref]"):
                    notes[note.get("ref")] = _BEFORE_A_THREAD.sub("", "".join(note.itertext()))
                for reply in part.iterfind(".//{*}threadedComment[@ref]"):
                    threads[reply.get("ref")] = f"{threads.get(reply.get('ref'), '')} {reply.findtext('{*}text', '')}"
    return ((reference, unescaped(text)) for reference, text in (notes | threads).items())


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
    from openpyxl.worksheet._reader import FORMULA_TAG, INLINE_STRING, WorkSheetParser

    no_values = (None, 0) if _was_never_calculated(book._archive) else (None,)

    @cache
    def style(style_id: int) -> tuple[str, bool]:
        cell = ReadOnlyCell(page, 1, 1, None, style_id=style_id)
        return _ACCOUNTING if cell.style_array.numFmtId == _ACCOUNTING_ID else cell.number_format, bool(
            cell.font.strike
        )

    class Parser(WorkSheetParser):  # type: ignore[misc]
        def parse_cell(self, element: Any) -> dict[str, Any]:
            cell: dict[str, Any] = super().parse_cell(element)
            inline = element.find(INLINE_STRING)
            value = cell["value"] if inline is None else _runs(inline)
            number_format, is_struck_out = ("", False) if value is None else style(cell["style_id"])
            if isinstance(value, tuple):
                value, is_struck_out = as_read(value, is_struck_out)
            elif isinstance(value, str):
                value = unescaped(value)
            is_formula = element.find(FORMULA_TAG) is not None
            is_unknown = is_formula and value in no_values and element.get("t") != "str"
            return cell | {
                "value": value,
                "text": NO_STORED_VALUE if is_unknown else shown(value, number_format),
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
