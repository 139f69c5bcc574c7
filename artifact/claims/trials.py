"""A formula and a chain to check it on, and the chains that the printed text describes."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Protocol, TypeVar

from artifact.claims.appendix_d import AppendixD, Slip
from artifact.encoding import DEFAULT_CONSTANTS, Constants
from artifact.errors import ArtifactError
from artifact.machines import Computation, CounterMachine
from artifact.pctl.chain import Chain
from artifact.pctl.syntax import Formula
from artifact.rational import ZERO, Rational, short_text
from artifact.reduction import build_formula
from artifact.witness.cheats.forger import MAX_FORGED_STATES
from artifact.witness.explore import explore
from artifact.witness.finite import ClosedWitness
from artifact.witness.rules import Rules
from artifact.witness.states import State


class Labelled(Hashable, Protocol):
    """What a state of a chain stands for."""

    @property
    def labels(self) -> tuple[str, ...]: ...


_S = TypeVar("_S", bound=Labelled)


class BrokenRow(ArtifactError):
    """The rules give a negative mass, or a row that does not sum to 1. `value` is that number."""

    def __init__(self, message: str, value: Rational) -> None:
        super().__init__(message, value)
        self.value = value

    def __str__(self) -> str:
        return str(self.args[0])


@dataclass(frozen=True)
class Setting:
    """A machine, a bounded computation of it, and a form of its formula."""

    machine: CounterMachine
    computation: Computation
    until_free: bool = False
    finite: bool = False

    def formula(self, constants: Constants = DEFAULT_CONSTANTS) -> Formula:
        """The repaired formula."""
        return build_formula(
            self.machine, until_free=self.until_free, finite=self.finite, constants=constants
        )


@dataclass(frozen=True)
class Trial:
    """A formula with the chain to check it on, from state 0."""

    formula: Formula
    chain: Chain
    states: tuple[Labelled, ...]
    """What each state of the chain stands for."""
    marked: Mapping[str, int] = field(default_factory=dict)
    """In a forged chain, the states where it happens, by caption."""


Explored = tuple[Chain, tuple[Labelled, ...]]


def _explored(initial: _S, successors: Callable[[_S], Iterable[tuple[Rational, _S]]]) -> Explored:
    def checked(state: _S) -> list[tuple[Rational, _S]]:
        row = [(mass, target) for mass, target in successors(state) if mass]
        for mass, target in row:
            if mass < 0:
                raise BrokenRow(f"{state} → {target} needs the mass {short_text(mass)}", mass)
        if (total := sum((mass for mass, _ in row), ZERO)) != 1:
            raise BrokenRow(f"the row of {state} sums to {short_text(total)}", total)
        return row

    return explore(initial, checked, lambda state: state.labels, MAX_FORGED_STATES)


def witness(setting: Setting, constants: Constants = DEFAULT_CONSTANTS) -> Explored:
    """The witness, for constants that need not be valid."""
    closed = ClosedWitness(setting.computation, Rules(setting.machine, constants))
    return _explored(closed.initial, closed.successors)


def appendix_d(setting: Setting, *slips: Slip) -> Explored:
    """The witness by the rules of Appendix D as they are laid out there."""
    rules = AppendixD(setting.machine, setting.computation, *slips)
    return _explored(rules.spine(0), rules.successors)


def closed_after_one_period(setting: Setting, *, keep_phase: bool) -> Explored:
    """The witness of Corollary 11, whose indices j return after one period of the loop.

    With `keep_phase` the closing edge enters phase S(i), and the rules go on from there. Without,
    it enters the state that was first made for that configuration.
    """
    closed = ClosedWitness(setting.computation, Rules(setting.machine))
    closed.spine_length = closed.loop_start + len(setting.computation.loop)

    def successors(state: State) -> list[tuple[Rational, State]]:
        return [
            (mass, to if keep_phase or to.position is None else closed.spine(to.position))
            for mass, to in closed.successors(state)
        ]

    return _explored(closed.initial, successors)
