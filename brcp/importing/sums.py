"""Checks each row that says it is a sum against the rows above it, or below it.

    Batteries     250    a cost
    Inverters      41    a cost
    Subtotal      291    the sum of the two rows above it, so it is not counted
    Civil works    35    a cost
    Total         326    the sum of the subtotal and the civil works, so the three costs are the items
    GST          32.6    left out, and listed

`silent_sums.py` finds the sums that have no such word, and `accounts.py` the last total.
"""

import math
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice, takewhile

from brcp.importing.cost_rows import CostRow
from brcp.importing.row_words import names_the_whole

NOISE = 1e-12  # the share of a sum that floating point can lose
_MOST_DEVIATIONS = 3.5
_USUAL_ROUNDING = 100_000  # in dollars
_SAID_TO_BE_ROUNDED = re.compile(r"\b(?:round|say\b|approx)", re.IGNORECASE)


@dataclass(frozen=True, eq=False)
class Entry:
    """A row with an amount. If it is a sum, `parts` are the rows that it adds up.

    `added` is what its `size` costs come to, and `step` is the finest rounding that they show. A row that
    `is_optional`, such as GST, may or may not be in a total. A sum that `is_pending` has parts in other units, and is
    checked once they have been priced.
    """

    row: CostRow
    added: float
    step: float
    says_it_is_a_sum: bool = False
    is_optional: bool = False
    size: int = 1
    parts: tuple["Entry", ...] = ()
    is_on_top: bool = False
    is_pending: bool = False

    def walk(self) -> Iterator["Entry"]:
        """The entry and all its parts, with each sum before its own parts."""
        stack = [self]
        while stack:
            entry = stack.pop()
            yield entry
            stack += reversed(entry.parts)

    @property
    def costs(self) -> list[CostRow]:
        return [entry.row for entry in self.walk() if not entry.parts]

    @property
    def lacks_its_rows(self) -> bool:
        """Whether it says that it is a sum, but no rows have been found that add up to it."""
        return self.says_it_is_a_sum and not self.parts


def tolerance(count: int, step: float, own_step: float) -> float:
    """The largest gap that rounding can leave between a total and some rows, each rounded to a step.

    The errors of many rows mostly cancel, so their share of it grows only with the root of their number.
    """
    rows = min(count / 2, _MOST_DEVIATIONS * math.sqrt(count / 12))
    return (rows * step + own_step / 2) * (1 - 1e-9)


def is_among(number: float, step: float, amounts: Iterable[float]) -> bool:
    """Whether a number that is rounded to a step is one of some amounts, or has its first four digits."""
    return any(math.isclose(number, amount, rel_tol=1e-4, abs_tol=step / 2) for amount in amounts)


def entries_of(rows: Sequence[CostRow], said_sums: Collection[CostRow], optional: Collection[CostRow]) -> list[Entry]:
    """An entry for each row, with the step that it is rounded to. Its last zeros may be rounding too.

    Many costs are simply round, so zeros count only up to $100,000, or past the fourth digit of the largest amount.
    """
    largest = max((abs(row.amount.number) for row in rows), default=0)
    first_digit = 10.0 ** math.floor(math.log10(largest)) if largest else 0
    coarsest = max(first_digit / 1000, min(first_digit / 10, _USUAL_ROUNDING))
    steps = {row: max(row.amount.resolution, min(last_digit(row), coarsest)) for row in rows}
    return [Entry(row, row.amount.number, steps[row], row in said_sums, row in optional) for row in rows]


def last_digit(row: CostRow) -> float:
    """One unit of an amount's last digit that is not zero."""
    number = row.amount.number
    if not number.is_integer():
        return row.amount.resolution
    digits = f"{abs(number):.0f}"
    return 10.0 ** (len(digits) - len(digits.rstrip("0"))) if number else math.inf


def deductions_in(entries: Iterable[Entry]) -> float:
    """The most by which further rows could lower a running sum."""
    return math.fsum(abs(entry.added) for entry in entries if entry.added < 0 or entry.is_optional)


