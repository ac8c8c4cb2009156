"""A consultant's table of costs, matched to a year's items."""

import re
from collections.abc import Iterator
from pathlib import Path

from brcp.errors import Fault, InputError, Refusal, bad_input, error_in, nearest, raise_any, shorten, warning_in
from brcp.figures.units import Unit
from brcp.importing.cost_names import CostNames, is_total
from brcp.importing.scenario import Change, Draft, Spot, applied
from brcp.importing.totals import Line, checked_totals, hidden_subtotal
from brcp.modelling.model import Model
from brcp.reading.currencies import HOME
from brcp.reading.numbers import ANY, COST, Kind, Quantity, is_percentage, read_number
from brcp.reading.suffixes import Suffix
from brcp.spreadsheets.headings import read_unit
from brcp.spreadsheets.opening import choose_sheet
from brcp.spreadsheets.sheet import Column, Row, Sheet
from brcp.spreadsheets.tables import (
    Header,
    Wanted,
    body_of,
    columns_of,
    find_header,
    lacking,
    refuse_overflowing,
    row_of_units,
)

_WANTED = {
    "item": Wanted(
        ("items", "cost item", "line item", "component", "cost component", "path", "name", "label", "description")
    ),
    "amount": Wanted(
        ("cost", "costs", "estimate", "cost estimate", "estimated cost", "value", "total cost", "total", "capex", ""),
        Unit.DOLLARS,
    ),
    "group": Wanted(("category", "cost group", "section"), is_required=False),
    "unit": Wanted(("units",), is_required=False),
    "currency": Wanted(("ccy",), is_required=False),
    "source": Wanted(("reference", "sources"), is_required=False),
    "as_at": Wanted(("as at date", "as of", "date", "price date", "base date"), is_required=False),
    "escalate": Wanted(("escalation", "escalation rate", "index"), is_required=False),
}
_MAY_CHANGE_AN_AMOUNT = re.compile(
    r"\b(?:curr|fx|exchange|unit|uom|scale|qty|quantit|date|as at|esc|index|inflat|basis)"
)
_UNIT_IN_A_TITLE = re.compile(
    (
        r"(?:\b[A-Z]{1,3})?\$ ?(?:['\u2019]?000s?|[mk]n?\b|bn?\b|million|thousand|billion)s?(?![\w,.]\d)|"
        r"(?<![0-9] )\b(?:USD|EUR|US\$|AUD)(?: ?['\u2019]?000| ?m\b| millions?| thousands?)?(?! ?[0-9=/])|"
        r"\bin (?:thousand|million)s\b|['\u2019]000s?\b"
    ),
    re.IGNORECASE,
)


def cost_draft(path: Path, sheet_name: str | None, base: Model | None) -> Draft:
    sheet, findings, fits = choose_sheet(path, sheet_name, lambda top: _header(top).fitness)
    header = _header(sheet)
    if not fits:
        raise lacking(sheet, header, _WANTED)
    if not base or base.layer.kind != "year":
        raise bad_input(
            sheet.file.name, "missing-key", "is a table of costs. Name the year that it changes with --base."
        )
    rows = body_of(sheet, header.position)
    refuse_overflowing(sheet, sheet.rows[header.position], rows)
    columns = _columns(sheet, header, rows, findings)
    findings += _unread_columns(sheet, header, columns)
    table = _Table(sheet, columns, CostNames(base), findings)
    faults: list[Fault] = []
    for row, following in zip(rows, [*rows[1:], None], strict=False):
        try:
            table.take(row, following)
        except InputError as error:
            faults += error.faults
    raise_any(faults)
    if not table.changes:
        raise bad_input(sheet.file.name, "table-layout", "has no cost under its headings. Add a row for each.")
    changes = [each for each in table.changes.values() if not _is_as_before(base, each)]
    model, found = applied(base, changes, sheet.file.name)
    notes = checked_totals(table.lines, model)
    if kept := table.names.left_out(table.changes):
        notes.append(f"Not in the table, so kept as they were: {'; '.join(kept)}.")
    return Draft(base, changes, [*findings, *found], notes)


def _header(sheet: Sheet) -> Header:
    """A heading such as $'000, with no other word, is the amount's."""
    rows = [
        row._replace(
            cells={
                at: f"({text})" if (unit := read_unit(text[:50])) and unit.is_money else text
                for at, text in row.cells.items()
            }
        )
        for row in sheet.rows[:50]
    ]
    return find_header(sheet._replace(rows=rows), _WANTED)


