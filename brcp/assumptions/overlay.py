"""Merges a scenario, or a `--set`, into the tree of the file that it changes."""

import math
import re

from brcp.assumptions.items import (
    CAPITAL_GROUPS,
    CAPITAL_PATHS,
    DERIVATIONS,
    GROUP_PATH,
    ITEM_KEYS,
    Item,
    is_one_amount,
    is_one_item,
)
from brcp.assumptions.rules import BOND_KEYS, WACC_PARAMETERS
from brcp.errors import MOST_SUGGESTIONS, Fault, Refusal, suggest
from brcp.graph.units import Unit, spell
from brcp.reading.fields import NUMBER_KEYS
from brcp.reading.numbers import COST, LARGEST_BARE_RATE, Kind, is_percentage, read_number
from brcp.reading.tree import Mapping, Node, Scalar, Sequence, normal_key, years_in
from brcp.reading.written import is_zero

REMOVE = "remove"

_BENCHMARK = re.compile(r"(years\.[^.]+\.)?benchmark")
_CHANGES_TO_A_BENCHMARK = re.compile(r"(years\.[^.]+\.)?(benchmark\.)?set")
_BY_YEAR = re.compile(r"trends\..+|extra_credits|facility\.usable")
_EXAMPLES_BY_YEAR = {"extra_credits": "600, 2031/32: 200", "facility.usable": "95%, 2033/34: 85%"}
_DEFINING = frozenset((*NUMBER_KEYS, *DERIVATIONS, "cost_of_debt"))
_ATTRIBUTES = frozenset(("label", "source", "as_at", "escalate", "of", "smallest_lot", "per", "new"))
_YEARLY_AMOUNTS = ("facility.fixed_om", "facility.other_revenue")
_DATA_KEYS = (*BOND_KEYS, "term")
_DATED = ("as_at", "escalate")
# Giving a key drops the inherited keys that it stands in place of.
_REPLACES: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(_DEFINING, (*_DEFINING, *_DATA_KEYS, "of")),
    "rate": (*_DEFINING, *_DATA_KEYS, *_DATED, "per"),
    "past_connections": (*_DEFINING, "of", *_DATED),
    "file": (*NUMBER_KEYS, "cost_of_debt", "sheet"),
    "nominal": (*WACC_PARAMETERS, "real"),
    "real": (*WACC_PARAMETERS, "nominal"),
    **dict.fromkeys(WACC_PARAMETERS, ("nominal", "real")),
    "expected_inflation": ("inflation_forecasts", "long_run_inflation"),
    "inflation_forecasts": ("expected_inflation",),
}


