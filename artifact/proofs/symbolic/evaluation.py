"""The truth of a formula in a symbolic state: True, False, or None for "not settled"."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from functools import cache
from typing import Any

from artifact.errors import Undetermined
from artifact.pctl.syntax import (
    COMPARISONS,
    TRUE,
    And,
    Eventually,
    Formula,
    Globally,
    Iff,
    Implies,
    Named,
    Not,
    Or,
    PathFormula,
    Probability,
    U,
    Until,
)
from artifact.proofs.symbolic.kinds import Kinds
from artifact.proofs.symbolic.terms import Algebra
from artifact.proofs.symbolic.unfolding import Site
from artifact.rational import ONE, ZERO, Rational

# The gadgets need two steps.
MAX_STEPS = 4
_SHORT_CONJUNCTION = 6

Truth = bool | None


class _Fate(Enum):
    """What a state on a run means for "left U right"."""

    SATISFIED = auto()
    NEVER = auto()
    GO_ON = auto()
    UNKNOWN = auto()


def _oriented(path: PathFormula, value: Any) -> Any:
    """G φ is followed as F ¬φ, and has the remaining probability."""
    return ONE - value if isinstance(path, Globally) else value


def _negation(truth: Truth) -> Truth:
    return None if truth is None else not truth


def _junction(truths: Iterable[Truth], decisive: bool) -> Truth:
    result: Truth = not decisive
    for truth in truths:
        if truth is decisive:
            return decisive
        if truth is None:
            result = None
    return result


class Evaluator:
    """Follows the rules for a few steps, until the graph of kinds settles every run.

    Args:
        recurring: The spine kinds of which the computation is assumed to meet one again and
            again, or None to assume nothing.
    """

    def __init__(self, kinds: Kinds, algebra: Algebra, recurring: list[int] | None) -> None:
        self.kinds = kinds
        self.algebra = algebra
        self.recurring = recurring
        self._holds = kinds.holds
        self._fate = cache(self._fate_of)
        self._open_conjuncts = cache(self._index_conjuncts)
        self._negated = cache(Not)
        self._until = cache(U)
        self._last_true: dict[Or, Formula] = {}

    def _kind(self, site: Site) -> int:
        if site.number is None:
            site.number = self.kinds.number.get(site.kind)
            if site.number is None:
                raise Undetermined("a case leads to a kind of state that the graph does not have")
        return site.number

    def truth(self, formula: Formula, site: Site) -> Truth:
        if formula not in site.truths:
            site.truths[formula] = self._evaluate(formula, site)
        return site.truths[formula]

    def _evaluate(self, formula: Formula, site: Site) -> Truth:
        if self.kinds.surely(formula) is self.kinds.possibly(formula):  # It is propositional.
            return self._holds(self.kinds.surely(formula), self._kind(site))
        match formula:
            case Named(_, body):
                return self.truth(body, site)
            case Not(operand):
                return _negation(self.truth(operand, site))
            case And():
                return _junction((self.truth(f, site) for f in self._open(formula, site)), False)
            case Or():
                return self._disjunction(formula, site)
            case Implies(left, right):
                premise = self.truth(left, site)
                return premise is False or _junction(
                    (_negation(premise), self.truth(right, site)), True
                )
            case Iff(left, right):
                return self.truth(left.implies(right) & right.implies(left), site)
            case Probability():
                return self._compare(formula, site)
        raise Undetermined(f"cannot evaluate {formula}")

    def _disjunction(self, disjunction: Or, site: Site) -> Truth:
        """Neighbouring cases mostly share their next label, so the last true disjunct is first."""
        operands = disjunction.operands
        for operand in (self._last_true.get(disjunction, operands[0]), *operands):
            if self.truth(operand, site):
                self._last_true[disjunction] = operand
                return True
        return _junction((self.truth(operand, site) for operand in operands), True)

    def _open(self, conjunction: And, site: Site) -> Iterable[Formula]:
        """The conjuncts that need a look: a long conjunction has few for any one kind."""
        if len(conjunction.operands) <= _SHORT_CONJUNCTION:
            return conjunction.operands
        return self._open_conjuncts(conjunction).get(self._kind(site), ())

    def _index_conjuncts(self, conjunction: And) -> dict[int, list[Formula]]:
        index = defaultdict(list)
        for conjunct in conjunction.operands:
            for kind in self.kinds.unsettled(conjunct):
                index[kind].append(conjunct)
        return index

    def failing_parts(self, formula: Formula, site: Site) -> list[str]:
        """The named parts on the way down to the reason why a formula is not true."""
        match formula:
            case Named(name, body):
                return [name, *self.failing_parts(body, site)]
            case Implies(_, right):
                return self.failing_parts(right, site)
            case And(operands):
                culprit = next(f for f in operands if self.truth(f, site) is not True)
                return self.failing_parts(culprit, site)
            case Or(operands):
                return max((self.failing_parts(f, site) for f in operands), key=len)
        return []

    def _compare(self, formula: Probability, site: Site) -> Truth:
        surely = self.kinds.surely(formula)
        if isinstance(surely, Probability) and self._holds(surely, self._kind(site)):
            return True
        if self._follows_from_recurrence(formula, site):
            return True
        compare, bound = COMPARISONS[formula.comparison], Rational(formula.bound)
        for steps, (found, undecided) in enumerate(self._steps(formula.path, site)):
            gap = _oriented(formula.path, found) - bound
            if not undecided:
                return compare(self.algebra.sign(gap), 0)
            # Other bounds wait for the exact value, to spare z3 questions that lead nowhere.
            if bound in (0, 1) or steps == MAX_STEPS:
                other_gap = _oriented(formula.path, sum(undecided, found)) - bound
                low, high = sorted(map(self.algebra.sign, (gap, other_gap)))
                answers = {compare(sign, 0) for sign in range(low, high + 1)}
                if len(answers) == 1:
                    return answers.pop()
        return None

    def _follows_from_recurrence(self, formula: Probability, site: Site) -> bool:
        """F>₀ φ holds on the spine if φ holds at τ: the spine's edges are positive."""
        if self.recurring is None or site.state.position is None:
            return False
        match formula:
            case Probability(">", 0, Eventually(target, None)):
                return all(self._holds(self.kinds.surely(target), k) for k in self.recurring)
        return False

    def probability(self, path: PathFormula, site: Site) -> Any:
        """The exact probability, or None if a few steps do not settle it."""
        for found, undecided in self._steps(path, site):
            if not undecided:
                return _oriented(path, found)
        return None

    def _steps(self, path: PathFormula, site: Site) -> Iterator[tuple[Any, list[Any]]]:
        """After 0, 1, … steps: the mass that satisfies the until, and the masses not decided."""
        match path:
            case Until(left, right, None):
                pass
            case Eventually(right, None):
                left = TRUE
            case Globally(operand, None):
                left, right = TRUE, self._negated(operand)
            case _:
                return
        found: Any = ZERO
        unknown: list[Any] = []
        rows: list[tuple[Any, list[tuple[Any, Site]]]] = [(ONE, [(ONE, site)])]
        for _ in range(MAX_STEPS + 1):
            going_on = []
            for before, row in rows:
                for mass, end in row:
                    fate = self._fate(left, right, self._kind(end))
                    if fate is _Fate.SATISFIED:
                        found += before * mass
                    elif fate is _Fate.GO_ON:
                        going_on.append((before * mass, end))
                    elif fate is _Fate.UNKNOWN:
                        unknown.append(before * mass)
            yield found, unknown + [mass for mass, _ in going_on]
            rows = [(mass, end.row) for mass, end in going_on]

    def _fate_of(self, left: Formula, right: Formula, kind: int) -> _Fate:
        surely, possibly, holds = self.kinds.surely, self.kinds.possibly, self._holds
        if holds(possibly(right), kind):
            return _Fate.SATISFIED if holds(surely(right), kind) else _Fate.UNKNOWN
        if not holds(possibly(left), kind):
            return _Fate.NEVER
        # Nearly everything is reachable from the spine, so searching from there is no use.
        on_spine = self.kinds.states[kind].position is not None
        if not on_spine and holds(self._until(possibly(left), "=", 0, possibly(right)), kind):
            return _Fate.NEVER
        return _Fate.GO_ON if holds(surely(left), kind) else _Fate.UNKNOWN
