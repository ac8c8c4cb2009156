"""A yield in a cell, and the yields that look wrong beside their neighbours. The limits are our conventions."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from datetime import date
from decimal import Decimal
from itertools import pairwise
from statistics import median

from brcp.errors import Fault, InputError
from brcp.graph.units import Bounds, Unit
from brcp.reading.numbers import Kind, is_percentage
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow
from brcp.spreadsheets.tables import PER_CENT

_YIELD = Kind(Unit.RATE, Bounds(-0.1, 1))
LIKE_A_FRACTION = 0.002
# From 1992 to 2026, a long Commonwealth yield moved at most 0.52 points in a day, and 0.28 there and back.
_JUMP, _SPIKE = 0.0075, 0.004


def yield_at(sheet: Sheet, row: SheetRow, column: Column) -> float | None:
    """A yield as a fraction, or None where there is no quote."""
    rate = sheet.number_at(row, column, _YIELD)
    # By way of per cent, as format 1 was released. The fits would magnify a change in the last binary digit.
    return None if rate is None else float(Decimal(repr(rate)).scaleb(2)) / 100


def readable_yield(sheet: Sheet, row: SheetRow, column: Column) -> float | None:
    with suppress(InputError):
        return yield_at(sheet, row, column)
    return None


def refuse_fractions(sheet: Sheet, rows: list[SheetRow], column: Column) -> None:
    """Refuses yields that are written as fractions.

    A CSV may hold a yield of 3.95% as 0.0395, which would be read as a hundredth of itself.
    """
    if column.suffix == PER_CENT:
        bare = (row for row in rows if not is_percentage(row.cell(column.position)))
        yields = ((row, rate) for row in bare if (rate := readable_yield(sheet, row, column)))
        first = next(yields, None)
        if first and abs(first[1]) < LIKE_A_FRACTION and all(abs(rate) < LIKE_A_FRACTION for _, rate in yields):
            shown = first[0].cell(column.position)
            message = f"{shown} and the other yields look like fractions. Write per cent: 3.95, not 0.0395."
            raise sheet.fault(first[0], column, "bare-rate", message)


def stray_yields(
    sheet: Sheet, rows: Mapping[date, SheetRow], column: Column, used: Collection[date], slack: float = 1
) -> Iterator[Fault]:
    """A warning for each used yield that is 0 or far from those around it. `slack` widens the limits."""
    quoted = {day: rate for day, row in rows.items() if (rate := readable_yield(sheet, row, column)) is not None}
    rates = list(quoted.values())
    middle = median(rates) if rates else 0
    has_jump = any(abs(after - before) > _JUMP * slack for before, after in pairwise(rates))
    for position, (day, rate) in enumerate(quoted.items()):
        moves = [
            rate - neighbour
            for neighbour in rates[max(0, position - 1) : position] + rates[position + 1 : position + 2]
        ]
        is_spike = len(moves) == 2 and moves[0] * moves[1] > 0 and min(map(abs, moves)) > _SPIKE * slack
        if day not in used:
            continue
        if not rate and not 0 < max(map(abs, rates)) < LIKE_A_FRACTION:
            message = "a yield of 0 is counted as one. If there was no quote, leave the cell empty."
        elif is_spike or (has_jump and abs(rate - middle) > _JUMP * slack / 2):
            message = f"{rate:.4%} is far from its neighbours, which are near {middle:.2%}. "
            is_fraction = abs(rate * 100 - middle) < _JUMP * slack
            message += f"It looks like a fraction: write {rate * 100:.3%}." if is_fraction else "Check it."
        else:
            continue
        yield sheet.finding(rows[day], column, "stray-value", message, "warning")


def failed_lookups(sheet: Sheet, rows: list[SheetRow], column: Column) -> Iterator[Fault]:
    """Warns of each #N/A in a workbook.

    In a workbook, #N/A is Excel's mark for no value, but also what a broken lookup gives.
    """
    for row in rows if sheet.name else ():
        if row.cell(column.position) == "#N/A":
            message = "#N/A is taken as no quote. If it is a lookup that failed, correct it. If not, empty the cell."
            yield sheet.finding(row, column, "error-cell", message, "warning")
