"""The value of one input that gives a target."""

import pytest
from pytest import approx

import brcp


def test_solve(data):
    result = data("solve", "2025", "--for", "annuity.tilt", "--target", "429,107.46")
    assert (result["path"], result["value"], result["price"]) == (
        "annuity.tilt",
        approx(1.24, abs=1e-7),
        approx(429_107.46, abs=1e-3),
    )
    assert data("solve", "2024", "--for", "wacc.nominal", "--target", "229,998.84")["value"] == approx(
        0.09544494, abs=1e-8
    )


def test_a_rounded_wacc_gives_the_nearest_step_and_says_so(run, data):
    arguments = ("solve", "2025", "--for", "wacc.risk_free_rate", "--target", 353_950)
    result = data(*arguments)
    assert (result["exact"], result["price"]) == (False, approx(353_924.70, abs=0.005))
    assert "moves in steps" in run(*arguments).prose


def test_a_facilitys_key_that_is_left_out_can_be_solved_for():
    # The made-up battery is worth 86,459,985, and its capacity revenue 580,638,848.
    def solved(name):
        return brcp.solve("examples/battery-investment", for_=name, target=0).value

    assert solved("refunds") == approx(86_459_985 / 580_638_848)
    assert solved("later_costs.2039/40") == approx(86_459_985 * 1.1085**11)
    assert 0.5 < solved("usable") < 0.95


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("examples/battery-investment", "--for", "storage", "--target", "0"), "for storage at $273.43/kWh"),
        (("examples/battery-investment", "--for", "capital.power", "--target", "0"), "at $2,287.46/kW"),
        (("2026", "--for", "battery_modules", "--target", "450000"), "modules at $193.74m"),
        (("2026", "--for", "wacc", "--target", "400000"), "WACC at 7.2418%"),
        (("2026", "--for", "wacc", "--target", "400000", "--set", "wacc=1085bp"), "WACC at 724.18 bp"),
    ],
)
def test_a_solved_value_is_given_as_its_input_was_typed(run, arguments, words):
    assert words in run("solve", *arguments).prose


def test_programs_keep_every_digit_in_the_usual_unit(run, data):
    arguments = ("solve", "examples/battery-investment", "--for", "storage", "--target", "0")
    # The value of 86,459,985 buys this much more for each of 1,200 MWh, with half a year's financing at 10.85%.
    assert data(*arguments)["value"] == approx(205_000 + 86_459_985 / 1200 / 1.1085**0.5, abs=0.001)
    assert ",Solved,273433.07563" in run(*arguments, "--format", "csv").out
