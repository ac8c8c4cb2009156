"""Finds the rows that are sums though no word says so, and passes over those that equal their neighbours by chance.

The thresholds are our conventions. With them, fewer than one in a hundred plain lists has a cost taken for a sum.
"""

from collections.abc import Callable, Iterator
from itertools import pairwise, takewhile
from typing import NamedTuple

from brcp.importing.sums import NOISE, Entry, deductions_in, fits, is_set_off, last_digit, sum_of, with_said_sums

_MOST_PARTS = 200  # unless the sum is a table's first or last row
_STEPS_OF_THREE_DIGITS = 100
_STEPS_FOR_EACH_ROW = 200  # a longer table has more chances to agree by accident


class Equality(NamedTuple):
    """A row whose amount equals the sum of a number of `rows` beside it. `total` is that row, taken as their sum.

    It `is_a_section` if they end where a section does. It starts or ends alone if a gap sets it off on that side.
    """

    total: Entry
    rows: int
    is_a_section: bool
    starts_alone: bool
    ends_alone: bool

    @property
    def stands_alone(self) -> bool:
        return self.starts_alone and self.ends_alone


def _is_exact(total: Entry) -> bool:
    shown = sum(part.row.amount.number for part in total.parts)
    return abs(shown - total.row.amount.number) <= NOISE * abs(shown)


def _steps(total: Entry) -> float:
    """Counts the steps of rounding in a sum. The more it has, the less likely it is to equal its rows by chance."""
    if _is_exact(total):
        return total.added / min(last_digit(entry.row) for entry in (total, *total.parts))
    return total.added / ((len(total.parts) + 1) * total.step)


def _is_close(total: Entry) -> bool:
    """Whether a row is the sum of several others exactly, or to within 1%."""
    return total.size > 1 and (_is_exact(total) or _steps(total) >= _STEPS_OF_THREE_DIGITS)


def _has_three_digits(total: Entry) -> bool:
    return total.added >= _STEPS_OF_THREE_DIGITS * total.step


def find_sums(entries: list[Entry], may_be_a_sum: Callable[[Entry], bool]) -> list[Entry]:
    """Puts the rows of every sum under it. `may_be_a_sum` can rule out a sum that no word marks."""
    entries = with_said_sums(entries, sections_only=True)
    for is_on_top in (False, True):
        entries = _with_silent_subtotals(entries, is_on_top)

    def is_no_chance(equality: Equality) -> bool:
        """Whether a sum is unlikely to be chance. Lists often open with their largest cost, but seldom end on it."""
        total = equality.total
        is_under_a_section = equality.is_a_section and not total.is_on_top
        if equality.stands_alone:
            ends_a_list = is_under_a_section and total.size > 1 and _has_three_digits(total)
            return (_is_close(total) or ends_a_list) and may_be_a_sum(total)
        least = _STEPS_OF_THREE_DIGITS if is_under_a_section else _STEPS_FOR_EACH_ROW * len(entries)
        return _is_close(total) and _steps(total) >= least and may_be_a_sum(total)

    while True:
        before = len(entries)
        entries = _gathered(_gathered(entries, False, is_no_chance), True, is_no_chance)
        entries = with_said_sums(entries, sections_only=len(entries) < before)
        if len(entries) == before:
            return entries


def chance_sums(entries: list[Entry]) -> list[Entry]:
    """Finds the costs that equal the sum of their neighbours, so that a warning can name them."""
    costs = set(entries)
    has_silent_sums = any(map(_is_silent, entries))

    def is_striking(equality: Equality) -> bool:
        may_be_a_section = has_silent_sums and equality.rows == 1
        return (
            _is_close(equality.total) or may_be_a_section or (equality.ends_alone and _has_three_digits(equality.total))
        )

    sums = (entry for is_on_top in (False, True) for entry in _gathered(entries, is_on_top, is_striking))
    return [entry for entry in sums if entry not in costs]


def is_nearly_the_rest(entries: list[Entry]) -> bool:
    """Whether a table's last cost is within a tenth of the sum of three or more above it, as a wrong total would be."""
    *others, last = entries
    rest = sum(entry.added for entry in others)
    return sum(entry.size for entry in others) > 2 and not last.parts and abs(last.added - rest) < rest / 10


