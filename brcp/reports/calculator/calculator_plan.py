"""What a calculator shows for each kind of file. Every number in it is a figure of the graph."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from brcp.graph.figure import Figure
from brcp.method.calculation import Calculation
from brcp.pricing.facility import FacilityModel
from brcp.pricing.market_model import MarketModel
from brcp.reports.document import Row, Table, shown
from brcp.reports.views import determination_tables as stages
from brcp.reports.views.components import group_components
from brcp.reports.views.facility_basis import conventions
from brcp.reports.views.facility_tables import payment_tables, value_tables
from brcp.reports.views.forecast import forecast_tables
from brcp.reports.views.price_paid import price_paid
from brcp.reports.views.standing import as_published


class ChartLine(NamedTuple):
    """A bar, or a series by year. `colour` is a meaning in the palette. It is drawn only while `when` is not 0."""

    name: str
    colour: str
    figures: list[Figure]
    when: Figure | None = None


class CalculatorPlan(NamedTuple):
    """What one calculator shows. `headlines` stay in view. `words` are what a figure's values 0, 1, 2... stand for.

    `market` has inputs that no file holds. A saved scenario needs the `settings`. With `years` the chart is by year. A
    headline that is in `published` shows that value, labelled with `published_as`, until an input changes.
    """

    headlines: dict[str, Figure]
    chart_title: str
    lines: list[ChartLine]
    tables: list[Table]
    details: list[Table]
    years: Sequence[str] = ()
    market: Sequence[Figure] = ()
    words: Mapping[Figure, list[str]] = {}
    settings: Sequence[str] = ()
    notes: Sequence[str] = ()
    published: Mapping[Figure, float] = {}
    published_as: str = ""


def year_plan(calculation: Calculation) -> CalculatorPlan:
    paid = price_paid(calculation)
    price = stages.price_table(calculation, None)
    peak = calculation.peak
    rows = list(price.rows)
    if peak.cheapest:
        rows.insert(0, Row("Cheapest location", [shown(peak.cheapest)]))
    headlines = {"Peak BRCP" if calculation.flexible else "BRCP": calculation.price}
    if calculation.flexible and calculation.flexible_price:
        headlines["Flexible BRCP"] = calculation.flexible_price
    details = [
        *stages.cost_tables(calculation, None, "capital"),
        *stages.cost_tables(calculation, None, "fixed_om"),
        *stages.location_tables(calculation),
        stages.wacc_table(calculation, None)._replace(notes=[]),
    ]
    return CalculatorPlan(
        headlines=headlines | {"Price paid": paid.price},
        chart_title="What makes up the BRCP, in $ per MW a year",
        lines=[ChartLine(label, colour, [figure]) for label, figure, colour in group_components(calculation)],
        tables=[price._replace(title="How the BRCP is built up", columns=["Value"], rows=rows), paid.table],
        details=[
            table._replace(columns=["Value", *table.columns[1:]]) if table.key != "locations" else table
            for table in details
        ],
        market=paid.market,
        published=paid.published,
        published_as=as_published(calculation),
        settings=_basis_in_use(calculation),
        words={peak.cheapest: ["", *(location.label for location in peak.locations)]} if peak.cheapest else {},
    )


def _basis_in_use(calculation: Calculation) -> list[str]:
    """Gives the settings that state the basis of costs per kW.

    A cost per kW needs a basis once the credits differ from the nameplate, and the reader may make them differ.
    """
    if calculation.assumptions.procedure.has_summer_derating:
        return []
    has_any = any(value.is_per_kilowatt for value, _ in calculation.entries.values())
    providers = (plant.size.provider for plant in (calculation.peak, calculation.flexible) if plant and has_any)
    return [f"{provider.node.path}.unit_costs_per=credit" for provider in providers if not provider.unit_costs_per]


def outlook_plan(outlook: MarketModel) -> CalculatorPlan:
    years = outlook.years
    prices = forecast_tables(outlook)
    last = outlook.years[-1]
    lines = [
        ChartLine("Price paid", "paid", [year.peak.price for year in years]),
        ChartLine("BRCP", "brcp", [year.peak.brcp for year in years]),
    ]
    if outlook.file.entry:
        lines.append(ChartLine("Without entry", "without_entry", [year.price_without_entry for year in years]))
    headlines = {f"Price paid, {last.name}": last.peak.price, f"BRCP, {last.name}": last.peak.brcp}
    return CalculatorPlan(
        headlines, "Prices in $ per MW a year", lines, prices[:1], prices[1:], [year.name for year in years]
    )


def facility_plan(facility: FacilityModel) -> CalculatorPlan:
    choices, investment = facility.arrangements, facility.investment
    values, *costs = value_tables(facility, choices, is_live=True)
    *by_year, revenue = payment_tables(facility, choices, is_live=True)
    market = [table._replace(title=f"{table.title} in the market") for table in forecast_tables(facility)]
    headlines = {f"{facility.headline.label}, {facility.span}": facility.headline}
    if investment:
        headlines |= {} if investment.is_sunk else {investment.rate_of_return.label: investment.rate_of_return}
        headlines[investment.break_even_price.label] = investment.break_even_price
    return CalculatorPlan(
        headlines=headlines,
        chart_title="Capacity revenue in $ a year, for each arrangement that it is eligible for",
        lines=[
            ChartLine(
                arrangement.label,
                arrangement.key,
                [paid.revenue for paid in arrangement.payments],
                arrangement.available,
            )
            for arrangement in choices
        ],
        tables=[values, *costs] if investment else [values, revenue],
        details=[*by_year, revenue, *market] if investment else [*by_year, *market],
        years=[year.name for year in facility.life],
        words={arrangement.available: ["Closed", "Open"] for arrangement in choices},
        notes=conventions(facility),
    )
