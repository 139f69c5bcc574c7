"""A dependency graph, coloured by status."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate
from textwrap import fill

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
_GAP, _SIZE = 24, 12.5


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
    premises = _without_shortcuts(nodes, pairs)
    drawn = [(premise, node) for node in nodes for premise in premises[node]]
    layer = _layers(premises)
    if missing := nodes.keys() - status.keys():
        raise InputError(f"{min(missing)!r} has no status")
    looks = {node: _STATUSES.get(status[node], _OTHER) for node in nodes}
    texts = {
        node: f"{looks[node][1]} {pen.plain(fill(title, 14, break_long_words=False))}"
        for node, title in nodes.items()
    }
    heights = {node: 21 + 17 * text.count("\n") for node, text in texts.items()}
    layout = arrange(layer, drawn, heights, 8)
    used = [s for s in dict.fromkeys([*_STATUSES, *status.values()]) if s in status.values()]
    with sheet() as page:
        widths = [
            10 + max(pen.text_width(texts[node], _SIZE) for node in nodes if layer[node] == index)
            for index in range(max(layer.values()) + 1)
        ]
        lefts = list(accumulate((width + _GAP for width in widths), initial=2.0))
        width = max(lefts[-1] - _GAP + 2, 76 * len(used))
        axes = page.diagram(width, layout.extent + 40)
        places = {
            node: pen.Box(lefts[n] + widths[n] / 2, layout.offset[node], widths[n], heights[node])
            for node, n in layer.items()
        }
        for node, place in places.items():
            address = (link or {}).get(node)
            colour = looks[node][0]
            pen.box(axes, place, texts[node], colour=colour, strong=True, link=address, size=_SIZE)
        for source, target in drawn:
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
            caption="Each arrow leads from a result to one that rests on it. "
            "An arrow is left out where a longer path says the same.",
        )


def _without_shortcuts(
    nodes: Mapping[str, str], pairs: list[tuple[str, str]]
) -> dict[str, list[str]]:
    """Each node after its premises, with those that it does not also rest on through another."""
    if not nodes:
        raise InputError("the graph has no nodes")
    if unknown := {node for pair in pairs for node in pair} - nodes.keys():
        raise InputError(f"an edge names {min(unknown)!r}, which is not a node")
    premises = {node: [source for source, target in pairs if target == node] for node in nodes}
    try:
        order = list(TopologicalSorter(premises).static_order())
    except CycleError as error:
        raise InputError(f"the dependencies form a cycle: {' → '.join(error.args[1])}") from error
    ancestors: dict[str, set[str]] = {}
    direct = {}
    for node in order:
        indirect = {earlier for premise in premises[node] for earlier in ancestors[premise]}
        ancestors[node] = indirect.union(premises[node])
        direct[node] = [premise for premise in premises[node] if premise not in indirect]
    return direct


def _layers(premises: Mapping[str, list[str]]) -> dict[str, int]:
    """Final results as early as they can be, and the others just before their first use."""
    layer: dict[str, int] = {}
    for node, below in premises.items():
        layer[node] = max((layer[premise] + 1 for premise in below), default=0)
    for node in reversed(list(premises)):
        uses = (layer[later] - 1 for later, below in premises.items() if node in below)
        layer[node] = min(uses, default=layer[node])
    return layer
