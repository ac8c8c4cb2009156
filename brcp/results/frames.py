"""Turns a pandas DataFrame, or a list of dicts, into a sheet, so that it is read as a file of cases would be."""

import hashlib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeAlias, runtime_checkable

from brcp.analysis.cases_headings import names_an_input
from brcp.analysis.cases_layout import heads_the_names
from brcp.errors import Fault, bad_input, warning_in
from brcp.modelling.model import Model
from brcp.reading.files import SourceFile
from brcp.results.arguments import is_missing, text_of
from brcp.spreadsheets.sheet import Sheet, row_if_filled

_NAME = "the frame"
_NOT_AN_INPUT = "this index names no input, so its numbers only name the cases. To set an input, give it that name."


@runtime_checkable
class DataFrame(Protocol):
    """What is used of a pandas DataFrame, which need not be installed."""

    columns: Any
    index: Any

    def itertuples(self, index: bool, name: None) -> Iterable[tuple[Any, ...]]: ...


Frame: TypeAlias = DataFrame | Iterable[Mapping[str, Any]]


class _Contents(NamedTuple):
    """A frame's headings and rows. Each row has a label, with a part for each of the `levels` of the index."""

    levels: list[str]
    labels: list[tuple[Any, ...]]
    headings: list[str]
    rows: list[tuple[Any, ...]]


def sheet_of(model: Model, frame: Frame) -> tuple[Sheet, list[Fault]]:
    """Lays a frame out as a sheet, with its headings on line 1, and gives any warnings about its index.

    A level of the index that is named after an input is a column too. The index names the cases if no column does.
    """
    levels, labels, headings, rows = _contents(frame)
    given = [at for at, level in enumerate(levels) if level not in headings and names_an_input(model, level)]
    table: list[list[Any]] = [[*(levels[at] for at in given), *headings]]
    table += [[*(label[at] for at in given), *cells] for label, cells in zip(labels, rows, strict=True)]
    if not any(map(heads_the_names, table[0])):
        names = ["case", *(", ".join(map(str, label)) for label in labels)]
        table = [[name, *cells] for name, cells in zip(names, table, strict=True)]
    filled = [row for line, cells in enumerate(table, 1) for row in row_if_filled(line, _texts(cells))]
    digest = hashlib.sha256(repr([row.cells for row in filled]).encode()).hexdigest()
    findings = [
        warning_in(_NAME, "column-not-read", _NOT_AN_INPUT, key=level)
        for at, level in enumerate(levels)
        if level and at not in given and level not in headings and any(isinstance(label[at], float) for label in labels)
    ]
    return Sheet(filled, SourceFile(name=_NAME, path=Path(_NAME), sha256=digest)), findings


def _texts(cells: list[Any]) -> Iterable[tuple[int, str]]:
    return ((at, text_of(_NAME, cell).strip()) for at, cell in enumerate(cells) if not is_missing(cell))


def _contents(frame: Frame) -> _Contents:
    if isinstance(frame, DataFrame):
        levels = ["" if name is None else str(name) for name in frame.index.names]
        labels = [label if isinstance(label, tuple) else (label,) for label in frame.index]
        cells = [row[1:] for row in frame.itertuples(index=True, name=None)]
        return _Contents(levels, labels, [str(heading) for heading in frame.columns], cells)
    records = list(frame) if isinstance(frame, Iterable) else [frame]
    if not all(isinstance(record, Mapping) for record in records):
        raise bad_input(_NAME, "wrong-form", "must be a file's name, a DataFrame, or a list with a dict for each case.")
    keys = list(dict.fromkeys(key for record in records for key in record))
    rows = [tuple(map(record.get, keys)) for record in records]
    return _Contents([""], [(place,) for place in range(len(rows))], [str(key) for key in keys], rows)
