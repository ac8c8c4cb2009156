"""Discounts yearly amounts, and finds their rates of return. The arithmetic serves numbers and arrays alike."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

# A rate of return is sought from -90% to 1,000%. One plus each rate that is tried is about 2% above the last.
_STEPS = 240
RATE_STEP = (11 / 0.1) ** (1 / _STEPS)
RATES_TRIED = [0.1 * RATE_STEP**step - 1 for step in range(_STEPS + 1)]
HALVINGS = 45


def discounted(rate: Any, amounts: Sequence[Any]) -> Any:
    """What some amounts, one at the end of each year, are worth at the start of the first."""
    factor = 1 / (1 + rate)
    value = 0.0
    for amount in reversed(amounts):
        value = (value + amount) * factor
    return value


def is_worthwhile(rate: Any, outlay: Any, years_earlier: Any, amounts: Sequence[Any]) -> Any:
    """Whether at some rate the amounts are worth more than an outlay that is made some years before the first."""
    return discounted(rate, amounts) > outlay * (1 + rate) ** years_earlier


def rate_above(low: Any, outlay: Any, years_earlier: Any, amounts: Sequence[Any]) -> Any:
    """The rate of return that lies between a rate that was tried and the next. It is found by halving the gap."""
    at_low = is_worthwhile(low, outlay, years_earlier, amounts)
    gap = (1 + low) * (RATE_STEP - 1)
    for _ in range(HALVINGS):
        gap = gap / 2
        is_above_the_middle = is_worthwhile(low + gap, outlay, years_earlier, amounts) == at_low
        # A product in place of an `if`, so that each case in an array takes its own step.
        low = low + gap * is_above_the_middle
    return low


def rates_of_return(outlay: float, years_earlier: float, *amounts: float) -> list[float]:
    """Each rate at which the amounts are worth just the outlay."""
    tried = [(rate, is_worthwhile(rate, outlay, years_earlier, amounts)) for rate in RATES_TRIED]
    lows = [low for (low, before), (_, after) in pairwise(tried) if before != after]
    return [rate_above(low, outlay, years_earlier, amounts) for low in lows]
