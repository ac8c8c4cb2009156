"""How a file's values enter the graph, and what is noticed about them on the way."""

from typing import NamedTuple

from brcp.assumptions.loading import Assumptions
from brcp.assumptions.procedures import CONVENTION
from brcp.assumptions.year_file import Provider
from brcp.codes import Code
from brcp.errors import Fault, InputError
from brcp.figures.figure import Figure, Origin, given
from brcp.figures.units import Unit, spell
from brcp.reading.blocks import Block, kind_of_field
from brcp.reading.currencies import HOME
from brcp.reading.fields import Value
from brcp.reading.files import SourceFile
from brcp.reading.numbers import Kind
from brcp.reading.tree import Node


class Departure(NamedTuple):
    """A value that is not the one that the procedure, or the cycle's plant, fixes.

    No `fixed` means a cost left flat.
    """

    figure: Figure
    fixed: float | None
    clause: str
    of_plant: bool = False


class Entry(NamedTuple):
    """A value as it was written, and the figure that the formulas use."""

    value: Value
    figure: Figure


class Ledger:
    """Makes each input figure once, and keeps the files, departures and findings of one calculation."""

    def __init__(self, assumptions: Assumptions, takes_other_basis: bool = False) -> None:
        self.takes_other_basis = takes_other_basis
        self.assumed_bases: list[tuple[Value, str, Provider]] = []
        self.assumptions = assumptions
        self.procedure = assumptions.procedure
        self.cite = assumptions.procedure.cite
        self.year = assumptions.inputs.year
        self.inputs: dict[str, Figure] = {}
        self.entries: dict[str, Entry] = {}
        self.kinds: dict[str, Kind] = {}
        self.files: list[SourceFile] = list(assumptions.files)
        self.departures: list[Departure] = []
        self.findings: list[Fault] = list(assumptions.layer.findings)

    def read(
        self, value: Value, label: str, *, name: str = "", source: str | None = None, yearly: bool = False
    ) -> Figure:
        """A value of the file, in Australian dollars if it is money.

        `name` is needed where a step of the graph already has its path for a name.
        """
        if value.path not in self.entries:
            self.kinds[value.path] = value.kind
            place = value.node.place
            origin = Origin(
                "file" if place.line else "option",
                value.path,
                place.file,
                place.line,
                value.kind.bounds,
                value.currency,
            )
            unit = value.unit.yearly if yearly else value.unit
            figure = self.inputs[value.path] = given(
                value.number, name or value.path, value.label or label, unit, value.source or source or "", origin
            )
            self.entries[value.path] = Entry(value, self._converted(figure, value) if value.currency else figure)
        return self.entries[value.path].figure

    def _converted(self, foreign: Figure, value: Value) -> Figure:
        code = value.currency
        rate = self.assumptions.inputs.exchange_rates.get(code.lower())
        if not rate:
            advice = f"Give exchange_rates.{code.lower()}: the {code} that one Australian dollar buys."
            raise InputError(value.node.fault("no-exchange-rate", f"is in {code}, with no exchange rate. {advice}"))
        figure = foreign / self.read(rate, f"Exchange rate, {code} per {HOME}")
        return figure.named(f"{foreign.name}.in_aud", f"{foreign.label}, in {HOME}", foreign.unit, CONVENTION)

    def default(self, model: type[Block], path: str, number: float, label: str, source: str) -> Figure:
        """A value that the file leaves out but could have given."""
        kind = self.kinds[path] = kind_of_field(model, path.rpartition(".")[2])
        origin = Origin("convention" if source.startswith(CONVENTION) else "procedure", path, bounds=kind.bounds)
        return self.inputs.setdefault(path, given(number, path, label, kind.unit, source, origin))

    def parameter(self, model: type[Block], block: Block | None, path: str, label: str, part: str) -> Figure:
        """The file's value at a path, or else the one that the procedure fixes in the clause on `part`."""
        key = path.rpartition(".")[2]
        value: Value | None = getattr(block, key, None)
        fixed = self.procedure.fixed.get(key)
        if value is None:
            assert fixed is not None
            return self.default(model, path, fixed, label, self.cite(part))
        is_new = value.path not in self.inputs
        figure = self.read(value, label)
        if is_new and fixed is not None and figure.value != fixed:
            self.depart(Departure(figure, fixed, self.cite(part)), value.node, bool(value.source))
        return figure

    def depart(self, departure: Departure, node: Node, is_explained: bool) -> None:
        """Departing is a scenario's purpose, and a source explains it. Otherwise it may be a slip."""
        self.departures.append(departure)
        figure, start = departure.figure, f"departs from procedure {self.procedure.name}"
        if departure.fixed is None:
            message = f"a cost that stays flat {start}, which requires escalation ({departure.clause})."
        else:
            message = (
                f"{spell(float(f'{figure.value:.10g}'), figure.unit)} {start}, "
                f"which has {spell(departure.fixed, figure.unit)}."
            )
        if is_explained or self.assumptions.is_scenario:
            finding = node.fault("departure", message, "note")
        else:
            finding = node.fault("departure", f"{message} Give its source if that is meant.", "warning")
        self.findings.append(finding._replace(key=departure.figure.path or finding.key))

    def from_data(self, number: float, name: str, label: str, unit: Unit, source: str, origin: Origin) -> Figure:
        """A number taken from a data file."""
        return self.inputs.setdefault(origin.path or name, given(number, name, label, unit, source, origin))

    def warn(self, node: Node, code: Code, message: str) -> None:
        self.findings.append(node.fault(code, message, "warning"))
