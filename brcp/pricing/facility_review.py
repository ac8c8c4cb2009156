"""Judges a facility's age, and its costs and revenue per kW of its size. The plausible ranges are our conventions."""

from collections.abc import Iterator

from brcp.assumptions.likeness import name_of
from brcp.errors import Fault
from brcp.graph.figure import Figure, constant, least
from brcp.graph.traits import AT_MOST_ALL, Plausible
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.modelling.plausibility import is_warned
from brcp.pricing.facility_credits import Sizing
from brcp.pricing.facility_file import FacilityFile, FacilityKeys
from brcp.pricing.outlook_file import LAST_TRANSITIONAL_YEAR
from brcp.reading.dates import capacity_year
from brcp.reading.fields import Value
from brcp.reading.numbers import Quantity
from brcp.reading.respelling import did_you_mean, likeliest, respellings
from brcp.reading.tree import Node

_LAST_YEAR_TO_JOIN_THE_BAND = 2020
_KILO = 1000
# All of these are in dollars per kW. Load that is paid to switch off costs next to nothing to set up.
_CAPITAL = Plausible(10, 20_000)
_BY_KEY = {
    "fixed_om": Plausible(1, 400),
    "other_revenue": Plausible(0.2, 1_000, either_sign=True),
    "later_costs": Plausible(0.5, 10_000, either_sign=True),
}
_REVENUE_OF_STORAGE = Plausible(1, 600, either_sign=True)
_SALVAGE = Plausible(0.5, 2_000, either_sign=True)
_USUAL_YEARLY = 70
_USUAL_LATER_COST = 200
# New storage costs this much per kW, and that much again for each of its hours.
_STORAGE_POWER = Plausible(200, 4_500)
_STORAGE_HOUR = Plausible(50, 600)
_MOST_HOURS_COUNTED = 24  # past this it is no battery, and further hours are cheap
# A battery's cells cost about this much per kWh.
_USUAL_CELLS = 200
_CELLS = Plausible(_USUAL_CELLS / 3, _USUAL_CELLS * 3)
_MOST_HOURS_OF_CELLS = 12
_WORDS_FOR_CELLS = frozenset(
    "storage energy battery cell cells module modules pack packs rack racks container containers "  # noqa: SIM905
    "enclosure enclosures dc block blocks lithium ion component".split()
)
_AT_LEAST_ALL = Plausible(1, float("inf"))
_NOT_NEGATIVE = Plausible(0, float("inf"))


def review_band(file: FacilityFile, first_counted: int) -> Iterator[Fault]:
    """Says where a plant's age suggests that it is on the transitional band, or that it cannot be."""
    facility = file.facility
    may_be_old_enough = not facility.new and (facility.first_year or 0) <= _LAST_YEAR_TO_JOIN_THE_BAND
    band = f"Plant that held credits by {capacity_year(_LAST_YEAR_TO_JOIN_THE_BAND)} is on the transitional band"
    if file.transitional is None and may_be_old_enough and first_counted <= LAST_TRANSITIONAL_YEAR:
        message = (
            f"{band} until {capacity_year(LAST_TRANSITIONAL_YEAR)}, and may be paid far less than the floating price "
            "that is taken here. Say whether this plant is with transitional: yes or no."
        )
        yield facility.node.fault("band-basis", message, "note", "new")
    elif file.transitional is True and not may_be_old_enough:
        message = f"is too late. {band}, and no other. Give the year of its first credits, or write transitional: no."
        yield (facility.node.child("first_year") or facility.node).fault("band-basis", message, "warning")


def review_capital(inputs: Inputs, facility: FacilityKeys, sizing: Sizing, items: list[Figure], total: Figure) -> None:
    """Warns of capital, or of an item of it, that does not fit the facility's size. Both are in $."""
    written = list(facility.capital.values())
    if sizing.energy and all(amount.unit is not Unit.PER_MWH for amount in written):
        for (name, value), item in zip(facility.capital.items(), items, strict=True):
            _review_cells(inputs, sizing, name, value, item / sizing.energy / _KILO)
    per_kw = total / sizing.power / _KILO
    low, high = _capital_range(facility, sizing)
    advice = "The capital is far from usual for a facility of this size. Check its units."
    is_met = [inputs.meets(per_kw / low, _AT_LEAST_ALL, advice), inputs.meets(per_kw / high, AT_MOST_ALL, advice)]
    if not all(is_met) and not any(is_warned(inputs, amount.path) for amount in written):
        plausible = Plausible(low.value, high.value)
        _warn(inputs, facility.node.child("capital") or facility.node, per_kw, plausible, "Check its units.")


