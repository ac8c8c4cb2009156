"""Draws of uncertain inputs, and each input's share of the variance that they give."""

import math
import zlib

import numpy as np

from brcp.analysis.correlations import CorrelatedGroup
from brcp.analysis.uncertainty import Uncertain
from brcp.errors import refusals_named
from brcp.graph.arrays import Array, Program
from brcp.graph.figure import Figure

_MOST_DRAWS_FOR_SHARES = 16_384
_MOST_WORK_FOR_SHARES = 3e8


class Drawer:
    """Draws values of the uncertain inputs.

    Each input has a stream of its own, so adding or reordering inputs leaves the others' draws alone.
    """

    def __init__(self, uncertain: list[Uncertain], groups: list[CorrelatedGroup], seed: int) -> None:
        self._uncertain = uncertain
        self._groups = groups
        self._streams = [
            np.random.default_rng([seed, zlib.crc32(uncertain_input.path.encode())]) for uncertain_input in uncertain
        ]
        self.redrawn = dict.fromkeys((uncertain_input.path for uncertain_input in uncertain), 0)

    def draw(self, size: int) -> Array:
        """A row of values for each input."""
        scores = {
            member: row
            for group in self._groups
            for member, row in zip(group.members, self._scores(group, size), strict=True)
        }
        rows = np.empty((len(self._uncertain), size))
        for position, (uncertain_input, stream) in enumerate(zip(self._uncertain, self._streams, strict=True)):
            with refusals_named("--vary", uncertain_input.path):
                if position in scores:
                    rows[position] = uncertain_input.distribution.at_scores(scores[position])
                else:
                    rows[position], again = uncertain_input.distribution.draw(stream, size)
                    self.redrawn[uncertain_input.path] += again
        return rows

    def _scores(self, group: CorrelatedGroup, size: int) -> Array:
        """A Gaussian copula: standard normal scores with the group's correlation between each pair."""
        independent = np.array([self._streams[member].standard_normal(size) for member in group.members])
        common = independent.mean(axis=0)
        together = max(0, 1 + (len(group.members) - 1) * group.correlation)
        return np.asarray(math.sqrt(1 - group.correlation) * (independent - common) + math.sqrt(together) * common)


def variance_shares(
    uncertain: list[Uncertain], groups: list[CorrelatedGroup], rows: Array, output: Figure
) -> dict[str, float]:
    """Each input's or group's total effect by Jansen's estimator, scaled to add up to 1.

    That is the mean square change in the output when it alone is drawn again. The next draw serves as the new one.
    """
    grouped = {member for group in groups for member in group.members}
    sources = {group.name: group.members for group in groups}
    sources |= {
        uncertain_input.path: [position]
        for position, uncertain_input in enumerate(uncertain)
        if position not in grouped
    }
    size = max(256, min(_MOST_DRAWS_FOR_SHARES, int(_MOST_WORK_FOR_SHARES / len(sources) / len(uncertain))))
    program = Program([uncertain_input.figure for uncertain_input in uncertain], [output])
    columns = list(rows[:, :size])
    (drawn,) = program.run(columns)
    effects = {}
    for name, members in sources.items():
        (redrawn,) = program.run([np.roll(row, 1) if place in members else row for place, row in enumerate(columns)])
        effects[name] = float(np.square(redrawn - drawn).mean())
    whole = math.fsum(effects.values())
    return {
        name: effect / whole if whole else 0.0
        for name, effect in sorted(effects.items(), key=lambda named_effect: -named_effect[1])
    }
