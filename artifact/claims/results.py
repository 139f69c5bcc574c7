"""What a run of the ledger found, and how a status follows from it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, fields
from typing import Any, Literal

from artifact.claims.entry import Check, Claim, Status

_WEAKEST_FIRST: tuple[Status, ...] = ("failed", "skipped", "argued", "cited", "checked", "proved")


@dataclass(frozen=True)
class CheckResult:
    """One check, after it has run."""

    check: Check
    outcome: Literal["passed", "failed", "skipped"]
    evidence: str
    """The line that the check computed, or why it failed or was skipped."""


@dataclass(frozen=True)
class ClaimResult:
    """One entry, after its checks and those of its dependencies have run."""

    claim: Claim
    checks: tuple[CheckResult, ...]
    status: Status
    limited_by: tuple[str, ...] = ()
    """The dependencies that make the status weaker than the entry's own evidence."""

    @property
    def id(self) -> str:
        """The id of the entry."""
        return self.claim.id

    @property
    def passed(self) -> bool | None:
        """Whether nothing failed; None if it was skipped."""
        return None if self.status == "skipped" else self.status != "failed"

    def to_json(self) -> dict[str, Any]:
        """The entry and its results, as one flat JSON object."""
        entry = {k: list(v) if isinstance(v, tuple) else v for k, v in asdict(self.claim).items()}
        checks = [
            {
                "function": result.check.function,
                "kind": result.check.kind,
                "arguments": list(result.check.arguments),
                "outcome": result.outcome,
                "evidence": result.evidence,
            }
            for result in self.checks
        ]
        head = {"id": self.id, "status": self.status, "passed": self.passed}
        return head | entry | {"checks": checks, "limited_by": list(self.limited_by)}

    @classmethod
    def from_json(cls, value: Mapping[str, Any]) -> ClaimResult:
        """The inverse of `to_json`."""
        checks = tuple(
            CheckResult(
                Check(c["function"], c["kind"], tuple(c["arguments"])), c["outcome"], c["evidence"]
            )
            for c in value["checks"]
        )
        given = {f.name: value[f.name] for f in fields(Claim) if f.name in value}
        entry: dict[str, Any] = {
            k: tuple(v) if isinstance(v, list) else v for k, v in given.items()
        }
        entry["checks"] = tuple(result.check for result in checks)
        return cls(Claim(**entry), checks, value["status"], tuple(value["limited_by"]))


def _own_status(claim: Claim, checks: Sequence[CheckResult]) -> Status:
    supports: list[Status] = [r.outcome for r in checks if r.outcome != "passed"]
    kinds = {result.check.kind for result in checks}
    if not supports and "refutation" in kinds:
        return "refuted"
    offered: dict[Status, object] = {
        "proved": "proof" in kinds,
        "checked": "instances" in kinds,
        "cited": claim.citation,
        "argued": claim.argument,
    }
    supports += [status for status, present in offered.items() if present]
    return min(supports, key=_WEAKEST_FIRST.index, default="failed")


def conclude(
    claim: Claim, checks: Sequence[CheckResult], dependencies: Sequence[ClaimResult]
) -> ClaimResult:
    """The status: the weakest of all that the entry rests on. Nothing rests on what is refuted."""

    def rank(status: Status) -> int:
        return 0 if status == "refuted" else _WEAKEST_FIRST.index(status)

    own = _own_status(claim, checks)
    # A refutation stands unless something that it uses did not pass.
    own_rank = rank("argued" if own == "refuted" else own)
    weakest = min((rank(result.status) for result in dependencies), default=own_rank)
    if weakest >= own_rank:
        return ClaimResult(claim, tuple(checks), own)
    limits = tuple(result.id for result in dependencies if rank(result.status) == weakest)
    return ClaimResult(claim, tuple(checks), _WEAKEST_FIRST[weakest], limits)