def _with_silent_subtotals(entries: list[Entry], is_on_top: bool) -> list[Entry]:
    """Puts rows under the subtotals that no word marks, if the table is laid out with such subtotals.

    It is if the table or a section opens with two of them, or if a total adds up two or more.
    """
    gathered = _gathered(entries, is_on_top, lambda equality: equality.is_a_section or _is_close(equality.total))
    starts = [0, *(place for place, pair in enumerate(pairwise(gathered), 1) if is_set_off(*pair))]
    openings = [list(takewhile(_is_silent, gathered[start : start + _MOST_PARTS])) for start in starts]
    borne_out = {entry.row for opening in openings if sum(map(_is_close, opening)) > 1 for entry in opening}

    def is_a_total(equality: Equality) -> bool:
        return _is_close(equality.total) and equality.total.size > equality.rows

    while len(nested := _gathered(_gathered(gathered, False, is_a_total), True, is_a_total)) < len(gathered):
        gathered = nested
    sums = {}
    for root in with_said_sums(gathered, sections_only=True):
        subtotals = [
            entry for entry in root.walk() if entry.parts and entry.is_on_top == is_on_top and entry is not root
        ]
        if len(subtotals) > 1 and any(_is_close(entry) or _has_three_digits(entry) for entry in subtotals):
            sums[root.row] = root
        else:
            sums |= {entry.row: entry for entry in root.walk() if entry.row in borne_out}
    taken_in = {entry.row for total in sums.values() for part in total.parts for entry in part.walk()}
    return [sums.get(entry.row, entry) for entry in entries if entry.row not in taken_in]


def _is_silent(entry: Entry) -> bool:
    return bool(entry.parts) and not entry.says_it_is_a_sum


def _gathered(entries: list[Entry], is_on_top: bool, accepts: Callable[[Equality], bool]) -> list[Entry]:
    """Puts rows under each sum that `accepts` allows. It makes one pass, in which a sum comes before its rows."""
    ordered = entries if is_on_top else entries[::-1]
    deductions = deductions_in(entries)
    gathered: list[Entry] = []
    place = 0
    while place < len(ordered):
        follows_a_sum = any(map(_is_silent, gathered[-1:]))
        accepted = filter(accepts, _equalities(ordered, place, is_on_top, deductions, follows_a_sum))
        equality = min(accepted, key=lambda equality: not _is_exact(equality.total), default=None)
        gathered.append(equality.total if equality else ordered[place])
        place += 1 + equality.rows if equality else 1
    return gathered if is_on_top else gathered[::-1]


def _sums_at(ordered: list[Entry], place: int, is_on_top: bool, deductions: float) -> Iterator[tuple[Entry, int]]:
    """Each way in which the row at a place could be the sum of the rows after it, with the number of those rows."""
    entry = ordered[place]
    if not (entry.parts or entry.says_it_is_a_sum or entry.is_optional) and entry.added > 0:
        following = ordered[place + 1 : place + 1 + _MOST_PARTS if place else None]
        costs = takewhile(lambda part: not part.lacks_its_rows, following)
        for count, is_without_optional in fits(entry, costs, deductions):
            yield sum_of(entry, following[:count], is_without_optional, is_on_top), count


def _equalities(
    ordered: list[Entry], place: int, is_on_top: bool, deductions: float, follows_a_sum: bool
) -> Iterator[Equality]:
    for total, count in _sums_at(ordered, place, is_on_top, deductions):
        end = place + 1 + count
        ends_alone = end == len(ordered) or is_set_off(ordered[end - 1], ordered[end])
        inner = [subtotal for subtotal, _ in _sums_at(ordered, end - 1, is_on_top, deductions)]
        if ends_alone:  # across a gap, only a long agreement is no chance
            inner = [subtotal for subtotal in inner if _steps(subtotal) >= _STEPS_FOR_EACH_ROW * len(ordered)]
        if any(_is_exact(subtotal) or _is_close(subtotal) for subtotal in inner):
            continue  # its furthest row is a subtotal, which must first take in its own rows
        is_a_section = (
            ends_alone
            or (follows_a_sum and is_on_top and count == 1)
            or any(edge.parts or edge.says_it_is_a_sum for edge in ordered[end - 1 : end + 1])
            or any(_sums_at(ordered, end, is_on_top, deductions))
        )
        is_beside = bool(ordered[place + 1].parts) or not is_set_off(total, ordered[place + 1])
        starts_alone = not place or is_set_off(ordered[place - 1], total)
        yield Equality(total, count, is_a_section and is_beside, starts_alone, ends_alone)
