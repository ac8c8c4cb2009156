"""Finds a table on a sheet: where it starts, which column is which, and where its data end."""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeVar

from brcp.errors import Fault, InputError, bad_input, raise_any, shorten
from brcp.graph.units import Unit
from brcp.reading.currencies import HOME
from brcp.reading.suffixes import Suffix
from brcp.reading.written import as_written, is_zero
from brcp.spreadsheets.accounting import places_in, real_yields
from brcp.spreadsheets.headings import TOTAL_WORD, Heading, read_heading, read_unit
from brcp.spreadsheets.opening import MOST_HEADER_ROWS
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow, is_error

T = TypeVar("T")

PER_CENT = Suffix(Unit.RATE, -2)

_MOST_FAULTS = 20
_LIKE_A_DATE = re.compile(r"[0-9]{1,4}(?:st|nd|rd|th)?[-/. ]+\w+[-/., ]+[0-9]|[A-Za-z]{3,9}[- .]+[0-9]|[0-9]{5}")
_SUMMARY = re.compile(rf"\b(?:{TOTAL_WORD}|sum|average|mean|median|count|min(?:imum)?|max(?:imum)?)\b", re.IGNORECASE)
_NOTE = re.compile(r"(?:sources?|notes?|copyright|updated|last|as|see|page|data|printed)\b", re.IGNORECASE)


class Wanted(NamedTuple):
    """A column that a table should have: its other names, likeliest first, and the unit of its numbers."""

    other_names: tuple[str, ...] = ()
    unit: Unit | None = None
    is_required: bool = True


class Header(NamedTuple):
    """The row of headings, by its position among a sheet's rows. `found` has each wanted column's candidates."""

    position: int
    headings: dict[int, Heading]
    found: dict[str, list[int]]
    missing: list[str]

    @property
    def fitness(self) -> float:
        return len(self.found) / (len(self.found) + len(self.missing))


def find_header(sheet: Sheet, wanted: Mapping[str, Wanted]) -> Header:
    """The first row that has all the headings, or else the one that has most."""
    headers = [Header(0, {}, {}, [key for key, wanted_column in wanted.items() if wanted_column.is_required])]
    for position, row in enumerate(sheet.rows[:MOST_HEADER_ROWS]):
        headings = {column: read_heading(text[:200]) for column, text in row.cells.items()}
        found = {}
        for key, wanted_column in wanted.items():
            names = (key.replace("_", " "), *wanted_column.other_names)
            columns = [column for name in names for column, heading in headings.items() if heading.name == name]
            exact = [column for column in columns if headings[column].name == names[0]]
            # Any of several names or dates will do, but two columns of numbers need a choice.
            if columns:
                found[key] = exact or (columns if wanted_column.unit else columns[:1])
        missing = [key for key in headers[0].missing if key not in found]
        headers.append(Header(position, headings, found, missing))
        if not missing:
            break
    return min(headers, key=lambda header: len(header.missing))


def lacking(sheet: Sheet, header: Header, wanted: Mapping[str, Wanted]) -> InputError:
    required = ",".join(key for key, wanted_column in wanted.items() if wanted_column.is_required)
    row = sheet.rows[header.position] if header.found else None
    has = f" It has {shorten(', '.join(row.cells.values()), 200)}." if row else ""
    where = f'sheet "{sheet.name}" ' if sheet.name else ""
    message = f"{where}has no heading for {' or '.join(header.missing)}.{has} The headings needed are {required}."
    return bad_input(sheet.file.name, "table-layout", message, row.line if row else None)


def columns_of(sheet: Sheet, header: Header, wanted: Mapping[str, Wanted], findings: list[Fault]) -> dict[str, Column]:
    """Each wanted column that is there, with the unit that its heading or a row of units gives it."""
    row = sheet.rows[header.position]
    units = row_of_units(sheet, header.position)
    columns = {}
    for key, (position, *others) in header.found.items():
        column = Column(position, key)
        heading = header.headings[position]
        if others:
            names = " and ".join(f'"{row.cell(candidate)}"' for candidate in (position, *others))
            raise sheet.fault(
                row, column, "repeated", f"two columns have this heading: {shorten(names, 200)}. Keep one."
            )
        written = [(row, heading.unit), *([(units, units.cell(position))] if units else [])]
        for place, text in written:
            column = with_unit(sheet, place, column, text, wanted[key].unit, findings)
        if wanted[key].unit is Unit.RATE:
            around = [row for row in (*sheet.rows[: header.position], *sheet.rows[-3:]) if len(row.cells) == 1]
            findings += real_yields(sheet, [*((place, position) for place, _ in written), *places_in(around)])
        is_bare_rate = wanted[key].unit is Unit.RATE and column.suffix.unit is None
        columns[key] = column._replace(suffix=PER_CENT) if is_bare_rate else column
    findings[:] = dict.fromkeys(findings)
    return columns


