"""A change in the price, in sentences."""

import math
from collections.abc import Iterator

from brcp.analysis.comparison import ComparedYears, headline_prices
from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.pricing.record import record_of
from brcp.reports.views.standing import chart_name
from brcp.reports.wording import dollars, in_a_sentence, in_prose, money, percent

_LARGE_SHARE = 0.03  # of all capital
_LEAST_CHANGE = 0.005  # less would show as 0%
_MOST_COSTS_NAMED = 2

TERM_LABELS = {
    "capital": "Capital",
    "plant": "Plant",
    "margin": "Margin",
    "transmission": "Transmission",
    "fuel": "Fuel",
    "land": "Land",
    "wacc": "WACC",
    "fixed_om": "Fixed O&M",
    "capacity_credits": "Capacity credits",
    "annuity_years": "Annuity period",
    "tilt": "Annuity tilt",
    "financing_years": "Financing period",
    "market_earnings": "Market earnings",
}


def change_in_words(old: float, new: float, whose: str) -> str:
    """Words a change in price, such as "$124,000 (53.9%) above the $230,000 of 2024"."""
    if new == old:
        return f"the same as the {dollars(old)} {whose}"
    relative = f" ({percent(abs(new - old) / old, 1)})" if old else ""
    return f"{dollars(abs(new - old))}{relative} {'above' if new > old else 'below'} the {dollars(old)} {whose}"


def headline_change(old: Calculation, new: Calculation, old_name: str) -> str:
    before, after = headline_prices(old, new)
    return change_in_words(
        before, after, f"of {old_name}" if before == old.price.value else f"on record for {old.capacity_year}"
    )


def figures_used(old: Calculation, new: Calculation) -> list[str]:
    """Says which prices the tables use, if they are not the two that the headline compares."""
    if headline_prices(old, new) == (old.price.value, new.price.value):
        return []
    sides = (
        f"{dollars(side.price.value)} for the {chart_name(side)}{' inputs' if side.status == 'final' else ''}"
        for side in (old, new)
    )
    return [f"The tables use the prices that the inputs give: {' and '.join(sides)}."]


def recorded_change(prior: Calculation, calculation: Calculation) -> list[str]:
    """The change from the prior year, where its column does not show the price on record."""
    if not figures_used(prior, calculation):
        return []
    return [f"This BRCP is {headline_change(prior, calculation, str(prior.year))}."]


def change_of_finals(old: Calculation, new: Calculation) -> list[str]:
    """Words the change between two final prices, where the later file is only a draft."""
    before, after = record_of(old), record_of(new)
    if new.status != "draft" or old.assumptions.is_scenario or not before or not after or before == after:
        return []
    return [f"The final BRCP for {after.name} was {change_in_words(before.brcp, after.brcp, f'for {before.name}')}."]


def main_causes(comparison: ComparedYears, most: int, way: int = 1) -> list[tuple[str, float]]:
    """The largest causes of the change, each as a label and an effect. With `way` at -1, those that offset it."""
    causes = [(term, effect) for term, effect in comparison.causes.items() if way * effect * comparison.change > 0]
    labels = {term: in_a_sentence(label) for term, label in TERM_LABELS.items()}
    return [(labels[term], effect) for term, effect in sorted(causes, key=lambda cause: -abs(cause[1]))[:most]]


def largest_cause(comparison: ComparedYears) -> list[str]:
    return [
        f"The largest cause is the change in {term}, "
        f"which {'adds' if effect > 0 else 'takes off'} {dollars(abs(effect))}."
        for term, effect in main_causes(comparison, 1)
    ]


def plant_change(old: Calculation, new: Calculation) -> list[str]:
    """Says in plain words how the benchmark plant or the procedure changed, if either did."""
    before, after = old.peak.size, new.peak.size
    sentences = []
    if before.energy and after.energy:
        hours = [size.energy.value / size.power.value for size in (before, after) if size.energy]
        if not math.isclose(*hours):
            sentences.append(f"The benchmark battery went from {_count(hours[0])} hours to {_count(hours[1])}.")
    elif old.peak.technology.casefold() != new.peak.technology.casefold():
        was, now = (_with_article(calculation.peak.technology) for calculation in (old, new))
        sentences.append(f"The benchmark plant went from {was} to {now}.")
    if before.power.value != after.power.value:
        was, now = (in_prose(size.power.value, Unit.MW) for size in (before, after))
        whose = "Its" if sentences else "The benchmark plant's"
        sentences.append(f"{whose} size went from {was} to {now}.")
    sentences += _bigger_or_dearer(old, new)
    procedures = [calculation.assumptions.procedure.name for calculation in (old, new)]
    if procedures[0] != procedures[1]:
        sentences.append(f"The procedure went from {procedures[0]} to {procedures[1]}.")
    return sentences


