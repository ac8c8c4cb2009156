import json
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from brcp.cli import main
from brcp.reading.files import files_read
from tests.support import ROOT

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """A property test's seed comes from its id, so an id must not depend on where the checkout is."""
    assert [item.nodeid for item in items if str(ROOT) in item.name] == []


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def prose(self):
        """The output with its line wrapping undone."""
        return " ".join(self.out.split())


@pytest.fixture(autouse=True)
def plain_terminal_in_the_checkout(monkeypatch):
    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("COLUMNS", "80")
    for name in ("LINES", "FORCE_COLOR", "GITHUB_ACTIONS", "TTY_COMPATIBLE"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def run(capsys):
    """Runs a command in this process."""

    def run(*arguments):
        files_read.clear()
        status = main.run([str(argument) for argument in arguments])
        return Result(status, *capsys.readouterr())

    return run


@pytest.fixture
def data(run):
    """Runs a command that must succeed, and gives its JSON."""

    def data(*arguments):
        result = run(*arguments, "--format", "json")
        assert result.status == 0, result.err
        return json.loads(result.out)

    return data


@pytest.fixture
def refusal(run):
    """Runs a command that must fail on bad input, and gives its message."""

    def refusal(*arguments):
        result = run(*arguments)
        assert (result.status, result.out) == (1, "")
        return result.err

    return refusal


@pytest.fixture
def write(tmp_path):
    def write(content, name="case.yaml"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write
