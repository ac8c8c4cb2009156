import errno
import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from brcp import __version__
from brcp.cli import main
from tests.support import ROOT, SIMPLE


def process(*arguments, environment=(), **options):
    command = [sys.executable, "-m", "brcp", *arguments]
    return subprocess.Popen(
        command, env={**os.environ, **dict(environment)}, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options
    )


def test_determine_leads_with_the_price_beside_the_prior_year(run):
    result = run("determine", "inputs/2025.yaml")
    assert result.out.splitlines()[1] == "Peak and Flexible BRCP: $354,000 per MW a year"
    for words in (
        "This is the draft",
        "was $360,700",
        "354,000 230,000",
        "177,600,000 888,000 33.2%",
        "Inputs: inputs/2025.yaml",
    ):
        assert words in result.prose
    assert run("brcp", "2025") == result
    assert "230,000" not in run("determine", "2025", "--no-prior").out


@pytest.mark.parametrize(("command", "section"), [("wacc", "wacc"), ("capex", "capital"), ("opex", "fixed_om")])
def test_a_stage_has_only_its_own_section(data, command, section):
    result = data(command, "2025")
    assert result.keys() & {"brcp", "wacc", "capital", "fixed_om"} == {section}
    assert result[section] == data("determine", "2025")[section]


def test_a_name_is_found_here_first_and_then_among_the_shipped_files(run, write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "Inputs: 2025.yaml (shipped with brcp)" in run("determine", "2025").out
    write(SIMPLE.replace("2040", "2025"), "inputs/2025.yaml")
    assert "Inputs: inputs/2025.yaml" in run("determine", "2025").out


def test_a_broken_prior_year_is_left_out_with_a_warning(run, write):
    write("nonsense: 1", "2039.yaml")
    result = run("determine", write(SIMPLE, "2040.yaml"))
    assert result.status == 0
    assert "2040.yaml is shown without its prior year" in result.err


def test_version_and_help(run):
    assert run("--version").out == f"brcp {__version__}\n"
    for words in ("Determine the price", "Prepare the inputs", "brcp compare 2024 2025"):
        assert words in run("--help").out


@pytest.mark.parametrize(
    "arguments",
    [
        ("nonsense",),
        ("explain",),
        ("determine", "2025", "--format", "xml"),
        ("determine", "2025", "-o", "a.doc"),
        ("curve", "--rct", "1"),
        ("report", "2025", "-o", "a.pdf"),
    ],
)
def test_a_wrong_command_line_gives_2(run, arguments):
    assert run(*arguments)[:2] == (2, "")


def test_the_ending_implies_the_format(run, tmp_path):
    for ending, format in (("json", "json"), ("CSV", "csv"), ("md", "md"), ("txt", "table")):
        assert run("determine", "2025", "--output", tmp_path / f"a.{ending}")[:2] == (0, "")
        assert (tmp_path / f"a.{ending}").read_bytes().decode() == run("determine", "2025", "--format", format).out


def test_no_result_is_written_over_an_input(refusal, write, tmp_path):
    year, table = write(SIMPLE), write("date,yield\n2024-09-30,4\n", "yields.csv")
    (tmp_path / "link.csv").symlink_to(table)
    assert "never writes over an input" in refusal("determine", year, "-f", "json", "-o", year)
    for output in (table, tmp_path / "link.csv"):
        assert "never writes over an input" in refusal(
            "risk-free", table, "--end", "2024-09-30", "--days", 1, "-o", output
        )
    assert (year.read_text(), table.read_text()) == (SIMPLE, "date,yield\n2024-09-30,4\n")


@pytest.mark.parametrize(
    ("failure", "status"), [(OSError(28, "No space left on device"), 1), (KeyboardInterrupt(), 130)]
)
def test_a_failed_write_leaves_the_old_file_and_no_other(run, write, tmp_path, monkeypatch, failure, status):
    path, write_bytes = write("old", "a.json"), Path.write_bytes

    def write_half(self, content):
        write_bytes(self, content[:10])
        raise failure

    monkeypatch.setattr(Path, "write_bytes", write_half)
    assert run("simulate", "2025", "--vary", "capital.land=uniform(1m, 2m)", "--output", path).status == status
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("a.json", "old")]


def test_output_survives_a_windows_1252_console_and_no_color():
    environment = {"PYTHONIOENCODING": "cp1252", "NO_COLOR": "1"}
    out, err = process("determine", "2025", "--set", "title=\u96fb caf\u00e9", environment=environment).communicate()
    assert out.decode().startswith("\u96fb caf\u00e9")
    assert (err, b"\x1b" in out, b"-----" in out) == (b"", False, True)


@pytest.mark.parametrize("format", ["table", "json"])
def test_a_closed_pipe_gives_no_traceback(format):
    with process("explain", "2025", "--format", format) as child:
        child.stdout.close()
        assert child.stderr.read() == b""


@pytest.mark.parametrize(("format", "unwanted"), [("table", {"numpy"}), ("json", {"numpy", "rich"})])
def test_determine_imports_only_what_it_uses(format, unwanted):
    _, err = process("determine", "2025", "-f", format, environment={"PYTHONPROFILEIMPORTTIME": "1"}).communicate()
    modules = {line.rpartition("|")[2].strip() for line in err.decode().splitlines()}
    assert "pydantic" in modules
    assert not modules & unwanted


