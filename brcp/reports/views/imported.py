"""What an import changed, and what that does to the price."""

from collections.abc import Iterator
from typing import Any

from brcp.assumptions.overlay import REMOVE
from brcp.graph.figure import Figure
from brcp.importing.scenario import Draft, Edit
from brcp.modelling.model import Model
from brcp.reading.files import short_name
from brcp.reports.document import Document, Row, Table
from brcp.reports.views import studied
from brcp.reports.views.description import describe
from brcp.reports.views.side_by_side import input_cells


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
        label = next((each.label for each in (new, old) if each), change.path)
        if change.value == REMOVE:
            rows.append(Row(f"{label} (removed)", [*input_cells([old, None]), _cell(change)], change.path))
        else:
            rows.append(Row(label, [*input_cells([old, new or str(change.value)]), _cell(change)], change.path))
    was, now = (studied.in_words(each, each.rounded_headline.value) for each in (draft.base, model))
    unit = model.headline.unit.symbol.removeprefix("$") if model.headline.unit.is_money else ""
    lead = [f"{studied.name_of(model)}: {now}{unit}, where {base_name} gives {was}"]
    tables = [Table("changes", "What changed", ["Was", "Now", "Cell"], rows)] if rows else []
    if sums := draft.reconciliation:
        lead.append(
            f"Capital before financing is ${sums.total:,.0f}: ${sums.table:,.0f} from the table, and "
            f"${sums.kept:,.0f} kept from {base_name}."
        )
    if not rows:
        lead.append("No value differs.")
    return Document(
        about.heading,
        [*lead, *about.standing],
        tables,
        [*draft.notes, *about.footnotes],
    )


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


def imported_json(draft: Draft, model: Model) -> dict[str, Any]:
    return {
        **describe(model).identity,
        **studied.studied_json(model),
        "changes": changes_json(draft, model),
        "reconciliation": draft.reconciliation._asdict() if draft.reconciliation else None,
        "base_price": draft.base.headline.value,
        "price": model.headline.value,
        "rounded_price": model.rounded_headline.value,
    }
