"""Files of every released format open, and give the same results."""

import pytest
from pytest import approx

import brcp
from tests.support import EVERY_KEY, price_by_hand, value

SAMPLES = EVERY_KEY.parent


def test_every_sample_is_valid(data):
    files = data("validate", SAMPLES, "--strict")["files"]
    assert {file["kind"] for file in files} == {"year", "curve", "outlook", "facility"}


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


SECOND = SAMPLES / "second-release"


def test_the_second_releases_samples_keep_their_results(data):
    assert data("determine", SECOND / "2026.yaml")["brcp"]["unrounded"] == approx(488_425.57, abs=0.005)
    assert data("forecast", SECOND / "forecast.yaml")["years"][-1]["unrounded"] == approx(490_894.87, abs=0.005)
    floating = data("facility", SECOND / "facility-storage.yaml")["arrangements"][0]
    assert floating["present_value"] == approx(174_771_508, abs=0.5)
    outlay = (850 / 0.65 + 420 + 650 + 260) * 190_000 + 32e6 + 19e6 + 4.37e6 + 14e6 + 14 * 190 * 10.5 * 35
    price = price_by_hand(outlay, 0.1085, 48 * 190_000, 170, years=25)
    assert data("determine", SECOND / "gas-turbine.yaml")["brcp"]["unrounded"] == approx(price)


def test_every_key_of_a_facility_has_its_effect(data):
    brcps = [
        price_by_hand(594.23e6 * 1.02, 0.1, 11.4e6 * 1.03, 200),
        price_by_hand(599.86e6 * 1.02**2, 0.1, 11.4e6 * 1.03**2, 200),
        price_by_hand(594.23e6 * 1.02**2 * 1.01, 0.1085, 11.4e6 * 1.03**3, 200),
    ]
    floating, fixed = data("facility", SECOND / "every-key.yaml")["arrangements"]
    prices = [round(brcp, -2) * multiplier for brcp, multiplier in zip(brcps, (1, 0.75, 1), strict=True)]
    assert [year["price"] for year in floating["years"]] == approx(prices)
    assert [year["price"] for year in fixed["years"]] == approx([prices[0] * 1.02**year for year in range(3)])
    assert [year["credits"] for year in floating["years"]] == approx([75 * 0.99**year for year in range(3)])


@pytest.mark.parametrize(("name", "price"), [("report-2025", 294_080.01), ("report-facility", 174_771_508)])
def test_the_second_releases_workbooks_import(run, tmp_path, name, price):
    """The first was written with --set annuity.years=30."""
    result = brcp.import_scenario(SECOND / f"{name}.xlsx", tmp_path / "new.yaml")
    assert result.price == approx(price, abs=0.5)
    assert [finding for finding in result.findings if finding.severity == "warning"] == []


def test_a_workbook_with_inputs_that_are_no_longer_used_imports(tmp_path):
    """Its band now ends after 2030/31, so its later CPI rates are not read."""
    base = SECOND.parent / "facility-gas.yaml"
    result = brcp.import_scenario(SECOND / "report-gas.xlsx", tmp_path / "new.yaml", base=base)
    assert result.price == approx(272_789_218, abs=0.5)
    assert [finding for finding in result.findings if finding.severity == "warning"] == []


THIRD = SAMPLES / "third-release"


def test_the_third_releases_samples_keep_their_results(data):
    assert data("forecast", THIRD / "forecast-with-entry.yaml")["years"][-1]["price"] == approx(501_100)
    battery = data("facility", THIRD / "battery-investment.yaml")
    assert battery["investment"]["net_present_value"] == approx(86_459_985, abs=0.5)
    rebate = data("determine", THIRD / "rebate.yaml")
    assert rebate["brcp"]["unrounded"] == approx(price_by_hand(574.23e6, 0.1085, 11.4e6, 200))
    assert data("determine", THIRD / "real-wacc.yaml")["wacc"]["applied"] == approx(0.08)
    prices = [case["price"] for case in data("cases", THIRD / "2026.yaml", THIRD / "cases.csv")["cases"]]
    cases = [(594.23e6, 0.1085), (567.56e6, 0.095), (614.23e6, 0.12)]
    assert prices == approx([price_by_hand(outlay, wacc, 11.4e6, 200) for outlay, wacc in cases])


def test_every_key_of_an_investment_has_its_effect(data):
    # The ceiling, then 110% of the target, then 5,700 MW after 300 MW of entry, and then the long run's 110%.
    prices = [200_000, 0.75 * 400_000, 400_000, 0.75 * 400_000]
    cash = [100 * price + 1e6 * 0.95**age - 2e6 * 1.03**age for age, price in enumerate(prices)]
    expected = sum(flow / 1.08**year for year, flow in enumerate(cash, 1)) - 100e6 * 1.08
    assert data("facility", THIRD / "every-key.yaml")["investment"]["net_present_value"] == approx(expected)


