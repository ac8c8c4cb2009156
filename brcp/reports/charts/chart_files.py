"""Any chart as the bytes of a file."""

import io
import warnings
from collections.abc import Callable
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from brcp.reports.charts import bars, lines
from brcp.reports.charts.frame import WIDE
from brcp.reports.document import BarChart, Chart, FanChart, Histogram, LineChart, Panels

_DRAWERS: dict[type, Callable[[Any, float], Figure]] = {
    LineChart: lines.lines,
    Panels: lines.panels,
    FanChart: lines.fan,
    BarChart: bars.bars,
    Histogram: bars.histogram,
}
_STYLE: dict[Any, Any] = {
    "font.size": 10,
    "font.family": "sans-serif",
    "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
    "text.parse_math": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "brcp",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#e1e5e9",
    "hatch.linewidth": 0.5,
    "legend.frameon": False,
    "legend.borderaxespad": 0.1,
}


def chart_bytes(chart: Chart, kind: str, width: float = WIDE) -> bytes:
    """The chart as `svg` or `png`, at a width in inches. The same chart gives the same bytes."""
    buffer = io.BytesIO()
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        figure = _DRAWERS[type(chart)](chart, width)
        figure.savefig(buffer, format=kind, dpi=150, metadata={"Date": None, "Creator": None} if kind == "svg" else {})
    return buffer.getvalue()
