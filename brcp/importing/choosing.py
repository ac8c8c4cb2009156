"""Chooses which of a file's sheets and blocks to read. Where that is unclear it refuses."""

from collections.abc import Iterator, Mapping, Sequence
from functools import reduce
from itertools import combinations
from typing import NamedTuple

from brcp.errors import Fault, InputError, bad_input, raise_any
from brcp.importing.accounts import Account, Hints, named_for_the_whole
from brcp.importing.blocks import Block, blocks_in, find_blocks, has_a_total, rows_with_figures
from brcp.importing.cost_columns import has_column
from brcp.importing.cost_headings import OPTIONAL, heading_of, heads_amounts, heads_items, heads_money
from brcp.importing.estimate import Estimate, find_accounts, read_blocks, refuse_differences
from brcp.importing.named_totals import named_total
from brcp.importing.ranges import CellRange
from brcp.importing.row_words import (
    NOUNS,
    OPTIONS,
    CostKind,
    is_an_option,
    is_financing,
    kind_in_title,
    kind_named,
    names_the_whole,
    without_total,
)
from brcp.importing.sums import is_among
from brcp.spreadsheets.opening import Page, choose_among, page_named, readable_sheets
from brcp.spreadsheets.sheet import Sheet

_LEAST_SHARE = 0.001  # a table that comes to less than this share of the largest is no part of the estimate
_MOST_ROWS_OF_A_COVER = 5


class Request(NamedTuple):
    """What the user has said of a file."""

    sheet: str | None = None
    column: str | None = None
    whole: bool = False
    ranges: Mapping[CostKind, Sequence[CellRange]] = {}
    with_rows: bool = True  # or else each named total is one amount


def fitness(top: Sheet) -> float:
    """Scores how like a table of costs the top of a sheet is, from 0 to 1."""
    blocks = find_blocks(top)
    if any(block.has_usual_headings or any(map(heads_items, block.header.cells.values())) for block in blocks):
        return 1
    return 0.9 if blocks else min(0.5, len(rows_with_figures(top.rows)) / 100)


def blocks_of_one_sheet(pages: list[Page], request: Request) -> tuple[list[Block], list[Fault]]:
    """The blocks of the sheet that is named or that fits, with the likeliest one first."""
    sheet, findings, _ = choose_among(pages, request.sheet, fitness)
    blocks = find_blocks(sheet)
    if not blocks:
        where = f'sheet "{sheet.name}" ' if sheet.name else ""
        message = (
            f"{where}has no cost under headings that brcp knows, such as Item and Amount. "
            "If it is a whole estimate, add --whole."
        )
        raise bad_input(sheet.file.name, "table-layout", message)
    return blocks, findings


def whole_estimate(pages: list[Page], request: Request) -> Estimate:
    """The capital and the yearly costs, from their ranges or else wherever they are."""
    estimate = Estimate()
    for kind, areas in request.ranges.items():
        named = [_named(pages, request, kind, area) for area in areas]
        if all(area.is_a_cell and part.accounts[0].added < 0 for area, part in zip(areas, named, strict=True)):
            named = [_named(pages, request, kind, area, are_outflows=True) for area in areas]
        estimate = reduce(Estimate.joined, named, estimate)
    _refuse_overlap(estimate)
    wanted = [kind for kind in OPTIONS if request.whole and kind not in request.ranges]
    return estimate.joined(_found(pages, request, estimate, wanted)) if wanted else estimate


def apart(account: Account) -> list[Account]:
    """Splits an account that has several totals and no grand total, since one may repeat another."""
    totals = [entry for entry in account.entries if entry.parts and names_the_whole(entry.row.name)]
    if account.total or len(totals) < 2:
        return [account]
    rest = [entry for entry in account.entries if entry not in totals]
    return [
        *(Account(account.kind, [total], total) for total in totals),
        *([Account(account.kind, rest)] if rest else []),
    ]


