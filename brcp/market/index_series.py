"""A published price or wage index, with its levels dated at the ends of their periods."""

import calendar
import re
from bisect import bisect_left
from collections.abc import Iterator
from datetime import date
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from brcp.errors import Fault, InputError, Refusal, bad_input, shorten, suggest, warning_in
from brcp.graph.units import Unit
from brcp.market.abs_data_api import api_layout, period_at, select
from brcp.market.dated_tables import FIRST_COLUMN, SeriesTable, dates_by_line, rows_by_date, series_table
from brcp.reading.dates import long_date
from brcp.reading.files import SourceFile, cached_by_content
from brcp.reading.numbers import POSITIVE, Kind
from brcp.spreadsheets.accounting import out_of_sight
from brcp.spreadsheets.opening import choose_sheet
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow, is_error

_LONGEST_QUARTER = 92
_LEVEL = Kind(Unit.NUMBER, POSITIVE, (Unit.RATE,))
_NO_LEVEL = re.compile(
    r"contribution|per ?cent|\bpct\b|%|\bpoints\b|\bchange (?:from|on|over)|(?:ended|ly|annual) change|a change",
    re.IGNORECASE,
)
_QUARTERLY_CPI = re.compile(r"A23258[0-9]{2}[A-Z]")
# Since 1922 no quarter has moved a capital city's CPI by more than 10% up or 5% down.
_PLAUSIBLE_STEP = (0.92, 1.12)


class IndexSeries(NamedTuple):
    """The levels of one index, by date. A level that is an error cell is a fault only if it is needed."""

    identifier: str
    levels: dict[date, float | InputError]
    lines: dict[date, int]
    file: SourceFile
    sheet: str
    findings: list[Fault]

    def level(self, day: date) -> float:
        level = self.levels[day]
        if isinstance(level, InputError):
            raise level
        return level

    def jumps(self, start: date, end: date) -> Iterator[Fault]:
        """Warns of each change in level, from `start` to `end`, that is too large for a price index."""
        known = [(day, level) for day, level in self.levels.items() if isinstance(level, float)]
        for (before, low), (after, high) in pairwise(known):
            periods = max(1, (after - before).days / _LONGEST_QUARTER)
            if (
                start < after
                and before < end
                and not _PLAUSIBLE_STEP[0] < (high / low) ** (1 / periods) < _PLAUSIBLE_STEP[1]
            ):
                message = (
                    f"jumps from {low:g} to {high:g} on {long_date(after)}, as if it were rebased. "
                    "Download the whole series again, on one base."
                )
                yield warning_in(self.file.name, "index-jump", message, self.lines[after], self.identifier)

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
def read_index_series(path: Path, identifier: str, sheet_name: str | None = None) -> IndexSeries:
    identifier = identifier.strip()
    tables: list[SeriesTable] = []

    def fitness(top: Sheet) -> float:
        if table := series_table(top):
            tables.append(table)
            return 1 if identifier.upper() in table.identifiers.values() else 0.5
        return float(api_layout(top) is not None)

    sheet, findings, fits = choose_sheet(path, sheet_name, fitness)
    if not fits:
        raise bad_input(
            sheet.file.name,
            "unknown-name",
            f"has no series {shorten(identifier)}. {_advice(identifier.upper(), tables)}",
        )
    if table := series_table(sheet):
        identifier = identifier.upper()
        column = Column(
            next(position for position, name in table.identifiers.items() if name == identifier), identifier
        )
        unit, title = (
            table.about(column.position, "unit", "units"),
            table.about(column.position, "", "title", "description"),
        )
        if _NO_LEVEL.search(unit or title) or (unit and "index" not in unit.lower()) or "contribution" in title.lower():
            raise _not_levels(sheet, identifier, f"{unit}; {title}".strip("; "))
        rows = table.body()
        dates = dates_by_line(rows, lambda row: sheet.month_at(row, FIRST_COLUMN))
    else:
        layout = api_layout(sheet)
        assert layout
        column = layout.value
        rows, measure = select(sheet, layout, identifier)
        if _NO_LEVEL.search(measure):
            raise _not_levels(sheet, identifier, measure)
        dates = dates_by_line(rows, lambda row: period_at(sheet, row, layout.period))
    # The ABS dates a quarter on the first day of its last month, and the RBA on the last.
    dated = rows_by_date(sheet, rows, {line: _month_end(day) for line, day in dates.items()})
    levels = {day: level for day, row in dated.items() if (level := _level(sheet, row, column)) is not None}
    if not levels:
        raise bad_input(
            sheet.file.name, "too-few-data", f"series {identifier} has no levels. Download the table again."
        )
    findings += out_of_sight(sheet, [dated[day] for day in levels], [column])
    return IndexSeries(identifier, levels, {day: dated[day].line for day in levels}, sheet.file, sheet.name, findings)


def _advice(identifier: str, tables: list[SeriesTable]) -> str:
    is_monthly = any(
        "month" in table.about(column, "frequency").lower() for table in tables for column in table.identifiers
    )
    if is_monthly and _QUARTERLY_CPI.fullmatch(identifier):
        return (
            "This table is monthly. Since December 2025 the ABS's table 1 is monthly, and the quarterly CPI is in its "
            "table 17. Download that."
        )
    known = dict.fromkeys(series_id for table in tables for series_id in table.identifiers.values())
    return (
        suggest(identifier, known)
        if known
        else "Give an ABS or RBA table with its Series ID row, or a CSV from the ABS Data API."
    )


def _not_levels(sheet: Sheet, identifier: str, description: str) -> InputError:
    message = f'{identifier} is in "{shorten(description, 100)}", not index levels. Name a series of levels.'
    return bad_input(sheet.file.name, "wrong-series", message)


def _level(sheet: Sheet, row: SheetRow, column: Column) -> float | InputError | None:
    try:
        return sheet.number_at(row, column, _LEVEL)
    except InputError as error:
        if is_error(row.cell(column.position)):
            return error
        raise


def _month_end(day: date) -> date:
    return day.replace(day=calendar.monthrange(day.year, day.month)[1])
