"""Figures drawn from the package's own objects. They need the ``figures`` extra (matplotlib).

Each function returns a `Figure`, which shows itself in a notebook.
"""

from artifact.figures.chains import labelled_chain
from artifact.figures.counters import counter_trace, floating_point
from artifact.figures.dependencies import dependency_graph
from artifact.figures.figure import Figure
from artifact.figures.gadgets import decrement, increment, structure
from artifact.figures.geometry import polytope, vertex_attack
from artifact.figures.translation import translation_trace
from artifact.figures.witnesses import witness_levels, witness_spine

__all__ = [
    "Figure",
    "counter_trace",
    "decrement",
    "dependency_graph",
    "floating_point",
    "increment",
    "labelled_chain",
    "polytope",
    "structure",
    "translation_trace",
    "vertex_attack",
    "witness_levels",
    "witness_spine",
]
