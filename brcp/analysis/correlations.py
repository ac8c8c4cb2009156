"""Works out which uncertain inputs move together."""

from collections.abc import Sequence
from typing import NamedTuple

from brcp.errors import Refusal, bad_input, refusals_named, shorten
from brcp.graph.figure import Figure, constant
from brcp.graph.units import Bounds, Unit
from brcp.modelling.model import Model
from brcp.modelling.paths import full_path, matching
from brcp.reading.fields import read_text
from brcp.reading.numbers import Kind, read_number
from brcp.reading.tree import Place, normal_path

_CORRELATION = Kind(Unit.NUMBER, Bounds(-1, 1), (Unit.RATE,))


class CorrelatedGroup(NamedTuple):
    """Inputs with one correlation between each pair. `members` are their places among the uncertain inputs."""

    name: str
    members: list[int]
    correlation: float


def correlated_groups(
    model: Model, uncertain: Sequence[Figure], options: Sequence[str], set_aside: Sequence[str] = ()
) -> list[CorrelatedGroup]:
    """Each --correlate, and the file's `correlations` but for those that an option overlaps.

    An input whose distribution is set aside drops out of its group.
    """
    written = [_split_option(option) for option in options]
    for key, node in model.layer.tree.section("correlations").items():
        written.append((node.spelling or key, read_text(node), node.place))
    held = [model.input_at(path) or constant(0).named(path, path, Unit.NUMBER) for path in set_aside]
    groups: list[CorrelatedGroup] = []
    taken: dict[int, bool] = {}
    for position, (names, text, place) in enumerate(written):
        is_option = position < len(options)
        with refusals_named(place.file, names.strip(), place.line):
            group = _group(model, [*uncertain, *held], names, text, place)
            members = [member for member in group.members if member < len(uncertain)]
            overlap = [member for member in members if member in taken]
            if any(taken[member] == is_option for member in overlap):
                twice = uncertain[overlap[0]]
                raise Refusal(
                    "repeated", f"{twice.path or twice.name} is in two groups. An input may be in one at most."
                )
        if len(members) > 1 and not overlap:
            groups.append(group._replace(members=members))
            taken |= dict.fromkeys(members, is_option)
    return groups


def check_without_distributions(model: Model) -> None:
    """Checks a file's correlations where it has no distributions, which --vary may give to any of its inputs."""
    inputs = list(model.settable.values())
    market = [constant(0).named(name, name, Unit.MW) for name in ("rct", "credits")]
    for key, node in model.layer.tree.section("correlations").items():
        names = node.spelling or key
        with refusals_named(node.place.file, names, node.place.line):
            read_number(read_text(node), _CORRELATION)
            _members(model, [*inputs, *market], names, node.place)


def _split_option(option: str) -> tuple[str, str, Place]:
    names, equals, text = option.rpartition("=")
    if not equals:
        message = f'"{shorten(option)}" is not PATHS=NUMBER, such as "capital.plant.*=0.6".'
        raise bad_input("--correlate", "bad-setting", message)
    return names, text, Place("--correlate")


def _group(model: Model, inputs: list[Figure], names: str, text: str, place: Place) -> CorrelatedGroup:
    members = _members(model, inputs, names, place)
    correlation = read_number(text, _CORRELATION).number
    lowest = -1 / (len(members) - 1)
    if correlation < lowest:
        raise Refusal("out-of-range", f"{len(members)} inputs cannot all be correlated below {lowest:.3g}. Raise it.")
    return CorrelatedGroup(names.strip(), members, correlation)


def _members(model: Model, inputs: list[Figure], names: str, place: Place) -> list[int]:
    places = {figure: position for position, figure in enumerate(inputs)}
    members: set[int] = set()
    for name in map(normal_path, names.replace(";", ",").split(",")):
        found = matching(inputs, name)
        if "*" not in name and len(found) != 1:
            figure = model.input_at(full_path(model, name, place.file, place.line))
            found = [figure] if figure and figure in places else []
        if not found:
            raise Refusal("unknown-name", f"{shorten(name)} matches no uncertain input. Give it a distribution first.")
        members |= {places[figure] for figure in found}
    if len(members) < 2:
        message = "matches only one uncertain input, and a correlation needs two. Name more, with commas between."
        raise Refusal("unknown-name", message)
    return sorted(members)