def fits(total: Entry, nearest_first: Iterable[Entry], deductions: float) -> Iterator[tuple[int, bool]]:
    """Each count of the nearest rows that add up to a total, and whether the optional ones had to be left out."""
    own_step = total.row.amount.resolution if total.says_it_is_a_sum else 0
    if total.says_it_is_a_sum and _SAID_TO_BE_ROUNDED.search(total.row.name):
        own_step = max(own_step, min(last_digit(total.row), abs(total.added) / 10))
    shown = added = optional = 0.0
    size = 0
    step = total.step
    for count, part in enumerate(nearest_first, 1):
        if not part.row.is_like(total.row):
            return
        shown += part.row.amount.number
        added += part.added
        optional += part.added if part.is_optional else 0
        size += part.size
        step = min(step, part.step)
        widest = tolerance(size, step, max(step, own_step)) + NOISE * abs(total.added)
        for left_out in dict.fromkeys((optional, 0.0)):
            # A total may be that of its subtotals as they are shown, or of the costs beneath them.
            fits_as_shown = abs(shown - left_out - total.added) < tolerance(count, step, max(step, own_step))
            if fits_as_shown or abs(added - left_out - total.added) < widest:
                yield count, bool(left_out)
        if min(shown, added) - total.added > widest + deductions:
            return


def sum_of(total: Entry, nearest_first: Sequence[Entry], is_without_optional: bool, is_on_top: bool) -> Entry:
    """A total together with the rows that add up to it."""
    parts = [part for part in nearest_first if not (part.is_optional and is_without_optional)]
    return replace(
        total,
        added=math.fsum(part.added for part in parts),
        step=min(entry.step for entry in (total, *parts)),
        size=sum(part.size for part in parts),
        parts=tuple(parts if is_on_top else reversed(parts)),
        is_on_top=is_on_top,
    )


def is_set_off(first: Entry, second: Entry) -> bool:
    """Whether a heading, a blank row or the edge of a table lies between two rows."""
    return first.row.run != second.row.run or first.row.table is not second.row.table


def with_said_sums(entries: list[Entry], sections_only: bool) -> list[Entry]:
    """The entries that are left once each row that says it is a sum has taken in its rows, from above or below.

    With `sections_only`, it takes them only if they are a whole section.
    """
    deductions = deductions_in(entries)
    while True:
        before = len(entries)
        for is_on_top in (False, True):
            passed: list[Entry] = []
            for entry in reversed(entries) if is_on_top else entries:
                if entry.lacks_its_rows:
                    entry = _take_rows(entry, passed, deductions, is_on_top, sections_only)
                passed.append(entry)
            entries = passed[::-1] if is_on_top else passed
        if len(entries) == before:
            return entries


def _take_rows(total: Entry, passed: list[Entry], deductions: float, is_on_top: bool, sections_only: bool) -> Entry:
    """Takes a total's rows off the end of those just passed. If several runs of them add up, it takes the longest."""

    def may_take(count: int) -> bool:
        if count == len(passed):
            return True
        furthest, beyond = passed[-count], passed[-count - 1]
        if beyond.lacks_its_rows:  # it may be a subtotal that has yet to take in these rows
            return is_on_top or not any(fits(beyond, passed[-count:], deductions))
        further = islice(reversed(passed), count, None)
        if sections_only and beyond.parts and not furthest.parts and any(fits(furthest, further, deductions)):
            return False  # it may be the sum of the subtotals before it, though no word says so
        # Nothing need mark the end of a section that has its subtotal on top.
        is_a_section = (is_on_top or is_set_off(furthest, beyond)) and not names_the_whole(total.row.name)
        return is_a_section or bool(furthest.parts or beyond.parts) or not sections_only

    nearest_first = takewhile(lambda part: not (sections_only and part.lacks_its_rows), reversed(passed))
    if found := [fit for fit in fits(total, nearest_first, deductions) if may_take(fit[0])]:
        count, is_without_optional = found[-1]
        return sum_of(total, [passed.pop() for _ in range(count)], is_without_optional, is_on_top)
    covered = [] if sections_only else _rows_covered(total, passed)
    if all(part.row.is_like(total.row) for part in covered):
        return total
    del passed[-len(covered) :]
    return replace(sum_of(total, covered, False, is_on_top), added=total.added, is_pending=True)


def _rows_covered(total: Entry, passed: list[Entry]) -> list[Entry]:
    """The rows that a total's words cover: its section, or for a last total everything since the one before."""
    is_whole = names_the_whole(total.row.name)
    covered: list[Entry] = []
    for part in reversed(passed):
        ends_the_section = part.parts or (covered and is_set_off(part, covered[-1]))
        if (
            part.lacks_its_rows
            or (part.parts and names_the_whole(part.row.name))
            or (ends_the_section and not is_whole)
        ):
            break
        covered.append(part)
    return covered
