import base64
import hashlib
import re
from xml.etree import ElementTree

import pytest

from brcp import __version__
from tests.support import EVERY_KEY_NAME, ROOT, sets


@pytest.fixture
def page(run, tmp_path):
    def page(*arguments):
        assert run("report", *arguments, "--output", tmp_path / "report.html").status == 0
        return (tmp_path / "report.html").read_text()

    return page


def test_the_report_follows_a_determinations_order_in_one_file(page):
    html = page("2025")
    assert re.findall(r'<section id="(.*?)"', html) == [
        *("summary", "build-up", "plant", "capital", "fixed-om", "wacc", "prior-year"),
        *("curve", "sensitivity", "inputs", "effects", "method", "provenance"),
    ]
    assert html.index("<nav") < html.index("<section")
    digest = hashlib.sha256((ROOT / "inputs/2025.yaml").read_bytes()).hexdigest()
    for words in (
        "$354,000",
        "$124,000 (53.9%) above",
        "$473.8m",
        "Price paid, to illustrate",
        "DRAFT",
        "$360,700",
        "not a publication of",
        digest,
        __version__,
    ):
        assert words in html
    links = re.findall(r'(?:src|srcset|href)="(.*?)"', html)
    assert all(link.startswith(("data:", "#")) for link in links)
    charts = [base64.b64decode(link.partition(",")[2]) for link in links if "svg" in link]
    assert [ElementTree.fromstring(chart).tag for chart in charts] == ["{http://www.w3.org/2000/svg}svg"] * 10


@pytest.mark.parametrize("year", ["2024", "examples/gas-turbine", "examples/locations-2011", EVERY_KEY_NAME])
def test_every_procedure_works_with_no_prior_year(page, year):
    html = page(year)
    assert "Earlier years" in html
    assert ("SCENARIO" in html) == (year != "2024")
    assert str(ROOT) not in html


def test_users_text_is_escaped(page):
    text = "<script>$x^$</script>"
    html = page(
        "2025", *sets(f"title={text}", f"capital.land.label={text}", f"capital.land.source={text}", "annuity.tilt=1.1")
    )
    assert "<script" not in html
    assert "&lt;script&gt;" in html
    assert "Departures from the procedure" in html


def test_the_markdown_report_has_its_charts_beside_it(run, tmp_path):
    run("report", "2025", "--output", tmp_path / "our report.md")
    charts = re.findall(r"!\[.*\]\(our%20(.*)\)", (tmp_path / "our report.md").read_text())
    assert [(tmp_path / f"our {name}").exists() for name in charts] == [True] * 5


@pytest.mark.parametrize(
    "command",
    [
        ("curve", "--rct", 5716, "--credits", 5000, "--curve", "all"),
        ("history",),
        ("compare", "2025", "2025"),
        ("facility", "examples/facility-gas"),
        ("sensitivity", "2025"),
        ("sensitivity", "2025", "--vary", "annuity.years=15"),
        ("simulate", "2025", "--vary", "annuity.years=uniform(15, 15)"),
    ],
    ids=lambda command: command[0],
)
def test_charts_as_svg_and_png(run, tmp_path, command):
    for name, start in (("chart.svg", b"<?xml"), ("chart.png", b"\x89PNG")):
        assert run(*command, "--chart", tmp_path / name).status == 0
        assert (tmp_path / name).read_bytes().startswith(start)


@pytest.mark.parametrize(
    "name", ["2025", "2026", "scenarios/gas-turbine", "examples/forecast", "examples/facility-storage"]
)
def test_the_body_is_in_plain_words(page, name):
    html = page(name, *sets("annuity.tilt=1.1" if "examples" not in name else "benchmark.annuity.tilt=1.1"))
    body = html[html.index("<body") : html.index('<section id="inputs"')]
    prose = " ".join(re.findall(r"<p[ >].*?</p>", body))
    assert (
        re.findall(
            r"Shapley|peak-20|flexible-20|\.yaml|[a-z]_[a-z]|annuity\.tilt|\.\d{6}%|brcp determine",
            re.sub("<[^>]*>", " ", body),
        )
        == []
    )
    assert re.findall(r"\$[\d,]{9,}\b", prose) == []
    assert not re.search(r"</th>(<td[^>]*>n/a</td>)+</tr>", html)
    assert all(
        left < right for left, right in re.findall(r">(20\d\d)[ a-z]*<small>.*\s*.*>(20\d\d)[ a-z]*<small>", html)
    )


@pytest.mark.parametrize("name", ["2026", "examples/forecast-with-entry", "examples/battery-investment"])
def test_a_paper_spells_out_brcp_before_it_uses_it(run, tmp_path, name):
    run("report", name, "--output", tmp_path / "paper.md")
    before = (tmp_path / "paper.md").read_text(encoding="utf-8").partition("BRCP")[0]
    assert before.replace("\\", "").endswith("Benchmark Reserve Capacity Price (")
