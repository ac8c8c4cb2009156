"""A chart as SVG or PNG. Series differ by dash, marker or hatch as well as colour, to survive greyscale."""

import io
import textwrap
import warnings
from itertools import cycle
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from brcp.errors import harmless, shorten
from brcp.reports.document import BarChart, Chart, FanChart, Histogram, LineChart

WIDTH = 7.0  # inches, as are the margins below

_NAVY, _AMBER, _GREY = "#14375a", "#f2b95c", "#8d99a6"
_COLOURS = (_NAVY, "#c76a00", "#2a8a72", "#8a4f9e", "#5b6670", "#3c87c8")
_DASHES: tuple[Any, ...] = ("-", "--", "-.", ":", (0, (9, 2)), (0, (4, 1, 1, 1, 1, 1)), (0, (1, 3)))
_MARKERS = "osD^vPX<>ph*"
_FILLS = ((_NAVY, ""), (_AMBER, "///"), (_GREY, ".."))
_STYLE: dict[Any, Any] = {
    "font.size": 10.5,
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
    "legend.fontsize": 10,
    "xtick.labelsize": 10,
    "ytick.labelsize": 10,
}


def chart_bytes(chart: Chart, kind: str) -> bytes:
    """The chart as `svg` or `png`. The same chart gives the same bytes."""
    buffer = io.BytesIO()
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        if isinstance(chart, LineChart):
            figure = _lines(chart)
        elif isinstance(chart, FanChart):
            figure = _fan(chart)
        else:
            figure = _bars(chart) if isinstance(chart, BarChart) else _histogram(chart)
        figure.savefig(buffer, format=kind, dpi=150, metadata={"Date": None, "Creator": None} if kind == "svg" else {})
    return buffer.getvalue()


def _frame(title: str, plot_height: float, left: float, right: float, legend_rows: int = 0) -> tuple[Figure, Axes]:
    """Margins are set by hand, as an automatic layout would draw each chart twice."""
    lines = textwrap.wrap(harmless(title), 64)
    top, bottom = 0.3 + 0.22 * len(lines), 0.65 + 0.24 * legend_rows
    height = top + plot_height + bottom
    figure = Figure(figsize=(WIDTH, height))
    figure.text(0.015, 1 - 0.1 / height, "\n".join(lines), fontsize=12, fontweight="bold", va="top")
    return figure, figure.add_axes((left / WIDTH, bottom / height, 1 - (left + right) / WIDTH, plot_height / height))


def _thousands(axis: Any, ticks: int) -> None:
    axis.set_major_locator(MaxNLocator(ticks, steps=[1, 2, 2.5, 5, 10]))
    axis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))


