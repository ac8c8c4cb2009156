import random
import shutil

import pytest
from pytest import approx

from brcp import InputError
from brcp.analysis.any_file import open_model
from brcp.graph.operators import Operator
from brcp.graph.units import Unit, spell
from tests.support import (
    EVERY_KEY,
    OWN_VIEW_FILE,
    REAL_PLANT_FILE,
    ROOT,
    SHIPPED_FACILITIES,
    SHIPPED_OUTLOOKS,
    SHIPPED_YEARS,
    SIMPLE,
    edited,
    sets,
    value,
)


def fill(page, path, text):
    page.eval_on_selector_all("details.folded", "groups => groups.forEach(group => group.open = true)")
    page.locator(f'[name="{path}"]').fill(text)


def fill_with_number(page, path, unit, number):
    """Types a number in the unit that stands beside its field."""
    if "/kW" in page.text_content(f'[name="{path}"] + .unit'):
        number = float(f"{number / 1000:.6g}")
    fill(page, path, spell(number, Unit.RATE if unit is Unit.RATE else Unit.NUMBER))


def figures(page):
    script = "spans => spans.map(span => [span.dataset.figure, span.dataset.value])"
    return {name: float(text) if text else None for name, text in page.eval_on_selector_all("[data-figure]", script)}


def saved(page, tmp_path):
    with page.expect_download() as download:
        page.get_by_role("button", name="Save").click()
    download.value.save_as(tmp_path / "saved.yaml")
    return open_model(tmp_path / "saved.yaml")


def assert_shows(page, model):
    shown = {name: number for name, number in figures(page).items() if name in model.figures}
    assert model.rounded_headline.name in shown
    assert shown == approx({name: model.figures[name].value for name in shown}, rel=1e-9, abs=1e-9)


@pytest.mark.parametrize(
    "name", [*SHIPPED_YEARS, *SHIPPED_OUTLOOKS, *SHIPPED_FACILITIES, REAL_PLANT_FILE, OWN_VIEW_FILE]
)
def test_seeded_changes_give_what_set_gives(opened, tmp_path, name):
    page, model, generator = opened("calculator", name), open_model(name), random.Random(1)
    assert_shows(page, model)
    for file in (REAL_PLANT_FILE, OWN_VIEW_FILE):
        shutil.copy(file, tmp_path)  # a saved scenario extends the file beside it
    paths = page.eval_on_selector_all("input[name]", "boxes => boxes.map(box => box.name)")
    assert {path for path, settable_input in model.settable.items() if settable_input in model.reached} <= set(paths)
    paths = [path for path in paths if path in model.inputs and model.inputs[path].value]
    for count in (3, len(paths)):
        settings = []
        for path in generator.sample(paths, count):
            figure = model.inputs[path]
            number = float(f"{figure.value * generator.uniform(0.9, 0.999):.6g}")
            fill_with_number(page, path, figure.unit, number)
            settings.append(f"{path}={spell(number, figure.unit, figure.currency)}")
        assert_shows(page, open_model(name, settings))
        assert_shows(page, saved(page, tmp_path))
        page.get_by_role("button", name="Reset").click()
        assert_shows(page, model)


def test_capital_as_one_amount(opened):
    page = opened("calculator", "2026", *sets("capital=500m"))
    fill(page, "capital", "450m")
    assert_shows(page, open_model("2026", ["capital=450m"]))


def test_a_file_with_every_key(opened):
    assert_shows(opened("calculator", EVERY_KEY), open_model(EVERY_KEY))


def test_the_rate_of_return_is_live_and_says_where_there_is_none(opened):
    page = opened("calculator", "examples/battery-investment", *sets("later_costs.2048/49=600m"))
    rate = page.locator('#headlines [data-figure="internal_rate_of_return"]')
    assert rate.inner_text() == "no single rate"
    fill(page, "facility.later_costs.2048/49", "0")
    assert rate.inner_text() == "13.16%"
    fill(page, "facility.later_costs.2048/49", "700m")
    assert rate.inner_text() == "no single rate"


