"""Turns a consultant's table of costs into changes to a year's items."""

from collections.abc import Sequence
from pathlib import Path

from brcp.assumptions.overlay import REMOVE
from brcp.errors import Fault, bad_input, shorten
from brcp.importing.cost_columns import CostColumns, cost_columns, fitness
from brcp.importing.cost_names import CostNames, group_path_of
from brcp.importing.cost_rows import cost_rows, quantity_of
from brcp.importing.cost_sections import Outline, outline_of
from brcp.importing.matching import LEFT_OUT, Matching
from brcp.importing.reconciliation import counted_twice, reconciled, replaced_by_far
from brcp.importing.scenario import Draft, Edit, applied
from brcp.importing.totals import checked_totals
from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.spreadsheets.accounting import (
    asides_not_applied,
    out_of_sight,
    places_in,
    units_not_applied,
    words_not_applied,
)
from brcp.spreadsheets.opening import TableLimit, choose_sheet

MOST_ROWS = 10_000
_LIMIT = TableLimit(
    MOST_ROWS,
    100 * MOST_ROWS,
    f"is past the limit of {MOST_ROWS:,} rows, of 100 columns, for a table of costs. Add up its smaller items.",
)


def cost_draft(
    path: Path, sheet_name: str | None, base: Model | None, column: str | None, replace: Sequence[str]
) -> Draft:
    """The changes that a table makes to a year. The groups to `replace` lose the items that the table lacks."""
    sheet, findings, _ = choose_sheet(path, sheet_name, fitness, _LIMIT)
    table = cost_columns(sheet, column)
    if not isinstance(base, Calculation):
        message = "is a table of costs. Name the year that it changes with --base."
        raise bad_input(sheet.file.name, "missing-key", message)
    names = CostNames(base)
    outline = outline_of(cost_rows(table), names, table.findings)
    matched = Matching(table, names, outline)
    if not matched.edits:
        raise bad_input(sheet.file.name, "table-layout", "has no cost under its headings. Add a row for each.")
    groups = _groups_named(names, matched, replace)
    removals = matched.removals() | _dropped(names, matched, groups)
    edits = [*(each for each in matched.edits.values() if not _is_as_before(base, each)), *removals.values()]
    model, found = applied(base, edits, sheet.file.name)
    assert isinstance(model, Calculation)
    notes = checked_totals(matched.lines, model)
    kept = [each for each in names.left_out(matched.edits) if each not in removals]
    if kept:
        notes.append(f"Not in the table, so kept as they were: {'; '.join(names.labels[each] for each in kept)}.")
    added = [matched.edits[each] for each in matched.added]
    findings += [
        *table.findings,
        *_unapplied(table, outline, matched, base),
        *(each for each in found if each.code != "item-added"),
        *counted_twice(model, added, {each: names.labels[each] for each in kept}),
        *replaced_by_far(base, model, matched.parts | _whole_groups(names, matched, groups), matched.edits),
    ]
    return Draft(base, edits, findings, notes, reconciled(model, matched.edits))


def _unapplied(table: CostColumns, outline: Outline, matched: Matching, base: Calculation) -> list[Fault]:
    """Warnings for all that the sheet says, or hides, and that is not applied."""
    sheet = table.sheet
    amounts = table.amounts
    counted = [each.spot.row for each in matched.edits.values() if each.spot]
    passed_over = {each.spot.row.line for each in matched.lines if each.path in ("", LEFT_OUT)}
    has_gst_row = any(each.path == LEFT_OUT for each in matched.lines)
    worded = [row for row in table.rows if not (has_gst_row and row.line in passed_over)]
    are_dated = all("as_at" in each.value or "rate" in each.value for each in matched.edits.values())
    dollar_year = base.assumptions.procedure.capital_day.in_cycle(base.year).year
    findings = list(words_not_applied(sheet, [*table.wording, *places_in(worded)], dollar_year, are_dated))
    for row, position in places_in(each.spot.row for each in outline.notes):
        findings += units_not_applied(sheet, row, position, amounts.suffix)
    findings += asides_not_applied(sheet, amounts.suffix, dollar_year)
    findings += out_of_sight(sheet, counted, [amounts])
    return findings


def _groups_named(names: CostNames, matched: Matching, replace: Sequence[str]) -> list[str]:
    for name in replace:
        if not names.group_named(name):
            raise bad_input("--replace", "unknown-name", f'"{shorten(name)}" is not a group. {names.groups_offered}')
        if names.group_named(name) not in map(group_path_of, matched.edits):
            message = f"the table has no cost in {shorten(name)} to take the place of the old ones. Add a row for it."
            raise bad_input("--replace", "unknown-name", message)
    return [names.group_named(name) for name in replace]


def _dropped(names: CostNames, matched: Matching, groups: list[str]) -> dict[str, Edit]:
    """Removes the items of some groups that the table lacks."""
    dropped = [path for path in names.left_out(matched.edits) if group_path_of(path) in groups]
    return {path: Edit(path, REMOVE, option="--replace") for path in dropped if path not in matched.parts}


def _whole_groups(names: CostNames, matched: Matching, replaced: list[str]) -> dict[str, list[str]]:
    """The groups that the table's items take the place of, with those items."""
    single_amounts = names.labels.keys() & map(group_path_of, matched.edits)
    whole = {*replaced, *single_amounts}
    items = {group: [path for path in matched.edits if path.startswith(f"{group}.")] for group in sorted(whole)}
    return {group: paths for group, paths in items.items() if paths}


def _is_as_before(base: Model, edit: Edit) -> bool:
    """Whether a row gives an item the value that it has. One with a date, old or new, is always a change."""
    assert isinstance(edit.value, dict)
    figure = base.input_at(edit.path)
    item = base.layer.tree.descend(edit.path)
    if not figure or "as_at" in edit.value or "escalate" in edit.value or (item and item.child("as_at")):
        return False
    read = quantity_of(edit.value.get("amount") or edit.value["rate"])
    return (figure.value, figure.unit.yearly, figure.currency) == (read.number, read.unit.yearly, read.currency)
