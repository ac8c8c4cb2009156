"""A document as one CSV table with a row for each cell, so that every command has the same columns."""

import csv
import io
import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cache

from brcp.errors import harmless
from brcp.graph.units import Unit
from brcp.reports.document import Bar, Document, Number
from brcp.reports.wording import cell_text

COLUMNS = ("table", "key", "item", "column", "value", "unit", "text")

_NEEDS_NO_CARE = re.compile(r"[A-Za-z0-9_ ./]*")


def csv_text(document: Document) -> str:
    return "".join(_lines(document))


def _lines(document: Document) -> Iterator[str]:
    """Gives the lines of the CSV.

    What repeats from cell to cell is quoted once, as a table may have a million cells.
    """
    buffer = io.StringIO()
    writer = csv.writer(buffer)

    def line(*fields: str) -> str:
        buffer.seek(0)
        buffer.truncate()
        writer.writerow(fields)
        return buffer.getvalue()

    yield line(*COLUMNS)
    notes = [document.title, *document.lead]
    for table in document.tables:
        columns = [line(_as_text(table.in_csv.get(column, column)), "")[:-2] for column in table.columns]
        for row in table.rows:
            if _NEEDS_NO_CARE.fullmatch(row.key) and _NEEDS_NO_CARE.fullmatch(row.label):
                start = f"{table.key},{row.key},{row.label},"
            else:
                start = line(table.key, _as_text(row.key), _as_text(row.label), "")[:-2]
            for column, cell in zip(columns, row.cells, strict=True):
                if isinstance(cell, Number):
                    yield start + column + _plain(cell.value) + _ending(cell.unit, cell.currency, cell.second_hand)
                elif cell != "" and not isinstance(cell, Bar):
                    yield (
                        start
                        + column
                        + line("", "", cell.isoformat() if isinstance(cell, date) else _as_text(cell_text(cell)))
                    )
        notes += table.notes
    for note in (*notes, *document.notes):
        yield line("notes", "", "", "", "", "", _as_text(note))


@cache
def _ending(unit: Unit, currency: str, is_second_hand: bool) -> str:
    return f",{unit.in_currency(currency)},{'second-hand' if is_second_hand else ''}\r\n"


def _plain(value: float) -> str:
    """The 15 digits that Excel keeps, with no exponent."""
    text = f"{value + 0.0:.15g}"
    return f"{Decimal(text):f}" if "e" in text else text


def _as_text(text: str) -> str:
    """Makes a text safe for a spreadsheet. A leading apostrophe stops a spreadsheet from running text as a formula."""
    text = harmless(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
