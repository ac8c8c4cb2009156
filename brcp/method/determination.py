"""A year's assumptions to its prices, as one graph with a name for every step."""

import math
from typing import NamedTuple

from brcp.assumptions.loading import Assumptions
from brcp.assumptions.models import Rounding
from brcp.errors import Fault, Refusal, bad_input, nearest, shorten
from brcp.figures.figure import Figure, rounded, walk
from brcp.figures.units import Unit
from brcp.method.costs import Cost
from brcp.method.escalation import PriceIndex
from brcp.method.ledger import CONVENTION, Departure, Ledger
from brcp.method.plant import PricedPlant, price_plant
from brcp.method.review import review
from brcp.method.wacc import applied_wacc
from brcp.reading.dates import capacity_year
from brcp.reading.files import SourceFile
from brcp.reading.numbers import Kind
from brcp.reading.tree import normal_path

USUAL_PRICE_STEP = 100
# Past this a double cannot hold whole dollars.
LARGEST_FIGURE = 1e15
# The JSON's keys, where they are not the figures' names.
_OTHER_NAMES = {
    "capacity_credits": "provider.capacity_credits",
    "capital.margin_share": "capital.margin.share_of_plant",
    "capital.plant_per_mw": "capital.plant.per_mw",
    "capital.transmission_per_mw": "capital.transmission.per_mw",
    "capital.net_annualised": "capital.annualised",
    "fixed_om": "fixed_om.total",
    "capital": "capital.total",
    "wacc": "wacc.applied",
    "brcp": "brcp.peak",
}


class Calculation(NamedTuple):
    """A determination. `figures` holds every step and input by name, and `inputs` the inputs by path."""

    assumptions: Assumptions
    peak: PricedPlant
    flexible: PricedPlant | None
    price: Figure
    flexible_price: Figure | None
    figures: dict[str, Figure]
    inputs: dict[str, Figure]
    kinds: dict[str, Kind]
    departures: tuple[Departure, ...]
    files: tuple[SourceFile, ...]
    findings: tuple[Fault, ...]

    @property
    def unrounded(self) -> Figure:
        return self.peak.steps.unrounded

    @property
    def settable(self) -> dict[str, Figure]:
        """The inputs that --set can change, by path. Index levels from a data file are not among them."""
        return {path: figure for path, figure in self.inputs.items() if figure.path}

    @property
    def dated_costs(self) -> list[Cost]:
        return self.peak.dated_costs + (self.flexible.dated_costs if self.flexible else [])

    @property
    def year(self) -> int:
        return self.assumptions.inputs.year

    @property
    def status(self) -> str:
        return self.assumptions.inputs.status

    @property
    def capacity_year(self) -> str:
        return capacity_year(self.year + 2)

    def figure(self, name: str) -> Figure:
        """The figure with a name, a JSON key or an input's path."""
        key = normal_path(name)
        found = self.figures.get(key) or self.figures.get(_OTHER_NAMES.get(key, "")) or self.input_at(key)
        if not found:
            raise Refusal(
                "unknown-name", f'there is no figure named "{shorten(name)}". {offer_nearest(key, self.figures)}'
            )
        return found

    def input_at(self, path: str) -> Figure | None:
        """The input that a path sets. A path to an item means its amount, or else its rate."""
        stem, _, last = path.rpartition(".")
        stem = stem if last in ("amount", "value", "rate", "price") else path
        spellings = (path, stem, f"{stem}.rate", f"{stem}.price")
        return next((self.inputs[each] for each in spellings if each in self.inputs and self.inputs[each].path), None)


def offer_nearest(name: str, figures: dict[str, Figure]) -> str:
    endings = [each for each in figures if each.endswith(f".{name}")]
    close = list(dict.fromkeys(endings + nearest(name, figures, 5, 0.4)))[:5]
    return f"The nearest are: {', '.join(close)}." if close else "brcp explain YEAR --list gives the names."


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
