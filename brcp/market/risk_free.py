"""The risk-free rate from the RBA's yields (v8 clause 4.2.6(g) and (i))."""

import calendar
import re
from collections.abc import Iterator
from datetime import date, timedelta
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from brcp.errors import Fault, bad_input, shorten
from brcp.graph.units import Unit
from brcp.market.commonwealth import OTHER_ISSUER, ListedBond, nominal_bonds
from brcp.market.dated_tables import (
    DATE_NAMES,
    FIRST_COLUMN,
    YIELD_NAMES,
    SeriesTable,
    rows_by_date,
    series_table,
    trading_dates,
)
from brcp.market.window import WINDOW_DAYS, last_trading_days, missed_weekdays
from brcp.market.yields import LIKE_A_FRACTION, failed_lookups, refuse_fractions, stray_yields, yield_at
from brcp.reading.dates import long_date
from brcp.reading.files import SourceFile, cached_by_content
from brcp.spreadsheets.accounting import out_of_sight
from brcp.spreadsheets.opening import choose_sheet
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow, is_no_quote
from brcp.spreadsheets.tables import PER_CENT, Wanted, columns_of, dated_rows, find_header, for_each, lacking, with_unit

TERM_YEARS = 10

_CONSTANT_TERM_SERIES = re.compile(r"FCMYGBAG([0-9]+)D")
_TEN_YEAR_NAMES = (
    "10 year yield",
    "10-year yield",
    "10y yield",
    "ten-year yield",
    "rate",
    "close",
    "px last",
    "last price",
)
_PLAIN = {"date": Wanted(DATE_NAMES), "yield": Wanted((*YIELD_NAMES, *_TEN_YEAR_NAMES), Unit.RATE)}
_NEIGHBOURHOOD = timedelta(7)


class Quote(NamedTuple):
    """A bond's half-yearly yield on one day, as a fraction."""

    maturity: date
    bond: str
    rate: float
    column: Column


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
    sheet: str
    findings: list[Fault]


class _Yields(NamedTuple):
    """A table's yields by date: one column for a series, or a column for each of `bonds`."""

    series: str
    rows: dict[date, SheetRow]
    columns: list[Column]
    bonds: dict[int, ListedBond]


def annualise(half_yearly: float) -> float:
    """The yearly rate, as a fraction, of a yield that compounds twice a year."""
    return (1 + half_yearly / 2) ** 2 - 1


@cached_by_content
def risk_free_rate(
    path: Path, end: date, days: int = WINDOW_DAYS, term: float = TERM_YEARS, sheet_name: str | None = None
) -> RiskFree:
    """The mean annualised yield, as a fraction, over the last trading days up to `end`."""
    sheet, chosen, _ = choose_sheet(path, sheet_name, lambda top: _fitness(top, term))
    findings = list(chosen)
    table = series_table(sheet)
    yields = _from_rba_table(table, term, findings) if table else _from_plain_table(sheet, findings)
    traded = (
        day
        for day, row in reversed(yields.rows.items())
        if day <= end and not all(is_no_quote(row.cell(column.position)) for column in yields.columns)
    )
    window = last_trading_days(traded, end, days, sheet.file.name)
    observed: list[Day] = []
    for_each(window, lambda day: observed.append(_observed(sheet, yields, day, term)))
    findings += [*_doubts(sheet, yields, observed, end, term), *missed_weekdays(window, end, sheet.file.name)]
    rate = fmean(day.annualised for day in observed)
    return RiskFree(rate, observed, term, yields.series, sheet.file, sheet.name, findings)


def _fitness(top: Sheet, term: float) -> float:
    if table := series_table(top):
        has_bonds = (
            "maturity" in table.header
            or "bond" in " ".join(table.header.get("description", top.rows[0]).cells.values()).lower()
        )
        terms = _constant_terms(table)
        return 1 if term in terms or (has_bonds and not terms) else 0.9
    return find_header(top, _PLAIN).fitness


def _constant_terms(table: SeriesTable) -> dict[float, int]:
    matches = {column: _CONSTANT_TERM_SERIES.fullmatch(identifier) for column, identifier in table.identifiers.items()}
    return {int(match[1]): column for column, match in matches.items() if match}


