"""A sheet as rows of text, and the dates and numbers in its cells."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from typing import NamedTuple

from brcp.codes import Code
from brcp.errors import Fault, InputError, Refusal, Severity, error_in, warning_in
from brcp.graph.units import Unit
from brcp.reading.dates import read_date
from brcp.reading.files import SourceFile
from brcp.reading.numbers import Kind, read_number
from brcp.reading.suffixes import Suffix
from brcp.reading.written import in_unit
from brcp.spreadsheets.formats import NumberFormat

Span = tuple[range, range]  # a merged cell's lines and positions

LAST_OBSERVATION_YEAR = 2044  # Excel saves 1948 as 48
LAST_MATURITY_YEAR = 2089
NO_STORED_VALUE = "#FORMULA!"

_EXCEL_EPOCH = date(1899, 12, 30)
_MAC_EPOCH = date(1904, 1, 1)
_SERIAL_DATE = re.compile(r"[1-7][0-9]{4}(?:\.[0-9]+)?")
_MONTH_AND_YEAR = re.compile(r"[A-Za-z]{3,9}[- ][0-9]{2}(?:[0-9]{2})?")
_SLASHED_DATE = re.compile(r"([0-9]{1,2})([-/.])([0-9]{1,2})(?=\2)")
_NO_QUOTE = re.compile(
    r"|[-.\u2010-\u2015\u2026\u2212]{1,3}|n[./]?[ad]\.?|null|nan|#n/a(?! requesting)( .*)?", re.IGNORECASE
)
_COMMA = re.compile(",")
_DECIMAL_COMMA = re.compile(r"(?<=[0-9]),(?![0-9]{3}(?![0-9]))(?=[0-9]+[^0-9,.]*$)")
_ERROR = re.compile(r"#[A-Z][A-Z0-9/_]*[!?]|#{2,}|#N/A Requesting.*|#GETTING_DATA|Err:[0-9]+", re.IGNORECASE)


class SheetRow(NamedTuple):
    """A row that holds something: its line, and its text by column. `width` counts a CSV row's empty cells too."""

    line: int
    cells: dict[int, str]
    width: int = 0

    def cell(self, column: int) -> str:
        return self.cells.get(column, "")


def row_if_filled(line: int, texts: Iterable[tuple[int, str]]) -> Iterator[SheetRow]:
    """The row that some texts make, by their positions, unless they are all empty."""
    if cells := {column: text for column, text in texts if text}:
        yield SheetRow(line, cells)


class Column(NamedTuple):
    """A column of a table.

    `key` names it in messages. `suffix` is the unit that its heading gives to a number that has none.
    """

    position: int
    key: str
    suffix: Suffix = Suffix()
    is_month_first: bool = False


def is_no_quote(text: str) -> bool:
    """Whether a cell is blank, or holds one of the usual marks for that."""
    return bool(_NO_QUOTE.fullmatch(text))


def is_error(text: str) -> bool:
    return bool(_ERROR.fullmatch(text))


def column_letters(position: int) -> str:
    letters = ""
    while position >= 0:
        position, letter = divmod(position, 26)
        letters, position = chr(ord("A") + letter) + letters, position - 1
    return letters


def column_position(letters: str) -> int:
    """The position, from 0, of the column that some letters name."""
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


@dataclass
class Appearance:
    """What a workbook shows of its cells besides their values. Each cell is given by its line and its position."""

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck_out: set[tuple[int, int]] = field(default_factory=set)
    merged_down: set[tuple[int, int]] = field(default_factory=set)  # each repeats the cell above it
    scaled_formats: dict[tuple[int, int], NumberFormat] = field(default_factory=dict)
    notes: dict[tuple[int, int], str] = field(default_factory=dict)
    doubtful_formats: dict[tuple[int, int], str] = field(default_factory=dict)
    counts_days_from_1904: bool = False  # as old Macs did

    @property
    def has_surprises(self) -> bool:
        return bool(self.hidden_rows or self.hidden_columns or self.struck_out or self.doubtful_formats)

    def note_format(self, cell: tuple[int, int], meaning: NumberFormat) -> None:
        if meaning.hidden_scale:
            self.scaled_formats[cell] = meaning
        if meaning.doubt:
            self.doubtful_formats[cell] = meaning.doubt


