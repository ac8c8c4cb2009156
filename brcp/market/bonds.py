"""A sample of corporate bonds, each averaged over the window (2025 determination, Appendix 7)."""

from collections.abc import Iterator
from datetime import date
from pathlib import Path
from statistics import fmean, median
from typing import NamedTuple

from brcp.errors import Fault, bad_input, shorten, warning_in
from brcp.market.bond_quotes import BondFile, read_bond_file
from brcp.market.window import WINDOW_DAYS, last_trading_days, missed_weekdays
from brcp.market.yields import failed_lookups, stray_yields
from brcp.reading.files import SourceFile
from brcp.spreadsheets.sheet import SheetRow, is_no_quote
from brcp.spreadsheets.tables import for_each

DAYS_IN_A_YEAR = 365.25

_LARGEST_HEDGE = 0.04
_FURTHEST_FROM_THE_REST = 0.04


class Bond(NamedTuple):
    """One bond's average over the window.

    `tenor` is in years from the window's last day. `rate` is the mean half-yearly yield, a fraction.
    """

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
    sheet: str
    findings: list[Fault]


def read_sample(path: Path, end: date | None, days: int | None, min_years: float, sheet_name: str | None) -> Sample:
    """The bonds with yields in the window, which without `end` or `days` is the file's last 20 days or fewer."""
    file = read_bond_file(path, sheet_name)
    sheet = file.sheet
    findings = file.findings
    column = file.columns["yield"]
    quoted = {
        name: {day: row for day, row in sorted(bond.rows.items()) if not is_no_quote(row.cell(column.position))}
        for name, bond in sorted(file.bonds.items())
    }
    window = _window({day for rows in quoted.values() for day in rows}, end, days, sheet.file.name, findings)
    bonds = []
    left_out = {}

    def take(name: str) -> None:
        inside = [row for day in window if (row := file.bonds[name].rows.get(day))]
        rows = {day: quoted[name][day] for day in window if day in quoted[name]}
        tenor = (file.bonds[name].maturity - window[-1]).days / DAYS_IN_A_YEAR
        for_each(inside, file.amount_at)
        if not rows:
            left_out[name] = "No yield in the window"
        elif tenor <= 0 or tenor < min_years - 1 / DAYS_IN_A_YEAR:
            left_out[name] = "Matured" if tenor <= 0 else f"Less than {min_years:g} years to maturity"
        elif not file.amount_at(inside[-1]):
            left_out[name] = "No amount on issue"
        else:
            rates: list[float] = []
            for_each(rows.values(), lambda row: rates.append(file.rate_at(row) or 0))
            bonds.append(Bond(name, tenor, fmean(rates), file.amount_at(inside[-1]), len(rates)))
            findings.extend([*_doubts(file, name, rows, len(window)), *failed_lookups(sheet, inside, column)])

    for_each(quoted, take)
    findings += _odd_ones_out(file, bonds, quoted)
    return Sample(bonds, left_out, window, sheet.file, sheet.name, findings)


def _window(traded: set[date], end: date | None, days: int | None, name: str, findings: list[Fault]) -> list[date]:
    if not traded:
        raise bad_input(
            name, "too-few-data", "has too few bonds: no row holds a yield. Add a row for each bond and day."
        )
    count = days or (WINDOW_DAYS if end else min(WINDOW_DAYS, len(traded)))
    if not days and count < WINDOW_DAYS:
        message = (
            f"holds only {count} of the procedure's {WINDOW_DAYS} trading days. To accept that, add --days {count}."
        )
        findings.append(warning_in(name, "too-few-data", message))
    end = end or max(traded)
    window = last_trading_days(sorted((day for day in traded if day <= end), reverse=True), end, count, name)
    findings += missed_weekdays(window, end, name)
    return window


def _doubts(file: BondFile, name: str, rows: dict[date, SheetRow], days: int) -> Iterator[Fault]:
    sheet = file.sheet
    columns = file.columns
    name = shorten(name)
    first = next(iter(rows.values()))
    yield from stray_yields(sheet, rows, columns["yield"], rows, slack=1.5)
    if 2 * len(rows) < days:
        message = (
            f"{name} has a yield on only {len(rows)} of {days} days, yet counts in full. Add its quotes, or remove it."
        )
        yield sheet.finding(first, columns["yield"], "few-quotes", message, "warning")
    hedges = [(row, file.hedge_at(row)) for row in rows.values()]
    column = columns.get("hedging_adjustment", columns["yield"])
    has_hedge = any(hedge for _, hedge in hedges)
    # A foreign bond's yield may be in Australian-dollar terms already, if the file has no hedges at all.
    currency = first.cell(columns["currency"].position).upper() if "currency" in columns else ""
    is_foreign = currency not in ("", "AUD", "A$") and "hedging_adjustment" in columns
    missing = [
        row
        for row, hedge in hedges
        if hedge is None and (has_hedge or is_foreign or row.cell(column.position).startswith("#"))
    ]
    if missing:
        message = f"{name} has no hedging adjustment on {len(missing)} of its {len(rows)} days, so none is added. "
        message += "Fill it in, with 0 if it is nil."
        yield sheet.finding(missing[0], column, "hedge-missing", message, "warning")
    for row, hedge in [row_and_hedge for row_and_hedge in hedges if abs(row_and_hedge[1] or 0) > _LARGEST_HEDGE][:1]:
        message = f"{name} has an adjustment of {hedge or 0:.2%}. If it is in basis points, put (bps) in the heading."
        yield sheet.finding(row, column, "stray-value", message, "warning")


def _odd_ones_out(file: BondFile, bonds: list[Bond], quoted: dict[str, dict[date, SheetRow]]) -> Iterator[Fault]:
    """Warns of a bond whose yield or amount seems to be in another unit than the other bonds'."""
    if not bonds:
        return
    rate, amount = median(bond.rate for bond in bonds), median(bond.amount for bond in bonds)
    for bond in bonds:
        row = next(reversed(quoted[bond.name].values()))
        name = shorten(bond.name)
        if abs(bond.rate - rate) > _FURTHEST_FROM_THE_REST or bond.rate < rate / 10:
            message = f"{name} yields {bond.rate:.3%}, far from the other bonds' {rate:.2%}. Check its unit."
            yield file.sheet.finding(row, file.columns["yield"], "stray-value", message, "warning")
        if not 1 / 500 < bond.amount / amount < 500:
            message = (
                f"{name} has {bond.amount:,.10g} on issue, far from the other bonds' {amount:,.10g}. Check its unit."
            )
            yield file.sheet.finding(row, file.columns["amount"], "stray-value", message, "warning")
