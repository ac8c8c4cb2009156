"""The years on record, the years ahead, and what a facility earns in them."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from brcp.assumptions.lookup import DEFAULT_OUTLOOK
from brcp.errors import Fault, misuse
from brcp.pricing import history as replay
from brcp.pricing.curves import find_curve
from brcp.pricing.facility import FacilityModel
from brcp.pricing.market_model import MarketModel
from brcp.pricing.outlook import Outlook, record
from brcp.reports.document import Chart, Document
from brcp.reports.views import facility_tables as facility_views
from brcp.reports.views import forecast as forecast_views
from brcp.reports.views import history_tables as history_views
from brcp.reports.views.investment_tables import InvestmentSummary, investment_summary
from brcp.results.arguments import Name, Settings, Source, read, typed_model
from brcp.results.result import ModelResult, Result


class HistoryYear(NamedTuple):
    """One year of the history.

    Prices are in $/MW/year, and the target and credits in MW. `computed_price` is on any replayed curve.
    """

    capacity_year: str
    brcp: float
    rct: float
    credits: float
    price_in_force: float
    computed_price: float
    published_price: float | None


@dataclass(frozen=True, repr=False, eq=False)
class History(Result):
    _history: replay.PricedHistory
    _file: str | None

    @property
    def years(self) -> tuple[HistoryYear, ...]:
        return tuple(
            HistoryYear(
                capacity_year=market.name,
                brcp=in_force.brcp,
                rct=in_force.rct,
                credits=in_force.credits,
                price_in_force=in_force.price,
                computed_price=computed.price,
                published_price=market.inputs.published_price.number if market.inputs.published_price else None,
            )
            for market, in_force, computed, *_ in self._history.years
        )

    @property
    def findings(self) -> tuple[Fault, ...]:
        return self._history.outlook.findings

    def to_dict(self) -> dict[str, Any]:
        return history_views.history_json(self._history)

    def _records(self) -> Any:
        return [*map(history_views.year_row, self._history.years)]

    def _document(self) -> Document:
        return history_views.history_document(self._history, self._file)

    def _chart(self) -> Chart:
        return history_views.history_chart(self._history)


@dataclass(frozen=True, repr=False, eq=False)
class Forecast(ModelResult):
    _model: MarketModel

    @property
    def years(self) -> tuple[forecast_views.ForecastYear, ...]:
        return tuple(map(forecast_views.forecast_year, self._model.years))

    def to_dict(self) -> dict[str, Any]:
        return forecast_views.forecast_json(self._model)

    def _records(self) -> Any:
        return list(self.years)

    def _document(self) -> Document:
        return forecast_views.forecast_document(self._model)

    def _chart(self) -> Chart:
        return forecast_views.forecast_chart(self._model)


@dataclass(frozen=True, repr=False, eq=False)
class Facility(ModelResult):
    """What a facility earns, and what it is worth. `best` names the open arrangement that is worth most."""

    _model: FacilityModel

    @property
    def arrangements(self) -> tuple[facility_views.Arranged, ...]:
        return facility_views.arranged(self._model)

    @property
    def first_year(self) -> str:
        return self._model.life[0].name

    @property
    def last_year(self) -> str:
        return self._model.life[-1].name

    @property
    def investment(self) -> InvestmentSummary | None:
        """Its value as an investment, on the best open arrangement, if it gives its costs."""
        return investment_summary(self._model.investment) if self._model.investment else None

    @property
    def best(self) -> str:
        return self._model.best.key

    def to_dict(self) -> dict[str, Any]:
        return facility_views.facility_json(self._model)

    def _records(self) -> Any:
        return [
            {"arrangement": arrangement.name, "available": arrangement.available, **year._asdict()}
            for arrangement in self.arrangements
            for year in arrangement.years
        ]

    def _document(self) -> Document:
        return facility_views.facility_document(self._model)

    def _data_document(self) -> Document:
        return facility_views.facility_document(self._model, for_programs=True)

    def _chart(self) -> Chart:
        return facility_views.facility_chart(self._model)


def history(file: Source | None = None, *, curve: Name | None = None, settings: Settings = None) -> History:
    """The published prices beside the recomputed ones, or your own years, perhaps replayed on another curve."""
    if file is None and settings is not None:
        raise misuse("the record cannot be changed. Name a file for the settings to change.")
    outlook = record() if file is None else typed_model(Outlook, file, settings, "outlook")
    replayed = None if curve is None else read("--curve", find_curve, curve)
    return History(replay.history(outlook, replayed), None if file is None else outlook.files[0].name)


def forecast(file: Source = DEFAULT_OUTLOOK, *, settings: Settings = None) -> Forecast:
    """The BRCP and the price paid in each year of an outlook. With no file it is the shipped outlook with entry."""
    return Forecast(typed_model(MarketModel, file, settings, "outlook", "facility"))


def facility(file: Source, *, settings: Settings = None) -> Facility:
    """One facility's price and revenue by year, under each arrangement."""
    return Facility(typed_model(FacilityModel, file, settings, "facility"))
