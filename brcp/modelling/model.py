"""Defines the Model, which is all that the what-if commands and the writers of reports know of a file."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar, NamedTuple, Self

from brcp.assumptions.loading import Layer
from brcp.assumptions.setting_trees import keys_of
from brcp.errors import Fault, InputError, Refusal, bad_input, nearest, shorten
from brcp.graph.figure import Figure, walk
from brcp.graph.traits import Plausible, Role
from brcp.graph.units import Unit
from brcp.reading.blocks import Block
from brcp.reading.dates import capacity_year
from brcp.reading.declarations import Declaration, declared_at
from brcp.reading.fields import Value
from brcp.reading.files import SourceFile
from brcp.reading.numbers import PAID_PRICE, Kind, kind_as_written, read_number
from brcp.reading.tree import Node, normal_path, shown_path

# Past this a double cannot hold whole dollars.
LARGEST_FIGURE = 1e15
ALL_SUNK = "Capital is sunk in all of these values, so none is charged for it."
_MOST_NAMED = 10


class Entry(NamedTuple):
    """A value as it was written, and the figure that the formulas use."""

    value: Value
    figure: Figure


class Choice(NamedTuple):
    """One of several courses, with what it is worth. `available` is 1 where it is open, and else 0."""

    key: str
    label: str
    value: Figure
    available: Figure


class Expectation(NamedTuple):
    """The range in which a figure should lie, with what a calculator says when it does not."""

    figure: Figure
    plausible: Plausible
    advice: str


class Limit(NamedTuple):
    """Two figures of which the first must not be above the second. Each is an input, or a plain step from inputs."""

    low: Figure
    high: Figure
    message: str


class Change(NamedTuple):
    """An input in which a model differs from its base. Each side is a figure, a word, or None if it is lacking.

    `node` is where the scenario or the option wrote it. A change that follows from another has none.
    """

    path: str
    label: str
    old: Figure | str | None
    new: Figure | str | None
    node: Node | None = None

    @property
    def ratio(self) -> float | None:
        """The new number over the old one, if they are in the same unit."""
        if not (isinstance(self.old, Figure) and isinstance(self.new, Figure) and self.old.value):
            return None
        is_alike = (self.old.unit, self.old.currency) == (self.new.unit, self.new.currency)
        return self.new.value / self.old.value if is_alike else None


class Builder(NamedTuple):
    """A kind of file: its keys, what makes its graph, and the other kind of file that it may extend."""

    block: type[Block]
    make: Callable[[Layer], Model]
    extends: Builder | None = None

    def declared(self, path: str) -> Declaration:
        """What is declared for a full path, whether or not a file has a value there."""
        return declared_at(self.block, keys_of(normal_path(path)))


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Model:
    """A file's graph, with its headline figure and its findings.

    `figures` holds every step and input by name, and `inputs` the inputs by path. `headline` is the figure that is
    studied. `rounded` leads from a figure to itself as it is published. `by_year` has any figures that run through the
    years, by label and then by year. `choices` start with the usual one. `results` are the figures that a change should
    reach. `read_nodes` hold the numbers that were read. `unused_inputs` are those of them that no figure rests on.
    `base` is the model of the file beneath a scenario or an option, and `changes` are the differences from it.
    """

    noun: ClassVar[str] = "file"

    builder: Builder
    layer: Layer
    inputs: dict[str, Figure]
    entries: dict[str, Entry]
    kinds: dict[str, Kind]
    figures: dict[str, Figure]
    files: tuple[SourceFile, ...]
    findings: tuple[Fault, ...]
    headline: Figure
    results: Sequence[Figure]
    expectations: Sequence[Expectation]
    read_nodes: Sequence[Node]
    unused_inputs: Mapping[str, Figure] = field(default_factory=dict)
    better: Mapping[str, int] = field(default_factory=dict)  # by name: 1 if more is better, and -1 if less is
    net_values: Sequence[Figure] = ()  # any net present values, with that of the best arrangement first
    limits: Sequence[Limit] = ()
    departed: Mapping[Figure, float] = field(default_factory=dict)  # the procedure's value for each that departs
    tied: Sequence[tuple[Figure, Figure]] = ()  # pairs that must stay equal, or else the file would be refused
    base: Model | None = None
    changes: Sequence[Change] = ()
    rounded: Mapping[Figure, Figure] = field(default_factory=dict)
    aliases: Mapping[str, str] = field(default_factory=dict)
    by_year: Mapping[str, Mapping[str, Figure]] = field(default_factory=dict)
    choices: Sequence[Choice] = ()
    chosen: Figure | None = None  # the place of the best open choice, counted from 1, if some figures follow it

    @property
    def settable(self) -> dict[str, Figure]:
        """The inputs that --set can change, by path. Those from a data file or the record are not among them."""
        return {path: figure for path, figure in self.inputs.items() if figure.path}

    @property
    def layers(self) -> list[Layer]:
        """Every layer that its inputs may come from."""
        return self.layer.downwards

    @cached_property
    def reached(self) -> frozenset[Figure]:
        """Every figure that some result rests on."""
        return frozenset(walk(self.results))

    @property
    def weighed(self) -> list[Figure]:
        """The results by which a cost is judged to matter. A net value may be near zero, so it is left out."""
        return [result for result in self.results if result.unit.is_money and result not in self.net_values]

    def why_unused(self, figure: Figure) -> str:
        """A sentence that says why an input reaches no result."""
        return figure.traits.used_for or "No result of this file depends on it."

    def advice_on_unused(self, figure: Figure, old: Figure | None) -> str | None:
        """What to do about a changed input that reaches no result. It is None if the change is no slip."""
        return ""

    def why_size_is_free(self, size: Figure, old: Figure) -> str:
        """Says that a size adds to the results but to no cost, and what to type. It is empty for any other input."""
        return ""

    def replaced_by(self, figure: Figure) -> Figure | None:
        """The input that another takes the place of within this model, as a year's `set` does."""
        return None

    @property
    def rounded_headline(self) -> Figure:
        return self.rounded.get(self.headline, self.headline)

    @property
    def wacc_rounding(self) -> Figure | None:
        """The step to which the WACC is rounded, if it is."""
        steps = (figure for figure in self.inputs.values() if figure.role is Role.ROUNDING_STEP)
        return next((step for step in steps if step.unit is Unit.RATE), None)

    @property
    def span(self) -> str:
        """The capacity years that it covers, in words, if it covers several."""
        return ""

    @property
    def first_year(self) -> int | None:
        """The calendar year in which its capacity year starts, if it prices just one."""
        return None

    @property
    def valued_from(self) -> int | None:
        """The calendar year of the date at which any present values are taken, which is a capacity year's start."""
        return None

    @property
    def has_sunk_capital(self) -> bool:
        """Whether it counts costs, but leaves out capital that was spent before the date of its value."""
        return False

    def is_present_value(self, figure: Figure) -> bool:
        return figure.unit is Unit.DOLLARS and figure.name in self.better

    def read_like_headline(self, text: str) -> float:
        """A number to set beside the headline, such as a target."""
        kind = kind_as_written(self.headline.unit)
        return read_number(text, PAID_PRICE if kind.unit is Unit.PER_MW else kind).number

    def studying(self, name: str | None) -> Self:
        """The same model with another figure for its headline."""
        return replace(self, headline=self.figure(name)) if name else self

    def figure(self, name: str) -> Figure:
        """The figure with a name, a JSON key or an input's path."""
        key = normal_path(name)
        key = key if key in self.figures else re.sub(r"(?<=\.[0-9]{4})-(?=[0-9]{2}\b)", "/", key, count=1)
        found = self.figures.get(key) or self.figures.get(self.aliases.get(key, "")) or self.input_at(normal_path(name))
        if not found:
            message = f'there is no figure named "{shorten(name)}". {offer_nearest(key, self.figures)}'
            raise Refusal("unknown-name", message)
        return found

    def input_at(self, path: str) -> Figure | None:
        """The input that a path sets. A path to an item means its amount, or else its rate."""
        path = shown_path(path)
        stem, _, last = path.rpartition(".")
        stem = stem if last in ("amount", "value", "rate", "price") else path
        spellings = (path, stem, f"{stem}.rate", f"{stem}.price")
        return next(
            (self.inputs[spelling] for spelling in spellings if spelling in self.inputs and self.inputs[spelling].path),
            None,
        )

    def can_be_given(self, step: Figure) -> bool:
        """Whether a file could give a step directly, as it can the nominal WACC. A cost item's total does not count."""
        declared = self.builder.declared(step.name)
        return bool(declared.kind) and not declared.cost_group

    def kind_of(self, figure: Figure) -> Kind:
        """How to read more values of an input, within the range that is legal in this model."""
        assert figure.origin
        return self.kinds[figure.path]._replace(bounds=figure.origin.bounds)

    def size_of(self, unit: Unit, figure: Figure) -> float:
        """Roughly the dollars that 1 in some unit, such as $1/MW, comes to for an input. It helps find a wrong unit."""
        return 1

    def with_findings(self, findings: Iterable[Fault]) -> Self:
        return replace(self, findings=tuple(dict.fromkeys((*self.findings, *findings))))


