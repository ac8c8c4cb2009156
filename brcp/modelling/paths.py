"""Finds inputs by the end of a path, by a label, or by a pattern with *."""

import re
from collections.abc import Iterable
from contextlib import suppress

from brcp.assumptions.items import ITEM_KEYS
from brcp.assumptions.loading import Layer
from brcp.assumptions.setting_trees import keys_of
from brcp.errors import InputError, Refusal, refusals_named, shorten
from brcp.graph.figure import Figure
from brcp.graph.traits import Role, Section
from brcp.graph.units import Unit
from brcp.modelling.model import Builder, Model, offer_nearest
from brcp.reading.declarations import Declaration, declared_paths
from brcp.reading.numbers import LARGEST_BARE_RATE
from brcp.reading.suffixes import Suffix
from brcp.reading.tree import descendants, normal_path, shown_path
from brcp.reading.written import as_written

WACC = "wacc"  # by itself, this stands for the rate that the file applies
BENCHMARKS = "The benchmark's "  # starts the label of its input, in an outlook or a facility
# In an outlook or a facility, the keys under these describe the benchmark or the market.
_OF_THE_MARKET = ("benchmark.", "trends.", "years.")
_NOT_INPUTS = ("published", "uncertainty", "correlations")


def is_full(builder: Builder, path: str) -> bool:
    return path != WACC and path.partition(".")[0] in builder.block.model_fields


def _applied_rate(layer: Layer, inputs: dict[str, Figure]) -> str:
    """The path of a facility's discount rate, or else of the benchmark's WACC, which may be nominal or real."""
    if layer.kind == "facility":
        return "discount_rate"
    is_real = any("inflation" in path and figure.traits.section is Section.WACC for path, figure in inputs.items())
    path = "wacc.real" if is_real else "wacc.nominal"
    return path if layer.kind == "year" else f"benchmark.set.{path}"


def full_path(model: Model, path: str, source: str, line: int | None = None, typed: str = "") -> str:
    """Finds the one input that has a label, or whose path ends so. The unit of a value `typed` for it may decide."""
    if is_full(model.builder, path):
        return path
    with refusals_named(source, path, line):
        return _completed(model.builder, model.layer, model.settable, path, typed)


def full_path_in(builder: Builder, layer: Layer, path: str, option: str, typed: str) -> str:
    try:
        inputs = builder.make(layer).settable
    except InputError:
        inputs = {}  # the setting may be there to fill in a blank, which the file's own keys then find
    with refusals_named(option, path):
        return _completed(builder, layer, inputs, path, typed)


def _completed(builder: Builder, layer: Layer, inputs: dict[str, Figure], short: str, typed: str = "") -> str:
    if short == WACC:
        return _applied_rate(layer, inputs)
    labels = {figure.short_path: figure.label for figure in inputs.values()}
    written = [node.path for node in descendants(layer.tree) if not node.path.startswith(_NOT_INPUTS)]
    declared = _declared(builder, layer)
    parts = short.split(".")
    # The start of a short path may name an item or a block, and the rest a key that it does not have yet.
    for length in range(len(parts), 0, -1):
        ending = ".".join(parts[:length])
        named = [path for path, label in labels.items() if _ends_so(path, ending) or _is_labelled(label, ending)]
        found = _likeliest(named, _keys_ending(written, ending), _nearest_the_top(_keys_ending(declared, ending)))
        if length == len(parts):
            found = _settled_by_unit(found, list(inputs.values()), ending, typed)
        if len(found) > 1:
            raise Refusal(
                "ambiguous-name", f"could be {shorten(' or '.join(found), 600)}. Write the one that you mean."
            )
        if found:
            return ".".join([found[0], *parts[length:]])
    known = dict.fromkeys([*(labels or written), *(key for key in declared if "." not in key)])
    raise Refusal("unknown-name", f"no input has this path or label. {offer_nearest(short, known)}")


def _settled_by_unit(found: list[str], inputs: list[Figure], name: str, typed: str) -> list[str]:
    """Narrows the paths that a name fits to those that take the unit that was typed.

    "Power" is the name of a cost, but in MW it is the plant's size, whose key is power_mw.
    """
    suffix = _unit_in(typed)
    if not suffix:
        return found
    fitting = [figure for figure in inputs if _takes(figure, suffix)]
    paths = [figure.short_path for figure in fitting if figure.short_path in found]
    if not paths and suffix.unit in (Unit.MW, Unit.MWH):
        sizes = [figure for figure in fitting if figure.role is Role.SIZE]
        paths = _likeliest([size.short_path for size in sizes if _letters(name) in _names_of_a_size(size)])
    return paths or found


def _unit_in(typed: str) -> Suffix | None:
    """Finds the first unit in a value, a range or a distribution."""
    numbers = filter(None, map(as_written, re.split("[:,()]", typed)))
    return next((number.suffix for number in numbers if number.suffix and not number.is_bare), None)


def _takes(figure: Figure, suffix: Suffix) -> bool:
    if suffix.is_money or (suffix.unit and suffix.unit.is_money):
        return figure.unit.is_money
    return figure.unit is suffix.unit


def _names_of_a_size(size: Figure) -> tuple[str, str]:
    """Gives the last word of a size's label, such as storage, and the first word of its key, such as energy."""
    return size.label.split()[-1].casefold(), size.short_path.rpartition(".")[2].partition("_")[0]


