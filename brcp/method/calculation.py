"""A finished determination, and its figures by name."""

from collections.abc import Collection
from typing import NamedTuple

from brcp.assumptions.loading import Assumptions
from brcp.errors import Fault, Refusal, nearest, shorten
from brcp.figures.figure import Figure
from brcp.method.cost_items import Cost
from brcp.method.ledger import Departure, Entry
from brcp.method.plant import PricedPlant
from brcp.reading.dates import CYCLE_TO_CAPACITY_YEAR, capacity_year
from brcp.reading.files import SourceFile
from brcp.reading.numbers import Kind
from brcp.reading.tree import normal_path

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
    entries: dict[str, Entry]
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
        return capacity_year(self.first_year)

    @property
    def first_year(self) -> int:
        """The calendar year in which the capacity year starts."""
        return self.year + CYCLE_TO_CAPACITY_YEAR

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


def offer_nearest(name: str, figures: Collection[str]) -> str:
    endings = [each for each in figures if each.endswith(f".{name}")]
    close = list(dict.fromkeys(endings + nearest(name, figures, 5, 0.4)))[:5]
    return f"The nearest are: {', '.join(close)}." if close else "brcp explain YEAR --list gives the names."
