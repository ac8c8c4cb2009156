"""Warnings about a scenario's or an option's values, from the values that they replace."""

from collections.abc import Iterator

from brcp.errors import Fault
from brcp.figures.figure import Figure
from brcp.figures.traits import Role
from brcp.figures.units import Unit
from brcp.modelling.model import Model
from brcp.reading.fields import Value
from brcp.reading.numbers import Quantity
from brcp.reading.respelling import did_you_mean, likeliest, respellings
from brcp.reading.tree import Scalar, shown_path

HUNDREDFOLD = 99.99

_SLIPS = ("hundredfold", "signed-value")
_SUMS = {"fixed_om": "fixed_om.total", "market_earnings": "capital.market_earnings"}


def with_slips(model: Model, base: Model) -> list[Fault]:
    """The findings, with the slips of every layer in place of the vaguer warnings about the same values."""
    slips = [each for each in base.findings if each.code in _SLIPS and _stands(each, model)]
    # A value that mends a slip beneath it is no slip.
    doubted = {_item(each.key) for each in base.findings if each.code in ("implausible", *_SLIPS)}
    source = model.layer.source
    for path, (value, _) in model.entries.items():
        if (
            value.node.place.file == source
            and value.kind.role not in (Role.ROUNDING_STEP, Role.MARKET_CHANGE)
            and _item(path) not in doubted
        ):
            slips += _slips(value, model, base)
    keys = {_item(each.key) for each in slips}
    keys |= {key.rpartition(".")[0] for key in keys}  # a slip in an item also shows in its group
    return [
        *(each for each in model.findings if each.code != "implausible" or _item(each.key) not in keys),
        *slips,
    ]


def _item(key: str) -> str:
    return shown_path(key).removesuffix(".rate").removesuffix(".total")


def _stands(slip: Fault, model: Model) -> bool:
    figure = model.input_at(slip.key)
    return bool(figure and figure.origin and (figure.origin.file, figure.origin.line) == (slip.file, slip.line))


def _slips(value: Value, model: Model, base: Model) -> Iterator[Fault]:
    compared = _compared(value, model, base)
    if not compared or not all(each.value for each in compared):
        return
    new, old = compared
    ratio = new.value / old.value
    if _is_a_change(value, ratio) and _item(new.path or new.name).removesuffix(".total") == _item(value.path):
        sign, size = str(value.node)[0], str(value.node)[1:].replace("US$", "USD ").replace("$", "").strip()
        way = "raise" if sign == "+" else "lower"
        message = (
            f"{value.node} takes the place of the value. To {way} it by that much, use --set {value.path}{sign}={size}."
        )
        yield value.node.fault("signed-value", message, "warning")
    elif not 1 / HUNDREDFOLD < abs(ratio) < HUNDREDFOLD and not _is_declared_new(value, model):
        times = f"{abs(ratio):,.0f} times" if abs(ratio) > 1 else f"1/{1 / abs(ratio):,.0f} of"

        def nearness(reading: Quantity) -> float:
            return (
                ratio
                * reading.number
                / value.number
                * model.size_of(reading.unit, new)
                / model.size_of(value.unit, new)
            )

        is_itself = _item(new.path or new.name) == _item(value.path) or new.name.endswith("market_earnings")
        subject = f"{value.node} is" if is_itself else f"with {value.node}, {_item(new.name)} is"
        advice = did_you_mean(likeliest(respellings(str(value.node), value.kind, nearness, 10)) if is_itself else [])
        yield value.node.fault("hundredfold", f"{subject} {times} the value that it replaces. {advice}", "warning")


def _compared(value: Value, model: Model, base: Model) -> tuple[Figure, Figure] | None:
    """The input and the one that it replaces, or where their units differ, the smallest cost that holds them."""
    path = shown_path(value.path)
    new, old = model.inputs[path], base.input_at(path) or base.figures.get(path)
    if (
        old
        and (old.unit, old.currency) == (new.unit, new.currency)
        and (old.origin or new.unit in (Unit.RATE, Unit.MW))
    ):
        return new, old
    while path:
        stem = path.removeprefix("flexible.")
        name = path.removesuffix(stem) + _SUMS.get(stem, stem)
        after, before = (each.figures.get(name) for each in (model, base))
        if after and before and after.unit is before.unit and after.unit.is_money:
            return after, before
        path = path.rpartition(".")[0]
    return None


def _is_a_change(value: Value, ratio: float) -> bool:
    """Whether a sign was probably meant as a change. A rate of growth may well have one."""
    assert isinstance(value.node, Scalar)
    is_option = not value.node.place.line
    if value.node.startswith("+"):
        return is_option or (ratio < 0.5 and not value.kind.role.is_signed)
    return value.node.startswith("-") and is_option and ratio < 0 and not value.kind.role.is_signed


def _is_declared_new(value: Value, model: Model) -> bool:
    item = model.layer.tree.descend(value.path.removesuffix(".rate"))
    new = item.child("new") if item else None
    return bool(item and new and item.says_yes("new") and new.place.file == value.node.place.file)