class Sheet(NamedTuple):
    """A sheet's rows that hold something. `name` is empty for a CSV file.

    In one that `is_turned`, each row is one of the file's columns. Addresses are still the file's own.
    """

    rows: list[SheetRow]
    file: SourceFile
    name: str = ""
    has_decimal_commas: bool = False
    appearance: Appearance = Appearance()
    is_turned: bool = False

    def turned(self) -> "Sheet":
        """The same sheet with its columns for rows."""
        columns: dict[int, dict[int, str]] = {}
        for row in self.rows:
            for position, text in row.cells.items():
                columns.setdefault(position, {})[row.line - 1] = text
        return self._replace(rows=[SheetRow(at + 1, columns[at]) for at in sorted(columns)], is_turned=True)

    def cell_at(self, row: SheetRow, position: int) -> tuple[int, int]:
        """A cell's line and position in the file."""
        return (position + 1, row.line - 1) if self.is_turned else (row.line, position)

    def line_of(self, row: SheetRow) -> int | None:
        """A row's line in the file, if it is one."""
        return None if self.is_turned else row.line

    def address(self, row: SheetRow, position: int) -> str:
        line, position = self.cell_at(row, position)
        cell = f"{column_letters(position)}{line}"
        return f"{self.name}!{cell}" if self.name else cell

    def warning_at(self, row: SheetRow, position: int, code: Code, message: str) -> Fault:
        return self.at_cell(row, Column(position, ""), warning_in("", code, message))

    def refusal_at(self, row: SheetRow, position: int, code: Code, message: str) -> InputError:
        return InputError(self.at_cell(row, Column(position, ""), error_in("", code, message)))

    def finding(self, row: SheetRow, column: Column | None, code: Code, message: str, severity: Severity) -> Fault:
        """A finding at a cell, or at a row. In a workbook it also gives the cell's address."""
        found = Fault(self.file.name, self.line_of(row), column.key if column else "", message, severity, code)
        if column and (self.name or self.is_turned or code == "error-cell"):
            return self.at_cell(row, column, found)
        return found

    def at_cell(self, row: SheetRow, column: Column, found: Fault) -> Fault:
        """A finding about what a cell holds, which always gives its address."""
        line, _ = self.cell_at(row, column.position)
        return found.in_cell(self.address(row, column.position))._replace(
            file=self.file.name, line=line, key=column.key
        )

    def value_at(self, row: SheetRow, column: Column) -> str:
        """A cell as an input file would hold it, with all that its heading says of its unit and currency."""
        text = self.text_at(row, column)
        self._refuse_two_scales(row, column)
        if self.has_decimal_commas and "," in text:
            text = (_COMMA if "%" in text or column.suffix.unit is Unit.RATE else _DECIMAL_COMMA).sub(".", text)
        try:
            return in_unit(text, column.suffix)
        except Refusal as refusal:
            raise self.fault(row, column, refusal.code, str(refusal)) from None

    def _refuse_two_scales(self, row: SheetRow, column: Column) -> None:
        """A format may divide a number by 1,000 without saying so, which a heading in millions contradicts."""
        scaled = self.appearance.scaled_formats.get(self.cell_at(row, column.position))
        stated = scaled and (scaled.stated_scale or column.suffix.scale)
        if scaled and stated and stated != scaled.hidden_scale:
            message = (
                f"its format divides it by {10**scaled.hidden_scale:,}, but it is said to be in units of "
                f"{10**stated:,}. Clear its format, and type the number in the heading's unit."
            )
            raise self.fault(row, column, "conflict", message)

    def fault(self, row: SheetRow, column: Column | None, code: Code, message: str) -> InputError:
        return InputError(self.finding(row, column, code, message, "error"))

    def text_at(self, row: SheetRow, column: Column) -> str:
        text = row.cell(column.position)
        if text == NO_STORED_VALUE:
            message = (
                "is a formula that was never calculated, so it has no stored value. "
                "Open the workbook in Excel and save it, which stores one."
            )
            raise self.fault(row, column, "error-cell", message)
        if is_error(text):
            raise self.fault(row, column, "error-cell", f"holds the error {text}. Correct it, or type the value in.")
        return text

    def date_at(self, row: SheetRow, column: Column, last_year: int = LAST_OBSERVATION_YEAR) -> date:
        return self.read_date(self.text_at(row, column), row, column, last_year)

    def read_date(self, text: str, row: SheetRow, column: Column, last_year: int) -> date:
        if _SERIAL_DATE.fullmatch(text):
            epoch = _MAC_EPOCH if self.appearance.counts_days_from_1904 else _EXCEL_EPOCH
            return epoch + timedelta(int(float(text)))
        if column.is_month_first and (parts := _SLASHED_DATE.match(text)):
            text = parts[3] + parts[2] + parts[1] + text[parts.end() :]
        try:
            return read_date(text, last_year)
        except Refusal as refusal:
            raise self.fault(row, column, refusal.code, str(refusal)) from None

    def month_at(self, row: SheetRow, column: Column) -> date:
        """A date, or a month such as Jun-2024, which is how the ABS shows a quarter."""
        text = self.text_at(row, column)
        return self.read_date(
            f"1 {text}" if _MONTH_AND_YEAR.fullmatch(text) else text, row, column, LAST_OBSERVATION_YEAR
        )

    def number_at(self, row: SheetRow, column: Column, kind: Kind) -> float | None:
        """The number in a cell, in its own unit or else its heading's. It is None where nothing was observed."""
        text = self.text_at(row, column)
        if is_no_quote(text):
            return None
        self._refuse_two_scales(row, column)
        # A rate has no thousands, so its comma is a decimal point.
        if kind.unit is Unit.RATE or (self.has_decimal_commas and kind.unit is Unit.NUMBER):
            text = text.replace(",", ".")
        try:
            # A heading's currency has had its warning, and is not converted.
            return read_number(in_unit(text, column.suffix._replace(currency="", yearly=False)), kind).number
        except Refusal as refusal:
            raise self.fault(row, column, refusal.code, str(refusal)) from None
