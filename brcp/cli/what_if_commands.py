"""The commands that explain a figure, or ask what would change the price."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from brcp.cli.options import AnyFile, ChartFile, Format, FormatOption, Output, Settings, StudiedFigure
from brcp.cli.output import Destination
from brcp.errors import bad_input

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
    from brcp.results import explanations

    Destination(format, output).send(
        explanations.figures(file, settings=settings)
        if list_figures
        else explanations.explain(file, figure or studied, depth=depth, settings=settings)
    )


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
    from brcp.results import sensitivities

    destination = Destination(format, output, chart)
    result = sensitivities.sensitivity(file, vary, step=step, figure=figure, settings=settings)
    if (
        destination.format is Format.TABLE
        and isinstance(result, sensitivities.Sweep)
        and result.price.size > _MOST_POINTS_IN_A_TABLE
    ):
        raise bad_input(
            "--vary", "past-limit", f"{result.price.size:,} points are too many for a screen. Add --output grid.csv."
        )
    destination.send(result)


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
    above: Annotated[
        str | None, typer.Option(metavar="VALUE", help="Give the chance that the result is above this.")
    ] = None,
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
    from brcp.results import simulations

    destination = Destination(format, output, chart)
    with _progress() as progress:
        result = simulations.simulate(
            file,
            vary,
            correlate=correlate,
            figure=figure,
            draws=draws,
            seed=seed,
            above=above,
            rct=rct,
            credits=credits,
            curve=curve,
            settings=settings,
            progress=progress,
        )
    destination.send(result)


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None] | None]:
    """A bar, which shows only for a long run at a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Drawing", visible=False)
        yield lambda done, draws: bar.update(task, completed=done, total=draws, visible=draws >= _DRAWS_WORTH_A_BAR)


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
    from brcp.results import sensitivities

    Destination(format, output).send(sensitivities.solve(file, path, target, figure=figure, settings=settings))
