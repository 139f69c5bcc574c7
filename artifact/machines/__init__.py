"""Counter machines and Minsky machines. Knows nothing of PCTL."""
