import dataclasses
import inspect
import json
import multiprocessing
import pickle
import subprocess
import sys
import warnings

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import brcp
from tests.support import ROOT


def test_determine_gives_typed_results():
    result = brcp.determine(brcp.load(2025))
    assert isinstance(result, brcp.Determination)
    assert (result.brcp.peak, result.capacity_year) == (354_000, "2027/28")
    assert result.capital.total == approx(473_830_540, abs=1)
    assert result.fixed_om.items[0].amount == 5_046_096


def test_load_takes_a_path_and_settings():
    scenario = brcp.determine(brcp.load(ROOT / "inputs" / "2025.yaml", {"annuity.years": 30}))
    assert (scenario.status, scenario.brcp.unrounded) == ("scenario", approx(294_080.01, abs=0.005))


def test_compare_takes_assumptions_or_results():
    comparison = brcp.compare(brcp.load("2024"), brcp.determine(brcp.load("2025")))
    assert comparison.attribution["plant"] == approx(131_485.26, abs=0.005)
    assert comparison.change == approx(123_925.86, abs=0.005)


def test_capacity_price():
    assert brcp.capacity_price(354_000, 5716, 5000).price == approx(487_214.49, abs=0.005)
    assert brcp.capacity_price(354_000, 5716, 5000, "peak-2019").price == approx(460_200)


@pytest.mark.parametrize(
    "call",
    [
        lambda: brcp.load("nowhere.yaml"),
        lambda: brcp.load(2025, {"wacc.risk_free_rate": 4}),
        lambda: brcp.load(2025, {"wacc.risk_free_rate": "0.04"}),
        lambda: brcp.load(2025, {"annuity.years": None}),
        lambda: brcp.load(2025, {"annuity.years": np.nan}),
        lambda: brcp.load(2025, 30),
        lambda: brcp.load(None),
        lambda: brcp.determine(object()),
        lambda: brcp.explain(2025, "nothing"),
        lambda: brcp.sensitivity(2025, {"annuity.years": []}),
        lambda: brcp.simulate(2025, {"tilt": "uniform(1, 2)"}, draws=0.5),
        lambda: brcp.solve(2025, "tilt", None),
        lambda: brcp.forecast(2025),
        lambda: brcp.facility(brcp.load(2025)),
        lambda: brcp.risk_free_rate("nowhere.csv", end="2024-09-30"),
        lambda: brcp.report(2025, "report.doc"),
        lambda: brcp.report(2025, "a\0.xlsx"),
        lambda: brcp.capacity_price(354_000, 5716, [5000, -1]),
        lambda: brcp.capacity_price(354_000, 5716, [5000, None]),
        lambda: brcp.capacity_price(354_000, 0, 5000),
        lambda: brcp.capacity_price(float("nan"), 5716, 5000),
        lambda: brcp.capacity_price(354_000, 5716, 5000, "nowhere"),
    ],
)
def test_bad_input_raises_one_error_type(call):
    with pytest.raises(brcp.InputError) as caught:
        call()
    assert caught.value.faults[0].message


SAME_AS_COMMAND = [
    (lambda: brcp.determine(2025), "determine 2025"),
    (lambda: brcp.compare(2024, 2025), "compare 2024 2025"),
    (lambda: brcp.compare(2024, 2025, 2026), "compare 2024 2025 2026"),
    (lambda: brcp.explain(2025, "wacc.nominal"), "explain 2025 wacc.nominal"),
    (lambda: brcp.sensitivity(2025, step=0.05), "sensitivity 2025 --step 5%"),
    (
        lambda: brcp.sensitivity(2025, {"annuity.years": range(15, 18), "risk_free_rate": np.array([0.03, 0.04])}),
        "sensitivity 2025 --vary annuity.years=15,16,17 --vary risk_free_rate=3%,4%",
    ),
    (
        lambda: brcp.simulate(2025, {"tilt": "uniform(1,2)"}, draws=np.int64(500), seed=3),
        "simulate 2025 --vary tilt=uniform(1,2) --draws 500 --seed 3",
    ),
    (lambda: brcp.solve(2025, "tilt", 400_000), "solve 2025 --for tilt --target 400000"),
    (brcp.history, "history"),
    (brcp.forecast, "forecast"),
    (lambda: brcp.facility("examples/facility-storage"), "facility examples/facility-storage"),
    (lambda: brcp.curve(2026), "curve 2026"),
    (lambda: brcp.debt_floor(2025), "debt-floor 2025"),
]


