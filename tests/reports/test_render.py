import csv
import io
import re

import pytest

from tests.support import EVERY_KEY_NAME, sets

COMMANDS = [
    ("determine", "2025"),
    ("determine", EVERY_KEY_NAME),
    ("determine", "examples/locations-2011"),
    ("wacc", "2025"),
    ("capex", "examples/gas-turbine"),
    ("opex", "examples/gas-turbine"),
    ("compare", "2024", "2025"),
    ("compare", "2025", "scenarios/six-hours"),
    ("curve", "--rct", 5716, "--credits", 5000, "--flexible-rct", 2000, "--flexible-credits", 1900),
    ("curve", "--rct", 5716, "--credits", "5000:6000:500", "--curve", "all"),
    ("curve", "--list"),
    ("history", "--curve", "uk"),
    ("facility", "examples/facility-battery"),
    ("debt-floor", "2025"),
    ("validate", "2024", "2025"),
    ("risk-free", "inputs/examples/data/made-up-yields.csv", "--end", "2029-09-28"),
    ("debt-premium", "inputs/examples/data/made-up-bonds.csv", "--risk-free", "4%"),
    ("explain", "2025"),
    ("explain", "2025", "--list"),
    ("sensitivity", "2025"),
    ("sensitivity", "2025", "--vary", "capital.land=5m:9m:2m", "--vary", "capital.transmission=30m:40m"),
    ("simulate", "2025", "--rct", 5716, "--credits", "normal(5800, 200)", "--above", 350_000, "--draws", 1000),
    ("solve", "2025", "--for", "capital.land", "--target", 360_000),
]
each_command = pytest.mark.parametrize("command", COMMANDS, ids=lambda command: " ".join(map(str, command))[:40])
NUMBER = re.compile(r"\d[\d,]*\d(?:\.\d+)?|\d\.\d+")


@each_command
@pytest.mark.parametrize("width", [60, 80])
def test_no_table_cuts_or_splits_a_number(run, monkeypatch, command, width):
    monkeypatch.setenv("COLUMNS", "1000")
    whole = set(NUMBER.findall(run(*command).out))
    monkeypatch.setenv("COLUMNS", str(width))
    narrow = run(*command).out
    assert set(NUMBER.findall(narrow)) == whole != set()
    # Only a path or a name that is itself too long may run over.
    assert [line for line in narrow.splitlines() if len(line) > width and max(map(len, line.split())) < 30] == []


@each_command
def test_csv_holds_plain_numbers_with_their_units(run, command):
    rows = list(csv.DictReader(io.StringIO(run(*command, "--format", "csv").out)))
    assert list(rows[0]) == ["table", "key", "item", "column", "value", "unit", "text"]
    for row in rows:
        assert re.fullmatch(r"(-?\d+(\.\d+)?)?", row["value"])
        assert bool(row["value"]) == bool(row["unit"])


@each_command
def test_markdown_tables_are_whole_and_json_is_the_same_each_time(run, data, command):
    text = run(*command, "--format", "md").out
    assert text.startswith("# ")
    for table in re.findall(r"(?:^\|.*\n)+", text, re.MULTILINE):
        assert len({line.count("|") for line in table.splitlines()}) == 1
    assert data(*command) == data(*command)


def test_csv_rates_are_fractions(run):
    assert "price,wacc.applied,WACC applied,2025,0.101,fraction," in run("determine", "2025", "-f", "csv").out


def labelled(run, label, *more):
    return run("opex", "2025", *sets(f"fixed_om.site_security.label={label}"), *more).out


@pytest.mark.parametrize("label", ["[years]", "[/MW]", "[bold]x", ":smile:"])
def test_the_terminal_shows_text_as_typed(run, label):
    assert f"\n{label} " in labelled(run, label)


@pytest.mark.parametrize("format", ["table", "csv", "md", "json"])
def test_escape_codes_never_reach_the_screen(run, format):
    assert "\x1b" not in labelled(run, "\x1b[31mRed", "--format", format)
    assert "\x1b" not in run("determine", "2025", "--set", "\x1b[31m=1", "--format", format).err


@pytest.mark.parametrize("label", ["=1+1", "+1", "-1", "@SUM(A1)"])
def test_csv_text_is_never_a_formula(run, label):
    assert f",'{label}," in labelled(run, label, "-f", "csv")


def test_csv_with_accents_is_marked_for_excel(run):
    assert labelled(run, "S\u00e9curit\u00e9", "-f", "csv").startswith("\ufefftable,")


def test_markdown_text_stays_text(run):
    assert r"| a \| b &lt;i&gt; \*c\* \[d\](e) |" in labelled(run, "a | b <i> *c* [d](e)", "-f", "md")


@pytest.mark.parametrize("address", ["https://example.org/_files/report~1.pdf", "https://example.org/a_(b)?c=1&d=*2"])
def test_a_web_address_in_markdown_is_a_link_that_works(run, address):
    from markdown_it import MarkdownIt

    text = run("explain", "2025", "capital.land", "-f", "md", "--set", f"capital.land.source=See {address}.").out
    assert f'<a href="{address.replace("&", "&amp;")}">' in MarkdownIt().render(text)


def test_a_dumb_terminal_cuts_no_number(run, write, monkeypatch):
    cases = write("case,WACC,battery_modules,construction,land\nLow,9%,222.5m,133.5m,5.5m\n", "cases.csv")
    monkeypatch.setenv("COLUMNS", "200")
    plain = run("cases", "2026", cases).out
    monkeypatch.setenv("TERM", "dumb")
    monkeypatch.setenv("FORCE_COLOR", "1")
    assert "222,500,000" in plain
    assert run("cases", "2026", cases).out == plain
