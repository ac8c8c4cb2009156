"""The commands that determine the price, show one stage of it, or compare two."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from brcp.assumptions.lookup import LATEST
from brcp.cli.options import ChartFile, Format, FormatOption, NoPrior, Output, Settings, Year
from brcp.cli.output import Destination, print_findings
from brcp.cli.subjects import open_with_prior, open_year
from brcp.errors import warning_in
from brcp.reports.views.determination_json import determination_json

if TYPE_CHECKING:
    from brcp.reports.document import Document


def _show(
    section: str, year: str, settings: list[str] | None, no_prior: bool, format: Format | None, output: Path | None
) -> None:
    destination = Destination(format, output)
    calculation, prior = open_with_prior(year, settings, no_prior)

    def document() -> "Document":
        from brcp.reports.views.determination import DOCUMENTS

        return DOCUMENTS[section](calculation, prior)

    destination.send(document, lambda: determination_json(calculation, prior, section))


def determine(
    year: Year = LATEST,
    settings: Settings = None,
    no_prior: NoPrior = False,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """The BRCP and its build-up, beside the prior year. Also: brcp brcp.

    \b
    Examples:
      brcp determine
      brcp determine 2027/28
      brcp determine 2025 --set wacc.risk_free_rate=4.2%
      brcp determine 2025 --output brcp.csv
    """
    _show("", year, settings, no_prior, format, output)


def wacc(
    year: Year = LATEST,
    settings: Settings = None,
    no_prior: NoPrior = False,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """The weighted average cost of capital in detail.

    \b
    Example:
      brcp wacc 2025
    """
    _show("wacc", year, settings, no_prior, format, output)


def capex(
    year: Year = LATEST,
    settings: Settings = None,
    no_prior: NoPrior = False,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """Capital costs in detail, with any escalation.

    \b
    Example:
      brcp capex examples/battery
    """
    _show("capital", year, settings, no_prior, format, output)


def opex(
    year: Year = LATEST,
    settings: Settings = None,
    no_prior: NoPrior = False,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """Fixed operating and maintenance costs in detail.

    \b
    Example:
      brcp opex 2025
    """
    _show("fixed_om", year, settings, no_prior, format, output)


def compare(
    old: Annotated[str, typer.Argument(metavar="OLD", help="The earlier year, or the base.", show_default=False)],
    new: Annotated[
        str, typer.Argument(metavar="NEW", help="The later year, or a scenario. --set changes it.", show_default=False)
    ],
    settings: Settings = None,
    chart: ChartFile = None,
    format: FormatOption = None,
    output: Output = None,
) -> None:
    """Two determinations side by side, and what moved the price.

    \b
    Examples:
      brcp compare 2025 2026
      brcp compare latest scenarios/gas-turbine
    """
    from brcp.analysis import comparison
    from brcp.reports.views.side_by_side import comparison_document, comparison_json, waterfall_chart

    destination = Destination(format, output, chart)
    result = comparison.compare(open_year(old, None), open_year(new, settings))
    print_findings(warning_in("", "not-like-for-like", caution) for caution in result.cautions)
    destination.send(
        lambda: comparison_document(result), lambda: comparison_json(result), lambda: waterfall_chart(result)
    )
