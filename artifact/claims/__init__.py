"""The ledger of the paper's claims and errata: what `pytest artifact` and `artifact claims` run.

Checks are named, and imported only when they run, so this package loads without sympy and z3.
"""

from artifact.claims.entry import STATUSES, Check, Claim
from artifact.claims.errata import ERRATA, MISPRINTS, Erratum, Misprint
from artifact.claims.ledger import CLAIMS
from artifact.claims.results import CheckResult, ClaimResult
from artifact.claims.runner import run_ledger

__all__ = [
    "CLAIMS",
    "ERRATA",
    "MISPRINTS",
    "STATUSES",
    "Check",
    "CheckResult",
    "Claim",
    "ClaimResult",
    "Erratum",
    "Misprint",
    "run_ledger",
]
