"""Finds the headings of a table of costs, the column that holds its amounts, and their unit."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from brcp.errors import Fault, bad_input, nearest, shorten
from brcp.graph.units import Unit
from brcp.importing.quantities import scale_of_quantities
from brcp.reading.currencies import HOME
from brcp.reading.suffixes import Suffix
from brcp.reading.written import is_a_number
from brcp.spreadsheets.accounting import (
    Place,
    is_about_the_whole_table,
    joined,
    places_in,
    sentences_in,
    stated_unit,
    units_not_applied,
)
from brcp.spreadsheets.headings import Heading, plain_name, read_heading, read_unit
from brcp.spreadsheets.opening import MOST_HEADER_ROWS
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow, is_error
from brcp.spreadsheets.statements import currencies_in, without_doubts
from brcp.spreadsheets.tables import Wanted, body_of, find_header, lacking, refuse_overflowing, row_of_units

REFERENCE = re.compile(r"(?:[A-Za-z]{1,2}[-.]?)?[0-9]{1,4}(?:\.[0-9]{1,3})*[a-z]?[.)]?|[A-Za-z][.)]?")

_MOST_STRAY_CELLS = 20
_ITEMS = ("items", "cost item", "line item", "component", "cost component", "path", "name", "label", "description")
_MORE_ITEMS = ("item description", "cost element", "element", "particulars", "details", "scope", "work package")
_AMOUNTS = ("cost", "costs", "estimate", "cost estimate", "estimated cost", "value", "total cost", "total", "capex")
_NEEDED = {
    "item": Wanted((*_ITEMS, *_MORE_ITEMS)),
    "amount": Wanted((*_AMOUNTS, "total amount", "total price", "capital cost"), Unit.DOLLARS),
}
_OPTIONAL = {
    "group": ("category", "cost group", "section"),
    "unit": ("units", "uom", "unit of measure"),
    "currency": ("ccy",),
    "quantity": ("qty", "qty.", "number of units"),
    "rate": ("unit rate", "unit cost", "unit price", "cost per unit", "price per unit"),
    "source": ("reference", "sources"),
    "as_at": ("as at date", "as of", "date", "price date", "base date"),
    "escalate": ("escalation", "escalation rate", "index"),
}
_REFERENCE_HEADINGS = re.compile(r"(?:(?:item|line|wbs) ?)?(?:ref|reference|no|number|#|code|id)?\.?|cost code")
_MAY_CHANGE_AN_AMOUNT = re.compile(
    r"\b(?:curr|fx|exchange|unit|uom|scale|qty|quantit|date|as at|esc|index|inflat|basis|includ|gst|year|dollars)"
)


class CostColumns(NamedTuple):
    """A table's rows, and its columns by what they hold. `wording` has the cells that speak of all its amounts."""

    sheet: Sheet
    header: SheetRow
    rows: list[SheetRow]
    columns: dict[str, Column]
    wording: list[Place]
    findings: list[Fault]

    @property
    def amounts(self) -> Column:
        """The column of amounts, or of rates in a table that has only quantities and rates."""
        return self.columns.get("amount") or self.columns["rate"]

    def text(self, row: SheetRow, key: str) -> str:
        return self.sheet.text_at(row, self.columns[key]) if key in self.columns else ""


class _Layout(NamedTuple):
    """The place of the header among a sheet's rows, and the columns that may hold the amounts."""

    place: int
    header: SheetRow
    headings: dict[int, Heading]
    positions: dict[str, int]
    candidates: list[int]


def fitness(top: Sheet) -> float:
    """1 if a sheet starts a table of costs, and less the less it looks like one."""
    return 1 if _layout(top) else min(0.9, find_header(top, _NEEDED).fitness)


def is_an_amount(text: str) -> bool:
    return is_error(text) or is_a_number(text)


def unit_of(text: str) -> Suffix | None:
    """The meaning of a unit. A plain $ names no currency, as a title may name another."""
    suffix = read_unit(text)
    if suffix and suffix.currency == HOME and HOME not in currencies_in(text):
        return suffix._replace(currency="")
    return suffix


