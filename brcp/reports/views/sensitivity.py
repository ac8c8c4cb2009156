"""The tornado, sweeps and grids."""

from itertools import product
from typing import Any

from brcp.analysis.sensitivity import Sweep, Swing, Tornado
from brcp.errors import shorten
from brcp.figures.figure import Figure
from brcp.figures.units import Unit, spell
from brcp.reports.document import Bar, BarChart, Cell, Document, LineChart, Number, Row, Series, Span, Table
from brcp.reports.views.curves import price_cell
from brcp.reports.views.footnotes import footnotes
from brcp.reports.views.standing import chart_name, heading, identity, standing
from brcp.reports.wording import dollars, needed_decimals, number_text, whole_number

_CHARTED_INPUTS = 15
_CHARTED_LINES = 12
_BEFORE_ROUNDING = "$/MW/year, before rounding"


def _moving(tornado: Tornado) -> list[Swing]:
    return [swing for swing in tornado.swings if swing.size > 1e-6]


def tornado_table(tornado: Tornado, most: int | None = None) -> Table:
    base, swings = tornado.calculation.unrounded.value, _moving(tornado)
    reach = max((abs(price - base) for each in swings for price in (each.price_down, each.price_up)), default=1)
    rows = []
    for swing in swings[:most]:
        changes = swing.price_down - base, swing.price_up - base
        bar = Bar(
            tuple((0.5, 0.5 + change / reach / 2, is_up) for change, is_up in zip(changes, (False, True), strict=True))
        )
        rows.append(
            Row(
                swing.figure.label,
                [*(Number(each, Unit.PER_MW_YEAR, signed=True) for each in changes), bar],
                swing.figure.path,
            )
        )
    notes = []
    if still := [swing.figure.path for swing in tornado.swings[len(swings) :]]:
        notes.append(f"No effect: {shorten(', '.join(still), 400)}.")
    if limited := [swing.figure.path for swing in swings if swing.is_at_limit]:
        notes.append(f"Moved only as far as is legal: {', '.join(limited)}.")
    if "rounding.wacc" in tornado.calculation.inputs:
        notes.append("The WACC is rounded, so its parameters move the price in steps.")
    step = spell(tornado.step, Unit.RATE)
    title = f"The change in the price with each input down and up by {step} of its value"
    return Table("tornado", title, ["Down", "Up", "Up is dark"], rows, notes)


def tornado_document(tornado: Tornado) -> Document:
    calculation = tornado.calculation
    lead = [f"From {dollars(calculation.unrounded.value, 2)} per MW a year, before rounding", *standing(calculation)]
    return Document(heading(calculation), lead, [tornado_table(tornado)], footnotes(calculation))


def tornado_chart(tornado: Tornado) -> BarChart:
    base, swings = (tornado.calculation.unrounded.value, _moving(tornado)[:_CHARTED_INPUTS] or tornado.swings[:1])
    step = spell(tornado.step, Unit.RATE)
    spans = [Span(row, base, swing.price_up, f"Input up {step}") for row, swing in enumerate(swings)]
    spans += [Span(row, base, swing.price_down, f"Input down {step}") for row, swing in enumerate(swings)]
    rows = [(swing.figure.label, whole_number(swing.size)) for swing in swings]
    title = f"The inputs that move the {chart_name(tornado.calculation)} BRCP most, with their swings"
    return BarChart(title, _BEFORE_ROUNDING, rows, spans, base)


def tornado_json(tornado: Tornado) -> dict[str, Any]:
    return {
        **identity(tornado.calculation),
        "unrounded": tornado.calculation.unrounded.value,
        "step": tornado.step,
        "inputs": [
            {
                **figure_json(swing.figure),
                "value": swing.figure.value,
                "down": swing.down,
                "up": swing.up,
                "price_down": swing.price_down,
                "price_up": swing.price_up,
                "swing": swing.size,
            }
            for swing in tornado.swings
        ],
    }


