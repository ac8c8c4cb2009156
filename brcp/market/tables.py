"""Tables with a date on each row: the layout that the RBA and ABS share, and plain ones with headings."""

from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from brcp.errors import Fault, InputError, raise_any
from brcp.market.sheets import Row, Sheet, heading

_IDENTIFIER_ROWS = ("series id", "mnemonic")
_MOST_HEADER_ROWS = 50
_MOST_FAULTS = 20


class SeriesTable(NamedTuple):
    """Rows of description, the last with each series' ID, and then a row for each date."""

    sheet: Sheet
    header: dict[str, Row]
    identifiers: list[str]
    body: list[Row]

    def about(self, column: int, *names: str) -> str:
        """What the named header rows say of a column."""
        return " ".join(self.header[name].cell(column) for name in names if name in self.header).strip()


def series_table(sheet: Sheet) -> SeriesTable | None:
    for position, row in enumerate(sheet.rows[:_MOST_HEADER_ROWS]):
        if heading(row.cell(0)) in _IDENTIFIER_ROWS:
            header = {heading(each.cell(0)): each for each in sheet.rows[:position]}
            identifiers = [cell.strip().upper() for cell in row.cells]
            return SeriesTable(sheet, header, identifiers, data_rows(sheet, position, 0))
    return None


def find_headings(sheet: Sheet, wanted: tuple[str, ...]) -> tuple[int, dict[str, int]] | None:
    """The position of the first row that has all the headings, and the column of each of its headings."""
    for position, row in enumerate(sheet.rows[:_MOST_HEADER_ROWS]):
        names = [heading(cell) for cell in row.cells]
        if set(wanted) <= set(names):
            for name in wanted:
                if names.count(name) > 1:
                    raise sheet.fault(row, name, "repeated", "two columns have this heading. Keep one.")
            return position, {name: column for column, name in enumerate(names)}
    return None


def data_rows(sheet: Sheet, header_position: int, date_column: int) -> list[Row]:
    """The rows under a header, without any notes at the foot or repeats of the header."""
    header = sheet.rows[header_position]
    rows = [row for row in sheet.rows[header_position + 1 :] if row.cells != header.cells]
    while rows and _is_note(rows[-1], date_column):
        rows.pop()
    width = max(column for column, cell in enumerate(header.cells) if cell.strip()) + 1
    for row in rows:
        if len(row.cells) > width and "".join(row.cells[width:]).strip() and len(header.cells) == width:
            message = "has more cells than the header. Put a number that holds a comma in quotes."
            raise sheet.fault(row, "", "table-layout", message)
    return rows


def _is_note(row: Row, date_column: int) -> bool:
    filled = [cell.strip() for cell in row.cells if cell.strip()]
    return len(filled) == 1 and filled[0][0].isalpha() and not row.cell(date_column)[-1:].isdigit()


def rows_by_date(sheet: Sheet, rows: list[Row], read: Callable[[Row], date]) -> dict[date, Row]:
    """The rows in order of date. A date may be repeated only with the same values."""
    dated: dict[date, Row] = {}

    def add(row: Row) -> None:
        day = read(row)
        earlier = dated.setdefault(day, row)
        if earlier is not row and earlier.cells != row.cells:
            message = f"{day} is repeated with other values, on lines {earlier.line} and {row.line}. Keep one."
            raise sheet.fault(row, "date", "repeated", message)

    for_each_row(rows, add)
    return dict(sorted(dated.items()))


def for_each_row(rows: list[Row], take: Callable[[Row], None]) -> None:
    """Takes every row, and then reports the first faults together."""
    faults: list[Fault] = []
    for row in rows:
        try:
            take(row)
        except InputError as error:
            faults += error.faults
            if len(faults) >= _MOST_FAULTS:
                break
    raise_any(faults)