def test_a_facilitys_own_inputs_come_first_in_the_units_that_were_typed(opened, tmp_path):
    page = opened("calculator", "examples/battery-investment")
    shown = [box.get_attribute("name") for box in page.locator("input[name]:visible").all()]
    assert {name.partition(".")[0] for name in shown} == {"facility", "discount_rate"}
    assert page.locator("details.folded > summary").all_inner_texts() == [
        "The benchmark's inputs",
        "The outlook's inputs",
    ]
    storage = '[name="facility.capital.storage"]'
    assert (page.input_value(storage), page.inner_text(f"{storage} + .unit")) == ("205", "$/kWh")
    fill(page, "facility.capital.storage", "180")
    value = 86_459_985 + 25_000 * 1200 * 1.1085**0.5
    assert figures(page)["net_present_value"] == approx(value, abs=1)
    assert saved(page, tmp_path).headline.value == approx(value, abs=1)


def test_every_operator_is_there(opened):
    names = opened("calculator", "2025").evaluate("Object.keys(operatorsOf({}))")
    assert {*names, "INPUT", "CONSTANT"} == {operator.name for operator in Operator}


def test_a_wacc_of_zero_and_ties_in_rounding(opened, tmp_path):
    (tmp_path / "year.yaml").write_text(SIMPLE + "rounding: {price: 1000, wacc: 0.01%}\n")
    page = opened("calculator", tmp_path / "year.yaml")
    fill(page, "wacc.nominal", "10.105")
    assert figures(page)["wacc.applied"] == 0.1011
    for path, text in {"wacc.nominal": "0", "annuity.years": "20", "fixed_om": "8.1m"}.items():
        fill(page, path, text)
    # 400m over 20 years, and 8.1m a year, over 200 MW.
    assert (figures(page)["brcp.unrounded"], figures(page)["brcp.peak"]) == (approx(140_500), 141_000)
    assert_shows(page, saved(page, tmp_path))


def test_the_cheapest_location_follows(opened):
    name = "examples/locations-2011"
    page, model = opened("calculator", name), open_model(name)
    path = next(
        input_path
        for input_path in model.settable
        if input_path.endswith("uplift") and model.peak.location in model.inputs[input_path].label
    )
    fill(page, path, "2")
    changed = open_model(name, [f"{path}=2"])
    assert_shows(page, changed)
    assert model.peak.location != changed.peak.location == page.inner_text('[data-figure="location.cheapest"]')


def test_the_price_paid_follows_the_target_and_credits(opened):
    page = opened("calculator", "2025")
    fill(page, "rct", "5716")
    fill(page, "credits", "5,000 MW")
    assert figures(page)["capacity_price"] == approx(487_214.49, abs=0.005)
    fill(page, "rct", "0")
    assert (figures(page)["capacity_price"], figures(page)["brcp.peak"]) == (None, 354_000)


@pytest.mark.parametrize(
    ("name", "path", "text"),
    [
        *(
            ("2025", "capital.land", text)
            for text in ("", "abc", "-5", "1,5", "12,34,567", "5%", "888/kW", "1e400", "1e30", "0x10", "5 constructor")
        ),
        ("2025", "provider.capacity_credits", "0"),
        ("2025", "wacc.corporate_tax_rate", "100"),
        ("examples/facility-gas", "transitional.floor", "900,000"),
    ],
)
def test_a_value_that_a_file_could_not_hold_shows_no_price(opened, name, path, text):
    page = opened("calculator", name)
    fill(page, path, text)
    assert page.get_attribute(f'[name="{path}"]', "aria-invalid") == "true"
    assert set(figures(page).values()) == {None}
    assert not any(map(str.isdigit, page.inner_text("#headlines strong") + page.text_content("#chart")))
    assert page.get_by_role("button", name="Save").is_disabled()


