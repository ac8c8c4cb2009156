"""Decides which items may be negative. A rebate or a grant may, but a cost whose sign has slipped may not."""

from collections.abc import Iterator

from brcp.assumptions.items import GROUP_PATHS, is_negative, is_one_item
from brcp.assumptions.loading import Layer
from brcp.assumptions.rebates import amount_of, sounds_like_a_rebate
from brcp.errors import Fault, shorten
from brcp.reading.tree import Node


def negative_costs(layer: Layer) -> Iterator[Fault]:
    """An error for each negative amount that is not a rebate."""
    places = [f"locations.{name}" for name, _ in layer.tree.section("locations").entries()]
    for path in (*GROUP_PATHS, *(f"{place}.{key}" for place in places for key in ("transmission", "land"))):
        group = layer.tree.descend(path)
        if group is None:
            continue
        items = {path: group} if is_one_item(group) else {f"{path}.{key}": item for key, item in group.entries()}
        for item_path, item in items.items():
            amount = amount_of(item)
            if amount is None or not is_negative(amount):
                continue
            problem = f"{shorten(str(amount))} is negative. It must be 0 or more."
            if item is group or _replaces_a_cost(layer, item_path):
                yield amount.fault("out-of-range", problem)
            elif not _is_meant(layer, item_path, item):
                yield amount.fault("out-of-range", f"{problem} If it is a rebate or a grant, give it new: yes.")


def _replaces_a_cost(layer: Layer, path: str) -> bool:
    earlier = (item for beneath in layer.downwards[1:] if (item := beneath.tree.descend(path)) is not None)
    return any(not is_negative(amount_of(item)) and str(amount_of(item)) != "0" for item in earlier)


def _is_meant(layer: Layer, path: str, item: Node) -> bool:
    """Whether a negative item is meant to be a rebate.

    A scenario's item is new if its base lacks it. In a file that extends nothing, only its words can tell.
    """
    is_added = layer.downwards[-1].tree.descend(path) is None
    return is_added or item.says_yes("new") or sounds_like_a_rebate(f"{path} {item.child('label') or ''}")
