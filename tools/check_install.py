"""Installs a wheel, and the git repository, each into a new environment, and runs it from an empty folder."""

import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXPECTED = {
    "determine 2025": "353,924.70",
    "compare 2024 2025": "+123,925.86",
    "determine": "$488,500",
    "curve": "459,191.55",
    "facility examples/facility-storage": "174,771,508",
    "facility examples/battery-investment": "86,459,985",
    "history": "459,191.55",
    "determine scenarios/draft-tilt": "429,107.46",
    "validate examples/battery --strict": "1 of 1 files pass",
    "report 2025 --output report.html": "",
    "report 2025 --output report.xlsx": "",
}


def run(*command: str | Path, folder: Path) -> str:
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if result.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{result.stdout}{result.stderr}")
    return result.stdout


def check(requirement: str, work: Path, name: str) -> None:
    scripts, empty = work / name / "bin", work / f"{name}-empty"
    empty.mkdir()
    run(sys.executable, "-m", "venv", work / name, folder=work)
    run(scripts / "pip", "install", "--constraint", ROOT / "constraints.txt", requirement, folder=work)
    for command, expected in EXPECTED.items():
        if expected not in run(scripts / "brcp", *command.split(), folder=empty):
            sys.exit(f"From the {name}, brcp {command} did not print {expected}")
    print(f"The {name} installs, and runs from an empty folder.")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", "--wheel-dir", work, ROOT, folder=work)
        wheel = next(work.glob("brcp-*.whl"))
        with zipfile.ZipFile(wheel) as archive:
            if "brcp/py.typed" not in archive.namelist():
                sys.exit("The wheel lacks py.typed")
        check(str(wheel), work, "wheel")
        if (ROOT / ".git").exists():
            check(f"git+{ROOT.as_uri()}", work, "repository")


if __name__ == "__main__":
    main()
