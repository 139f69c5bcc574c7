"""The polytope around one vertex, on logarithmic axes. Its floats are only drawn.

With the real constants each vertex is about 14 times nearer to (β, 0) than the one before, so the
axes show log(γ₁ − β) and log γ₂. Coordinates run from 0 to 1, rightwards and upwards.
"""

from __future__ import annotations

from itertools import pairwise
from math import ceil, floor, log10

from artifact.encoding import DEFAULT_CONSTANTS, Point
from artifact.playground.request import Json
from artifact.rational import Rational

_SHOWN_VERTICES = 5
_MARGIN = 0.75  # In decades.
# An edge is a curve on these axes, and bends most near its lower end.
_SHARES = [Rational(n * n, 144) for n in range(12, 0, -1)]
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _logs(point: Point) -> tuple[float, float]:
    # The fractions soon leave the range of floats; their logarithms do not.
    x, y = (
        log10(int(value.numerator)) - log10(int(value.denominator))
        for value in (point[0] - Rational(DEFAULT_CONSTANTS.beta), point[1])
    )
    return x, y


def zoom(counter: int) -> Json:
    vertex = DEFAULT_CONSTANTS.point
    first = max(0, counter - _SHOWN_VERTICES // 2)
    shown = range(first, first + _SHOWN_VERTICES)
    low = [value - _MARGIN for value in _logs(vertex(shown[-1]))]
    high = [value + _MARGIN for value in _logs(vertex(first))]

    def scaled(value: float, axis: int) -> float:
        return round((value - low[axis]) / (high[axis] - low[axis]), 4)

    def place(point: Point) -> list[float]:
        return [scaled(value, axis) for axis, value in enumerate(_logs(point))]

    def ticks(axis: int) -> list[Json]:
        return [
            {"at": scaled(power, axis), "text": "10" + str(power).translate(_SUPERSCRIPTS)}
            for power in range(ceil(low[axis]), floor(high[axis]) + 1)
            if power % 2 == 0
        ]

    # One more vertex at each end takes the boundary out of the frame.
    corners = [vertex(n) for n in range(max(0, first - 1), shown[-1] + 2)]
    boundary = [
        place((v[0] + share * (u[0] - v[0]), v[1] + share * (u[1] - v[1])))
        for u, v in pairwise(corners)
        for share in _SHARES
    ] + [place(corners[-1])]
    return {
        "outline": [[boundary[0][0], 2], *boundary, [boundary[-1][0], 2]],
        "vertices": [{"counter": n, "at": place(vertex(n)), "here": n == counter} for n in shown],
        "ticks": [ticks(0), ticks(1)],
        "alt": (
            f"The lower boundary of the polytope on logarithmic axes, with the vertices {first} "
            f"to {shown[-1]}. γ is the vertex {counter}."
        ),
    }
