"""The tornado, sweeps and grids."""

import math
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from brcp.analysis.sensitivity import InputSwing, SweepGrid, Tornado
from brcp.graph.figure import Figure
from brcp.graph.units import Unit, spell
from brcp.modelling.model import ALL_SUNK, Model
from brcp.reports.document import Bar, BarChart, Cell, Document, LineChart, Number, Row, Series, Span, Table
from brcp.reports.render.json_rows import HOLE, with_rows
from brcp.reports.views import studied
from brcp.reports.views.description import describe
from brcp.reports.views.facility_inputs import OWN, OWNERS, label_with_owner, owner_of
from brcp.reports.views.footnotes import input_text
from brcp.reports.wording import changes_as_shown, in_a_sentence, needed_decimals, number_text

_CHARTED_INPUTS = 15
_CHARTED_OTHERS = 5
_CHARTED_LINES = 12


def _noun(model: Model) -> str:
    return "price" if model.headline.unit is Unit.PER_MW_YEAR else "figure"


def _moving(tornado: Tornado) -> list[InputSwing]:
    return [swing for swing in tornado.swings if swing.size > 3e-12 * abs(tornado.model.headline.value)]


def _own_first(tornado: Tornado, swings: list[InputSwing]) -> list[InputSwing]:
    return sorted(swings, key=lambda swing: OWNERS.index(owner_of(tornado.model, swing.figure)))


def tornado_table(tornado: Tornado, for_programs: bool = False) -> Table:
    """The inputs by their effect. Readers get a facility's own first, and then its benchmark's and its outlook's."""
    model = tornado.model
    base = model.headline.value
    swings = _moving(tornado)
    reach = max((abs(price - base) for swing in swings for price in (swing.price_down, swing.price_up)), default=1)
    rows = []
    for swing in swings if for_programs else _own_first(tornado, swings):
        changes = swing.price_down - base, swing.price_up - base
        bar = Bar(
            tuple((0.5, 0.5 + change / reach / 2, is_up) for change, is_up in zip(changes, (False, True), strict=True))
        )
        label = swing.figure.label if for_programs else label_with_owner(model, swing.figure)
        rows.append(
            Row(label, [*(studied.cell(model, change, signed=True) for change in changes), bar], swing.figure.path)
        )
    notes = []
    lists = {
        "These have no effect": tornado.swings[len(swings) :],
        "Moved only as far as its range allows": [swing for swing in swings if swing.is_at_limit],
    }
    for lead, listed in lists.items():
        if listed:
            notes.append(f"{lead}: {'; '.join(swing.figure.label for swing in listed)}.")
    if tornado.model.wacc_rounding:
        notes.append("The WACC is rounded, so its parameters move the price in steps.")
    step = spell(tornado.step, Unit.RATE)
    title = f"The change in the {_noun(tornado.model)} with each input down and up by {step} of its value"
    return Table("tornado", title, ["Down", "Up", "Up is dark"], rows, notes)


def _document(model: Model, table: Table, answer: Sequence[str] = ()) -> Document:
    about = describe(model)
    sunk = [ALL_SUNK] if model.has_sunk_capital else []
    return Document(
        about.heading,
        [*answer, *studied.starting_point(model), *sunk, *about.standing],
        [table],
        about.footnotes,
    )


def tornado_document(tornado: Tornado, for_programs: bool = False) -> Document:
    return _document(tornado.model, tornado_table(tornado, for_programs))


def _charted(tornado: Tornado) -> list[InputSwing]:
    """The largest swings. A facility's own inputs come first, but leave some room for the others."""
    swings = _moving(tornado) or tornado.swings[:1]
    own = [swing for swing in swings if owner_of(tornado.model, swing.figure) == OWN]
    others = [swing for swing in swings if owner_of(tornado.model, swing.figure) != OWN]
    others = others[: max(_CHARTED_OTHERS, _CHARTED_INPUTS - len(own))]
    return _own_first(tornado, [*own[: _CHARTED_INPUTS - len(others)], *others])


def tornado_chart(tornado: Tornado) -> BarChart:
    model = tornado.model
    swings = _charted(tornado)
    step = spell(tornado.step, Unit.RATE)
    scale = studied.chart_scale(model)
    base = model.headline.value * scale
    spans = [
        Span(row, base, swing.price_up * scale, f"Input up {step}", "input_up") for row, swing in enumerate(swings)
    ]
    spans += [
        Span(row, base, swing.price_down * scale, f"Input down {step}", "input_down")
        for row, swing in enumerate(swings)
    ]
    rows = [(label_with_owner(model, swing.figure), number_text(studied.cell(model, swing.size))) for swing in swings]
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


def sweep_document(sweep: SweepGrid, for_programs: bool = False) -> Document:
    table = _sweep_table(sweep, for_programs) if len(sweep.inputs) == 1 else _grid_table(sweep)
    table = studied.without_missing(table) if sweep.model.headline.may_be_missing else table
    return _document(sweep.model, table, _best_sentences(sweep))


def _best_sentences(sweep: SweepGrid) -> list[str]:
    model, place = sweep.model, sweep.best
    if place is None:
        return []
    values = sweep.values_at(place)
    where = " and ".join(
        f"{in_a_sentence(figure.label)} at {input_text(value, figure.unit, figure.currency)}"
        for figure, value in zip(sweep.inputs, values, strict=True)
    )
    sentences = [f"Best of these: {studied.in_words(model, float(sweep.unrounded[place]))}, with {where}"]
    if not model.net_values:
        sentences.append("This counts revenue and no costs. To weigh them too, give the facility's life and capital.")
    return sentences


