"""What each colour means, in every chart, page and workbook."""

COLOURS = {
    "brcp": "#14375a",
    "paid": "#2a8a72",
    "without_entry": "#8d99a6",
    "flexible": "#8a4f9e",
    "rises": "#d9822b",
    "falls": "#5aa2dc",
    "capital": "#4d6c8c",
    "fixed_om": "#a9b4bf",
    "input_up": "#33383e",
    "input_down": "#ffffff",
    "draws": "#b4c5d6",
    "other": "#5b6670",
    # A floating facility gets the price that is paid.
    "floating": "#2a8a72",
    "fixed_5": "#a8326e",
    "fixed_10": "#6b4a1e",
    "transitional": "#857a00",
    "transitional_lookback": "#5b6670",
}
