"""Warnings about values that are legal but suspect. The plausible ranges are our conventions."""

import math
import re

from brcp.assumptions.year_file import DEBT_RISK_PREMIUM
from brcp.graph.figure import Figure, greatest, least, walk
from brcp.graph.traits import AT_MOST_ALL, Plausible
from brcp.graph.units import Unit
from brcp.method.ledger import Ledger
from brcp.method.plant import PricedPlant
from brcp.modelling.plausibility import review_amount, review_duration, review_figure, review_rates_and_quantities
from brcp.reading.currencies import PLAUSIBLE_RATES
from brcp.reading.tree import descendants

_PER_MW = {"capital.plant": Plausible(100_000, 20_000_000), "fixed_om": Plausible(1_000, 1_000_000)}
_ITEM_PER_MW = {Unit.PER_MW: Plausible(5, 20_000_000), Unit.PER_MW_YEAR: Plausible(5, 1_000_000)}
_LOWEST_USUAL_PREMIUM = 0.01
_HIGHEST_USUAL_PREMIUM = 0.045
_MOST_OF_THE_POWER = Plausible(0.2, math.inf)
# 1 April, 1 July and 1 October, as a computer set to the United States writes them.
_MONTH_FIRST = re.compile(r"(0?4|0?7|10)[-/.]0?1[-/.][0-9]{4}")


def review(ledger: Ledger, plants: list[PricedPlant], figures: dict[str, Figure]) -> None:
    review_rates_and_quantities(ledger, ledger.inputs.values())
    premium = figures.get("wacc.debt_risk_premium")
    if premium and not premium.origin and DEBT_RISK_PREMIUM.plausible:
        review_figure(ledger, premium, DEBT_RISK_PREMIUM.plausible)
    if premium:
        _review_premium(ledger, premium, figures["wacc.risk_free_rate"])
    for path, entry in ledger.entries.items():
        traits = ledger.inputs[path].traits
        plant = plants[-1] if traits.of_flexible_plant else plants[0]
        review_amount(ledger, entry, traits, plant.size.roughly)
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
    inputs = ledger.assumptions.inputs
    stem = ledger.files[0].path.stem
    named_years = re.findall(r"(?<![0-9])20[0-9]{2}(?![0-9])", stem)
    is_capacity_year = re.search(rf"{ledger.year + 2}[-_](20)?{(ledger.year + 3) % 100:02}", stem)
    if named_years and str(ledger.year) not in named_years and not is_capacity_year:
        message = f"{ledger.year} disagrees with the file's name, {stem}. Correct one of them."
        ledger.warn(inputs.node.child("year") or inputs.node, "year-differs", message)


def _review_premium(ledger: Ledger, premium: Figure, risk_free_rate: Figure) -> None:
    """Warns of a debt risk premium so high that it could be the risk-free rate plus a usual premium."""
    rest = premium - risk_free_rate
    excess = greatest(least(premium / _HIGHEST_USUAL_PREMIUM, rest / _LOWEST_USUAL_PREMIUM), 0)
    advice = "looks like the whole cost of debt. The premium is only the part above the risk-free rate."
    if not ledger.meets(excess, AT_MOST_ALL, f"The premium {advice}") and not _is_warned(ledger, premium):
        message = f"{premium.value * 100:.4g}% {advice} Did you mean {rest.value * 100:.4g}%?"
        ledger.report([premium], "implausible", message)


def _review_exchange_rates(ledger: Ledger) -> None:
    for key, rate in ledger.assumptions.inputs.exchange_rates.items():
        code = key.upper()
        low, high = PLAUSIBLE_RATES.get(code, (0.1, 1e6))
        meaning = f"It is the {code} that one Australian dollar buys."
        if rate.path not in ledger.inputs:
            ledger.findings.append(rate.node.fault("unused", f"has no effect, as no cost is in {code}.", "note"))
        elif not ledger.meets(ledger.inputs[rate.path], Plausible(low, high), f"This is far from usual. {meaning}"):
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
            plausible = _PER_MW.get(cost.path) or _ITEM_PER_MW[per_mw.unit]
            if cost.figure.value < 0:  # a rebate
                plausible = plausible._replace(either_sign=True)
            span = f"{plausible.low:,} to {plausible.high:,}"
            advice = f"{cost.figure.label} is far outside the plausible {span} dollars per MW."
            if not ledger.meets(per_mw, plausible, advice) and not _is_warned(ledger, cost.figure):
                message = (
                    f"comes to {per_mw.value:,.2f} dollars per MW, far outside the plausible {span}. "
                    "Check its unit and its digits."
                )
                ledger.report([cost.figure], "implausible", message)
    earnings = plant.terms.market_earnings
    message = "exceed the annualised capital, so the price is fixed O&M alone. Check them."
    if earnings and not ledger.meets(earnings / plant.steps.annualised, AT_MOST_ALL, f"Market earnings {message}"):
        ledger.report([earnings], "implausible", message)


def _is_warned(ledger: Ledger, cost: Figure) -> bool:
    """Whether some input of a cost already has a warning.

    One slip needs one warning, not another for each cost that is made from it.
    """
    warned = {finding.key for finding in ledger.findings if finding.code == "implausible"}
    return any(figure.path in warned or figure.name in warned for figure in walk([cost]))


def _review_plant(ledger: Ledger, plant: PricedPlant) -> None:
    _, power, energy, credits = plant.size
    if not ledger.meets(credits / power, AT_MOST_ALL, "The credits are above the plant's size. Check both."):
        message = f"{credits.value:,g} MW of credits is above the plant's size, {power.value:,g} MW. Check both."
        ledger.report([credits, power], "credits-above-size", message)
    advice = "A benchmark plant can expect credits for most of its power. Check both."
    if not ledger.meets(credits / power, _MOST_OF_THE_POWER, f"The credits are far below the plant's size. {advice}"):
        message = f"{credits.value:,g} MW of credits is far below the plant's size, {power.value:,g} MW. {advice}"
        ledger.report([credits, power], "implausible", message)
    if energy:
        review_duration(ledger, power, energy)
