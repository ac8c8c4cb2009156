"""Two determinations compared: what moved the price, and which inputs differ."""

import math
from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from brcp.assumptions.items import CAPITAL_GROUPS
from brcp.assumptions.procedures import Procedure
from brcp.graph.figure import Figure, constant
from brcp.method.calculation import Calculation
from brcp.method.cost_items import Cost
from brcp.method.formulas import Terms, build_up
from brcp.method.plant import PricedPlant
from brcp.pricing.record import published_price, record_of
from brcp.reading.tree import Node, Place, Scalar, descendants

_TRIAL_CHANGE = 1e6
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


class Attribution(NamedTuple):
    """What each term of the formula, and each cost item, adds to a price's change, in $/MW/year."""

    terms: dict[str, float]
    items: dict[str, float]

    def with_capital_as_one(self) -> "Attribution":
        """The same with one term, capital, in the place of its groups and their items."""
        terms = {term: effect for term, effect in self.terms.items() if term not in CAPITAL_GROUPS}
        items = {path: effect for path, effect in self.items.items() if not path.startswith("capital.")}
        return Attribution({"capital": math.fsum(self.terms[group] for group in CAPITAL_GROUPS), **terms}, items)


class ComparedYears(NamedTuple):
    """Two determinations, and what moved the price.

    `flexible` is there only if the Flexible price moves for reasons of its own.
    """

    old: Calculation
    new: Calculation
    peak: Attribution
    flexible: Attribution | None
    differences: list[Difference]
    cautions: list[str]

    @property
    def attribution(self) -> dict[str, float]:
        return self.peak.terms

    @property
    def shares_capital_items(self) -> bool:
        """Whether the two have an item of capital in common. If not, a group may hold different costs in each."""
        return not _capital_items(self.old).isdisjoint(_capital_items(self.new))

    @property
    def causes(self) -> dict[str, float]:
        """Each term's effect on the Peak price, with capital as one term if the two share no item of capital."""
        return self.peak.terms if self.shares_capital_items else self.peak.with_capital_as_one().terms

    @property
    def change(self) -> float:
        """The change in the Peak price before rounding, in $/MW/year."""
        return self.new.unrounded.value - self.old.unrounded.value


def compare(old: Calculation, new: Calculation) -> ComparedYears:
    """Compares two determinations.

    The inputs that differ are listed for a scenario and its base, and for two versions of one year.
    """
    is_based_on = any(
        base.files[0].sha256 == file.sha256 for base, scenario in ((old, new), (new, old)) for file in scenario.files
    )
    differences = _differences(old, new) if is_based_on or old.year == new.year else []
    procedure = new.assumptions.procedure
    flexible = None
    if (old.flexible or new.flexible) and old.flexible_price and new.flexible_price:
        flexible = attribute(old.flexible or old.peak, new.flexible or new.peak, procedure)
    return ComparedYears(old, new, attribute(old.peak, new.peak, procedure), flexible, differences, cautions(old, new))


def _capital_items(calculation: Calculation) -> set[tuple[str, Place | None]]:
    """Each item of capital that costs something, by its path.

    An item marked as new, as an imported one is, also has the place of that mark, since its name may match by chance.
    """
    if calculation.peak.has_one_amount_of_capital:
        return set()
    tree = calculation.layer.tree
    paths = [line.cost.path for line in calculation.peak.item_lines("capital") if line.cost.figure.value]
    marks = {path: tree.descend(f"{path}.new") for path in paths}
    return {(path, mark.place if mark else None) for path, mark in marks.items()}


def headline_prices(old: Calculation, new: Calculation) -> tuple[float, float]:
    """Gives the two prices that a comparison leads with.

    From one year to another, the prices on record. A draft or a scenario on the new side keeps its own.
    """
    if old.year == new.year:
        return old.price.value, new.price.value
    recorded = record_of(old) if old.status == "draft" else None
    return recorded.brcp if recorded else published_price(old), published_price(new)


def attribute(old: PricedPlant, new: PricedPlant, procedure: Procedure) -> Attribution:
    """Splits the change in a price between its terms and its items.

    The price is linear in each cost, so a group's effect splits by the changes in its items.
    """
    before, after = (
        {name: figure or constant(0) for name, figure in plant.terms._asdict().items()} for plant in (old, new)
    )
    terms = _shapley_values(before, after, procedure)
    items: dict[str, float] = {}
    for path in new.groups:
        term = path.removeprefix("capital.")
        changes = _item_changes(old.groups[path], new.groups[path])
        change = after[term].value - before[term].value
        effect = terms[term]
        if abs(change) < 1 and any(changes.values()):  # items that offset each other still have their effects
            change = _TRIAL_CHANGE
            effect = _shapley_values(before, after | {term: before[term] + change}, procedure)[term]
        items |= {item: effect * item_change / change if item_change else 0.0 for item, item_change in changes.items()}
    return Attribution(terms, items)


def _item_changes(old: Cost, new: Cost) -> dict[str, float]:
    """Gives the change in each item of a group, in $ or $/year. A group that is one amount cannot be split."""
    if any(group.is_given and not group.items for group in (old, new)):
        return {new.path: new.figure.value - old.figure.value}
    before, after = ({item.path: item.figure.value for item in group.items} for group in (old, new))
    return {path: after.get(path, 0) - before.get(path, 0) for path in {**after, **before}}


def _shapley_values(before: dict[str, Figure], after: dict[str, Figure], procedure: Procedure) -> dict[str, float]:
    """Each term's mean effect over every order of changing the terms."""
    changed = [name for name in Terms._fields if before[name].value != after[name].value]
    count = len(changed)
    weights = [1 / (count * math.comb(count - 1, others)) for others in range(count)]
    parts: dict[str, list[float]] = {name: [] for name in Terms._fields}
    for switched in product((False, True), repeat=count):
        terms = before | {name: after[name] for name, is_new in zip(changed, switched, strict=True) if is_new}
        price = build_up(Terms(**terms), procedure).unrounded.value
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
    return [Difference(path, *values) for path, values in differing_inputs([old, new]).items()]


def differing_inputs(calculations: Sequence[Calculation]) -> dict[str, list[Figure | str | None]]:
    """Each input that is not the same in all, with its figure or word in each, or None where it is lacking."""
    settings = [_settings(calculation) for calculation in calculations]
    values = {path: [its_settings.get(path) for its_settings in settings] for known in settings for path in known}
    return {path: versions for path, versions in values.items() if len(set(map(_meaning, versions))) > 1}


def _settings(calculation: Calculation) -> dict[str, Figure | str]:
    nodes = descendants(calculation.assumptions.inputs.node)
    words = {node.path: _words(node) for node in nodes if node.path.rpartition(".")[2] in _WORDED_KEYS}
    numbers = {figure.short_path: figure for figure in calculation.settable.values()}
    return {**words, **numbers}


def _words(node: Node) -> str:
    return str(node) if isinstance(node, Scalar) else ", ".join(_words(child) for _, child in node.entries())


def _meaning(setting: Figure | str | None) -> object:
    return (
        (setting.value, setting.unit, setting.currency)
        if isinstance(setting, Figure)
        else setting and setting.casefold()
    )
