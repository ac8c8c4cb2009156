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


def for_readers(model: Model) -> list[str]:
    """Its standing for someone who does not run brcp: labels in place of paths, and no commands."""
    technical = (*standing.what_is_set(model), *standing.added_items(model), *standing.assumed_basis(model))
    lines = []
    for line in describe(model).standing:
        for each in technical:
            line = line.replace(each, "")
        lines.append(line.removesuffix(": brcp determine latest").rstrip(". ") + ".")
    added = [model.figures.get(each.key) for each in model.findings if each.code == "item-added"]
    changed = [model.input_at(each.partition("=")[0]) for each in model.layer.settings]
    values = [
        f"{each.label} to {footnotes.input_text(each.value, each.unit, each.currency)}" for each in changed if each
    ]
    values += ["other details too"] * (None in changed)
    lines += [f"It sets {'; '.join(values)}."] * bool(values)
    lines += [f"It adds {'; '.join(each.label for each in added if each)}."] * any(added)
    lines += ["The basis of some costs per MW, nameplate or credits, is assumed."] * bool(standing.assumed_basis(model))
    return [line for line in lines if line != "."]