def _likeliest(*candidates: list[str]) -> list[str]:
    """Picks the first list that has paths. A file's own keys, even those it lacks, come before its benchmark's."""
    own = [[path for path in paths if _is_own(path)] for paths in candidates]
    return next(filter(None, (*own, *candidates)), [])


def _is_own(path: str) -> bool:
    return not path.startswith(_OF_THE_MARKET)


def _declared(builder: Builder, layer: Layer) -> list[str]:
    """The path of each key that the file could have, in each of the years that it lists."""
    paths = list(declared_paths(builder.block))
    for name in layer.tree.section("years"):
        year = builder.declared(f"years.{name}").block
        paths += [f"years.{name}.{path}" for path in (declared_paths(year) if year else ())]
    return paths


def _keys_ending(paths: Iterable[str], ending: str) -> list[str]:
    """The paths that end in some keys. A key that every item has, such as its label, is no name for any of them."""
    if ending in (*ITEM_KEYS, "value"):
        return []
    return [path for path in dict.fromkeys(paths) if path.endswith(f".{ending}")]


def _nearest_the_top(paths: list[str]) -> list[str]:
    """Keeps the shortest paths, so that a Flexible plant which the file lacks does not make a name ambiguous."""
    depth = min((path.count(".") for path in paths), default=0)
    return [path for path in paths if path.count(".") == depth]


def _ends_so(path: str, ending: str) -> bool:
    return normal_path(path).endswith(f".{ending}")


def _is_labelled(label: str, name: str) -> bool:
    forms = {label, label.removeprefix(BENCHMARKS)}
    return any(_letters(name) in (_letters(form), _letters(form.removesuffix(" rate"))) for form in forms)


def is_exact_name(model: Model, text: str) -> bool:
    """Whether a text is an input's whole path or label, to the letter."""
    return any(
        text.casefold() in (figure.path, figure.label.casefold(), figure.label.removeprefix(BENCHMARKS).casefold())
        for figure in model.settable.values()
    )


def short_names(model: Model) -> set[str]:
    """The last key of each of a file's paths."""
    return {node.path.rpartition(".")[2] for node in descendants(model.layer.tree)}


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold())) or text


def matching(inputs: Iterable[Figure], pattern: str) -> list[Figure]:
    """The inputs whose paths a pattern fits, in whole or else at their ends. * stands for one key.

    A group that is one amount is its own only item, and a trend's key is a whole path.
    """
    pattern = shown_path(pattern)
    keys = [r"[^.]+" if key == "*" else re.escape(key).replace(r"\*", "[^.]*") for key in pattern.split(".")]
    exact = r"trends\..+" if pattern == "trends.*" else r"\.".join(keys)
    stems = {figure: figure.short_path or figure.name for figure in inputs}
    for start in ("", r".*\."):
        found = [figure for figure, stem in stems.items() if re.fullmatch(start + exact, stem)]
        if not found and keys[-1] == "[^.]+" and len(keys) > 1:
            found = [figure for figure, stem in stems.items() if re.fullmatch(start + r"\.".join(keys[:-1]), stem)]
        if found:
            return [figure for figure in found if _is_own(stems[figure])] or found
    return []


def inputs_matching(model: Model, pattern: str) -> list[Figure]:
    found = matching(model.settable.values(), pattern)
    if not found:
        raise Refusal("unknown-name", f"matches no input. {offer_nearest(pattern, model.settable)}")
    return found


def movable_by_a_share(figures: list[Figure]) -> list[Figure]:
    """Picks the figures that a change in per cent applies to: the amounts if there are any, and else the rates."""
    return [figure for figure in figures if figure.unit is not Unit.RATE] or figures


def takes_a_rate(model: Model, path: str, size: float) -> bool:
    """Whether a plain number of some size at a path is a rate. A cost that is a rate may be given a sum instead."""
    path = normal_path(path.rstrip("+- "))
    figures = []
    with suppress(InputError, Refusal):
        if "*" in path:
            figures = inputs_matching(model, path)
        else:
            path = full_path(model, path, "")
            figures = [model.input_at(path) or model.figure(path)]
    if any(figure.role is Role.RATE_ON_COSTS for figure in figures):
        return size <= LARGEST_BARE_RATE
    declared = model.builder.declared(path)
    if not figures and not declared.kind:  # a change to a benchmark may name its input by a short path
        figures = matching(model.settable.values(), keys_of(path)[-1])
    if figures and not declared.is_group:
        return all(figure.unit is Unit.RATE for figure in figures)
    return _is_declared_a_rate(declared, size)


def unfinished_file_takes_a_rate(builder: Builder, layer: Layer, path: str, size: float) -> bool:
    """Whether a plain number at a path is a rate, in a file that still has blanks and so has no model."""
    path = normal_path(path.rstrip("+- "))
    with suppress(Refusal):
        path = path if is_full(builder, path) else _completed(builder, layer, {}, path)
    return _is_declared_a_rate(builder.declared(path), size)


def _is_declared_a_rate(declared: Declaration, size: float) -> bool:
    if declared.is_group and declared.cost_group and declared.cost_group.takes_rates:
        return size <= LARGEST_BARE_RATE
    return bool(declared.kind and declared.kind.unit is Unit.RATE)
