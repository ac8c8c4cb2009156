"""The keys of a year's file."""

from typing import Annotated

from brcp.assumptions.derivations import NEW, DebtData, Index, RiskFreeData
from brcp.assumptions.items import BASES, Costs, Item
from brcp.assumptions.procedures import PROCEDURES
from brcp.figures.units import Bounds, Unit
from brcp.reading.blocks import Block, Deferred, about
from brcp.reading.fields import Date, Format, Text, Value, YesOrNo, choice, number, whole_number
from brcp.reading.numbers import COST, FACTOR, GROWTH, MARKET_RATE, PLANT_SIZE, POSITIVE, SHARE, Kind

DETERMINATIONS = ("draft", "final", "reconstruction")
# The blocks that hold inputs, in the order of a determination.
SECTIONS = (
    "provider",
    "wacc",
    "exchange_rates",
    "indices",
    "capital",
    "locations",
    "fixed_om",
    "market_earnings",
    "flexible",
    "annuity",
    "rounding",
)
CYCLES = (2000, 2150)
UNCERTAINTY = "For `simulate`: a distribution for each input's path."
CORRELATIONS = "For `simulate`: the correlation between each pair of the inputs that some paths match."
_FIXED = "From the procedure unless given."


class Provider(Block):
    """What the benchmark plant is, and its size."""

    technology: Text = about("What the plant is.")
    power_mw: Annotated[Value, number(PLANT_SIZE)] = about("Its nameplate power.")
    energy_mwh: Annotated[Value | None, number(Kind(Unit.MWH, POSITIVE))] = about("Its storage, if any.", None)
    capacity_credits: Annotated[Value | None, number(PLANT_SIZE)] = about(
        "The credits that it can expect. Required, except under v5-draft.", None
    )
    summer_derating: Annotated[Value | None, number(FACTOR)] = about(
        "Nameplate over credits. Required under v5-draft, and only there.", None
    )
    unit_costs_per: Annotated[str | None, choice(*BASES)] = about(
        "What a cost per MW or per kW is multiplied by. For /kW it is required where the two differ.", None
    )


class Wacc(Block):
    """The weighted average cost of capital: its yearly parameters, or `nominal` alone."""

    risk_free_rate: Annotated[Value | RiskFreeData | None, Deferred(RiskFreeData, MARKET_RATE)] = about(
        "The ten-year Commonwealth yield, or the data for it.", None
    )
    debt_risk_premium: Annotated[Value | DebtData | None, Deferred(DebtData, MARKET_RATE)] = about(
        "The margin on BBB debt, or the data for it.", None
    )
    corporate_tax_rate: Annotated[Value | None, number(Kind(Unit.RATE, Bounds(0, 1, open_high=True)))] = about(
        "The company tax rate. Only v5-draft fixes it.", None
    )
    market_risk_premium: Annotated[Value | None, number(SHARE)] = about(_FIXED, None)
    equity_beta: Annotated[Value | None, number(Kind(Unit.NUMBER, Bounds(0, 10)))] = about(_FIXED, None)
    debt_issuance_cost: Annotated[Value | None, number(SHARE)] = about(_FIXED, None)
    gamma: Annotated[Value | None, number(Kind(Unit.NUMBER, Bounds(0, 1), (Unit.RATE,)))] = about(
        f"The value of franking credits. {_FIXED}", None
    )
    debt_share: Annotated[Value | None, number(SHARE)] = about(f"Debt over total assets. {_FIXED}", None)
    nominal: Annotated[Value | None, number(MARKET_RATE)] = about("In place of all the above.", None)
    expected_inflation: Annotated[Value | None, number(GROWTH)] = about(
        "Under v5-draft, average inflation over ten years.", None
    )
    inflation_forecasts: list[Annotated[Value, number(GROWTH)]] | None = about(
        "In place of that, forecasts for the first years.", None, min_length=1, max_length=10
    )
    long_run_inflation: Annotated[Value | None, number(GROWTH)] = about(f"After the forecasts. {_FIXED}", None)
    estimation_date: Date | None = about("The day on which the rates were estimated. Only shown.", None)


