"""Takes a total from the cell that the user names, and then tries to explain it by its rows.

The total needs only its cell, its label, and the words that give its scale and currency. Rows that cannot be followed
cost the user some detail, and never change the amount.
"""

import math
from contextlib import suppress

from brcp.errors import Fault, InputError, bad_input, raise_any
from brcp.graph.units import spell
from brcp.importing.accounts import Account, Hints, disagreement, sum_beside
from brcp.importing.blocks import Block, all_blocks, rows_with_figures
from brcp.importing.cost_columns import CostColumns, cost_columns
from brcp.importing.cost_headings import heads_money, is_an_amount, may_be_a_heading, unit_of
from brcp.importing.cost_rows import CostRow, cost_rows
from brcp.importing.estimate import UNDER_THE_TOTAL, Estimate, find_accounts
from brcp.importing.ranges import CellRange, within
from brcp.importing.row_words import CostKind, is_total, kind_in_title, kind_named, names_the_whole
from brcp.importing.sums import Entry
from brcp.reading.currencies import HOME
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow
from brcp.spreadsheets.statements import with_currency_codes
from brcp.spreadsheets.tables import refuse_overflowing


def named_total(sheet: Sheet, cell: CellRange, kind: CostKind, with_rows: bool, are_outflows: bool) -> Estimate:
    """The total in a cell, with the rows that add up to it as its items, or else as one amount."""
    position = cell.positions[0]
    blocks = all_blocks(sheet)
    own = next((block for block in blocks if cell.cut(block.rows)), None)
    if not own:
        raise _no_number(sheet, SheetRow(cell.lines[0], {}), position)
    cells = next(row for row in own.rows if row.line in cell.lines)
    total, rows = total_and_rows(own, cells, position)
    estimate = _summed(rows, total, kind, are_outflows)
    others = [block for block in blocks if block is not own and any(position in row.cells for row in block.figures)]
    if others and total not in estimate.sums:  # it may add up several tables
        total, rows = total_and_rows(own, cells, position)  # afresh, as their signs may have been turned
        for block in others:
            with suppress(InputError):
                rows += cost_rows(cost_columns(block._replace(amounts_at=position)))
        estimate = _summed(sorted(rows, key=lambda row: row.line), total, kind, are_outflows)
    return _cut_down(estimate, _explained(estimate, total, with_rows), kind)


def _no_number(sheet: Sheet, row: SheetRow, position: int) -> InputError:
    message = f"cell {sheet.address(row, position)} holds no number. Name the cell of a total."
    return bad_input(sheet.file.name, "bad-range", message)


def label_at(row: SheetRow, position: int) -> int:
    """The position of a number's label, among the nearest words to its left. It is -1 if there are none."""
    words: list[int] = []
    for at in (at for at in reversed(row.cells) if at < position):
        if words and is_an_amount(row.cell(at)):
            break
        if is_total(row.cell(at)) or not (is_an_amount(row.cell(at)) or unit_of(row.cell(at))):
            words.append(at)
    return max(words, key=lambda at: (is_total(row.cell(at)), len(row.cell(at))), default=-1)


def total_and_rows(block: Block, cells: SheetRow, position: int) -> tuple[CostRow, list[CostRow]]:
    """The row of one of a block's cells, and all the rows of its table."""
    sheet, label = block.sheet, cells.cell(label_at(cells, position))
    if block.header.cells:
        refuse_overflowing(sheet, block.header, [cells])
    own_units = {at: text for at, text in cells.cells.items() if not is_an_amount(text) and unit_of(text)}
    nearest = [SheetRow(cells.line, {-1: label} | own_units)]
    above = [row for row in (block.header, *block.rows) if row.cells and row.line < cells.line]
    block = _under_its_heading(_without_its_neighbours(block, cells, position), cells, position)
    if position not in block.header.cells:
        nearest += [row for row in reversed(above) if not rows_with_figures([row])]
    block = block._replace(amounts_at=position, shared=[*nearest, *block.shared, SheetRow(cells.line, {0: sheet.name})])

    alone = SheetRow(cells.line, {position: sheet.text_at(cells, Column(position, label))})
    for body in (block.rows, [alone]):  # something else in its row may be in the way
        rows = cost_rows(_columns_of(block._replace(rows=body)))
        for total in (row for row in rows if row.line == cells.line and row.text):
            if not total.name or (not total.name.startswith(label[:3]) and (is_total(label) or names_the_whole(label))):
                total.name = label
            return total, rows
    raise_any(fault for row in rows for fault in row.faults)
    raise _no_number(sheet, cells, position)


