"""The price on a curve, and the floor that would cover a benchmark's debt."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, TypeVar, overload

from brcp.analysis import years
from brcp.assumptions.lookup import LATEST
from brcp.errors import Fault, bad_input, misuse, refusals_named, warning_in
from brcp.method.calculation import Calculation
from brcp.pricing import debt_floor as floors
from brcp.pricing.curves import PEAK_CURVES, Curve, Priced, find_curve, find_curves, price_on, prices_on
from brcp.pricing.doubts import implausible
from brcp.pricing.quotes import QuotedBrcp, Quotes, benchmark_of, quote
from brcp.pricing.record import latest_recorded
from brcp.reading.dates import CYCLE_TO_CAPACITY_YEAR
from brcp.reading.lists import is_range, read_series
from brcp.reading.numbers import CREDITS, PRICE, TARGET
from brcp.reports.document import Chart, Document
from brcp.reports.views import curve_tables as views
from brcp.reports.views import debt_floor_table as floor_views
from brcp.reports.views.curve_charts import curve_chart
from brcp.results.arguments import (
    Name,
    Numeric,
    Settings,
    Source,
    calculation_of,
    is_several,
    number,
    read,
    texts_of,
)
from brcp.results.result import Result

if TYPE_CHECKING:
    from brcp.graph.arrays import Array

N = TypeVar("N", float, "Array")

_MOST_CREDITS = 2000


@dataclass(frozen=True, repr=False, eq=False)
class CurvePrices(Result):
    """Prices on one or more curves. `prices` has each total of credits on each curve, with the headline first."""

    _quotes: Quotes

    @property
    def prices(self) -> list[Priced]:
        return self._quotes.all_peak

    @property
    def flexible(self) -> list[Priced]:
        return self._quotes.flexible

    @property
    def findings(self) -> tuple[Fault, ...]:
        calculation = self._quotes.benchmark.calculation
        return (*(calculation.findings if calculation else ()), *self._quotes.findings)

    def to_dict(self) -> dict[str, Any]:
        return views.curve_json(self._quotes)

    def _records(self) -> Any:
        return [*map(views.priced_row, self.prices)]

    def _document(self) -> Document:
        return views.curve_document(self._quotes)

    def _chart(self) -> Chart:
        return curve_chart(self._quotes)


@dataclass(frozen=True, repr=False, eq=False)
class CurveList(Result):
    curves: list[Curve]
    findings: tuple[Fault, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return views.curve_list_json(self.curves)

    def _records(self) -> Any:
        return [*map(views.curve_row, self.curves)]

    def _document(self) -> Document:
        return views.curve_list_document(self.curves)


@dataclass(frozen=True, eq=False)
class CapacityPrice(Result, Generic[N]):
    """The Reserve Capacity Price on one curve.

    `price` is in $/MW/year, and `total_payments` in $/year. With an array of credits, the last five are arrays.
    """

    curve: str
    brcp: float
    rct: float
    credits: N
    ratio: N
    multiplier: N
    price: N
    total_payments: N
    _curve: Curve = field(repr=False, compare=False)

    def _column(self, name: str) -> list[float]:
        value = getattr(self, name)
        return [value] if isinstance(value, float) else value.ravel().tolist()

    def _quoted(self) -> CurvePrices:
        return CurvePrices(quote(QuotedBrcp(self.brcp, self.brcp), [self._curve], self.rct, self._column("credits")))

    @property
    def findings(self) -> tuple[Fault, ...]:
        nearest = min(self._column("credits"), key=lambda total: abs(total - self.rct))
        return tuple(warning_in("", "implausible", doubt) for doubt in implausible(self.brcp, self.rct, nearest))

    def to_dict(self) -> dict[str, Any]:
        return self._quoted().to_dict()

    def _records(self) -> Any:
        return {name: self._column(name) for name in ("credits", "ratio", "multiplier", "price", "total_payments")}

    def _document(self) -> Document:
        return self._quoted()._document()


@dataclass(frozen=True, repr=False, eq=False)
class DebtFloor(Result):
    """The floors as shares of the BRCP."""

    _model: Calculation
    _floor: floors.DebtCover

    @property
    def level_payments(self) -> float:
        return self._floor.level_payments.share.value

    @property
    def average_interest(self) -> float:
        return self._floor.average_interest.share.value

    @property
    def findings(self) -> tuple[Fault, ...]:
        return self._model.findings

    def to_dict(self) -> dict[str, Any]:
        return floor_views.debt_floor_json(self._model, self._floor)

    def _records(self) -> Any:
        return [{"floor": name, **values} for name, values in floor_views.floor_values(self._floor).items()]

    def _document(self) -> Document:
        return floor_views.debt_floor_document(self._model, self._floor)


@overload
def capacity_price(brcp: Numeric, rct: Numeric, credits: Numeric, curve: Name = ...) -> CapacityPrice[float]: ...
@overload
def capacity_price(
    brcp: Numeric, rct: Numeric, credits: Iterable[Any], curve: Name = ...
) -> "CapacityPrice[Array]": ...
def capacity_price(brcp: Numeric, rct: Numeric, credits: Any, curve: Name = PEAK_CURVES[0]) -> CapacityPrice[Any]:
    """The Reserve Capacity Price for a BRCP in $/MW/year, and a target and credits in MW. Credits may be an array."""
    price = number("brcp", brcp, PRICE)
    target = number("rct", rct, TARGET)
    chosen = read("curve", find_curve, curve)
    totals: Any
    multipliers: Any
    prices: Any
    if is_several(credits):
        totals = _array_of_credits(credits)
        multipliers, prices = prices_on(chosen, price, target, totals)
    else:
        totals = number("credits", credits, CREDITS)
        *_, multipliers, prices = price_on(chosen, price, target, totals)
    return CapacityPrice(
        chosen.name, price, target, totals, totals / target, multipliers, prices, prices * totals, chosen
    )


def _array_of_credits(credits: Any) -> "Array":
    import numpy as np

    try:
        totals = np.array(credits if hasattr(credits, "ndim") else list(credits), dtype=float)
    except (TypeError, ValueError):
        totals = np.array([number("credits", total, CREDITS) for total in credits])
    if not totals.size:
        raise bad_input("credits", "no-value", "is empty. Give at least one number.")
    for extreme in (totals.min(), totals.max()):
        number("credits", extreme, CREDITS)
    return totals


def curve(
    year: Source | None = None,
    *,
    rct: Numeric | None = None,
    credits: Numeric | Iterable[float] | None = None,
    brcp: Numeric | None = None,
    curve: Name | Iterable[str] | None = None,
    flexible_rct: Numeric | None = None,
    flexible_credits: Numeric | None = None,
    settings: Settings = None,
) -> CurvePrices:
    """A year's price on the curve in force, or on others. The target and credits are the record's unless given."""
    if rct is not None and credits is None:
        raise misuse("--rct needs --credits.")
    if brcp is not None and (year is not None or settings is not None):
        raise misuse("--brcp stands in place of --year and --set. Give one or the other.")
    if (flexible_rct is None) != (flexible_credits is None):
        raise misuse("--flexible-rct and --flexible-credits go together. Give both.")
    target = None if rct is None else number("--rct", rct, TARGET)
    totals = _totals(credits)
    flexible = None
    if flexible_rct is not None:
        if totals and len(totals) > 1:
            raise misuse("a top-up needs one Peak price, so give one number for --credits.")
        flexible = (
            number("--flexible-rct", flexible_rct, TARGET),
            number("--flexible-credits", flexible_credits, CREDITS),
        )
    with refusals_named("--curve"):
        chosen = find_curves(texts_of("--curve", curve))
    notes: list[str] = []
    if brcp is not None:
        price = number("--brcp", brcp, PRICE)
        benchmark = QuotedBrcp(price, price)
    elif target is None and (year is None or (isinstance(year, str) and years.is_latest(year))):
        calculation, notes = _latest_on_record(settings)
        benchmark = benchmark_of(calculation)
    else:
        benchmark = benchmark_of(calculation_of(LATEST if year is None else year, settings))
    quotes = quote(benchmark, chosen, target, totals, flexible)
    return CurvePrices(quotes._replace(notes=[*quotes.notes, *notes]))


def _latest_on_record(settings: Settings) -> tuple[Calculation, list[str]]:
    """The latest determination whose target is on record, with a note if the user has a later one."""
    latest = calculation_of(LATEST)
    if latest.first_year <= latest_recorded().first:
        return calculation_of(LATEST, settings) if settings is not None else latest, []
    recorded = years.newest(before=latest_recorded().first - CYCLE_TO_CAPACITY_YEAR + 1).files[0]
    note = (
        f"{latest.files[0].name} is for a later year, but no target or credits are on record for "
        f"{latest.capacity_year}, so {recorded.name} is used. To price the later year, give --rct and --credits."
    )
    return calculation_of(recorded.path, settings), [note]


def _totals(credits: object) -> list[float] | None:
    if isinstance(credits, str) and is_range(credits):
        return list(read("--credits", lambda text: read_series(text, CREDITS, _MOST_CREDITS), credits))
    if is_several(credits):
        return [float(total) for total in _array_of_credits(credits).ravel()]
    return None if credits is None else [number("--credits", credits, CREDITS)]


def debt_floor(year: Source = LATEST, *, settings: Settings = None) -> DebtFloor:
    """The price floor that would cover the benchmark plant's debt."""
    calculation = calculation_of(year, settings)
    return DebtFloor(calculation, floors.debt_floor(calculation))