def cost_columns(sheet: Sheet, chosen: str | None) -> CostColumns:
    """The table on a sheet, with its amounts in the `chosen` column if one is named."""
    layout = _layout(sheet)
    if not layout:
        raise lacking(sheet, find_header(sheet, _NEEDED), _NEEDED)
    sheet = sheet._replace(rows=[*sheet.rows[: layout.place], layout.header, *sheet.rows[layout.place + 1 :]])
    rows = body_of(sheet, layout.place)
    units = row_of_units(sheet, layout.place)
    positions = layout.positions | _amount_position(sheet, layout, chosen)
    if units and units.cell(positions["item"]) and not _is_a_unit(units.cell(positions["item"])):
        rows, units = [units, *rows], None  # it is the first section's heading
    refuse_overflowing(sheet, layout.header, rows)
    columns = {key: Column(position, key) for key, position in positions.items()}
    last = max((row.line for row in rows if len(row.cells) > 1), default=0)
    notes = [row for row in rows if row.line > last and is_about_the_whole_table(*row.cells.values())]
    titles = sentences_in([*sheet.rows[: layout.place], *notes])
    wording = list(titles)
    for key, column in columns.items():
        above = [(row, column.position) for row in (layout.header, units) if row and column.position in row.cells]
        if key in ("amount", "rate"):
            columns[key] = column._replace(suffix=_money_unit(sheet, above, titles, chosen or "", key == "rate"))
        elif key == "quantity":
            columns[key] = column._replace(suffix=_unit_of_quantities(layout.headings[column.position], above))
        elif key == "escalate":
            columns[key] = column._replace(suffix=layout.headings[column.position].suffix or Suffix())
        elif key == "as_at":
            columns[key] = column._replace(is_month_first="mm/dd" in layout.header.cell(column.position).lower())
        wording += above if key in ("item", "amount", "rate") else []
    rows = [row for row in rows if row not in notes]
    beside = [row for row in sheet.rows[layout.place + 1 :] if min(row.cells) > max(layout.header.cells)]
    findings = list(_unread(sheet, layout, rows, columns))
    table = CostColumns(sheet, layout.header, rows, columns, wording, findings)
    for row, position in places_in(beside)[:_MOST_STRAY_CELLS]:
        found = sheet.warning_at(row, position, "column-not-read", "stands beside the table, so it is not read.")
        findings += [found._replace(severity="note"), *units_not_applied(sheet, row, position, table.amounts.suffix)]
        wording.append((row, position))
    if "amount" in columns and not chosen and not _is_amount_heading(layout.headings[positions["amount"]]):
        message = "this is the only column of numbers, so it is taken for the amounts. Confirm that with --column."
        findings.append(sheet.warning_at(layout.header, positions["amount"], "column-not-read", message))
    return table


def _unit_of_quantities(heading: Heading, above: list[Place]) -> Suffix:
    """The unit and the scale that a column of quantities has in its heading, or in the cell under that."""
    written = next((row.cell(position) for row, position in above[1:]), heading.unit)
    return (read_unit(written) or Suffix())._replace(scale=scale_of_quantities(written))


def _is_a_unit(text: str) -> bool:
    return plain_name(text) in ("unit", "units") or read_unit(text) is not None


def _layout(sheet: Sheet) -> _Layout | None:
    """The first row that has headings for both items and amounts, or else one for items beside columns of numbers."""
    layouts = [each for place in range(min(len(sheet.rows), MOST_HEADER_ROWS)) if (each := _layout_at(sheet, place))]
    named = (each for each in layouts if any(_is_amount_heading(each.headings[at]) for at in each.candidates))
    return next(named, next(iter(layouts), None))


def _layout_at(sheet: Sheet, place: int) -> _Layout | None:
    header = sheet.rows[place]
    item_names = ("item", *_NEEDED["item"].other_names)
    if not any(read_heading(text[:200]).name in item_names for text in header.cells.values()):
        return None
    below = sheet.rows[place + 1 : place + 200]
    if below and _is_second_tier(header, below[0]):
        place = place + 1
        header = below[0]._replace(cells=header.cells | below[0].cells)
        below = below[1:]
    headings = {position: _heading(text[:200]) for position, text in sorted(header.cells.items())}
    positions = {}
    for position in range(min(max(headings), 3)):
        name = headings[position].name if position in headings else ""
        texts = [row.cell(position) for row in below if position in row.cells and len(row.cells) > 1]
        is_numbering = texts and sum(bool(REFERENCE.fullmatch(text)) for text in texts) > 0.7 * len(texts)
        if is_numbering and _REFERENCE_HEADINGS.fullmatch(name) and not header.cell(position).count("$"):
            positions["reference"] = position
            break
    for key, other_names in {"item": item_names, **_OPTIONAL}.items():
        for name in (key.replace("_", " "), *other_names):
            for position, heading in headings.items():
                if heading.name == name and position not in positions.values():
                    positions.setdefault(key, position)
    if "quantity" not in positions:
        positions.pop("rate", None)
    candidates = [
        position
        for position, heading in headings.items()
        if position not in positions.values()
        and (_is_amount_heading(heading) or any(is_an_amount(row.cell(position)) for row in below))
    ]
    has_amounts = candidates or "rate" in positions
    return _Layout(place, header, headings, positions, candidates) if "item" in positions and has_amounts else None


def _is_second_tier(header: SheetRow, row: SheetRow) -> bool:
    """Whether a row divides a heading above it, as Low, Base and High may divide Cost."""
    words = [at for at, text in row.cells.items() if text != header.cell(at) and read_unit(text) is None]
    is_wider = any(at not in header.cells for at in words)
    return len(words) > 1 and is_wider and not any(map(is_an_amount, row.cells.values()))


