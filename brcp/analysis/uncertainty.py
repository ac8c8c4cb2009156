"""Which inputs are uncertain, and which of them move together."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from brcp.analysis.distributions import SHAPES, Distribution, read_distribution, split_distribution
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
from brcp.errors import Fault, InputError, Refusal, bad_input, refusals_named, shorten, warning_in
from brcp.figures.figure import Figure
from brcp.figures.units import Bounds, Unit
from brcp.modelling.model import Model
from brcp.modelling.paths import full_path, matching
from brcp.reading.fields import read_text
from brcp.reading.numbers import Kind, read_number
from brcp.reading.tree import Place, normal_path

_CORRELATION = Kind(Unit.NUMBER, Bounds(-1, 1), (Unit.RATE,))


class Uncertain(NamedTuple):
    path: str
    figure: Figure
    distribution: Distribution


class Group(NamedTuple):
    """Inputs with one correlation between each pair. `members` are their places among the uncertain inputs."""

    name: str
    members: list[int]
    correlation: float


class _Wanted(NamedTuple):
    variation: Variation
    shape: str
    numbers: list[str]
    is_relative: bool

    @property
    def values(self) -> list[str]:
        """The numbers that are values of the input, which a deviation is not."""
        return self.numbers[:1] if "mean" in SHAPES[self.shape] else self.numbers


def uncertain_inputs(model: Model, options: Sequence[str]) -> tuple[Model, list[Uncertain], list[Fault]]:
    """The file's `uncertainty` block and each --vary. An option comes before the file, and a path before a pattern."""
    wanted = _wanted(model, options)

    def at_its_place(fault: Fault) -> Fault:
        places = (
            each.variation.place
            for path, each in wanted.items()
            if normal_path(path).startswith(normal_path(fault.key))
        )
        place = next(places, next(iter(wanted.values())).variation.place)
        return fault._replace(file=place.file, line=place.line) if fault.file == "--vary" else fault

    uncertain = []
    findings: list[Fault] = []
    absolute = {path: each for path, each in wanted.items() if not each.is_relative}
    try:
        varied, set_figures = with_inputs(model, [(path, each.values[0]) for path, each in absolute.items()], "--vary")
        for figure, each in zip(inputs_at(varied, list(wanted), "--vary"), wanted.values(), strict=True):
            with each.variation.refusals():
                uncertain.append(Uncertain(figure.path, figure, _distribution(varied, figure, each)))
            findings += _doubts(model, uncertain[-1], each)
        judged = [(figure, each.values) for figure, each in zip(set_figures, absolute.values(), strict=True)]
        findings += new_warnings(model, varied, judged, "--vary")
    except InputError as error:
        raise InputError(*map(at_its_place, error.faults)) from None
    return varied, sorted(uncertain, key=lambda each: each.path), [*dict.fromkeys(map(at_its_place, findings))]


def _wanted(model: Model, options: Sequence[str]) -> dict[str, _Wanted]:
    variations = [option_variation(model, each) for each in options]
    for key, node in model.layer.tree.section("uncertainty").items():
        variations.append(variation_of(model, normal_path(key), read_text(node), node.place))
    wanted: dict[str, _Wanted] = {}
    ranks: dict[object, tuple[bool, bool]] = {}
    for position, variation in sorted(
        enumerate(variations), key=lambda each: (each[0] >= len(options), "*" in each[1].pattern)
    ):
        with variation.refusals():
            shape, numbers = split_distribution(variation.text, is_in_dollars(model, variation.paths[0]))
            shares_of = relative_to(model, variation, numbers, "mean" in SHAPES[shape])
            rank = (position >= len(options), "*" in variation.pattern)
            for path in [each.path for each in shares_of if each.value] or variation.paths:
                identity = model.input_at(path) or path
                if ranks.get(identity) == rank:
                    raise Refusal(
                        "repeated", f"{'is' if path == variation.pattern else f'{path} is'} given twice. Give it once."
                    )
                if ranks.setdefault(identity, rank) == rank:
                    wanted[path] = _Wanted(variation, shape, numbers, bool(shares_of))
    return wanted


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
    distribution, place, before = uncertain.distribution, wanted.variation.place, model.input_at(uncertain.path)
    if distribution.doubt:
        yield warning_in(place.file, "implausible", distribution.doubt, place.line, uncertain.path)
    is_rate = before and before.value and before.unit is Unit.RATE and not before.role.is_signed
    if is_rate and not distribution.middle and any(distribution.parameters):
        message = f"is a rate, so {distribution.text} is its value and not a change to it. Centre it on the rate."
        yield warning_in(place.file, "signed-value", message, place.line, uncertain.path)


def correlated_groups(model: Model, uncertain: list[Uncertain], options: Sequence[str]) -> list[Group]:
    """Each --correlate, and the file's `correlations` but for those that an option overlaps."""
    written = []
    for option in options:
        names, equals, text = option.rpartition("=")
        if not equals:
            raise bad_input(
                "--correlate", "bad-setting", f'"{shorten(option)}" is not PATHS=NUMBER, such as "capital.plant.*=0.6".'
            )
        written.append((names, text, Place("--correlate")))
    written += [
        (node.spelling or key, read_text(node), node.place)
        for key, node in model.layer.tree.section("correlations").items()
    ]
    groups: list[Group] = []
    taken: dict[int, bool] = {}
    for position, (names, text, place) in enumerate(written):
        is_option = position < len(options)
        with refusals_named(place.file, names.strip(), place.line):
            group = _group(model, uncertain, names, text, place)
            overlap = [member for member in group.members if member in taken]
            if any(taken[member] == is_option for member in overlap):
                raise Refusal(
                    "repeated", f"{uncertain[overlap[0]].path} is in two groups. An input may be in one at most."
                )
        if not overlap:
            groups.append(group)
            taken |= dict.fromkeys(group.members, is_option)
    return groups


def _group(model: Model, uncertain: list[Uncertain], names: str, text: str, place: Place) -> Group:
    places = {each.path: position for position, each in enumerate(uncertain)}
    members: set[int] = set()
    for name in (normal_path(each) for each in names.replace(";", ",").split(",")):
        found = [each.path or each.name for each in matching((each.figure for each in uncertain), name)]
        if "*" not in name and len(found) != 1:
            figure = model.input_at(full_path(model, name, place.file, place.line))
            found = [figure.path] if figure and figure.path in places else []
        if not found:
            raise Refusal("unknown-name", f"{shorten(name)} matches no uncertain input. Give it a distribution first.")
        members |= {places[path] for path in found}
    if len(members) < 2:
        raise Refusal(
            "unknown-name", "matches only one uncertain input, and a correlation needs two. Name more, apart by commas."
        )
    correlation, lowest = read_number(text, _CORRELATION).number, -1 / (len(members) - 1)
    if correlation < lowest:
        raise Refusal("out-of-range", f"{len(members)} inputs cannot all be correlated below {lowest:.3g}. Raise it.")
    return Group(names.strip(), sorted(members), correlation)
