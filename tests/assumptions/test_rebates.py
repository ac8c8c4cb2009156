import pytest
from pytest import approx

import brcp
from tests.support import SIMPLE, value


def test_a_new_negative_item_lowers_the_price(write, run):
    path = write("extends: 2025\ncapital: {plant: {state_grant: -20m}}\n")
    assert value(path) == approx(value("2025", "brcp.unrounded", "battery_modules-=20m"))
    assert run("validate", path, "--strict").status == 0
    assert value(path, "brcp.unrounded", "state_grant=-10m") > value(path)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("{plant: {construction: -20m}}", "-20m is negative"),
        ("{plant: {construction: {amount: -20m, new: yes}}}", "-20m is negative"),
        ("{land: -1m}", "-1m is negative"),
        ("{plant: {grant: -314m}}", "A rebate cannot be larger than its group's costs"),
    ],
)
def test_a_negative_cost_is_refused(write, refusal, change, words):
    assert words in refusal("determine", write(f"extends: 2025\ncapital: {change}\n"))


def test_a_file_that_extends_nothing_must_say_that_a_negative_item_is_meant(write, refusal):
    def with_item(item):
        return write(SIMPLE.replace("modules: 300,000,000", f"modules: 320m\n    {item}"))

    assert "give it new: yes" in refusal("determine", with_item("works: -20m"))
    assert (
        value(with_item("works: {amount: -20m, new: yes}")) == value(with_item("rebate: -20m")) == value(write(SIMPLE))
    )


def test_many_cases_cannot_take_a_group_below_zero(write):
    path = write("extends: 2025\ncapital: {plant: {grant: -20m}}\n")
    with pytest.raises(brcp.InputError, match=r":62: .*A rebate cannot be larger"):
        brcp.cases(path, [{"grant": -20e6}] * 60 + [{"grant": -400e6}])


def test_a_rebate_without_its_sign_is_doubted(run, write):
    assert (
        "warning: capital.plant.grant: is added as a cost" in run("determine", "--set", "capital.plant.grant=20m").err
    )
    path = write("extends: 2025\ncapital: {plant: {grant: 20m}}\n")
    result = run("validate", path, "--strict")
    assert (result.status, "sounds like a rebate" in result.out + result.err) == (0, True)
    assert "sounds like" not in run("determine", path, "--set", "grant.new=yes").err
