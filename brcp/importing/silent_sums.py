"""Finds the rows that are sums though no word says so, and passes over those that equal their neighbours by chance.

The thresholds are our conventions. With them, fewer than one in a hundred plain lists has a cost taken for a sum.
"""

from collections.abc import Callable, Iterator
from itertools import takewhile
from typing import NamedTuple

from brcp.importing.sums import NOISE, Entry, deductions_in, fits, is_set_off, last_digit, sum_of, with_said_sums

_MOST_PARTS = 200  # unless the sum is a table's first or last row
_STEPS_OF_THREE_DIGITS = 100
_STEPS_OF_FOUR_DIGITS = 1000
_STEPS_FOR_EACH_ROW = 200  # a longer table has more chances to agree by accident


class Equality(NamedTuple):
    """A row whose amount equals the sum of some rows beside it. They and it stand from `start` up to `stop`."""

    total: Entry
    start: int
    stop: int
    starts_a_section: bool = False
    ends_a_section: bool = False

    @property
    def is_of_several(self) -> bool:
        return sum(part.size for part in self.total.parts if part.added) > 1

    @property
    def is_exact(self) -> bool:
        shown = sum(part.row.amount.number for part in self.total.parts)
        return abs(shown - self.total.row.amount.number) <= NOISE * abs(shown)

    @property
    def steps(self) -> float:
        """The steps of rounding in the sum. The more it has, the less likely it is to equal its rows by chance."""
        if self.is_exact:
            return self.total.added / min(last_digit(entry.row) for entry in (self.total, *self.total.parts))
        return self.total.added / ((self.stop - self.start) * self.total.step)

    @property
    def is_close(self) -> bool:
        """Whether the row is the sum of several others exactly, or to within 1%."""
        return self.is_of_several and (self.is_exact or self.steps >= _STEPS_OF_THREE_DIGITS)

    @property
    def is_a_long_section(self) -> bool:
        """Whether the row has three digits, and equals several rows that start a section."""
        has_three_digits = self.total.added >= _STEPS_OF_THREE_DIGITS * self.total.step
        return self.starts_a_section and has_three_digits and self.is_of_several

    @property
    def is_striking(self) -> bool:
        """Whether a user should be told of it, if the row is counted as a cost."""
        return self.is_close or (self.is_a_long_section and (self.ends_a_section or not self.total.is_on_top))


def find_sums(entries: list[Entry], may_be_a_sum: Callable[[Entry], bool]) -> list[Entry]:
    """Puts the rows of every sum under it. `may_be_a_sum` can rule out a lone sum that no word marks."""
    while True:
        before = len(entries)
        entries = with_said_sums(entries, sections_only=True)
        sides = [_no_chance(entries, is_on_top, may_be_a_sum) for is_on_top in (False, True)]
        sums = max(filter(None, sides), key=lambda side: (_weight(side), -side[0].start), default=None)
        entries = _gathered(entries, sums) if sums else with_said_sums(entries, sections_only=False)
        if len(entries) == before:
            return entries


def _weight(found: list[Equality]) -> float:
    """Counts the sums of several rows that start a section. One that is not close counts as a half."""
    sections = (equality for equality in found if equality.starts_a_section and equality.is_of_several)
    return sum(1 if equality.is_close else 0.5 for equality in sections)


def _no_chance(entries: list[Entry], is_on_top: bool, may_be_a_sum: Callable[[Entry], bool]) -> list[Equality]:
    """The equalities on one side of their rows, if the table is built of them, or else those that are sure alone.

    It is built of them if they weigh two, or weigh one and are complete.
    """
    found = list(equalities(entries, is_on_top))
    weight = _weight(found)
    if found[1:] and (weight >= 2 or (weight >= 1 and _are_complete(entries, found))):
        return found
    return [equality for equality in found if _is_sure(equality, len(entries)) and may_be_a_sum(equality.total)]


def _are_complete(entries: list[Entry], found: list[Equality]) -> bool:
    """Whether some equalities cover their table, or a total adds up two of them."""
    gathered = _gathered(entries, found)
    subtotals = {equality.total for equality in found}
    totals = with_said_sums(_gathered(gathered, list(equalities(gathered, False))), sections_only=True)
    return len(gathered) == len(found) or any(len(subtotals.intersection(total.walk())) > 1 for total in totals)


def _is_sure(equality: Equality, rows: int) -> bool:
    """Whether one equality is unlikely to be chance. Lists often open with their largest cost, but seldom end on it."""
    is_under_a_section = equality.is_a_long_section and not equality.total.is_on_top
    if equality.starts_a_section and equality.ends_a_section:
        return equality.is_close or is_under_a_section
    chances = rows if equality.start else rows / 3  # the top of a table is a likelier place for a sum
    least = _STEPS_OF_THREE_DIGITS if is_under_a_section else _STEPS_FOR_EACH_ROW * chances
    return equality.is_close and equality.steps >= least


def equalities(entries: list[Entry], is_on_top: bool) -> Iterator[Equality]:
    """Finds the rows that equal their neighbours, from the top down. None of them overlap."""
    edges = {0, len(entries)} | {at for at in range(1, len(entries)) if is_set_off(entries[at - 1], entries[at])}
    starts = edges | {at for at, entry in enumerate(entries, 1) if entry.parts or entry.says_it_is_a_sum}
    ends = edges | {at for at, entry in enumerate(entries) if entry.says_it_is_a_sum and not is_on_top}
    stop = 0
    for equality in sorted(_all_equalities(entries, is_on_top), key=_preference):
        starts_a_section = equality.start in starts or (equality.is_close and equality.steps >= _STEPS_OF_FOUR_DIGITS)
        if equality.start >= stop and (starts_a_section or equality.is_close):
            stop = equality.stop
            starts |= {stop} if starts_a_section else set()
            yield equality._replace(starts_a_section=starts_a_section, ends_a_section=stop in ends)


def _preference(equality: Equality) -> tuple[int, bool, bool, int]:
    """Orders equalities by their start. The longest close one is best, but a long rough one may well be chance."""
    length = -equality.stop if equality.is_close else equality.stop
    return equality.start, not equality.is_close, not equality.is_of_several, length


def _all_equalities(entries: list[Entry], is_on_top: bool) -> Iterator[Equality]:
    deductions = deductions_in(entries)
    for place, entry in enumerate(entries):
        if entry.added > 0 and not (entry.parts or entry.says_it_is_a_sum or entry.is_optional):
            most = _MOST_PARTS if 0 < place < len(entries) - 1 else len(entries)
            beside = entries[place + 1 : place + 1 + most] if is_on_top else entries[max(0, place - most) : place][::-1]
            costs = takewhile(lambda part: not part.lacks_its_rows, beside)
            for count, is_without_optional in fits(entry, costs, deductions):
                start = place if is_on_top else place - count
                yield Equality(sum_of(entry, beside[:count], is_without_optional, is_on_top), start, start + count + 1)


def _gathered(entries: list[Entry], sums: list[Equality]) -> list[Entry]:
    gathered = list(entries)
    for equality in reversed(sums):
        gathered[equality.start : equality.stop] = [equality.total]
    return gathered
