"""Warnings about values that are legal but suspect. The plausible ranges are our conventions."""

import math
import re

from brcp.assumptions.year_file import DEBT_RISK_PREMIUM
from brcp.codes import Code
from brcp.errors import warning_in
from brcp.figures.figure import Figure, walk
from brcp.figures.traits import Plausible, Traits
from brcp.figures.units import Unit, spell
from brcp.method.ledger import Ledger
from brcp.method.plant import PricedPlant
from brcp.modelling.model import Entry
from brcp.modelling.plausibility import implausible_rate
from brcp.reading.currencies import PLAUSIBLE_RATES
from brcp.reading.numbers import Quantity
from brcp.reading.respelling import respellings
from brcp.reading.tree import descendants

_PER_MW = {"capital.plant": (100_000, 20_000_000), "fixed_om": (1_000, 1_000_000)}
_ITEM_PER_MW = {Unit.PER_MW: (5, 20_000_000), Unit.PER_MW_YEAR: (5, 1_000_000)}
_OF_A_PHYSICAL_UNIT = (Unit.PER_GJ, Unit.GJ_PER_MWH, Unit.PER_HECTARE)
_PLAUSIBLE_HOURS = (0.1, 500)
# 1 April, 1 July and 1 October, as a computer set to the United States writes them.
_MONTH_FIRST = re.compile(r"(0?4|0?7|10)[-/.]0?1[-/.][0-9]{4}")


def review(ledger: Ledger, plants: list[PricedPlant], figures: dict[str, Figure]) -> None:
    for figure in ledger.inputs.values():
        _review_rate(ledger, figure, figure.traits.plausible)
    if (premium := figures.get("wacc.debt_risk_premium")) and not premium.origin:
        _review_rate(ledger, premium, DEBT_RISK_PREMIUM.plausible)
    for path, entry in ledger.entries.items():
        traits = ledger.inputs[path].traits
        _review_amount(ledger, entry, traits, plants[-1] if traits.of_flexible_plant else plants[0])
    _review_exchange_rates(ledger)
    for plant in plants:
        _review_costs(ledger, plant)
        _review_plant(ledger, plant)
    for node in descendants(ledger.assumptions.inputs.node):
        if node.path.endswith(".as_at") and _MONTH_FIRST.fullmatch(str(node)):
            ledger.warn(
                node,
                "doubtful-date",
                f"{node} is read day first, as a day in January. Write the month's name to be sure.",
            )
    inputs, stem = ledger.assumptions.inputs, ledger.files[0].path.stem
    named_years = re.findall(r"(?<![0-9])20[0-9]{2}(?![0-9])", stem)
    is_capacity_year = re.search(rf"{ledger.year + 2}[-_](20)?{(ledger.year + 3) % 100:02}", stem)
    if named_years and str(ledger.year) not in named_years and not is_capacity_year:
        message = f"{ledger.year} disagrees with the file's name, {stem}. Correct one of them."
        ledger.warn(inputs.node.child("year") or inputs.node, "year-differs", message)


def _report(ledger: Ledger, figure: Figure, code: Code, message: str, *others: Figure) -> None:
    """A warning at the line of the last-changed input behind some figures, and of those the figure's own."""
    sources = ledger.assumptions.layer.sources
    origins = [each.origin for each in walk([figure, *others]) if each.origin and each.origin.file in sources]
    origins.sort(key=lambda each: (sources.index(each.file), not each.path.startswith(figure.name)))
    origin = figure.origin if figure.origin and figure.origin.file and not others else next(iter(origins), None)
    file, line = (origin.file, origin.line) if origin else (ledger.files[0].name, None)
    ledger.findings.append(warning_in(file, code, message, line, figure.path or figure.name))


def _review_rate(ledger: Ledger, figure: Figure, plausible: Plausible | None) -> None:
    if figure.unit is Unit.RATE and (message := implausible_rate(figure.value, plausible)):
        _report(ledger, figure, "implausible", message)