def _from_plain_table(sheet: Sheet, findings: list[Fault]) -> _Yields:
    header = find_header(sheet, _PLAIN)
    if not header.found:
        message = "has no Series ID row and no headings date,yield. Give RBA table F2 or F16, or add them."
        raise bad_input(sheet.file.name, "table-layout", message)
    if header.missing:
        raise lacking(sheet, header, _PLAIN)
    columns = columns_of(sheet, header, _PLAIN, findings)
    rows = dated_rows(sheet, header.position, columns["date"].position)
    refuse_fractions(sheet, rows, columns["yield"])
    for row in sheet.rows[: header.position]:
        title = " ".join(row.cells.values())
        if (OTHER_ISSUER.search(title) or "indexed" in title.lower()) and not re.search(
            "commonwealth|nominal", title.lower()
        ):
            message = f'"{shorten(title)}" does not sound like nominal Commonwealth bonds. Check the series.'
            findings.append(sheet.finding(row, None, "wrong-series", message, "warning"))
    dated = rows_by_date(sheet, rows, trading_dates(sheet, rows, columns["date"], findings))
    return _Yields("yield", dated, [columns["yield"]], {})


def _from_rba_table(table: SeriesTable, term: float, findings: list[Fault]) -> _Yields:
    sheet = table.sheet
    terms = _constant_terms(table)
    bonds = {} if term in terms else nominal_bonds(table, findings)
    if term not in terms and not bonds:
        held = (
            f"It has terms of {', '.join(map(str, terms))} years."
            if terms
            else "No Description or Maturity row dates its bonds."
        )
        message = f"has no daily {term:g}-year Commonwealth yield. {held} Give daily RBA table F2, or F16."
        raise bad_input(sheet.file.name, "wrong-series", message)
    columns = []
    for position in bonds or [terms[term]]:
        column = Column(position, table.identifiers[position])
        for units in filter(None, map(table.header.get, ("unit", "units"))):
            column = with_unit(sheet, units, column, units.cell(position), Unit.RATE, findings)
        columns.append(column if column.suffix.unit else column._replace(suffix=PER_CENT))
    rows = table.body()
    dated = rows_by_date(sheet, rows, trading_dates(sheet, rows, FIRST_COLUMN, findings))
    return _Yields("nominal bonds, interpolated" if bonds else columns[0].key, dated, columns, bonds)


def _observed(sheet: Sheet, yields: _Yields, day: date, term: float) -> Day:
    row = yields.rows[day]
    quoted = [column for column in yields.columns if not is_no_quote(row.cell(column.position))]
    if not yields.bonds:
        return Day(day, yield_at(sheet, row, quoted[0]) or 0)
    low, high = (
        Quote(*yields.bonds[column.position], yield_at(sheet, row, column) or 0, column)
        for column in _straddling(
            sheet, row, day, sorted(quoted, key=lambda column: yields.bonds[column.position]), yields, term
        )
    )
    span = (high.maturity - low.maturity).days
    part = (_later(day, term) - low.maturity).days / span if span else 0
    return Day(day, low.rate + (high.rate - low.rate) * part, (low, high))


def _later(day: date, term: float) -> date:
    year, month = divmod(day.year * 12 + day.month - 1 + round(term * 12), 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def _straddling(
    sheet: Sheet, row: SheetRow, day: date, quoted: list[Column], yields: _Yields, term: float
) -> tuple[Column, Column]:
    """The two bonds on either side of the day plus the term. The yield lies on a straight line between them."""
    target = _later(day, term)
    shorter = [column for column in quoted if yields.bonds[column.position].maturity <= target]
    longer = [column for column in quoted if yields.bonds[column.position].maturity >= target]
    if not shorter or not longer:
        message = (
            f"on {long_date(day)} no two bonds straddle {long_date(target)}: none matures "
            f"{'after' if shorter else 'before'} it. Use table F2, or another term."
        )
        raise sheet.fault(row, None, "too-few-data", message)
    return shorter[-1], longer[0]


def _doubts(sheet: Sheet, yields: _Yields, observed: list[Day], end: date, term: float) -> Iterator[Fault]:
    start = observed[0].day
    nearby = {day: row for day, row in yields.rows.items() if start - _NEIGHBOURHOOD <= day <= end + _NEIGHBOURHOOD}
    for column in yields.columns:
        used = {
            observation.day
            for observation in observed
            if not observation.bonds or any(quote.column == column for quote in observation.bonds)
        }
        if used:
            yield from stray_yields(sheet, nearby, column, used, 1 if term >= 3 else 2)
            yield from failed_lookups(sheet, [row for day, row in nearby.items() if start <= day <= end], column)
    counted = {quote.column for observation in observed for quote in observation.bonds} or yields.columns
    yield from out_of_sight(sheet, [yields.rows[observation.day] for observation in observed], counted)
    # Only short yields have ever been so low.
    if term > 3 and all(abs(observation.quoted) < LIKE_A_FRACTION for observation in observed):
        message = "the yields in the window look like fractions. Write per cent: 3.95, not 0.0395."
        yield sheet.finding(yields.rows[start], None, "bare-rate", message, "warning")