def _heading(text: str) -> Heading:
    """Reads a heading of a table of costs.

    A heading such as $'000, with no other word, has no name. Nor do words such as "ex GST" belong to a name.
    """
    unit = read_unit(text)
    if unit and unit.is_money:
        return Heading("", text, unit)
    heading = read_heading(text)
    if heading.name in ("as at", "as of", "as at date"):
        return heading
    return heading._replace(name=" ".join(without_doubts(heading.name).replace(",", " ").split()) or heading.name)


def _is_amount_heading(heading: Heading) -> bool:
    is_a_share = bool(heading.suffix and heading.suffix.unit is Unit.RATE and not heading.name)
    return not is_a_share and heading.name in ("", "amount", *_NEEDED["amount"].other_names)


def _amount_position(sheet: Sheet, layout: _Layout, chosen: str | None) -> dict[str, int]:
    """The column that is named, or else the only one that can hold the amounts."""
    texts = {position: " ".join(layout.header.cell(position).split()) for position in layout.candidates}
    if chosen:
        word = re.compile(rf"(?<!\w){re.escape(' '.join(chosen.split()))}(?!\w)", re.IGNORECASE)
        found = [at for at, text in texts.items() if word.fullmatch(text) or word.fullmatch(layout.headings[at].name)]
        found = found or [at for at, text in texts.items() if word.search(text)]
    else:
        named = [at for at in texts if _is_amount_heading(layout.headings[at])]
        found = [at for at in named if layout.headings[at].name == "amount"] or named
        found = found or ([] if "rate" in layout.positions else list(texts))
    if len(found) == 1 or not (found or chosen):
        return {"amount": found[0]} if found else {}
    offered = [f'"{shorten(texts[position])}"' for position in found or texts]
    problem = "has several columns of amounts" if found else f'has no column of amounts named "{shorten(chosen or "")}"'
    message = f"{problem}. Choose one with --column: {shorten(', '.join(offered), 400)}."
    raise bad_input(sheet.file.name, "ambiguous-name" if found else "unknown-name", message, layout.header.line)


def _money_unit(sheet: Sheet, above: list[Place], titles: list[Place], chosen: str, is_rate: bool) -> Suffix:
    """The unit that a column's heading, the cell under it, and the titles give together."""
    unit = Suffix()
    has_dollar_sign = False
    for place, (row, position) in enumerate(above):
        text = row.cell(position)
        written = text if place else _heading(text).unit
        stated = unit_of(written)
        if stated is None and chosen:
            stated = unit_of(re.sub(re.escape(chosen), " ", written, flags=re.IGNORECASE))
        if stated is None and is_rate:
            stated = unit_of(re.sub(r"(?:/|per) ?(?:unit|each|ea)\b", "", written))
        if stated is None:
            message = f'"{shorten(written)}" is not a unit that brcp knows. Write it like ($m).'
            raise sheet.refusal_at(row, position, "unknown-unit", message)
        unit = stated_unit(sheet, [(row, position)], joined(sheet, (row, position), unit, stated))
        has_dollar_sign = has_dollar_sign or "$" in written
    if is_rate and (has_dollar_sign or unit.unit):  # a rate is often in dollars where the amounts are in thousands
        return unit._replace(currency=unit.currency or stated_unit(sheet, titles).currency)
    return stated_unit(sheet, titles, unit)


def _unread(sheet: Sheet, layout: _Layout, rows: list[SheetRow], columns: dict[str, Column]) -> Iterator[Fault]:
    """Names each column that is not read. One that might change what an amount means gets a warning."""
    read = {column.position for column in columns.values()}
    if "quantity" in columns and columns.keys().isdisjoint(("rate", "unit")):
        read.remove(columns["quantity"].position)
    for position, heading in layout.headings.items():
        if position in read:
            continue
        column = Column(position, shorten(" ".join(layout.header.cell(position).split())))
        matters = _MAY_CHANGE_AN_AMOUNT.search(heading.name) or nearest(
            heading.name, _OPTIONAL.keys() - columns, 1, 0.75
        )
        message = "this column is not read."
        if matters:
            message += f" The headings that are read are item, amount, {', '.join(_OPTIONAL)}."
        yield sheet.finding(layout.header, column, "column-not-read", message, "warning" if matters else "note")
    for position in sorted(
        {at for row in rows if len(row.cells) > 1 for at in row.cells} - read - layout.headings.keys()
    ):
        row = next(row for row in rows if position in row.cells and len(row.cells) > 1)
        found = sheet.warning_at(row, position, "column-not-read", "its column has no heading, so it is not read.")
        yield found._replace(severity="note")
