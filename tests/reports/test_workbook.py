"""Workbooks are recalculated by IronCalc, an independent spreadsheet engine."""

import re
from datetime import date
from itertools import takewhile

import ironcalc
import openpyxl
import pytest
from pytest import approx

from brcp.analysis.any_file import open_model
from brcp.analysis.years import determination
from brcp.graph.units import spell
from tests.support import (
    BATTERY_INVESTMENT,
    EVERY_KEY_NAME,
    OWN_VIEW_FILE,
    REAL_PLANT,
    REAL_PLANT_FILE,
    SHIPPED_FACILITIES,
    SHIPPED_OUTLOOKS,
    SHIPPED_YEARS,
    SIMPLE,
    edited,
    sets,
)

RESULTS = {"brcp_peak": "brcp.peak", "brcp_unrounded": "brcp.unrounded", "capital_total": "capital.total"}


class Workbook:
    def __init__(self, path):
        self.formulas = openpyxl.load_workbook(path)
        self.stored = openpyxl.load_workbook(path, data_only=True)
        # Saved again by openpyxl it holds no values, so the engine has to work out every one.
        self.formulas.save(path.with_name("bare.xlsx"))
        self.engine = ironcalc.load_from_xlsx(str(path.with_name("bare.xlsx")), "en", "UTC", "en")
        self.engine.evaluate()

    def cell(self, name):
        ((sheet, address),) = self.formulas.defined_names[name].destinations
        return self.formulas[sheet][address]

    def place(self, cell):
        return self.formulas.index(cell.parent), cell.row, cell.column

    def value(self, cell):
        return self.engine.get_cell_value(*self.place(cell))

    def change(self, name, number):
        self.engine.update_cell_with_number(*self.place(self.cell(name)), number)

    def results(self):
        self.engine.evaluate()
        return {name: self.value(self.cell(name)) for name in RESULTS}

    def formula_cells(self):
        return [cell for sheet in self.formulas for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]


@pytest.fixture
def workbook(run, tmp_path):
    def workbook(*arguments):
        result = run("report", *arguments, "--output", tmp_path / "book.xlsx")
        assert result.status == 0, result.err
        return Workbook(tmp_path / "book.xlsx")

    return workbook


def expected(year, *settings):
    calculation = determination(year, settings)
    return approx({name: calculation.figure(key).value for name, key in RESULTS.items()}, rel=1e-9)


def test_capital_as_one_amount(workbook):
    book = workbook("2026", *sets("capital=500m"))
    book.change("capital", 450e6)
    assert book.results() == expected("2026", "capital=450m")


@pytest.mark.parametrize("year", [*SHIPPED_YEARS, EVERY_KEY_NAME])
def test_it_gives_what_brcp_gives_before_and_after_every_input_changes(workbook, year):
    book = workbook(year)
    assert book.results() == expected(year)
    for cell in book.formula_cells():
        stored, computed = book.stored[cell.parent.title][cell.coordinate].value, book.value(cell)
        stored = "" if stored is None else stored
        assert stored == (computed if isinstance(computed, str) else approx(computed, rel=1e-9, abs=1e-6))

    settings = []
    for position, figure in enumerate(
        model_input for model_input in determination(year).inputs.values() if model_input.path
    ):
        number = figure.value * (0.8 + position % 7 / 40)
        book.change(figure.path.replace(".", "_").replace("-", "_"), number)
        settings.append(f"{figure.path}={spell(number, figure.unit, figure.currency)}")
    assert book.results() == expected(year, *settings)


def test_a_wacc_of_zero_and_a_change_of_location(workbook):
    book = workbook("examples/locations-2011")
    book.change("locations_a_land", 5e6)
    assert book.results()["brcp_unrounded"] == approx(190_006.71, abs=0.005)
    book = workbook("2025", *sets("wacc.nominal=10%"))
    book.change("wacc_nominal", 0)
    assert book.results()["brcp_unrounded"] == approx((451_574_479 / 15 + 8_132_637) / 200)


def test_the_layout(workbook):
    book = workbook("2025")
    sheets = book.formulas
    assert sheets.sheetnames == [
        "Summary",
        "Inputs",
        "WACC",
        "Capital",
        "Fixed O&M",
        "Prior year",
        "Published",
        "Workings",
        "Checks",
    ]
    assert all(sheet.freeze_panes and sheet.page_setup.paperSize == 9 for sheet in sheets)
    cell = book.cell("wacc_risk_free_rate")
    assert (cell.value, cell.number_format, cell.fill.fgColor.rgb) == (0.0395, "#,##0.00%", "FFFFF9DB")
    assert cell.offset(0, 3).value.startswith("Draft determination, Table 12 (2025.yaml:")
    for name in ("WACC", "Capital", "Fixed O&M", "Workings"):
        assert [cell for row in sheets[name].iter_rows() for cell in row if isinstance(cell.value, int | float)] == []


