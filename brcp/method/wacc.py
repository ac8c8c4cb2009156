"""The weighted average cost of capital."""

from functools import reduce
from operator import mul

from brcp.assumptions.procedures import CONVENTION
from brcp.assumptions.year_file import Wacc
from brcp.graph.figure import Figure, constant, rounded
from brcp.graph.units import Unit
from brcp.method.ledger import Ledger
from brcp.reading.fields import Value

INFLATION_YEARS = 10
LABELS = {
    "risk_free_rate": "Risk-free rate",
    "equity_beta": "Equity beta",
    "market_risk_premium": "Market risk premium",
    "debt_risk_premium": "Debt risk premium",
    "debt_issuance_cost": "Debt issuance cost",
    "debt_share": "Debt share",
    "gamma": "Franking credit value (gamma)",
    "corporate_tax_rate": "Corporate tax rate",
}


def applied_wacc(ledger: Ledger) -> Figure:
    """The WACC that the price uses: nominal or real, and rounded if the file says so."""
    inputs = ledger.assumptions.inputs
    if inputs.wacc.real:
        real = ledger.read(inputs.wacc.real, "Real pre-tax WACC")
        nominal = (1 + real) * (1 + _expected_inflation(ledger, inputs.wacc)) - 1
        ledger.side_steps.append(nominal.named("wacc.nominal", "Nominal pre-tax WACC", Unit.RATE, ledger.cite("wacc")))
        wacc = real
    elif inputs.wacc.nominal:
        wacc = ledger.read(inputs.wacc.nominal, "Nominal pre-tax WACC")
    else:
        wacc = nominal_wacc(_parameters(ledger, inputs.wacc), ledger.cite("wacc"))
    if ledger.procedure.has_real_wacc and not inputs.wacc.real:
        real = (1 + wacc) / (1 + _expected_inflation(ledger, inputs.wacc)) - 1
        wacc = real.named("wacc.real", "Real pre-tax WACC", Unit.RATE, ledger.cite("wacc"))
    source = ledger.cite("wacc")
    if inputs.rounding and inputs.rounding.wacc:
        wacc = rounded(wacc, ledger.read(inputs.rounding.wacc, "Rounding of the WACC"))
        source = CONVENTION
    return wacc.named("wacc.applied", "WACC applied", Unit.RATE, source)


def nominal_wacc(given: dict[str, Figure], clause: str) -> Figure:
    """The pre-tax Officer WACC, as a fraction (v8 clause 4.2.6; v7 2.9.7)."""

    def rate(figure: Figure, key: str, label: str) -> Figure:
        return figure.named(f"wacc.{key}", label, Unit.RATE, clause)

    risk_free, debt_share = given["risk_free_rate"], given["debt_share"]
    equity = risk_free + given["equity_beta"] * given["market_risk_premium"]
    equity = rate(equity, "return_on_equity", "Return on equity after tax")
    pre_tax = equity / (1 - given["corporate_tax_rate"] * (1 - given["gamma"]))
    pre_tax = rate(pre_tax, "return_on_equity_pre_tax", "Pre-tax return on equity")
    debt = risk_free + given["debt_risk_premium"] + given["debt_issuance_cost"]
    debt = rate(debt, "return_on_debt", "Return on debt")
    return rate(pre_tax * (1 - debt_share) + debt * debt_share, "nominal", "Nominal pre-tax WACC")


def _parameters(ledger: Ledger, wacc: Wacc) -> dict[str, Figure]:
    given: dict[str, Figure] = {}
    for key, label in LABELS.items():
        written = getattr(wacc, key)
        if written is None or isinstance(written, Value):
            given[key] = ledger.parameter(wacc, f"wacc.{key}", label, "wacc_parameters")
        else:
            from brcp.method.market_rates import rate_from_data

            given[key] = rate_from_data(ledger, written, label, given)
    return given


def _expected_inflation(ledger: Ledger, wacc: Wacc) -> Figure:
    """The geometric mean of ten years' inflation, as a fraction (v5-draft clause 1.13.7(k))."""
    if wacc.expected_inflation:
        return ledger.read(wacc.expected_inflation, "Expected inflation")
    forecasts = wacc.inflation_forecasts or []
    growth = [1 + ledger.read(rate, f"Inflation in year {year}") for year, rate in enumerate(forecasts, 1)]
    if len(forecasts) < INFLATION_YEARS:
        long_run = ledger.parameter(wacc, "wacc.long_run_inflation", "Long-run inflation", "long_run_inflation")
        growth.append((1 + long_run) ** (INFLATION_YEARS - len(forecasts)))
    mean = reduce(mul, growth) ** (constant(1) / INFLATION_YEARS) - 1
    return mean.named("wacc.expected_inflation", "Expected inflation", Unit.RATE, ledger.cite("inflation"))
