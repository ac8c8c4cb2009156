"""Writes a row of a table of costs as the keys of an item."""

from brcp.importing.cost_rows import CostRow
from brcp.reading.numbers import is_percentage


def item_keys(row: CostRow, more: dict[str, str], is_escalated: bool = False) -> dict[str, str]:
    """A row's amount or rate, its date and its source. An item that `is_escalated` already says how it moves."""
    number = {"rate" if is_percentage(row.text) else "amount": row.text}
    return {**number, **more, **_dating(row, is_escalated), "source": source_of(row)}


def source_of(row: CostRow) -> str:
    source = row.table.text(row.spot.row, "source")
    return f"{source} ({row.spot.source})" if source else row.spot.source


def _dating(cost: CostRow, is_escalated: bool) -> dict[str, str]:
    """The keys that say when a cost was estimated, and how it is escalated."""
    table, row = cost.table, cost.spot.row
    keys = {}
    if written := table.text(row, "as_at"):
        column = table.columns["as_at"]
        day = table.sheet.date_at(row, column)
        # Left as it is written, a date that may be month first gets its warning.
        may_be_swapped = day.month == 1 and "/" in written and not column.is_month_first
        keys["as_at"] = f"{day.day}/1/{day.year}" if may_be_swapped else day.isoformat()
        if "escalate" not in table.columns and not is_escalated:
            message = (
                "these dates need a column headed escalate, which the table lacks. "
                "Add it, with a yearly rate such as 3%, the name of an index, or none."
            )
            raise table.sheet.refusal_at(table.header, column.position, "missing-key", message)
    if table.text(row, "escalate"):
        keys["escalate"] = table.sheet.value_at(row, table.columns["escalate"])
    return keys
