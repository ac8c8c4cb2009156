"""Reads each row of a table of costs: its name, its reference number, and its amount in the unit that applies."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from brcp.codes import Code
from brcp.errors import Fault, InputError, Refusal, Severity, shorten, warning_in
from brcp.graph.units import Unit, spell
from brcp.importing.cost_columns import CostColumns, is_in_whole_dollars
from brcp.importing.cost_headings import is_a_figure, is_an_amount, unit_of
from brcp.importing.quantities import SIZE_FOR, is_a_length, product
from brcp.importing.row_words import NUMBERING, CostKind, is_total, kind_named, names_the_whole, says_each_year
from brcp.importing.scenario import Spot
from brcp.reading.numbers import ANY, COST, Kind, Quantity, is_percentage, read_number
from brcp.reading.suffixes import Suffix
from brcp.reading.written import as_written, bare_size
from brcp.spreadsheets.accounting import FOOTNOTE_MARK, units_not_applied
from brcp.spreadsheets.sheet import SheetRow

_MARKS_AT_THE_END = re.compile(rf"(?<=\S)(?:[ ,]*(?:{FOOTNOTE_MARK}|\(note [0-9]+\)))+$", re.IGNORECASE)
_BRACKET_AT_THE_END = re.compile(r"(.+?)\s*[(\[]([^()\[\]]+)[)\]]")
_NIL = re.compile(r"\$? ?[-\u2010-\u2015\u2212]{1,3}|nil|incl(?:uded|\.)?(?: above| below)?", re.IGNORECASE)
_OF_CAPITAL = ("plant", "equipment", "construction", "margin", "transmission", "land")
_LEAST_STRAY_SUM = 10_000
_DEDUCTION = re.compile(r"(?:less|deduct|minus)\b", re.IGNORECASE)


@dataclass(eq=False)
class CostRow:
    """A row of a table. `text` is its amount as a file would hold it, and is empty for a heading or a note.

    Rows with no heading or blank row between them share a `run`. `heading` is the nearest one above, and `is_yearly`
    is what the block, the section or the unit says. A row whose amount cannot be read has `faults`.
    """

    table: CostColumns
    spot: Spot
    name: str
    reference: str = ""
    group: str = ""
    text: str = ""
    run: int = 0
    heading: str = ""
    is_yearly: bool = False
    faults: tuple[Fault, ...] = ()

    @cached_property
    def amount(self) -> Quantity:
        return quantity_of(self.text)

    @property
    def line(self) -> int:
        return self.spot.row.line

    @property
    def cell(self) -> str:
        return self.spot.sheet.address(self.spot.row, self.spot.column.position)

    @property
    def kind(self) -> CostKind:
        return kind_named(self.name) or ("fixed_om" if self.is_yearly else "capital")

    def give_amount(self, number: float) -> None:
        """Changes its amount, and keeps its unit and the rounding that it showed."""
        self.amount = self.amount._replace(number=number)
        self.text = spell(number, self.amount.unit, self.amount.currency)

    def is_like(self, other: "CostRow") -> bool:
        """Whether two amounts are in the same unit and currency, so that they can be added."""
        return (self.amount.unit, self.amount.currency) == (other.amount.unit, other.amount.currency)

    def is_part_of(self, other: "CostRow") -> bool:
        """Whether its reference number lies under another's, as 2.1 does under 2."""
        return bool(other.reference) and self.reference.startswith(f"{other.reference}.")

    def finding(self, code: Code, message: str, severity: Severity = "error") -> Fault:
        return self.spot.finding(Fault("", None, "", message, severity, code))


def quantity_of(text: str) -> Quantity:
    return read_number(text, Kind(Unit.RATE, ANY) if is_percentage(text) else COST._replace(bounds=ANY))


def cost_rows(table: CostColumns) -> list[CostRow]:
    """Every row that has a name or an amount. Warnings join the table's findings."""
    rows: list[CostRow] = []
    section_unit = None
    for cells in table.rows:
        if _repeats_the_row_above(table, cells):
            continue
        name, unit = _name_and_unit(table, cells)
        row = _read(table, cells, name, unit or section_unit)
        if row.name or row.text or row.faults:
            _place_after(row, rows[-1] if rows else None, unit)
            rows.append(row)
        # A section's unit ends with the section, but that of the yearly costs holds through their own sections.
        is_lasting = section_unit and section_unit.yearly and row.is_yearly
        if not row.text and not row.faults:
            section_unit = unit or (section_unit if is_lasting else None)
            table.findings += _about_a_heading(row, unit)
        elif is_total(name) and (not is_lasting or names_the_whole(name)):
            section_unit = None
    for row in rows:  # only now, so that one row's own unit does not pass to the next
        row.is_yearly = row.is_yearly or (bool(row.text) and (row.amount.yearly or _is_marked_yearly(row)))
    return rows


