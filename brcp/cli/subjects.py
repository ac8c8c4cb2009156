"""Loading the determination that a command names, and telling the user what was noticed."""

from brcp.analysis import years
from brcp.cli.output import print_findings
from brcp.method.calculation import Calculation
from brcp.modelling.building import M
from brcp.modelling.model import Model

_IN_RESULTS = ("departure", "item-added", "unit-cost-basis")


def announce(model: M) -> M:
    """Notes that results give themselves are not repeated here, but for an item that an option adds."""
    print_findings(
        each
        for each in model.findings
        if each.severity != "note" or each.code not in _IN_RESULTS or (each.code == "item-added" and not each.line)
    )
    return model


def open_year(name: str, settings: list[str] | None) -> Calculation:
    return announce(years.determination(name, settings or ()))


def open_any(name: str, settings: list[str] | None, figure: str | None = None) -> Model:
    from brcp.analysis.any_file import open_model

    return announce(open_model(name, settings or (), figure))


def open_with_prior(name: str, settings: list[str] | None, no_prior: bool) -> tuple[Calculation, Calculation | None]:
    calculation = years.determination(name, settings or ())
    calculation, prior = (calculation, None) if no_prior else years.with_prior(calculation)
    return announce(calculation), prior
