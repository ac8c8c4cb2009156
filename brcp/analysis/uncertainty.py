"""Works out which inputs are uncertain, and the distribution of each."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from brcp.analysis.distributions import SHAPES, Distribution, read_distribution, split_distribution
from brcp.analysis.reach import out_of_reach
from brcp.analysis.variation import (
    SHARES,
    Variation,
    inputs_at,
    is_in_dollars,
    moved_by,
    new_warnings,
    option_variation,
    relative_to,
    variation_of,
    with_inputs,
)
from brcp.errors import Fault, InputError, Refusal, note_in, warning_in
from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.modelling.model import LARGEST_FIGURE, Model
from brcp.reading.fields import read_text
from brcp.reading.tree import Place, normal_path


class Uncertain(NamedTuple):
    path: str
    figure: Figure
    distribution: Distribution


class _Wanted(NamedTuple):
    variation: Variation
    shape: str
    numbers: list[str]
    is_relative: bool

    @property
    def values(self) -> list[str]:
        """The numbers that are values of the input, which a deviation is not."""
        return self.numbers[:1] if "mean" in SHAPES[self.shape] else self.numbers


class Uncertainties(NamedTuple):
    """A model's uncertain inputs. `model` has each uncertain input in the form that its distribution gives it.

    `set_aside` has the paths whose inherited distributions gave way to a nearer value.
    """

    model: Model
    inputs: list[Uncertain]
    set_aside: list[str]
    findings: list[Fault]


def uncertain_inputs(model: Model, options: Sequence[str]) -> Uncertainties:
    """The file's `uncertainty` block and each --vary. An option comes before the file, and a path before a pattern."""
    wanted, set_aside = _wanted(model, options)

    def at_its_place(fault: Fault) -> Fault:
        if fault.file != "--vary":
            return fault
        places = (
            asked.variation.place
            for path, asked in wanted.items()
            if normal_path(path).startswith(normal_path(fault.key))
        )
        place = next(places, next(iter(wanted.values())).variation.place)
        return fault._replace(file=place.file, line=place.line)

    uncertain = []
    findings = list(set_aside.values())
    absolute = {path: asked for path, asked in wanted.items() if not asked.is_relative}
    try:
        varied, set_figures = with_inputs(
            model, [(path, asked.values[0]) for path, asked in absolute.items()], "--vary"
        )
        for figure, asked in zip(inputs_at(varied, list(wanted), "--vary"), wanted.values(), strict=True):
            with asked.variation.refusals():
                distribution = _distribution(varied, figure, asked)
                if max(map(abs, distribution.parameters)) >= LARGEST_FIGURE:
                    raise Refusal("overflow", f"{distribution.text} is too large to calculate with. Check its digits.")
            uncertain.append(Uncertain(figure.path, figure, distribution))
            findings += _doubts(model, uncertain[-1], asked)
        judged = [(figure, asked.values) for figure, asked in zip(set_figures, absolute.values(), strict=True)]
        findings += new_warnings(model, varied, judged, "--vary")
        findings += _without_effect(varied, uncertain, list(wanted.values()))
    except InputError as error:
        raise InputError(*map(at_its_place, error.faults)) from None
    uncertain.sort(key=lambda uncertain_input: uncertain_input.path)
    return Uncertainties(varied, uncertain, list(set_aside), [*dict.fromkeys(map(at_its_place, findings))])


def _without_effect(model: Model, uncertain: list[Uncertain], wanted: list[_Wanted]) -> Iterator[Fault]:
    """Warns of a distribution that cannot move the figure that is studied.

    A file's distribution may be there for another figure, so only an option's gets a warning.
    """
    shown = [figure for series in model.by_year.values() for figure in series.values()]
    studied = [model.headline, *shown, *(choice.value for choice in model.choices)]
    inputs: dict[tuple[str, Place], list[Figure]] = {}
    for uncertain_input, asked in zip(uncertain, wanted, strict=True):
        inputs.setdefault((asked.variation.pattern, asked.variation.place), []).append(uncertain_input.figure)
    for (pattern, place), figures in inputs.items():
        for finding in out_of_reach(model, figures, studied, pattern, place.file):
            yield finding if place.is_option else finding._replace(line=place.line, severity="note")


def _nearer_value(model: Model, path: str, distribution: Place) -> Place | None:
    """Where an input was given or removed, if that is in a nearer layer than its distribution."""
    sources = model.layer.sources
    if distribution.file not in sources:
        return None
    figure = model.input_at(path)
    node = model.layer.tree.descend(normal_path(path))
    if figure and figure.origin and figure.origin.file in sources:
        place = Place(figure.origin.file, figure.origin.line)
    elif node is not None:
        place = node.place
    else:
        return _place_of_removal(model, path, distribution)
    return place if sources.index(place.file) < sources.index(distribution.file) else None


