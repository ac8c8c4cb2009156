"""Three ways to draw a yield curve through bonds. Tenors are in years and yields are fractions."""

from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from brcp.errors import Refusal
from brcp.graph.arrays import Array

TARGET_TENOR = 10.0
SHORTER_TENOR = 7.0
DECAY_YEARS = (0.25, 30.0)

_GRID_POINTS = 20
_STARTS = 6
_RIDGE = 1e-12  # keeps two equal decay terms from making the equations singular


class Fit(NamedTuple):
    """A curve's yield at ten years, and the root mean square of its misses."""

    method: str
    ten_year: float
    error: float
    parameters: dict[str, float]


def gaussian_kernel(tenors: Array, rates: Array, amounts: Array, sigma: float, extend: bool) -> Fit:
    """A mean weighted by amount and nearness. Bonds thin out with tenor, so it can be extended to ten years."""

    def smoothed(values: Array, at: Array) -> Array:
        distances = ((tenors - at[:, None]) / sigma) ** 2 / 2
        weights = amounts / amounts.max() * np.exp(distances.min(axis=1, keepdims=True) - distances)
        return np.asarray(weights @ values / weights.sum(axis=1))

    anchors = np.array([SHORTER_TENOR, TARGET_TENOR])
    (short_rate, rate), (short_tenor, tenor) = smoothed(rates, anchors), smoothed(tenors, anchors)
    if extend:
        if tenor - short_tenor < 0.01:
            raise Refusal("too-few-data", "has too few bonds between 7 and 10 years to extend the kernel. Add some.")
        rate += (rate - short_rate) / (tenor - short_tenor) * (TARGET_TENOR - tenor)
    fitted = np.concatenate([smoothed(rates, part) for part in np.array_split(tenors, len(tenors) // 500 + 1)])
    parameters = {"sigma": sigma, "mean_tenor": float(tenor)}
    return Fit("gaussian_kernel", float(rate), _root_mean_square(fitted - rates), parameters)


def nelson_siegel(tenors: Array, rates: Array, humps: int, positive: bool) -> Fit:
    """The least-squares curve with one hump, or with Svensson's two.

    Given the decay terms the rest is linear, so only they are searched: over a grid, and then from its
    best points. A search from one start often stalls, and reports success.
    """
    from scipy.optimize import least_squares

    percent = rates * 100

    def misses(log_decays: Array) -> Array:
        loadings = _loadings(tenors, np.exp(log_decays))
        return np.asarray(loadings @ _weights(loadings, percent, positive) - percent)

    low, high = np.log(DECAY_YEARS)
    axis = np.linspace(low, high, _GRID_POINTS + 2)[1:-1]
    grid = np.array(list(product(axis, repeat=humps)))
    errors = np.array([_root_mean_square(misses(point)) for point in grid])
    searches = [
        least_squares(misses, start, bounds=(low, high), xtol=1e-9, ftol=1e-10, gtol=1e-12, max_nfev=60)
        for start in grid[_valley_floors(errors, humps)]
    ]
    best = min(searches, key=lambda search: search.cost)
    decays = np.exp(best.x)
    weights = _weights(_loadings(tenors, decays), percent, positive) / 100
    long_rate, short_rate, *hump_weights = map(float, weights)
    betas = [long_rate, short_rate - long_rate, *hump_weights]
    parameters = {f"beta{number}": beta for number, beta in enumerate(betas)}
    parameters |= {f"tau{number}": float(decay) for number, decay in enumerate(decays, 1)}
    ten_year = float((_loadings(np.array([TARGET_TENOR]), decays) @ weights)[0])
    method = "nelson_siegel" if humps == 1 else "nelson_siegel_svensson"
    return Fit(method, ten_year, _root_mean_square(best.fun) / 100, parameters)


def _valley_floors(errors: Array, humps: int) -> NDArray[np.intp]:
    """The best grid points, those lower than their neighbours first, so that the starts are far apart."""
    surface = errors.reshape((_GRID_POINTS,) * humps)
    padded = np.pad(surface, 1, constant_values=np.inf)
    neighbourhoods = np.lib.stride_tricks.sliding_window_view(padded, (3,) * humps)
    is_floor = surface <= neighbourhoods.min(axis=tuple(range(-humps, 0)))
    return np.lexsort((errors, ~is_floor.ravel()))[:_STARTS]


def _loadings(tenors: Array, decays: Array) -> Array:
    """Columns for the long rate, the short rate, and each hump."""
    scaled = tenors[:, None] / decays
    slope = -np.expm1(-scaled) / scaled
    return np.column_stack([1 - slope[:, 0], slope[:, 0], slope - np.exp(-scaled)])


def _weights(loadings: Array, rates: Array, positive: bool) -> Array:
    """Least squares. A long or short rate that would be negative is held at zero, whichever fits best."""
    count = loadings.shape[1]
    normal, moments = loadings.T @ loadings + _RIDGE * np.eye(count), loadings.T @ rates
    candidates = []
    for held in ((), (0,), (1,), (0, 1)):
        free = [column for column in range(count) if column not in held]
        weights = np.zeros(count)
        weights[free] = np.linalg.solve(normal[free][:, free], moments[free])
        if not positive or min(weights[:2]) >= 0:
            if not held:
                return weights
            candidates.append(weights)
    return min(candidates, key=lambda weights: _root_mean_square(loadings @ weights - rates))


def _root_mean_square(misses: Array) -> float:
    return float(np.sqrt(misses @ misses / len(misses)))
