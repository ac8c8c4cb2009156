"""The tornado, sweeps and grids."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from brcp.analysis.sensitivity import Sweep, Swing, Tornado
from brcp.figures.figure import Figure
from brcp.figures.units import Unit, spell
from brcp.modelling.model import Model
from brcp.reports.document import Bar, BarChart, Cell, Document, LineChart, Number, Row, Series, Span, Table
from brcp.reports.render.json_rows import HOLE, with_rows
from brcp.reports.views import studied
from brcp.reports.views.description import describe
from brcp.reports.views.input_changes import change_lines
from brcp.reports.wording import needed_decimals, number_text

_CHARTED_INPUTS = 15
_CHARTED_LINES = 12


def _noun(model: Model) -> str:
    return "price" if model.headline.unit is Unit.PER_MW_YEAR else "figure"


def _moving(tornado: Tornado) -> list[Swing]:
    return [swing for swing in tornado.swings if swing.size > 3e-12 * abs(tornado.model.headline.value)]


def tornado_table(tornado: Tornado, by_label: bool = False) -> Table:
    base, swings = tornado.model.headline.value, _moving(tornado)
    reach = max((abs(price - base) for each in swings for price in (each.price_down, each.price_up)), default=1)
    rows = []
    for swing in swings:
        changes = swing.price_down - base, swing.price_up - base
        bar = Bar(
            tuple((0.5, 0.5 + change / reach / 2, is_up) for change, is_up in zip(changes, (False, True), strict=True))
        )
        rows.append(
            Row(
                swing.figure.label,
                [*(studied.cell(tornado.model, each, signed=True) for each in changes), bar],
                swing.figure.path,
            )
        )
    notes = []
    lists = {
        "No effect": tornado.swings[len(swings) :],
        "Moved only as far as is legal": [each for each in swings if each.is_at_limit],
    }
    for lead, listed in lists.items():
        names = (
            "; ".join(each.figure.label for each in listed)
            if by_label
            else ", ".join(each.figure.path for each in listed)
        )
        notes += [f"{lead}: {names}."] * bool(listed)
    if tornado.model.wacc_rounding:
        notes.append("The WACC is rounded, so its parameters move the price in steps.")
    step = spell(tornado.step, Unit.RATE)
    title = f"The change in the {_noun(tornado.model)} with each input down and up by {step} of its value"
    return Table("tornado", title, ["Down", "Up", "Up is dark"], rows, notes)


def _document(model: Model, table: Table) -> Document:
    about = describe(model)
    return Document(
        about.heading, [studied.starting_point(model), *change_lines(model), *about.standing], [table], about.footnotes
    )


def tornado_document(tornado: Tornado) -> Document:
    return _document(tornado.model, tornado_table(tornado))


def tornado_chart(tornado: Tornado) -> BarChart:
    model, swings = tornado.model, _moving(tornado)[:_CHARTED_INPUTS] or tornado.swings[:1]
    step, scale = spell(tornado.step, Unit.RATE), studied.chart_scale(model)
    base = model.headline.value * scale
    spans = [
        Span(row, base, swing.price_up * scale, f"Input up {step}", "input_up") for row, swing in enumerate(swings)
    ]
    spans += [
        Span(row, base, swing.price_down * scale, f"Input down {step}", "input_down")
        for row, swing in enumerate(swings)
    ]
    rows = [(swing.figure.label, number_text(studied.cell(model, swing.size))) for swing in swings]
    title = f"{studied.name_of(model)} ({describe(model).name}): the largest swings"
    return BarChart(title, studied.axis_title(model), rows, spans, base)


def tornado_json(tornado: Tornado) -> dict[str, Any]:
    return {
        **describe(tornado.model).identity,
        **studied.studied_json(tornado.model),
        "unrounded": tornado.model.headline.value,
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
    model, first = sweep.model, sweep.inputs[0]
    base, is_rounded = model.headline.value, studied.is_before_rounding(model)
    labels = [_axis_labels(figure, values) for figure, values in zip(sweep.inputs, sweep.axes, strict=True)]
    cells: list[list[Cell]]
    notes = []
    if len(sweep.inputs) == 1:
        key, title = "sweep", f"The {_noun(model)} as {first.path} changes"
        columns = [studied.name_of(model), *["Before rounding"] * is_rounded, "Change", "Per cent"]
        cells = [
            [
                *[studied.cell(model, price)] * is_rounded,
                studied.cell(model, exact, is_exact=True),
                studied.cell(model, exact - base, is_exact=True, signed=True),
                Number(exact / base - 1, Unit.RATE, 1, True) if base else None,
            ]
            for price, exact in zip(sweep.rounded.tolist(), sweep.unrounded.tolist(), strict=True)
        ]
    else:
        key, columns = "grid", labels[1]
        title = f"The {_noun(model)}{' before rounding' * is_rounded}. Across: {_axis_title(sweep.inputs[1])}"
        notes = [f"Down is {first.path}, and across is {sweep.inputs[1].path}."]
        cells = [
            [studied.cell(model, price) for price in row]
            for row in sweep.unrounded.reshape(len(labels[0]), -1).tolist()
        ]
    rows = [Row(label, row, f"{value:.15g}") for label, value, row in zip(labels[0], sweep.axes[0], cells, strict=True)]
    return _document(model, Table(key, title, columns, rows, notes, _axis_title(first)))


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
    name = studied.name_of(sweep.model)
    xs = [value * scale for value in sweep.axes[0]]
    names = [f"{second[0].label} {each}" for each in _axis_labels(second[0], sweep.axes[1])] if second else [name]
    lines = list(zip(names, sweep.unrounded.reshape(len(xs), -1).T * studied.chart_scale(sweep.model), strict=True))[
        :: -(-len(names) // _CHARTED_LINES)
    ]
    series = [Series(name, sorted(zip(xs, prices.tolist(), strict=True))) for name, prices in lines]
    title = f"{name} ({describe(sweep.model).name}) against {first.label}"
    return LineChart(
        title,
        f"{first.label} ({unit})" if unit else first.label,
        studied.axis_title(sweep.model),
        series,
        from_zero=False,
    )


def _sweep_head(sweep: Sweep) -> dict[str, Any]:
    return {
        **describe(sweep.model).identity,
        **studied.studied_json(sweep.model),
        "unrounded": sweep.model.headline.value,
        "inputs": [*map(figure_json, sweep.inputs)],
    }


def _point(paths: list[str], values: Sequence[Any], price: Any, rounded_price: Any) -> dict[str, Any]:
    return {"values": dict(zip(paths, values, strict=True)), "price": price, "rounded_price": rounded_price}


def sweep_json(sweep: Sweep) -> dict[str, Any]:
    paths = [figure.path for figure in sweep.inputs]
    points = zip(product(*sweep.axes), sweep.unrounded.tolist(), sweep.rounded.tolist(), strict=True)
    return {**_sweep_head(sweep), "points": [_point(paths, *each) for each in points]}


def sweep_json_pieces(sweep: Sweep) -> Iterator[bytes]:
    """The same JSON, without a dict for each of a million points."""
    paths, axes = [figure.path for figure in sweep.inputs], [[*map(repr, axis)] for axis in sweep.axes]
    numbers = zip(product(*axes), sweep.unrounded.tolist(), sweep.rounded.tolist(), strict=True)
    rows = ((*values, price, rounded_price) for values, price, rounded_price in numbers)
    return with_rows(_sweep_head(sweep), "points", _point(paths, [HOLE] * len(paths), HOLE, HOLE), rows)
