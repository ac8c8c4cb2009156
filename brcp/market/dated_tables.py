"""Tables with a date on each row, and the layout that the RBA and the ABS share."""

import re
from collections.abc import Callable
from datetime import date, timedelta
from typing import NamedTuple

from brcp.errors import Fault, note_in, warning_in
from brcp.spreadsheets.headings import plain_name
from brcp.spreadsheets.opening import MOST_HEADER_ROWS
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow
from brcp.spreadsheets.tables import dated_rows, for_each

FIRST_COLUMN = Column(0, "date")
DATE_NAMES = (
    "dates",
    "trade date",
    "trading date",
    "observation date",
    "quote date",
    "pricing date",
    "price date",
    "as at",
    "as of",
    "day",
)
YIELD_NAMES = (
    "yields",
    "ytm",
    "yield to maturity",
    "mid yield",
    "yield mid",
    "yld",
    "yld ytm mid",
    "bond yield",
    "aud yield",
)

_IDENTIFIER_ROWS = ("series id", "mnemonic")
# Midnight in Australia, as a program writes it in UTC.
_MIDNIGHT_IN_UTC = re.compile(
    r"[T ](?:1[346]:00|1[34]:30)(?::00(?:\.0+)?)? ?(?:Z|UTC|GMT|\+00:?(?:00)?)$", re.IGNORECASE
)


class SeriesTable(NamedTuple):
    """Rows of description, the last with each series' ID, and then a row for each date."""

    sheet: Sheet
    position: int
    header: dict[str, SheetRow]
    identifiers: dict[int, str]

    def about(self, column: int, *names: str) -> str:
        """What the named header rows say of a column."""
        return " ".join(self.header[name].cell(column) for name in names if name in self.header).strip()

    def body(self) -> list[SheetRow]:
        return dated_rows(self.sheet, self.position, 0)


def series_table(sheet: Sheet) -> SeriesTable | None:
    for position, row in enumerate(sheet.rows[:MOST_HEADER_ROWS]):
        if plain_name(row.cell(0)) in _IDENTIFIER_ROWS:
            header = {plain_name(header_row.cell(0)): header_row for header_row in sheet.rows[:position]}
            identifiers = {column: text.upper() for column, text in row.cells.items() if column}
            return SeriesTable(sheet, position, header, identifiers)
    return None


def dates_by_line(rows: list[SheetRow], read: Callable[[SheetRow], date]) -> dict[int, date]:
    dates: dict[int, date] = {}
    for_each(rows, lambda row: dates.setdefault(row.line, read(row)))
    return dates


def trading_dates(sheet: Sheet, rows: list[SheetRow], column: Column, findings: list[Fault]) -> dict[int, date]:
    """The date of each row that falls on a weekday, by its line."""
    dates = dates_by_line(rows, lambda row: sheet.date_at(row, column))
    if late := {row.line for row in rows if _MIDNIGHT_IN_UTC.search(row.cell(column.position))}:
        dates = _in_australia(dates, late, sheet.file.name, findings)
    weekends = [row for row in rows if dates[row.line].weekday() > 4 and len(row.cells) > 1]
    if weekends:
        message = f"weekends are not trading days, so {len(weekends)} such rows are passed over."
        findings.append(note_in(sheet.file.name, "rows-passed-over", message, weekends[0].line))
    return {line: day for line, day in dates.items() if day.weekday() < 5}


def _in_australia(dates: dict[int, date], late: set[int], file: str, findings: list[Fault]) -> dict[int, date]:
    """Puts dates that were exported in UTC back on their Australian days.

    An export in UTC puts each Australian midnight on the day before, which shows as Sundays and no Fridays.
    """
    moved = {line: day + timedelta(line in late) for line, day in dates.items()}
    as_written, as_moved = (sum(day.weekday() > 4 for day in days.values()) for days in (dates, moved))
    if as_moved < as_written:
        message = "these times are midnight in Australia, written in UTC, so each is taken as the day after."
        findings.append(note_in(file, "doubtful-date", message, min(late)))
        return moved
    if as_moved == as_written:
        message = "these times may be Australian midnights written in UTC, a day early. Write the dates alone."
        findings.append(warning_in(file, "doubtful-date", message, min(late)))
    return dates


def rows_by_date(sheet: Sheet, rows: list[SheetRow], dates: dict[int, date]) -> dict[date, SheetRow]:
    """The dated rows in order. A date may be repeated only with the same values."""
    dated: dict[date, SheetRow] = {}

    def add(row: SheetRow) -> None:
        earlier = dated.setdefault(dates[row.line], row)
        if earlier.cells != row.cells:
            message = (
                f"{dates[row.line]} is repeated with other values, on lines {earlier.line} and {row.line}. Keep one."
            )
            raise sheet.fault(row, None, "repeated", message)

    for_each((row for row in rows if row.line in dates), add)
    return dict(sorted(dated.items()))