def test_validate_shows_each_published_figure_with_its_difference(run):
    result = run("validate", "inputs", "--strict")
    assert result.status == 0
    assert "8,132,636 8,132,637.00 +1.00 yes" in result.prose
    assert "224,489,747 224,488,907.94 -839.06 yes" in result.prose


@pytest.mark.parametrize(
    ("line", "agrees"),
    [
        ("wacc.nominal: 10.1%", True),
        ("wacc.nominal: 10.100%", False),
        ("capital.total: 474m", True),
        ("capital.total: 473,850,000", True),
        ("capital.total: 473,860,000", False),
    ],
)
def test_a_published_figure_agrees_within_its_last_digit_or_five_in_100_000(run, write, line, agrees):
    assert run("validate", write(f"extends: 2025\npublished:\n  {line}\n")).status == (not agrees)


def test_validate_reports_for_machines(run, write, tmp_path):
    write(SIMPLE, "good.yaml")
    write(SIMPLE.replace("10%", "10"), "sub/bad.yml")
    report = json.loads(run("validate", tmp_path, "--format", "json").out)
    assert (report["ok"], [file["ok"] for file in report["files"]]) == (False, [True, False])
    result = run("validate", tmp_path, "--format", "github")
    assert result.status == 1
    assert f"::error file={tmp_path}/sub/bad.yml,line=11::wacc.nominal: 10 has no unit. Write 10%25" in result.out


def test_a_folder_without_inputs_fails(run, tmp_path):
    result = run("validate", tmp_path)
    assert (result.status, "holds no input files" in result.err) == (1, True)


@pytest.mark.parametrize("damage", [None, "examples/data/made-up-yields.csv", "2025.yaml"])
def test_the_pre_commit_hook_checks_what_a_change_may_have_broken(run, tmp_path, monkeypatch, damage):
    import yaml

    (hook,) = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text())
    assert (hook["always_run"], hook["pass_filenames"]) == (True, False)
    shutil.copytree(ROOT / "inputs", tmp_path / "inputs")
    monkeypatch.chdir(tmp_path)
    Path("inputs/scenarios/mine.yaml").write_text("extends: 2025\nfixed_om: {site_security: remove}\n")
    if damage:  # the base is still valid by itself
        path = Path("inputs", damage)
        path.write_text(path.read_text().replace("site_security", "guards").replace("2029-09-28,", "2029-09-28,x"))
    assert run(*hook["entry"].split()[1:]).status == bool(damage)


def test_each_finding_has_a_code_for_programs(run, write):
    path = write("extends: 2025\nwacc: {risk_free_rate: 4.2, gama: 0.5}\n")
    (file,) = json.loads(run("validate", path, "--format", "json").out)["files"]
    assert [finding["code"] for finding in file["findings"]] == ["bare-rate", "unknown-key"]


@pytest.mark.parametrize("name", ["2040.yaml.", "2040.yaml . ", "2040.YAML::$DATA", "link.json"])
def test_the_name_that_the_system_would_use_is_judged(refusal, write, tmp_path, name):
    (tmp_path / "link.json").symlink_to(write(SIMPLE, "2040.yaml"))
    assert "never writes over an input" in refusal("determine", "2025", "-f", "json", "-o", tmp_path / name)


@pytest.mark.parametrize("pattern", ["inputs/scenarios/*.yaml", "inputs\\scen*"])
def test_validate_expands_a_pattern_that_the_shell_did_not(data, run, pattern):
    assert len(data("validate", pattern)["files"]) == len(list((ROOT / "inputs/scenarios").iterdir()))
    assert "matches no input file" in run("validate", pattern + "x").err


def test_a_pipe_closed_on_windows_is_no_error(monkeypatch, capfd):
    def closed(arguments):
        raise OSError(errno.EINVAL, "Invalid argument")

    monkeypatch.setattr(main, "run", closed)
    monkeypatch.setattr(os, "dup2", lambda *descriptors: None)
    assert main.main() == 1
    assert capfd.readouterr().err == ""


def test_a_replaced_file_keeps_its_permissions(run, write):
    path = write("old", "a.json")
    path.chmod(0o640)
    assert run("determine", "2025", "-o", path).status == 0
    assert (path.stat().st_mode & 0o777, path.read_text()[0]) == (0o640, "{")


def test_output_to_standard_output_adds_to_a_log(write):
    log = write("earlier\n", "log.txt")
    with log.open("a") as stream:
        subprocess.run(
            [sys.executable, "-m", "brcp", "wacc", "2025", "-f", "json", "-o", "/dev/stdout"], stdout=stream, check=True
        )
    assert log.read_text().startswith("earlier\n{")


@pytest.mark.parametrize("command", [("new", "2040"), ("schema",), ("determine", "2025", "-f", "csv")])
def test_text_is_not_written_under_a_workbooks_name(run, tmp_path, command):
    assert (run(*command, "-o", tmp_path / "a.xls").status, list(tmp_path.iterdir())) == (2, [])


@pytest.mark.parametrize("command", ["", *(name for group in main.COMMANDS.values() for name in group)])
def test_help_shows_no_python_types(run, command):
    assert re.findall(r"<[a-z].*>|\[\[|\{[A-Z]", run(*command.split(), "--help").out) == []
