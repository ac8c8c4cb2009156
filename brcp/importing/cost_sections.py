"""Works out the shape of a table of costs: which rows head sections, which are totals, and which are costs."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import takewhile
from typing import NamedTuple

from brcp.errors import Fault, Refusal, note_in, raise_any, warning_in
from brcp.importing.cost_names import CostNames, is_total, without_total
from brcp.importing.cost_rows import CostRow

_A_PART_OF_THE_ROW_ABOVE = re.compile(r"\W*(?:of which|including|incl\.)\s", re.IGNORECASE)
_MOST_PARTS = 200


@dataclass(eq=False)
class TableSection:
    """A heading with the rows under it. It `is_numbered` if reference numbers say how far it runs."""

    heading: CostRow
    name: str
    is_numbered: bool = False
    parent: "TableSection | None" = None
    rows: list[CostRow] = field(default_factory=list)


class Outline(NamedTuple):
    """The rows that have amounts, each with any section that it is in. `sums` has the lines of those that head one."""

    rows: list[tuple[CostRow, TableSection | None]]
    sums: set[int]
    notes: list[CostRow]


class RowKind(Enum):
    HEADING = auto()  # it has no amount
    SUM_ON_TOP = auto()
    TOTAL = auto()
    COST = auto()


def outline_of(rows: list[CostRow], names: CostNames, findings: list[Fault]) -> Outline:
    last = max((place for place, row in enumerate(rows) if row.text), default=-1)
    body = _without_breakdowns(rows[: last + 1], names, findings)
    kinds = [kind_of(row, body[at + 1 : at + _MOST_PARTS], names, findings) for at, row in enumerate(body)]
    faults = [_no_amount(row) for row in rows[last + 1 :] if names.items_named(row.name)]
    raise_any([*faults, *_blank_amounts(body, names, findings)])
    sums = {row.line for row, kind in zip(body, kinds, strict=True) if kind is RowKind.SUM_ON_TOP}
    return Outline(nested(body, kinds, names), sums, rows[last + 1 :])


def kind_of(row: CostRow, after: list[CostRow], names: CostNames, findings: list[Fault]) -> RowKind:
    """Classifies a row by its own words and the rows that follow it."""
    if not row.text:
        return RowKind.HEADING
    if _is_numbered(row, after) or _heads_its_parts(row, after, names, findings):
        return RowKind.SUM_ON_TOP
    return RowKind.TOTAL if is_total(row.name) else RowKind.COST


def nested(rows: list[CostRow], kinds: list[RowKind], names: CostNames) -> list[tuple[CostRow, TableSection | None]]:
    """Each row that has an amount, with the innermost section that it is in."""
    placed = []
    sections: list[TableSection] = []  # those that are open, with the innermost last
    by_group: dict[str, TableSection] = {}
    for place, (row, kind) in enumerate(zip(rows, kinds, strict=True)):
        is_heading = kind in (RowKind.HEADING, RowKind.SUM_ON_TOP)
        while sections and _ends_at(sections[-1], row, is_heading or _follows_a_gap(rows, place)):
            sections.pop()
        section = sections[-1] if sections else None
        if row.group and not is_heading and not names.group_named(row.group):
            section = by_group.setdefault(row.group.casefold(), TableSection(row, row.group))
        if row.text:
            placed.append((row, section))
        if is_heading:
            sections.append(TableSection(row, row.name, _is_numbered(row, rows[place + 1 : place + 2]), section))
        elif section and kind is RowKind.COST:
            section.rows.append(row)
        elif section and sections and section.rows and not section.is_numbered:
            sections.pop()
    return placed


def _is_numbered(row: CostRow, after: list[CostRow]) -> bool:
    return bool(after) and after[0].is_part_of(row)


def _follows_a_gap(rows: list[CostRow], place: int) -> bool:
    return place > 0 and rows[place].line > rows[place - 1].line + 1


def _blank_amounts(rows: list[CostRow], names: CostNames, findings: list[Fault]) -> Iterator[Fault]:
    """Refuses each of our items that has no amount and heads no section. Any other such row gets a warning."""
    blanks = [place for place, row in enumerate(rows) if not row.text]
    for place in blanks:
        row, after = rows[place], rows[place + 1 : place + 3]
        is_set_off = len(blanks) > 1 or not place or _follows_a_gap(rows, place) or is_total(rows[place - 1].name)
        has_parts = len(after) > 1 and all(_is_unknown(each, names) and not each.group for each in after)
        may_be_a_heading = is_set_off or has_parts or _is_numbered(row, after)
        if names.items_named(row.name) and not (may_be_a_heading and _may_be_made_of(row, after[0], names)):
            yield _no_amount(row)
        elif is_total(after[0].name) and not names.is_sum(row.name):
            findings.append(row.spot.finding(warning_in("", "no-value", "has no amount, so it is not counted.")))


def _no_amount(row: CostRow) -> Fault:
    return row.refusal(Refusal("no-value", "has no amount. Fill it in, or delete the row to keep the cost as it is."))


def _ends_at(section: TableSection, row: CostRow, is_a_break: bool) -> bool:
    if section.is_numbered:
        return not row.is_part_of(section.heading) if row.reference else is_a_break or is_total(row.name)
    is_next_in_number = bool(section.heading.reference) and _are_siblings(section.heading.reference, row.reference)
    return is_next_in_number or (is_a_break and (bool(section.rows) or section.heading.line < row.line - 2))


def _are_siblings(first: str, second: str) -> bool:
    """Whether two reference numbers differ only in their last part, as 2.2 and 2.3 do."""
    return "." in first and first.rpartition(".")[0] == second.rpartition(".")[0]


def _may_be_made_of(heading: CostRow, first: CostRow, names: CostNames) -> bool:
    """Whether one of our items heads a section. It does not if another of our items, or a total, comes next."""
    return not is_total(first.name) and names.items_named(first.name) in ([], names.items_named(heading.name))


def _is_unknown(row: CostRow, names: CostNames) -> bool:
    return bool(row.text and row.name) and not (
        names.items_named(row.name) or is_total(row.name) or names.is_sum(row.name)
    )


def _parts_of(whole: CostRow, nearest: Iterable[CostRow]) -> list[CostRow]:
    """The nearest rows that add up to a row's amount. Two round numbers may do so by chance, so they do not count."""
    amount = whole.amount
    parts = []
    number = 0.0
    slack = 0.0
    is_round = len(f"{amount.number:.0f}".rstrip("0")) < 3
    for row in takewhile(lambda each: bool(each.text) and each.amount.unit is amount.unit, nearest):
        parts.append(row)
        number, slack = number + row.amount.number, slack + row.amount.resolution / 2
        is_enough = len(parts) > 2 or (len(parts) == 2 and not (is_round and row.group))
        if is_enough and amount.number > 0 and abs(number - amount.number) <= min(slack, 1e-4 * amount.number):
            return parts
    return []


