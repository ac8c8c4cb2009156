"""Writes a calculator as one HTML file, with its fields, its results, and the graph as data."""

import sys
from pathlib import Path
from typing import Any, NamedTuple

from brcp import __version__
from brcp.analysis.explanation import provenance
from brcp.analysis.slip_bounds import slip_bounds
from brcp.assumptions.lookup import look_up, shipped_name
from brcp.assumptions.setting_trees import keys_of, setting_tree, split_setting
from brcp.graph.discounting import HALVINGS, RATE_STEP, RATES_TRIED
from brcp.graph.figure import Figure, walk
from brcp.graph.operators import NEGLIGIBLE, TIE_NUDGE
from brcp.graph.traits import Role
from brcp.graph.units import Unit, spell
from brcp.modelling.model import LARGEST_FIGURE, Expectation, Model
from brcp.modelling.plausibility import Ratios
from brcp.modelling.slips import WEIGHED_ROLES
from brcp.modelling.unused import is_own_capital
from brcp.pricing.doubts import expected_market
from brcp.reading.files import SHIPPED
from brcp.reading.tree import normal_path
from brcp.reports.calculator.calculator_plan import CalculatorPlan
from brcp.reports.calculator.first_chart import first_chart
from brcp.reports.palette import COLOURS
from brcp.reports.render.templating import TEMPLATES, template
from brcp.reports.views.description import describe, for_readers
from brcp.reports.views.facility_inputs import KILO, OWN, OWNERS, as_typed, owner_of
from brcp.reports.views.input_tables import files_table, input_label, inputs_by_section, why_fixed
from brcp.reports.views.standing import DISCLAIMER
from brcp.reports.wording import decimals, dollars, percent, with_unit
from brcp.spreadsheets.report_layout import NO_SINGLE_RATE

_SCRIPTS = ("graph.js", "fields.js", "doubts.js", "charts.js", "page.js")


class Field(NamedTuple):
    """One input on the page. `text` is its value as it is typed. With a reason `why_fixed`, it is read-only."""

    node: int
    path: str
    label: str
    text: str
    unit: str
    original: str
    source: str
    why_fixed: str


def calculator_html(model: Model, plan: CalculatorPlan) -> str:
    cells = (cell for table in (*plan.tables, *plan.details) for row in table.rows for cell in row.cells)
    expectations = [*model.expectations, *([expected_market(*plan.market)] if plan.market else [])]
    roots = [
        *model.figures.values(),
        *model.inputs.values(),
        *model.results,
        *(figure for low, high, _ in model.limits for figure in (low, high)),
        *(expectation.figure for expectation in expectations),
        *plan.headlines.values(),
        *(figure for line in plan.lines for figure in line.figures),
        *(figure for cell in cells if (figure := getattr(cell, "figure", None))),
    ]
    nodes = {figure: node for node, figure in enumerate(walk(roots))}
    groups: dict[str, dict[str, list[Field]]] = {owner: {} for owner in OWNERS}
    if plan.market:
        groups[OWN]["The market"] = [_field(model, nodes[figure], figure, figure.label, "") for figure in plan.market]
    for title, inputs in inputs_by_section(model).items():
        for _, figure in inputs:
            field = _field(model, nodes[figure], figure, input_label(figure), _why_fixed(model, figure))
            groups[owner_of(model, figure)].setdefault(title, []).append(field)
    about = describe(model)
    return template("calculator.html").render(
        about=about,
        standing=for_readers(model),
        plan=plan,
        chart=first_chart(plan),
        sections=groups.pop(OWN),
        folded={f"The {owner}'s inputs": sections for owner, sections in groups.items() if sections},
        nodes=nodes,
        decimals=decimals,
        dollars=dollars,
        percent=percent,
        data=_data(model, plan, nodes)
        | {"expectations": [_expected(expectation, nodes) for expectation in expectations]},
        script="\n".join((TEMPLATES / "calculator" / name).read_text(encoding="utf-8") for name in _SCRIPTS),
        closing=[DISCLAIMER, f"Made with brcp {__version__} from:"],
        files=files_table(model, None).rows,
    )


def _path_of(figure: Figure) -> str:
    """Gives the path by which a figure can be set. A figure on record can be set too."""
    return figure.path or (figure.name if figure.origin and figure.origin.kind == "record" else "")


def _why_fixed(model: Model, figure: Figure) -> str:
    return why_fixed(model, figure) if _path_of(figure) else "Fixed by its data file."


