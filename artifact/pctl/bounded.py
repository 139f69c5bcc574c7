"""P(through U≤k target), by iteration that stops at a fixed point."""

from collections.abc import Sequence

from artifact.errors import LimitError
from artifact.pctl.bitset import to_table
from artifact.pctl.certify import check_bounded
from artifact.pctl.graph import Graph
from artifact.rational import ONE, ZERO, Rational, short_text

# In multiplications of short fractions: several minutes.
MAX_BOUNDED_WORK = 10**9

_BETWEEN = Rational(1, 2)


class BoundedQuery:
    """One step-bounded until-query over two disjoint bitsets."""

    def __init__(self, graph: Graph, through: int, target: int, steps: int, certify: bool) -> None:
        self._graph = graph
        self._through = through
        self._target = target
        self._steps = steps
        self._certify = certify
        self._exact: dict[int, Rational] = {}
        self._coarse: dict[int, Rational] = {}

    def values(self, states: Sequence[int]) -> list[Rational]:
        """The probability in each of the states."""
        self._extend(self._exact, states, coarse=False)
        return [self._exact[state] for state in states]

    def exactly(self, extreme: Rational, states: Sequence[int]) -> list[int]:
        """Those states where the probability is `extreme`, 0 or 1.

        Writing ½ for every value strictly between gives a fixed point under any step bound.
        """
        self._extend(self._coarse, states, coarse=True)
        return [state for state in states if self._coarse[state] == extreme]

    def _extend(self, answers: dict[int, Rational], states: Sequence[int], coarse: bool) -> None:
        asked = set(states).difference(answers)
        if not asked:
            return
        graph = self._graph
        inner, goal = self._explore(asked)
        live = graph.reaching(goal, inner)
        if not coarse:
            self._refuse_endless_growth(live)
        values, rounds = self._iterate(live, goal, coarse)
        found = {state: values.get(state, ZERO) for state in asked}
        if self._certify:
            # The certifier visits the whole region in every round.
            self._require_affordable(rounds * sum(len(graph.rows[state]) for state in inner))
            check_bounded(graph.rows, self._through, self._target, self._steps, found, coarse)
        answers.update(found)

    def _explore(self, asked: set[int]) -> tuple[set[int], set[int]]:
        """The `through` states and the targets that runs from `asked` meet in time."""
        graph = self._graph
        through = to_table(self._through, graph.size)
        target = to_table(self._target, graph.size)
        inner: set[int] = set()
        seen, frontier = set(asked), asked
        for _ in range(min(self._steps, graph.size)):
            level = [state for state in frontier if through[state >> 3] >> (state & 7) & 1]
            if not level:
                break
            inner.update(level)
            frontier = graph.after(level) - seen
            seen |= frontier
        return inner, {state for state in seen if target[state >> 3] >> (state & 7) & 1}

    def _iterate(
        self, live: set[int], goal: set[int], coarse: bool
    ) -> tuple[dict[int, Rational], int]:
        """The positive values and the number of rounds. A round redoes only what can change."""
        graph = self._graph
        values = dict.fromkeys(goal, ONE)
        stale, rounds, work = live, 0, 0
        while stale and rounds < self._steps:
            changes = {}
            for state in stale:
                total = ZERO
                for target, mass in graph.rows[state]:
                    if target in values:
                        total += mass * values[target]
                if coarse and 0 < total < 1:
                    total = _BETWEEN
                if total != values.get(state, ZERO):
                    changes[state] = total
                work += len(graph.rows[state])
            self._require_affordable(work)
            values.update(changes)
            stale = graph.before(changes) & live
            rounds += 1
        return values, rounds

    def _refuse_endless_growth(self, live: set[int]) -> None:
        """On a cycle there is no fixed point and the fractions grow, so estimate the work first."""
        graph = self._graph
        masses = [mass for state in live for _, mass in graph.rows[state]]
        bits = self._steps * max((m.denominator.bit_length() - 1 for m in masses), default=0)
        work = self._steps * len(masses) * (1 + bits * bits // 2**22)
        if work > MAX_BOUNDED_WORK and any(
            len(component) > 1 or component[0] in graph.successors[component[0]]
            for component in graph.components(live, live)
        ):
            self._require_affordable(work)

    def _require_affordable(self, work: int) -> None:
        if work > MAX_BOUNDED_WORK:
            raise LimitError(
                f"the step bound {short_text(Rational(self._steps))} needs more than the limit of "
                f"{MAX_BOUNDED_WORK:,} operations on this chain; lower it or leave it out"
            )
