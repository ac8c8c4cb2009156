"""A determination and its stages as tables, each beside the prior year."""

from collections.abc import Iterator

from brcp.analysis.comparison import describe_plant
from brcp.graph.figure import Figure
from brcp.graph.units import Unit
from brcp.method.calculation import Calculation
from brcp.method.cost_items import GROUP_LABELS
from brcp.method.plant import Line, PricedPlant
from brcp.pricing.record import published_price
from brcp.reading.dates import long_date
from brcp.reading.files import short_name
from brcp.reports.document import Cell, Document, Number, Row, Table, shown
from brcp.reports.views.footnotes import footnotes
from brcp.reports.views.input_changes import change_lines
from brcp.reports.views.price_change import figures_used, recorded_change
from brcp.reports.views.standing import as_published, column_names, heading, standing
from brcp.reports.wording import as_given, dollars, percent

CAPITAL_GROUPS = [path for path in GROUP_LABELS if path != "fixed_om"]
WACC_ROWS = (
    "risk_free_rate",
    "equity_beta",
    "market_risk_premium",
    "return_on_equity_pre_tax",
    "debt_risk_premium",
    "debt_issuance_cost",
    "return_on_debt",
    "debt_share",
    "gamma",
    "corporate_tax_rate",
    "nominal",
    "expected_inflation",
    "real",
    "applied",
)
_WACC_RESULTS = ("return_on_equity_pre_tax", "return_on_debt", "nominal", "real", "applied")


def price_sentence(calculation: Calculation) -> str:
    peak = published_price(calculation)
    flexible = calculation.flexible_price
    whose = f", {as_published(calculation)}" if peak != calculation.price.value else ""
    if flexible and calculation.flexible:
        aside = f"{whose}," if whose else ""
        return f"Peak BRCP {dollars(peak)}{aside} and Flexible BRCP {dollars(flexible.value)} per MW a year"
    return f"{'Peak and Flexible BRCP' if flexible else 'BRCP'}: {dollars(peak)} per MW a year{whose}"


def plant_sentence(calculation: Calculation) -> str:
    peak = calculation.peak
    place = f" at {peak.location}" if peak.location else ""
    basis = "net" if peak.terms.market_earnings else "gross"
    return (
        f"{describe_plant(calculation)}{place}. Procedure {calculation.assumptions.procedure.name}, "
        f"{basis} cost of new entry."
    )


def _document(calculation: Calculation, prior: Calculation | None, lead: list[str], tables: list[Table]) -> Document:
    document = Document(heading(calculation), lead, tables, footnotes(calculation, prior))
    return document._replace(brief=document._replace(tables=[without_rows_of_one_year(table, [0]) for table in tables]))


def without_rows_of_one_year(table: Table, sides: list[int]) -> Table:
    """Leaves out one year's detailed rows if the other year has only a total. `sides` are the columns to check."""
    for side in sides:
        lacking = [row for row in table.rows if row.cells[side] is None]
        if len(lacking) > 2 and len(table.rows) - len(lacking) <= 2:
            note = f"{table.columns[side]} has only a total, so the other year's rows are left out."
            return table._replace(rows=[row for row in table.rows if row not in lacking], notes=[*table.notes, note])
    return table


def determination_document(calculation: Calculation, prior: Calculation | None) -> Document:
    tables = [
        price_table(calculation, prior)._replace(notes=figures_used(prior, calculation) if prior else []),
        *cost_tables(calculation, prior, "capital"),
        *cost_tables(calculation, prior, "fixed_om"),
        *location_tables(calculation),
    ]
    change = recorded_change(prior, calculation) if prior else []
    lead = [
        price_sentence(calculation),
        *change_lines(calculation, is_just_given=not calculation.flexible),
        *change,
        *standing(calculation, in_full=True),
        plant_sentence(calculation),
    ]
    return _document(calculation, prior, lead, tables)


def wacc_document(calculation: Calculation, prior: Calculation | None) -> Document:
    kind = "real" if calculation.assumptions.procedure.has_real_wacc else "nominal"
    lead = [
        f"WACC applied: {percent(calculation.peak.terms.wacc.value)}, {kind} pre-tax",
        *change_lines(calculation, calculation.peak.terms.wacc, is_just_given=True),
        *standing(calculation),
    ]
    return _document(calculation, prior, lead, [wacc_table(calculation, prior)])


def capital_document(calculation: Calculation, prior: Calculation | None) -> Document:
    steps = calculation.peak.steps
    total = f"Capital cost: {dollars(steps.capital.value)}, annualised to {dollars(steps.annualised.value)} a year"
    tables = capital_tables(calculation, prior)
    lead = [total, *change_lines(calculation, steps.capital, is_just_given=True), *standing(calculation)]
    return _document(calculation, prior, lead, tables)


