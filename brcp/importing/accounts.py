"""Sorts a table's rows into accounts of capital and of yearly costs, and checks each against its last total."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import NamedTuple

from brcp.errors import Fault, shorten
from brcp.graph.units import spell
from brcp.importing.cost_rows import CostRow
from brcp.importing.row_words import (
    CostKind,
    is_a_memo,
    is_a_ratio,
    is_total,
    kind_named,
    names_the_whole,
    says_each_year,
)
from brcp.importing.silent_sums import find_sums
from brcp.importing.sums import Entry, entries_of, is_set_off


@dataclass(frozen=True, eq=False)
class Account:
    """One table's costs of one kind. `entries` are counted, and `total` is the one that covers them all, if any does.

    `under` stand under that total, and are left out. `omitted` should be in it, but are not.
    """

    kind: CostKind
    entries: list[Entry]
    total: Entry | None = None
    under: Sequence[Entry] = ()
    omitted: Sequence[Entry] = ()

    @property
    def costs(self) -> list[CostRow]:
        return [row for entry in self.entries for row in entry.costs]

    @property
    def rows(self) -> list[CostRow]:
        return [entry.row for root in (*self.entries, *self.under) for entry in root.walk()]

    @property
    def added(self) -> float:
        return math.fsum(entry.added for entry in self.entries)

    @property
    def adds_up(self) -> bool:
        return not any(differences(self))


class Hints(NamedTuple):
    """What is known of a table's rows beforehand. A `kind` that is given holds for them all."""

    sums: Iterable[CostRow] = ()
    may_be_a_sum: Callable[[Entry], bool] = lambda total: True
    kind: CostKind | None = None


def accounts_of(rows: list[CostRow], optional: Collection[CostRow], hints: Hints) -> list[Account]:
    """The accounts of some rows with amounts. A total may or may not include the `optional` ones, such as GST."""
    roots = find_sums(entries_of(rows, {*_said_sums(rows), *hints.sums}, optional), hints.may_be_a_sum)
    found: list[tuple[CostKind, list[Entry]]] = []
    by_table: dict[object, list[Entry]] = {}
    for root in (root for root in roots if not root.is_optional):
        is_yearly = says_each_year(root.row.name) or all(row.is_yearly for row in root.costs)
        kind = hints.kind or kind_named(root.row.name) or ("fixed_om" if is_yearly else "capital")
        # A total over several tables makes them one.
        keys = [(kind, entry.row.table.block.table) for entry in root.walk()]
        own = next((by_table[key] for key in keys if key in by_table), None)
        if own is None:
            found.append((kind, own := []))
        own.append(root)
        by_table.update(dict.fromkeys(keys, own))
    return [_account(kind, own) for kind, own in found]


def _said_sums(rows: list[CostRow]) -> Iterator[CostRow]:
    """The rows that say that they are sums: by a word, by having no name, or by their reference number."""
    for row, below in zip(rows, [*rows[1:], None], strict=False):
        if is_total(row.name) or is_total(row.group) or not row.name or (below and below.is_part_of(row)):
            yield row


def named_for_the_whole(rows: list[CostRow]) -> Iterator[CostRow]:
    """The rows such as "Project cost" that are named for the whole, and are large enough to be the total of it."""
    tables: dict[object, list[CostRow]] = {}
    for row in (row for row in rows if row.text):
        tables.setdefault((row.table.block.table, row.is_yearly, row.amount.unit), []).append(row)
    for own in tables.values():
        largest = max(own, key=lambda row: (row.amount.number, names_the_whole(row.name)))
        others = [row.amount.number for row in own if row is not largest]
        is_large_enough = 2 * sum(others) > largest.amount.number if others[1:] else others == [largest.amount.number]
        if names_the_whole(largest.name) and is_large_enough:
            yield largest


