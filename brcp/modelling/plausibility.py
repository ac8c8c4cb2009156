"""The rates that are plausible. The ranges are our conventions."""

import re

from brcp.figures.units import Unit, spell
from brcp.reading.respelling import did_you_mean

_RATES = {
    "risk_free_rate": (0.002, 0.15),
    "debt_risk_premium": (0.002, 0.1),
    "corporate_tax_rate": (0.05, 0.6),
    "market_risk_premium": (0.02, 0.12),
    "debt_issuance_cost": (0.0001, 0.01),
    "debt_share": (0.05, 0.9),
    "nominal": (0.02, 0.3),
    "discount_rate": (0.005, 0.3),
    "facility.fade": (0.001, 0.15),
}
_ANY_OTHER_RATE = (0.0005, 0.6)
_ANY_GROWTH = (0.002, 0.2)
_ANY_TREND = (0.001, 0.3)
_TREND = re.compile(r"trends\..*|.*(_cpi|cpi_error|indexation)")
_GROWTH = re.compile(r"indices\..*|.*(escalate|inflation).*")


def is_growth(path: str) -> bool:
    """Whether an input is itself a change, and so may have a sign."""
    return bool(_GROWTH.fullmatch(path) or _TREND.fullmatch(path)) or path == "extra_credits"


def implausible_rate(path: str, rate: float) -> str:
    """Why a rate is doubtful, or nothing."""
    usual = _ANY_TREND if _TREND.fullmatch(path) else _ANY_GROWTH if is_growth(path) else _ANY_OTHER_RATE
    low, high = _RATES.get(path.removeprefix("wacc."), usual)
    if not rate or low <= (abs(rate) if is_growth(path) else rate) <= high:
        return ""
    span = f"{spell(low, Unit.RATE)} to {spell(high, Unit.RATE)}"
    meant = [f"{each * 100:g}%" for each in (rate * 100, rate / 100) if low <= abs(each) <= high]
    return f"{rate * 100:g}% is far outside the plausible {span}. {did_you_mean(meant, 'Check its decimal point.')}"
