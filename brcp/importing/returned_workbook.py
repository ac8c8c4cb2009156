"""Reads back what was changed in a workbook that `report` wrote."""

import hashlib
import json
import math
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from brcp.analysis.any_file import model_of, open_model
from brcp.assumptions.items import Item
from brcp.assumptions.lookup import INPUTS
from brcp.assumptions.setting_trees import split_setting
from brcp.errors import Fault, InputError, Refusal, bad_input, error_in, note_in, raise_any, shorten, warning_in
from brcp.graph.figure import Figure
from brcp.graph.units import Unit, spell
from brcp.importing.not_carried import not_carried_over, other_originals, sorted_rows
from brcp.importing.scenario import Draft, Edit, Spot, applied
from brcp.importing.typed_over import named_lines, typed_over, with_formulas
from brcp.modelling.model import Model
from brcp.pricing.facility import FacilityModel
from brcp.reading.files import OLE, SHIPPED, ZIP, SourceFile, is_file
from brcp.reading.numbers import ANY, kind_as_written, read_number
from brcp.reading.suffixes import FRACTION
from brcp.reading.written import in_unit
from brcp.spreadsheets.accounting import out_of_sight
from brcp.spreadsheets.opening import workbook_faults
from brcp.spreadsheets.report_layout import CHECKS, MOVED_ROW, SETTING
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow
from brcp.spreadsheets.workbooks import tabs_of

_FILE = re.compile(r"(.+), SHA-256 ([0-9a-f]{64})")
_SETTINGS = re.compile(r"(?:This is a scenario, not a determination\. )?It sets (.+=.*)\.", re.DOTALL)
_MADE_WITH = "Made with brcp {} from:"
_HEADINGS = {"Input", "Value", "Path"}


def report_sheets(content: bytes, file: SourceFile) -> list[Sheet]:
    """Gives the sheets of a workbook that `report` wrote, with the inputs first. It gives none for any other file."""
    if not content.startswith((ZIP, OLE)):
        return []
    with workbook_faults(file):
        tabs = tabs_of(content, file)
        for tab in tabs:
            if any(set(row.cells.values()) >= _HEADINGS for row in tab.first_rows(50)):
                return [sheet_tab.sheet(file) for sheet_tab in sorted(tabs, key=lambda sheet_tab: sheet_tab != tab)]
    return []


def _releases_with_other_rules(model: Model) -> list[str]:
    """Lists the releases that gave other results for a file. Release 1.2.0 did not carry on a BRCP that was given."""
    if not isinstance(model, FacilityModel):
        return []
    return ["1.0.0", "1.1.0", *(["1.2.0"] if model.carries_on_a_given_brcp else [])]


def workbook_draft(sheets: list[Sheet], content: bytes, base: Model | None) -> Draft:
    inputs = sheets[0]
    file = inputs.file
    texts = [text for sheet in sheets[1:] for row in sheet.rows if len(row.cells) == 1 for text in row.cells.values()]
    listed = [(match[1], match[2]) for text in texts if (match := _FILE.fullmatch(text))]
    base = base or _own_base(file, listed)
    findings = _changed_files(file, base, listed)
    try:
        written = model_of(base.layer, _settings(sheets, texts))
    except InputError as error:
        raise InputError(*(fault._replace(file=file.name, line=None) for fault in error.faults)) from None
    changes = [Edit(*split_setting(setting, file.name)) for setting in written.layer.settings]
    # An older release read some values of an outlook or a facility that this one does not, and the reverse.
    is_from_older_rules = base.layer.kind != "year" and _MADE_WITH.format("1.0.0") in texts
    rows, at = _rows_and_columns(inputs)
    changes = _edits(base, changes, _changed_inputs(inputs, rows, at, written, is_from_older_rules))
    model, found = applied(base, changes, file.name)
    older = [release for release in _releases_with_other_rules(model) if _MADE_WITH.format(release) in texts]
    if older:
        message = (
            f"was made by brcp {older[0]}. Facilities' rules have been corrected since, so its results may differ."
        )
        findings.append(note_in(file.name, "base-differs", message))
    if not any(finding.severity == "warning" for finding in findings):
        findings += other_originals(inputs, rows, at, written)
    findings += [*found, *not_carried_over(inputs, rows, at, written)]
    findings += out_of_sight(inputs, [change.spot.row for change in changes if change.spot], [Column(at["Value"], "")])
    book = with_formulas(content, file)
    findings += sorted_rows(inputs, rows, at, named_lines(book, inputs)) or typed_over(book, inputs, model, not older)
    return Draft(base, changes, findings, [])


def _edits(base: Model, changes: list[Edit], changed: Iterable[tuple[Figure, float, Spot]]) -> list[Edit]:
    """Adds an edit for each input that was changed, in the place of any setting of that input."""
    forms: dict[tuple[str, Unit], str] = {}
    for figure, number, spot in changed:
        text = spell(number, figure.unit, figure.currency)
        path = figure.short_path or figure.name
        declared = base.builder.declared(path)
        # The items of a group all take a source in the same way, so only the first of them is tried.
        is_item = declared.block is Item
        form = (path.rpartition(".")[0] if is_item and not declared.is_group else path, figure.unit)
        changes = [change for change in changes if change.path != path or str(change.value).startswith("{")]
        if form not in forms:
            forms[form] = _key_beside_source(base, changes, Edit(path, text, spot), number)
        changes.append(Edit(path, {forms[form]: text, "source": spot.source} if forms[form] else text, spot))
    return changes