def with_unit(
    sheet: Sheet, row: SheetRow, column: Column, text: str, unit: Unit | None, findings: list[Fault]
) -> Column:
    """A column with a unit that is written above it. One that does not fit is refused, and none is dropped."""
    if unit is None:
        is_month_first = bool(re.search(r"(?<![-/.\w])m{1,2}[-/.]d{1,2}[-/.]y", text.lower()))
        return column._replace(is_month_first=True) if is_month_first else column
    suffix = read_unit(text)
    if suffix is None:
        message = f'"{shorten(text)}" is not a unit that brcp knows, so it is not applied. Check it, or remove it.'
        findings.append(sheet.finding(row, column, "unknown-unit", message, "warning"))
        return column
    fits = suffix.unit in (None, unit) and (unit.is_money or not suffix.scale)
    sizes = {(stated.to_unit, stated.scale) for stated in (suffix, column.suffix) if stated.unit or stated.scale}
    if not fits or len(sizes) > 1:
        example = "% or bps" if unit is Unit.RATE else "dollars, thousands or millions"
        raise sheet.fault(
            row, column, "wrong-unit", f'"{shorten(text)}" does not fit this column. Give it in {example}.'
        )
    if suffix.currency not in ("", HOME):
        message = f"is in {suffix.currency}, and is not converted. Give it in Australian-dollar terms."
        findings.append(sheet.finding(row, column, "wrong-unit", message, "warning"))
    return column._replace(suffix=suffix) if suffix.unit or suffix.scale else column


def row_of_units(sheet: Sheet, header_position: int) -> SheetRow | None:
    """The row under the headings, if it holds no number or date, and is more than a label at the left."""
    for row in sheet.rows[header_position + 1 : header_position + 2]:
        texts = row.cells.values()
        has_data = any((as_written(text) and not is_zero(text)) or _LIKE_A_DATE.match(text) for text in texts)
        if not has_data and (len(texts) > 1 or min(row.cells) or read_unit(row.cell(0)) not in (None, Suffix())):
            return row
    return None


def body_of(sheet: Sheet, header_position: int) -> list[SheetRow]:
    """The rows under a header, without its row of units, its repeats, or stray cells beside the table."""
    header = sheet.rows[header_position]
    units = row_of_units(sheet, header_position)
    width = max(header.cells) + 1
    repeats = (header.cells, units.cells if units else None)
    return [row for row in sheet.rows[header_position + 1 :] if row.cells not in repeats and min(row.cells) < width]


def dated_rows(sheet: Sheet, header_position: int, date_column: int) -> list[SheetRow]:
    """The rows of a table that has a date on each, without its totals or the notes at its foot."""
    rows = [row for row in body_of(sheet, header_position) if not _is_summary(row, date_column)]
    while rows and _is_note(rows[-1], date_column):
        rows.pop()
    refuse_overflowing(sheet, sheet.rows[header_position], rows)
    return rows


def refuse_overflowing(sheet: Sheet, header: SheetRow, rows: list[SheetRow]) -> None:
    width = max(header.cells) + 1
    for row in rows:
        if header.width == width and max(row.cells) >= width:
            message = "has more cells than the header. Put a number that holds a comma in quotes."
            raise sheet.fault(row, None, "table-layout", message)


def _has_date(row: SheetRow, date_column: int) -> bool:
    text = row.cell(date_column)
    is_dated = len(text) < 40 and _LIKE_A_DATE.match(text) and not (_NOTE.match(text) or _SUMMARY.match(text))
    return bool(is_dated) or is_error(text)


def _is_summary(row: SheetRow, date_column: int) -> bool:
    return not _has_date(row, date_column) and any(_SUMMARY.search(text) for text in row.cells.values())


def _is_note(row: SheetRow, date_column: int) -> bool:
    """Whether a row at the foot of a table is a note.

    A row with a number but no date is data with a fault, unless it is labelled as a note.
    """
    first, *rest = row.cells.values()
    has_number = any(not written.after.strip("% ") for written in filter(None, map(as_written, (first, *rest))))
    return not _has_date(row, date_column) and (not has_number or bool(_NOTE.match(first)))


def for_each(rows_or_days: Iterable[T], take: Callable[[T], object]) -> None:
    """Takes every row or day, and then reports the first faults together."""
    faults: list[Fault] = []
    for row_or_day in rows_or_days:
        try:
            take(row_or_day)
        except InputError as error:
            faults += error.faults
            if len(faults) >= _MOST_FAULTS:
                break
    raise_any(faults)
