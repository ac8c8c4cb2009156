"""The commands that explain a figure, or ask what would change the price."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated

import typer

from brcp.cli.options import ChartFile, Format, FormatOption, Output, Settings, Year, both_or_neither, number, read
from brcp.cli.output import Destination, print_findings
from brcp.cli.subjects import open_year
from brcp.errors import bad_input
from brcp.figures.units import Bounds, Unit
from brcp.reading.numbers import CREDITS, PAID_PRICE, TARGET, Kind, read_whole_number

if TYPE_CHECKING:
    from brcp.analysis.distributions import Distribution

_STEP = Kind(Unit.RATE, Bounds(0, 1, open_low=True))
_MOST_POINTS_IN_A_TABLE = 20_000
_DRAWS_WORTH_A_BAR = 2_000_000


def explain(
    year: Year,
    figure: Annotated[str, typer.Argument(metavar="FIGURE", help="A figure's name, or a JSON key.")] = "brcp.peak",
    depth: Annotated[str | None, typer.Option(metavar="N", help="Go no more than N steps down.")] = None,
    list_figures: Annotated[bool, typer.Option("--list", help="Name every input and figure.")] = False,
    settings: Settings = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """How a figure comes about, down to the inputs and their sources.

    \b
    Examples:
      brcp explain 2025 --depth 2
      brcp explain 2025 capital.margin.contingency
    """
    from brcp.analysis.explanation import explain as tree_of
    from brcp.reports.views import explanation as views

    destination = Destination(format, output)
    calculation = open_year(year, settings)
    if list_figures:
        destination.send(lambda: views.figure_list_document(calculation), lambda: views.figure_list_json(calculation))
        return
    levels = None if depth is None else read("--depth", read_whole_number, depth, 0, 10**6)
    step = tree_of(read(calculation.files[0].name, calculation.figure, figure), levels)
    destination.send(
        lambda: views.explanation_document(calculation, step), lambda: views.explanation_json(calculation, step)
    )


def sensitivity(
    year: Year,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="PATH=VALUES", help="A,B,C or FROM:TO:STEP. Once for a sweep, twice for a grid."),
    ] = None,
    step: Annotated[str | None, typer.Option(metavar="RATE", help="Move each input by this share, not 10%.")] = None,
    settings: Settings = None,
    chart: ChartFile = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """Rank the inputs by their effect, or sweep one or two of them.

    Put a semicolon between values that have thousands commas.

    \b
    Examples:
      brcp sensitivity 2025 --chart tornado.png
      brcp sensitivity 2025 --vary "annuity.years=15,30,40"
      brcp sensitivity 2025 --vary risk_free_rate=3%:5%:0.5% --vary "tilt=1,1.24"
    """
    from brcp.analysis.sensitivity import USUAL_STEP, sweep, tornado
    from brcp.reports.views import sensitivity as views

    destination = Destination(format, output, chart)
    if vary and (len(vary) > 2 or step):
        raise typer.BadParameter("give --vary once or twice, and without --step.")
    calculation = open_year(year, settings)
    if not vary:
        ranking = tornado(calculation, USUAL_STEP if step is None else number("--step", step, _STEP))
        destination.send(
            lambda: views.tornado_document(ranking),
            lambda: views.tornado_json(ranking),
            lambda: views.tornado_chart(ranking),
        )
        return
    swept = sweep(calculation, vary)
    if destination.format is Format.TABLE and swept.unrounded.size > _MOST_POINTS_IN_A_TABLE:
        raise bad_input(
            "--vary", "past-limit", f"{swept.unrounded.size:,} points are too many for a screen. Add --output grid.csv."
        )
    print_findings(swept.findings)
    destination.send(
        lambda: views.sweep_document(swept), lambda: views.sweep_json(swept), lambda: views.sweep_chart(swept)
    )


def simulate(
    year: Year,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PATH=SHAPE",
            help="uniform(A,B), triangular(A,MODE,B), normal(MEAN,SD) or lognormal(MEAN,SD). Repeatable.",
        ),
    ] = None,
    draws: Annotated[str, typer.Option(metavar="N", help="How many draws, up to 50 million.")] = "100,000",
    seed: Annotated[str, typer.Option(metavar="N", help="The same seed gives the same result.")] = "1",
    above: Annotated[str | None, typer.Option(metavar="PRICE", help="Give the chance of passing this.")] = None,
    rct: Annotated[str | None, typer.Option(metavar="MW", help="The target, or its distribution.")] = None,
    credits: Annotated[str | None, typer.Option(metavar="MW", help="Credits assigned, or their distribution.")] = None,
    curve: Annotated[
        str | None, typer.Option(metavar="NAME", help="The curve or curve file, if not the one in force.")
    ] = None,
    settings: Settings = None,
    chart: ChartFile = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """The spread of the price when inputs are uncertain.

    \b
    Examples:
      brcp simulate 2025 --vary "wacc.risk_free_rate=uniform(3%, 5%)"
      brcp simulate 2025 --rct 5716 --credits "normal(5800, 200)"
    """
    from brcp.analysis import simulation
    from brcp.pricing.curves import find_curve, nearest_curve
    from brcp.reports.views import simulation as views

    destination = Destination(format, output, chart)
    both_or_neither(rct, credits, "--rct and --credits")
    if curve and rct is None:
        raise typer.BadParameter("--curve needs --rct and --credits.")
    count = read("--draws", read_whole_number, draws, 1, simulation.MOST_DRAWS)
    start = read("--seed", read_whole_number, seed, 0, 2**53)
    price = None if above is None else number("--above", above, PAID_PRICE)
    market = None
    calculation = open_year(year, settings)
    if rct is not None and credits is not None:
        sizes = _size("--rct", rct, TARGET), _size("--credits", credits, CREDITS)
        chosen, notes = (read("--curve", find_curve, curve), []) if curve else nearest_curve(calculation.first_year)
        market = simulation.Market(chosen, *sizes, notes)
    with _progress(count) as progress:
        result = simulation.simulate(calculation, vary or [], count, start, price, market, progress)
    print_findings(result.findings)
    destination.send(
        lambda: views.simulation_document(result),
        lambda: views.simulation_json(result),
        lambda: views.simulation_chart(result),
    )


def _size(option: str, text: str, kind: Kind) -> float | Distribution:
    from brcp.analysis.distributions import is_distribution, read_distribution

    return read(option, read_distribution, text, kind) if is_distribution(text) else number(option, text, kind)


@contextmanager
def _progress(draws: int) -> Iterator[Callable[[int], None]]:
    if draws < _DRAWS_WORTH_A_BAR or not sys.stderr.isatty():
        yield lambda done: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Drawing", total=draws)
        yield lambda done: bar.update(task, completed=done)


def solve(
    year: Year,
    path: Annotated[str, typer.Option("--for", metavar="PATH", help="The input to find.", show_default=False)],
    target: Annotated[
        str, typer.Option(metavar="PRICE", help="The price to reach, before rounding.", show_default=False)
    ],
    settings: Settings = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """The value of one input that gives a price.

    \b
    Example:
      brcp solve 2025 --for capital.plant.battery_modules --target 360700
    """
    from brcp.analysis import solving
    from brcp.reports.views.solution import solution_document, solution_json

    destination = Destination(format, output)
    solution = solving.solve(open_year(year, settings), path, number("--target", target, PAID_PRICE))
    destination.send(lambda: solution_document(solution), lambda: solution_json(solution))
