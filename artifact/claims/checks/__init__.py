"""The checks on instances. Each returns one line of evidence, or raises."""
