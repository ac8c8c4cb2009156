"""The WACC's yearly parameters, from market data."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Any

from brcp.errors import Fault, warning_in
from brcp.market import risk_free
from brcp.market.window import WINDOW_DAYS
from brcp.modelling.plausibility import implausible_rate
from brcp.reading.dates import read_date
from brcp.reading.numbers import MARKET_RATE, RISK_FREE_RATE, SHORTEST_TERM, TERM, WINDOW_LENGTHS
from brcp.reports.document import Document
from brcp.reports.views import market_data_tables as views
from brcp.results.arguments import Name, Numeric, number, optional_text, path_of, read, whole_number
from brcp.results.result import Result

if TYPE_CHECKING:
    from brcp.market.debt import CostOfDebt


@dataclass(frozen=True, repr=False, eq=False)
class RiskFreeRate(Result):
    _result: risk_free.RiskFree

    @property
    def rate(self) -> float:
        return self._result.rate

    @property
    def findings(self) -> tuple[Fault, ...]:
        return tuple(self._result.findings)

    def to_dict(self) -> dict[str, Any]:
        return views.risk_free_json(self._result)

    def _records(self) -> Any:
        return [{"date": day.day, "yield": day.quoted, "annualised": day.annualised} for day in self._result.days]

    def _document(self) -> Document:
        return views.risk_free_document(self._result)


@dataclass(frozen=True, repr=False, eq=False)
class DebtPremium(Result):
    _cost: CostOfDebt
    risk_free_rate: float

    @property
    def premium(self) -> float:
        return self._cost.premium(self.risk_free_rate)

    @property
    def cost_of_debt(self) -> float:
        return self._cost.rate

    @property
    def findings(self) -> tuple[Fault, ...]:
        doubt = implausible_rate(self.risk_free_rate, RISK_FREE_RATE.plausible)
        return (*self._cost.sample.findings, *([warning_in("--risk-free", "implausible", doubt)] if doubt else []))

    def to_dict(self) -> dict[str, Any]:
        return views.debt_premium_json(self._cost, self.risk_free_rate)

    def _records(self) -> Any:
        return views.bond_rows(self._cost)

    def _document(self) -> Document:
        return views.debt_premium_document(self._cost, self.risk_free_rate)


def risk_free_rate(
    file: Name,
    end: date | str,
    *,
    days: Numeric = WINDOW_DAYS,
    term: Numeric = risk_free.TERM_YEARS,
    sheet: str | None = None,
) -> RiskFreeRate:
    """The risk-free rate from an RBA table of yields, over the trading days up to `end`."""
    window = read("--end", read_date, end), whole_number("--days", days, *WINDOW_LENGTHS)
    name = optional_text("--sheet", sheet)
    return RiskFreeRate(risk_free.risk_free_rate(path_of("file", file), *window, number("--term", term, TERM), name))


def debt_premium(
    file: Name,
    risk_free: Numeric,
    *,
    end: date | str | None = None,
    days: Numeric | None = None,
    min_years: Numeric | None = None,
    sigma: Numeric | None = None,
    no_extend: bool = False,
    no_positive: bool = False,
    no_annualise: bool = False,
    sheet: str | None = None,
) -> DebtPremium:
    """The debt risk premium from a sample of BBB bonds, over a risk-free rate."""
    from brcp.market.debt import Conventions, cost_of_debt

    rate = number("--risk-free", risk_free, MARKET_RATE)
    usual = Conventions()
    conventions = Conventions(
        min_years=usual.min_years if min_years is None else number("--min-years", min_years, SHORTEST_TERM),
        sigma=usual.sigma if sigma is None else number("--sigma", sigma, TERM),
        extend=not no_extend,
        positive=not no_positive,
        annualise=not no_annualise,
    )
    last_day = None if end is None else read("--end", read_date, end)
    length = None if days is None else whole_number("--days", days, *WINDOW_LENGTHS)
    name = optional_text("--sheet", sheet)
    return DebtPremium(cost_of_debt(path_of("file", file), last_day, length, conventions, name), rate)
