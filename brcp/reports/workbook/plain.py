"""Any document as a workbook: a sheet for each table as it appears, with real numbers, and a sheet of notes."""

import re
from datetime import date
from typing import Any

from brcp.errors import bad_input, harmless
from brcp.reports.document import Document, Number, Table
from brcp.reports.wording import Layout, cell_text, lay_out
from brcp.reports.workbook.styles import Styles, new_workbook, number_format

_MOST_ROWS, _MOST_COLUMNS = 1_048_576 - 3, 16_384 - 1
_LONGEST_SHEET_NAME = 31
_WIDTHS = (10, 60)
_ROWS_MEASURED = 200


def tables_workbook(document: Document) -> bytes:
    notes = [document.title, *document.lead]
    with new_workbook(document.title) as (book, buffer):
        styles, names = Styles(book), {"notes", "history"}  # Excel keeps the name History for itself
        for table in document.tables:
            if len(table.rows) > _MOST_ROWS or len(table.columns) > _MOST_COLUMNS:
                raise bad_input(
                    "--output", "past-limit", "this table has more rows or columns than Excel. Write it as .csv."
                )
            layout = lay_out(table)
            _write_table(book.add_worksheet(_sheet_name(table.title, names)), styles, table, layout)
            notes += layout.notes
        page = book.add_worksheet("Notes")
        page.set_column(0, 0, 110)
        for row, note in enumerate(dict.fromkeys([*notes, *document.notes])):
            page.write_string(row, 0, harmless(note), styles.get("text" if row else "title"))
    return buffer.getvalue()


def _cut(text: str, length: int) -> str:
    """The start of a text, as Excel measures it: an emoji counts as two characters."""
    return text.encode("utf-16-le", "replace")[: 2 * length].decode("utf-16-le", "ignore")


def _sheet_name(title: str, taken: set[str]) -> str:
    words = " ".join(re.sub(r"[][:*?/\\']", " ", harmless(title).partition(". ")[0]).split()) or "Table"
    is_short = _cut(words, _LONGEST_SHEET_NAME) == words
    name = stem = words if is_short else _cut(words, _LONGEST_SHEET_NAME - 3).rsplit(" ", 1)[0]
    copy = 1
    while name.casefold() in taken:
        copy += 1
        name = f"{_cut(stem, _LONGEST_SHEET_NAME - 4)} {copy}"
    taken.add(name.casefold())
    return name


def _write_table(page: Any, styles: Styles, table: Table, layout: Layout) -> None:
    page.write_string(0, 0, harmless(table.title), styles.get("caption"))
    headings = [harmless(table.corner), *layout.full_headings]
    for column, text in enumerate(headings):
        page.write_string(
            1, column, text, styles.get("header", "right" if column and layout.is_numeric[column - 1] else "")
        )
        texts = (
            layout.labels[:_ROWS_MEASURED]
            if not column
            else [cell_text(row.cells[column - 1]) for row in layout.rows[:_ROWS_MEASURED]]
        )
        longest = max(map(len, [*texts, *text.split(), text[:18]]))
        page.set_column(column, column, min(max(longest + 3, _WIDTHS[0]), _WIDTHS[1]))
    for row, (label, table_row) in enumerate(zip(layout.labels, layout.rows, strict=True), 2):
        page.write_string(row, 0, label, styles.get("text", table_row.style))
        total = "total" if table_row.style == "total" else ""
        for column, cell in enumerate(table_row.cells, 1):
            if isinstance(cell, Number):
                page.write_number(row, column, cell.value, styles.get(total, number=number_format(cell)))
            elif isinstance(cell, date):
                page.write_datetime(row, column, cell, styles.get(total, "right", number="d mmm yyyy"))
            else:
                page.write_string(
                    row,
                    column,
                    cell_text(cell),
                    styles.get(total, "right" if layout.is_numeric[column - 1] else "text"),
                )
    page.freeze_panes(2, 1)
    page.hide_gridlines(2)
