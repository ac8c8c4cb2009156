"""Reads a year's values into the graph in Australian dollars, and records departures from the procedure."""

from collections.abc import Iterable
from typing import NamedTuple

from brcp.assumptions.advice import AN_IMPORT
from brcp.assumptions.procedures import CONVENTION
from brcp.assumptions.year import Assumptions
from brcp.assumptions.year_file import Provider, YearFile
from brcp.errors import Fault, InputError
from brcp.graph.figure import Figure
from brcp.graph.units import spell
from brcp.modelling.inputs import Inputs
from brcp.reading.blocks import Block
from brcp.reading.currencies import HOME
from brcp.reading.fields import Value
from brcp.reading.tree import Node


class Departure(NamedTuple):
    """A value that is not the one that the procedure, or the cycle's plant, fixes.

    `fixed` is None for a cost that should have been escalated and was not.
    """

    figure: Figure
    fixed: float | None
    clause: str
    of_plant: bool = False


class Ledger(Inputs):
    """A year's inputs, with its procedure and the departures from it."""

    def __init__(self, assumptions: Assumptions, takes_other_basis: bool = False) -> None:
        super().__init__(assumptions.layer, YearFile)
        self.assumptions = assumptions
        self.procedure = assumptions.procedure
        self.cite = assumptions.procedure.cite
        self.year = assumptions.inputs.year
        self.departures: list[Departure] = []
        self.side_steps: list[Figure] = []  # steps that results show, though no price rests on them
        self.tied: dict[Figure, Figure] = {}
        self.takes_other_basis = takes_other_basis
        self.assumed_bases: list[tuple[Value, str, Provider]] = []

    def add_data_findings(self, findings: Iterable[Fault]) -> None:
        """Adds a data file's findings. One about hidden cells or formats is only a note, as the file may be right."""
        for finding in findings:
            is_about_looks = finding.code in ("hidden-cell", "formats-unseen")
            self.findings.append(finding._replace(severity="note") if is_about_looks else finding)

    def as_used(self, figure: Figure, value: Value) -> Figure:
        """Money in Australian dollars."""
        return self._converted(figure, value) if value.currency else figure

    def _converted(self, foreign: Figure, value: Value) -> Figure:
        code = value.currency
        rate = self.assumptions.inputs.exchange_rates.get(code.lower())
        if not rate:
            where = " in the base's file" if value.node.place.file == AN_IMPORT else ""
            advice = f"Give exchange_rates.{code.lower()}{where}: the {code} that one Australian dollar buys."
            raise InputError(value.node.fault("no-exchange-rate", f"is in {code}, with no exchange rate. {advice}"))
        figure = foreign / self.read(rate, f"Exchange rate, {code} per {HOME}")
        return figure.named(f"{foreign.name}.in_aud", f"{foreign.label}, in {HOME}", foreign.unit, CONVENTION)

    def parameter(self, block: Block | None, path: str, label: str, part: str) -> Figure:
        """The file's value at a path, or else the one that the procedure fixes in the clause on `part`."""
        key = path.rpartition(".")[2]
        value: Value | None = getattr(block, key, None)
        fixed = self.procedure.fixed.get(key)
        if value is None:
            assert fixed is not None
            return self.default(path, fixed, label, self.cite(part))
        is_new = value.path not in self.inputs
        figure = self.read(value, label)
        if is_new and fixed is not None and figure.value != fixed:
            self.depart(Departure(figure, fixed, self.cite(part)), value.node, bool(value.source))
        return figure

    def depart(self, departure: Departure, node: Node, is_explained: bool) -> None:
        """Records a departure from the procedure.

        It is a note in a scenario or with a source, and otherwise a warning.
        """
        self.departures.append(departure)
        figure = departure.figure
        start = f"departs from procedure {self.procedure.name}"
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
