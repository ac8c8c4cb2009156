"""Reads the tables of one sheet into accounts, and says which rows are left out of them, and why."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from brcp.errors import Fault, raise_any
from brcp.importing.accounts import Account, Hints, accounts_of, differences, is_a_memo_under
from brcp.importing.blocks import Block
from brcp.importing.cost_columns import CostColumns, cost_columns, has_column
from brcp.importing.cost_rows import CostRow, cost_rows
from brcp.importing.row_words import (
    is_a_breakdown,
    is_a_full_total,
    is_a_memo,
    is_a_ratio,
    is_financing,
    is_gst,
    is_total,
    is_variable,
    names_the_whole,
    without_ratio,
)
from brcp.importing.sums import Entry

UNDER_THE_TOTAL = "under the total"
NO_AMOUNT = "no amount"
_MOST_FAULTS = 5


@dataclass
class Estimate:
    """The tables that were read, with all their rows. `left_out` says why a row with an amount is not counted."""

    tables: list[CostColumns] = field(default_factory=list)
    rows: list[CostRow] = field(default_factory=list)
    accounts: list[Account] = field(default_factory=list)
    left_out: dict[CostRow, str] = field(default_factory=dict)
    findings: list[Fault] = field(default_factory=list)
    other_sums: dict[CostRow, float] = field(default_factory=dict)  # what a named total's rows come to instead
    repeats: list[CostRow] = field(default_factory=list)  # the rows of tables that only repeat those which are read

    @property
    def sums(self) -> dict[CostRow, Entry]:
        roots = (root for account in self.accounts for root in (*account.entries, *account.under))
        return {entry.row: entry for root in roots for entry in root.walk() if entry.parts}

    def costs(self, account: Account) -> list[CostRow]:
        """The rows of an account that are counted."""
        return [row for row in account.costs if row not in self.left_out]

    def under_the_total(self) -> Iterator[CostRow]:
        """The rows under a last total that could be further costs."""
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
            other_sums=self.other_sums | other.other_sums,
            repeats=self.repeats + other.repeats,
        )

    def only(self, accounts: list[Account]) -> "Estimate":
        """A copy of the estimate that holds only some of its accounts, which the others repeat."""
        dropped = {row for account in self.accounts if account not in accounts for row in account.rows}
        tables = {row.table for account in accounts for row in account.rows}
        rows = [row for row in self.rows if row.table in tables and row not in dropped]
        kept_tables = [table for table in self.tables if table in tables]
        return Estimate(kept_tables, rows, accounts, self.left_out, self.findings, repeats=list(dropped))


def read_blocks(blocks: Iterable[Block], column: str | None) -> Estimate:
    """The rows of some blocks. A `column` that is named need not be in them all."""
    blocks = list(blocks)
    having = [block for block in blocks if has_column(block, column)]
    tables = [cost_columns(block, column if block in having or not having else None) for block in blocks]
    return Estimate(tables, [row for table in tables for row in cost_rows(table)])


def find_accounts(estimate: Estimate, hints: Hints, is_known: Callable[[CostRow], object] | None = None) -> list[Fault]:
    """Finds an estimate's accounts, and leaves out each row that is in none. It gives the faults of unreadable rows.

    `is_known` is given for a table of named costs, and says whether a row names one of the year's.
    """
    unreadable = list(_unreadable(estimate, is_known or (lambda row: False)))
    amounts = [row for row in estimate.rows if row.text]
    variable = set(_under_a_variable_heading(estimate.rows))
    optional = {}
    for above, row in zip([None, *amounts], amounts, strict=False):
        if is_a_breakdown(row.name):
            estimate.left_out[row] = "part of the row above"
        elif above and _is_only_a_ratio(row, above) and not (is_known and is_known(row)):
            estimate.left_out[row] = "a ratio"
        elif is_gst(row.name):
            optional[row] = "GST"
        elif is_financing(row.name) and not is_known:
            optional[row] = "financing"
        elif (is_variable(row.name) or row in variable) and not is_known:
            optional[row] = "not fixed"
    estimate.accounts = accounts_of([row for row in amounts if row not in estimate.left_out], optional, hints)
    estimate.left_out |= optional
    for account in estimate.accounts:
        # Under a mere subtotal, a charge per MW may be a further cost.
        is_closed = account.total and is_a_full_total(account.total.row.name)
        for row in (entry.row for root in account.under for entry in root.walk()):
            estimate.left_out.setdefault(row, "a ratio" if is_closed and is_a_ratio(row.name) else UNDER_THE_TOTAL)
    return unreadable


def _under_a_variable_heading(rows: list[CostRow]) -> Iterator[CostRow]:
    """Finds the costs of each section that is headed as variable O&M. It runs to its total, a heading or a gap."""
    for place, heading in enumerate(rows):
        is_said = is_variable(heading.name) or (heading.is_yearly and heading.name.casefold().startswith("variable"))
        if is_said and not heading.text:
            for row in rows[place + 1 :]:
                if row.run != heading.run or is_total(row.name):
                    break
                yield row


def refuse_differences(accounts: Iterable[Account]) -> None:
    """Refuses the first few sums that do not equal their rows."""
    raise_any(islice((fault for account in accounts for fault in differences(account)), _MOST_FAULTS))


def _is_only_a_ratio(row: CostRow, above: CostRow) -> bool:
    """Whether a row gives the total again, per kW or the like, and names no cost of its own."""
    rest = without_ratio(row.name)
    is_of_another_kind = (row.kind, above.kind) == ("fixed_om", "capital")
    restates_a_total = not row.is_like(above) and (is_total(above.name) or names_the_whole(above.name))
    is_general = len(rest) < 3 or names_the_whole(rest)
    return is_general and (is_a_ratio(row.name) or restates_a_total) and not is_of_another_kind


def _unreadable(estimate: Estimate, is_known: Callable[[CostRow], object]) -> Iterator[Fault]:
    """Leaves out each row whose amount cannot be read. That is a fault, unless it is a memo or is under a total."""
    total = None
    for row in estimate.rows:
        if total and (total.table is not row.table or total.is_yearly != row.is_yearly):
            total = None
        if row.text and is_total(row.name):
            total = row if names_the_whole(row.name) else None
        elif row.faults:
            estimate.left_out[row] = NO_AMOUNT
            if not (total or is_a_memo(row.name)) or is_total(row.name) or is_known(row):
                yield from row.faults
