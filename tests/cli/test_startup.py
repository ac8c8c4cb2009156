import subprocess
import sys

import pytest

from tests.support import ROOT

SCRIPT = """
import atexit, sys
atexit.register(print, "handler ran")
from brcp.cli import startup
try:
    startup.main()
except SystemExit as stop:
    sys.exit(stop.code + 10)
"""


@pytest.mark.parametrize(("year", "status"), [("2025", 10), ("nowhere", 11)])
def test_a_program_that_wraps_brcp_keeps_its_exit_handlers_and_its_status(year, status):
    command = [sys.executable, "-c", SCRIPT, "determine", year, "-f", "json"]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert (result.returncode, result.stdout.splitlines()[-1]) == (status, "handler ran")
