"""Lists the cells of a file that may be totals, for a refusal to offer and for a warning of those not used."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from brcp.errors import InputError
from brcp.importing.accounts import Hints
from brcp.importing.blocks import Block
from brcp.importing.cost_columns import columns_of_amounts
from brcp.importing.cost_rows import CostRow, cost_rows
from brcp.importing.estimate import Estimate, find_accounts
from brcp.importing.named_totals import columns_of
from brcp.importing.ranges import CellRange, range_around
from brcp.importing.row_words import CostKind, is_total, kind_in_title, names_the_whole, says_each_year
from brcp.reading.numbers import Quantity
from brcp.spreadsheets.statements import doubts_in

_MOST_COLUMNS = 6
_LEAST_SUM = 100_000  # in dollars, unless it is a total under a heading that speaks of money
_MOST_ROWS_WITHOUT_A_TOTAL = 100  # more are data, unless a heading speaks of money
_OF_A_COST = re.compile(r"cost|price|sum\b|budget|invest|estimate|capital", re.IGNORECASE)


class LikelyTotal(NamedTuple):
    """A cell that may be a total, or the range of some costs that have none. The likeliest has the lowest `rank`."""

    area: CellRange
    label: str
    amount: Quantity
    kind: CostKind
    rank: tuple[float, ...]


def likely_totals(block: Block) -> list[LikelyTotal]:
    """The totals in any of a block's columns, with the likeliest first."""
    has_total = any(is_total(text) for row in block.figures for text in row.cells.values())
    if not (block.holds_money or has_total or len(block.figures) < _MOST_ROWS_WITHOUT_A_TOTAL):
        return []
    likeliest, others = columns_of_amounts(block)
    found: list[LikelyTotal] = []
    for position in [*likeliest, *others[-1:], *others[:-1]][:_MOST_COLUMNS]:
        with suppress(InputError):
            estimate = Estimate(rows=cost_rows(columns_of(block._replace(amounts_at=position))))
            is_readable = not find_accounts(estimate, Hints())
            found += _cells(estimate)
            if is_readable and (likeliest or others) == [position]:
                found += [total for total in _ranges(estimate) if all(total.kind != cell.kind for cell in found)]
    costs = (
        total
        for total in found
        if abs(total.amount.number) >= _LEAST_SUM or (block.holds_money and total.area.is_a_cell)
    )
    return sorted(costs, key=lambda total: total.rank)


def _kind_of(row: CostRow) -> CostKind:
    heading = row.table.header.cell(row.table.amounts.position)
    is_yearly = row.is_yearly or says_each_year(row.name)
    return kind_in_title(row.name) or kind_in_title(heading) or ("fixed_om" if is_yearly else "capital")


def _cells(estimate: Estimate) -> Iterator[LikelyTotal]:
    """The last totals, then other sums, and then any large amount that ends the table or is named as a cost."""
    rows = [row for row in estimate.rows if row.text and row.amount.unit.is_money and row.amount.number]
    sums = estimate.sums
    last_totals = [account.total.row for account in estimate.accounts if account.total]
    largest = max((abs(row.amount.number) for row in rows), default=0)
    for row in rows:
        kind, size = _kind_of(row), abs(row.amount.number)
        costs = sums[row].costs if row in sums else []
        if kind == "capital" and any(cost.is_yearly for cost in costs):
            continue  # it adds yearly costs to capital
        has_gst = any(doubt.kind == "GST" for doubt in doubts_in(row.name))
        is_whole = (row in last_totals or names_the_whole(row.name)) and row not in estimate.left_out
        if is_whole and not has_gst and estimate.left_out.keys().isdisjoint(costs):
            likelihood = 0
        elif is_whole or costs or is_total(row.name):
            likelihood = 1
        elif len(rows) > 2 and size > largest / 2 and (row is rows[-1] or _OF_A_COST.search(row.name)):
            likelihood = 2
        else:
            continue
        position = row.spot.column.position
        area = CellRange(row.spot.sheet.name, range(row.line, row.line + 1), range(position, position + 1))
        # Yearly costs may run across the years, and it is the first that counts.
        year = position if kind == "fixed_om" else 0
        yield LikelyTotal(area, row.name, row.amount, kind, (likelihood, year, -size))


def _ranges(estimate: Estimate) -> Iterator[LikelyTotal]:
    """The range of the costs of each kind, if they stand together."""
    costs = [row for account in estimate.accounts for row in estimate.costs(account) if not is_total(row.name)]
    for kind in dict.fromkeys(map(_kind_of, costs)):
        own = [row for row in costs if _kind_of(row) == kind]
        area = range_around(own[0].spot.sheet.name, [row.spot.row for row in own])
        if all(row in own and row.is_like(own[0]) for row in costs if row.line in area.lines):
            amount = own[0].amount._replace(number=math.fsum(row.amount.number for row in own))
            yield LikelyTotal(area, "rows with no total", amount, kind, (1, 0, -amount.number))
