"""Settings as people type them, with short paths, += and -=, turned into full paths and values."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from brcp.assumptions.items import GROUP_PATH, ITEM_KEYS
from brcp.assumptions.loading import Layer, with_settings
from brcp.assumptions.setting_trees import split_setting
from brcp.errors import Fault, InputError, Refusal, refusals_named, shorten, warning_in
from brcp.figures.figure import Figure
from brcp.figures.units import Unit, spell
from brcp.modelling.building import build
from brcp.modelling.model import Builder, Model, offer_nearest
from brcp.reading.numbers import ANY, MARKET_RATE, Kind, is_percentage, read_number
from brcp.reading.tree import descendants

OPTION = "--set"

# Steps that a file could give directly.
_GIVEN_STEPS = ("wacc.nominal", "wacc.debt_risk_premium", "wacc.expected_inflation")
_OPTIONAL_KEYS = (*_GIVEN_STEPS, "provider.unit_costs_per", "provider.energy_mwh", "rounding.wacc")
_SMALLEST_CHANGE = {Unit.RATE: 0.00005, Unit.DOLLARS: 1000, Unit.PER_YEAR: 1000}


class Setting(NamedTuple):
    """`sign` is + or - for a change, and empty for a value."""

    path: str
    sign: str
    text: str
    written: str


def settled(builder: Builder, layer: Layer, settings: Sequence[str]) -> Model:
    """A file's model with its settings. Values are set first, and changes then apply to what they give."""
    parsed = [_parse(each) for each in settings]
    done = [each.written for each in parsed if not each.sign and _is_full(builder, each.path)]
    findings: list[Fault] = []
    try:
        for path, sign, text, _ in sorted(parsed, key=lambda each: bool(each.sign)):
            if sign:
                model = build(builder.make, with_settings(layer, done, OPTION))
                path = full_path(model, path, OPTION)
                with refusals_named(OPTION, path):
                    done += _changed(model, path, sign, text, findings)
            elif not _is_full(builder, path):
                done.append(f"{_full_path_in(builder, with_settings(layer, done, OPTION), path)}={text}")
        return build(builder.make, with_settings(layer, done, OPTION, findings))
    except InputError as error:
        raise InputError(*(_with_offer_to_lower(fault, done) for fault in error.faults)) from None


def _parse(setting: str) -> Setting:
    match = re.fullmatch(r"([^=]*?)(?:([-+]) ?=|= ?([-+])=)(.*)", setting, re.DOTALL)
    path, text = split_setting(f"{match[1]}={match[4]}" if match else setting, OPTION)
    return Setting(path, (match[2] or match[3]) if match else "", text, setting)


def _with_offer_to_lower(fault: Fault, settings: list[str]) -> Fault:
    text = dict(split_setting(each, OPTION) for each in settings).get(fault.key, "")
    if fault.code != "out-of-range" or not text.startswith("-"):
        return fault
    return fault._replace(message=f"{fault.message} To lower it by that much, write -= in place of =-.")


def _is_full(builder: Builder, path: str) -> bool:
    return path.partition(".")[0] in builder.block.model_fields


def full_path(model: Model, path: str, source: str, line: int | None = None) -> str:
    """The one input whose path ends so, or that has that label."""
    if _is_full(model.builder, path):
        return path
    with refusals_named(source, path, line):
        return _completed(model.builder, model.layer, model.settable, path)


def _full_path_in(builder: Builder, layer: Layer, path: str) -> str:
    try:
        inputs = builder.make(layer).settable
    except InputError:
        inputs = {}  # the setting may be there to fill in a blank, which the file's own keys then find
    with refusals_named(OPTION, path):
        return _completed(builder, layer, inputs, path)


