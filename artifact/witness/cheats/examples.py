"""Small machines on which the cheats show, as text that a reader can edit."""

from dataclasses import dataclass

from artifact.machines import (
    Computation,
    CounterMachine,
    as_counter_machine,
    find_computation,
    parse_machine,
)
from artifact.witness.cheats.forger import NoPlace

SEARCH_BUDGET = 20_000


def bounded_computation(machine: CounterMachine) -> Computation:
    """A bounded computation to tamper with: a τ-recurrent one if one is found.

    Raises:
        NoPlace: No bounded computation was found.
    """
    for finite in (False, True):
        result = find_computation(machine, finite=finite, budget=SEARCH_BUDGET)
        if result.computation and result.computation.bounded:
            return result.computation
    raise NoPlace(f"this needs a bounded computation, and none was found: {result.reason}")


def never_recurs(machine: CounterMachine) -> bool:
    """Whether the search proves that the machine has no τ-recurrent computation."""
    return find_computation(machine, budget=SEARCH_BUDGET).outcome == "none"


@dataclass(frozen=True)
class Example:
    """A machine, and the copy that cheats in it."""

    text: str
    copy: int = 1

    @property
    def machine(self) -> CounterMachine:
        """The parsed machine."""
        return as_counter_machine(parse_machine(self.text))


def _about_counter(counters: int, k: int, rows: list[tuple[int, int, str]], tau: str) -> Example:
    """A machine that tests and updates counter k. The other counter stays at 0."""
    lines = []
    for label, (if_zero, if_positive, update) in enumerate(rows, 1):
        updates = ", ".join(update if j == k else "dec" for j in range(1, counters + 1))
        lines.append(f"{label}: <C{k}=0 ? {{{if_zero}}} : {{{if_positive}}}>: {updates}\n")
    return Example("".join(lines) + f"recurrent: {tau}\n", k)


def trap(counters: int, k: int = 1, tau: str = "3") -> Example:
    """Counts 0, 1, 0, 1, … for ever. Any wrong value leads to instruction 3."""
    return _about_counter(counters, k, [(2, 3, "inc"), (3, 1, "dec"), (3, 3, "dec")], tau)


def one_visit(counters: int, k: int = 1, tau: str = "1") -> Example:
    """Leaves instruction 1 and never returns."""
    return _about_counter(counters, k, [(2, 2, "inc"), (2, 2, "dec")], tau)


def lag_trap(k: int = 1) -> Example:
    """Keeps its counters equal. If counter k gets ahead on the self-loop, it reaches 4."""
    return Example(
        f"1: <C{3 - k}=0 ? {{1}} : {{2}}>: inc, inc\n"
        f"2: <C{k}=0 ? {{1}} : {{3}}>: dec, dec\n"
        f"3: <C{k}=0 ? {{4}} : {{2}}>: dec, dec\n"
        f"4: <C{k}=0 ? {{4}} : {{4}}>: dec, dec\n"
        "recurrent: 4\n",
        k,
    )


def blink(counters: int, k: int = 1) -> Example:
    """Recurrent: counts 0, 1, 0, 1, … whatever the tests say."""
    return _about_counter(counters, k, [(2, 2, "inc"), (1, 1, "dec")], "2")
