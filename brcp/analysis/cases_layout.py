"""Finds a table of cases on a sheet, whether the cases run down its rows or across its columns."""

import re
from functools import cache, partial
from typing import NamedTuple

from brcp.analysis.cases_headings import is_comment, names_an_input
from brcp.errors import Fault, bad_input, note_in, shorten, warning_in
from brcp.modelling.model import Model
from brcp.reading.written import as_written
from brcp.spreadsheets.accounting import FOOTNOTE_MARK
from brcp.spreadsheets.headings import TOTAL_WORD, plain_name, read_heading, read_unit
from brcp.spreadsheets.opening import MOST_HEADER_ROWS
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow
from brcp.spreadsheets.statements import doubts_in, units_in
from brcp.spreadsheets.tables import Wanted, find_header, refuse_overflowing

_NAMES = ("case", "cases", "case name", "scenario", "scenario name", "name")
_HEADER = {"case": Wanted(_NAMES[1:])}
_NOT_A_CASE = re.compile(rf"[- ]?({TOTAL_WORD}|sum):?|(sources?|notes?) ?:.*|[-`=_*]{{3,}}", re.IGNORECASE | re.DOTALL)
_PANDAS_INDEX = "Unnamed: 0"
_MOST_CELLS_TRIED = 12


class Start(NamedTuple):
    """Where a table starts: the place of its header among the rows, and the column of names at its left.

    Those are the names of cases, unless the table `runs_across`. Then they are the names of inputs.
    """

    place: int
    names_at: int
    runs_across: bool = False


class CasesTable(NamedTuple):
    """A table with a row for each case. `sheet` has been turned if the cases run across.

    `upright` is the sheet as it is in the file, with its `titles` above the table and its `notes` below.
    `remarks` are the rows of a turned sheet that hold notes on the inputs.
    """

    sheet: Sheet
    header: SheetRow
    units: SheetRow | None
    rows: list[SheetRow]
    names_at: int
    upright: Sheet
    titles: list[SheetRow]
    notes: list[SheetRow]
    remarks: list[SheetRow]

    @property
    def is_from_pandas(self) -> bool:
        """Whether the column of names has no heading, which is how pandas writes its index."""
        return not self.sheet.is_turned and self.header.cell(self.names_at) in ("", _PANDAS_INDEX)


def heads_the_names(heading: str) -> bool:
    """Whether a heading is that of the column which names the cases."""
    return read_heading(heading).name in _NAMES


def start_of(model: Model, sheet: Sheet) -> Start | None:
    """Finds where the table starts.

    A header has the word case or scenario, or else stands beside the names of inputs.
    """
    top = sheet.rows[:MOST_HEADER_ROWS]
    is_input = cache(partial(names_an_input, model))

    def inputs_in(row: SheetRow) -> list[int]:
        return [at for at, text in list(row.cells.items())[:_MOST_CELLS_TRIED] if text[0].isalpha() and is_input(text)]

    header = find_header(sheet, _HEADER)
    headed = None if header.missing else Start(header.position, header.found["case"][0])
    if headed and inputs_in(top[headed.place]):
        return headed
    for place, row in enumerate(top):
        found = inputs_in(row) if len(row.cells) > 1 or min(row.cells) else []
        has_numbers = any(text[0].isdigit() or text[0] in "+-" or as_written(text) for text in row.cells.values())
        if found and has_numbers:
            header_place = _header_above(top[:place], found[0])
            if header_place is None:
                return headed
            return Start(headed.place if headed else header_place, found[0], runs_across=True)
        left = min(row.cells) - 1 if row.cell(min(row.cells)) != _PANDAS_INDEX else min(row.cells)
        if found and not headed and any(left in row_below.cells for row_below in top[place + 1 :]):
            return Start(place, left)
    return headed


def _header_above(rows: list[SheetRow], names_at: int) -> int | None:
    """The place of the header of cases that run across, among the rows above the first input that is known.

    It is the first wide row, so that a mistyped input just below it is refused, and not lost.
    """
    widths = {
        at: len(row.cells.keys() - {names_at})
        for at, row in enumerate(rows)
        if len(row.cells) > 1 or min(row.cells) > names_at
    }
    wide = [at for at, width in widths.items() if width > 1] or [at for at, width in widths.items() if width]
    return wide[0] if wide else None