def _completed(builder: Builder, layer: Layer, inputs: dict[str, Figure], short: str) -> str:
    labels = {path.removesuffix(".rate"): figure.label for path, figure in inputs.items()}
    keys = [node.path for node in descendants(layer.tree) if not node.path.startswith(("published", "uncertainty"))]
    keys = [key for key in (*keys, *_OPTIONAL_KEYS) if key.rpartition(".")[2] not in (*ITEM_KEYS, "value")]
    parts = short.split(".")
    # The start of a short path may name an item or a block, and the rest a key that it does not have yet.
    for length in range(len(parts), 0, -1):
        ending = ".".join(parts[:length])
        found = [
            path
            for path, label in labels.items()
            if path.endswith(f".{ending}")
            or _letters(ending) in (_letters(label), _letters(label.removesuffix(" rate")))
        ]
        found = found or [key for key in dict.fromkeys(keys) if key.endswith(f".{ending}")]
        if len(found) > 1:
            raise Refusal(
                "ambiguous-name", f"could be {shorten(' or '.join(found), 600)}. Write the one that you mean."
            )
        if found:
            return ".".join([found[0], *parts[length:]])
    known = dict.fromkeys([*(labels or keys), *(key for key in builder.block.model_fields if key != "node")])
    raise Refusal("unknown-name", f"no input has this path or label. {offer_nearest(short, known)}")


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold())) or text


def _changed(model: Model, path: str, sign: str, text: str, findings: list[Fault]) -> list[str]:
    """The settings that a change comes to. A per cent of a group is that per cent of each of its items."""
    figure = model.input_at(path) or (model.figures.get(path) if path in _GIVEN_STEPS else None)
    figures = [figure] if figure else _items_of(model, path, text)
    settings = []
    for each in figures:
        kind = model.kinds.get(each.path, MARKET_RATE)
        change, is_per_kilowatt = _change(each, kind, text)
        number = float(Decimal(repr(each.value)) + (change if sign == "+" else -change))
        if not kind.bounds.allow(number):
            left = spell(number, each.unit, each.currency)
            raise Refusal("out-of-range", f"{sign}={text} leaves {left}. It must be {kind.bounds.describe(each.unit)}.")
        if 0 < abs(change) < _SMALLEST_CHANGE.get(each.unit, 0) and (each.unit is Unit.RATE or not is_percentage(text)):
            message = f"a change of {text} is too small to matter. Check its unit: a share is written with %."
            findings.append(warning_in(OPTION, "implausible", message, key=path))
        written = spell(number, each.unit, each.currency)
        if is_per_kilowatt:  # so that the rule on its basis still sees it
            written = f"{each.currency} {Decimal(repr(number)).scaleb(-3).normalize():f}/kW".lstrip()
        settings.append(f"{(each.path or each.name).removesuffix('.rate')}={written}")
    return settings


def _items_of(model: Model, path: str, text: str) -> list[Figure]:
    group = model.layer.tree.descend(path)
    if group is None:
        advice = offer_nearest(path, model.settable)
        raise Refusal("unknown-name", f"is not a number that can be changed. {advice}")
    items = [model.input_at(item.path) for _, item in group.entries()]
    amounts = [each for each in items if each and each.unit.is_money]
    if not GROUP_PATH.fullmatch(path) or not is_percentage(text) or len(amounts) < len(items):
        parts = shorten(", ".join(each for each in model.settable if each.startswith(f"{path}.")), 600)
        raise Refusal("bad-setting", f"is not one number. Give it a value with =, or change a part: {parts or 'none'}.")
    return amounts


def _change(figure: Figure, kind: Kind, text: str) -> tuple[Decimal, bool]:
    """A per cent is points on a rate, and a share of anything else. Also whether it is written per kW."""
    if is_percentage(text) and figure.unit is not Unit.RATE:
        return Decimal(repr(figure.value)) * Decimal(repr(read_number(text, Kind(Unit.RATE, ANY)).number)), False
    change = read_number(text, kind._replace(bounds=ANY))
    if (change.unit.yearly, change.currency) != (figure.unit.yearly, figure.currency):
        present = spell(figure.value, figure.unit, figure.currency)
        raise Refusal("wrong-unit", f"is {present}, but {text} is in another unit. Use the same one, or a per cent.")
    return Decimal(repr(change.number)), change.is_per_kilowatt
