"""The manual's commands run, its output is real, and generated files are fresh."""

import json
import re
import shlex
import shutil
from typing import get_args

import pytest
from pytest import approx

from brcp.codes import Code
from brcp.reports.reference import input_reference
from tests.support import ROOT
from tools import bench_data, reports

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)


def commands(page):
    """Commands on lines of their own, then those in sentences. A word in capitals stands for a value."""
    lines = [line for block in blocks(page, "sh") for line in block.splitlines() if line.startswith("brcp ")]
    inline = re.findall(r"`(brcp [^`]+)`", page.read_text())
    return lines + [command for command in inline if not re.search(r"\b[A-Z]{3,}\b", command)]


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "inputs", tmp_path / "inputs")
    (tmp_path / "f2-data.csv").write_text(bench_data.table_f2())
    for page in PAGES:
        for name, text in re.findall(
            r"[Ss]ave (?:it|this) as\s`([\w.-]+)`:\n\n```\w+\n(.*?)```", page.read_text(), re.DOTALL
        ):
            (tmp_path / name).write_text(text)
    (tmp_path / "costs.csv").write_text("item,amount\nland,9m\n")  # for the example in the help
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)], ids=lambda page: page.name)
def test_every_command_runs(run, checkout, page):
    for command in commands(page):
        result = run(*shlex.split(command, comments=True)[1:])
        assert result.status == ("# fails" in command), f"{command}\n{result.err}"
        # The walk-through's reader now fills in the blanks, for which last year's values stand in.
        if "# fails" in command:
            path = checkout / "inputs" / "2027.yaml"
            path.write_text(re.sub(r" # FILL IN\. In 2026:", "", path.read_text()))


def test_every_example_in_the_help_runs(run, checkout):
    from brcp.cli.main import COMMANDS

    shutil.copy(checkout / "inputs/examples/data/made-up-bonds.csv", "bonds.csv")
    for name in ["", *(name for group in COMMANDS.values() for name in group)]:
        text = re.sub(
            r"\n (?=[^ \n])(?!Usage)", " ", run(*name.split(), "--help").out.partition("Example")[2].partition("╭")[0]
        )
        examples = re.findall(r"^ +brcp (.*)", text, re.MULTILINE)
        assert examples, name
        for example in examples:
            assert run(*shlex.split(example)).status == 0, example
        (checkout / "inputs" / "2027.yaml").unlink(missing_ok=True)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, "console")], ids=lambda page: page.name)
def test_every_output_that_is_shown_is_real(run, checkout, page):
    """Each run of lines under a command must stand in its output, in order. Three dots mark lines left out."""
    for block in blocks(page, "console"):
        for command, shown in re.findall(r"^\$ (brcp .*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
            result = run(*shlex.split(command, comments=True)[1:])
            remaining = " ".join((result.err + result.out).split())
            assert result.status == ("# fails" in command), command
            for part in re.split(r"^\.\.\.$", shown, flags=re.MULTILINE):
                expected = " ".join(part.split())
                assert expected in remaining, f"{command}\n{result.err}{result.out}"
                remaining = remaining[remaining.index(expected) + len(expected) :]


def test_the_readme_shows_real_output(run):
    assert blocks(PAGES[0], "text")[0] in run("determine").out


def test_the_python_example_runs(capsys):
    exec(blocks(ROOT / "docs" / "tasks" / "python.md", "python")[0], {})
    assert "354000" in capsys.readouterr().out


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_somewhere():
    links = [
        (page.parent / path if path else page, anchor)
        for page in PAGES
        for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text())
    ]
    assert links
    assert [(to, anchor) for to, anchor in links if not to.exists() or (anchor and anchor not in anchors(to))] == []


def test_the_input_reference_is_fresh():
    assert (ROOT / reports.REFERENCE).read_text() == input_reference(), "run make reports"


def test_outputs_holds_nothing_else():
    assert sorted(path.name for path in (ROOT / "outputs").iterdir()) == sorted(reports.commands())


@pytest.mark.parametrize(("name", "command"), reports.commands().items())
def test_outputs_are_fresh(run, tmp_path, name, command):
    assert run(*command, "--output", tmp_path / name).status == 0
    # The last digit of a power differs between C libraries, so numbers are compared to twelve.
    fresh, committed = (
        re.split(r"(\d+\.\d{6,})", (folder / name).read_text()) for folder in (tmp_path, ROOT / "outputs")
    )
    assert committed[::2] == fresh[::2], "run make reports"
    assert [*map(json.loads, committed[1::2])] == approx([*map(json.loads, fresh[1::2])], rel=1e-12, abs=1e-8)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_commands_mean_the_same_in_bash_and_powershell(page):
    shown = re.findall(r"^\$ (brcp .*)", page.read_text(), re.MULTILINE)
    for command in commands(page) + shown:
        assert not re.search(r"[$`']", command), command
        assert not re.search(r"[,;()*@{}<>&|\\]", re.sub(r'"[^"]*"| #.*', "", command)), command


def test_every_code_of_a_finding_is_explained():
    explained = re.findall(
        r"`([a-z-]+)`",
        "".join(re.findall(r"^\|[^|]*", (ROOT / "docs/reference/findings.md").read_text(), re.MULTILINE)),
    )
    assert sorted(explained) == sorted(get_args(Code))
