"""Each of a benchmark's costs moves on its own trend. The trends are made-up."""

from pytest import approx

from tests.pricing.helpers import MARKET, unrounded
from tests.support import EVERY_KEY, price_by_hand, value


def test_each_rate_holds_until_the_next(data, outlook):
    path = outlook("benchmark: 2026\ntrends:\n  fixed_om: {2030/31: 10%, 2032/33: -20%}", *[""] * 4)
    flat = value("2026")
    assert unrounded(data, path) == approx([flat + 57_000 * (factor - 1) for factor in (1, 1.1, 1.21, 0.968)])


def test_rate_items_follow_their_bases_and_a_trend_comes_after_escalation(data, outlook, write):
    expected = price_by_hand(451_574_479 * 1.1**2, 0.101, 8_132_637, 200)
    assert unrounded(data, outlook("benchmark: 2025\ntrends: {capital: 10%}", "")) == approx([expected])
    later = outlook(f"benchmark: {EVERY_KEY}\ntrends: {{capital.plant.works: 10%}}").read_text()
    path = write(later + f"  2043/44: {{{MARKET}, flexible_rct: 1000, flexible_credits: 1000}}\n")
    (year,) = data("forecast", path)["years"]
    assert year["unrounded"] == approx(value(EVERY_KEY, "brcp.unrounded", "works+=10%"))
    assert year["flexible_price"] == value(EVERY_KEY, "brcp.flexible")


def test_a_trend_may_outlive_its_benchmark(run):
    result = run("forecast", "examples/forecast", "--set", "benchmark=scenarios/gas-turbine")
    assert (result.status, "note: trends.capital.plant.battery_modules: matches no cost of the new" in result.err) == (
        0,
        True,
    )
