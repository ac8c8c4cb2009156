"""A year's assumptions to its prices, as one graph with a name for every step."""

import math

from brcp.assumptions.loading import Assumptions
from brcp.assumptions.models import Rounding
from brcp.errors import bad_input
from brcp.figures.figure import Figure, rounded, walk
from brcp.figures.units import Unit
from brcp.method.calculation import Calculation
from brcp.method.escalation import PriceIndex
from brcp.method.ledger import CONVENTION, Ledger
from brcp.method.plant import price_plant
from brcp.method.review import review
from brcp.method.wacc import applied_wacc

USUAL_PRICE_STEP = 100
# Past this a double cannot hold whole dollars.
LARGEST_FIGURE = 1e15


def calculate(assumptions: Assumptions) -> Calculation:
    """The Peak and Flexible BRCPs, in $/MW/year (v8 clause 2.2.3)."""
    ledger, inputs = Ledger(assumptions), assumptions.inputs
    wacc = applied_wacc(ledger)
    indices = {name: PriceIndex(ledger, index) for name, index in inputs.indices.items()}
    peak = price_plant(ledger, inputs, wacc, indices, inputs.locations)
    flexible = price_plant(ledger, inputs.flexible, wacc, indices) if inputs.flexible else None

    if inputs.rounding and inputs.rounding.price:
        step = ledger.read(inputs.rounding.price, "Rounding of the price", yearly=True)
    else:
        step = ledger.default(Rounding, "rounding.price", USUAL_PRICE_STEP, "Rounding of the price", CONVENTION)
    has_two = ledger.procedure.has_flexible_price
    label = "Peak BRCP" if has_two else "BRCP"
    price = rounded(peak.steps.unrounded, step).named("brcp.peak", label, Unit.PER_MW_YEAR, CONVENTION)
    flexible_price = None
    if has_two:
        figure = rounded(flexible.steps.unrounded, step) if flexible else price
        flexible_price = figure.named("brcp.flexible", "Flexible BRCP", Unit.PER_MW_YEAR, ledger.cite("price"))

    plants = [plant for plant in (peak, flexible) if plant]
    roots = [price, flexible_price or price, *ledger.inputs.values()]
    for plant in plants:
        roots += [plant.margin_share, *(each for line in plant.lines.values() for each in (line.per_mw, line.share))]
        roots += [cost.escalation.factor for cost in plant.dated_costs if cost.escalation]
    figures = {figure.name: figure for figure in walk(roots) if figure.name}
    _refuse_overflow(figures, assumptions.files[0].name)
    review(ledger, plants, figures)
    return Calculation(
        assumptions,
        peak,
        flexible,
        price,
        flexible_price,
        figures,
        ledger.inputs,
        ledger.kinds,
        tuple(ledger.departures),
        tuple(dict.fromkeys(ledger.files)),
        tuple(dict.fromkeys(ledger.findings)),
    )


def _refuse_overflow(figures: dict[str, Figure], file: str) -> None:
    for figure in figures.values():
        if not abs(figure.value) < LARGEST_FIGURE:
            inputs = [each for each in walk([figure]) if each.origin and each.value]
            culprit = max(inputs, key=lambda each: abs(math.log10(abs(each.value))))
            assert culprit.origin
            message = f"{culprit.value:g} makes {figure.name} overflow: it is too large to calculate. Check its digits."
            raise bad_input(culprit.origin.file or file, "overflow", message, culprit.origin.line, culprit.path)
