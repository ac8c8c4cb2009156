from pytest import approx

PEAK = [78_573.33, 85_294.19, 105_949.27, 194_783.54, 251_420.00, 216_091.78, 360_700.00, 459_191.55]
TRANSITIONAL = [114_000.00, 115_425.00, 118_599.19, 150_745.81, 155_418.93, 160_392.34]


def test_all_eight_peak_prices_are_reproduced_to_the_cent(data):
    years = data("history")["years"]
    assert [round(year["computed_price"], 2) for year in years] == PEAK == [year["published_price"] for year in years]
    assert (years[0]["capacity_year"], years[-1]["capacity_year"]) == ("2021/22", "2028/29")


def test_the_inferred_steps_are_marked_and_the_band_compounds_them(data, run):
    assert data("history")["years"][1]["inferred"] == ["forecast_cpi"]
    assert "so agreeing with them is no check" in run("history").prose
    prices = [year["transitional_price"] for year in data("history")["years"]]
    assert prices == [*(approx(price, abs=0.005) for price in TRANSITIONAL), None, None]


def test_second_hand_figures_are_marked(run):
    result = run("history")
    assert "2021/22 154,200 4,482 4,924.847*" in result.prose
    assert "2027/28 360,700* 6,238*" in result.prose


def test_a_replay_follows_the_slope_of_5_and_not_table_4s_slope_of_4(data, run):
    year = data("history", "--curve", "peak-2025")["years"][0]
    replayed = 154_200 * (1 - 5 * (4924.847 / 4482 - 1.05))
    assert (year["computed_price"], year["total_payments"]) == approx((replayed, replayed * 4924.847))
    assert year["price_in_force"] == approx(PEAK[0], abs=0.005)
    assert approx(124_097, abs=1) == 154_200 * (1 - 4 * (4924.847 / 4482 - 1.05))
    assert "consumers would pay" in run("history", "--curve", "peak-2025").prose


def test_a_users_years_run_the_same_way(data, write):
    write("points: [[50%, 2], [150%, 0]]\n", "mine.yaml")
    years = (
        "years:\n  2031-32: {brcp: 400k, rct: 1000, credits: 1100, curve: mine.yaml}\n  2030/31: "
        "{brcp: 400k, rct: 1000, credits: 1100}\n"
    )
    assert [year["computed_price"] for year in data("history", write(years))["years"]] == approx([300_000, 320_000])
