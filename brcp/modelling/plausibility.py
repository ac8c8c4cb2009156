"""Warns of values that are implausible by themselves. The ranges are our conventions."""

import math
from collections.abc import Callable, Iterable

from brcp.graph.figure import Figure
from brcp.graph.traits import Plausible, Traits
from brcp.graph.units import Unit, spell
from brcp.modelling.inputs import Inputs
from brcp.modelling.model import Entry
from brcp.reading.numbers import Quantity
from brcp.reading.respelling import did_you_mean, respellings

BATTERY_HOURS = Plausible(0.5, 24)
_LONGEST_STORAGE_HOURS = 500  # pumped hydro lasts far longer than a battery


def implausible_rate(rate: float, plausible: Plausible | None) -> str:
    """Why a rate is doubtful, or nothing."""
    if not plausible or plausible.holds(rate):
        return ""
    meant = [f"{each * 100:g}%" for each in (rate * 100, rate / 100) if plausible.holds(abs(each))]
    advice = did_you_mean(meant, "Check its decimal point.")
    return f"{rate * 100:g}% is far outside the plausible {span_of(plausible, Unit.RATE)}. {advice}"


def span_of(plausible: Plausible, unit: Unit) -> str:
    """A range in words, such as "0.2% to 15%" or "5 to 10,000 MW"."""
    shown = unit if unit is Unit.RATE else Unit.NUMBER
    return f"{spell(plausible.low, shown)} to {spell(plausible.high, shown)} {unit.symbol}".strip()


def review_rates_and_quantities(inputs: Inputs, figures: Iterable[Figure]) -> None:
    """Checks each input that is not money against its declared range. Money is checked beside the plant's size."""
    for figure in figures:
        if figure.traits.plausible and not figure.unit.is_money:
            review_figure(inputs, figure, figure.traits.plausible)


def review_figure(inputs: Inputs, figure: Figure, plausible: Plausible) -> None:
    span = span_of(plausible, figure.unit)
    if inputs.meets(figure, plausible, f"{figure.label} is far outside the plausible {span}."):
        return
    if figure.unit is Unit.RATE:
        message = implausible_rate(figure.value, plausible)
    else:
        is_in_gigawatts = figure.unit is Unit.MW and plausible.holds(figure.value * 1000)
        advice = did_you_mean([f"{figure.value:g}GW"] if is_in_gigawatts else [])
        written = f"{figure.value:,g} {figure.unit.symbol}".strip()
        message = f"{written} is far outside the plausible {span}. {advice}"
    inputs.report([figure], "implausible", message)


def review_amount(inputs: Inputs, entry: Entry, traits: Traits, size_of: Callable[[Unit], float]) -> None:
    """Checks a cost against the range for its group and unit. `size_of` gives the dollars that one of a unit makes."""
    value = entry.value
    number = entry.figure.value
    group = traits.cost_group
    if not group or not value.unit.is_money or not traits.plausible:
        return
    plausible = traits.plausible._replace(either_sign=True)
    if inputs.meets(entry.figure, plausible, "This is far outside the plausible. Check its unit and digits."):
        return
    if value.unit in (Unit.PER_GJ, Unit.PER_HECTARE):
        usual = math.sqrt(plausible.low * plausible.high)
    else:
        usual = group.usual_per_mw * size_of(Unit.PER_MW)
    in_aud = number / value.number

    def nearness(reading: Quantity) -> float:
        return reading.number * in_aud * size_of(reading.unit) / usual

    # Advice stays within a thousandfold span around what is usual.
    meant = list(respellings(str(value.node), value.kind, nearness, math.sqrt(1000)))[:3]
    if group.takes_rates and value.unit is Unit.DOLLARS and 0 < number <= 100:
        meant.append(spell(number if number < 1 else number / 100, Unit.RATE))
    advice = f"If its unit or scale is wrong, write {' or '.join(meant)}." if meant else "Check its unit and digits."
    way = "small" if abs(number) < plausible.low else "large"
    inputs.warn(value.node, "implausible", f"{value.node} is far too {way} to be plausible. {advice}")


def review_duration(inputs: Inputs, power: Figure, energy: Figure) -> None:
    """Checks how long a plant's storage lasts at full power."""
    hours = energy / power
    usual = f"A battery lasts from {span_of(BATTERY_HOURS, Unit.HOURS)}."
    if inputs.meets(hours, BATTERY_HOURS, f"The storage does not fit the power. {usual}"):
        return
    if BATTERY_HOURS.holds(energy.value):
        advice = f"For {energy.value:g} hours, write {energy.value * power.value:.10g}."
    elif BATTERY_HOURS.holds(power.value / energy.value):
        advice = "Check whether the MW and the MWh are swapped."
    else:
        advice = "Check both units."
    message = f"{energy.value:,g} MWh lasts {hours.value:,.3g} hours at {power.value:,g} MW. {usual} {advice}"
    is_in_a_file = all(each.origin and each.origin.line for each in (power, energy))
    may_be_meant = is_in_a_file and BATTERY_HOURS.high < hours.value <= _LONGEST_STORAGE_HOURS
    inputs.report([energy, power], "implausible", message, "note" if may_be_meant else "warning")
