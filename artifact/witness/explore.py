"""From a successor function to an explicit chain."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from artifact.errors import LimitError
from artifact.memory import without_cycle_collection
from artifact.pctl.chain import Chain
from artifact.rational import Rational

MAX_STATES = 200_000

_S = TypeVar("_S", bound=Hashable)


@without_cycle_collection()
def explore(
    initial: _S,
    successors: Callable[[_S], Iterable[tuple[Rational, _S]]],
    labels: Callable[[_S], Iterable[str]],
    max_states: int = MAX_STATES,
) -> tuple[Chain, tuple[_S, ...]]:
    """The reachable chain, numbered breadth first, and the state behind each number."""
    states = [initial]
    number = {initial: 0}
    rows = []
    holds_in: defaultdict[str, list[int]] = defaultdict(list)
    for source, state in enumerate(states):
        row = []
        for mass, target in successors(state):
            index = number.setdefault(target, len(states))
            if index == len(states):
                states.append(target)
            row.append((index, mass))
        if len(states) > max_states:
            raise LimitError(f"the chain has more than the limit of {max_states:,} states")
        rows.append(row)
        for name in labels(state):
            holds_in[name].append(source)
    return Chain(rows, holds_in), tuple(states)
