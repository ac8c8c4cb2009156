"""Chooses which of a file's sheets and blocks to read. Where that is unclear it refuses, and offers ranges."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, NoReturn

from brcp.errors import Fault, bad_input
from brcp.importing.blocks import Block, find_blocks, rows_with_figures
from brcp.importing.cost_headings import heads_items
from brcp.importing.cost_rows import CostRow
from brcp.importing.ranges import CellRange, range_around
from brcp.importing.row_words import CostKind
from brcp.spreadsheets.opening import Page, choose_among
from brcp.spreadsheets.sheet import Sheet, SheetRow

OPTIONS: dict[CostKind, str] = {"capital": "--capital", "fixed_om": "--fixed-om"}
_NOUNS = {"capital": "capital costs", "fixed_om": "yearly costs"}
_LEAST_SHARE = 0.001  # a table that comes to less than this share of the largest is no part of the estimate
_MOST_ROWS_OF_A_RECAP = 5


class Request(NamedTuple):
    """What the user has said of a file. `command` is what they typed, without any ranges."""

    command: str
    sheet: str | None = None
    column: str | None = None
    whole: bool = False
    ranges: Mapping[CostKind, Sequence[CellRange]] = {}


def fitness(top: Sheet) -> float:
    """1 if a sheet starts a table of costs, and less the less it looks like one."""
    blocks = find_blocks(top)
    if any(each.has_usual_headings or any(map(heads_items, each.header.cells.values())) for each in blocks):
        return 1
    return 0.9 if blocks else min(0.5, len(rows_with_figures(top.rows)) / 100)


def blocks_of_one_sheet(pages: list[Page], request: Request) -> tuple[list[Block], list[Fault]]:
    """The blocks of the sheet that is named or that fits, with the likeliest one first."""
    sheet, findings, _ = choose_among(pages, request.sheet, fitness)
    blocks = find_blocks(sheet)
    if not blocks:
        _refuse_without_headings(sheet, request)
    return blocks, findings


def _area_of(rows: list[CostRow]) -> CellRange:
    """The range of some rows, with their headings if nothing else stands between."""
    first = min(rows, key=lambda row: row.line)
    block = first.table.block
    cells = [row.spot.row for row in rows]
    between = [row for row in block.rows if row.line < first.line]
    words = between[len(between) - len([*_last_without_figures(between)]) :]
    header = [block.header] if len(words) == len(between) else [block.header._replace(line=first.line)]
    return range_around(block.sheet.name, [*header, *words, *cells])


def _last_without_figures(rows: list[SheetRow]) -> Iterator[SheetRow]:
    for row in reversed(rows):
        if rows_with_figures([row]):
            return
        yield row


def _refuse_without_headings(sheet: Sheet, request: Request) -> NoReturn:
    where = f'sheet "{sheet.name}" ' if sheet.name else ""
    figures = rows_with_figures(sheet.rows)
    if not figures:
        raise bad_input(sheet.file.name, "table-layout", f"{where}has no cost under its headings. Add a row for each.")
    above = [row for row in sheet.rows if row.line < figures[0].line and len(row.cells) > 1][-1:]
    offer = _offer(request, {"capital": [range_around(sheet.name, [*above, *figures])]})
    message = f"{where}has no heading that brcp knows, such as Item and Amount. {offer}"
    raise bad_input(sheet.file.name, "table-layout", message, figures[0].line)


def _offer(request: Request, areas: Mapping[CostKind, Sequence[CellRange]]) -> str:
    options = " ".join(f'{OPTIONS[kind]} "{area}"' for kind in OPTIONS for area in areas.get(kind, ()))
    return f"Say where the costs are. If these ranges are right, run: {request.command} {options}"
