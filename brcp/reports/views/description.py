"""Gives any model's name, its standing and the files behind it, whatever its kind of file."""

from typing import Any, NamedTuple

from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.pricing.market_model import MarketModel
from brcp.reports.views import footnotes, outlook_standing, standing
from brcp.reports.views.input_changes import changes_in_a_sentence
from brcp.reports.views.weak_inputs import weak_input_lines


class Description(NamedTuple):
    """How results name and introduce a model.

    `name` is short enough for a chart's title. `mark` says that it is a draft or a scenario, if it is. `standing` is
    what a reader must know first. `basis` is what the result rests on, and `footnotes` adds its files.
    """

    title: str
    heading: str
    name: str
    mark: str
    standing: list[str]
    basis: list[str]
    footnotes: list[str]
    identity: dict[str, Any]


def describe(model: Model) -> Description:
    if isinstance(model, Calculation):
        return Description(
            title=standing.title(model),
            heading=standing.heading(model),
            name=standing.chart_name(model),
            mark="" if model.status == "final" else model.status,
            standing=standing.standing(model),
            basis=footnotes.departures(model),
            footnotes=footnotes.footnotes(model),
            identity=standing.identity(model),
        )
    assert isinstance(model, MarketModel)
    title, heading, name = outlook_standing.names(model)
    basis = [*outlook_standing.benchmark_lines(model), *outlook_standing.curve_caveats(model)]
    return Description(
        title=title,
        heading=heading,
        name=name,
        mark=outlook_standing.mark(model),
        standing=outlook_standing.standing(model),
        basis=basis,
        footnotes=[*basis, *footnotes.what_is_set(model), footnotes.file_line(model)],
        identity={"title": title, **standing.files_json(model)},
    )


def for_readers(model: Model) -> list[str]:
    """A model's standing for someone who does not run brcp, with no paths and no commands."""
    if isinstance(model, Calculation):
        lines = [*standing.status_for_readers(model), *standing.later_price(model, with_command=False)]
    else:
        assert isinstance(model, MarketModel)
        lines = [*outlook_standing.supply_for_readers(model), *outlook_standing.assumptions(model)]
        lines += outlook_standing.caution(model)
        lines += weak_input_lines(model, with_files=False)
    lines = [*footnotes.price_without_departures(model), *lines, *changes_in_a_sentence(model)]
    if standing.assumed_basis(model):
        lines.append("For some costs per MW, it is assumed whether the MW are of nameplate or of credits.")
    return lines
