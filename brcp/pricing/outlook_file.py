"""The keys of a file of capacity years, whether the record or a forecast."""

from collections.abc import Iterator
from typing import Annotated

from brcp.errors import Fault
from brcp.reading.blocks import Block, about, missing
from brcp.reading.fields import Format, Text, Value, YearSpan, number
from brcp.reading.numbers import CREDITS, GROWTH, PAID_PRICE, PRICE, TARGET
from brcp.reading.tree import Mapping


class OutlookYear(Block):
    """One capacity year."""

    brcp: Annotated[Value, number(PRICE)] = about("The Peak BRCP.")
    rct: Annotated[Value, number(TARGET)] = about("The Peak Reserve Capacity Target.")
    credits: Annotated[Value, number(CREDITS)] = about("All Peak credits in the market.")
    curve: Text | None = about("A curve's name, or its path from this file. The one in force unless given.", None)
    flexible_rct: Annotated[Value | None, number(TARGET)] = about("The Flexible target.", None)
    flexible_credits: Annotated[Value | None, number(CREDITS)] = about("All Flexible credits.", None)
    flexible_brcp: Annotated[Value | None, number(PRICE)] = about("The Peak BRCP unless given.", None)
    flexible_curve: Text | None = about("flexible-2025 unless given.", None)
    forecast_cpi: Annotated[Value | None, number(GROWTH)] = about("The forecast that indexes this year.", None)
    actual_cpi: Annotated[Value | None, number(GROWTH)] = about("What that CPI turned out to be.", None)
    published_price: Annotated[Value | None, number(PAID_PRICE)] = about("The Peak price. Only shown.", None)
    published_transitional_price: Annotated[Value | None, number(PAID_PRICE)] = about("Only shown.", None)
    published_flexible_price: Annotated[Value | None, number(PAID_PRICE)] = about("Only shown.", None)
    second_hand: list[Text] = about("The keys whose figures are second-hand.", [])
    inferred: list[Text] = about("The keys whose figures were worked back from a published result.", [])
    source: Text | None = about("Where the figures come from.", None)


class Band(Block):
    """The transitional band in the first year, and the proposed lookback."""

    floor: Annotated[Value, number(PRICE)] = about("The lowest price.")
    ceiling: Annotated[Value, number(PRICE)] = about("The highest price.")
    lookback_from: YearSpan | None = about("The first year of the lookback, if it is to be shown.", None)
    earlier_cpi_error: Annotated[Value | None, number(GROWTH)] = about(
        "With a lookback: actual less forecast CPI, summed from 2019 up to the first year.", None
    )


class OutlookFile(Block):
    """Capacity years, past or forecast."""

    format: Format = about("The version of the file format.", 1)
    title: Text | None = about("The heading of results.", None)
    source: Text | None = about("Where the figures come from.", None)
    years: dict[YearSpan, OutlookYear] = about("Each capacity year, as 2029/30.", min_length=1)
    transitional: Band | None = about("The band that holds the price of facilities from before 2019.", None)


def broken_year_rules(tree: Mapping) -> Iterator[Fault]:
    for year in tree.section("years").values():
        if isinstance(year, Mapping) and any(key.startswith("flexible_") for key in year):
            yield from missing(year, "flexible_rct", "A Flexible price needs its target and its credits.")
            yield from missing(year, "flexible_credits", "A Flexible price needs its target and its credits.")
    band = tree.section("transitional")
    if "lookback_from" in band:
        yield from missing(band, "earlier_cpi_error", "The first year catches it up. Write 0% for none.")
