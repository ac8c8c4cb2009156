"""Choosing inputs to vary, and pricing many values of them.

An input is first given one of its values just as `--set` would give it. So the graph that is then
evaluated is the very graph that `determine --set` builds, whatever form the value takes.
"""

from collections.abc import Sequence
from typing import cast

import numpy as np

from brcp.assumptions.items import GROUP_PATH
from brcp.assumptions.loading import with_settings
from brcp.assumptions.setting_trees import split_setting
from brcp.errors import Fault, InputError, bad_input
from brcp.figures.arrays import Array, Program
from brcp.figures.figure import Figure
from brcp.modelling.building import M, build
from brcp.modelling.model import LARGEST_FIGURE, Model, offer_nearest
from brcp.modelling.settings import full_path
from brcp.reading.numbers import ANY, read_number

_SECTIONS_IN_DOLLARS = ("capital.", "fixed_om", "market_earnings", "flexible.capital.", "flexible.fixed_om")


def split_variation(model: Model, variation: str) -> tuple[str, str]:
    """The full path and the values of a --vary."""
    path, text = split_setting(variation, "--vary")
    return full_path(model, path, "--vary"), text


def is_in_dollars(model: Model, path: str) -> bool:
    figure = model.input_at(path)
    return figure.unit.is_money if figure else path.startswith(_SECTIONS_IN_DOLLARS)


def with_inputs(model: M, first_values: Sequence[tuple[str, str]], option: str) -> tuple[M, list[Figure]]:
    """The determination with each path set, and the input at each path."""
    settings = [f"{path}={text}" for path, text in first_values]
    layer = with_settings(model.layer, settings, option)
    # A mistyped item would otherwise be added to the costs, and varied in place of the one that was meant.
    for path, _ in first_values:
        if not GROUP_PATH.fullmatch(path) and any(
            (each.file, each.key, each.code) == (option, path, "item-added") for each in layer.findings
        ):
            raise no_such_input(model, path, option)
    varied = cast("M", build(model.builder.make, layer, model))
    inputs: list[Figure] = []
    for path, _ in first_values:
        figure = varied.input_at(path)
        if figure is None:
            raise no_such_input(varied, path, option)
        if figure in inputs:
            raise bad_input(option, "repeated", "is given twice. Give it once.", key=path)
        inputs.append(figure)
    return varied, inputs


def new_warnings(model: Model, varied: Model, written: Sequence[tuple[Figure, list[str]]], option: str) -> list[Fault]:
    """What is suspect about the values that were written for some inputs, such as millions typed as 150.

    The smallest and the largest of each are set and judged as --set would judge them. Zero is no slip.
    """
    ends = []
    for figure, texts in written:
        sizes = {text: abs(read_number(text, varied.kind_of(figure)._replace(bounds=ANY)).number) for text in texts}
        ordered = sorted(filter(sizes.get, texts), key=sizes.__getitem__) or texts
        ends.append([(figure.path, ordered[0]), (figure.path, ordered[-1])])
    first = tuple((figure.path, texts[0]) for figure, texts in written)
    others = [with_inputs(model, each, option)[0] for each in dict.fromkeys(zip(*ends, strict=True)) if each != first]
    found = {
        (finding.key, finding.code): finding
        for each in reversed([varied, *others])
        for finding in each.findings
        if finding.severity == "warning"
    }
    return [each for each in found.values() if each.file == option]


def no_such_input(model: Model, path: str, option: str) -> InputError:
    advice = offer_nearest(path, model.settable)
    return bad_input(option, "unknown-name", f"is not a number that this determination uses. {advice}", key=path)


def refuse_overflow(prices: Array, option: str) -> None:
    if not (np.abs(prices) < LARGEST_FIGURE).all():
        raise bad_input(option, "overflow", "some of these values make the price overflow. Narrow them.")


def prices_at(model: Model, inputs: Sequence[Figure], columns: Sequence[Array]) -> list[Array]:
    """The headline before and after rounding, at each row of the columns."""
    return Program(inputs, [model.headline, model.rounded_headline]).run(columns)
