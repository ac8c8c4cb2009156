"""A year's assumptions to its prices, as one graph with a name for every step."""

import math

from brcp.assumptions.loading import Assumptions, check
from brcp.assumptions.procedures import CONVENTION
from brcp.assumptions.year_file import Rounding
from brcp.errors import InputError, bad_input
from brcp.figures.figure import Figure, rounded, walk
from brcp.figures.units import Unit
from brcp.method.calculation import Calculation
from brcp.method.departures import find_departures
from brcp.method.escalation import PriceIndex
from brcp.method.ledger import Ledger
from brcp.method.plant import price_plant
from brcp.method.review import review
from brcp.method.slips import with_slips
from brcp.method.unit_costs import basis_finding
from brcp.method.wacc import applied_wacc

USUAL_PRICE_STEP = 100
# Past this a double cannot hold whole dollars.
LARGEST_FIGURE = 1e15


def calculate(assumptions: Assumptions, base: Calculation | None = None) -> Calculation:
    """The determination with all its findings. `base` is that of the layer beneath, if it is at hand."""
    layer = assumptions.layer
    before = base.findings if base else ()
    if layer.beneath and not base:
        try:
            base = calculate(check(layer.beneath))
            before = base.findings
        except InputError as error:
            before = error.faults  # the layer may be there to fill in its blanks
    ledger = Ledger(assumptions)
    try:
        calculation = _priced(ledger)
    except InputError as error:
        raise InputError(*layer.blamed(error.faults, before)) from None
    findings = with_slips(calculation, base) if base else list(calculation.findings)
    findings = layer.blamed(findings, before) if base else findings
    if ledger.assumed_bases:
        other = _priced(Ledger(assumptions, takes_other_basis=True))
        findings.append(basis_finding(ledger, other.price, other.flexible_price))
    return calculation._replace(findings=tuple(dict.fromkeys(findings)))


def _priced(ledger: Ledger) -> Calculation:
    """The Peak and Flexible BRCPs, in $/MW/year (v8 clause 2.2.3)."""
    assumptions = ledger.assumptions
    inputs = assumptions.inputs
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
        roots += [plant.margin_share, *(each for line in plant.lines.values() for each in line[1:] if each)]
        roots += [cost.escalation.factor for cost in plant.dated_costs if cost.escalation]
    figures = {figure.name: figure for figure in walk(roots) if figure.name}
    _refuse_overflow(figures, assumptions.files[0].name)
    review(ledger, plants, figures)
    for plant in plants:
        find_departures(ledger, plant)
    figures |= {each.figure.name: each.figure for each in ledger.departures}
    return Calculation(
        assumptions=assumptions,
        peak=peak,
        flexible=flexible,
        price=price,
        flexible_price=flexible_price,
        figures=figures,
        inputs=ledger.inputs,
        entries=ledger.entries,
        kinds=ledger.kinds,
        departures=tuple(ledger.departures),
        files=tuple(dict.fromkeys(ledger.files)),
        findings=tuple(ledger.findings),
    )


def _refuse_overflow(figures: dict[str, Figure], file: str) -> None:
    for figure in figures.values():
        if not abs(figure.value) < LARGEST_FIGURE:
            inputs = [each for each in walk([figure]) if each.origin and each.value]
            culprit = max(inputs, key=lambda each: abs(math.log10(abs(each.value))))
            assert culprit.origin
            message = f"{culprit.value:g} makes {figure.name} overflow: it is too large to calculate. Check its digits."
            raise bad_input(culprit.origin.file or file, "overflow", message, culprit.origin.line, culprit.path)
