"""Suggests what an implausible number was meant to be, by trying other scales and units."""

from collections.abc import Callable
from contextlib import suppress

from brcp.errors import Refusal
from brcp.graph.units import Unit, spell
from brcp.reading.numbers import Kind, Quantity, digits_and_suffix, read_number
from brcp.reading.suffixes import SCALES, Suffix, read_suffix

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
    for candidate in _candidates(text, kind):
        with suppress(Refusal):
            ratio = abs(nearness(read_number(candidate, kind)))
            if 1 / within <= ratio <= within:
                found.setdefault(float(f"{ratio:.9g}"), candidate)
    return {candidate: max(ratio, 1 / ratio) for ratio, candidate in found.items()}


def likeliest(spellings: dict[str, float]) -> list[str]:
    """Picks the best suggestion, and the next if it is nearly as good."""
    best = sorted(spellings, key=spellings.__getitem__)[:2]
    return [each for each in best if spellings[each] < 1.5 * spellings[best[0]]]


def did_you_mean(spellings: list[str], otherwise: str = "Check its unit and its digits.") -> str:
    return f"Did you mean {' or '.join(spellings)}?" if spellings else otherwise


def _candidates(text: str, kind: Kind) -> list[str]:
    digits, after = digits_and_suffix(text)
    digits = "".join(each for each in digits if each not in ",_ '")
    quantity = read_number(text, kind)
    if not kind.unit.is_money:
        moved = [
            spell(float(f"{quantity.number * by:.12g}"), kind.unit) for by in (100, 0.01) if kind.unit is Unit.RATE
        ]
        return [*(digits + unit for unit in _UNITS.get(kind.unit, ())), *moved]
    suffix = read_suffix(after) or Suffix()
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
    return [f"{quantity.currency} {digits}{form}".lstrip() for form in forms]
