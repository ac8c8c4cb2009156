"""Reads a heading in a table of cases: the inputs that it names, its unit, and whether its cells are changes."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from brcp.assumptions.items import BASES
from brcp.assumptions.procedures import PROCEDURES
from brcp.errors import InputError, Refusal, nearest, shorten
from brcp.modelling.model import Model, offer_nearest
from brcp.modelling.paths import full_path, inputs_matching, is_exact_name, short_names
from brcp.reading.suffixes import Suffix, spell_unit
from brcp.reading.tree import Scalar, normal_path, shown_path
from brcp.reading.written import as_written, is_a_number
from brcp.spreadsheets.accounting import FOOTNOTE_MARK
from brcp.spreadsheets.headings import plain_name, read_heading, read_unit
from brcp.spreadsheets.sheet import Column
from brcp.spreadsheets.statements import without_doubts

_COMMENTS = re.compile(r"notes?|comments?|commentary|remarks?|descriptions?|sources?|rationale|narrative")
_CHANGE = re.compile(r"\A(?:change (?:in|to) )|\s*\+=|\(change\)|,? change\b|\bchange,? ", re.IGNORECASE)
_DESCRIBES_A_RATE = re.compile(r"\b(?:pre|before)[- ]tax\b")
_VALUE_WORDS = ("yes", "no", "true", "false", "remove", "cpi", *PROCEDURES, *BASES)
_NEARLY = 0.8


class CaseInput(NamedTuple):
    """A column with the full paths that it sets. `unit` is its unit as it was written."""

    column: Column
    paths: list[str]
    is_change: bool
    unit: str


def is_comment(heading: str) -> bool:
    return bool(_COMMENTS.fullmatch(plain_name(heading)))


def holds_only_remarks(model: Model, heading: str, cells: Iterable[str]) -> bool:
    """Whether a column names no input and holds no value. A heading that is nearly an input's name is a slip."""
    try:
        _paths_and_unit(model, heading[:300])
    except Refusal as refusal:
        is_near = nearest(normal_path(plain_name(heading)), short_names(model), 1, _NEARLY)
        return refusal.code == "unknown-name" and not is_near and not any(map(_is_a_value, cells))
    return False


def _is_a_value(text: str) -> bool:
    """Whether a cell holds what an input could: a number, a change, a date, a year, or one of the fixed words."""
    return is_a_number(text.lstrip("+-= ")) or text[0].isdigit() or text.lower() in _VALUE_WORDS


def names_an_input(model: Model, heading: str) -> bool:
    with suppress(Refusal):
        path = _paths_and_unit(model, heading[:300])[1][0]
        return bool(model.input_at(path) or model.builder.declared(path).kind)
    return False


def case_input(model: Model, position: int, heading: str, unit_below: str, first_cell: str) -> CaseInput:
    """Reads what a heading names, with the unit that stands in it or under it."""
    name, paths, unit, is_change = _paths_and_unit(model, heading, _value_in(unit_below) or first_cell)
    written = [spelling for spelling in (unit, unit_below) if spelling not in ("", "-")]
    suffixes = {read_unit(_DESCRIBES_A_RATE.sub("", spelling.lower())) for spelling in written} - {Suffix()}
    if None in suffixes or len(suffixes) > 1:
        message = f'"{shorten(" ".join(written))}" is not one unit that brcp knows. Write it like (%), ($m) or ($/kW).'
        raise Refusal("unknown-unit", message)
    column = Column(position, normal_path(name) if "*" in name else paths[0], next(iter(suffixes), None) or Suffix())
    return CaseInput(column, paths, is_change, " ".join(written))


def _value_in(unit: str) -> str:
    """Writes a value in a heading's unit, as --set would take it. It is empty if there is no such unit."""
    suffix = read_unit(unit)
    if not suffix or suffix == Suffix():
        return ""
    return "$1" if suffix.is_money else f"1{spell_unit(suffix)}"


def _paths_and_unit(model: Model, heading: str, typed: str = "") -> tuple[str, list[str], str, bool]:
    """Splits a heading into its name, its paths, its unit, and whether it is a change.

    A heading is first tried whole, as a label may have brackets, and a path may end like a unit: energy_mwh.
    If it has no unit, the unit of the value that is `typed` under it may decide which input it names.
    """
    heading = " ".join(heading.split())
    if is_exact_name(model, heading):
        return heading, [_path(model, heading, typed)], "", False
    heading = heading if "." in heading else re.sub(rf"(?<=[\w)]){FOOTNOTE_MARK}$(?<!\))", "", heading)
    plain, changes = _CHANGE.subn(" ", unicodedata.normalize("NFKC", heading))
    name = re.sub(r"\(.*\)|\[.*\]", "", plain).strip()
    unit = read_heading(plain).unit
    has_unit_at_its_end = bool(unit) and name == plain.strip()
    readings = [(name, "" if has_unit_at_its_end else unit)]
    if has_unit_at_its_end:
        readings.append((re.sub(rf"[ _,]*{re.escape(unit)}$", "", name), unit))
    bare = _DESCRIBES_A_RATE.sub("", without_doubts(readings[-1][0].lower())).strip(" ,")
    refusals = []
    for its_name, its_unit in dict.fromkeys([*readings, (bare, unit)]):
        try:
            paths = _paths(model, its_name, _value_in(its_unit) or typed)
        except Refusal as refusal:
            refusals.append(refusal)
            continue
        # A new item may have any name, so its last word is a unit if it can be one.
        if its_unit or not has_unit_at_its_end or _is_known(model, paths[0]):
            return its_name, paths, its_unit, bool(changes)
    raise refusals[min(len(readings), len(refusals)) - 1]


def _is_known(model: Model, path: str) -> bool:
    return bool(model.input_at(path)) or not model.builder.declared(path).cost_group


def _paths(model: Model, name: str, typed: str) -> list[str]:
    if "=" in name or "" in normal_path(name).split("."):
        raise Refusal("unknown-name", "is not the path or the label of an input. Write it like wacc.risk_free_rate.")
    if "*" in name:
        return [figure.short_path for figure in inputs_matching(model, normal_path(name))]
    return [_path(model, name, typed)]


def _path(model: Model, name: str, typed: str) -> str:
    try:
        path = shown_path(full_path(model, normal_path(name), "", typed=typed))
    except InputError as error:
        raise Refusal(error.faults[0].code, error.faults[0].message) from None
    if re.search(r"[(\[%*]", path):
        raise Refusal("unknown-name", "is not the path or the label of an input. Put any unit in brackets at the end.")
    figure = model.input_at(path)
    if not figure and model.builder.declared(path).is_unknown:
        raise Refusal("unknown-name", f"no input has this path or label. {offer_nearest(path, model.settable)}")
    return figure.short_path if figure else path


def require_one_value(model: Model, given: CaseInput, cells: list[str]) -> None:
    """Refuses a heading that names a whole block, such as annuity, unless its cells give that block's keys."""
    path = given.paths[0]
    declared = model.builder.declared(path)
    is_block = declared.block and not declared.kind and not declared.block.short_form_key(Scalar("a"))
    if is_block and not model.input_at(path) and any(map(as_written, cells)):
        parts = [part for part in model.settable if part.startswith(f"{path}.")]
        advice = f"Head the column with one of them, such as {parts[0]}." if parts else "Name one of them."
        raise Refusal("wrong-form", f"stands for several inputs. {advice}")
