"""The types of a model's fields. Each reads a node and describes itself for the schema."""

import re
from collections.abc import Callable, Iterable
from datetime import date
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from pydantic_core import InitErrorDetails, ValidationError, core_schema

from brcp.errors import Refusal, shorten, suggest
from brcp.graph.traits import Role
from brcp.graph.units import Unit
from brcp.reading.dates import read_date, read_year_span
from brcp.reading.numbers import NO_VALUE, Kind, is_blank, read_number, read_whole_number
from brcp.reading.tree import Mapping, Node, Scalar, normal_key

NEWEST_FORMAT = 1
NUMBER_KEYS = ("value", "amount", "rate")

TEXT_SCHEMA = {"type": ["string", "number", "boolean"]}
_YEAR_SPAN_PATTERN = r"^\d{4} ?[-/] ?(\d{2}|\d{4})$"


class Value(NamedTuple):
    """A number of a file, with its path, its line, and the label and source that it was given."""

    number: float
    unit: Unit
    kind: Kind
    path: str
    node: Node
    label: str = ""
    source: str = ""
    currency: str = ""
    is_per_kilowatt: bool = False
    resolution: float = 0  # one unit of its last written digit


class Reads:
    """Annotates a field with the function that reads it, its JSON Schema, and its form in words."""

    def __init__(self, read: Callable[[Any], Any], schema: dict[str, Any], form: str, kind: Kind | None = None) -> None:
        self.read = read
        self.kind = kind
        self.schema = {**schema, "x-form": form}

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self, schema: Any, handler: Any) -> dict[str, Any]:
        return dict(self.schema)


def scalar(node: Node) -> Scalar:
    if not isinstance(node, Scalar):
        raise Refusal(
            "wrong-form", "needs one value here, not a list or keys. If it is text with [ ] or : put it in quotes."
        )
    if not node:
        raise Refusal("no-value", NO_VALUE)
    return node


def read_text(node: Node) -> str:
    return " ".join(scalar(node).split())


def read_value(node: Node, kind: Kind) -> Value:
    """A number alone, or under `value` beside its `label` and `source`."""
    if not isinstance(node, Mapping):
        quantity = read_number(scalar(node), kind)
        return Value(
            number=quantity.number,
            unit=quantity.unit,
            kind=kind,
            path=node.path.removesuffix(".amount"),
            node=node,
            resolution=quantity.resolution,
            currency=quantity.currency,
            is_per_kilowatt=quantity.is_per_kilowatt,
        )
    readers: dict[str, Callable[[Node], Any]] = {"label": read_text, "source": read_text}
    readers |= dict.fromkeys(NUMBER_KEYS, lambda child: read_value(scalar(child), kind))
    node.allowed = ("value", "label", "source")
    parts = read_keys(node, readers)
    written: list[Value] = [parts[key] for key in NUMBER_KEYS if key in parts]
    if len(written) != 1:
        raise Refusal("wrong-form", "needs its number once, under the key value.")
    return written[0]._replace(path=node.path, label=parts.get("label", ""), source=parts.get("source", ""))


def read_keys(node: Mapping, readers: dict[str, Callable[[Node], Any]]) -> dict[str, Any]:
    """Reads each key with its own reader. Any faults are raised together, in the form that pydantic gives them."""
    parts = {}
    problems: list[InitErrorDetails] = []
    for key, child in node.items():
        if key not in readers:
            problems.append({"type": "extra_forbidden", "loc": (key,), "input": child})
            continue
        try:
            parts[key] = readers[key](child)
        except Refusal as refusal:
            problems.append({"type": "value_error", "loc": (key,), "input": child, "ctx": {"error": refusal}})
        except ValidationError as nested:
            problems += [
                {"type": fault["type"], "loc": (key, *fault["loc"]), "input": child, "ctx": fault.get("ctx", {})}
                for fault in nested.errors()
            ]
    if problems:
        raise ValidationError.from_exception_data("Value", problems)
    return parts


