"""The cost of transmission, from past connections."""

from pytest import approx

from tests.support import value


def connections(costs, more=""):
    rows = [
        (f"c{age}: {{year: {2024 - age}-{25 - age}, cost: {cost}, certified_mw: 100}}")
        for age, cost in enumerate(costs)
        if cost
    ]
    return f"{{past_connections: {{connections: {{{', '.join(rows)}}}{more}}}}}"


def test_transmission_from_past_connections(year):
    path = year(
        "transmission", connections(["18m", "15m", "16m", "14m", "12m"], ", escalate: 7.4%"), cycle=2024, procedure="v7"
    )
    assert value(path, "capital.transmission_per_mw") == approx(222_266.58, abs=0.005)


def test_a_year_without_a_connection_takes_the_generic_estimate(year, refusal):
    costs = ["18m", "15m", None, "14m", "12m"]
    path = year(
        "transmission",
        connections(costs, ", escalate: 7.4%, generic_estimates: {2022-23: 32m}"),
        cycle=2024,
        procedure="v7",
    )
    assert value(path, "capital.transmission_per_mw") == approx(222_266.58, abs=0.005)
    path = year("transmission", connections(costs, ", escalate: 7.4%"), cycle=2024, procedure="v7")
    assert "2022-23 has no eligible connection" in refusal("determine", path)
