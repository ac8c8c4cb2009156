"""Turns each cell of a table of cases into the setting that --set would take."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import NamedTuple

from brcp.analysis.cases_headings import CaseInput, case_input, holds_only_remarks, is_comment, require_one_value
from brcp.analysis.cases_layout import CasesTable, cases_table, start_of
from brcp.analysis.variation import SHARES, may_become_a_rate
from brcp.errors import Fault, InputError, Refusal, bad_input, error_in, note_in, raise_any, shorten, warning_in
from brcp.graph.figure import Figure, walk
from brcp.graph.traits import Role
from brcp.graph.units import Unit
from brcp.modelling.model import Model
from brcp.modelling.paths import takes_a_rate
from brcp.modelling.settings import changed, figures_at
from brcp.reading.currencies import HOME
from brcp.reading.numbers import is_percentage, read_number
from brcp.reading.suffixes import FRACTION, Suffix
from brcp.reading.tree import normal_path
from brcp.reading.written import bare_size, is_a_number, sign_of
from brcp.spreadsheets.accounting import (
    asides_not_applied,
    is_about_the_whole_table,
    out_of_sight,
    places_in,
    sentences_in,
    stated_unit,
    units_not_applied,
    words_not_applied,
)
from brcp.spreadsheets.opening import TableLimit, choose_sheet
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow
from brcp.spreadsheets.statements import currencies_in

MOST_CASES = 200_000
MOST_VALUES = 2_000_000

_LIMIT = TableLimit(
    MOST_CASES,
    MOST_VALUES,
    f"is past the limit of {MOST_CASES:,} cases, or {MOST_VALUES:,} values in all. Split the file.",
)
_SHARE_THAT_MAY_BE_A_LEVEL = 0.5  # 90% or 110% is more often a share of the value than a rise in it
_SIGN = re.compile(r"([-+]) ?= ?(.*)", re.DOTALL)


class _Setting(NamedTuple):
    path: str
    text: str
    is_a_change: bool


class SettingColumn(NamedTuple):
    """One input's value in each case, as --set would take it, and the column that gives it. A blank is empty.

    `changes` has the cases whose cell gave a change, from which the value was worked out.
    """

    texts: list[str]
    columns: list[Column]
    changes: set[int]


class CasesFile(NamedTuple):
    """The cases that were read from a table.

    `settings` are by full path, and `comments` by heading. `findings` has an error for each bad cell.
    `filled` counts the cells of each column that are not blank, by the column's key.
    """

    sheet: Sheet
    rows: list[SheetRow]
    names: list[str]
    settings: dict[str, SettingColumn]
    comments: dict[str, list[str]]
    findings: list[Fault]
    filled: Counter[str]

    def about(self, case: int, found: Fault) -> Fault:
        """A finding about a whole case."""
        line = self.sheet.line_of(self.rows[case])
        message = found.message if line else f'case "{shorten(self.names[case])}": {found.message}'
        return found._replace(file=self.sheet.file.name, line=line, message=message)

    def at(self, case: int, path: str, found: Fault) -> Fault:
        row = self.rows[case]
        return self.sheet.at_cell(
            row, next(column for column in self.settings[path].columns if row.cell(column.position)), found
        )


def read_cases(model: Model, path: Path, sheet_name: str | None) -> CasesFile:
    sheet, findings, _ = choose_sheet(path, sheet_name, lambda top: float(start_of(model, top) is not None), _LIMIT)
    return cases_on(model, sheet, findings)


def cases_on(model: Model, sheet: Sheet, findings: list[Fault], is_from_python: bool = False) -> CasesFile:
    """The cases on a sheet. In one that `is_from_python`, a plain number for a rate is a fraction."""
    table = cases_table(model, sheet, findings)
    sheet, rows = table.sheet, table.rows
    comments = _comments(model, table, findings)
    about_all = [*table.titles, *(row for row in table.notes if is_about_the_whole_table(*row.cells.values()))]
    stated = stated_unit(table.upright, sentences_in(about_all))
    inputs = [_in_stated_unit(model, given, stated) for given in _inputs(model, table, comments)]
    if is_from_python or table.is_from_pandas:
        inputs = [_with_fractions(model, table, given, is_from_python, findings) for given in inputs]
    if len(rows) > MOST_CASES or len(rows) * sum(len(given.paths) for given in inputs) > MOST_VALUES:
        raise bad_input(sheet.file.name, "past-limit", _LIMIT.message)
    cases = CasesFile(
        sheet=sheet,
        rows=rows,
        names=[row.cell(table.names_at) or f"Row {row.line}" for row in rows],
        settings={},
        comments={" ".join(text.split()): [row.cell(at) for row in rows] for at, text in comments.items()},
        findings=findings,
        filled=Counter(),
    )
    for given in inputs:
        _read_column(model, cases, given)
    for given in inputs:
        _refuse_change_to_a_moving_step(model, cases, given)
    findings += _unapplied(model, table, inputs, comments, stated)
    return cases


def _comments(model: Model, table: CasesTable, findings: list[Fault]) -> dict[int, str]:
    """The heading of each column of comments, by its position. A column that is not headed as one gets a note."""
    comments = {}
    for position, heading in table.header.cells.items():
        cells = (row.cells[position] for row in table.rows if position in row.cells)
        if is_comment(heading):
            comments[position] = heading
        elif position != table.names_at and holds_only_remarks(model, heading, cells):
            comments[position] = heading
            found = note_in("", "column-not-read", "names no input and holds no value, so it is taken as a comment.")
            findings.append(table.sheet.at_cell(table.header, Column(position, shorten(heading)), found))
    return comments


def _inputs(model: Model, table: CasesTable, comments: Collection[int]) -> list[CaseInput]:
    sheet = table.sheet
    header = table.header
    inputs = []
    faults = []
    for position, heading in header.cells.items():
        if position == table.names_at or position in comments:
            continue
        try:
            cells = [row.cell(position) for row in table.rows[:100] if position in row.cells]
            unit_below = table.units.cell(position) if table.units else ""
            given = case_input(model, position, heading, unit_below, cells[0] if cells else "")
            require_one_value(model, given, cells)
            inputs.append(given)
        except Refusal as refusal:
            found = error_in("", refusal.code, str(refusal))
            faults.append(sheet.at_cell(header, Column(position, shorten(" ".join(heading.split()))), found))
    raise_any(faults)
    if not inputs:
        message = "has no column for an input. Add one, such as risk_free_rate."
        raise bad_input(sheet.file.name, "table-layout", message, sheet.line_of(header))
    return inputs


def _is_a_cost(model: Model, given: CaseInput) -> bool:
    kind = model.builder.declared(given.paths[0]).kind
    figure = model.input_at(given.paths[0])
    is_a_cost = figure.role is Role.COST if figure else bool(kind and kind.role is Role.COST)
    return is_a_cost and given.column.suffix.unit is not Unit.RATE


def _in_stated_unit(model: Model, given: CaseInput, stated: Suffix) -> CaseInput:
    """Gives a column the unit that the table's title states.

    A title's currency and scale hold for each column of costs whose own heading does not give another.
    """
    if stated == Suffix() or not _is_a_cost(model, given):
        return given
    own = given.column.suffix
    currency = own.currency if currencies_in(given.unit) else stated.currency
    unit = own if own.unit or own.scale or "$" in given.unit else stated
    return given._replace(column=given.column._replace(suffix=unit._replace(currency=currency)))


def _with_fractions(
    model: Model, table: CasesTable, given: CaseInput, is_certain: bool, findings: list[Fault]
) -> CaseInput:
    """Marks a column of rates as fractions, if it came from Python.

    Python holds a rate as a fraction. A file that looks as if pandas wrote it is read so too, if it can be.
    """
    column = given.column
    texts = {row.cells[column.position] for row in table.rows if column.position in row.cells}
    sizes = [*map(bare_size, texts)]
    if column.suffix != Suffix() or not any(sizes) or not takes_a_rate(model, column.key, max(sizes)):
        return given
    if not is_certain:
        if max(sizes) >= 1:
            return given
        figure = model.input_at(given.paths[0])
        plausible = figure and figure.traits.plausible
        is_clear = plausible and not plausible.holds(max(sizes) / 100)
        message = (
            f"the rates in this column are read as fractions, so {max(sizes):g} is {max(sizes) * 100:g}%. "
            "If they are per cents, add (%) to the heading."
        )
        finding = (note_in if is_clear else warning_in)("", "bare-rate", message)
        findings.append(table.sheet.at_cell(table.header, column, finding))
    return given._replace(column=column._replace(suffix=FRACTION))


def _unapplied(
    model: Model, table: CasesTable, inputs: list[CaseInput], comments: Collection[int], stated: Suffix
) -> Iterator[Fault]:
    """Warnings for all that the sheet says, or hides, and that is not applied."""
    sheet = table.sheet
    columns = [given.column for given in inputs]
    # A heading may say real if it names a rate that is real.
    worded = [given.column.position for given in inputs if not given.paths[0].endswith("wacc.real")]
    headings = [(row, position) for row in (table.header, table.units) if row for position in worded]
    remarks = [(row, position) for row in table.rows for position in comments if position in row.cells]
    remarks += places_in(table.remarks)
    yield from words_not_applied(table.upright, sentences_in([*table.titles, *table.notes]))
    yield from words_not_applied(sheet, [*headings, *remarks])
    costs = [given.column.suffix for given in inputs if _is_a_cost(model, given)]
    yield from asides_not_applied(table.upright, costs[0] if costs else stated)
    if costs:
        for row, position in {row.cell(position): (row, position) for row, position in remarks}.values():
            found = [list(units_not_applied(sheet, row, position, unit)) for unit in costs]
            yield from found[0] if all(found) else ()
        for row, position in places_in(table.notes):
            yield from units_not_applied(table.upright, row, position, stated)
    elif stated.scale or stated.currency not in ("", HOME):
        has_money = any((figure := model.input_at(given.paths[0])) and figure.unit.is_money for given in inputs)
        for row, position in places_in(table.titles) if has_money else ():
            yield from units_not_applied(table.upright, row, position, Suffix())
    yield from out_of_sight(sheet, table.rows, columns)


def _plain_numbers(cases: CasesFile, given: CaseInput, is_relative: bool) -> list[str]:
    """A column's numbers that need no converting, with a blank for any other cell. Empty if all must be converted."""
    is_plain = not (given.is_change or cases.sheet.has_decimal_commas or given.paths[1:])
    if not is_plain or given.paths[0] in cases.settings or given.column.suffix != Suffix():
        return []
    return [
        text if is_a_number(text) and not (is_relative and is_percentage(text)) else ""
        for text in (row.cells.get(given.column.position, "") for row in cases.rows)
    ]


