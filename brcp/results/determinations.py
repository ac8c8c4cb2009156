"""A determination, as the JSON names its parts."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from brcp.analysis import years
from brcp.assumptions.lookup import LATEST
from brcp.assumptions.year import Assumptions
from brcp.errors import Fault
from brcp.method.calculation import Calculation
from brcp.method.plant import PricedPlant
from brcp.reports.views.determination_json import determination_json
from brcp.results.arguments import Settings, Source, typed_model
from brcp.results.result import Result

if TYPE_CHECKING:
    from brcp.reports.document import Document


@dataclass(frozen=True)
class Prices:
    """In $/MW/year. `flexible` is None before v8, and `unrounded` is Peak."""

    peak: float
    flexible: float | None
    unrounded: float


@dataclass(frozen=True)
class Wacc:
    """The returns are None where the file gives only the nominal WACC."""

    applied: float
    nominal: float
    return_on_equity_pre_tax: float | None
    return_on_debt: float | None


@dataclass(frozen=True)
class Item:
    path: str
    label: str
    amount: float
    per_mw: float
    share: float


@dataclass(frozen=True)
class Capital:
    """In $, but `annualised` in $/year."""

    plant: float
    margin: float
    transmission: float
    fuel: float
    land: float
    financing: float
    total: float
    annualised: float
    items: tuple[Item, ...]


@dataclass(frozen=True)
class FixedOm:
    """In $/year, and $/MW/year."""

    total: float
    per_mw: float
    items: tuple[Item, ...]


@dataclass(frozen=True)
class Determination(Result):
    year: int
    capacity_year: str
    status: str
    procedure: str
    capacity_credits: float
    brcp: Prices
    wacc: Wacc
    capital: Capital
    fixed_om: FixedOm
    warnings: tuple[str, ...]
    assumptions: Assumptions

    if TYPE_CHECKING:
        # These are no fields, so that dataclasses.asdict and == see the result alone.
        _model: Calculation = field(init=False)
        _prior: Calculation | None = field(init=False)
        _section: str = field(init=False)

    @property
    def findings(self) -> tuple[Fault, ...]:
        return self._model.findings

    def to_dict(self) -> dict[str, Any]:
        return determination_json(self._model, self._prior, self._section)

    def _records(self) -> Any:
        return [vars(item) for item in (*self.capital.items, *self.fixed_om.items)]

    def _document(self) -> Document:
        from brcp.reports.views.determination import DOCUMENTS

        return DOCUMENTS[self._section](self._model, self._prior)


def calculation_of(source: Source, settings: Settings = None) -> Calculation:
    return typed_model(Calculation, source, settings, "year")


def load(year_or_path: Source = LATEST, settings: Settings = None) -> Assumptions:
    """A year's checked assumptions. `settings` changes inputs as --set does: {"annuity.years": 30}."""
    return calculation_of(year_or_path, settings).assumptions


def determine(assumptions: Source = LATEST, settings: Settings = None, *, no_prior: bool = False) -> Determination:
    """The Benchmark Reserve Capacity Price and its build-up, for a year's name, its path, or what `load` gave."""
    return stage("", assumptions, settings, no_prior)


def stage(section: str, source: Source, settings: Settings, no_prior: bool) -> Determination:
    """A determination that shows only its wacc, capital or fixed_om, or with no section all of it."""
    calculation = calculation_of(source, settings)
    return determination_of(*((calculation, None) if no_prior else years.with_prior(calculation)), section)


def determination_of(calculation: Calculation, prior: Calculation | None = None, section: str = "") -> Determination:
    peak, terms, steps = calculation.peak, calculation.peak.terms, calculation.peak.steps

    def value(name: str) -> float | None:
        return figure.value if (figure := calculation.figures.get(name)) else None

    result = Determination(
        year=calculation.year,
        capacity_year=calculation.capacity_year,
        status=calculation.status,
        procedure=calculation.assumptions.procedure.name,
        capacity_credits=terms.capacity_credits.value,
        brcp=Prices(peak=calculation.price.value, flexible=value("brcp.flexible"), unrounded=steps.unrounded.value),
        wacc=Wacc(
            applied=terms.wacc.value,
            nominal=calculation.figures["wacc.nominal"].value,
            return_on_equity_pre_tax=value("wacc.return_on_equity_pre_tax"),
            return_on_debt=value("wacc.return_on_debt"),
        ),
        capital=Capital(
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
        warnings=tuple(str(each) for each in calculation.findings if each.severity == "warning"),
        assumptions=calculation.assumptions,
    )
    vars(result).update(_model=calculation, _prior=prior, _section=section)
    return result


def _items(plant: PricedPlant, stage: str) -> tuple[Item, ...]:
    return tuple(
        Item(line.cost.path, line.cost.figure.label, line.cost.figure.value, line.per_mw.value, line.share.value)
        for line in plant.item_lines(stage)
    )
