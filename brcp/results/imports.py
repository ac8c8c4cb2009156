"""A scenario made from a spreadsheet."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from brcp.analysis.any_file import open_model
from brcp.errors import Fault, InputError, misuse
from brcp.importing.choosing import Request
from brcp.importing.cost_table import cost_draft
from brcp.importing.ranges import CellRange, read_ranges
from brcp.importing.returned_workbook import report_sheets, workbook_draft
from brcp.importing.row_words import OPTIONS, CostKind
from brcp.importing.scenario import CountedRow, Draft, Reconciliation, scenario_text
from brcp.modelling.model import Model
from brcp.reading.files import MOST_DATA_MEGABYTES, read_bytes
from brcp.reports.document import Document
from brcp.reports.views import imported as views
from brcp.results.arguments import Name, optional_text, path_of, read, text_of, texts_of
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
        """For a table of costs, capital before financing as its `table`, `kept` and `total`.

        It also has the table's own total as `stated`, and the same four under `fixed_om`.
        """
        return self._draft.reconciliation

    @property
    def rows(self) -> tuple[CountedRow, ...]:
        """For a table of costs, each row with what it was counted as."""
        return tuple(self._draft.rows)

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
    whole: bool = False,
    capital: str | Iterable[str] | None = None,
    fixed_om: str | Iterable[str] | None = None,
) -> Imported:
    """Writes a new scenario from a workbook that `report` wrote, or from a table of costs and a `base`.

    A table that is the `whole` estimate replaces the base's costs, and `capital` and `fixed_om` name the cells of its
    totals, or ranges. Any other table is matched by name, and each group to `replace` loses the items that it lacks.
    `column` picks the amounts.
    """
    source, path = path_of("FILE", file), path_of("--output", output)
    require_text_ending(path, (".csv", ".json", ".md"))
    content, opened = read_bytes(source, MOST_DATA_MEGABYTES)
    model = None if base is None else open_model(text_of("--base", base))
    groups = texts_of("--replace", replace)
    typed: dict[str, object] = {"--base": base, "--output": output, "--sheet": sheet or None, "--column": column}
    request = Request(
        command=_command(source, typed),
        sheet=optional_text("--sheet", sheet or None),
        column=optional_text("--column", column),
        whole=bool(whole),
        ranges=_ranges({"capital": capital, "fixed_om": fixed_om}),
    )
    sheets = [] if sheet else report_sheets(content, opened)
    if sheets and (groups or column is not None or request.whole or request.ranges):
        raise misuse("this is a workbook that report wrote, so it takes none of the options for a table of costs.")
    draft = workbook_draft(sheets, content, model) if sheets else cost_draft(source, model, request, groups)
    write_new_file(path, scenario_text(draft, source, path).encode())
    try:
        return Imported(draft, open_model(path), path)
    except InputError:
        path.unlink()
        raise


def _ranges(given: dict[CostKind, object]) -> dict[CostKind, list[CellRange]]:
    texts = {kind: texts_of(OPTIONS[kind], each) for kind, each in given.items()}
    return {
        kind: [area for text in texts[kind] for area in read(OPTIONS[kind], read_ranges, text)]
        for kind in texts
        if texts[kind]
    }


def _command(source: Path, options: dict[str, object]) -> str:
    """The command as it could be typed in any shell."""
    words = [source.as_posix()]
    for option, value in options.items():
        words += [] if value is None else [option, text_of(option, value).replace("\\", "/")]
    return " ".join(["brcp import", *(each if re.fullmatch(r"[\w./:-]+", each) else f'"{each}"' for each in words)])