def review_per_kw(inputs: Inputs, sizing: Sizing, key: str, written: Value, amount: Figure) -> None:
    """Warns of one year's fixed O&M, other revenue or later cost, in $, that does not fit the facility's size."""
    plausible = _REVENUE_OF_STORAGE if key == "other_revenue" and sizing.energy else _BY_KEY[key]
    if key == "later_costs" and amount.value < 0:
        plausible = _SALVAGE
    per_kw = amount / sizing.power / _KILO
    advice = "This is far from usual for a facility of this size. Check its unit and digits."
    if not inputs.meets(per_kw, plausible, advice) and not is_warned(inputs, written.path):
        usual = (_USUAL_LATER_COST if key == "later_costs" else _USUAL_YEARLY) * _KILO * sizing.power.value
        _warn(inputs, written.node, per_kw, plausible, _probably_meant(sizing, written, usual))


def review_early_salvage(inputs: Inputs, written: Value, amount: Figure) -> None:
    """Warns of a later cost, in $, that is negative before the last year. It was probably typed as an outflow."""
    problem = "is negative, so it counts as money received, before the facility's life ends."
    if not inputs.meets(amount, _NOT_NEGATIVE, f"This {problem}") and not is_warned(inputs, written.path):
        inputs.warn(written.node, "implausible", f"{written.node} {problem} If it is a cost, leave out the minus sign.")


def _capital_range(facility: FacilityKeys, sizing: Sizing) -> tuple[Figure, Figure]:
    """The least and the most plausible capital, in $/kW. A plant that is not new may need only a little more."""
    if not sizing.energy:
        return constant(_CAPITAL.low), constant(_CAPITAL.high)
    hours = least(sizing.energy / sizing.power, _MOST_HOURS_COUNTED)
    low = _STORAGE_POWER.low + _STORAGE_HOUR.low * hours if facility.new else constant(_CAPITAL.low)
    return low, _STORAGE_POWER.high + _STORAGE_HOUR.high * hours


def _review_cells(inputs: Inputs, sizing: Sizing, name: str, written: Value, per_kwh: Figure) -> None:
    """Warns of a battery's cells that are priced per kW, with digits that would be usual per kWh."""
    assert sizing.energy
    is_of_cells = bool(name) and _WORDS_FOR_CELLS.issuperset(name_of(name).words)
    is_a_battery = sizing.energy.value <= _MOST_HOURS_OF_CELLS * sizing.power.value
    if not (is_of_cells and is_a_battery and written.unit is Unit.PER_MW and _CELLS.holds(written.number / _KILO)):
        return
    if not inputs.meets(per_kwh, _CELLS._replace(high=float("inf")), "This is far too little for the storage."):
        advice = _probably_meant(sizing, written, _USUAL_CELLS * _KILO * sizing.energy.value)
        message = f"{written.node} comes to only {per_kwh.value:,.0f} dollars per kWh of storage. {advice}"
        inputs.warn(written.node, "implausible", message)


def _probably_meant(sizing: Sizing, written: Value, usual: float) -> str:
    """Suggests the same digits in another unit, if that comes near a usual amount in $."""

    def nearness(reading: Quantity) -> float:
        return reading.number * sizing.roughly(reading.unit) / usual

    return did_you_mean(likeliest(respellings(str(written.node), written.kind, nearness, 3)))


def _warn(inputs: Inputs, node: Node, per_kw: Figure, plausible: Plausible, advice: str) -> None:
    span = f"{plausible.low:,.6g} to {plausible.high:,.6g}"
    message = f"comes to {per_kw.value:,.2f} dollars per kW, far outside the plausible {span}. {advice}"
    inputs.warn(node, "implausible", message)
