"""A scenario made from a spreadsheet."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from brcp.analysis.any_file import open_model
from brcp.errors import Fault, InputError, misuse
from brcp.importing.cost_table import cost_draft
from brcp.importing.returned_workbook import report_sheets, workbook_draft
from brcp.importing.scenario import Draft, Reconciliation, scenario_text
from brcp.modelling.model import Model
from brcp.reading.files import MOST_DATA_MEGABYTES, read_bytes
from brcp.reports.document import Document
from brcp.reports.views import imported as views
from brcp.results.arguments import Name, optional_text, path_of, text_of, texts_of
from brcp.results.result import Result
from brcp.results.writing import require_text_ending, write_new_file


@dataclass(frozen=True, repr=False, eq=False)
class Imported(Result):
    """The scenario at `path`, and the `price` or other headline figure that it gives, before rounding."""

    _draft: Draft
    _model: Model
    path: Path

    @property
    def price(self) -> float:
        return self._model.headline.value

    @property
    def reconciliation(self) -> Reconciliation | None:
        """For a table of costs, capital before financing as its `table`, `kept` and `total`."""
        return self._draft.reconciliation

    @property
    def findings(self) -> tuple[Fault, ...]:
        return tuple(self._draft.findings)

    def to_dict(self) -> dict[str, Any]:
        return views.imported_json(self._draft, self._model)

    def _records(self) -> Any:
        return views.changes_json(self._draft, self._model)

    def _document(self) -> Document:
        return views.imported_document(self._draft, self._model)


def import_scenario(
    file: Name,
    output: Name,
    *,
    base: Name | None = None,
    sheet: str | None = None,
    column: str | None = None,
    replace: str | Iterable[str] | None = None,
) -> Imported:
    """Writes a new scenario from a workbook that `report` wrote, or from a table of costs and a `base` year.

    For a table, `column` picks the amounts, and each group to `replace` loses the items that the table lacks.
    """
    source, path = path_of("FILE", file), path_of("--output", output)
    require_text_ending(path, (".csv", ".json", ".md"))
    content, read = read_bytes(source, MOST_DATA_MEGABYTES)
    model = None if base is None else open_model(text_of("--base", base))
    groups = texts_of("--replace", replace)
    sheets = [] if sheet else report_sheets(content, read)
    if sheets and (groups or column is not None):
        raise misuse("--column and --replace are for a table of costs, and this is a workbook that report wrote.")
    if sheets:
        draft = workbook_draft(sheets, content, model)
    else:
        heading = optional_text("--column", column)
        draft = cost_draft(source, sheet and text_of("--sheet", sheet), model, heading, groups)
    write_new_file(path, scenario_text(draft, source, path).encode())
    try:
        return Imported(draft, open_model(path), path)
    except InputError:
        path.unlink()
        raise