class Overlay:
    """Merges trees, and keeps what it finds on the way: errors, warnings and notes."""

    def __init__(self) -> None:
        self.findings: list[Fault] = []

    def merge_keys(self, base: Mapping, change: Mapping) -> Mapping:
        written = [key for key, node in change.items() if not _is_removal(node)]
        is_named_group = _is_a_group(change.path) and not is_one_item(base)
        dropped = set() if is_named_group else {old for key in written for old in _REPLACES.get(key, ())}
        if not _DEFINING.isdisjoint(written):
            dropped.add("source")  # it vouched for the old number
        if change.path in CAPITAL_PATHS and "amount" in written:
            dropped.update(CAPITAL_GROUPS)
        elif not change.path and is_one_amount(change.child("capital")):
            dropped.add("locations")  # they hold the transmission and the land
        merged = Mapping({key: node for key, node in base.items() if key in change or key not in dropped})
        for key, node in change.items():
            if _is_removal(node) and (key in base or not _CHANGES_TO_A_BENCHMARK.fullmatch(change.path)):
                if merged.pop(key, None) is None:
                    advice = suggest(key, base) if len(self.findings) < MOST_SUGGESTIONS else "Delete this line."
                    self.findings.append(node.fault("unknown-name", f"there is no such key to remove. {advice}"))
            elif key in base:
                merged[key] = self._merge(base[key], node)
            else:
                merged[key] = self.merge_keys(Mapping(), node) if isinstance(node, Mapping) else node
        return merged.at(
            base.place if change.place.is_option and base else change.place, base.spelling or change.spelling
        )

    def _merge(self, base: Node, change: Node) -> Node:
        if self._is_bare_in_place_of_rate(base, change):
            return base
        if _BENCHMARK.fullmatch(change.path):
            return self._merge_benchmarks(base, change)
        if _BY_YEAR.fullmatch(change.path) and years_in(change) and not years_in(base):
            # One year's value alone would drop the inherited one from all the earlier years.
            if years_in(change) == 1 and change.place.is_option and not _is_zero(base):
                example = _EXAMPLES_BY_YEAR.get(change.path, "3%, 2031/32: 2%")
                message = f'is one value for every year. Give all its values by year, as in "{{2029/30: {example}}}".'
                self.findings.append(change.fault("bad-setting", message))
            return change
        if change.path in (*_YEARLY_AMOUNTS, "facility.usable") and _swaps_years_and_amount(base, change):
            return change
        if isinstance(change, Scalar) and isinstance(base, Mapping) and _is_one_number(base, change.path):
            change = _long_form(change, base)
        if not isinstance(change, Mapping):
            return change.at(change.place, base.spelling)
        if isinstance(base, Sequence):
            return self._merge_positions(base, change)
        if _is_a_group(change.path) and change and self._changes_form(base, change):
            return self.merge_keys(Mapping(), change)
        if change.path in CAPITAL_PATHS and is_one_amount(base) and not change.keys().isdisjoint(CAPITAL_GROUPS):
            return self._groups_in_place_of_one_amount(base, change)
        if isinstance(base, Scalar):
            keeps_its_number = _ATTRIBUTES.issuperset(change) or change.path in (*_YEARLY_AMOUNTS, *CAPITAL_PATHS)
            base = _long_form(base, change) if keeps_its_number else Mapping()
        assert isinstance(base, Mapping)
        return self.merge_keys(base, change)

    def _groups_in_place_of_one_amount(self, base: Node, change: Mapping) -> Node:
        """Puts groups of capital in the place of one amount. That amount covered them all, so all must be given."""
        if "plant" not in change or "margin" not in change:
            message = "is one amount, which covers every group. Change that amount, or give all the groups."
            self.findings.append(change.fault("conflict", message))
            return base
        kept = Mapping({key: node for key, node in base.entries() if key == "financing_years"})
        return self.merge_keys(kept, change)

    def _merge_benchmarks(self, base: Node, change: Node) -> Node:
        """Merges two `benchmark` blocks. Changes that were made to one benchmark are not carried over to another."""
        before, after = (
            node if isinstance(node, Mapping) else Mapping(file=node).at(node.place) for node in (base, change)
        )
        changes = before.child("set")
        is_replaced = "file" in after and changes is not None and changes.place.file != after.place.file
        merged = Mapping({**({} if is_replaced else before), **after}).at(change.place, base.spelling)
        if changes is not None and "set" in after and not is_replaced:
            merged["set"] = self._merge(changes, after["set"])
        return merged

    def _changes_form(self, base: Node, change: Mapping) -> bool:
        """Whether a change turns one amount into named items, or named items into one amount."""
        if not is_one_item(base):
            return not _DEFINING.isdisjoint(change)
        if is_one_item(change):
            return False
        if not change.place.is_option:
            self.findings.append(
                change.fault("form-replaced", "these items take the place of the inherited amount.", "note")
            )
        else:
            name, node = next(change.entries())
            advice = suggest(name, sorted(ITEM_KEYS))
            self.findings.append(
                node.fault("unknown-name", f"{change.path} is one amount, with no named items. {advice}")
            )
        return True

    def _merge_positions(self, base: Sequence, change: Mapping) -> Sequence:
        entries = dict(base.entries())
        for position, node in change.items():
            if position in entries:
                entries[position] = self._merge(entries[position], node)
            else:
                self.findings.append(
                    node.fault("unknown-name", f"is not a place in the list. Count from 1 to {len(base)}.")
                )
        return Sequence(entries.values()).at(base.place, base.spelling)

    def _is_bare_in_place_of_rate(self, base: Node, change: Node) -> bool:
        """Reports a small number with no unit in place of a rate, which would be taken for so many dollars."""
        written = change if isinstance(change, Scalar) else change.child("amount")
        rate = base.child("rate") or base
        is_item = any(GROUP_PATH.fullmatch(path) for path in (base.path, base.path.rpartition(".")[0]))
        if not (is_item and isinstance(written, Scalar) and isinstance(rate, Scalar) and is_percentage(rate)):
            return False
        try:
            quantity = read_number(written, COST)
            was = read_number(rate, Kind(Unit.RATE)).number
        except Refusal:
            return False  # the field reports it
        if not quantity.is_bare or not 0 < quantity.number <= LARGEST_BARE_RATE:
            return False
        readings = {f"{written}%": quantity.number / 100, spell(quantity.number, Unit.RATE): quantity.number}
        likeliest = min(readings, key=lambda text: abs(math.log(readings[text] / (was or 0.1))))
        message = f"{written} has no unit, and replaces a rate of {rate}. Did you mean {likeliest}?"
        self.findings.append(written.fault("bare-rate", f"{message} For an amount, give all its digits or its scale."))
        return True


def _is_a_group(path: str) -> bool:
    """Whether a key holds either one amount or named items."""
    return bool(GROUP_PATH.fullmatch(path)) or path == "facility.capital"


def _is_removal(node: Node) -> bool:
    return isinstance(node, Scalar) and not node.quoted and normal_key(node) == REMOVE


def _is_zero(number: Node) -> bool:
    written = number.child("value") or number
    return isinstance(written, Scalar) and is_zero(written)


def _swaps_years_and_amount(base: Node, change: Node) -> bool:
    """Whether a change turns one amount into amounts by year, or amounts by year into one amount."""
    if years_in(change):
        return not years_in(base)
    return bool(years_in(base)) and any(change.child(key) is not None for key in NUMBER_KEYS)


def _is_one_number(block: Mapping, path: str) -> bool:
    """Whether a number written alone should keep the block's other keys, such as its label."""
    is_region = ".regions." in path and "price" in block
    has_no_number_yet = bool(block) and _ATTRIBUTES.issuperset(block)
    return (
        is_region
        or has_no_number_yet
        or path in CAPITAL_PATHS
        or not _DEFINING.isdisjoint(block)
        or (path.startswith("wacc.") and "file" in block)
    )


def _long_form(number: Scalar, beside: Mapping) -> Mapping:
    """A number written alone, under the key that it stands for."""
    if number.path.rpartition(".")[0].endswith(".regions"):
        key = "price"
    elif number.path in CAPITAL_PATHS:
        key = "amount"
    else:
        key = "value" if "value" in beside or number.path.startswith("wacc.") else Item.short_form_key(number)
    block = Mapping({key: number})
    block.path = number.path
    return block.at(number.place, number.spelling)
