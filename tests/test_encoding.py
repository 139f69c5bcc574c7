from fractions import Fraction as Q
from itertools import islice

import pytest

from artifact import Constants, InputError, LimitError
from artifact.encoding import DEFAULT_CONSTANTS as C
from artifact.encoding import dec, inc


def test_the_first_points():
    assert C.beta == Q(1, 15)
    assert [C.point(n) for n in range(3)] == [
        (Q(1, 12), Q(1, 15)),
        (Q(56, 825), Q(56, 12375)),
        (Q(154, 2307), Q(784, 2595375)),
    ]
    assert list(islice(C.vertices(), 5)) == [C.point(n) for n in range(5)]


@pytest.mark.parametrize("n", [0, 1, 2, 3, 14, 15, 64, 200])
def test_a_point_gives_its_counter_back(n):
    x, y = C.point(n)
    assert dec(inc((x, y), C.lam), C.lam) == (x, y)
    assert C.counter((x, y)) == n
    assert C.counter((x, y * (1 + Q(1, 10**40)))) is None
    assert C.counter((x - Q(1, 10**400), y)) is None


@pytest.mark.parametrize("point", [(Q(1, 15), 0), (0, 0), (Q(1, 2), Q(1, 2))])
def test_points_that_encode_nothing(point):
    assert C.counter(point) is None


@pytest.mark.parametrize("n", [0, 1, 7])
def test_the_polytope_has_its_edges_and_nothing_below(n):
    (x0, y0), (x1, y1) = C.point(n), C.point(n + 1)
    x, y = (x0 + x1) / 2, (y0 + y1) / 2
    assert all(map(C.in_polytope, [(x0, y0), (x, y), (x, 1), (C.beta, 0)]))
    assert not any(map(C.in_polytope, [(x, y - Q(1, 10**50)), (x, 2), (Q(1, 11), 1)]))


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"lam": Q(14, 255)}, "irrational"),
        ({"lam": Q(1, 4)}, "1/4"),
        ({"lam": 0.0622}, "exact"),
        ({"rho": Q(1, 13)}, "ϱ ≤ β"),
        ({"rho": 0}, "λz₂ ≤ ϱ"),
        ({"z": (Q(1, 15), Q(1, 20))}, "I_λ"),
        ({"delta": Q(1, 12)}, "z₁ < δ"),
        ({"delta": Q(1, 3)}, "< 1"),
    ],
)
def test_bad_constants_are_refused(values, cause):
    with pytest.raises(InputError, match=cause):
        Constants(**values)


def test_counters_out_of_range_are_refused():
    with pytest.raises(LimitError):
        C.point(10**9)
    with pytest.raises(InputError):
        C.point(-1)
