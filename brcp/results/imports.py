"""A scenario made from a spreadsheet."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from brcp.analysis.any_file import open_model
from brcp.errors import Fault, InputError, bad_input, misuse
from brcp.importing.choosing import Request
from brcp.importing.cost_table import estimate_draft, named_costs_draft, pages_of_costs
from brcp.importing.ranges import CellRange, read_ranges
from brcp.importing.returned_workbook import report_sheets, workbook_draft
from brcp.importing.row_words import OPTIONS, CostKind
from brcp.importing.scenario import CountedRow, Draft, Reconciliation, scenario_text
from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.pricing.facility import FacilityModel
from brcp.reading.files import MOST_DATA_MEGABYTES, read_bytes
from brcp.reports.document import Document
from brcp.reports.views import imported as views
from brcp.results.arguments import Name, optional_text, path_of, read, text_of, texts_of
from brcp.results.import_refusal import with_likely_totals
from brcp.results.result import Result
from brcp.results.writing import require_text_ending, write_new_file
from brcp.spreadsheets.opening import Page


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
    request = Request(
        sheet=optional_text("--sheet", sheet or None),
        column=optional_text("--column", column),
        whole=bool(whole),
        ranges=_ranges({"capital": capital, "fixed_om": fixed_om}),
    )
    sheets = [] if sheet else report_sheets(content, opened)
    if sheets and (groups or column is not None or request.whole or request.ranges):
        raise misuse("this is a workbook that report wrote, so it takes none of the options for a table of costs.")
    if sheets:
        draft = workbook_draft(sheets, content, model)
    else:
        typed = {"FILE": str(source), "--base": str(base), "--output": str(path)}
        draft = _from_costs(pages_of_costs(source), model, request, groups, typed)
    write_new_file(path, scenario_text(draft, source, path).encode())
    try:
        return Imported(draft, open_model(path), path)
    except InputError:
        path.unlink()
        raise


def _from_costs(
    pages: list[Page], base: Model | None, request: Request, groups: list[str], typed: dict[str, str]
) -> Draft:
    """The changes that a table of costs makes. If a fault in it stops a whole estimate, the error lists its totals."""
    file = pages[0].top.file.name
    if not isinstance(base, Calculation | FacilityModel):
        message = "is a table of costs. Name the year or the facility that it changes with --base."
        raise bad_input(file, "missing-key", message)
    if isinstance(base, Calculation) and not (request.whole or request.ranges):
        return named_costs_draft(pages, base, request, groups)
    if groups:
        raise misuse(
            "--replace is for a table that changes some of a year's costs. A whole estimate replaces them all."
        )
    try:
        return estimate_draft(pages, base, request._replace(whole=request.whole or not request.ranges))
    except InputError as error:
        if any(fault.file in (file, *OPTIONS.values()) for fault in error.faults):
            raise with_likely_totals(error, pages, request, typed) from None
        raise


def _ranges(given: dict[CostKind, object]) -> dict[CostKind, list[CellRange]]:
    texts = {kind: texts_of(OPTIONS[kind], cells) for kind, cells in given.items()}
    return {
        kind: [area for text in texts[kind] for area in read(OPTIONS[kind], read_ranges, text)]
        for kind in texts
        if texts[kind]
    }
