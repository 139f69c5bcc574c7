"""Which parts of a machine's formula reject a chain."""

from __future__ import annotations

from dataclasses import dataclass

from artifact.pctl.chain import Chain
from artifact.pctl.checker import Checker
from artifact.pctl.explain import Explanation
from artifact.pctl.syntax import Formula, Named, Node, conjuncts


def name_of(part: Formula) -> str:
    """The name of a part, looking through an unnamed G₌₁ around it."""
    node: Node = part
    while not isinstance(node, Named):
        (node,) = node.children
    return node.name


def leaves(formula: Formula) -> dict[str, Formula]:
    """The conjuncts, with Struct and Init opened into parts such as ``Struct1/Lambda1``."""
    found = {}
    for conjunct in conjuncts(formula):
        name = name_of(conjunct)
        if name.startswith(("Struct", "Init")):
            found.update({f"{name}/{name_of(part)}": part for part in conjuncts(conjunct)})
        else:
            found[name] = conjunct
    return found


@dataclass(frozen=True)
class Verdict:
    """A formula's verdict on a chain."""

    conjuncts: dict[str, bool]
    """Whether each top-level conjunct holds."""
    failing_parts: tuple[str, ...]
    """The conjuncts that fail, down to the parts of Struct and Init."""
    explanation: Explanation | None
    """Where and by how much the first of them fails."""

    @property
    def accepted(self) -> bool:
        """Whether the chain is a model."""
        return all(self.conjuncts.values())

    @property
    def rejected_by(self) -> tuple[str, ...]:
        """The top-level conjuncts that fail."""
        return tuple(name for name, holds in self.conjuncts.items() if not holds)

    def __str__(self) -> str:
        return "accepted" if self.accepted else f"rejected by {', '.join(self.failing_parts)}"


def judge(formula: Formula, chain: Chain) -> Verdict:
    """Check each part of a machine's formula on a chain, with certified answers."""
    checker = Checker(chain, absent_is_false=True, certify=True)
    return Verdict(
        {name_of(conjunct): checker.holds(conjunct) for conjunct in conjuncts(formula)},
        tuple(name for name, part in leaves(formula).items() if not checker.holds(part)),
        checker.explain(formula),
    )