def number_schema(kind: Kind) -> dict[str, Any]:
    if kind.unit is Unit.RATE:
        return {"anyOf": [{"type": "string", "pattern": r"\d\.? ?(%|per ?cent|bp|basis)"}, {"enum": [0, "0"]}]}
    limits = {"exclusiveMinimum" if kind.bounds.open_low else "minimum": kind.bounds.low}
    limits["maximum"] = kind.bounds.high
    finite = {key: limit for key, limit in limits.items() if abs(limit) != float("inf")}
    return {"anyOf": [{"type": "number", **finite}, {"type": "string", "pattern": r"^\D{0,5}\d"}]}


def _form(kind: Kind) -> str:
    units = ("%" if unit is Unit.RATE else unit.value for unit in (kind.unit, *kind.others))
    return f"{' or '.join(units)}; {kind.bounds.describe(kind.unit)}"


def bare_number(kind: Kind) -> Reads:
    """A number whose label and source, if any, are keys of the model around it."""
    return Reads(lambda node: read_value(scalar(node), kind), number_schema(kind), _form(kind), kind)


def number(kind: Kind) -> Reads:
    """A number that may have a label and a source."""
    plain = number_schema(kind)
    properties = {**dict.fromkeys(NUMBER_KEYS, plain), "label": TEXT_SCHEMA, "source": TEXT_SCHEMA}
    described = {"type": "object", "properties": properties, "additionalProperties": False}
    return Reads(lambda node: read_value(node, kind), {"anyOf": [plain, described]}, _form(kind), kind)


def whole_number(low: int, high: int) -> Reads:
    schema = {"type": ["integer", "string"], "minimum": low, "maximum": high, "pattern": r"^\d+$"}
    return Reads(lambda node: read_whole_number(scalar(node), low, high), schema, f"{low} to {high}")


def read_choice(text: str, words: Iterable[str]) -> str:
    """One of some fixed words, in any letter case."""
    word = re.sub("[-_\u2010-\u2013]+", "-", normal_key(text))
    if word not in words:
        raise Refusal("unknown-word", f'"{shorten(text)}" is not known. {suggest(word, words)}')
    return word


def choice(*words: str) -> Reads:
    return Reads(lambda node: read_choice(scalar(node), words), {"enum": list(words)}, ", ".join(words))


def _read_format(node: Node) -> int:
    version = read_whole_number(scalar(node), 1, 10**6)
    if version > NEWEST_FORMAT:
        raise Refusal(
            "newer-format", f"format {version} is newer than this brcp, which reads {NEWEST_FORMAT}. Upgrade brcp."
        )
    return version


def _read_path(node: Node) -> Path:
    if is_blank(scalar(node)):
        raise Refusal("no-value", NO_VALUE)
    return node.place.folder / scalar(node).replace("\\", "/")


def _read_yes_or_no(node: Node) -> bool:
    return read_choice(scalar(node), ("yes", "no", "true", "false")) in ("yes", "true")


# Some YAML loaders hand a validator a date object, which has no JSON type.
_DATE_SCHEMA = {"not": {"type": ["object", "array", "boolean", "null"]}, "pattern": r"\d{4}"}

Text = Annotated[str, Reads(read_text, TEXT_SCHEMA, "text"), Role.DESCRIPTION]
Name = Annotated[str, Reads(read_text, TEXT_SCHEMA, "text")]  # of something that the calculation uses
Date = Annotated[date, Reads(lambda node: read_date(scalar(node)), _DATE_SCHEMA, "date")]
FilePath = Annotated[Path, Reads(_read_path, {"type": "string"}, "path from this file")]
Format = Annotated[int, Reads(_read_format, {"enum": [NEWEST_FORMAT, str(NEWEST_FORMAT)]}, "1")]
YES_OR_NO = Reads(_read_yes_or_no, {"enum": [True, False, "yes", "no"]}, "yes, no")
YesOrNo = Annotated[bool, YES_OR_NO]
YearSpan = Annotated[
    int,
    Reads(
        lambda node: read_year_span(scalar(node) if isinstance(node, Node) else node),
        {"type": "string", "pattern": _YEAR_SPAN_PATTERN},
        "year, as 2024-25",
    ),
]
