"""A model with all its findings, each laid at the right door."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from brcp.assumptions.loading import Layer
from brcp.errors import InputError
from brcp.modelling.model import Model

M = TypeVar("M", bound=Model)


def build(make: Callable[[Layer], M], layer: Layer, base: Model | None = None) -> M:
    """`base` is the model of the layer beneath, if it is at hand."""
    before = base.findings if base else ()
    if layer.beneath and not base:
        try:
            base = build(make, layer.beneath)
            before = base.findings
        except InputError as error:
            before = error.faults  # the layer may be there to fill in its blanks, or to make it a facility
    try:
        model = make(layer)
    except InputError as error:
        raise InputError(*layer.blamed(error.faults, before)) from None
    if not base:
        return model
    from brcp.modelling.slips import with_slips

    return replace(model, findings=tuple(dict.fromkeys(layer.blamed(with_slips(model, base), before))))
