"""Reports the items that a scenario adds. A mistyped name would add a cost that was meant to replace one."""

import re
from collections.abc import Iterator

from brcp.assumptions.advice import to_confirm
from brcp.assumptions.items import DEFINING_KEYS, GROUP_PATH, ITEM_KEYS, is_one_item
from brcp.assumptions.likeness import Name, likeness, name_of
from brcp.assumptions.rebates import adds_a_rebate, unsigned_rebate
from brcp.assumptions.references import cost_groups
from brcp.errors import Fault, nearest
from brcp.reading.tree import Mapping, Node, Scalar, descendants

_OTHER_NAMED = re.compile(r"locations|indices|.*\.land_valuations\.regions|.*\.past_connections\.connections")
_FACILITY_CAPITAL = "facility.capital"
# Past this only names that differ in case, spacing or filler are sought, as each pair takes time.
_MOST_PAIRS = 20_000


def additions(base: Mapping, merged: Mapping) -> Iterator[Fault]:
    """A note for each added item, region, connection or location, and a warning if it resembles an inherited one."""
    for block in descendants(merged):
        is_group = GROUP_PATH.fullmatch(block.path)
        if not is_group and not _holds_names(block):
            continue
        before = base.descend(block.path)
        if before is None and not (is_group and base.descend(block.path.rpartition(".")[0])):
            continue
        if isinstance(block, Mapping) and _holds_names(block):
            yield from _added_to(block, before if before and _holds_names(before) else Mapping(), merged, base)
        elif before is None:
            yield block.fault("item-added", "is added as a new cost.", "note")


def is_still_true(finding: Fault, tree: Mapping) -> bool:
    """Whether a finding about an item in an earlier file still applies after a later change."""
    if finding.code not in ("item-added", "near-name", "unsigned-rebate"):
        return True
    item = tree.descend(finding.key)
    if finding.code == "unsigned-rebate":
        return item is not None and adds_a_rebate(finding.key.rpartition(".")[2], item)
    return item is not None and not (finding.code == "near-name" and item.says_yes("new"))


def _holds_names(block: Node) -> bool:
    if block.path == _FACILITY_CAPITAL:
        return not is_one_item(block) and block.child("value") is None
    return not is_one_item(block) if GROUP_PATH.fullmatch(block.path) else bool(_OTHER_NAMED.fullmatch(block.path))


def _added_to(block: Mapping, before: Node, tree: Mapping, base: Mapping) -> Iterator[Fault]:
    added = {key: item for key, item in block.items() if before.child(key) is None}
    if not added:
        return
    if not before:
        yield from _misspelt_keys(added)
    twins = _twins(added, block, before, tree, base)
    for key, item in added.items():
        if block.path != "indices":
            yield item.fault("item-added", "is added as a new item.", "note")
        if GROUP_PATH.fullmatch(block.path):
            yield from unsigned_rebate(key, item)
        if key in twins:
            yield _near_name(key, item, twins[key], block)


def _misspelt_keys(added: dict[str, Node]) -> Iterator[Fault]:
    """Warns of new items that replace a single amount, if their names look like misspelt keys such as `label`."""
    for key, item in added.items():
        for meant in nearest(key, ITEM_KEYS, 1, 0.8) if not item.says_yes("new") else ():
            yield item.fault("near-name", f'is taken for a new item. Did you mean "{meant}"?', "warning")


def _twins(added: dict[str, Node], block: Mapping, before: Node, tree: Mapping, base: Mapping) -> dict[str, str]:
    """The inherited item that each new one may have been meant to change."""
    # An item that the scenario drops, or gives a number too, was not the one that it meant.
    inherited = {
        key: _names(key, block[key])
        for key, item in before.entries()
        if key in block and _numbers(block[key]) == _numbers(item)
    }
    elsewhere = _other_costs(block, tree, base) if before else {}
    by_name = elsewhere | {name.joined: key for key, names in inherited.items() for name in names}
    compared = inherited if len(added) * len(inherited) <= _MOST_PAIRS else {}
    used = {node.word("escalate") for node in descendants(tree)} if block.path == "indices" else set()
    twins = {}
    for key, item in added.items():
        if not item.says_yes("new") and key not in used:
            names = _names(key, item)
            same = next((by_name[name.joined] for name in names if name.joined in by_name and name.joined), None)
            if twin := same or _most_like(names, compared):
                twins[key] = twin
    return twins


def _near_name(key: str, item: Node, twin: str, block: Mapping) -> Fault:
    is_option = item.place.is_option
    confirm = to_confirm(item.place, item.path)
    if not confirm or block.path == _FACILITY_CAPITAL:
        confirm = "give it a name that is less alike"
    message = f'is added and replaces nothing. Did you mean "{twin}"? If it really is another, {confirm}.'
    is_misspelt_setting = is_option and isinstance(item, Scalar) and twin in block and nearest(key, [twin], 1, 0.8)
    return item.fault("near-name", message, "error" if is_misspelt_setting else "warning")


def _most_like(names: list[Name], inherited: dict[str, list[Name]]) -> str | None:
    scores = {
        key: max(likeness(name, known_name) for name in names for known_name in known)
        for key, known in inherited.items()
    }
    return max(scores, key=lambda key: scores[key]) if any(scores.values()) else None


def _names(key: str, item: Node) -> list[Name]:
    label = item.child("label")
    return [name_of(key), *([name_of(label)] if isinstance(label, Scalar) else [])]


def _numbers(item: Node) -> list[tuple[str, object]]:
    """What defines an item's number, with the places where it was written."""
    parts = [item] if isinstance(item, Scalar) else filter(None, map(item.child, (*DEFINING_KEYS, "price", "cost")))
    return [(node, node.place) for part in parts for node in (part, *descendants(part)) if isinstance(node, Scalar)]


def _other_costs(group: Mapping, tree: Mapping, base: Mapping) -> dict[str, str]:
    """Finds the other inherited groups, and the other capital items, that a new item of capital might be meant for.

    It gives the path of each by its name.
    """
    if group.path == _FACILITY_CAPITAL:
        costs = [tree["facility"].child(key) for key in ("fixed_om", "other_revenue", "later_costs")]
    elif GROUP_PATH.fullmatch(group.path) and not group.path.endswith("fixed_om"):
        plant = tree.section("flexible") if group.path.startswith("flexible.") else tree
        others = {path: other for path, other in cost_groups(plant).items() if other is not group}
        itemised = [other for path, other in others.items() if path != "fixed_om" and not is_one_item(other)]
        costs = [*others.values(), *(item for other in itemised for _, item in other.entries())]
    else:
        return {}
    paths = [cost.path for cost in costs if cost is not None and base.descend(cost.path)]
    return {name_of(path.rpartition(".")[2]).joined: path for path in paths}
