"""Price curves: their files, and the Reserve Capacity Price on one."""

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

from pydantic import BeforeValidator

from brcp.assumptions.loading import Layer, checked_block, layers_of
from brcp.assumptions.lookup import ENDINGS, find_file
from brcp.errors import Fault, InputError, Refusal, raise_any, shorten, suggest
from brcp.graph.figure import Figure, between, constant, greatest, least, total
from brcp.graph.units import Bounds, Unit
from brcp.pricing.record import DATA, recorded_years
from brcp.reading.blocks import Block, about
from brcp.reading.composer import Parsed, read_yaml
from brcp.reading.dates import capacity_year
from brcp.reading.fields import Format, Text, Value, bare_number, choice
from brcp.reading.files import is_file
from brcp.reading.numbers import Kind
from brcp.reading.tree import Mapping, Sequence, normal_key

if TYPE_CHECKING:
    from brcp.graph.arrays import Array

PEAK_CURVES = ("peak-2025", "peak-2019")
FLEXIBLE_CURVES = ("flexible-2025", "flexible-proposed")
GROUPS = ("all", "wem", "overseas")

_PLAIN_NAMES = {
    "peak-2025": "the 2025 Peak curve",
    "peak-2019": "the 2019 curve",
    "flexible-2025": "the 2025 Flexible curve",
    "flexible-proposed": "the proposed Flexible curve",
}
_RATIO = Kind(Unit.RATE, Bounds(0, 10))
_MULTIPLIER = Kind(Unit.NUMBER, Bounds(0, 100), (Unit.RATE,))


class Point(Block):
    """A point of a curve, which may be written [ratio, multiplier]."""

    ratio: Annotated[Value, bare_number(_RATIO)] = about("Credits over the target.")
    multiplier: Annotated[Value, bare_number(_MULTIPLIER)] = about("The price over the BRCP.")


def _as_keys(point: Any) -> Any:
    if isinstance(point, Mapping):
        return point
    if not isinstance(point, Sequence) or len(point) != 2:
        raise Refusal("wrong-form", "needs a ratio and a multiplier. Write it like [95%, 1].")
    pair = Mapping(ratio=point[0], multiplier=point[1]).at(point.place)
    pair.path = point.path
    return pair


class Caveat(Block):
    """A part of a curve that is proposed or assumed. With no limit, it is the whole curve."""

    text: Text = about("What a result that rests on this part should say.")
    below: Annotated[Value | None, bare_number(_RATIO)] = about("The part lies below this ratio.", None)
    above: Annotated[Value | None, bare_number(_RATIO)] = about("The part lies above this ratio.", None)


class CurveFile(Block):
    """A price curve: straight between its points, and flat beyond the ends."""

    format: Format = about("The version of the file format.", 1)
    name: Text | None = about("The name that results show. The file's name unless given.", None)
    title: Text = about("What the curve is.", "")
    group: Annotated[str, choice("peak", "flexible", "overseas")] = about("Peak unless given.", "peak")
    standing: Text = about("Whether it is a rule, a proposal or an example.", "")
    source: Text = about("Where its points come from.", "")
    points: list[Annotated[Point, BeforeValidator(_as_keys)]] = about(
        "Ratios must rise, and prices must not.", min_length=2, max_length=1000
    )
    caveats: list[Caveat] = about("Parts that are proposed or assumed.", [])


class Curve(NamedTuple):
    name: str
    file: CurveFile

    @property
    def points(self) -> list[tuple[float, float]]:
        return [(point.ratio.number, point.multiplier.number) for point in self.file.points]

    @property
    def in_words(self) -> str:
        """Its name for a sentence. The market's own curves have names that a general reader would know."""
        return _PLAIN_NAMES.get(self.name, self.name)

    def multiplier(self, ratio: Figure) -> Figure:
        """The price over the BRCP: the floor, plus the part of each fall that the ratio has not yet passed."""
        points = self.points
        falls = [
            (high - low) * between((right - ratio) / (right - left), 0, 1)
            for (left, high), (right, low) in pairwise(points)
            if high > low
        ]
        return least(points[-1][1] + total(falls), points[0][1])

    def caveats(self, lowest: float, highest: float) -> list[str]:
        """A line for each proposed or assumed part of the curve that ratios from `lowest` to `highest` reach."""
        return [
            f"On {self.in_words}, {caveat.text}."
            for caveat in self.file.caveats
            if (not caveat.below or lowest < caveat.below.number)
            and (not caveat.above or highest > caveat.above.number)
        ]


class Priced(NamedTuple):
    """A point on a curve. `price` is in $/MW/year."""

    curve: Curve
    brcp: float
    rct: float
    credits: float
    multiplier: float
    price: float

    @property
    def ratio(self) -> float:
        return self.credits / self.rct

    @property
    def total_payments(self) -> float:
        """The total paid in $/year, if every credit gets this price."""
        return self.price * self.credits

    def moved_by(self, megawatts: float) -> "Priced":
        return price_on(self.curve, self.brcp, self.rct, max(0, self.credits + megawatts))

    def top_up(self, peak: "Priced") -> float:
        return top_up(constant(self.price), constant(peak.price)).value