def different_dates(models: Iterable[Model]) -> str:
    """Says that some models are valued at different dates, and what to type. It is empty if they agree."""
    dates = sorted({model.valued_from for model in models if model.valued_from})
    if len(dates) < 2:
        return ""
    first, last = capacity_year(dates[0]), capacity_year(dates[-1])
    return (
        f"These values are at different dates, from the start of {first} to that of {last}, so they are not like for "
        f"like. Give them all one date, as with valued_from: {first}."
    )


def sunk_capital_in(sunk: Sequence[str], count: int) -> str:
    """Says which of `count` values leave out their capital, given their names. It is empty if none does."""
    if not sunk:
        return ""
    if len(sunk) == count:
        return ALL_SUNK
    names = ", ".join(f'"{shorten(name)}"' for name in sunk[:_MOST_NAMED])
    more = f" and {len(sunk) - _MOST_NAMED:,} more" if len(sunk) > _MOST_NAMED else ""
    return (
        f"Capital is sunk, and so not charged, only in {names}{more}. The values are not like for like. "
        "To charge it in all, give a valued_from that is no later than the earliest first_year."
    )


def no_single_rate(where: str) -> InputError:
    """The error for a result that needs a rate of return where the cash flows have no single one."""
    message = f"there is no single internal rate of return {where}. Study net_present_value instead."
    return bad_input("--figure", "no-single-rate", message)


def offer_nearest(name: str, figures: Collection[str]) -> str:
    endings = [known for known in figures if known.endswith(f".{name}")]
    close = list(dict.fromkeys(endings + nearest(name, figures, 5, 0.4)))[:5]
    return f"The nearest are: {', '.join(close)}." if close else "brcp explain YEAR --list gives the names."


def named_figures(roots: Iterable[Figure], file: str) -> dict[str, Figure]:
    """Collects the named figures under some roots. An overflow is refused, and blamed on the most extreme input."""
    figures = {figure.name: figure for figure in walk(roots) if figure.name}
    for figure in figures.values():
        if not (abs(figure.value) < LARGEST_FIGURE or figure.is_missing):
            inputs = [step for step in walk([figure]) if step.origin and step.value]
            culprit = max(inputs, key=lambda candidate: abs(math.log10(abs(candidate.value))))
            assert culprit.origin
            message = f"{culprit.value:g} makes {figure.name} overflow: it is too large to calculate. Check its digits."
            raise bad_input(culprit.origin.file or file, "overflow", message, culprit.origin.line, culprit.path)
    return figures
