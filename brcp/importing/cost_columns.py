"""Finds which of a block's columns holds the names and which the amounts, and the unit of those."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from brcp.errors import Fault, bad_input, nearest, shorten
from brcp.importing.blocks import Block, rows_with_figures
from brcp.importing.cost_headings import (
    ITEMS,
    OPTIONAL,
    heading_of,
    heads_amounts,
    heads_money,
    is_a_figure,
    is_an_amount,
    unit_of,
)
from brcp.importing.quantities import scale_of_quantities
from brcp.importing.row_words import is_total, kind_in_title
from brcp.reading.suffixes import Suffix
from brcp.reading.written import bare_size
from brcp.spreadsheets.accounting import Place, joined, places_in, sentences_in, stated_unit, units_not_applied
from brcp.spreadsheets.headings import plain_name, read_unit
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow, column_letters
from brcp.spreadsheets.statements import units_in
from brcp.spreadsheets.tables import body_of, refuse_overflowing, row_of_units

_REFERENCE = re.compile(r"(?:[A-Za-z]{1,2}[-.]?)?[0-9]{1,4}(?:\.[0-9]{1,3})*[a-z]?[.)]?|[A-Za-z][.)]?")
_REFERENCE_HEADINGS = re.compile(r"(?:(?:item|line|wbs) ?)?(?:ref|reference|no|number|#|code|id)?\.?|cost code|index")
_MAY_CHANGE_AN_AMOUNT = re.compile(
    r"\b(?:curr|fx|exchange|unit|uom|scale|qty|quantit|date|as at|esc|index|inflat|basis|includ|gst|year|dollars)"
)
_MOST_STRAY_CELLS = 20
_ROWS_LOOKED_AT = 200
_LEAST_SUM_IN_WHOLE_DOLLARS = 10_000


@dataclass(eq=False)
class CostColumns:
    """A block's rows, and its columns by what they hold. `wording` has the cells that speak of all its amounts.

    `others` are the positions of the columns of amounts that were not chosen.
    """

    block: Block
    header: SheetRow
    rows: list[SheetRow]
    columns: dict[str, Column]
    others: list[int]
    wording: list[Place]
    findings: list[Fault]

    @property
    def sheet(self) -> Sheet:
        return self.block.sheet

    @property
    def amounts(self) -> Column:
        """The column of amounts, or of rates in a table that has only quantities and rates."""
        return self.columns.get("amount") or self.columns["rate"]

    @property
    def possible_quantities(self) -> list[int]:
        """The positions of the unread columns of numbers whose headings give no unit, unless the amounts are totals."""
        if "quantity" in self.columns or heading_of(self.header.cell(self.amounts.position)).name.startswith("total"):
            return []
        headings = {position: self.header.cell(position) for position in self.others}
        return [
            at for at, text in headings.items() if not (heading_of(text).unit or heads_money(text) or _may_matter(text))
        ]

    def text(self, row: SheetRow, key: str) -> str:
        return self.sheet.text_at(row, self.columns[key]) if key in self.columns else ""


def cost_columns(block: Block, chosen: str | None = None) -> CostColumns:
    """A block's columns, with its amounts in the `chosen` one if that is named."""
    header, below = _with_second_tier(block.header, block.rows)
    if header is not block.header:  # the upper tier may give the unit
        block = block._replace(titles=[*block.titles, block.header])
    positions = _named_positions(header, below[:_ROWS_LOOKED_AT])
    candidates = _columns_of_numbers(header, below[:_ROWS_LOOKED_AT], positions)
    if block.amounts_at is None:
        positions |= _amount_position(block.sheet, header, candidates, chosen, "rate" in positions)
        header = header._replace(cells=header.cells or dict.fromkeys(sorted(positions.values()), ""))
    else:  # nothing in another column may then change an amount, or stop it from being read
        kept = {key: at for key, at in positions.items() if at != block.amounts_at and key not in ("as_at", "escalate")}
        positions = {"item": -1, **kept, "amount": block.amounts_at}
        header = SheetRow(header.line, dict(sorted(({block.amounts_at: ""} | header.cells).items())))
    rows, units = _body(block.sheet._replace(rows=[header, *below]), positions["item"])
    table = CostColumns(
        block=block,
        header=header,
        rows=rows,
        columns={key: Column(position, key) for key, position in positions.items()},
        others=[at for at in candidates if at not in positions.values()],
        wording=sentences_in([*block.titles, *block.shared]),
        findings=[],
    )
    for key, column in table.columns.items():
        above = [(row, column.position) for row in (header, units) if row and row.cell(column.position)]
        table.columns[key] = _with_its_unit(table, column, above, chosen or "")
        table.wording += above if key in ("item", "amount", "rate") else []
    table.findings += [*_unread(table), *_beside(table, below)]
    if "amount" in positions and block.amounts_at is None and not (chosen or block.is_chosen):
        table.findings += _guessed(table)
    return table


