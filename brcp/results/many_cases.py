"""A figure in each case of a spreadsheet."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from brcp.analysis import cases as analysis
from brcp.analysis.cases_file import read_cases
from brcp.errors import Fault
from brcp.reading.kinds import MODELLED
from brcp.reports.document import Document
from brcp.reports.views import cases as views
from brcp.results.arguments import Name, Settings, Source, model_of, path_of, text_of
from brcp.results.result import Result


class Case(NamedTuple):
    """`values` has the inputs that the case sets, by path. `price` is the figure that is studied."""

    case: str
    values: dict[str, float | str]
    price: float
    rounded_price: float


@dataclass(frozen=True, repr=False)
class Cases(Result):
    """The `cases`, in the order of their rows."""

    _cases: analysis.Cases

    @property
    def cases(self) -> list[Case]:
        return [
            *map(
                Case,
                self._cases.file.names,
                views.values_of(self._cases),
                self._cases.unrounded.tolist(),
                self._cases.rounded.tolist(),
            )
        ]

    @property
    def findings(self) -> tuple[Fault, ...]:
        return (*self._cases.model.findings, *self._cases.file.findings)

    def to_dict(self) -> dict[str, Any]:
        return views.cases_json(self._cases)

    def _json(self) -> Iterable[bytes]:
        return views.cases_json_pieces(self._cases)

    def _records(self) -> Any:
        values = {path: each.given for path, each in self._cases.values.items()}
        return {
            "case": self._cases.file.names,
            **values,
            "price": self._cases.unrounded,
            "rounded_price": self._cases.rounded,
        }

    def _document(self) -> Document:
        return views.cases_document(self._cases)


def cases(
    file: Source, cases_file: Name, *, sheet: str | None = None, figure: str | None = None, settings: Settings = None
) -> Cases:
    """A figure for each row of a CSV file or a workbook, which has a column for each input."""
    model = model_of(file, settings, *MODELLED, figure=figure)
    sheet_name = None if sheet is None else text_of("--sheet", sheet)
    return Cases(analysis.run_cases(model, read_cases(model, path_of("CASES", cases_file), sheet_name)))
