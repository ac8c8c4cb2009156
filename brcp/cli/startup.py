"""The entry point of the brcp command."""

import gc
import os
import sys


def main() -> None:
    """Runs the command line, and exits with its status."""
    gc.set_threshold(200_000)  # a short run makes few cycles to collect
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # brcp uses none, and the search for them is slow
    from brcp.cli import main

    status = main.main()
    gc.freeze()  # or else Python would search every object for cycles on its way out
    sys.exit(status)
