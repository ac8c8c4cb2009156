"""Works out the amount of a row that gives a quantity and a rate."""

import re
from decimal import Decimal

from brcp.errors import Refusal, shorten
from brcp.graph.units import Unit, spell
from brcp.reading.numbers import ANY, Kind, Quantity, read_number
from brcp.reading.suffixes import Suffix
from brcp.reading.written import as_written
from brcp.spreadsheets.headings import read_unit

SIZE_FOR = {Unit.PER_MW: Unit.MW, Unit.PER_MWH: Unit.MWH}
_LENGTHS = ("m", "mm")  # these are also how millions are written
_LEAST_IN_METRES = 1000  # nobody buys a thousand million of anything
_SHARE = re.compile(r"%|per ?cent\b", re.IGNORECASE)


def is_a_length(unit: str) -> bool:
    return unit.strip().lower() in _LENGTHS


def scale_of_quantities(unit: str) -> int:
    """The power of ten that a heading or a unit gives to a quantity, as ('000) does. Metres give none."""
    suffix = read_unit(unit)
    return suffix.scale if suffix and not suffix.currency and not is_a_length(unit) else 0


def product(quantity: str, unit: str, scale: int, rate: Quantity) -> str:
    """A quantity times its rate, as an input file would hold it.

    `unit` is the text of the row's own unit, and `scale` is the power of ten that the quantity's heading gives.
    """
    written = as_written(quantity)
    if not written:
        raise Refusal("bad-number", f'its quantity, "{shorten(quantity)}", is not a number. Correct it.')
    own = written.suffix or Suffix()  # such as 40 containers
    if own.scale and is_a_length(written.after):
        if written.after == written.after.strip() and abs(written.unscaled) < _LEAST_IN_METRES:
            message = f'its quantity, "{shorten(quantity)}", could be metres or millions. Write out all its digits.'
            raise Refusal("wrong-unit", message)
        own = Suffix()
    count = written.unscaled.scaleb(own.scale or scale or scale_of_quantities(unit))
    if rate.unit in SIZE_FOR:
        count = _size(count, written.after if own.unit else re.sub(r".*(?:/|per )", "", unit), SIZE_FOR[rate.unit])
    elif own.unit is Unit.RATE:
        count = count.scaleb(own.to_unit)
    elif _SHARE.match(unit):
        count = _share(count, quantity)
    return spell(float(count * Decimal(repr(rate.number))), Unit.DOLLARS, rate.currency)


def _size(count: Decimal, unit: str, wanted: Unit) -> Decimal:
    """A quantity in the MW or MWh that its rate is for."""
    size = read_number(f"{count:f} {unit}", Kind(wanted, ANY))
    if size.is_bare:
        raise Refusal("wrong-unit", "its rate is for a size, so its quantity needs a unit, such as MW or MWh.")
    return Decimal(repr(size.number))


def _share(count: Decimal, quantity: str) -> Decimal:
    """A quantity whose unit is per cent, as a fraction."""
    if 0 < abs(count) < Decimal("0.25"):
        message = f"its quantity could be {quantity}% or {spell(float(count), Unit.RATE)}. Type it with its % sign."
        raise Refusal("bare-rate", message)
    return count.scaleb(-2)