def cases_table(model: Model, upright: Sheet, findings: list[Fault]) -> CasesTable:
    start = start_of(model, upright)
    if not start:
        message = "has no heading for case. Head the first column case, and each other with an input's path or label."
        raise bad_input(upright.file.name, "table-layout", message, upright.rows[0].line if upright.rows else None)
    titles = upright.rows[: start.place]
    header, *rows = upright.rows[start.place :]
    notes = list[SheetRow]()
    while rows and len(rows[-1].cells) == 1 and _is_a_note(*rows[-1].cells.values()):
        notes.insert(0, rows.pop())
    refuse_overflowing(upright, header, rows)
    sheet = upright
    names_at = start.names_at
    remarks: list[SheetRow] = []
    if start.runs_across:
        headings = [row for row in rows if len(row.cells) == 1 and not names_an_input(model, *row.cells.values())]
        notes += headings
        names_at = header.line - 1
        sheet = upright._replace(rows=[header, *(row for row in rows if row not in headings)]).turned()
        header, rows, remarks = _parts_of_turned(sheet, start.names_at + 1, names_at)
        findings += [_passed_over(sheet, row, names_at) for row in remarks]
    findings += [_passed_over(upright, row, min(row.cells)) for row in notes]
    rows = [row for row in rows if row.cells != header.cells]
    units = _row_of_units(rows, names_at)
    rows = _cases_among(sheet, header, [row for row in rows if row is not units], names_at, findings)
    return CasesTable(sheet, header, units, rows, names_at, upright, titles, notes, remarks)


def _parts_of_turned(sheet: Sheet, header_line: int, names_at: int) -> tuple[SheetRow, list[SheetRow], list[SheetRow]]:
    """The header, the cases and the remarks of a table that has been turned upright."""
    header = next(row for row in sheet.rows if row.line == header_line)
    others = [row for row in sheet.rows if row is not header]
    remarks = [row for row in others if _only_remarks(row, header, names_at)]
    return header, [row for row in others if row not in remarks], remarks


def _row_of_units(rows: list[SheetRow], names_at: int) -> SheetRow | None:
    if rows and _is_units(rows[0], names_at):
        return rows[0]
    return next((row for row in rows[:MOST_HEADER_ROWS] if plain_name(row.cell(names_at)) in ("unit", "units")), None)


def _only_remarks(row: SheetRow, header: SheetRow, names_at: int) -> bool:
    """Whether a column of a table that runs across holds comments, or categories to the left of the inputs."""
    name = row.cell(names_at)
    has_numbers = any(as_written(text) for at, text in row.cells.items() if at != names_at)
    is_a_numbering = plain_name(name) in ("ref", "no", "no.", "#")
    is_on_the_left = row.line < header.line and plain_name(name) not in ("unit", "units")
    return is_comment(name) or is_a_numbering or (is_on_the_left and not has_numbers)


def _is_a_note(text: str) -> bool:
    """Whether a text by itself at the foot of the table is a note.

    A name by itself is a case that changes nothing, unless it reads like a note.
    """
    is_a_statement = len(text.split()) > 2 and bool(units_in(text) or any(doubts_in(text)))
    return is_a_statement or bool(_NOT_A_CASE.fullmatch(text) or re.match(FOOTNOTE_MARK, text))


def _passed_over(sheet: Sheet, row: SheetRow, position: int) -> Fault:
    text = shorten(row.cell(position) or next(iter(row.cells.values())))
    message = f'"{text}" is not taken as a case. If it is one, rename it.'
    return note_in(sheet.file.name, "rows-passed-over", message, sheet.line_of(row))


def _is_units(row: SheetRow, names_at: int) -> bool:
    others = [text for position, text in row.cells.items() if position != names_at and text != "-"]
    has_number = any(re.search(r"[1-9]|^0(?!00)", text) for text in others)
    return bool(others) and not has_number and all(read_unit(text) is not None for text in others)


def _cases_among(
    sheet: Sheet, header: SheetRow, rows: list[SheetRow], names_at: int, findings: list[Fault]
) -> list[SheetRow]:
    cases = []
    headed = header.cells.keys() | {names_at}
    for row in rows:
        if _NOT_A_CASE.fullmatch(row.cell(names_at)):
            findings.append(_passed_over(sheet, row, names_at))
        elif not headed.isdisjoint(row.cells):
            cases.append(row)
    stray = {position for row in rows if not row.cells.keys() <= headed for position in row.cells} - headed
    for position in sorted(stray):
        row = next(row for row in rows if position in row.cells)
        found = warning_in("", "column-not-read", "its column has no heading, so it is not read. Give it one.")
        if all(table_row.cell(position) == str(count) for count, table_row in enumerate(rows)):
            found = note_in("", "column-not-read", "its column only counts the rows, so it is not read.")
        findings.append(sheet.at_cell(row, Column(position, ""), found))
    if not cases:
        message = "has no case under its headings. Add a row for each."
        raise bad_input(sheet.file.name, "table-layout", message, sheet.line_of(header))
    return cases
