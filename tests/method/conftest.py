import pytest

from tests.support import SIMPLE, edited


@pytest.fixture
def year(write):
    """The simple file as cycle 2025, with one item replaced."""

    def year(key, item, extra="", cycle=2025, procedure="v8"):
        old = {"land": "10,000,000", "transmission": "30,000,000", "fixed_om": "8,000,000"}[key]
        text = edited(SIMPLE, "2040", str(cycle), "v8", procedure, f"{key}: {old}", f"{key}: {item}")
        return write(edited(text, "  margin", "  fuel: 0\n  margin") + extra)

    return year
