"""Turns settings as people type them, with short paths, += and -=, into full paths and values."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from brcp.assumptions.loading import Layer, with_settings
from brcp.assumptions.setting_trees import split_setting
from brcp.errors import Fault, InputError, Refusal, refusals_named, shorten, warning_in
from brcp.graph.figure import Figure
from brcp.graph.traits import Role
from brcp.graph.units import Unit, spell
from brcp.modelling.building import build
from brcp.modelling.model import Builder, Model, offer_nearest
from brcp.modelling.paths import WACC, full_path, full_path_in, inputs_matching, is_full, movable_by_a_share
from brcp.reading.numbers import ANY, MARKET_RATE, Kind, is_percentage, kind_as_written, read_number
from brcp.reading.tree import shown_path

OPTION = "--set"

_SMALLEST_CHANGE = {Unit.RATE: 0.00005, Unit.DOLLARS: 1000, Unit.PER_YEAR: 1000}


class Setting(NamedTuple):
    """One --set, in its parts. `sign` is + or - for a change, and empty for a value."""

    path: str
    sign: str
    text: str
    written: str


def settled(builder: Builder, layer: Layer, settings: Sequence[str]) -> Model:
    """A file's model with its settings. Values are set first, and changes then apply to what they give."""
    parsed = [_parse(written) for written in settings]
    are_whole = [setting for setting in parsed if _is_whole(builder, setting)]
    done = [setting.written for setting in are_whole]
    findings: list[Fault] = []
    worked_out: set[str] = set()
    try:
        for path, sign, text, _ in sorted(
            (setting for setting in parsed if setting not in are_whole), key=lambda setting: bool(setting.sign)
        ):
            if sign or "*" in path:
                model = build(builder, with_settings(layer, done, OPTION))
                with refusals_named(OPTION, path):
                    figures = figures_at(model, path, text, sign)
                    worked_out.update(map(_stem, figures if sign else ()))
                    done += [
                        changed(model, figure, sign, text, findings) if sign else f"{_stem(figure)}={text}"
                        for figure in figures
                    ]
            else:
                done.append(f"{full_path_in(builder, with_settings(layer, done, OPTION), path, OPTION, text)}={text}")
        return build(builder, with_settings(layer, done, OPTION, findings)._replace(worked_out=frozenset(worked_out)))
    except InputError as error:
        raise InputError(*(_with_offer_to_lower(fault, done) for fault in error.faults)) from None


def _is_whole(builder: Builder, setting: Setting) -> bool:
    """Whether a setting gives a value at a full path, and so needs no model to be understood."""
    is_block = setting.path == WACC and setting.text.startswith(("{", "remove"))
    return not setting.sign and "*" not in setting.path and (is_block or is_full(builder, setting.path))


def _parse(setting: str) -> Setting:
    match = re.fullmatch(r"([^=]*?)(?:([-+]) ?=|= ?([-+])=)(.*)", setting, re.DOTALL)
    path, text = split_setting(f"{match[1]}={match[4]}" if match else setting, OPTION)
    return Setting(path, (match[2] or match[3]) if match else "", text, setting)


def _with_offer_to_lower(fault: Fault, settings: list[str]) -> Fault:
    text = dict(split_setting(setting, OPTION) for setting in settings).get(fault.key, "")
    if fault.code != "out-of-range" or not text.startswith("-"):
        return fault
    return fault._replace(message=f"{fault.message} To lower it by that much, write -= in place of =-.")


def figures_at(model: Model, path: str, text: str, sign: str) -> list[Figure]:
    """What a pattern or a change applies to. A per cent of a group is that per cent of each of its items."""
    if "*" in path:
        figures = inputs_matching(model, path)
        return movable_by_a_share(figures) if sign and is_percentage(text) else figures
    path = full_path(model, path, OPTION, typed=text)
    figure = model.input_at(path) or model.figures.get(shown_path(path))
    # A rate that is worked out, or a figure on record, can be given in its place.
    return [figure] if figure and (figure.origin or model.can_be_given(figure)) else _items_of(model, path, text)


def _stem(figure: Figure) -> str:
    return figure.short_path or figure.name


def changed(model: Model, figure: Figure, sign: str, text: str, findings: list[Fault]) -> str:
    """Turns a change to one figure, such as +=5%, into a setting of the form PATH=VALUE."""
    kind = model.kinds.get(figure.path) or (MARKET_RATE if figure.unit is Unit.RATE else kind_as_written(figure.unit))
    change, is_per_kilowatt = _change(figure, kind, text)
    number = float(Decimal(repr(figure.value)) + (change if sign == "+" else -change))
    written = spell(number, figure.unit, figure.currency)
    if not kind.bounds.allow(number):
        raise Refusal(
            "out-of-range", f"{sign}={text} leaves {written}. It must be {kind.bounds.describe(figure.unit)}."
        )
    if 0 < abs(change) < _SMALLEST_CHANGE.get(figure.unit, 0) and (figure.unit is Unit.RATE or not is_percentage(text)):
        message = f"a change of {text} is too small to matter. Check its unit: a share is written with %."
        findings.append(warning_in(OPTION, "implausible", message, key=_stem(figure)))
    if is_per_kilowatt:  # so that the rule on its basis still sees it
        written = f"{figure.currency} {Decimal(repr(number)).scaleb(-3).normalize():f}/kW".lstrip()
    return f"{_stem(figure)}={written}"


def _items_of(model: Model, path: str, text: str) -> list[Figure]:
    parts = [figure for key, figure in model.settable.items() if key.startswith(f"{shown_path(path)}.")]
    if not parts:
        raise Refusal("unknown-name", f"is not a number that can be changed. {offer_nearest(path, model.settable)}")
    items = [part for part in parts if _stem(part).count(".") == path.count(".") + 1]
    others = [part for part in parts if part not in items and part.role is not Role.GROWTH]
    is_group = model.builder.declared(path).is_group
    if not is_group or not is_percentage(text) or others or not all(item.unit.is_money for item in items):
        listed = shorten(", ".join(part.path for part in parts), 600)
        raise Refusal("bad-setting", f"is not one number. Give it a value with =, or change a part: {listed}.")
    return items


def _change(figure: Figure, kind: Kind, text: str) -> tuple[Decimal, bool]:
    """Gives the amount that a change adds, and whether it is written per kW.

    A per cent is points on a rate, and a share of anything else.
    """
    if is_percentage(text) and figure.unit is not Unit.RATE:
        return Decimal(repr(figure.value)) * Decimal(repr(read_number(text, Kind(Unit.RATE, ANY)).number)), False
    change = read_number(text, kind._replace(bounds=ANY))
    if (change.unit.yearly, change.currency) != (figure.unit.yearly, figure.currency):
        present = spell(figure.value, figure.unit, figure.currency)
        raise Refusal("wrong-unit", f"is {present}, but {text} is in another unit. Use the same one, or a per cent.")
    return Decimal(repr(change.number)), change.is_per_kilowatt
