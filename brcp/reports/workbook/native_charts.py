"""Excel's own charts, which follow their cells."""

from typing import Any

from brcp.errors import harmless
from brcp.reports.palette import COLOURS
from brcp.reports.workbook.plan import NativeChart

WIDTH, HEIGHT = 540, 270  # pixels

_FONT = {"size": 10}


def native_chart(book: Any, chart: NativeChart, sheet: str, header: int, count: int) -> Any:
    """`header` is the row of its table's headings, and `count` the number of rows below."""
    rows = range(header + 1, header + 1 + count)[chart.rows]
    drawn = book.add_chart({"type": "column" if chart.is_by_year else "bar"})
    fills = [{"fill": {"color": COLOURS[each]}} for each in chart.colours]
    # A label beside a bar that runs left would meet the names, so those charts keep their axis.
    has_axis = chart.is_by_year or "falls" in chart.colours
    for column, fill in zip(chart.columns, fills, strict=False):
        labels = {"value": True, "font": _FONT, "position": "outside_end"}
        drawn.add_series(
            {
                "name": [sheet, header, column + 1],
                "categories": [sheet, rows[0], 0, rows[-1], 0],
                "values": [sheet, rows[0], column + 1, rows[-1], column + 1],
                "gap": 50,
                **fill,
                **({} if chart.is_by_year else {"points": fills}),
                **({} if has_axis else {"data_labels": labels}),
            }
        )
    names = {"num_font": _FONT, "label_position": "low", "major_tick_mark": "none", "reverse": not chart.is_by_year}
    values = {"num_font": _FONT, "num_format": "#,##0", "visible": has_axis}
    values["major_gridlines"] = {"visible": has_axis, "line": {"color": "#E1E5E9"}}
    drawn.set_x_axis(names if chart.is_by_year else values)
    drawn.set_y_axis(values if chart.is_by_year else names)
    drawn.set_title({"name": harmless(chart.title), "name_font": {"size": 12}})
    drawn.set_legend({"position": "bottom"} if len(chart.columns) > 1 else {"none": True})
    drawn.set_size({"width": WIDTH, "height": HEIGHT})
    return drawn
