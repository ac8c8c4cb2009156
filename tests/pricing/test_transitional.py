"""The band for plant from before 2019. The plant is made-up."""

import pytest
from pytest import approx

import brcp
from tests.support import sets

OLD_GAS = """\
extends: examples/forecast-with-entry
discount_rate: 8%
facility: {name: Our gas plant, new: no, power_mw: 300, capacity_credits: 300}
"""


def test_the_band_on_record_gives_the_worked_payments(write):
    result = brcp.facility(write(OLD_GAS + "valued_from: 2026/27\ntransitional: yes\n"))
    paid = [year.revenue for year in result.arrangements[1].years[:6]]
    assert paid == approx([48_117_702, 53_290_836, 54_623_107, 55_988_685, 57_388_402, 147_990_000], abs=0.5)
    assert (result.best, result.first_year, result.findings) == ("transitional", "2026/27", ())


def test_the_floor_keeps_its_share_of_the_ceiling(write):
    path = write(OLD_GAS + "transitional: yes\nyears: {2029/30: {brcp: 120000, forecast_cpi: 4%}}\n")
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
    result = run("facility", write(OLD_GAS), *sets(*settings))
    assert ("transitional: yes or no" in result.err) is is_noted
    assert "warning" not in result.err


def test_the_band_is_not_for_a_later_plant(run, refusal, write):
    path = write(OLD_GAS + "transitional: yes\n")
    assert "warning: facility.first_year: is too late" in run("facility", path, "--set", "first_year=2023/24").err
    assert "is closed to a new facility" in refusal("facility", path, "--set", "new=yes")
    assert run("facility", path, *sets("new=yes", "transitional=no")).status == 0
