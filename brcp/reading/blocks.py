"""Defines a block of a file's keys, and turns pydantic's errors into faults with line numbers."""

from collections.abc import Callable, Iterable
from itertools import islice
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator
from pydantic_core import CoreSchema, ErrorDetails, core_schema

from brcp.errors import Fault, InputError, nearest, raise_any, suggest
from brcp.reading.fields import NUMBER_KEYS, Reads, Value, number, read_text, read_value
from brcp.reading.numbers import NO_VALUE, Kind
from brcp.reading.tree import Mapping, Node, Scalar, Sequence

NODE_KEY = " node"  # no key of a file can start with a space
_MOST_FAULTS = 500


class Block(BaseModel):
    """A block of keys. Each field's description is the text of the schema and the input reference."""

    # Models are built when first used, so a command pays only for the files that it reads.
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    node: Annotated[Node, Reads(lambda node: node, {}, "")] = Field(alias=" node", repr=False)

    @classmethod
    def short_form_key(cls, node: Scalar) -> str | None:
        """The key that a value written alone stands for, in a model that allows that."""
        return None

    def source_for(self, value: Value) -> str:
        """Gives the block's `source` for a value under it. That vouches only for values in the same file."""
        source = self.node.child("source")
        return read_text(source) if source and source.place.file == value.node.place.file else ""

    @model_validator(mode="before")
    @classmethod
    def _remember_node(cls, node: Any) -> Any:
        if isinstance(node, Mapping):
            node.allowed = tuple(field.alias or name for name, field in cls.model_fields.items() if name != "node")
            return {**node, NODE_KEY: node}
        if isinstance(node, Scalar) and (key := cls.short_form_key(node)):
            return {key: node, NODE_KEY: node}
        return node


def about(description: str, default: Any = ..., **limits: Any) -> Any:
    """A field with its description. Without a default it is required."""
    return Field(default, description=description, **limits)


B = TypeVar("B", bound=Block)


def validate(model: type[B], tree: Mapping, other_faults: Callable[[], Iterable[Fault]]) -> B:
    """The tree as a model, or else all its faults at once.

    The other faults are sought afterwards, when each block knows the keys that it may have.
    """
    try:
        result = model.model_validate(tree)
    except ValidationError as error:
        details = error.errors(include_url=False, include_input=False)[:_MOST_FAULTS]
        faults = [fault for detail in details if (fault := _fault(detail, tree))]
        # A newer format may mean anything by its other keys.
        raise_any(fault for fault in faults if fault.code == "newer-format")
        raise_any([*faults, *islice(other_faults(), _MOST_FAULTS)])
        raise InputError(tree.fault("wrong-form", "cannot be read. Compare it with an example.")) from None
    raise_any(islice(other_faults(), _MOST_FAULTS))
    return result


def missing(node: Node, key: str, advice: str = "Add it: a missing value is never taken as zero.") -> list[Fault]:
    """The fault of a key that a node lacks, unless an unknown key beside it is its misspelling."""
    if isinstance(node, Mapping) and (key in node or nearest(key, node.keys() - set(node.allowed), 1, 0.8)):
        return []
    return [node.fault("missing-key", f"is missing. {advice}", key=key)]


def _fault(detail: ErrorDetails, tree: Mapping) -> Fault | None:
    refusal = detail.get("ctx", {}).get("error")
    steps = detail["loc"]
    parent: Node = tree
    node: Node = tree
    for step in steps:
        child = node[step] if isinstance(node, Sequence) and isinstance(step, int) else node.child(str(step))
        if child is not None:
            parent, node = node, child
    problem = detail["type"]
    if problem == "missing":
        return next(iter(missing(node, str(steps[-1]))), None)
    if problem == "extra_forbidden" and isinstance(parent, Mapping):
        return node.fault("unknown-key", f"unknown key. {suggest(str(steps[-1]), parent.allowed)}")
    if refusal:
        return node.fault(refusal.code, str(refusal))
    if not node:
        return node.fault("no-value", NO_VALUE)
    if problem in ("too_short", "too_long"):
        context = detail["ctx"]
        limit = f"at least {context['min_length']}" if "min_length" in context else f"at most {context['max_length']}"
        return node.fault("wrong-form", f"needs {limit} entries.")
    if problem in ("list_type", "tuple_type"):
        return node.fault("wrong-form", "needs a list. Write [a, b], or each entry on a line after a dash.")
    return node.fault("wrong-form", "needs keys under it. Write each on an indented line, as key: value.")


class Deferred(Reads):
    """Annotates a block that few files have, so that its model is built only for a file that does.

    With a `kind` the field may be a number instead, and the block says how to derive one.
    """

    def __init__(self, model: type[Block], kind: Kind | None = None) -> None:
        def read(node: Node) -> Any:
            is_number = not isinstance(node, Mapping) or not node.keys().isdisjoint(NUMBER_KEYS)
            return read_value(node, kind) if kind and is_number else model.model_validate(node)

        super().__init__(read, {}, "", kind)
        self._model = model

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read, metadata={"deferred": self._model})

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        block: dict[str, Any] = handler(schema)
        if not self.kind:
            return block
        alone = number(self.kind).schema
        return {**alone, "anyOf": [*alone["anyOf"], block]}


class BlockOr(Deferred):
    """Annotates a field that is a block, or has another form wherever `is_other` says so."""

    def __init__(self, model: type[Block], other: Reads, is_other: Callable[[Node], object]) -> None:
        super().__init__(model)
        self.read = lambda node: other.read(node) if is_other(node) else model.model_validate(node)
        self._other = other
        self.kind = other.kind

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        other = dict(self._other.schema)
        return {"x-form": other.pop("x-form"), "anyOf": [other, handler(schema)]}
