"""What each version of the procedure fixes. A new version is a new entry here."""

from datetime import date
from typing import NamedTuple


class CycleDay(NamedTuple):
    """A day in Year 1 to Year 3 of a Reserve Capacity Cycle."""

    cycle_year: int
    month: int
    day: int

    def in_cycle(self, year: int) -> date:
        return date(year + self.cycle_year - 1, self.month, self.day)


class Procedure(NamedTuple):
    """`fixed` holds the values that a file may leave out. `clauses` cites each part of the method."""

    name: str
    title: str
    fixed: dict[str, float]
    clauses: dict[str, str]
    capital_day: CycleDay = CycleDay(3, 4, 1)
    fixed_om_day: CycleDay = CycleDay(3, 10, 1)
    has_flexible_price: bool = False
    has_fuel: bool = True
    has_real_wacc: bool = False
    has_locations: bool = False
    has_summer_derating: bool = False

    def cite(self, part: str) -> str:
        clause = self.clauses.get(part)
        return f"Procedure {self.name}, clause {clause}" if clause else f"Not stated in procedure {self.name}"


_EVERY_VERSION = {"gamma": 0.5, "debt_share": 0.4, "years": 15, "tilt": 1.0, "financing_years": 0.5}
_GAS_TURBINE = {"power_mw": 160, "equity_beta": 0.83, "hectares": 3, "hours": 14}

_V8 = Procedure(
    name="v8",
    title="version 8, August 2024",
    fixed={
        **_EVERY_VERSION,
        "power_mw": 200,
        "energy_mwh": 800,
        "market_risk_premium": 0.058,
        "equity_beta": 1.2,
        "debt_issuance_cost": 0.00165,
        "hectares": 6.5,
    },
    clauses={
        "provider": "2.1.5",
        "market_earnings": "2.1.4(d)",
        "price": "2.2.3",
        "years": "2.2.3(a)",
        "capital": "3.1.1",
        "land": "3.5",
        "capital_escalation": "3.10",
        "annuity": "4.1.2",
        "tilt": "4.1.2",
        "wacc": "4.2.6",
        "wacc_parameters": "4.2.7",
        "fixed_om": "5.1.1",
        "fixed_om_escalation": "5.2",
    },
    has_flexible_price=True,
    has_fuel=False,
)
_V8_DRAFT = _V8._replace(name="v8-draft", title="draft of version 8", fixed={**_V8.fixed, "tilt": 1.24})
_V7 = Procedure(
    name="v7",
    title="version 7, November 2020",
    fixed={**_EVERY_VERSION, **_GAS_TURBINE, "market_risk_premium": 0.059, "debt_issuance_cost": 0.001},
    clauses={
        **dict.fromkeys(("price", "capital", "annuity", "years", "tilt"), "2.10.1"),
        "provider": "2.1.1",
        "capital_escalation": "2.3.1, 2.6.4 and 2.7.5",
        "transmission": "2.4.1",
        "fixed_om": "2.5",
        "periods": "2.5.4",
        "fixed_om_escalation": "2.5.6",
        "fuel": "2.6.3",
        "land": "2.7",
        "wacc": "2.9.7",
        "wacc_parameters": "2.9.8",
    },
)
_V5_DRAFT = Procedure(
    name="v5-draft",
    title="draft of version 5, March 2011",
    fixed={
        **_EVERY_VERSION,
        **_GAS_TURBINE,
        "market_risk_premium": 0.06,
        "debt_issuance_cost": 0.00125,
        "corporate_tax_rate": 0.3,
        "long_run_inflation": 0.025,
    },
    clauses={
        **dict.fromkeys(("price", "capital", "annuity", "years", "tilt"), "1.14.1"),
        "provider": "1.5.1",
        "capital_escalation": "1.7.3 and 1.9.5",
        "fuel": "1.9.3",
        "fixed_om": "1.10",
        "periods": "1.10.4",
        "fixed_om_escalation": "1.10.7",
        "land": "1.11",
        "wacc": "1.13.7",
        "inflation": "1.13.7(k)",
        "wacc_parameters": "1.13.8",
    },
    # The draft says only "June". The 30th is our convention, as the ABS's June quarter ends then.
    capital_day=CycleDay(1, 6, 30),
    fixed_om_day=CycleDay(1, 6, 30),
    has_real_wacc=True,
    has_locations=True,
    has_summer_derating=True,
)

PROCEDURES = {procedure.name: procedure for procedure in (_V8, _V8_DRAFT, _V7, _V5_DRAFT)}
