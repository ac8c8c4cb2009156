"""A whole estimate takes the place of a year's costs. The estimate is made-up."""

import pytest
from pytest import approx

import brcp
from tests.sheets import warnings_of

ESTIMATE = (
    "Item,Cost ($m);Supply,;Containers,230;Construction,120;Other,3;Grid connection,;Line,30;Other,2;"
    "Owner's costs,;Advisers,15;Land rebates,;Grant,-4;;Contingency,40;Total,436;Fixed O&M ($m a year),;Upkeep,9"
)


def test_rows_keep_their_names_and_take_a_group_from_their_section(estimate, tmp_path):
    assert warnings_of(estimate(ESTIMATE, "--whole")) == []
    year = brcp.determine(tmp_path / "new.yaml")
    items = {(item["group"], item["label"]): item["amount"] / 1e6 for item in year.to_dict()["capital"]["items"]}
    assert items == {
        ("plant", "Containers"): 230,
        ("plant", "Construction"): 120,
        ("plant", "Other"): 3,
        ("plant", "Grant"): -4,
        ("plant", "Contingency"): 40,
        ("margin", "Advisers"): 15,
        ("transmission", "Line"): 30,
        ("transmission", "Other"): 2,
        ("land", "Land"): 0,
    }
    assert brcp.validate(tmp_path / "new.yaml", strict=True).ok


@pytest.mark.parametrize("base", ["2024", "2025", "examples/battery", "examples/locations-2011"])
def test_nothing_of_the_bases_costs_is_left_whatever_their_form(imported_data, base):
    """The example's construction is escalated, and the estimate's own must not be."""
    sums = imported_data(ESTIMATE, "--whole", base=base)["reconciliation"]
    assert (sums["total"], sums["kept"], sums["fixed_om"]["total"]) == approx((436e6, 0, 9e6))


def test_it_names_the_costs_that_the_estimate_must_cover(estimate):
    prose = estimate("Item,Cost ($m);Cells,300;Grid connection,30;Owner's costs,20", "--whole", form="table").prose
    assert "has them: Other indirect costs ($47,210,000); Transmission works ($33,980,000); Fixed" in prose
    assert "Fixed capital charge ($20,000,000); Land ($4,370,000)." in prose
    assert "Fixed O&M is $11,400,000 a year, all kept from 2026.yaml" in prose.partition("What each row")[0]


def test_interest_during_construction_is_left_out_with_a_note(estimate):
    result = estimate("Item,Cost ($m);Cells,300;Works,100;IDC,27;Total,427", "--whole", form="table")
    assert "note: IDC: cell B4: is left out, as the method adds its own cost of financing" in result.err
    assert 'is $400,000,000, from "Total" in B5. The rows, with $27,000,000 that is left out, add up' in result.prose


def test_a_lost_scale_is_warned_of(estimate):
    result = estimate("Item,Cost;Cells,300000;Works,100000", "--whole")
    assert "come to $400,000 where that was $594,230,000" in result.err


def test_the_rows_of_a_whole_estimate_are_listed_once(estimate):
    shown = estimate("Item,Cost ($m);Containers,300;Site works,150;Total,450", "--whole", form="table").prose
    assert "Containers 300,000,000 capital" in shown
    assert "new items" not in shown
