"""Reads what a facility costs, and what it earns besides capacity, into dollars for each year."""

from brcp.assumptions.procedures import CONVENTION
from brcp.errors import InputError, raise_any
from brcp.graph.figure import Figure, constant, total
from brcp.graph.traits import Plausible
from brcp.graph.units import Unit
from brcp.modelling.inputs import Inputs
from brcp.modelling.plausibility import is_warned, review_amount, review_figure, review_steps
from brcp.pricing.facility_credits import Sizing
from brcp.pricing.facility_file import FacilityKeys, YearlyCost, YearlyRevenue, cost_keys_in
from brcp.pricing.facility_review import review_capital, review_early_salvage, review_per_kw
from brcp.pricing.timeline import Timeline
from brcp.pricing.trends import compounded
from brcp.reading.dates import capacity_year
from brcp.reading.fields import Value
from brcp.reading.tree import Scalar, shown_path
from brcp.reading.written import is_zero

_GROWTH_OF_REVENUE = Plausible(-0.5, 0.15)


class FacilityCosts:
    """A facility's own amounts. A unit cost is per MW or MWh of its nameplate. All of this is convention."""

    def __init__(self, inputs: Inputs, facility: FacilityKeys, sizing: Sizing, timeline: Timeline) -> None:
        self._inputs = inputs
        self._facility = facility
        self._sizing = sizing
        self._timeline = timeline

    def capital(self) -> Figure:
        """What it costs to build, in $. Capital that is sunk need not be given, and is then 0."""
        label = "The facility's capital"
        if not self._facility.capital:
            self._require_sunk_capital()
            return constant(0).named("facility.capital", label, Unit.DOLLARS, CONVENTION)
        items = [
            self._in_dollars(written, f"{label} for {name.replace('_', ' ')}" if name else label)
            for name, written in self._facility.capital.items()
        ]
        is_one_amount = "" in self._facility.capital
        capital = items[0] if is_one_amount else total(items).named("facility.capital", label, Unit.DOLLARS, CONVENTION)
        review_capital(self._inputs, self._facility, self._sizing, items, capital)
        return capital

    def yearly(self, given: YearlyCost | dict[int, Value] | None, key: str, words: str) -> list[Figure]:
        """A cost or a revenue in each year that counts, in $."""
        if isinstance(given, dict):
            amounts = self._by_year(given, key, words)
        else:
            amounts = self._growing(given, key, words) if given else {}
        return self._in_each_year(amounts, key, words)

    def later(self) -> list[Figure]:
        """The costs that are paid once, in each year that counts, in $."""
        given = self._facility.later_costs
        self._require_within_life(given, earliest=self._timeline.start)
        amounts = {}
        for first, written in given.items():
            amounts[first] = self._in_dollars(written, f"The facility's later cost in {capacity_year(first)}")
            review_per_kw(self._inputs, self._sizing, "later_costs", written, amounts[first])
            if first < self._timeline.priced[-1]:
                review_early_salvage(self._inputs, written, amounts[first])
        return self._in_each_year(amounts, "later_costs", "later costs")

    def _require_sunk_capital(self) -> None:
        if not self._timeline.is_capital_sunk:
            message = (
                f"is missing. It is needed with {cost_keys_in(self._facility.node)[0]}, unless first_year is before "
                f"{capacity_year(self._timeline.valued_from)}. Write 0 if the plant is already built."
            )
            raise InputError(self._facility.node.fault("missing-key", message, key="capital"))

    def _growing(self, given: YearlyCost, key: str, words: str) -> dict[int, Figure]:
        """One amount, which grows from the second year that has a price."""
        amount = self._in_dollars(given.amount, given.label or f"The facility's {words}", given.source, yearly=True)
        review_per_kw(self._inputs, self._sizing, key, given.amount, amount)
        growth = None
        if given.growth:
            label = f"Growth of the facility's {words}"
            growth = self._inputs.read(given.growth, label, source=given.source_for(given.growth))
            if isinstance(given, YearlyRevenue):
                review_figure(self._inputs, growth, _GROWTH_OF_REVENUE)
        years = enumerate(self._timeline.priced)
        return {first: amount * compounded(growth, age) if growth and age else amount for age, first in years}

    def _by_year(self, given: dict[int, Value], key: str, words: str) -> dict[int, Figure]:
        """Amounts that each hold until the next, and do not grow."""
        self._require_within_life(given, earliest=0 if self._is_delayed(given) else self._timeline.start)
        self._review_first_year(given, words)
        from_year = {}
        for first, written in given.items():
            label = f"The facility's {words} from {capacity_year(first)}"
            from_year[first] = self._in_dollars(written, label, yearly=True)
            review_per_kw(self._inputs, self._sizing, key, written, from_year[first])
        if not any(is_warned(self._inputs, written.path) for written in given.values()):
            review_steps(self._inputs, from_year, given, may_fall=key == "other_revenue")
        years = (first for first in self._timeline.priced if first >= min(given))
        return {first: from_year[max(since for since in given if since <= first)] for first in years}

    def _in_each_year(self, amounts: dict[int, Figure], key: str, words: str) -> list[Figure]:
        figures = []
        for first in self._timeline.priced[self._timeline.years_before_the_value :]:
            name, label = f"investment.{capacity_year(first)}.{key}", f"The facility's {words}, {capacity_year(first)}"
            figures.append(amounts.get(first, constant(0)).named(name, label, Unit.DOLLARS, CONVENTION))
        return figures

    def _is_delayed(self, given: dict[int, Value]) -> bool:
        """Whether `first_year` and the amounts come from different files. An amount from before it then carries on."""
        moved = self._facility.node.child("first_year")
        return moved is not None and moved.place.file != given[min(given)].node.place.file

    def _require_within_life(self, given: dict[int, Value], earliest: int) -> None:
        last = self._timeline.priced[-1]
        life = f"{capacity_year(self._timeline.start)} to {capacity_year(last)}"
        message = f"is outside the facility's life, which runs from {life}. Change the year, or the life."
        raise_any(
            written.node.fault("out-of-range", message)
            for first, written in given.items()
            if not earliest <= first <= last
        )

    def _review_first_year(self, given: dict[int, Value], words: str) -> None:
        """Notes amounts that start late. An option that would drop the file's own amount in that way is refused."""
        first, written = min(given.items())
        opening = capacity_year(max(self._timeline.priced[0], self._timeline.valued_from))
        if capacity_year(first) <= opening:
            return
        beneath = self._inputs.layer.beneath
        before = beneath.tree.descend(written.node.path.rpartition(".")[0]) if beneath else None
        amount = before and (before.child("amount") or before)
        if written.node.place.is_option and len(given) == 1 and isinstance(amount, Scalar) and not is_zero(amount):
            example = f'"{{{opening}: {amount}, {capacity_year(first)}: {written.node}}}"'
            message = f"would leave no {words} in the earlier years. Give all its amounts by year, as in {example}."
            raise InputError(written.node.fault("bad-setting", message))
        message = f"is the first amount, so there is no {words} in the years before it, from {opening}."
        self._inputs.findings.append(written.node.fault("starts-late", message, "note"))

    def _in_dollars(self, written: Value, label: str, source: str | None = None, yearly: bool = False) -> Figure:
        """An amount in $ or $/year, named by its path."""
        inputs, sizing = self._inputs, self._sizing
        size = {Unit.PER_MW: sizing.power, Unit.PER_MWH: sizing.energy}.get(written.unit)
        path = shown_path(written.path)
        amount = inputs.read(written, label, name=f"{path}.amount" if size else "", source=source, yearly=yearly)
        review_amount(inputs, inputs.entries[amount.path], amount.traits, sizing.roughly)
        if size is None:
            return amount
        return (amount * size).named(path, amount.label, Unit.PER_YEAR if yearly else Unit.DOLLARS, CONVENTION)
