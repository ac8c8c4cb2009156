"""A YAML file as plain text, dicts and lists, where each node knows its file, line and path."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, Self, TypeVar, cast

from brcp.codes import Code
from brcp.errors import Fault, Refusal, Severity
from brcp.reading.dates import read_year_span, year_span
from brcp.reading.files import tidy

_CAPACITY_YEAR_IN_PATH = re.compile(
    r"(^(?:years|extra_credits|facility\.(?:fixed_om|other_revenue|later_costs)|trends\..*)\.[0-9]{4})-(?=[0-9]{2}\b)"
)


class Place(NamedTuple):
    """A line of a file, or an option. Paths written there start from `folder`."""

    file: str
    line: int | None = None
    folder: Path = Path()

    @property
    def is_option(self) -> bool:
        """Whether the value came with the command, from Python or from a case, and so stands in no YAML file."""
        return self.line is None


class Node:
    place = Place("")
    path = ""
    spelling = ""  # the node's key as it was typed

    def at(self, place: Place, spelling: str = "") -> Self:
        self.place = place
        self.spelling = spelling
        return self

    def fault(self, code: Code, message: str, severity: Severity = "error", key: str = "") -> Fault:
        """A fault at this node, or at a key that it lacks."""
        path = join(self.path, key) if key else self.path.removesuffix(".amount").removesuffix(".value")
        return Fault(self.place.file, self.place.line, path, message, severity, code)

    def entries(self) -> Iterator[tuple[str, Node]]:
        """The children by key. A list counts from 1."""
        return iter(())

    def child(self, key: str) -> Node | None:
        return None

    def descend(self, path: str) -> Node | None:
        """The node at a path from this one."""
        key, _, rest = path.partition(".")
        child = self.child(key)
        return child.descend(rest) if rest and child is not None else child

    def says_yes(self, key: str) -> bool:
        return self.word(key) in ("yes", "true")

    def section(self, key: str) -> Mapping:
        """The child, if it holds keys, or else an empty stand-in."""
        child = self.child(key)
        return child if isinstance(child, Mapping) else Mapping()

    def word(self, key: str) -> str:
        """The child as a fixed word, or nothing."""
        child = self.child(key)
        return normal_key(child) if isinstance(child, Scalar) else ""

    @property
    def label(self) -> str:
        """A label made from the key, for a node that is given none."""
        words = self.spelling.replace("_", " ")
        return words[:1].upper() + words[1:]


class Scalar(Node, str):
    """Text as it was typed. What it means is for the field that reads it to say."""

    quoted = False


class Mapping(Node, dict[str, Node]):
    allowed: tuple[str, ...] = ()  # the keys that its model knows, for suggestions

    def entries(self) -> Iterator[tuple[str, Node]]:
        return iter(self.items())

    def child(self, key: str) -> Node | None:
        return self.get(key)


class Sequence(Node, list[Node]):
    def entries(self) -> Iterator[tuple[str, Node]]:
        return ((str(position), node) for position, node in enumerate(self, 1))

    def child(self, key: str) -> Node | None:
        return self[int(key) - 1] if key.isdecimal() and 0 < int(key[:9]) <= len(self) else None


N = TypeVar("N", bound=Node)


def join(*parts: str) -> str:
    return ".".join(part for part in parts if part)


def years_in(node: Node) -> int:
    """Counts the keys under a node that are capacity years."""
    return sum(key[:4].isdigit() for key, _ in node.entries())


def normal_key(text: str) -> str:
    """A key or fixed word in lower case, with `_` for spaces and one spelling of a year."""
    if text[:4].isdigit():
        try:
            return year_span(read_year_span(text))
        except Refusal:
            pass
    return "_".join(tidy(text).lower().split())


def normal_path(text: str) -> str:
    return ".".join(normal_key(part.strip()) for part in text.split("."))


def shown_path(path: str) -> str:
    """A path with its capacity year as people write it: years.2031/32.credits."""
    return _CAPACITY_YEAR_IN_PATH.sub(r"\1/", path)


def duplicate(node: N) -> N:
    """A deep copy, so that each use of an anchor or of a base file has a path of its own."""
    copy: Node
    if isinstance(node, Mapping):
        copy = Mapping({key: duplicate(child) for key, child in node.items()})
    elif isinstance(node, Sequence):
        copy = Sequence(map(duplicate, node))
    else:
        copy = Scalar(node)
    copy.__dict__.update(node.__dict__)
    return cast("N", copy)


def stamp_paths(node: Node, path: str = "") -> None:
    node.path = path
    for key, child in node.entries():
        stamp_paths(child, f"{path}.{key}" if path else key)


def descendants(node: Node) -> Iterator[Node]:
    for _, child in node.entries():
        yield child
        yield from descendants(child)
