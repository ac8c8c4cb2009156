"""Checks that an input which is varied reaches the figure that is studied."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from brcp.errors import Fault, warning_in
from brcp.graph.figure import Figure, walk
from brcp.modelling.model import Model
from brcp.modelling.unused import no_effect


def out_of_reach(
    model: Model, inputs: Sequence[Figure], studied: Sequence[Figure], key: str, source: str
) -> list[Fault]:
    """Warns if no studied figure depends on any of the inputs, which are varied together."""
    if not set(walk(studied)).isdisjoint(inputs):
        return []
    figure = inputs[0]
    if figure in model.reached:
        other = next(result for result in model.results if figure in walk([result]))
        message = (
            f"has no effect on {model.headline.name}, the figure that is studied. "
            f"To study one that it does change, add --figure {other.name}."
        )
    else:
        unchanged = model.base.input_at(figure.path) if model.base else None
        message = no_effect(model, figure, model.advice_on_unused(figure, unchanged or figure) or "")
    return [warning_in(source, "no-effect", message, key=key)]


def still_true(model: Model, varied: Iterable[Model]) -> Model:
    """The model without its notes on unused values that the varied models put to use."""
    kept = [{(finding.key, finding.code) for finding in other.findings} for other in varied]
    findings = [
        finding
        for finding in model.findings
        if finding.code not in ("unused", "no-effect") or all((finding.key, finding.code) in other for other in kept)
    ]
    return replace(model, findings=tuple(findings))