def _add_setting(cases: CasesFile, case: int, column: Column, given: _Setting) -> None:
    path, text, is_a_change = given
    if path not in cases.settings:
        cases.settings[path] = SettingColumn([""] * len(cases.rows), [], set())
    setting = cases.settings[path]
    if is_a_change:
        setting.changes.add(case)
    if setting.texts[case]:
        raise Refusal("repeated", f"another column also gives {path} in this row. Keep one.")
    setting.texts[case] = text
    if not setting.columns or setting.columns[-1] is not column:
        setting.columns.append(column)


def _read_column(model: Model, cases: CasesFile, given: CaseInput) -> None:
    sheet = cases.sheet
    column = given.column
    cells = {case: row for case, row in enumerate(cases.rows) if column.position in row.cells}
    cases.filled[column.key] += len(cells)
    is_relative = _are_shares(model, given, [row.cells[column.position] for row in cells.values()])
    known: dict[str, tuple[list[_Setting], list[Fault]]] = {}
    if cells and (texts := _plain_numbers(cases, given, is_relative)):
        cases.settings[given.paths[0]] = SettingColumn(texts, [column], set())
        cells = {case: row for case, row in cells.items() if not texts[case]}
    for case, row in cells.items():
        written = row.cells[column.position]
        try:
            if written not in known:
                doubts: list[Fault] = []
                known[written] = _settings_of(model, sheet, row, given, is_relative, doubts), doubts
            settings, doubts = known[written]
            cases.findings.extend(sheet.at_cell(row, column, doubt) for doubt in doubts[:1])
            for setting in settings:
                _add_setting(cases, case, column, setting)
        except Refusal as refusal:
            cases.findings.append(sheet.at_cell(row, column, error_in("", refusal.code, str(refusal))))
        except InputError as error:
            cases.findings.extend(fault if fault.line else sheet.at_cell(row, column, fault) for fault in error.faults)


