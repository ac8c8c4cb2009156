"""Lists what a scenario or --set changed, with the base's result beside its own."""

from typing import Any

from brcp.graph.figure import Figure
from brcp.graph.traits import Section
from brcp.graph.units import Unit
from brcp.modelling.model import Change, Model, different_dates
from brcp.reading.files import short_name
from brcp.reports.views.facility_inputs import as_typed
from brcp.reports.views.footnotes import input_text
from brcp.reports.wording import figure_in_words, money, signed_percent

_MOST_LISTED = 6


def change_lines(model: Model, figure: Figure | None = None, is_just_given: bool = False) -> list[str]:
    """Compares a figure (by default the headline) with the base's, and lists the changes.

    A figure that `is_just_given`, in the line above, is not given again.
    """
    figure = figure or model.rounded_headline
    before = model.base.figures.get(figure.name) if model.base else None
    return changes_beside(model, before, figure, is_just_given)


def changes_beside(model: Model, before: Figure | None, after: Figure, is_just_given: bool) -> list[str]:
    """Sets any figure of the model beside one of its base, and lists the changes."""
    base = model.base
    changes = _worth_listing(model)
    if not base or not changes:
        return []
    what_changed = f"{_count_of(changes)} to {short_name(base.files[0].name)}"
    lines = [f"{_beside_base(before, after, what_changed, is_just_given)}:"]
    listed = changes if len(changes) <= _MOST_LISTED + 1 else changes[:_MOST_LISTED]
    lines += [f"  {_change_in_words(model, base, change)}" for change in listed]
    if len(listed) < len(changes):
        lines.append(f"  and {len(changes) - len(listed):,} more, which the JSON lists under changes")
    return [*lines, *_unlike_the_base(model, base, after)]


def _unlike_the_base(model: Model, base: Model, figure: Figure) -> list[str]:
    """Says why a present value cannot be set beside the base's, if it cannot."""
    if not (model.is_present_value(figure) and figure.name in base.figures):
        return []
    sentences = [dates] if (dates := different_dates([base, model])) else []
    if model.has_sunk_capital != base.has_sunk_capital and figure in model.net_values:
        when = "after" if model.has_sunk_capital else "before"
        sentences.append(f"Capital is sunk only {when} the change, so the two values are not like for like.")
    return sentences


def changes_in_a_sentence(model: Model) -> list[str]:
    """The changes to the base, for the top of a paper, a workbook or a calculator."""
    base, changes = model.base, _worth_listing(model)
    if not base or not changes:
        return []
    listed = [_change_in_words(model, base, change) for change in changes[:_MOST_LISTED]]
    if len(changes) > _MOST_LISTED:
        listed.append(f"and {len(changes) - _MOST_LISTED:,} more")
    result = model.rounded_headline
    effect = _beside_base(base.figures.get(result.name), result, f"{_count_of(changes)} to the base case")
    return [f"{effect}. {'; '.join(listed)}.", *_unlike_the_base(model, base, result)]


def _as_subject(figure: Figure) -> str:
    """A figure's label as the subject of a sentence, such as "Peak price, 2035/36,"."""
    return f"{figure.label}," if "," in figure.label else figure.label


def _count_of(changes: list[Change]) -> str:
    return "1 change" if len(changes) == 1 else f"{len(changes):,} changes"


def _worth_listing(model: Model) -> list[Change]:
    """Gives the changes that a reader should see.

    Where a facility extends an outlook, the inputs that only describe the facility do not count as changes.
    """
    # One amount of capital stands for all the items that it replaces.
    sums = tuple(
        f"{change.path}." for change in model.changes if change.node and change.old and change.path.endswith("capital")
    )
    changes = [
        change
        for change in model.changes
        if not _removes_a_zero(change) and (change.node or not change.path.startswith(sums))
    ]
    if model.base and model.base.builder is not model.builder:
        declared = model.builder.declared
        own = (Section.FACILITY, Section.TRANSITIONAL)
        return [
            change
            for change in changes
            if declared(change.path).section not in own and _replaces_or_adds_credits(change)
        ]
    return changes


def _removes_a_zero(change: Change) -> bool:
    return change.new is None and isinstance(change.old, Figure) and not change.old.value and not change.node


def _replaces_or_adds_credits(change: Change) -> bool:
    return change.old is not None or (isinstance(change.new, Figure) and change.new.traits.section is Section.ENTRY)


def _briefly(figure: Figure) -> str:
    return money(figure.value) if figure.unit is Unit.DOLLARS else figure_in_words(figure)


def _beside_base(before: Figure | None, figure: Figure, what_changed: str, is_just_given: bool = False) -> str:
    if before is None or before.is_missing or figure.is_missing:
        return f"It makes {what_changed}"
    if before.value == figure.value:
        stays = "That stays the same" if is_just_given else f"{_as_subject(figure)} stays at {_briefly(figure)}"
        return f"{stays} with {what_changed}"
    share = f" ({signed_percent(before.value, figure.value)})" if before.value else ""
    if is_just_given:
        way = "up" if figure.value > before.value else "down"
        return f"That is {way} from {_briefly(before)}{share} with {what_changed}"
    return f"{_as_subject(figure)} goes from {_briefly(before)} to {_briefly(figure)}{share} with {what_changed}"


def _change_in_words(model: Model, base: Model, change: Change) -> str:
    old, new = _text(base, change.old), _text(model, change.new)
    if change.new is None:
        return f"{change.label}: {old}, removed"
    if change.old is None:
        return f"{change.label}: {new}, added"
    line = f"{change.label}: from {old} to {new}"
    if isinstance(change.old, Figure) and isinstance(change.new, Figure) and change.ratio is not None:
        return f"{line} ({signed_percent(change.old.value, change.new.value)})"
    # In different units, the costs that they come to are compared.
    before, after = (
        case.figures.get(change.path) or case.figures.get(f"{change.path}.total") for case in (base, model)
    )
    if before and after and before.value and before.unit is after.unit and before.unit.is_money:
        return f"{line}, which comes to {figure_in_words(after)} ({signed_percent(before.value, after.value)})"
    return line


def _text(model: Model, side: Figure | str | None) -> str:
    if not isinstance(side, Figure):
        return str(side)
    typed = as_typed(model, side) if side.origin else None
    return str(typed) if typed else input_text(side.value, side.unit, side.currency)


def changes_json(model: Model) -> list[dict[str, Any]]:
    def plain(side: Figure | str | None) -> float | str | None:
        return side.value if isinstance(side, Figure) else side

    return [{"path": change.path, "old": plain(change.old), "new": plain(change.new)} for change in model.changes]
