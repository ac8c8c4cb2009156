"""A figure's tree as an outline, a table and JSON, and the list of all figures."""

from collections.abc import Iterator
from typing import Any

from brcp.analysis.explanation import Step, provenance
from brcp.graph.figure import Figure
from brcp.graph.units import calculator_digits
from brcp.modelling.model import Model
from brcp.reports.document import Branch, Document, Row, Table, shown
from brcp.reports.views.description import describe
from brcp.reports.views.determination_tables import figure_cell
from brcp.reports.views.input_changes import change_lines
from brcp.reports.wording import with_unit

_STATES = {"repeated": "Worked out in another branch.", "cut": "More with a greater --depth."}


def explanation_document(model: Model, step: Step) -> Document:
    columns = ["Value", "Used by", "Formula", "Working", "Source"]
    table = Table("steps", "Steps", columns, list(_rows(step, "")))
    about = describe(model)
    notes = [*change_lines(model, step.figure), *about.standing, *about.footnotes]
    return Document(about.heading, [f"How {step.figure.name} comes about"], [table], notes, outline=_branch(step))


def _branch(step: Step) -> Branch:
    figure = step.figure
    value = with_unit(calculator_digits(figure.value, figure.unit), figure.unit, figure.currency)
    working = [f"= {expression}" for expression in dict.fromkeys((step.formula, step.working)) if expression]
    details = (
        [_STATES["repeated"]]
        if step.state == "repeated"
        else [*working, provenance(figure), _STATES.get(step.state, "")]
    )
    return Branch(
        f"{figure.label}: {value}  [{figure.name}]", list(filter(None, details)), [*map(_branch, step.inputs)]
    )


def _rows(step: Step, used_by: str) -> Iterator[Row]:
    figure = step.figure
    yield Row(figure.label, [shown(figure), used_by, step.formula, step.working, provenance(figure)], figure.name)
    for input_step in step.inputs:
        yield from _rows(input_step, figure.name)


def _step_json(step: Step) -> dict[str, Any]:
    figure = step.figure
    origin = step.figure.origin
    return {
        "name": figure.name,
        "label": figure.label,
        "value": figure.value,
        "unit": figure.unit.in_currency(figure.currency),
        "formula": step.formula or None,
        "working": step.working or None,
        "source": provenance(figure),
        "origin": {"kind": origin.kind, "path": origin.path or None, "file": origin.file or None, "line": origin.line}
        if origin
        else None,
        "omitted": step.state or None,
        "inputs": [*map(_step_json, step.inputs)],
    }


def explanation_json(model: Model, step: Step) -> dict[str, Any]:
    return {**_step_json(step), "determination": describe(model).identity}


def _listed(model: Model) -> dict[str, dict[str, Figure]]:
    steps = {name: figure for name, figure in model.figures.items() if not (figure.path or figure.is_missing)}
    return {"inputs": model.settable, "steps": steps}


def figure_list_document(model: Model) -> Document:
    titles = {"inputs": "Inputs, by the path that --set, --vary and --for take", "steps": "Other figures, by name"}
    tables = [
        Table(key, titles[key], ["Value"], [Row(name, [figure_cell(figure)], name) for name, figure in figures.items()])
        for key, figures in _listed(model).items()
    ]
    about = describe(model)
    return Document(about.heading, about.standing, tables, about.footnotes)


def figure_rows(model: Model) -> dict[str, list[dict[str, Any]]]:
    """A row for each of the `inputs`, and for each of the `steps`."""
    return {
        key: [
            {
                "name": name,
                "label": figure.label,
                "value": figure.value,
                "unit": figure.unit.in_currency(figure.currency),
            }
            for name, figure in figures.items()
        ]
        for key, figures in _listed(model).items()
    }


def figure_list_json(model: Model) -> dict[str, Any]:
    return {**describe(model).identity, **figure_rows(model)}
