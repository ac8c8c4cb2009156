"""The commands that explain a figure, or ask what would change the price."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from brcp.cli.options import (
    AnyFile,
    ChartFile,
    Format,
    FormatOption,
    Output,
    Settings,
    StudiedFigure,
    both_or_neither,
    number,
    read,
)
from brcp.cli.output import Destination, print_findings
from brcp.cli.subjects import open_any
from brcp.errors import bad_input
from brcp.figures.units import Bounds, Unit
from brcp.reading.numbers import Kind, read_whole_number

_STEP = Kind(Unit.RATE, Bounds(0, 1, open_low=True))
_MOST_POINTS_IN_A_TABLE = 20_000
_DRAWS_WORTH_A_BAR = 2_000_000


def explain(
    file: AnyFile,
    figure: Annotated[str | None, typer.Argument(metavar="FIGURE", help="A figure's name, or a JSON key.")] = None,
    studied: Annotated[str | None, typer.Option("--figure", metavar="NAME", help="The same as FIGURE.")] = None,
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
      brcp explain examples/facility-storage --depth 3
    """
    from brcp.analysis.explanation import explain as tree_of
    from brcp.reports.views import explanation as views

    destination = Destination(format, output)
    model = open_any(file, settings, figure or studied)
    if list_figures:
        destination.send(lambda: views.figure_list_document(model), lambda: views.figure_list_json(model))
        return
    levels = None if depth is None else read("--depth", read_whole_number, depth, 0, 10**6)
    step = tree_of(model.headline if figure or studied else model.rounded_headline, levels)
    destination.send(lambda: views.explanation_document(model, step), lambda: views.explanation_json(model, step))


def sensitivity(
    file: AnyFile,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="PATH=VALUES", help="A,B,C or FROM:TO:STEP. Once for a sweep, twice for a grid."),
    ] = None,
    step: Annotated[str | None, typer.Option(metavar="RATE", help="Move each input by this share, not 10%.")] = None,
    figure: StudiedFigure = None,
    settings: Settings = None,
    chart: ChartFile = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """Rank the inputs by their effect, or sweep one or two of them.

    Put a semicolon between values that have thousands commas. A signed per cent is relative, and * stands for a key.

    \b
    Examples:
      brcp sensitivity 2025 --chart tornado.png
      brcp sensitivity 2025 --vary "annuity.years=15,30,40"
      brcp sensitivity 2025 --vary risk_free_rate=3%:5%:0.5% --vary "tilt=1,1.24"
      brcp sensitivity examples/forecast --vary "capital.plant.*=-20%:+20%:10%"
    """
    from brcp.analysis.sensitivity import USUAL_STEP, sweep, tornado
    from brcp.reports.views import sensitivity as views

    destination = Destination(format, output, chart)
    if vary and (len(vary) > 2 or step):
        raise typer.BadParameter("give --vary once or twice, and without --step.")
    model = open_any(file, settings, figure)
    if not vary:
        ranking = tornado(model, USUAL_STEP if step is None else number("--step", step, _STEP))
        destination.send(
            lambda: views.tornado_document(ranking),
            lambda: views.tornado_json(ranking),
            lambda: views.tornado_chart(ranking),
        )
        return
    swept = sweep(model, vary)
    if destination.format is Format.TABLE and swept.unrounded.size > _MOST_POINTS_IN_A_TABLE:
        raise bad_input(
            "--vary", "past-limit", f"{swept.unrounded.size:,} points are too many for a screen. Add --output grid.csv."
        )
    print_findings(swept.findings)
    destination.send(
        lambda: views.sweep_document(swept), lambda: views.sweep_json(swept), lambda: views.sweep_chart(swept)
    )


def simulate(
    file: AnyFile,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="PATH=SHAPE",
            help="uniform(A,B), triangular(A,MODE,B), normal(MEAN,SD) or lognormal(MEAN,SD). Repeatable.",
        ),
    ] = None,
    correlate: Annotated[
        list[str] | None,
        typer.Option(metavar="PATHS=NUMBER", help="Correlate each pair of some uncertain inputs. Repeatable."),
    ] = None,
    figure: StudiedFigure = None,
    draws: Annotated[str, typer.Option(metavar="N", help="How many draws, up to 50 million.")] = "100,000",
    seed: Annotated[str, typer.Option(metavar="N", help="The same seed gives the same result.")] = "1",
    above: Annotated[str | None, typer.Option(metavar="VALUE", help="Give the chance of passing this.")] = None,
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
    """The spread of a price or a value when inputs are uncertain.

    \b
    Examples:
      brcp simulate 2025 --vary "wacc.risk_free_rate=uniform(3%, 5%)"
      brcp simulate 2025 --rct 5716 --credits "normal(5800, 200)"
      brcp simulate latest --vary "plant.*=normal(0%, 10%)" --correlate "plant.*=0.6"
    """
    from brcp.analysis import simulation
    from brcp.reports.views import simulation as views

    destination = Destination(format, output, chart)
    both_or_neither(rct, credits, "--rct and --credits")
    if curve and rct is None:
        raise typer.BadParameter("--curve needs --rct and --credits.")
    count = read("--draws", read_whole_number, draws, 1, simulation.MOST_DRAWS)
    start = read("--seed", read_whole_number, seed, 0, 2**53)
    model = open_any(file, settings, figure)
    limit = None if above is None else read("--above", model.read_like_headline, above)
    market = simulation.market_of(model, rct, credits, curve) if rct is not None and credits is not None else None
    with _progress(count) as progress:
        result = simulation.simulate(model, vary or [], count, start, limit, market, progress, correlate or ())
    print_findings(result.findings)
    destination.send(
        lambda: views.simulation_document(result),
        lambda: views.simulation_json(result),
        lambda: views.simulation_chart(result),
    )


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
    file: AnyFile,
    path: Annotated[str, typer.Option("--for", metavar="PATH", help="The input to find.", show_default=False)],
    target: Annotated[
        str,
        typer.Option(metavar="VALUE", help="What the figure should be. A BRCP is before rounding.", show_default=False),
    ],
    figure: StudiedFigure = None,
    settings: Settings = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """The value of one input that gives a price, or any other figure.

    \b
    Example:
      brcp solve 2025 --for capital.plant.battery_modules --target 360700
    """
    from brcp.analysis import solving
    from brcp.reports.views.solution import solution_document, solution_json

    destination = Destination(format, output)
    model = open_any(file, settings, figure)
    solution = solving.solve(model, path, read("--target", model.read_like_headline, target))
    destination.send(lambda: solution_document(solution), lambda: solution_json(solution))
