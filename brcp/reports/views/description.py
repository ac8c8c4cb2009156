"""What every result says of its model: its name, its standing, and the files behind it."""

from typing import Any, NamedTuple

from brcp.method.calculation import Calculation
from brcp.modelling.model import Model
from brcp.reports.views import footnotes, standing


class Description(NamedTuple):
    """`name` is short enough for a chart's title. `mark` says that it is a draft or a scenario, if it is."""

    title: str
    heading: str
    name: str
    mark: str
    standing: list[str]
    footnotes: list[str]
    identity: dict[str, Any]


def describe(model: Model) -> Description:
    if not isinstance(model, Calculation):
        from brcp.pricing.outlook import Outlook
        from brcp.reports.views.outlook_standing import describe_outlook

        assert isinstance(model, Outlook)
        return describe_outlook(model)
    return Description(
        title=standing.title(model),
        heading=standing.heading(model),
        name=standing.chart_name(model),
        mark="" if model.status == "final" else model.status,
        standing=standing.standing(model),
        footnotes=footnotes.footnotes(model),
        identity=standing.identity(model),
    )
