"""Finds the blocks of a sheet: each row of headings, with the rows under it and the titles above it."""

from dataclasses import dataclass
from itertools import takewhile
from typing import NamedTuple

from brcp.importing.cost_headings import (
    heading_of,
    heads_amounts,
    heads_items,
    heads_money,
    is_a_figure,
    may_be_a_heading,
)
from brcp.importing.ranges import EVERY_POSITION, CellRange, within, without_cells
from brcp.importing.row_words import CostKind, is_total, kind_in_title
from brcp.spreadsheets.accounting import is_about_the_whole_table
from brcp.spreadsheets.sheet import Sheet, SheetRow

_ROWS_LOOKED_AT = 200
_LINES_OF_TITLES = 4


class Block(NamedTuple):
    """A row of headings and the rows under it, cut to its own columns.

    `titles` speak of this block. `shared` speak of the sheet, and count only where the block is silent. A block whose
    headings only restate the unit of the one above has that one's `table`, and its `kind` unless it names another.
    """

    sheet: Sheet
    header: SheetRow
    rows: list[SheetRow]
    titles: list[SheetRow]
    shared: list[SheetRow]
    table: tuple[str, int, int]
    kind: CostKind | None
    is_chosen: bool = False  # by a range or a cell
    amounts_at: int | None = None  # the position of the amounts, if that is settled

    @property
    def figures(self) -> list[SheetRow]:
        return rows_with_figures(self.rows)

    @property
    def holds_money(self) -> bool:
        return any(map(heads_money, list(self.header.cells.values())[1:] or self.header.cells.values()))

    @property
    def has_usual_headings(self) -> bool:
        return all(any(map(test, self.header.cells.values())) for test in (heads_items, heads_amounts))


@dataclass(eq=False)
class _Header:
    """Headings at a `place` among a sheet's rows, whose block runs to the `end` place.

    One that `continues` another has that one's columns, and the `name` that it gives to the section that follows.
    """

    place: int
    row: SheetRow
    end: int
    continues: "_Header | None" = None
    name: SheetRow | None = None

    @property
    def positions(self) -> range:
        return range(min(self.row.cells), max(self.row.cells) + 1)

    @property
    def first(self) -> "_Header":
        header = self
        while header.continues:
            header = header.continues
        return header

    def overlaps(self, positions: range) -> bool:
        return self.positions.start < positions.stop and positions.start < self.positions.stop


def rows_with_figures(rows: list[SheetRow]) -> list[SheetRow]:
    """The rows in which a number follows some other cell."""
    return [row for row in rows if any(map(is_a_figure, list(row.cells.values())[1:]))]


def has_a_total(rows: list[SheetRow]) -> bool:
    """Whether any cell of some rows says that its row is a total."""
    return any(is_total(text) for row in rows for text in row.cells.values())


def find_blocks(sheet: Sheet) -> list[Block]:
    """A sheet's blocks, from the top down and from left to right."""
    headers = _headers(sheet.rows)
    if not headers:
        return []
    top, foot = sheet.rows[: headers[0].place], _notes_at_the_foot(sheet.rows)
    blocks: dict[_Header, Block] = {}
    titled: set[int] = set()
    for header in headers:
        positions = _room_of(header, headers)
        rows = within((row for row in sheet.rows[header.place + 1 : header.end] if row not in foot), positions)
        above = blocks[header.continues] if header.continues else None
        nearest = _titles_above(sheet.rows, header, positions)
        if above:
            titles, shared = [], [above.header, *above.titles, *above.shared]
        elif len(headers) == 1:
            titles, shared = [*top, *foot], []
        else:
            titles, shared = nearest, [*reversed(top), *foot]
            titled.update(row.line for row in titles)
        table = above.table if above else (sheet.name, header.row.line, positions.start)
        kind = _kind_of(header.row, titles or nearest[-1:]) or (above and above.kind) or kind_in_title(sheet.name)
        rows = [header.name, *rows] if header.name else rows
        blocks[header] = Block(sheet, header.row, rows, titles, shared, table, kind or None)
    return [_without_titles(block, titled) for block in blocks.values()]


def blocks_in(sheet: Sheet, area: CellRange) -> list[Block]:
    """The blocks in a range. Its first row is its headings, or else it has those of the block that it lies in."""
    rows = area.cut(sheet.rows)
    found = ((block, header) for block in find_blocks(sheet) for header in within([block.header], area.positions))
    cut = [block._replace(header=header, rows=area.cut(block.rows)) for block, header in found]
    cut = [block for block in cut if block.figures]
    has_own_header = rows and _may_be_a_header(rows[0], rows[1:])
    is_known = any(block.header.line == rows[0].line for block in cut) if has_own_header else bool(cut)
    if not rows or (is_known and len(rows_with_figures(rows)) <= sum(len(block.figures) + 1 for block in cut)):
        return [block._replace(table=cut[0].table) for block in cut]
    return [_block_of(sheet, rows)]


