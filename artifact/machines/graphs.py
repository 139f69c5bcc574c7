"""Cycles in a graph whose nodes are 0, 1, 2, …. Nothing here recurses."""

from __future__ import annotations

from array import array
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence

Graph = Sequence[Sequence[int]]
"""The successors of each node."""


def cyclic_components(graph: Graph, roots: Iterable[int]) -> Iterator[list[int]]:
    """The strongly connected components below `roots` that have a cycle (Gabow's algorithm)."""
    unseen, finished = -1, len(graph)
    position = array("q", [unseen]) * len(graph)
    stack: list[int] = []
    boundaries = array("q")
    path: list[int] = []
    pending = [iter(roots)]
    while pending:
        for target in pending[-1]:
            if position[target] == unseen:
                position[target] = len(stack)
                boundaries.append(position[target])
                stack.append(target)
                path.append(target)
                pending.append(iter(graph[target]))
                break
            while boundaries and boundaries[-1] > position[target]:
                boundaries.pop()
        else:
            pending.pop()
            if path and position[node := path.pop()] == boundaries[-1]:
                start = boundaries.pop()
                component = stack[start:]
                del stack[start:]
                for member in component:
                    position[member] = finished
                if len(component) > 1 or node in graph[node]:
                    yield component


def find_cycle(
    graph: Graph, roots: Iterable[int], wanted: Callable[[int], bool]
) -> list[int] | None:
    """A shortest cycle through the least wanted node that is on a cycle below `roots`."""
    on_cycles = (node for component in cyclic_components(graph, roots) for node in component)
    start = min(filter(wanted, on_cycles), default=None)
    if start is None:
        return None
    parent = [-1] * len(graph)
    queue = deque([start])
    while parent[start] < 0:
        node = queue.popleft()
        for target in graph[node]:
            if parent[target] < 0:
                parent[target] = node
                queue.append(target)
    cycle = [parent[start]]
    while cycle[-1] != start:
        cycle.append(parent[cycle[-1]])
    return cycle[::-1]


def ancestors(graph: Graph, nodes: Iterable[int]) -> set[int]:
    """The nodes from which one of `nodes` can be reached."""
    predecessors: list[list[int]] = [[] for _ in graph]
    for node, targets in enumerate(graph):
        for target in targets:
            predecessors[target].append(node)
    found = set(nodes)
    pending = list(found)
    while pending:
        for node in predecessors[pending.pop()]:
            if node not in found:
                found.add(node)
                pending.append(node)
    return found
