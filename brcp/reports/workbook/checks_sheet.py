"""Writes the sheet that guards the order of the inputs, and holds the settings and the charts' series."""

import json
from collections.abc import Mapping
from typing import Any

from brcp.errors import harmless
from brcp.graph.figure import Figure
from brcp.modelling.model import Model
from brcp.reports.views.description import describe
from brcp.reports.views.input_tables import input_label
from brcp.reports.workbook.cell_formulas import Address
from brcp.reports.workbook.page_setup import set_up, write_notes
from brcp.reports.workbook.styles import Styles
from brcp.spreadsheets.report_layout import CHECKS, MOVED_ROW, SETTING

MOVED_INPUTS = f"{CHECKS}!$B$3"

_WIDTHS = (44, 44, 16, 10)
_HEADER = 4
_LEAD = (
    "Nothing here needs to be changed. Formulas find each input by its row, so this sheet checks that the rows of the "
    "Inputs sheet have not been sorted. If they have, every result shows #N/A."
)


class ChecksSheet:
    """The Checks sheet. It is written after the other sheets, once their charts have asked for their series."""

    def __init__(self, model: Model, inputs: Mapping[Figure, Address], paths: Mapping[Figure, str]) -> None:
        self._model = model
        self._inputs = inputs
        self._paths = paths
        self._settings_row = _HEADER + len(inputs) + 2
        self._next_row = self._settings_row + len(model.layer.settings) + 1
        self._series: list[tuple[int, str, list[tuple[Address, float]]]] = []

    def rises_and_falls(self, title: str, cells: list[tuple[Address, float]]) -> Address:
        """Splits a chart's cells into a column of rises and one of falls. It gives the heading of the first."""
        self._series.append((self._next_row, title, cells))
        self._next_row += len(cells) + 2
        return Address(CHECKS, self._series[-1][0], 1)

    def write(self, page: Any, styles: Styles) -> None:
        set_up(page, _WIDTHS, describe(self._model).mark)
        page.write_string(0, 0, "Checks", styles.get("title"))
        write_notes(page, styles, 1, [_LEAD], _WIDTHS)
        page.freeze_panes(1, 0)
        page.repeat_rows(0)
        page.write_string(2, 0, MOVED_ROW, styles.get("total"))
        moved = f"=SUM(D{_HEADER + 2}:D{_HEADER + 1 + len(self._inputs)})"
        page.write_formula(2, 1, moved, styles.get("total", number="0"), 0)
        page.write_row(_HEADER, 0, ["Name", "Its path"], styles.get("header"))
        page.write_row(_HEADER, 2, ["As written", "Moved"], styles.get("header", "right"))
        for row, (figure, address) in enumerate(self._inputs.items(), _HEADER + 1):
            self._write_check(page, styles, row, figure, address)
        for row, setting in enumerate(self._model.layer.settings, self._settings_row):
            page.write_string(row, 0, SETTING)
            page.write_string(row, 1, json.dumps(setting))
        for header, title, cells in self._series:
            page.write_string(header, 0, harmless(title), styles.get("header"))
            page.write_row(header, 1, ["Above zero", "Below zero"], styles.get("header", "right"))
            for row, (address, value) in enumerate(cells, header + 1):
                cell, style = address.seen_from(CHECKS), styles.get(number="#,##0")
                page.write_string(row, 0, f"From the {address.sheet} sheet, row {address.row + 1}")
                page.write_formula(row, 1, f"=MAX({cell},0)", style, max(value, 0))
                page.write_formula(row, 2, f"=MIN({cell},0)", style, min(value, 0))

    def _write_check(self, page: Any, styles: Styles, row: int, figure: Figure, address: Address) -> None:
        """Writes the check that one input has not moved.

        A row has moved if its path differs, or if its label and value both do, as when only some columns are sorted.
        """
        label, value, path = (address._replace(column=column).seen_from(CHECKS) for column in (0, 1, 5))
        page.write_string(row, 0, harmless(input_label(figure)))
        page.write_string(row, 1, harmless(self._paths[figure]))
        page.write_number(row, 2, figure.value, styles.get(number="#,##0.00##"))
        line = row + 1
        formula = f"=IF(AND({path}=B{line},OR({label}=A{line},{value}=C{line})),0,1)"
        page.write_formula(row, 3, formula, styles.get(number="0"), 0)