def _guessed(table: CostColumns) -> Iterator[Fault]:
    """Warns if the column of amounts has no usual heading, and does not speak of money or has a close rival."""
    position = table.amounts.position
    heading = table.header.cell(position)
    if not heading or heads_amounts(heading) or is_total(heading):
        return
    sizes = {at: sum(bare_size(row.cell(at)) for row in table.rows) for at in (position, *table.others)}
    rivals = [column_letters(at) for at in table.others if 0.8 < sizes[at] / (sizes[position] or 1) < 1.25]
    if rivals or not (heads_money(heading) or "$" in heading):
        reason = f"though column {rivals[0]} is much like it" if rivals else "as no other has numbers"
        message = f'"{shorten(heading)}" is taken for the amounts, {reason}. Confirm that with --column.'
        yield table.sheet.warning_at(table.header, position, "column-not-read", message)


def has_column(block: Block, chosen: str | None) -> bool:
    if not chosen:
        return False
    header, _ = _with_second_tier(block.header, block.rows)
    return bool(_columns_named(header, list(header.cells), chosen))


def is_in_whole_dollars(size: float, scale: int) -> bool:
    """Whether a number is too large to be in the thousands or the millions that a heading or a title gives."""
    return size >= _LEAST_SUM_IN_WHOLE_DOLLARS * (1000 if scale == 3 else 1)


def _with_second_tier(header: SheetRow, below: list[SheetRow]) -> tuple[SheetRow, list[SheetRow]]:
    """Joins the headings to a row that divides one of them, as Low, Base and High may divide Cost."""
    if not below or not header.cells:
        return header, below
    row = below[0]
    words = [at for at, text in row.cells.items() if text != header.cell(at) and read_unit(text) is None]
    is_wider = any(at not in header.cells for at in words)
    if len(words) > 1 and is_wider and not any(map(is_an_amount, row.cells.values())):
        return row._replace(cells=dict(sorted((header.cells | row.cells).items()))), below[1:]
    return header, below


def _body(sheet: Sheet, names_at: int) -> tuple[list[SheetRow], SheetRow | None]:
    """The rows under the headings that start a sheet, and any row of units."""
    rows, units = body_of(sheet, 0), row_of_units(sheet, 0)
    name = units.cell(names_at) if units else ""
    if units and name and plain_name(name) not in ("unit", "units") and read_unit(name) is None:
        rows, units = [units, *rows], None  # it is the first section's heading
    refuse_overflowing(sheet, sheet.rows[0], rows)
    return rows, units


def _named_positions(header: SheetRow, below: list[SheetRow]) -> dict[str, int]:
    """The position of each column but the amounts. With no usual heading, the first column of words has the names."""
    names = {position: heading_of(text).name for position, text in header.cells.items()}
    first = min(min(row.cells) for row in (header, *below) if row.cells) if header.cells or below else 0
    numbering = (at for at in range(first, min(max(names, default=0), first + 3)) if _is_numbering(header, below, at))
    positions = dict(zip(["reference"], numbering, strict=False))
    for key, other_names in {"item": ITEMS, **OPTIONAL}.items():
        for name in (key.replace("_", " "), *other_names):
            for position in (at for at in names if names[at] == name and at not in positions.values()):
                positions.setdefault(key, position)
    if "quantity" not in positions:
        positions.pop("rate", None)
    if "item" not in positions:
        cells = [(at, text) for row in rows_with_figures(below) for at, text in row.cells.items()]
        words = [at for at, text in cells if not is_an_amount(text) and at not in positions.values()]
        most = max(map(words.count, set(words)), default=0)
        nameless = positions.pop("group", first) if not words else first
        positions["item"] = min((at for at in set(words) if words.count(at) > most / 2), default=nameless)
    return positions


