"""Charts of bars."""

from itertools import accumulate, cycle, pairwise
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from brcp.reports.charts.frame import GREY, LETTER, LINE, WIDE, add_legend, frame, value_ticks, wrapped
from brcp.reports.document import BarChart, Histogram
from brcp.reports.palette import COLOURS

_HATCHES = {"falls": "///", "input_down": "////"}
_BAR = 0.17


def _fill(colour: str) -> dict[str, Any]:
    return {"facecolor": COLOURS[colour], "hatch": _HATCHES.get(colour, ""), "edgecolor": "#33383e", "linewidth": 0.4}


class _Rows(NamedTuple):
    """Where a chart's rows lie, in inches. Where it `is_narrow`, each label stands above its bar."""

    labels: list[list[str]]
    middles: list[float]
    height: float
    left: float
    right: float
    is_narrow: bool


def _rows_of(chart: BarChart, width: float) -> _Rows:
    is_narrow = width < WIDE
    notes = 0.2 + LETTER * 1.1 * max(len(note) for _, note in chart.rows)
    labels = [wrapped(label, width - notes - 0.1 if is_narrow else 2.5) for label, _ in chart.rows]
    longest = max(len(line) for label_lines in labels for line in label_lines)
    left, right = (0.3, 0.3) if is_narrow else (0.3 + LETTER * 1.04 * longest, notes)
    heights = [LINE * len(label_lines) + (_BAR + 0.09 if is_narrow else 0.08) for label_lines in labels]
    ends = list(accumulate(heights))
    middles = [end - (_BAR / 2 + 0.05 if is_narrow else height / 2) for end, height in zip(ends, heights, strict=True)]
    return _Rows(labels, middles, ends[-1] + 0.05, left, right, is_narrow)


def _draw_spans(axes: Axes, chart: BarChart, middles: list[float], levels: dict[int, float]) -> None:
    """Draws the bars, and in a waterfall its levels and the lines that join them."""
    for colour in dict.fromkeys(span.colour for span in chart.spans):
        spans = [span for span in chart.spans if span.colour == colour and span.row not in levels]
        lengths, starts = [span.end - span.start for span in spans], [span.start for span in spans]
        axes.barh([middles[span.row] for span in spans], lengths, _BAR, starts, **_fill(colour))
    axes.plot(
        [*levels.values()], [middles[row] for row in levels], "D", color=COLOURS["brcp"], markersize=8, clip_on=False
    )
    for before, after in pairwise(chart.spans) if chart.is_waterfall else ():
        axes.plot([before.end] * 2, [middles[before.row], middles[after.row]], color=GREY, linewidth=0.8, zorder=0.9)


def _label_rows(axes: Axes, chart: BarChart, rows: _Rows, length: float, levels: dict[int, float]) -> None:
    """Writes each row's label and note. Plain text is much quicker to draw than a tick for each row."""
    place = axes.get_yaxis_transform()
    inch = 1 / length
    start, side = ((0.05 - rows.left) * inch, "left") if rows.is_narrow else (-0.12 * inch, "right")
    backing = {"facecolor": "white", "linewidth": 0, "pad": 0} if rows.is_narrow else None
    for row, (label, (_, note)) in enumerate(zip(rows.labels, chart.rows, strict=True)):
        y = rows.middles[row] - (_BAR / 2 + 0.01 + LINE * len(label) / 2 if rows.is_narrow else 0)
        style = {"transform": place, "va": "center", "fontweight": "bold" if row in levels else "normal"}
        axes.text(start, y, "\n".join(label), style, ha=side, bbox=backing)
        axes.text(1 + (rows.right - 0.05) * inch, y, note, style, ha="right", bbox=backing)


def bars(chart: BarChart, width: float) -> Figure:
    """Draws a chart of horizontal bars."""
    rows = _rows_of(chart, width)
    length = width - rows.left - rows.right
    groups = {span.group: span.colour for span in chart.spans if span.group}
    names = sorted(groups, key=lambda name: list(COLOURS).index(groups[name])) if len(groups) > 1 else []
    figure, axes = frame(width, chart.title, (chart.x_label, ""), rows.height, (rows.left, rows.right), names)
    levels = {span.row: span.end for span in chart.spans if chart.is_waterfall and not span.group}
    _draw_spans(axes, chart, rows.middles, levels)
    _label_rows(axes, chart, rows, length, levels)
    if chart.baseline is not None:
        axes.axvline(chart.baseline, color="black", linewidth=0.8)
    axes.use_sticky_edges = chart.baseline is None and not chart.is_waterfall
    axes.margins(x=0.03)
    axes.set(yticks=[], ylim=(rows.height, 0))
    axes.spines["left"].set_visible(False)
    axes.grid(axis="x")
    value_ticks(axes, length)
    add_legend(figure, [Patch(**_fill(groups[name])) for name in names], names)
    return figure


def histogram(chart: Histogram, width: float) -> Figure:
    figure, axes = frame(width, chart.title, (chart.x_label, "Share of draws (%)"), 3.0, (0.5, 0.4), [*chart.marks])
    sizes = [(high - low) or abs(low) / 100 or 1 for low, high in pairwise(chart.edges)]
    shares = [share * 100 for share in chart.shares]
    axes.bar(chart.edges[:-1], shares, sizes, align="edge", color=COLOURS["draws"], edgecolor="white")
    dashes = zip(chart.marks.values(), cycle(("--", "-", ":")))
    add_legend(
        figure,
        [axes.axvline(value, color="black", linewidth=1.2, linestyle=dash) for value, dash in dashes],
        [*chart.marks],
    )
    axes.grid(axis="y")
    value_ticks(axes, width - 0.9)
    return figure
