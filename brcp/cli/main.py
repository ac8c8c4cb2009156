"""Which commands there are, and how a run ends."""

import errno
import importlib
import io
import os
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from brcp import __version__
from brcp.cli.help import Command, CommandGroup
from brcp.errors import InputError, UsageError, harmless

# Each command's module and function, under its heading in the help.
COMMANDS = {
    "Determine the price": {
        "determine": "determination_commands:determine",
        "wacc": "determination_commands:wacc",
        "capex": "determination_commands:capex",
        "opex": "determination_commands:opex",
        "compare": "determination_commands:compare",
        "report": "report_commands:report",
        "calculator": "report_commands:calculator",
    },
    "Prepare the inputs": {
        "new": "input_commands:new",
        "import": "spreadsheet_commands:import_scenario",
        "validate": "input_commands:validate",
        "schema": "input_commands:schema",
        "risk-free": "market_commands:risk_free",
        "debt-premium": "market_commands:debt_premium",
    },
    "Explain, and ask what if": {
        "explain": "what_if_commands:explain",
        "sensitivity": "what_if_commands:sensitivity",
        "simulate": "what_if_commands:simulate",
        "solve": "what_if_commands:solve",
        "cases": "spreadsheet_commands:cases",
    },
    "What capacity is paid": {
        "curve": "price_commands:curve",
        "forecast": "price_commands:forecast",
        "history": "price_commands:history",
        "facility": "price_commands:facility",
        "debt-floor": "price_commands:debt_floor",
    },
}
OTHER_NAMES = {"brcp": "determine", "rcp-curve": "curve"}


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"brcp {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Western Australia's Benchmark Reserve Capacity Price (BRCP), and the prices that follow from it.

    YEAR is a file's path, a cycle such as 2026, a capacity year such as 2028/29, or latest. Add --help to a command for
    its options.

    \b
    Examples:
      brcp determine
      brcp curve
      brcp forecast
      brcp compare 2024 2025
      brcp report 2025 --output brcp-2025.xlsx
    """


def build_app(first_argument: str = "") -> typer.Typer:
    """The app with just the command that is being run, if that is known, as loading them all takes time."""
    app = typer.Typer(
        name="brcp",
        cls=CommandGroup,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode="rich",
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_root)
    entries = {name: (panel, target) for panel, group in COMMANDS.items() for name, target in group.items()}
    entries |= {other: entries[name] for other, name in OTHER_NAMES.items()}
    if first_argument in entries:
        wanted = [first_argument]
    elif first_argument == "--version":
        wanted = []
    else:
        wanted = list(entries)
    for name in wanted:
        panel, target = entries[name]
        module, function = target.split(":")
        command = getattr(importlib.import_module(f"brcp.cli.{module}"), function)
        app.command(name, cls=Command, rich_help_panel=panel, hidden=name in OTHER_NAMES)(command)
    return app


def run(arguments: Sequence[str]) -> int:
    """Runs one command, and gives its exit status."""
    try:
        # Click would expand * and ? on Windows, in a label or a source too.
        build_app(arguments[0] if arguments else "")(list(arguments), prog_name="brcp", windows_expand_args=False)
    except SystemExit as stop:
        return int(stop.code or 0)
    except InputError as error:
        from brcp.cli.output import print_findings

        print_findings(error.faults)
        for line in error.advice:
            print(harmless(line), file=sys.stderr)
        return 2 if isinstance(error, UsageError) else 1
    return 0


def main() -> int:
    """Runs the process's own command line, and gives its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        status = run(sys.argv[1:])
        sys.stdout.flush()
    except KeyboardInterrupt:
        status = 130
    except OSError as error:
        # Standard output is closed or full. Python would complain again when it flushes it on the way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # Windows calls a closed pipe an invalid argument
            print(f"brcp: {error.strerror or error}", file=sys.stderr)
        status = 1
    return status