def _named(
    pages: list[Page], request: Request, kind: CostKind, area: CellRange, are_outflows: bool = False
) -> Estimate:
    """The costs in a range, or the total in a cell. A cell needs its sheet's name only if two have a number there."""
    if not area.is_a_cell:
        return _in_range(pages, request, kind, area)
    if name := area.sheet or request.sheet:
        pages = [page_named(pages, name)]
    elif len(pages) > 1:
        names = [sheet.name for sheet in readable_sheets(pages) if area.cut(rows_with_figures(sheet.rows))]
        if len(names) > 1:
            raise _on_several_sheets(kind, area, names[0])
        pages = [page for page in pages if page.name in names] or pages
    estimate = named_total(pages[0].read(), area, kind, request.with_rows, are_outflows)
    estimate.findings += pages[0].findings
    return estimate


def _on_several_sheets(kind: CostKind, area: CellRange, name: str) -> InputError:
    message = f'could be on several sheets. Name one, as in "{area._replace(sheet=name).as_typed}".'
    return bad_input(OPTIONS[kind], "ambiguous-name", message)


def _in_range(pages: list[Page], request: Request, kind: CostKind, area: CellRange) -> Estimate:
    name = area.sheet or request.sheet
    sheet, findings, _ = choose_among(pages, name, fitness)
    if any(finding.code == "several-sheets" for finding in findings):
        raise _on_several_sheets(kind, area, sheet.name)
    blocks = [block._replace(is_chosen=True) for block in blocks_in(sheet, area) if block.figures]
    column = request.column if any(has_column(block, request.column) for block in blocks) else None
    estimate = read_blocks(blocks, column if kind == "fixed_om" else request.column)
    raise_any(find_accounts(estimate, Hints(sums=named_for_the_whole(estimate.rows), kind=kind)))
    refuse_differences(estimate.accounts)
    if not estimate.accounts:
        message = "holds no cost. Give the cells of the names as well as the amounts."
        raise bad_input(OPTIONS[kind], "table-layout", message, key=str(area))
    totals = [part.total.row for account in estimate.accounts for part in apart(account) if part.total]
    for first, second in combinations(totals, 2):
        if first.amount.number == second.amount.number:
            raise InputError(second.finding("repeated", f"repeats the total in {first.cell}. Give one table's range."))
    estimate.findings += findings
    return estimate


def _refuse_overlap(estimate: Estimate) -> None:
    first: dict[str, Account] = {}
    for account in estimate.accounts:
        for row in account.rows:
            if first.setdefault(row.cell, account) is not account:
                message = "is in two of the totals or ranges that you named, so it would count twice. Leave one out."
                raise InputError(row.finding("repeated", message))


def _found(pages: list[Page], request: Request, given: Estimate, wanted: list[CostKind]) -> Estimate:
    """The one table of each kind that is wanted. It skips the rows that the user has named."""
    file = pages[0].top.file.name
    pages = [page_named(pages, request.sheet)] if request.sheet else [page for page in pages if not page.is_hidden]
    pages = [page for page in pages if len(pages) == 1 or _blocks_of_costs(find_blocks(page.top), request)]
    blocks = [part for page in pages for block in find_blocks(page.read()) for part in _by_kind(block)]
    blocks = [block for block in _blocks_of_costs(blocks, request) if block.figures and _may_hold(block, wanted)]
    is_named = bool(given.tables) or any(has_column(block, request.column) for block in blocks)
    taken = {row.cell for row in given.rows}
    found, unreadable = Estimate(), []
    for page in pages:
        own = [block for block in blocks if block.sheet.name == page.name]
        has_it = any(has_column(block, request.column) for block in own)
        sheet = read_blocks(own, request.column if has_it or not is_named else None)
        sheet.rows = [row for row in sheet.rows if row.cell not in taken and row.kind in wanted]
        sheet.findings += page.findings if own else []
        faults = find_accounts(sheet, Hints(sums=named_for_the_whole(sheet.rows)))
        # A cover that only quotes a total is never chosen, so its other cells need not be amounts.
        if not sheet.accounts or any(account.adds_up for account in sheet.accounts):
            raise_any(faults)
        unreadable += faults
        found = found.joined(sheet)
    found.accounts = [part for account in found.accounts for part in apart(account)]
    by_kind = {kind: [account for account in found.accounts if account.kind == kind] for kind in wanted}
    if by_kind.get("capital") == []:
        raise bad_input(file, "table-layout", "it is not clear which costs are the capital.")
    return found.only([_only_account(file, accounts, unreadable) for accounts in by_kind.values() if accounts])


