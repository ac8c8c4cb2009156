"""Warnings about values that are legal but suspect. The plausible ranges are our conventions."""

import re

from brcp.codes import Code
from brcp.errors import warning_in
from brcp.figures.figure import Figure, walk
from brcp.figures.units import Unit, spell
from brcp.method.ledger import Departure, Ledger
from brcp.method.plant import PricedPlant
from brcp.reading.currencies import PLAUSIBLE_RATES
from brcp.reading.tree import descendants

_RATES = {
    "risk_free_rate": (0.002, 0.15),
    "debt_risk_premium": (0.002, 0.1),
    "corporate_tax_rate": (0.05, 0.6),
    "market_risk_premium": (0.02, 0.12),
    "debt_issuance_cost": (0.0001, 0.01),
    "debt_share": (0.05, 0.9),
    "nominal": (0.02, 0.3),
}
_ANY_OTHER_RATE = (0.0005, 0.6)
_ANY_GROWTH = (0.002, 0.2)
_PER_MW = {"capital.plant": (100_000, 20_000_000), "fixed_om": (1_000, 1_000_000)}
_ITEM_PER_MW = {Unit.PER_MW: (5, 20_000_000), Unit.PER_MW_YEAR: (5, 1_000_000)}
_SMALLEST_AMOUNT = 1_000
# 1 April, 1 July and 1 October, as a computer set to the United States writes them.
_MONTH_FIRST = re.compile(r"(0?4|0?7|10)[-/.]0?1[-/.][0-9]{4}")
_GROWTH = re.compile(r"indices\..*|.*(escalate|inflation).*")


def review(ledger: Ledger, plants: list[PricedPlant], figures: dict[str, Figure]) -> None:
    for figure in dict.fromkeys([*ledger.inputs.values(), *filter(None, [figures.get("wacc.debt_risk_premium")])]):
        _review_input(ledger, figure)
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


def _report(ledger: Ledger, figure: Figure, code: Code, message: str) -> None:
    """A finding at the line of a figure's input, or of the first input that it is made from."""
    origins = [each.origin for each in walk([figure]) if each.origin and each.origin.file]
    origin = next((each for each in origins if each.path.startswith(figure.name)), origins[0] if origins else None)
    file, line = (origin.file, origin.line) if origin else (ledger.files[0].name, None)
    ledger.findings.append(warning_in(file, code, message, line, figure.path or figure.name))


def _review_input(ledger: Ledger, figure: Figure) -> None:
    name, number = figure.name, figure.value
    if figure.unit is Unit.RATE and number and not name.startswith("rounding."):
        usual = _ANY_GROWTH if _GROWTH.fullmatch(name) else _ANY_OTHER_RATE
        low, high = _RATES.get(name.removeprefix("wacc."), usual)
        if not low <= (abs(number) if usual is _ANY_GROWTH else number) <= high:
            span = f"{spell(low, Unit.RATE)} to {spell(high, Unit.RATE)}"
            _report(
                ledger,
                figure,
                "implausible",
                f"{number * 100:g}% is far outside the plausible {span}. Check its decimal point.",
            )
    is_sum = figure.unit in (Unit.DOLLARS, Unit.PER_YEAR, Unit.PER_HECTARE)
    if is_sum and 0 < number < _SMALLEST_AMOUNT:
        _report(
            ledger, figure, "implausible", f"${number:g} is implausibly small. If it is in millions, write {number:g}m."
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
    warned = {finding.key for finding in ledger.findings if finding.severity == "warning"}
    for group in plant.groups.values():
        for cost in (*group.items, group):
            if not cost.is_given or (cost.items and cost.path not in _PER_MW):
                continue
            per_mw = plant.lines[cost.path].per_mw
            low, high = _PER_MW.get(cost.path) or _ITEM_PER_MW[per_mw.unit]
            if per_mw.value > 0 and not low <= per_mw.value <= high and cost.figure.name not in warned:
                message = (
                    f"comes to {per_mw.value:,.2f} {per_mw.unit.value}, far outside the plausible "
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


def _review_plant(ledger: Ledger, plant: PricedPlant) -> None:
    basis, procedure = plant.basis, ledger.procedure
    if basis.credits.value > basis.power.value:
        message = (
            f"{basis.credits.value:,g} MW of credits is above the plant's size, {basis.power.value:,g} MW. Check both."
        )
        _report(ledger, basis.credits, "credits-above-size", message)
    # The Coordinator of Energy can change the plant between versions, so another size is only noted.
    for key, size in (("power_mw", basis.power), ("energy_mwh", basis.energy)):
        if size and size.value != procedure.fixed.get(key, size.value):
            ledger.departures.append(Departure(size, procedure.fixed[key], ledger.cite("provider")))
    fuel = plant.groups["capital.fuel"]
    if fuel.figure.value and not procedure.has_fuel:
        node = ledger.assumptions.inputs.node
        for key in fuel.figure.name.split("."):
            node = node.child(key) or node
        is_explained = all(cost.source for cost in fuel.items or [fuel])
        ledger.depart(Departure(fuel.figure, 0, ledger.cite("capital")), node, is_explained)