def _account(kind: CostKind, roots: list[Entry]) -> Account:
    """Finds an account's last total, which is its largest sum, and what that leaves out."""
    sums = [entry for entry in roots if entry.parts]
    if not sums:
        return Account(kind, roots)
    total = max(sums, key=lambda entry: entry.added)
    place = roots.index(total)
    before = [entry for entry in roots[:place] if entry.added]
    after = [entry for entry in roots[place + 1 :] if entry.added and not is_a_memo_under(total, entry)]
    name = total.row.name.strip(" :").casefold()
    # A table may call the sum of each section plain Total.
    is_one_of_several = name == "total" and total.size == len(total.parts)
    is_one_of_several &= any(entry.parts and entry.row.name.casefold().startswith("total") for entry in before + after)
    # Whatever it is the total of, a table's last row must cover the rows that lead up to it.
    is_last_row = not after and name.startswith(("total", "grand total"))
    omits_its_own_rows = is_last_row and any(not (entry.parts or is_set_off(entry, total.parts[0])) for entry in before)
    if (before or after) and not omits_its_own_rows and (is_one_of_several or not names_the_whole(name)):
        return Account(kind, roots)
    return Account(kind, roots[: place + 1], total, roots[place + 1 :], before + after if total.is_on_top else before)


def is_a_memo_under(total: Entry, entry: Entry) -> bool:
    """Whether a row under a sum says that it is no further cost. Under a mere subtotal, a per cent is a cost."""
    row = entry.row
    has_memo_heading = row.heading != total.row.heading and is_a_memo(row.heading)
    is_in_another_unit = names_the_whole(total.row.name) and not row.is_like(total.row)
    return is_a_memo(row.name) or is_a_ratio(row.name) or has_memo_heading or is_in_another_unit


def sum_beside(total: Entry, entries: list[Entry]) -> float | None:
    """What the rows of a total that does not agree add up to: its section's, or all on one side of it.

    It is None if none of those is within a factor of two, as they are then hardly its rows.
    """
    place = entries.index(total)
    sums = []
    for side in (entries[:place][::-1], entries[place + 1 :]):
        section = takewhile(lambda entry: not (entry.parts or entry.says_it_is_a_sum), side)
        for some in (section, (entry for entry in side if not entry.lacks_its_rows)):
            sums.append(math.fsum(entry.added for entry in some if entry.row.is_like(total.row)))
    nearest = min(sums, key=lambda added: abs(added - total.added))
    return nearest if total.added / 2 <= nearest <= total.added * 2 else None


def differences(account: Account) -> Iterator[Fault]:
    """A fault for each row that says it is a sum, but does not equal its rows."""
    entries = [*account.entries, *account.under]
    for entry in account.entries:
        if entry.lacks_its_rows:
            added = sum_beside(entry, entries)
            # "Total site works" is a cost in a summary, which does not list its rows.
            if added is not None or names_the_whole(entry.row.name) or not is_total(entry.row.name):
                yield disagreement(entry.row, added, account.costs)
    if total := account.total:
        for entry in account.under:
            if entry.lacks_its_rows and names_the_whole(entry.row.name) and not is_a_memo_under(total, entry):
                yield disagreement(entry.row, sum_beside(entry, entries), account.costs)
        if account.omitted:
            yield disagreement(total.row, math.fsum(entry.added for entry in (total, *account.omitted)), account.rows)


def disagreement(total: CostRow, added: float | None, rows: list[CostRow]) -> Fault:
    """The fault of a total whose rows come to something else. It names any row that is the size of the gap."""

    def shown(number: float) -> str:
        return spell(round(number, 2), total.amount.unit, total.amount.currency)

    found, advice = "no rows were found that add up to it", "Check it and its rows."
    if added is not None:
        gap = abs(added - total.amount.number)
        found = f"its rows add up to {shown(added)}, a gap of {shown(gap)}"
        alike = (row for row in rows if row.text and row.is_like(total) and row is not total)
        if equal := [row for row in alike if abs(abs(row.amount.number) - gap) <= row.amount.resolution / 2]:
            names = " and of ".join(f'"{shorten(row.name)}" in {row.cell}' for row in equal[:3])
            advice = f"That is the amount of {names}. Delete that row, or correct the total."
    return total.finding("total-differs", f"this total is {shown(total.amount.number)}, but {found}. {advice}")
