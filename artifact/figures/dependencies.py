"""A dependency graph, coloured by status."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate

from artifact.errors import InputError
from artifact.figures import pen
from artifact.figures.figure import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, Figure, sheet
from artifact.figures.layers import arrange

# A sign as well as a colour, for readers who cannot tell the colours apart.
_STATUSES = {
    "proved": (GREEN, "⊢"),
    "checked": (BLUE, "✓"),
    "argued": (ORANGE, "¶"),
    "cited": (PURPLE, "§"),
    "refuted": (RED, "✗"),
}
_OTHER = (GREY, "?")
_HEIGHT, _GAP, _SIZE = 20, 34, 11.5


def dependency_graph(
    nodes: Mapping[str, str],
    edges: Iterable[tuple[str, str]],
    *,
    status: Mapping[str, str],
    link: Mapping[str, str] | None = None,
) -> Figure:
    """Results from left to right, each after what it rests on.

    Args:
        nodes: The short title of each node, by its id.
        edges: Pairs (premise, conclusion) of ids.
        status: For each id, one of the ledger's statuses. Any other is drawn in grey.
        link: For some ids, the address that a click opens.
    """
    pairs = list(dict.fromkeys(edges))
    layer = _layers(nodes, pairs)
    if missing := nodes.keys() - status.keys():
        raise InputError(f"{min(missing)!r} has no status")
    layout = arrange(layer, pairs, dict.fromkeys(nodes, _HEIGHT), 7)
    looks = {node: _STATUSES.get(status[node], _OTHER) for node in nodes}
    texts = {node: f"{looks[node][1]} {pen.plain(title)}" for node, title in nodes.items()}
    used = [s for s in dict.fromkeys([*_STATUSES, *status.values()]) if s in status.values()]
    with sheet() as page:
        widths = [
            14 + max(pen.text_width(texts[node], _SIZE) for node in nodes if layer[node] == index)
            for index in range(max(layer.values()) + 1)
        ]
        lefts = list(accumulate((width + _GAP for width in widths), initial=2.0))
        width = max(lefts[-1] - _GAP + 2, 76 * len(used))
        axes = page.diagram(width, layout.extent + 40)
        places = {
            node: pen.Box(lefts[n] + widths[n] / 2, layout.offset[node], widths[n], _HEIGHT)
            for node, n in layer.items()
        }
        for node, place in places.items():
            address = (link or {}).get(node)
            colour = looks[node][0]
            pen.box(axes, place, texts[node], colour=colour, strong=True, link=address, size=_SIZE)
        for source, target in pairs:
            points = [places[source].right]
            for n, y in enumerate(layout.bends[source, target], layer[source] + 1):
                points += [(lefts[n], y), (lefts[n] + widths[n], y)]
            x, y = places[target].left
            pen.arrow(axes, pen.flow([*points, (x - 6, y), (x, y)], across=True), colour=GREY)
        for n, name in enumerate(used):
            colour, sign = _STATUSES.get(name, _OTHER)
            at = (width / 2 + 76 * (n + 0.5 - len(used) / 2), layout.extent + 26)
            pen.label(axes, at, f"{sign} {pen.plain(name)}", color=colour)
        sentences = (
            f"{title} is {status[node]}" + (f" and rests on {', '.join(below)}." if below else ".")
            for node, title in nodes.items()
            for below in [[nodes[source] for source, target in pairs if target == node]]
        )
        return page.figure(
            alt=f"A dependency graph. {' '.join(sentences)}",
            caption="Each arrow leads from a result to one that rests on it.",
        )


def _layers(nodes: Mapping[str, str], pairs: list[tuple[str, str]]) -> dict[str, int]:
    """Each node just before the first of its conclusions."""
    if not nodes:
        raise InputError("the graph has no nodes")
    conclusions: dict[str, list[str]] = {node: [] for node in nodes}
    for pair in pairs:
        if unknown := set(pair) - nodes.keys():
            raise InputError(f"an edge names {min(unknown)!r}, which is not a node")
        conclusions[pair[0]].append(pair[1])
    height: dict[str, int] = {}
    try:
        for node in TopologicalSorter(conclusions).static_order():
            height[node] = max((height[later] + 1 for later in conclusions[node]), default=0)
    except CycleError as error:
        raise InputError(f"the dependencies form a cycle: {' ← '.join(error.args[1])}") from error
    return {node: max(height.values()) - height[node] for node in nodes}
