"""The result of comparing outlooks, or facilities."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from brcp.errors import Fault, note_in, warning_in
from brcp.modelling.model import Model, different_dates
from brcp.pricing.facility import FacilityModel
from brcp.pricing.market_model import MarketModel
from brcp.reports.document import Chart, Document
from brcp.reports.views import alternatives_tables as views
from brcp.results.outlooks import Facility, Forecast
from brcp.results.result import Result


@dataclass(frozen=True, repr=False, eq=False)
class Alternatives(Result):
    """Several outlooks, or several facilities. `cases` has the result of each, and `names` what each is called."""

    cases: tuple[Forecast | Facility, ...]

    @property
    def _models(self) -> list[MarketModel]:
        return [case._model for case in self.cases]

    @property
    def _facilities(self) -> list[FacilityModel]:
        return [model for model in self._models if isinstance(model, FacilityModel)]

    @property
    def names(self) -> list[str]:
        return views.names_of(self._models)

    @property
    def findings(self) -> tuple[Fault, ...]:
        file = self._models[-1].files[0].name
        own = []
        if dates := different_dates(self._models):
            own.append(warning_in(file, "dates-differ", dates))
        if sunk := views.sunk_capital_among(self._models):
            own.append(note_in(file, "sunk-capital", sunk))
        return (*(finding for case in self.cases for finding in case.findings), *own)

    def to_dict(self) -> dict[str, Any]:
        return views.alternatives_json(self._models)

    def _records(self) -> Any:
        return [
            {"case": name, **(record if isinstance(record, dict) else record._asdict())}
            for name, case in zip(self.names, self.cases, strict=True)
            for record in case._records()
        ]

    def _document(self) -> Document:
        return (
            views.facilities_document(self._facilities) if self._facilities else views.outlooks_document(self._models)
        )

    def _chart(self) -> Chart:
        return views.facilities_chart(self._facilities) if self._facilities else views.outlooks_chart(self._models)


def alternatives_of(models: Sequence[Model]) -> Alternatives:
    outlooks = [model for model in models if isinstance(model, MarketModel)]
    return Alternatives(
        tuple(Facility(outlook) if isinstance(outlook, FacilityModel) else Forecast(outlook) for outlook in outlooks)
    )
