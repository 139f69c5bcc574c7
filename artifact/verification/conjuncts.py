"""A verdict for each top-level conjunct of a formula."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from artifact.pctl.checker import Checker
from artifact.pctl.explain import Explanation
from artifact.pctl.syntax import Formula, Named, conjuncts
from artifact.reduction.vocabulary import Name

_PURPOSE = {
    "Struct": "the shape of the chain",
    "StructBar": "the shape of the chain, without U",
    "Init": "starts at zero; every point is in range",
    "Sim": "each instruction is carried out",
    "NewSim": "each instruction is carried out",
    "Sync": "the copies take a step together",
    "Lockstep": "neither copy lags (erratum E8)",
    "Rec": "τ stays reachable",
    "Recurrent": "τ stays reachable",
}


@dataclass(frozen=True)
class ConjunctVerdict:
    """Whether one conjunct holds, and if not, why."""

    name: str
    explanation: Explanation | None = None

    @property
    def holds(self) -> bool:
        return self.explanation is None

    def to_json(self) -> dict[str, object]:
        explanation = self.explanation.to_json() if self.explanation else None
        return {"name": self.name, "holds": self.holds, "explanation": explanation}


def purpose(conjunct: str) -> str:
    """What the conjunct of this name is for, in a few words."""
    name = Name.parse(conjunct)
    return _PURPOSE.get(name.stem, "") if name else ""


def named_conjuncts(formula: Formula) -> list[tuple[str, Formula]]:
    return [
        (part.name if isinstance(part, Named) else f"conjunct {number}", part)
        for number, part in enumerate(conjuncts(formula), 1)
    ]


def check_conjuncts(
    checker: Checker, formula: Formula, *, progress: Callable[[str], None] | None = None
) -> tuple[ConjunctVerdict, ...]:
    """Check each top-level conjunct in the initial states of the checker's chain."""
    verdicts = []
    for name, part in named_conjuncts(formula):
        if progress:
            progress(f"Checking {name} on {len(checker.chain):,} states")
        verdicts.append(ConjunctVerdict(name, checker.explain(part)))
    return tuple(verdicts)


def verdict_lines(verdicts: Iterable[ConjunctVerdict]) -> list[str]:
    """One line per conjunct, and the explanation below each that fails."""
    lines = []
    for verdict in verdicts:
        word = "✓ holds" if verdict.holds else "✗ fails"
        lines.append(f"{word}  {verdict.name:<11} {purpose(verdict.name)}".rstrip())
        if verdict.explanation:
            lines += [f"    {line}" for line in str(verdict.explanation).splitlines()]
    return lines
