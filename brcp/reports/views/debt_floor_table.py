"""The price floor that would cover a determination's debt."""

from typing import Any

from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.pricing.debt_floor import DebtCover
from brcp.reports.document import Document, Row, Table, shown
from brcp.reports.views.footnotes import footnotes
from brcp.reports.views.input_changes import change_lines
from brcp.reports.views.standing import heading, identity, standing
from brcp.reports.wording import dollars, in_prose, percent


def debt_floor_document(calculation: Calculation, floor: DebtCover) -> Document:
    rows = [
        Row(
            price_floor.payment.label,
            [shown(price_floor.payment), shown(price_floor.price), shown(price_floor.share, 1)],
            price_floor.payment.name,
        )
        for price_floor in (floor.level_payments, floor.average_interest)
    ]
    rate, years = calculation.figures["wacc.return_on_debt"].value, calculation.peak.terms.annuity_years.value
    lead = [
        f"A floor of {percent(floor.level_payments.share.value, 1)} of the BRCP would cover the debt payments",
        (
            f"Debt of {dollars(floor.debt.value)}, repaid in equal payments over {in_prose(years, Unit.YEARS)} at "
            f"{percent(rate, 3)}."
        ),
        *change_lines(calculation),
        *standing(calculation),
    ]
    table = Table("debt_floor", "The floor that covers", ["Payment", "Floor", "Share of BRCP"], rows)
    return Document(heading(calculation), lead, [table], footnotes(calculation))


def floor_values(floor: DebtCover) -> dict[str, dict[str, float]]:
    """Each floor's payment, price and share, by its name."""
    floors = (floor.level_payments, floor.average_interest)
    return {
        price_floor.payment.name: {key: figure.value for key, figure in price_floor._asdict().items()}
        for price_floor in floors
    }


def debt_floor_json(calculation: Calculation, floor: DebtCover) -> dict[str, Any]:
    return {**identity(calculation), "brcp": calculation.price.value, "debt": floor.debt.value, **floor_values(floor)}
