"""Finding inputs by the end of a path, by a label, or by a pattern with *."""

import re
from collections.abc import Iterable
from contextlib import suppress

from brcp.assumptions.items import ITEM_KEYS
from brcp.assumptions.loading import Layer
from brcp.errors import InputError, Refusal, refusals_named, shorten
from brcp.figures.figure import Figure
from brcp.figures.units import Unit
from brcp.modelling.model import Builder, Model, offer_nearest
from brcp.modelling.plausibility import is_growth
from brcp.reading.tree import descendants, normal_path, shown_path

# Steps that a file could give directly.
GIVEN_STEPS = ("wacc.nominal", "wacc.debt_risk_premium", "wacc.expected_inflation")
_LARGEST_FRACTION = 100
_RATE = re.compile(r".*(_rate|\.rate|_premium|_share|issuance_cost|nominal|cost_of_debt|fade|rounding\.wacc)")
_OPTIONAL_KEYS = {
    "year": (*GIVEN_STEPS, "provider.unit_costs_per", "provider.energy_mwh", "rounding.wacc"),
    "facility": ("facility.fade", "facility.first_year", "facility.flexible_credits", "fixed_price.indexation"),
}


def is_full(builder: Builder, path: str) -> bool:
    return path.partition(".")[0] in builder.block.model_fields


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
    labels = {path.removesuffix(".rate"): figure.label for path, figure in inputs.items()}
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


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold())) or text


def matching(paths: Iterable[str], pattern: str) -> list[str]:
    """The paths that a pattern fits, in whole or else at their ends. * stands for one key.

    A group that is one amount is its own only item, and a trend's key is a whole path.
    """
    pattern = shown_path(pattern)
    keys = [r"[^.]+" if key == "*" else re.escape(key).replace(r"\*", "[^.]*") for key in pattern.split(".")]
    exact = r"trends\..+" if pattern == "trends.*" else r"\.".join(keys)
    stems = {path: path.removesuffix(".rate") for path in paths}
    for start in ("", r".*\."):
        found = [path for path, stem in stems.items() if re.fullmatch(start + exact, stem)]
        if not found and keys[-1] == "[^.]+" and len(keys) > 1:
            found = [path for path, stem in stems.items() if re.fullmatch(start + r"\.".join(keys[:-1]), stem)]
        if found:
            return found
    return []


def inputs_matching(model: Model, pattern: str) -> list[Figure]:
    found = matching(model.settable, pattern)
    if not found:
        raise Refusal("unknown-name", f"matches no input. {offer_nearest(pattern, model.settable)}")
    return [model.inputs[path] for path in found]


def movable_by_a_share(figures: list[Figure]) -> list[Figure]:
    """Where a pattern holds both, a share applies to the amounts, and the rates follow their bases."""
    return [each for each in figures if each.unit is not Unit.RATE] or figures


def takes_a_rate(model: Model | None, path: str, size: float) -> bool:
    """Whether a plain number of some size at a path is a rate. A cost that is a rate may be given a sum instead."""
    path = normal_path(path.rstrip("+- "))
    figures = []
    if model:
        with suppress(InputError, Refusal):
            path = path if "*" in path else full_path(model, path, "")
            figures = inputs_matching(model, path) if "*" in path else [model.input_at(path) or model.figure(path)]
    if path.endswith("capital.margin") or any(each.name.endswith(".rate") for each in figures):
        return size <= _LARGEST_FRACTION
    return (
        all(each.unit is Unit.RATE for each in figures)
        if figures
        else bool(_RATE.fullmatch(path)) or (is_growth(path) and path != "extra_credits")
    )
