"""The ledger as plain text, for the terminal."""

from collections import Counter
from collections.abc import Sequence
from textwrap import fill

from artifact.claims.entry import STATUSES
from artifact.claims.results import ClaimResult

_WIDTH = 100


def _basis(result: ClaimResult) -> str:
    kinds = Counter(r.check.kind for r in result.checks if r.outcome == "passed")
    nouns = {"proof": "proof", "instances": "check", "refutation": "refutation"}
    parts = [f"{n} {nouns[kind]}{'s' * (n > 1)}" for kind, n in kinds.items()]
    parts += ["prose"] * bool(result.claim.argument) + ["citation"] * bool(result.claim.citation)
    for outcome in ("failed", "skipped"):
        if count := sum(r.outcome == outcome for r in result.checks):
            parts.append(f"{count} {outcome}")
    if result.limited_by:
        parts.append(f"limited by {', '.join(result.limited_by)}")
    return ", ".join(parts)


def table(results: Sequence[ClaimResult]) -> str:
    """One line for each entry, then why any check did not pass, then the totals."""
    rows: list[tuple[str, ...]] = [("entry", "status", "claim", "rests on")]
    rows += [(r.id, r.status, r.claim.title, _basis(r)) for r in results]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(1, tuple("-" * width for width in widths))
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    troubles = [
        f"{result.id}: {r.check} {r.outcome}: {r.evidence}"
        for result in results
        for r in result.checks
        if r.outcome != "passed"
    ]
    counts = Counter(result.status for result in results)
    totals = [f"{counts[s]:>3} {s:<8} {meaning}" for s, meaning in STATUSES.items() if counts[s]]
    return "\n\n".join("\n".join(block) for block in (lines, troubles, totals) if block)


def details(result: ClaimResult) -> str:
    """Everything about one entry, with the evidence that each check computed."""
    claim = result.claim
    fields = [
        ("status", f"{result.status}: {STATUSES[result.status]}"),
        ("limited by", ", ".join(result.limited_by)),
        ("statement", claim.statement),
        ("in the paper", claim.place),
        ("repairs", ", ".join(f"erratum-{number}" for number in claim.repairs)),
        ("depends on", ", ".join(claim.depends_on)),
        ("code", ", ".join(claim.code)),
        *((r.outcome, f"{r.check}: {r.evidence}") for r in result.checks),
        ("prose", claim.argument),
        ("cited", claim.citation),
        ("trusted", "; ".join(claim.trusted)),
        ("not covered", claim.not_covered),
        ("site page", claim.page),
    ]
    lines = [
        fill(
            text,
            _WIDTH,
            initial_indent=f"  {key:<14}",
            subsequent_indent=" " * 16,
            break_long_words=False,
            break_on_hyphens=False,
        )
        for key, text in fields
        if text
    ]
    return "\n".join([f"{result.id}: {claim.title}", *lines])
