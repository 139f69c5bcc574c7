"""The finite graph of the kinds of state, and what it alone says about a formula.

A kind is a state without its counters. The graph has an edge wherever some counter values give
one, so every path of every witness of the machine is a path here. What is unreachable here is
unreachable in all of them.
"""

from __future__ import annotations

from collections import Counter

from artifact.errors import LimitError, Undetermined
from artifact.pctl.checker import Checker
from artifact.pctl.syntax import (
    FALSE,
    TRUE,
    And,
    Formula,
    G,
    Globally,
    Iff,
    Implies,
    Named,
    Not,
    Or,
    Probability,
)
from artifact.proofs.symbolic.cases import Case
from artifact.proofs.symbolic.unfolding import Site, Unfolding
from artifact.rational import Rational
from artifact.witness.explore import explore
from artifact.witness.states import Simulating, State

MAX_KINDS = 400_000


def invariant_of(formula: Formula) -> Formula | None:
    """The φ of G₌₁ φ."""
    match formula:
        case Probability("=" | ">=", 1, Globally(body, None)):
            return body
    return None


class Kinds:
    """Building the graph shows that every row of every witness is a distribution."""

    def __init__(self, unfolding: Unfolding) -> None:
        self.cases: list[list[Case]] = []
        """For each kind, cases that cover all its states."""

        def successors(kind: State) -> list[tuple[Rational, State]]:
            targets: dict[State, None] = {}

            def collect(site: Site) -> None:
                targets.update((target.kind, None) for _, target in site.row)

            self.cases.append(unfolding.in_every_case(kind, [collect]))
            # Only the edges matter; equal masses make the graph a chain for the checker.
            return [(Rational(1, len(targets)), target) for target in targets]

        initial = State((Simulating(0, 1, 0),) * unfolding.machine.counters, 0)
        try:
            chain, self.states = explore(initial, successors, lambda s: s.labels, MAX_KINDS)
        except LimitError:
            raise Undetermined(f"there are more than {MAX_KINDS:,} kinds of state") from None
        self.number = {kind: number for number, kind in enumerate(self.states)}
        self.checker = Checker(chain, absent_is_false=True, certify=True)
        self._asked: Counter[Formula] = Counter()
        self._satisfying: dict[Formula, bytes] = {}
        self._bounds: dict[Formula, tuple[Formula, Formula]] = {}

    def holds(self, formula: Formula, kind: int) -> bool:
        """Whether a formula holds in the graph."""
        if formula in self._satisfying:
            return bool(self._satisfying[formula][kind])
        # Most formulae matter in a few kinds; the others are cheaper to decide for all at once.
        self._asked[formula] += 1
        if self._asked[formula] > len(self.states) // 20:
            satisfying = self.checker.satisfying(formula)
            self._satisfying[formula] = bytes(map(satisfying.__contains__, range(len(self.states))))
        return self.checker.holds(formula, kind)

    def surely(self, formula: Formula) -> Formula:
        """Where this holds in the graph, `formula` holds in every state of that kind."""
        return self._between(formula)[0]

    def possibly(self, formula: Formula) -> Formula:
        """Where this fails in the graph, `formula` fails in every state of that kind."""
        return self._between(formula)[1]

    def unsettled(self, formula: Formula) -> frozenset[int]:
        """The kinds for which the graph does not show that the formula holds."""
        return self.checker.satisfying(Not(self.surely(formula)))

    def _between(self, formula: Formula) -> tuple[Formula, Formula]:
        if formula not in self._bounds:
            self._bounds[formula] = self._approximate(formula)
        return self._bounds[formula]

    def _approximate(self, formula: Formula) -> tuple[Formula, Formula]:
        surely, possibly = self.surely, self.possibly
        match formula:
            case Named(_, body):
                return self._between(body)
            case Not(operand):
                return Not(possibly(operand)), Not(surely(operand))
            case And(operands) | Or(operands):
                junction = type(formula)
                return junction(map(surely, operands)), junction(map(possibly, operands))
            case Implies(left, right):
                return possibly(left).implies(surely(right)), surely(left).implies(possibly(right))
            case Iff(left, right):
                return self._between(left.implies(right) & right.implies(left))
            case Probability():
                invariant = invariant_of(formula)
                return (FALSE if invariant is None else G("=", 1, surely(invariant))), TRUE
        return formula, formula
