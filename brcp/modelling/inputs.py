"""Turns a file's values into input figures, and collects the findings about them."""

from typing import Literal, TypedDict

from brcp.assumptions.loading import Layer
from brcp.assumptions.procedures import CONVENTION
from brcp.codes import Code
from brcp.errors import Fault, InputError, Severity
from brcp.graph.figure import Figure, Origin, given, walk
from brcp.graph.traits import Plausible
from brcp.graph.units import Unit
from brcp.modelling.model import Entry, Expectation, Limit
from brcp.reading.blocks import Block
from brcp.reading.declarations import Declaration, declared_at
from brcp.reading.fields import Value, read_text
from brcp.reading.files import SourceFile
from brcp.reading.numbers import Kind
from brcp.reading.tree import Node, shown_path


class Gathered(TypedDict):
    """The fields of a model that its inputs make up."""

    layer: Layer
    inputs: dict[str, Figure]
    entries: dict[str, Entry]
    kinds: dict[str, Kind]
    expectations: list[Expectation]
    limits: list[Limit]
    read_nodes: list[Node]
    files: tuple[SourceFile, ...]
    findings: tuple[Fault, ...]


class Inputs:
    """Makes each input figure once, and keeps the files and findings of one model."""

    def __init__(self, layer: Layer, block: type[Block]) -> None:
        self.layer = layer
        self._block = block
        self.inputs: dict[str, Figure] = {}
        self.entries: dict[str, Entry] = {}
        self.kinds: dict[str, Kind] = {}
        self.expectations: list[Expectation] = []
        self.limits: list[Limit] = []
        self.read_nodes: list[Node] = []
        self.files: list[SourceFile] = list(layer.files)
        self.findings: list[Fault] = list(layer.findings)

    def gathered(self) -> Gathered:
        return {
            "layer": self.layer,
            "inputs": self.inputs,
            "entries": self.entries,
            "kinds": self.kinds,
            "expectations": self.expectations,
            "limits": self.limits,
            "read_nodes": self.read_nodes,
            "files": tuple(dict.fromkeys(self.files)),
            "findings": tuple(dict.fromkeys(self.findings)),
        }

    def read(
        self, value: Value, label: str, *, name: str = "", source: str | None = None, yearly: bool = False
    ) -> Figure:
        """Makes the input figure for a value of the file.

        The figure is named by its path. Give `name` if a step already has that name.
        """
        path = shown_path(value.path)
        if path not in self.entries:
            self.kinds[path] = value.kind
            self.read_nodes.append(value.node)
            place = value.node.place
            traits = self.declared(path).traits(value.kind, value.unit)
            kind: Literal["file", "option"] = "option" if place.is_option else "file"
            origin = Origin(kind, path, place.file, place.line, value.kind.bounds, value.currency, traits)
            unit = value.unit.yearly if yearly else value.unit
            figure = self.inputs[path] = given(
                value.number, name or path, value.label or label, unit, value.source or source or "", origin
            )
            self.entries[path] = Entry(value, self.as_used(figure, value))
        return self.entries[path].figure

    def source_of_its_file(self, value: Value) -> str:
        """Gives the `source` at the top of the file in which a value was written, if that has one."""
        sources = filter(None, (layer.tree.child("source") for layer in self.layer.downwards))
        return next((read_text(source) for source in sources if source.place.file == value.node.place.file), "")

    def declared(self, path: str) -> Declaration:
        return declared_at(self._block, path.split("."))

    def as_used(self, figure: Figure, value: Value) -> Figure:
        return figure

    def default(self, path: str, number: float, label: str, source: str) -> Figure:
        """Makes the input figure for a value that the file leaves out, but could have given."""
        declared = self.declared(path)
        assert declared.kind
        kind = self.kinds[path] = declared.kind
        whose: Literal["convention", "procedure"] = "convention" if source.startswith(CONVENTION) else "procedure"
        origin = Origin(whose, path, bounds=kind.bounds, traits=declared.traits())
        return self.inputs.setdefault(path, given(number, path, label, kind.unit, source, origin))

    def from_data(self, number: float, name: str, label: str, unit: Unit, source: str, origin: Origin) -> Figure:
        """A number taken from a data file, the record or the rules. It has the traits of the key that it stands for."""
        declared = self.declared(name)
        if declared.section:
            origin = origin._replace(
                traits=declared.traits(), bounds=declared.kind.bounds if declared.kind else origin.bounds
            )
        return self.inputs.setdefault(origin.path or name, given(number, name, label, unit, source, origin))

    def meets(self, figure: Figure, plausible: Plausible, advice: str) -> bool:
        """Whether a figure lies in its plausible range. The range is kept, so that a calculator checks the same."""
        self.expectations.append(Expectation(figure, plausible, advice))
        return plausible.holds(figure.value)

    def require_order(self, low: Figure, high: Figure, node: Node, code: Code, message: str) -> None:
        """Refuses a figure that is above another. The rule is kept for cases, calculators and workbooks to check."""
        if low.value > high.value:
            raise InputError(node.fault(code, message))
        label = next(figure.label for figure in walk([low]) if figure.origin)
        self.limits.append(Limit(low, high, f"{label} {message}"))

    def report(self, figures: list[Figure], code: Code, message: str, severity: Severity = "warning") -> None:
        """Records a finding about the first figure, at the line of the last-changed input behind any of the figures."""
        figure = figures[0]
        sources = self.layer.sources
        origin = figure.origin
        if not (origin and origin.file) or len(figures) > 1:
            origins = [step.origin for step in walk(figures) if step.origin and step.origin.file in sources]
            origins.sort(
                key=lambda candidate: (sources.index(candidate.file), not candidate.path.startswith(figure.name))
            )
            origin = origins[0] if origins else None
        file, line = (origin.file, origin.line) if origin else (self.files[0].name, None)
        self.findings.append(Fault(file, line, figure.path or figure.name, message, severity, code))

    def warn(self, node: Node, code: Code, message: str) -> None:
        self.findings.append(node.fault(code, message, "warning"))
