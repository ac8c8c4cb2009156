"""Writes the planned sheets, with their layout, styles, live formulas and defined names."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from brcp.errors import harmless
from brcp.graph.figure import Figure
from brcp.modelling.model import Model
from brcp.reports.document import Cell, Live, Number, Table, Within
from brcp.reports.views.description import describe
from brcp.reports.wording import Layout, cell_text, lay_out
from brcp.reports.workbook.cell_formulas import PART_LABEL, Address, Cells
from brcp.reports.workbook.checks_sheet import ChecksSheet
from brcp.reports.workbook.inputs_sheet import InputsSheet
from brcp.reports.workbook.native_charts import HEIGHT, native_chart
from brcp.reports.workbook.page_setup import page_breaks, row_height, set_up, write_notes
from brcp.reports.workbook.styles import Styles, new_workbook, number_format
from brcp.reports.workbook.workbook_plan import INPUTS, SUMMARY, WORKINGS, SheetPlan, WorkbookPlan
from brcp.spreadsheets.report_layout import CHECKS, defined_name

_ROWS_BESIDE_A_CHART = 13
_DATE = "d mmm yyyy"
_DAY_ZERO = date(1899, 12, 30)  # Excel stores a date as the days since this one


def workbook_bytes(model: Model, plan: WorkbookPlan) -> bytes:
    with new_workbook(describe(model).title) as (book, buffer):
        _WorkbookWriter(book, model, plan).write()
    return buffer.getvalue()


def _positions(sheet: SheetPlan) -> Iterator[tuple[Table, Layout, int]]:
    """Each table with the row of its header."""
    row = len(sheet.lead) + 2
    for table in sheet.tables:
        layout = lay_out(table)
        row += bool(table.title)
        yield table, layout, row
        row += len(layout.rows) + len(layout.notes) + 2


class _WorkbookWriter:
    def __init__(self, book: Any, model: Model, plan: WorkbookPlan) -> None:
        self._book = book
        self._model = model
        self._plan = plan
        self._mark = describe(model).mark
        self._sheets, self._values_only = plan.sheets, plan.values_only
        self._styles = Styles(book)
        self._format = self._styles.get
        self._inputs = InputsSheet(model, plan.market)
        self._checks = ChecksSheet(model, self._inputs.typed, self._inputs.paths)
        *_, (_, workings, header) = _positions(self._sheets[-1])
        self._cells = Cells(Address(WORKINGS, header + len(workings.rows) + 1, 1), self._inputs.used, plan.rate_search)

    def write(self) -> None:
        # A formula belongs on its stage's sheet, and on the summary only if no stage shows it.
        for sheet in sorted(
            self._sheets, key=lambda sheet: (sheet.only_compares, sheet.name == WORKINGS, sheet.name == SUMMARY)
        ):
            for _, layout, header in _positions(sheet):
                for row, table_row in enumerate(layout.rows, header + 1):
                    for column, cell in enumerate(table_row.cells, 1):
                        if isinstance(cell, Number) and cell.figure and not cell.is_published:
                            self._cells.place(cell.figure, Address(sheet.name, row, column))
        for sheet in self._sheets:
            page = self._write_sheet(sheet)
            if sheet.name == SUMMARY:
                self._inputs.write(self._book.add_worksheet(INPUTS), self._styles)
        for address, formula, value in self._cells.parts:
            page.write_string(address.row, 0, PART_LABEL)
            page.write_formula(address.row, address.column, formula, self._format(number="#,##0.00"), value)
        self._checks.write(self._book.add_worksheet(CHECKS), self._styles)
        self._define_names()

    def _write_sheet(self, sheet: SheetPlan) -> Any:
        page = self._book.add_worksheet(sheet.name)
        used = max([len(table.columns) for table in sheet.tables] + [2])
        widths = [sheet.label_width, *(*sheet.widths, 16)[:used]]
        rows_on_a_page = set_up(page, widths, self._mark, bool(sheet.charts))
        title = self._inputs.title_formula(None if sheet.name == SUMMARY else sheet.title)
        page.write_formula(0, 0, title, self._format("title"), harmless(sheet.title))
        row = write_notes(page, self._styles, 1, sheet.lead, widths)
        places = {}
        spans = []
        for table, layout, header in _positions(sheet):
            places[table.key] = header, layout
            self._write_table(page, table, layout, header, widths)
            row = write_notes(page, self._styles, header + len(layout.rows) + 1, layout.notes, widths)
            spans.append((header - 1, row))
        write_notes(page, self._styles, row + 1, sheet.notes, widths)
        page.set_h_pagebreaks(page_breaks(spans, rows_on_a_page, _ROWS_BESIDE_A_CHART * len(sheet.charts)))
        for place, chart in enumerate(sheet.charts):
            header, layout = places[chart.table]
            drawn = native_chart(self._book, chart, Address(sheet.name, header, 0), layout, self._checks)
            page.insert_chart(
                1,
                len(widths),
                drawn,
                {"x_offset": 20, "y_offset": 6 + place * (HEIGHT + 10), "description": chart.title},
            )

        # Tables with different columns cannot share one frozen header, unless the first runs off the screen.
        has_header = not sheet.charts and (len(sheet.tables) == 1 or len(sheet.tables[0].rows) > 30)
        first = places[sheet.tables[0].key][0]
        page.freeze_panes(first + 1 if has_header else 1, 0)
        page.repeat_rows(first if has_header else 0)
        return page

    def _write_table(self, page: Any, table: Table, layout: Layout, header: int, widths: list[int]) -> None:
        if table.title:
            page.write_string(header - 1, 0, harmless(table.title), self._format("caption"))
        page.write_string(header, 0, table.corner, self._format("header"))
        for column, text in enumerate(layout.full_headings, 1):
            align = "right" if layout.is_numeric[column - 1] else "item"
            style = self._format("header", align)
            first = layout.rows[0].cells[column - 1] if layout.rows else None
            if isinstance(first, Number) and first.is_published:
                formula = self._inputs.until_changed(f'"{text}"', f'"With your changes ({first.symbol})"')
                page.write_formula(header, column, formula, style, text)
            else:
                page.write_string(header, column, text, style)
        page.set_row(
            header,
            row_height([(text, width - 1) for text, width in zip(layout.full_headings, widths[1:], strict=False)]),
        )
        for row, (label, table_row) in enumerate(zip(layout.labels, layout.rows, strict=True), header + 1):
            page.write_string(row, 0, label, self._format("text", table_row.style))
            for column, cell in enumerate(table_row.cells, 1):
                self._write_cell(
                    page, Address(page.name, row, column), cell, "total" if table_row.style == "total" else ""
                )
            texts = [
                (text, width)
                for text, width in zip([label, *table_row.cells], widths, strict=False)
                if isinstance(text, str)
            ]
            page.set_row(row, row_height(texts))

    def _write_cell(self, page: Any, address: Address, cell: Cell, style: str) -> None:
        _, row, column = address
        if isinstance(cell, Number):
            self._write_number(page, address, cell, style)
        elif isinstance(cell, Within):
            test = f"ABS({self._cells.homes[cell.difference].seen_from(address.sheet)})<={cell.tolerance:.12f}"
            page.write_formula(row, column, f'=IF({test},"yes","NO")', self._format("right"), cell_text(cell))
        elif isinstance(cell, Live):
            formula = cell.formula.format(self._cells.homes[cell.figure].seen_from(address.sheet))
            value = (cell.value - _DAY_ZERO).days if isinstance(cell.value, date) else cell.value
            align = "right" if isinstance(cell.value, date) else ""
            page.write_formula(row, column, formula, self._format(style, align, number=_DATE), value)
        elif isinstance(cell, date):
            page.write_datetime(row, column, cell, self._format(style, "right", number=_DATE))
        else:
            styles = ("right",) if cell is None else ("text", "item")
            page.write_string(row, column, cell_text(cell), self._format(style, *styles))

    def _write_number(self, page: Any, address: Address, number: Number, style: str) -> None:
        _, row, column = address
        figure = number.figure
        pattern = number_format(number)
        if figure is None or figure in self._values_only:
            page.write_number(row, column, number.value, self._format(style, number=pattern))
        else:
            formula = self._cells.formula(figure, address)
            if number.is_published:
                formula = self._inputs.until_changed(f"{number.value:.15g}", formula.removeprefix("="))
            value = cell_text(number) if figure.is_missing else number.value
            page.write_formula(row, column, formula, self._format(style, number=pattern), value)

    def _define_names(self) -> None:
        inputs, figures = self._model.settable, self._model.figures
        results = {name: figures[name] for name in self._plan.results if name in figures}
        taken: set[str] = set()
        # Where two paths make one name, the one that needs no other change gets it.
        for path, figure in sorted(
            {**results, **inputs}.items(), key=lambda entry: defined_name(entry[0]) != entry[0].replace(".", "_")
        ):
            taken.add(self._define(path, figure, taken))
        # A path to an item means its rate too, whether or not the file writes the item in full.
        for path, figure in inputs.items():
            short = figure.short_path
            if short != path and defined_name(short).casefold() not in taken:
                taken.add(self._define(short, figure, taken))

    def _define(self, path: str, figure: Figure, taken: set[str]) -> str:
        name = defined_name(path)
        copy = 1
        while name.casefold() in taken:
            copy += 1
            name = f"{defined_name(path)}_{copy}"
        self._book.define_name(
            name, "=" + (self._inputs.typed.get(figure) or self._cells.homes[figure]).seen_from("", absolute=True)
        )
        return name.casefold()
