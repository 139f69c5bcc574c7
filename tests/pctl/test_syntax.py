import pickle
from fractions import Fraction

import pytest

from artifact import InputError
from artifact.pctl.chain import Chain
from artifact.pctl.syntax import Atom, F, G, Not, rewrite, subformulae, tree_size

a, b = Atom("a"), Atom("b")


def test_equal_formulae_are_one_immutable_object():
    formula = G("=", Fraction(2, 4), a | b)
    assert formula is G("=", Fraction(1, 2), Atom("a") | Atom("b"))
    assert formula is not F("=", Fraction(1, 2), a | b)
    assert pickle.loads(pickle.dumps(formula)) is formula
    with pytest.raises(AttributeError):
        formula.bound = 1


@pytest.mark.parametrize("bound", [0.5, 2, Fraction(-1, 2)])
def test_bad_bounds_are_refused(bound):
    with pytest.raises(InputError):
        F("=", bound, a)


def test_depth_and_sharing_cost_nothing():
    def tower(leaf):
        for _ in range(5000):
            leaf = Not(leaf).implies(leaf)
        return leaf

    assert len(list(subformulae(tower(a)))) == 10_001
    assert tree_size(tower(a)) == 3 * 2**5000 - 2
    assert rewrite(tower(a), lambda node: b if node is a else node) is tower(b)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([{0: Fraction(1, 2)}], "sum to 1/2"),
        ([{0: 1.0}], "not exact"),
        ([{1: 1}], "not a state"),
        ([{0: 2, 1: -1}, {1: 1}], "negative"),
    ],
)
def test_bad_chains_are_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        Chain(rows, {})
