"""A file of cases: a row for each case, and a column for each input."""

import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from brcp.analysis.variation import SHARES, may_become_a_rate
from brcp.errors import Fault, InputError, Refusal, bad_input, error_in, note_in, raise_any, shorten, warning_in
from brcp.figures.figure import Figure, walk
from brcp.figures.units import Unit
from brcp.modelling.model import Model
from brcp.modelling.paths import full_path, inputs_matching, movable_by_a_share
from brcp.modelling.settings import changed, figures_at
from brcp.reading.numbers import is_percentage, read_number
from brcp.reading.suffixes import Suffix
from brcp.reading.tree import normal_path, shown_path
from brcp.spreadsheets.headings import plain_name, read_heading, read_unit
from brcp.spreadsheets.opening import choose_sheet
from brcp.spreadsheets.sheet import Column, Row, Sheet
from brcp.spreadsheets.tables import Wanted, find_header, refuse_overflowing

MOST_CASES = 200_000
MOST_VALUES = 2_000_000

_HEADER = {"case": Wanted(("cases", "case name", "scenario", "scenario name", "name"))}
_REMARKS = re.compile(r"(notes?|comments?|remarks?|descriptions?|sources?)")
_NOT_A_CASE = re.compile(
    r"((sub|grand)?[- ]?totals?|sum):?|(sources?|notes?) ?:.*|[-`=_*]{3,}", re.IGNORECASE | re.DOTALL
)
_CHANGE = re.compile(r"\A(?:change (?:in|to) )|\s*\+=|\(change\)|,? change\b|\bchange,? ", re.IGNORECASE)
_SHARE_THAT_MAY_BE_A_LEVEL = 0.5  # 90% or 110% is more often a share of the value than a rise in it
_SIGN = re.compile(r"([-+]) ?= ?(.*)", re.DOTALL)


class Setting(NamedTuple):
    """One input's value in each case, as --set would take it, and the column that gives it. A blank is empty."""

    texts: list[str]
    columns: list[Column]


class CasesFile(NamedTuple):
    """`settings` are by full path. `findings` has an error for each cell that cannot be read."""

    sheet: Sheet
    rows: list[Row]
    names: list[str]
    settings: dict[str, Setting]
    findings: list[Fault]

    def at(self, case: int, path: str, found: Fault) -> Fault:
        row = self.rows[case]
        return self.sheet.at_cell(
            row, next(each for each in self.settings[path].columns if row.cell(each.position)), found
        )


class _Input(NamedTuple):
    column: Column
    paths: list[str]
    is_change: bool


def read_cases(model: Model, path: Path, sheet_name: str | None) -> CasesFile:
    sheet, findings, fits = choose_sheet(path, sheet_name, lambda top: find_header(top, _HEADER).fitness)
    if not fits:
        message = "has no heading for case. Head the first column case, and each other with an input's path or label."
        raise bad_input(sheet.file.name, "table-layout", message, sheet.rows[0].line if sheet.rows else None)
    header = find_header(sheet, _HEADER)
    top, names_at = sheet.rows[header.position], header.found["case"][0]
    rows = [row for row in sheet.rows[header.position + 1 :] if row.cells != top.cells]
    units = rows.pop(0) if rows and _is_units(rows[0], names_at) else None
    inputs = _inputs(model, sheet, top, units, names_at)
    rows = _cases_among(sheet, top, rows, names_at, findings)
    if len(rows) > MOST_CASES or len(rows) * sum(len(each.paths) for each in inputs) > MOST_VALUES:
        message = f"is past the limit of {MOST_CASES:,} cases, or {MOST_VALUES:,} values in all. Split the file."
        raise bad_input(sheet.file.name, "past-limit", message)
    cases = CasesFile(sheet, rows, [row.cell(names_at) or f"Row {row.line}" for row in rows], {}, findings)
    for each in inputs:
        _read_column(model, cases, each)
    for each in inputs:
        _refuse_change_to_a_moving_step(model, cases, each)
    return cases


def _is_units(row: Row, names_at: int) -> bool:
    others = [text for position, text in row.cells.items() if position != names_at and text != "-"]
    is_likely = others or plain_name(row.cell(names_at)) in ("unit", "units")
    return bool(is_likely) and not any(re.search(r"[1-9]|^0(?!00)", text) or read_unit(text) is None for text in others)


