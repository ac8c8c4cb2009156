"""A DataFrame is read as a sheet is."""

import pandas as pd
from pytest import approx

import brcp
from tests.support import price_by_hand


def prices(frame):
    return [case.price for case in brcp.cases(2026, frame).cases]


def by_hand(wacc, land=4.37e6):
    return price_by_hand(589.86e6 + land, wacc, 11.4e6, 200)


def test_an_index_that_is_named_after_inputs_gives_them():
    frame = pd.DataFrame({"WACC": [0.09, 0.12], "land": [5e6, 6e6]})
    expected = approx([by_hand(0.09, 5e6), by_hand(0.12, 6e6)])
    for shaped in (frame.set_index("WACC"), frame.set_index(["WACC", "land"]), frame.set_index("WACC", drop=False)):
        assert prices(shaped) == expected


def test_any_other_index_names_the_cases():
    frame = pd.DataFrame({"run": ["Low", "High"], "WACC": [0.09, 0.12]})
    result = brcp.cases(2026, frame.set_index(["run", "WACC"]))
    assert [(case.case, case.price) for case in result.cases] == [
        ("Low, 0.09", approx(by_hand(0.09))),
        ("High, 0.12", approx(by_hand(0.12))),
    ]
    assert result.findings == ()


def test_an_index_of_fractions_that_names_no_input_is_warned_of():
    frame = pd.DataFrame({"WAC": [0.09, 0.12], "land": [5e6, 6e6]}).set_index("WAC")
    assert [(finding.key, finding.severity) for finding in brcp.cases(2026, frame).findings] == [("WAC", "warning")]


def test_a_frame_has_the_same_headings_for_its_names_as_a_file():
    frame = pd.DataFrame({"WACC": [0.09], "Scenario name": ["Low"]})
    assert [case.case for case in brcp.cases(2026, frame).cases] == ["Low"]