def _field(model: Model, node: int, figure: Figure, label: str, reason: str) -> Field:
    source = provenance(figure, with_folder=False)
    if typed := as_typed(model, figure):
        return Field(node, _path_of(figure), label, typed.digits, typed.symbol, str(typed), source, reason)
    is_rate = figure.unit is Unit.RATE
    text = spell(figure.value, Unit.RATE if is_rate else Unit.NUMBER).removesuffix("%")
    unit = "%" if is_rate else figure.unit.symbol and figure.unit.in_currency(figure.currency)
    original = f"{text}%" if is_rate else with_unit(text, figure.unit, figure.currency)
    return Field(node, _path_of(figure), label, text, unit, original, source, reason)


def _data(model: Model, plan: CalculatorPlan, nodes: dict[Figure, int]) -> dict[str, Any]:
    editable = [figure for figure in (*model.inputs.values(), *plan.market) if _path_of(figure)]
    bounds = slip_bounds(model, editable)
    return {
        "graph": {
            "steps": [[figure.operator.name, *(nodes[operand] for operand in figure.operands)] for figure in nodes],
            "values": [0 if figure.operands else figure.value for figure in nodes],
            "negligible": NEGLIGIBLE,
            "tieNudge": TIE_NUDGE,
            "rates": {"tried": RATES_TRIED, "step": RATE_STEP, "halvings": HALVINGS},
        },
        "named": [nodes[figure] for figure in model.figures.values() if not figure.may_be_missing],
        "missing": {nodes[figure]: NO_SINGLE_RATE for figure in nodes if figure.may_be_missing},
        "largest": LARGEST_FIGURE,
        "inputs": {
            nodes[figure]: _rules(model, figure, figure in plan.market, bounds.get(figure)) for figure in editable
        },
        "limits": [[nodes[low], nodes[high], message] for low, high, message in model.limits],
        "words": {nodes[figure]: words for figure, words in plan.words.items()},
        "years": plan.years,
        "lines": [
            {
                "name": line.name,
                "colour": COLOURS[line.colour],
                "nodes": [nodes[figure] for figure in line.figures],
                "when": nodes[line.when] if line.when else None,
            }
            for line in plan.lines
        ],
        "base": _base_name(model.files[0].path),
        "settings": [_setting(model, setting) for setting in (*model.layer.settings, *plan.settings)],
    }


def _expected(expectation: Expectation, nodes: dict[Figure, int]) -> list[Any]:
    """A figure's plausible range, with what the page says outside it."""
    figure, plausible, advice = expectation
    return [nodes[figure], plausible.low, min(plausible.high, sys.float_info.max), plausible.either_sign, advice]


def _rules(model: Model, figure: Figure, is_market: bool, usual: Ratios | None) -> dict[str, Any]:
    """How an input is read, and how it is written in a scenario."""
    assert figure.origin
    path = figure.short_path or figure.name
    bounds = figure.origin.bounds
    per = spell(0, figure.unit).removeprefix("0") if figure.unit.is_money else ""
    is_per_kilo = bool(as_typed(model, figure))
    return {
        "least": max(bounds.least, 1e-100 if bounds.open_low and not bounds.low else -sys.float_info.max),
        "most": min(bounds.most, sys.float_info.max),
        "range": bounds.describe(figure.unit),
        "usualRatios": usual,
        "followsSize": figure.role in WEIGHED_ROLES,
        "isSize": figure.role is Role.SIZE,
        "isOwnCapital": is_own_capital(figure),
        "isFreeSize": bool(model.why_size_is_free(figure, figure)),
        "isSigned": figure.role.is_signed,
        "isRate": figure.unit is Unit.RATE,
        "currency": (figure.currency or "$") if figure.unit.is_money else "",
        "per": per.replace("/MW", "/kW") if is_per_kilo else per,
        "power": KILO if is_per_kilo else 0,
        "keys": None if is_market else keys_of(normal_path(path)),
        "numberKey": model.builder.declared(path).number_key(spell(figure.value, figure.unit)),
    }


def _base_name(path: Path) -> str:
    """Gives the name that a saved scenario extends.

    Without its ending a name is also looked for under inputs/, but it must not fall back on a shipped file.
    """
    return shipped_name(path) or (path.name if look_up(path.stem, [SHIPPED]) or "." in path.stem else path.stem)


def _setting(model: Model, setting: str) -> tuple[list[str], Any, str]:
    """A setting's keys, its value, and the key that its number moves under if other keys are added beside it."""
    path, text = split_setting(setting, "--set")
    keys = keys_of(path)
    found: Any = setting_tree(setting, "--set")[0]
    for key in keys:
        found = found[key]
    return keys, found, model.builder.declared(path).number_key(text)