def all_blocks(sheet: Sheet) -> list[Block]:
    """Blocks that hold every cell of a sheet: those that have known headings, and then the rest."""
    blocks = find_blocks(sheet)
    runs: list[list[SheetRow]] = []
    rest = without_cells(sheet.rows, [row for block in blocks for row in (block.header, *block.rows)])
    for place, row in enumerate(rest):
        is_past_a_block = runs and any(runs[-1][-1].line < block.header.line <= row.line for block in blocks)
        if not runs or is_past_a_block or _may_be_a_header(row, rest[place + 1 : place + _ROWS_LOOKED_AT]):
            runs.append([])
        runs[-1].append(row)
    return [*blocks, *(_block_of(sheet, run) for run in runs)]


def _block_of(sheet: Sheet, rows: list[SheetRow]) -> Block:
    """Some rows as a block, under the first of them if that may be their headings."""
    header, rows = (rows[0], rows[1:]) if _may_be_a_header(rows[0], rows[1:]) else (SheetRow(rows[0].line, {}), rows)
    above = [row for row in sheet.rows if row.line < header.line and not rows_with_figures([row])]
    shared = [*reversed(above), *_notes_at_the_foot(sheet.rows)]
    titles = [row for row in above if row.line >= header.line - _LINES_OF_TITLES] or above[-1:]
    kind = _kind_of(header, titles) or kind_in_title(sheet.name)
    return Block(sheet, header, rows, [], shared, (sheet.name, header.line, min(rows[0].cells)), kind)


def _may_be_a_header(row: SheetRow, below: list[SheetRow]) -> bool:
    positions = list(row.cells)[1:] or [at for at in row.cells if below and at > min(below[0].cells)]
    return all(map(may_be_a_heading, row.cells.values())) and any(_is_over_figures(at, below) for at in positions)


def _headers(rows: list[SheetRow]) -> list[_Header]:
    headers: list[_Header] = []
    current: list[_Header] = []  # those whose blocks have not ended
    for place, row in enumerate(rows):
        for headings in _runs_of_words(row):
            below = rows[place + 1 : place + _ROWS_LOOKED_AT]
            header = _Header(place, headings, len(rows))
            ended = [earlier for earlier in current if earlier.overlaps(header.positions)]
            if _names_its_items(headings, below):
                is_new = not ended or ended[0].row.cells != headings.cells  # and not just repeated on a new page
            else:
                is_new = _names_its_amounts(headings, below) and _follows_on(header, ended, rows)
            if is_new:
                for earlier in ended:
                    earlier.end = place
                current = [*(earlier for earlier in current if earlier not in ended), header]
                headers.append(header)
    # Headings that continue others stand or fall with the first of them.
    firsts = {header.first for header in headers if _heads_a_table(header, rows)}
    tables = [header for header in headers if header.first in firsts]
    return tables or [header for header in headers if any(map(heads_items, header.row.cells.values()))][:1]


def _runs_of_words(row: SheetRow) -> list[SheetRow]:
    """The parts of a row that could be headings. Two tables side by side give one each."""
    runs: list[dict[int, str]] = [{}]
    for position, text in row.cells.items():
        run = runs[-1]
        if not may_be_a_heading(text):
            if position - 1 in run:
                run.clear()  # these words name the number
            runs.append({})
        elif run and _starts_another_table(row, run, position):
            runs.append({position: text})
        else:
            run[position] = text
    return [row._replace(cells=run) for run in runs if len(run) > 1 or (run and len(row.cells) == 1)]


def _starts_another_table(row: SheetRow, run: dict[int, str], position: int) -> bool:
    text = row.cells[position]
    is_set_off = position - 1 not in row.cells or text == next(iter(run.values()))
    if not is_set_off or len(run) < 2 or heading_of(text).name in ("unit", "qty", "quantity", "rate"):
        return False
    later = [heading for at, heading in row.cells.items() if at > position]
    return any(map(heads_money, list(run.values())[1:])) and any(map(heads_money, later))


def _names_its_items(headings: SheetRow, below: list[SheetRow]) -> bool:
    others = [at for at, text in headings.cells.items() if not heads_items(text)]
    if len(others) == len(headings.cells):
        return False
    return any(heads_amounts(headings.cells[at]) or any(is_a_figure(row.cell(at)) for row in below) for at in others)


