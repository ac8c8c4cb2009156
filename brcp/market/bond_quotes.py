"""A file of bonds, with a row for each bond and day."""

from collections import Counter
from datetime import date
from pathlib import Path
from typing import NamedTuple

from brcp.errors import Fault, InputError, bad_input, shorten
from brcp.graph.units import Unit
from brcp.market.dated_tables import DATE_NAMES, YIELD_NAMES, trading_dates
from brcp.market.yields import refuse_fractions, yield_at
from brcp.reading.numbers import MONEY, NO_VALUE
from brcp.spreadsheets.accounting import out_of_sight
from brcp.spreadsheets.opening import choose_sheet
from brcp.spreadsheets.sheet import LAST_MATURITY_YEAR, Column, Sheet, SheetRow
from brcp.spreadsheets.tables import Header, Wanted, columns_of, dated_rows, find_header, for_each, lacking

_HEDGES = (
    "hedging",
    "hedge adjustment",
    "hedge",
    "adjustment",
    "hedging cost",
    "hedge cost",
    "hedging adj",
    "hedge adj",
    "swap adjustment",
)
_AMOUNTS = (
    "amount outstanding",
    "amt outstanding",
    "amount on issue",
    "amount issued",
    "amt issued",
    "outstanding",
    "face value",
    "issue size",
    "issue amount",
    "amt",
)
_WANTED = {
    "bond": Wanted(
        ("bond name", "bond id", "isin", "security", "security name", "security id", "name", "ticker", "id")
    ),
    "date": Wanted(DATE_NAMES),
    "maturity": Wanted(("maturity date", "matures", "final maturity", "redemption date", "date of maturity")),
    "yield": Wanted(YIELD_NAMES, Unit.RATE),
    "amount": Wanted(_AMOUNTS, Unit.DOLLARS),
    "hedging_adjustment": Wanted(_HEDGES, Unit.RATE, is_required=False),
    "currency": Wanted(("ccy", "crncy"), is_required=False),
}
_FEWEST_COLUMNS_OF_A_WIDE_TABLE = 7


class Quoted(NamedTuple):
    """One bond's rows, by trading day."""

    maturity: date
    rows: dict[date, SheetRow]


class BondFile(NamedTuple):
    sheet: Sheet
    columns: dict[str, Column]
    bonds: dict[str, Quoted]
    findings: list[Fault]

    def hedge_at(self, row: SheetRow) -> float | None:
        column = self.columns.get("hedging_adjustment")
        return yield_at(self.sheet, row, column) if column else None

    def rate_at(self, row: SheetRow) -> float | None:
        """The half-yearly yield with any hedging adjustment, as a fraction."""
        rate = yield_at(self.sheet, row, self.columns["yield"])
        return None if rate is None else rate + (self.hedge_at(row) or 0)

    def amount_at(self, row: SheetRow) -> float:
        amount = self.sheet.number_at(row, self.columns["amount"], MONEY)
        if amount is None:
            raise self.sheet.fault(row, self.columns["amount"], "no-value", NO_VALUE)
        return amount


def read_bond_file(path: Path, sheet_name: str | None) -> BondFile:
    sheet, findings, _ = choose_sheet(path, sheet_name, lambda top: find_header(top, _WANTED).fitness)
    header = find_header(sheet, _WANTED)
    if header.missing:
        raise _wide_layout(sheet) or lacking(sheet, header, _WANTED)
    columns = columns_of(sheet, header, _WANTED, findings)
    findings += _unread_columns(sheet, header, columns)
    rows = dated_rows(sheet, header.position, columns["date"].position)
    refuse_fractions(sheet, rows, columns["yield"])
    findings += out_of_sight(sheet, rows, [column for key, column in columns.items() if _WANTED[key].unit])
    dates = trading_dates(sheet, rows, columns["date"], findings)
    bonds: dict[str, Quoted] = {}
    names: dict[str, str] = {}
    file = BondFile(sheet, columns, bonds, findings)

    def take(row: SheetRow) -> None:
        written = " ".join(sheet.text_at(row, columns["bond"]).split())
        if not written:
            raise sheet.fault(row, columns["bond"], "no-value", NO_VALUE)
        maturity = sheet.date_at(row, columns["maturity"], LAST_MATURITY_YEAR)
        bond = bonds.setdefault(names.setdefault(written.casefold(), written), Quoted(maturity, {}))
        if bond.maturity != maturity:
            first = next(iter(bond.rows.values()))
            message = f"{shorten(written)} has another maturity on line {first.line}. Give each bond its own name."
            raise sheet.fault(row, columns["maturity"], "repeated", message)
        same_day = bond.rows.setdefault(dates[row.line], row)
        if (
            same_day.cells != row.cells
            and len({(file.rate_at(quote), file.amount_at(quote)) for quote in (same_day, row)}) > 1
        ):
            message = f"{shorten(written)} is repeated for one day, on lines {same_day.line} and {row.line}. Keep one."
            raise sheet.fault(row, columns["date"], "repeated", message)

    for_each((row for row in rows if row.line in dates), take)
    return file


def _unread_columns(sheet: Sheet, header: Header, columns: dict[str, Column]) -> list[Fault]:
    read = {column.position for column in columns.values()}
    message = "this column is not read. A hedging adjustment goes under hedging_adjustment."
    return [
        sheet.finding(
            sheet.rows[header.position],
            Column(position, heading.name),
            "column-not-read",
            message,
            "warning" if "hedg" in heading.name and "hedging_adjustment" not in columns else "note",
        )
        for position, heading in header.headings.items()
        if position not in read and heading.name
    ]


def _wide_layout(sheet: Sheet) -> InputError | None:
    """Explains the layout that is needed, if the file has a column for each bond.

    A data service exports a column for each bond, so nearly every cell of a row is a yield.
    """
    rows = sheet.rows[-20:]
    like_yields = Counter(
        row.line for row in rows for text in row.cells.values() if text[:2].rstrip(".").isdigit() and "." in text[:3]
    )
    if sum(count >= _FEWEST_COLUMNS_OF_A_WIDE_TABLE for count in like_yields.values()) <= len(rows) / 2:
        return None
    message = (
        "is laid out wide, with a column for each bond. It needs a row for each bond and day, under the headings "
        "bond,date,maturity,yield,amount. In Excel, Unpivot Columns makes that."
    )
    return bad_input(sheet.file.name, "table-layout", message)
