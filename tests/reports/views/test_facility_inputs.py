"""A facility's own inputs come first, in the units in which they were typed."""

from itertools import groupby

import brcp
from tests.support import BATTERY_INVESTMENT as BATTERY


def owner(label):
    if label.startswith("The benchmark's"):
        return "benchmark"
    return "outlook" if label.startswith("Outlook:") else "own"


def owners(labels):
    return [owner_name for owner_name, _ in groupby(labels, owner)]


def test_a_tornado_gives_the_facilitys_own_inputs_first():
    ranking = brcp.sensitivity(BATTERY)
    table = [row.label for row in ranking._document().tables[0].rows]
    assert owners(table) == owners([label for label, _ in ranking._chart().rows]) == ["own", "benchmark", "outlook"]
    assert "The facility's capital for storage ($205/kWh)" in table


def test_programs_still_get_the_inputs_in_order_of_their_effect(run, data):
    paths = [ranked_input["path"] for ranked_input in data("sensitivity", BATTERY)["inputs"]]
    lines = run("sensitivity", BATTERY, "--format", "csv").out.splitlines()
    assert list(dict.fromkeys(line.split(",")[1] for line in lines[1:21])) == paths[:10]


def test_a_change_is_listed_in_the_unit_that_was_typed(run):
    assert "from $205/kWh to $180/kWh (-12.2%)" in run("facility", BATTERY, "--set", "storage=180/kWh").prose
