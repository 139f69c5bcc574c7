"""The "routine check" of Proposition 7, for all counter values."""

from artifact.proofs.symbolic.proof import RulesProof, prove_witness_rules

__all__ = ["RulesProof", "prove_witness_rules"]
