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
    """The same digits with another scale or unit, each with how many times it is off. None holds a $.

    `nearness` is a reading over what was expected. One that is further from 1 than `within` is left out.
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
    return [each for each in best if spellings[each] < 1.5 * spellings[best[0]]]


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
    other_scales = [each + per for each in SCALES.values()]
    if per:
        # A slip between kW and MW is likelier than one between kW and kWh.
        units = sorted(_PER, key=lambda each: bool(each) and each.endswith("h") != per.endswith("h"))
        forms = [*(scale + each for each in units), *other_scales]
    else:
        forms = [*other_scales, *(scale + each for each in _PER)]
    # Digits alone may be just what stands in a cell whose heading has a unit, so a sum always gets its scale.
    spellings = (digits + form if form else with_a_scale(abs(written.unscaled)) for form in forms)
    sign = written.sign.strip("+")
    return [f"{quantity.currency} {sign}{each}".lstrip() for each in spellings]


def with_a_scale(dollars: Decimal) -> str:
    """A sum in thousands, millions or billions, such as 148m."""
    power = max(each for each in SCALES if each <= max(0, dollars.adjusted()))
    return f"{dollars.scaleb(-power).normalize():f}{SCALES[power]}"