def top_up(flexible_price: Figure, peak_price: Figure) -> Figure:
    """Flexible capacity is paid only the excess of its price over the Peak price, in $/MW/year."""
    return greatest(flexible_price - peak_price, 0)


def capacity_price(curve: Curve, brcp: Figure, rct: Figure, credits: Figure) -> tuple[Figure, Figure]:
    """The multiplier, and the Reserve Capacity Price in $/MW/year (2024 review, chapter 2)."""
    multiplier = curve.multiplier(credits / rct)
    return multiplier, brcp * multiplier


def price_on(curve: Curve, brcp: float, rct: float, credits: float) -> Priced:
    multiplier, price = capacity_price(curve, constant(brcp), constant(rct), constant(credits))
    return Priced(curve, brcp, rct, credits, multiplier.value, price.value)


def prices_on(curve: Curve, brcp: float, rct: float, credits: "Array") -> tuple["Array", "Array"]:
    """The multiplier and the price for each of many totals of credits."""
    from brcp.graph.arrays import Program

    varied = constant(rct)
    multipliers, prices = Program([varied], capacity_price(curve, constant(brcp), constant(rct), varied)).run(
        [credits.ravel()]
    )
    return multipliers.reshape(credits.shape), prices.reshape(credits.shape)


def caveats_of(prices: Iterable[Priced]) -> list[str]:
    return list(dict.fromkeys(line for priced in prices for line in priced.curve.caveats(priced.ratio, priced.ratio)))


def curve_from(parsed: Parsed) -> Curve:
    return curve_of(layers_of(parsed, "curve"))


def curve_of(layer: Layer) -> Curve:
    file = checked_block(CurveFile, layer, lambda tree: ())
    raise_any(_out_of_order(file))
    return Curve(file.name or layer.files[0].path.stem, file)


def _out_of_order(file: CurveFile) -> Iterator[Fault]:
    for before, point in pairwise(file.points):
        if point.ratio.number <= before.ratio.number:
            yield point.node.fault(
                "out-of-order", f"ratios must rise, but {point.ratio.node} follows {before.ratio.node}. Reorder them."
            )
        if point.multiplier.number > before.multiplier.number:
            steps = f"{point.multiplier.node} follows {before.multiplier.node}"
            yield point.node.fault(
                "out-of-order", f"prices must not rise with more capacity, but {steps}. Correct one."
            )


@cache
def _shipped_files() -> dict[str, Path]:
    paths = {path.stem: path for path in sorted((DATA / "curves").glob("*.yaml"))}
    return {name: paths[name] for name in (*PEAK_CURVES, *FLEXIBLE_CURVES, *paths)}


@cache
def shipped_curve(name: str) -> Curve:
    return curve_from(read_yaml(_shipped_files()[name]))


def find_curve(name: str, folder: Path = Path()) -> Curve:
    """A shipped curve by its name, or a user's by its path from a folder."""
    key = normal_key(name).replace("_", "-")
    if key in _shipped_files():
        return shipped_curve(key)
    path = folder / name.replace("\\", "/")
    if is_file(path) or name.lower().endswith(ENDINGS):
        return curve_from(read_yaml(path))
    try:
        found = find_file(name)
    except InputError:
        advice = suggest(key, _shipped_files())
        raise Refusal(
            "unknown-name", f'there is no curve named "{shorten(name)}". {advice} brcp curve --list names them.'
        ) from None
    return curve_from(read_yaml(found))


def find_curves(names: Iterable[str]) -> list[Curve]:
    """Curves by name or path, where all, wem and overseas each stand for several."""
    curves: list[Curve] = []
    for name in names:
        key = normal_key(name)
        found = [find_curve(name)] if key not in GROUPS else map(shipped_curve, _shipped_files())
        for curve in found:
            is_wanted = key not in GROUPS[1:] or (curve.file.group == "overseas") == (key == "overseas")
            if is_wanted and not any(listed.name == curve.name and listed.points == curve.points for listed in curves):
                curves.append(curve)
    return curves


def curve_in_force(first: int) -> Curve:
    """The curve on record for the capacity year that starts in `first`. Later years keep the last one on record."""
    recorded = [year for year in recorded_years().values() if year.first <= first]
    if not recorded:
        raise Refusal("missing-key", "is missing. No curve is on record so early, so name one.")
    return shipped_curve(max(recorded).curve)


def nearest_curve(first: int) -> tuple[Curve, list[str]]:
    """The curve in force, or for a year before the record its earliest, with a line that says so."""
    earliest = min(recorded_years())
    curve = curve_in_force(max(first, earliest))
    if first >= earliest:
        return curve, []
    return curve, [f"No curve is on record before {capacity_year(earliest)}, so {curve.in_words} stands in."]
