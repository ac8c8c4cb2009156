"""Shows one facility's value, and its price and revenue by year under each arrangement."""

from typing import Any, NamedTuple

from brcp.graph.units import Unit
from brcp.pricing.arrangements import Arrangement
from brcp.pricing.eligibility import Eligibility
from brcp.pricing.facility import FacilityModel
from brcp.reading.dates import capacity_year
from brcp.reports.document import Cell, Document, LineChart, Row, Series, Table, shown
from brcp.reports.views import facility_basis as basis
from brcp.reports.views.description import describe
from brcp.reports.views.input_changes import changes_beside, changes_json
from brcp.reports.views.investment_tables import cash_flow_table, investment_json, investment_table, return_sentences
from brcp.reports.views.outlook_standing import caution
from brcp.reports.wording import money, percent

HOW_PAID = {
    "floating": "at the floating price",
    "transitional": "on the transitional band",
    "fixed_5": "with its price fixed for five years",
    "fixed_10": "with its price fixed for ten years",
}


class PaidYear(NamedTuple):
    """What a facility is paid in one year. Prices are in $/MW/year, revenue in $, and the facility's credits in MW."""

    capacity_year: str
    price: float
    top_up: float
    revenue: float
    credits: float


class _ArrangedFields(NamedTuple):
    name: str
    present_value: float
    available: bool
    reason: str | None
    years: tuple[PaidYear, ...]
    net_present_value: float | None = None


class Arranged(_ArrangedFields):
    """An arrangement's values in $. `reason` says why it is closed, if it is.

    `present_value` is that of capacity revenue. `net_present_value` is None unless the facility gives its costs.
    `present_value_if_indexed` is given for a fixed price where the file does not say whether it is indexed.
    """

    present_value_if_indexed: float | None = None


def arranged(facility: FacilityModel) -> tuple[Arranged, ...]:
    return tuple(_arranged(facility, arrangement) for arrangement in listed(facility))


def _arranged(facility: FacilityModel, arrangement: Arrangement) -> Arranged:
    investment = facility.investment
    result = Arranged(
        name=arrangement.key,
        present_value=arrangement.present_value.value,
        available=bool(arrangement.available.value),
        reason=arrangement.reason or None,
        years=tuple(
            PaidYear(year.name, *(figure.value for figure in paid))
            for year, paid in zip(facility.life, arrangement.payments, strict=True)
        ),
        net_present_value=investment.by_arrangement[arrangement.key].value if investment else None,
    )
    if arrangement.key in facility.if_indexed:
        result.present_value_if_indexed = facility.if_indexed[arrangement.key].value
    return result


def listed(facility: FacilityModel) -> list[Arrangement]:
    """Gives the arrangements that results list.

    The ten-year fixed price is listed only if the facility passes its tests. If it fails, the tests give the reason.
    """
    return [
        arrangement
        for arrangement in facility.arrangements
        if arrangement.available.value or arrangement.key != "fixed_10"
    ]


def value_name(facility: FacilityModel) -> str:
    return "Net present value" if facility.investment else "Present value of capacity revenue"


def facility_changes(facility: FacilityModel) -> list[str]:
    """Lists what a scenario changed in a facility.

    Its best open arrangement is set beside the base's best, which may be another one.
    """
    base = facility.base
    is_alike = isinstance(base, FacilityModel) and bool(base.investment) == bool(facility.investment)
    before = base.value if isinstance(base, FacilityModel) and is_alike else None
    return changes_beside(facility, before, facility.value, is_just_given=True)


