"""Draws Excel's own charts, which follow their cells."""

from typing import Any

from brcp.errors import harmless
from brcp.reports.document import Number
from brcp.reports.palette import COLOURS
from brcp.reports.wording import Layout
from brcp.reports.workbook.cell_formulas import Address
from brcp.reports.workbook.checks_sheet import ChecksSheet
from brcp.reports.workbook.workbook_plan import NativeChart

WIDTH, HEIGHT = 470, 270  # pixels

_FONT = {"size": 10}


def native_chart(book: Any, chart: NativeChart, corner: Address, layout: Layout, checks: ChecksSheet) -> Any:
    """A bar chart of a table, whose headings start at `corner`.

    Where bars go both ways, rises and falls are separate series, since Excel may draw a coloured negative bar white.
    """
    rows = list(enumerate(layout.rows, corner.row + 1))[chart.rows]
    cells = [
        (
            Address(corner.sheet, row, column + 1),
            cell.value if isinstance(cell := table_row.cells[column], Number) else 0,
        )
        for column in chart.columns
        for row, table_row in rows
    ]
    goes_both_ways = chart.may_fall or (len(chart.columns) == 1 and any(value < 0 for _, value in cells))
    has_axis = chart.is_by_year or goes_both_ways  # a label beside a bar that runs left would meet the names
    drawn = book.add_chart({"type": "column" if chart.is_by_year else "bar"})
    options: dict[str, Any] = {"categories": [corner.sheet, rows[0][0], 0, rows[-1][0], 0], "gap": 50}
    if goes_both_ways:
        rises = checks.rises_and_falls(chart.title, cells)
        series = [(rises, 1, "rises"), (rises._replace(column=rises.column + 1), 1, "falls")]
        options["overlap"] = 100
    else:
        below = rows[0][0] - corner.row
        coloured = zip(chart.columns, chart.colours, strict=False)
        series = [(corner._replace(column=column + 1), below, colour) for column, colour in coloured]
    if not has_axis:
        options["points"] = [{"fill": {"color": COLOURS[colour]}} for colour in chart.colours]
        options["data_labels"] = {"value": True, "font": _FONT, "position": "outside_end"}
    for (sheet, header, column), below, colour in series:
        values = [sheet, header + below, column, header + below + len(rows) - 1, column]
        drawn.add_series(
            {"name": [sheet, header, column], "values": values, "fill": {"color": COLOURS[colour]}, **options}
        )
    _set_axes(drawn, chart, has_axis, starts_at_zero=not goes_both_ways)
    drawn.set_title({"name": harmless(chart.title), "name_font": {"size": 12}})
    drawn.set_legend({"position": "bottom"} if len(chart.columns) > 1 else {"none": True})
    drawn.set_size({"width": WIDTH, "height": HEIGHT})
    return drawn


def _set_axes(drawn: Any, chart: NativeChart, has_axis: bool, starts_at_zero: bool) -> None:
    """Sets a chart's axes. Excel would otherwise start the axis of bars that are close in size well above zero."""
    names = {"num_font": _FONT, "label_position": "low", "major_tick_mark": "none", "reverse": not chart.is_by_year}
    values = {"num_font": _FONT, "num_format": "#,##0", "visible": has_axis}
    values["major_gridlines"] = {"visible": has_axis, "line": {"color": "#E1E5E9"}}
    if starts_at_zero:
        values["min"] = 0
    drawn.set_x_axis(names if chart.is_by_year else values)
    drawn.set_y_axis(values if chart.is_by_year else names)
