"""Writing the planned sheets: layout, styles, live formulas with their values, and defined names."""

import math
from collections.abc import Iterator
from datetime import date
from typing import Any

from brcp.errors import harmless
from brcp.figures.figure import Figure
from brcp.modelling.model import Model
from brcp.reports.document import Cell, Number, Table, Within
from brcp.reports.views.description import describe
from brcp.reports.wording import Layout, cell_text, lay_out
from brcp.reports.workbook.formulas import Address, Cells
from brcp.reports.workbook.plan import INPUTS, SUMMARY, WORKINGS, Plan, Sheet
from brcp.reports.workbook.styles import Styles, new_workbook, number_format

_LABEL_WIDTH = 46
_LINE_HEIGHT = 15
_A4 = 9
_LONGEST_NAME = 240


def workbook_bytes(model: Model, plan: Plan) -> bytes:
    with new_workbook(describe(model).title) as (book, buffer):
        _Writer(book, model, plan).write()
    return buffer.getvalue()


def _positions(sheet: Sheet) -> Iterator[tuple[Table, Layout, int]]:
    """Each table with the row of its header."""
    row = len(sheet.lead) + 2
    for table in sheet.tables:
        layout = lay_out(table)
        if sheet.name == INPUTS:
            layout = layout._replace(labels=[harmless(each.label) for each in table.rows])
        row += bool(table.title)
        yield table, layout, row
        row += len(layout.rows) + len(layout.notes) + 2


