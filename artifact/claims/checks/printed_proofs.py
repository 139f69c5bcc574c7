"""The proofs that pass on the repaired text must fail on the printed one."""

from collections.abc import Callable

from artifact.claims import printed
from artifact.claims.checks.errata import printed_u2
from artifact.claims.entry import CheckFailed, require
from artifact.proofs import gadgets, geometry
from artifact.proofs.prover import ProofFailed
from artifact.proofs.shape import vocabulary


def _refuted(proof: Callable[[], str]) -> str:
    try:
        proof()
    except ProofFailed as failure:
        require("undetermined" not in str(failure), str(failure))
        # The counterexample that may follow is z3's choice, and differs between its versions.
        statement, verdict, _ = str(failure).partition(" is false")
        return f"as printed, the proof fails: {statement}{verdict}"
    raise CheckFailed("the proof also goes through for the printed text")


def gadget_proof_fails(line: str) -> str:
    """The proof of UDec or UInc, run with the printed line 2, 4 or 5."""
    proof, reprint = {
        "2": (gadgets.udec_gadget, printed.line_2),
        "4": (gadgets.uinc_gadget, printed.line_4),
        "5": (gadgets.uinc_gadget, printed.line_5),
    }[line]
    copies = [vocabulary(gadgets.INSTRUCTIONS)]
    return f"Line ({line}): {_refuted(lambda: proof(lambda gadget: reprint(gadget, copies)))}"


def lemma_4_proof_fails() -> str:
    """The proof of Lemma 4, run with the printed u₂."""
    return _refuted(lambda: geometry.lemma_4(printed_u2))
