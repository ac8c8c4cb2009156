import pytest
from pytest import approx

from tests.support import ROOT, edited, price_by_hand, sets

YEAR_2026 = (ROOT / "inputs/2026.yaml").read_text()


@pytest.mark.parametrize("name", [(), ("latest",), ("2028/29",), ("2028-29",), ("2026",)])
def test_the_current_determination(data, name):
    result = data("determine", *name)
    assert result["brcp"] == {"peak": 488_400, "flexible": 488_400, "unrounded": approx(488_425.57, abs=0.005)}
    assert result["record"] == {"brcp": 488_500, "price": 459_191.55, "rct": 6323, "credits": 6715.022}
    assert result["rounding_range"] == approx({"low": 488_245.77, "high": 488_605.40}, abs=0.005)
    assert (result["status"], result["departures"]) == ("reconstruction", [])


def test_it_leads_with_the_published_price_and_the_change_on_record(run):
    result = run("determine")
    assert result.out.splitlines()[1].startswith("Peak and Flexible BRCP: $488,500")
    for words in ("(35.4%) above the $360,700", "They give $488,400", "$488,246 to $488,605", "2025 draft"):
        assert words in result.prose
    assert result.err == ""


def test_every_value_of_the_reconstruction_is_marked(data):
    def inputs(step):
        return [step] if step["origin"] else [leaf for child in step["inputs"] for leaf in inputs(child)]

    sources = [leaf["source"] for leaf in inputs(data("explain", "2026")) if leaf["origin"]["kind"] == "file"]
    assert len(sources) > 10
    assert all("second-hand" in source.lower() for source in sources)


@pytest.mark.parametrize(
    ("status", "price", "agrees"),
    [("reconstruction", "488,600", True), ("reconstruction", "488,700", False), ("draft", "488,500", False)],
)
def test_only_a_reconstruction_agrees_within_the_range_of_its_rounding(run, write, status, price, agrees):
    path = write(edited(YEAR_2026, "status: reconstruction", f"status: {status}", "peak: 488,500", f"peak: {price}"))
    assert ("published.brcp.peak" not in run("validate", path).err) == agrees


def test_a_final_file_that_misses_the_record_is_warned_of(run, data, write):
    path = write(edited((ROOT / "inputs/2025.yaml").read_text(), "status: draft", "status: final"))
    assert "its price of 354,000 is not the 360,700 on record" in run("determine", path).err
    assert run("validate", path, "--strict").status == 1
    assert data("determine", "examples/battery")["record"] is None


def test_an_older_year_points_to_the_latest(run):
    assert (
        "The latest BRCP is $488,500 for 2028/29 (second-hand): brcp determine latest"
        in run("wacc", "2024").out.splitlines()
    )
    assert "The latest" not in run("wacc").out


@pytest.mark.parametrize(
    ("year", "price"), [(("--year", 2024), 216_091.78), (("2026/27",), 216_091.78), ((), 459_191.55)]
)
def test_a_year_is_priced_on_its_own_curve_at_the_market_on_record(data, year, price):
    assert data("curve", *year)["prices"][0]["price"] == approx(price, abs=0.005)


def test_a_simulation_uses_the_curve_in_force(data):
    result = data("simulate", "2024", "--rct", 5696, "--credits", "uniform(5952.655, 5952.655)", "--draws", 10)
    assert result["capacity_price"]["mean"] == approx(216_091.78, abs=0.005)


def test_a_year_that_is_not_on_record_needs_its_market(refusal):
    assert "Give --rct and --credits" in refusal("curve", "scenarios/gas-turbine")


def test_there_is_no_flexible_price_before_2027(run, data, write):
    market = ("curve", "--year", 2024, "--flexible-rct", 2000, "--flexible-credits", 1600)
    assert (data(*market)["flexible"], "start in 2027/28" in run(*market).err) == ([], True)
    path = write(
        "facility: {name: A, new: no, power_mw: 100, capacity_credits: 100, flexible_credits: 100}\ndiscount_rate: 9%\n"
        "years:\n  2023/24: {brcp: 151700, rct: 4396, credits: 4727, flexible_rct: 2000, flexible_credits: 2000}\n"
    )
    assert data("facility", path)["arrangements"][0]["years"][0]["top_up"] == 0
    assert "warning: years.2023-24: Flexible credits start in 2027/28" in run("facility", path).err


def test_the_gas_turbine_scenario(data):
    plant = (850 / 0.65 + 420 + 650 + 260 + 100) * 190_000
    outlay = plant + 32e6 + 14e6 + 14 * 190 * 10.5 * 35 + 4.37e6
    result = data("determine", "scenarios/gas-turbine")
    assert result["brcp"]["unrounded"] == approx(price_by_hand(outlay, 0.1085, 48 * 190_000, 170, years=25))
    assert result["capacity_year"] == "2029/30"
    assert "new items: capital.plant.turbine, capital.fuel.storage, capital.fuel.first_fill" in result["notes"][2]


def test_the_change_splits_by_item(data, run):
    result = data("compare", "2025", "2026")
    by_item = result["attribution_by_item"]
    assert (result["attribution"]["plant"], by_item["capital.plant.battery_modules"]) == approx(
        (124_351.65, 49_030.52), abs=0.005
    )
    assert sum(by_item.values()) + result["attribution"]["wacc"] == approx(result["change"]["unrounded"])
    assert "$127,800 (35.4%) above the $360,700 on record" in run("compare", "2025", "2026").prose


def test_items_that_offset_each_other_have_their_effects(data):
    result = data("compare", "2026", "2026", *sets("battery_modules+=10m", "construction-=10m"))
    effect = price_by_hand(10e6, 0.1085, 0, 200)
    assert {path: item_effect for path, item_effect in result["attribution_by_item"].items() if item_effect} == approx(
        {"capital.plant.battery_modules": effect, "capital.plant.construction": -effect}
    )


def test_the_largest_cause_works_in_the_direction_of_the_change(run):
    changes = sets("battery_modules-=30m", "land+=25m", "fixed_om+=3m")
    assert "The largest cause is the change in land, which adds" in run("compare", "2026", "2026", *changes).prose


def test_titles_head_the_columns_of_one_year(run):
    assert (
        "BRCP compared: 2025 inputs with a 30-year annuity and 2025 inputs with the draft"
        in run("compare", "scenarios/thirty-years", "scenarios/draft-tilt").prose
    )


def test_a_flexible_price_that_moves_by_itself_is_covered(run, data):
    every_key = ROOT / "tests/formats/1/every-key.yaml"
    command = ("compare", every_key, every_key, "--set", "flexible.fixed_om=40,000/MW")
    result = data(*command)
    assert (result["change"]["peak"], result["change"]["flexible"]) == (0, 10_000)
    assert result["flexible"]["attribution"]["fixed_om"] == approx(10_000)
    assert "The Flexible BRCP is" in run(*command).prose
