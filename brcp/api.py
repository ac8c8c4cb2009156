"""The Python interface: the functions that the commands call, with their warnings sent through `warnings`."""

import warnings
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any, TypeVar, cast

from brcp.assumptions.lookup import LATEST
from brcp.assumptions.year import Assumptions as Assumptions
from brcp.errors import Fault, InputWarning
from brcp.results import (
    comparisons,
    determinations,
    explanations,
    handovers,
    imports,
    many_cases,
    market_data,
    outlooks,
    prices,
    sensitivities,
    simulations,
    validations,
)
from brcp.results.alternatives import Alternatives as Alternatives
from brcp.results.arguments import Settings, Source, calculation_of
from brcp.results.comparisons import Comparison as Comparison
from brcp.results.comparisons import Submission as Submission
from brcp.results.determinations import Determination as Determination
from brcp.results.explanations import Explanation as Explanation
from brcp.results.explanations import Figures as Figures
from brcp.results.handovers import Written as Written
from brcp.results.imports import Imported as Imported
from brcp.results.many_cases import Cases as Cases
from brcp.results.market_data import DebtPremium as DebtPremium
from brcp.results.market_data import RiskFreeRate as RiskFreeRate
from brcp.results.outlooks import Facility as Facility
from brcp.results.outlooks import Forecast as Forecast
from brcp.results.outlooks import History as History
from brcp.results.prices import CapacityPrice as CapacityPrice
from brcp.results.prices import CurvePrices as CurvePrices
from brcp.results.prices import DebtFloor as DebtFloor
from brcp.results.result import Result as Result
from brcp.results.sensitivities import Ranking as Ranking
from brcp.results.sensitivities import Solution as Solution
from brcp.results.sensitivities import Sweep as Sweep
from brcp.results.simulations import Simulation as Simulation
from brcp.results.validations import Validation as Validation

F = TypeVar("F", bound=Callable[..., Any])

# Two options have names that Python keeps for itself. They may still be passed by them, as in **{"for": ...}.
_OPTION_NAMES = {"set": "settings", "for": "for_"}


def _warn_of(findings: Iterable[Fault]) -> None:
    for finding in dict.fromkeys(findings):
        if finding.severity == "warning":
            warnings.warn(InputWarning(finding), stacklevel=3)


def _public(function: F) -> F:
    @wraps(function)
    def called(*arguments: Any, **keywords: Any) -> Any:
        result = function(*arguments, **{_OPTION_NAMES.get(key, key): value for key, value in keywords.items()})
        _warn_of(result.findings)
        return result

    called.__module__ = __name__  # pickle finds a function by its module and its name
    return cast("F", called)


def load(year_or_path: Source = LATEST, settings: Settings = None, *, set: Settings = None) -> Assumptions:
    """A year's checked assumptions. `settings` changes inputs as --set does: {"annuity.years": 30}."""
    calculation = calculation_of(year_or_path, set if settings is None else settings)
    _warn_of(calculation.findings)
    return calculation.assumptions


determine = _public(determinations.determine)
compare = _public(comparisons.compare)
explain = _public(explanations.explain)
figures = _public(explanations.figures)
sensitivity = _public(sensitivities.sensitivity)
solve = _public(sensitivities.solve)
simulate = _public(simulations.simulate)
history = _public(outlooks.history)
forecast = _public(outlooks.forecast)
facility = _public(outlooks.facility)
capacity_price = _public(prices.capacity_price)
curve = _public(prices.curve)
debt_floor = _public(prices.debt_floor)
risk_free_rate = _public(market_data.risk_free_rate)
debt_premium = _public(market_data.debt_premium)
validate = _public(validations.validate)
report = _public(handovers.report)
calculator = _public(handovers.calculator)
cases = _public(many_cases.cases)
import_scenario = _public(imports.import_scenario)
