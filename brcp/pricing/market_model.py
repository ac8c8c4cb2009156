"""What the models of an outlook and of a facility share: the market's years, and the benchmarks behind them."""

from collections.abc import Mapping
from dataclasses import dataclass

from brcp.assumptions.loading import Layer
from brcp.graph.figure import Figure
from brcp.method.calculation import Calculation
from brcp.modelling.inputs import Gathered, Inputs
from brcp.modelling.model import Model, named_figures
from brcp.modelling.plausibility import review_rates_and_quantities
from brcp.pricing.benchmarks import Benchmarks
from brcp.pricing.market_years import MarketYear
from brcp.pricing.outlook_file import OutlookFile
from brcp.pricing.trends import TrendedCost


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class MarketModel(Model):
    """A model that prices capacity over some years. `benchmarks` has each one that is used, with its first year."""

    file: OutlookFile
    years: list[MarketYear]
    benchmarks: dict[Calculation, int]
    costs: dict[str, TrendedCost]
    replaced: Mapping[Figure, Figure]

    @property
    def layers(self) -> list[Layer]:
        return [*super().layers, *(layer for benchmark in self.benchmarks for layer in benchmark.layers)]

    def why_unused(self, figure: Figure) -> str:
        if figure.traits.year and not figure.traits.used_for:
            return "A year's figures count only if the result covers that year."
        return super().why_unused(figure)

    def replaced_by(self, figure: Figure) -> Figure | None:
        return self.replaced.get(figure)

    @property
    def span(self) -> str:
        return f"{self.years[0].name} to {self.years[-1].name}"


class MarketFields(Gathered):
    """The fields that every such model fills in the same way."""

    figures: dict[str, Figure]
    rounded: dict[Figure, Figure]
    unused_inputs: dict[str, Figure]
    benchmarks: dict[Calculation, int]
    costs: dict[str, TrendedCost]
    departed: dict[Figure, float]
    tied: list[tuple[Figure, Figure]]
    replaced: dict[Figure, Figure]


def finished(
    inputs: Inputs, benchmarks: Benchmarks, years: list[MarketYear], other_roots: list[Figure]
) -> MarketFields:
    """The fields of a model, with just the inputs that its figures rest on, and warnings about its own values."""
    benchmarks.finish()
    roots = [
        figure for year in years for figure in (year.unrounded, year.peak.price, year.top_up, year.price_without_entry)
    ]
    figures = named_figures([*roots, *other_roots], inputs.layer.files[0].name)
    unused = {path: figure for path, figure in inputs.inputs.items() if figures.get(figure.name) is not figure}
    inputs.inputs = {path: figure for path, figure in inputs.inputs.items() if path not in unused}
    inputs.entries = {path: entry for path, entry in inputs.entries.items() if path in inputs.inputs}
    # A default is reviewed too, so that a calculator knows its range.
    review_rates_and_quantities(inputs, [inputs.inputs[path] for path in inputs.kinds if path in inputs.inputs])
    benchmarks.report_unused_changes(unused.values())
    return {
        **inputs.gathered(),
        "figures": figures,
        "rounded": {year.unrounded: year.peak.brcp for year in years if year.brcp_from == "benchmark"},
        "unused_inputs": unused,
        "benchmarks": benchmarks.used,
        "costs": benchmarks.costs,
        "departed": benchmarks.departed,
        "tied": benchmarks.tied,
        "replaced": benchmarks.replaced,
    }