def facility_document(facility: FacilityModel, for_programs: bool = False) -> Document:
    """A facility's result. Only programs get the tests for fixed prices on a plant that is not new."""
    about = describe(facility)
    file = facility.file
    lead = [
        f"{value_name(facility)} over {facility.span}: {money(facility.value.value)}, {HOW_PAID[facility.best.key]}",
        *facility_changes(facility),
        *return_sentences(facility),
        *basis.horizon_sentences(facility),
        *basis.indexation_sentences(facility),
        *basis.eligibility_sentences(facility),
        *filter(None, [file.title, None if file.standing else file.source]),
        *caution(facility),
        *about.standing,
    ]
    arrangements, *costs = value_tables(facility, listed(facility))
    tests = eligibility_tables(facility) if file.facility.new or for_programs else []
    tables = [arrangements, *costs, *payment_tables(facility, listed(facility)), *tests]
    document = Document(about.title, lead, tables, [*basis.conventions(facility), *about.footnotes])
    brief = [arrangements._replace(notes=basis.fixed_price_notes(facility)), year_table(facility)]
    return document._replace(brief=document._replace(tables=brief))


def year_table(facility: FacilityModel) -> Table:
    """The credits, the price and the cash in each year, on the best open arrangement. Columns of zeros are left out."""
    paid = facility.best.payments
    columns = {
        "Credits": [payment.credits for payment in paid],
        "Price": [payment.price for payment in paid],
        "Top-up": [payment.top_up for payment in paid] if facility.file.facility.flexible_credits else [],
        "Capacity revenue": [payment.revenue for payment in paid],
    }
    title = f"Each year, {HOW_PAID[facility.best.key]}"
    if investment := facility.investment:
        cash = investment.cash_flows
        costs = [(cash_flow.fixed_om + cash_flow.later_costs).named("", "", Unit.DOLLARS) for cash_flow in cash]
        columns |= {"Other revenue": [cash_flow.other_revenue for cash_flow in cash], "Costs": costs}
        columns |= {"Net cash": [cash_flow.net for cash_flow in cash]}
        title += f", for capital of {money(investment.capital.value)}" if investment.financed_capital.value else ""
    kept = {
        name: figures for name, figures in columns.items() if name == "Price" or any(figure.value for figure in figures)
    }
    rows = [
        Row(year.name, [shown(figure, 1 if figure.unit is Unit.MW else None) for figure in figures], year.name)
        for year, *figures in zip(facility.life, *kept.values(), strict=True)
    ]
    return Table("years", title, list(kept), rows, corner="Year")


def value_tables(facility: FacilityModel, arrangements: list[Arrangement], is_live: bool = False) -> list[Table]:
    """What each arrangement is worth, and for an investment its costs and cash flow."""
    investment = facility.investment
    rows = []
    for arrangement in arrangements:
        cells: list[Cell] = [shown(arrangement.present_value)]
        if investment:
            cells.append(shown(investment.by_arrangement[arrangement.key]))
        if is_live:
            cells.append(shown(arrangement.available, 0))
        else:
            cells.append("open" if arrangement.available.value else "closed")
        rows.append(Row(arrangement.label, cells, arrangement.key))
    columns = ["Present value", "Net present value", "Open?"] if investment else ["Present value", "Open?"]
    table = Table("arrangements", f"Each arrangement, {facility.span}", columns, rows)
    if any(arrangement.key in facility.if_indexed for arrangement in arrangements):
        rows = [row._replace(cells=[*row.cells, shown(facility.if_indexed.get(row.key)) or ""]) for row in rows]
        table = table._replace(columns=[*columns, "Present value if indexed"], rows=rows)
    if not investment:
        return [table]
    return [table, investment_table(investment, is_live), cash_flow_table(facility, investment)]


def payment_tables(facility: FacilityModel, arrangements: list[Arrangement], is_live: bool = False) -> list[Table]:
    """The credits, prices and revenue by year. Where the inputs may change, no heading says that one is closed."""
    labels = [
        f"{arrangement.label} (closed)" if _is_closed(arrangement) and not is_live else arrangement.label
        for arrangement in arrangements
    ]
    in_csv = {label: arrangement.label for label, arrangement in zip(labels, arrangements, strict=True)}

    def table(key: str, title: str, *more: Row) -> Table:
        rows = [
            Row(
                year.name,
                [shown(getattr(arrangement.payments[position], key)) for arrangement in arrangements],
                year.name,
            )
            for position, year in enumerate(facility.life)
        ]
        return Table(key, title, labels, [*rows, *more], corner="Year", in_csv=in_csv)

    tables = [] if facility.file.facility.capacity_credits else [_credits_table(facility)]
    tables.append(table("price", "Peak price"))
    if facility.file.facility.flexible_credits and any(year.flexible for year in facility.years):
        tables.append(table("top_up", "Flexible top-up"))
    values = Row(
        "Present value", [shown(arrangement.present_value) for arrangement in arrangements], "present_value", "total"
    )
    rate = "the discount rate" if is_live else percent(facility.discount_rate.value)
    return [*tables, table("revenue", "Revenue", values)._replace(notes=[f"It is discounted at {rate}."])]