def _is_numbering(header: SheetRow, below: list[SheetRow], position: int) -> bool:
    """Whether a column holds reference numbers. One that counts 1, 2, 3 does, whatever its heading."""
    texts = [row.cell(position) for row in below if position in row.cells and len(row.cells) > 1]
    heading = header.cell(position)
    if len(texts) > 1 and all(map(str.isdecimal, texts)) and texts[0] in "01" and not heads_money(heading):
        is_counting = all(int(later) == int(earlier) + 1 for earlier, later in pairwise(texts))
        if is_counting and heading_of(heading).name not in ("quantity", *OPTIONAL["quantity"]):
            return True
    are_references = sum(bool(_REFERENCE.fullmatch(text)) for text in texts) > 0.7 * len(texts)
    name, unit, _ = heading_of(heading)
    may_be_a_count = name in ("no", "no.", "number") and position > min(header.cells)
    return (
        are_references and not (unit or "$" in heading or may_be_a_count) and bool(_REFERENCE_HEADINGS.fullmatch(name))
    )


def _columns_of_numbers(header: SheetRow, below: list[SheetRow], positions: dict[str, int]) -> list[int]:
    if not header.cells:
        return sorted(
            {at for row in below for at, text in row.cells.items() if is_a_figure(text)}
            - {*range(positions["item"] + 1)}
        )
    return [
        at
        for at, text in header.cells.items()
        if at not in positions.values() and (heads_amounts(text) or any(is_an_amount(row.cell(at)) for row in below))
    ]


def _columns_named(header: SheetRow, candidates: list[int], chosen: str) -> list[int]:
    word = re.compile(rf"(?<!\w){re.escape(' '.join(chosen.split()))}(?!\w)", re.IGNORECASE)
    texts = {at: " ".join(header.cell(at).split()) or column_letters(at) for at in candidates}
    found = [at for at, text in texts.items() if word.fullmatch(text) or word.fullmatch(heading_of(text).name)]
    found = found or [at for at, text in texts.items() if word.search(text)]
    return found or [at for at in candidates if column_letters(at) == chosen]


def _likeliest_columns(header: SheetRow, candidates: list[int]) -> list[int]:
    """The columns whose headings are most like that of the amounts. A sum comes before a share or a cost per kW."""
    usual = [at for at in candidates if header.cell(at) and heads_amounts(header.cell(at))]
    found = [at for at in usual if heading_of(header.cell(at)).name == "amount"] or usual
    found = found or [at for at in candidates if heads_money(header.cell(at))]
    return [at for at in found if not (heading_of(header.cell(at)).suffix or Suffix()).unit] or found


def _amount_position(
    sheet: Sheet, header: SheetRow, candidates: list[int], chosen: str | None, has_rates: bool
) -> dict[str, int]:
    """The column that is named, or else the only one that can hold the amounts."""
    if chosen:
        found = _columns_named(header, candidates, chosen)
    else:
        found = _likeliest_columns(header, candidates) or ([] if has_rates else candidates)
    if len(found) == 1 or (has_rates and not found and not chosen):
        return {"amount": found[0]} if found else {}
    if not candidates:
        raise bad_input(
            sheet.file.name, "table-layout", "has no cost under its headings. Add a row for each.", header.line
        )
    names = {at: shorten(" ".join(header.cell(at).split())) for at in found or candidates}
    are_distinct = len(set(names.values()) - {""}) == len(names)
    offered = [f'"{name}"' if are_distinct else column_letters(at) for at, name in names.items()]
    problem = "has several columns of amounts" if found else f'has no column of amounts named "{shorten(chosen or "")}"'
    message = f"{problem}. Choose one with --column: {shorten(', '.join(offered), 400)}."
    raise bad_input(sheet.file.name, "ambiguous-name" if found else "unknown-name", message, header.line)


def _with_its_unit(table: CostColumns, column: Column, above: list[Place], chosen: str) -> Column:
    """A column with what its heading, and any unit under that, say of its cells."""
    heading = table.header.cell(column.position)
    if column.key in ("amount", "rate"):
        return column._replace(suffix=_money_unit(table, column, above, chosen))
    if column.key == "quantity":
        written = next((row.cell(position) for row, position in above[1:]), heading_of(heading).unit)
        return column._replace(suffix=(read_unit(written) or Suffix())._replace(scale=scale_of_quantities(written)))
    if column.key == "escalate":
        return column._replace(suffix=heading_of(heading).suffix or Suffix())
    return column._replace(is_month_first="mm/dd" in heading.lower())


