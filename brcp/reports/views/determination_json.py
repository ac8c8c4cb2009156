"""A determination as JSON. Rates are fractions, and money is unrounded dollars."""

from typing import Any

from brcp.method.calculation import Calculation
from brcp.method.cost_items import group_of
from brcp.method.plant import Line, PricedPlant
from brcp.method.published import rounding_span
from brcp.pricing.record import record_of
from brcp.reading.fields import NEWEST_FORMAT
from brcp.reports.views.footnotes import what_is_set
from brcp.reports.views.input_changes import changes_json
from brcp.reports.views.standing import identity, standing, title

_WACC_KEYS = (
    "applied",
    "nominal",
    "real",
    "return_on_equity",
    "return_on_equity_pre_tax",
    "return_on_debt",
    "risk_free_rate",
    "equity_beta",
    "market_risk_premium",
    "debt_risk_premium",
    "debt_issuance_cost",
    "debt_share",
    "gamma",
    "corporate_tax_rate",
    "expected_inflation",
)
_SECTIONS = ("brcp", "wacc", "capital", "fixed_om", "annuity", "locations", "flexible")


def determination_json(calculation: Calculation, prior: Calculation | None = None, only: str = "") -> dict[str, Any]:
    """The whole determination, or with `only` one of its sections."""
    peak, flexible, figures = calculation.peak, calculation.flexible, calculation.figures
    recorded = record_of(calculation)
    span = rounding_span(calculation, calculation.unrounded)
    data = {
        "format": NEWEST_FORMAT,
        **identity(calculation),
        "title": title(calculation),
        "capacity_credits": peak.size.credits.value,
        "brcp": {
            "peak": calculation.price.value,
            "flexible": calculation.flexible_price.value if calculation.flexible_price else None,
            "unrounded": calculation.unrounded.value,
        },
        "record": recorded and {key: getattr(recorded, key) for key in ("brcp", "price", "rct", "credits")},
        "rounding_range": span and {"low": span[0], "high": span[1]},
        "wacc": {key: figure.value if (figure := figures.get(f"wacc.{key}")) else None for key in _WACC_KEYS},
        **_plant(peak),
        "annuity": {"years": peak.terms.annuity_years.value, "tilt": peak.terms.tilt.value},
        "location": peak.location,
        "locations": [
            {"name": location.label, "unrounded": location.steps.unrounded.value} for location in peak.locations
        ],
        "flexible": None,
        "departures": [
            {
                "path": departure.figure.path or departure.figure.name,
                "value": departure.figure.value,
                "procedure_value": departure.fixed,
            }
            for departure in calculation.departures
        ],
        "changes": changes_json(calculation),
        "notes": [*standing(calculation, in_full=True), *what_is_set(calculation)],
    }
    if flexible:
        sizes = {"capacity_credits": flexible.size.credits.value, "unrounded": flexible.steps.unrounded.value}
        data["flexible"] = sizes | _plant(flexible)
    data = {key: value for key, value in data.items() if not only or key == only or key not in _SECTIONS}
    return data | ({"prior": determination_json(prior, only=only)} if prior else {})


def _plant(plant: PricedPlant) -> dict[str, Any]:
    terms, steps, lines, size = plant.terms, plant.steps, plant.lines, plant.size
    transmission = lines.get("capital.transmission")
    return {
        "provider": {
            "technology": plant.technology,
            "power_mw": size.power.value,
            "energy_mwh": size.energy.value if size.energy else None,
        },
        "cost_of_new_entry": "net" if terms.market_earnings else "gross",
        "capital": {
            **{
                path.removeprefix("capital."): group.figure.value
                for path, group in plant.groups.items()
                if path != "fixed_om"
            },
            "financing": steps.financing.value,
            "total": steps.capital.value,
            "annualised": steps.annualised.value,
            "market_earnings": terms.market_earnings.value if terms.market_earnings else 0.0,
            "net_annualised": steps.net_annualised.value,
            "plant_per_mw": lines["capital.plant"].per_mw.value,
            "transmission_per_mw": transmission.per_mw.value if transmission else 0.0,
            "margin_share": plant.margin_share.value,
            "items": [*map(_item, plant.item_lines("capital"))],
        },
        "fixed_om": {
            "total": terms.fixed_om.value,
            "per_mw": lines["fixed_om"].per_mw.value,
            "items": [*map(_item, plant.item_lines("fixed_om"))],
        },
    }


def _item(line: Line) -> dict[str, Any]:
    cost = line.cost
    escalation = line.cost.escalation
    return {
        "path": cost.path,
        "group": group_of(cost.path),
        "label": cost.figure.label,
        "amount": cost.figure.value,
        "per_mw": line.per_mw.value,
        "share": line.share.value,
        "share_of_capital": line.share_of_capital.value if line.share_of_capital else None,
        "source": cost.source or None,
        "escalation": escalation
        and {
            "base": escalation.base.value,
            "as_at": escalation.as_at.isoformat(),
            "to": escalation.to.isoformat(),
            "index": escalation.method,
            "factor": escalation.factor.value,
        },
    }
