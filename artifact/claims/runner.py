"""Runs the checks of the ledger, each at most once."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from difflib import get_close_matches
from pkgutil import resolve_name

from artifact.claims.entry import Check, CheckSkipped, Claim
from artifact.claims.ledger import CLAIMS
from artifact.claims.results import CheckResult, ClaimResult, conclude
from artifact.errors import ArtifactError, InputError


def run_check(check: Check) -> CheckResult:
    """Run one check. Any error fails it, so that one broken part does not hide the others."""
    try:
        evidence = resolve_name(check.function)(*check.arguments)
    except CheckSkipped as reason:
        return CheckResult(check, "skipped", str(reason))
    except ArtifactError as error:
        return CheckResult(check, "failed", str(error))
    except MemoryError:
        raise
    except Exception as error:
        return CheckResult(check, "failed", f"{type(error).__name__}: {error}")
    if not (isinstance(evidence, str) and evidence):
        return CheckResult(check, "failed", "the check returned no evidence")
    return CheckResult(check, "passed", evidence)


class Runner:
    """One run of a ledger, which remembers what it has done."""

    def __init__(
        self,
        claims: Mapping[str, Claim] = CLAIMS,
        progress: Callable[[str], object] | None = None,
    ) -> None:
        self._claims = claims
        self._progress = progress
        self._checks: dict[Check, CheckResult] = {}
        self._results: dict[str, ClaimResult] = {}

    def result(self, id: str) -> ClaimResult:
        """The result of an entry, after those of its dependencies."""
        if id not in self._results:
            claim = self._claims[id]
            dependencies = [self.result(other) for other in claim.depends_on]
            for check in claim.checks:
                if check not in self._checks:
                    if self._progress:
                        self._progress(f"{id}: {check}")
                    self._checks[check] = run_check(check)
            checks = [self._checks[check] for check in claim.checks]
            self._results[id] = conclude(claim, checks, dependencies)
        return self._results[id]

    def results_so_far(self) -> list[ClaimResult]:
        """The entries that have run, in the ledger's order."""
        return [self._results[id] for id in self._claims if id in self._results]


def run_ledger(
    ids: Iterable[str] | None = None, *, progress: Callable[[str], object] | None = None
) -> list[ClaimResult]:
    """The results of the given entries, by default of all. Their dependencies run too.

    Args:
        ids: Ids such as ``lemma-3a`` or ``erratum-8``, in any letter case.
        progress: Called with the name of each check before it runs.

    Raises:
        InputError: An id is not in the ledger. Nothing has run then.
    """
    wanted = [ids] if isinstance(ids, str) else CLAIMS if ids is None else ids
    chosen = list(dict.fromkeys(id.lower() for id in wanted))
    for id in chosen:
        if id not in CLAIMS:
            (nearest,) = get_close_matches(id[:100], CLAIMS, n=1, cutoff=0)
            raise InputError(f"the ledger has no entry {id!r}; the nearest is {nearest!r}")
    runner = Runner(progress=progress)
    return [runner.result(id) for id in chosen]
