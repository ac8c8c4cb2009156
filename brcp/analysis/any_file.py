"""Opens a year, an outlook or a facility by its name."""

from collections.abc import Sequence
from pathlib import Path

from brcp.analysis import years
from brcp.assumptions.loading import Layer
from brcp.method.calculation import Calculation
from brcp.method.determination import YEAR
from brcp.modelling.building import build
from brcp.modelling.model import Builder, Model
from brcp.reading.kinds import MODELLED


def builder_of(layer: Layer) -> Builder:
    if layer.kind == "year":
        return YEAR
    from brcp.pricing.facility import FACILITY
    from brcp.pricing.outlook import OUTLOOK

    return OUTLOOK if layer.kind == "outlook" else FACILITY


def model_of(layer: Layer, settings: Sequence[str] = ()) -> Model:
    if layer.kind == "year":
        return years.checked(years.calculation_of(layer, settings))
    from brcp.modelling.settings import settled

    builder = builder_of(layer)
    return settled(builder, layer, settings) if settings else build(builder, layer)


def open_model(name: str | Path, settings: Sequence[str] = ()) -> Model:
    """Opens a year, an outlook or a facility, with any settings."""
    return model_of(years.layer_of(name, *MODELLED), settings)


def with_any_prior(model: Model) -> tuple[Model, Calculation | None]:
    """Gives a model with its prior year, if it has one. Only a determination has a year before it."""
    return years.with_prior(model) if isinstance(model, Calculation) else (model, None)
