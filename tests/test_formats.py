"""Files of every released format open, and give the same results."""

import pytest
from pytest import approx

from tests.support import EVERY_KEY, price_by_hand

SAMPLES = EVERY_KEY.parent


def test_every_sample_is_valid(data):
    files = data("validate", SAMPLES, "--strict")["files"]
    assert {each["kind"] for each in files} == {"year", "curve", "outlook", "facility"}


@pytest.mark.parametrize(
    ("name", "price"), [("2025", 353_924.70), ("scenario", 294_080.01), ("locations-2011", 189_923.37)]
)
def test_samples_keep_their_prices(data, name, price):
    assert data("determine", SAMPLES / f"{name}.yaml")["brcp"]["unrounded"] == approx(price, abs=0.005)


def test_every_key_has_its_effect(data):
    risk_free = (1.02**2 + 1.021**2) / 2 - 1
    wacc = round((risk_free + 0.06) / (1 - 0.3 * 0.6) * 0.5 + 0.062 * 0.5, 4)
    works = 100e6 * 1.04 * 1.03 ** (1 / 365 + 1) * 1.02 ** (1 + 274 / 365)
    outlay = (160e6 * 1.01 + works + 10e6 + 19e6) * 1.2 + (7e6 + 20e6) / 2
    peak = price_by_hand(outlay, wacc, 8e6, 190, years=20, tilt=1.1, lead=1, earnings=3.8e6)
    flexible = price_by_hand(190e6 * 1.1 + 21e6, wacc, 2.85e6, 95, years=20, tilt=1.1, earnings=1e6)

    result = data("determine", EVERY_KEY)
    assert result["brcp"] == {
        "peak": round(peak / 500) * 500,
        "flexible": round(flexible / 500) * 500,
        "unrounded": approx(peak),
    }
    assert result["flexible"]["unrounded"] == approx(flexible)
    assert result["cost_of_new_entry"] == "net"
