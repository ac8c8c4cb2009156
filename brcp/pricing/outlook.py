"""An outlook's model: its years on the graph, and the transitional band as far as the file has its steps."""

from dataclasses import dataclass
from functools import cache
from itertools import takewhile

from brcp.assumptions.loading import Layer, checked_block, layers_of
from brcp.figures.figure import Figure
from brcp.modelling.inputs import Inputs
from brcp.modelling.model import Builder, Model, named_figures
from brcp.pricing.market_years import MarketYear, market_years, require_every_year
from brcp.pricing.outlook_file import OutlookFile, broken_year_rules
from brcp.pricing.record import RECORD
from brcp.pricing.transitional import Held, held_prices
from brcp.reading.composer import read_yaml


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Outlook(Model):
    """Its headline is the last year's Peak price."""

    file: OutlookFile
    years: list[MarketYear]
    band: list[Held]


def _outlook(layer: Layer) -> Outlook:
    file, ledger = checked_block(OutlookFile, layer, broken_year_rules), Inputs(layer)
    years, band = market_years(ledger, file), []
    if file.transitional:
        indexed = [years[0], *takewhile(lambda year: year.inputs.forecast_cpi, years[1:])]
        require_every_year(indexed)
        band = held_prices(ledger, file.transitional, indexed, "transitional", bool(file.transitional.lookback_from))
    figures = named_figures([*year_roots(years), *(held.price for held in band)], layer.files[0].name)
    return Outlook(
        **ledger.gathered(),
        builder=OUTLOOK,
        figures=figures,
        headline=years[-1].peak.price,
        file=file,
        years=years,
        band=band,
    )


OUTLOOK = Builder(OutlookFile, _outlook)


def year_roots(years: list[MarketYear]) -> list[Figure]:
    return [figure for year in years for figure in (year.peak.price, year.top_up)]


@cache
def record() -> Outlook:
    return _outlook(layers_of(read_yaml(RECORD), "outlook"))
