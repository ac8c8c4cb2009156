import shutil
import subprocess

import openpyxl
import pytest
import yaml
from pytest import approx

from brcp.analysis.any_file import open_model
from tests.sheets import warnings_of
from tests.support import ROOT, SHIPPED_FACILITIES, SHIPPED_OUTLOOKS, SHIPPED_YEARS, SIMPLE, sets, value

RELEASED = ROOT / "tests" / "formats" / "1" / "report-2025.xlsx"


def edit(path, **changes):
    """Types values into named cells, and gives the last one's address."""
    book = openpyxl.load_workbook(path)
    for name, typed in changes.items():
        ((sheet, cell),) = book.defined_names[name].destinations
        book[sheet][cell.replace("$", "")] = typed
    book.save(path)
    return f"{sheet}!{cell.replace('$', '')}"


@pytest.fixture
def book(run, tmp_path):
    def book(*arguments):
        assert run("report", *arguments, "-o", tmp_path / "book.xlsx").status == 0
        return tmp_path / "book.xlsx"

    return book


@pytest.fixture
def new(tmp_path):
    return tmp_path / "out" / "new.yaml"


def test_the_scenario_holds_only_what_changed(run, book, new):
    path = book("2025")
    cell = edit(path, annuity_years=30)
    result = run("import", path, "-o", new)
    written = yaml.safe_load(new.read_text())
    assert (written["extends"], written.keys() - {"format", "extends", "title"}) == (2025, {"annuity"})
    assert written["annuity"] == {"years": {"value": 30, "source": f"book.xlsx, cell {cell}"}}
    assert "$294,000" in result.out
    assert value(new) == approx(294_080.01, abs=0.005)


@pytest.mark.parametrize("name", [*SHIPPED_YEARS, *SHIPPED_OUTLOOKS, *SHIPPED_FACILITIES])
def test_an_unchanged_workbook_changes_nothing(run, book, new, name):
    result = run("import", book(name), "-o", new)
    assert (result.status, "warning" in result.err) == (0, False)
    assert "No value differs" in result.out


@pytest.mark.parametrize(
    "name", ["2024", "2026", "examples/gas-turbine", "examples/locations-2011", "examples/facility-battery"]
)
def test_every_input_comes_back(data, book, new, name):
    path = book(name)
    opened = openpyxl.load_workbook(path)
    page, typed = opened["Inputs"], {}
    at = next(cell.column - 1 for row in page for cell in row if cell.value == "Path")
    for row in page:
        if (
            isinstance(row[1].value, int | float)
            and row[1].value
            and row[at].value
            and not any(word in row[at].value for word in ("rounding", "years"))
        ):
            row[1].value = typed[row[at].value] = float(f"{row[1].value * 0.99:.6g}")
    opened.save(path)
    assert len(data("import", path, "-o", new)["changes"]) == len(typed) > 5
    assert {input_path: open_model(new).input_at(input_path).value for input_path in typed} == typed


def test_the_workbooks_own_settings_are_kept(run, book, new):
    settings = (
        "capital.margin.contingency=remove",
        "capital.land=12m",
        "capital.land.label=Site; rural",
        "annuity.tilt=1.2",
    )
    path = book("2025", *sets(*settings))
    edit(path, annuity_tilt=1.3)
    assert run("import", path, "-o", new).status == 0
    assert value(new) == value("2025", "brcp.unrounded", *settings[:-1], "annuity.tilt=1.3")


def test_a_workbook_of_the_first_release(run, tmp_path, new):
    path = shutil.copy(RELEASED, tmp_path)
    edit(path, annuity_years=30)
    assert "warning" not in run("import", path, "-o", new).err
    assert value(new) == approx(294_080.01, abs=0.005)


@pytest.mark.parametrize("typed", [None, "four", "=1/0", -5, True])
def test_a_cleared_or_bad_input_is_refused(refusal, book, new, typed):
    path = book("2025")
    cell = edit(path, wacc_risk_free_rate=typed)
    assert f"cell {cell}:" in refusal("import", path, "-o", new)
    assert not new.exists()


def test_a_formula_that_was_typed_over_is_named(run, book, new):
    path = book("2025")
    cell = edit(path, wacc_applied=0.09)
    (warning,) = [line for line in run("import", path, "-o", new).err.splitlines() if "warning" in line]
    assert f"cell {cell}:" in warning


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_the_round_trip_through_libreoffice(run, book, new, tmp_path):
    path = book("2025")
    cell = edit(path, annuity_years=30, wacc_risk_free_rate=0.0395, fixed_om_total="=8000000*1.1")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path / "saved", path], check=True
    )
    result = run("import", tmp_path / "saved" / "book.xlsx", "-o", new)
    assert [f"cell {cell}:" in line for line in result.err.splitlines() if "warning" in line] == [True]
    assert value(new) == approx(294_080.01, abs=0.005)


def test_a_base_that_is_not_found_is_asked_for(run, refusal, book, new, tmp_path):
    (base := tmp_path / "elsewhere" / "mine.yaml").parent.mkdir()
    base.write_text(SIMPLE)
    path = book(base)
    assert "--base" in refusal("import", path, "-o", new)
    assert "not an input of" in refusal("import", path, "-o", new, "--base", "2025")
    assert run("import", path, "-o", new, "--base", base).status == 0
    assert 'extends: "../elsewhere/mine.yaml"' in new.read_text()


