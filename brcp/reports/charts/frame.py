"""What every chart has: a title, margins, round ticks and a legend. Lengths are in inches."""

import math
import textwrap
from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from brcp.errors import harmless, shorten

WIDE, NARROW = 7.0, 3.7
LETTER, LINE = 0.078, 0.17
GREY = "#8d99a6"


def wrapped(text: str, width: float, letter: float = LETTER) -> list[str]:
    return textwrap.wrap(shorten(harmless(text), 200), max(8, int(width / letter))) or [""]


def legend_columns(names: Sequence[str], width: float) -> int:
    return max(1, min(len(names), int(width / (LETTER * max(map(len, names), default=0) + 0.6))))


def frame(
    width: float,
    title: str,
    labels: tuple[str, str],
    plot_height: float,
    margins: tuple[float, float],
    legend: Sequence[str] = (),
) -> tuple[Figure, Axes]:
    """Makes a chart's figure and axes, with its title and labels.

    Margins are set by hand, as an automatic layout would draw each chart twice. The y axis is named above it.
    """
    heading, below = wrapped(title, width - 0.1, 0.1), wrapped(labels[0], width - 0.1)
    legend_height = 0.22 * math.ceil(len(legend) / legend_columns(legend, width))
    top = 0.2 + 0.2 * len(heading) + (0.27 if labels[1] else 0)
    bottom = 0.4 + LINE * len(below) + legend_height
    height = top + plot_height + bottom
    left, right = margins
    figure = Figure(figsize=(width, height))
    figure.text(0.05 / width, 1 - 0.08 / height, "\n".join(heading), fontsize=11.5, fontweight="bold", va="top")
    figure.text(0.05 / width, 1 - (top - 0.14) / height, harmless(labels[1]))
    fits_under_the_plot = LETTER * len(below[0]) < width - left - right
    middle = 0.5 + (left - right) / width / 2 if fits_under_the_plot else 0.5
    figure.text(middle, (bottom - 0.32) / height, "\n".join(below), ha="center", va="top")
    return figure, figure.add_axes((left / width, bottom / height, 1 - (left + right) / width, plot_height / height))


def add_legend(figure: Figure, keys: Sequence[Any], names: Sequence[str]) -> None:
    if names:
        figure.legend(
            keys, names, loc="lower center", ncols=legend_columns(names, figure.get_figwidth()), columnspacing=1.2
        )


def round_ticks(axis: Any, most: int) -> None:
    axis.set_major_locator(MaxNLocator(most, steps=[1, 2, 2.5, 5, 10]))
    axis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))


def value_ticks(axes: Axes, length: float) -> None:
    """Puts as many round ticks along the x axis as fit."""
    digits = len(f"{max(map(abs, axes.get_xlim())):,.0f}")
    round_ticks(axes.xaxis, max(2, min(7, int(length / (LETTER * digits + 0.42)))))
