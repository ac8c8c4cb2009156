"""Writes the shipped years' results to outputs/, and the generated parts of docs/."""

import subprocess
import sys
from itertools import pairwise
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
REFERENCE = "docs/reference/input-reference.md"


def commands() -> dict[str, list[str]]:
    """Each file of outputs/, with the command that makes it."""
    years = sorted(path.stem for path in (ROOT / "inputs").glob("*.yaml"))
    results = {year: ["determine", f"inputs/{year}.yaml"] for year in years}
    results |= {f"{old}-to-{new}": ["compare", old, new] for old, new in pairwise(years)}
    results["history"] = ["history"]
    return {f"{name}.{ending}": command for name, command in results.items() for ending in ("json", "csv", "md")}


def main() -> None:
    from brcp.reports.reference import input_reference

    runs = [[*command, "--output", f"outputs/{name}"] for name, command in commands().items()]
    for arguments in runs:
        subprocess.run([sys.executable, "-m", "brcp", *arguments], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    (ROOT / REFERENCE).write_bytes(input_reference().encode())


if __name__ == "__main__":
    main()