def _heads_its_parts(row: CostRow, after: list[CostRow], names: CostNames, findings: list[Fault]) -> bool:
    """Whether a row that matches no item is the sum of the rows below it."""
    if not _is_unknown(row, names) or not _parts_of(row, takewhile(lambda each: not is_total(each.name), after)):
        return False
    if names.group_named(row.group):
        message = "is the sum of the rows below it, and is counted as well. If it is their total, call it Subtotal."
    else:
        message = "is the sum of the rows below it, so it is taken as their total. If it is a cost, give its group."
    findings.append(row.spot.finding(warning_in("", "counted-twice", message)))
    return not names.group_named(row.group)


def _without_breakdowns(rows: list[CostRow], names: CostNames, findings: list[Fault]) -> list[CostRow]:
    """Leaves out the rows that only break down the amount of one of our items, whether above it or below."""
    left_out: set[int] = set()
    renamed = list(rows)
    for place, row in enumerate(rows):
        name = without_total(row.name)
        if row.text and _A_PART_OF_THE_ROW_ABOVE.match(row.name):
            left_out.add(row.line)
            findings.append(
                row.spot.finding(note_in("", "rows-passed-over", "is part of the row above, so it is not counted."))
            )
        if (
            not row.text
            or not names.items_named(name)
            or any(each.is_part_of(row) for each in rows[place + 1 : place + 2])
        ):
            continue
        for nearest in (rows[max(0, place - _MOST_PARTS) : place][::-1], rows[place + 1 : place + _MOST_PARTS]):
            parts = _parts_of(row, takewhile(lambda each: _is_unknown(each, names), nearest))
            has_own_heading = any(not each.text and names.items_named(each.name) for each in nearest[len(parts) :][:1])
            if parts and not (is_total(row.name) and (has_own_heading or parts[0].group)):
                lines = sorted(each.line for each in parts)
                message = f"is the sum of rows {lines[0]} to {lines[-1]}, so they are taken as its parts and not added."
                findings.append(row.spot.finding(warning_in("", "rows-passed-over", message)))
                left_out.update(lines)
                renamed[place] = row._replace(name=name)
                break
    return [row for row in renamed if row.line not in left_out]
