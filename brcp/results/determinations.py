"""The result of a determination, whose parts have the same names as in the JSON."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

from brcp.analysis import years
from brcp.assumptions.lookup import LATEST
from brcp.assumptions.year import Assumptions
from brcp.errors import Fault
from brcp.method.calculation import Calculation
from brcp.method.plant import PricedPlant
from brcp.pricing.record import record_of
from brcp.reports.document import Document
from brcp.reports.views.determination_json import determination_json
from brcp.results.arguments import Settings, Source, calculation_of
from brcp.results.result import Result


@dataclass(frozen=True)
class BenchmarkPrices:
    """The BRCPs, in $/MW/year. `flexible` is None before v8, and `unrounded` is the Peak one."""

    peak: float
    flexible: float | None
    unrounded: float


@dataclass(frozen=True)
class WaccRates:
    """The WACC and its returns, as fractions. The returns are None where the file gives only the nominal WACC."""

    applied: float
    nominal: float
    return_on_equity_pre_tax: float | None
    return_on_debt: float | None


@dataclass(frozen=True)
class CostItem:
    path: str
    label: str
    amount: float
    per_mw: float
    share: float


@dataclass(frozen=True)
class CapitalTotals:
    """The capital costs in $, with `annualised` in $/year."""

    plant: float
    margin: float
    transmission: float
    fuel: float
    land: float
    financing: float
    total: float
    annualised: float
    items: tuple[CostItem, ...]


@dataclass(frozen=True)
class FixedOm:
    """Fixed O&M in $/year, and in $/MW/year."""

    total: float
    per_mw: float
    items: tuple[CostItem, ...]


@dataclass(frozen=True)
class Record:
    """The BRCP and the price that was paid, in $/MW/year, and the target and the credits, in MW."""

    brcp: float
    price: float
    rct: float
    credits: float


@dataclass(frozen=True)
class Determination(Result):
    """A year's price and its build-up. `record` has the figures on record for its capacity year, if there are any."""

    year: int
    capacity_year: str
    status: str
    procedure: str
    capacity_credits: float
    brcp: BenchmarkPrices
    wacc: WaccRates
    capital: CapitalTotals
    fixed_om: FixedOm
    warnings: tuple[str, ...]
    assumptions: Assumptions = field(compare=False)
    record: Record | None
    _model: Calculation = field(repr=False, compare=False)
    _prior: Calculation | None = field(repr=False, compare=False)
    _section: str = field(default="", repr=False)  # wacc, capital or fixed_om, for a command that shows only that

    @property
    def findings(self) -> tuple[Fault, ...]:
        return self._model.findings

    def to_dict(self) -> dict[str, Any]:
        return determination_json(self._model, self._prior, self._section)

    def _only(self, section: str) -> Determination:
        """The same determination, showing only its wacc, capital or fixed_om."""
        return replace(self, _section=section)

    def _records(self) -> Any:
        return [item for key in ("capital", "fixed_om") for item in self.to_dict().get(key, {}).get("items", [])]

    def _document(self) -> Document:
        from brcp.reports.views.determination_tables import DOCUMENTS  # JSON needs none of the tables

        return DOCUMENTS[self._section](self._model, self._prior)


def determine(assumptions: Source = LATEST, settings: Settings = None, *, no_prior: bool = False) -> Determination:
    """The Benchmark Reserve Capacity Price and its build-up, for a year's name, its path, or what `load` gave."""
    calculation = calculation_of(assumptions, settings)
    return determination_of(calculation) if no_prior else determination_of(*years.with_prior(calculation))


def determination_of(calculation: Calculation, prior: Calculation | None = None) -> Determination:
    peak = calculation.peak
    terms = calculation.peak.terms
    steps = calculation.peak.steps

    def value(name: str) -> float | None:
        return figure.value if (figure := calculation.figures.get(name)) else None

    recorded = record_of(calculation)
    return Determination(
        year=calculation.year,
        capacity_year=calculation.capacity_year,
        status=calculation.status,
        procedure=calculation.assumptions.procedure.name,
        capacity_credits=terms.capacity_credits.value,
        brcp=BenchmarkPrices(
            peak=calculation.price.value, flexible=value("brcp.flexible"), unrounded=steps.unrounded.value
        ),
        wacc=WaccRates(
            applied=terms.wacc.value,
            nominal=calculation.figures["wacc.nominal"].value,
            return_on_equity_pre_tax=value("wacc.return_on_equity_pre_tax"),
            return_on_debt=value("wacc.return_on_debt"),
        ),
        capital=CapitalTotals(
            plant=terms.plant.value,
            margin=terms.margin.value,
            transmission=terms.transmission.value,
            fuel=terms.fuel.value,
            land=terms.land.value,
            financing=steps.financing.value,
            total=steps.capital.value,
            annualised=steps.annualised.value,
            items=_items(peak, "capital"),
        ),
        fixed_om=FixedOm(
            total=terms.fixed_om.value, per_mw=peak.lines["fixed_om"].per_mw.value, items=_items(peak, "fixed_om")
        ),
        warnings=tuple(str(finding) for finding in calculation.findings if finding.severity == "warning"),
        assumptions=calculation.assumptions,
        record=Record(recorded.brcp, recorded.price, recorded.rct, recorded.credits) if recorded else None,
        _model=calculation,
        _prior=prior,
    )


def _items(plant: PricedPlant, stage: str) -> tuple[CostItem, ...]:
    return tuple(
        CostItem(line.cost.path, line.cost.figure.label, line.cost.figure.value, line.per_mw.value, line.share.value)
        for line in plant.item_lines(stage)
    )
