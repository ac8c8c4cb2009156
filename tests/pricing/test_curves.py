import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from brcp.pricing.curves import find_curves, price_on
from brcp.reports.document import LineChart, Series
from brcp.reports.render.text_plot import plot_lines

CURVES = find_curves(["all"])
MARKET = ("curve", "--rct", 5716, "--credits", 5000)

# The 2024 review's Tables 3 to 5: a year's BRCP and target, and then its breakpoints.
PRICES = {  # 130%, 50%, 150%, 160% and 40% of the BRCP
    154_200: (200_460, 77_100, 231_300, 246_720, 61_680),
    141_900: (184_470, 70_950, 212_850, 227_040, 56_760),
    151_700: (197_210, 75_850, 227_550, 242_720, 60_680),
    165_700: (215_410, 82_850, 248_550, 265_120, 66_280),
    193_400: (251_420, 96_700, 290_100, 309_440, 77_360),
    230_000: (299_000, 115_000, 345_000, 368_000, 92_000),
}
MEGAWATTS = [  # 110%, 130%, 85%, 95%, 105% and 115% of the target
    (154_200, 4482, 4930.20, 5826.60, 3809.70, 4257.90, 4706.10, 5154.30),
    (141_900, 4421, 4863.10, 5747.30, 3757.85, 4199.95, 4642.05, 5084.15),
    (151_700, 4396, 4835.60, 5714.80, 3736.60, 4176.20, 4615.80, 5055.40),
    (165_700, 4526, 4978.60, 5883.80, 3847.10, 4299.70, 4752.30, 5204.90),
    (193_400, 5543, 6097.30, 7205.90, 4711.55, 5265.85, 5820.15, 6374.45),
    (230_000, 5716, 6287.60, 7430.80, 4858.60, 5430.20, 6001.80, 6573.40),
    (230_000, 5806, 6386.60, 7547.80, 4935.10, 5515.70, 6096.30, 6676.90),
    (230_000, 6061, 6667.10, 7879.30, 5151.85, 5757.95, 6364.05, 6970.15),
    (230_000, 6422, 7064.20, 8348.60, 5458.70, 6100.90, 6743.10, 7385.30),
    (230_000, 6821, 7503.10, 8867.30, 5797.85, 6479.95, 7162.05, 7844.15),
]


@pytest.mark.parametrize("year", MEGAWATTS, ids=lambda year: year[1])
def test_the_reviews_breakpoints(data, year):
    brcp, rct, at_110, at_130, at_85, at_95, at_105, at_115 = year
    old_cap, half, cap, flexible_cap, flexible_floor = PRICES[brcp]
    tables = {
        "peak-2019": [rct, old_cap, at_110, half, at_130, 0],
        "peak-2025": [at_85, cap, at_95, brcp, at_105, brcp, at_115, half],
        "flexible-proposed": [at_85, flexible_cap, rct, brcp, at_115, flexible_floor],
    }
    prices = data("curve", "--brcp", brcp, "--rct", rct, "--credits", rct, "--curve", "wem")["prices"]
    found = {
        priced["curve"]: [point[key] for point in priced["breakpoints"] for key in ("credits", "price")]
        for priced in prices
    }
    for name, expected in tables.items():
        assert found[name] == approx(expected, abs=0.005)


def test_the_worked_example(data, run):
    result = data(*MARKET, "--year", 2025)
    first, second = result["prices"]
    assert (result["brcp"], first["curve"], second["curve"]) == (354_000, "peak-2025", "peak-2019")
    assert [first["price"], second["price"]] == approx([487_214.49, 460_200], abs=0.005)
    assert (first["surplus"], second["total_payments"], second["monthly_price"]) == approx((-716, 2_301e6, 38_350))
    assert first["price"] - first["price_with_100_mw_more"] == approx(354_000 * 5 * 100 / 5716)
    for words in ("shortfall of 716 MW", "This is the draft", "$360,700", "$488,500", "shortage side is as proposed"):
        assert words in run("rcp-curve", *MARKET[1:], "--year", 2025).prose


