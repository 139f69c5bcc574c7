"""Boxes, arrows and labels, for the panels of `Sheet.diagram`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from matplotlib.axes import Axes
from matplotlib.colors import to_rgba
from matplotlib.patches import FancyArrowPatch, FancyBboxPatch
from matplotlib.path import Path
from matplotlib.textpath import TextPath

from artifact.figures.figure import GREY, INK, PAPER
from artifact.files import printable
from artifact.reduction.vocabulary import CAPITAL_LETTERS, SMALL_LETTERS, Name

XY = tuple[float, float]


class Box(NamedTuple):
    """A rectangle, by its centre."""

    x: float
    y: float
    width: float
    height: float

    @property
    def top(self) -> XY:
        return self.x, self.y - self.height / 2

    @property
    def bottom(self) -> XY:
        return self.x, self.y + self.height / 2

    @property
    def left(self) -> XY:
        return self.x - self.width / 2, self.y

    @property
    def right(self) -> XY:
        return self.x + self.width / 2, self.y


def plain(text: str) -> str:
    """A user's text, which matplotlib must not read as maths."""
    return printable(text).replace("$", r"\$")


def letter_tex(letter: str) -> str:
    return r"\bar{a}" if letter == "abar" else letter


def propositions_text(names: Iterable[str]) -> str:
    """Propositions, those of the reduction as in the paper and any other as it is."""

    def one(text: str) -> str:
        name = Name.parse(text)
        if not (name and name.copy and name.stem in (*SMALL_LETTERS, *CAPITAL_LETTERS, "K")):
            return plain(text)
        if not name.indices and name.stem != "K":
            return plain(text)
        indices = f"_{{{'{,}'.join(map(str, name.indices))}}}" if name.indices else ""
        return f"${letter_tex(name.stem)}^{name.copy}{indices}$"

    return " ".join(map(one, names))


def text_width(text: str, size: float) -> float:
    lines = (line for line in text.split("\n") if line.strip())
    paths = (TextPath((0, 0), line, size=size) for line in lines)
    return max((float(Path(path.vertices).get_extents().x1) for path in paths), default=0.0)


def label(axes: Axes, at: XY, text: str, *, backed: bool = False, **style: Any) -> None:
    """Centred text. A backed label hides the lines under it."""
    if backed:
        style["bbox"] = {"boxstyle": "round,pad=0.12", "facecolor": PAPER, "linewidth": 0}
    axes.text(*at, text, **{"ha": "center", "va": "center_baseline", "zorder": 5, **style})


def box(
    axes: Axes,
    place: Box,
    text: str,
    *,
    colour: str = GREY,
    strong: bool = False,
    link: str | None = None,
    size: float = 12,
) -> None:
    corner = (place.left[0], place.top[1])
    tint = to_rgba(colour, 0.2 if strong else 0.08)
    for fill, edge, url in ((PAPER, "none", None), (tint, colour, link)):
        axes.add_patch(
            FancyBboxPatch(
                corner,
                place.width,
                place.height,
                boxstyle="round,pad=0,rounding_size=5",
                facecolor=fill,
                edgecolor=edge,
                linewidth=1.5 if strong else 0.8,
                url=url,
                zorder=3,
            )
        )
    label(axes, (place.x, place.y), text, size=size, url=link, va="center")


def arrow(axes: Axes, path: Path, *, colour: str = INK, width: float = 0.9, **style: Any) -> None:
    options = {"arrowstyle": "-|>", "mutation_scale": 7 + 2 * width, "zorder": 2, **style}
    axes.add_patch(FancyArrowPatch(path=path, color=colour, linewidth=width, **options))


def polyline(*points: XY) -> Path:
    return Path(points)


def curve(*points: XY) -> Path:
    """Cubic Bézier segments: a start, then three points for each segment."""
    return Path(points, [Path.MOVETO] + [Path.CURVE4] * (len(points) - 1))


def flow(points: Sequence[XY], *, across: bool = False) -> Path:
    """A smooth line that passes each point heading down, or across."""
    controls = [points[0]]
    for (x0, y0), (x1, y1) in pairwise(points):
        if across:
            controls += [((x0 + x1) / 2, y0), ((x0 + x1) / 2, y1), (x1, y1)]
        else:
            controls += [(x0, (y0 + y1) / 2), (x1, (y0 + y1) / 2), (x1, y1)]
    return curve(*controls)
