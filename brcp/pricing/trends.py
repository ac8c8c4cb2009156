"""How each of a benchmark's costs moves from cycle to cycle. All of this is convention."""

from functools import reduce
from operator import mul
from typing import NamedTuple

from brcp.assumptions.procedures import CONVENTION
from brcp.errors import Fault, raise_any
from brcp.figures.figure import Figure
from brcp.figures.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.modelling.model import offer_nearest
from brcp.pricing.outlook_file import OutlookFile
from brcp.reading.dates import capacity_year


class TrendedCost(NamedTuple):
    """A cost, the path of its trend if it has one, and the capacity years in which it does not move."""

    label: str
    trend: str | None
    flat_years: set[int]
    moving_years: set[int]


class Trends:
    def __init__(self, ledger: Inputs, outlook: OutlookFile) -> None:
        self._ledger = ledger
        self._outlook = outlook
        self._factors: dict[tuple[str, int, int], Figure | None] = {}
        self.costs: dict[str, TrendedCost] = {}

    def factor(self, path: str, label: str, own: int, first: int) -> Figure | None:
        """A cost in the capacity year `first` over that in its benchmark's own, or None if it has no rate."""
        holding = [trend for trend in self._outlook.trends if _holds(trend, path)]
        trend = max(holding, key=lambda each: (each.startswith("flexible"), each.count(".")), default=None)
        cost = self.costs.setdefault(path, TrendedCost(label, trend, set(), set()))
        rates = self._outlook.trends[trend] if trend else {}
        starts = {
            year: max((start for start in rates if start <= year), default=None) for year in range(own + 1, first + 1)
        }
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
                rise = 1 + self._ledger.read(value, label)
                terms.append(rise if years == 1 else rise**years)
        name, label = (
            f"years.{capacity_year(first)}.trend.{trend}",
            f"Trend of {_in_words(trend)} to {capacity_year(first)}",
        )
        return reduce(mul, terms).named(name, label, Unit.NUMBER, CONVENTION) if terms else None

    def check(self, costs: list[str], benchmark_source: str) -> None:
        """A trend that holds no cost is a slip, unless a later file or an option has changed the benchmark."""
        sources = self._ledger.layer.sources
        faults: list[Fault] = []
        for trend, node in self._outlook.node.section("trends").items():
            if not any(_holds(trend, path) for path in costs):
                known = dict.fromkeys(".".join(path.split(".")[:length]) for path in costs for length in range(1, 5))
                message = (
                    f"holds no cost of the benchmark. Items that are rates follow their bases. "
                    f"{offer_nearest(trend, known)}"
                )
                if sources.index(node.place.file) > sources.index(benchmark_source):
                    self._ledger.findings.append(
                        node.fault("unused", "holds no cost of the new benchmark, so it has no effect.", "note")
                    )
                else:
                    faults.append(node.fault("unknown-name", message))
        raise_any(faults)


def _in_words(trend: str) -> str:
    last = trend.rpartition(".")[2]
    words = "fixed O&M" if last == "fixed_om" else last.replace("_", " ")
    return f"Flexible {words}" if trend.startswith("flexible.") else words


def _holds(trend: str, path: str) -> bool:
    """A Flexible plant's costs follow the Peak one's trends, unless they have their own."""
    return any(f"{each}.".startswith(f"{trend}.") for each in (path, path.removeprefix("flexible.")))
