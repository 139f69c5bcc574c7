"""The entries of the ledger, and the shorthand that they share."""

from artifact.claims.entry import Check

INDUCTION = "induction on ℕ"
POWERS = "qⁿ tends to 0 for 0 < q < 1"
AVERAGES = (
    "a countable average of points in a closed half-plane lies in it, and on its boundary only if "
    "all points of positive weight do"
)
MEASURE = "the Markov property and countable additivity"
CHAIN_LAWS = "the laws of G₌₁ and U₌₁ that artifact.proofs.any_chain lists"


def proof(name: str) -> Check:
    """A function of `artifact.proofs`."""
    return Check(f"artifact.proofs.{name}", "proof")


def instances(name: str, *arguments: str) -> Check:
    """A function of `artifact.claims.checks`."""
    return Check(f"artifact.claims.checks.{name}", "instances", arguments)


def refutation(name: str, *arguments: str) -> Check:
    """A function of `artifact.claims.checks` that shows the printed text failing."""
    return Check(f"artifact.claims.checks.{name}", "refutation", arguments)


def code(*names: str) -> tuple[str, ...]:
    """Names within the package."""
    return tuple(f"artifact.{name}" for name in names)
