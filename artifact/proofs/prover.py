"""Asking z3 for a proof, with no way for a non-answer to pass as one."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import z3

from artifact.errors import ArtifactError

__all__ = ["ProofFailed", "Term", "find_model", "prove", "satisfiable"]

Term = Any
"""A z3 expression."""

# Counted in z3's own steps, so a verdict does not depend on the speed or load of the machine.
RESOURCE_LIMIT = 50_000_000

_LONG_COUNTEREXAMPLE = 12
_NOTHING = ("0", "False")


class ProofFailed(ArtifactError):
    """A statement is false, is vacuous, or was not settled within the resource limit."""


def find_model(name: str, facts: Iterable[Term], *, limit: int = RESOURCE_LIMIT) -> Any | None:
    """A z3 model of the facts, or None if they contradict each other. `unknown` is a failure."""
    solver = z3.Solver()
    solver.set("rlimit", limit)
    solver.add(*facts)
    verdict = solver.check()
    if verdict == z3.unknown:
        raise ProofFailed(f"{name}: undetermined, z3 gave up ({solver.reason_unknown()})")
    return solver.model() if verdict == z3.sat else None


def satisfiable(name: str, hypotheses: Iterable[Term], *, limit: int = RESOURCE_LIMIT) -> None:
    """Show that the hypotheses can hold together, since otherwise they would prove anything."""
    if find_model(name, hypotheses, limit=limit) is None:
        raise ProofFailed(f"{name}: the hypotheses contradict each other")


def prove(
    name: str, hypotheses: Iterable[Term], conclusion: Term, *, limit: int = RESOURCE_LIMIT
) -> None:
    """Show that the hypotheses are satisfiable and imply the conclusion, or raise ProofFailed."""
    hypotheses = list(hypotheses)
    satisfiable(name, hypotheses, limit=limit)
    model = find_model(name, [*hypotheses, z3.Not(conclusion)], limit=limit)
    if model is not None:
        raise ProofFailed(f"{name} is false{_where(model)}")


def _where(model: Any) -> str:
    values = {x.name(): str(model[x]) for x in model.decls() if x.arity() == 0}
    is_long = len(values) > _LONG_COUNTEREXAMPLE
    shown = [f"{x} = {v}" for x, v in sorted(values.items()) if not (is_long and v in _NOTHING)]
    rest = " (the other unknowns are 0 or false)" if len(shown) < len(values) else ""
    return f" at {', '.join(shown)}{rest}" if values else ""