def _rows(sweep: SweepGrid, cells: list[list[Cell]]) -> list[Row]:
    labels = _axis_labels(sweep.inputs[0], sweep.axes[0])
    return [Row(label, row, f"{value:.15g}") for label, value, row in zip(labels, sweep.axes[0], cells, strict=True)]


def _sweep_table(sweep: SweepGrid, for_programs: bool) -> Table:
    model, (varied,), best = sweep.model, sweep.inputs, sweep.best
    base = model.headline.value
    is_rounded = studied.is_before_rounding(model)
    columns = [studied.name_of(model), "Change", "Per cent"]
    if is_rounded:
        columns.insert(1, "Before rounding")
    if best is not None:
        columns.append("Best")
    unrounded = sweep.unrounded.tolist()
    if for_programs:
        changes = [exact - base for exact in unrounded]
    else:
        changes = changes_as_shown(unrounded, base, studied.cell(model, 0, is_exact=True))
    cells = []
    for place, (price, exact) in enumerate(zip(sweep.rounded.tolist(), unrounded, strict=True)):
        row: list[Cell] = [studied.cell(model, price)] if is_rounded else []
        row.append(studied.cell(model, exact, is_exact=True))
        row.append(studied.cell(model, changes[place], is_exact=True, signed=True))
        row.append(Number((exact - base) / abs(base), Unit.RATE, 1, signed=True) if base else None)
        if best is not None:
            row.append("best" if place == best else "")
        cells.append(row)
    title = f"The {_noun(model)} as {varied.path} changes"
    return Table("sweep", title, columns, _rows(sweep, cells), corner=_axis_title(varied))


def _grid_table(sweep: SweepGrid) -> Table:
    model, (down, across) = sweep.model, sweep.inputs
    prices = sweep.unrounded.reshape(len(sweep.axes[0]), -1).tolist()
    cells: list[list[Cell]] = [[studied.cell(model, price) for price in row] for row in prices]
    rounding = " before rounding" if studied.is_before_rounding(model) else ""
    title = f"The {_noun(model)}{rounding}. Across: {_axis_title(across)}"
    notes = [f"Down is {down.path}, and across is {across.path}."]
    return Table("grid", title, _axis_labels(across, sweep.axes[1]), _rows(sweep, cells), notes, _axis_title(down))


def sweep_chart(sweep: SweepGrid) -> LineChart:
    first, *second = sweep.inputs
    is_rate = first.unit is Unit.RATE
    scale = 1.0
    unit = first.unit.symbol and first.unit.in_currency(first.currency)
    if is_rate:
        scale = 100
        unit = "%"
    elif first.unit.is_money and max(sweep.axes[0]) >= 5e6:
        scale = 1e-6
        unit = f"{first.currency or '$'} million"
    name = studied.name_of(sweep.model)
    xs = [value * scale for value in sweep.axes[0]]
    names = [f"{second[0].label} {label}" for label in _axis_labels(second[0], sweep.axes[1])] if second else [name]
    prices_by_line = sweep.unrounded.reshape(len(xs), -1).T * studied.chart_scale(sweep.model)
    step = math.ceil(len(names) / _CHARTED_LINES)
    lines = list(zip(names, prices_by_line, strict=True))[::step]
    series = [Series(name, sorted(zip(xs, prices.tolist(), strict=True))) for name, prices in lines]
    title = f"{name} ({describe(sweep.model).name}) against {first.label}"
    return LineChart(
        title,
        f"{first.label} ({unit})" if unit else first.label,
        studied.axis_title(sweep.model),
        series,
        from_zero=False,
    )


def _sweep_head(sweep: SweepGrid) -> dict[str, Any]:
    best = None
    if (place := sweep.best) is not None:
        paths = [figure.path for figure in sweep.inputs]
        best = _point(paths, sweep.values_at(place), float(sweep.unrounded[place]), float(sweep.rounded[place]))
    return {
        **describe(sweep.model).identity,
        **studied.studied_json(sweep.model),
        "unrounded": sweep.model.headline.value,
        "inputs": [*map(figure_json, sweep.inputs)],
        "best": best,
    }


def _point(paths: list[str], values: Sequence[Any], price: Any, rounded_price: Any) -> dict[str, Any]:
    return {"values": dict(zip(paths, values, strict=True)), "price": price, "rounded_price": rounded_price}


def sweep_json(sweep: SweepGrid) -> dict[str, Any]:
    paths = [figure.path for figure in sweep.inputs]
    points = zip(product(*sweep.axes), sweep.unrounded.tolist(), sweep.rounded.tolist(), strict=True)
    data = {**_sweep_head(sweep), "points": [_point(paths, *point) for point in points]}
    return studied.with_nulls(data) if sweep.model.headline.may_be_missing else data


def sweep_json_pieces(sweep: SweepGrid) -> Iterator[bytes]:
    """Gives the JSON of `sweep_json` in pieces, without building a dict for each of a million points."""
    paths, axes = [figure.path for figure in sweep.inputs], [[*map(repr, axis)] for axis in sweep.axes]
    numbers = zip(product(*axes), sweep.unrounded.tolist(), sweep.rounded.tolist(), strict=True)
    rows = ((*values, price, rounded_price) for values, price, rounded_price in numbers)
    return with_rows(_sweep_head(sweep), "points", _point(paths, [HOLE] * len(paths), HOLE, HOLE), rows)
