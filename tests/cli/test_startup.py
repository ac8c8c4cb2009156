import subprocess
import sys

import pytest

from tests.support import ROOT

SCRIPT = """
import atexit, sys
from brcp.cli import startup
try:
    startup.main()
finally:
    assert "email" not in sys.modules
    import importlib.metadata
    atexit.register(print, importlib.metadata.version("pydantic")[0])
"""


@pytest.mark.parametrize(("year", "status"), [("2025", 0), ("nowhere", 1)])
def test_the_short_cuts_keep_the_status_other_imports_and_exit_handlers(year, status):
    command = [sys.executable, "-c", SCRIPT, "determine", year, "-f", "json"]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert (result.returncode, result.stdout.split()[-1]) == (status, "2")
