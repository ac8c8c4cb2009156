"""Tells the user of each row that was left out, or that may have been counted wrongly."""

import re
from collections.abc import Iterator, Mapping
from itertools import islice, pairwise

from brcp.errors import Fault, shorten
from brcp.importing.accounts import Account
from brcp.importing.blocks import rows_with_figures
from brcp.importing.cost_rows import CostRow
from brcp.importing.estimate import NO_AMOUNT, Estimate
from brcp.importing.row_words import is_a_full_total, is_a_memo, is_financing, names_the_whole, says_each_year
from brcp.importing.silent_sums import equalities
from brcp.importing.sums import Entry
from brcp.reading.written import bare_size

_OWN_FINANCING = "the method adds its own cost of financing"
_WHY_LEFT_OUT = {
    "GST": "GST is not counted.",
    "not fixed": "is left out, as only fixed O&M counts.",
    "financing": f"is left out, as {_OWN_FINANCING}.",
    "a ratio": "is left out, as its name says that it is a ratio.",
    "part of the row above": "is left out, as its name says that it is part of the row above.",
}
_LATER_COST = re.compile(
    r"(?<!network )(?<!grid )augment|decommission|repower|overhaul|\b(?:year|yr) ?(?:[5-9]|[1-9][0-9])\b", re.IGNORECASE
)
_MOST_NAMED = 3


def about_rows(estimate: Estimate, kinds: Mapping[CostRow, str], is_whole: bool) -> Iterator[Fault]:
    """The findings about an estimate's rows. `kinds` has those that are counted."""
    yield from _left_out(estimate, kinds, is_whole)
    sums = estimate.sums
    for row, below in pairwise(estimate.rows):  # just above a sum, a name with no amount can be no heading
        is_blank = not (row.text or row.faults or names_the_whole(row.name) or rows_with_figures([row.spot.row]))
        if is_blank and below in sums and not sums[below].is_on_top and below.line == row.line + 1:
            yield row.finding("no-value", "has no amount, so it is not counted.", "warning")
    for account in estimate.accounts:
        costs = [row for row in account.costs if row in kinds]
        yield from islice(_doubtful_sums(account), _MOST_NAMED)
        yield from islice(_repeated_names(costs, has_total=bool(account.total)), 1)
        if not account.total:
            yield from _unread_numbers(costs)
        if is_whole:
            yield from islice(_of_another_kind(account, costs), _MOST_NAMED)


def _left_out(estimate: Estimate, kinds: Mapping[CostRow, str], is_whole: bool) -> Iterator[Fault]:
    further = set(estimate.under_the_total())
    totals = {row: account.total for account in estimate.accounts for entry in account.under for row in entry.costs}
    for row in estimate.rows:
        reason, total = estimate.left_out.get(row, ""), totals.get(row)
        if reason in _WHY_LEFT_OUT:
            is_a_surprise = reason == "financing" and not is_whole
            yield row.finding("rows-passed-over", _WHY_LEFT_OUT[reason], "warning" if is_a_surprise else "note")
        elif row in kinds and is_financing(row.name):
            advice = "Delete the row and take it out of any total, or use --whole."
            yield row.finding("counted-twice", f"is counted twice, as {_OWN_FINANCING}. {advice}", "warning")
        elif row in further and row in kinds:
            yield row.finding("total-differs", "stands under the total, and is counted on top of it.", "warning")
        elif row in further or (
            total and reason != NO_AMOUNT and not (names_the_whole(total.row.name) or is_a_memo(row.heading))
        ):
            message = "stands under the total, so it is not counted. If it should be, add a total below it."
            yield row.finding("rows-passed-over", message, "warning")