def _settings(sheets: list[Sheet], texts: list[str]) -> list[str]:
    """The settings that a workbook was written with. Before release 1.1.0, only a sentence listed them."""
    # A colleague may have added a sheet named Checks to an older workbook.
    ours = (sheet for sheet in sheets if any(row.cell(0) == MOVED_ROW for row in sheet.rows[:10]))
    checks = next((sheet for sheet in ours if sheet.name == CHECKS), None)
    if not checks:
        sentence = next(filter(None, map(_SETTINGS.fullmatch, texts)), None)
        return re.split(r"; (?=[^\s;=]+ ?=)", sentence[1]) if sentence else []
    settings = []
    for row in checks.rows:
        if row.cell(0) == SETTING and len(row.cells) == 2:
            try:
                settings.append(str(json.loads(row.cell(1))))
            except ValueError:
                message = "holds a setting that has been changed. Undo that, and make changes on the sheet of inputs."
                raise checks.refusal_at(row, 1, "bad-setting", message) from None
    return settings


def _own_base(file: SourceFile, listed: list[tuple[str, str]]) -> Model:
    """Opens the file that a workbook was made from: the one with its hash, or else one of its name."""
    name, digest = listed[0] if listed else ("", "")
    folders = [file.path.parent, Path(), file.path.parent / INPUTS, INPUTS, SHIPPED]
    folders += [inner for folder in folders[2:] for inner in sorted(folder.glob("*/"))]
    named = [folder / name for folder in folders if name == Path(name).name and is_file(folder / name)]
    same = [path for path in named if hashlib.sha256(path.read_bytes()).hexdigest() == digest]
    if not named:
        made = f"was made from {shorten(name)}, which is not found" if name else "does not say what it was made from"
        raise bad_input(file.name, "file-not-found", f"{made}. Name that file with --base.")
    return open_model((same or named)[0])


def _changed_files(file: SourceFile, base: Model, listed: list[tuple[str, str]]) -> list[Fault]:
    """Warns if the base is not the file that the workbook was made from.

    A shipped file differs from release to release in its notes, and the price is checked in any case.
    """
    first = base.files[0]
    if (
        not listed
        or listed[0][1] == first.sha256
        or (listed[0][0] == first.path.name and first.path.resolve().is_relative_to(SHIPPED.resolve()))
    ):
        return []
    message = f"was not made from {first.name} as it is now, so every value that differs from it is taken as a change."
    return [warning_in(file.name, "base-differs", message)]


def _rows_and_columns(sheet: Sheet) -> tuple[list[SheetRow], dict[str, int]]:
    """The rows under the header of the sheet of inputs, and each column's position by its heading."""
    header = next(row for row in sheet.rows if set(row.cells.values()) >= _HEADINGS)
    return sheet.rows[sheet.rows.index(header) + 1 :], {text: position for position, text in header.cells.items()}


def _changed_inputs(
    sheet: Sheet, rows: list[SheetRow], at: dict[str, int], model: Model, is_from_older_rules: bool
) -> Iterator[tuple[Figure, float, Spot]]:
    faults = []
    seen = set()
    changed = []
    labels = {figure.label for figure in model.inputs.values()}
    for row in rows:
        path = row.cell(at["Path"])
        spot = Spot(sheet, row, Column(at["Value"], path))
        figure = model.inputs.get(path)
        if not path or (is_from_older_rules and not figure):
            continue
        try:
            if not figure or path in seen:
                problem = "stands twice" if figure else f"is not an input of {model.files[0].name}"
                raise Refusal("unknown-name", f"{problem}. Check --base, and add new items in the scenario's file.")
            seen.add(path)
            if row.cell(at["Input"]) in labels and figure.label not in row.cell(at["Input"]):
                message = "stands beside another input's name, as if only some columns were sorted. Undo the sort."
                raise Refusal("out-of-order", message)
            number = _number(model, figure, sheet.text_at(row, spot.column))
            if not math.isclose(number, figure.value, rel_tol=2e-14):
                changed.append((figure, number, spot))
        except Refusal as refusal:
            faults.append(spot.finding(error_in("", refusal.code, str(refusal))))
        except InputError as error:
            faults += error.faults
    for path, figure in model.settable.items():
        if path not in seen and figure.origin and figure.origin.line and not faults and not is_from_older_rules:
            message = f'has no row on sheet "{sheet.name}". Put it back, or check --base.'
            faults.append(error_in(sheet.file.name, "missing-key", message, key=path))
    raise_any(faults)
    yield from changed


def _number(model: Model, figure: Figure, text: str) -> float:
    """Reads the number in an input's cell.

    Excel calculates with a cell's number, whatever its format. So a rate shown as 0.042 is 4.2%.
    """
    if not text:
        raise Refusal("no-value", "has been cleared. Type its value in: an empty cell is never taken as zero.")
    kind = model.kinds.get(figure.path) or kind_as_written(figure.unit)
    if figure.unit is Unit.RATE:
        text = in_unit(text, FRACTION)
    if figure.unit is not Unit.RATE and text.endswith("%"):
        raise Refusal("wrong-unit", f"{text} is a per cent, but this is not a rate. Type it in the unit beside it.")
    read = read_number(text, kind._replace(unit=kind_as_written(figure.unit).unit, others=(), bounds=ANY))
    if read.currency not in ("", figure.currency):
        raise Refusal(
            "wrong-unit", f"{text} is not in the currency beside it. Change the currency in the scenario's file."
        )
    return read.number


def _key_beside_source(base: Model, earlier: list[Edit], change: Edit, number: float) -> str:
    """The key to write a value under so that it can have a source. If there is none, its cell is given in a comment."""
    text = str(change.value)
    key = base.builder.declared(change.path).number_key(text)
    try:
        model, _ = applied(base, [*earlier, change._replace(value={key: text, "source": "-"})], "")
    except InputError:
        return ""
    found = model.input_at(change.path)
    return key if found and found.value == number else ""
