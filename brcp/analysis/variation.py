"""Chooses the inputs to vary, and works out a figure for many values of them.

An input is first given one of its values just as `--set` would give it. So the graph that is then evaluated is the very
graph that `determine --set` builds, whatever form the value takes.
"""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from brcp.assumptions.loading import with_settings
from brcp.assumptions.setting_trees import split_setting
from brcp.errors import Fault, InputError, Refusal, bad_input, refusals_named
from brcp.graph.arrays import Array, Program
from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.modelling.building import build
from brcp.modelling.model import LARGEST_FIGURE, Model, offer_nearest
from brcp.modelling.paths import full_path, inputs_matching
from brcp.reading.numbers import ANY, Kind, is_percentage, read_number
from brcp.reading.tree import Place, normal_path, shown_path
from brcp.reading.written import sign_of

SHARES = Kind(Unit.RATE, ANY)


class Variation(NamedTuple):
    """A PATH=TEXT, with the full path of each input that it names, and where it was written."""

    pattern: str
    paths: list[str]
    text: str
    place: Place

    def refusals(self) -> AbstractContextManager[None]:
        return refusals_named(self.place.file, self.pattern, self.place.line)


def variation_of(model: Model, path: str, text: str, place: Place) -> Variation:
    if "*" not in path:
        path = shown_path(full_path(model, path, place.file, place.line, text))
        return Variation(path, [path], text, place)
    with refusals_named(place.file, path, place.line):
        return Variation(shown_path(path), [figure.path for figure in inputs_matching(model, path)], text, place)


def option_variation(model: Model, written: str) -> Variation:
    return variation_of(model, *split_setting(written, "--vary"), Place("--vary"))


def is_in_dollars(model: Model, path: str) -> bool:
    figure = model.input_at(path)
    kind = model.builder.declared(path).kind
    return figure.unit.is_money if figure else bool(kind and kind.unit.is_money)


def may_become_a_rate(model: Model, figure: Figure) -> bool:
    """Whether a per cent could be a figure's new value. A margin's item may become a rate, and gamma may be 50%."""
    declared = model.builder.declared(figure.path or figure.name)
    if declared.cost_group:
        return declared.cost_group.takes_rates
    return bool(declared.kind and Unit.RATE in declared.kind.others)


def relative_to(model: Model, variation: Variation, numbers: list[str], has_mean: bool = False) -> list[Figure]:
    """The inputs to change by a share, if the numbers are shares. Empty if the numbers are the inputs' new values.

    They are shares where an input is no rate, and the per cents have a sign or a mean of 0%.
    """
    figures = [figure for path in variation.paths if (figure := model.input_at(path))]
    figures = [figure for figure in figures if figure.unit is not Unit.RATE]
    if not figures or not any(map(is_percentage, numbers)):
        return []
    if any(map(sign_of, numbers)) or (has_mean and not read_number(numbers[0], SHARES).number):
        if not any(figure.value for figure in figures):
            raise Refusal("bad-range", "is 0, so a share of it is nothing. Give values in its own unit.")
        return figures
    if not all(may_become_a_rate(model, figure) for figure in figures):
        raise Refusal("wrong-unit", "is not a rate, so a per cent needs its sign, as in -10%:+10% or normal(0%, 5%).")
    return []


def moved_by(model: Model, figure: Figure, share: float) -> float:
    """An input's value with a share of it added, which must be legal."""
    number = float(Decimal(repr(figure.value)) * (1 + Decimal(repr(share))))
    bounds = model.kind_of(figure).bounds
    if not bounds.allow(number):
        message = f"{share:+.1%} takes {figure.path} to {number:,.10g}. It must be {bounds.describe(figure.unit)}."
        raise Refusal("out-of-range", message)
    return number


