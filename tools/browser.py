"""Finds Chromium for the browser tests, the benchmark and the README's picture.

Run by itself, it installs one if there is none.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any


def system_chromium() -> str | None:
    return next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


@contextmanager
def calculator_page(file: str | Path, width: int = 1200, height: int = 870) -> Iterator[Any]:
    from playwright.sync_api import sync_playwright

    import brcp

    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=system_chromium()).new_page(
            viewport={"width": width, "height": height}
        )
        page.goto(brcp.calculator(file, Path(folder, "page.html")).paths[0].as_uri())
        yield page


def main() -> None:
    if not system_chromium() and shutil.which("apt-get"):
        apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "-n", "apt-get"]
        for arguments in (["update"], ["install", "--yes", "--no-install-recommends", "chromium", "fonts-dejavu-core"]):
            subprocess.run(
                [*apt, "-qq", *arguments], check=False, env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
            )
    if not system_chromium():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=True)


if __name__ == "__main__":
    main()
