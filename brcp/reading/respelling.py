"""Suggests what an implausible number was meant to be, by trying other scales and units."""

from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal

from brcp.errors import Refusal
from brcp.graph.units import Unit, spell
from brcp.reading.numbers import Kind, Quantity, read_number
from brcp.reading.suffixes import SCALES
from brcp.reading.written import as_written

_PER = ("", "/kW", "/MW", "/kWh", "/MWh")
_UNITS = {
    Unit.RATE: ("%", "bp"),
    Unit.MW: ("kW", "MW", "GW"),
    Unit.MWH: ("kWh", "MWh", "GWh"),
    Unit.GJ_PER_MWH: ("kJ/kWh",),
}


def respellings(text: str, kind: Kind, nearness: Callable[[Quantity], float], within: float) -> dict[str, float]:
    """Spells the same digits with other scales and units, and gives the factor by which each is off. None has a $.

    `nearness` divides a reading by what was expected. A spelling that is off by more than `within` times is left out.
    """
    found: dict[float, str] = {}
    typed = read_number(text, kind)
    for candidate in _candidates(text, kind):
        with suppress(Refusal):
            reading = read_number(candidate, kind)
            ratio = abs(nearness(reading))
            if 1 / within <= ratio <= within and (abs(reading.number), reading.unit) != (abs(typed.number), typed.unit):
                found.setdefault(float(f"{ratio:.9g}"), candidate)
    return {candidate: max(ratio, 1 / ratio) for ratio, candidate in found.items()}


def likeliest(spellings: dict[str, float]) -> list[str]:
    """Picks the best suggestion, and the next if it is nearly as good."""
    best = sorted(spellings, key=spellings.__getitem__)[:2]
    return [spelling for spelling in best if spellings[spelling] < 1.5 * spellings[best[0]]]


def did_you_mean(spellings: list[str], otherwise: str = "Check its unit and its digits.") -> str:
    return f"Did you mean {' or '.join(spellings)}?" if spellings else otherwise


def for_a_shell(text: str) -> str:
    """A number without the $ or the brackets that a shell would take for its own."""
    written = as_written(text)
    if not written or written.suffix is None:
        return text
    return written.spelt(written.suffix).replace("$", "")


def _candidates(text: str, kind: Kind) -> list[str]:
    written = as_written(text)
    assert written and written.suffix is not None
    digits = f"{abs(written.unscaled):f}"
    quantity = read_number(text, kind)
    if not kind.unit.is_money:
        moved = [
            spell(float(f"{quantity.number * by:.12g}"), kind.unit) for by in (100, 0.01) if kind.unit is Unit.RATE
        ]
        return [*(digits + unit for unit in _UNITS.get(kind.unit, ())), *moved]
    suffix = written.suffix
    per = suffix.unit.value[1:] if suffix.unit else ""
    per = per.replace("M", "k") if suffix.to_unit else per
    scale = SCALES[suffix.scale]
    other_scales = [other_scale + per for other_scale in SCALES.values()]
    if per:
        # A slip between kW and MW is likelier than one between kW and kWh.
        units = sorted(_PER, key=lambda ending: bool(ending) and ending.endswith("h") != per.endswith("h"))
        forms = [*(scale + ending for ending in units), *other_scales]
    else:
        forms = [*other_scales, *(scale + ending for ending in _PER)]
    # Digits alone may be just what stands in a cell whose heading has a unit, so a sum always gets its scale.
    spellings = (digits + form if form else with_a_scale(abs(written.unscaled)) for form in forms)
    sign = written.sign.strip("+")
    return [f"{quantity.currency} {sign}{spelling}".lstrip() for spelling in spellings]


def with_a_scale(dollars: Decimal) -> str:
    """A sum in thousands, millions or billions, such as 148m."""
    power = max(exponent for exponent in SCALES if exponent <= max(0, dollars.adjusted()))
    return f"{dollars.scaleb(-power).normalize():f}{SCALES[power]}"
