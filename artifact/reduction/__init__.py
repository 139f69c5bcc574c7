"""Machine → formula, one file per part of the paper. Comments mark each repair by its erratum."""

from artifact.reduction.assembly import build_formula

__all__ = ["build_formula"]
