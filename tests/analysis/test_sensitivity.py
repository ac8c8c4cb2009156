import pytest
from pytest import approx


def test_a_sweep_follows_the_cheapest_location(data):
    points = data("sensitivity", "examples/locations-2011", "--vary", "locations.a.land=3m,5m,9m")["points"]
    assert [point["price"] for point in points] == approx([189_923.37, 190_006.71, 190_006.71], abs=0.005)


def test_the_2011_question(data):
    points = data("sensitivity", "2025", "--vary", "annuity.years=15,30,40")["points"]
    assert [point["price"] for point in points] == approx([353_924.70, 294_080.01, 285_156.85], abs=0.005)


def test_the_tornado_ranks_every_input(data):
    inputs = data("sensitivity", "2025")["inputs"]
    assert inputs[0]["path"] == "provider.capacity_credits"
    assert inputs[0]["price_down"] == approx(353_924.70 / 0.9, abs=0.01)
    swings = [round(ranked_input["swing"], 6) for ranked_input in inputs]
    assert swings == sorted(swings, reverse=True)
    assert {"wacc.equity_beta", "capital.margin.contingency.rate", "provider.power_mw"} <= {
        ranked_input["path"] for ranked_input in inputs
    }


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("solve", "--for", "fixed_om.site_security", "--target", 100), "give prices from $353,020.84 up"),
        (("solve", "--for", "provider.power_mw", "--target", 100), "no effect"),
        (("solve", "--for", "rounding.wacc", "--target", 353_950), "is a rounding step"),
        (("solve", "--for", "capital.total", "--target", 100), "is not a number that this determination uses"),
        (("sensitivity", "--vary", "capital.land=9,000,000,10,000,000"), "Put a semicolon"),
        (("sensitivity", "--vary", "capital.plant.turbines=1m,2m"), "is not a number that this determination uses"),
        (("sensitivity", "--vary", "provider.capacity_credits=200; 0"), "above 0"),
        (("sensitivity", "--vary", "capital.land=1m; 1e300"), "overflow"),
        (
            ("sensitivity", "--vary", "capital.land=0:1m:1k", "--vary", "capital.transmission=0:1m:1k"),
            "limit of 1,000,000",
        ),
        (("simulate", "--vary", "capital.land=uniform(9,000,000,10,000,000)"), "Put a semicolon"),
        (("simulate", "--vary", "capital.land=uniform(2m, 1m)"), "out of order"),
        (("simulate", "--vary", "capital.land=beta(1, 2)"), "not known"),
        (("simulate", "--vary", "wacc.gamma=normal(0.5, 1e9)"), "is out of range"),
        (("simulate", "--rct", 5000, "--credits", "uniform(-1, 5)"), "is negative"),
        (("simulate", "--vary", "capital.land=uniform(1m, 2m)", "--draws", 50_000_001), "at most 50,000,000"),
        (("simulate",), "nothing is uncertain"),
    ],
)
def test_questions_that_cannot_be_answered(refusal, arguments, words):
    assert words in refusal(arguments[0], "2025", *arguments[1:])