@pytest.mark.parametrize(
    ("call", "command"), SAME_AS_COMMAND, ids=[command_line for _, command_line in SAME_AS_COMMAND]
)
def test_a_result_is_what_its_command_gives(run, call, command):
    result = call()
    assert run(*command.split(), "-f", "json").out == json.dumps(result.to_dict(), indent=2) + "\n"
    assert not result.to_frame().empty
    assert "<table" in result._repr_html_() or "<ul" in result._repr_html_()


def test_a_rate_goes_back_in_as_it_came_out():
    first = brcp.determine(2025, settings={"risk_free_rate": "4.37%"})
    settings = pd.Series(
        {"risk_free_rate": np.float64(brcp.explain(first, "wacc.risk_free_rate").value), "annuity.years": 15}
    )
    assert brcp.determine(2025, settings=settings).brcp.unrounded == first.brcp.unrounded


def test_credits_may_be_an_array():
    prices = brcp.capacity_price(np.float32(354_000), 5716, pd.Series([5000, 5716])).price
    assert list(prices) == approx([487_214.49, 354_000], abs=0.005)


def test_warnings_go_through_one_category():
    with pytest.warns(brcp.InputWarning, match="plausible") as caught:
        brcp.determine(2025, settings={"risk_free_rate": 0.395})
    assert (caught[0].filename, caught[0].message.fault.code) == (__file__, "implausible")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        brcp.determine(2025)


def test_a_notebook_shows_text_as_text():
    html = brcp.determine(2025, settings={"title": "<script>x</script>"})._repr_html_()
    assert "&lt;script&gt;" in html
    assert "<script" not in html


def test_cases_from_a_frame_or_from_dicts():
    frame = pd.DataFrame({"risk_free_rate": [0.035, None], "land ($m)": [pd.NA, 9]}, index=["Low", "Site"])
    expected = [brcp.determine(2025, setting).brcp.unrounded for setting in ("risk_free_rate=3.5%", "land=9m")]
    assert [(name, price) for name, _, price, _ in brcp.cases(2025, frame).cases] == [
        ("Low", approx(expected[0])),
        ("Site", approx(expected[1])),
    ]
    records = [{"case": "Low", "risk_free_rate": 0.035, "land": np.nan}, {"case": "Site", "land": "9m"}]
    first, second = brcp.cases(2025, records, figure=["brcp.unrounded", "wacc.applied"]).cases
    assert (first.figures["brcp.unrounded"], second.price) == approx(expected)


def test_blanks_in_a_series_of_settings_are_left_alone():
    settings = pd.Series({"annuity.years": 30, "risk_free_rate": np.nan, "land": None, "tilt": pd.NA})
    assert brcp.determine(2025, settings) == brcp.determine(2025, {"annuity.years": 30})


def test_every_draw_is_in_the_frame():
    result = brcp.simulate(2025, {"risk_free_rate": "normal(4%, 0.5%)", "land": "uniform(6m, 9m)"}, draws=70_000)
    frame = result.draws_frame()
    assert (len(frame), frame["brcp.unrounded"].mean()) == (70_000, approx(result.mean, rel=1e-12))
    *inputs, (_, price) = frame.iloc[-1].items()
    assert brcp.determine(2025, dict(inputs)).brcp.unrounded == approx(price)


def test_a_determination_has_its_record():
    assert brcp.determine(2025).record.brcp == 360_700


