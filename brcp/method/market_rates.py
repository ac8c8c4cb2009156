"""WACC parameters that a year's file takes from market data. The fitting happens before the graph."""

from collections.abc import Iterator
from contextlib import contextmanager

from brcp.assumptions.derivations import DebtData, RiskFreeData
from brcp.errors import InputError
from brcp.graph.figure import Figure, Origin
from brcp.graph.units import Unit
from brcp.market.risk_free import TERM_YEARS, risk_free_rate
from brcp.method.ledger import Ledger
from brcp.reading.dates import long_date
from brcp.reading.files import on_sheet
from brcp.reading.numbers import MARKET_RATE
from brcp.reading.tree import Node

_COST_OF_DEBT = "Ten-year cost of debt"


@contextmanager
def named_by(block: Node) -> Iterator[None]:
    """Adds the line that names a data file to that file's faults."""
    try:
        yield
    except InputError as error:
        raise InputError(
            (block.child("file") or block).fault("data-file", "this data file cannot be used:"), *error.faults
        ) from None


def rate_from_data(ledger: Ledger, data: RiskFreeData | DebtData, label: str, given: dict[str, Figure]) -> Figure:
    """The risk-free rate or the debt risk premium, as a fraction (v8 clause 4.2.6(g) to (i))."""
    path = data.node.path
    label = data.label or label
    if isinstance(data, RiskFreeData):
        with named_by(data.node):
            result = risk_free_rate(
                data.file, data.end, data.days, data.term.number if data.term else TERM_YEARS, data.sheet
            )
        ledger.files.append(result.file)
        ledger.add_data_findings(result.findings)
        source = f"Mean of {data.days} trading days to {long_date(result.days[-1].day)}{on_sheet(result.sheet)}"
        return _enter(ledger, data, result.rate, path, label, source)
    cost = ledger.read(data.cost_of_debt, _COST_OF_DEBT) if data.cost_of_debt else _fitted_cost(ledger, data)
    return (cost - given["risk_free_rate"]).named(path, label, Unit.RATE, ledger.cite("wacc"))


def _fitted_cost(ledger: Ledger, data: DebtData) -> Figure:
    from brcp.market.debt import Conventions, cost_of_debt

    assert data.file
    usual = Conventions()
    conventions = Conventions(
        min_years=data.min_years.number if data.min_years else usual.min_years,
        sigma=data.sigma.number if data.sigma else usual.sigma,
        extend=data.extend,
        positive=data.positive,
        annualise=data.annualise,
    )
    with named_by(data.node):
        result = cost_of_debt(data.file, data.end, data.days, conventions, data.sheet)
    ledger.files.append(result.sample.file)
    ledger.add_data_findings(result.sample.findings)
    source = f"Mean of three fits to {len(result.sample.bonds)} bonds, to {long_date(result.sample.days[-1])}"
    source += on_sheet(result.sample.sheet)
    return _enter(ledger, data, result.rate, f"{data.node.path}.cost_of_debt", _COST_OF_DEBT, source)


def _enter(ledger: Ledger, data: RiskFreeData | DebtData, rate: float, path: str, label: str, how: str) -> Figure:
    if not MARKET_RATE.bounds.allow(rate):
        raise InputError(
            data.node.fault(
                "implausible", f"the data give {rate:.2%}, which is too far out to be a market rate. Check the yields."
            )
        )
    ledger.kinds[path] = MARKET_RATE
    origin = Origin("data", path, ledger.files[-1].name, None, MARKET_RATE.bounds)
    source = f"{data.source}. {how}" if data.source else how
    return ledger.from_data(rate, path, label, Unit.RATE, source, origin)
