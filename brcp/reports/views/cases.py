"""Many cases, a row for each."""

import json
from collections.abc import Iterator
from typing import Any

from brcp.analysis.cases import Cases, Values
from brcp.figures.units import Unit
from brcp.reports.document import Cell, Document, Number, Row, Table
from brcp.reports.render.json_rows import HOLE, with_rows
from brcp.reports.views import studied
from brcp.reports.views.description import describe
from brcp.reports.views.input_changes import change_lines
from brcp.reports.wording import as_given, decimals, in_prose

_SAMPLE = 200


def _input_column(path: str, values: Values) -> tuple[str, list[Cell]]:
    figures = [each for each in dict.fromkeys(values.figures) if each]
    numbers = [
        as_given(each, figure.unit)
        for each, figure in zip(values.given[:_SAMPLE], values.figures, strict=False)
        if figure and isinstance(each, float)
    ]
    digits = max(map(decimals, numbers), default=None)
    is_one_unit = len({(each.unit, each.currency) for each in figures}) == 1
    unit, currency = (figures[0].unit, figures[0].currency) if figures else (Unit.NUMBER, "")
    cells: list[Cell] = []
    for given, figure in zip(*values, strict=True):
        if not (figure and isinstance(given, float)):
            cells.append(str(given or ""))
        elif is_one_unit:
            cells.append(Number(given, unit, digits, currency=currency))
        else:
            cells.append(in_prose(given, figure.unit, as_given(given, figure.unit).digits, figure.currency))
    return figures[0].label if figures else path, cells


def cases_document(cases: Cases) -> Document:
    model, about = cases.model, describe(cases.model)
    exact, change = studied.cell(model, 0, is_exact=True), studied.cell(model, 0, signed=True)
    columns: list[tuple[str, list[Cell]]] = []
    unrounded = cases.unrounded.tolist()
    if studied.is_before_rounding(model):
        columns.append(
            (studied.name_of(model), [Number(each, change.unit, change.digits) for each in cases.rounded.tolist()])
        )
    columns += [
        (
            "Before rounding" if columns else studied.name_of(model),
            [Number(each, exact.unit, exact.digits) for each in unrounded],
        ),
        ("Change", [Number(each - model.headline.value, change.unit, change.digits, True) for each in unrounded]),
    ]
    inputs = {path: _input_column(path, values) for path, values in cases.values.items()}
    labels = [label for label, _ in inputs.values()]
    headings = {label if labels.count(label) == 1 else path: path for path, (label, _) in inputs.items()}
    cells = zip(*(each for _, each in (*columns, *inputs.values())), strict=True)
    rows = [Row(name, row, name) for name, row in zip(cases.file.names, cells, strict=True)]
    file = cases.file.sheet.file
    table = Table(
        "cases",
        f"{len(rows):,} {'case' if len(rows) == 1 else 'cases'} from {file.name}",
        [*(heading for heading, _ in columns), *headings],
        rows,
        ["Each case is a scenario. A blank leaves the input as it is in the file."],
        "Case",
        headings,
    )
    return Document(
        about.heading, [studied.starting_point(model), *change_lines(model), *about.standing], [table], about.footnotes
    )


def _head(cases: Cases) -> dict[str, Any]:
    file = cases.file.sheet.file
    return {
        **describe(cases.model).identity,
        **studied.studied_json(cases.model),
        "unrounded": cases.model.headline.value,
        "cases_file": {"name": file.name, "sha256": file.sha256},
    }


def values_of(cases: Cases) -> Iterator[dict[str, Any]]:
    for case in range(len(cases.file.names)):
        yield {path: each.given[case] for path, each in cases.values.items() if each.given[case] is not None}


def _case(name: Any, values: Any, price: Any, rounded_price: Any) -> dict[str, Any]:
    return {"case": name, "values": values, "price": price, "rounded_price": rounded_price}


def cases_json(cases: Cases) -> dict[str, Any]:
    rows = zip(cases.file.names, values_of(cases), cases.unrounded.tolist(), cases.rounded.tolist(), strict=True)
    return {**_head(cases), "cases": [_case(*each) for each in rows]}


def cases_json_pieces(cases: Cases) -> Iterator[bytes]:
    """The same JSON, without the slow encoder that indenting calls for."""
    encode = json.JSONEncoder(separators=(",\n        ", ": ")).encode
    values = (f"{{\n        {encode(each)[1:-1]}\n      }}" if each else "{}" for each in values_of(cases))
    rows = zip(map(json.dumps, cases.file.names), values, cases.unrounded.tolist(), cases.rounded.tolist(), strict=True)
    return with_rows(_head(cases), "cases", _case(*[HOLE] * 4), rows)
