"""Warns of a scenario's or an option's values that are probably slips, judging by the values that they replace."""

import math
from functools import partial
from typing import NamedTuple

from brcp.assumptions.advice import to_change, to_confirm
from brcp.assumptions.items import EARNINGS, Item
from brcp.errors import Fault, Refusal, Severity
from brcp.graph.figure import Figure
from brcp.graph.recalculation import recalculate
from brcp.graph.traits import Role
from brcp.graph.units import spell
from brcp.modelling.model import Model
from brcp.modelling.plausibility import FOR_A_COST, ONE_DIGIT, WIDEST, Ratios, times_as_large
from brcp.reading.fields import Value
from brcp.reading.numbers import Quantity, read_number
from brcp.reading.respelling import did_you_mean, for_a_shell, likeliest, respellings, with_a_scale
from brcp.reading.tree import shown_path
from brcp.reading.written import as_written, sign_of

LEAST_EFFECT = 0.01  # a cost matters if it, or its change, is this share of some result
WEIGHED_ROLES = (Role.COST, Role.RATE_ON_COSTS, Role.PRICE)
UNJUDGED_ROLES = (Role.ROUNDING_STEP, Role.MARKET_CHANGE)
_SLIPS = ("hundredfold", "threefold", "signed-value")
_SUMS = {"capital": "capital.outlay", "fixed_om": "fixed_om.total", "market_earnings": "capital.market_earnings"}
_CHECK_THE_CHANGE = "Check the size of the change."
_NEAR = 1.3
_MOST_WEIGHED = 100  # weighing a cost works the results out again


class _Replacement(NamedTuple):
    """A value that was written, with the figure that it gives and the one that the base has in its place.

    Where their units differ, or the value is new, the two figures are the smallest cost that holds it.
    """

    value: Value
    input: Figure
    new: Figure
    old: Figure
    old_in_words: str = "the value that it replaces"

    @property
    def ratio(self) -> float:
        return self.new.value / self.old.value

    @property
    def is_of_itself(self) -> bool:
        """Whether the figures are the value's own, and not those of a group that holds it."""
        own_names = (self.input.short_path, sum_named(self.input.short_path))
        return (self.new.short_path or self.new.name) in own_names


def usual_ratios(figure: Figure) -> Ratios:
    """The usual ratios of an input's new value to its old. Revenue from trading may well fall to a third or less."""
    if figure.role not in WEIGHED_ROLES:
        return WIDEST
    return FOR_A_COST._replace(low=ONE_DIGIT.low) if figure.traits.cost_group is EARNINGS else FOR_A_COST


def with_slips(model: Model, base: Model) -> list[Fault]:
    """The findings, with the slips of every layer in place of the vaguer warnings about the same values."""
    slips = [finding for finding in base.findings if finding.code in _SLIPS and _stands(finding, model)]
    doubted = {_item_of(base, finding) for finding in base.findings if finding.code in ("implausible", *_SLIPS)}
    replacements = []
    for path, (value, _) in model.entries.items():
        if value.node.place.file != model.layer.source or value.kind.role in UNJUDGED_ROLES:
            continue
        replacement = _replacement(model, base, path)
        if replacement and not (model.inputs[path].short_path in doubted and _mends(model, base, path)):
            replacements.append(replacement)
    found = {
        replacement.input: _signed(model, replacement) or _hundredfold(model, replacement)
        for replacement in replacements
    }
    slips += filter(None, found.values())
    for outlier in _far_out(model, base, [replacement for replacement in replacements if not found[replacement.input]]):
        # In a file this is a note, as a scenario may well mean it.
        slips.append(_threefold(model, outlier, "warning" if outlier.value.node.place.is_option else "note"))
    items = {_item_of(model, slip) for slip in slips if slip.severity == "warning"}
    items |= {item.rpartition(".")[0] for item in items}  # a slip in an item also shows in its group
    others = [
        finding for finding in model.findings if finding.code != "implausible" or _item_of(model, finding) not in items
    ]
    return [*others, *slips]


def slips_since(model: Model, earlier: Model, in_words: str) -> list[Fault]:
    """The costs of a new year that are far from an earlier year's, which is called `in_words`.

    A cost may really move threefold, or be split in another way, so that is a note. One that moves as far as a
    slipped digit would take it, in a group of the same items, gets a warning.
    """
    doubted = {_item_of(model, finding) for finding in model.findings if finding.code == "implausible"}
    found = (_replacement(model, earlier, path) for path in model.entries)
    replacements = [
        replacement._replace(old_in_words=in_words)
        for replacement in found
        if replacement and replacement.input.short_path not in doubted
    ]
    slips = []
    for outlier in _far_out(model, earlier, replacements):
        group = outlier.input.short_path.rpartition(".")[0]
        is_alike = outlier.is_of_itself and _keys_at(model, group) == _keys_at(earlier, group)
        slips.append(
            _threefold(model, outlier, "warning" if is_alike and not ONE_DIGIT.hold(outlier.ratio) else "note")
        )
    return slips


