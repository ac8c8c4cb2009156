"""A year's checked assumptions."""

from collections.abc import Iterator
from typing import NamedTuple

from brcp.assumptions.loading import Layer, checked_block
from brcp.assumptions.negative_costs import negative_costs
from brcp.assumptions.procedures import PROCEDURES, Procedure
from brcp.assumptions.rules import broken_rules
from brcp.assumptions.year_file import YearFile
from brcp.errors import Fault
from brcp.reading.files import SourceFile
from brcp.reading.tree import Mapping


class Assumptions(NamedTuple):
    """A checked year."""

    inputs: YearFile
    layer: Layer

    @property
    def files(self) -> tuple[SourceFile, ...]:
        """The file that was asked for, and then its bases."""
        return self.layer.files

    @property
    def settings(self) -> tuple[str, ...]:
        return self.layer.settings

    @property
    def procedure(self) -> Procedure:
        return PROCEDURES[self.inputs.procedure]

    @property
    def is_scenario(self) -> bool:
        return self.inputs.status == "scenario"

    def __repr__(self) -> str:
        return f"Assumptions({self.files[0].name!r}, settings={self.settings!r})"


def check(layer: Layer) -> Assumptions:
    def rules(tree: Mapping) -> Iterator[Fault]:
        yield from broken_rules(tree)
        yield from negative_costs(layer._replace(tree=tree))

    return Assumptions(checked_block(YearFile, layer, rules), layer)