def _is_marked_yearly(row: CostRow) -> bool:
    """Whether a cell beside a cost, such as its group or its type, says Opex or the like."""
    own = [row.table.columns[key].position for key in ("item", "unit") if key in row.table.columns]
    texts = (text for at, text in row.spot.row.cells.items() if at not in own and text[0].isalpha())
    return any(kind_named(text) == "fixed_om" for text in texts)


def _read(table: CostColumns, cells: SheetRow, name: str, unit: Suffix | None) -> CostRow:
    column = table.amounts._replace(position=_amount_at(table, cells, name), key=shorten(name) or "amount")
    row = CostRow(table, Spot(table.sheet, cells, column), name)
    numbering = NUMBERING.match(name)
    reference = cells.cell(table.columns["reference"].position) if "reference" in table.columns else ""
    row.reference = (reference or (numbering[0] if numbering else "")).strip(" .)").removesuffix(".0")
    try:
        row.text, row.group = _amount(table, row.spot, name, unit), table.text(cells, "group")
    except Refusal as refusal:
        row.faults = (row.finding(refusal.code, str(refusal)),)
    except InputError as error:
        row.faults = error.faults
    return row


def _place_after(row: CostRow, above: CostRow | None, unit: Suffix | None) -> None:
    """Gives a row its run and its heading, and says whether its section is of yearly costs."""
    is_heading = not row.text and not row.faults
    is_in_the_same_run = above is not None and above.line == row.line - 1 and not is_heading
    row.run = above.run if above and is_in_the_same_run else row.line
    heading_above = above.heading if above else ""
    row.heading = row.name if is_heading else heading_above
    row.is_yearly = above.is_yearly if above else row.table.block.kind == "fixed_om"
    if is_heading and (kind_named(row.name) == "fixed_om" or says_each_year(row.name) or (unit and unit.yearly)):
        row.is_yearly = True
    elif is_heading and (kind_named(row.name) == "capital" or row.name.casefold() in _OF_CAPITAL):
        row.is_yearly = row.is_yearly and row.table.block.kind == "fixed_om" and not kind_named(row.name)


def _numbers_in(table: CostColumns, cells: SheetRow) -> list[int]:
    """The positions of a row's numbers, to the right of its name."""
    return [at for at, text in cells.cells.items() if at > table.columns["item"].position and is_a_figure(text)]


def _amount_at(table: CostColumns, cells: SheetRow, name: str) -> int:
    """The position of a row's amount. A total, or a sum with its $, may stand by itself in another column."""
    usual = table.amounts.position
    numbers = [] if usual in cells.cells or "amount" not in table.columns else _numbers_in(table, cells)
    if len(numbers) != 1:
        return usual
    (position,) = numbers
    is_in_dollars = "$" in cells.cell(position) and position not in table.others
    if "rate" in table.columns and position == table.columns["rate"].position:
        return position if is_total(name) else usual
    is_a_quantity = "quantity" in table.columns and position == table.columns["quantity"].position
    return position if is_in_dollars or (is_total(name) and not is_a_quantity) else usual


def _about_a_heading(row: CostRow, unit: Suffix | None) -> Iterator[Fault]:
    """Warns of what a row with no amount has that is not applied: a unit, or a number in another column."""
    table, cells = row.table, row.spot.row
    if unit is None:
        for position in cells.cells:
            yield from units_not_applied(table.sheet, cells, position, table.amounts.suffix)
    for position in _numbers_in(table, cells)[:1]:
        if position not in table.others and bare_size(cells.cell(position)) >= _LEAST_STRAY_SUM:
            message = "is not in the column of amounts, so it is not counted. If it is a cost, move it there."
            yield table.sheet.warning_at(cells, position, "column-not-read", message)


def _name_and_unit(table: CostColumns, row: SheetRow) -> tuple[str, Suffix | None]:
    """A row's name without its footnote marks, and any unit that stands in brackets after it."""
    names_at = table.columns["item"].position
    name = row.cell(names_at)
    if not name:  # a heading, a note or a total may start in another column
        words = ((at, text) for at, text in row.cells.items() if not is_an_amount(text))
        working = [table.columns[key].position for key in ("quantity", "rate") if key in table.columns]
        is_alone = len(row.cells) == 1
        name = next((text for at, text in words if at < names_at or at in working or is_alone or is_total(text)), "")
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
    written = table.sheet.text_at(row, spot.column) if "amount" in table.columns else ""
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
        # Under a named total, a cell that holds only a unit such as $/kW is that of a rate.
        beside = unit_of(row.cell(other)) if table.block.amounts_at is not None else None
        if not (is_an_amount(row.cell(other)) or (beside and beside.unit and not beside.currency)):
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
        if amount and not is_in_whole_dollars(float(abs(amount.unscaled)), heading.scale):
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
    if not table.text(row, "rate") or "quantity" not in table.columns:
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
