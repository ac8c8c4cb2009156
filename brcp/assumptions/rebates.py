"""Decides which items may be negative. A rebate or a grant may, but a cost whose sign has slipped may not."""

import re
from collections.abc import Iterator

from brcp.assumptions.items import GROUP_PATHS, is_negative, is_one_item
from brcp.assumptions.loading import Layer
from brcp.errors import Fault, shorten
from brcp.reading.tree import Node, Scalar
from brcp.reading.written import is_a_number, is_zero

_REBATE = re.compile(r"(?<![a-z])(?:rebate|grant|discount|refund|subsid(?:y|ie)|less)s?(?![a-z])", re.IGNORECASE)


def _sounds_like_a_rebate(name: str) -> bool:
    return bool(_REBATE.search(name))


def _amount_of(item: Node) -> Node | None:
    return item if isinstance(item, Scalar) else item.child("amount")


def negative_costs(layer: Layer) -> Iterator[Fault]:
    """An error for each negative amount that is not a rebate."""
    places = [f"locations.{name}" for name, _ in layer.tree.section("locations").entries()]
    for path in (*GROUP_PATHS, *(f"{place}.{key}" for place in places for key in ("transmission", "land"))):
        group = layer.tree.descend(path)
        if group is None:
            continue
        items = {path: group} if is_one_item(group) else {f"{path}.{key}": item for key, item in group.entries()}
        for item_path, item in items.items():
            amount = _amount_of(item)
            if amount is None or not is_negative(amount):
                continue
            problem = f"{shorten(str(amount))} is negative. It must be 0 or more."
            if item is group or _replaces_a_cost(layer, item_path):
                yield amount.fault("out-of-range", problem)
            elif not _is_meant(layer, item_path, item):
                yield amount.fault("out-of-range", f"{problem} If it is a rebate or a grant, give it new: yes.")


def unsigned_rebate(key: str, item: Node) -> Iterator[Fault]:
    """A finding if a new item is named as a rebate, but adds to the cost. In a file it is a note."""
    if adds_a_rebate(key, item):
        message = "is added as a cost, though its name sounds like a rebate. If it lowers the cost, make it negative."
        yield item.fault("unsigned-rebate", message, "warning" if item.place.is_option else "note")


def adds_a_rebate(key: str, item: Node) -> bool:
    """Whether an item that is named as a rebate has a positive amount."""
    amount = _amount_of(item)
    is_a_cost = isinstance(amount, Scalar) and is_a_number(amount) and not (is_negative(amount) or is_zero(amount))
    return is_a_cost and not item.says_yes("new") and _sounds_like_a_rebate(f"{key} {item.child('label') or ''}")


def _layers_beneath(layer: Layer) -> Iterator[Layer]:
    while layer.beneath:
        layer = layer.beneath
        yield layer


def _replaces_a_cost(layer: Layer, path: str) -> bool:
    earlier = (item for each in _layers_beneath(layer) if (item := each.tree.descend(path)) is not None)
    return any(not is_negative(_amount_of(item)) and str(_amount_of(item)) != "0" for item in earlier)


def _is_meant(layer: Layer, path: str, item: Node) -> bool:
    """Whether a negative item is meant to be a rebate.

    A scenario's item is new if its base lacks it. In a file that extends nothing, only its words can tell.
    """
    *_, first = layer, *_layers_beneath(layer)
    is_added = first.tree.descend(path) is None
    return is_added or item.says_yes("new") or _sounds_like_a_rebate(f"{path} {item.child('label') or ''}")
