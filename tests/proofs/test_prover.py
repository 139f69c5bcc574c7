import pytest
import z3

from artifact.proofs.algebra import Derivation
from artifact.proofs.prover import ProofFailed, prove

x, y = z3.Reals("x y")


def test_a_true_statement_is_proved():
    assert prove("square", [x > 1], x * x > x) is None


def test_a_false_statement_comes_with_a_counterexample():
    with pytest.raises(ProofFailed, match=r"square is false at x = 1$"):
        prove("square", [x >= 1], x * x > x)


def test_a_long_counterexample_leaves_out_its_zeros():
    zeros = [z3.Real(f"m{n}") == 0 for n in range(20)]
    with pytest.raises(ProofFailed, match=r"at x = 2 \(the other unknowns are 0"):
        prove("long", [*zeros, x == 2], x < 0)


def test_contradictory_hypotheses_prove_nothing():
    with pytest.raises(ProofFailed, match="contradict"):
        prove("vacuous", [x > 1, x < 0], x == 7)


def test_unknown_is_a_failure():
    with pytest.raises(ProofFailed, match="undetermined"):
        prove("hard", [x > y, y > 1], x * x * x > y * y, limit=1)


def test_a_divisor_must_be_proved_non_zero_even_if_it_cancels():
    derivation = Derivation("cancel", "a")
    (a,) = derivation.unknowns
    with pytest.raises(ProofFailed, match="divisor a is not 0"):
        a / a
    derivation.assume(a < 0)
    derivation.show("sign", a / a == 1, 1 / a < 0, a**-2 > 0)
    with pytest.raises(ProofFailed, match="is false"):
        derivation.show("sign", 1 / a > 0)


def test_floats_and_branches_are_refused():
    (a,) = Derivation("inexact", "a").unknowns
    with pytest.raises(ProofFailed, match="not exact"):
        a + 0.5
    with pytest.raises(ProofFailed, match="branches"):
        bool(a)
