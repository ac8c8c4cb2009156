import pytest
from pytest import approx

from brcp.analysis.explanation import provenance
from brcp.analysis.years import determination
from tests.support import ROOT, SIMPLE, edited, sets, value

V7 = edited(SIMPLE, "v8", "v7", "  land", "  fuel: 5m\n  land", "  energy_mwh: 800\n", "")
V5 = edited((ROOT / "inputs/examples/locations-2011.yaml").read_text(), "status: scenario", "status: draft")
FLAT = "{amount: 5m, as_at: 2039-07-01, escalate: none}"
GENERIC = (
    "extends: 2024\ncapital:\n  transmission:\n    past_connections:\n      generic_estimates: "
    "{%s}\n      connections:\n"
    + "".join(
        f"        c{year}: {{year: {year}-{year + 1}, cost: 18m, certified_mw: 100}}\n" for year in range(2020, 2025)
    )
)


def departures(data, *arguments):
    return {
        departure["path"]: departure["procedure_value"] for departure in data("determine", *arguments)["departures"]
    }


@pytest.mark.parametrize(
    ("year", "storage", "fixed"),
    [(2025, 800, None), (2025, 1200, 800), (2026, 1200, None), (2026, 800, 1200), (2027, 2000, None)],
)
def test_the_plant_belongs_to_its_cycle(data, year, storage, fixed):
    assert departures(data, "2025", *sets(f"year={year}", f"energy_mwh={storage}")).get("provider.energy_mwh") == fixed


@pytest.mark.parametrize(
    ("old", "new", "clause"),
    [("10,000,000", FLAT, "2.7.5"), ("fuel: 5m", f"fuel: {FLAT}", "2.6.4"), ("8,000,000", FLAT, "2.5.6")],
)
def test_version_7_requires_escalation(run, write, old, new, clause):
    path = write(edited(V7, old, new))
    result = run("validate", path, "--strict")
    assert (result.status, f"requires escalation (Procedure v7, clause {clause})" in result.err) == (1, True)
    assert "but the cost must be escalated" in run("determine", path).prose


@pytest.mark.parametrize(
    "text", [edited(SIMPLE, "10,000,000", FLAT), edited(V7, "10,000,000", FLAT.replace("2039-07-01", "2042-04-30"))]
)
def test_a_flat_cost_is_no_departure_under_version_8_or_in_its_own_month(data, write, text):
    assert departures(data, write(text)) == {}


def test_the_2011_draft_fixes_contingency_but_not_the_land_area(data, write):
    land = "land: {land_valuations: {hectares: 5, regions: {north: 600000}}}"
    assert departures(data, write(edited(V5, "land: $3m", land))) == {"capital.margin.contingencies.rate": 0.15}
    assert departures(data, write(edited(V5, "rate: 5.0%", "rate: 15%"))) == {}
    assert list(departures(data, write(edited(V5, "rate: 5.0%", "amount: 5m")))) == [
        "capital.margin.contingencies.share_of_plant"
    ]
    assert value(write(edited(V5, "land: $3m", land.replace("hectares: 5, ", ""))), "locations.a.land") == 1_800_000


def test_the_generic_estimates_average_over_the_period_that_has_data(run, write):
    path = write(GENERIC % "2017-18: 10m, 2024-25: 20m")
    assert value(path, "capital.transmission.past_connections.escalate") == approx(2 ** (1 / 7) - 1)
    assert run("determine", path).err == ""
    stale = run("determine", write(GENERIC % "2005-06: 10m, 2008-09: 20m")).err
    assert "26.0% a year comes from 2005-06 to 2008-09, long before the 2024 cycle" in stale


@pytest.mark.parametrize(
    ("year", "settings", "name", "citation"),
    [
        ("2025", [], "annuity.tilt", "2025 draft determination, chapter 2"),
        ("2025", ["procedure=v8-draft"], "annuity.tilt", "v8-draft, clause 4.1.2"),
        ("2025", [], "capital.margin.contingency", "2025 draft determination, section 5.5"),
        ("2024", [], "capital.margin", "v7, clause 2.8.1"),
        ("2024", ["market_earnings=1m"], "capital.market_earnings", "v8, clause 2.1.4(d)"),
        ("examples/gas-turbine", [], "capital.land", "v7, clause 2.7.5"),
        ("examples/gas-turbine", [], "capital.fuel.first_fill", "v7, clause 2.6.4"),
        ("examples/gas-turbine", [], "fixed_om.plant_maintenance.base", "v7, clause 2.5.5"),
        (
            "examples/locations-2011",
            ["a.land.as_at=2010-06-30", "a.land.escalate=3%"],
            "locations.a.land",
            "Convention of brcp",
        ),
    ],
)
def test_a_citation_is_where_the_value_can_be_found(year, settings, name, citation):
    assert provenance(determination(year, settings).figures[name]).endswith(citation)


def test_capex_gives_each_items_share_of_total_capital(data, run):
    shares = {
        item["label"]: round(100 * item["share_of_capital"]) for item in data("capex", "2025")["capital"]["items"]
    }
    assert list(shares.values()) == [37, 6, 7, 16, 6, 12, 8, 2]  # Tables 3 and 4
    assert "177,600,000 888,000 37.5% 33.2%" in run("capex", "2025").prose
