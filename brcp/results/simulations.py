"""The spread of a figure when inputs are uncertain."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from brcp.analysis import simulation as analysis
from brcp.analysis.spread import Spread
from brcp.errors import Fault, misuse
from brcp.graph.units import Unit
from brcp.reading.kinds import MODELLED
from brcp.reports.document import Chart, Document
from brcp.reports.views import simulation_tables as views
from brcp.results.arguments import (
    Numeric,
    Settings,
    Source,
    model_of,
    optional_text,
    pairs,
    read,
    text_of,
    whole_number,
)
from brcp.results.result import Result, data_frame

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, repr=False, eq=False)
class Simulation(Result):
    """The figure over all the draws. `years` is for an outlook's Peak price, and `arrangements` for a facility."""

    _simulation: analysis.SimulationRun

    @property
    def mean(self) -> float:
        return self._simulation.spread.mean

    @property
    def std(self) -> float:
        return self._simulation.spread.std

    @property
    def percentiles(self) -> dict[str, float]:
        return {f"p{rank}": value for rank, value in self._simulation.spread.percentiles.items()}

    @property
    def chance_above(self) -> float | None:
        return self._simulation.spread.chance_above

    @property
    def chance_negative(self) -> float | None:
        """The chance that a facility's net present value is negative, if it has one."""
        return self._simulation.chance_negative

    @property
    def variance_shares(self) -> dict[str, float]:
        return self._simulation.variance_shares

    @property
    def capacity_price(self) -> Spread | None:
        return self._simulation.capacity_price

    @property
    def years(self) -> dict[str, Spread]:
        return next(iter(self._simulation.by_year.values()), {})

    @property
    def arrangements(self) -> dict[str, Spread]:
        return {outcome.choice.key: outcome.spread for outcome in self._simulation.outcomes}

    @property
    def arrangement(self) -> str | None:
        """The arrangement that a facility takes in all the draws where it is open."""
        return self._simulation.choice.key if self._simulation.choice else None

    @property
    def chance_beats_floating(self) -> dict[str, float]:
        return {outcome.choice.key: outcome.chance_better for outcome in self._simulation.outcomes[1:]}

    @property
    def findings(self) -> tuple[Fault, ...]:
        return (*self._simulation.model.findings, *self._simulation.findings)

    def draws_frame(self) -> "pandas.DataFrame":
        """A row for each draw, with each uncertain input under its path and the result under its name."""
        return data_frame(analysis.every_draw(self._simulation))

    def to_dict(self) -> dict[str, Any]:
        return views.simulation_json(self._simulation)

    def _records(self) -> Any:
        own = {self._simulation.model.headline.name: self._simulation.spread, "capacity_price": self.capacity_price}
        return [
            {
                "name": name,
                "mean": spread.mean,
                "std": spread.std,
                **{f"p{rank}": value for rank, value in spread.percentiles.items()},
            }
            for name, spread in (self.years or self.arrangements or own).items()
            if spread
        ]

    def _document(self) -> Document:
        return views.simulation_document(self._simulation)

    def _chart(self) -> Chart:
        return views.simulation_chart(self._simulation)


def simulate(
    file: Source,
    vary: Settings = None,
    *,
    correlate: Settings = None,
    figure: str | None = None,
    draws: Numeric = analysis.USUAL_DRAWS,
    seed: Numeric = 1,
    above: Numeric | None = None,
    rct: Numeric | None = None,
    credits: Numeric | None = None,
    curve: str | None = None,
    settings: Settings = None,
    progress: Callable[[int, int], None] | None = None,
) -> Simulation:
    """The spread of a figure. `vary` is as {"plant.*": "normal(0%, 5%)"}, and `correlate` as {"plant.*": 0.6}.

    `progress` is called with the number of draws that are done, and the total.
    """
    if (rct is None) != (credits is None) or (curve is not None and rct is None):
        raise misuse("--rct and --credits go together, and --curve needs both.")
    count, start = whole_number("--draws", draws, 1, analysis.MOST_DRAWS), whole_number("--seed", seed, 0, 2**53)
    model = model_of(file, settings, *MODELLED, figure=figure)
    limit = (
        None if above is None else read("--above", model.read_like_headline, above, model.headline.unit is Unit.RATE)
    )
    market = None
    if rct is not None:
        chosen = optional_text("--curve", curve)
        market = analysis.market_of(model, text_of("--rct", rct), text_of("--credits", credits), chosen)
    varied, groups = pairs("--vary", vary, text_of), pairs("--correlate", correlate, text_of)
    return Simulation(
        analysis.simulate(
            model, varied, count, start, limit, market, lambda done: progress and progress(done, count), groups
        )
    )
