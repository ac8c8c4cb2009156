"""How a figure comes about."""

from dataclasses import dataclass
from typing import Any

from brcp.analysis import explanation
from brcp.modelling.model import no_single_rate
from brcp.reading.kinds import MODELLED
from brcp.reports.document import Document
from brcp.reports.views import explanation_outline as views
from brcp.results.arguments import Numeric, Settings, Source, model_of, whole_number
from brcp.results.result import ModelResult


@dataclass(frozen=True, repr=False, eq=False)
class Explanation(ModelResult):
    """A figure, with its formula and the same again for each of its `inputs`. An input of the file has a `source`."""

    _step: explanation.Step

    @property
    def name(self) -> str:
        return self._step.figure.name

    @property
    def label(self) -> str:
        return self._step.figure.label

    @property
    def value(self) -> float:
        return self._step.figure.value

    @property
    def formula(self) -> str | None:
        return self._step.formula or None

    @property
    def source(self) -> str:
        return explanation.provenance(self._step.figure)

    @property
    def inputs(self) -> tuple["Explanation", ...]:
        return tuple(Explanation(self._model, step) for step in self._step.inputs)

    def to_dict(self) -> dict[str, Any]:
        return views.explanation_json(self._model, self._step)

    def _records(self, used_by: str | None = None) -> Any:
        own = {key: getattr(self, key) for key in ("name", "label", "value", "formula", "source")}
        own |= {"unit": self._step.figure.unit.in_currency(self._step.figure.currency), "used_by": used_by}
        return [own, *(record for operand in self.inputs for record in operand._records(self.name))]

    def _document(self) -> Document:
        return views.explanation_document(self._model, self._step)


@dataclass(frozen=True, repr=False, eq=False)
class Figures(ModelResult):
    """Every input by its path, and every other figure by its name."""

    @property
    def values(self) -> dict[str, float]:
        return {name: figure.value for name, figure in (self._model.figures | self._model.settable).items()}

    def to_dict(self) -> dict[str, Any]:
        return views.figure_list_json(self._model)

    def _records(self) -> Any:
        listed = views.figure_rows(self._model)
        return [{**row, "is_input": key == "inputs"} for key in ("inputs", "steps") for row in listed[key]]

    def _document(self) -> Document:
        return views.figure_list_document(self._model)


def explain(
    file: Source, figure: str | None = None, *, depth: Numeric | None = None, settings: Settings = None
) -> Explanation:
    """How a figure comes about, down to the inputs and their sources. The headline figure unless one is named."""
    levels = None if depth is None else whole_number("--depth", depth, 0, 10**6)
    model = model_of(file, settings, *MODELLED, figure=figure)
    if model.headline.is_missing:
        raise no_single_rate("for this facility")
    return Explanation(model, explanation.explain(model.headline if figure else model.rounded_headline, levels))


def figures(file: Source, *, settings: Settings = None) -> Figures:
    """The name and value of every input and figure, as `explain --list` gives them."""
    return Figures(model_of(file, settings, *MODELLED))