def _columns(sheet: Sheet, header: Header, rows: list[Row], findings: list[Fault]) -> dict[str, Column]:
    """The amount's unit stands in its heading, under it, or in a title or a note."""
    columns = columns_of(sheet, header, {**_WANTED, "amount": Wanted()}, findings)
    amount, top, units = columns["amount"], sheet.rows[header.position], row_of_units(sheet, header.position)
    written = [(top, header.headings[amount.position].unit), *([(units, units.cell(amount.position))] if units else [])]
    for row in [*sheet.rows[: header.position], *(each for each in rows[-3:] if len(each.cells) == 1)]:
        written += [(row, match) for text in row.cells.values() for match in _UNIT_IN_A_TITLE.findall(text)]
    merged = Suffix()
    for row, text in written:
        suffix = _unit(text)
        if suffix is None:
            raise sheet.fault(
                row, amount, "unknown-unit", f'"{shorten(text)}" is not a unit that brcp knows. Write it like ($m).'
            )
        if any(old and new and old != new for old, new in zip(merged, suffix, strict=True)):
            raise sheet.fault(
                row,
                amount,
                "conflict",
                f'"{shorten(text)}" is not the unit that another heading or title gives. Keep one.',
            )
        merged = Suffix._make(old or new for old, new in zip(merged, suffix, strict=True))
    if "escalate" in columns:
        columns["escalate"] = columns["escalate"]._replace(
            suffix=header.headings[columns["escalate"].position].suffix or Suffix()
        )
    return columns | {"amount": amount._replace(suffix=merged)}


def _unread_columns(sheet: Sheet, header: Header, columns: dict[str, Column]) -> Iterator[Fault]:
    """Each is named. One that might change what an amount means gets a warning."""
    top, read = sheet.rows[header.position], {column.position for column in columns.values()}
    for position, heading in header.headings.items():
        if position not in read:
            matters = _MAY_CHANGE_AN_AMOUNT.search(heading.name) or nearest(
                heading.name, _WANTED.keys() - columns.keys(), 1, 0.75
            )
            message = f"this column is not read. The headings that are read are {', '.join(_WANTED)}."
            column = Column(position, shorten(top.cell(position)))
            yield sheet.finding(top, column, "column-not-read", message, "warning" if matters else "note")


def _unit(text: str) -> Suffix | None:
    """A plain $ names no currency, as the title may name another."""
    suffix = read_unit(text)
    is_plain = suffix and suffix.currency == HOME and not re.search(r"a\$|\$a\b|\bau", text.lower())
    return suffix._replace(currency="") if suffix and is_plain else suffix


def _is_as_before(base: Model, change: Change) -> bool:
    assert isinstance(change.value, dict)
    figure, read = base.input_at(change.path), _quantity(change.value.get("amount") or change.value["rate"])
    is_same = figure and (figure.value, figure.unit.yearly, figure.currency) == (
        read.number,
        read.unit.yearly,
        read.currency,
    )
    item = base.layer.tree.descend(change.path)
    return bool(is_same) and not ({"as_at", "escalate"} & change.value.keys()) and not (item and item.child("as_at"))


def _quantity(text: str) -> Quantity:
    return read_number(text, Kind(Unit.RATE, ANY) if is_percentage(text) else COST._replace(bounds=ANY))


