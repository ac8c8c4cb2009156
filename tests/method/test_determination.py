import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from brcp.analysis.years import determination
from tests.support import SHIPPED_YEARS, SIMPLE, edited, price_by_hand, value


def test_2025_matches_the_draft_determination(data):
    result = data("determine", "inputs/2025.yaml")
    assert result["brcp"] == {"peak": 354_000, "flexible": 354_000, "unrounded": approx(353_924.70, abs=0.005)}
    published = {"financing": 22_256_061, "total": 473_830_540, "annualised": 62_652_303, "plant_per_mw": 1_567_470}
    assert {key: result["capital"][key] for key in published} == approx(published, abs=1)
    assert result["fixed_om"]["total"] == 8_132_636 + 1
    assert (result["wacc"]["applied"], result["wacc"]["nominal"]) == (0.101, approx(0.10103976, abs=5e-9))
    assert (result["format"], result["year"], result["capacity_year"], result["status"]) == (
        1,
        2025,
        "2027/28",
        "draft",
    )


def test_2025_shares_match_table_7(data):
    result = data("determine", "2025")
    shares = [round(item["share"] * 100, 1) for item in result["capital"]["items"] + result["fixed_om"]["items"]]
    assert shares == [33.2, 5.2, 5.8, 14.4, 5.6, 11.0, 7.3, 1.9, 7.1, 0.2, 1.9, 1.7, 0.3, 0.3]


def test_2024_matches_the_final_determination(data):
    result = data("determine", "2024")
    assert result["brcp"] == {"peak": 230_000, "flexible": None, "unrounded": approx(229_998.84, abs=0.005)}
    assert result["wacc"]["applied"] == approx(0.09544494, abs=5e-9)
    assert [result["capital"][key] for key in ("total", "annualised")] == approx([224_488_908, 28_751_150], abs=0.5)


@pytest.mark.parametrize(
    ("setting", "price"),
    [
        ("annuity.tilt=1.24", 429_107.46),
        ("procedure=v8-draft", 429_107.46),
        ("annuity.years=30", 294_080.01),
        ("annuity.years=40", 285_156.85),
    ],
)
def test_worked_values_on_the_2025_inputs(setting, price):
    assert value("2025", "brcp.unrounded", setting) == approx(price, abs=0.005)


def test_the_unrounded_wacc_misses_the_published_capital():
    assert value("2025", "capital.total", "rounding=remove") - 473_830_540 == approx(8_557, abs=1)


@pytest.mark.parametrize("wacc", ["0%", "0.00000000001%"])
def test_a_wacc_of_zero_spreads_capital_evenly(write, wacc):
    assert value(write(edited(SIMPLE, "10%", wacc))) == approx((400e6 / 15 + 8e6) / 200)


def test_the_price_rounds_as_excel_does(write):
    path = write(
        edited(SIMPLE, "10%", "0%", "300,000,000", "0", "30,000,000", "3,000", "10,000,000", "0", "8,000,000", "0")
    )
    assert value(path, "brcp.peak", "annuity.years=1", "annuity.tilt=1.15", "provider.capacity_credits=1") == 3_500


def test_net_cost_of_new_entry_takes_earnings_off_capital_and_no_more():
    assert value("2025", "brcp.unrounded", "market_earnings=50,000/MW") == approx(303_924.70, abs=0.005)
    assert value("2025", "brcp.unrounded", "market_earnings=$1bn") == approx(8_132_637 / 200)


def test_a_plant_with_no_costs_has_no_price(write, data):
    path = write(edited(SIMPLE, "300,000,000", "0", "30,000,000", "0", "10,000,000", "0", "8,000,000", "0"))
    assert data("determine", path)["brcp"]["peak"] == 0


costs = st.integers(0, 10**9)
hundredths = st.integers(0, 100)


@given(
    st.tuples(costs, costs, costs, costs, costs), st.tuples(*[hundredths] * 8), st.integers(1, 60), st.integers(50, 400)
)
def test_every_input_enters_as_the_formula_says(amounts, rates, years, credits):
    modules, indirect, transmission, land, security = amounts
    risk_free, premium, market, issuance, tax, gamma, debt, contingency = rates
    settings = {
        "capital.plant.battery_modules": modules,
        "capital.margin.other_indirect": indirect,
        "capital.margin.contingency": f"{contingency}%",
        "capital.transmission": transmission,
        "capital.land": land,
        "fixed_om.site_security": security,
        "wacc.risk_free_rate": f"{risk_free / 10}%",
        "wacc.debt_risk_premium": f"{premium / 10}%",
        "wacc.market_risk_premium": f"{market / 10}%",
        "wacc.debt_issuance_cost": f"{issuance / 100}%",
        "wacc.corporate_tax_rate": f"{tax / 2}%",
        "wacc.gamma": gamma / 100,
        "wacc.debt_share": f"{debt}%",
        "wacc.equity_beta": 0.9,
        "annuity.years": years,
        "provider.capacity_credits": credits,
        "rounding": "remove",
    }
    result = determination("2025", [f"{path}={setting}" for path, setting in settings.items()])

    equity = (risk_free + 0.9 * market) / 1000 / (1 - tax / 200 * (1 - gamma / 100))
    wacc = equity * (1 - debt / 100) + ((risk_free + premium) / 1000 + issuance / 10_000) * debt / 100
    outlay = (modules + 135_894_028 + indirect + transmission + land) * (1 + contingency / 100)
    assert result.unrounded.value == approx(price_by_hand(outlay, wacc, security + 7_951_864, credits, years), rel=1e-9)
    present_value = sum(result.figure("capital.annualised").value / (1 + wacc) ** year for year in range(1, years + 1))
    assert present_value == approx(result.figure("capital.total").value, rel=1e-9)


@given(st.sampled_from(["2024", "2025", "examples/gas-turbine", "examples/locations-2011"]), st.data())
def test_a_higher_cost_never_lowers_the_price(year, data):
    base = determination(year)
    paths = [
        path
        for path, figure in base.inputs.items()
        if figure.unit.is_money and "rounding" not in path and "generic" not in path
    ]
    figure = base.inputs[data.draw(st.sampled_from(paths))]
    per = figure.unit.value[1:].removesuffix("/year")
    higher = determination(year, [f"{figure.path}={figure.value + data.draw(st.integers(0, 10**7))}{per}"])
    assert higher.unrounded.value >= base.unrounded.value
    assert higher.price.value >= base.price.value


@given(st.sampled_from([year for year in SHIPPED_YEARS if "battery" not in year]), st.integers(1, 15), hundredths)
def test_the_parts_add_up_to_the_totals(data, year, years, wacc):
    result = data("determine", year, "--set", f"annuity.years={years}", "--set", f"wacc.nominal={wacc / 5}%")
    capital, fixed_om = result["capital"], result["fixed_om"]
    groups = ("plant", "margin", "transmission", "fuel", "land")
    for group in groups:
        assert sum(item["amount"] for item in capital["items"] if item["group"] == group) == approx(capital[group])
    assert sum(capital[key] for key in (*groups, "financing")) == approx(capital["total"])
    assert sum(item["amount"] for item in fixed_om["items"]) == approx(fixed_om["total"])
    assert (capital["annualised"] + fixed_om["total"]) / result["capacity_credits"] == approx(
        result["brcp"]["unrounded"]
    )
