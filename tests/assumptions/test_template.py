import re

import pytest
from pytest import approx


@pytest.fixture(autouse=True)
def empty_folder(plain_terminal_in_the_checkout, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_new_file_fails_until_each_blank_is_filled(run, data, tmp_path):
    assert run("new", "2026").status == 0
    result = run("validate", "2026")
    assert result.status == 1
    for key in (
        "wacc.risk_free_rate",
        "wacc.corporate_tax_rate",
        "capital.plant.battery_modules",
        "fixed_om.council_rates",
    ):
        assert re.search(rf"inputs/2026.yaml:\d+: {key}\S*: has no value", result.err)

    path = tmp_path / "inputs" / "2026.yaml"
    assert "Table 4" not in path.read_text()
    path.write_text(path.read_text().replace(" # FILL IN. In 2025:", ""))
    assert run("validate", "2026", "--strict").status == 0
    filled = data("determine", "2026")
    assert (filled["capacity_year"], filled["brcp"]["unrounded"]) == ("2028/29", approx(353_924.70, abs=0.005))


def test_new_never_overwrites(refusal, write):
    path = write("mine", "inputs/2026.yml")
    assert "already exists" in refusal("new", "2026")
    assert path.read_text() == "mine"


@pytest.mark.parametrize("year", [2026, 2027])
def test_an_unfinished_year_is_passed_over_for_the_newest(run, year):
    run("new", year)
    result = run("curve")
    assert "459,191.55" in result.out
    assert f"inputs/{year}.yaml: warning" in result.err


def test_a_template_keeps_the_layout_of_derived_costs(run, data, tmp_path):
    run("new", "2034", "--from", "examples/gas-turbine")
    path = tmp_path / "inputs" / "2034.yaml"
    path.write_text(path.read_text().replace(" # FILL IN. In 2034:", ""))
    assert data("determine", "2034")["brcp"] == data("determine", "examples/gas-turbine")["brcp"]


def test_next_years_file_asks_for_the_plant_its_basis_and_the_rounding(run, tmp_path):
    assert run("new", "2029/30").status == 0
    faults = run("validate", "2029-30").err
    for key in ("technology", "power_mw", "energy_mwh", "unit_costs_per", "rounding.price"):
        assert f"{key}: has no value" in faults
    assert "contingency" not in (tmp_path / "inputs" / "2027.yaml").read_text().lower()
