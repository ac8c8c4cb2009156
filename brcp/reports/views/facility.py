"""One facility's price and revenue by year, under each arrangement."""

from typing import Any, NamedTuple

from brcp.pricing.arrangements import Arrangement
from brcp.pricing.facility import Revenue
from brcp.reports.document import Document, LineChart, Row, Series, Table, shown
from brcp.reports.views.description import describe
from brcp.reports.views.input_changes import change_lines, changes_json
from brcp.reports.wording import dollars, percent


class PaidYear(NamedTuple):
    """Prices are in $/MW/year, revenue in $, and the facility's credits in MW."""

    capacity_year: str
    price: float
    top_up: float
    revenue: float
    credits: float


class Arranged(NamedTuple):
    """An arrangement's present value in $. `reason` says why it is closed, if it is."""

    name: str
    present_value: float
    available: bool
    reason: str | None
    years: tuple[PaidYear, ...]


def arranged(revenue: Revenue) -> tuple[Arranged, ...]:
    return tuple(
        Arranged(
            name=each.key,
            present_value=each.present_value.value,
            available=bool(each.available.value),
            reason=each.reason or None,
            years=tuple(
                PaidYear(year.name, *(figure.value for figure in paid))
                for year, paid in zip(revenue.years, each.payments, strict=True)
            ),
        )
        for each in listed(revenue)
    )


def listed(revenue: Revenue) -> list[Arrangement]:
    """Ten years is listed only for a facility that passes its tests, which say why it does not."""
    return [each for each in revenue.arrangements if each.available.value or each.key != "fixed_10"]


def facility_document(revenue: Revenue) -> Document:
    about, best, file = describe(revenue), revenue.best, revenue.file
    lead = [
        (
            f"{'Present' if file.transitional else 'Highest present'} value: "
            f"{dollars(best.present_value.value)} ({best.label})"
        ),
        *change_lines(revenue, best.present_value),
        *filter(None, [file.title, None if file.standing else file.source]),
        *about.standing,
    ]
    notes = (
        ["Floating is shown to compare. The lookback is a proposal of the 2024 review."] if file.transitional else []
    )
    tables = [*payment_tables(revenue, listed(revenue)), *eligibility_tables(revenue)]
    return Document(about.title, lead, tables, [*notes, *about.footnotes])


def payment_tables(revenue: Revenue, arrangements: list[Arrangement], is_live: bool = False) -> list[Table]:
    """Where the inputs may change, no heading says that an arrangement is closed."""
    labels = [each.label + (" (closed)" if _is_closed(each) and not is_live else "") for each in arrangements]
    in_csv = {label: each.label for label, each in zip(labels, arrangements, strict=True)}

    def table(key: str, title: str, *more: Row) -> Table:
        rows = [
            Row(year.name, [shown(getattr(each.payments[position], key)) for each in arrangements], year.name)
            for position, year in enumerate(revenue.years)
        ]
        return Table(key, title, labels, [*rows, *more], corner="Year", in_csv=in_csv)

    tables = []
    if not revenue.file.facility.capacity_credits:
        kinds = ["Peak", "Flexible"] if revenue.file.facility.flexible_credits else ["Peak"]
        rows = [
            Row(year.name, [shown(each, 3) for each in held[: len(kinds)]], year.name)
            for year, held in zip(revenue.years, revenue.credits, strict=True)
        ]
        note = "Storage gets the lesser of its MW, and its MWh after fade over the required hours."
        tables.append(Table("credits", "The facility's credits", kinds, rows, [note], "Year"))
    tables.append(table("price", "Peak price"))
    if revenue.file.facility.flexible_credits and any(year.flexible for year in revenue.years):
        tables.append(table("top_up", "Flexible top-up"))
    rate = "the discount rate" if is_live else percent(revenue.file.discount_rate.number)
    timing = f"Each year's revenue comes at its end, and is valued at {rate} on 1 October {revenue.years[0].first}."
    values = Row("Present value", [shown(each.present_value) for each in arrangements], "present_value", "total")
    return [*tables, table("revenue", "Revenue", values)._replace(notes=[timing])]


def _is_closed(arrangement: Arrangement) -> bool:
    return arrangement.key.startswith("fixed") and not arrangement.available.value


def eligibility_tables(revenue: Revenue) -> list[Table]:
    rule = "The tests are the 2024 review's proposals, and ten years needs all three. The adopted rules may differ."
    groups = [
        ("shortfall", "The test for a five-year fixed price", [revenue.shortfall] if revenue.shortfall else [], []),
        ("eligibility", "Tests for a ten-year fixed price", revenue.tests, [rule]),
    ]
    return [
        Table(
            key,
            title,
            ["Result", "Reason"],
            [Row(each.test, ["passed" if each.passed else "failed", each.reason], each.key) for each in tests],
            notes,
        )
        for key, title, tests, notes in groups
        if tests
    ]


def facility_chart(revenue: Revenue) -> LineChart:
    series = [
        Series(
            each.label,
            [(position, payment.revenue.value / 1e6) for position, payment in enumerate(each.payments)],
            colour=each.key,
        )
        for each in revenue.arrangements
        if not _is_closed(each)
    ]
    return LineChart(
        describe(revenue).title,
        "Capacity year",
        "Revenue ($ million a year)",
        series,
        [year.name for year in revenue.years],
    )


def facility_json(revenue: Revenue) -> dict[str, Any]:
    about = describe(revenue)
    return {
        "facility": revenue.file.facility.name,
        **about.identity,
        "discount_rate": revenue.file.discount_rate.number,
        "best": revenue.best.key,
        "arrangements": [
            each._asdict() | {"years": [year._asdict() for year in each.years]} for each in arranged(revenue)
        ],
        "eligibility": [{"test": each.key, "passed": each.passed, "reason": each.reason} for each in revenue.tests],
        "changes": changes_json(revenue),
        "notes": [*about.standing, *about.footnotes],
    }
