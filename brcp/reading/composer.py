"""Parses YAML text into a tree. Only the parser's events are used, so no tag can ever build an object."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from brcp.codes import Code
from brcp.errors import Fault, InputError, bad_input, error_in, shorten
from brcp.reading.files import OLE, ZIP, SourceFile, decode, read_bytes
from brcp.reading.tree import Mapping, Node, Place, Scalar, Sequence, duplicate, join, normal_key, stamp_paths

MOST_MEGABYTES = 5  # room for the scenario that the largest table of costs makes
MOST_LEVELS = 30
MOST_NODES = 150_000

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_HARMLESS_TAGS = {f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "map", "seq")} | {None}
_A_SPREADSHEET = (
    "is a spreadsheet, and a YAML file is needed here. To make one of it, run: brcp import FILE --output NEW.yaml. "
    "For a row of inputs for each case, use brcp cases."
)
_TAB_INDENT = re.compile(r" *\t[ \t]*[^\s#]")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_PATH_KEYS = ("file", "extends", "curve", "flexible_curve", "benchmark")
_ESCAPES = dict(zip("\0\a\b\t\n\v\f\r\x1b\x85\xa0\u2028\u2029", "0abtnvfreN_LP", strict=True))
_ESCAPED = re.compile(f"[{''.join(_ESCAPES)}]")
_NUMBER_START = re.compile(r"[^0-9]{0,5}[0-9]{1,3}")
_NUMBER_REST = re.compile(r"[0-9]{3}(?![0-9]).*|[0-9]+ ?[%a-zA-Z]*")
_SYNTAX_ADVICE = (
    ("nesting depth", f"The limit is {MOST_LEVELS} levels deep. Flatten it."),
    ("mapping values", "Check the indent, and put text that holds a colon in quotes."),
    ("cannot start any token", "Put text that starts with @, % or ` in quotes."),
    ("escape", "Use single quotes around text with a backslash."),
    ("hexdecimal", "Use single quotes around text with a backslash."),
    ("quoted scalar", "Close the quotes."),
    ("flow", "Close the bracket, or put the text in quotes."),
    ("simple key", "Write each line as key: value, with a space after the colon."),
)


class Parsed(NamedTuple):
    """A file's tree, with the faults that did not stop it being read."""

    tree: Mapping
    file: SourceFile
    faults: list[Fault]


def read_yaml(path: Path) -> Parsed:
    content, file = read_bytes(path, MOST_MEGABYTES)
    if content.startswith((ZIP, OLE)):
        raise bad_input(file.name, "wrong-kind", _A_SPREADSHEET)
    if path.suffix.lower() in (".csv", ".tsv") and not re.search(rb"(?m)^\W*(format|extends|year) *:", content):
        raise bad_input(file.name, "wrong-kind", _A_SPREADSHEET)
    tree, faults = compose(decode(content, file.name), Place(file.name, 1, path.parent))
    if not isinstance(tree, Mapping):
        raise bad_input(file.name, "wrong-form", "holds no keys. Write each line as key: value.", tree.place.line)
    stamp_paths(tree)
    return Parsed(tree, file, faults)


def compose(text: str, place: Place) -> tuple[Node, list[Fault]]:
    composer = _Composer(text, place)
    try:
        return composer.document(), composer.faults
    except yaml.YAMLError as error:
        raise InputError(*composer.faults, *_syntax_faults(error, text, place)) from None


def _syntax_faults(error: yaml.YAMLError, text: str, place: Place) -> list[Fault]:
    faults = []
    for number, line in enumerate(text.split("\n"), 1):
        if _TAB_INDENT.match(line):
            faults.append(error_in(place.file, "yaml-syntax", "this line is indented with a tab. Use spaces.", number))
        elif control := _CONTROL.search(line):
            message = f"this line holds the control character U+{ord(control[0]):04X}. Delete it."
            faults.append(error_in(place.file, "yaml-syntax", message, number))
    if faults or not isinstance(error, yaml.MarkedYAMLError):
        return faults or [error_in(place.file, "unreadable-file", "is not YAML text. Save it as plain text in UTF-8.")]
    problem = " ".join(filter(None, (error.problem, error.context)))
    advice = next(
        (advice for sign, advice in _SYNTAX_ADVICE if sign in problem),
        "Check the indent, and put text with special characters in quotes.",
    )
    unclosed = any(sign in problem for sign in ("quoted scalar", "flow", "simple key"))
    mark = (error.context_mark if unclosed else None) or error.problem_mark
    at = mark.line + 1 if mark and place.line else None
    return [error_in(place.file, "yaml-syntax", f"is not valid YAML ({problem}). {advice}", at)]


class _Anchor(NamedTuple):
    node: Node
    size: int
    levels: int