def with_inputs(model: Model, first_values: Sequence[tuple[str, str]], option: str) -> tuple[Model, list[Figure]]:
    """The model with each path set, and the input at each path."""
    settings = [f"{path}={text}" for path, text in first_values]
    if not settings:
        return model, []
    varied = build(model.builder, with_settings(model.layer, settings, option), model)
    # A mistyped item would otherwise be added to the costs, and varied in place of the one that was meant.
    added = [
        normal_path(finding.key)
        for finding in varied.findings
        if (finding.file, finding.code) == (option, "item-added")
    ]
    for path, _ in first_values:
        if normal_path(path) in added and not model.builder.declared(path).is_group:
            raise no_such_input(model, path, option)
    if model.headline.name not in varied.figures:
        raise bad_input(option, "unknown-name", f"takes the place of {model.headline.name}. Study another figure.")
    varied = varied.studying(model.headline.name)
    return varied, inputs_at(varied, [path for path, _ in first_values], option)


def inputs_at(model: Model, paths: Sequence[str], option: str) -> list[Figure]:
    inputs: dict[Figure, None] = {}
    for path in paths:
        figure = model.input_at(path)
        if figure is None:
            raise no_such_input(model, path, option)
        if figure in inputs:
            raise bad_input(option, "repeated", "is given twice. Give it once.", key=path)
        inputs[figure] = None
    return list(inputs)


def new_warnings(
    model: Model, varied: Model, written: Sequence[tuple[Figure, list[str]]], option: str, is_a_sweep: bool = False
) -> list[Fault]:
    """What is suspect about the values that were written for some inputs, such as millions typed as 150.

    The smallest and the largest of each are set and judged as --set would judge them. Zero is no slip.
    A sweep may be as wide as its user likes, and a distribution is doubted only if both its ends are far out.
    """
    if not written:
        return []
    ends = []
    for figure, texts in written:
        sizes = {text: abs(read_number(text, varied.kind_of(figure)._replace(bounds=ANY)).number) for text in texts}
        ordered = sorted(filter(sizes.get, texts), key=sizes.__getitem__) or texts
        ends.append([(figure.path, ordered[0]), (figure.path, ordered[-1])])
    others = [with_inputs(model, end_values, option)[0] for end_values in dict.fromkeys(zip(*ends, strict=True))]
    found = {
        (finding.key, finding.code): finding
        for variant in reversed([varied, *others])
        for finding in variant.findings
        if finding.severity == "warning"
    }
    judged = [{(finding.key, finding.code) for finding in other.findings} for other in others]
    warnings = []
    for place, finding in found.items():
        if finding.code == "threefold" and (is_a_sweep or not all(place in places for places in judged)):
            continue
        if finding.file == option and finding.code != "no-effect":  # the caller checks that against what it studies
            warnings.append(finding)
    return warnings


def no_such_input(model: Model, path: str, option: str) -> InputError:
    declared = model.builder.declared(path)
    if model.layer.tree.descend(normal_path(path)) is not None and not (declared.kind or declared.block):
        message = (
            "changes which steps are calculated, so it cannot be varied here. Give it a column in brcp cases instead."
        )
        return bad_input(option, "unknown-name", message, key=path)
    advice = offer_nearest(path, model.settable)
    return bad_input(option, "unknown-name", f"is not a number that this {model.noun} uses. {advice}", key=path)


def is_sound(figure: Figure, values: Array) -> Any:
    """Whether each of a figure's values could be calculated. A rate of return that is missing is no fault."""
    return (np.abs(values) < LARGEST_FIGURE) | figure.may_be_missing


def refuse_overflow(figure: Figure, values: Array, option: str) -> None:
    if not is_sound(figure, values).all():
        raise bad_input(
            option,
            "overflow",
            "some of these values make the result overflow: it is too large to calculate. Narrow them.",
        )


def illegal_rows(model: Model, inputs: Sequence[Figure], columns: Sequence[Array]) -> list[int]:
    """The rows of the columns in which values that are each legal break a rule that ties them together."""
    gaps = [high - low for low, high, _ in model.limits]
    gaps += [gap for first, second in model.tied for gap in (first - second, second - first)]
    if not gaps:
        return []
    is_illegal = np.any([gap < 0 for gap in Program(inputs, gaps).run(columns)], axis=0)
    return [int(row) for row in np.flatnonzero(is_illegal)]


def prices_at(model: Model, inputs: Sequence[Figure], columns: Sequence[Array]) -> list[Array]:
    """The headline before and after rounding, at each row of the columns."""
    return Program(inputs, [model.headline, model.rounded_headline]).run(columns)