def _cases_among(sheet: Sheet, top: Row, rows: list[Row], names_at: int, findings: list[Fault]) -> list[Row]:
    refuse_overflowing(sheet, top, rows)
    cases, headed = [], top.cells.keys()
    for row in rows:
        if _NOT_A_CASE.fullmatch(row.cell(names_at)):
            message = f'"{shorten(row.cell(names_at))}" is not taken as a case. If it is one, rename it.'
            findings.append(note_in(sheet.file.name, "rows-passed-over", message, row.line))
        elif not headed.isdisjoint(row.cells):
            cases.append(row)
    for position in sorted(
        {position for row in rows if not row.cells.keys() <= headed for position in row.cells} - headed
    ):
        row = next(row for row in rows if position in row.cells)
        found = warning_in("", "column-not-read", "its column has no heading, so it is not read. Give it one.")
        findings.append(sheet.at_cell(row, Column(position, ""), found))
    if not cases:
        raise bad_input(
            sheet.file.name, "table-layout", "has no case under its headings. Add a row for each.", top.line
        )
    return cases


def _inputs(model: Model, sheet: Sheet, top: Row, units: Row | None, names_at: int) -> list[_Input]:
    inputs, faults = [], []
    for position, heading in top.cells.items():
        if position != names_at and not _REMARKS.fullmatch(plain_name(heading)):
            try:
                inputs.append(_input(model, position, heading, units.cell(position) if units else ""))
            except Refusal as refusal:
                found = error_in("", refusal.code, str(refusal))
                faults.append(sheet.at_cell(top, Column(position, shorten(heading)), found))
    raise_any(faults)
    if not inputs:
        message = "has no column for an input. Add one, such as risk_free_rate."
        raise bad_input(sheet.file.name, "table-layout", message, top.line)
    return inputs


def _input(model: Model, position: int, written: str, unit_below: str) -> _Input:
    """A label may itself have brackets, or a word such as change."""
    plain, count = _CHANGE.subn(" ", unicodedata.normalize("NFKC", written))
    name, unit, is_change = re.sub(r"\(.*\)|\[.*\]", "", plain).strip(), read_heading(plain).unit, bool(count)
    if unit and name == plain.strip():
        name = re.sub(rf"[ _,]*{re.escape(unit)}$", "", name)
    whole = [each for each in model.settable.values() if written.casefold() in (each.label.casefold(), each.path)]
    if len(whole) == 1:
        name, unit, is_change = whole[0].path, "", False
    paths = _paths(model, name)
    suffixes = {read_unit(each) for each in (unit, unit_below) if each not in ("", "-")}
    if None in suffixes or len(suffixes - {Suffix()}) > 1:
        message = (
            f'"{shorten(f"{unit} {unit_below}".strip())}" is not one unit that brcp knows. Write it like (%), '
            f"($m) or ($/kW)."
        )
        raise Refusal("unknown-unit", message)
    suffix = next((each for each in suffixes if each and each != Suffix()), Suffix())
    return _Input(Column(position, normal_path(name) if "*" in name else paths[0], suffix), paths, is_change)


def _paths(model: Model, name: str) -> list[str]:
    if re.search(r"[=\n]", name) or "" in normal_path(name).split("."):
        raise Refusal("unknown-name", "is no input's path or label. Write it like wacc.risk_free_rate.")
    if "*" in name:
        return [each.short_path for each in inputs_matching(model, normal_path(name))]
    try:
        path = shown_path(full_path(model, normal_path(name), ""))
    except InputError as error:
        raise Refusal(error.faults[0].code, error.faults[0].message) from None
    if re.search(r"[(\[%*]", path):
        raise Refusal("unknown-name", "is no input's path or label. Put any unit in brackets at the end.")
    figure = model.input_at(path)
    return [figure.short_path if figure else path]


