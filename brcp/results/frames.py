"""Turns a pandas DataFrame, or a list of dicts, into a sheet, so that it is read as a file of cases would be."""

import hashlib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, Protocol, TypeAlias, runtime_checkable

from brcp.errors import bad_input
from brcp.reading.files import SourceFile
from brcp.results.arguments import is_missing, text_of
from brcp.spreadsheets.headings import plain_name
from brcp.spreadsheets.sheet import Sheet, SheetRow

_NAME = "the frame"


@runtime_checkable
class DataFrame(Protocol):
    """What is used of a pandas DataFrame, which need not be installed."""

    columns: Any

    def itertuples(self, index: bool, name: None) -> Iterable[tuple[Any, ...]]: ...


Frame: TypeAlias = DataFrame | Iterable[Mapping[str, Any]]


def sheet_of(frame: Frame) -> Sheet:
    """Turns a frame into a sheet. Its headings are line 1, and its rows follow, as they would in a CSV file."""
    headings, named_rows = _contents(frame)
    if any(plain_name(each) in ("case", "scenario", "name") for each in headings):
        table = [headings, *(cells for _, *cells in named_rows)]
    else:
        table = [["case", *headings], *([_label(name), *cells] for name, *cells in named_rows)]
    rows = []
    for line, cells in enumerate(table, 1):
        texts = {at: text_of(_NAME, cell).strip() for at, cell in enumerate(cells) if not is_missing(cell)}
        if filled := {at: text for at, text in texts.items() if text}:
            rows.append(SheetRow(line, filled))
    digest = hashlib.sha256(repr([row.cells for row in rows]).encode()).hexdigest()
    return Sheet(rows, SourceFile(name=_NAME, path=Path(_NAME), sha256=digest))


def _label(name: object) -> str:
    return ", ".join(map(str, name)) if isinstance(name, tuple) else str(name)


def _contents(frame: Frame) -> tuple[list[str], list[tuple[Any, ...]]]:
    """The headings, and each row as its name followed by its cells."""
    if isinstance(frame, DataFrame):
        return [str(each) for each in frame.columns], list(frame.itertuples(index=True, name=None))
    records = list(frame) if isinstance(frame, Iterable) else [frame]
    if not all(isinstance(each, Mapping) for each in records):
        raise bad_input(_NAME, "wrong-form", "must be a file's name, a DataFrame, or a list with a dict for each case.")
    keys = list(dict.fromkeys(key for record in records for key in record))
    return [str(key) for key in keys], [(place, *map(record.get, keys)) for place, record in enumerate(records)]
