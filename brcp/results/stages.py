"""A determination, or one stage of it, as it is printed. It is apart from the typed fields, which are slow to load."""

from typing import Any

from brcp.analysis import years
from brcp.errors import Fault
from brcp.method.calculation import Calculation
from brcp.reports.document import Document
from brcp.reports.views.determination_json import determination_json
from brcp.results.arguments import Settings, Source, typed_model
from brcp.results.result import Result


class Stage(Result):
    """A determination as a command prints it: one section of it, or with no section the whole."""

    _section = ""

    def __init__(self, model: Calculation, prior: Calculation | None, section: str) -> None:
        self._model, self._prior, self._section = model, prior, section

    @property
    def findings(self) -> tuple[Fault, ...]:
        return self._model.findings

    def to_dict(self) -> dict[str, Any]:
        return determination_json(self._model, self._prior, self._section)

    def _records(self) -> Any:
        return [item for key in ("capital", "fixed_om") for item in self.to_dict().get(key, {}).get("items", [])]

    def _document(self) -> Document:
        from brcp.reports.views.determination_tables import DOCUMENTS

        return DOCUMENTS[self._section](self._model, self._prior)


def calculation_of(source: Source, settings: Settings = None) -> Calculation:
    return typed_model(Calculation, source, settings, "year")


def stage(section: str, source: Source, settings: Settings, no_prior: bool) -> Stage:
    """It shows only its wacc, capital or fixed_om, or with no section all of it."""
    calculation = calculation_of(source, settings)
    calculation, prior = (calculation, None) if no_prior else years.with_prior(calculation)
    return Stage(calculation, prior, section)
