"""Works out the shape of a table of costs: which rows head sections, which are totals, and which are costs."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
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


def outline_of(rows: list[CostRow], names: CostNames, findings: list[Fault]) -> Outline:
    last = max((place for place, row in enumerate(rows) if row.text), default=-1)
    faults = [_no_amount(row) for row in rows[last + 1 :] if names.items_named(row.name)]
    body = _without_breakdowns(rows[: last + 1], names, findings)
    outline = Outline([], set(), rows[last + 1 :])
    has_several_headings = sum(not row.text for row in body) > 1
    sections: list[TableSection] = []  # those that are open, with the innermost last
    by_group: dict[str, TableSection] = {}
    for place, row in enumerate(body):
        before = body[place - 1] if place else None
        after = body[place + 1 : place + _MOST_PARTS]
        is_numbered = bool(after) and after[0].is_part_of(row)
        is_heading = not row.text or is_numbered or _heads_its_parts(row, after, names, findings)
        follows_a_gap = before is not None and row.line > before.line + 1
        while sections and _ends_at(sections[-1], row, is_heading or follows_a_gap):
            sections.pop()
        section = sections[-1] if sections else None
        if row.text:
            if row.group and not is_heading and not names.group_named(row.group):
                section = by_group.setdefault(row.group.casefold(), TableSection(row, row.group))
            outline.rows.append((row, section))
        if is_heading:
            stands_apart = is_numbered or has_several_headings or follows_a_gap or not before or is_total(before.name)
            has_parts = len(after) > 1 and all(_is_unknown(each, names) and not each.group for each in after[:2])
            if row.text:
                outline.sums.add(row.line)
            elif names.items_named(row.name) and not (
                (stands_apart or has_parts) and _may_be_made_of(row, after[0], names)
            ):
                faults.append(_no_amount(row))
            elif is_total(after[0].name) and not names.is_sum(row.name):
                findings.append(row.spot.finding(warning_in("", "no-value", "has no amount, so it is not counted.")))
            sections.append(TableSection(row, row.name, is_numbered, section))
        elif section and is_total(row.name):
            if sections and section.rows and not section.is_numbered:
                sections.pop()
        elif section:
            section.rows.append(row)
    raise_any(faults)
    return outline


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