def test_it_never_overwrites(refusal, book, tmp_path):
    (tmp_path / "mine.yaml").write_text("mine")
    assert "already exists" in refusal("import", book("2025"), "-o", tmp_path / "mine.yaml")
    assert (tmp_path / "mine.yaml").read_text() == "mine"


def test_a_spreadsheet_in_place_of_a_year_points_to_import(refusal, book, tmp_path):
    (tmp_path / "costs.csv").write_text("item,amount\nland,9m\n")
    assert all("brcp import" in refusal("determine", path) for path in (book("2025"), tmp_path / "costs.csv"))


def change_inputs(path, change):
    book = openpyxl.load_workbook(path)
    change(book["Inputs"], {row[0].value: row for row in book["Inputs"].iter_rows(min_row=4)})
    book.save(path)


def type_in(label, column, typed):
    return lambda page, rows: setattr(rows[label][column], "value", typed)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda page, rows: page.append(["Insurance", 2e6]), "Insurance: cell Inputs!B"),
        (type_in("Credits in the market", 1, 7000), "this change to the market is not carried over"),
        (type_in("Land", 3, "$m"), 'its unit was changed to "$m"'),
    ],
)
def test_what_is_not_carried_over_is_named(run, book, new, change, words):
    change_inputs(path := book("2026"), change)
    assert [words in warning for warning in warnings_of(run("import", path, "-o", new))] == [True]


def test_a_colleagues_own_names_and_notes_raise_no_warning(run, book, new):
    sheets = openpyxl.load_workbook(path := book("2025"))
    sheets["Summary"]["H40"] = 354000
    sheets.defined_names["last_price"] = openpyxl.workbook.defined_name.DefinedName(
        "last_price", attr_text="Summary!$H$40"
    )
    sheets["Inputs"].append(["Checked against the report"])
    sheets["Inputs"]["J5"] = "Ask about this"
    sheets.save(path)
    result = run("import", path, "-o", new)
    assert (result.status, warnings_of(result)) == (0, [])


def test_a_very_small_edit_is_carried_over(data, book, new):
    edit(path := book("2025"), capital_plant_battery_modules=177_600_001)
    assert [change["new"] for change in data("import", path, "-o", new)["changes"]] == [177_600_001]


def test_settings_come_back_whatever_their_words(run, book, new):
    title = "Low case; tilt=1.24 rejected"
    assert run("import", book("2025", "--set", f"title={title}"), "-o", new).status == 0
    assert (yaml.safe_load(new.read_text())["title"], value(new)) == (title, value("2025"))


SORT = """<?xml version="1.0" encoding="UTF-8"?>
<script:module xmlns:script="http://openoffice.org/2000/script" script:name="Module1" script:language="StarBasic">
Sub Sort(url, span)
  Dim hidden(0) As New com.sun.star.beans.PropertyValue
  Dim fields(0) As New com.sun.star.table.TableSortField
  Dim how(0) As New com.sun.star.beans.PropertyValue
  hidden(0).Name = "Hidden" : hidden(0).Value = True
  book = StarDesktop.loadComponentFromURL(url, "_blank", 0, hidden())
  fields(0).Field = 0 : fields(0).IsAscending = True
  how(0).Name = "SortFields" : how(0).Value = fields()
  book.Sheets.getByName("Inputs").getCellRangeByName(span).sort(how())
  book.calculateAll()
  book.store()
  book.close(True)
End Sub
</script:module>
"""


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_a_sort_in_libreoffice_leaves_an_error_in_place_of_every_price(run, book, new, tmp_path):
    path = book("2026")
    edit(path, capital_plant_battery_modules=220e6)
    shutil.copy(path, part := tmp_path / "part.xlsx")
    office = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    subprocess.run([*office, "--terminate_after_init"], check=True, timeout=120)
    (tmp_path / "profile" / "user" / "basic" / "Standard" / "Module1.xba").write_text(SORT)
    sorts = [(path, "A4:H20"), (part, "A4:B20")]
    macros = [f'macro:///Standard.Module1.Sort("{file.as_uri()}","{span}")' for file, span in sorts]
    subprocess.run([*office, *macros], check=True, timeout=120)
    for file in (path, part):
        sheets = openpyxl.load_workbook(file, data_only=True)
        for name in ("brcp_peak", "brcp_unrounded"):
            ((sheet, cell),) = sheets.defined_names[name].destinations
            assert sheets[sheet][cell.replace("$", "")].value == "#N/A"
        assert not any(488_500 in row for row in sheets["Summary"].iter_rows(values_only=True))
        assert "has been sorted" in sheets["Summary"]["A1"].value
    assert ["have been sorted" in warning for warning in warnings_of(run("import", path, "-o", new))] == [True]
    assert value(new) == value("2026", "brcp.unrounded", "battery_modules=220m")
    assert "only some columns were sorted" in run("import", part, "-o", tmp_path / "other.yaml").err


def test_bars_start_at_zero_and_rises_and_falls_are_separate_series(book):
    parts, moves = openpyxl.load_workbook(book("2026"))["Summary"]._charts
    assert parts.y_axis.scaling.min == 0
    assert [series.val.numRef.f.rpartition(":")[2][1] for series in moves.series] == ["B", "C"]
    assert not any(series.dPt for series in moves.series)
