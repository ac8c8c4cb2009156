"""Reads the CSV of the ABS Data API, which has a row for each observation, with codes, labels or both."""

import re
from datetime import date
from typing import NamedTuple

from brcp.errors import bad_input, shorten
from brcp.spreadsheets.opening import MOST_HEADER_ROWS
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow

_PERIODS, _VALUES = ("TIME_PERIOD",), ("OBS_VALUE", "OBSERVATION_VALUE")
_NO_DIMENSION = re.compile(r"DATAFLOW|STRUCTURE|ACTION|TIME_PERIOD|OBS|UNIT|DECIMALS|(?:REFERENCE_)?BASE_PERIOD")
_PERIOD = re.compile(r"([0-9]{4})-(?:Q([1-4])|M?(0[1-9]|1[0-2]))\b", re.IGNORECASE)
_MOST_LISTED = 12


class ApiLayout(NamedTuple):
    """Where the file's columns are. Each dimension has its column, and then any column of labels."""

    position: int
    dimensions: dict[str, list[int]]
    period: Column
    value: Column
    units: list[int]


class Selection(NamedTuple):
    """One series' rows. `measure` is what the file says of its values."""

    rows: list[SheetRow]
    measure: str


def api_layout(sheet: Sheet) -> ApiLayout | None:
    for position, row in enumerate(sheet.rows[:MOST_HEADER_ROWS]):
        names = {column: text.partition(":")[0].strip().upper().replace(" ", "_") for column, text in row.cells.items()}
        period, value = (
            next((column for column in names if names[column] in headings), None) for headings in (_PERIODS, _VALUES)
        )
        if period is None or value is None:
            continue
        dimensions: dict[str, list[int]] = {}
        is_paired = list(names.values()).count("TIME_PERIOD") > 1
        named = [
            column for column in names if not _NO_DIMENSION.match(names[column]) and (column < period or not is_paired)
        ]
        for column in named[:: 2 if is_paired else 1]:
            dimensions[names[column]] = [column, column + 1] if is_paired else [column]
        units = [column for column in names if names[column] in ("UNIT_MEASURE", "UNIT_OF_MEASURE")]
        return ApiLayout(position, dimensions, Column(period, "TIME_PERIOD"), Column(value, "OBS_VALUE"), units)
    return None


def select(sheet: Sheet, layout: ApiLayout, identifier: str) -> Selection:
    """Selects the one series that `identifier` names: by its whole key, or by codes or labels joined with dots."""
    series: dict[tuple[str, ...], list[SheetRow]] = {}
    for row in sheet.rows[layout.position + 1 :]:
        if row.cell(layout.period.position):
            key = tuple(": ".join(map(row.cell, columns)) for columns in layout.dimensions.values())
            series.setdefault(key, []).append(row)
    words = [word.strip().upper() for word in identifier.split(".")]
    fitting = [key for key in series if _whole_key(key).upper() == identifier.upper()]
    fitting = fitting or [key for key in series if all(_holds(layout, key, word) for word in words)]
    if len(fitting) != 1:
        problem = f"has {len(fitting)} series that match" if fitting else "has no series"
        raise bad_input(
            sheet.file.name,
            "wrong-series",
            f"{problem} {shorten(identifier)}. {_choices(layout, fitting or list(series))}",
        )
    first = series[fitting[0]][0]
    named = dict(zip(layout.dimensions, fitting[0], strict=True))
    measure = named.get("MEASURE", "")
    if measure.isdigit():  # a code alone: the ABS's price indexes give their levels the code 1
        measure = "" if measure == "1" else f"measure {measure}, a change or a contribution"
    return Selection(series[fitting[0]], " ".join([measure, *map(first.cell, layout.units)]).strip())


def _whole_key(key: tuple[str, ...]) -> str:
    return ".".join(part.partition(":")[0] for part in key)


def _holds(layout: ApiLayout, key: tuple[str, ...], word: str) -> bool:
    """Whether a series has a code, a label, or DIMENSION=code."""
    name, _, code = word.rpartition("=")
    return any(
        code in (code_or_label.strip().upper() for code_or_label in part.split(":", 1))
        for dimension, part in zip(layout.dimensions, key, strict=True)
        if name in ("", dimension)
    )


def _choices(layout: ApiLayout, keys: list[tuple[str, ...]]) -> str:
    differing = {place: name for place, name in enumerate(layout.dimensions) if len({key[place] for key in keys}) > 1}
    listed = [
        _whole_key(key)
        + (f" ({', '.join(f'{name} {key[place]}' for place, name in differing.items())})" if differing else "")
        for key in keys[:_MOST_LISTED]
    ]
    if not keys:
        return "It has no rows."
    return f"Give one whole key: {'; '.join(listed)}{'; ...' if len(keys) > _MOST_LISTED else '.'}"


def period_at(sheet: Sheet, row: SheetRow, column: Column) -> date:
    """A day in the last month of a period such as 2025-Q2 or 2025-06."""
    if match := _PERIOD.match(row.cell(column.position)):
        return sheet.read_date(f"{match[1]}-{int(match[2]) * 3 if match[2] else match[3]}-01", row, column, 0)
    return sheet.month_at(row, column)  # Excel turns a month into a date
