"""The ledger: the one list that pytest, the command line and the site all run.

An entry with a number of the paper states the paper's whole claim. The other entries state only
what is mechanised, so the step from them to the general case is prose in a numbered entry.
"""

from collections.abc import Mapping

from artifact.claims.entries import errata, geometry, reduction
from artifact.claims.entry import Claim

CLAIMS: Mapping[str, Claim] = {
    claim.id: claim
    for claim in (*reduction.PRELIMINARIES, *geometry.ENTRIES, *reduction.ENTRIES, *errata.ENTRIES)
}
"""The entries by id, each after those that it depends on."""
