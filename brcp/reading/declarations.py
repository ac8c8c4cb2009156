"""Finds what the fields of a file declare for the key at a path, whether or not a file has that key.

A field declares through its annotation: a `Reads` with the kind of its number, a `Section`, a `CostGroup` or a `Role`.
"""

from collections.abc import Iterable
from functools import cache
from types import UnionType
from typing import Annotated, Any, NamedTuple, Union, get_args, get_origin

from brcp.graph.traits import CostGroup, Role, Section, Traits
from brcp.graph.units import Unit
from brcp.reading.blocks import Block
from brcp.reading.fields import Reads
from brcp.reading.numbers import Kind
from brcp.reading.tree import Scalar


class ChangesTo(NamedTuple):
    """Annotates a field whose keys are paths in another kind of file."""

    block: type[Block]


class _Shape(NamedTuple):
    """What may stand at a key: a number of some kind, a block, or entries that each have a shape."""

    marks: tuple[Any, ...] = ()
    block: type[Block] | None = None
    entry: "_Shape | None" = None

    def mark(self, wanted: type) -> Any:
        return next((mark for mark in self.marks if isinstance(mark, wanted)), None)

    @property
    def kind(self) -> Kind | None:
        return next((mark.kind for mark in self.marks if isinstance(mark, Reads) and mark.kind), None)


class Declaration(NamedTuple):
    """What is declared for a key. `kind` is None if it holds no number.

    `block` is there if the key may hold a block, such as a cost item. `is_group` says that it is a group of costs.
    """

    kind: Kind | None = None
    block: type[Block] | None = None
    section: Section | None = None
    cost_group: CostGroup | None = None
    is_group: bool = False
    is_description: bool = False
    is_change_to_another_file: bool = False
    of_flexible_plant: bool = False
    year: str = ""
    is_unknown: bool = False

    def number_key(self, text: str) -> str:
        """The key under which a number goes once it has other keys beside it, such as a label."""
        return (self.block and self.block.short_form_key(Scalar(text))) or "value"

    def traits(self, kind: Kind | None = None, unit: Unit | None = None) -> Traits:
        """The traits of a number that is read here. A cost's plausible range depends on its group and its unit."""
        kind = kind or self.kind or Kind(Unit.NUMBER)
        plausible = kind.plausible
        if kind.role is Role.COST and self.cost_group and unit is Unit.PER_MW:
            plausible = self.cost_group.per_mw
        elif kind.role is Role.COST and self.cost_group and unit is Unit.PER_MWH:
            plausible = self.cost_group.per_mwh
        if plausible and kind.plausible and kind.plausible.either_sign:
            plausible = plausible._replace(either_sign=True)
        return Traits(
            kind.role, self.section, self.cost_group, plausible, self.of_flexible_plant, self.year, kind.used_for
        )


def declared_at(file: type[Block], keys: Iterable[str]) -> Declaration:
    """Finds what is declared at a path, by following its keys from the top of a file as far as the fields go."""
    shape = _Shape(block=file)
    found = Declaration()
    for key in keys:
        if other_file := shape.mark(ChangesTo):
            inner = declared_at(other_file.block, key.split("."))._replace(is_change_to_another_file=True)
            return inner._replace(section=Section.YEARS, year=found.year) if found.year else inner
        if shape.mark(Section) is Section.YEARS:
            found = found._replace(year=key.replace("-", "/"))
        below = _shape_below(shape, key)
        if below is None:
            # A number may have more keys under it, as a trend has its years.
            is_description = key in ("label", "source") or shape.mark(Role) is Role.DESCRIPTION
            is_unknown = bool(shape.block) and not (is_description or shape.kind)
            kind = None if is_description else shape.kind
            return found._replace(kind=kind, is_description=is_description, is_unknown=is_unknown)
        shape = below
        found = found._replace(
            section=found.section or shape.mark(Section),
            cost_group=shape.mark(CostGroup) or found.cost_group,
            of_flexible_plant=found.of_flexible_plant or shape.mark(Section) is Section.FLEXIBLE,
        )
    return _ending_at(shape, found)


@cache
def declared_paths(block: type[Block]) -> tuple[str, ...]:
    """The path of every key that a block's fields declare, down to where users choose the names."""
    paths = []
    for key, field in block.model_fields.items():
        if key != "node":
            name = field.alias or key
            inner = _field_shape(block, key).block
            paths += [name, *(f"{name}.{path}" for path in (declared_paths(inner) if inner else ()))]
    return tuple(paths)


def _shape_below(shape: _Shape, key: str) -> _Shape | None:
    if shape.block and key in shape.block.model_fields:
        return _field_shape(shape.block, key)
    item = shape.entry.block if shape.entry and shape.mark(CostGroup) else None
    if item and key in item.model_fields:  # the group is written as a single item
        return _field_shape(item, key)
    return None if shape.kind else shape.entry


def _ending_at(shape: _Shape, found: Declaration) -> Declaration:
    is_group = bool(shape.entry and shape.mark(CostGroup))
    block = shape.entry.block if shape.entry and is_group else shape.block
    kind = shape.kind or (shape.entry.kind if shape.entry else None)
    if not kind and block and (key := block.short_form_key(Scalar("0"))):
        kind = _field_shape(block, key).kind
    is_description = shape.mark(Role) is Role.DESCRIPTION or bool(kind and kind.role is Role.DESCRIPTION)
    return found._replace(kind=kind, block=block, is_group=is_group, is_description=is_description)


@cache
def _field_shape(block: type[Block], key: str) -> _Shape:
    field = block.model_fields[key]
    shape = _shape_of(field.annotation)
    return shape._replace(marks=(*field.metadata, *shape.marks))


def _shape_of(annotation: Any) -> _Shape:
    origin = get_origin(annotation)
    arguments = get_args(annotation)
    if origin is Annotated:
        shape = _shape_of(arguments[0])
        return shape._replace(marks=(*arguments[1:], *shape.marks))
    if origin in (Union, UnionType):
        return next((shape for shape in map(_shape_of, arguments) if shape != _Shape()), _Shape())
    if origin in (dict, list):
        return _Shape(entry=_shape_of(arguments[-1]))
    is_block = isinstance(annotation, type) and issubclass(annotation, Block)
    return _Shape(block=annotation if is_block else None)