def _without_its_neighbours(block: Block, cells: SheetRow, position: int) -> Block:
    """Cuts off any table beside a total's own. Each has its own label and number in the total's row."""
    own = label_at(cells, position)
    labels = {label_at(cells, at) for at, text in cells.cells.items() if is_an_amount(text)} - {-1, own}
    start = own if is_total(cells.cell(own)) and min(labels, default=own) < own else 0
    stop = min((at for at in labels if at > position), default=None)
    if not start and stop is None:
        return block
    positions = range(start, stop or max(cells.cells) + 1)
    header = within([block.header], positions) or [SheetRow(block.header.line, {})]
    return block._replace(header=header[0], rows=within(block.rows, positions), kind=None)


def _under_its_heading(block: Block, cells: SheetRow, position: int) -> Block:
    """Cuts a block down to the table under the nearest heading of money above a cell, if its rows hold one."""
    above = [row for row in block.rows if row.line < cells.line and not is_an_amount(row.cell(position))]
    headings = [row for row in above if heads_money(row.cell(position))]
    if not headings:
        return block
    own = range(max(0, label_at(cells, position)), position + 1)
    header, *rows = within((row for row in block.rows if row.line >= headings[-1].line), own)
    titles = within((row for row in block.rows if row.line == header.line - 1), range(own.start - 1, own.stop))
    kind = kind_in_title(" ".join(text for row in titles for text in row.cells.values())) or block.kind
    shared = [*within([block.header], range(position, position + 1)), *block.titles, *block.shared]
    return block._replace(header=header, rows=rows, titles=[], shared=shared, kind=kind)


def _columns_of(block: Block) -> CostColumns:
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
    estimate.findings += _other_currency(estimate, total)
    roots = [root for account in estimate.accounts for root in (*account.entries, *account.under)]
    added = next((sum_beside(root, roots) for root in roots if root.row is total and not root.parts), None)
    # Where no word says which rows are sums, what the costs come to is not known. "Fixed O&M" may have no rows at all.
    are_sums_marked = all(entry.says_it_is_a_sum for entry in estimate.sums.values())
    is_known = is_total(total.name) or (are_sums_marked and not kind_named(total.name))
    # The gap may be just a row that is rightly left out, such as interest.
    sums = [total.amount.number + row.amount.number for row in estimate.left_out if row.text]
    if added is not None and is_known and not any(math.isclose(added, number) for number in sums):
        estimate.other_sums[total] = added
        estimate.findings.append(disagreement(total, added, estimate.rows)._replace(severity="warning"))
    return Entry(total, total.amount.number, total.amount.resolution)


def _other_currency(estimate: Estimate, total: CostRow) -> list[Fault]:
    """Warns if a total names no currency, and so is read in ours, though rows of its table are in another."""
    others = [row.amount.currency for row in estimate.rows if row.text and row.run == total.run and row.amount.currency]
    words = " ".join([*total.spot.row.cells.values(), total.table.header.cell(total.spot.column.position)])
    if not others or total.amount.currency or HOME.lower() in with_currency_codes(words.lower()).split():
        return []
    message = f"is read in {HOME}, though rows above it are in {others[0]}. Give its currency in its row or heading."
    return [total.finding("words-not-applied", message, "warning")]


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
