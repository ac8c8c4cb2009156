"""The values, dates and clauses of each version of the procedure. A new version is a new entry here."""

from datetime import date
from typing import NamedTuple

CONVENTION = "Convention of brcp"
USUAL_HECTARES = 3

_DETERMINATION = "ERA's 2025 draft determination"


class CycleDay(NamedTuple):
    """A day in Year 1 to Year 3 of a Reserve Capacity Cycle."""

    cycle_year: int
    month: int
    day: int

    def in_cycle(self, year: int) -> date:
        return date(year + self.cycle_year - 1, self.month, self.day)


class Procedure(NamedTuple):
    """One version of the procedure.

    `fixed` holds the values that a file may leave out. `clauses` cites each part of the method. `elsewhere` gives the
    source of a part that has no clause. `must_escalate` names the groups that may not stay flat.
    """

    name: str
    title: str
    fixed: dict[str, float]
    clauses: dict[str, str]
    elsewhere: dict[str, str]
    must_escalate: tuple[str, ...] = ()
    capital_day: CycleDay = CycleDay(3, 4, 1)
    fixed_om_day: CycleDay = CycleDay(3, 10, 1)
    has_flexible_price: bool = False
    has_fuel: bool = True
    has_real_wacc: bool = False
    has_locations: bool = False
    has_summer_derating: bool = False

    def cite(self, part: str) -> str:
        """Gives the clause for a part of the method. One that this version lacks is cited from another that has it."""
        if part in self.elsewhere:
            return self.elsewhere[part]
        version = next(procedure for procedure in (self, *PROCEDURES.values()) if part in procedure.clauses)
        return f"Procedure {version.name}, clause {version.clauses[part]}"


class BenchmarkPlant(NamedTuple):
    """The plant that was chosen for a cycle, in MW and MWh."""

    power_mw: float
    energy_mwh: float | None
    source: str


def benchmark_plant(cycle: int, procedure: Procedure) -> BenchmarkPlant | None:
    """Gives the plant that was chosen for a cycle, if one was.

    The Coordinator of Energy chooses the plant for each cycle. None has been chosen after 2026.
    """
    if cycle <= 2024:
        return BenchmarkPlant(160, None, (procedure if procedure.has_fuel else _V7).cite("provider"))
    return {
        2025: BenchmarkPlant(200, 800, f"{_DETERMINATION}, chapter 2"),
        2026: BenchmarkPlant(200, 1200, "The Coordinator of Energy's choice for the 2026 cycle (second-hand)"),
    }.get(cycle)


def _escalation(clause: str, *groups: str) -> dict[str, str]:
    return {f"{group}_escalation": clause for group in groups}


_EVERY_VERSION = {"gamma": 0.5, "debt_share": 0.4, "years": 15, "tilt": 1.0, "financing_years": 0.5}
_GAS_TURBINE = {"equity_beta": 0.83, "hours": 14}

_V8 = Procedure(
    name="v8",
    title="version 8, August 2024",
    fixed={
        **_EVERY_VERSION,
        "market_risk_premium": 0.058,
        "equity_beta": 1.2,
        "debt_issuance_cost": 0.00165,
        "hectares": 6.5,
    },
    clauses={
        "market_earnings": "2.1.4(d)",
        "price": "2.2.3",
        "years": "2.2.3(a)",
        "capital": "3.1.1",
        "land": "3.5",
        **_escalation("3.10", "plant", "margin", "transmission", "fuel", "land"),
        "annuity": "4.1.2",
        "tilt": "4.1.2",
        "wacc": "4.2.6",
        "wacc_parameters": "4.2.7",
        "fixed_om": "5.1.1",
        "fixed_om_escalation": "5.2",
    },
    # Only the draft's text is held. It has a tilt of 1.24, and no contingency, design or approvals in M.
    elsewhere={"tilt": f"{_DETERMINATION}, chapter 2", "margin": f"{_DETERMINATION}, section 5.5"},
    has_flexible_price=True,
    has_fuel=False,
)
_V8_DRAFT = _V8._replace(
    name="v8-draft",
    title="draft of version 8",
    fixed={**_V8.fixed, "tilt": 1.24},
    elsewhere={"margin": _V8.elsewhere["margin"]},
)
_V7 = Procedure(
    name="v7",
    title="version 7, November 2020",
    fixed={**_EVERY_VERSION, **_GAS_TURBINE, "market_risk_premium": 0.059, "debt_issuance_cost": 0.001, "hectares": 3},
    clauses={
        **dict.fromkeys(("price", "capital", "annuity", "years", "tilt"), "2.10.1"),
        "provider": "2.1.1",
        "plant_escalation": "2.3.1",
        "fuel_escalation": "2.6.4",
        "land_escalation": "2.7.5",
        "margin": "2.8.1",
        "transmission": "2.4.1",
        "fixed_om": "2.5",
        "periods": "2.5.5",
        "fixed_om_escalation": "2.5.6",
        "fuel": "2.6.3",
        "land": "2.7",
        "wacc": "2.9.7",
        "wacc_parameters": "2.9.8",
    },
    elsewhere=_escalation(CONVENTION, "margin", "transmission"),
    must_escalate=("fuel", "land", "fixed_om"),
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
        "contingency": 0.15,
    },
    clauses={
        **dict.fromkeys(("price", "capital", "annuity", "years", "tilt"), "1.14.1"),
        "provider": "1.5.1",
        "plant_escalation": "1.7.3",
        "fuel_escalation": "1.9.5",
        "margin": "1.12.1",
        "contingency": "1.12.1(f)",
        "fuel": "1.9.3",
        "fixed_om": "1.10",
        "periods": "1.10.5",
        "fixed_om_escalation": "1.10.7",
        "land": "1.11",
        "wacc": "1.13.7",
        "inflation": "1.13.7(k)",
        "wacc_parameters": "1.13.8",
    },
    elsewhere={
        "long_run_inflation": (
            "The middle of the RBA's target of 2% to 3%, as procedure v5-draft, clause 1.13.7(k) directs"
        ),
        **_escalation(CONVENTION, "margin", "transmission", "land"),
    },
    must_escalate=("plant", "fuel", "fixed_om"),
    # The draft says only "June". The 30th is our convention, as the ABS's June quarter ends then.
    capital_day=CycleDay(1, 6, 30),
    fixed_om_day=CycleDay(1, 6, 30),
    has_real_wacc=True,
    has_locations=True,
    has_summer_derating=True,
)

PROCEDURES = {procedure.name: procedure for procedure in (_V8, _V8_DRAFT, _V7, _V5_DRAFT)}
