"""The raw estimates from which a cost or a rate can be derived."""

from typing import Annotated

from brcp.graph.traits import Role
from brcp.graph.units import Unit
from brcp.reading.blocks import Block, about
from brcp.reading.fields import Date, FilePath, Name, Text, Value, YearSpan, YesOrNo, choice, number, whole_number
from brcp.reading.numbers import (
    ESTIMATE,
    GROWTH,
    MARKET_RATE,
    POSITIVE,
    SHORTEST_TERM,
    TERM,
    WINDOW_LENGTHS,
    Kind,
)
from brcp.reading.tree import Scalar

NEW = "In a scenario, says that this is not the inherited one that it resembles or replaces."
_SHEET = "The workbook's sheet, if several fit."
AREA = Kind(Unit.HECTARES, POSITIVE)
_SUBSTATION = ESTIMATE._replace(bounds=POSITIVE, others=(Unit.PER_MW,)).counting(
    "A generic estimate counts only in a year with no eligible connection, or where it sets the escalation."
)
_LAND_PRICE = Kind(Unit.PER_HECTARE, may_be_foreign=True, role=Role.COST).plausibly(1_000, 100_000_000)
_FUEL_PRICE = Kind(Unit.PER_GJ, may_be_foreign=True, role=Role.COST).plausibly(1, 200)
_HEAT_RATE = Kind(Unit.GJ_PER_MWH, POSITIVE).plausibly(3, 30)
_WHEN_ELIGIBLE = "A connection counts only if it is not excluded, and lies in the last five offer years."
_INDEX_RATE = GROWTH.counting("An index's rate counts only where a cost is escalated through its year.")
EXCLUSIONS = ("not-gas-or-liquid", "sited-for-energy-source", "embedded", "shared-feeder", "no-significant-capacity")


class Region(Block):
    """One region's land valuation. A price written alone is its `price`."""

    price: Annotated[Value, number(_LAND_PRICE)] = about("The price of a hectare.")
    smallest_lot: Annotated[Value | None, number(AREA)] = about("The smallest lot on offer.", None)
    new: YesOrNo = about(NEW, False)

    @classmethod
    def short_form_key(cls, node: Scalar) -> str:
        return "price"


class LandValuations(Block):
    """Land as the mean cost of a site over regions."""

    hectares: Annotated[Value | None, number(AREA)] = about("The area. From the procedure unless given.", None)
    regions: dict[str, Region] = about("Each region, by your name for it.", min_length=1)


class Connection(Block):
    """One generator's connection to the network."""

    year: YearSpan = about("The capacity year of its first credits.")
    cost: Annotated[Value, number(ESTIMATE.counting(_WHEN_ELIGIBLE))] = about(
        "Its cost, in dollars of 1 October of that year."
    )
    certified_mw: Annotated[Value, number(Kind(Unit.MW, POSITIVE, used_for=_WHEN_ELIGIBLE))] = about(
        "Its certified capacity."
    )
    excluded: Annotated[str | None, choice(*EXCLUSIONS)] = about("Why it is left out.", None)
    new: YesOrNo = about(NEW, False)


class PastConnections(Block):
    """Transmission from five years of connection costs."""

    connections: dict[str, Connection] = about("Each connection, by your name for it.", {})
    generic_estimates: dict[YearSpan, Annotated[Value, number(_SUBSTATION)]] = about(
        "The generic substation's cost by capacity year, in dollars of its 1 October.", {}
    )
    escalate: Annotated[Value | None, number(GROWTH)] = about(
        "The yearly escalation. From the generic estimates unless given.", None
    )


class TankFill(Block):
    """The first fill of fuel, for some hours at the plant's full output."""

    heat_rate: Annotated[Value, number(_HEAT_RATE)] = about("Fuel burnt for a MWh.")
    price: Annotated[Value, number(_FUEL_PRICE)] = about("The price of the fuel.")
    hours: Annotated[Value | None, number(Kind(Unit.HOURS))] = about("From the procedure unless given.", None)


class Index(Block):
    """How prices move: a published series as far as it goes, then rates by financial year."""

    file: FilePath | None = about("An ABS or RBA table of index levels.", None)
    series: Name | None = about(
        "The series ID in that table, such as A2607599L, or its key in a CSV from the ABS Data API.", None
    )
    sheet: Text | None = about(_SHEET, None)
    rates: dict[YearSpan, Annotated[Value, number(_INDEX_RATE)]] = about("Rates by financial year.", {})
    thereafter: Annotated[Value | None, number(_INDEX_RATE)] = about("The rate after the last listed year.", None)
    label: Text | None = about("The name that results show.", None)
    source: Text | None = about("Where the rates come from.", None)
    new: YesOrNo = about(NEW, False)


class RiskFreeData(Block):
    """The risk-free rate from a table of yields."""

    file: FilePath = about("RBA table F2 or F16, or a CSV of date,yield.")
    sheet: Text | None = about(_SHEET, None)
    end: Date = about("The last day of the window.")
    days: Annotated[int, whole_number(*WINDOW_LENGTHS)] = about("Trading days in the window. 20 unless given.", 20)
    term: Annotated[Value | None, number(TERM)] = about("The bond's term. 10 unless given.", None)
    label: Text | None = about("The name that results show.", None)
    source: Text | None = about("Where the file comes from.", None)


class DebtData(Block):
    """The debt risk premium as a cost of debt, given or fitted to bonds, less the risk-free rate."""

    cost_of_debt: Annotated[Value | None, number(MARKET_RATE)] = about("In place of `file`.", None)
    file: FilePath | None = about("A CSV of bond,date,maturity,yield,amount.", None)
    sheet: Text | None = about(_SHEET, None)
    end: Date | None = about("The last day of the window.", None)
    days: Annotated[int, whole_number(*WINDOW_LENGTHS)] = about("Trading days in the window. 20 unless given.", 20)
    min_years: Annotated[Value | None, number(SHORTEST_TERM)] = about("Least term. 2 unless given.", None)
    sigma: Annotated[Value | None, number(TERM)] = about("The kernel's width. 1.5 unless given.", None)
    extend: YesOrNo = about("Extend the kernel's figure to ten years. Yes unless given.", True)
    positive: YesOrNo = about("Keep the fits' long and short rates positive. Yes unless given.", True)
    annualise: YesOrNo = about("Annualise the half-yearly cost of debt. Yes unless given.", True)
    label: Text | None = about("The name that results show.", None)
    source: Text | None = about("Where the file comes from.", None)
