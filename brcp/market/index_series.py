"""A published price or wage index, with its levels dated at the ends of their periods."""

import calendar
from bisect import bisect_left
from datetime import date
from pathlib import Path
from typing import NamedTuple

from brcp.errors import Refusal, bad_input, shorten, suggest
from brcp.figures.units import Unit
from brcp.market.sheets import read_sheets
from brcp.market.tables import SeriesTable, rows_by_date, series_table
from brcp.reading.dates import long_date
from brcp.reading.files import SourceFile, cached_by_content, display_name
from brcp.reading.numbers import POSITIVE, Kind

_LONGEST_QUARTER = 92


class IndexSeries(NamedTuple):
    identifier: str
    levels: dict[date, float]
    lines: dict[date, int]
    file: SourceFile

    @property
    def last_day(self) -> date:
        return next(reversed(self.levels))

    def straddle(self, day: date) -> tuple[date, date]:
        """The dates of the levels on either side of a day, which is no later than the last."""
        days = list(self.levels)
        position = bisect_left(days, day)
        if days[position] == day:
            return day, day
        if position == 0:
            raise Refusal(
                "gap", f"there is a gap: series {self.identifier} starts on {long_date(days[0])}. Check as_at."
            )
        before, after = days[position - 1], days[position]
        if (after - before).days > _LONGEST_QUARTER:
            raise Refusal(
                "gap",
                f"there is a gap: series {self.identifier} has no level between {long_date(before)} and "
                f"{long_date(after)}. Download {self.file.name} again.",
            )
        return before, after


@cached_by_content
def read_index_series(path: Path, identifier: str) -> IndexSeries:
    identifier = identifier.strip().upper()
    known: list[str] = []
    for table in filter(None, map(series_table, read_sheets(path))):
        if identifier in table.identifiers:
            return _series(table, identifier)
        known += filter(None, table.identifiers[1:])
    advice = suggest(identifier, known) if known else "Give an ABS or RBA table with its Series ID row."
    raise bad_input(display_name(path), "unknown-name", f"has no series {shorten(identifier)}. {advice}")


def _series(table: SeriesTable, identifier: str) -> IndexSeries:
    sheet, column = table.sheet, table.identifiers.index(identifier)
    unit = table.about(column, "unit", "units")
    if unit and "index" not in unit.lower():
        raise bad_input(
            sheet.file.name, "wrong-series", f'{identifier} is in "{unit}", not index levels. Name a series of levels.'
        )
    # The ABS dates a quarter on the first day of its last month, and the RBA on the last.
    rows = rows_by_date(sheet, table.body, lambda row: _month_end(sheet.month_at(row, 0, "date")))
    read = {day: sheet.number_at(row, column, identifier, Kind(Unit.NUMBER, POSITIVE)) for day, row in rows.items()}
    levels = {day: level for day, level in read.items() if level is not None}
    if not levels:
        raise bad_input(
            sheet.file.name, "too-few-data", f"series {identifier} has no levels. Download the table again."
        )
    return IndexSeries(identifier, levels, {day: rows[day].line for day in levels}, sheet.file)


def _month_end(day: date) -> date:
    return day.replace(day=calendar.monthrange(day.year, day.month)[1])
