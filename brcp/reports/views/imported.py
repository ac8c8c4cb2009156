"""What an import changed, and what that does to the price."""

from collections.abc import Iterator
from typing import Any

from brcp.assumptions.overlay import REMOVE
from brcp.errors import shorten
from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.importing.scenario import Draft, Edit, Reconciliation, TableCheck
from brcp.modelling.model import Model
from brcp.pricing.facility import FacilityModel
from brcp.reading.files import short_name
from brcp.reports.document import Document, Number, Row, Table
from brcp.reports.views import studied
from brcp.reports.views.description import describe
from brcp.reports.views.side_by_side import input_cells
from brcp.reports.views.standing import added_items
from brcp.reports.wording import dollars, figure_in_words

_FATES = {"capital": "capital", "fixed_om": "fixed O&M", "subtotal": "subtotal", "left_out": "left out"}
_MOST_ROWS_SHOWN = 40
_FIRST_ROWS = 10


def _sides(draft: Draft, model: Model) -> Iterator[tuple[Edit, Figure | None, Figure | None]]:
    for change in draft.changes:
        yield (
            change,
            draft.base.input_at(change.path) or draft.base.figures.get(change.path),
            model.input_at(change.path),
        )


def _cell(change: Edit) -> str:
    return change.spot.sheet.address(change.spot.row, change.spot.column.position) if change.spot else change.option


def imported_document(draft: Draft, model: Model) -> Document:
    about = describe(model)
    base_name = short_name(draft.base.files[0].name)
    rows = []
    for change, old, new in _sides(draft, model):
        label = next((figure.label for figure in (new, old) if figure), change.path)
        if change.value == REMOVE:
            rows.append(Row(f"{label} (removed)", [*input_cells([old, None]), _cell(change)], change.path))
        else:
            rows.append(Row(label, [*input_cells([old, new or str(change.value)]), _cell(change)], change.path))
    was, now = (studied.in_words(case, case.rounded_headline.value) for case in (draft.base, model))
    unit = model.headline.unit.symbol.removeprefix("$") if model.headline.unit.is_money else ""
    lead = [f"{studied.name_of(model)}: {now}{unit}, where {base_name} gives {was}"]
    changes = [Table("changes", "What changed", ["Was", "Now", "Cell"], rows)] if rows else []
    lead += [*_reconciled_in_words(draft, base_name), *_growth_kept(draft, base_name)]
    if not rows:
        lead.append("No value differs.")
    notes = list(draft.notes)
    if draft.not_used:
        notes.append(f"Numbers that were not used: {'; '.join(draft.not_used)}.")
    counted = [_rows_table(draft)] if draft.rows else []
    # Every row of a whole estimate is a new item, and the table of rows lists them.
    standing = [line for line in about.standing if not (draft.is_whole and line in added_items(model))]
    document = Document(about.heading, [*lead, *standing], [*counted, *changes], [*notes, *about.footnotes])
    # In a whole estimate every row is a change, and so is every old item.
    is_short = len(rows) <= _MOST_ROWS_SHOWN and not draft.is_whole
    brief = [*map(_shortened, counted), *(changes if is_short or not counted else [])]
    return document._replace(brief=document._replace(tables=brief))


def _reconciled_in_words(draft: Draft, base_name: str) -> Iterator[str]:
    """Says how much capital and fixed O&M came from the table and from the base, and checks the table's totals."""
    capital = draft.reconciliation
    if not capital or not capital.fixed_om:
        return
    for kind, noun, sums, per in (
        ("capital", "Capital before financing", capital, ""),
        ("fixed_om", "Fixed O&M", capital.fixed_om, " a year"),
    ):
        check = draft.checks[kind]
        start = f"{noun} is {dollars(sums.total)}{per}"
        if not check.rows:
            yield f"{start}, all kept from {base_name}, as none was read from the table."
            continue
        if sums.kept:
            start += f": {dollars(sums.table)} from the table, and {dollars(sums.kept)} kept from {base_name}"
        if sums.stated is None:
            source = "" if sums.kept else ", all from the table"
            yield f"{start}{source}. No total covers those rows, so nothing checks them."
            continue
        totals = " and ".join(f'"{shorten(total.name)}" in {_as_typed(total.cell)}' for total in check.totals)
        source = f". The table's total is {totals}" if sums.kept else f", from {totals}"
        yield " ".join([f"{start}{source}.", *_checked(sums, sums.stated, check)])


