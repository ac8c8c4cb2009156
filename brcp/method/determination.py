"""Builds the graph from a year's assumptions to its prices, with a name for every step."""

from brcp.assumptions.loading import Layer, layers_of
from brcp.assumptions.lookup import find_year, shipped_name
from brcp.assumptions.procedures import CONVENTION
from brcp.assumptions.year import check
from brcp.assumptions.year_file import YearFile
from brcp.errors import InputError
from brcp.graph.figure import Figure, rounded
from brcp.graph.units import Unit
from brcp.method.calculation import OTHER_NAMES, Calculation
from brcp.method.departures import find_departures
from brcp.method.escalation import PriceIndex
from brcp.method.ledger import Ledger
from brcp.method.plant import PricedPlant, price_plant
from brcp.method.review import review
from brcp.method.unit_costs import basis_finding
from brcp.method.wacc import applied_wacc
from brcp.modelling.building import build
from brcp.modelling.model import Builder, named_figures
from brcp.reading.composer import read_yaml

USUAL_PRICE_STEP = 100
_ONE_PLANT = dict.fromkeys(("flexible.unrounded", "flexible.brcp.unrounded"), "brcp.unrounded")


def calculate(layer: Layer, base: Calculation | None = None) -> Calculation:
    """A year's determination with all its findings. `base` is that of the layer beneath, if it is at hand."""
    calculation = build(YEAR, layer, base)
    assert isinstance(calculation, Calculation)
    return calculation


def _determination(layer: Layer) -> Calculation:
    ledger = Ledger(check(layer))
    calculation = _priced(ledger)
    if earlier := _year_before(calculation):
        from brcp.modelling.slips import slips_since

        calculation = calculation.with_findings(slips_since(calculation, earlier, f"what it was in {earlier.year}"))
    if not ledger.assumed_bases:
        return calculation
    other = _priced(Ledger(ledger.assumptions, takes_other_basis=True))
    return calculation.with_findings([basis_finding(ledger, other.price, other.flexible_price)])


def _year_before(calculation: Calculation) -> Calculation | None:
    """The previous year's determination, to compare a user's new year with, if it has the same kind of plant.

    A scenario is judged by its base, and the years that come with brcp are known to be right.
    """
    path = calculation.files[0].path
    if calculation.layer.beneath or shipped_name(path):
        return None
    found = find_year(calculation.year - 1, path)
    try:
        earlier = _priced(Ledger(check(layers_of(read_yaml(found), "year")))) if found else None
    except InputError:
        return None  # the year's own result says that it is passed over
    return earlier if earlier and bool(earlier.peak.size.energy) == bool(calculation.peak.size.energy) else None


YEAR = Builder(YearFile, _determination)


def _rounded_prices(ledger: Ledger, peak: PricedPlant, flexible: PricedPlant | None) -> tuple[Figure, Figure | None]:
    """The Peak BRCP, and the Flexible one if the procedure has it, in $/MW/year as they are published."""
    inputs = ledger.assumptions.inputs
    if inputs.rounding and inputs.rounding.price:
        step = ledger.read(inputs.rounding.price, "Rounding of the price", yearly=True)
    else:
        step = ledger.default("rounding.price", USUAL_PRICE_STEP, "Rounding of the price", CONVENTION)
    has_two = ledger.procedure.has_flexible_price
    label = "Peak BRCP" if has_two else "BRCP"
    price = rounded(peak.steps.unrounded, step).named("brcp.peak", label, Unit.PER_MW_YEAR, CONVENTION)
    flexible_price = None
    if has_two:
        figure = rounded(flexible.steps.unrounded, step) if flexible else price
        flexible_price = figure.named("brcp.flexible", "Flexible BRCP", Unit.PER_MW_YEAR, ledger.cite("price"))
    return price, flexible_price


def _priced(ledger: Ledger) -> Calculation:
    """The Peak and Flexible BRCPs, in $/MW/year (v8 clause 2.2.3)."""
    assumptions = ledger.assumptions
    inputs = assumptions.inputs
    wacc = applied_wacc(ledger)
    indices = {name: PriceIndex(ledger, index) for name, index in inputs.indices.items()}
    peak = price_plant(ledger, inputs, wacc, indices, inputs.locations)
    flexible = price_plant(ledger, inputs.flexible, wacc, indices) if inputs.flexible else None

    price, flexible_price = _rounded_prices(ledger, peak, flexible)

    plants = [plant for plant in (peak, flexible) if plant]
    roots = [price, flexible_price or price, *ledger.inputs.values(), *ledger.side_steps]
    for plant in plants:
        roots += [plant.margin_share, *(figure for line in plant.lines.values() for figure in line[1:] if figure)]
        roots += [cost.escalation.factor for cost in plant.dated_costs if cost.escalation]
    figures = named_figures(roots, assumptions.files[0].name)
    roundings = {peak.steps.unrounded: price}
    aliases = dict(OTHER_NAMES)
    if flexible and flexible_price:
        roundings[flexible.steps.unrounded] = flexible_price
        aliases["flexible.unrounded"] = "flexible.brcp.unrounded"
    elif flexible_price:
        aliases |= _ONE_PLANT
    review(ledger, plants, figures)
    for plant in plants:
        find_departures(ledger, plant)
    figures |= {departure.figure.name: departure.figure for departure in ledger.departures}
    return Calculation(
        **ledger.gathered(),
        builder=YEAR,
        figures=figures,
        headline=peak.steps.unrounded,
        results=[price, flexible_price or price, *(plant.steps.unrounded for plant in plants), figures["wacc.nominal"]],
        rounded=roundings,
        aliases=aliases,
        assumptions=assumptions,
        peak=peak,
        flexible=flexible,
        price=price,
        flexible_price=flexible_price,
        departed={
            departure.figure: departure.fixed
            for departure in ledger.departures
            if departure.fixed is not None and not departure.of_plant
        },
        tied=list(ledger.tied.items()),
        departures=tuple(ledger.departures),
    )