class _Table:
    def __init__(self, sheet: Sheet, columns: dict[str, Column], names: CostNames, findings: list[Fault]) -> None:
        self._sheet, self._columns, self.names, self._findings = sheet, columns, names, findings
        self.changes: dict[str, Change] = {}
        self.lines: list[Line] = []
        self._section = ""
        # A group's own amount is a total where the table also has items of that group.
        self._itemised = set()
        for row in sheet.rows:
            name = row.cell(columns["item"].position)
            if not names.group_named(name):
                self._itemised |= {path.rpartition(".")[0] for path in (name, *names.items_named(name))}
                self._itemised.add(names.group_named(row.cell(columns["group"].position)) if "group" in columns else "")

    def _text(self, row: Row | None, key: str) -> str:
        return self._sheet.text_at(row, self._columns[key]) if row and key in self._columns else ""

    def take(self, row: Row, following: Row | None) -> None:
        name = self._text(row, "item")
        spot = Spot(self._sheet, row, self._columns["amount"]._replace(key=shorten(name) or "amount"))
        try:
            if self._text(row, "amount"):
                self._take_amount(spot, name)
            elif name:
                self._take_heading(name, self._text(following, "item"))
        except Refusal as refusal:
            raise InputError(spot.finding(error_in("", refusal.code, str(refusal)))) from None

    def _take_heading(self, name: str, next_name: str) -> None:
        """A name with no amount heads a section, unless it is an item whose amount is missing."""
        items, group = self.names.items_named(name), self.names.group_named(name)
        if items and not (
            group and next_name and self.names.items_named(next_name) in ([], items) and not is_total(next_name)
        ):
            raise Refusal("no-value", "has no amount. Fill it in, or delete the row to keep the cost as it is.")
        self._section = group

    def _take_amount(self, spot: Spot, name: str) -> None:
        row, written_group = spot.row, self._text(spot.row, "group")
        text = self._amount(spot)
        group = self.names.group_named(written_group)
        is_sum = not name or is_total(name) or is_total(written_group)
        path = self.names.item(name, group, self._section) if name else ""
        if not path and not is_sum and self.names.group_named(name) not in ("", *self._itemised):
            path = self.names.group_named(name)
        if not path and (is_sum or self.names.is_sum(name)):
            self.lines.append(Line(spot, _quantity(text)))
            return
        if written_group and not group:
            raise Refusal("unknown-name", f'"{shorten(written_group)}" is not a group. {self.names.groups_offered}')
        if not path and group and hidden_subtotal(self.lines, _quantity(text)):
            message = "is the sum of the rows above it, so it is taken as their total. If it is a cost, move it up."
            self._findings.append(spot.finding(warning_in("", "rows-passed-over", message)))
            self.lines.append(Line(spot, _quantity(text)))
            return
        keys = {"rate" if is_percentage(text) else "amount": text}
        if not path:
            path, keys = (
                self.names.new_path(name, group),
                keys | ({} if "." in name and " " not in name else {"label": name}),
            )
        if earlier := self.changes.get(path):
            raise Refusal(
                "repeated",
                f"{path} is also given on line {earlier.spot and earlier.spot.row.line}. Keep one, or add them up.",
            )
        if written := self._text(row, "as_at"):
            day = self._sheet.date_at(row, self._columns["as_at"])
            # Left as it is written, a date that may be month first gets its warning.
            may_be_swapped = day.month == 1 and "/" in written and not self._columns["as_at"].is_month_first
            keys["as_at"] = f"{day.day}/1/{day.year}" if may_be_swapped else day.isoformat()
        if self._text(row, "escalate"):
            keys["escalate"] = self._sheet.value_at(row, self._columns["escalate"])
        keys["source"] = f"{source} ({spot.source})" if (source := self._text(row, "source")) else spot.source
        self.changes[path] = Change(path, keys, spot)
        self.lines.append(Line(spot, _quantity(text), path))

    def _amount(self, spot: Spot) -> str:
        """A row's own unit comes before the column's."""
        column, written = spot.column, self._text(spot.row, "unit")
        unit = _unit(written)
        if unit is None:
            raise Refusal(
                "unknown-unit", f'"{shorten(written)}" is not a unit that brcp knows. Write it like $m, $/kW or %.'
            )
        if "$" in written and column.suffix.scale and not (unit.unit or unit.scale):
            raise Refusal("conflict", f'its unit is "{shorten(written)}", but its heading gives a scale. Keep one.')
        if mark := self._text(spot.row, "currency"):
            named = _unit(mark)
            if not named or named != Suffix(currency=named.currency):
                raise Refusal("unknown-unit", f'"{shorten(mark)}" is not a currency. Write it like AUD or USD.')
            if named.currency and unit.currency not in ("", named.currency):
                raise Refusal("conflict", f'its unit is "{shorten(written)}", but its currency is {mark}. Keep one.')
            unit = unit._replace(currency=named.currency or unit.currency)
        suffix = unit if unit.unit or unit.scale else column.suffix
        return self._sheet.value_at(
            spot.row, column._replace(suffix=suffix._replace(currency=unit.currency or column.suffix.currency))
        )
