"""Finite labelled Markov chains with exact probabilities."""

from __future__ import annotations

import numbers
from collections.abc import Iterable, Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Self

from artifact.errors import InputError
from artifact.rational import Rational, short_text

__all__ = ["Chain"]

Row = tuple[tuple[int, Rational], ...]


class Chain:
    """A Markov chain on the states 0, 1, …, validated when built and not changed afterwards.

    Args:
        rows: For each state, its targets with their exact masses, as a mapping or as pairs.
            Repeated targets add up and zero masses are dropped.
        labels: For each proposition, the states where it holds.
        initial: The initial states.
    """

    rows: tuple[Row, ...]
    """For each state, its (target, mass) pairs: distinct targets, positive masses, sum 1."""
    labels: Mapping[str, frozenset[int]]
    """For each proposition, the states where it holds."""
    initial: tuple[int, ...]
    """The initial states."""

    def __init__(
        self,
        rows: Iterable[Mapping[int, Rational] | Iterable[tuple[int, Rational]]],
        labels: Mapping[str, Iterable[int]],
        initial: Iterable[int] = (0,),
    ) -> None:
        given = list(rows)
        checked = (_checked_row(state, row, len(given)) for state, row in enumerate(given))
        self._fill(checked, labels, initial)
        if not self.initial:
            raise InputError("a chain needs an initial state")
        for name, states in (("initial", self.initial), *self.labels.items()):
            if states and not 0 <= min(states) <= max(states) < len(self):
                raise InputError(f"{name!r} names a state that the chain does not have")

    @classmethod
    def _trusted(
        cls, rows: Iterable[Row], labels: Mapping[str, Iterable[int]], initial: Iterable[int]
    ) -> Self:
        """For readers and builders that have already made every check of the constructor."""
        chain = cls.__new__(cls)
        chain._fill(rows, labels, initial)
        return chain

    def _fill(
        self, rows: Iterable[Row], labels: Mapping[str, Iterable[int]], initial: Iterable[int]
    ) -> None:
        vars(self).update(
            rows=tuple(rows),
            labels=MappingProxyType({name: frozenset(states) for name, states in labels.items()}),
            initial=tuple(dict.fromkeys(initial)),
        )

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("chains are immutable")

    def __len__(self) -> int:
        return len(self.rows)

    @cached_property
    def transition_count(self) -> int:
        """The number of edges of positive mass."""
        return sum(map(len, self.rows))

    def labels_of(self, state: int) -> frozenset[str]:
        """The propositions that hold in a state."""
        return frozenset(name for name, states in self.labels.items() if state in states)

    def __repr__(self) -> str:
        return f"<Chain of {len(self):,} states and {self.transition_count:,} transitions>"


def _checked_row(
    state: int, row: Mapping[int, Rational] | Iterable[tuple[int, Rational]], size: int
) -> Row:
    masses: dict[int, Rational] = {}
    for target, mass in row.items() if isinstance(row, Mapping) else row:
        if type(mass) is not Rational:
            if not isinstance(mass, numbers.Rational):
                raise InputError(f"state {state} has the mass {mass!r}, which is not exact")
            mass = Rational(int(mass.numerator), int(mass.denominator))
        if not 0 <= target < size:
            raise InputError(f"state {state} has an edge to {target}, which is not a state")
        if mass < 0:
            raise InputError(f"state {state} has the negative mass {short_text(mass)}")
        if mass:
            masses[target] = masses[target] + mass if target in masses else mass
    total = sum(masses.values(), Rational(0))
    if total != 1:
        raise InputError(f"the masses of state {state} sum to {short_text(total)}, not to 1")
    return tuple(masses.items())
