"""Forecasts a later year's BRCP, by copying a determination's graph with each cost on its trend."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from brcp.assumptions.loading import layers_of, with_changes
from brcp.assumptions.lookup import find_base
from brcp.assumptions.procedures import CONVENTION
from brcp.assumptions.setting_trees import nested
from brcp.errors import InputError, Refusal
from brcp.graph.copying import copies
from brcp.graph.figure import Figure, given
from brcp.graph.traits import Role, Section
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.method.determination import calculate
from brcp.modelling.inputs import Inputs
from brcp.modelling.paths import BENCHMARKS, full_path
from brcp.pricing.outlook_file import Benchmark, OutlookFile, OutlookYear
from brcp.pricing.trends import Trends, trended
from brcp.reading.composer import read_yaml
from brcp.reading.dates import capacity_year
from brcp.reading.tree import Node, duplicate, shown_path

_SHORT_NAMES = {"brcp.peak": "brcp", "brcp.unrounded": "unrounded", "brcp.flexible": "flexible_brcp"}


class BenchmarkForecast(NamedTuple):
    """A forecast of one year's BRCP.

    In $/MW/year. `flexible` is there only if the benchmark has another plant for it.
    """

    unrounded: Figure
    brcp: Figure
    flexible: Figure | None


class Version(NamedTuple):
    """A benchmark as it stands from some year on. `own` maps its determination's figures to the outlook's copies."""

    calculation: Calculation
    own: dict[Figure, Figure]


class Benchmarks:
    """Goes through an outlook's years in order, keeping the benchmark that is in force."""

    def __init__(self, inputs: Inputs, outlook: OutlookFile) -> None:
        self._inputs = inputs
        self._trends = Trends(inputs, outlook)
        self._versions: list[Version] = []
        self._sources: list[str] = []
        self.used: dict[Calculation, int] = {}
        self.costs = self._trends.costs
        self.departed: dict[Figure, float] = {}
        self.tied: list[tuple[Figure, Figure]] = []
        self.replaced: dict[Figure, Figure] = {}  # each input that a year's set gives, and the one before it
        if outlook.benchmark:
            self._start(outlook.benchmark)

    def enter(self, year: OutlookYear) -> None:
        if year.benchmark:
            self._start(year.benchmark)
        if year.set:
            last = self._versions[-1]
            path = shown_path(year.node.path)
            calculation, paths = self._changed(last.calculation, year.set, f"{path}.set.")
            self._add(calculation, f"{path}.set.", f"{path}.benchmark.", _unchanged(last, calculation, paths))
            self._note_replacements(last, self._versions[-1])

    def _note_replacements(self, last: Version, version: Version) -> None:
        """Records the inputs that a year's `set` replaces, and reports any that a nearer file or an option gave."""
        sources = self._inputs.layer.sources
        for path, figure in version.calculation.inputs.items():
            before = last.calculation.inputs.get(path)
            old = last.own.get(before) if before else None
            new = version.own.get(figure)
            if not (old and old.origin and new and new.origin) or old is new:
                continue
            self.replaced[new] = old
            files = old.origin.file, new.origin.file
            if all(file in sources for file in files) and sources.index(files[0]) < sources.index(files[1]):
                message = f"is overridden from {new.traits.year} by the inherited {new.path}. Change that too."
                self._inputs.report([old], "overridden", message, "note" if old.origin.line else "warning")

    def report_unused_changes(self, unused: Iterable[Figure]) -> None:
        """Reports each change that affects a benchmark's price, but that no year's BRCP is forecast with."""
        priced = {version.own.get(figure) for version in self._versions for figure in version.calculation.reached}
        for figure in unused:
            if figure in priced and figure.origin and figure.origin.file in self._inputs.layer.sources:
                message = (
                    "has no effect. No year's BRCP is forecast with it: each is on record, is given, "
                    "or comes from a later change to the benchmark."
                )
                self._inputs.report([figure], "no-effect", message, "note" if figure.origin.line else "warning")

    def finish(self) -> None:
        if self._versions:
            costs = [path for version in self._versions for path in _costs_by_path(version.calculation).values()]
            self._trends.check(costs, min(self._sources, key=self._inputs.layer.sources.index))

    def covers(self, first: int) -> bool:
        """Whether there is a benchmark from which to forecast the capacity year that starts in `first`."""
        return bool(self._versions) and self._versions[-1].calculation.first_year <= first

    def forecast(self, first: int, year: OutlookYear) -> BenchmarkForecast:
        """Forecasts a year's BRCP, with each cost on its trend since the benchmark's cycle and the same rounding."""
        calculation, own = self._versions[-1]
        name = capacity_year(first)
        if first < calculation.first_year:
            message = f"is missing, and the benchmark is for a later year, {calculation.capacity_year}. Give it."
            raise InputError(year.node.fault("missing-key", message, key="brcp"))
        self.used.setdefault(calculation, first)
        originals = {copy: figure for figure, copy in own.items()}
        paths = _costs_by_path(calculation)

        def renamed(figure: Figure) -> tuple[str, str]:
            original = originals[figure]
            return f"years.{name}.{_SHORT_NAMES.get(original.name, original.name)}", f"{original.label}, {name}"

        def on_trend(figure: Figure) -> Figure | None:
            original = originals.get(figure, figure)
            if original not in paths:
                return None
            factor = self._trends.factor(paths[original], original.label, calculation.first_year, first)
            if factor is None:
                return None
            return trended(figure, factor).named(*renamed(figure), figure.unit, CONVENTION)

        wanted = [own[result] for result in _results(calculation)]
        made = copies(wanted, on_trend, renamed)
        unrounded, brcp, *flexible = (
            made.get(result) or result.named(*renamed(result), result.unit, CONVENTION) for result in wanted
        )
        return BenchmarkForecast(unrounded, brcp, next(iter(flexible), None))

    def carried_on(self, last: int, brcp: Figure, year: OutlookYear, firsts: list[int]) -> list[Figure]:
        """The BRCPs of later years, in $/MW/year: the one given for the `last` year, scaled as the forecast moves.

        The forecasts are taken before rounding, and the result is rounded as the benchmark is. It is a convention.
        """
        forecasts = [self.forecast(first, year) for first in firsts]
        share = brcp / self.forecast(last, year).unrounded
        share = share.named("given_over_forecast", "Given BRCP over the forecast", Unit.NUMBER, CONVENTION)

        def scaled(forecast: BenchmarkForecast) -> Figure:
            unrounded = {forecast.unrounded: share * forecast.unrounded}
            return copies([forecast.brcp], unrounded.get, lambda step: (step.name, step.label))[forecast.brcp]

        return [scaled(forecast) for forecast in forecasts]

    def _start(self, benchmark: Benchmark) -> None:
        node = benchmark.node.child("file") or benchmark.node
        prefix = f"{shown_path(benchmark.node.path)}."
        try:
            path = find_base(benchmark.file, node.place.folder)
        except Refusal as refusal:
            raise InputError(node.fault(refusal.code, str(refusal))) from None
        self._sources.append(node.place.file)
        layer = layers_of(read_yaml(path), "year")
        calculation, _ = self._changed(calculate(layer), benchmark.set, prefix)
        self._add(calculation, prefix, prefix, {})

    def _changed(
        self, calculation: Calculation, changes: dict[str, Node], prefix: str
    ) -> tuple[Calculation, list[str]]:
        """Applies changes to a determination, a layer for each file or option. Gives it with their full paths."""
        sources = self._inputs.layer.sources
        paths: list[str] = []
        try:
            in_order = sorted(changes.items(), key=lambda change: -sources.index(change[1].place.file))
            for source, group in groupby(in_order, lambda change: change[1].place.file):
                nodes = {full_path(calculation, key, source, node.place.line): node for key, node in group}
                self._sources.append(source)
                trees = [nested(path.split("."), duplicate(node)) for path, node in nodes.items()]
                layer = with_changes(calculation.layer._replace(prefix=prefix), trees, source)
                calculation = calculate(layer, calculation)
                paths += nodes
        except InputError as error:
            raise InputError(
                *(fault._replace(key=prefix + fault.key) if fault.file in sources else fault for fault in error.faults)
            ) from None
        return calculation, paths

    def _add(self, calculation: Calculation, input_prefix: str, step_prefix: str, shared: dict[Figure, Figure]) -> None:
        inputs = self._inputs
        known = set(self._versions[-1].calculation.findings) if self._versions else set()
        for finding in (finding for finding in calculation.findings if finding not in known):
            inputs.findings.append(
                finding._replace(key=input_prefix + finding.key) if finding.file in inputs.layer.sources else finding
            )
        inputs.files += calculation.files
        since = input_prefix.split(".")[1] if input_prefix.startswith("years.") else ""

        def renamed(figure: Figure, prefix: str = step_prefix) -> tuple[str, str]:
            return prefix + figure.name, figure.label + (f", from {since}" if since else "")

        def as_own(figure: Figure) -> Figure | None:
            if figure in shared or figure.operands or not figure.name:
                return shared.get(figure)
            if not figure.origin:  # a named constant, such as a group that the plant does not have
                return Figure(figure.operator, (), figure.value).named(*renamed(figure), figure.unit, figure.source)
            origin = figure.origin._replace(path=figure.path and input_prefix + figure.path)
            if since:
                origin = origin._replace(traits=origin.traits._replace(section=Section.YEARS, year=since))
            name, label = renamed(figure, input_prefix)
            copy = given(figure.value, name, _as_the_benchmarks(label), figure.unit, figure.source, origin)
            inputs.inputs[copy.path or copy.name] = copy
            if figure.path:
                inputs.kinds[copy.path] = calculation.kinds[figure.path]
            return copy

        checked = [expectation.figure for expectation in calculation.expectations]
        own = dict(copies([*_results(calculation), *checked, *calculation.inputs.values()], as_own, renamed))
        inputs.expectations += [
            expectation._replace(figure=own[expectation.figure]) for expectation in calculation.expectations
        ]
        self.departed |= {
            own[figure]: fixed
            for figure, fixed in calculation.departed.items()
            if figure.role is Role.PARAMETER and figure.origin
        }
        self.tied += [(own[first], own[second]) for first, second in calculation.tied]
        self._versions.append(Version(calculation, own))


