"""The spread of the price when inputs are uncertain. Draws are independent of each other."""

import zlib
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from brcp.analysis.distributions import SHAPES, Distribution, read_distribution, split_distribution
from brcp.analysis.spread import Spread, Tally
from brcp.analysis.variation import is_in_dollars, new_warnings, refuse_overflow, split_variation, with_inputs
from brcp.errors import Fault, InputError, bad_input, refusals_named, warning_in
from brcp.figures.arrays import Program
from brcp.figures.figure import Figure, constant
from brcp.figures.units import Unit
from brcp.method.calculation import Calculation
from brcp.modelling.settings import full_path
from brcp.pricing.curves import Curve, capacity_price
from brcp.pricing.doubts import implausible_market
from brcp.reading.tree import Place

MOST_DRAWS = 50_000_000


class Uncertain(NamedTuple):
    path: str
    figure: Figure
    distribution: Distribution


class Market(NamedTuple):
    """The target and credits, in MW, that turn each BRCP into a Reserve Capacity Price."""

    curve: Curve
    rct: float | Distribution
    credits: float | Distribution
    notes: Sequence[str] = ()


class Simulation(NamedTuple):
    calculation: Calculation
    draws: int
    seed: int
    uncertain: list[Uncertain]
    redrawn: dict[str, int]
    above: float | None
    brcp: Spread
    capacity_price: Spread | None
    market: Market | None
    caveats: list[str]
    findings: list[Fault]


def uncertain_inputs(
    calculation: Calculation, variations: Sequence[str]
) -> tuple[Calculation, list[Uncertain], list[Fault]]:
    """The file's `uncertainty` block and each `--vary`, which takes the place of the file's for its input."""
    inputs = calculation.assumptions.inputs
    written = [(*split_variation(calculation, each), Place("--vary")) for each in variations]
    taken = [calculation.input_at(path) or path for path, _, _ in written]
    for key, text in inputs.uncertainty.items():
        place = inputs.node.section("uncertainty")[key].place
        path = full_path(calculation, key, place.file, place.line)
        if (calculation.input_at(path) or path) not in taken:
            written.append((path, text, place))

    def at_its_place(fault: Fault) -> Fault:
        place = next((place for path, _, place in written if path.startswith(fault.key)), written[0][2])
        return fault._replace(file=place.file, line=place.line) if fault.file == "--vary" else fault

    values = []
    for path, text, place in written:
        with refusals_named(place.file, path, place.line):
            shape, numbers = split_distribution(text, is_in_dollars(calculation, path))
            values.append(numbers[:1] if "mean" in SHAPES[shape] else numbers)
    uncertain, findings = [], []
    try:
        first_values = [(path, texts[0]) for (path, _, _), texts in zip(written, values, strict=True)]
        varied, figures = with_inputs(calculation, first_values, "--vary") if written else (calculation, [])
        for (path, text, place), figure in zip(written, figures, strict=True):
            with refusals_named(place.file, path, place.line):
                uncertain.append(Uncertain(figure.path, figure, read_distribution(text, varied.kind_of(figure))))
            if doubt := uncertain[-1].distribution.doubt:
                findings.append(warning_in(place.file, "implausible", doubt, place.line, path))
        findings += new_warnings(calculation, varied, list(zip(figures, values, strict=True)), "--vary")
    except InputError as error:
        raise InputError(*map(at_its_place, error.faults)) from None
    return varied, sorted(uncertain, key=lambda each: each.path), [*map(at_its_place, findings)]


def simulate(
    calculation: Calculation,
    variations: Sequence[str],
    draws: int,
    seed: int,
    above: float | None = None,
    market: Market | None = None,
    progress: Callable[[int], None] = lambda done: None,
) -> Simulation:
    """The BRCP before rounding. With a market, also the price that the rounded BRCP gives on its curve."""
    varied, uncertain, findings = uncertain_inputs(calculation, variations)
    outputs, ratio = [varied.unrounded], None
    if market:
        rct, credits = (_market_input(path, getattr(market, path), uncertain) for path in ("rct", "credits"))
        ratio = credits / rct
        findings += _market_doubts(market)
        outputs.append(capacity_price(market.curve, varied.price, rct, credits)[1])
    if not uncertain:
        message = 'nothing is uncertain. Give --vary "wacc.risk_free_rate=uniform(3%, 5%)", or an uncertainty block.'
        raise bad_input(calculation.files[0].name, "nothing-uncertain", message)

    program = Program([each.figure for each in uncertain], [*outputs, ratio] if ratio else outputs)
    # Each input has a stream of its own, so adding or reordering inputs leaves the others' draws alone.
    streams = [np.random.default_rng([seed, zlib.crc32(each.path.encode())]) for each in uncertain]
    tallies = [Tally(draws, len(uncertain)) for _ in outputs]
    redrawn = dict.fromkeys((each.path for each in uncertain), 0)
    caveats = dict.fromkeys(market.notes if market else ())
    for start in range(0, draws, program.chunk):
        columns = np.empty((len(uncertain), min(program.chunk, draws - start)))
        for column, each, stream in zip(columns, uncertain, streams, strict=True):
            with refusals_named("--vary", each.path):
                column[:], again = each.distribution.draw(stream, len(column))
            redrawn[each.path] += again
        results = program.run(list(columns))
        for tally, prices in zip(tallies, results, strict=False):
            refuse_overflow(prices, "--vary")
            tally.add(start, columns, prices)
        if market:
            caveats |= dict.fromkeys(market.curve.caveats(results[-1].min(), results[-1].max()))
        progress(start + columns.shape[1])
    brcp, *rest = (tally.spread(list(redrawn), above) for tally in tallies)
    return Simulation(
        calculation,
        draws,
        seed,
        uncertain,
        redrawn,
        above,
        brcp,
        rest[0] if rest else None,
        market,
        list(caveats),
        findings,
    )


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
