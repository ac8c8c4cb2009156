"""Loading the determination that a command names, and telling the user what was noticed."""

from brcp.analysis import years
from brcp.cli.output import print_findings
from brcp.method.calculation import Calculation


def announce(calculation: Calculation) -> Calculation:
    """Results list the departures themselves, so those notes are not repeated here."""
    print_findings(each for each in calculation.findings if each.severity != "note" or each.code != "departure")
    return calculation


def open_year(name: str, settings: list[str] | None) -> Calculation:
    return announce(years.determination(name, settings or ()))


def open_with_prior(name: str, settings: list[str] | None, no_prior: bool) -> tuple[Calculation, Calculation | None]:
    calculation = years.determination(name, settings or ())
    calculation, prior = (calculation, None) if no_prior else years.with_prior(calculation)
    return announce(calculation), prior