def _place_of_removal(model: Model, path: str, distribution: Place) -> Place | None:
    while model.base and model.layer.source != distribution.file:
        if (model.base.input_at(path) or model.base.figures.get(path)) and not model.input_at(path):
            return Place(model.layer.source)
        model = model.base
    return None


def _set_aside(path: str, variation: Variation, value: Place) -> Fault:
    is_option = value.file == "--set"
    advice = "add --vary" if is_option else "give it a distribution under uncertainty"
    message = (
        f"is held at the value that {value.file} gives, so the distribution in {variation.place.file} is set aside: "
        f"{variation.text}. To keep it uncertain, {advice}."
    )
    return (warning_in if is_option else note_in)(value.file, "set-aside", message, value.line, path)


def _wanted(model: Model, options: Sequence[str]) -> tuple[dict[str, _Wanted], dict[str, Fault]]:
    """The distribution of each uncertain input, and a finding for each input whose distribution is set aside."""
    set_aside: dict[str, Fault] = {}
    variations = [option_variation(model, option) for option in options]
    for key, node in model.layer.tree.section("uncertainty").items():
        variations.append(variation_of(model, normal_path(key), read_text(node), node.place))
    wanted: dict[str, _Wanted] = {}
    ranks: dict[object, tuple[bool, bool]] = {}
    for position, variation in sorted(
        enumerate(variations), key=lambda numbered: (numbered[0] >= len(options), "*" in numbered[1].pattern)
    ):
        with variation.refusals():
            shape, numbers = split_distribution(variation.text, is_in_dollars(model, variation.paths[0]))
            shares_of = relative_to(model, variation, numbers, "mean" in SHAPES[shape])
            rank = (position >= len(options), "*" in variation.pattern)
            for path in [figure.path for figure in shares_of if figure.value] or variation.paths:
                identity = model.input_at(path) or path
                if ranks.get(identity) == rank:
                    raise Refusal(
                        "repeated", f"{'is' if path == variation.pattern else f'{path} is'} given twice. Give it once."
                    )
                if ranks.setdefault(identity, rank) != rank:
                    continue
                # A distribution of shares is centred on the input's value, so a nearer value holds in any case.
                nearer = None if shares_of else _nearer_value(model, path, variation.place)
                if nearer:
                    set_aside[path] = _set_aside(path, variation, nearer)
                else:
                    wanted[path] = _Wanted(variation, shape, numbers, bool(shares_of))
    return wanted, set_aside


def _distribution(model: Model, figure: Figure, wanted: _Wanted) -> Distribution:
    if not wanted.is_relative:
        return read_distribution(wanted.variation.text, model.kind_of(figure))
    # A share's mean may be 0, which a lognormal's own may not.
    shares = read_distribution(f"{wanted.shape.removeprefix('log')}({'; '.join(wanted.numbers)})", SHARES)
    parameters = [moved_by(model, figure, share) for share in shares.parameters[: len(wanted.values)]]
    parameters = [*parameters, abs(figure.value) * shares.parameters[1]] if len(parameters) == 1 else sorted(parameters)
    if wanted.shape == "lognormal" and parameters[0] <= 0:
        raise Refusal("bad-distribution", f"the mean of {figure.path} must be above 0. Use normal for one that is not.")
    text = f"{wanted.shape}({', '.join(wanted.numbers)})"
    return Distribution(wanted.shape, parameters, model.kind_of(figure).bounds, figure.unit, text)


def _doubts(model: Model, uncertain: Uncertain, wanted: _Wanted) -> Iterator[Fault]:
    distribution = uncertain.distribution
    place = wanted.variation.place
    before = model.input_at(uncertain.path)
    if distribution.doubt:
        yield warning_in(place.file, "implausible", distribution.doubt, place.line, uncertain.path)
    if before and before.origin and before.origin.file == "--set" and not wanted.is_relative and place.is_option:
        message = "has no effect, as --vary gives this input a distribution of its own values. Leave one out."
        yield warning_in("--set", "no-effect", message, key=uncertain.path)
    is_rate = before and before.value and before.unit is Unit.RATE and not before.role.is_signed
    if is_rate and not distribution.middle and any(distribution.parameters):
        message = f"is a rate, so {distribution.text} is its value and not a change to it. Centre it on the rate."
        yield warning_in(place.file, "signed-value", message, place.line, uncertain.path)
