"""The price floor that would cover a determination's debt (2024 review, section 2.3.4)."""

from typing import NamedTuple

from brcp.errors import InputError
from brcp.graph.figure import Figure, if_zero
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.method.formulas import annuity_factor


class Floor(NamedTuple):
    """A yearly payment in $, per MW of credits, and as a share of the BRCP."""

    payment: Figure
    price: Figure
    share: Figure


class DebtCover(NamedTuple):
    debt: Figure
    level_payments: Floor
    average_interest: Floor


def debt_floor(calculation: Calculation) -> DebtCover:
    """Level payments on the debt share of capital at the return on debt, and their average interest."""
    figures = calculation.figures
    terms = calculation.peak.terms
    if "wacc.return_on_debt" not in figures:
        message = "gives no return on debt or debt share. Give the WACC's parameters in place of nominal."
        raise InputError(calculation.assumptions.inputs.wacc.node.fault("missing-key", message))
    debt = (calculation.peak.steps.capital * figures["wacc.debt_share"]).named("debt", "Debt", Unit.DOLLARS)
    payment = debt / annuity_factor(figures["wacc.return_on_debt"], terms.annuity_years)

    def floor(yearly: Figure, name: str, label: str) -> Floor:
        yearly = yearly.named(name, label, Unit.PER_YEAR)
        price = (yearly / terms.capacity_credits).named(f"{name}.price", label, Unit.PER_MW_YEAR)
        share = if_zero(calculation.price, 0, price / calculation.price)
        return Floor(yearly, price, share.named(f"{name}.share", label, Unit.RATE))

    return DebtCover(
        debt,
        floor(payment, "level_payments", "Principal and interest"),
        floor(payment - debt / terms.annuity_years, "average_interest", "Average interest alone"),
    )
