"""The band for plant from before 2019. The plant is made-up."""

import pytest
from pytest import approx

import brcp
from tests.pricing.helpers import OLD, by_name, prices
from tests.support import ROOT, sets

OUR_GAS = """\
extends: examples/forecast-with-entry
discount_rate: 8%
facility: {name: Our gas plant, new: no, power_mw: 300, capacity_credits: 300}
"""


def test_the_band_on_record_gives_the_worked_payments(write):
    result = brcp.facility(write(OUR_GAS + "valued_from: 2026/27\ntransitional: yes\n"))
    paid = [year.revenue for year in result.arrangements[1].years[:6]]
    assert paid == approx([48_117_702, 53_290_836, 54_623_107, 55_988_685, 57_388_402, 147_990_000], abs=0.5)
    assert (result.best, result.first_year, result.findings) == ("transitional", "2026/27", ())


def test_the_floor_keeps_its_share_of_the_ceiling(write):
    path = write(OUR_GAS + "transitional: yes\nyears: {2029/30: {brcp: 120000, forecast_cpi: 4%}}\n")
    price = brcp.facility(path).arrangements[1].years[1].price
    assert price == approx(177_636.12 * 1.025 * 1.04 * 114 / 140)


@pytest.mark.parametrize(
    ("settings", "is_noted"),
    [
        ((), True),
        (("first_year=2020/21",), True),
        (("first_year=2021/22",), False),
        (("transitional=no",), False),
        (("transitional=yes",), False),
        (("valued_from=2031/32",), False),
    ],
)
def test_a_plant_that_may_be_old_enough_gets_a_note(run, write, settings, is_noted):
    result = run("facility", write(OUR_GAS), *sets(*settings))
    assert ("transitional: yes or no" in result.err) is is_noted
    assert "warning" not in result.err


def test_the_band_is_not_for_a_later_plant(run, refusal, write):
    path = write(OUR_GAS + "transitional: yes\n")
    assert "warning: facility.first_year: is too late" in run("facility", path, "--set", "first_year=2023/24").err
    assert "is closed to a new facility" in refusal("facility", path, "--set", "new=yes")
    assert run("facility", path, *sets("new=yes", "transitional=no")).status == 0


BAND = "transitional: {floor: 114k, ceiling: 140k, last_year: 2040/41, lookback_from: YEAR, earlier_cpi_error: ERROR}\n"


def test_the_lookback_corrects_last_years_forecast(facility):
    years = ["brcp: 300k, forecast_cpi: 2.75%, actual_cpi: 6.1%", "brcp: 300k, forecast_cpi: 2.5%"]
    offers, _ = facility(OLD, years, BAND.replace("YEAR", "2031/32").replace("ERROR", "0%"))
    assert list(offers) == ["floating", "transitional", "transitional_lookback"]
    assert prices(offers["transitional"]) == approx([140_000, 143_500])
    assert prices(offers["transitional_lookback"]) == approx([140_000, 148_190])


def test_the_lookbacks_first_year_catches_up_and_the_floor_never_falls(facility):
    years = [f"brcp: 50k, forecast_cpi: 2%, actual_cpi: {actual}%" for actual in (3, 4, -5, 2)]
    offers, _ = facility(OLD, years, BAND.replace("YEAR", "2032/33").replace("ERROR", "4%"))
    caught_up = 114_000 * 1.02 * (1.02 + 0.04 + 0.01 + 0.02)
    assert prices(offers["transitional_lookback"]) == approx([114_000, 116_280, caught_up, caught_up])


RELEASED_GAS = ROOT / "tests/formats/1/facility-gas.yaml"


def test_the_band_ends_after_2030_31(data):
    result = data("facility", RELEASED_GAS)
    assert by_name(result)["transitional"]["present_value"] == approx(272_789_218, abs=0.5)
    longer = data("facility", RELEASED_GAS, "--set", "transitional.last_year=2037/38")
    assert by_name(longer)["transitional"]["present_value"] == approx(177_080_773, abs=0.5)


def test_what_if_commands_study_the_band(data):
    result = data("sensitivity", "examples/facility-gas")
    ceiling = next(ranked_input for ranked_input in result["inputs"] if ranked_input["path"] == "transitional.ceiling")
    assert result["figure"] == "transitional.present_value"
    assert ceiling["swing"] == approx(0.2 * 150 * (190_000 / 1.08 + 194_750 / 1.08**2))


def test_history_and_facility_agree_on_the_lookback(run, data, write):
    outlook = "transitional:" + (ROOT / "inputs/examples/facility-gas.yaml").read_text().partition("\ntransitional:")[2]
    years, offers = data("history", write(outlook))["years"], by_name(data("facility", "examples/facility-gas"))
    with_lookback = 190_000 * (1.025 + 0.04 + 0.034 - 0.025)
    assert (years[1]["transitional_price"], years[1]["transitional_price_with_lookback"]) == approx(
        (194_750, with_lookback)
    )
    paid = [offers[name]["years"][1]["price"] for name in ("transitional", "transitional_lookback")]
    assert (paid, years[2]["transitional_price"]) == (approx([194_750, with_lookback]), None)
    assert "With lookback" in run("history", write(outlook)).prose


def test_a_transitional_price_on_record_is_used(data, write):
    file = write(
        "facility: {name: A, new: no, power_mw: 100, capacity_credits: 100}\ndiscount_rate: 8%\n"
        "transitional: {floor: 130k, ceiling: 160k}\nyears:\n  2026/27: {}\n  2027/28: {forecast_cpi: 3%}\n"
    )
    assert [year["price"] for year in by_name(data("facility", file))["transitional"]["years"]] == [
        160_392.34,
        177_636.12,
    ]