def _amounts(model: Model, given: CaseInput) -> list[Figure]:
    found = (
        model.input_at(path) or model.figures.get(path) or model.figures.get(f"{path}.total") for path in given.paths
    )
    figures = [figure for figure in found if figure]
    return [figure for figure in figures if figure.unit is not Unit.RATE]


def _are_shares(model: Model, given: CaseInput, cells: list[str]) -> bool:
    """Whether the per cents in a column are changes to an amount.

    Excel drops a plus sign, so a per cent of an amount is a share of it. Only a margin's may be a rate instead.
    """
    amounts = _amounts(model, given)
    if not all(may_become_a_rate(model, amount) for amount in amounts):
        return True
    is_in_per_cent = given.column.suffix.unit is Unit.RATE
    return bool(amounts) and any(sign_of(text) and (is_in_per_cent or is_percentage(text)) for text in cells)


def _settings_of(
    model: Model, sheet: Sheet, row: SheetRow, given: CaseInput, is_relative: bool, doubts: list[Fault]
) -> list[_Setting]:
    position = given.column.position
    written = row.cells[position]
    change = _SIGN.fullmatch(written) if "=" in written else None
    text = sheet.value_at(row._replace(cells={position: change[2]}) if change else row, given.column)
    if not (change or given.is_change or (is_relative and is_percentage(text))):
        return [_Setting(path, text, is_a_change=False) for path in given.paths]
    sign = change[1] if change else "+"
    figures = figures_at(model, normal_path(given.column.key), text, sign)
    is_unsigned = not (change or given.is_change) and not sign_of(text)
    if is_unsigned and read_number(text, SHARES).number >= _SHARE_THAT_MAY_BE_A_LEVEL:
        message = f"{text} is added to the value. If that is meant write +={text}, or else give the change, as in -10%."
        doubts.append(warning_in("", "signed-value", message))
    settings = (changed(model, figure, sign, text, doubts).partition("=") for figure in figures)
    return [_Setting(path, value, is_a_change=True) for path, _, value in settings]


def _refuse_change_to_a_moving_step(model: Model, cases: CasesFile, given: CaseInput) -> None:
    """Refuses a case that gives both a step and one of its parts.

    The WACC may be given in place of its parameters, but not beside them.
    """
    step = model.figures.get(given.column.key)
    if step and not step.origin and model.can_be_given(step) and (own := cases.settings.get(given.column.key)):
        others = [cases.settings[part.path].texts for part in walk([step]) if part.path in cases.settings]
        found = error_in("", "conflict", "another column gives a part of this figure. Leave one of them blank.")
        for case, text in enumerate(own.texts):
            if text and any(texts[case] for texts in others):
                cases.findings.append(cases.at(case, given.column.key, found))
