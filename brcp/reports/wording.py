"""How numbers and users' text are written, the same in every format."""

import math
from datetime import date
from functools import cache
from typing import NamedTuple

from brcp.errors import harmless
from brcp.graph.figure import Figure
from brcp.graph.operators import round_to_step
from brcp.graph.units import Unit
from brcp.reading.dates import short_date
from brcp.reports.document import Bar, Cell, Live, Number, Row, Table, Within
from brcp.spreadsheets.report_layout import NO_SINGLE_RATE

SECOND_HAND_NOTE = "* Second-hand: published by AEMO or the ERA, but read in third parties' copies."

_IN_FULL = (Unit.MW, Unit.MWH, Unit.HECTARES, Unit.HOURS, Unit.YEARS, Unit.GJ_PER_MWH, Unit.NUMBER)
_NEEDS_CENTS = 100


def decimals(number: Number) -> int:
    """The decimals to show: the number's own, or else its unit's."""
    if number.digits is not None:
        return number.digits
    if number.unit is Unit.RATE:
        return 2
    return needed_decimals(number.value, 0, 4) if number.unit in _IN_FULL else 0


def needed_decimals(value: float, fewest: int, most: int) -> int:
    return max(fewest, len(f"{value:.{most}f}".rstrip("0").partition(".")[2]))


def as_given(value: float, unit: Unit) -> Number:
    """An input with all the decimals that it is likely to have been written with."""
    if unit is Unit.RATE:
        return Number(value, unit, needed_decimals(value * 100, 2, 4))
    has_cents = unit.is_money and abs(value) < _NEEDS_CENTS and value % 1
    return Number(value, unit, 2 if has_cents else None)


def number_text(number: Number) -> str:
    if math.isnan(number.value):
        return NO_SINGLE_RATE
    scale, step, pattern = _style(number.unit, decimals(number), number.second_hand)
    value = number.value * scale
    if abs(value) < 1e14 * step:
        value = round_to_step(value, step) + 0.0
    return "+" + pattern.format(value) if number.signed and value > 0 else pattern.format(value)


def changes_as_shown(values: list[float], base: float, like: Number) -> list[float]:
    """Each value's change from a base, once both are rounded as a table shows them. So the changes add up."""
    scale, step, _ = _style(like.unit, decimals(like), False)
    start, *ends = (
        value if math.isnan(value) else round_to_step(value * scale, step) / scale for value in (base, *values)
    )
    return [end - start for end in ends]


@cache
def _style(unit: Unit, digits: int, is_second_hand: bool) -> tuple[int, float, str]:
    suffix = {Unit.RATE: "%", Unit.BASIS_POINTS: " bp"}.get(unit, "")
    if is_second_hand:
        suffix += "*"
    scale = 100 if unit is Unit.RATE else 1
    return scale, 10.0**-digits, f"{{:,.{digits}f}}{suffix}"


def in_prose(value: float, unit: Unit, digits: int | None = None, currency: str = "") -> str:
    """A number with its unit, for a sentence: $354,000/MW/year, 200 MW or 10.10%."""
    return with_unit(number_text(Number(value, unit, digits)), unit, currency)


def with_unit(text: str, unit: Unit, currency: str = "") -> str:
    if not unit.is_money:
        return f"{text} {unit.symbol}".strip()
    sign = text[0] if text[0] in "+-" else ""
    return f"{sign}{f'{currency} ' if currency else '$'}{text.removeprefix(sign)}{unit.value[1:]}"


def in_a_sentence(label: str) -> str:
    """Gives a label without its opening capital, unless it starts with initials such as WACC."""
    return label if label[1:2].isupper() else label[:1].lower() + label[1:]


def dollars(value: float, digits: int = 0) -> str:
    return in_prose(value, Unit.DOLLARS, digits)


def money(value: float) -> str:
    """Dollars as prose gives them: $473.8m."""
    if abs(value) < 1e6:
        return dollars(value)
    return f"{dollars(value / 1e6, 1)}m" if abs(value) < 999.95e6 else f"{dollars(value / 1e9, 2)}bn"


