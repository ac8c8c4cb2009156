"""Works out how far each input can move before it looks like a slip, so that a calculator need only check bounds."""

import numpy as np

from brcp.graph.arrays import Program
from brcp.graph.figure import Figure
from brcp.modelling.model import Model
from brcp.modelling.plausibility import WIDEST, Ratios
from brcp.modelling.slips import LEAST_EFFECT, UNJUDGED_ROLES, WEIGHED_ROLES, usual_ratios

_INPUTS_AT_ONCE = 128
_TRIED = (0, 4)  # times each cost


def slip_bounds(model: Model, inputs: list[Figure]) -> dict[Figure, Ratios]:
    """The usual ratios of each input's new value to its old one.

    A cost too small to matter may fall further, and may rise until its change does matter.
    """
    bounds = {figure: usual_ratios(figure) for figure in inputs if figure.role not in UNJUDGED_ROLES}
    weighed = [figure for figure in bounds if figure.role in WEIGHED_ROLES]
    for start in range(0, len(weighed), _INPUTS_AT_ONCE):
        some = weighed[start : start + _INPUTS_AT_ONCE]
        for figure, (share, rise) in zip(some, _effects(model, some), strict=True):
            if share <= LEAST_EFFECT:
                matters_from = 1 + LEAST_EFFECT / rise * (_TRIED[1] - 1) if rise else WIDEST.high
                bounds[figure] = Ratios(WIDEST.low, min(max(matters_from, bounds[figure].high), WIDEST.high))
    return bounds


def _effects(model: Model, inputs: list[Figure]) -> list[list[float]]:
    """The largest share by which any result moves, as each input alone is taken away and then is raised."""
    results = [result for result in model.weighed if result.value]
    columns = [np.full(len(_TRIED) * len(inputs), figure.value) for figure in inputs]
    for position, column in enumerate(columns):
        column[position * len(_TRIED) : (position + 1) * len(_TRIED)] *= _TRIED
    shares = np.zeros(len(columns[0]))
    for result, moved in zip(results, Program(inputs, results).run(columns), strict=True):
        shares = np.fmax(shares, np.abs(moved / result.value - 1))
    return list(shares.reshape(-1, len(_TRIED)).tolist())