def _as_the_benchmarks(label: str) -> str:
    """Labels an input as the benchmark's. Initials, and names such as Western Power, keep their case."""
    first, _, rest = label.partition(" ")
    is_a_name = first[1:] != first[1:].lower() or (rest[:1].isupper() and rest[1:2].islower())
    return BENCHMARKS + (label if is_a_name else label[:1].lower() + label[1:])


def _results(calculation: Calculation) -> list[Figure]:
    flexible = [calculation.flexible_price] if calculation.flexible and calculation.flexible_price else []
    return [calculation.unrounded, calculation.price, *flexible]


def _costs_by_path(calculation: Calculation) -> dict[Figure, str]:
    """Each cost that a trend can move, with its path. A trend applies after a cost's own escalation."""
    paths: dict[Figure, str] = {}
    for prefix, plant in (("", calculation.peak), ("flexible.", calculation.flexible)):
        if plant:
            paths |= {cost.figure: prefix + cost.path for cost in plant.amounts}
            paths |= {plant.terms.market_earnings: f"{prefix}market_earnings"} if plant.terms.market_earnings else {}
    return paths


def _unchanged(last: Version, calculation: Calculation, changed: list[str]) -> dict[Figure, Figure]:
    """Pairs each input that a change leaves alone with its earlier figure.

    The inputs that a change leaves alone stay the same figures, so that one what-if moves them in every year.
    """
    shared = {}
    for path, figure in calculation.inputs.items():
        before = last.calculation.inputs.get(path)
        is_set = any(
            f"{path}.".startswith(f"{changed_path}.")
            or changed_path.removesuffix(".amount").removesuffix(".value") == path
            for changed_path in changed
        )
        if before in last.own and before and not is_set and (before.value, before.unit) == (figure.value, figure.unit):
            shared[figure] = last.own[before]
    return shared
