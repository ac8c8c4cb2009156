"""A figure as its inputs move, and the input that takes it to a target."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple, overload

import numpy as np

from brcp.analysis import sensitivity as analysis
from brcp.analysis import solving
from brcp.errors import Fault, misuse
from brcp.graph.arrays import Array
from brcp.graph.units import Bounds, Unit
from brcp.modelling.model import Model
from brcp.reading.kinds import MODELLED
from brcp.reading.numbers import Kind
from brcp.reports.document import Chart, Document
from brcp.reports.views import sensitivity_tables as views
from brcp.reports.views import solution as solution_views
from brcp.results.arguments import (
    HasItems,
    Numeric,
    Settings,
    Source,
    is_several,
    model_of,
    number,
    pairs,
    read,
    setting_text,
    text_of,
)
from brcp.results.result import Result

_STEP = Kind(Unit.RATE, Bounds(0, 1, open_low=True))


class Swing(NamedTuple):
    """An input moved `down` and `up`, and the figure at each."""

    path: str
    label: str
    value: float
    down: float
    up: float
    price_down: float
    price_up: float
    swing: float


@dataclass(frozen=True, repr=False, eq=False)
class Ranking(Result):
    """The `inputs` in order of their effect."""

    _tornado: analysis.Tornado

    @property
    def inputs(self) -> tuple[Swing, ...]:
        return tuple(
            Swing(figure.path, figure.label, figure.value, down, up, price_down, price_up, abs(price_up - price_down))
            for figure, down, up, price_down, price_up, _ in self._tornado.swings
        )

    @property
    def findings(self) -> tuple[Fault, ...]:
        return self._tornado.model.findings

    def to_dict(self) -> dict[str, Any]:
        return views.tornado_json(self._tornado)

    def _records(self) -> Any:
        return list(self.inputs)

    def _document(self) -> Document:
        return views.tornado_document(self._tornado)

    def _data_document(self) -> Document:
        return views.tornado_document(self._tornado, for_programs=True)

    def _chart(self) -> Chart:
        return views.tornado_chart(self._tornado)


@dataclass(frozen=True, repr=False, eq=False)
class Sweep(Result):
    """A figure at each point of a sweep.

    `price` is the figure at each point, and `values` each input there. The last input changes fastest.
    """

    _sweep: analysis.SweepGrid

    @property
    def values(self) -> dict[str, Array]:
        grids = np.meshgrid(*self._sweep.axes, indexing="ij")
        return {figure.path: grid.ravel() for figure, grid in zip(self._sweep.inputs, grids, strict=True)}

    @property
    def price(self) -> Array:
        return self._sweep.unrounded

    @property
    def rounded_price(self) -> Array:
        return self._sweep.rounded

    @property
    def findings(self) -> tuple[Fault, ...]:
        return (*self._sweep.model.findings, *self._sweep.findings)

    def to_dict(self) -> dict[str, Any]:
        return views.sweep_json(self._sweep)

    def _json(self) -> Iterable[bytes]:
        if self._sweep.model.headline.may_be_missing:
            return super()._json()
        return views.sweep_json_pieces(self._sweep)

    def _records(self) -> Any:
        return {**self.values, "price": self.price, "rounded_price": self.rounded_price}

    def _document(self) -> Document:
        return views.sweep_document(self._sweep)

    def _data_document(self) -> Document:
        return views.sweep_document(self._sweep, for_programs=True)

    def _chart(self) -> Chart:
        return views.sweep_chart(self._sweep)


@dataclass(frozen=True, repr=False, eq=False)
class Solution(Result):
    """The `value` of the input at `path`, and the `price` or other figure that it gives."""

    _solution: solving.SolvedInput

    @property
    def path(self) -> str:
        return self._solution.figure.path

    @property
    def value(self) -> float:
        return self._solution.value

    @property
    def price(self) -> float:
        return self._solution.unrounded

    @property
    def exact(self) -> bool:
        return self._solution.is_exact

    @property
    def findings(self) -> tuple[Fault, ...]:
        return self._solution.model.findings

    def to_dict(self) -> dict[str, Any]:
        return solution_views.solution_json(self._solution)

    def _records(self) -> Any:
        return [{key: getattr(self, key) for key in ("path", "value", "price", "exact")}]

    def _document(self) -> Document:
        return solution_views.solution_document(self._solution)

    def _data_document(self) -> Document:
        return solution_views.solution_document(self._solution, for_programs=True)


def variations(model: Model, vary: Settings) -> list[str]:
    """Turns `vary` into texts for --vary. An input's values may be such a text, or any list, range or array."""

    def spelt(path: str, values: object) -> str:
        return "; ".join(setting_text(model, path, value) for value in (values if is_several(values) else [values]))

    return pairs("--vary", vary, spelt)


@overload
def sensitivity(
    file: Source,
    vary: None = None,
    *,
    step: Numeric | None = None,
    figure: str | None = None,
    settings: Settings = None,
) -> Ranking: ...
@overload
def sensitivity(
    file: Source, vary: HasItems | Iterable[str], *, figure: str | None = None, settings: Settings = None
) -> Sweep: ...
@overload
def sensitivity(
    file: Source, vary: Settings, *, step: Numeric | None, figure: str | None = None, settings: Settings = None
) -> Ranking | Sweep: ...
def sensitivity(
    file: Source,
    vary: Settings = None,
    *,
    step: Numeric | None = None,
    figure: str | None = None,
    settings: Settings = None,
) -> Ranking | Sweep:
    """The inputs ranked by their effect, or with `vary` a sweep of one or two: {"annuity.years": [15, 30, 40]}."""
    model = model_of(file, settings, *MODELLED, figure=figure)
    varied = variations(model, vary)
    if varied and (len(varied) > 2 or step is not None):
        raise misuse("give --vary once or twice, and without --step.")
    if varied:
        return Sweep(analysis.sweep(model, varied))
    return Ranking(analysis.tornado(model, analysis.USUAL_STEP if step is None else number("--step", step, _STEP)))


def solve(
    file: Source, for_: str, target: Numeric, *, figure: str | None = None, settings: Settings = None
) -> Solution:
    """The value of the input `for_` that takes a figure to a target."""
    model = model_of(file, settings, *MODELLED, figure=figure)
    wanted = read("--target", model.read_like_headline, target, model.headline.unit is Unit.RATE)
    return Solution(solving.solve(model, text_of("--for", for_), wanted))