def _blocks_of_costs(blocks: list[Block], request: Request) -> list[Block]:
    """The blocks whose headings speak of money, and any other that has a total or is the only one."""

    def is_of_costs(block: Block) -> bool:
        is_chosen = has_column(block, request.column)
        is_largest = all(len(block.figures) >= len(other.figures) for other in blocks if other.kind == block.kind)
        return block.holds_money or is_chosen or (has_a_total(block.figures) and is_largest)

    usual = [block for block in blocks if block.has_usual_headings]
    return [block for block in blocks if is_of_costs(block)] or usual[:1]


def _by_kind(block: Block) -> Iterator[Block]:
    """Splits a block that has a column of capital and a column of yearly costs into one block for each."""
    cells = block.header.cells
    money = [at for at, text in list(cells.items())[1:] if heads_money(text) or heads_amounts(text)]
    yearly = [at for at in money if kind_in_title(cells[at]) == "fixed_om"]
    if not yearly or block.kind == "fixed_om":
        yield block
        return
    working = [at for at, text in cells.items() if heading_of(text).name in ("rate", *OPTIONAL["rate"])]
    capital = [at for at in money if at not in yearly]
    for kind, own, others in (("capital", capital, yearly), ("fixed_om", yearly, [*capital, *working])):
        rows = [row for row in block.rows if row.cells.keys() & own or not row.cells.keys() & others]
        header, *rows = (
            row._replace(cells={at: text for at, text in row.cells.items() if at not in others}, width=0)
            for row in (block.header, *rows)
        )
        table = (*block.table[:2], own[0])
        yield block._replace(header=header, rows=rows, table=table, kind="capital" if kind == "capital" else "fixed_om")


def _may_hold(block: Block, wanted: list[CostKind]) -> bool:
    if block.kind == "fixed_om" or "capital" in wanted:
        return (block.kind or "capital") in wanted
    return any(kind_in_title(text) == "fixed_om" for row in block.rows for text in row.cells.values())


def _repeats(account: Account, main: Account) -> bool:
    """Whether an account comes to an amount that another holds, so that it sums that one up or breaks a part down."""
    largest = max(account.entries, key=lambda entry: entry.added)
    only_quotes_a_total = largest.lacks_its_rows and len(account.costs) <= _MOST_ROWS_OF_A_COVER
    own = largest.row.amount.number if only_quotes_a_total or largest is account.total else account.added
    amounts = [main.added, *(row.amount.number for row in main.rows)]
    step = max(entry.row.amount.resolution for entry in (*account.entries, *main.entries))
    step = max(step, min(step * len(account.costs), 2 * _LEAST_SHARE * own))  # each row may be rounded
    return abs(account.added) <= _LEAST_SHARE * main.added or is_among(own, step, amounts)


def _only_account(file: str, accounts: list[Account], unreadable: list[Fault]) -> Account:
    """The account that adds up, and that every other repeats. Of a summary and its detail, it is the detail."""
    mains = [main for main in accounts if main.adds_up and all(_repeats(account, main) for account in accounts)]
    main = max(mains, key=lambda account: (bool(account.total), len(account.costs)), default=None)
    if not main or _holds_rivals(main):
        raise_any(unreadable)
        refuse_differences(accounts)
        raise bad_input(file, "table-layout", f"more than one total could be the {NOUNS[accounts[0].kind]}.")
    total = main.total and main.total.row
    if total and main.kind == "capital" and not kind_named(total.name) and any(row.is_yearly for row in main.costs):
        raise bad_input(file, "table-layout", f"the total in {total.cell} adds yearly costs to capital.")
    return main


def _holds_rivals(account: Account) -> bool:
    """Whether an account adds up two options, or adds other rows to a total of all the capital or all the funding."""
    options = [entry for entry in (*account.entries, *account.under) if entry.parts and is_an_option(entry.row.name)]
    sums = [entry for root in account.entries for entry in root.walk() if 1 < entry.size < len(account.costs)]
    is_financed = any(entry.size > 2 and is_financing(part.row.name) for entry in sums for part in entry.parts)
    # A table may call the sum of each section plain Total.
    is_whole = any(names_the_whole(entry.row.name) and without_total(entry.row.name) for entry in sums)
    is_exceeded = not account.total and (is_financed or is_whole)
    return is_exceeded or (len(options) > 1 and options[0] in account.entries)
