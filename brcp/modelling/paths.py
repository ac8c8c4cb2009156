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
from brcp.reading.declarations import Declaration
from brcp.reading.numbers import LARGEST_BARE_RATE
from brcp.reading.tree import descendants, normal_path, shown_path

# Steps that a file could give directly.
WACC = "wacc"  # by itself, this stands for the rate that the file applies
_GIVEN_STEPS = ("wacc.nominal", "wacc.debt_risk_premium", "wacc.expected_inflation")
_OPTIONAL_KEYS = {
    "year": (*_GIVEN_STEPS, "provider.unit_costs_per", "provider.energy_mwh", "rounding.wacc"),
    "outlook": ("entry.fills_to", "entry.most_a_year"),
    "facility": (
        "entry.fills_to",
        "entry.most_a_year",
        "facility.fade",
        "facility.first_year",
        "facility.flexible_credits",
        "facility.in_supply",
        "facility.life",
        "facility.other_revenue",
        "fixed_price.indexation",
        "transitional.last_year",
    ),
}


def is_full(builder: Builder, path: str) -> bool:
    return path != WACC and path.partition(".")[0] in builder.block.model_fields


def _applied_rate(layer: Layer, inputs: dict[str, Figure]) -> str:
    """The path of a facility's discount rate, or else of the benchmark's WACC, which may be nominal or real."""
    if layer.kind == "facility":
        return "discount_rate"
    is_real = any("inflation" in path and each.traits.section is Section.WACC for path, each in inputs.items())
    path = "wacc.real" if is_real else "wacc.nominal"
    return path if layer.kind == "year" else f"benchmark.set.{path}"


def full_path(model: Model, path: str, source: str, line: int | None = None) -> str:
    """The one input whose path ends so, or that has that label."""
    if is_full(model.builder, path):
        return path
    with refusals_named(source, path, line):
        return _completed(model.builder, model.layer, model.settable, path)


def full_path_in(builder: Builder, layer: Layer, path: str, option: str) -> str:
    try:
        inputs = builder.make(layer).settable
    except InputError:
        inputs = {}  # the setting may be there to fill in a blank, which the file's own keys then find
    with refusals_named(option, path):
        return _completed(builder, layer, inputs, path)


def _completed(builder: Builder, layer: Layer, inputs: dict[str, Figure], short: str) -> str:
    if short == WACC:
        return _applied_rate(layer, inputs)
    labels = {figure.short_path: figure.label for figure in inputs.values()}
    keys = [
        node.path
        for node in descendants(layer.tree)
        if not node.path.startswith(("published", "uncertainty", "correlations"))
    ]
    keys = [
        key
        for key in (*keys, *_OPTIONAL_KEYS.get(layer.kind, ()))
        if key.rpartition(".")[2] not in (*ITEM_KEYS, "value")
    ]
    parts = short.split(".")
    # The start of a short path may name an item or a block, and the rest a key that it does not have yet.
    for length in range(len(parts), 0, -1):
        ending = ".".join(parts[:length])
        found = [
            path
            for path, label in labels.items()
            if normal_path(path).endswith(f".{ending}")
            or _letters(ending) in (_letters(label), _letters(label.removesuffix(" rate")))
        ]
        found = found or [key for key in dict.fromkeys(keys) if key.endswith(f".{ending}")]
        if len(found) > 1:
            raise Refusal(
                "ambiguous-name", f"could be {shorten(' or '.join(found), 600)}. Write the one that you mean."
            )
        if found:
            return ".".join([found[0], *parts[length:]])
    known = dict.fromkeys([*(labels or keys), *(key for key in builder.block.model_fields if key != "node")])
    raise Refusal("unknown-name", f"no input has this path or label. {offer_nearest(short, known)}")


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
    stems = {each: each.short_path or each.name for each in inputs}
    for start in ("", r".*\."):
        found = [each for each, stem in stems.items() if re.fullmatch(start + exact, stem)]
        if not found and keys[-1] == "[^.]+" and len(keys) > 1:
            found = [each for each, stem in stems.items() if re.fullmatch(start + r"\.".join(keys[:-1]), stem)]
        if found:
            return found
    return []


def inputs_matching(model: Model, pattern: str) -> list[Figure]:
    found = matching(model.settable.values(), pattern)
    if not found:
        raise Refusal("unknown-name", f"matches no input. {offer_nearest(pattern, model.settable)}")
    return found


def movable_by_a_share(figures: list[Figure]) -> list[Figure]:
    """Picks the figures that a change in per cent applies to: the amounts if there are any, and else the rates."""
    return [each for each in figures if each.unit is not Unit.RATE] or figures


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
    if any(each.role is Role.RATE_ON_COSTS for each in figures):
        return size <= LARGEST_BARE_RATE
    declared = model.builder.declared(path)
    if not figures and not declared.kind:  # a change to a benchmark may name its input by a short path
        figures = matching(model.settable.values(), keys_of(path)[-1])
    if figures and not declared.is_group:
        return all(each.unit is Unit.RATE for each in figures)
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
