"""Each file in broken/ starts with the words that its message must hold, apart by |."""

import pytest

from tests.support import ROOT

BROKEN = sorted((ROOT / "tests" / "broken").glob("*.yaml"))


@pytest.mark.parametrize("path", BROKEN, ids=lambda path: path.stem)
def test_the_message_names_the_cause(run, path):
    expected = path.read_text().splitlines()[0].removeprefix("# expect: ").split(" | ")
    result = run("validate", path)
    assert result.status == 1
    for words in (path.name, *expected):
        assert words in result.err
