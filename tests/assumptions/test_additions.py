import pytest

from tests.support import sets

MODULES = "battery_modules"


def codes(data, path):
    return [(finding["code"], finding["severity"]) for finding in data("validate", path)["files"][0]["findings"]]


@pytest.mark.parametrize(
    ("item", "meant"),
    [
        ("batery_modules: {amount: 150m, source: A quote}", MODULES),
        ("Battery-Modules: 150m", MODULES),
        ("modules: {rate: 5%, of: [land]}", MODULES),
        ("battery_module_costs: 150m", MODULES),
        ("cells: {amount: 150m, label: Battery modules}", MODULES),
        ("lithium_ion: 150m", MODULES),
        ("pcs: 20m", "power_conversion"),
        ("inverters: {amount: 20m, label: P.C.S.}", "power_conversion"),
        ("BoP: 30m", "balance_of_plant"),
        ("contingency: 5m", "capital.margin.contingency"),
    ],
)
def test_an_item_like_an_inherited_one_fails_a_strict_check(run, write, item, meant):
    result = run("validate", write(f"extends: 2025\ncapital:\n  plant:\n    {item}\n"), "--strict")
    assert result.status == 1
    assert "case.yaml:4: warning: capital.plant." in result.err
    assert f'Did you mean "{meant}"?' in result.err


@pytest.mark.parametrize(
    "change",
    [
        "capital: {plant: {battery_augmentation: 20m}}",
        "capital: {plant: {modules: {amount: 5m, new: yes}}}",
        "capital: {plant: {modules: 150m, battery_modules: remove}}",
        "capital: {margin: {construction_insurance: 2m}}",
        "fixed_om: {insurance: 1m}",
        "fixed_om: {land_tax: 50k}",
        "fixed_om: {per: 50k}",
    ],
)
def test_a_truly_new_item_is_named_at_the_top_and_is_no_fault(run, data, write, change):
    path = write(f"extends: 2025\n{change}\n")
    assert codes(data, path) == [("item-added", "note")]
    result = run("determine", path)
    assert "It adds a new item: " in result.out.partition("The price")[0]
    assert result.err == ""


@pytest.mark.parametrize(
    ("year", "setting", "meant"),
    [
        ("2025", "capital.plant.batery_modules.amount=150m", MODULES),
        ("examples/battery", "capital.land.land_valuations.regions.kwinanna.price=2m", "kwinana"),
        ("examples/battery", "indices.wage.thereafter=4%", "wages"),
    ],
)
def test_any_kind_of_name_is_checked_in_a_setting(run, year, setting, meant):
    assert f'Did you mean "{meant}"?' in run("determine", year, "--set", setting).err


@pytest.mark.parametrize("order", [1, -1])
def test_a_setting_can_say_that_its_item_is_new(run, order):
    result = run("determine", "2025", *sets(*["capital.plant.modules=5m", "capital.plant.modules.new=yes"][::order]))
    assert (result.status, "warning" in result.err) == (0, False)


def test_a_slip_is_reported_through_later_scenarios_until_one_mends_it(data, write):
    write("extends: 2025\ncapital: {plant: {modules: 150m}}\n", "first.yaml")
    assert ("near-name", "warning") in codes(data, write("extends: first\ntitle: Later\n"))
    assert codes(data, write("extends: first\ncapital: {plant: {modules: remove}}\n")) == []


def test_two_new_items_may_share_a_name_in_different_groups(run, write):
    scenario = write("extends: 2026\ncapital: {plant: {commissioning: 5m}, transmission: {commissioning: 1m}}\n")
    assert run("validate", scenario, "--strict").status == 0