class _Writer:
    def __init__(self, book: Any, model: Model, plan: Plan) -> None:
        self._book = book
        self._model, self._plan, self._mark = model, plan, describe(model).mark
        self._sheets = plan.sheets
        self._values_only = plan.values_only
        self._format = Styles(book).get
        *_, (_, workings, header) = _positions(self._sheets[-1])
        self._cells = Cells(Address(WORKINGS, header + len(workings.rows) + 1, 1))

    def write(self) -> None:
        # A formula belongs on its stage's sheet, and on the summary only if no stage shows it.
        for sheet in sorted(
            self._sheets, key=lambda each: (each.only_compares, each.name == WORKINGS, each.name == SUMMARY)
        ):
            for _, layout, header in _positions(sheet):
                for row, each in enumerate(layout.rows, header + 1):
                    for column, cell in enumerate(each.cells, 1):
                        if isinstance(cell, Number) and cell.figure:
                            self._cells.place(cell.figure, Address(sheet.name, row, column))
        for sheet in self._sheets:
            page = self._write_sheet(sheet)
        for address, formula, value in self._cells.subtotals:
            page.write_string(address.row, 0, "Part of a long sum")
            page.write_formula(address.row, address.column, formula, self._format(number="#,##0"), value)
        self._define_names()

    def _write_sheet(self, sheet: Sheet) -> Any:
        page = self._book.add_worksheet(sheet.name)
        used = max([len(table.columns) for table in sheet.tables] + [2])
        widths = [_LABEL_WIDTH, *(*sheet.widths, 16)[:used]]
        for column, width in enumerate(widths):
            page.set_column(column, column, width)
        page.write_string(0, 0, harmless(sheet.title), self._format("title"))
        page.set_row(0, 24)
        row = self._write_notes(page, 1, sheet.lead, widths)
        headers = []
        for table, layout, header in _positions(sheet):
            headers.append(header)
            self._write_table(page, table, layout, header, widths)
            row = self._write_notes(page, header + len(layout.rows) + 1, layout.notes, widths)
        self._write_notes(page, row + 1, list(sheet.notes), widths)

        # Tables with different columns cannot share one frozen header, unless the first runs off the screen.
        is_uniform = len({table.columns[0] for table in sheet.tables}) == 1
        has_header = is_uniform or (headers and len(sheet.tables[0].rows) > 30)
        page.freeze_panes(headers[0] + 1 if has_header else 1, 0)
        page.repeat_rows(*([headers[0]] if has_header else [0]))
        page.hide_gridlines(2)
        page.set_paper(_A4)
        page.fit_to_pages(1, 0)
        if sum(widths) > 115:
            page.set_landscape()
        page.set_header(f"&R{self._mark.upper()}" if self._mark else "")
        page.set_footer("&LCalculated with brcp&C&A&RPage &P of &N")
        return page

    def _write_notes(self, page: Any, row: int, notes: list[str], widths: list[int]) -> int:
        for note in map(harmless, notes):
            page.merge_range(row, 0, row, len(widths) - 1, "", self._format("note"))
            page.write_string(row, 0, note, self._format("note"))
            page.set_row(row, _height([(note, sum(widths))]))
            row += 1
        return row

    def _write_table(self, page: Any, table: Table, layout: Layout, header: int, widths: list[int]) -> None:
        if table.title:
            page.write_string(header - 1, 0, harmless(table.title), self._format("caption"))
        page.write_string(header, 0, table.corner, self._format("header"))
        for column, text in enumerate(layout.full_headings, 1):
            align = "right" if layout.is_numeric[column - 1] else "item"
            page.write_string(header, column, text, self._format("header", align))
        page.set_row(header, _height(list(zip(layout.full_headings, widths[1:], strict=False))))
        for row, (label, each) in enumerate(zip(layout.labels, layout.rows, strict=True), header + 1):
            page.write_string(row, 0, label, self._format("text", each.style))
            for column, cell in enumerate(each.cells, 1):
                self._write_cell(page, Address(page.name, row, column), cell, "total" * (each.style == "total"))
            texts = [
                (text, width)
                for text, width in zip([label, *each.cells], widths, strict=False)
                if isinstance(text, str)
            ]
            page.set_row(row, _height(texts))

    def _write_cell(self, page: Any, address: Address, cell: Cell, style: str) -> None:
        _, row, column = address
        if isinstance(cell, Number):
            self._write_number(page, address, cell, style)
        elif isinstance(cell, Within):
            test = f"ABS({self._cells.homes[cell.difference].seen_from(address.sheet)})<={cell.tolerance:.12f}"
            page.write_formula(row, column, f'=IF({test},"yes","NO")', self._format("right"), cell_text(cell))
        elif isinstance(cell, date):
            page.write_datetime(row, column, cell, self._format(style, "right", number="d mmm yyyy"))
        else:
            styles = ("right",) if cell is None else ("text", "item")
            page.write_string(row, column, cell_text(cell), self._format(style, *styles))

    def _write_number(self, page: Any, address: Address, number: Number, style: str) -> None:
        _, row, column = address
        figure, pattern = number.figure, number_format(number)
        if figure is None or figure in self._values_only:
            page.write_number(row, column, number.value, self._format(style, number=pattern))
        elif figure.origin and self._cells.homes[figure] == address:
            page.write_number(row, column, number.value, self._format("input", number=pattern))
            page.data_validation(row, column, row, column, _legal_values(figure))
        else:
            formula = self._cells.formula(figure, address)
            page.write_formula(row, column, formula, self._format(style, number=pattern), number.value)

    def _define_names(self) -> None:
        inputs, figures = self._model.settable, self._model.figures
        results = {name: figures[name] for name in self._plan.results if name in figures}
        taken: set[str] = set()
        # Where two paths make one name, the one that needs no other change gets it.
        for path, figure in sorted(
            {**results, **inputs}.items(), key=lambda each: _name_for(each[0]) != each[0].replace(".", "_")
        ):
            taken.add(self._define(path, figure, taken))
        # A path to an item means its rate too, whether or not the file writes the item in full.
        for path, figure in inputs.items():
            short = path.removesuffix(".rate")
            if short != path and _name_for(short).casefold() not in taken:
                taken.add(self._define(short, figure, taken))

    def _define(self, path: str, figure: Figure, taken: set[str]) -> str:
        name, copy = _name_for(path), 1
        while name.casefold() in taken:
            copy += 1
            name = f"{_name_for(path)}_{copy}"
        self._book.define_name(name, "=" + self._cells.homes[figure].seen_from("", absolute=True))
        return name.casefold()


def _name_for(path: str) -> str:
    """A path with _ for each dot, and for any other character that Excel refuses in a name."""
    return "".join(each if each.isalpha() or each in "0123456789" else "_" for each in path)[:_LONGEST_NAME]


def _legal_values(figure: Figure) -> dict[str, Any]:
    """Excel refuses a value that a file could not hold."""
    assert figure.origin
    bounds = figure.origin.bounds
    low = bounds.low + (1e-9 if bounds.open_low else 0)
    high = min(bounds.high, 1e15) - (1e-9 if bounds.open_high else 0)
    message = f"This must be a number, {bounds.describe(figure.unit)}."
    return {"validate": "decimal", "criteria": "between", "minimum": low, "maximum": high, "error_message": message}


def _height(texts: list[tuple[str, int]]) -> float:
    """Excel does not grow a row to fit wrapped text until the cell is edited."""
    lines = max(math.ceil(len(text) / (width * 0.98)) for text, width in texts)
    return min(400, _LINE_HEIGHT * max(1, lines) + 1)
