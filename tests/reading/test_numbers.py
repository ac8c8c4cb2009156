import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from brcp.errors import Refusal
from brcp.graph.units import Unit, spell
from brcp.reading.numbers import ANY, COST, MARKET_RATE, MONEY, PLANT_SIZE, Kind, read_number

MONEY_FORMS = [
    "177600000",
    "177,600,000",
    "177_600_000",
    "177 600 000",
    "177\u00a0600\u00a0000",
    "177\u2009600\u202f000",
    "$177,600,000",
    "$ 177,600,000.00",
    "A$177.6M",
    "1.776e8",
    "1.776E+08",
    "$177.6m",
    "177.6 million",
    "0.1776bn",
    "177,600k",
    "$A177.6m",
    "177.6 $m",
    "177.6 A$m",
    "177.6mn",
    "AUD 177.6m",
    "177.6m AUD",
    "177.6 million dollars",
]


@pytest.mark.parametrize("text", MONEY_FORMS)
def test_money(text):
    assert read_number(text, COST)[:2] == (177_600_000, Unit.DOLLARS)


@pytest.mark.parametrize(
    ("text", "kind", "number", "unit"),
    [
        ("974,854/MW", COST, 974_854, Unit.PER_MW),
        ("$0.97m per MW", COST, 970_000, Unit.PER_MW),
        ("17,688 $/MW/year", COST, 17_688, Unit.PER_MW),
        ("222,000/MWh", COST, 222_000, Unit.PER_MWH),
        ("888/kW", COST, 888_000, Unit.PER_MW),
        ("888 $/kW", COST, 888_000, Unit.PER_MW),
        ("$222/kWh", COST, 222_000, Unit.PER_MWH),
        ("25.23/kW/year", COST, 25_230, Unit.PER_MW),
        ("25,230/MW-yr", COST, 25_230, Unit.PER_MW),
        ("25.23 per kW year", COST, 25_230, Unit.PER_MW),
        ("1.5 $m/MW", COST, 1_500_000, Unit.PER_MW),
        ("189.2 bp", MARKET_RATE, 0.01892, Unit.RATE),
        ("189.2bps", MARKET_RATE, 0.01892, Unit.RATE),
        ("25 basis points", MARKET_RATE, 0.0025, Unit.RATE),
        ("6.3 GW", PLANT_SIZE, 6300, Unit.MW),
        ("1.2 GWh", Kind(Unit.MWH), 1200, Unit.MWH),
        ("25y", Kind(Unit.YEARS), 25, Unit.YEARS),
        ("11,500 kJ/kWh", Kind(Unit.GJ_PER_MWH), 11.5, Unit.GJ_PER_MWH),
        ("3.95 %", MARKET_RATE, 0.0395, Unit.RATE),
        ("3.95 per cent", MARKET_RATE, 0.0395, Unit.RATE),
        ("\u22120.5%", MARKET_RATE, -0.005, Unit.RATE),
        ("0", MARKET_RATE, 0, Unit.RATE),
        ("200 MW", PLANT_SIZE, 200, Unit.MW),
        ("200mw", PLANT_SIZE, 200, Unit.MW),
        ("800 MWh", Kind(Unit.MWH), 800, Unit.MWH),
        ("015", Kind(Unit.YEARS), 15, Unit.YEARS),
        ("1e6", MONEY, 1e6, Unit.DOLLARS),
    ],
)
def test_units(text, kind, number, unit):
    assert read_number(text, kind)[:2] == (number, unit)


@pytest.mark.parametrize(
    "text",
    [
        "1,5",
        "0,500",
        "1.234,5",
        "1,2345",
        "1,234 567",
        "5 MW",
        "5%",
        "5/GW",
        "US30m",
        "\u00a55m",
        "USD 5m AUD",
        "5 bp",
        "5/kW/month",
        "--5",
        "\u0665",
        "1e999",
        "1.2.3",
    ],
)
def test_doubtful_money_is_refused(text):
    with pytest.raises(Refusal):
        read_number(text, COST)


@pytest.mark.parametrize(
    ("text", "number", "currency"),
    [
        ("US$130m", 130e6, "USD"),
        ("$US130m", 130e6, "USD"),
        ("130m USD", 130e6, "USD"),
        ("130 US$m", 130e6, "USD"),
        ("USD 650/kW", 650_000, "USD"),
        ("USD 650 $/kW", 650_000, "USD"),
        ("\u20ac90m", 90e6, "EUR"),
        ("JPY 2bn", 2e9, "JPY"),
        ("A$5m", 5e6, ""),
    ],
)
def test_a_currency_is_kept_or_refused_and_never_dropped(text, number, currency):
    quantity = read_number(text, COST)
    assert (quantity.number, quantity.currency) == (number, currency)
    if currency:
        with pytest.raises(Refusal):
            read_number(text, MONEY)


@settings(max_examples=300)
@given(
    st.integers(0, 10**14),
    st.sampled_from(["", ",", "_", " ", "\u00a0"]),
    st.sampled_from(["", "$", "$ ", "+"]),
    st.sampled_from([("", 0), ("k", 3), ("m", 6), (" Million", 6), ("e3", 3)]),
)
def test_any_spelling_reads_back_as_its_number(cents, separator, prefix, scale):
    whole, fraction = divmod(cents, 10 ** (2 + scale[1]))
    text = f"{prefix}{whole:,}".replace(",", separator) + f".{fraction:0{2 + scale[1]}}{scale[0]}"
    assert read_number(text, MONEY).number == cents / 100


@given(st.floats(-1e15, 1e15), st.sampled_from([Unit.RATE, Unit.DOLLARS, Unit.PER_MW, Unit.NUMBER]))
def test_what_brcp_spells_reads_back_exactly(number, unit):
    assert read_number(spell(number, unit), Kind(unit, ANY)).number == number
