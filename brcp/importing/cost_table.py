"""Turns a consultant's estimate into changes to a year or a facility, one stage after another."""

from collections.abc import Sequence
from pathlib import Path

from brcp.assumptions.overlay import REMOVE
from brcp.errors import InputError, bad_input, raise_any, shorten
from brcp.importing.blocks import Block
from brcp.importing.choosing import Request, blocks_of_one_sheet, whole_estimate
from brcp.importing.cost_names import CostNames, group_path_of
from brcp.importing.cost_rows import CostRow, quantity_of
from brcp.importing.estimate import Estimate, find_accounts, read_blocks, refuse_differences
from brcp.importing.matching import Matching, blank_items, hints_from, mark_yearly_costs
from brcp.importing.not_used import places_not_used, totals_not_used, warning_of
from brcp.importing.reconciliation import costs_of, counted_twice, reconciled, replaced_by_far
from brcp.importing.row_doubts import about_rows
from brcp.importing.scenario import Draft, Edit, applied
from brcp.importing.unapplied import about_tables, unapplied
from brcp.importing.whole_facility import facility_edits
from brcp.importing.whole_year import besides_the_plant, year_edits
from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.pricing.facility import FacilityModel
from brcp.reading.files import short_name
from brcp.spreadsheets.opening import Page, TableLimit, pages_of

MOST_ROWS = 10_000
_LIMIT = TableLimit(
    MOST_ROWS,
    100 * MOST_ROWS,
    f"is past the limit of {MOST_ROWS:,} rows, of 100 columns, for a table of costs. Add up its smaller items.",
)
_EXPECTED_NOTES = ("item-added", "form-replaced")


def pages_of_costs(path: Path) -> list[Page]:
    return pages_of(path, _LIMIT)


def estimate_draft(pages: list[Page], base: Calculation | FacilityModel, request: Request) -> Draft:
    """The changes that a whole estimate makes."""
    estimate = whole_estimate(pages, request)
    try:
        return _whole_draft(pages, base, request, estimate)
    except InputError:
        if all(table.block.amounts_at is None for table in estimate.tables):
            raise
    # A row that cannot become an item must not stop the total that was named.
    return _whole_draft(pages, base, request, whole_estimate(pages, request._replace(with_rows=False)))


def _whole_draft(pages: list[Page], base: Calculation | FacilityModel, request: Request, estimate: Estimate) -> Draft:
    file = pages[0].top.file.name
    kinds: dict[CostRow, str] = {row: account.kind for account in estimate.accounts for row in estimate.costs(account)}
    is_chosen = bool(request.sheet or request.ranges)
    unused = list(totals_not_used(pages, estimate, kinds, is_chosen))
    has_no_total = any(account.kind == "capital" and not account.total for account in estimate.accounts)
    if has_no_total and not is_chosen and any(total.kind == "capital" and total.area.is_a_cell for total in unused):
        raise bad_input(file, "table-layout", "more than one total could be the capital.")
    notes = []
    if isinstance(base, Calculation):
        edits, paths = year_edits(base, estimate)
        model, found = applied(base, edits, file)
        assert isinstance(model, Calculation)
        costs = costs_of(model)
        dollars = {row: costs[path] for row, path in paths.items()}
        replaced = {kind: [paths[row] for row in kinds if kinds[row] == kind] for kind in dict.fromkeys(kinds.values())}
        found += replaced_by_far(base, model, replaced, {edit.path: edit for edit in edits})
        if "capital" in replaced and (others := "; ".join(besides_the_plant(base))):
            name = short_name(base.files[0].name)
            notes.append(f"The estimate also replaces these costs of {name}, whether or not it has them: {others}.")
    else:
        edits, dollars = facility_edits(base, estimate)
        model, found = applied(base, edits, file)
    findings = [
        *about_tables(estimate),
        *about_rows(estimate, kinds, is_whole=True),
        *unapplied(estimate, edits, base),
        *(finding for finding in found if finding.code not in _EXPECTED_NOTES),
        *(warning_of(file, total) for total in unused),
    ]
    draft = Draft(base, edits, findings, notes, not_used=list(places_not_used(pages, estimate)), is_whole=True)
    return reconciled(draft, model, estimate, kinds, dollars)


def named_costs_draft(pages: list[Page], base: Calculation, request: Request, replace: Sequence[str]) -> Draft:
    """The changes that a table of some costs makes. The groups to `replace` lose the items that it lacks."""
    file = pages[0].top.file.name
    names = CostNames(base)
    blocks, findings = blocks_of_one_sheet(pages, request)
    estimate = read_blocks(_blocks_to_match(blocks, names), request.column)
    raise_any(blank_items([row for row in estimate.rows if not row.faults], names))
    mark_yearly_costs(estimate, names)
    raise_any(find_accounts(estimate, hints_from(names, estimate.rows), lambda row: names.items_named(row.name)))
    refuse_differences(estimate.accounts)
    matched = Matching(estimate, names)
    if not matched.edits:
        raise bad_input(file, "table-layout", "has no cost under its headings. Add a row for each.")
    groups = _groups_named(names, matched, replace)
    removals = matched.removals() | _dropped(names, matched, groups)
    edits = [*(edit for edit in matched.edits.values() if not _is_as_before(base, edit)), *removals.values()]
    model, found = applied(base, edits, file)
    assert isinstance(model, Calculation)

    kept = {path: names.labels[path] for path in names.left_out(matched.edits) if path not in removals}
    notes = [f"Not in the table, so kept as they were: {'; '.join(kept.values())}."] if kept else []
    kinds = {row: "fixed_om" if "fixed_om" in path.split(".")[:2] else "capital" for row, path in matched.paths.items()}
    is_chosen = bool(request.sheet) or any(finding.code == "several-sheets" for finding in findings)
    findings += [
        *about_tables(estimate),
        *about_rows(estimate, kinds, is_whole=False),
        *unapplied(estimate, list(matched.edits.values()), base),
        *(finding for finding in found if finding.code != "item-added"),
        *counted_twice(model, [matched.edits[path] for path in matched.added], kept),
        *replaced_by_far(base, model, matched.parts | _whole_groups(names, matched, groups), matched.edits),
        *(warning_of(file, total) for total in totals_not_used(pages, estimate, kinds, is_chosen)),
    ]
    costs = costs_of(model)
    dollars = {row: costs[path] if path in costs else model.figure(path).value for row, path in matched.paths.items()}
    draft = Draft(base, edits, findings, notes, not_used=list(places_not_used(pages, estimate)))
    flexible = {row for row, path in matched.paths.items() if path.startswith("flexible.")}
    return reconciled(draft, model, estimate, kinds, dollars, flexible)


def _blocks_to_match(blocks: list[Block], names: CostNames) -> list[Block]:
    """The first table with the usual headings, and any other that is of yearly costs or names one of our items."""
    first = next((block for block in blocks if block.has_usual_headings), blocks[0])

    def names_an_item(block: Block) -> bool:
        return any(
            names.items_named(text) or names.group_named(text) for row in block.figures for text in row.cells.values()
        )

    tables = {
        block.table for block in blocks if block.holds_money and (block.kind == "fixed_om" or names_an_item(block))
    }
    return [block for block in blocks if block.table in (first.table, *tables)]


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
    """The paths of the table's items, for each group that they replace as a whole."""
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
