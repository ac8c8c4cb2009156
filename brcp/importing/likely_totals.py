"""Lists the cells of a file that may be totals, for a refusal to offer and for a warning of those not used."""

import math
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from typing import NamedTuple

from brcp.errors import InputError
from brcp.importing.accounts import Hints
from brcp.importing.blocks import Block
from brcp.importing.cost_rows import CostRow
from brcp.importing.estimate import find_accounts, read_blocks
from brcp.importing.named_totals import label_at, total_and_rows
from brcp.importing.ranges import CellRange, range_around
from brcp.importing.row_words import (
    CostKind,
    is_a_ratio,
    is_annual,
    is_total,
    kind_in_title,
    kind_named,
    names_the_whole,
)
from brcp.reading.numbers import Quantity
from brcp.reading.written import size_of_digits
from brcp.spreadsheets.sheet import SheetRow

_MOST_CELLS = 20  # of one block
_LEAST_SUM = 100_000  # in dollars
_OF_A_COST = re.compile(r"cost|price|sum\b|budget|invest|estimate|capital", re.IGNORECASE)
_WITH_MORE = re.compile(r"\b(?:inc\w*|with)\.? (?:gst|financing|interest|idc)", re.IGNORECASE)


class LikelyTotal(NamedTuple):
    """A cell that may be a total, or the range of some costs that have none."""

    area: CellRange
    label: str
    amount: Quantity
    kind: CostKind
    is_of_the_whole: bool
    heading: str = ""

    @property
    def rank(self) -> tuple[bool, bool, int, float]:
        """A key that sorts the likeliest total first. Where yearly costs run across the years, the first year wins."""
        size, year = abs(self.amount.number), self.area.positions[-1] if self.kind == "fixed_om" else 0
        return size < _LEAST_SUM, not self.is_of_the_whole, year, -size


def likely_totals(block: Block, known: Collection[tuple[int, int]] = ()) -> list[LikelyTotal]:
    """A block's totals, with the likeliest first. It passes over the labels at any `known` lines and positions."""
    found = []
    for row, position, _, _ in _cells(block, known):
        with suppress(InputError):
            total, _ = total_and_rows(block, row, position)
            area = range_around(block.sheet.name, [SheetRow(row.line, {position: ""})])
            heading = " ".join(total.table.header.cell(position).split())
            is_of_the_whole = names_the_whole(total.name) and not _WITH_MORE.search(f"{total.name} {heading}")
            found.append(LikelyTotal(area, total.name, total.amount, _kind_of(total), is_of_the_whole, heading))
    if not known:
        with suppress(InputError):
            found = _with_ranges(block, found)
    totals = [total for total in found if total.amount.unit.is_money and total.amount.number]
    large = [total for total in totals if abs(total.amount.number) >= _LEAST_SUM]
    # Small ones may be costs whose scale is not given.
    return sorted(totals if block.holds_money and not large else large, key=lambda total: total.rank)


class _Cell(NamedTuple):
    row: SheetRow
    position: int
    label: str
    size: float


def _cells(block: Block, known: Collection[tuple[int, int]]) -> list[_Cell]:
    """The cells that may be totals, with those that are named for the whole first, and then the largest."""
    columns: dict[int, list[_Cell]] = {}
    for row in block.figures:
        for position, text in row.cells.items():
            if size_of_digits(text) and (at := label_at(row, position)) >= 0 and not is_a_ratio(row.cell(at)):
                label = "" if (row.line, at) in known else row.cell(at)
                columns.setdefault(position, []).append(_Cell(row, position, label, size_of_digits(text)))
    found = [cell for column in columns.values() for cell in _in_column(column) if cell.label]
    return sorted(found, key=lambda cell: (not names_the_whole(cell.label), -cell.size))[:_MOST_CELLS]


def _in_column(column: list[_Cell]) -> Iterator[_Cell]:
    """The cells whose labels say that they are totals, and any large one that is named as a cost or could be a sum."""
    largest = max(cell.size for cell in column)
    above = most = 0.0
    for place, cell in enumerate(column):
        could_add_them_up = cell.size >= max(most, 0.45 * above) and (place > 3 or cell is column[-1])
        # A list often opens with its largest cost.
        is_named = names_the_whole(cell.label) or (place and _OF_A_COST.search(cell.label))
        is_among_capital = is_annual(cell.label) and cell.size < largest / 10
        is_large = cell.size >= largest / 2 and (is_named or (place and could_add_them_up))
        if is_large or is_among_capital or is_total(cell.label) or kind_named(cell.label):
            yield cell
        above, most = above + cell.size, max(most, cell.size)


def _kind_of(row: CostRow) -> CostKind:
    heading = row.table.header.cell(row.table.amounts.position)
    is_yearly = row.is_yearly or is_annual(row.name)
    return kind_in_title(row.name) or kind_in_title(heading) or ("fixed_om" if is_yearly else "capital")


def _with_ranges(block: Block, cells: list[LikelyTotal]) -> list[LikelyTotal]:
    """Adds the range of any kind of cost that has no total of its own."""
    estimate = read_blocks([block], None)
    if find_accounts(estimate, Hints()):
        return cells
    costs = [row for account in estimate.accounts for row in estimate.costs(account) if not is_total(row.name)]
    ranges = list(_ranges(costs))
    if ranges[1:] and len(estimate.accounts) == 1:  # its total adds yearly costs to capital
        return [total._replace(is_of_the_whole=total in ranges) for total in (*ranges, *cells)]
    return [*cells, *(total for total in ranges if all(total.kind != cell.kind for cell in cells))]


def _ranges(costs: list[CostRow]) -> Iterator[LikelyTotal]:
    """The range of the costs of each kind, if they stand together."""
    for kind in dict.fromkeys(map(_kind_of, costs)):
        own = [row for row in costs if _kind_of(row) == kind]
        area = range_around(own[0].spot.sheet.name, [row.spot.row for row in own])
        amount = own[0].amount._replace(number=math.fsum(row.amount.number for row in own))
        is_together = all(_kind_of(row) == kind and row.is_like(own[0]) for row in costs if row.line in area.lines)
        if is_together and amount.number >= _LEAST_SUM:
            yield LikelyTotal(area, "rows with no total", amount, kind, is_of_the_whole=False)
