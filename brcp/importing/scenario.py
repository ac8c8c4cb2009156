"""Writes the changes from a spreadsheet as a scenario, and checks that the scenario works."""

import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

from brcp.assumptions.advice import AN_IMPORT
from brcp.assumptions.loading import with_changes
from brcp.assumptions.lookup import find_base, shipped_name
from brcp.assumptions.setting_trees import keys_of
from brcp.errors import Fault, InputError, harmless
from brcp.modelling.building import build
from brcp.modelling.model import Model
from brcp.reading import tree as trees
from brcp.reading.composer import compose
from brcp.reading.fields import NEWEST_FORMAT
from brcp.reading.quoting import quoted
from brcp.reading.tree import Place, normal_path, stamp_paths
from brcp.spreadsheets.sheet import Column, Sheet, SheetRow


class Spot(NamedTuple):
    sheet: Sheet
    row: SheetRow
    column: Column

    @property
    def source(self) -> str:
        return f"{self.sheet.file.path.name}, cell {self.sheet.address(self.row, self.column.position)}"

    def finding(self, found: Fault) -> Fault:
        return self.sheet.at_cell(self.row, self.column, found)


class Edit(NamedTuple):
    """A value, or an item's keys, with the cell that gave it. One with no cell comes from an `option`."""

    path: str
    value: str | dict[str, str]
    spot: Spot | None = None
    option: str = "--set"


class _Sums(NamedTuple):
    table: float
    kept: float
    total: float


class Reconciliation(_Sums):
    """Capital before financing, in $: the table's rows, what is kept from the base, and their sum.

    It unpacks into those three. `stated` is the table's own total, if it has one, and `fixed_om` is the same in $/year.
    """

    stated: float | None = None
    fixed_om: "Reconciliation | None" = None


class CountedRow(NamedTuple):
    """A row of a table, and what it was counted as. `amount` is in $ or $/year, or None if it cannot be put so."""

    cell: str
    name: str
    amount: float | None
    counted_as: Literal["capital", "fixed_om", "subtotal", "left_out"]


class TableCheck(NamedTuple):
    """How the counted costs of one kind stand to their table's own total, in $ or $/year.

    There may be several `totals`. `left_out` is the part of them that is not counted, and `other_sums` say, by its
    cell, what the rows of a total come to where they do not add up to it.
    """

    rows: int
    totals: Sequence[CountedRow] = ()
    counted: float = 0
    left_out: float = 0
    other_sums: Mapping[str, float] = {}


class Draft(NamedTuple):
    """The changes to a base. The rest is for a table of costs, and `reasons` say why rows were left out, by cell."""

    base: Model
    changes: list[Edit]
    findings: list[Fault]
    notes: list[str]
    reconciliation: Reconciliation | None = None
    checks: Mapping[str, TableCheck] = {}
    rows: Sequence[CountedRow] = ()
    reasons: Mapping[str, str] = {}
    not_used: Sequence[str] = ()
    is_whole: bool = False


def applied(base: Model, changes: list[Edit], file: str) -> tuple[Model, list[Fault]]:
    """Builds the base with the changes, from the very text that will be written.

    Each finding names the cell that caused it.
    """
    lines = list(_lines(base, changes))
    if not lines:
        return base, []

    def placed(found: Fault) -> Fault:
        if found.file == AN_IMPORT and found.line and (spot := lines[found.line - 1][1].spot):
            return spot.finding(found)
        return found._replace(file=file, line=None) if found.file == AN_IMPORT else found

    try:
        tree, faults = compose("\n".join(text for text, _ in lines), Place(AN_IMPORT, 1))
        assert isinstance(tree, trees.Mapping)
        stamp_paths(tree)
        model = build(base.builder, with_changes(base.layer, [tree], AN_IMPORT, faults), base)
    except InputError as error:
        raise InputError(*map(placed, error.faults)) from None
    findings = []
    for finding in model.findings:
        # What is only a note in a file that someone wrote is a warning here, as nobody has read this file yet.
        is_doubt = finding.file == AN_IMPORT and finding.code in ("threefold", "overridden", "unsigned-rebate")
        if finding.code != "departure":
            findings.append(placed(finding._replace(severity="warning") if is_doubt else finding))
    return model, findings


def scenario_text(draft: Draft, source: Path, output: Path) -> str:
    is_year = draft.base.layer.kind == "year"
    lines = [
        f"# Made by brcp import from {harmless(source.name)}.",
        f"format: {NEWEST_FORMAT}",
        f"extends: {quoted(_name_from(draft.base.files[0].path, output.parent))}",
    ]
    if is_year and all(change.path != "title" for change in draft.changes):
        lines.append(f"title: {quoted(f'{draft.base.files[0].path.stem} with the values of {source.name}')}")
    return "\n".join([*lines, *(text for text, _ in _lines(draft.base, draft.changes)), ""])


def _name_from(base: Path, folder: Path) -> str:
    base = base.resolve()
    if (name := shipped_name(base)) and find_base(name, folder).read_bytes() == base.read_bytes():
        return name
    try:
        return Path(os.path.relpath(base, folder.resolve())).as_posix()
    except ValueError:  # another drive
        return base.as_posix()


def _lines(base: Model, changes: list[Edit]) -> Iterator[tuple[str, Edit]]:
    tree: dict[str, Any] = {}
    for change in changes:
        keys = keys_of(normal_path(change.path))
        values = change.value if isinstance(change.value, dict) else {"": change.value}
        for key, value in values.items():
            block = tree
            *parents, last = [*keys, *filter(None, [key])]
            for parent in parents:
                block[parent] = _as_block(base, block.get(parent, {}))
                block = block[parent]
            block[last] = (value, change)
    yield from _block_lines(tree, "")


def _as_block(base: Model, entry: Any) -> dict[str, Any]:
    """Turns a setting's number into a block, where another setting gives the same item a key such as its label."""
    if isinstance(entry, dict):
        return entry
    text, change = entry
    return {base.builder.declared(change.path).number_key(text): entry}


def _block_lines(block: dict[str, Any], indent: str) -> Iterator[tuple[str, Edit]]:
    for key, entry in block.items():
        if isinstance(entry, dict):
            below = list(_block_lines(entry, indent + "  "))
            yield f"{indent}{quoted(key)}:", below[0][1]
            yield from below
            continue
        text, change = entry
        is_yaml = not change.spot and text.startswith(("[", "{")) and key not in ("label", "source", "title")
        remark = f"  # {harmless(change.spot.source)}" if change.spot and isinstance(change.value, str) else ""
        yield f"{indent}{quoted(key)}: {text if is_yaml else quoted(text)}{remark}", change