def _bigger_or_dearer(old: Calculation, new: Calculation) -> list[str]:
    """Compares the whole capital cost per kWh, or else per kW, if the plant's size changed.

    The plant's own share of that cost is given too, if it moved the other way.
    """
    before, after = old.peak.size, new.peak.size
    powers = [before.power.value, after.power.value]
    storage = [plant.energy.value for plant in (before, after) if plant.energy]
    if len(storage) == 2 and storage[0] != storage[1]:
        sizes, per = storage, "kWh"
    elif powers[0] != powers[1]:
        sizes, per = powers, "kW"
    else:
        return []
    was, now = (year.peak.steps.capital.value / size / 1000 for year, size in zip((old, new), sizes, strict=True))
    plant_was, plant_now = (year.peak.groups["capital.plant"].figure.value for year in (old, new))
    if not (was and plant_was):
        return []
    change_in_whole, change_in_plant = now / was - 1, plant_now / plant_was * sizes[0] / sizes[1] - 1
    moved = f"{'rose' if change_in_whole > 0 else 'fell'} {percent(abs(change_in_whole), 0)}"
    if abs(change_in_whole) < _LEAST_CHANGE:
        moved = "hardly moved"
    aside = ""
    if change_in_whole * change_in_plant < 0 and abs(change_in_plant) >= _LEAST_CHANGE:
        aside = (
            f", though its plant is {percent(abs(change_in_plant), 0)} {'dearer' if change_in_plant > 0 else 'cheaper'}"
        )
    grew = "bigger" if sizes[1] > sizes[0] else "smaller"
    return [f"It is {grew}. Its whole cost per {per} {moved}, from {dollars(was)} to {dollars(now)}{aside}."]


def costs_of_one_year(old: Calculation, new: Calculation) -> list[str]:
    """Names the large capital costs that one year has and the other lacks. Different technologies have too many."""
    if old.year == new.year or bool(old.peak.size.energy) != bool(new.peak.size.energy):
        return []
    sentences = []
    for having, lacking in ((old, new), (new, old)):
        costs = sorted(_lacked_by(lacking, having), key=lambda cost: -cost.value)[:_MOST_COSTS_NAMED]
        if costs:
            listed = " and ".join(f"{cost.label} ({money(cost.value)})" for cost in costs)
            sentences.append(f"{lacking.year} has no item for {listed}, which {having.year} has.")
    return sentences


def _lacked_by(lacking: Calculation, having: Calculation) -> Iterator[Figure]:
    """The large items that a year lacks, in groups where it has some of the same items."""
    for path, group in having.peak.groups.items():
        others = {item.path for item in lacking.peak.groups[path].items}
        if others.intersection(item.path for item in group.items):
            for item in (item for item in group.items if item.path not in others):
                share = having.peak.lines[item.path].share_of_capital
                if share and share.value >= _LARGE_SHARE:
                    yield item.figure


def _count(number: float) -> str:
    words = dict(enumerate(("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"), 1))
    return words[int(number)] if number in words else f"{number:.3g}"


def _with_article(technology: str) -> str:
    """Puts an article before a technology. A name in capitals, such as OCGT, keeps them."""
    name = in_a_sentence(technology)
    return f"an {name}" if name[0].lower() in "aeiou" else f"a {name}"


def flexible_change(comparison: ComparedYears, old_name: str) -> list[str]:
    """The Flexible price's change, if it is not simply the Peak one's."""
    before, after = comparison.old.flexible_price, comparison.new.flexible_price
    if not (after and (comparison.old.flexible or comparison.new.flexible)):
        return []
    change = f", {change_in_words(before.value, after.value, f'of {old_name}')}" if before else ""
    return [f"The Flexible BRCP is {dollars(after.value)}{change}."]
