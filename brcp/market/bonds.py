"""A sample of corporate bonds, each averaged over the window (2025 determination, Appendix 7)."""

from datetime import date
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from brcp.errors import Fault, bad_input, note_in, shorten, warning_in
from brcp.market.sheets import LAST_MATURITY_YEAR, Row, Sheet, read_sheets, refuse_fractions
from brcp.market.tables import data_rows, find_headings, for_each_row
from brcp.market.window import WINDOW_DAYS, last_trading_days, missed_weekdays
from brcp.reading.files import SourceFile, display_name
from brcp.reading.numbers import MONEY, NO_VALUE

HEADINGS = ("bond", "date", "maturity", "yield", "amount")
DAYS_IN_A_YEAR = 365.25

_HEDGING_HEADINGS = ("hedging adjustment", "hedging", "hedge adjustment", "hedge", "adjustment")


class Bond(NamedTuple):
    """`tenor` is in years from the window's last day. `rate` is the mean half-yearly yield, a fraction."""

    name: str
    tenor: float
    rate: float
    amount: float
    days: int


class Sample(NamedTuple):
    bonds: list[Bond]
    left_out: dict[str, str]
    days: list[date]
    file: SourceFile
    findings: list[Fault]


class _Observation(NamedTuple):
    line: int
    maturity: date
    rate: float | None
    amount: float


def read_sample(path: Path, end: date | None, days: int | None, min_years: float) -> Sample:
    """The bonds with yields in the window. Without `end` or `days`, it is the file's last 20 days or fewer."""
    for sheet in read_sheets(path):
        if found := find_headings(sheet, HEADINGS):
            history, findings = _observations(sheet, *found)
            return _averaged(sheet, history, end, days, min_years, findings)
    raise bad_input(
        display_name(path), "table-layout", f"has no row with the headings {','.join(HEADINGS)}. Add the missing ones."
    )


def _observations(
    sheet: Sheet, position: int, columns: dict[str, int]
) -> tuple[dict[str, dict[date, _Observation]], list[Fault]]:
    hedging = next((name for name in _HEDGING_HEADINGS if name in columns), None)
    history: dict[str, dict[date, _Observation]] = {}
    names: dict[str, str] = {}

    def take(row: Row) -> None:
        written = " ".join(row.cell(columns["bond"]).split())
        amount = sheet.number_at(row, columns["amount"], "amount", MONEY)
        if not written or amount is None:
            raise sheet.fault(row, "amount" if written else "bond", "no-value", NO_VALUE)
        rate = sheet.yield_at(row, columns["yield"], "yield")
        if rate is not None and hedging:
            rate += sheet.yield_at(row, columns[hedging], hedging) or 0
        maturity = sheet.date_at(row, columns["maturity"], "maturity", LAST_MATURITY_YEAR)
        new = _Observation(row.line, maturity, rate, amount)
        seen = history.setdefault(names.setdefault(written.casefold(), written), {})
        first = next(iter(seen.values()), new)
        if first.maturity != maturity:
            message = f"{shorten(written)} has another maturity on line {first.line}. Give each bond its own name."
            raise sheet.fault(row, "maturity", "repeated", message)
        same_day = seen.setdefault(sheet.date_at(row, columns["date"], "date"), new)
        if same_day[1:] != new[1:]:
            message = f"{shorten(written)} is repeated for one day, on lines {same_day.line} and {row.line}. Keep one."
            raise sheet.fault(row, "date", "repeated", message)

    rows = data_rows(sheet, position, columns["date"])
    for_each_row(rows, take)
    refuse_fractions(sheet, rows, columns["yield"])
    unread = [name for name in columns if name and name not in (*HEADINGS, hedging)]
    message = "this column is not read. A hedging adjustment goes under hedging_adjustment."
    line = sheet.rows[position].line
    return history, [note_in(sheet.file.name, "column-not-read", message, line, name) for name in unread]


def _averaged(
    sheet: Sheet,
    history: dict[str, dict[date, _Observation]],
    end: date | None,
    days: int | None,
    min_years: float,
    findings: list[Fault],
) -> Sample:
    name = sheet.file.name
    traded = {day for seen in history.values() for day, each in seen.items() if each.rate is not None}
    if not traded:
        raise bad_input(
            name, "too-few-data", "has too few bonds: no row holds a yield. Add a row for each bond and day."
        )
    count = days or (WINDOW_DAYS if end else min(WINDOW_DAYS, len(traded)))
    if not days and count < WINDOW_DAYS:
        message = f"holds only {count} of the procedure's {WINDOW_DAYS} trading days. Give --days {count} if so meant."
        findings.append(warning_in(name, "too-few-data", message))
    end = end or max(traded)
    window = last_trading_days(sorted((day for day in traded if day <= end), reverse=True), end, count, name)

    bonds, left_out = [], {}
    for bond, seen in sorted(history.items()):
        inside = [seen[day] for day in window if day in seen]
        rates = [each.rate for each in inside if each.rate is not None]
        tenor = (next(iter(seen.values())).maturity - window[-1]).days / DAYS_IN_A_YEAR
        if not rates:
            left_out[bond] = "No yield in the window"
        elif tenor <= 0 or tenor < min_years - 1 / DAYS_IN_A_YEAR:
            left_out[bond] = "Matured" if tenor <= 0 else f"Less than {min_years:g} years to maturity"
        elif not inside[-1].amount:
            left_out[bond] = "No amount on issue"
        else:
            bonds.append(Bond(bond, tenor, fmean(rates), inside[-1].amount, len(rates)))
    return Sample(bonds, left_out, window, sheet.file, findings + missed_weekdays(window, end, name))