def _credits_table(facility: FacilityModel) -> Table:
    kinds = ["Peak", "Flexible"] if facility.file.facility.flexible_credits else ["Peak"]
    rows = [
        Row(year.name, [shown(figure, 3) for figure in held[: len(kinds)]], year.name)
        for year, held in zip(facility.life, facility.credits, strict=True)
    ]
    note = "Storage gets credits for the MW that it can hold for the required hours, up to its nameplate."
    return Table("credits", "The facility's credits", kinds, rows, [note], "Year")


def _is_closed(arrangement: Arrangement) -> bool:
    return arrangement.key in ("fixed_5", "fixed_10") and not arrangement.available.value


def eligibility_tables(facility: FacilityModel) -> list[Table]:
    def table(key: str, title: str, tests: list[Eligibility], notes: list[str]) -> Table:
        rows = [Row(test.test, ["passed" if test.passed else "failed", test.reason], test.key) for test in tests]
        return Table(key, title, ["Result", "Reason"], rows, notes)

    note = (
        "brcp assumes that a facility must pass all three tests. "
        "The proposals are from the 2024 review, and the rules may differ."
    )
    tables = [table("eligibility", "Tests for a ten-year fixed price", facility.tests, [note])]
    if facility.shortfall:
        tables.insert(0, table("shortfall", "The test for a five-year fixed price", [facility.shortfall], []))
    return tables


def facility_chart(facility: FacilityModel) -> LineChart:
    series = [
        Series(
            arrangement.label,
            [(position, payment.revenue.value / 1e6) for position, payment in enumerate(arrangement.payments)],
            colour=arrangement.key,
        )
        for arrangement in facility.arrangements
        if not _is_closed(arrangement)
    ]
    is_longer = len(facility.life) > len(facility.years)
    return LineChart(
        title=describe(facility).title,
        x_label="Capacity year",
        y_label="Capacity revenue ($ million a year)",
        series=series,
        categories=[year.name for year in facility.life],
        forecast_from=len(facility.years) if is_longer else None,
        forecast_label="Past the outlook",
    )


def facility_json(facility: FacilityModel) -> dict[str, Any]:
    about = describe(facility)
    arrangements = []
    for arrangement in arranged(facility):
        entry = arrangement._asdict() | {"years": [year._asdict() for year in arrangement.years]}
        if not facility.investment:
            del entry["net_present_value"]
        if arrangement.present_value_if_indexed is not None:
            entry["present_value_if_indexed"] = arrangement.present_value_if_indexed
        arrangements.append(entry)
    sentences = [
        *return_sentences(facility),
        *basis.horizon_sentences(facility),
        *basis.indexation_sentences(facility),
        *basis.eligibility_sentences(facility),
    ]
    return {
        "facility": facility.file.facility.name,
        **about.identity,
        "first_year": facility.life[0].name,
        "last_year": facility.life[-1].name,
        "valued_from": capacity_year(facility.valued_from),
        "discount_rate": facility.discount_rate.value,
        "best": facility.best.key,
        **investment_json(facility),
        "present_value_past_outlook": basis.value_past_outlook(facility),
        "arrangements": arrangements,
        "eligibility": [{"test": test.key, "passed": test.passed, "reason": test.reason} for test in facility.tests],
        "changes": changes_json(facility),
        "conventions": basis.conventions(facility),
        "notes": [*sentences, *caution(facility), *about.standing, *about.footnotes],
    }