def test_it_works_by_keyboard_and_marks_a_scenario(opened):
    page = opened("calculator", "2025")
    before = page.inner_html("#chart")
    assert page.evaluate("[...document.querySelectorAll('input')].every(box => box.labels[0].textContent)")
    while page.evaluate("document.activeElement.name") != "annuity.years":
        page.keyboard.press("Tab")
    page.keyboard.type("30")
    assert ("294,000" in page.inner_text("#headlines"), page.inner_text("#state")) == (True, "Scenario: 1 change")
    assert page.inner_html("#chart") != before
    page.get_by_role("button", name="Reset").press("Enter")
    assert (page.inner_text("#state"), page.inner_html("#chart")) == ("", before)


def test_a_saved_scenario_keeps_the_pages_own_settings(opened, tmp_path):
    settings = [
        "capital.plant.spares={amount: 2m, label: Spares}",
        "capital.land=12m",
        "contingency.of=[plant, land]",
        "site_security=remove",
    ]
    page = opened("calculator", "2025", *sets(*settings))
    fill(page, "capital.plant.spares", "3m")
    assert_shows(page, saved(page, tmp_path))
    assert figures(page)["brcp.unrounded"] == approx(
        value("2025", "brcp.unrounded", "capital.plant.spares=3m", *settings[1:])
    )


def test_foreign_money_and_a_cost_per_kilowatt(opened, tmp_path):
    (tmp_path / "year.yaml").write_text(edited(SIMPLE, "300,000,000", "USD 900/kW") + "exchange_rates: {usd: 0.65}\n")
    page = opened("calculator", tmp_path / "year.yaml")
    fill(page, "capital.plant.modules", "0.8m")
    fill(page, "provider.capacity_credits", "190")
    assert_shows(page, saved(page, tmp_path))


def test_users_text_stays_text(opened):
    text = '</script><img src=x onerror=alert(1)><!-- "{{ 1 }}" ${alert(2)}'
    page = opened(
        "calculator", "2025", *sets(f"title={text}", f"capital.land.label={text}", f"capital.land.source={text}")
    )
    assert (page.locator("img").count(), page.inner_text("h1").startswith(text)) == (0, True)
    assert page.get_by_label(text, exact=True).get_attribute("name") == "capital.land"


@pytest.mark.parametrize("command", ["calculator", "report"])
@pytest.mark.parametrize("name", ["2026", "examples/forecast", "examples/facility-storage"])
def test_nothing_runs_off_a_phone(opened, command, name):
    page = opened(command, name)
    page.set_viewport_size({"width": 360, "height": 740})
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def test_an_input_that_reaches_no_result_is_a_fact(opened):
    page = opened("calculator", "2026")
    assert page.locator('[name="provider.energy_mwh"]').count() == 0
    assert "No cost is given per kWh" in page.inner_text('[data-fact="provider.energy_mwh"]')
    assert opened("calculator", "scenarios/six-hours").locator('[name="provider.energy_mwh"]').count() == 1


def test_a_plus_sign_is_doubted(opened):
    page = opened("calculator", "2025")
    fill(page, "wacc.risk_free_rate", "+0.5")
    assert "To raise it by that much, type 4.45." in page.inner_text("#inputs")
    assert page.inner_text("#state") == "Check: Risk-free rate"


@pytest.mark.parametrize("name", ["2025", "scenarios/gas-turbine", *SHIPPED_FACILITIES[:2], "examples/facility-gas"])
def test_it_warns_where_set_does(opened, name):
    page, model, generator = opened("calculator", name), open_model(name), random.Random(3)
    figures = [
        settable_input
        for settable_input in model.settable.values()
        if settable_input in model.reached and settable_input.value
    ]
    for figure in generator.sample(figures, 14):
        for factor in (0.001, 0.2, 0.9, 5):
            number = float(f"{figure.value * factor:.6g}")
            try:
                findings = open_model(name, [f"{figure.path}={spell(number, figure.unit, figure.currency)}"]).findings
            except InputError:
                continue
            fill_with_number(page, figure.path, figure.unit, number)
            is_doubted = any(finding.severity == "warning" and finding.code != "overridden" for finding in findings)
            assert page.inner_text("#state").startswith("Check") == is_doubted, (figure.path, factor)
        page.get_by_role("button", name="Reset").click()


