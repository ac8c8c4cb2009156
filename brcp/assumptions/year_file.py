"""The keys of a year's file."""

from typing import Annotated

from brcp.assumptions.derivations import NEW, DebtData, Index, RiskFreeData
from brcp.assumptions.items import (
    BASES,
    CAPITAL_GROUPS,
    EARNINGS,
    FIXED_OM,
    FUEL,
    LAND,
    MARGIN,
    PLANT,
    TRANSMISSION,
    UNNAMED,
    Amount,
    Costs,
    Item,
)
from brcp.assumptions.procedures import PROCEDURES
from brcp.graph.traits import Role, Section
from brcp.graph.units import Bounds, Unit
from brcp.reading.blocks import Block, Deferred, about
from brcp.reading.fields import Date, Format, Text, Value, YesOrNo, bare_number, choice, number, whole_number
from brcp.reading.numbers import (
    COST,
    FACTOR,
    GROWTH,
    MARKET_RATE,
    PLANT_SIZE,
    POSITIVE,
    RISK_FREE_RATE,
    SHARE,
    STORAGE,
    Kind,
)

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
FINANCING_YEARS = Kind(Unit.YEARS, Bounds(0, 10))
DEBT_RISK_PREMIUM = MARKET_RATE.plausibly(0.002, 0.1)
_TAX_RATE = Kind(Unit.RATE, Bounds(0, 1, open_high=True)).plausibly(0.05, 0.6)
_WACC_STEP = Kind(Unit.RATE, Bounds(1e-10, 0.05), role=Role.ROUNDING_STEP)
_PRICE_STEP = Kind(Unit.PER_MW, Bounds(1e-6, 100_000), role=Role.ROUNDING_STEP)
_EXCHANGE_RATE = Kind(Unit.NUMBER, POSITIVE, used_for="It counts only where a cost is written in that currency.")


class Provider(Block):
    """What the benchmark plant is, and its size."""

    technology: Text = about("What the plant is.")
    power_mw: Annotated[Value, number(PLANT_SIZE)] = about("Its nameplate power.")
    energy_mwh: Annotated[Value | None, number(STORAGE)] = about("Its storage, if any.", None)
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

    risk_free_rate: Annotated[Value | RiskFreeData | None, Deferred(RiskFreeData, RISK_FREE_RATE)] = about(
        "The ten-year Commonwealth yield, or the data for it.", None
    )
    debt_risk_premium: Annotated[Value | DebtData | None, Deferred(DebtData, DEBT_RISK_PREMIUM)] = about(
        "The margin on BBB debt, or the data for it.", None
    )
    corporate_tax_rate: Annotated[Value | None, number(_TAX_RATE)] = about(
        "The company tax rate. Only v5-draft fixes it.", None
    )
    market_risk_premium: Annotated[Value | None, number(SHARE.plausibly(0.02, 0.12))] = about(_FIXED, None)
    equity_beta: Annotated[Value | None, number(Kind(Unit.NUMBER, Bounds(0, 10)).plausibly(0.2, 3))] = about(
        _FIXED, None
    )
    debt_issuance_cost: Annotated[Value | None, number(SHARE.plausibly(0.0001, 0.01))] = about(_FIXED, None)
    gamma: Annotated[Value | None, number(Kind(Unit.NUMBER, Bounds(0, 1), (Unit.RATE,)))] = about(
        f"The value of franking credits. {_FIXED}", None
    )
    debt_share: Annotated[Value | None, number(SHARE.plausibly(0.05, 0.9))] = about(
        f"Debt over total assets. {_FIXED}", None
    )
    nominal: Annotated[Value | None, number(MARKET_RATE.plausibly(0.02, 0.3))] = about(
        "In place of all the above.", None
    )
    real: Annotated[Value | None, number(MARKET_RATE.plausibly(0.005, 0.3))] = about(
        "Under v5-draft, the real WACC, in place of `nominal` or its parameters.", None
    )
    expected_inflation: Annotated[Value | None, number(GROWTH)] = about(
        "Under v5-draft, average inflation over ten years.", None
    )
    inflation_forecasts: list[Annotated[Value, number(GROWTH)]] | None = about(
        "In place of that, forecasts for the first years.", None, min_length=1, max_length=10
    )
    long_run_inflation: Annotated[Value | None, number(GROWTH)] = about(f"After the forecasts. {_FIXED}", None)
    estimation_date: Annotated[Date | None, Role.DESCRIPTION] = about(
        "The day on which the rates were estimated. Only shown.", None
    )


