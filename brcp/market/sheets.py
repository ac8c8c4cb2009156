"""A CSV file or a workbook as rows of text, and the dates and numbers in its cells."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from brcp.codes import Code
from brcp.errors import InputError, Refusal, bad_input
from brcp.figures.units import Bounds, Unit
from brcp.reading.dates import read_date
from brcp.reading.files import MEGABYTE, SourceFile, decode, read_bytes, tidy
from brcp.reading.numbers import Kind, read_number

MOST_MEGABYTES = 50
LAST_OBSERVATION_YEAR = 2044  # Excel saves 1948 as 48
LAST_MATURITY_YEAR = 2089

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_EXCEL_EPOCH = date(1899, 12, 30)
_SERIAL_DATE = re.compile(r"[1-7][0-9]{4}(?:\.0+)?")
_MONTH_AND_YEAR = re.compile(r"[A-Za-z]{3,9}[- ][0-9]{2}(?:[0-9]{2})?")
_NO_OBSERVATION = frozenset(("", "na", "n/a", "n.a.", "#n/a", "-", "..", "null", "nan"))
_YIELD = Kind(Unit.NUMBER, Bounds(-10, 100))


class Row(NamedTuple):
    """A row that holds something, with its line in the file."""

    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column].strip() if column < len(self.cells) else ""


class Sheet(NamedTuple):
    rows: list[Row]
    file: SourceFile
    has_decimal_commas: bool = False

    def fault(self, row: Row, key: str, code: Code, message: str) -> InputError:
        return bad_input(self.file.name, code, message, row.line, key)

    def date_at(self, row: Row, column: int, key: str, last_year: int = LAST_OBSERVATION_YEAR) -> date:
        text = row.cell(column)
        if _SERIAL_DATE.fullmatch(text):
            return _EXCEL_EPOCH + timedelta(int(float(text)))
        try:
            return read_date(text, last_year)
        except Refusal as refusal:
            raise self.fault(row, key, refusal.code, str(refusal)) from None

    def month_at(self, row: Row, column: int, key: str) -> date:
        """A date, or a month such as Jun-2024, which is how the ABS shows a quarter."""
        if _MONTH_AND_YEAR.fullmatch(row.cell(column)):
            return self.date_at(Row(row.line, [f"1 {row.cell(column)}"]), 0, key)
        return self.date_at(row, column, key)

    def number_at(self, row: Row, column: int, key: str, kind: Kind) -> float | None:
        """The number in a cell, or None where nothing was observed."""
        text = row.cell(column)
        if text.lower() in _NO_OBSERVATION:
            return None
        if kind.unit is Unit.NUMBER:
            text = text.removesuffix("%")
            text = text.replace(",", ".") if self.has_decimal_commas or kind is _YIELD else text
        try:
            return read_number(text, kind).number
        except Refusal as refusal:
            raise self.fault(row, key, refusal.code, str(refusal)) from None

    def yield_at(self, row: Row, column: int, key: str) -> float | None:
        """A yield written in per cent, as a fraction. It has no thousands, so a comma is a decimal point."""
        percent = self.number_at(row, column, key, _YIELD)
        return None if percent is None else percent / 100


def heading(text: str) -> str:
    """A column's heading without its case, spacing, or a unit in brackets."""
    return " ".join(re.sub(r"\(.*\)|[%_:]", " ", text).lower().split())


def read_sheets(path: Path) -> Iterator[Sheet]:
    """Each sheet of a workbook, or the one of a CSV file. The content tells which, not the ending."""
    content, file = read_bytes(path, MOST_MEGABYTES)
    if content.startswith((_ZIP, _OLE)):
        return _workbook_sheets(content, file)
    return iter([_csv_sheet(decode(content, file.name), file)])


def _csv_sheet(text: str, file: SourceFile) -> Sheet:
    declared = re.match(r"sep=(.)\n", text, re.IGNORECASE)
    separator = declared[1] if declared else _likely_separator(text)
    reader = csv.reader(
        io.StringIO(text.rstrip(f"\n {separator}")), delimiter=separator, skipinitialspace=True, strict=True
    )
    try:
        rows = [Row(reader.line_num, cells) for cells in reader if "".join(cells).strip()]
    except csv.Error as error:
        raise bad_input(
            file.name, "table-layout", f"is not valid CSV ({error}). Check its quotes.", reader.line_num
        ) from None
    return Sheet(rows, file, separator != ",")


def _likely_separator(text: str) -> str:
    """The one on most lines. Beside another separator, a comma is a decimal point or part of a text."""
    lines = [line for line in text[:200_000].split("\n", 300)[:300] if line.strip()]
    counts = {each: sum(each in line for line in lines) for each in ("\t", ";", "|", ",")}
    return max(counts, key=lambda each: counts[each])


def _workbook_sheets(content: bytes, file: SourceFile) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook

    try:
        if content.startswith(_ZIP):
            _refuse_large_archive(content, file)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for name in sorted(workbook.sheet_names, key=lambda name: not name.lower().startswith("data")):
            cells = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            rows = (Row(line, list(map(_cell_text, values))) for line, values in enumerate(cells, 1))
            yield Sheet([row for row in rows if any(row.cells)], file)
    except (InputError, KeyboardInterrupt, GeneratorExit):
        raise
    except BaseException:  # a panic in the reader's Rust code is not an Exception
        message = "cannot be read as a workbook. Open it in Excel and save it again, without a password."
        raise bad_input(file.name, "unreadable-file", message) from None


def _refuse_large_archive(content: bytes, file: SourceFile) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MOST_MEGABYTES * MEGABYTE:
            message = f"is larger than the limit of {MOST_MEGABYTES} MB once unpacked. Keep only the rows needed."
            raise bad_input(file.name, "past-limit", message)


def _cell_text(value: object) -> str:
    if isinstance(value, datetime):
        value = value.date()
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return tidy(str(value)).strip()


def refuse_fractions(sheet: Sheet, rows: list[Row], column: int) -> None:
    """Excel stores a cell shown as 3.95% as 0.0395, which would be read as a hundredth of itself."""
    written = [(row, sheet.yield_at(row, column, "yield")) for row in rows if "%" not in row.cell(column)]
    yields = [(row, number) for row, number in written if number is not None]
    if yields and all(abs(number) < 0.002 for _, number in yields):
        row = yields[0][0]
        message = f"{row.cell(column)} and the other yields look like fractions. Write per cent: 3.95, not 0.0395."
        raise sheet.fault(row, "yield", "bare-rate", message)