def _money_unit(table: CostColumns, column: Column, above: list[Place], chosen: str) -> Suffix:
    """The unit that a column's heading, the cell under it, and the titles give together."""
    sheet = table.sheet
    unit = Suffix()
    has_dollar_sign = False
    for row, position in above:
        text = row.cell(position)
        written = heading_of(text).unit if row is table.header else text
        stated = unit_of(written)
        if stated is None and chosen:
            stated = unit_of(re.sub(re.escape(chosen), " ", written, flags=re.IGNORECASE))
        if stated is None and column.key == "rate":
            stated = unit_of(re.sub(r"(?:/|per) ?(?:unit|each|ea)\b", "", written))
        if stated is None and table.block.amounts_at is not None:
            stated = Suffix()
        if stated is None:
            message = f'"{shorten(written)}" is not a unit that brcp knows. Write it like ($m).'
            raise sheet.refusal_at(row, position, "unknown-unit", message)
        unit = stated_unit(sheet, [(row, position)], joined(sheet, (row, position), unit, stated))
        has_dollar_sign = has_dollar_sign or "$" in written
    titles = sentences_in(table.block.titles)
    # The heading of the names may speak for every column, as "Capital cost ($m)" does beside Low and High.
    places = [(table.header, table.columns["item"].position), *sentences_in(table.block.shared)]
    shared = [suffix for row, at in places for suffix in units_in(row.cell(at))]
    if column.key == "rate" and (has_dollar_sign or unit.unit):  # often in dollars where the amounts are in thousands
        unit = unit._replace(currency=unit.currency or stated_unit(sheet, titles).currency)
    else:
        unit = stated_unit(sheet, titles, unit)
        scale = next((suffix.scale for suffix in shared if suffix.scale), 0)
        largest = max((bare_size(row.cell(column.position)) for row in table.rows), default=0)
        is_plain_dollars = has_dollar_sign and is_in_whole_dollars(largest, 0)
        if not (unit.scale or unit.unit or is_plain_dollars or is_in_whole_dollars(largest, scale)):
            unit = unit._replace(scale=scale)
    return unit._replace(currency=unit.currency or next((suffix.currency for suffix in shared if suffix.currency), ""))


def _may_matter(heading: str) -> bool:
    return heading != "basis" and bool(_MAY_CHANGE_AN_AMOUNT.search(heading.casefold()))


def _unread(table: CostColumns) -> Iterator[Fault]:
    """Names each column that is not read. One that might change what an amount means gets a warning."""
    sheet, header, columns = table.sheet, table.header, table.columns
    read = {column.position for column in columns.values()}
    is_extended = heading_of(header.cell(table.amounts.position)).name.startswith(("amount", "total"))
    if "quantity" in columns and "rate" not in columns and not (is_extended and "unit" in columns):
        read.remove(columns["quantity"].position)
    for position in (at for at in header.cells if at not in read):
        name = heading_of(header.cell(position)).name
        column = Column(position, shorten(" ".join(header.cell(position).split())))
        advice = ""
        if position in table.others and kind_in_title(header.cell(position)) == "fixed_om" != table.block.kind:
            advice = " To read its yearly costs too, add --whole."
        elif _may_matter(name) or (name != "basis" and nearest(name, OPTIONAL.keys() - columns, 1, 0.75)):
            advice = f" The headings that are read are item, amount, {', '.join(OPTIONAL)}."
        if "quantity" in columns and position == columns["quantity"].position:
            advice = " Each amount is taken as the cost of the whole quantity. If it is for one, head it Rate."
        yield sheet.finding(
            header, column, "column-not-read", f"this column is not read.{advice}", "warning" if advice else "note"
        )
    filled = [row for row in table.rows if len(row.cells) > 1]
    for position in sorted({at for row in filled for at in row.cells} - read - header.cells.keys()):
        row = next(row for row in filled if position in row.cells)
        found = sheet.warning_at(row, position, "column-not-read", "its column has no heading, so it is not read.")
        yield found._replace(severity="note")


def _beside(table: CostColumns, below: list[SheetRow]) -> Iterator[Fault]:
    """Names the first cells that stand by themselves to the right of the table."""
    beside = [row for row in below if min(row.cells) > max(table.header.cells)]
    for row, position in places_in(beside)[:_MOST_STRAY_CELLS]:
        found = table.sheet.warning_at(row, position, "column-not-read", "stands beside the table, so it is not read.")
        yield found._replace(severity="note")
        yield from units_not_applied(table.sheet, row, position, table.amounts.suffix)
        table.wording.append((row, position))
