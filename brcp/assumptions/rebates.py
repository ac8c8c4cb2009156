"""Tells a rebate or a grant by its name, and reports one that is added as a cost."""

import re
from collections.abc import Iterator

from brcp.assumptions.items import is_negative
from brcp.errors import Fault
from brcp.reading.tree import Node, Scalar
from brcp.reading.written import is_a_number, is_zero

_REBATE = re.compile(r"(?<![a-z])(?:rebate|grant|discount|refund|subsid(?:y|ie)|less)s?(?![a-z])", re.IGNORECASE)


def sounds_like_a_rebate(name: str) -> bool:
    return bool(_REBATE.search(name))


def amount_of(item: Node) -> Node | None:
    return item if isinstance(item, Scalar) else item.child("amount")


def unsigned_rebate(key: str, item: Node) -> Iterator[Fault]:
    """A finding if a new item is named as a rebate, but adds to the cost. In a file it is a note."""
    if adds_a_rebate(key, item):
        message = "is added as a cost, though its name sounds like a rebate. If it lowers the cost, make it negative."
        yield item.fault("unsigned-rebate", message, "warning" if item.place.is_option else "note")


def adds_a_rebate(key: str, item: Node) -> bool:
    """Whether an item that is named as a rebate has a positive amount."""
    amount = amount_of(item)
    is_a_cost = isinstance(amount, Scalar) and is_a_number(amount) and not (is_negative(amount) or is_zero(amount))
    return is_a_cost and not item.says_yes("new") and sounds_like_a_rebate(f"{key} {item.child('label') or ''}")
