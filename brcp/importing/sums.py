"""Finds the rows of a table that are sums of the rows above them or below them, by arithmetic."""

import math
import re
from collections.abc import Callable, Collection, Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

from brcp.importing.cost_rows import CostRow
from brcp.importing.row_words import names_the_whole

MOST_PARTS = 200  # of a sum that no word marks, unless it is the first or the last row
_MOST_DEVIATIONS = 3.5
_USUAL_ROUNDING = 100_000  # in dollars
_SAID_TO_BE_ROUNDED = re.compile(r"\b(?:round|say\b|approx)", re.IGNORECASE)
_LOOSEST_SURE_SUM = 0.01
_NOISE = 1e-12


class Entry(NamedTuple):
    """A row with an amount, and the `parts` that it is the sum of, if it is a sum.

    `added` is what the `size` costs under it add up to, and `step` the finest rounding that they show. A sum that is
    not `is_sure` could be chance. One that `is_pending` has parts in other units, and is checked once they are priced.
    """

    row: CostRow
    added: float
    step: float
    size: int = 1
    parts: tuple["Entry", ...] = ()
    is_on_top: bool = False
    is_sure: bool = True
    is_pending: bool = False

    def walk(self) -> Iterator["Entry"]:
        """The entry and all that lie under it, in the table's order but for each sum coming before its parts."""
        stack = [self]
        while stack:
            entry = stack.pop()
            yield entry
            stack += reversed(entry.parts)

    @property
    def costs(self) -> list[CostRow]:
        return [each.row for each in self.walk() if not each.parts]


class Daring(IntEnum):
    """Which rows may be taken for sums though no word says so. Each level allows all that those before it do."""

    NONE = 0
    SURE = 1  # those that could hardly be chance
    WHOLE_SECTIONS = 2  # those of a whole section, however coarse the rounding
    ONE_ROW_SECTIONS = 3
    ANY = 4


class Reading(NamedTuple):
    """One way to read a table. `claims` are the rows that say they are sums, and `costs` are taken not to be.

    `is_likely` says whether a row that equals some others is likelier their sum than a cost.
    """

    claims: Collection[CostRow]
    daring: Daring = Daring.NONE
    is_top_first: bool = False
    costs: Collection[CostRow] = ()
    is_likely: Callable[[CostRow, list[CostRow]], bool] = lambda row, parts: True


def tolerance(count: int, step: float, own_step: float) -> float:
    """The gap that rounding cannot reach between a total and some rows, each rounded to a step.

    The errors of many rows mostly cancel, so their share of it grows only with the root of their number.
    """
    rows = min(count / 2, _MOST_DEVIATIONS * math.sqrt(count / 12))
    return (rows * step + own_step / 2) * (1 - 1e-9)


def entries_of(rows: Sequence[CostRow]) -> list[Entry]:
    """Each row by itself, with the step that it is rounded to. Its last zeros may be rounding too.

    Many costs are simply round, so zeros count only up to $100,000, or past the fourth digit of the largest amount.
    """
    largest = max((abs(row.amount.number) for row in rows), default=0)
    first_digit = 10.0 ** math.floor(math.log10(largest)) if largest else 0
    coarsest = max(first_digit / 1000, min(first_digit / 10, _USUAL_ROUNDING))
    return [Entry(row, row.amount.number, max(row.amount.resolution, min(_last_digit(row), coarsest))) for row in rows]


def _last_digit(row: CostRow) -> float:
    """One unit of an amount's last digit that is not zero."""
    number = row.amount.number
    if not number.is_integer():
        return 0
    digits = f"{abs(number):.0f}"
    return 10.0 ** (len(digits) - len(digits.rstrip("0"))) if number else math.inf


def find_sums(entries: list[Entry], reading: Reading) -> list[Entry]:
    """The entries that are left once each sum has taken in its parts."""
    finder = _Finder(reading, entries)
    before = len(entries) + 1
    while len(entries) < before:
        before = len(entries)
        for is_on_top in (reading.is_top_first, not reading.is_top_first):
            entries = finder.gathered(entries, is_on_top)
    return entries


