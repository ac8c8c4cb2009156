import pytest
from pytest import approx

from tests.support import sets, value

IN_USD = ("capital.plant.battery_modules=US$115.44m", "exchange_rates.usd=0.65")  # 177.6m at that rate


def test_a_foreign_cost_is_divided_by_what_a_dollar_buys(run):
    assert value("2025", "brcp.unrounded", *IN_USD) == approx(353_924.70, abs=0.005)
    result = run("explain", "2025", "capital.plant.battery_modules", *sets(*IN_USD))
    for words in ("USD 115,440,000", "115,440,000 / 0.65", "Exchange rate, USD per AUD: 0.65"):
        assert words in result.prose
    assert result.err == ""


def test_every_kind_of_estimate_may_be_foreign():
    settings = ("exchange_rates.eur=0.5", "capital.land.land_valuations.regions.pinjar=EUR 550,000/ha")
    assert value("examples/battery", "capital.land", *settings) == approx(value("examples/battery", "capital.land"))


def test_the_rate_can_be_varied_and_a_solution_keeps_its_currency(data):
    points = data("sensitivity", "2025", *sets(*IN_USD), "--vary", "exchange_rates.usd=0.5,0.65")["points"]
    assert points[0]["price"] == approx(value("2025", "brcp.unrounded", "capital.plant.battery_modules=230.88m"))
    solved = data("solve", "2025", *sets(*IN_USD), "--for", "capital.plant.battery_modules", "--target", 400_000)
    assert solved["unit"] == "USD"
    assert value("2025", "brcp.unrounded", solved["setting"], IN_USD[1]) == approx(400_000)


@pytest.mark.parametrize(
    ("rate", "status", "words"),
    [
        ("usd=1.54", 0, "1.54 looks upside down. It is the USD that one Australian dollar buys. Did you mean 0.6494?"),
        ("usd=65", 0, "65 is far from"),
        ("eur=0.6", 1, "is in USD, with no exchange rate. Give exchange_rates.usd"),
        ("aud=1.54", 1, "is not the ISO code of a foreign currency"),
    ],
)
def test_a_doubtful_rate_is_named(run, rate, status, words):
    result = run("determine", "2025", *sets(IN_USD[0], f"exchange_rates.{rate}"))
    assert (result.status, words in result.err) == (status, True)
