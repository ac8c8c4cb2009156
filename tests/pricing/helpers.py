"""What the tests of outlooks and facilities share. The plants are made-up."""

MARKET = "rct: 6000, credits: 6000"
STORAGE = "examples/facility-storage"
OLD = "name: A, new: no, power_mw: 100, capacity_credits: 100"
NEW_STORAGE = (
    "name: A, new: yes, power_mw: 100, capacity_credits: 90, flexible_credits: 80, renewable_source: "
    "yes, energy_mwh: 750"
)


def unrounded(data, *arguments):
    return [year["unrounded"] for year in data("forecast", *arguments)["years"]]


def by_name(result):
    return {arrangement["name"]: arrangement for arrangement in result["arrangements"]}


def prices(arrangement):
    return [year["price"] for year in arrangement["years"]]