@pytest.mark.parametrize(
    ("name", "options", "price"),
    [
        ("report-2026.xlsx", {}, price_by_hand(594.23e6, 0.1, 11.4e6, 200)),
        ("report-battery.xlsx", {}, 86_459_985),
        ("quantities.csv", {"base": THIRD / "2026.yaml"}, price_by_hand(569.32e6, 0.1085, 11.4e6, 200)),
        (
            "sections.xlsx",
            {"base": THIRD / "2026.yaml", "column": "Base"},
            price_by_hand(581.43e6, 0.1085, 11.4e6, 200),
        ),
    ],
)
def test_the_third_releases_workbooks_and_tables_of_costs_import(tmp_path, name, options, price):
    """The first was written with --set WACC=10%."""
    result = brcp.import_scenario(THIRD / name, tmp_path / "new.yaml", **options)
    assert result.price == approx(price, abs=0.5)
    assert [finding for finding in result.findings if finding.severity == "warning"] == []


FOURTH = SAMPLES / "fourth-release"


def test_the_fourth_releases_samples_keep_their_results():
    assert value(FOURTH / "imported.yaml") == approx(price_by_hand(444e6, 0.1085, 8.6e6, 200))
    new, old = (brcp.facility(FOURTH / name) for name in ("real-plant.yaml", "old-gas.yaml"))
    assert new.investment.net_present_value == approx(-4_254_920, abs=0.5)
    assert old.investment.net_present_value == approx((48_117_702 - 12e6) / 1.08 + (53_290_836 - 13e6) / 1.08**2)


@pytest.mark.parametrize(
    ("name", "options", "price"),
    [
        ("report-2026.xlsx", {"base": None}, price_by_hand(594.23e6, 0.1, 11.4e6, 200)),
        ("report-real-plant.xlsx", {"base": None}, -4_254_920),
        ("project.csv", {"whole": True}, price_by_hand(444e6, 0.1085, 8.6e6, 200)),
        ("sites.csv", {"capital": "A2:B5"}, price_by_hand(401e6, 0.1085, 11.4e6, 200)),
        ("tabs.xlsx", {"whole": True}, price_by_hand(374.7e6, 0.1085, 9e6, 200)),
        (
            "tabs.xlsx",
            {"capital": "'Cost detail'!$A$1:$B$8", "fixed_om": "Opex!A1:B4"},
            price_by_hand(374.7e6, 0.1085, 9e6, 200),
        ),
    ],
)
def test_the_fourth_releases_workbooks_and_estimates_import(tmp_path, name, options, price):
    """The first was written with --set WACC=10%."""
    result = brcp.import_scenario(FOURTH / name, tmp_path / "new.yaml", **{"base": THIRD / "2026.yaml", **options})
    assert result.price == approx(price, abs=0.5)


def test_a_workbook_that_did_not_carry_on_its_brcp_is_not_blamed_for_that(tmp_path):
    result = brcp.import_scenario(FOURTH / "report-given-brcp.xlsx", tmp_path / "new.yaml")
    assert result.price == approx(-26_968_838, abs=0.5)
    assert [(finding.severity, finding.code) for finding in result.findings] == [("note", "base-differs")]


FIFTH = SAMPLES / "fifth-release"


def test_the_fifth_releases_samples_keep_their_results():
    assert value(FIFTH / "two-numbers.yaml") == approx(407_886.67, abs=0.005)
    escalated = 500e6 * 1.03 ** (91 / 365 + 275 / 366)
    assert value(FIFTH / "unit-cost.yaml") == approx(price_by_hand(escalated, 0.1085, 11.4e6, 200, lead=1))
    assert brcp.facility(FIFTH / "top-up.yaml").investment.net_present_value == approx(99_329_785, abs=0.5)
    assert brcp.facility(FIFTH / "sunk.yaml").investment.net_present_value == approx((40e6 - 4e6) / 1.08)


@pytest.mark.parametrize(("name", "price"), [("two-numbers", 407_886.67), ("top-up", 99_329_785)])
def test_the_fifth_releases_workbooks_import(tmp_path, name, price):
    result = brcp.import_scenario(FIFTH / f"report-{name}.xlsx", tmp_path / "new.yaml")
    assert result.price == approx(price, abs=0.5)
    assert [finding for finding in result.findings if finding.severity == "warning"] == []
