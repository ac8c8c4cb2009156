"""Reads the blocks of one sheet into proven accounts, and sets aside the rows that are no costs."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from brcp.errors import Fault, raise_any
from brcp.importing.blocks import Block
from brcp.importing.cost_columns import CostColumns, cost_columns, has_column
from brcp.importing.cost_rows import CostRow, cost_rows
from brcp.importing.proof import Account, Hints, claims_in, is_a_memo_under, is_borne_out, proven
from brcp.importing.row_words import (
    is_a_breakdown,
    is_a_memo,
    is_a_ratio,
    is_gst,
    is_total,
    kind_named,
    names_the_whole,
)
from brcp.importing.sums import Entry

UNDER_THE_TOTAL = "under the total"


@dataclass
class Estimate:
    """The tables that were read, with all their rows. `left_out` says why a row with an amount is not counted."""

    tables: list[CostColumns] = field(default_factory=list)
    rows: list[CostRow] = field(default_factory=list)
    accounts: list[Account] = field(default_factory=list)
    left_out: dict[CostRow, str] = field(default_factory=dict)
    findings: list[Fault] = field(default_factory=list)
    also_seen: list[CostColumns] = field(default_factory=list)  # tables that only repeat what is counted

    @property
    def sums(self) -> dict[CostRow, Entry]:
        roots = (root for account in self.accounts for root in (*account.entries, *account.under))
        return {each.row: each for root in roots for each in root.walk() if each.parts}

    def costs(self, account: Account) -> list[CostRow]:
        """The rows of an account that are counted."""
        return [row for row in account.costs if row not in self.left_out]

    def under_the_total(self) -> Iterator[CostRow]:
        """The rows under a last total that are not plainly a ratio or a memo."""
        for account in self.accounts:
            for entry in account.under:
                if account.total and entry.added and not is_a_memo_under(account.total, entry):
                    yield from entry.costs

    def joined(self, other: "Estimate") -> "Estimate":
        return Estimate(
            tables=self.tables + other.tables,
            rows=self.rows + other.rows,
            accounts=self.accounts + other.accounts,
            left_out=self.left_out | other.left_out,
            findings=self.findings + other.findings,
        )

    def only(self, accounts: list[Account]) -> "Estimate":
        """The same without the tables and rows of any other account."""
        others = (each for each in self.accounts if not any(each is kept for kept in accounts))
        dropped = {row for account in others for row in rows_of(account)}
        tables = {row.table for account in accounts for row in rows_of(account)}
        rows = [row for row in self.rows if row.table in tables and row not in dropped]
        return Estimate([each for each in self.tables if each in tables], rows, accounts, self.left_out, self.findings)


def rows_of(account: Account) -> list[CostRow]:
    return [each.row for root in (*account.entries, *account.under) for each in root.walk()]


def read_blocks(blocks: Iterable[Block], column: str | None) -> Estimate:
    """The rows of some blocks. A `column` that is named need not be in them all."""
    blocks = list(blocks)
    is_anywhere = bool(column) and any(has_column(each, column or "") for each in blocks)
    tables = [
        cost_columns(each, None if is_anywhere and not has_column(each, column or "") else column) for each in blocks
    ]
    return Estimate(tables, [row for table in tables for row in cost_rows(table)])


def prove(estimate: Estimate, hints: Hints, is_a_known_cost: Callable[[CostRow], object] = lambda row: False) -> None:
    """Finds the estimate's accounts, and leaves out each row that is in none of them."""
    _set_aside_unreadable(estimate, is_a_known_cost)
    amounts = [row for row in estimate.rows if row.text]
    for above, row in zip([None, *amounts], amounts, strict=False):
        if is_a_breakdown(row.name):
            estimate.left_out[row] = "part of the row above"
        elif above and _is_only_a_ratio(row, above) and not is_a_known_cost(row):
            estimate.left_out[row] = "a ratio"
    amounts = [row for row in amounts if row not in estimate.left_out]
    if not amounts:
        return
    gst = [row for row in amounts if is_gst(row.name)]
    estimate.accounts = proven(amounts, hints._replace(optional={*hints.optional, *gst}))
    estimate.left_out |= dict.fromkeys(gst, "GST")
    for account in estimate.accounts:
        for row in (each.row for root in account.under for each in root.walk()):
            estimate.left_out.setdefault(row, UNDER_THE_TOTAL)


def _is_only_a_ratio(row: CostRow, above: CostRow) -> bool:
    """Whether a row gives a total per kW or the like, and names no cost of its own."""
    rest = " ".join(word for word in row.name.replace("/", " ").split() if not is_a_ratio(f"per {word}"))
    is_general = not rest or is_a_ratio(rest) or names_the_whole(rest)
    is_of_another_kind = _is_of_yearly_costs(row) and not _is_of_yearly_costs(above)
    restates_a_total = not row.is_like(above) and (is_total(above.name) or names_the_whole(above.name))
    return is_general and (is_a_ratio(row.name) or restates_a_total) and not is_of_another_kind


def _is_of_yearly_costs(row: CostRow) -> bool:
    return row.is_yearly or kind_named(row.name) == "fixed_om"


def _set_aside_unreadable(estimate: Estimate, is_a_known_cost: Callable[[CostRow], object]) -> None:
    """Refuses the rows whose amounts cannot be read, but for memos and those just under a last total."""
    faults: list[Fault] = []
    total = None
    for row in estimate.rows:
        if total and (total.table is not row.table or total.is_yearly != row.is_yearly):
            total = None
        if row.text and is_total(row.name):
            total = row if names_the_whole(row.name) else None
        elif row.faults and (total or is_a_memo(row.name)) and not is_total(row.name) and not is_a_known_cost(row):
            estimate.left_out[row] = "no amount"
        else:
            faults += row.faults
    raise_any(faults)


def doubts_about(estimate: Estimate, claims: Iterable[CostRow] = ()) -> Iterator[Fault]:
    """Warns of each sum that neither a word nor a total bears out, and of each cost whose amount is blank."""
    said = {*claims_in([row for row in estimate.rows if row.text]), *claims}
    for root in (root for account in estimate.accounts for root in account.entries):
        for entry in root.walk() if root.parts and not is_borne_out(root, said) else ():
            if entry.parts and entry.row not in said:
                lines = sorted(each.line for each in entry.costs)
                message = (
                    f"is the sum of rows {lines[0]} to {lines[-1]}, so it is taken as their total and is counted "
                    "only once. If it is a further cost, give the table a total."
                )
                yield entry.row.finding("counted-twice" if entry.is_on_top else "rows-passed-over", message, "warning")
    sums = estimate.sums
    for row, below in pairwise(estimate.rows):
        is_blank = not (row.text or row.faults or names_the_whole(row.name))
        if is_blank and below in sums and not sums[below].is_on_top and below.line == row.line + 1:
            yield row.finding("no-value", "has no amount, so it is not counted.", "warning")
