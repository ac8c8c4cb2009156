"""Warns of new items that about double their group, as they were probably meant to take the place of its items."""

from collections import defaultdict
from collections.abc import Iterator

from brcp.assumptions.advice import AN_IMPORT, to_confirm
from brcp.assumptions.items import Item
from brcp.errors import Fault
from brcp.graph.figure import Figure
from brcp.graph.recalculation import recalculate
from brcp.graph.traits import Role
from brcp.modelling.model import Model
from brcp.modelling.plausibility import Ratios
from brcp.modelling.slips import LEAST_EFFECT, is_declared_new, sum_named

_ABOUT_DOUBLE = Ratios(1.6, 3)  # past that, the rule for a threefold change takes over
_OF_AN_ITEM = (Role.COST, Role.RATE_ON_COSTS)


def doubled_groups(model: Model, base: Model) -> Iterator[Fault]:
    """Warns of each group that a scenario or an option about doubles, only by adding items to it."""
    yield from (finding for finding in base.findings if finding.code == "counted-twice" and _stands(finding, model))
    if model.layer.source == AN_IMPORT:  # an import judges its own rows
        return
    added_by_group: dict[str, list[Figure]] = defaultdict(list)
    for change in model.changes:
        if change.old is None and isinstance(change.new, Figure) and change.new.role in _OF_AN_ITEM:
            added_by_group[_group_of(change.path)].append(change.new)
    doubted = {finding.key for finding in model.findings if finding.code == "near-name"}
    for group, added in added_by_group.items():
        total = model.figures.get(sum_named(group))
        is_settled = any(is_declared_new(model, item) or item.short_path in doubted for item in added)
        if total and not is_settled and _keeps_its_items(model, base, group) and _is_doubled(model, total, added):
            yield _warning(model, group, added[0])


def _group_of(path: str) -> str:
    return path.rpartition(".")[0]


def _stands(finding: Fault, model: Model) -> bool:
    """Whether a warning about a file beneath still holds, as this layer leaves its group alone."""
    assert model.base
    item = model.input_at(finding.key)
    return bool(
        item and not is_declared_new(model, item) and _keeps_its_items(model, model.base, _group_of(finding.key))
    )


def _keeps_its_items(model: Model, base: Model, group: str) -> bool:
    """Whether the base has items in a group, and none of them has been removed or written again."""
    inherited = [item for item in base.settable.values() if _group_of(item.short_path) == group]
    kept = [model.input_at(item.short_path) for item in inherited]
    return bool(kept) and all(item and item.origin and item.origin.file != model.layer.source for item in kept)


def _is_doubled(model: Model, total: Figure, added: list[Figure]) -> bool:
    """Whether some items about double a total, by enough to move a result."""
    results = model.weighed
    rest, *results_without = recalculate([total, *results], dict.fromkeys(added, 0))
    moves = (
        abs(result.value - old) > LEAST_EFFECT * abs(old) for result, old in zip(results, results_without, strict=True)
    )
    return rest > 0 and total.value > 0 and _ABOUT_DOUBLE.hold(total.value / rest) and any(moves)


def _warning(model: Model, group: str, item: Figure) -> Fault:
    node = model.entries[item.path].value.node
    confirm = to_confirm(node.place, item.short_path) if model.builder.declared(item.short_path).block is Item else ""
    message = (
        f"is added and replaces nothing, so {group} about doubles. Use an inherited item's name, or remove those "
        f"that it replaces. If it really is extra, {confirm or 'give one of the inherited items again beside it'}."
    )
    return node.fault("counted-twice", message, "warning")._replace(key=item.short_path)
