"""An outlook's model: its years on the graph, and the transitional band as far as the file has its steps."""

from dataclasses import dataclass
from functools import cache
from itertools import takewhile

from brcp.assumptions.loading import Layer, checked_block, layers_of
from brcp.modelling.inputs import Inputs
from brcp.modelling.model import Builder
from brcp.pricing.benchmarks import Benchmarks
from brcp.pricing.market_model import MarketModel, finished
from brcp.pricing.market_years import market_years
from brcp.pricing.outlook_file import OutlookFile, broken_year_rules
from brcp.pricing.record import RECORD
from brcp.pricing.transitional import Held, held_prices
from brcp.reading.composer import read_yaml


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Outlook(MarketModel):
    """The model of an outlook. Its headline is the last year's Peak price."""

    band: dict[int, Held]
    band_with_lookback: dict[int, Held]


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


@cache
def record() -> Outlook:
    return _outlook(layers_of(read_yaml(RECORD), "outlook"))
