"""Takes a cost from its own date to the procedure's."""

import pytest
from pytest import approx

from tests.support import MARKET_DATA, needs_market_data, value

CPI = "indices:\n  cpi:\n    rates: {2024-25: 3.0%, 2025/26: 3.2%}\n    thereafter: 2.5%\n"
LOCATIONS = "examples/locations-2011"


def test_forecast_rates(year, run, data):
    path = year("land", "{amount: 10m, as_at: 1 July 2024, escalate: cpi}", CPI)
    item = data("capex", path)["capital"]["items"][-1]
    assert item["escalation"] == {
        "base": 10e6,
        "as_at": "2024-07-01",
        "to": "2027-04-01",
        "index": "CPI",
        "factor": approx(1.0828472, abs=5e-8),
    }
    assert "Land 10,000,000 1 Jul 2024 CPI 1.0828 10,828,472" in run("capex", path).prose


@pytest.mark.parametrize(
    ("key", "dated", "factor"),
    [
        ("land", "as_at: 2024-07-01, escalate: 7.5%", 1.075 ** (2 + 274 / 365)),
        ("fixed_om", "as_at: 2024-07-01, escalate: 7.5%", 1.075 ** (3 + 92 / 366)),
        ("land", "as_at: 2027-07-01, escalate: 5%", 1.05 ** (-91 / 365)),
        ("land", "as_at: 2027-04-01, escalate: 5%", 1),
        ("land", "as_at: 2020-01-01, escalate: none", 1),
    ],
)
def test_a_constant_rate_goes_to_the_procedures_date(year, key, dated, factor):
    name = "capital.land" if key == "land" else "fixed_om.total"
    assert value(year(key, f"{{amount: 1m, {dated}}}"), name) == approx(1e6 * factor, rel=1e-12)


SERIES = "Made-up\nUnit,Index Numbers\nSeries ID,A1\nMar-2024,100\nJun-2024,104\nSep-2024,105\n"


def test_a_series_is_geometric_between_quarter_ends_and_then_forecasts_take_over(year, write):
    write(SERIES, "levels.csv")
    path = year(
        "land", "{amount: 1m, as_at: 2024-04-30, escalate: cpi}", CPI + "    file: levels.csv\n    series: a1\n"
    )
    factor = 105 / (100 * 1.04 ** (30 / 91)) * 1.03 ** (274 / 365) * 1.032 * 1.025 ** (274 / 365)
    assert value(path, "capital.land") == approx(1e6 * factor, rel=1e-12)


@pytest.mark.parametrize(
    ("levels", "words"),
    [
        (SERIES.replace("Mar-2024,100\n", ""), "starts on 30 June 2024"),
        (SERIES.replace("Jun-2024,104\n", ""), "no level between"),
        (SERIES.replace("Index Numbers", "Percent"), "not index levels"),
        (SERIES.replace("A1", "A2"), "has no series A1"),
    ],
)
def test_a_series_that_cannot_serve_is_refused(year, write, refusal, levels, words):
    write(levels, "levels.csv")
    path = year(
        "land", "{amount: 1m, as_at: 2024-04-30, escalate: cpi}", CPI + "    file: levels.csv\n    series: A1\n"
    )
    assert words in refusal("determine", path)


@needs_market_data
@pytest.mark.parametrize(
    ("file", "series", "factor"),
    [("abs-wpi-states.xlsx", "A2607599L", 156.0 / 150.5), ("rba-g1.csv", "GCPIAG", 141.7 / 138.8)],
)
def test_real_series_from_june_2024_to_june_2025(file, series, factor):
    settings = [
        "year=2025",  # v5-draft dates costs at 30 June of the cycle
        f"indices.real.file={MARKET_DATA / file}",
        f"indices.real.series={series}",
        "capital.fuel={as_at: 30/06/2024, escalate: real}",
    ]
    assert value(LOCATIONS, "capital.fuel", *settings) == approx(3e6 * factor, rel=1e-12)
