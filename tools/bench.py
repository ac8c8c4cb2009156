"""Speed and memory as ratios within one run. Exits with 1 if any is past its limit."""

import compileall
import os
import pty
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

from tools import bench_data, bench_forecasts
from tools.browser import calculator_page

ROOT = Path(__file__).resolve().parent.parent
BRCP = str(Path(sys.executable).with_name("brcp"))
BASELINE = [sys.executable, "-c", "import typer, rich.table, rich.console, yaml; from pydantic import BaseModel"]
REAL_F2 = Path(os.environ.get("BRCP_MARKET_DATA", ROOT.parent / "shared" / "data")) / "rba-f2.csv"
FIVE_INPUTS = [
    "wacc.risk_free_rate=uniform(3%, 5%)",
    "wacc.debt_risk_premium=uniform(1.5%, 2.5%)",
    "capital.plant.battery_modules=triangular(150m, 177.6m, 200m)",
    "capital.plant.construction=normal(77m, 5m)",
    "fixed_om.plant_maintenance=uniform(4m, 6m)",
]

Job = Callable[[], object]


def process(command: list[str], status: int = 0) -> Callable[[], float]:
    """A job that runs a whole process, and gives its peak memory in MB."""

    def job() -> float:
        child = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, code, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(code)
        if child.returncode != status:
            sys.exit(f"{' '.join(command)} gave status {child.returncode}")
        return usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)

    return job


def at_a_terminal(*arguments: str) -> Job:
    """A job that runs brcp as a user meets it, with its output going to a terminal."""

    def job() -> None:
        screen, child_side = pty.openpty()
        environment = os.environ | {"TERM": "xterm-256color", "COLUMNS": "80"}
        child = subprocess.Popen([BRCP, *arguments], cwd=ROOT, stdout=child_side, stderr=child_side, env=environment)
        os.close(child_side)
        with suppress(OSError):  # Linux ends a terminal's output with an error
            while os.read(screen, 65536):
                pass
        os.close(screen)
        if child.wait():
            sys.exit(f"brcp {' '.join(arguments)} gave status {child.returncode}")

    return job


def brcp(*arguments: str | Path, status: int = 0) -> Callable[[], float]:
    return process([BRCP, *map(str, arguments)], status)


def seconds(job: Job) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def ratio(job: Job, against: Job, pairs: int = 9) -> float:
    """The median over pairs run back to back, after one to warm up, so that drift cancels."""
    return median([seconds(job) / seconds(against) for _ in range(pairs + 1)][1:])


def direct_numpy(draws: int) -> tuple[float, ...]:
    """The 2025 formula and the same five inputs, written by hand, with the mean, spread and percentiles."""
    import numpy as np

    generator = np.random.default_rng(1)
    risk_free, premium = generator.uniform(0.03, 0.05, draws), generator.uniform(0.015, 0.025, draws)
    plant = generator.triangular(150e6, 177.6e6, 200e6, draws) + generator.normal(77e6, 5e6, draws) + 58_656_922
    fixed_om = generator.uniform(4e6, 6e6, draws) + 3_086_541
    wacc = np.round((risk_free + 1.2 * 0.058) / 0.85 * 0.6 + (risk_free + premium + 0.00165) * 0.4, 4)
    capital = (plant + 79_179_432) * 1.15 * (1 + wacc) ** 0.5
    price = (capital * wacc / (1 - (1 + wacc) ** -15.0) + fixed_om) / 200
    return price.mean(), price.std(), *np.percentile(price, [5, 10, 50, 90, 95])


