import json

import jsonschema
import pytest
import yaml

from brcp.reading.composer import read_yaml
from brcp.reading.kinds import kind_of
from tests.support import EVERY_KEY, ROOT, SIMPLE, edited

FILES = [
    path
    for folder in ("inputs", "brcp/pricing/data", EVERY_KEY.parent)
    for path in sorted((ROOT / folder).rglob("*.yaml"))
]


@pytest.fixture
def faults(run):
    def faults(text, kind="year"):
        schema = json.loads(run("schema", kind).out)
        return list(jsonschema.Draft202012Validator(schema).iter_errors(yaml.safe_load(text)))

    return faults


@pytest.mark.parametrize("kind", ["year", "curve", "outlook", "facility"])
def test_the_schema_is_valid_and_accepts_every_shipped_file(run, faults, kind):
    jsonschema.Draft202012Validator.check_schema(json.loads(run("schema", kind).out))
    paths = [path for path in FILES if kind_of(read_yaml(path)) == kind]
    assert paths
    assert {path.name: found for path in paths if (found := faults(path.read_text(), kind))} == {}


def test_a_scenario_may_leave_out_and_remove_keys(faults):
    assert (
        faults("extends: 2025\nfixed_om: {site_security: remove}\ncapital: {land: {source: 4.10}}\nrounding: remove")
        == []
    )
    assert faults("extends: 2025\ncapitol: {}")


@pytest.mark.parametrize(
    "pairs",
    [
        ("transmission", "transmision"),
        ("10%", "0.1"),
        ("v8", "v9"),
        ("10,000,000", "-5"),
        ("10,000,000", ""),
        ("year: 2040\n", ""),
        ("format: 1", "format: 2"),
    ],
)
def test_it_refuses_what_the_program_refuses(faults, pairs):
    assert faults(SIMPLE) == []
    assert faults(edited(SIMPLE, *pairs))
