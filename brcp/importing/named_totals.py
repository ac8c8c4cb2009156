"""Takes a total from the cell that the user names, and then tries to explain it by its rows.

The total needs only its cell, its label, and the words that give its scale and currency. Rows that cannot be followed
cost the user some detail, and never change the amount.
"""

from contextlib import suppress

from brcp.errors import InputError, bad_input, raise_any
from brcp.graph.units import spell
from brcp.importing.accounts import Account, Hints, disagreement, sum_beside
from brcp.importing.blocks import Block, all_blocks, rows_with_figures
from brcp.importing.cost_columns import CostColumns, cost_columns
from brcp.importing.cost_headings import is_an_amount, may_be_a_heading, unit_of
from brcp.importing.cost_rows import CostRow, cost_rows
from brcp.importing.estimate import UNDER_THE_TOTAL, Estimate, find_accounts
from brcp.importing.ranges import CellRange
from brcp.importing.row_words import CostKind, is_total
from brcp.importing.sums import Entry
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow
from brcp.spreadsheets.tables import refuse_overflowing


def named_total(sheet: Sheet, cell: CellRange, kind: CostKind, with_rows: bool, are_outflows: bool) -> Estimate:
    """The total in a cell, with the rows that add up to it as its items, or else as one amount."""
    line, position = cell.lines[0], cell.positions[0]
    blocks = [block._replace(amounts_at=position, is_chosen=True) for block in all_blocks(sheet)]
    total, rows = _total_and_rows(sheet, blocks, line, position)
    estimate = _summed(rows, total, kind, are_outflows)
    if total not in estimate.sums:  # it may add up several tables
        total, rows = _total_and_rows(sheet, blocks, line, position)
        for block in (block for block in blocks if block.header != total.table.block.header):
            if any(position in row.cells for row in block.figures):
                with suppress(InputError):
                    rows += cost_rows(cost_columns(block))
        estimate = _summed(sorted(rows, key=lambda row: row.line), total, kind, are_outflows)
    return _cut_down(estimate, _explained(estimate, total, with_rows), kind)


def _total_and_rows(sheet: Sheet, blocks: list[Block], line: int, position: int) -> tuple[CostRow, list[CostRow]]:
    """The row of a cell, and all the rows of its table."""
    no_number = f"cell {sheet.address(SheetRow(line, {}), position)} holds no number. Name the cell of a total."
    found = [(block, row) for block in blocks for row in block.rows if row.line == line and position in row.cells]
    if not found:
        raise bad_input(sheet.file.name, "bad-range", no_number)
    block, cells = found[0]
    if block.header.cells:
        refuse_overflowing(sheet, block.header, [cells])
    words = {at: text for at, text in cells.cells.items() if at != position and not is_an_amount(text)}
    before = [text for at, text in words.items() if at < position and not unit_of(text)] or [""]
    label = before[-1] if is_total(before[-1]) else max(before, key=len)
    nearest = [SheetRow(line, {-1: label} | {at: text for at, text in words.items() if unit_of(text)})]
    if position not in block.header.cells:
        above = [row for row in (block.header, *block.rows) if row.cells and row.line < line]
        nearest += [row for row in reversed(above) if not rows_with_figures([row])]
    block = block._replace(shared=[*nearest, *block.shared, SheetRow(line, {0: sheet.name})])

    alone = SheetRow(line, {position: sheet.text_at(cells, Column(position, label))})
    for body in (block.rows, [alone]):  # something else in its row may be in the way
        rows = cost_rows(columns_of(block._replace(rows=body)))
        for total in (row for row in rows if row.line == line and row.text):
            if not total.name or (is_total(label) and not is_total(total.name)):
                total.name = label
            return total, rows
    raise_any(fault for row in rows for fault in row.faults)
    raise bad_input(sheet.file.name, "bad-range", no_number)


def columns_of(block: Block) -> CostColumns:
    """A block's columns. If its titles contradict its heading, the nearest words hold, with a warning."""
    titles = [row for row in block.titles if all(map(may_be_a_heading, row.cells.values()))]
    try:
        return cost_columns(block._replace(titles=titles))
    except InputError as conflict:
        table = cost_columns(block._replace(titles=[], shared=[*reversed(titles), *block.shared]))
        table.findings += [fault._replace(severity="warning") for fault in conflict.faults]
        return table


def _summed(rows: list[CostRow], total: CostRow, kind: CostKind, are_outflows: bool) -> Estimate:
    estimate = Estimate(rows=rows)
    if are_outflows:
        for row in (row for row in rows if row.text):
            row.give_amount(-row.amount.number)
        estimate.findings.append(total.finding("signed-value", "is negative, so it is taken as an outflow.", "note"))
    find_accounts(estimate, Hints(sums=[total], kind=kind))
    return estimate


def _explained(estimate: Estimate, total: CostRow, with_rows: bool) -> Entry:
    """A total with the rows that add up to it, or else by itself. The largest row takes up any rounding."""
    entry = estimate.sums.get(total)
    if entry and with_rows and not any(part.is_pending or part.lacks_its_rows for part in entry.walk()):
        if rounding := round(total.amount.number - entry.added, 2):
            largest = max(entry.costs, key=lambda row: row.amount.number)
            largest.give_amount(largest.amount.number + rounding)
            message = (
                f"is moved by {spell(rounding, total.amount.unit)} of rounding, so that the rows equal their total."
            )
            estimate.findings.append(largest.finding("total-differs", message, "note"))
        return entry
    roots = [root for account in estimate.accounts for root in (*account.entries, *account.under)]
    added = next((sum_beside(root, roots) for root in roots if root.row is total and not root.parts), None)
    if added is not None:
        estimate.other_sums[total] = added
        estimate.findings.append(disagreement(total, added, estimate.rows)._replace(severity="warning"))
    return Entry(total, total.amount.number, total.amount.resolution)


def _cut_down(estimate: Estimate, total: Entry, kind: CostKind) -> Estimate:
    """The estimate with only a total, its rows and their headings, and with only what was found about those."""
    lines = sorted(part.row.line for part in total.walk())
    above = max((row.line for row in estimate.rows if row.line < lines[0] and (row.text or row.faults)), default=0)
    others = {row.line for row in estimate.rows if not above < row.line <= lines[-1]}
    estimate.rows = [row for row in estimate.rows if row.line not in others]
    estimate.left_out = {row: why for row, why in estimate.left_out.items() if why != UNDER_THE_TOTAL}
    estimate.left_out.pop(total.row, None)
    estimate.accounts = [Account(kind, [total], total)]
    estimate.tables = list(dict.fromkeys(row.table for row in estimate.rows))
    for table in estimate.tables:
        table.wording = [(row, position) for row, position in table.wording if row.line != total.row.line]
        table.findings = [
            finding
            for finding in table.findings
            if finding.line not in others and (finding.code != "column-not-read" or "escal" in finding.key.casefold())
        ]
    return estimate
