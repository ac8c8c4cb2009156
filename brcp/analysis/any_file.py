"""The model of any file that has one, by its name."""

from collections.abc import Sequence
from pathlib import Path

from brcp.analysis import years
from brcp.assumptions.loading import Layer
from brcp.errors import refusals_named
from brcp.method.calculation import Calculation
from brcp.modelling.building import M, build
from brcp.modelling.model import Model
from brcp.modelling.settings import settled
from brcp.reading.kinds import MODELLED


def model_of(layer: Layer, settings: Sequence[str] = ()) -> Model:
    if layer.kind == "year":
        return years.checked(years.calculation_of(layer, settings))
    from brcp.pricing.facility import FACILITY
    from brcp.pricing.outlook import OUTLOOK

    builder = OUTLOOK if layer.kind == "outlook" else FACILITY
    return settled(builder, layer, settings) if settings else build(builder.make, layer)


def open_model(name: str | Path, settings: Sequence[str] = (), figure: str | None = None) -> Model:
    """A year, an outlook or a facility, with a figure for its headline if one is named."""
    model = years.newest(settings) if years.is_latest(name) else model_of(years.layer_of(name, *MODELLED), settings)
    with refusals_named(model.files[0].name):
        return model.studying(figure)


def open_as(wanted: type[M], name: str | Path, settings: Sequence[str], *kinds: str) -> M:
    model = model_of(years.layer_of(name, *kinds), settings)
    assert isinstance(model, wanted)
    return model


def with_any_prior(model: Model) -> tuple[Model, Calculation | None]:
    """Only a determination has a year before it."""
    return years.with_prior(model) if isinstance(model, Calculation) else (model, None)