class _Composer:
    def __init__(self, text: str, place: Place) -> None:
        self.faults: list[Fault] = []
        self._text = text
        self._place = place
        self._events: Iterator[Any] = iter(())
        self._event: Any = None
        self._anchors: dict[str, _Anchor] = {}
        self._size = 0
        self._deepest = 0

    def document(self) -> Node:
        if _CONTROL.search(self._text):
            raise yaml.YAMLError
        self._events = iter(yaml.parse(self._text, Loader=_LOADER))
        self._advance()
        self._advance()
        if isinstance(self._event, yaml.StreamEndEvent):
            raise bad_input(self._place.file, "unreadable-file", "the file is empty but for comments. Add its values.")
        self._advance()
        root = self._node("", 1, False)
        self._advance()
        while isinstance(self._event, yaml.DocumentStartEvent):
            start = self._advance()
            if getattr(self._advance(), "value", None) != "":  # a closing --- starts an empty document
                self._complain(
                    start, "", "yaml-syntax", "a second document starts here. Keep one in a file: remove the ---."
                )
                break
            self._advance()
        return root

    def _advance(self) -> Any:
        event = self._event
        self._event = next(self._events, None)
        return event

    def _place_of(self, event: Any) -> Place:
        line = event.start_mark.line + 1 if self._place.line else None
        return Place(self._place.file, line, self._place.folder)

    def _complain(self, event: Any, path: str, code: Code, message: str) -> None:
        self.faults.append(error_in(self._place.file, code, message, self._place_of(event).line, shorten(path, 120)))

    def _stop(self, event: Any, path: str, code: Code, message: str) -> InputError:
        self._complain(event, path, code, message)
        return InputError(*self.faults)

    def _count(self, event: Any, path: str, size: int, level: int) -> None:
        self._size += size
        self._deepest = max(self._deepest, level)
        if level > MOST_LEVELS:
            raise self._stop(event, path, "past-limit", f"is past the limit of {MOST_LEVELS} levels deep. Flatten it.")
        if self._size > MOST_NODES:
            message = f"is past the limit of {MOST_NODES:,} nodes, with aliases expanded. Cut the file down."
            raise self._stop(event, path, "past-limit", message)

    def _node(self, path: str, level: int, in_brackets: bool) -> Node:
        event = self._advance()
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event, path, level)
        if event.tag not in _HARMLESS_TAGS:
            tag = shorten(event.tag.replace("tag:yaml.org,2002:", "!!"))
            self._complain(event, path, "yaml-syntax", f"the tag {tag} is not allowed. Remove it, or quote the text.")
        size = self._size
        deepest = self._deepest
        self._deepest = 0
        node: Node
        if isinstance(event, yaml.ScalarEvent):
            self._count(event, path, 1, level - 1)
            node = self._scalar(event, path, in_brackets)
        else:
            self._count(event, path, 1, level)
            read = self._mapping if isinstance(event, yaml.MappingStartEvent) else self._sequence
            node = read(path, level, bool(event.flow_style))
            self._advance()
        if event.anchor:
            self._anchors[event.anchor] = _Anchor(node, self._size - size, self._deepest - level)
        self._deepest = max(self._deepest, deepest)
        return node.at(self._place_of(event))

    def _alias(self, event: Any, path: str, level: int) -> Node:
        anchor = self._anchors.get(event.anchor)
        if anchor is None:
            name = shorten(event.anchor)
            raise self._stop(
                event, path, "unknown-name", f"*{name} has no finished &{name} above it. Add one, or use quotes."
            )
        self._count(event, path, anchor.size, level + anchor.levels)
        return duplicate(anchor.node).at(self._place_of(event))

    def _scalar(self, event: Any, path: str, in_brackets: bool) -> Scalar:
        text = event.value
        if in_brackets and not event.style and _NUMBER_START.fullmatch(text):
            last = event
            while self._continues_number(last):
                last = self._advance()
                text += "," + last.value
                if isinstance(self._event, yaml.ScalarEvent) and not self._event.value:
                    self._advance()  # the empty value that {...} gave this piece, taking it for a key
            if last is not event:
                message = (
                    f"inside {{...}} or [...] the commas split {shorten(text)} into pieces. "
                    "Put the number in quotes, or put a space after a comma that separates two values."
                )
                self._complain(event, path, "doubtful-comma", message)
        if event.style == '"' and path.rpartition(".")[2] in _PATH_KEYS and (escape := _ESCAPED.search(text)):
            written = _ESCAPES[escape[0]]
            message = f"inside double quotes, \\{written} is a control character and no part of a path. "
            message += "Use single quotes, or /."
            raise self._stop(event, path, "backslash", message)
        scalar = Scalar(text.strip())
        scalar.quoted = bool(event.style)
        return scalar

    def _continues_number(self, last: Any) -> bool:
        following: Any = self._event
        if not isinstance(self._event, yaml.ScalarEvent) or following.style or not last.value[-1].isdigit():
            return False
        end = last.end_mark
        start = following.start_mark
        touching = (start.line, start.column) == (end.line, end.column + 1)
        return following.value == "000" or (touching and bool(_NUMBER_REST.fullmatch(following.value)))

    def _sequence(self, path: str, level: int, in_brackets: bool) -> Sequence:
        sequence = Sequence()
        while not isinstance(self._event, yaml.SequenceEndEvent):
            sequence.append(self._node(path, level + 1, in_brackets))
        return sequence

    def _mapping(self, path: str, level: int, in_brackets: bool) -> Mapping:
        mapping = Mapping()
        merged: dict[str, Node] = {}
        while not isinstance(self._event, yaml.MappingEndEvent):
            event = self._event
            written = self._node(path, level + 1, False)
            if not isinstance(written, Scalar) or not written:
                raise self._stop(event, path, "wrong-form", "a key must be a plain name. Write key: value.")
            key = normal_key(written)
            value = self._node(join(path, key), level + 1, in_brackets).at(written.place, str(written))
            if key == "<<":
                for source in value if isinstance(value, Sequence) else [value]:
                    if not isinstance(source, Mapping):
                        raise self._stop(
                            event, path, "wrong-form", "<< needs an alias of a block of keys, as in <<: *name."
                        )
                    merged |= {name: node for name, node in source.items() if name not in merged}
            elif key in mapping:
                lines = f"lines {mapping[key].place.line} and {written.place.line}"
                self._complain(event, join(path, key), "repeated", f"this key is repeated, on {lines}. Keep one.")
            else:
                mapping[key] = value
        return Mapping({**merged, **mapping}) if merged else mapping
