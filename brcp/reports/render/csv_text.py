"""A document as one CSV table with a row for each cell, so that every command has the same columns."""

import csv
import io
from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from brcp.errors import harmless
from brcp.reports.document import Bar, Document, Number
from brcp.reports.wording import cell_text

COLUMNS = ("table", "key", "item", "column", "value", "unit", "text")


def csv_text(document: Document) -> str:
    buffer = io.StringIO()
    writer = csv.writer(buffer)
    writer.writerow(COLUMNS)
    writer.writerows(_rows(document))
    return buffer.getvalue()


def _rows(document: Document) -> Iterator[tuple[str, ...]]:
    notes = [document.title, *document.lead]
    for table in document.tables:
        columns = [_as_text(table.in_csv.get(column, column)) for column in table.columns]
        for row in table.rows:
            start = (table.key, _as_text(row.key), _as_text(row.label))
            for column, cell in zip(columns, row.cells, strict=True):
                if isinstance(cell, Number):
                    unit = cell.unit.in_currency(cell.currency)
                    yield (*start, column, _plain(cell.value), unit, "second-hand" * cell.second_hand)
                elif isinstance(cell, date):
                    yield *start, column, "", "", cell.isoformat()
                elif cell != "" and not isinstance(cell, Bar):
                    yield *start, column, "", "", _as_text(cell_text(cell))
        notes += table.notes
    for note in (*notes, *document.notes):
        yield "notes", "", "", "", "", "", _as_text(note)


def _plain(value: float) -> str:
    """The 15 digits that Excel keeps, with no exponent."""
    text = f"{value + 0.0:.15g}"
    return f"{Decimal(text):f}" if "e" in text else text


def _as_text(text: str) -> str:
    """A leading apostrophe stops a spreadsheet from running text as a formula."""
    text = harmless(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
