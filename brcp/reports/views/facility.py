"""One facility's price and revenue by year, under each arrangement."""

from typing import Any

from brcp.figures.units import Unit
from brcp.pricing.curves import caveats_of
from brcp.pricing.facility import Revenue
from brcp.reports.document import Document, LineChart, Number, Row, Series, Table
from brcp.reports.wording import dollars, percent


def facility_document(revenue: Revenue) -> Document:
    arrangements, inputs = revenue.arrangements, revenue.file
    labels = [each.label for each in arrangements]

    def by_year(field: str, unit: Unit) -> list[Row]:
        return [
            Row(
                year.name,
                [Number(getattr(each.payments[position], field).value, unit) for each in arrangements],
                year.name,
            )
            for position, year in enumerate(revenue.years)
        ]

    values = [Number(each.present_value.value, Unit.DOLLARS) for each in arrangements]
    revenues = [*by_year("revenue", Unit.DOLLARS), Row("Present value", values, "present_value", "total")]
    rate = percent(inputs.discount_rate.number)
    timing = f"Each year's revenue comes at its end, and is valued at {rate} on 1 October {revenue.years[0].first}."
    tables = [Table("price", "Peak price", labels, by_year("price", Unit.PER_MW_YEAR), corner="Year")]
    if inputs.facility.flexible_credits and any(year.flexible for year in revenue.years):
        tables.append(Table("top_up", "Flexible top-up", labels, by_year("top_up", Unit.PER_MW_YEAR), corner="Year"))
    tables.append(Table("revenue", "Revenue", labels, revenues, [timing], "Year"))
    tests = [Row(each.test, ["passed" if each.passed else "failed", each.reason], each.key) for each in revenue.tests]
    rule = "These are the 2024 review's proposals, and ten years is shown if all pass. The adopted rules may differ."
    tables.append(Table("eligibility", "Tests for a ten-year fixed price", ["Result", "Reason"], tests, [rule]))

    # A transitional facility cannot choose to float, and the lookback is only proposed.
    best = arrangements[1] if inputs.transitional else max(arrangements, key=lambda each: each.present_value.value)
    lead = [
        (
            f"{'Present' if inputs.transitional else 'Highest present'} value: "
            f"{dollars(best.present_value.value)} ({best.label})"
        ),
        *filter(None, [inputs.title, inputs.source]),
    ]
    notes = caveats_of(each.priced for year in revenue.years for each in (year.peak, year.flexible) if each)
    if inputs.transitional:
        notes.append("Floating is shown to compare. The lookback is a proposal of the 2024 review.")
    return Document(
        f"Capacity revenue: {inputs.facility.name}", lead, tables, [*notes, f"Inputs: {revenue.files[0].name}"]
    )


def facility_chart(revenue: Revenue) -> LineChart:
    series = [
        Series(each.label, [(position, payment.revenue.value / 1e6) for position, payment in enumerate(each.payments)])
        for each in revenue.arrangements
    ]
    title = f"Capacity revenue: {revenue.file.facility.name}"
    return LineChart(
        title, "Capacity year", "Revenue ($ million a year)", series, [year.name for year in revenue.years]
    )


def facility_json(revenue: Revenue) -> dict[str, Any]:
    return {
        "facility": revenue.file.facility.name,
        "file": revenue.files[0].name,
        "discount_rate": revenue.file.discount_rate.number,
        "arrangements": [
            {
                "name": each.key,
                "present_value": each.present_value.value,
                "years": [
                    {"capacity_year": year.name, **{key: figure.value for key, figure in payment._asdict().items()}}
                    for year, payment in zip(revenue.years, each.payments, strict=True)
                ],
            }
            for each in revenue.arrangements
        ],
        "eligibility": [{"test": each.key, "passed": each.passed, "reason": each.reason} for each in revenue.tests],
    }
