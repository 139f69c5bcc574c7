"""What an entry of the ledger says before anything has run."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from artifact.errors import ArtifactError

Status = Literal["proved", "checked", "cited", "argued", "refuted", "skipped", "failed"]

STATUSES: Mapping[Status, str] = {
    "proved": "by machine for all values, given what the entry lists as trusted",
    "checked": "exactly, on the stated instances",
    "cited": "a published result that we take as given",
    "argued": "at least one essential step, here or in a dependency, is prose",
    "refuted": "false as printed, or as the entry reads it; the failure and the repair both run",
    "skipped": "an optional tool is not installed, so it did not run",
    "failed": "a check failed, here or in a dependency",
}
"""The meaning of each status. The first four go from the strongest to the weakest."""

PAGES = (
    "proof/pctl",
    "proof/machines",
    "proof/splitting",
    "proof/geometry",
    "proof/gadgets",
    "proof/two-counters",
    "proof/witness",
    "proof/decoding",
    "proof/until-free",
    "proof/theorem",
    "errata",
    "trust",
)


class CheckFailed(ArtifactError):
    """A check did not find what the entry says."""


class CheckSkipped(ArtifactError):
    """A check needs a tool that is not installed."""


def require(fact: object, otherwise: str) -> None:
    """Fail the check unless the fact holds. Unlike `assert`, this also runs under ``python -O``."""
    if not fact:
        raise CheckFailed(otherwise)


@dataclass(frozen=True)
class Check:
    """A function that returns one line of evidence, or raises."""

    function: str
    """Its dotted name."""
    kind: Literal["proof", "instances", "refutation"]
    arguments: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.function.rpartition('.')[2]}({', '.join(self.arguments)})"


@dataclass(frozen=True, kw_only=True)
class Claim:
    """An entry of the ledger. It has no status: only a run gives it one."""

    id: str
    title: str
    statement: str
    """In our words, with the repairs applied."""
    place: str
    """Where the paper has it."""
    page: str
    """The page of the site that explains it, and holds its argument if it has one."""
    not_covered: str
    depends_on: tuple[str, ...] = ()
    code: tuple[str, ...] = ()
    """The dotted names of the code that it is about."""
    checks: tuple[Check, ...] = ()
    argument: str = ""
    """The essential steps that are prose."""
    citation: str = ""
    trusted: tuple[str, ...] = ()
    """The standard principles that its proofs use without proving them."""
    repairs: tuple[int, ...] = ()
    """The errata whose repairs the statement includes."""
    smoke: bool = False
    """Whether it is in the quick subset."""
