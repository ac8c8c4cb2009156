"""Charts of lines. A price that holds for a year is a step."""

import math
from collections.abc import Sequence
from itertools import cycle
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from brcp.errors import harmless, shorten
from brcp.reports.charts.frame import GREY, LINE, WIDE, add_legend, frame, round_ticks, value_ticks
from brcp.reports.document import FanChart, LineChart, Panels, Series
from brcp.reports.palette import COLOURS

_DASHES: tuple[Any, ...] = ("-", "--", ":", "-.")
_HEIGHT = 2.7
_SHORT_HEIGHT = 1.8
_MOST_END_LABELS = 12


def _text(value: float) -> str:
    if abs(value) >= 1000:
        return f"{value:,.0f}"
    return f"{value:,.3g}" if abs(value) < 10 else f"{value:,.1f}"


def _steps(values: Sequence[tuple[float, float]]) -> tuple[list[float], list[float]]:
    return [x + side for x, _ in values for side in (-0.5, 0.5)], [y for _, y in values for _ in range(2)]


def _year_ticks(axes: Axes, years: Sequence[str], length: float) -> None:
    every = math.ceil(len(years) / max(1, int(length / 0.72)))
    ticks = range((len(years) - 1) % every, len(years), every)
    axes.set_xticks(ticks, [years[tick] for tick in ticks])
    axes.set_xlim(-0.5, len(years) - 0.5)


def _label_ends(axes: Axes, ends: list[tuple[float, str]], height: float = _HEIGHT) -> None:
    """Writes each line's last value at the right, moved up where it would cover another."""
    low, high = axes.get_ylim()
    floor = low
    last = ""
    for value, colour in sorted(ends)[:_MOST_END_LABELS]:
        if _text(value) != last:
            y = max(value, floor)
            axes.text(
                1.015,
                y,
                last := _text(value),
                transform=axes.get_yaxis_transform(),
                va="center",
                color=colour,
                fontweight="bold",
            )
            floor = y + (high - low) * LINE / height


def _mark(axes: Axes, series: Series, colour: str) -> None:
    if series.marked:
        axes.plot(
            *series.marked,
            "o",
            markersize=7,
            color="white",
            markeredgecolor=colour,
            markeredgewidth=2,
            zorder=3,
            clip_on=False,
        )


def lines(chart: LineChart, width: float) -> Figure:
    names = [shorten(harmless(series.name), 60) for series in chart.series]
    room = 0.2 + 0.092 * max(len(_text(y)) for series in chart.series for _, y in series.points)
    is_marked = any(series.marked for series in chart.series)
    right = 0.3 if is_marked else room
    legend = names if len(names) > 1 else []
    height = _SHORT_HEIGHT if chart.is_short else _HEIGHT
    figure, axes = frame(width, chart.title, (chart.x_label, chart.y_label), height, (room, right), legend)
    keys, ends = [], []
    for place, (series, dash) in enumerate(zip(chart.series, cycle(_DASHES))):
        shade = matplotlib.colors.to_hex(matplotlib.colormaps["bone"](0.1 + 0.5 * place / len(names)))
        colour = COLOURS.get(series.colour, shade)
        xs, ys = _steps(series.points) if chart.categories else zip(*series.points, strict=True)
        is_few = not (chart.categories or is_marked) and len(xs) <= 25
        keys += axes.plot(
            xs, ys, linestyle=dash, linewidth=2, color=colour, clip_on=False, marker="o" if is_few else "", markersize=4
        )
        ends.append((ys[-1], colour))
        _mark(axes, series, colour)
    if chart.from_zero:
        axes.set_ylim(0, axes.get_ylim()[1] * 1.08)
    elif axes.get_ylim()[0] < 0 < axes.get_ylim()[1]:
        axes.axhline(0, color="black", linewidth=0.8)
    if chart.forecast_from is not None:
        axes.axvspan(chart.forecast_from - 0.5, len(chart.categories) - 0.5, color="#eef1f4", zorder=0)
        axes.text(chart.forecast_from - 0.4, 0.03, chart.forecast_label, transform=axes.get_xaxis_transform())
    axes.grid(axis="y")
    round_ticks(axes.yaxis, 6)
    if chart.categories:
        _year_ticks(axes, chart.categories, width - room - right)
    else:
        axes.margins(x=0)
        value_ticks(axes, width - room - right)
    if is_marked:
        _label_marks(axes, chart.series)
    else:
        _label_ends(axes, ends, height)
    add_legend(figure, keys, legend)
    return figure


