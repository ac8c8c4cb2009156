"""An outlook's model: its years on the graph, and the transitional band as far as the file has its steps."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from itertools import takewhile
from typing import Any

from brcp.assumptions.loading import Layer, checked_block, layers_of
from brcp.graph.figure import Figure
from brcp.method.calculation import Calculation
from brcp.modelling.inputs import Inputs
from brcp.modelling.model import Builder, Model, named_figures
from brcp.modelling.plausibility import review_rates_and_quantities
from brcp.pricing.benchmarks import Benchmarks
from brcp.pricing.market_years import MarketYear, market_years
from brcp.pricing.outlook_file import OutlookFile, broken_year_rules
from brcp.pricing.record import RECORD
from brcp.pricing.transitional import Held, held_prices
from brcp.pricing.trends import TrendedCost
from brcp.reading.composer import read_yaml


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Outlook(Model):
    """The model of an outlook.

    Its headline is the last year's Peak price. `benchmarks` has each one that is used, with its first year.
    """

    file: OutlookFile
    years: list[MarketYear]
    band: dict[int, Held]
    band_with_lookback: dict[int, Held]
    benchmarks: dict[Calculation, int]
    costs: dict[str, TrendedCost]
    replaced: Mapping[Figure, Figure]

    @property
    def layers(self) -> list[Layer]:
        return [*super().layers, *(layer for each in self.benchmarks for layer in each.layers)]

    def why_unused(self, figure: Figure) -> str:
        if figure.traits.year and not figure.traits.used_for:
            return "A year's figures count only if the result covers that year."
        return super().why_unused(figure)

    def replaced_by(self, figure: Figure) -> Figure | None:
        return self.replaced.get(figure)

    @property
    def span(self) -> str:
        return f"{self.years[0].name} to {self.years[-1].name}"


def _outlook(layer: Layer) -> Outlook:
    file = checked_block(OutlookFile, layer, broken_year_rules)
    inputs = Inputs(layer, OutlookFile)
    benchmarks = Benchmarks(inputs, file)
    years = market_years(inputs, file, benchmarks, own_credits={})
    band, band_with_lookback = {}, {}
    if file.own_band:
        indexed = [years[0], *takewhile(lambda year: year.inputs.forecast_cpi, years[1:])]
        band = held_prices(inputs, file.own_band, indexed, with_lookback=False)
        if file.own_band.lookback_from:
            band_with_lookback = held_prices(inputs, file.own_band, indexed, with_lookback=True)
    in_band = [figure for held in (*band.values(), *band_with_lookback.values()) for figure in held]
    by_year = {
        "Peak price": {year.name: year.peak.price for year in years},
        "BRCP": {year.name: year.peak.brcp for year in years},
        "Flexible top-up": {year.name: year.top_up for year in years if year.flexible},
    }
    return Outlook(
        **finished(inputs, benchmarks, years, in_band),
        results=[*(figure for year in years for figure in year.results), *in_band],
        builder=OUTLOOK,
        headline=years[-1].peak.price,
        by_year={label: figures for label, figures in by_year.items() if figures},
        file=file,
        years=years,
        band=band,
        band_with_lookback=band_with_lookback,
    )


OUTLOOK = Builder(OutlookFile, _outlook)


def finished(
    inputs: Inputs, benchmarks: Benchmarks, years: list[MarketYear], other_roots: list[Figure]
) -> dict[str, Any]:
    """The fields of a model, with just the inputs that its figures rest on, and warnings about its own values."""
    benchmarks.finish()
    roots = [
        figure for year in years for figure in (year.unrounded, year.peak.price, year.top_up, year.price_without_entry)
    ]
    figures = named_figures([*roots, *other_roots], inputs.layer.files[0].name)
    unused = {path: each for path, each in inputs.inputs.items() if figures.get(each.name) is not each}
    inputs.inputs = {path: each for path, each in inputs.inputs.items() if path not in unused}
    inputs.entries = {path: each for path, each in inputs.entries.items() if path in inputs.inputs}
    review_rates_and_quantities(inputs, [entry.figure for entry in inputs.entries.values()])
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


@cache
def record() -> Outlook:
    return _outlook(layers_of(read_yaml(RECORD), "outlook"))