def figure_json(figure: Figure) -> dict[str, str]:
    return {"path": figure.path, "label": figure.label, "unit": figure.unit.in_currency(figure.currency)}


def _axis_labels(figure: Figure, values: list[float]) -> list[str]:
    scale = 100 if figure.unit is Unit.RATE else 1
    digits = max(needed_decimals(value * scale, 0, 2 if figure.unit.is_money else 6) for value in values)
    return [number_text(Number(value, figure.unit, digits)) for value in values]


def _axis_title(figure: Figure) -> str:
    return f"{figure.label} ({figure.unit.in_currency(figure.currency)})" if figure.unit.symbol else figure.label


def sweep_document(sweep: Sweep) -> Document:
    calculation, first = sweep.calculation, sweep.inputs[0]
    base = calculation.unrounded.value
    labels = [_axis_labels(figure, values) for figure, values in zip(sweep.inputs, sweep.axes, strict=True)]
    cells: list[list[Cell]]
    if len(sweep.inputs) == 1:
        key, title, columns = (
            "sweep",
            f"The price as {first.path} changes",
            ["BRCP", "Before rounding", "Change", "Per cent"],
        )
        cells = [
            [
                Number(price, Unit.PER_MW_YEAR),
                price_cell(exact),
                price_cell(exact - base, signed=True),
                Number(exact / base - 1, Unit.RATE, 1, True) if base else None,
            ]
            for price, exact in zip(sweep.rounded.tolist(), sweep.unrounded.tolist(), strict=True)
        ]
    else:
        key, title, columns = ("grid", f"The price before rounding. Across: {_axis_title(sweep.inputs[1])}", labels[1])
        cells = [
            [Number(price, Unit.PER_MW_YEAR) for price in row]
            for row in sweep.unrounded.reshape(len(labels[0]), -1).tolist()
        ]
    rows = [Row(label, row, f"{value:.15g}") for label, value, row in zip(labels[0], sweep.axes[0], cells, strict=True)]
    lead = [f"From {dollars(base, 2)} per MW a year, before rounding", *standing(calculation)]
    return Document(
        heading(calculation),
        lead,
        [Table(key, title, columns, rows, corner=_axis_title(first))],
        footnotes(calculation),
    )


def sweep_chart(sweep: Sweep) -> LineChart:
    first, *second = sweep.inputs
    is_rate = first.unit is Unit.RATE
    scale, unit = (
        (100, "%")
        if is_rate
        else (1e-6, f"{first.currency or '$'} million")
        if first.unit.is_money and max(sweep.axes[0]) >= 5e6
        else (1, first.unit.symbol and first.unit.in_currency(first.currency))
    )
    xs = [value * scale for value in sweep.axes[0]]
    names = [f"{second[0].label} {each}" for each in _axis_labels(second[0], sweep.axes[1])] if second else ["BRCP"]
    lines = list(zip(names, sweep.unrounded.reshape(len(xs), -1).T, strict=True))[:: -(-len(names) // _CHARTED_LINES)]
    series = [Series(name, sorted(zip(xs, prices.tolist(), strict=True))) for name, prices in lines]
    title = f"The {chart_name(sweep.calculation)} BRCP against {first.label}"
    return LineChart(
        title, f"{first.label} ({unit})" if unit else first.label, _BEFORE_ROUNDING, series, from_zero=False
    )


def sweep_json(sweep: Sweep) -> dict[str, Any]:
    paths = [figure.path for figure in sweep.inputs]
    points = zip(product(*sweep.axes), sweep.rounded.tolist(), sweep.unrounded.tolist(), strict=True)
    return {
        **identity(sweep.calculation),
        "unrounded": sweep.calculation.unrounded.value,
        "inputs": [*map(figure_json, sweep.inputs)],
        "points": [
            {"values": dict(zip(paths, values, strict=True)), "price": exact, "rounded_price": price}
            for values, price, exact in points
        ],
    }
