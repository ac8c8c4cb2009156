"""The error for an estimate that cannot be imported. It lists the likeliest totals, and a command that names them."""

import os
import re
import shlex
from collections.abc import Mapping

from brcp.errors import InputError, bad_input, shorten
from brcp.graph.units import Unit
from brcp.importing.blocks import all_blocks
from brcp.importing.choosing import Request
from brcp.importing.likely_totals import LikelyTotal, likely_totals
from brcp.importing.ranges import CellRange
from brcp.importing.row_words import OPTIONS, CostKind
from brcp.reports.wording import in_prose, money
from brcp.spreadsheets.opening import Page, readable_sheets

_MOST_LISTED: dict[CostKind, int] = {"capital": 7, "fixed_om": 3}
_MIDDLE_CASE = re.compile(r"\b(?:base|central|mid|medium|expected|likely|p50)\b", re.IGNORECASE)
_WITHOUT_A_FILE = "If you know the two totals, type them in, as in: brcp determine --set capital=500m --set fixed_om=9m"


def with_likely_totals(error: InputError, pages: list[Page], request: Request, typed: Mapping[str, str]) -> InputError:
    """Adds advice on what to do next to an error. `typed` has the FILE, the --base and the --output of the command."""
    blocks = [block for sheet in readable_sheets(pages) for block in all_blocks(sheet)]
    totals = sorted((total for block in blocks for total in likely_totals(block)), key=lambda total: total.rank)
    if not totals:
        error.advice = ["No total was found. If there is one, name its cell with --capital.", _WITHOUT_A_FILE]
        return error
    file = pages[0].top.file.name
    if (error.faults[0].file, error.faults[0].code) == (file, "ambiguous-name") and totals[0].area.is_a_cell:
        error = bad_input(file, "ambiguous-name", "more than one column could hold the amounts.", error.faults[0].line)
    listed = {kind: [total for total in totals if total.kind == kind][:most] for kind, most in _MOST_LISTED.items()}
    words = ["brcp", "import", typed["FILE"], "--base", typed["--base"]]
    examples = _examples(listed)
    for kind, option in OPTIONS.items():
        # With --whole, it was the other kind of cost that could not be settled.
        named = request.ranges.get(kind, []) if request.whole else []
        areas = [area._replace(sheet=area.sheet or request.sheet or "") for area in named]
        for area in areas or examples.get(kind, []):
            words += [option, area.as_typed]
    error.advice = [
        "These could be the totals:",
        *_in_columns([*listed["capital"], *listed["fixed_om"]]),
        *(
            []
            if listed["capital"]
            else ["None seems to be the capital. If there is one, name its cell with --capital."]
        ),
        "Name the ones that you want, and repeat an option to add two. For example:",
        "  " + " ".join(map(for_any_shell, [*words, "--output", typed["--output"]])),
    ]
    return error


def _in_its_row(total: LikelyTotal, totals: list[LikelyTotal]) -> list[LikelyTotal]:
    return [other for other in totals if (other.area.sheet, other.area.lines) == (total.area.sheet, total.area.lines)]


def _examples(listed: Mapping[CostKind, list[LikelyTotal]]) -> dict[CostKind, list[CellRange]]:
    """The likeliest total of each kind. Of cases side by side, it takes both from one, preferably the middle one."""
    examples: dict[CostKind, list[CellRange]] = {}
    heading = ""
    for kind, totals in listed.items():
        if totals:
            row = _in_its_row(totals[0], totals)
            best = max(row, key=lambda total: (total.heading == heading, bool(_MIDDLE_CASE.search(total.heading))))
            examples[kind], heading = [best.area], best.heading
    return examples


def _in_columns(totals: list[LikelyTotal]) -> list[str]:
    rows = []
    for total in totals:
        is_told_apart = total.heading and len({other.heading for other in _in_its_row(total, totals)}) > 1
        heading = f", {shorten(total.heading, 30)}" if is_told_apart else ""
        rows.append((total.area.as_typed, _amount_of(total), shorten(total.label) + heading))
    cells, amounts = (max(len(row[column]) for row in rows) for column in (0, 1))
    return [f"  {cell:<{cells}}  {amount:<{amounts}}  {label}".rstrip() for cell, amount, label in rows]


def _amount_of(total: LikelyTotal) -> str:
    number, unit, currency = total.amount.number, total.amount.unit, total.amount.currency
    text = money(number) if unit is Unit.DOLLARS and not currency else in_prose(number, unit, currency=currency)
    return f"{text} a year" if total.kind == "fixed_om" else text


def for_any_shell(word: str) -> str:
    """A word of a command, quoted so that it runs as it stands in bash, or on Windows in cmd and PowerShell."""
    if os.name == "nt":
        word = word.replace("\\", "/")
    if re.fullmatch(r"[\w./:-]+", word):
        return word
    # Inside double quotes, bash still reads these signs.
    return shlex.quote(word) if os.name != "nt" and re.search(r'[!$`"\\]', word) else f'"{word}"'