def _doubtful_sums(account: Account) -> Iterator[Fault]:
    """Warns of rows taken for sums by their amounts only, and of costs that could be sums, if no total settles it."""

    def equals(total: Entry) -> str:
        lines = sorted(row.line for row in total.costs)
        return f"is the sum of rows {lines[0]} to {lines[-1]}" if lines[1:] else f"is the same as row {lines[0]}"

    has_loose_costs = not all(entry.parts for entry in account.entries)
    for total in (entry for entry in account.entries if entry.parts and not entry.says_it_is_a_sum):
        is_alone = total.size == len(total.parts) == len(account.costs) and not names_the_whole(total.row.name)
        if is_alone or has_loose_costs:
            message = f"{equals(total)}, so it is taken as their total. If it is a cost, give the table a total."
            yield total.row.finding("counted-twice" if total.is_on_top else "rows-passed-over", message, "warning")
    if account.total:
        return
    first, *later = account.entries
    reasons = {}
    if first.size > len(first.parts) > 0 and is_a_full_total(first.row.name):
        reasons = {entry.row: f"stands under the total in {first.row.cell}" for entry in later if not entry.parts}
    *others, last = account.entries
    rest = sum(entry.added for entry in others)
    if len(account.costs) > 3 and not last.parts and abs(last.added - rest) < rest / 10:  # as a wrong total would be
        reasons[last.row] = "is nearly the sum of the rows above it"
    found = (*equalities(account.entries, False), *equalities(account.entries, True))
    reasons |= {equality.total.row: equals(equality.total) for equality in found if equality.is_striking}
    if not all(entry.says_it_is_a_sum for entry in account.entries):
        reasons |= {entry.row: "has no rows that add up to it" for entry in account.entries if entry.lacks_its_rows}
    for row, reason in reasons.items():
        message = f"{reason}, but is counted as a cost of its own. Give the table a total to settle that."
        yield row.finding("counted-twice", message, "warning")


def _repeated_names(costs: list[CostRow], has_total: bool) -> Iterator[Fault]:
    """Warns of a row that is typed twice, or of names that repeat with no total, as those of two sites would."""
    names = [row.name.casefold() for row in costs]
    do_most_repeat = not has_total and len(set(names)) < 0.7 * len(names)
    first: dict[object, CostRow] = {}
    for row, name in zip(costs, names, strict=True):
        # A name such as Other may well be in several sections.
        words = [text for text in row.spot.row.cells.values() if text.strip(" .)") != row.reference]
        key = name if do_most_repeat else (row.run, row.group, name, *(words if has_total else ()))
        if row.amount.number and first.setdefault(key, row) is not row:
            message = (
                f"is also the name in {first[key].cell}, and both are counted. "
                "If names repeat because there are two sites or options, or a row is typed twice, keep one."
            )
            yield row.finding("repeated", message, "warning")


def _unread_numbers(costs: list[CostRow]) -> Iterator[Fault]:
    """Warns of a column that could hold quantities. One whose numbers are all near the amounts is just another case."""
    for table in dict.fromkeys(row.table for row in costs):
        rows = [row.spot.row for row in costs if row.table is table]
        for position in table.possible_quantities:
            pairs = [(bare_size(row.cell(position)), bare_size(row.cell(table.amounts.position))) for row in rows]
            if any(number and not amount / 2 < number < amount * 2 for number, amount in pairs):
                message = (
                    f'"{shorten(table.header.cell(position))}" is a column of numbers that is not read, and no total '
                    "checks the rows. If it holds quantities, head it Qty, and head the price for one Rate."
                )
                yield table.sheet.warning_at(table.header, position, "column-not-read", message)


def _of_another_kind(account: Account, costs: list[CostRow]) -> Iterator[Fault]:
    """Reports capital whose name says that it is paid later, and rows taken as yearly costs by their names alone."""
    if account.kind == "capital":
        message = "seems to be a later cost, but is counted as capital. If it is not paid at the start, take it out."
        yield from (
            row.finding("words-not-applied", message, "warning") for row in costs if _LATER_COST.search(row.name)
        )
    elif not any(entry.parts or entry is account.total or entry.row.table.block.is_chosen for entry in account.entries):
        message = "is taken as fixed O&M by its name alone, and replaces the base's. If it is paid once, rename it."
        for row in (row for row in costs if not row.is_yearly):
            is_plain = says_each_year(row.name) or row.name.casefold().startswith("fixed")
            yield row.finding("words-not-applied", message, "note" if is_plain else "warning")
