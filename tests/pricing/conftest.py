import pytest

from tests.pricing.helpers import MARKET


@pytest.fixture
def facility(data, write):
    """Each year is in the flat band, so its price is its BRCP."""

    def facility(description, years, more=""):
        lines = [f"  {2030 + n}/{31 + n}: {{rct: 5000, credits: 5000, {year}}}" for n, year in enumerate(years)]
        result = data(
            "facility", write((f"facility: {{{description}}}\ndiscount_rate: 10%\n{more}years:\n") + "\n".join(lines))
        )
        return {arrangement["name"]: arrangement for arrangement in result["arrangements"]}, result["eligibility"]

    return facility


@pytest.fixture
def outlook(write):
    def outlook(head, *years):
        return write(
            f"{head}\nyears:\n"
            + "".join(f"  {2029 + n}/{30 + n}: {{{MARKET}, {year}}}\n" for n, year in enumerate(years))
        )

    return outlook
