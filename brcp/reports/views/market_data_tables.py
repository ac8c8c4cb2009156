"""The risk-free rate and the debt risk premium, with their working."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from brcp.graph.units import Unit
from brcp.market.risk_free import RiskFree
from brcp.reading.dates import long_date, short_date
from brcp.reading.files import SourceFile, on_sheet
from brcp.reports.document import Cell, Document, Number, Row, Table
from brcp.reports.wording import percent

if TYPE_CHECKING:
    from brcp.market.debt import CostOfDebt

_METHODS = {
    "gaussian_kernel": "Gaussian kernel",
    "nelson_siegel": "Nelson-Siegel",
    "nelson_siegel_svensson": "Nelson-Siegel-Svensson",
}


def _rate(value: float, digits: int = 4) -> Number:
    return Number(value, Unit.RATE, digits)


def _file_json(file: SourceFile, sheet: str) -> dict[str, Any]:
    return {"file": file.name, "sheet": sheet or None, "files": [{"name": file.path.name, "sha256": file.sha256}]}


def risk_free_document(result: RiskFree) -> Document:
    days = result.days
    columns = ["Yield", "Annualised"]
    bonds = {quote.bond: quote.maturity for day in days for quote in day.bonds}
    rows = []
    for day in days:
        straddling: list[Cell] = [cell for quote in day.bonds for cell in (quote.maturity, _rate(quote.rate, 3))]
        rows.append(
            Row(short_date(day.day), [*straddling, _rate(day.quoted), _rate(day.annualised)], day.day.isoformat())
        )
    before = ["Shorter bond", "Shorter yield", "Longer bond", "Longer yield"] if bonds else []
    rows.append(Row("Mean", [*[""] * (len(before) + 1), _rate(result.rate)], "mean", "total"))
    note = "Yields are half-yearly, so each is annualised as (1 + y/2)^2 - 1."
    tables = [Table("days", "Each trading day", before + columns, rows, [note], "Date")]
    if bonds:
        tables.append(
            Table("bonds", "Bonds used", ["Matures"], [Row(name, [day], name) for name, day in bonds.items()])
        )
    lead = [
        f"{percent(result.rate, 4)} for {result.term:g} years",
        f"The mean of {len(days)} trading days, {long_date(days[0].day)} to {long_date(days[-1].day)}.",
    ]
    return Document(
        "Risk-free rate", lead, tables, [f"Data: {result.file.name}{on_sheet(result.sheet)} ({result.series})"]
    )


def risk_free_json(result: RiskFree) -> dict[str, Any]:
    return {
        "rate": result.rate,
        "days": len(result.days),
        "start": result.days[0].day.isoformat(),
        "end": result.days[-1].day.isoformat(),
        "term": result.term,
        "series": result.series,
        "yields": [
            {
                "date": day.day.isoformat(),
                "yield": day.quoted,
                "annualised": day.annualised,
                "bonds": [
                    {"bond": quote.bond, "maturity": quote.maturity.isoformat(), "yield": quote.rate}
                    for quote in day.bonds
                ],
            }
            for day in result.days
        ],
        **_file_json(result.file, result.sheet),
    }


def debt_premium_document(cost: CostOfDebt, risk_free: float) -> Document:
    sample = cost.sample
    fits = [
        Row(_METHODS[fit.method], [_rate(fit.ten_year), Number(fit.error * 10_000, Unit.BASIS_POINTS, 1)], fit.method)
        for fit in cost.fits
    ]
    steps = [
        Row("Mean of the three fits", [_rate(cost.quoted)], "quoted"),
        Row(
            "Cost of debt, annualised" if cost.conventions.annualise else "Cost of debt",
            [_rate(cost.rate)],
            "cost_of_debt",
        ),
        Row("Less the risk-free rate", [_rate(risk_free)], "risk_free_rate"),
        Row("Debt risk premium", [_rate(cost.premium(risk_free))], "premium", "total"),
    ]
    note = "The fit error is the root mean square of a curve's misses."
    tables = [
        Table("fits", "The three fits", ["At ten years", "Fit error"], fits, [note]),
        Table("premium", "The premium", ["Rate"], steps),
    ]
    if sample.left_out:
        rows = [Row(name, [reason], name) for name, reason in sample.left_out.items()]
        tables.append(Table("left_out", "Bonds left out", ["Reason"], rows, corner="Bond"))
    lead = [
        f"{percent(cost.premium(risk_free), 4)} over a risk-free rate of {percent(risk_free, 4)}",
        (
            f"From {len(sample.bonds)} bonds over {len(sample.days)} trading days, "
            f"{long_date(sample.days[0])} to {long_date(sample.days[-1])}."
        ),
    ]
    caution = "The fits' settings are conventions of brcp. They have not been checked against the ERA's bond sample."
    return Document("Debt risk premium", lead, tables, [caution, f"Data: {sample.file.name}{on_sheet(sample.sheet)}"])


def bond_rows(cost: CostOfDebt) -> list[dict[str, Any]]:
    return [
        {"bond": bond.name, "tenor": bond.tenor, "yield": bond.rate, "amount": bond.amount, "days": bond.days}
        for bond in cost.sample.bonds
    ]


def debt_premium_json(cost: CostOfDebt, risk_free: float) -> dict[str, Any]:
    sample = cost.sample
    return {
        "premium": cost.premium(risk_free),
        "cost_of_debt": cost.rate,
        "risk_free_rate": risk_free,
        "methods": {
            fit.method: {"ten_year": fit.ten_year, "error": fit.error, "parameters": fit.parameters}
            for fit in cost.fits
        },
        "days": len(sample.days),
        "start": sample.days[0].isoformat(),
        "end": sample.days[-1].isoformat(),
        "conventions": cost.conventions._asdict(),
        "bonds": bond_rows(cost),
        "left_out": [{"bond": name, "reason": reason} for name, reason in sample.left_out.items()],
        **_file_json(sample.file, sample.sheet),
    }
