"""Proves that the rows which are counted add up to their table's last total, or refuses the table."""

import math
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import chain, combinations, islice, pairwise, takewhile
from typing import NamedTuple

from brcp.errors import Fault, InputError, raise_any, shorten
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
from brcp.importing.sums import Daring, Entry, Reading, entries_of, find_sums, tolerance

_MOST_WORK = 40_000  # rows times further readings, before a table is refused
_MOST_READINGS = 300
_MOST_FAULTS = 5


class Account(NamedTuple):
    """One table's costs of one kind. `entries` are counted, and `total` is the one that covers them all, if any does.

    `under` stand under that total, and are left out. `uncovered` should be in it, but are not.
    """

    kind: CostKind
    entries: list[Entry]
    total: Entry | None = None
    under: Sequence[Entry] = ()
    uncovered: Sequence[Entry] = ()

    @property
    def costs(self) -> list[CostRow]:
        return [row for entry in self.entries for row in entry.costs]

    @property
    def sums(self) -> list[Entry]:
        return [each for entry in self.entries for each in entry.walk() if each.parts]

    @property
    def added(self) -> float:
        return math.fsum(each.added for each in self.entries)


class Hints(NamedTuple):
    """What is known of a table's rows beforehand. A `kind` that is given holds for them all."""

    claims: Collection[CostRow] = ()
    is_likely: Callable[[CostRow, list[CostRow]], bool] = lambda row, parts: True
    is_yearly: Callable[[CostRow], bool] = lambda row: False
    optional: Collection[CostRow] = ()  # such as GST, which a total may or may not include
    kind: CostKind | None = None


class _Outcome(NamedTuple):
    """What one reading makes of a table. `unmet` say that they are sums, and `doubts` need a total to bear them out."""

    reading: Reading
    accounts: list[Account]
    unmet: list[CostRow]
    doubts: int

    @property
    def holds(self) -> bool:
        return not (self.unmet or self.doubts or any(each.uncovered for each in self.accounts))

    @property
    def merit(self) -> tuple[int, int]:
        """The costs that a total proves, and then the sums that were found."""
        return sum(each.total.size for each in self.accounts if each.total), sum(len(e.sums) for e in self.accounts)


