"""P(through U target), worked out only as far as the questions asked so far need."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from artifact.pctl import solver
from artifact.pctl.bitset import to_table
from artifact.pctl.certify import UntilCertifier
from artifact.pctl.graph import Graph
from artifact.rational import ONE, ZERO, Rational

# A search looks for an early answer at this many states, and again whenever it has quadrupled.
FIRST_LOOK = 48


class UnboundedQuery:
    """One until-query over two disjoint bitsets."""

    def __init__(self, graph: Graph, through: int, target: int, certify: bool) -> None:
        self._graph = graph
        self._through = through
        self._target = target
        # ZERO and ONE are these very objects. None is strictly between and not solved yet.
        self._values: dict[int, Any] = {}
        self._certifier = UntilCertifier(graph.rows, through, target) if certify else None
        self._asked_before = False

    def values(self, states: Sequence[int]) -> list[Rational]:
        """The probability in each of the states."""
        values = self._values
        for inner, border in self._explore(states, look_early=False):
            assert border is not None
            self._classify(inner, border)
        unsolved = [state for state in states if values[state] is None]
        for component in self._graph.components(unsolved, _Unsolved(values)):
            values.update(solver.solve_component(self._graph.rows, component, values))
        if self._certifier:
            self._certifier.check_values(states, values)
        return [values[state] for state in states]

    def exactly(self, extreme: Rational, states: Sequence[int]) -> list[int]:
        """Those states where the probability is `extreme`, ZERO or ONE, from the graph alone."""
        # An early answer leaves nothing behind, so repeated questions get the full analysis.
        look_early, self._asked_before = not self._asked_before, True
        values = self._values
        for inner, border in self._explore(states, look_early):
            if border is not None:
                self._classify(inner, border)
            elif evidence := self._refute(extreme, states, inner):
                values = evidence
                break
        found = [state for state in states if values[state] is extreme]
        if self._certifier:
            self._certifier.check_extreme(extreme, states, found, values)
        return found

    def _explore(
        self, states: Sequence[int], look_early: bool
    ) -> Iterator[tuple[set[int], set[int] | None]]:
        """Search forwards for the new `through` states, and record the value of new others.

        The last yield is those states and their border. Early ones have no border.
        """
        graph, values = self._graph, self._values
        seen = set(states).difference(values)
        if not seen:
            return
        through = to_table(self._through, graph.size)
        target = to_table(self._target, graph.size)
        inner: set[int] = set()
        frontier, next_look = seen, FIRST_LOOK
        while frontier:
            level = []
            for state in frontier.difference(values):
                if through[state >> 3] >> (state & 7) & 1:
                    level.append(state)
                else:
                    values[state] = ONE if target[state >> 3] >> (state & 7) & 1 else ZERO
            inner.update(level)
            frontier = graph.after(level) - seen
            seen |= frontier
            if look_early and frontier and len(inner) >= next_look:
                next_look = 4 * len(inner)
                yield inner, None
        yield inner, seen - inner

    def _classify(self, inner: set[int], border: set[int]) -> None:
        """Sort an explored region into probability 0, probability 1 and the rest."""
        graph, values = self._graph, self._values
        positive = graph.reaching({s for s in border if values[s] is not ZERO}, inner)
        zero = inner - positive
        between = graph.reaching(zero.union(s for s in border if values[s] is not ONE), positive)
        values.update(dict.fromkeys(zero, ZERO))
        values.update(dict.fromkeys(positive - between, ONE))
        values.update(dict.fromkeys(between))

    def _refute(
        self, extreme: Rational, states: Sequence[int], inner: set[int]
    ) -> dict[int, Any] | None:
        """Ways that rule `extreme` out in all the open states, if a partial search has them."""
        graph = self._graph
        ends = {state: x for state, x in self._values.items() if x is not extreme}
        if extreme is ONE:
            ends.update((s, ZERO) for s in inner if graph.successors[s] == (s,))
        on_the_way = graph.reaching(set(ends), inner)
        if not all(state in on_the_way or state in self._values for state in states):
            return None
        return dict.fromkeys(on_the_way) | self._values | ends


class _Unsolved:
    def __init__(self, values: dict[int, Any]) -> None:
        self._values = values

    def __contains__(self, state: Any) -> bool:
        return self._values[state] is None