def test_load_warns_as_determine_does():
    with pytest.warns(brcp.InputWarning, match="battery_modules"):
        brcp.load(2025, {"battery_modules": 177.6})


@pytest.mark.parametrize(
    "call",
    [
        lambda: brcp.determine(2025),
        lambda: brcp.compare(2024, 2025),
        lambda: brcp.compare(2024, 2025, 2026),
        lambda: brcp.capacity_price(360_700, 6238, [6000, 6400]),
        lambda: brcp.explain(2025, "wacc.applied"),
        lambda: brcp.sensitivity(2025),
        lambda: brcp.simulate(2025, {"land": "uniform(6m, 9m)"}, draws=100),
        lambda: brcp.cases(2025, [{"land": 9e6}]),
        lambda: brcp.forecast(),
        lambda: brcp.history(),
        lambda: brcp.facility("examples/battery-investment"),
        lambda: brcp.curve(),
        lambda: brcp.validate(2025),
    ],
)
def test_a_result_equals_its_repeat_its_copy_and_its_pickle(call):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = call()
        for twin in (call(), dataclasses.replace(result), pickle.loads(pickle.dumps(result))):
            assert (twin == result, twin.to_dict(), str(twin)) == (True, result.to_dict(), str(result))
    assert result != brcp.determine(2026)


def test_the_functions_work_in_other_processes():
    functions = [function for name in brcp.__all__ if inspect.isfunction(function := getattr(brcp, name))]
    assert pickle.loads(pickle.dumps(functions)) == functions
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert [result.brcp.peak for result in pool.map(brcp.determine, [2024, 2025])] == [230_000, 354_000]
        with pytest.raises(brcp.InputError, match="no such file"):
            pool.apply(brcp.determine, [1999])


EVERY_FUNCTION = """
import inspect, sys, brcp
folder = sys.argv[1]
calls = {
    "load": [2025], "determine": [], "compare": [2024, 2025], "explain": [2025, "wacc.applied"], "figures": [2026],
    "sensitivity": [2025], "solve": [2025, "tilt", 400_000], "simulate": [2025, {"tilt": "uniform(1, 2)"}],
    "history": [], "forecast": [], "facility": ["examples/facility-gas"], "capacity_price": [354_000, 5716, 5000],
    "curve": [], "debt_floor": [2025], "validate": [2025], "cases": [2025, [{"land": 9e6}]],
    "risk_free_rate": ["inputs/examples/data/made-up-yields.csv", "2029-09-28"],
    "debt_premium": ["inputs/examples/data/made-up-bonds.csv", 0.04],
    "report": [2025, folder + "/a.md"], "calculator": [2025, folder + "/a.html"],
}
brcp.determine()
for turn in (1, 2):
    for name, arguments in calls.items():
        getattr(brcp, name)(*arguments)
    brcp.import_scenario(folder + "/costs.csv", f"{folder}/{turn}.yaml", base=2025)
assert {*calls, "import_scenario"} == {name for name in brcp.__all__ if name.islower()}
assert all(inspect.isclass(getattr(brcp, name)) for name in brcp.__all__ if not name.islower())
"""


def test_every_function_can_be_called_twice_in_a_new_process(write, tmp_path):
    write("item,amount\nland,9m\n", "costs.csv")
    done = subprocess.run([sys.executable, "-c", EVERY_FUNCTION, tmp_path], capture_output=True, text=True, cwd=ROOT)
    assert done.returncode == 0, done.stderr


def test_a_fault_in_a_table_has_its_cell_and_unpacks_as_before():
    with pytest.raises(brcp.InputError) as caught:
        brcp.cases(2025, [{"land": "9m"}, {"land": "nine"}])
    (fault,) = pickle.loads(pickle.dumps(caught.value.faults))
    _, line, _, _, _, code = fault
    assert (fault.cell, line, code) == ("B3", 3, "bad-number")


def test_the_cases_are_made_once_however_often_they_are_looked_up():
    result = brcp.cases(2025, [{"land": 9e6}])
    assert result.cases[0] is result.cases[0]