def process_measures(work: Path) -> list[tuple[str, float, float]]:
    files = {
        "bonds.csv": bench_data.bonds(100, 20),
        "cases.csv": bench_data.cases(10_000),
        "more-cases.csv": bench_data.cases(100_000),
        "f2.csv": bench_data.table_f2(),
        "aliases.yaml": "a0: &a0 [x, x, x]\n"
        + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}, *a{n - 1}]\n" for n in range(1, 25)),
        "nodes.yaml": "a: [" + "x, " * 300_000 + "]",
        "too-many-costs.csv": "item,amount\n" + "a,1\n" * 100_000,
    }
    for name, text in files.items():
        (work / name).write_text(text)
    determine, baseline = brcp("determine", "2025"), process(BASELINE)
    f2, kind = (REAL_F2, "real") if REAL_F2.exists() else (work / "f2.csv", "made-up")
    varied = [part for variation in FIVE_INPUTS for part in ("--vary", variation)]
    bench_data.workbook_with_stray_cell(work / "stray.xlsx")
    stray = brcp("risk-free", work / "stray.xlsx", "--end", "2024-09-30")
    grid = ("sensitivity", "2025", "--vary", "risk_free_rate=0.005%:5%:0.005%", "--vary", "tilt=1.001:2:0.001")
    grid_json, grid_csv = brcp(*grid, "-f", "json"), brcp(*grid, "-f", "csv")
    cases, more_cases = (brcp("cases", "2025", work / name, "-f", "csv") for name in ("cases.csv", "more-cases.csv"))
    refusals = [brcp("validate", work / name, status=1) for name in ("aliases.yaml", "nodes.yaml")]
    with (work / "too-many-cases.csv").open("w") as stream:
        stream.writelines(["case,tilt\n", *["a,1\n" * 100_000] * 100])
    refusals += [
        brcp("cases", "2025", work / "too-many-cases.csv", status=1),
        brcp("import", work / "too-many-costs.csv", "--base", "2026", "-o", work / "none.yaml", status=1),
    ]
    return [
        ("determine at a terminal / importing its libraries", ratio(at_a_terminal("determine"), baseline, 21), 1.6),
        (
            "determine as JSON / importing its libraries",
            ratio(brcp("determine", "2025", "-f", "json"), baseline, 21),
            1.3,
        ),
        (f"risk-free on the {kind} F2 / determine", ratio(brcp("risk-free", f2, "--end", "2024-09-30"), determine), 2),
        (
            "debt-premium, 100 bonds for 20 days / determine",
            ratio(brcp("debt-premium", work / "bonds.csv", "--risk-free", "4%"), determine),
            8,
        ),
        ("sensitivity / determine", ratio(brcp("sensitivity", "2025"), determine), 2),
        ("report as HTML / determine", ratio(brcp("report", "2025", "-o", work / "report.html"), determine), 10),
        ("report as a workbook / determine", ratio(brcp("report", "2025", "-o", work / "report.xlsx"), determine), 10),
        ("10,000 cases / determine", ratio(cases, determine), 3.5),
        ("100,000 cases / 10,000", ratio(more_cases, cases, 3), 12),
        ("a million-point grid, JSON / CSV", ratio(grid_json, grid_csv, 3), 2),
        ("a million-point grid, peak MB", max(grid_json(), grid_csv()), 500),
        ("10 million draws, peak MB", brcp("simulate", "2025", *varied, "--draws", "1e7")(), 500),
        ("a workbook with a stray far cell, seconds", seconds(stray), 2),
        ("a workbook with a stray far cell, peak MB", stray(), 300),
        ("refusing a file past the limits, seconds", max(map(seconds, refusals)), 2),
        ("refusing a file past the limits, peak MB", max(job() for job in refusals), 300),
    ]


