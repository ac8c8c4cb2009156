"""Reads each row of a table of costs: its name, its reference number, and its amount in the unit that applies."""

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from brcp.errors import Fault, InputError, Refusal, error_in, raise_any, shorten, warning_in
from brcp.graph.units import Unit, spell
from brcp.importing.cost_columns import CostColumns, is_an_amount, unit_of
from brcp.importing.cost_names import NUMBERING, is_total
from brcp.importing.quantities import SIZE_FOR, is_a_length, product
from brcp.importing.scenario import Spot
from brcp.reading.numbers import ANY, COST, Kind, Quantity, is_percentage, read_number
from brcp.reading.suffixes import Suffix
from brcp.reading.written import as_written
from brcp.spreadsheets.accounting import FOOTNOTE_MARK, units_not_applied
from brcp.spreadsheets.sheet import SheetRow

_MARKS_AT_THE_END = re.compile(rf"(?<=\S)(?:[ ,]*(?:{FOOTNOTE_MARK}|\(note [0-9]+\)))+$", re.IGNORECASE)
_BRACKET_AT_THE_END = re.compile(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]")
_NIL = re.compile(r"\$? ?[-\u2010-\u2015\u2212]{1,3}|nil|incl(?:uded|\.)?(?: above| below)?", re.IGNORECASE)
_DEDUCTION = re.compile(r"(?:less|deduct|minus)\b", re.IGNORECASE)
_LEAST_SUM_IN_WHOLE_DOLLARS = 10_000


class CostRow(NamedTuple):
    """A row of the table. `text` is its amount as a file would hold it, and is empty for a heading or a note."""

    spot: Spot
    name: str
    reference: str
    group: str
    text: str

    @property
    def amount(self) -> Quantity:
        return quantity_of(self.text)

    @property
    def line(self) -> int:
        return self.spot.row.line

    def is_part_of(self, other: "CostRow") -> bool:
        """Whether its reference number lies under another's, as 2.1 does under 2."""
        return bool(other.reference) and self.reference.startswith(f"{other.reference}.")

    def refusal(self, refusal: Refusal) -> Fault:
        return self.spot.finding(error_in("", refusal.code, str(refusal)))


@lru_cache(10_000)  # the search for totals reads each row's amount many times
def quantity_of(text: str) -> Quantity:
    return read_number(text, Kind(Unit.RATE, ANY) if is_percentage(text) else COST._replace(bounds=ANY))


def cost_rows(table: CostColumns) -> list[CostRow]:
    """Every row, or else all their faults. Warnings join the table's findings."""
    rows = []
    faults = []
    section_unit = None
    for row in table.rows:
        name, unit = _name_and_unit(table, row)
        spot = Spot(table.sheet, row, table.amounts._replace(key=shorten(name) or "amount"))
        if _repeats_the_row_above(table, row):
            continue
        try:
            text = _amount(table, spot, name, unit or section_unit)
        except Refusal as refusal:
            faults.append(spot.finding(error_in("", refusal.code, str(refusal))))
            continue
        except InputError as error:
            faults += error.faults
            continue
        if not text and unit is None and _BRACKET_AT_THE_END.fullmatch(name):
            table.findings.extend(units_not_applied(table.sheet, row, min(row.cells), table.amounts.suffix))
        if not text or is_total(name):
            section_unit = None if text else unit
        numbering = NUMBERING.match(name)
        reference = row.cell(table.columns["reference"].position) if "reference" in table.columns else ""
        reference = (reference or (numbering[0] if numbering else "")).strip(" .)").removesuffix(".0")
        rows.append(CostRow(spot, name, reference, table.text(row, "group"), text))
    raise_any(faults)
    return [each for each in rows if each.name or each.text]


def _name_and_unit(table: CostColumns, row: SheetRow) -> tuple[str, Suffix | None]:
    """A row's name without its footnote marks, and any unit that stands in brackets after it."""
    name = row.cell(table.columns["item"].position)
    first, text = next(iter(row.cells.items()))
    if not name and not is_an_amount(text) and (first < table.columns["item"].position or len(row.cells) == 1):
        name = text  # a heading, a note or a total that starts in another column
    name = _MARKS_AT_THE_END.sub("", " ".join(name.split()))
    bracket = _BRACKET_AT_THE_END.fullmatch(name)
    unit = unit_of(bracket[2]) if bracket else None
    if bracket and unit and (unit.is_money or unit.unit in (Unit.RATE, *SIZE_FOR) or "$" in bracket[2]):
        return _MARKS_AT_THE_END.sub("", bracket[1]), unit
    return name, None


def _repeats_the_row_above(table: CostColumns, row: SheetRow) -> bool:
    """Whether the row's item and amount are both merged with the cells above, which makes one tall row."""
    merged = table.sheet.appearance.merged_down
    return all((row.line, table.columns[key].position) in merged for key in ("item", "amount") if key in table.columns)


def _amount(table: CostColumns, spot: Spot, name: str, named_unit: Suffix | None) -> str:
    row = spot.row
    position = spot.column.position
    table.text(row, "item")  # refuses an error in place of the name
    if len(row.cells) == 1 and not is_an_amount(*row.cells.values()):
        return ""
    written = table.text(row, "amount")
    written = written if is_an_amount(written) else _MARKS_AT_THE_END.sub("", written)
    if written and (row.line, position) in table.sheet.appearance.merged_down:
        message = "is merged with the cell above, so it is one amount for several rows. Give each row its own amount."
        raise Refusal("conflict", message)
    if _NIL.fullmatch(written):
        return "0"
    text = _as_written(table, spot, written, named_unit) if written else _quantity_times_rate(table, row)
    amount = quantity_of(text) if text else None
    if amount and amount.number > 0 and _DEDUCTION.match(NUMBERING.sub("", name)):
        return spell(-amount.number, amount.unit, amount.currency)
    return text


