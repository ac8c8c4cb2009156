"""Whether the benchmark got bigger or dearer."""

from tests.support import sets


def test_a_bigger_battery_is_compared_per_kwh(run, tmp_path):
    # The plant was 313,494,028 for 800 MWh, and is 488,670,000 for 1,200 MWh.
    answer = "It is bigger, and 4% dearer per kWh: the plant went from $392 to $407 per kWh."
    lacked = "2026 has no item for Contingency ($58.9m), which 2025 has."
    run("report", "2026", "--output", tmp_path / "paper.md")
    for prose in (run("compare", "2025", "2026").prose, (tmp_path / "paper.md").read_text().replace("\\", "")):
        assert answer in prose
        assert lacked in prose


def test_another_technology_is_compared_per_kw(run):
    # 488,670,000 for 200 MW, against the made-up turbine's 1,307.69 + 420 + 650 per kW.
    prose = run("compare", "2026", "scenarios/gas-turbine").prose
    assert "It is smaller, and 3% cheaper per kW: the plant went from $2,443 to $2,378 per kW." in prose
    assert "has no item" not in prose


def test_nothing_is_said_where_the_size_is_the_same(run):
    assert "the plant went" not in run("compare", "2026", "2026", *sets("battery_modules=200m")).prose
