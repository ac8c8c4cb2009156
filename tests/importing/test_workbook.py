import shutil
import subprocess

import openpyxl
import pytest
import yaml
from pytest import approx

from brcp.analysis.any_file import open_model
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
            and not any(each in row[at].value for each in ("rounding", "years"))
        ):
            row[1].value = typed[row[at].value] = float(f"{row[1].value * 0.99:.6g}")
    opened.save(path)
    assert len(data("import", path, "-o", new)["changes"]) == len(typed) > 5
    assert {each: open_model(new).input_at(each).value for each in typed} == typed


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
    assert "no input of" in refusal("import", path, "-o", new, "--base", "2025")
    assert run("import", path, "-o", new, "--base", base).status == 0
    assert 'extends: "../elsewhere/mine.yaml"' in new.read_text()


def test_it_never_overwrites(refusal, book, tmp_path):
    (tmp_path / "mine.yaml").write_text("mine")
    assert "already exists" in refusal("import", book("2025"), "-o", tmp_path / "mine.yaml")
    assert (tmp_path / "mine.yaml").read_text() == "mine"


def test_a_spreadsheet_in_place_of_a_year_points_to_import(refusal, book, tmp_path):
    (tmp_path / "costs.csv").write_text("item,amount\nland,9m\n")
    assert all("brcp import" in refusal("determine", each) for each in (book("2025"), tmp_path / "costs.csv"))