def fixed_om_document(calculation: Calculation, prior: Calculation | None) -> Document:
    line = calculation.peak.lines["fixed_om"]
    total = f"Fixed O&M: {dollars(line.cost.figure.value)} a year, or {dollars(line.per_mw.value)} per MW"
    tables = stage_tables(calculation, prior, "fixed_om")
    lead = [total, *change_lines(calculation, line.cost.figure, is_just_given=True), *standing(calculation)]
    return _document(calculation, prior, lead, tables)


def capital_tables(calculation: Calculation, prior: Calculation | None) -> list[Table]:
    return [
        *stage_tables(calculation, prior, "capital"),
        annuity_table(calculation, prior),
        *location_tables(calculation),
    ]


def stage_tables(calculation: Calculation, prior: Calculation | None, stage: str) -> list[Table]:
    return [*cost_tables(calculation, prior, stage, in_detail=True), *escalation_tables(calculation, stage)]


def figure_cell(figure: Figure | None) -> Number | None:
    """Gives a figure's cell.

    A rate or size that was given keeps its decimals. One that was worked out has the usual decimals for its unit.
    """
    if figure and figure.origin:
        return as_given(figure.value, figure.unit)._replace(figure=figure, currency=figure.currency)
    return shown(figure, 2 if figure and figure.unit is Unit.MW else None)


def _figure_table(key: str, title: str, years: list[Calculation], names: dict[str, bool], notes: list[str]) -> Table:
    """Figures by name, each with whether it is a total. One that no year has is left out."""
    rows = []
    for name, is_total in names.items():
        figures = [year.figures.get(name) for year in years]
        if first := next(filter(None, figures), None):
            cells = [shown(figure, 2) if name.endswith("unrounded") else figure_cell(figure) for figure in figures]
            label = f"Flexible {first.label}" if name.startswith("flexible.") else first.label
            rows.append(Row(label, cells, name, "total" if is_total else ""))
    return Table(key, title, column_names(*years), rows, notes)


def _years(calculation: Calculation, prior: Calculation | None) -> list[Calculation]:
    return [calculation, prior] if prior else [calculation]


def price_table(calculation: Calculation, prior: Calculation | None) -> Table:
    steps = (
        "capital.total",
        "wacc.applied",
        "capital.annualised",
        "capital.market_earnings",
        "capital.net_annualised",
        "fixed_om.total",
        "provider.capacity_credits",
        "brcp.unrounded",
        "flexible.brcp.unrounded",
    )
    names = dict.fromkeys(steps, False) | {"brcp.peak": True, "brcp.flexible": True}
    return _figure_table("price", "The price", _years(calculation, prior), names, [])


def oldest_first(table: Table) -> Table:
    """Reverses a table's columns so that the prior year comes first, as it does in the tables of changes."""
    return table._replace(columns=table.columns[::-1], rows=[row._replace(cells=row.cells[::-1]) for row in table.rows])


def annuity_table(calculation: Calculation, prior: Calculation | None) -> Table:
    steps = (
        "capital.margin.share_of_plant",
        "wacc.applied",
        "capital.financing_years",
        "annuity.years",
        "annuity.factor",
        "annuity.tilt",
    )
    names = dict.fromkeys(steps, False) | {
        "capital.annualised": True,
        "capital.market_earnings": False,
        "capital.net_annualised": True,
    }
    return _figure_table("annuity", "Margin, financing and annuity", _years(calculation, prior), names, [])


def wacc_table(calculation: Calculation, prior: Calculation | None) -> Table:
    years = _years(calculation, prior)
    names = {f"wacc.{key}": key in _WACC_RESULTS for key in WACC_ROWS}
    notes = []
    for year, name in zip(years, column_names(*years), strict=True):
        if step := year.inputs.get("rounding.wacc"):
            before = year.peak.terms.wacc.operands[0].value
            notes.append(f"{name}: the WACC of {percent(before, 6)} is rounded to the nearest {step.value * 100:g}%.")
        else:
            notes.append(f"{name}: the WACC is applied unrounded, at {percent(year.peak.terms.wacc.value, 6)}.")
        notes += [
            f"{name}: {figure.label} is from {short_name(figure.origin.file)}. {figure.source}."
            for figure in year.inputs.values()
            if figure.origin and figure.origin.kind == "data" and figure.path
        ]
    table = _figure_table("wacc", "Weighted average cost of capital", years, names, notes)
    return table._replace(rows=[*estimation_date_rows(years), *table.rows])


