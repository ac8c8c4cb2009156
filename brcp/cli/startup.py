"""The process's entry point. Most of a short run is starting and stopping Python, so it trims both."""

import atexit
import gc
import os
import sys
from contextlib import suppress
from types import ModuleType

_METADATA = "importlib.metadata"


def main() -> None:
    gc.set_threshold(200_000)  # a short run makes few cycles to collect
    statuses: list[int] = []
    atexit.register(_leave, statuses)
    _skip_plugins()
    from brcp.cli import main

    statuses.append(main.main())
    sys.exit(statuses[0])


def _skip_plugins() -> None:
    """brcp uses no pydantic plugin. Even with them off, their loader would import email, zipfile and more.

    So it alone is given a stand-in. If a later pydantic cannot take that, it is imported again as usual.
    """
    if os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__") != "__all__":
        return
    import pydantic.plugin

    if _METADATA not in sys.modules:
        stand_in = sys.modules[_METADATA] = ModuleType(_METADATA)
        vars(stand_in)["entry_points"] = None
        with suppress(ImportError, AttributeError):
            import pydantic.plugin._loader  # noqa: F401
        del sys.modules[_METADATA]


def _leave(statuses: list[int]) -> None:
    """It runs after the libraries' own exit handlers. Every file is closed by then, so nothing need be taken apart."""
    if statuses:
        with suppress(OSError, ValueError, AttributeError):
            sys.stderr.flush()
            sys.stdout.flush()
        os._exit(statuses[0])
