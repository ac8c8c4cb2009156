"""Charts as SVG or PNG. Series differ by dash or hatch as well as colour, to survive greyscale."""