def proven(rows: list[CostRow], hints: Hints) -> list[Account]:
    """The accounts of some rows with amounts, by the first reading in which every total agrees."""
    claims = {*claims_in(rows), *hints.claims}
    everything = entries_of(rows)
    without = [each for each in everything if each.row not in hints.optional]
    tables = [everything, without] if len(without) < len(everything) else [everything]
    outcomes = []
    for daring in Daring:
        for entries in tables:
            for is_top_first in (False, True):
                outcome = _outcome(entries, Reading(claims, daring, is_top_first, (), hints.is_likely), hints)
                if outcome.holds and all(each.total for each in outcome.accounts):
                    return outcome.accounts
                outcomes.append((outcome, entries))
    if sound := [outcome for outcome, _ in outcomes if outcome.holds]:
        return max(sound, key=lambda each: each.merit).accounts
    further = (_outcome(entries, reading, hints) for reading, entries in _further_readings(outcomes))
    for outcome in islice(further, min(_MOST_READINGS, _MOST_WORK // len(rows))):
        if outcome.holds:
            return outcome.accounts
    nearest = min((outcome for outcome, _ in outcomes if not outcome.doubts), key=_distance)
    raise InputError(*islice(_faults(nearest), _MOST_FAULTS))


def claims_in(rows: list[CostRow]) -> Iterator[CostRow]:
    """The rows that say that they are sums: by a word, by having no name, or by their reference number."""
    for above, row, below in zip([None, *rows], rows, [*rows[1:], None], strict=False):
        is_per_unit = is_a_ratio(row.name) or (above is not None and not row.is_like(above) and is_total(above.name))
        says_total = is_total(row.name) or is_total(row.group) or not row.name
        if (says_total and not is_per_unit) or (below is not None and below.is_part_of(row)):
            yield row


def unworded_totals(rows: list[CostRow]) -> Iterator[CostRow]:
    """The rows such as "Project cost" that are named for the whole, and are large enough to be the total of it."""
    tables: dict[object, list[CostRow]] = {}
    for row in (each for each in rows if each.text):
        tables.setdefault((row.table.block.table, row.is_yearly, row.amount.unit), []).append(row)
    for own in tables.values():
        largest = max(own, key=lambda each: each.amount.number)
        others = [each.amount.number for each in own if each is not largest]
        if names_the_whole(largest.name) and len(others) > 1 and 2 * sum(others) > largest.amount.number:
            yield largest


def _further_readings(outcomes: list[tuple[_Outcome, list[Entry]]]) -> Iterator[tuple[Reading, list[Entry]]]:
    """Readings that take some doubtful sums for costs: a name such as Total station, or an equality by chance."""
    ordered = sorted(outcomes, key=lambda each: _distance(each[0]))
    suspects = []
    for outcome, entries in ordered:
        named = [row for row in outcome.unmet if not names_the_whole(row.name)]
        sums = [each.row for account in outcome.accounts for each in account.sums]
        suspects.append([*named, *(row for row in sums if row not in outcome.reading.claims)])
        if named:
            yield outcome.reading._replace(costs=set(named)), entries
    for count in (1, 2, 3):
        for (outcome, entries), rows in zip(ordered, suspects, strict=True):
            for costs in combinations(rows, count):
                yield outcome.reading._replace(costs=costs), entries


def _outcome(entries: list[Entry], reading: Reading, hints: Hints) -> _Outcome:
    roots = find_sums(entries, reading)
    accounts = [_settled(kind, own) for kind, own in _by_table_and_kind(roots, hints)]
    counted = [root for account in accounts for root in account.entries]
    under = [each for a in accounts if a.total for each in a.under if not is_a_memo_under(a.total, each)]
    unmet = [each.row for each in (*counted, *under) if each.row in reading.claims and not each.parts]
    doubts = sum(
        not each.is_sure or (each.row in reading.claims and not each.parts)
        for root in counted
        if root.parts and not is_borne_out(root, reading.claims)
        for each in root.walk()
    )
    return _Outcome(reading, accounts, unmet, doubts)


def is_borne_out(total: Entry, claims: Collection[CostRow]) -> bool:
    """Whether a sum is no chance, and so vouches for whatever it took to make it agree."""
    has_subtotals = sum(bool(each.parts) for each in total.parts) > 1
    return total.row in claims or names_the_whole(total.row.name) or has_subtotals


def _by_table_and_kind(roots: list[Entry], hints: Hints) -> list[tuple[CostKind, list[Entry]]]:
    """Sorts the entries by their kind of cost and their table. A total over several tables makes them one."""
    found: list[tuple[CostKind, list[Entry]]] = []
    by_table: dict[object, list[Entry]] = {}
    for root in roots:
        kind = hints.kind or _kind_of(root, hints)
        keys = [(kind, each.row.table.block.table) for each in root.walk()]
        own = next((by_table[key] for key in keys if key in by_table), None)
        if own is None:
            found.append((kind, own := []))
        own.append(root)
        by_table.update(dict.fromkeys(keys, own))
    return found


def _kind_of(entry: Entry, hints: Hints) -> CostKind:
    row = entry.row
    if named := kind_named(row.name):
        return named
    is_yearly = says_each_year(row.name) or all(each.is_yearly or hints.is_yearly(each) for each in entry.costs)
    return "fixed_om" if is_yearly else "capital"


def is_a_memo_under(total: Entry, entry: Entry) -> bool:
    """Whether an entry under a total is plainly no further cost: a ratio, a share, or a memo."""
    row = entry.row
    has_memo_heading = row.heading != total.row.heading and is_a_memo(row.heading)
    return is_a_ratio(row.name) or is_a_memo(row.name) or has_memo_heading or not row.is_like(total.row)


def _settled(kind: CostKind, roots: list[Entry]) -> Account:
    """Finds an account's last total, which is its largest, and what that leaves out."""
    sums = [each for each in roots if each.parts]
    if not sums:
        return Account(kind, roots)
    total = max(sums, key=lambda each: each.added)
    place = next(at for at, each in enumerate(roots) if each is total)
    before = [each for each in roots[:place] if each.added]
    after = [each for each in roots[place + 1 :] if each.added and not _is_aside(total, each)]
    if not before and not after:
        return Account(kind, [*roots[: place + 1]], total, roots[place + 1 :])
    if _is_one_of_several(total, [*before, *after]) or not names_the_whole(total.row.name):
        return Account(kind, roots)
    uncovered = [*before, *after] if total.is_on_top else before
    return Account(kind, roots[: place + 1], total, roots[place + 1 :], uncovered)


def _is_one_of_several(total: Entry, others: list[Entry]) -> bool:
    """Whether a plain Total is only its section's, in a table that calls other sections' sums Total too."""
    is_plain = total.row.name.strip(" :").casefold() == "total" and not any(each.parts for each in total.parts)
    return is_plain and any(each.parts and each.row.name.casefold().startswith("total") for each in others)


def _is_aside(total: Entry, entry: Entry) -> bool:
    """Whether an entry after a sum leaves that sum as the last total. After a subtotal, a per cent is a cost."""
    if names_the_whole(total.row.name):
        return is_a_memo_under(total, entry)
    return is_a_ratio(entry.row.name) or is_a_memo(entry.row.name)


def _distance(outcome: _Outcome) -> tuple[int, float]:
    """How far a reading is from a proof: the totals that it misses, and then the gap that it leaves."""
    gaps = [abs(row.amount.number - _nearest_sum(outcome, row)) for row in outcome.unmet[:_MOST_FAULTS]]
    gaps += [abs(math.fsum(each.added for each in account.uncovered)) for account in outcome.accounts]
    return len(outcome.unmet) + any(each.uncovered for each in outcome.accounts), sum(gaps)


def _nearest_sum(outcome: _Outcome, total: CostRow) -> float:
    """What the rows of a total that does not agree add up to: its section's, or all on one side of it."""
    tables = ([*account.entries, *account.under] for account in outcome.accounts)
    entries = next(each for each in tables if any(entry.row is total for entry in each))
    place = next(at for at, each in enumerate(entries) if each.row is total)
    unmet = set(outcome.unmet)
    sums = []
    for side in (entries[:place][::-1], entries[place + 1 :]):
        section = takewhile(lambda each: not each.parts and each.row not in unmet, side)
        for some in (list(section), [each for each in side if each.row not in unmet]):
            sums += [math.fsum(each.added for each in some if each.row.is_like(total))] if some else []
    return min(sums, key=lambda each: abs(each - total.amount.number), default=0)


def _faults(outcome: _Outcome) -> Iterator[Fault]:
    costs = [row for account in outcome.accounts for row in account.costs if row not in outcome.unmet]
    for row in outcome.unmet:
        yield _disagreement(row, _nearest_sum(outcome, row), costs)
    for account in outcome.accounts if not outcome.unmet else ():
        if account.total and account.uncovered:
            added = account.total.added + math.fsum(each.added for each in account.uncovered)
            yield _disagreement(account.total.row, added, [each.row for each in account.uncovered])


def _disagreement(total: CostRow, added: float, rows: list[CostRow]) -> Fault:
    def shown(number: float) -> str:
        return spell(round(number, 2), total.amount.unit, total.amount.currency)

    gap = abs(added - total.amount.number)
    message = (
        f"this total is {shown(total.amount.number)}, but its rows add up to {shown(added)}, a gap of {shown(gap)}."
    )
    equal = [
        row for row in rows if abs(abs(row.amount.number) - gap) <= row.amount.resolution / 2 and row.is_like(total)
    ]
    if equal and gap:
        names = " and of ".join(f'"{shorten(row.name)}" in {row.cell}' for row in equal[:3])
        return total.finding(
            "total-differs", f"{message} That is the amount of {names}. Delete that row, or correct the total."
        )
    return total.finding("total-differs", f"{message} Correct it, or give each of its items a row.")


def apart(account: Account) -> list[Account]:
    """An account with several totals and none over them, as an account for each. One may repeat another."""
    totals = [each for each in account.entries if each.parts and names_the_whole(each.row.name)]
    if account.total or len(totals) < 2:
        return [account]
    rest = [each for each in account.entries if not any(each is total for total in totals)]
    return [*(Account(account.kind, [each], each) for each in totals), *([Account(account.kind, rest)] if rest else [])]


def stated_total(account: Account, left_out: Collection[CostRow]) -> Entry | None:
    """An account's own total. One that only adds what is left out, such as financing, gives way to the one before."""
    total = account.total
    while total:
        kept = [each for each in total.parts if each.row not in left_out]
        if len(kept) > 1 or len(kept) == len(total.parts) or not any(each.parts for each in kept):
            break
        total = kept[0]
    return total


def check_pending(accounts: list[Account], dollars: Callable[[CostRow], float]) -> None:
    """Checks each total that has rows in other units, now that each cost is known in `dollars`."""
    faults = []
    for total in (each for account in accounts for each in account.sums if each.is_pending):
        added = math.fsum(map(dollars, total.costs))
        stated = dollars(total.row)
        step = total.row.amount.resolution * abs(stated / (total.row.amount.number or 1))
        if not abs(added - stated) < tolerance(total.size, step, step) + 1e-12 * abs(stated):
            faults.append(_disagreement(total.row, added * total.row.amount.number / (stated or 1), total.costs))
    raise_any(faults)


def refuse_near_sums(account: Account) -> None:
    """Refuses a table with no total, in which a row looks like a sum that does not agree. It would count twice."""
    _refuse_repeated_totals(account.entries)
    _refuse_rows_that_a_total_misses(account.entries)
    _refuse_sums_that_miss(account.entries)


def _refuse_repeated_totals(entries: Sequence[Entry]) -> None:
    for first, second in combinations([each for each in entries if each.parts and names_the_whole(each.row.name)], 2):
        if first.row.amount.number == second.row.amount.number:
            raise InputError(second.row.finding("repeated", f"repeats the total in {first.row.cell}. Keep one table."))


def _refuse_rows_that_a_total_misses(entries: Sequence[Entry]) -> None:
    last = entries[-1]
    missed = [each for each in entries[:-1] if not each.parts and each.row.run == last.costs[0].run]
    if last.parts and missed and re.match(r"(?:grand )?total", last.row.name, re.IGNORECASE):
        added = last.added + math.fsum(each.added for each in missed)
        raise InputError(_disagreement(last.row, added, [each.row for each in missed]))


def _refuse_sums_that_miss(entries: Sequence[Entry]) -> None:
    """Refuses a first or a last row, of the table or of a section, that is nearly the sum of the others."""
    has_sums = any(each.parts for each in entries)
    edges = [0, *(at for at, (above, below) in enumerate(pairwise(entries), 1) if above.row.run != below.row.run)]
    sections = [entries[start:end] for start, end in pairwise([*edges, len(entries)])]
    for some in chain([entries], sections if has_sums else ()):
        for entry, others, is_last in ((some[-1], some[:-1], True), (some[0], some[1:], False)):
            if entry.parts or len(others) < 2 or entry.added <= max(each.added for each in others):
                continue
            added = math.fsum(each.added for each in others)
            is_marked = names_the_whole(entry.row.name) or (has_sums and some is entries)
            if added / entry.added < 2.5 if is_marked else (is_last or has_sums) and abs(added / entry.added - 1) < 0.1:
                found = _disagreement(entry.row, added, [each.row for each in others])
                advice = " If this row is a cost and not a total, give the table a total."
                raise InputError(found._replace(message=found.message + advice))