def _review_amount(ledger: Ledger, entry: Entry, traits: Traits, plant: PricedPlant) -> None:
    value, number, group = entry.value, entry.figure.value, traits.cost_group
    if not group or value.unit is Unit.RATE or not traits.plausible or traits.plausible.holds(number):
        return
    low, high, _ = traits.plausible
    is_physical = value.unit in _OF_A_PHYSICAL_UNIT
    usual = math.sqrt(low * high) if is_physical else group.usual_per_mw * plant.size.credits.value
    in_aud = number / value.number

    def nearness(reading: Quantity) -> float:
        return reading.number * in_aud * plant.size.roughly(reading.unit) / usual

    meant = list(respellings(str(value.node), value.kind, nearness, math.sqrt(1000)))[:3]
    if group.takes_rates and value.unit is Unit.DOLLARS and number <= 100:
        meant.append(spell(number if number < 1 else number / 100, Unit.RATE))
    advice = f"If its unit or scale is wrong, write {' or '.join(meant)}." if meant else "Check its unit and digits."
    ledger.warn(
        value.node,
        "implausible",
        f"{value.node} is far outside the plausible: too {'small' if number < low else 'large'}. {advice}",
    )


def _review_exchange_rates(ledger: Ledger) -> None:
    for key, rate in ledger.assumptions.inputs.exchange_rates.items():
        code = key.upper()
        low, high = PLAUSIBLE_RATES.get(code, (0.1, 1e6))
        if rate.path not in ledger.inputs:
            ledger.findings.append(rate.node.fault("unused", f"has no effect, as no cost is in {code}.", "note"))
        elif not low <= rate.number <= high:
            meaning = f"It is the {code} that one Australian dollar buys."
            if low <= 1 / rate.number <= high:
                message = f"{rate.number:g} looks upside down. {meaning} Did you mean {1 / rate.number:.4g}?"
                ledger.warn(rate.node, "inverted-rate", message)
            else:
                ledger.warn(rate.node, "implausible", f"{rate.number:g} is far from {low:g} to {high:g}. {meaning}")


def _review_costs(ledger: Ledger, plant: PricedPlant) -> None:
    for group in plant.groups.values():
        for cost in (*group.items, group):
            if not cost.is_given or (cost.items and cost.path not in _PER_MW):
                continue
            per_mw = plant.lines[cost.path].per_mw
            low, high = _PER_MW.get(cost.path) or _ITEM_PER_MW[per_mw.unit]
            if per_mw.value > 0 and not low <= per_mw.value <= high and not _is_warned(ledger, cost.figure):
                message = (
                    f"comes to {per_mw.value:,.2f} dollars per MW, far outside the plausible "
                    f"{low:,} to {high:,}. Check its unit and its digits."
                )
                _report(ledger, cost.figure, "implausible", message)
    earnings = plant.terms.market_earnings
    if earnings and earnings.value > plant.steps.annualised.value:
        _report(
            ledger,
            earnings,
            "implausible",
            "exceed the annualised capital, so the price is fixed O&M alone. Check them.",
        )


def _is_warned(ledger: Ledger, cost: Figure) -> bool:
    """One slip needs one warning, not another for each cost that is made from it."""
    warned = {finding.key for finding in ledger.findings if finding.code == "implausible"}
    return any(each.path in warned or each.name in warned for each in walk([cost]))


def _review_plant(ledger: Ledger, plant: PricedPlant) -> None:
    _, power, energy, credits = plant.size
    if credits.value > power.value:
        message = f"{credits.value:,g} MW of credits is above the plant's size, {power.value:,g} MW. Check both."
        _report(ledger, credits, "credits-above-size", message, power)
    if energy and not _PLAUSIBLE_HOURS[0] <= energy.value / power.value <= _PLAUSIBLE_HOURS[1]:
        message = (
            f"{energy.value:,g} MWh is {energy.value / power.value:,g} hours at {power.value:,g} MW. Check both units."
        )
        _report(ledger, energy, "implausible", message, power)