def _lines(chart: LineChart) -> Figure:
    names = [shorten(harmless(series.name), 40) for series in chart.series]
    columns = max(1, min(len(names), 4, 78 // (max(map(len, names)) + 7)))
    figure, axes = _frame(chart.title, 3.3 if len(names) < 6 else 5.0, 1.0, 0.35, -(-len(names) // columns))
    handles = []
    for series, colour, dash, marker in zip(chart.series, cycle(_COLOURS), cycle(_DASHES), cycle(_MARKERS)):
        xs, ys = zip(*series.points, strict=True)
        corners = slice(None, None, len(xs) // 25 + 1)
        handles += axes.plot(
            xs, ys, linestyle=dash, clip_on=False, color=colour, marker=marker, markersize=4.5, markevery=corners
        )
        if series.marked:
            axes.plot(
                *series.marked,
                marker=marker,
                markersize=9,
                color="white",
                markeredgecolor=colour,
                markeredgewidth=2,
                zorder=3,
            )
    if marked := next((series.marked for series in chart.series if series.marked), None):
        axes.axvline(marked[0], color=_GREY, linewidth=0.8, zorder=1)
        axes.annotate(
            f"${marked[1]:,.0f}",
            marked,
            (9, 7),
            textcoords="offset points",
            color=_NAVY,
            fontweight="bold",
            bbox={"color": "white", "alpha": 0.8, "pad": 1},
        )
    axes.set(
        xlabel=chart.x_label,
        ylabel=chart.y_label,
        ylim=(0, axes.get_ylim()[1] * 1.04) if chart.from_zero else axes.get_ylim(),
    )
    if chart.forecast_from is not None:
        axes.axvspan(chart.forecast_from - 0.5, len(chart.categories) - 0.5, color="#eef1f4", zorder=0)
        axes.text(chart.forecast_from - 0.4, 0.97, "Forecast", transform=axes.get_xaxis_transform(), va="top")
    axes.grid(axis="y")
    _thousands(axes.yaxis, 6)
    if chart.categories:
        ticks = range(0, len(chart.categories), -(-len(chart.categories) // 8))
        axes.set_xticks(ticks, [chart.categories[tick] for tick in ticks])
    else:
        axes.margins(x=0)
        _thousands(axes.xaxis, 7)
    figure.legend(handles, names, loc="lower center", ncols=columns, handlelength=3, borderaxespad=0.1)
    return figure


def _bars(chart: BarChart) -> Figure:
    groups = list(dict.fromkeys(span.group for span in chart.spans))
    fills = dict(zip(groups, cycle(_FILLS)))
    labels = [shorten(harmless(label), 32) for label, _ in chart.rows]
    left, right = (0.25 + 0.078 * max(map(len, texts)) for texts in (labels, [note for _, note in chart.rows]))
    figure, axes = _frame(chart.title, 0.26 * len(labels) + 0.2, left, right, len(groups) > 1)
    for group, (colour, hatch) in fills.items():
        spans = [span for span in chart.spans if span.group == group]
        widths, starts = [span.end - span.start for span in spans], [span.start for span in spans]
        axes.barh(
            [span.row for span in spans],
            widths,
            0.68,
            starts,
            color=colour,
            hatch=hatch,
            edgecolor=_NAVY,
            linewidth=0.5,
        )
    # Plain text is much quicker to draw than a tick for each row.
    for row, (label, (_, note)) in enumerate(zip(labels, chart.rows, strict=True)):
        place = axes.get_yaxis_transform()
        axes.text(-0.02, row, label, transform=place, ha="right", va="center", fontsize=10)
        axes.text(
            1 + (right - 0.1) / (WIDTH - left - right), row, note, transform=place, ha="right", va="center", fontsize=10
        )
    if chart.baseline is not None:
        axes.axvline(chart.baseline, color="black", linewidth=0.8)
        axes.use_sticky_edges = False
    axes.set_xlim(right=axes.get_xlim()[1] + 0.01 * (axes.get_xlim()[1] - axes.get_xlim()[0]))
    axes.set(xlabel=chart.x_label, yticks=[], ylim=(len(labels) - 0.4, -0.6))
    axes.grid(axis="x")
    _thousands(axes.xaxis, 4 if chart.baseline else 5)
    if len(groups) > 1:
        keys = [
            Patch(facecolor=colour, hatch=hatch, edgecolor=_NAVY, linewidth=0.5) for colour, hatch in fills.values()
        ]
        figure.legend(keys, groups, loc="lower center", ncols=len(groups), borderaxespad=0.1)
    return figure


def _histogram(chart: Histogram) -> Figure:
    figure, axes = _frame(chart.title, 3.0, 0.8, 0.4, 1)
    axes.stairs([share * 100 for share in chart.shares], chart.edges, fill=True, color="#b4c5d6")
    for (name, value), dash in zip(chart.marks.items(), cycle(("--", "-", ":"))):
        axes.axvline(value, color=_NAVY, linestyle=dash, label=name)
    axes.set(xlabel=chart.x_label, ylabel="Share of draws (%)")
    _thousands(axes.xaxis, 6)
    figure.legend(loc="lower center", ncols=len(chart.marks), borderaxespad=0.1)
    return figure


def _fan(chart: FanChart) -> Figure:
    figure, axes = _frame(chart.title, 3.3, 1.0, 0.35, 1)
    xs = range(len(chart.years))
    for low, high, colour in ((5, 95, "#d5dfea"), (10, 90, "#a9bdd2")):
        axes.fill_between(
            xs, chart.levels[low], chart.levels[high], color=colour, label=f"{low}th to {high}th percentile"
        )
    axes.plot(xs, chart.levels[50], color=_NAVY, label="Median")
    axes.set_xticks(xs, chart.years)
    axes.set(xlabel="Capacity year", ylabel=chart.y_label, ylim=(0, None))
    _thousands(axes.yaxis, 6)
    figure.legend(loc="lower center", ncols=3, borderaxespad=0.1)
    return figure
