"""The spread of a figure when inputs are uncertain."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from brcp.analysis.correlations import CorrelatedGroup, correlated_groups
from brcp.analysis.distributions import Distribution, is_distribution, read_distribution
from brcp.analysis.random_draws import Drawer, variance_shares
from brcp.analysis.reach import still_true
from brcp.analysis.spread import Spread
from brcp.analysis.tracking import Outcome, Tracker
from brcp.analysis.uncertainty import Uncertain, uncertain_inputs
from brcp.errors import Fault, InputError, bad_input, error_in, refusals_named, warning_in
from brcp.graph.arrays import Array, Program
from brcp.graph.figure import Figure, constant
from brcp.graph.units import Unit
from brcp.modelling.model import Choice, Model
from brcp.pricing.curves import Curve, capacity_price, find_curve, nearest_curve
from brcp.pricing.doubts import implausible_market
from brcp.reading.numbers import CREDITS, TARGET, Kind, read_number

USUAL_DRAWS = 100_000
MOST_DRAWS = 50_000_000

_FEWEST_DRAWS_FOR_SHARES = 16_384


class Market(NamedTuple):
    """The target and credits, in MW, that turn each BRCP into a Reserve Capacity Price."""

    curve: Curve
    rct: float | Distribution
    credits: float | Distribution
    notes: Sequence[str] = ()


class SimulationRun(NamedTuple):
    """The results of a simulation.

    `spread` is the headline's. `by_year` has a spread for each year of the model's own series.
    """

    model: Model
    draws: int
    seed: int
    uncertain: list[Uncertain]
    groups: list[CorrelatedGroup]
    redrawn: dict[str, int]
    above: float | None
    spread: Spread
    variance_shares: dict[str, float]
    by_year: dict[str, dict[str, Spread]]
    outcomes: list[Outcome]
    choice: Choice | None  # the one that is taken for all draws, as it has the highest mean
    chance_negative: float | None  # of the net present value, if there is one
    capacity_price: Spread | None
    market: Market | None
    caveats: list[str]
    findings: list[Fault]
    studied: dict[str, Figure]  # the headline and any capacity price, by name
    chunk: int  # how many draws were made at a time


def simulate(
    model: Model,
    variations: Sequence[str],
    draws: int,
    seed: int,
    above: float | None = None,
    market: Market | None = None,
    progress: Callable[[int], object] = lambda done: None,
    correlations: Sequence[str] = (),
) -> SimulationRun:
    """Simulates the headline.

    With a market, it also simulates the price that the rounded headline gives on its curve. Each choice is tried as a
    policy, and the result is that of the policy with the highest mean.
    """
    varied, uncertain, set_aside, findings = uncertain_inputs(model, variations)
    studied, ratios = [varied.headline], []
    if market:
        rct, credits = (_market_input(path, getattr(market, path), uncertain) for path in ("rct", "credits"))
        studied.append(capacity_price(market.curve, varied.rounded_headline, rct, credits)[1])
        ratios.append(credits / rct)
        findings += _market_doubts(market)
    if not uncertain:
        message = 'nothing is uncertain. Give --vary "capital.plant.*=normal(0%, 10%)", or an uncertainty block.'
        raise InputError(*findings, error_in(model.files[0].name, "nothing-uncertain", message))
    groups = correlated_groups(
        varied, [uncertain_input.figure for uncertain_input in uncertain], correlations, set_aside
    )

    tracker = Tracker(varied, studied, draws, len(uncertain))
    outputs = [*tracker.figures, *ratios]
    program = Program([uncertain_input.figure for uncertain_input in uncertain], outputs)
    drawer = Drawer(uncertain, groups, seed)
    caveats = dict.fromkeys(market.notes if market else ())
    first_rows = []
    for start in range(0, draws, program.chunk):
        rows = drawer.draw(min(program.chunk, draws - start))
        first_rows += [rows] if start < _FEWEST_DRAWS_FOR_SHARES else []
        results = dict(zip(outputs, program.run(list(rows)), strict=True))
        tracker.add(start, rows, results)
        if market:
            caveats |= dict.fromkeys(market.curve.caveats(results[ratios[0]].min(), results[ratios[0]].max()))
        progress(start + rows.shape[1])

    found = tracker.found([uncertain_input.path for uncertain_input in uncertain], above)
    return SimulationRun(
        model=still_true(model, [varied]),
        draws=draws,
        seed=seed,
        uncertain=uncertain,
        groups=groups,
        redrawn=drawer.redrawn,
        above=above,
        spread=found.spreads[0],
        variance_shares=variance_shares(uncertain, groups, np.hstack(first_rows), found.studied[-1]),
        by_year=found.by_year,
        outcomes=found.outcomes,
        choice=found.choice,
        chance_negative=found.chance_negative,
        capacity_price=found.spreads[1] if market else None,
        market=market,
        caveats=list(caveats),
        findings=findings,
        studied=dict(zip((varied.headline.name, "capacity_price"), found.studied, strict=False)),
        chunk=program.chunk,
    )


def every_draw(simulation: SimulationRun) -> dict[str, Array]:
    """Each uncertain input, by its path, and the results, in every draw. They are drawn again from the same seed."""
    inputs = [uncertain_input.figure for uncertain_input in simulation.uncertain]
    drawer = Drawer(simulation.uncertain, simulation.groups, simulation.seed)
    program = Program(inputs, list(simulation.studied.values()))
    starts = range(0, simulation.draws, simulation.chunk)
    rows = np.hstack([drawer.draw(min(simulation.chunk, simulation.draws - start)) for start in starts])
    drawn = {uncertain_input.path: row for uncertain_input, row in zip(simulation.uncertain, rows, strict=True)}
    return drawn | dict(zip(simulation.studied, program.run(list(rows)), strict=True))


def _market_doubts(market: Market) -> Iterator[Fault]:
    for option, given in (("--rct", market.rct), ("--credits", market.credits)):
        if isinstance(given, Distribution) and (doubt := given.doubt):
            yield warning_in(option, "implausible", doubt)
    rct, credits = (size.middle if isinstance(size, Distribution) else size for size in (market.rct, market.credits))
    yield from (warning_in("--credits", "implausible", doubt) for doubt in implausible_market(rct, credits))


def _market_input(path: str, given: float | Distribution, uncertain: list[Uncertain]) -> Figure:
    if not isinstance(given, Distribution):
        return constant(given)
    label = "Reserve Capacity Target" if path == "rct" else "Credits in the market"
    uncertain.append(Uncertain(path, constant(given.parameters[0]).named(path, label, Unit.MW), given))
    return uncertain[-1].figure


def market_of(model: Model, rct: str, credits: str, curve: str | None) -> Market:
    """A year's market, from the options. An outlook has its own, year by year."""
    if model.first_year is None or model.rounded_headline.unit is not Unit.PER_MW_YEAR:
        message = "needs a year's BRCP to price. In an outlook, vary years.*.rct and years.*.credits."
        raise bad_input("--rct", "bad-setting", message)
    with refusals_named("--curve"):
        chosen, notes = (find_curve(curve), []) if curve else nearest_curve(model.first_year)
    return Market(chosen, _size("--rct", rct, TARGET), _size("--credits", credits, CREDITS), notes)


def _size(option: str, text: str, kind: Kind) -> float | Distribution:
    with refusals_named(option):
        return read_distribution(text, kind) if is_distribution(text) else read_number(text, kind).number