def test_a_tested_part_of_a_curve_needs_no_caveat(run):
    assert "proposed" not in run("curve", "--brcp", "360,700", "--rct", 6238, "--credits", "6,375.141").out


def test_the_twelve_curves_are_listed_with_their_points(data):
    curves = {curve["name"]: curve for curve in data("curve", "--list")["curves"]}
    assert len(curves) == 12
    assert all(curve["source"] and curve["standing"] for curve in curves.values())
    # Appendix A.5 of the review gives PJM's points as formulas.
    pjm = [
        ((1.147 + margin) / 1.147, price / (1 - 0.0481)) for margin, price in ((-0.012, 1.5), (0.019, 0.75), (0.078, 0))
    ]
    assert np.array(curves["pjm"]["points"]) == approx(np.array(pjm), abs=5e-5)


@pytest.mark.parametrize("curve", CURVES, ids=lambda curve: curve.name)
@given(credits=st.floats(0, 2000), more=st.floats(0, 50))
def test_every_curve_is_continuous_never_rises_and_stays_within_its_ends(curve, credits, more):
    ratios, multipliers = np.array(curve.points).T
    here, further = (price_on(curve, 1, 1000, supply).price for supply in (credits, credits + more))
    steepest = max(-np.diff(multipliers) / np.diff(ratios))
    assert 0 <= here - further <= steepest * more / 1000 + 1e-12
    assert multipliers[-1] <= here <= multipliers[0]
    assert here == approx(np.interp(credits / 1000, ratios, multipliers), abs=1e-12)


def test_flexible_capacity_is_paid_only_the_excess(data):
    short = data(*MARKET, "--year", 2025, "--flexible-rct", 2000, "--flexible-credits", 1600)["flexible"]
    assert [priced["top_up"] for priced in short] == approx([566_400 - 487_214.49] * 2, abs=0.005)
    long = data(*MARKET, "--brcp", 360_700, "--flexible-rct", 2000, "--flexible-credits", 3000)["flexible"]
    assert [(priced["price"], priced["top_up"]) for priced in long] == [(180_350, 0), (approx(144_280), 0)]


def test_a_range_of_credits_and_a_users_curve(data):
    prices = data(
        "curve", "--brcp", 100_000, "--rct", 1000, "--credits", "1000:1300:100", "--curve", "inputs/examples/curve.yaml"
    )["prices"]
    assert [priced["price"] for priced in prices] == approx([100_000, 75_000, 30_000, 30_000])


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("--rct", 0, "--credits", 1), "--rct: 0 is out of range"),
        (("--rct", "1e-320", "--credits", 1), "too small"),
        (("--rct", -5, "--credits", 1), "--rct: -5 is negative"),
        (("--rct", 5, "--credits", -1), "--credits: -1 is negative"),
        (("--rct", 5, "--credits", 1, "--curve", "peak-2052"), 'Did you mean "peak-2025"'),
        (("--rct", 5, "--credits", 1, "--curve", "inputs/2025.yaml"), "holds a year's assumptions"),
    ],
)
def test_nonsense_is_refused(refusal, arguments, words):
    assert words in refusal("curve", *arguments)


def test_the_terminal_plot_marks_the_point():
    lines = plot_lines(LineChart("", "MW", "$", [Series("curve", [(0, 100), (100, 0)], (50, 50))]), 47, unicode=False)
    assert lines[8] == " 50 |" + " " * 19 + "*@*" + " " * 19
    assert max(map(len, lines)) <= 47


def test_the_floor_that_covers_debt(data):
    result = data("debt-floor", "2025")
    assert [result[key]["share"] for key in ("level_payments", "average_interest")] == approx([0.276, 0.097], abs=5e-4)


@pytest.mark.parametrize("options", [(), ("--credits", "5000:7000:1000")])
def test_total_payments_are_said_to_need_one_price_for_every_credit(run, options):
    assert "Total payments hold only if every credit got this price." in run("curve", *options).prose
