"""The risk-free rate from the RBA's yields (v8 clause 4.2.6(g) and (i))."""

import calendar
import re
from collections.abc import Callable
from datetime import date
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from brcp.errors import Fault, bad_input
from brcp.market.sheets import LAST_MATURITY_YEAR, Row, Sheet, read_sheets, refuse_fractions
from brcp.market.tables import SeriesTable, data_rows, find_headings, rows_by_date, series_table
from brcp.market.window import WINDOW_DAYS, last_trading_days, missed_weekdays
from brcp.reading.dates import long_date, short_date
from brcp.reading.files import SourceFile, cached_by_content, display_name

TERM_YEARS = 10

_CONSTANT_TERM_SERIES = re.compile(r"FCMYGBAG([0-9]+)D")
_MATURITY_IN_DESCRIPTION = re.compile(r"[0-9]{1,2}[-/ ]\w{2,9}[-/ ][0-9]{2,4}$|[0-9]{4}-[0-9]{2}-[0-9]{2}$")


class Quote(NamedTuple):
    """A bond's half-yearly yield on one day, as a fraction."""

    maturity: date
    bond: str
    rate: float


class Day(NamedTuple):
    """A trading day's half-yearly yield, with the bonds that it lies between if it was interpolated."""

    day: date
    quoted: float
    bonds: tuple[Quote, ...] = ()

    @property
    def annualised(self) -> float:
        return annualise(self.quoted)


class RiskFree(NamedTuple):
    rate: float
    days: list[Day]
    term: float
    series: str
    file: SourceFile
    findings: list[Fault]


class _Yields(NamedTuple):
    series: str
    rows: dict[date, Row]
    is_traded: Callable[[Row], bool]
    on: Callable[[date], Day]


def annualise(half_yearly: float) -> float:
    """The yearly rate, as a fraction, of a yield that compounds twice a year."""
    return (1 + half_yearly / 2) ** 2 - 1


@cached_by_content
def risk_free_rate(path: Path, end: date, days: int = WINDOW_DAYS, term: float = TERM_YEARS) -> RiskFree:
    """The mean annualised yield, as a fraction, over the last trading days up to `end`."""
    name = display_name(path)
    for sheet in read_sheets(path):
        table = series_table(sheet)
        yields = _from_rba_table(table, term) if table else _from_plain_table(sheet)
        if yields:
            traded = (day for day in reversed(yields.rows) if day <= end and yields.is_traded(yields.rows[day]))
            window = last_trading_days(traded, end, days, name)
            observed = [yields.on(day) for day in window]
            rate = fmean(day.annualised for day in observed)
            return RiskFree(rate, observed, term, yields.series, sheet.file, missed_weekdays(window, end, name))
    raise bad_input(
        name, "table-layout", "has no Series ID row and no headings date,yield. Give RBA table F2 or F16, or add them."
    )


def _dated(sheet: Sheet, rows: list[Row], column: int) -> dict[date, Row]:
    return rows_by_date(sheet, rows, lambda row: sheet.date_at(row, column, "date"))


def _one_column(sheet: Sheet, rows: dict[date, Row], column: int, series: str) -> _Yields:
    def on(day: date) -> Day:
        quoted = sheet.yield_at(rows[day], column, series)
        assert quoted is not None
        return Day(day, quoted)

    return _Yields(series, rows, lambda row: sheet.yield_at(row, column, series) is not None, on)


def _from_plain_table(sheet: Sheet) -> _Yields | None:
    found = find_headings(sheet, ("date", "yield"))
    if not found:
        return None
    position, columns = found
    rows = data_rows(sheet, position, columns["date"])
    refuse_fractions(sheet, rows, columns["yield"])
    return _one_column(sheet, _dated(sheet, rows, columns["date"]), columns["yield"], "yield")


def _from_rba_table(table: SeriesTable, term: float) -> _Yields:
    sheet = table.sheet
    matches = map(_CONSTANT_TERM_SERIES.fullmatch, table.identifiers)
    terms = {int(match[1]): column for column, match in enumerate(matches) if match}
    if term in terms:
        column = terms[int(term)]
        return _one_column(sheet, _dated(sheet, table.body, 0), column, table.identifiers[column])
    bonds = _nominal_bonds(table)
    if not bonds:
        held = (
            f"It has terms of {', '.join(map(str, terms))} years. "
            if terms
            else "No Description or Maturity row dates its bonds. "
        )
        message = f"has no daily {term:g}-year Commonwealth yield. {held}Give daily RBA table F2, or F16."
        raise bad_input(sheet.file.name, "wrong-series", message)
    rows = _dated(sheet, table.body, 0)

    def quotes(row: Row) -> list[Quote]:
        rates = {column: sheet.yield_at(row, column, table.identifiers[column]) for column in bonds}
        return sorted(Quote(*bonds[column], rate) for column, rate in rates.items() if rate is not None)

    def on(day: date) -> Day:
        return _interpolated(sheet, rows[day], day, quotes(rows[day]), term)

    return _Yields("nominal bonds, interpolated", rows, lambda row: bool(quotes(row)), on)


def _nominal_bonds(table: SeriesTable) -> dict[int, tuple[date, str]]:
    """The maturity and name of each column's bond. Indexed bonds yield a real rate, and are left out."""
    bonds = {}
    for column, identifier in enumerate(table.identifiers[1:], 1):
        described = table.about(column, "title", "description").lower()
        issue = table.about(column, "issue id")
        is_indexed = "indexed" in described or issue.upper().startswith("TI") or identifier.startswith("FCMIY")
        if not identifier or is_indexed:
            continue
        if table.about(column, "maturity"):
            row = Row(table.header["maturity"].line, [table.about(column, "maturity")])
        elif "bond" in described and (found := _MATURITY_IN_DESCRIPTION.search(table.about(column, "description"))):
            row = Row(table.header["description"].line, [found[0]])
        else:
            continue
        maturity = table.sheet.date_at(row, 0, identifier, LAST_MATURITY_YEAR)
        bonds[column] = (maturity, table.about(column, "description") or f"{issue} {short_date(maturity)}".strip())
    return bonds


def _interpolated(sheet: Sheet, row: Row, day: date, quotes: list[Quote], term: float) -> Day:
    """The yield on a straight line between the two bonds that straddle the day plus the term."""
    year, month = divmod(day.year * 12 + day.month - 1 + round(term * 12), 12)
    target = date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))
    shorter = [quote for quote in quotes if quote.maturity <= target]
    longer = [quote for quote in quotes if quote.maturity >= target]
    if not shorter or not longer:
        message = (
            f"on {long_date(day)} no two bonds straddle {long_date(target)}: none matures "
            f"{'after' if shorter else 'before'} it. Use table F2, or another term."
        )
        raise sheet.fault(row, "", "too-few-data", message)
    low, high = shorter[-1], longer[0]
    span = (high.maturity - low.maturity).days
    part = (target - low.maturity).days / span if span else 0
    return Day(day, low.rate + (high.rate - low.rate) * part, (low, high))