def test_the_check_against_published_figures_is_live(workbook):
    book = workbook("2025")
    verdict = book.formulas["Published"]["E5"]
    assert book.value(verdict) == "yes"
    book.change("capital_land", 50e6)
    book.results()
    assert book.value(verdict) == "NO"


def test_any_legal_name_works_and_text_is_never_a_formula(workbook, write):
    names = ["a-b", "a_b", "a b&c", "\u96fb\u6c60", "caf\u00e9", "\u00bd", "r1c1", "x" * 300]
    items = "".join(f"    {name}: {{amount: 10m, label: '=1+1', source: '=2+2'}}\n" for name in names)
    path = write(edited(SIMPLE, "    modules: 300,000,000\n", items) + "title: '=3+3'\n")
    book = workbook(path)
    assert book.results() == expected(path)
    assert len([name for name in book.formulas.defined_names if name.startswith("capital_plant_")]) == len(names)
    assert not {"=1+1", "=2+2", "=3+3"} & {cell.value for cell in book.formula_cells()}
    assert book.cell("capital_plant_a_b").offset(0, 4).value == "capital.plant.a_b"
    assert book.cell("capital_plant_caf\u00e9").offset(0, -1).value == "=1+1"


def test_2000_items_stay_within_excels_limits(workbook, write):
    items = "".join(f"    item_{n}: {'500/MW' if n % 2 else '100k'}\n" for n in range(2000))
    margin = f"margin: {{rate: 20%, of: [{', '.join(f'item_{n}' for n in range(0, 2000, 2))}]}}"
    path = write(edited(SIMPLE, "    modules: 300,000,000\n", items, "margin: 20%", margin))
    book = workbook(path)
    assert all(len(cell.value) < 8192 and cell.value.count(",") < 255 for cell in book.formula_cells())
    book.change("capital_plant_item_1998", 7e6)
    assert book.results() == expected(path, "capital.plant.item_1998=7m")


@pytest.mark.parametrize("name", [*SHIPPED_OUTLOOKS, *SHIPPED_FACILITIES, REAL_PLANT_FILE, OWN_VIEW_FILE])
def test_an_outlook_or_a_facility_is_live_too(workbook, name):
    book, model, settings = workbook(name), open_model(name), []
    for position, figure in enumerate(model.settable.values()):
        number = (figure.value or 0.01) * (0.9 + position % 7 / 40)
        number = number if figure.origin.bounds.allow(number) else figure.value * 0.9
        book.change(re.sub(r"\W", "_", figure.path), number)
        settings.append(f"{figure.path}={spell(number, figure.unit)}")
    book.engine.evaluate()
    changed = open_model(name, settings)
    names = [
        changed.headline.name,
        *(f"{choice.key}.{key}" for choice in changed.choices for key in ("present_value", "available")),
    ]
    names += [
        figure_name for figure_name in ("internal_rate_of_return", "break_even_price") if figure_name in model.figures
    ]
    assert changed.headline.value != model.headline.value
    assert [book.value(book.cell(re.sub(r"\W", "_", figure_name))) for figure_name in names] == approx(
        [changed.figures[figure_name].value for figure_name in names], rel=1e-9
    )


def test_the_summary_has_the_plant_the_price_paid_and_charts(workbook):
    book = workbook("2025")
    book.change("annuity_years", 30)
    book.results()
    page = book.formulas["Summary"]
    rows = {row[0].value: book.value(row[1]) for row in page.iter_rows()}
    assert book.value(page["A1"]).startswith("Scenario, changed from: 2025 Benchmark")
    assert (rows["Storage (MWh)"], rows["Changes in this workbook"]) == (800, -60_000)
    assert rows["Reserve Capacity Price ($/MW/year)"] == approx(294_000 * rows["Multiplier"])
    assert len(page._charts) == 2
    assert [book.value(book.cell("annuity_years").offset(0, columns)) for columns in (1, 5)] == [15, "changed"]


@pytest.mark.parametrize("typed", ["", "four", "TRUE", "5", "=1/0"])
def test_a_cleared_or_mistyped_input_gives_no_price(workbook, typed):
    book = workbook("2025")
    book.engine.set_user_input(*book.place(book.cell("wacc_risk_free_rate")), typed)
    assert book.results()["brcp_peak"] == "#N/A"
    assert book.value(book.formulas["Summary"]["A1"]).startswith("An input is not valid")


@pytest.mark.parametrize("name", ["examples/locations-2011", "examples/forecast", "examples/facility-gas"])
def test_no_sheet_is_empty_and_all_print_alike(workbook, name):
    sheets = workbook(name).formulas
    assert all(sheet.max_row > 4 for sheet in sheets)
    assert len({sheet.page_setup.scale for sheet in sheets}) == 1