def whole_number(value: float, signed: bool = False) -> str:
    return number_text(Number(value, Unit.NUMBER, 0, signed))


def percent(value: float, digits: int = 2) -> str:
    return in_prose(value, Unit.RATE, digits)


def signed_percent(old: float, new: float) -> str:
    """The change from one number to another, such as +12.5%."""
    return number_text(Number((new - old) / abs(old), Unit.RATE, 1, signed=True))


def value_in_words(value: float, unit: Unit) -> str:
    """A result for a sentence, with money in whole dollars."""
    return dollars(value) if unit.is_money else in_prose(value, unit)


def figure_in_words(figure: Figure) -> str:
    return value_in_words(figure.value, figure.unit)


def cell_text(cell: Cell) -> str:
    if isinstance(cell, Number):
        return number_text(cell)
    if isinstance(cell, Live):
        return cell_text(cell.value)
    if isinstance(cell, date):
        return short_date(cell)
    if isinstance(cell, Within):
        return "yes" if cell.agrees else "NO"
    if isinstance(cell, Bar):
        return ""
    return "n/a" if cell is None else harmless(cell)


class Layout(NamedTuple):
    """A table with each unit said once: in a column's heading if it has one unit, or else in the row's label."""

    headings: list[str]
    units: list[str]
    labels: list[str]
    is_numeric: list[bool]
    rows: list[Row]
    notes: list[str]

    @property
    def full_headings(self) -> list[str]:
        return [
            f"{heading} ({unit})" if unit else heading for heading, unit in zip(self.headings, self.units, strict=True)
        ]


class _Column(NamedTuple):
    """What a column holds. One that `is_mixed` has words, or several units, so its rows' labels give the unit."""

    unit: str
    is_mixed: bool
    is_numeric: bool
    is_second_hand: bool


def lay_out(table: Table, with_bars: bool = False) -> Layout:
    table = table if with_bars else _without_bars(table)
    rows = list(table.rows)
    columns = [_column_of([row.cells[position] for row in rows]) for position in range(len(table.columns))]
    mixed = [position for position, column in enumerate(columns) if column.is_mixed]
    marks = [SECOND_HAND_NOTE] if any(column.is_second_hand for column in columns) else []
    return Layout(
        headings=[*map(harmless, table.columns)],
        units=[column.unit for column in columns],
        labels=[_label_with_unit(row, mixed) for row in rows],
        is_numeric=[table.is_numeric or column.is_numeric for column in columns],
        rows=rows,
        notes=[*map(harmless, table.notes), *marks],
    )


def _without_bars(table: Table) -> Table:
    positions = range(len(table.columns))
    kept = [at for at in positions if not any(isinstance(row.cells[at], Bar) for row in table.rows)]
    return table if len(kept) == len(positions) else table.with_only(kept)


def _column_of(cells: list[Cell]) -> _Column:
    numbers = [cell for cell in cells if isinstance(cell, Number)]
    symbols = {_symbol(cell) for cell in {(cell.unit, cell.currency): cell for cell in numbers}.values()}
    words = len([cell for cell in cells if isinstance(cell, (str, Bar)) and cell != ""])
    is_mixed = len(symbols) > 1 or bool(words)
    return _Column(
        unit="" if is_mixed else min(symbols, default=""),
        is_mixed=is_mixed,
        is_numeric=not words or words * 4 < len(numbers),
        is_second_hand=any(cell.second_hand for cell in numbers),
    )


def _label_with_unit(row: Row, mixed: list[int]) -> str:
    cells = (row.cells[position] for position in mixed)
    symbol = next((_symbol(cell) for cell in cells if isinstance(cell, Number) and _symbol(cell)), "")
    return harmless(row.label) + (f" ({symbol})" if symbol else "")


def _symbol(number: Number) -> str:
    return "" if number.unit is Unit.BASIS_POINTS else number.symbol
