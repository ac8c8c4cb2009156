"""Discounts yearly amounts. The arithmetic serves single numbers and arrays alike."""

from collections.abc import Sequence
from typing import Any


def discounted(rate: Any, amounts: Sequence[Any]) -> Any:
    """What some amounts, one at the end of each year, are worth at the start of the first."""
    factor = 1 / (1 + rate)
    value = 0.0
    for amount in reversed(amounts):
        value = (value + amount) * factor
    return value