class Capital(Amount):
    """Capital before financing, as one `amount` or in groups. A group is one item, or items under your own names."""

    amount: Annotated[Value | None, bare_number(COST)] = about("All of it, in place of the groups below.", None)
    plant: Annotated[Costs | None, PLANT] = about("The plant, supplied and built. Required.", None)
    margin: Annotated[Costs | None, MARGIN] = about(
        "The margin M: legal, financing and other costs, and contingency. Required.", None
    )
    transmission: Annotated[Costs | None, TRANSMISSION] = about(
        "The network connection. Required, unless by location.", None
    )
    fuel: Annotated[Costs | None, FUEL] = about("Fuel storage and a first fill. Required before v8.", None)
    land: Annotated[Costs | None, LAND] = about("The site. Required, unless by location.", None)
    financing_years: Annotated[Value | None, number(FINANCING_YEARS)] = about(
        f"The exponent on 1 + WACC. {_FIXED}", None
    )

    def groups(self) -> dict[str, dict[str, Item]]:
        """The items of each group, by the group's path. One amount counts as the plant."""
        if self.amount:
            keys = {key: getattr(self, key) for key in Amount.model_fields}
            keys["label"] = self.label or "Capital"
            return {"capital.plant": {UNNAMED: Item.model_construct(**keys)}}
        return {f"capital.{name}": getattr(self, name) or {} for name in CAPITAL_GROUPS}


class Location(Block):
    """One site at which the plant is priced."""

    plant_uplift: Annotated[Value | None, number(FACTOR)] = about("Multiplies plant. 1 unless given.", None)
    transmission: Annotated[Item, TRANSMISSION] = about("The network connection there.")
    land: Annotated[Item, LAND] = about("The site there.")
    label: Text | None = about("The name that results show.", None)
    new: YesOrNo = about(NEW, False)


class Annuity(Block):
    """How capital becomes a yearly cost."""

    years: Annotated[Value | None, number(Kind(Unit.YEARS, Bounds(1, 100)).plausibly(3, 100))] = about(_FIXED, None)
    tilt: Annotated[Value | None, number(FACTOR.plausibly(0.3, 3))] = about(f"Multiplies the annuity. {_FIXED}", None)


class Rounding(Block):
    """Steps to round to. Ties go away from zero, as in Excel."""

    wacc: Annotated[Value | None, number(_WACC_STEP)] = about("The WACC is not rounded unless this is given.", None)
    price: Annotated[Value | None, number(_PRICE_STEP)] = about("100 unless given.", None)


class Plant(Block):
    """A benchmark plant and its costs."""

    provider: Annotated[Provider, Section.PROVIDER] = about("The benchmark plant.")
    capital: Annotated[Capital, Section.CAPITAL, PLANT] = about("Its capital costs.")
    fixed_om: Annotated[Costs, Section.FIXED_OM, FIXED_OM] = about("Its fixed operating and maintenance costs, a year.")
    market_earnings: Annotated[Value | None, number(COST), Section.MARKET_EARNINGS, EARNINGS] = about(
        "Expected earnings a year. Giving them makes the cost of new entry net.", None
    )


class YearFile(Plant):
    """One cycle's assumptions."""

    format: Format = about("The version of the file format.")
    year: Annotated[int, whole_number(*CYCLES), Role.DESCRIPTION] = about(
        "The cycle. The capacity year starts two years on."
    )
    status: Annotated[str, choice(*DETERMINATIONS, "scenario"), Role.DESCRIPTION] = about(
        "The standing of the file. A reconstruction is a real determination, "
        "rebuilt from rounded or second-hand figures."
    )
    procedure: Annotated[str, choice(*PROCEDURES)] = about("The version of the procedure.")
    title: Text | None = about("The heading of results.", None)
    extends: Text | None = about("A year's name, or a path from this file, to take all else from.", None)
    wacc: Annotated[Wacc, Section.WACC] = about("The cost of capital.")
    annuity: Annotated[Annuity | None, Section.ANNUITY] = about("The annuity, if it departs from the procedure.", None)
    rounding: Annotated[Rounding | None, Section.ROUNDING] = about("How the WACC and the price are rounded.", None)
    exchange_rates: Annotated[dict[str, Annotated[Value, number(_EXCHANGE_RATE)]], Section.EXCHANGE_RATES] = about(
        "By ISO code, such as usd: what one Australian dollar buys, as the RBA quotes it.", {}
    )
    indices: Annotated[dict[str, Annotated[Index, Deferred(Index)]], Section.INDICES] = about(
        "Indices for `escalate`, by your name for each.", {}
    )
    locations: Annotated[dict[str, Annotated[Location, Deferred(Location)]] | None, Section.LOCATIONS] = about(
        "Under v5-draft, the sites, of which the cheapest sets the price.", None, min_length=1, max_length=30
    )
    flexible: Annotated[Plant | None, Deferred(Plant), Section.FLEXIBLE] = about(
        "From v8, the Flexible provider, if it is not the Peak one.", None
    )
    published: dict[str, Text] = about("The regulator's results by JSON key. Checked, never used.", {})
    uncertainty: dict[str, Text] = about(UNCERTAINTY, {})
    correlations: dict[str, Text] = about(CORRELATIONS, {})
