"""The spread of a figure when inputs are uncertain."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from brcp.analysis.correlations import CorrelatedGroup, correlated_groups
from brcp.analysis.distributions import Distribution, is_distribution, read_distribution
from brcp.analysis.random_draws import Drawer, variance_shares
from brcp.analysis.reach import still_true
from brcp.analysis.spread import Spread, Tally
from brcp.analysis.uncertainty import Uncertain, uncertain_inputs
from brcp.analysis.variation import refuse_overflow
from brcp.errors import Fault, InputError, bad_input, error_in, refusals_named, warning_in
from brcp.graph.arrays import Array, Program
from brcp.graph.figure import Figure, at_least, constant
from brcp.graph.units import Unit
from brcp.modelling.model import Choice, Model
from brcp.pricing.curves import Curve, capacity_price, find_curve, nearest_curve
from brcp.pricing.doubts import implausible_market
from brcp.reading.numbers import CREDITS, TARGET, Kind, read_number

USUAL_DRAWS = 100_000
MOST_DRAWS = 50_000_000
MOST_KEPT = 2 * MOST_DRAWS

_FEWEST_DRAWS_FOR_SHARES = 16_384
_A_CENT = 0.01


class Market(NamedTuple):
    """The target and credits, in MW, that turn each BRCP into a Reserve Capacity Price."""

    curve: Curve
    rct: float | Distribution
    credits: float | Distribution
    notes: Sequence[str] = ()


class Outcome(NamedTuple):
    """A choice's worth over the draws, the chance that it is open, and that it is open and beats the usual one."""

    choice: Choice
    spread: Spread
    chance_open: float
    chance_better: float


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

    With a market, it also simulates the price that the rounded headline gives on its curve.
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
    groups = correlated_groups(varied, [each.figure for each in uncertain], correlations, set_aside)

    series = {} if varied.choices else varied.by_year
    others = [
        *(figure for figures in series.values() for figure in figures.values()),
        *(each.value for each in varied.choices),
    ]
    tallies = _tallies(studied, others, draws, len(uncertain))
    tests = {
        each.key: (each.available, each.available * at_least(each.value, varied.choices[0].value + _A_CENT))
        for each in varied.choices
    }
    passes = dict.fromkeys((test for pair in tests.values() for test in pair), 0.0)
    net_value = varied.headline if varied.headline in varied.net_values else next(iter(varied.net_values), None)
    is_negative = 1 - at_least(net_value, 0) if net_value else None
    if is_negative:
        passes[is_negative] = 0.0
    outputs = [*tallies, *passes, *ratios]
    program = Program([each.figure for each in uncertain], outputs)
    drawer = Drawer(uncertain, groups, seed)
    caveats = dict.fromkeys(market.notes if market else ())
    first_rows = []
    for start in range(0, draws, program.chunk):
        rows = drawer.draw(min(program.chunk, draws - start))
        first_rows += [rows] if start < _FEWEST_DRAWS_FOR_SHARES else []
        results = dict(zip(outputs, program.run(list(rows)), strict=True))
        for figure, tally in tallies.items():
            refuse_overflow(results[figure], "--vary")
            tally.add(start, rows if figure in studied else rows[:0], results[figure])
        for test in passes:
            passes[test] += float(results[test].sum())
        if market:
            caveats |= dict.fromkeys(market.curve.caveats(results[ratios[0]].min(), results[ratios[0]].max()))
        progress(start + rows.shape[1])

    paths = [each.path for each in uncertain]
    spreads = {
        figure: tally.spread(paths, above) if figure in studied else tally.spread([], None)
        for figure, tally in tallies.items()
    }
    return SimulationRun(
        model=still_true(model, [varied]),
        draws=draws,
        seed=seed,
        uncertain=uncertain,
        groups=groups,
        redrawn=drawer.redrawn,
        above=above,
        spread=spreads[studied[0]],
        variance_shares=variance_shares(uncertain, groups, np.hstack(first_rows), studied[-1]),
        by_year={
            label: {year: spreads[figure] for year, figure in figures.items()} for label, figures in series.items()
        },
        outcomes=[
            Outcome(each, spreads[each.value], *(passes[test] / draws for test in tests[each.key]))
            for each in varied.choices
        ],
        chance_negative=passes[is_negative] / draws if is_negative else None,
        capacity_price=spreads[studied[1]] if market else None,
        market=market,
        caveats=list(caveats),
        findings=findings,
        studied=dict(zip((varied.headline.name, "capacity_price"), studied, strict=False)),
        chunk=program.chunk,
    )


def every_draw(simulation: SimulationRun) -> dict[str, Array]:
    """Each uncertain input, by its path, and the results, in every draw. They are drawn again from the same seed."""
    inputs = [each.figure for each in simulation.uncertain]
    drawer = Drawer(simulation.uncertain, simulation.groups, simulation.seed)
    program = Program(inputs, list(simulation.studied.values()))
    starts = range(0, simulation.draws, simulation.chunk)
    rows = np.hstack([drawer.draw(min(simulation.chunk, simulation.draws - start)) for start in starts])
    drawn = {each.path: row for each, row in zip(simulation.uncertain, rows, strict=True)}
    return drawn | dict(zip(simulation.studied, program.run(list(rows)), strict=True))


def _tallies(studied: list[Figure], others: list[Figure], draws: int, inputs: int) -> dict[Figure, Tally]:
    """Makes a tally for each figure, if they fit in memory. Every draw of each figure is kept, for its percentiles."""
    figures = dict.fromkeys([*studied, *others])
    if draws * len(figures) > MOST_KEPT:
        message = (
            f"is past the limit of {MOST_KEPT // len(figures):,} for a file with {len(figures)} results. Take fewer."
        )
        raise bad_input("--draws", "past-limit", message)
    return {figure: Tally(draws, inputs if figure in studied else 0) for figure in figures}


def _market_doubts(market: Market) -> Iterator[Fault]:
    for option, given in (("--rct", market.rct), ("--credits", market.credits)):
        if isinstance(given, Distribution) and (doubt := given.doubt):
            yield warning_in(option, "implausible", doubt)
    rct, credits = (each.middle if isinstance(each, Distribution) else each for each in (market.rct, market.credits))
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
