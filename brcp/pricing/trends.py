"""Moves each of a benchmark's costs from cycle to cycle on its trend. All of this is convention."""

from functools import reduce
from operator import mul
from typing import NamedTuple

from brcp.assumptions.advice import to_set
from brcp.assumptions.procedures import CONVENTION
from brcp.errors import Fault, raise_any
from brcp.graph.figure import Figure
from brcp.graph.traits import Plausible
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.modelling.model import offer_nearest
from brcp.pricing.outlook_file import OutlookFile
from brcp.reading.dates import capacity_year, year_in_force

_STEEPEST_LASTING_TREND = 0.15


class TrendedCost(NamedTuple):
    """A cost, the path of its trend if it has one, and the capacity years in which it does not move."""

    label: str
    trend: str | None
    flat_years: set[int]
    moving_years: set[int]


def trended(cost: Figure, factor: Figure) -> Figure:
    """A benchmark's cost in a later year, in the cost's own unit. The trend applies after any escalation."""
    return cost * factor


def compounded(rate: Figure, years: int) -> Figure:
    """The factor by which a cost grows over some years at one yearly rate."""
    return 1 + rate if years == 1 else (1 + rate) ** years


class Trends:
    """Finds each cost's trend, and compounds it from the benchmark's year to a later one."""

    def __init__(self, inputs: Inputs, outlook: OutlookFile) -> None:
        self._inputs = inputs
        self._outlook = outlook
        self._factors: dict[tuple[str, int, int], Figure | None] = {}
        self._years_held: dict[Figure, int] = {}
        self.costs: dict[str, TrendedCost] = {}

    def factor(self, path: str, label: str, own: int, first: int) -> Figure | None:
        """The factor by which a cost grows from its benchmark's year, `own`, to `first`, or None if it has no rate."""
        trend = self._trend_of(path)
        cost = self.costs.setdefault(path, TrendedCost(label, trend, set(), set()))
        rates = self._outlook.trends[trend] if trend else {}
        starts = {year: year_in_force(rates, year) for year in range(own + 1, first + 1)}
        for year, start in starts.items():
            (cost.flat_years if start is None or not rates[start].number else cost.moving_years).add(year)
        if trend and (trend, own, first) not in self._factors:
            self._factors[trend, own, first] = self._compounded(trend, list(starts.values()), first)
        return self._factors[trend, own, first] if trend else None

    def _compounded(self, trend: str, starts: list[int | None], first: int) -> Figure | None:
        terms = []
        for start, value in self._outlook.trends[trend].items():
            if years := starts.count(start):
                label = f"Trend of {_in_words(trend)}" + (f", from {capacity_year(start)}" if start else "")
                rate = self._inputs.read(value, label)
                self._years_held[rate] = max(years, self._years_held.get(rate, 0))
                terms.append(compounded(rate, years))
        name, label = (
            f"years.{capacity_year(first)}.trend.{trend}",
            f"Trend of {_in_words(trend)} to {capacity_year(first)}",
        )
        return reduce(mul, terms).named(name, label, Unit.NUMBER, CONVENTION) if terms else None

    def check(self, costs: list[str], benchmark_source: str) -> None:
        """Reports the trends that cover no cost.

        Such a trend is a slip, unless a later file or an option has changed the benchmark.
        """
        sources = self._inputs.layer.sources
        faults: list[Fault] = []
        for trend, node in self._outlook.node.section("trends").items():
            if not any(_holds(trend, path) for path in costs):
                known = dict.fromkeys(".".join(path.split(".")[:length]) for path in costs for length in range(1, 5))
                message = (
                    f"matches no cost of the benchmark. A cost that is a per cent of others moves with them. "
                    f"{offer_nearest(trend, known)}"
                )
                if sources.index(node.place.file) > sources.index(benchmark_source):
                    self._inputs.findings.append(
                        node.fault("unused", "matches no cost of the new benchmark, so it has no effect.", "note")
                    )
                else:
                    faults.append(node.fault("unknown-name", message))
        raise_any(faults)
        self._report_overrides(costs)
        for rate, years in self._years_held.items():
            self._review_rate(rate, years)

    def _report_overrides(self, costs: list[str]) -> None:
        """Reports each inherited trend on an item that overrides a new trend on its group.

        A trend on a group is probably meant for all its items, even one with an inherited trend of its own.
        """
        sources = self._inputs.layer.sources
        nodes = self._outlook.node.section("trends")
        for trend, node in nodes.items():
            winners = dict.fromkeys(self._trend_of(path) for path in costs if _holds(trend, path))
            inherited = [
                winner
                for winner in winners
                if winner and sources.index(nodes[winner].place.file) > sources.index(node.place.file)
            ]
            if inherited:
                is_option = node.place.is_option
                example = to_set(node.place, f"trends.{inherited[0]}" if is_option else inherited[0], "remove")
                message = (
                    f"is overridden by the inherited trend on {' and on '.join(inherited)}. "
                    f"To have yours apply there too, {example}."
                )
                self._inputs.findings.append(node.fault("overridden", message, "warning" if is_option else "note"))

    def _review_rate(self, rate: Figure, years: int) -> None:
        """Warns of an implausible trend.

        A steep rate is plausible for a year or two, but not for long enough to double a cost.
        """
        steepest = max(_STEEPEST_LASTING_TREND, 2 ** (1 / years) - 1)
        advice = f"This is a change in every year, and it holds for {years} years."
        is_met = self._inputs.meets(rate, Plausible(0, steepest, either_sign=True), advice)
        if not is_met and rate.traits.plausible and rate.traits.plausible.holds(rate.value):
            times = (1 + rate.value) ** years
            message = (
                f"{rate.value * 100:g}% a year for {years} years multiplies the cost by {times:.2g}. "
                f"If it is the change over all those years, write {(1 + rate.value) ** (1 / years) - 1:.2%}."
            )
            self._inputs.report([rate], "implausible", message)

    def _trend_of(self, path: str) -> str | None:
        """Finds the trend that applies to a cost. The trend on an item overrides the trend on its group."""
        holding = [trend for trend in self._outlook.trends if _holds(trend, path)]
        return max(holding, key=lambda trend: (trend.startswith("flexible"), trend.count(".")), default=None)


def _in_words(trend: str) -> str:
    last = trend.rpartition(".")[2]
    words = "fixed O&M" if last == "fixed_om" else last.replace("_", " ")
    return f"Flexible {words}" if trend.startswith("flexible.") else words


def _holds(trend: str, path: str) -> bool:
    """Whether a trend's path covers a cost.

    A Flexible plant's costs follow the Peak one's trends, unless they have their own.
    """
    return any(f"{cost_path}.".startswith(f"{trend}.") for cost_path in (path, path.removeprefix("flexible.")))