def test_thirty_locations_stay_within_excels_limits(workbook, write):
    sites = "".join(f"  site_{n}: {{transmission: {30 + n % 7}m, land: {10 + n}m}}\n" for n in range(27))
    path = write("format: 1\nextends: examples/locations-2011\nlocations:\n" + sites)
    book = workbook(path)
    assert max(len(cell.value) for cell in book.formula_cells()) < 500
    for key in ("land", "transmission"):
        book.change(f"locations_site_24_{key}", 1e4)
    assert book.results() == expected(path, "locations.site_24.land=1e4", "locations.site_24.transmission=1e4")
    assert book.results() != expected(path)


def test_an_input_that_reaches_no_result_is_a_fact(run, tmp_path):
    assert run("report", "2026", "--output", tmp_path / "book.xlsx").status == 0
    rows = {row[5].value: row for row in openpyxl.load_workbook(tmp_path / "book.xlsx")["Inputs"].iter_rows()}
    storage, land = rows["provider.energy_mwh"], rows["capital.land"]
    assert (storage[1].fill.patternType, land[1].fill.patternType) == (None, "solid")
    assert "No cost is given per kWh" in storage[4].value


def test_the_cash_flow_sheet_has_short_formulas_that_add_up(workbook):
    book = workbook(BATTERY_INVESTMENT, *sets(*REAL_PLANT))
    sheet = book.formulas["Cash flow"]
    rows = cash_flow_rows(book)
    assert (rows["Capital"][0], rows["Capital"][-1]) == (-0.5, -507e6)
    credits = 1200 * 0.95 * 0.98**10 / 7.5
    revenue = credits * 510_300 * 0.98
    fixed_om = 150 * 57_000 * 1.025**10
    net = revenue + 6e6 - fixed_om - 40e6
    assert rows["2039/40"] == approx([11, serial(2040, 10, 1), credits, 510_300, revenue, 6e6, fixed_om, 40e6, net])
    assert rows["Net present value ($)"][0] == approx(-4_254_920, abs=0.5)
    assert book.value(book.cell("internal_rate_of_return")) == approx(0.107236, abs=5e-7)
    formulas = [cell.value for cell in book.formula_cells() if cell.parent is sheet and cell.row > 1]
    assert max(map(len, [*formulas, book.cell("break_even_price").value])) < 100


def serial(*day):
    return (date(*day) - date(1899, 12, 30)).days


def cash_flow_rows(book):
    rows = book.formulas["Cash flow"].iter_rows(min_row=4)
    return {row[0].value: [book.value(cell) for cell in row[1:]] for row in rows if row[0].value}


def test_the_dates_of_the_cash_flow_give_the_return_by_xirr(workbook):
    rows = cash_flow_rows(workbook(BATTERY_INVESTMENT))
    flows = [(cells[1], cells[-1]) for label, cells in rows.items() if label == "Capital" or label.startswith("20")]
    assert (len(flows), flows[0][0]) == (21, serial(2029, 4, 1))
    low, high = (sum(cash / (1 + rate) ** (day / 365) for day, cash in flows) for rate in (0.13145, 0.13155))
    assert low > 0 > high


def test_the_times_of_the_cash_flow_follow_a_later_start(workbook):
    rows = cash_flow_rows(workbook(BATTERY_INVESTMENT, *sets("first_year=2031/32", "valued_from=2029/30")))
    assert rows["Capital"][:2] == [1.5, serial(2031, 4, 1)]
    assert rows["2031/32"][:2] == [3, serial(2032, 10, 1)]


def test_the_cash_flow_names_the_arrangement_that_is_best_now(workbook):
    book = workbook(BATTERY_INVESTMENT, *sets("fixed_price.indexation=0%"))
    assert cash_flow_rows(book)["Arrangement"][0] == "Floating"
    book.change("fixed_price_indexation", 0.05)
    book.change("facility_financing_years", 1)
    book.engine.evaluate()
    rows = cash_flow_rows(book)
    assert (rows["Arrangement"][0], rows["Capital"][1]) == ("Fixed 5 years", approx(serial(2028, 10, 1), abs=1))


def test_a_workbook_says_where_there_is_no_single_rate(workbook):
    book = workbook(BATTERY_INVESTMENT, *sets("later_costs.2048/49=600m"))
    rate = book.cell("internal_rate_of_return")
    assert book.value(rate) == book.stored[rate.parent.title][rate.coordinate].value == "no single rate"
    book.change("facility_later_costs_2048_49", 0)
    book.engine.evaluate()
    assert book.value(rate) == approx(0.131638, abs=5e-7)


@pytest.mark.parametrize("name", ["2026", BATTERY_INVESTMENT])
def test_once_the_inputs_are_sorted_no_row_can_pass_for_an_input(workbook, name):
    book = workbook(name)
    sheet = book.formulas["Inputs"]
    book.engine.set_user_input(*book.place(sheet["F5"]), "another.path")
    book.engine.evaluate()
    rows = takewhile(lambda row: row[0].value, sheet.iter_rows(min_row=4))
    assert {book.value(row[7]) for row in rows} == {"#N/A"}
