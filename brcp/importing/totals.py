"""Checks the totals of a table of costs against its rows."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from brcp.errors import error_in, raise_any
from brcp.graph.units import Unit, spell
from brcp.importing.scenario import Spot
from brcp.modelling.model import Model
from brcp.reading.numbers import Quantity

_MOST_PARTS = 200


class TableLine(NamedTuple):
    """A row with an amount. A total has no `path`."""

    spot: Spot
    amount: Quantity
    path: str = ""


def _running_sums(lines: Iterable[TableLine], total: Quantity, model: Model | None) -> Iterator[tuple[float, float]]:
    """Each sum of the nearest items, with the error that rounding allows it. A rate counts as what it comes to."""
    number = 0.0
    slack = total.resolution / 2
    for line in lines:
        is_alike = (line.amount.unit, line.amount.currency) == (total.unit, total.currency)
        cost = model.figures.get(line.path) if model and total.unit is Unit.DOLLARS and not total.currency else None
        if line.path and (is_alike or cost):
            number += cost.value if cost and not is_alike else line.amount.number
            slack += (line.amount if is_alike else total).resolution / 2
            yield number, slack


def _agree(total: Quantity, sums: Iterable[tuple[float, float]]) -> bool:
    return any(abs(number - total.number) <= slack + 1e-12 * abs(number) for number, slack in sums)


def hidden_subtotal(lines: list[TableLine], amount: Quantity) -> bool:
    """Whether an amount is the sum of the three or more items since the last total."""
    sums = list(_running_sums(_run(reversed(lines[-_MOST_PARTS:])), amount, None))
    return len(sums) > 2 and abs(sums[-1][0] - amount.number) <= min(sums[-1][1], 1e-4 * amount.number)


def _run(lines: Iterable[TableLine]) -> Iterator[TableLine]:
    for line in lines:
        if not line.path:
            return
        yield line


def checked_totals(lines: list[TableLine], model: Model) -> list[str]:
    """Refuses a total that is not the sum of the rows just above it or just below it, and lists those that are."""
    totals = [(place, line) for place, line in enumerate(lines) if not line.path]
    faults = []
    for place, (spot, total, _) in totals:
        sides = range(place - 1, -1, -1), range(place + 1, len(lines))
        if not any(_agree(total, _running_sums(map(lines.__getitem__, each), total, model)) for each in sides):
            above, below = lines[:place][::-1], lines[place + 1 :]
            sums = [
                last
                for each in (_run(above), above, _run(below))
                for last in list(_running_sums(each, total, model))[-1:]
            ]
            nearest = min((number for number, _ in sums), key=lambda each: abs(each - total.number), default=0)
            message = (
                f"this total is {spell(total.number, total.unit, total.currency)}, but its rows add up to "
                f"{spell(round(nearest, 2), total.unit, total.currency)}. Correct it, or give each of its items a row."
            )
            faults.append(spot.finding(error_in("", "total-differs", message)))
    raise_any(faults)
    cells = ", ".join(line.spot.sheet.address(line.spot.row, line.spot.column.position) for _, line in totals)
    return [f"Totals that agree with their rows, and are not counted: {cells}."] if totals else []