def test_the_published_pair_leads_until_an_input_changes(opened):
    page = opened("calculator", "2026")
    assert page.locator("#headlines strong").all_inner_texts() == ["$488,500", "$459,192"]
    assert "Computed from the inputs: $459,098" in page.locator("#headlines").inner_text()
    fill(page, "wacc.nominal", "9")
    assert page.locator("#headlines strong").all_inner_texts() == ["$441,800", "$415,293"]
    assert "published" not in page.locator("#headlines").inner_text()


def assert_not_live(page):
    assert page.locator("#not-live").is_visible()
    assert page.get_by_text("Change any input").is_hidden()
    assert not page.locator("input").first.is_editable()
    assert page.locator("#save").is_disabled()
    assert page.locator("#chart rect, #chart polyline").count() > 1


@pytest.mark.parametrize("name", ["2026", "examples/battery-investment"])
def test_without_a_script_it_says_that_it_is_not_live(opened, browser, name):
    live = opened("calculator", name)
    assert live.locator("#not-live").is_hidden()
    with browser.new_context(java_script_enabled=False) as context:
        (page := context.new_page()).goto(live.url)
        assert_not_live(page)


@pytest.mark.parametrize(
    "older_browser",
    ["delete String.prototype.replaceAll", "delete Element.prototype.replaceChildren", "Math.floor = Math.ceil"],
)
def test_a_browser_that_fails_the_check_is_not_live(opened, browser, older_browser):
    with browser.new_context() as context:
        context.add_init_script(f"if (location.protocol == 'file:') {{ {older_browser} }}")
        (page := context.new_page()).goto(opened("calculator", "2026").url)
        assert_not_live(page)


def test_it_says_if_saving_fails(opened):
    page = opened("calculator", "2026")
    fill(page, "wacc.nominal", "9")
    page.evaluate("URL.createObjectURL = undefined")
    page.get_by_role("button", name="Save").click()
    assert "could not be saved" in page.locator("#saved").inner_text()
    assert "nominal: 9%" in page.locator("#saved-text").input_value()


def test_it_draws_and_saves_in_a_browser_without_array_at(opened, browser, tmp_path):
    with browser.new_context() as context:
        context.add_init_script("if (location.protocol == 'file:') { delete Array.prototype.at }")
        (page := context.new_page()).goto(opened("calculator", "examples/forecast").url)
        fill(page, "benchmark.wacc.nominal", "9")
        assert "in 2035/36" in page.locator("#chart").text_content()
        assert saved(page, tmp_path).inputs["benchmark.wacc.nominal"].value == 0.09


def test_a_size_that_no_cost_follows_is_doubted(opened):
    page = opened("calculator", "examples/battery-investment", *sets("capital=500m"))
    fill(page, "facility.energy_mwh", "1300")
    assert page.inner_text("#state").startswith("Check")
    fill(page, "facility.capital", "520m")
    assert not page.inner_text("#state").startswith("Check")


def test_a_year_on_record_gives_what_its_saved_scenario_gives(opened, tmp_path):
    page = opened("calculator", shutil.copy(ROOT / "tests" / "modelling" / "band-on-record.yaml", tmp_path))
    fill(page, "years.2027/28.credits", "5000")
    # The price on record gives way to the ceiling, which is 3% above the first year's.
    assert figures(page)["transitional.2027/28.revenue"] == approx(110 * 160_000 * 1.03)
    assert_shows(page, saved(page, tmp_path))
