"""The date of a facility's value. The values are worked examples on the made-up battery."""

import pytest
from pytest import approx

import brcp
from tests.support import BATTERY_INVESTMENT as BATTERY
from tests.support import sets

EXISTING = ("new=no", "in_supply=yes", "first_year=2026/27")


def test_capital_from_before_the_date_is_sunk(data, run):
    investment = data("facility", BATTERY, *sets(*EXISTING))["investment"]
    assert investment["net_present_value"] == approx(583_804_314, abs=0.5)
    assert (investment["capital_is_sunk"], investment["internal_rate_of_return"]) == (True, None)
    shown = run("facility", BATTERY, *sets(*EXISTING)).out
    assert "its capital is sunk" in " ".join(shown.split())
    assert "fixed price" not in shown


@pytest.mark.parametrize("capital", ["remove", "0"])
def test_capital_that_is_sunk_need_not_be_given(run, data, tmp_path, capital):
    settings = sets(*EXISTING, f"facility.capital={capital}")
    investment = data("facility", BATTERY, *settings)["investment"]
    assert (investment["capital"], investment["net_present_value"]) == (0, approx(583_804_314, abs=0.5))
    assert "capital" not in run("facility", BATTERY, *settings).err
    for name in ("paper.html", "book.xlsx"):
        assert run("report", BATTERY, *settings, "--output", tmp_path / name).status == 0


def test_a_change_to_sunk_capital_says_why_it_has_no_effect(run):
    assert "so its capital is sunk" in run("facility", BATTERY, *sets(*EXISTING, "storage=190/kWh")).err


@pytest.mark.parametrize(("date", "value"), [("2035/36", 113_657_133), ("2029/30", 61_260_779)])
def test_a_later_start_is_discounted_back(date, value):
    result = brcp.facility(BATTERY, settings={"first_year": "2035/36", "valued_from": date})
    assert result.investment.net_present_value == approx(value, abs=0.5)
    assert not result.investment.capital_is_sunk


def test_a_later_date_changes_no_years_cash(data):
    whole, later = (data("facility", BATTERY, *options) for options in ((), sets("valued_from=2032/33")))
    assert later["cash_flows"] == whole["cash_flows"][3:]
    value = sum(flow["net"] / 1.1085**year for year, flow in enumerate(later["cash_flows"], 1))
    assert later["investment"]["net_present_value"] == approx(value)


@pytest.mark.parametrize(
    ("date", "words"),
    [("2020/21", "is before the record, which starts with 2021/22"), ("2036/37", "is after 2035/36, the last year")],
)
def test_a_date_with_no_prices_is_refused(refusal, date, words):
    assert words in refusal("facility", BATTERY, "--set", f"valued_from={date}")


def test_a_year_between_the_record_and_the_outlook_is_refused(refusal, write):
    path = write(
        "facility: {name: A, new: no, first_year: 2025/26, power_mw: 9, capacity_credits: 9}\ndiscount_rate: 8%\n"
        "valued_from: 2030/31\nyears: {2032/33: {brcp: 400000, rct: 6000, credits: 6000}}\n"
    )
    assert "needs a price for 2030/31" in refusal("facility", path)


def test_cases_at_different_dates_get_a_warning(run, data, write):
    cases = write("case,first_year\nNow,2029/30\nLater,2035/36\n", "delay.csv")
    assert "as with valued_from: 2029/30" in run("cases", BATTERY, cases).err
    assert run("cases", BATTERY, cases, "--figure", "break_even_price").err == ""
    assert run("cases", BATTERY, cases, "--set", "valued_from=2029/30").err == ""
    now, later = data("cases", BATTERY, cases, "--set", "valued_from=2029/30")["cases"]
    assert later["price"] - now["price"] == approx(61_260_779 - 86_459_985, abs=1)


def test_a_comparison_and_a_scenario_at_another_date_say_so(run):
    assert "different dates" in run("compare", BATTERY, BATTERY, "--set", "first_year=2035/36").err
    assert "different dates" in " ".join(run("facility", BATTERY, "--set", "first_year=2035/36").out.split())
    same = run("compare", BATTERY, BATTERY, *sets("first_year=2035/36", "valued_from=2029/30"))
    assert "different dates" not in same.err + " ".join(same.out.split())


ONE_DATE = f"extends: {BATTERY}\nvalued_from: 2029/30\n"


def test_cases_name_those_whose_capital_is_sunk(run, write):
    cases = write("case,first_year\nearly,2028/29\nplan,2029/30\nlate,2031/32\n", "starts.csv")
    result = run("cases", write(ONE_DATE), cases)
    assert 'Capital is sunk, and so not charged, only in "early". ' in result.prose
    assert 'only in "early"' in run("cases", write(ONE_DATE), cases, "--format", "csv").err
    assert "sunk" not in run("cases", write(ONE_DATE), cases, "--set", "valued_from=2028/29").prose


def test_no_facility_is_the_highest_if_only_some_have_sunk_capital(run, write):
    plan = write(ONE_DATE, "plan.yaml")
    early = write(f"{ONE_DATE}facility: {{first_year: 2028/29}}\n", "early.yaml")
    mixed = run("compare", plan, early)
    assert 'only in "early"' in mixed.prose
    assert "Is it sunk? no yes" in mixed.prose
    assert "Highest" not in mixed.prose
    alike = run("compare", early, early, "--set", "discount_rate=9%").prose
    assert "Highest net present value" in alike
    assert "Capital is sunk in all of these" in alike


def test_a_sweep_and_a_scenario_say_that_capital_is_sunk(run, write):
    early = (write(ONE_DATE), "--set", "first_year=2028/29")
    assert "Capital is sunk only after the change" in run("facility", *early).prose
    assert "Capital is sunk in all of these" in run("sensitivity", *early, "--vary", "fade=1%,2%").prose
    assert "sunk" not in run("sensitivity", BATTERY, "--vary", "fade=1%,2%").prose


def test_an_old_plant_with_no_first_year_is_told_when_its_life_starts(run):
    undated = ("facility", BATTERY, *sets("new=no", "in_supply=yes", "first_year=remove"))
    assert "its life is counted from 2028/29, and its capital is charged then." in run(*undated).prose
    assert "its life is counted from 2028/29. " in run(*undated, "--set", "facility.capital=0").prose
    assert "is counted from" not in run("facility", BATTERY, *sets(*EXISTING)).prose


def test_cases_say_when_only_the_base_has_sunk_capital(run, write):
    cases = write("case,first_year\nplan,2029/30\n", "starts.csv")
    assert 'only in "Base case"' in run("cases", write(ONE_DATE), cases, "--set", "first_year=2028/29").prose
