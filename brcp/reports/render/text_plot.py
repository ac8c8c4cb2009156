"""A line chart drawn in characters."""

from itertools import cycle, pairwise

from brcp.reports.document import LineChart
from brcp.reports.wording import whole_number

_HEIGHT = 15
_MARKS = "*o+x#=~^%&sv"
_POINT = "@"


def plot_lines(chart: LineChart, width: int, unicode: bool) -> list[str]:
    xs = [x for series in chart.series for x, _ in series.points]
    left = min(xs)
    right = max(xs)
    top = max(y for series in chart.series for _, y in series.points) or 1.0
    ticks = {row: whole_number(top * (1 - row / (_HEIGHT - 1))) for row in (0, _HEIGHT // 2, _HEIGHT - 1)}
    margin = max(map(len, ticks.values()))
    columns = max(20, width - margin - 3)
    grid = [[" "] * columns for _ in range(_HEIGHT)]

    def put(x: float, y: float, mark: str) -> None:
        grid[round((1 - y / top) * (_HEIGHT - 1))][round((x - left) / (right - left) * (columns - 1))] = mark

    marked = list(zip(chart.series, cycle(_MARKS)))
    for series, mark in reversed(marked):
        for (x0, y0), (x1, y1) in pairwise(series.points):
            for step in range(2 * columns + 1):
                put(x0 + (x1 - x0) * step / (2 * columns), y0 + (y1 - y0) * step / (2 * columns), mark)
    points = [series.marked for series in chart.series if series.marked]
    for point in points:
        put(*point, _POINT)

    axis, corner, rule = "\u2502\u2514\u2500" if unicode else "|+-"
    lines = [chart.y_label, *(f"{ticks.get(row, ''):>{margin}} {axis}{''.join(grid[row])}" for row in range(_HEIGHT))]
    low, middle, high = map(whole_number, (left, (left + right) / 2, right))
    scale = low + middle.center(columns - len(low) - len(high)) + high
    indent = " " * (margin + 2)
    lines += [f"{' ' * margin} {corner}{rule * columns}", indent + scale, indent + chart.x_label.center(columns)]
    lines.append("")
    keys = [f"{mark} {series.name}" for series, mark in marked]
    if points:
        keys.append(f"{_POINT} these credits")
    for key in keys:
        if len(lines[-1]) + len(key) + 3 > width:
            lines.append("")
        lines[-1] += f"   {key}"
    return lines
