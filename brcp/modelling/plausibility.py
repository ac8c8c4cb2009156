"""Says why a value is implausible by itself."""

from brcp.figures.traits import Plausible
from brcp.figures.units import Unit, spell
from brcp.reading.respelling import did_you_mean


def implausible_rate(rate: float, plausible: Plausible | None) -> str:
    """Why a rate is doubtful, or nothing."""
    if not plausible or plausible.holds(rate):
        return ""
    span = f"{spell(plausible.low, Unit.RATE)} to {spell(plausible.high, Unit.RATE)}"
    meant = [f"{each * 100:g}%" for each in (rate * 100, rate / 100) if plausible.holds(abs(each))]
    return f"{rate * 100:g}% is far outside the plausible {span}. {did_you_mean(meant, 'Check its decimal point.')}"