def _keys_at(model: Model, path: str) -> set[str]:
    node = model.layer.tree.descend(path)
    return {key for key, _ in node.entries()} if node else set()


def _item_of(model: Model, finding: Fault) -> str:
    figure = model.input_at(finding.key)
    return figure.short_path if figure else shown_path(finding.key).removesuffix(".total")


def _stands(slip: Fault, model: Model) -> bool:
    figure = model.input_at(slip.key)
    return bool(figure and figure.origin and (figure.origin.file, figure.origin.line) == (slip.file, slip.line))


def _mends(model: Model, base: Model, path: str) -> bool:
    """Whether a value that replaces a doubtful one comes back to what stood before that."""
    earlier = _replacement(model, base.base, path) if base.base else None
    return earlier is None or FOR_A_COST.hold(earlier.ratio)


def sum_named(path: str) -> str:
    """The name of the figure that adds up the costs at a path."""
    stem = path.removeprefix("flexible.")
    return path.removesuffix(stem) + _SUMS.get(stem, stem)


def _replacement(model: Model, base: Model, path: str) -> _Replacement | None:
    """Pairs a written value with the one that it replaces. It is None if there is none, or if either is zero."""
    figure = model.inputs[path]
    new = figure
    old = base.input_at(path) or base.figures.get(path)
    is_alike = old is not None and (old.unit, old.currency) == (new.unit, new.currency)
    if not (old and is_alike and (old.origin or base.can_be_given(old))):
        holders = _holders(model, base, path)
        if not holders:
            return None
        new, old = holders
    return _Replacement(model.entries[path].value, figure, new, old) if new.value and old.value else None


def _holders(model: Model, base: Model, path: str) -> tuple[Figure, Figure] | None:
    while path:
        after, before = model.figures.get(sum_named(path)), base.figures.get(sum_named(path))
        if after and before and after.unit is before.unit and after.unit.is_money:
            return after, before
        path = path.rpartition(".")[0]
    return None


def _signed(model: Model, replacement: _Replacement) -> Fault | None:
    """A warning if a value's sign was probably meant as a change. A rate of growth may well have one."""
    value = replacement.value
    text = str(replacement.value.node)
    is_option = value.node.place.is_option
    has_own_sign = value.kind.role.is_signed
    sign = sign_of(text)
    if sign == "+":
        is_a_change = is_option or (replacement.ratio < 0.5 and not has_own_sign)
    else:
        is_a_change = sign == "-" and is_option and replacement.ratio < 0 and not has_own_sign
    if not is_a_change or not replacement.is_of_itself or _is_worked_out(model, replacement):
        return None
    size = for_a_shell(text).lstrip(sign)
    way = "raise" if sign == "+" else "lower"
    total = spell(float(f"{replacement.old.value + value.number:.12g}"), value.unit, value.currency)
    advice = to_change(value.node.place, model.layer.prefix + value.path, sign, size) or f"write {total}"
    message = f"{text} takes the place of the value. To {way} it by that much, {advice}."
    return value.node.fault("signed-value", message, "warning")


def _hundredfold(model: Model, replacement: _Replacement) -> Fault | None:
    if WIDEST.hold(replacement.ratio) or is_declared_new(model, replacement.input):
        return None
    node = replacement.value.node
    by_itself = [
        finding for finding in model.findings if (finding.code, finding.key) == ("implausible", replacement.input.path)
    ]
    is_a_size = replacement.input.role is Role.SIZE
    otherwise = by_itself[0].message if by_itself and is_a_size else "Check its unit and its digits."
    advice = did_you_mean(likeliest(_other_units(model, replacement, 10)), otherwise)
    if _is_worked_out(model, replacement):
        advice = _CHECK_THE_CHANGE
    return node.fault("hundredfold", f"{_how_far_out(replacement)} {advice}", "warning")


def _far_out(model: Model, base: Model, replacements: list[_Replacement]) -> list[_Replacement]:
    """Costs that matter and that move by a factor of three, unless the plant's size has moved as much."""
    sizes = [(figure, base.input_at(path)) for path, figure in model.inputs.items() if figure.role is Role.SIZE]
    scales = [1, *(new.value / old.value for new, old in sizes if old and old.value and new.value)]
    far_out = [
        replacement
        for replacement in replacements
        if replacement.input.role in WEIGHED_ROLES
        and not any(usual_ratios(replacement.input).hold(replacement.ratio / scale) for scale in scales)
        and not is_declared_new(model, replacement.input)
    ]
    far_out.sort(
        key=lambda replacement: (
            -abs(replacement.new.value - replacement.old.value) * model.size_of(replacement.new.unit, replacement.input)
        )
    )
    weighty: dict[Figure, _Replacement] = {}
    for replacement in far_out[:_MOST_WEIGHED]:
        if replacement.new not in weighty and _matters(model, replacement):
            weighty[replacement.new] = replacement
    return list(weighty.values())