def estimation_date_rows(years: list[Calculation]) -> list[Row]:
    days = [year.assumptions.inputs.wacc.estimation_date for year in years]
    return [Row("Estimation date", days, "wacc.estimation_date")] if any(days) else []


def cost_paths(plants: list[PricedPlant], groups: list[str]) -> Iterator[tuple[str, bool]]:
    """Every group and item that any of the plants has, each with whether it is an item."""
    for group in groups:
        if any(group in plant.lines for plant in plants):
            yield group, False
            items = dict.fromkeys(item.path for plant in plants for item in plant.groups[group].items)
            yield from ((path, True) for path in items)


def cost_tables(
    calculation: Calculation, prior: Calculation | None, stage: str, in_detail: bool = False
) -> list[Table]:
    names = column_names(*_years(calculation, prior))
    title = "Capital" if stage == "capital" else "Fixed O&M"
    tables = [_cost_table(stage, title, stage, calculation.peak, prior.peak if prior else None, names, in_detail)]
    if calculation.flexible:
        title = f"{title} of the Flexible provider ({calculation.flexible.technology})"
        earlier = (prior.flexible or prior.peak) if prior else None
        tables.append(_cost_table(f"flexible.{stage}", title, stage, calculation.flexible, earlier, names, in_detail))
    return tables


def _cost_table(
    key: str, title: str, stage: str, plant: PricedPlant, prior: PricedPlant | None, names: list[str], in_detail: bool
) -> Table:
    has_capital_shares = in_detail and stage == "capital"
    plants = [plant, prior] if prior else [plant]
    if stage == "capital":
        paths = [*cost_paths(plants, CAPITAL_GROUPS), ("capital.financing", False), ("capital.total", False)]
    else:
        group, *items = cost_paths(plants, ["fixed_om"])
        paths = [*((path, False) for path, _ in items), group]
    rows = []
    for path, is_item in paths:
        lines = [year_plant.lines.get(path) for year_plant in plants]
        line = lines[0]
        cells: list[Cell] = [shown(line.cost.figure), shown(line.per_mw), shown(line.share, 1)] if line else [None] * 3
        if has_capital_shares:
            cells.insert(2, shown(line.share_of_capital, 1) if line else None)
        cells += [shown(prior_line.cost.figure) if prior_line else None for prior_line in lines[1:]]
        label = "Total fixed O&M" if path == "fixed_om" else label_of(lines)
        rows.append(Row(label, cells, path, "item" if is_item else ""))
    rows[-1] = rows[-1]._replace(style="total")
    shares = ["Share of capital", "Share of price"] if has_capital_shares else ["Share of price"]
    notes = []
    if stage == "capital" and plant.has_one_amount_of_capital:
        notes.append("All the capital is given as one amount, which counts as plant.")
    if stage == "capital" and plant.terms.market_earnings:
        notes.append("Shares are before market earnings, so with fixed O&M they add up to more than 100%.")
    return Table(key, title, [names[0], "Per MW", *shares, *names[1:]], rows, notes)


def label_of(lines: list[Line | None]) -> str:
    """A cost's label in the first year that has it.

    Plant in more than one year is just "Plant", as one year's label may describe its whole capital.
    """
    costs = [line.cost for line in lines if line]
    return "Plant" if len(costs) > 1 and costs[0].path == "capital.plant" else costs[0].figure.label


def escalation_tables(calculation: Calculation, stage: str) -> list[Table]:
    rows = []
    day = None
    for cost in calculation.dated_costs:
        escalation, figure = cost.escalation, cost.figure
        if escalation and cost.path.startswith(stage):
            cells = [
                shown(escalation.base),
                escalation.as_at,
                figure_cell(escalation.rate) or escalation.method,
                shown(escalation.factor, 4),
                shown(figure),
            ]
            label = f"Flexible: {figure.label}" if figure.name.startswith("flexible.") else figure.label
            rows.append(Row(label, cells, figure.name))
            day = escalation.to
    columns = ["Base", "As at", "Index", "Factor", "Result"]
    return [Table(f"{stage}.escalation", f"Escalation to {long_date(day)}", columns, rows)] if day else []


def location_tables(calculation: Calculation) -> list[Table]:
    rows = [
        Row(
            location.label,
            [*map(figure_cell, location.site), shown(location.steps.unrounded, 2)],
            location.steps.unrounded.name,
        )
        for location in calculation.peak.locations
    ]
    columns = ["Plant uplift", "Transmission", "Land", "Price"]
    return (
        [Table("locations", "The price at each location, of which the lowest is the BRCP", columns, rows)]
        if rows
        else []
    )


DOCUMENTS = {
    "": determination_document,
    "wacc": wacc_document,
    "capital": capital_document,
    "fixed_om": fixed_om_document,
}
