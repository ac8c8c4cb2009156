"""Draws the calculator's chart for its original inputs, so that it shows even where no script runs."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from brcp.errors import shorten
from brcp.reports.calculator.calculator_plan import CalculatorPlan, ChartLine
from brcp.reports.palette import COLOURS
from brcp.reports.wording import dollars, money, whole_number

WIDTH = 520

_ROW = 25
_PLOT_HEIGHT = 200


class Shape(NamedTuple):
    """An SVG element."""

    tag: str
    attributes: dict[str, object]
    text: str = ""


class Drawing(NamedTuple):
    width: int
    height: int
    shapes: list[Shape]


def first_chart(plan: CalculatorPlan) -> Drawing:
    lines = [line for line in plan.lines if not line.when or line.when.value]
    if plan.years:
        return Drawing(WIDTH, _PLOT_HEIGHT + 40 + 19 * len(lines), list(_by_year(lines, plan.years)))
    return Drawing(WIDTH, _ROW * len(lines) + 8, list(_bars(lines)))


def _text(x: float, y: float, text: str, anchor: str = "start") -> Shape:
    return Shape("text", {"x": round(x), "y": round(y), "text-anchor": anchor}, text)


def _bars(lines: list[ChartLine]) -> Iterator[Shape]:
    left, right = 112, 82
    values = [line.figures[0].value for line in lines]
    low, high = min(0, *values), max(1, *values)
    scale = (WIDTH - left - right) / (high - low)
    for place, (line, value) in enumerate(zip(lines, values, strict=True)):
        top = place * _ROW + 4
        start = left + (min(value, 0) - low) * scale
        size = {"width": round(abs(value) * scale, 1), "height": 17}
        yield _text(left - 8, top + 13, shorten(line.name, 16), "end")
        yield Shape("rect", {"x": round(start, 1), "y": top, **size, "fill": COLOURS[line.colour]})
        yield _text(WIDTH, top + 13, whole_number(value), "end")


def _by_year(lines: list[ChartLine], years: Sequence[str]) -> Iterator[Shape]:
    left, top = 70, 10
    bottom = top + _PLOT_HEIGHT
    highest = max([1, *(figure.value for line in lines for figure in line.figures)])
    step = (WIDTH - left) / len(years)
    for y, value in ((top, highest), (bottom, 0)):
        yield Shape("line", {"x1": left, "x2": WIDTH, "y1": y, "y2": y, "stroke": "#d5dbe1"})
        yield _text(left - 6, y + 4, money(value), "end")
    yield _text(left, bottom + 16, years[0])
    yield _text(WIDTH, bottom + 16, years[-1], "end")
    for place, line in enumerate(lines):
        heights = [bottom - figure.value / highest * _PLOT_HEIGHT for figure in line.figures]
        points = " ".join(
            f"{left + (year + end) * step:.1f},{y:.1f}" for year, y in enumerate(heights) for end in (0, 1)
        )
        stroke = {
            "stroke": COLOURS[line.colour],
            "stroke-width": 2.5,
            "stroke-dasharray": ("none", "7 4", "2 3")[place % 3],
        }
        key = bottom + 38 + place * 19
        yield Shape("polyline", {"points": points, "fill": "none", **stroke})
        yield Shape("line", {"x1": left, "x2": left + 28, "y1": key - 4, "y2": key - 4, **stroke})
        yield _text(left + 36, key, f"{line.name}: {dollars(line.figures[-1].value)} in {years[-1]}")