def _read_column(model: Model, cases: CasesFile, given: _Input) -> None:
    sheet, column, size = cases.sheet, given.column, len(cases.rows)
    cells = {case: row for case, row in enumerate(cases.rows) if column.position in row.cells}
    is_relative = _are_shares(model, given, [row.cells[column.position] for row in cells.values()])
    known: dict[str, tuple[list[tuple[str, str]], list[Fault]]] = {}
    path = given.paths[0]
    is_plain = not (given.is_change or sheet.has_decimal_commas or given.paths[1:] or path in cases.settings)
    if cells and is_plain and column.suffix == Suffix():  # most cells are then settings as they stand
        texts = [
            text if text[:1].isdigit() and not (is_relative and is_percentage(text)) else ""
            for text in (row.cells.get(column.position, "") for row in cases.rows)
        ]
        cases.settings[path] = Setting(texts, [column])
        cells = {case: row for case, row in cells.items() if not texts[case]}
    for case, row in cells.items():
        written = row.cells[column.position]
        try:
            if written not in known:
                doubts: list[Fault] = []
                known[written] = _settings_of(model, sheet, row, given, is_relative, doubts), doubts
            settings, doubts = known[written]
            cases.findings.extend(sheet.at_cell(row, column, each) for each in doubts[:1])
            for path, text in settings:
                setting = cases.settings.get(path) or cases.settings.setdefault(path, Setting([""] * size, []))
                if setting.texts[case]:
                    raise Refusal("repeated", f"another column also gives {path} in this row. Keep one.")
                setting.texts[case] = text
                if not setting.columns or setting.columns[-1] is not column:
                    setting.columns.append(column)
        except Refusal as refusal:
            cases.findings.append(sheet.at_cell(row, column, error_in("", refusal.code, str(refusal))))
        except InputError as error:
            cases.findings.extend(each if each.line else sheet.at_cell(row, column, each) for each in error.faults)


def _amounts(model: Model, given: _Input) -> list[Figure]:
    found = (
        model.input_at(path) or model.figures.get(path) or model.figures.get(f"{path}.total") for path in given.paths
    )
    figures = [figure for figure in found if figure]
    return [each for each in movable_by_a_share(figures) if each.unit is not Unit.RATE]


def _are_shares(model: Model, given: _Input, cells: list[str]) -> bool:
    """Excel drops a plus sign, so a per cent of an amount is a share of it. Only a margin's may be a rate instead."""
    amounts = _amounts(model, given)
    if not all(may_become_a_rate(model, each) for each in amounts):
        return True
    is_in_per_cent = given.column.suffix.unit is Unit.RATE
    return bool(amounts) and any(text[0] in "+-\u2212" and (is_in_per_cent or is_percentage(text)) for text in cells)


def _settings_of(
    model: Model, sheet: Sheet, row: Row, given: _Input, is_relative: bool, doubts: list[Fault]
) -> list[tuple[str, str]]:
    position = given.column.position
    written = row.cells[position]
    change = _SIGN.fullmatch(written) if "=" in written else None
    text = sheet.value_at(row._replace(cells={position: change[2]}) if change else row, given.column)
    if not (change or given.is_change or (is_relative and is_percentage(text))):
        return [(path, text) for path in given.paths]
    sign = change[1] if change else "+"
    figures = figures_at(model, normal_path(given.column.key), text, sign)
    is_unsigned = not (change or given.is_change) and text[0].isdigit()
    if is_unsigned and read_number(text, SHARES).number >= _SHARE_THAT_MAY_BE_A_LEVEL:
        message = f"{text} is added to the value. If that is meant write +={text}, or else give the change, as in -10%."
        doubts.append(warning_in("", "signed-value", message))
    settings = (changed(model, each, sign, text, doubts).partition("=") for each in figures)
    return [(path, value) for path, _, value in settings]


def _refuse_change_to_a_moving_step(model: Model, cases: CasesFile, given: _Input) -> None:
    """The WACC may be given in place of its parameters, but not beside them."""
    step = model.figures.get(given.column.key)
    if step and not step.origin and model.can_be_given(step) and (own := cases.settings.get(given.column.key)):
        others = [cases.settings[each.path].texts for each in walk([step]) if each.path in cases.settings]
        found = error_in("", "conflict", "another column gives a part of this figure. Leave one of them blank.")
        for case, text in enumerate(own.texts):
            if text and any(each[case] for each in others):
                cases.findings.append(cases.at(case, given.column.key, found))
