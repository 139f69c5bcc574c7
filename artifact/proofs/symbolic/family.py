"""A few machines that between them have every local situation."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product
from typing import NamedTuple

from artifact.machines.counter import CounterMachine, Instruction, Update
from artifact.pctl.syntax import all_of, conjuncts
from artifact.proofs.prover import ProofFailed
from artifact.proofs.symbolic.proof import prove_witness_rules
from artifact.reduction.assembly import build_formula

_UPDATES: tuple[Update, ...] = ("inc", "dec")


class Situation(NamedTuple):
    """All that the rules and the gadgets of one step can tell about a machine."""

    tested: int
    is_zero: bool
    updates: tuple[Update, ...]
    next_updates: tuple[Update, ...]
    self_loop: bool


def all_situations(counters: int) -> set[Situation]:
    pairs = list(product(_UPDATES, repeat=counters))
    return {
        Situation(tested, is_zero, updates, next_updates, self_loop)
        for tested in range(1, counters + 1)
        for is_zero, self_loop in product((True, False), repeat=2)
        for updates, next_updates in product(pairs, repeat=2)
        if updates == next_updates or not self_loop
    }


def situations(machine: CounterMachine) -> set[Situation]:
    """The situations at the labels that the control graph reaches from label 1."""
    found, labels = set(), [1]
    for label in labels:
        here = machine.instruction(label)
        for is_zero, targets in ((True, here.if_zero), (False, here.if_positive)):
            for target in sorted(targets):
                following = machine.instruction(target).updates
                found.add(Situation(here.tested, is_zero, here.updates, following, target == label))
                if target not in labels:
                    labels.append(target)
    return found


def _with_choice(counters: int) -> CounterMachine:
    """Two halves with every update in each. A label may stay, or go anywhere in the other half."""
    pairs = list(product(_UPDATES, repeat=counters))
    halves = (range(1, len(pairs) + 1), range(len(pairs) + 1, 2 * len(pairs) + 1))
    instructions = []
    for tested, own, other in ((1, *halves), (counters, *halves[::-1])):
        for label, updates in zip(own, pairs, strict=True):
            targets = frozenset({label, *other})
            instructions.append(Instruction(tested, targets, targets, updates))
    return CounterMachine(tuple(instructions))


def _without_choice(counters: int) -> CounterMachine:
    """Deterministic, and each zero test matters."""
    one, two = frozenset({1}), frozenset({2})
    first = Instruction(1, two, one, _UPDATES[::-1][:counters])
    second = Instruction(counters, one, two, _UPDATES[:counters])
    return CounterMachine((first, second))


def family() -> list[CounterMachine]:
    """For one and for two counters: a machine with every situation, and one with no choice."""
    return [build(counters) for counters in (1, 2) for build in (_with_choice, _without_choice)]


def prove_family(machines: Iterable[CounterMachine] | None = None) -> str:
    """The witness rules satisfy both formula forms, at all counter values, in every situation.

    Ψ is proved with no assumption on the computation, and the recurrence conjunct under the
    assumption that the computation is τ-recurrent. Prose: that a machine outside the family
    behaves, step by step, like one inside it.
    """
    members = family() if machines is None else list(machines)
    covered = set().union(*map(situations, members))
    missing = (all_situations(1) | all_situations(2)) - covered
    if missing:
        raise ProofFailed(f"the family lacks {len(missing)} situations, such as {min(missing)}")
    kinds = cases = 0
    for machine in members:
        both_forms = all_of(
            build_formula(machine, until_free=until_free, finite=True)
            for until_free in (False, True)
        )
        proof = prove_witness_rules(machine, finite=True, formula=both_forms)
        recurrence = prove_witness_rules(machine, formula=conjuncts(build_formula(machine))[-1])
        for result in (proof, recurrence):
            if result.outcome != "proved":
                raise ProofFailed(f"{result.outcome}: {result.reason}, for the machine\n{machine}")
        kinds, cases = kinds + proof.kinds, cases + proof.cases
    return (
        f"{len(members)} machines with all {len(covered)} local situations, both formula forms, "
        f"all counter values: {kinds:,} kinds of state in {cases:,} cases"
    )
