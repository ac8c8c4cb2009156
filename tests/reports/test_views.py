"""What results lead with, and what the terminal leaves out."""

import openpyxl
import pytest

from brcp.graph.units import Unit
from brcp.reports.document import Document, Number, Row, Table
from brcp.reports.render.trimming import trimmed
from tests.support import SIMPLE


@pytest.mark.parametrize("command", ["wacc", "capex", "sensitivity", "explain"])
def test_the_reconstruction_gets_one_line_outside_determine(run, command):
    (line,) = [printed_line for printed_line in run(command, "2026").out.splitlines() if "488,500" in printed_line]
    assert line == "Reconstructed from rounded inputs, which give $488,400; $488,500 was published."


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (["curve"], "peak-2019"),
        (["history"], "Top-up"),
        (["determine"], "Site security"),
        (["compare", "2025", "2026"], "Equity beta"),
    ],
)
def test_the_terminal_leaves_out_what_the_csv_keeps(run, command, words):
    assert (words in run(*command).out, words in run(*command, "--format", "csv").out) == (False, True)


def test_a_table_of_zeros_becomes_a_sentence(run):
    zeros = Table("top_up", "Flexible top-up", ["Price"], [Row(year, [Number(0, Unit.DOLLARS)]) for year in "ab"])
    assert trimmed(Document("", [], [zeros, zeros._replace(rows=[])])).notes == ["Flexible top-up: zero throughout."]
    assert "\ntop_up,2029/30" in run("facility", "examples/facility-storage", "--format", "csv").out


def test_like_correlations_share_a_row(run):
    options = ["--vary", "years.*.credits=normal(0%, 5%)", "--correlate", "years.*.credits=0.95", "--draws", "2000"]
    command = ["simulate", "examples/facility-storage", *options]
    assert "and 6 like it" in run(*command).prose
    assert run(*command, "--format", "csv").out.count("\nimportance,") == 14


def test_curve_says_when_it_is_paid_and_shows_a_curve_that_is_asked_for(run):
    assert "from 1 October 2028 to 30 September 2029. For this year's price" in run("curve").prose
    assert "peak-2019" in run("curve", "--curve", "wem").out


def test_a_users_own_draft_is_not_called_the_draft(run, write):
    assert "This file is marked as a draft." in run("determine", write(SIMPLE)).out


def test_a_papers_first_page(run, tmp_path):
    run("report", "2026", "-o", tmp_path / "paper.md")
    summary = (tmp_path / "paper.md").read_text().replace("\\", "").partition("## 2.")[0]
    places = [
        summary.rindex("computed from the inputs, $488,400"),
        summary.rindex("computed from the inputs, $459,098"),
    ]
    assert summary.index("$488,500") < places[0] < summary.index("$459,192") < places[1]
    assert "The benchmark battery went from four hours to six." in summary
    assert "The final 2025 price was $6,700 above its draft." in summary


def test_a_workbook_leads_with_the_published_pair(run, tmp_path):
    run("report", "2026", "-o", tmp_path / "book.xlsx")
    rows = openpyxl.load_workbook(tmp_path / "book.xlsx", data_only=True)["Summary"].iter_rows(values_only=True)
    first, second, *_ = [row[:3] for row in rows if isinstance(row[1], int | float)]
    assert [first, (second[0], round(second[1]), round(second[2]))] == [
        ("BRCP", 488_500, 488_400),
        ("Price paid", 459_192, 459_098),
    ]


def test_a_long_table_has_the_same_layout_as_a_short_one(run):
    short, long = (run("sensitivity", "2025", "--vary", f"tilt=1:{last}:0.001").out.splitlines() for last in (1.4, 1.9))
    rule = next(place for place, line in enumerate(short) if line.startswith("\u2500"))
    assert [line.split() for line in long[: rule + 400] if "\u2500" not in line] == [
        line.split() for line in short[: rule + 400] if "\u2500" not in line
    ]
    assert {len(line) for line in long[rule : rule + 900]} == {len(long[rule])}
