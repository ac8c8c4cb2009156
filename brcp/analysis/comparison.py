"""Two determinations compared: what moved the price, and which inputs differ."""

import math
from itertools import product
from typing import NamedTuple

from brcp.figures.figure import Figure, constant
from brcp.method.calculation import Calculation
from brcp.method.formulas import Terms, build_up
from brcp.reading.tree import Node, Scalar, descendants

_WORDED_KEYS = (
    "year",
    "procedure",
    "technology",
    "as_at",
    "escalate",
    "of",
    "file",
    "series",
    "end",
    "excluded",
    "per",
    "unit_costs_per",
    "sheet",
)


class Difference(NamedTuple):
    """An input that differs: a figure, a word, or None on the side that lacks it."""

    path: str
    old: Figure | str | None
    new: Figure | str | None


class Comparison(NamedTuple):
    old: Calculation
    new: Calculation
    attribution: dict[str, float]
    differences: list[Difference]
    cautions: list[str]

    @property
    def change(self) -> float:
        """The change in the Peak price before rounding, in $/MW/year."""
        return self.new.unrounded.value - self.old.unrounded.value


def compare(old: Calculation, new: Calculation) -> Comparison:
    """The inputs that differ are listed for a scenario and its base, and for two versions of one year."""
    is_based_on = any(a.files[0].sha256 == file.sha256 for a, b in ((old, new), (new, old)) for file in b.files)
    differences = _differences(old, new) if is_based_on or old.year == new.year else []
    return Comparison(old, new, attribute(old, new), differences, cautions(old, new))


def attribute(old: Calculation, new: Calculation) -> dict[str, float]:
    """Each term's Shapley value, in $/MW/year: its mean effect over every order of changing the terms."""
    before, after = (
        {name: figure or constant(0) for name, figure in each.peak.terms._asdict().items()} for each in (old, new)
    )
    changed = [name for name in Terms._fields if before[name].value != after[name].value]
    count = len(changed)
    weights = [1 / (count * math.comb(count - 1, others)) for others in range(count)]
    parts: dict[str, list[float]] = {name: [] for name in Terms._fields}
    for switched in product((False, True), repeat=count):
        terms = before | {name: after[name] for name, is_new in zip(changed, switched, strict=True) if is_new}
        price = build_up(Terms(**terms), new.assumptions.procedure).unrounded.value
        size = sum(switched)
        for name, is_new in zip(changed, switched, strict=True):
            parts[name].append(price * weights[size - 1] if is_new else -price * weights[size])
    return {name: math.fsum(values) for name, values in parts.items()}


def describe_plant(calculation: Calculation) -> str:
    size = calculation.peak.size
    storage = f" / {size.energy.value:,.10g} MWh" if size.energy else ""
    return f"{calculation.peak.technology}, {size.power.value:,.10g} MW{storage}"


def cautions(old: Calculation, new: Calculation) -> list[str]:
    cautions = []
    plants = describe_plant(old), describe_plant(new)
    if plants[0].casefold() != plants[1].casefold():
        cautions.append(
            f"The benchmark plant differs, so this is not like for like. It was: {plants[0]}. It is now: {plants[1]}."
        )
    procedures = old.assumptions.procedure.name, new.assumptions.procedure.name
    if procedures[0] != procedures[1]:
        cautions.append(f"The procedure differs: it was {procedures[0]}, and is now {procedures[1]}.")
    return cautions


def _differences(old: Calculation, new: Calculation) -> list[Difference]:
    before, after = _settings(old), _settings(new)
    return [
        Difference(path, before.get(path), after.get(path))
        for path in {**before, **after}
        if _meaning(before.get(path)) != _meaning(after.get(path))
    ]


def _settings(calculation: Calculation) -> dict[str, Figure | str]:
    nodes = descendants(calculation.assumptions.inputs.node)
    words = {node.path: _words(node) for node in nodes if node.path.rpartition(".")[2] in _WORDED_KEYS}
    # A rate item's path ends in .rate only where it is written in full.
    numbers = {path.removesuffix(".rate"): figure for path, figure in calculation.settable.items()}
    return {**words, **numbers}


def _words(node: Node) -> str:
    return str(node) if isinstance(node, Scalar) else ", ".join(_words(child) for _, child in node.entries())


def _meaning(setting: Figure | str | None) -> object:
    return (
        (setting.value, setting.unit, setting.currency)
        if isinstance(setting, Figure)
        else setting and setting.casefold()
    )
