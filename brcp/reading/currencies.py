"""Currencies as they are written beside a number."""

import unicodedata

HOME = "AUD"

_ISO_CODES = (
    "AED AFN ALL AMD AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BRL BSD BTN BWP BYN BZD CAD CDF CHF "
    "CLP CNY COP CRC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD HKD HNL "
    "HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL LYD MAD "
    "MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG "
    "QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SYP SZL THB TJS TMT TND TOP TRY TTD TWD "
    "TZS UAH UGX USD UYU UZS VES VND VUV WST XAF XCD XOF XPF YER ZAR ZMW ZWG "
)
_DOLLARS = {"": HOME, "a": HOME, "au": HOME, "us": "USD", "nz": "NZD", "ca": "CAD", "sg": "SGD", "hk": "HKD"}
# The yen and the yuan share a sign, so they need their codes.
_SIGNS = {"dollars": HOME, "\u20ac": "EUR", "\u00a3": "GBP"}

# What A$1 has bought since 2000, with room to spare. Our convention, to catch a rate that is upside down.
PLAUSIBLE_RATES = {
    "USD": (0.4, 1.15),
    "EUR": (0.35, 0.95),
    "GBP": (0.25, 0.8),
    "CHF": (0.35, 1.15),
    "CAD": (0.7, 1.08),
    "SGD": (0.65, 1.4),
    "NZD": (1.0, 1.45),
    "CNY": (3, 8),
    "DKK": (3, 8),
    "HKD": (3, 10),
    "NOK": (3, 10),
    "SEK": (3, 10),
    "INR": (15, 120),
    "JPY": (40, 180),
    "KRW": (400, 1600),
}


def is_currency_code(text: str) -> bool:
    return len(text) == 3 and text.isalpha() and text.upper() in _ISO_CODES


def is_currency_sign(character: str) -> bool:
    return unicodedata.category(character) == "Sc"


def currency_of(mark: str) -> str | None:
    """The ISO code that a mark in lower case and without spaces stands for, such as us$, $a or eur."""
    letters = mark.removesuffix("$") if mark.endswith("$") else mark.removeprefix("$")
    if is_currency_code(letters):
        return letters.upper()
    return _DOLLARS.get(letters) if "$" in mark else _SIGNS.get(mark)
