"""Finds the made-up and the second-hand inputs that a result rests on, however it inherited them."""

import re
from typing import Any

from brcp.assumptions.loading import Layer
from brcp.graph.figure import Figure
from brcp.modelling.model import Model
from brcp.reading.files import short_name

_KINDS = {
    "made-up": re.compile(r"\bmade[- ]up\b", re.IGNORECASE),
    "second-hand": re.compile("second-hand", re.IGNORECASE),
}


def weak_inputs(model: Model) -> dict[str, list[str]]:
    """The files with made-up or second-hand inputs, by kind. An input with no source goes by its file's description."""
    said = _said_by_files(model.layers)
    found: dict[str, dict[str, None]] = {kind: {} for kind in _KINDS}
    for figure in model.inputs.values():
        words = figure.source or said.get(figure.origin.file if figure.origin else "", "")
        for kind, pattern in _KINDS.items():
            if pattern.search(words) and figure in model.reached:
                found[kind][_place_of(figure)] = None
    return {kind: list(files) for kind, files in found.items() if files}


def _said_by_files(layers: list[Layer]) -> dict[str, str]:
    said: dict[str, str] = {}
    for layer in layers:
        for node in filter(None, map(layer.tree.descend, ("title", "source", "standing", "facility.name"))):
            said[node.place.file] = f"{said.get(node.place.file, '')} {node}"
    return said


def _place_of(figure: Figure) -> str:
    assert figure.origin
    if figure.origin.file:
        return short_name(figure.origin.file)
    return "the rules" if figure.origin.kind == "procedure" else "the record"


def weak_input_lines(model: Model, with_files: bool = True) -> list[str]:
    parts = [
        f"{kind} inputs" + (f" ({', '.join(files)})" if with_files else "")
        for kind, files in weak_inputs(model).items()
    ]
    return [f"This rests on {' and on '.join(parts)}."] if parts else []


def weak_inputs_json(model: Model) -> list[dict[str, Any]]:
    return [{"kind": kind, "files": files} for kind, files in weak_inputs(model).items()]
