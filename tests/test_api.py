import pytest
from pytest import approx

import brcp
from tests.support import ROOT


def test_determine_gives_typed_results():
    result = brcp.determine(brcp.load(2025))
    assert isinstance(result, brcp.Determination)
    assert (result.brcp.peak, result.capacity_year) == (354_000, "2027/28")
    assert result.capital.total == approx(473_830_540, abs=1)
    assert result.fixed_om.items[0].amount == 5_046_096


def test_load_takes_a_path_and_settings():
    scenario = brcp.determine(brcp.load(ROOT / "inputs" / "2025.yaml", {"annuity.years": 30}))
    assert (scenario.status, scenario.brcp.unrounded) == ("scenario", approx(294_080.01, abs=0.005))


def test_compare_takes_assumptions_or_results():
    comparison = brcp.compare(brcp.load("2024"), brcp.determine(brcp.load("2025")))
    assert comparison.attribution["plant"] == approx(131_485.26, abs=0.005)
    assert comparison.change == approx(123_925.86, abs=0.005)


def test_capacity_price():
    assert brcp.capacity_price(354_000, 5716, 5000).price == approx(487_214.49, abs=0.005)
    assert brcp.capacity_price(354_000, 5716, 5000, "peak-2019").price == approx(460_200)


@pytest.mark.parametrize(
    "call",
    [
        lambda: brcp.load("nowhere.yaml"),
        lambda: brcp.load(2025, {"wacc.risk_free_rate": 0.04}),
        lambda: brcp.capacity_price(354_000, 0, 5000),
        lambda: brcp.capacity_price(float("nan"), 5716, 5000),
        lambda: brcp.capacity_price(354_000, 5716, 5000, "nowhere"),
    ],
)
def test_bad_input_raises_one_error_type(call):
    with pytest.raises(brcp.InputError) as caught:
        call()
    assert caught.value.faults[0].message
