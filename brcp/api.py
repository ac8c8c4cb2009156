"""The Python interface. Results have the names of the JSON: rates are fractions, and money is dollars."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any, TypeVar

from brcp.analysis import comparison, years
from brcp.analysis.years import checked
from brcp.assumptions.year import Assumptions, check
from brcp.errors import refusals_named
from brcp.method.calculation import Calculation
from brcp.method.determination import calculate
from brcp.pricing.curves import PEAK_CURVES, find_curve, price_on
from brcp.reading.numbers import CREDITS, PRICE, TARGET, Kind, read_number
from brcp.reports.views.determination_json import determination_json

__all__ = [
    "Assumptions",
    "CapacityPrice",
    "Comparison",
    "Determination",
    "capacity_price",
    "compare",
    "determine",
    "load",
]

T = TypeVar("T")


@dataclass(frozen=True)
class Prices:
    """In $/MW/year. `flexible` is None before v8, and `unrounded` is Peak."""

    peak: float
    flexible: float | None
    unrounded: float


@dataclass(frozen=True)
class Wacc:
    """The returns are None where the file gives only the nominal WACC."""

    applied: float
    nominal: float
    return_on_equity_pre_tax: float | None
    return_on_debt: float | None


@dataclass(frozen=True)
class Item:
    path: str
    label: str
    amount: float
    per_mw: float
    share: float


@dataclass(frozen=True)
class Capital:
    """In $, but `annualised` in $/year."""

    plant: float
    margin: float
    transmission: float
    fuel: float
    land: float
    financing: float
    total: float
    annualised: float
    items: tuple[Item, ...]


@dataclass(frozen=True)
class FixedOm:
    """In $/year, and $/MW/year."""

    total: float
    per_mw: float
    items: tuple[Item, ...]


@dataclass(frozen=True)
class Determination:
    year: int
    capacity_year: str
    status: str
    procedure: str
    capacity_credits: float
    brcp: Prices
    wacc: Wacc
    capital: Capital
    fixed_om: FixedOm
    warnings: tuple[str, ...]
    assumptions: Assumptions


@dataclass(frozen=True)
class Comparison:
    """`attribution` adds up to `change`, the change in the unrounded Peak price in $/MW/year."""

    old: Determination
    new: Determination
    change: float
    attribution: Mapping[str, float]
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class CapacityPrice:
    """`price` is in $/MW/year, and `total_payments` in $/year."""

    curve: str
    brcp: float
    rct: float
    credits: float
    ratio: float
    multiplier: float
    price: float
    total_payments: float


def load(
    year_or_path: int | str | os.PathLike[str] = "latest", settings: Mapping[str, str | float] | None = None
) -> Assumptions:
    """A year's checked assumptions. `settings` changes inputs as --set does: {"annuity.years": 30}."""
    name = str(year_or_path) if isinstance(year_or_path, int | str) else Path(year_or_path)
    layer = years.layer_of(name, "year")
    changes = [f"{path}={value}" for path, value in (settings or {}).items()]
    return years.calculation_of(layer, changes).assumptions if changes else check(layer)


def determine(assumptions: Assumptions) -> Determination:
    """The Benchmark Reserve Capacity Price and its build-up."""
    return _determination(_calculation(assumptions))


def compare(old: Assumptions | Determination, new: Assumptions | Determination) -> Comparison:
    """Two determinations, and what moved the price between them."""
    result = comparison.compare(_calculation(old), _calculation(new))
    sides = _determination(result.old), _determination(result.new)
    return Comparison(*sides, result.change, result.attribution, tuple(result.cautions))


def capacity_price(
    brcp: float, rct: float, credits: float, curve: str | os.PathLike[str] = PEAK_CURVES[0]
) -> CapacityPrice:
    """The Reserve Capacity Price for a BRCP in $/MW/year, and a target and credits in MW."""
    numbers = _number("brcp", brcp, PRICE), _number("rct", rct, TARGET), _number("credits", credits, CREDITS)
    with refusals_named("curve"):
        priced = price_on(find_curve(os.fspath(curve)), *numbers)
    return CapacityPrice(
        priced.curve.name, *numbers, priced.ratio, priced.multiplier, priced.price, priced.total_payments
    )


def _number(name: str, value: float, kind: Kind) -> float:
    with refusals_named(name):
        return read_number(str(value), kind).number


def _calculation(given: Assumptions | Determination) -> Calculation:
    assumptions = given.assumptions if isinstance(given, Determination) else given
    return checked(calculate((assumptions if isinstance(assumptions, Assumptions) else load(assumptions)).layer))


def _picked(result: type[T], data: dict[str, Any]) -> T:
    values = {field.name: data[field.name] for field in fields(result)}  # type: ignore[arg-type]
    if "items" in values:
        values["items"] = tuple(_picked(Item, item) for item in values["items"])
    return result(**values)


def _determination(calculation: Calculation) -> Determination:
    data = determination_json(calculation)
    sections = {"brcp": Prices, "wacc": Wacc, "capital": Capital, "fixed_om": FixedOm}
    data |= {key: _picked(section, data[key]) for key, section in sections.items()}
    warnings = tuple(str(each) for each in calculation.findings if each.severity == "warning")
    return _picked(Determination, {**data, "warnings": warnings, "assumptions": calculation.assumptions})