def _label_marks(axes: Axes, every: list[Series]) -> None:
    """Labels the marked points.

    A price falls to the right, so the highest is labelled above and to the right, and the next below and left.
    """
    marks = sorted({series.marked: series.colour for series in every[::-1] if series.marked}.items(), reverse=True)
    for (point, colour), (offset, across, up) in zip(
        marks, ((7, "left", "bottom"), (-7, "right", "top")), strict=False
    ):
        axes.axvline(point[0], color=GREY, linewidth=0.8, zorder=1)
        axes.annotate(
            f"${point[1]:,.0f}",
            point,
            (offset, offset),
            textcoords="offset points",
            ha=across,
            va=up,
            color=COLOURS[colour],
            fontweight="bold",
        )


def panels(chart: Panels, width: float) -> Figure:
    abreast = 2 if len(chart.series) in (2, 4) else 3
    columns = 1 if width < WIDE else min(len(chart.series), abreast)
    rows = math.ceil(len(chart.series) / columns)
    figure, whole = frame(width, chart.title, (chart.x_label, chart.y_label), 1.85 * rows, (0.85, 0.2))
    box = whole.get_position()
    whole.remove()
    spacing = {"left": box.x0, "right": box.x1, "bottom": box.y0, "top": box.y1 - 0.4 / figure.get_figheight()}
    grid = figure.subplots(
        rows, columns, sharex=True, sharey=True, squeeze=False, gridspec_kw={**spacing, "hspace": 0.65, "wspace": 0.14}
    )
    for axes, series in zip(grid.flat, chart.series, strict=False):
        colour = COLOURS[series.colour]
        axes.plot(*zip(*series.points, strict=True), color=colour, linewidth=2, clip_on=False)
        _mark(axes, series, colour)
        price = f"\n${series.marked[1]:,.0f}" if series.marked else ""
        axes.set_title(shorten(harmless(series.name), 66 // columns) + price, fontsize=10, loc="left", pad=3)
        axes.axvline(100, color=GREY, linewidth=0.8, zorder=1)
        axes.margins(x=0)
        axes.tick_params(labelbottom=True)
        axes.grid(axis="y")
    for axes in grid.flat[len(chart.series) :]:
        axes.remove()
    grid[0, 0].set_ylim(bottom=0)
    round_ticks(grid[0, 0].xaxis, 4)
    round_ticks(grid[0, 0].yaxis, 4)
    return figure


def fan(chart: FanChart, width: float) -> Figure:
    names = ["5th to 95th percentile", "10th to 90th percentile", "Median"]
    room = 0.2 + 0.092 * len(_text(max(chart.levels[95])))
    figure, axes = frame(width, chart.title, ("Capacity year", chart.y_label), _HEIGHT, (room, room), names)
    xs = _steps([*enumerate(chart.levels[50])])[0]
    steps = {rank: _steps([*enumerate(by_year)])[1] for rank, by_year in chart.levels.items()}
    keys = [
        axes.fill_between(xs, steps[low], steps[high], color=COLOURS["draws"], alpha=alpha, linewidth=0)
        for low, high, alpha in ((5, 95, 0.5), (10, 90, 1))
    ]
    median = axes.plot(xs, steps[50], color="black", linewidth=1.5)
    axes.set_ylim(bottom=0)
    axes.grid(axis="y")
    round_ticks(axes.yaxis, 6)
    _year_ticks(axes, chart.years, width - 2 * room)
    _label_ends(axes, [(steps[rank][-1], "black") for rank in (5, 50, 95)])
    add_legend(figure, [*keys, *median], names)
    return figure
