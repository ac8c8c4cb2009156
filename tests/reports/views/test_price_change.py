"""Whether the benchmark got bigger or dearer."""

from tests.support import sets


def test_a_bigger_battery_is_compared_per_kwh(run, tmp_path):
    # For 800 MWh and 1,200 MWh, the capital is 473.83m and 625.64m, of which the plant is 313.49m and 488.67m.
    answer = "It is bigger. Its whole cost per kWh fell 12%, from $592 to $521, though its plant is 4% dearer."
    lacked = "2026 has no item for Contingency ($58.9m), which 2025 has."
    run("report", "2026", "--output", tmp_path / "paper.md")
    for prose in (run("compare", "2025", "2026").prose, (tmp_path / "paper.md").read_text().replace("\\", "")):
        assert answer in prose
        assert lacked in prose


def test_another_technology_is_compared_per_kw(run):
    # 625.64m for 200 MW, against the made-up turbine's 571.51m for 190 MW, with half a year at 10.85%.
    prose = run("compare", "2026", "scenarios/gas-turbine").prose
    assert (
        "It is smaller. Its whole cost per kW rose 1%, from $3,128 to $3,167, though its plant is 3% cheaper." in prose
    )
    assert "has no item" not in prose


def test_nothing_is_said_where_the_size_is_the_same(run):
    assert "whole cost" not in run("compare", "2026", "2026", *sets("battery_modules=200m")).prose
