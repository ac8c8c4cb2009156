"""Leaves out of the terminal what tells its reader nothing. Files keep it all."""

from collections.abc import Sequence

from brcp.reports.document import Document, Number, Table


def trimmed(document: Document) -> Document:
    """A document's brief version, without columns of n/a, and with a sentence in place of a table of zeros."""
    document = document.brief or document
    tables, notes = [], []
    for table in document.tables:
        if len(document.tables) > 1 and _is_all_zero(table):
            notes.append(f"{table.title}: zero throughout.")
        else:
            tables.append(_without_empty_columns(table))
    return document._replace(tables=tables, notes=[*notes, *document.notes])


def _is_all_zero(table: Table) -> bool:
    cells = [cell for row in table.rows for cell in row.cells]
    return len(table.rows) > 1 and all(isinstance(cell, Number) and not cell.value for cell in cells)


def _without_empty_columns(table: Table) -> Table:
    def is_empty(position: int) -> bool:
        return all(row.cells[position] is None for row in table.rows)

    kept: Sequence[int] = [position for position in range(len(table.columns)) if not is_empty(position)]
    if len(kept) in (0, len(table.columns)):
        return table
    return table.with_only(kept)
