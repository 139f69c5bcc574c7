"""Random chains and formulae for the tests of the checker."""

import random
from fractions import Fraction

from hypothesis import strategies as st

from artifact.pctl import syntax as s
from artifact.pctl.chain import Chain

LABELS = "abc"
BOUNDS = [0, 0, 1, 1, Fraction(1, 2), Fraction(1, 3), Fraction(2, 3), Fraction(1, 4)]


def weighted(rng, targets):
    weights = [rng.randint(1, 3) for _ in targets]
    return [(t, Fraction(w, sum(weights))) for t, w in zip(targets, weights, strict=True)]


def random_chain(rng, size):
    rows = []
    for state in range(size):
        # Mostly forwards, so that there are several components and few states reach all others.
        pool = range(size) if rng.random() < 0.4 else range(state, size)
        targets = [state] if rng.random() < 0.15 else rng.choices(pool, k=rng.randint(1, 4))
        rows.append(weighted(rng, targets))
    labels = {
        name: [state for state in range(size) if rng.random() < density]
        for name, density in zip(LABELS, (0.8, 0.4, 0.15), strict=True)
    }
    return Chain(rows, labels)


def random_path(rng, depth):
    steps = rng.choice([None] * 6 + [0, 1, 2, 3, 12])
    left, right = random_formula(rng, depth), random_formula(rng, depth)
    until = s.Until(left, right, steps)
    return rng.choice(
        [s.Next(right), until, until, s.Eventually(right, steps), s.Globally(left, steps)]
    )


def random_formula(rng, depth):
    if depth == 0 or rng.random() < 0.2:
        return rng.choice([*map(s.Atom, LABELS * 3), s.TRUE, s.FALSE])
    if rng.random() < 0.5:
        comparison = rng.choice(list(s.COMPARISONS))
        return s.Probability(comparison, rng.choice(BOUNDS), random_path(rng, depth - 1))
    f, g = random_formula(rng, depth - 1), random_formula(rng, depth - 1)
    return rng.choice(
        [~f, f & g, f | g, f.implies(g), s.Iff(f, g), s.Named("part", f), (f & g) | ~f]
    )


def dense_chain(size, seed=0):
    """One complete component, with a way out to "goal" and another to a trap."""
    rng = random.Random(seed)
    rows = [weighted(rng, range(size + 2)) for _ in range(size)]
    return Chain([*rows, {size: 1}, {size + 1: 1}], {"goal": [size]})


def ruin_chain(size, up=Fraction(1, 2)):
    """The gambler's ruin on 0 … size, starting at 1."""
    middle = ({state - 1: 1 - up, state + 1: up} for state in range(1, size))
    return Chain([{0: 1}, *middle, {size: 1}], {"lost": [0], "won": [size]}, [1])


# Drawing a seed gives far more varied shapes per second than drawing each choice.
generators = st.integers(0, 2**32).map(random.Random)