def _threefold(model: Model, replacement: _Replacement, severity: Severity) -> Fault:
    message = f"{_how_far_out(replacement)} {_advice_on_threefold(model, replacement)}"
    return replacement.value.node.fault("threefold", message, severity)


def _matters(model: Model, replacement: _Replacement) -> bool:
    """Whether the old cost was a real part of some result, or the change moves one."""
    results = model.weighed
    before = recalculate(results, {replacement.new: replacement.old.value})
    without = recalculate(results, {replacement.new: 0})
    return any(
        max(abs(result.value - old), abs(bare - old)) > LEAST_EFFECT * abs(old)
        for result, old, bare in zip(results, before, without, strict=True)
    )


def _how_far_out(replacement: _Replacement) -> str:
    node, size = replacement.value.node, times_as_large(replacement.ratio)
    if replacement.is_of_itself:
        return f"{node} is {size} {replacement.old_in_words}."
    return f"with {node}, {replacement.new.name.removesuffix('.total')} is {size} {replacement.old_in_words}."


def _advice_on_threefold(model: Model, replacement: _Replacement) -> str:
    if _is_worked_out(model, replacement):
        return _CHECK_THE_CHANGE
    node = replacement.value.node
    path = replacement.input.short_path
    text = for_a_shell(str(node))
    advice = [_probably_meant(model, replacement, text) if replacement.is_of_itself else "Check its unit and digits."]
    to_add = to_change(node.place, model.layer.prefix + path, "+", text)
    if 0 < replacement.ratio < 1 and replacement.is_of_itself and to_add:
        advice.append(f"To add it to the value instead, {to_add}.")
    confirm = to_confirm(node.place, path)
    if confirm and not node.place.is_option and model.builder.declared(path).block is Item:
        advice.append(f"If it is meant, {confirm}.")
    return " ".join(advice)


def _is_worked_out(model: Model, replacement: _Replacement) -> bool:
    """Whether a value came from a change such as -=80%, so that its digits are not the user's own."""
    return replacement.input.short_path in model.layer.worked_out


def _probably_meant(model: Model, replacement: _Replacement, text: str) -> str:
    """Tries another unit, then a moved decimal point, and then a first digit that a shell has taken."""
    if units := likeliest(_other_units(model, replacement, 2)):
        return did_you_mean(units)
    written = as_written(text)
    assert written
    digits, plain = written.digits, abs(written.unscaled)
    moved = [text.replace(digits, f"{plain.scaleb(power).normalize():f}") for power in (-1, 1)]
    if written.is_bare and replacement.input.unit.is_money:
        moved = [with_a_scale(plain.scaleb(power)) for power in (-1, 1)]
    is_from_a_shell = replacement.value.node.place.file == "--set" and replacement.input.unit.is_money
    longer = [text.replace(digits, first + digits) for first in "123456789"] if is_from_a_shell else []
    times_out = {guess: _times_out(model, replacement, guess) for guess in (*moved, *longer)}
    best = min(times_out, key=times_out.__getitem__)
    if times_out[best] > _NEAR:
        return "Check its unit and digits, and that it is for this item alone."
    if best in longer:
        return f"Did you mean {best}? A shell drops a dollar sign and the digit after it, so leave the sign out."
    return did_you_mean([best])


def _nearness(model: Model, replacement: _Replacement, reading: Quantity) -> float:
    """The ratio of new to old that there would be if the written value were read in another way."""
    value, figure = replacement.value, replacement.input
    dollars = reading.number * model.size_of(reading.unit, figure)
    return replacement.ratio * dollars / (value.number * model.size_of(value.unit, figure))


def _times_out(model: Model, replacement: _Replacement, text: str) -> float:
    try:
        nearness = _nearness(model, replacement, read_number(text, replacement.value.kind))
    except Refusal:
        return math.inf
    return max(nearness, 1 / nearness) if nearness > 0 else math.inf


def _other_units(model: Model, replacement: _Replacement, within: float) -> dict[str, float]:
    """Spells the same digits in other units, and keeps those that are plausible and come near the old value."""
    if not replacement.is_of_itself:
        return {}
    value = replacement.value
    found = respellings(str(value.node), value.kind, partial(_nearness, model, replacement), within)
    return {text: times for text, times in found.items() if _is_plausible(model, replacement, text)}


def _is_plausible(model: Model, replacement: _Replacement, text: str) -> bool:
    reading = read_number(text, replacement.value.kind)
    if reading.unit is not replacement.value.unit:
        return True
    figures = [expectation.figure for expectation in model.expectations]
    values = recalculate(figures, {replacement.input: reading.number})
    moved = [
        (expectation, value)
        for expectation, value in zip(model.expectations, values, strict=True)
        if value != expectation.figure.value
    ]
    return all(expectation.plausible.holds(value) for expectation, value in moved)


def is_declared_new(model: Model, figure: Figure) -> bool:
    """Whether an input's item says new: yes, in the same file as its number."""
    item = model.layer.tree.descend(figure.short_path)
    new = item.child("new") if item else None
    return bool(item and new and item.says_yes("new") and figure.origin and new.place.file == figure.origin.file)