class _Finder:
    def __init__(self, reading: Reading, entries: list[Entry]) -> None:
        self._reading = reading
        self._claims = {row for row in reading.claims if row not in reading.costs}
        self._deductions = -sum(min(each.added, 0) for each in entries)
        self._is_short = len(entries) <= MOST_PARTS

    def gathered(self, entries: list[Entry], is_on_top: bool) -> list[Entry]:
        """Goes once through a table, from the side on which the parts lie."""
        passed: list[Entry] = []
        for place, entry in enumerate(reversed(entries) if is_on_top else entries, 1):
            found = None if entry.parts else self._as_a_sum(entry, passed, is_on_top, place == len(entries))
            if found:
                del passed[-len(found.parts) :]
            passed.append(found or entry)
        return passed[::-1] if is_on_top else passed

    def _as_a_sum(self, entry: Entry, passed: list[Entry], is_on_top: bool, is_last: bool) -> Entry | None:
        row = entry.row
        if row not in self._claims:
            if not self._reading.daring or row in self._reading.costs or row.amount.number <= 0:
                return None
            fits = self._fits(entry, passed, len(passed) if is_last else MOST_PARTS)
            sums = (self._unmarked(entry, passed, count, gap, is_on_top) for count, gap in fits)
            return max(filter(None, sums), key=lambda each: each.is_sure, default=None)
        is_whole = names_the_whole(row.name)
        ranked = [
            (not self._is_a_section(passed, count), 0 if is_whole else gap, -count)
            for count, gap in self._fits(entry, passed, len(passed))
        ]
        if ranked:
            return _sum_of(entry, passed[min(ranked)[2] :], is_on_top)
        parts = self._extent(passed, is_whole)
        is_pending = any(not each.row.is_like(row) for each in parts)
        return _sum_of(entry, parts, is_on_top)._replace(added=entry.added, is_pending=True) if is_pending else None

    def _fits(self, entry: Entry, passed: list[Entry], most: int) -> Iterator[tuple[int, float]]:
        """Each number of the nearest entries that add up to an entry's amount, with the gap that rounding leaves."""
        row, total = entry.row, entry.added
        own_step = row.amount.resolution if row in self._claims else 0
        if row in self._claims and _SAID_TO_BE_ROUNDED.search(row.name):
            own_step = max(own_step, min(_last_digit(row), abs(total) / 10))
        shown = added = 0.0
        size = 0
        step = entry.step
        for count in range(1, min(most, len(passed)) + 1):
            part = passed[-count]
            if self._is_unmet(part) or not part.row.is_like(row):
                return
            shown, added, size = shown + part.row.amount.number, added + part.added, size + part.size
            step = min(step, part.step)
            # A total may be that of its subtotals as they are shown, or of the costs beneath them.
            widest = tolerance(size, step, max(step, own_step)) + _NOISE * abs(total)
            if abs(added - total) < widest or abs(shown - total) < tolerance(count, step, max(step, own_step)):
                yield count, abs(shown - total)
            if min(shown, added) - total > widest + self._deductions:
                return

    def _unmarked(self, entry: Entry, passed: list[Entry], count: int, gap: float, is_on_top: bool) -> Entry | None:
        """A sum that no word marks, if the reading dares to take it."""
        found = _sum_of(entry, passed[-count:], is_on_top)
        nearest = passed[-1]
        is_beside = bool(nearest.parts) or nearest.row.run == entry.row.run
        is_a_section = is_beside and self._is_a_section(passed, count)
        is_unbroken = all(each.parts or each.row.run == entry.row.run for each in found.parts)
        if sum(bool(each.added) for each in found.parts) < 2:
            needed = Daring.ONE_ROW_SECTIONS if is_a_section else Daring.ANY
        else:
            is_exact = gap <= _NOISE * entry.added and (
                is_a_section or (is_unbroken and self._is_short) or count == len(passed) > 3
            )
            is_fine = is_a_section and tolerance(count, found.step, found.step) <= _LOOSEST_SURE_SUM * entry.added
            if (is_exact or is_fine) and self._reading.is_likely(entry.row, [each.row for each in found.parts]):
                return found
            needed = Daring.WHOLE_SECTIONS if is_a_section else Daring.ANY
        is_chance = needed is Daring.ANY and count == 1
        return found._replace(is_sure=False) if needed <= self._reading.daring and not is_chance else None

    def _is_unmet(self, entry: Entry) -> bool:
        return entry.row in self._claims and not entry.parts

    def _is_a_section(self, passed: list[Entry], count: int) -> bool:
        """Whether some of the nearest entries reach as far as a heading, a blank row, a sum or the table's edge."""
        if count == len(passed):
            return True
        furthest, beyond = passed[-count], passed[-count - 1]
        return bool(furthest.parts or beyond.parts) or self._is_unmet(beyond) or furthest.row.run != beyond.row.run

    def _extent(self, passed: list[Entry], is_whole: bool) -> list[Entry]:
        """The entries that a total's words cover: its section, or everything since the last total of a whole."""
        count = 0
        while count < len(passed):
            part = passed[-count - 1]
            if self._is_unmet(part) or (part.parts and (not is_whole or names_the_whole(part.row.name))):
                break
            count += 1
            if not is_whole and self._is_a_section(passed, count):
                break
        return passed[len(passed) - count :]


def _sum_of(entry: Entry, nearest_last: list[Entry], is_on_top: bool) -> Entry:
    parts = tuple(reversed(nearest_last) if is_on_top else nearest_last)
    return Entry(
        row=entry.row,
        added=math.fsum(each.added for each in parts),
        step=min(each.step for each in (entry, *parts)),
        size=sum(each.size for each in parts),
        parts=parts,
        is_on_top=is_on_top,
    )
