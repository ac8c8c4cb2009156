import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from brcp.analysis.validation import validate_file
from brcp.analysis.years import determination
from tests.support import EVERY_KEY, SIMPLE, SIMPLE_PRICE, edited, value

LABELLED = edited(
    SIMPLE, "modules: 300,000,000", ("modules:\n      amount: 300,000,000\n      label: LABEL\n      source: 4.10")
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_encodings(write, encoding):
    label = "Caf\u00e9 \u2013 modules"
    result = determination(write(LABELLED.replace("LABEL", label).replace("\n", "\r\n").encode(encoding)))
    assert (result.unrounded.value, result.figure("capital.plant.modules").label) == (approx(SIMPLE_PRICE), label)


def test_a_file_saved_in_two_encodings(write):
    content = LABELLED.encode().replace(b"LABEL", "\u00e9".encode() + "\u00eb".encode("cp1252"))
    assert determination(write(content)).figure("capital.plant.modules").label == "\u00e9\u00eb"


@pytest.mark.parametrize(
    "pairs",
    [
        ("format", "---\nformat"),
        ("8,000,000\n", "8,000,000\n---\n"),
        ("\n", "\r"),
        (" ", "\u00a0"),
        (
            "capital:",
            "Capital :",
            "status: draft",
            "STATUS: ' Draft '",
            "v8",
            "V8",
            "capacity_credits",
            "Capacity Credits",
        ),
        ("300,000,000", '"$300m"', "10%", "'10 %'", "power_mw: 200", "power_mw: 200 MW"),
        ("power_mw: 200", "power_mw: &size 200", "credits: 200", "credits: *size"),
        (
            "transmission: 30,000,000",
            "transmission: &line {amount: 30m, source: Quote}",
            "land: 10,000,000",
            "land: {<<: *line, amount: 10m}",
        ),
        ("fixed_om", "annuity: {years: 015}\nfixed_om", "10,000,000", "1e7"),
    ],
)
def test_ordinary_files_give_the_clean_result(write, pairs):
    assert value(write(edited(SIMPLE, *pairs), "case.yml")) == approx(SIMPLE_PRICE, rel=1e-12)


@pytest.mark.parametrize("label", ["No", "null", "1e6", "\u96fb\u6c60", "2024-09-30"])
def test_text_stays_as_typed(write, label):
    figure = determination(write(LABELLED.replace("LABEL", label))).figure("capital.plant.modules")
    assert (figure.label, figure.source) == (label, "4.10")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "empty"),
        (b"PK\x03\x04\x00\x00\x08\x00\xff", "brcp import"),
        (b"title: a\x1b[31m", "control character"),
        ("# " + "x" * 5_000_000, "limit of 5 MB"),
        ("a: " + "[" * 100_000, "30 levels"),
        ("a: &a " + "[" * 20 + "]" * 20 + "\nb: " + "[" * 15 + "*a" + "]" * 15, "30 levels"),
        ("a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 25)), "150,000 nodes"),
        ("a: &a [*a]", "no finished &a"),
    ],
    ids=lambda parameter: str(parameter)[:12],
)
def test_what_is_no_input_file_is_refused(refusal, write, content, words):
    message = refusal("determine", write(content))
    assert "case.yaml" in message
    assert words in message


def test_a_folder_and_a_missing_file_are_refused(refusal):
    assert "inputs: this is a folder" in refusal("determine", "inputs")
    assert "no such file or year" in refusal("determine", "inputs/2019.yaml")
    assert "no such file or year" in refusal("determine", "x" * 5000)


def test_no_tag_builds_an_object(refusal, write, tmp_path):
    marker = tmp_path / "made"
    assert "not allowed" in refusal("determine", write(f"{SIMPLE}title: !!python/object/apply:os.mkdir [{marker}]\n"))
    assert not marker.exists()


@settings(max_examples=150)
@given(st.binary(max_size=60) | st.text(":-[]{}&*!|>'\"%@,#? \n\ta1<", max_size=30).map(str.encode))
def test_arbitrary_bytes_give_a_message(write, content):
    assert not validate_file(write(content)).passes(strict=False)


SAMPLES = [path.read_text().splitlines() for path in sorted(EVERY_KEY.parent.glob("*.yaml"))]
JUNK = [
    "",
    "0",
    "-1",
    "1e300",
    "1e-300",
    "5%",
    "[]",
    "{}",
    "[1, 2]",
    "{a: 1}",
    "remove",
    "x",
    "2024-25",
    "1900-01-01",
    "{amount: 1}",
    "{rate: 1%}",
    "5/MWh",
]


@settings(max_examples=400)
@given(st.randoms(use_true_random=True))
def test_mutated_files_never_give_a_traceback(write, random):
    for name in ("yields.csv", "levels.csv", "2025.yaml"):
        write((EVERY_KEY.parent / name).read_bytes(), name)
    lines = list(random.choice(SAMPLES))
    for _ in range(random.randint(1, 2)):
        at = random.randrange(len(lines))
        line = lines[at]
        cut = random.choice([position for position, character in enumerate(line) if character == ":"] or [0])
        rest = (
            "," + line[cut:].partition(",")[2]
            if "{" in line[:cut] and "," in line[cut:]
            else "}" * line[:cut].count("{")
        )
        lines[at] = random.choice(
            [f"{line[:cut]}: {random.choice(JUNK)}{rest}"] * 4 + ["", line[2:], random.choice(lines)]
        )
    verdict = validate_file(write("\n".join(lines)))
    assert all(finding.file and finding.message for finding in verdict.findings)