class Capital(Block):
    """Capital costs. Each group is one item, or items under names of your choice."""

    plant: Costs = about("The plant, supplied and built.")
    margin: Costs = about("The margin M: legal, financing and other costs, and contingency.")
    transmission: Costs | None = about("The network connection. Required, unless by location.", None)
    fuel: Costs | None = about("Fuel storage and a first fill. Required before v8.", None)
    land: Costs | None = about("The site. Required, unless by location.", None)
    financing_years: Annotated[Value | None, number(Kind(Unit.YEARS, Bounds(0, 10)))] = about(
        f"The exponent on 1 + WACC. {_FIXED}", None
    )


class Location(Block):
    """One site at which the plant is priced."""

    plant_uplift: Annotated[Value | None, number(FACTOR)] = about("Multiplies plant. 1 unless given.", None)
    transmission: Item = about("The network connection there.")
    land: Item = about("The site there.")
    label: Text | None = about("The name that results show.", None)
    new: YesOrNo = about(NEW, False)


class Annuity(Block):
    """How capital becomes a yearly cost."""

    years: Annotated[Value | None, number(Kind(Unit.YEARS, Bounds(1, 100)))] = about(_FIXED, None)
    tilt: Annotated[Value | None, number(FACTOR)] = about(f"Multiplies the annuity. {_FIXED}", None)


class Rounding(Block):
    """Steps to round to. Ties go away from zero, as in Excel."""

    wacc: Annotated[Value | None, number(Kind(Unit.RATE, Bounds(1e-10, 0.05)))] = about(
        "The WACC is not rounded unless this is given.", None
    )
    price: Annotated[Value | None, number(Kind(Unit.PER_MW, Bounds(1e-6, 100_000)))] = about("100 unless given.", None)


class Plant(Block):
    """A benchmark plant and its costs."""

    provider: Provider = about("The benchmark plant.")
    capital: Capital = about("Its capital costs.")
    fixed_om: Costs = about("Its fixed operating and maintenance costs, a year.")
    market_earnings: Annotated[Value | None, number(COST)] = about(
        "Expected earnings a year. Giving them makes the cost of new entry net.", None
    )


class YearFile(Plant):
    """One cycle's assumptions."""

    format: Format = about("The version of the file format.")
    year: Annotated[int, whole_number(*CYCLES)] = about("The cycle. The capacity year starts two years on.")
    status: Annotated[str, choice(*DETERMINATIONS, "scenario")] = about(
        "The standing of the file. A reconstruction is a real determination, "
        "rebuilt from rounded or second-hand figures."
    )
    procedure: Annotated[str, choice(*PROCEDURES)] = about("The version of the procedure.")
    title: Text | None = about("The heading of results.", None)
    extends: Text | None = about("A year's name, or a path from this file, to take all else from.", None)
    wacc: Wacc = about("The cost of capital.")
    annuity: Annuity | None = about("The annuity, if it departs from the procedure.", None)
    rounding: Rounding | None = about("How the WACC and the price are rounded.", None)
    exchange_rates: dict[str, Annotated[Value, number(Kind(Unit.NUMBER, POSITIVE))]] = about(
        "By ISO code, such as usd: what one Australian dollar buys, as the RBA quotes it.", {}
    )
    indices: dict[str, Annotated[Index, Deferred(Index)]] = about("Indices for `escalate`, by your name for each.", {})
    locations: dict[str, Annotated[Location, Deferred(Location)]] | None = about(
        "Under v5-draft, the sites, of which the cheapest sets the price.", None, min_length=1, max_length=30
    )
    flexible: Annotated[Plant | None, Deferred(Plant)] = about(
        "From v8, the Flexible provider, if it is not the Peak one.", None
    )
    published: dict[str, Text] = about("The regulator's results by JSON key. Checked, never used.", {})
    uncertainty: dict[str, Text] = about(UNCERTAINTY, {})
    correlations: dict[str, Text] = about(CORRELATIONS, {})
