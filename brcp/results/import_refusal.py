"""The one refusal of an estimate. It lists the likeliest totals, and gives a command that names them."""

import os
import re
import shlex
from collections.abc import Mapping

from brcp.errors import shorten
from brcp.graph.units import Unit
from brcp.importing.blocks import all_blocks
from brcp.importing.choosing import Request
from brcp.importing.likely_totals import LikelyTotal, likely_totals
from brcp.importing.row_words import OPTIONS, CostKind
from brcp.reports.wording import in_prose, money
from brcp.spreadsheets.opening import Page, readable_sheets

_MOST_LISTED: dict[CostKind, int] = {"capital": 7, "fixed_om": 3}
_WITHOUT_A_FILE = "If you know the two totals, type them in, as in: brcp determine --set capital=500m --set fixed_om=9m"


def what_to_name(pages: list[Page], request: Request, typed: Mapping[str, str]) -> list[str]:
    """The lines that follow a refusal. `typed` has the FILE, the --base and the --output of the command."""
    blocks = [block for sheet in readable_sheets(pages) for block in all_blocks(sheet)]
    totals = sorted((total for block in blocks for total in likely_totals(block)), key=lambda total: total.rank)
    listed = {kind: [total for total in totals if total.kind == kind][:most] for kind, most in _MOST_LISTED.items()}
    if not totals:
        return ["No total was found. If there is one, name its cell with --capital.", _WITHOUT_A_FILE]
    words = ["brcp", "import", typed["FILE"], "--base", typed["--base"]]
    for kind, option in OPTIONS.items():
        # With --whole, it was the other kind of cost that could not be settled.
        named = request.ranges.get(kind, []) if request.whole else []
        areas = [area._replace(sheet=area.sheet or request.sheet or "") for area in named]
        for area in areas or [total.area for total in listed[kind][:1]]:
            words += [option, area.as_typed]
    return [
        "These could be the totals:",
        *_in_columns([*listed["capital"], *listed["fixed_om"]]),
        "Name the ones that you want, and repeat an option to add two. For example:",
        "  " + " ".join(map(for_any_shell, [*words, "--output", typed["--output"]])),
    ]


def _in_columns(totals: list[LikelyTotal]) -> list[str]:
    rows = [(total.area.as_typed, _amount_of(total), shorten(total.label)) for total in totals]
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
