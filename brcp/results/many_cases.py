"""A figure in each case of a spreadsheet."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from brcp.analysis import cases as analysis
from brcp.analysis.cases_file import cases_on, read_cases
from brcp.errors import Fault, misuse, refusals_named
from brcp.reading.kinds import MODELLED
from brcp.reports.document import Document
from brcp.reports.views import cases_table as views
from brcp.reports.views.cases_table import Case
from brcp.results.arguments import Name, Settings, Source, model_of, optional_text, path_of, texts_of
from brcp.results.frames import Frame, sheet_of
from brcp.results.result import Result


@dataclass(frozen=True, repr=False, eq=False)
class Cases(Result):
    """The `cases`, in the order of their rows."""

    _cases: analysis.CaseRun

    @cached_property
    def cases(self) -> list[Case]:
        return views.typed_cases(self._cases)

    @property
    def findings(self) -> tuple[Fault, ...]:
        return (*self._cases.model.findings, *self._cases.file.findings)

    def to_dict(self) -> dict[str, Any]:
        return views.cases_json(self._cases)

    def _records(self) -> Any:
        values = {path: column.given for path, column in self._cases.values.items()}
        return {
            "case": self._cases.file.names,
            **values,
            "price": self._cases.unrounded,
            "rounded_price": self._cases.rounded,
            **dict(list(self._cases.figures.items())[1:]),
            **self._cases.file.comments,
        }

    def _document(self) -> Document:
        return views.cases_document(self._cases)

    def _data_document(self) -> Document:
        return views.cases_document(self._cases, for_programs=True)


def cases(
    file: Source,
    cases_file: Name | Frame,
    *,
    sheet: str | None = None,
    figure: str | Iterable[str] | None = None,
    settings: Settings = None,
) -> Cases:
    """One or more figures for each case in a CSV file, a workbook, a pandas DataFrame or a list of dicts.

    In a frame a plain number for a rate is a fraction. The index names the cases if no column is headed case, and an
    index that is named after inputs gives those inputs.
    """
    names = texts_of("--figure", figure)
    model = model_of(file, settings, *MODELLED, figure=names[0] if names else None)
    with refusals_named(model.files[0].name):
        for name in names:
            model.figure(name)
    if isinstance(cases_file, str | int | os.PathLike):
        sheet_name = optional_text("--sheet", sheet)
        read = read_cases(model, path_of("CASES", cases_file), sheet_name)
    elif sheet is None:
        read = cases_on(model, *sheet_of(model, cases_file), is_from_python=True)
    else:
        raise misuse("sheet is for a workbook. Leave it out for a frame.")
    return Cases(analysis.run_cases(model, read, names))
