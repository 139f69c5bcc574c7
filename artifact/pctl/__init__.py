"""PCTL over finite Markov chains, exactly. Knows nothing of the paper."""
