"""Warns of values that are implausible by themselves, or beside the year before. The ranges are our conventions."""

import math
from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise
from typing import NamedTuple

from brcp.graph.figure import Figure
from brcp.graph.traits import Plausible, Traits
from brcp.graph.units import Unit, spell
from brcp.modelling.inputs import Inputs
from brcp.modelling.model import Entry
from brcp.reading.dates import capacity_year
from brcp.reading.fields import Value
from brcp.reading.numbers import Quantity
from brcp.reading.respelling import did_you_mean, respellings


class Ratios(NamedTuple):
    """The ratios of a new value to an old one between which a change is no slip."""

    low: float
    high: float

    def hold(self, ratio: float) -> bool:
        return self.low < abs(ratio) < self.high


# Just under a hundred and three, so that exactly that many times is a slip whatever the last bit says.
WIDEST = Ratios(1 / 99.99, 99.99)
FOR_A_COST = Ratios(1 / 2.9999, 2.9999)
ONE_DIGIT = Ratios(1 / 7, 7)
_SAME_SIGN = Plausible(-FOR_A_COST.low, math.inf)  # revenue may dwindle into a small loss
BATTERY_HOURS = Plausible(0.5, 24)
_LONGEST_STORAGE_HOURS = 500  # pumped hydro lasts far longer than a battery


def implausible_rate(rate: float, plausible: Plausible | None) -> str:
    """Why a rate is doubtful, or nothing."""
    if not plausible or plausible.holds(rate):
        return ""
    meant = [f"{guess * 100:g}%" for guess in (rate * 100, rate / 100) if plausible.holds(abs(guess))]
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


def is_warned(inputs: Inputs, path: str) -> bool:
    """Whether the value at a path has been called implausible already."""
    return any(finding.code == "implausible" and finding.key == path for finding in inputs.findings)


def review_figure(inputs: Inputs, figure: Figure, plausible: Plausible) -> None:
    span = span_of(plausible, figure.unit)
    if inputs.meets(figure, plausible, f"{figure.label} is far outside the plausible {span}."):
        return
    if is_warned(inputs, figure.path):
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
    """Checks a cost against the range for its group and unit. `size_of` turns 1 in a unit into dollars."""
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


def review_steps(
    inputs: Inputs, amounts: Mapping[int, Figure], written: Mapping[int, Value], may_fall: bool = False
) -> None:
    """Compares amounts by year with their neighbours, wherever one of the two was written in the file.

    A threefold step gets a note, and one as large as a slipped digit gets a warning. An amount that `may_fall`, as
    revenue does, may fall to a seventh, or by half each year.
    """
    last_doubted = None
    for earlier, later in pairwise(sorted(amounts)):
        year, neighbour = (later, earlier) if later in written else (earlier, later)
        if year not in written or earlier == last_doubted or not (amounts[year].value and amounts[neighbour].value):
            continue
        steady_fall = 0.5 ** (later - earlier) if may_fall else 1
        limits = Plausible(min(ONE_DIGIT.low, steady_fall), ONE_DIGIT.high, either_sign=True)
        step = amounts[year] / amounts[neighbour]
        is_a_slip = not inputs.meets(step, limits, f"{amounts[year].label} is far from its neighbour. Check both.")
        node = written[year].node
        if not inputs.meets(step, _SAME_SIGN, f"{amounts[year].label} has the opposite sign to its neighbour."):
            message = f"{node} has the opposite sign to the amount for {capacity_year(neighbour)}. Check both."
            inputs.warn(node, "implausible", message)
            last_doubted = year
        elif is_a_slip or not (FOR_A_COST.hold(step.value) or (may_fall and abs(step.value) < 1)):
            message = f"{node} is {times_as_large(step.value)} the amount for {capacity_year(neighbour)}. Check both."
            inputs.findings.append(node.fault("implausible", message, "warning" if is_a_slip else "note"))
            last_doubted = year


def times_as_large(ratio: float) -> str:
    """Words a ratio, as in "3.5 times", "only 20% of" or "1/1,000 of"."""
    ratio = abs(ratio)
    times = max(ratio, 1 / ratio)
    factor = f"{times:,.0f}" if times >= 10 else f"{times:.2g}"
    if ratio > 1:
        return f"{factor} times"
    return f"1/{factor} of" if times >= WIDEST.high else f"only {ratio:.0%} of"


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
    is_in_a_file = all(size.origin and size.origin.line for size in (power, energy))
    may_be_meant = is_in_a_file and BATTERY_HOURS.high < hours.value <= _LONGEST_STORAGE_HOURS
    inputs.report([energy, power], "implausible", message, "note" if may_be_meant else "warning")