def _as_typed(cell: str) -> str:
    """A cell's address with a full stop after its sheet, as the options take it in any shell."""
    return ".".join(cell.rsplit("!", 1))


def _checked(sums: Reconciliation, stated: float, check: TableCheck) -> Iterator[str]:
    """Whether the rows add up to their totals, or else which total is kept as one amount."""
    alone = [total for total in check.totals if total.counted_as != "subtotal"]
    for total in alone:
        subject = _as_typed(total.cell) if check.totals[1:] else "It"
        reason = "no rows were found that add up to it"
        if total.cell in check.other_sums:
            reason = f"its rows add up to {dollars(check.other_sums[total.cell])}"
        yield f"{subject} is kept as one amount, as {reason}."
    if alone and not check.left_out:
        return
    rows = "Before escalation, the rows" if round(check.counted - sums.table) else "The rows"
    if check.left_out:
        rows += f", with {dollars(check.left_out)} that is left out,"
    amount = f"its {dollars(stated)}" if round(stated - sums.total) else "it"
    rounding = ", to within its rounding" if round(check.counted + check.left_out - stated) else ""
    yield f"{rows} add up to {amount}{rounding}."


def _growth_kept(draft: Draft, base_name: str) -> Iterator[str]:
    """Says how the fixed O&M of an estimate grows in a facility, as the estimate gives only its first year."""
    if isinstance(draft.base, FacilityModel) and draft.checks and draft.checks["fixed_om"].rows:
        if growth := draft.base.input_at("facility.fixed_om.growth"):
            yield f"Fixed O&M still grows by {figure_in_words(growth)} a year, as in {base_name}."
        else:
            yield f"Fixed O&M stays the same in every year, as {base_name} gives it no rate of growth."


def _rows_table(draft: Draft) -> Table:
    rows = []
    for cell, name, amount, counted_as in draft.rows:
        fate = _FATES[counted_as] + (f": {draft.reasons[cell]}" if cell in draft.reasons else "")
        number = "" if amount is None else Number(amount, Unit.DOLLARS)
        rows.append(Row(name, [number, fate, cell], cell, "total" if counted_as == "subtotal" else ""))
    return Table("rows", "What each row was counted as", ["Amount", "Counted as", "Cell"], rows)


def _shortened(table: Table) -> Table:
    """Cuts a long table to its subtotals and the rows left out, keeping the last of them if there are too many."""
    if len(table.rows) <= _MOST_ROWS_SHOWN:
        return table
    rows = [row for row in table.rows if row.cells[1] not in (_FATES["capital"], _FATES["fixed_om"])]
    rows = rows[-_MOST_ROWS_SHOWN:] or list(table.rows[:_FIRST_ROWS])
    note = f"This shows {len(rows)} of {len(table.rows):,} rows. Add --format csv for them all."
    return table._replace(rows=rows, notes=[note])


def _unless_removed(change: Edit) -> object:
    return None if change.value == REMOVE else change.value


def changes_json(draft: Draft, model: Model) -> list[dict[str, Any]]:
    return [
        {
            "path": change.path,
            "old": old.value if old else None,
            "new": new.value if new else _unless_removed(change),
            "cell": _cell(change),
        }
        for change, old, new in _sides(draft, model)
    ]


def _reconciliation_json(sums: Reconciliation) -> dict[str, Any]:
    yearly = {"fixed_om": _reconciliation_json(sums.fixed_om)} if sums.fixed_om else {}
    return {**sums._asdict(), "stated": sums.stated, **yearly}


def imported_json(draft: Draft, model: Model) -> dict[str, Any]:
    return {
        **describe(model).identity,
        **studied.studied_json(model),
        "changes": changes_json(draft, model),
        "reconciliation": _reconciliation_json(draft.reconciliation) if draft.reconciliation else None,
        "rows": [row._asdict() for row in draft.rows],
        "not_used": list(draft.not_used),
        "base_price": draft.base.headline.value,
        "price": model.headline.value,
        "rounded_price": model.rounded_headline.value,
    }
