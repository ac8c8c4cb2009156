import openpyxl
import pytest
from pytest import approx


def cells_of(path):
    return [cell for page in openpyxl.load_workbook(path) for row in page for cell in row if cell.value is not None]


@pytest.mark.parametrize(
    "command",
    [
        "determine 2025",
        "wacc",
        "capex",
        "opex",
        "compare 2024 2025 2026",
        "explain 2025",
        "sensitivity 2025",
        "simulate 2025 --vary tilt=uniform(1,2) --draws 100",
        "solve 2025 --for tilt --target 400000",
        "curve",
        "forecast",
        "history",
        "facility examples/facility-storage",
        "debt-floor 2025",
    ],
)
def test_every_command_writes_its_tables_with_real_numbers(run, tmp_path, command):
    assert run(*command.split(), "-o", tmp_path / "out.xlsx").status == 0
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").sheetnames[-1] == "Notes"
    assert any(cell.data_type == "n" and cell.number_format != "General" for cell in cells_of(tmp_path / "out.xlsx"))


def test_text_is_never_a_formula(run, tmp_path):
    run("capex", "2025", "--set", "capital.land.label==1+1", "-o", tmp_path / "out.xlsx")
    cells = cells_of(tmp_path / "out.xlsx")
    assert any(cell.value == "=1+1" for cell in cells)
    assert all(cell.data_type != "f" for cell in cells)


def test_a_grid_names_both_inputs(run, tmp_path):
    grid = ("sensitivity", "2025", "--vary", "annuity.years=15,30", "--vary", "tilt=1,2")
    run(*grid, "-o", tmp_path / "out.xlsx")
    values = [cell.value for cell in cells_of(tmp_path / "out.xlsx")]
    assert approx(294_080.01, abs=0.005) in values
    for text in (str(values), run(*grid, "-f", "csv").out):
        assert "annuity.years" in text
        assert "annuity.tilt" in text


def test_a_submission_has_each_file_under_its_title(run, data):
    files = ("2025", "scenarios/thirty-years", "scenarios/draft-tilt")
    cases = data("compare", *files)["cases"]
    assert [case["brcp"]["unrounded"] for case in cases[:2]] == approx([353_924.70, 294_080.01], abs=0.005)
    table = run("compare", *files, "-f", "md").out
    assert all(name in table for name in ("2025 draft", cases[1]["title"], cases[2]["title"]))
    assert cases[0]["title"] in run("compare", *files, "-f", "csv").out
    assert "-60,000" in table
    assert run("compare", *["2025"] * 13).status == 2
