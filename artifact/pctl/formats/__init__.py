"""Chain files: DRN, PRISM explicit and Storm explicit, compressed or not."""

from artifact.pctl.formats.reading import read_chain
from artifact.pctl.formats.writing import write_chain

__all__ = ["read_chain", "write_chain"]
