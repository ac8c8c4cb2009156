"""A finished determination."""

from dataclasses import dataclass

from brcp.assumptions.year import Assumptions
from brcp.graph.figure import Figure
from brcp.graph.traits import Role
from brcp.graph.units import Unit
from brcp.method.cost_items import Cost
from brcp.method.ledger import Departure
from brcp.method.plant import PricedPlant
from brcp.method.resizing import advice_on_size, why_size_is_unused
from brcp.modelling.model import Model
from brcp.reading.dates import CYCLE_TO_CAPACITY_YEAR, capacity_year

# The JSON's keys, where they are not the figures' names.
OTHER_NAMES = {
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


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Calculation(Model):
    """A determination. Its headline is the Peak price before rounding."""

    noun = "determination"

    assumptions: Assumptions
    peak: PricedPlant
    flexible: PricedPlant | None
    price: Figure
    flexible_price: Figure | None
    departures: tuple[Departure, ...]

    @property
    def unrounded(self) -> Figure:
        return self.peak.steps.unrounded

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

    def _plant_of(self, figure: Figure) -> PricedPlant:
        return self.flexible if self.flexible and figure.traits.of_flexible_plant else self.peak

    def size_of(self, unit: Unit, figure: Figure) -> float:
        return self._plant_of(figure).size.roughly(unit)

    def why_unused(self, figure: Figure) -> str:
        return why_size_is_unused(figure) if figure.role is Role.SIZE else super().why_unused(figure)

    def advice_on_unused(self, figure: Figure, old: Figure | None) -> str | None:
        if figure.role is not Role.SIZE:
            return ""
        return advice_on_size(self, self._plant_of(figure), figure, old)
