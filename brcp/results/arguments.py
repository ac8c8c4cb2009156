"""Turns Python's arguments into the text that the command line takes, so that one reader reads both."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import partial
from numbers import Number
from pathlib import Path
from typing import Any, Protocol, TypeAlias, TypeGuard, TypeVar, runtime_checkable

from brcp.analysis import any_file, years
from brcp.assumptions.loading import Layer
from brcp.assumptions.year import Assumptions
from brcp.errors import InputError, bad_input, refusals_named, shorten
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.reading.numbers import Kind, read_number, read_whole_number

T = TypeVar("T")


@runtime_checkable
class HasItems(Protocol):
    """A dict, or a pandas Series."""

    def items(self) -> Iterable[tuple[Any, Any]]: ...


@runtime_checkable
class Modelled(Protocol):
    """A result that holds its model, and so can be passed to another function in place of a file."""

    @property
    def _model(self) -> Model: ...


Name: TypeAlias = int | str | os.PathLike[str]
Source: TypeAlias = Name | Assumptions | Modelled
Numeric: TypeAlias = float | str
Settings: TypeAlias = HasItems | Iterable[str] | str | None


def is_number(value: object) -> bool:
    return isinstance(value, Number) and not isinstance(value, bool)


def is_missing(value: object) -> bool:
    """Whether a value is None, NaN, or pandas' NA or NaT, each of which is a blank."""
    return value is None or type(value).__name__ in ("NAType", "NaTType") or (is_number(value) and value != value)


def is_several(value: object) -> TypeGuard[Iterable[Any]]:
    return isinstance(value, Iterable) and not isinstance(value, str) and bool(getattr(value, "ndim", 1))


def text_of(option: str, value: object, is_rate: bool = False) -> str:
    """Gives an argument as the command line would have it. A plain number for a rate is a fraction, as in results."""
    if isinstance(value, str | os.PathLike):
        return os.fsdecode(value)
    if is_number(value):
        with suppress(ArithmeticError, ValueError):
            exact = Decimal(str(value))
            if exact.is_finite() and abs(exact.adjusted()) < 50:
                return f"{exact.scaleb(2).normalize():f}%" if is_rate else f"{exact.normalize():f}"
            return f"{exact:.6e}"
    elif isinstance(value, date) or type(value).__name__ == "datetime64":
        return str(value)
    elif type(value).__name__ in ("bool", "bool_"):
        return "yes" if value else "no"
    elif isinstance(value, list | tuple):
        return f"[{', '.join(text_of(option, entry, is_rate) for entry in value)}]"
    raise bad_input(option, "wrong-form", f"cannot take this {type(value).__name__}. Give a number or a text.")


def optional_text(option: str, value: object) -> str | None:
    return None if value is None else text_of(option, value)


def texts_of(option: str, given: object) -> list[str]:
    """The texts of an option that may be repeated, given as one value, several or None."""
    if given is None:
        return []
    return [text_of(option, value) for value in (given if is_several(given) else [given])]


def read(option: str, reader: Callable[[str], T], value: object, is_rate: bool = False) -> T:
    with refusals_named(option):
        return reader(text_of(option, value, is_rate))


def number(option: str, value: object, kind: Kind) -> float:
    return read(option, lambda text: read_number(text, kind).number, value, kind.unit is Unit.RATE)


def whole_number(option: str, value: object, low: int, high: int) -> int:
    return read(option, lambda text: read_whole_number(text, low, high), value)


def path_of(option: str, value: object) -> Path:
    text = text_of(option, value)
    if "\0" in text:
        raise bad_input(option, "bad-name", "holds a null character, which no file's name can. Remove it.")
    return Path(text)


def pairs(option: str, given: Settings, spell: Callable[[str, object], str]) -> list[str]:
    """Turns a mapping into PATH=VALUE texts. Texts that are given in its place are kept as they are."""
    if given is None or isinstance(given, str):
        return [] if given is None else [given]
    if isinstance(given, HasItems):
        # A row of a frame has blanks, but a dict has only what its author wrote, so there a blank is a slip.
        filled = [(path, value) for path, value in given.items() if isinstance(given, dict) or not is_missing(value)]
        return [f"{path}={spell(str(path), value)}" for path, value in filled]
    texts = list(given) if isinstance(given, Iterable) else [given]
    if not all(isinstance(text, str) for text in texts):
        raise bad_input(
            option, "wrong-form", f'cannot take {shorten(repr(given))}. Give a dict, as in {{"annuity.years": 30}}.'
        )
    return texts


def setting_text(file: Model | Layer, path: str, value: object) -> str:
    """A value as --set takes it. The file's model, or else its keys, say whether a plain number is a rate."""
    from brcp.modelling.paths import takes_a_rate, unfinished_file_takes_a_rate

    numbers = value if isinstance(value, list | tuple) else [value]
    sizes = [abs(entry) for entry in numbers if is_number(entry) and entry == entry]  # type: ignore[arg-type]
    if not sizes:
        return text_of(path, value)
    if isinstance(file, Model):
        return text_of(path, value, takes_a_rate(file, path, max(sizes)))
    return text_of(path, value, unfinished_file_takes_a_rate(any_file.builder_of(file), file, path, max(sizes)))


def layer_of(source: Source, *kinds: str) -> Layer:
    layer = None
    if isinstance(source, Modelled):
        layer = source._model.layer
    elif isinstance(source, Assumptions):
        layer = source.layer
    if layer and layer.kind not in kinds:
        raise bad_input(
            layer.files[0].name, "wrong-kind", f"is a {layer.kind}'s file. Here give a {' or '.join(kinds)}'s."
        )
    return layer or years.layer_of(text_of("file", source), *kinds)


def model_of(source: Source, settings: Settings, *kinds: str, figure: object = None) -> Model:
    """A file's model with its settings, and with a figure for its headline if one is named."""
    if isinstance(settings, HasItems):
        plain: Model | Layer
        try:
            plain = model_of(source, None, *kinds)
        except InputError:
            plain = layer_of(source, *kinds)
        settings = pairs("settings", settings, partial(setting_text, plain))
    texts = pairs("settings", settings, text_of)
    is_latest = isinstance(source, str) and years.is_latest(source) and "year" in kinds
    model = years.newest(texts) if is_latest else any_file.model_of(layer_of(source, *kinds), texts)
    with refusals_named(model.files[0].name):
        return model.studying(optional_text("--figure", figure))


def typed_model(wanted: type[T], source: Source, settings: Settings, *kinds: str) -> T:
    model = model_of(source, settings, *kinds)
    assert isinstance(model, wanted)
    return model


def calculation_of(source: Source, settings: Settings = None) -> Calculation:
    return typed_model(Calculation, source, settings, "year")
