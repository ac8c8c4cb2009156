"""Names each sheet or block of numbers that an import did not use."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from brcp.importing.blocks import Block, find_blocks, rows_with_figures
from brcp.importing.cost_columns import CostColumns
from brcp.importing.ranges import range_around
from brcp.importing.row_words import is_total, kind_in_title, kind_named
from brcp.spreadsheets.opening import Page
from brcp.spreadsheets.sheet import Sheet, SheetRow


class NotUsed(NamedTuple):
    """A sheet or a range, in words. It `holds_costs` if its headings speak of money or it has a total."""

    place: str
    holds_costs: bool
    is_yearly: bool


def not_used(pages: list[Page], tables: list[CostColumns]) -> Iterator[NotUsed]:
    for page in pages:
        own = [each for each in tables if each.sheet.name == page.name]
        if own:
            yield from _rest_of(own[0].sheet, own)
        elif figures := rows_with_figures(page.top.rows):
            blocks = [] if page.is_hidden else find_blocks(page.top)
            holds_costs = not page.is_hidden and (any(each.holds_money for each in blocks) or _has_total(figures))
            is_yearly = any(each.kind == "fixed_om" for each in blocks) or kind_in_title(page.name) == "fixed_om"
            yield NotUsed(f'the {"hidden " if page.is_hidden else ""}sheet "{page.name}"', holds_costs, is_yearly)


def _rest_of(sheet: Sheet, tables: list[CostColumns]) -> Iterator[NotUsed]:
    """The rows of numbers on a sheet that lie outside the tables that were read."""
    seen = {(row.line, at) for each in tables for row in (each.block.header, *each.block.rows) for at in row.cells}
    for block in find_blocks(sheet):
        if figures := _unseen(block.rows, seen):
            place = str(range_around(sheet.name, figures))
            yield NotUsed(place, block.holds_money or _has_total(figures), _is_yearly(block, figures))
        seen.update((row.line, at) for row in (block.header, *block.rows) for at in row.cells)
    rest = _unseen(sheet.rows, seen)
    for _, touching in groupby(enumerate(rest), lambda each: each[1].line - each[0]):
        rows = [row for _, row in touching]
        if len(rows) > 1 or _has_total(rows):  # one by itself is a title, such as a job's number
            yield NotUsed(str(range_around(sheet.name, rows)), _has_total(rows), is_yearly=False)


def _unseen(rows: list[SheetRow], seen: set[tuple[int, int]]) -> list[SheetRow]:
    cut = (
        row._replace(cells={at: text for at, text in row.cells.items() if (row.line, at) not in seen}) for row in rows
    )
    return rows_with_figures(list(cut))


def _has_total(rows: list[SheetRow]) -> bool:
    return any(is_total(text) for row in rows for text in row.cells.values())


def _is_yearly(block: Block, figures: list[SheetRow]) -> bool:
    lines = range(figures[0].line - 2, figures[-1].line + 1)
    words = (text for row in block.rows if row.line in lines for text in row.cells.values())
    return block.kind == "fixed_om" or any(kind_named(text) == "fixed_om" for text in words)
