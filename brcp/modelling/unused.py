"""Finds the changes that reach no result, and says why they do not."""

import math
from collections.abc import Iterator
from itertools import islice

from brcp.assumptions.items import PLANT
from brcp.errors import Fault, Severity
from brcp.graph.figure import Figure, walk
from brcp.graph.traits import Role, Section
from brcp.modelling.model import Change, Model
from brcp.reading.tree import normal_path, shown_path

_MOST_NOTES = 3


def with_unused_changes(model: Model, base: Model, findings: list[Fault]) -> list[Fault]:
    """The findings, with one more for each change that has no effect."""
    found = _about_changes(model, base, findings)
    inherited = [finding for finding in base.findings if finding.code == "no-effect" and _still_holds(model, finding)]
    # Some values already have a note of their own, which a warning takes the place of.
    noted = {shown_path(finding.key) for finding in findings if finding.code == "unused"}
    found = [finding for finding in found if finding.severity == "warning" or finding.key not in noted]
    warned = {finding.key for finding in found}
    kept = [finding for finding in findings if finding.code != "unused" or shown_path(finding.key) not in warned]
    return [*kept, *inherited, *found, *_free_sizes(model, base)]


def _about_changes(model: Model, base: Model, findings: list[Fault]) -> list[Fault]:
    """Findings for the changes that reach no result, or that leave every result as it was."""
    known = {shown_path(finding.key) for finding in findings if finding.code == "no-effect"}
    changes = [change for change in model.changes if change.node is not None and change.path not in known]
    unused = [change for change in changes if _is_unused(model, change)]
    found = list(_about_unused(model, unused, is_all=len(unused) == len(changes)))
    is_doubted = any(finding.severity == "warning" and finding.file == model.layer.source for finding in findings)
    if _has_same_results(model, base) and not any(map(_is_in_another_unit, changes)) and not is_doubted:
        found += islice(_about_masked(model, base, [change for change in changes if change not in unused]), _MOST_NOTES)
    return found


def _is_in_another_unit(change: Change) -> bool:
    return isinstance(change.old, Figure) and bool(change.old.value) and change.ratio is None


def is_own_capital(figure: Figure | str | None) -> bool:
    """Whether an input is part of what a facility costs to build."""
    return isinstance(figure, Figure) and (figure.traits.section, figure.traits.cost_group) == (Section.FACILITY, PLANT)


def _free_sizes(model: Model, base: Model) -> Iterator[Fault]:
    """Warns of each size that has changed, here or in a file beneath, while no cost has followed it."""
    if any(is_own_capital(change.new or change.old) for change in model.changes):
        return
    changed = {change.path for change in model.changes}
    yield from (finding for finding in base.findings if finding.code == "free-size" and finding.key not in changed)
    for change in model.changes:
        if change.node is None or not (isinstance(change.new, Figure) and isinstance(change.old, Figure)):
            continue
        if message := model.why_size_is_free(change.new, change.old):
            yield change.node.fault("free-size", message, "warning")


def no_effect(model: Model, figure: Figure, advice: str) -> str:
    """The message for an input that reaches no result."""
    return f"has no effect. {model.why_unused(figure)} {advice}".strip()


def _is_unused(model: Model, change: Change) -> bool:
    """Whether a change reaches no result. A change to a benchmark is judged where the benchmark is built."""
    if not isinstance(change.new, Figure) or model.builder.declared(change.path).is_change_to_another_file:
        return False
    return change.new not in model.reached and change.new.role is not Role.FIT_SETTING


def _about_unused(model: Model, changes: list[Change], is_all: bool) -> Iterator[Fault]:
    """Makes the findings about unused values. Values that are unused for one reason get one finding.

    A correct file may hold a spare value, so in a file only a size, or a change with no other beside it, is a warning.
    """
    by_message: dict[str, list[Change]] = {}
    for change in changes:
        assert isinstance(change.new, Figure)
        advice = model.advice_on_unused(change.new, change.old if isinstance(change.old, Figure) else None)
        if advice is not None:
            by_message.setdefault(no_effect(model, change.new, advice), []).append(change)
    for message, (first, *others) in by_message.items():
        assert first.node is not None and isinstance(first.new, Figure)
        is_option = first.node.place.is_option
        is_slip = first.old is not None and (is_all or first.new.role is Role.SIZE)
        if len(others) > _MOST_NOTES:
            message += f" The same holds for {len(others)} more values."
        elif others:
            message += f" The same holds for {', '.join(other.path for other in others)}."
        yield _finding(first, message, "warning" if is_option or is_slip else "note")


def _finding(change: Change, message: str, severity: Severity) -> Fault:
    assert change.node is not None
    return change.node.fault("no-effect", message, severity)._replace(key=change.path)


def _has_same_results(model: Model, base: Model) -> bool:
    return len(model.results) == len(base.results) and all(map(_is_same, model.results, base.results))


def _is_same(figure: Figure, before: Figure) -> bool:
    """Whether two results are the same.

    The last digits may differ, as where entry makes up exactly for a change in credits.
    """
    return figure.name == before.name and math.isclose(figure.value, before.value, rel_tol=1e-13)


def _about_masked(model: Model, base: Model, changes: list[Change]) -> Iterator[Fault]:
    """Notes for changes that could reach a result, but that a limit or a choice stops at these values."""
    for change in changes:
        if isinstance(change.new, Figure) and change.new in model.reached:
            step = _first_step_unmoved(model, base, change.new)
            reason = f', as "{step.label}" stays the same' if step else ""
            message = f"makes no difference at these values{reason}. {change.new.traits.used_for}"
            yield _finding(change, message.strip(), "note")
        elif isinstance(change.new, str) and change.old is not None:
            yield _finding(change, "makes no difference to any result.", "note")


def _first_step_unmoved(model: Model, base: Model, changed: Figure) -> Figure | None:
    above = {changed}
    for figure in walk(model.results):
        if not above.isdisjoint(figure.operands):
            above.add(figure)
            before = base.figures.get(figure.name)
            if before and _is_same(figure, before):
                return figure
    return None


def _still_holds(model: Model, finding: Fault) -> bool:
    """Whether a base's finding of no effect still applies. This layer may replace the value or put it to use."""
    figure = model.input_at(finding.key)
    if figure and figure.origin:
        is_same_value = (figure.origin.file, figure.origin.line) == (finding.file, finding.line)
        return is_same_value and figure not in model.reached and model.advice_on_unused(figure, figure) is not None
    node = model.layer.tree.descend(normal_path(finding.key))
    return node is not None and (node.place.file, node.place.line) == (finding.file, finding.line)
