"""An executable artifact for the proof that PCTL satisfiability is highly undecidable."""