def _names_its_amounts(headings: SheetRow, below: list[SheetRow]) -> bool:
    positions = list(headings.cells)[1:] or [at for at in headings.cells if at]
    return any(_is_over_figures(at, below) and heads_money(headings.cells[at]) for at in positions)


def _is_over_figures(position: int, below: list[SheetRow]) -> bool:
    """Whether the next cell down a column is a number, or is a heading of money that has a number under it."""
    texts = [row.cells[position] for row in below[:10] if position in row.cells][:2]
    return any(map(is_a_figure, texts[:1])) or (len(texts) == 2 and is_a_figure(texts[1]) and heads_money(texts[0]))


def _follows_on(header: _Header, ended: list[_Header], rows: list[SheetRow]) -> bool:
    """Whether headings that name no items start a block. Within another's columns, they continue that one."""
    if not ended:
        return True
    above = ended[0]
    cells = header.row.cells
    money = {at: text for at, text in cells.items() if heads_money(text) and at != min(cells)} or dict(cells)
    if not rows_with_figures(rows[above.place + 1 : header.place]):
        if not any(map(heads_items, above.row.cells.values())):
            return True  # what stood above was a title
        if money == cells or heading_of(cells[min(cells)]).name in ("", "unit", "units"):
            return False  # this is the row of units, or a second tier of headings
    names = {at: text for at, text in cells.items() if at < min(money)}
    if len(names) <= 2 and money.keys() <= above.row.cells.keys() and len(names) + len(money) == len(cells):
        restated = {at: _restated(above.row.cells[at], text) for at, text in money.items()}
        header.continues, header.name = above, header.row._replace(cells=names) if names else None
        header.row = header.row._replace(cells=above.row.cells | restated)
    return True


def _restated(heading: str, text: str) -> str:
    """A column's heading in a new unit. It keeps its name, by which it may be chosen."""
    name = heading_of(heading).name
    return f"{name} ({text.strip('()')})" if name and not heading_of(text).name else text


def _heads_a_table(header: _Header, rows: list[SheetRow]) -> bool:
    """Whether headings stand over costs, and not over a cover's job number or a few assumptions."""
    below = within(rows[header.place + 1 : header.end], range(header.positions.stop))
    figures = rows_with_figures(below)
    headings = header.row.cells.values()
    if has_a_total(figures):
        return True
    if any(map(heads_items, headings)):
        return any(map(heads_money, headings)) or len(figures) > max(2, len(below) / 2)
    return len(figures) > 3 or (bool(figures) and any(heading_of(text).unit for text in headings))


def _room_of(header: _Header, headers: list[_Header]) -> range:
    """The positions that belong to a block: all but those of any block beside it."""
    own = header.positions
    beside = [
        other.positions
        for other in headers
        if other.place < header.end and header.place < other.end and other is not header
    ]
    start = max((positions.stop for positions in beside if positions.stop <= own.start), default=0)
    return range(start, own.stop if any(positions.start >= own.stop for positions in beside) else EVERY_POSITION.stop)


def _titles_above(rows: list[SheetRow], header: _Header, positions: range) -> list[SheetRow]:
    """The nearest row of words above some headings, with those that touch it."""
    above = within(rows[max(0, header.place - 10) : header.place], positions)
    titles: list[SheetRow] = []
    for row in takewhile(lambda row: not rows_with_figures([row]), reversed(above)):
        if titles and row.line < titles[0].line - 1:
            break
        titles.insert(0, row)
    return titles


def _without_titles(block: Block, titled: set[int]) -> Block:
    """A block without the last rows that are the titles of the next."""
    rows = list(block.rows)
    while rows and rows[-1].line in titled and not rows_with_figures(rows[-1:]):
        rows.pop()
    return block._replace(rows=rows)


def _notes_at_the_foot(rows: list[SheetRow]) -> list[SheetRow]:
    last = takewhile(lambda row: len(row.cells) == 1 and not is_a_figure(*row.cells.values()), reversed(rows))
    return [row for row in last if is_about_the_whole_table(*row.cells.values())][::-1]


def _kind_of(header: SheetRow, titles: list[SheetRow]) -> CostKind | None:
    """The kind of cost that the headings name, or else the nearest title. Columns of both kinds count as capital."""
    own = {kind for text in header.cells.values() if heads_money(text) and (kind := kind_in_title(text))}
    if own:
        has_other_amounts = any(heads_amounts(text) and not kind_in_title(text) for text in header.cells.values())
        return "capital" if has_other_amounts else min(own)
    above = [" ".join(row.cells.values()) for row in reversed(titles) if row.line < header.line]
    return next(filter(None, map(kind_in_title, above)), None)