def in_process_measures(work: Path) -> list[tuple[str, float, float]]:
    from brcp.analysis.simulation import simulate
    from brcp.analysis.years import determination
    from brcp.results.imports import import_scenario

    def draws(count: int) -> Job:
        return lambda: simulate(determination("2025"), FIVE_INPUTS, count, 1)

    def items(count: int) -> Job:
        (path := work / f"items-{count}.yaml").write_text(bench_data.year_with_items(count))
        return lambda: determination(path)

    def costs(count: int, **options: Any) -> Job:
        (path := work / f"costs-{count}.csv").write_text(bench_data.table_of_costs(count))

        def job() -> None:
            (work / "costs.yaml").unlink(missing_ok=True)
            import_scenario(path, work / "costs.yaml", base=2026, **options)

        return job

    return [
        *(
            (
                f"{name} of 3,000 costs / 300, in one process",
                ratio(costs(3000, **options), costs(300, **options), 3),
                15,
            )
            for name, options in (("a table", {"replace": "plant"}), ("a whole estimate", {"whole": True}))
        ),
        ("2,000 items / 200 items, in one process", ratio(items(2000), items(200)), 15),
        ("1 million draws / the formula in NumPy", ratio(draws(10**6), lambda: direct_numpy(10**6)), 2),
        ("10 million draws / 1 million", ratio(draws(10**7), draws(10**6), 5), 12),
    ]


def forecast_measures(work: Path) -> list[tuple[str, float, float]]:
    from brcp.analysis.any_file import open_model
    from brcp.analysis.simulation import simulate

    for years in (10, 15, 100):
        (work / f"{years}-years.yaml").write_text(bench_forecasts.outlook(years))
        (work / f"{years}-sets.yaml").write_text(bench_forecasts.outlook(years, sets_every_year=True))
    facility = bench_forecasts.BATTERY
    varied = [part for variation in bench_forecasts.TWENTY_INPUTS for part in ("--vary", variation)]
    memory = brcp("simulate", facility, *varied, "--draws", "1e6")()
    forecast = ratio(brcp("forecast", work / "15-years.yaml"), brcp("determine", "2025"), 21)

    def ours() -> Any:
        return simulate(open_model(facility), bench_forecasts.TWENTY_INPUTS, 10**6, 1)

    direct = partial(bench_forecasts.direct_numpy, 10**6)
    result = ours()
    means = [result.spread.mean, *(outcome.spread.mean for outcome in result.outcomes)]
    if any(abs(mean - sums[0]) > 0.01 * sums[1] for mean, sums in zip(means, direct(), strict=True)):
        sys.exit("the facility's sums in NumPy are not brcp's")
    return [
        ("a 15-year forecast / determine", forecast, 1.3),
        (
            "100 years / 10 years, in one process",
            ratio(*(partial(open_model, work / f"{years}-years.yaml") for years in (100, 10))),
            12,
        ),
        (
            "100 years / 10 years, with a set in each",
            ratio(*(partial(open_model, work / f"{years}-sets.yaml") for years in (100, 10)), 5),
            15,
        ),
        ("1 million draws of the 20-year battery / its sums in NumPy", ratio(ours, direct, 5), 2.1),
        ("1 million draws of the 20-year battery, peak MB", memory, 300),
    ]


def browser_measures(work: Path) -> list[tuple[str, float, float]]:
    """From a keystroke until the next frame has been drawn."""
    (path := work / "many-items.yaml").write_text(bench_data.year_with_items(2000))
    script = """async text => {
        const box = document.querySelector('[name="capital.plant.item_7"]'), start = performance.now();
        box.value = text;
        box.dispatchEvent(new Event("input"));
        await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
        return performance.now() - start;
    }"""
    with calculator_page(path) as page:
        times = [page.evaluate(script, f"{millions}m") for millions in range(1, 12)]
    return [("the calculator's update with 2,000 items, ms", median(times), 100)]


def main() -> None:
    # As pip does on installing. Otherwise a read-only checkout would compile the source on every run.
    compileall.compile_dir(ROOT / "brcp", quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        # A child's peak memory starts from its parent's, so those that measure it come first.
        groups = (process_measures, forecast_measures, in_process_measures, browser_measures)
        measures = [measure for group in groups for measure in group(Path(folder))]
    print("| Measure | Result | Limit |\n|---|---:|---:|")
    for name, result, limit in measures:
        print(f"| {name} | {result:.{0 if result > 20 else 2}f} | {limit:g}{' PAST' if result > limit else ''} |")
    sys.exit(any(result > limit for _, result, limit in measures))


if __name__ == "__main__":
    main()