def _as_written(table: CostColumns, spot: Spot, written: str, named_unit: Suffix | None) -> str:
    """The amount in a row's own cell, in the unit that applies to it."""
    row = spot.row
    position = spot.column.position
    unit = _unit_of_row(table, spot, named_unit)
    text = table.sheet.value_at(row._replace(cells={position: written}), spot.column._replace(suffix=unit))
    amount = quantity_of(text)
    read_in = unit._replace(currency=amount.currency)
    for other in row.cells.keys() - {column.position for key, column in table.columns.items() if key != "source"}:
        if not is_an_amount(row.cell(other)):
            table.findings.extend(units_not_applied(table.sheet, row, other, read_in))
    table.findings.extend(units_not_applied(table.sheet, row, table.columns["item"].position, read_in))
    table.findings.extend(_unlike_its_rate(table, spot, amount))
    return text


def _unit_of_row(table: CostColumns, spot: Spot, named_unit: Suffix | None) -> Suffix:
    """The row's own unit if it has one, then its section's, and then its column's."""
    heading = spot.column.suffix
    written = table.text(spot.row, "unit")
    own = unit_of(written)
    is_plain_money = own is not None and own.unit is None and own.is_money and not is_a_length(written)
    if "quantity" in table.columns and not is_plain_money and (table.text(spot.row, "quantity") or "$" not in written):
        written, own = "", Suffix()  # it is the unit of the quantity, or of the rate
    if own is None:
        raise Refusal(
            "unknown-unit", f'"{shorten(written)}" is not a unit that brcp knows. Write it like $m, $/kW or %.'
        )
    is_in_dollars = "$" in written
    if not written and named_unit is not None:
        own = named_unit
        is_in_dollars = named_unit == Suffix()
    own = own._replace(currency=_currency_of_row(table, spot.row, own))
    if is_in_dollars and heading.scale and not (own.unit or own.scale):
        amount = as_written(spot.row.cell(spot.column.position))
        if amount and abs(amount.unscaled) < _LEAST_SUM_IN_WHOLE_DOLLARS * (1000 if heading.scale == 3 else 1):
            raise Refusal("conflict", "its own unit is dollars, but its heading gives a scale. Keep one.")
    unit = own if own.unit or own.scale or is_in_dollars else heading
    return unit._replace(currency=own.currency or heading.currency, yearly=own.yearly or unit.yearly)


def _currency_of_row(table: CostColumns, row: SheetRow, own: Suffix) -> str:
    """The currency that a row's unit gives, or its cell in a column of currencies."""
    mark = table.text(row, "currency")
    named = unit_of(mark)
    if not named or named != Suffix(currency=named.currency):
        raise Refusal("unknown-unit", f'"{shorten(mark)}" is not a currency. Write it like AUD or USD.')
    if named.currency and own.currency not in ("", named.currency):
        raise Refusal("conflict", f"its unit is in {own.currency}, but its currency is {mark}. Keep one.")
    return named.currency or own.currency


def _quantity_times_rate(table: CostColumns, row: SheetRow) -> str:
    """The amount of a row that gives only a quantity and a rate. It is empty if the row has no rate."""
    if not table.text(row, "rate"):
        return ""
    column = table.columns["rate"]
    written = table.text(row, "unit")
    unit = unit_of(written) or Suffix()
    if unit.unit in SIZE_FOR or (unit.scale and "$" in written):
        column = column._replace(suffix=unit)
    currency = _currency_of_row(table, row, unit) or table.columns["rate"].suffix.currency
    text = table.sheet.value_at(row, column._replace(suffix=column.suffix._replace(currency=currency)))
    rate = quantity_of(text)
    if rate.unit is Unit.RATE:
        return text
    if not table.text(row, "quantity"):
        raise Refusal("no-value", "has a rate, but no quantity and no amount. Fill one in.")
    quantities = table.columns["quantity"]
    count = table.sheet.value_at(row, quantities._replace(suffix=quantities.suffix._replace(scale=0, currency="")))
    return product(count, written, quantities.suffix.scale, rate)


def _unlike_its_rate(table: CostColumns, spot: Spot, amount: Quantity) -> Iterator[Fault]:
    """A warning if an amount is not its quantity times its rate, to within the rounding of a rate."""
    try:
        text = _quantity_times_rate(table, spot.row)
    except Refusal:
        return  # the amount stands by itself
    worked_out = quantity_of(text) if text else None
    is_comparable = worked_out and (worked_out.unit, worked_out.currency) == (amount.unit, amount.currency)
    if worked_out and is_comparable and worked_out.number > 0 and amount.number > 0:
        # A title's scale may hold for the amounts and not for the rates, so powers of 1,000 are let pass.
        thousands = math.log(amount.number / worked_out.number, 1000)
        if abs(thousands - round(thousands)) > math.log(1.02, 1000):
            message = f"is not its quantity times its rate, which is {worked_out.number:,.0f}. The amount is used."
            yield spot.finding(warning_in("", "total-differs", message))
