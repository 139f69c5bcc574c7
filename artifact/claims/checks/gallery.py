"""Cheats are rejected, and harmless changes are not."""

from artifact.claims.entry import require
from artifact.claims.necessity import necessity_table
from artifact.claims.variants import shortfall
from artifact.pctl.checker import Checker
from artifact.reduction import build_formula
from artifact.reduction.assembly import copies
from artifact.reduction.step import Step
from artifact.witness import decode
from artifact.witness.cheats import CHEATS, HARMLESS, bounded_computation, judge
from artifact.witness.cheats.examples import Example


def _setting(example: Example) -> str:
    return "one counter" if example.machine.counters == 1 else f"copy {example.copy} of two"


def rejected(id: str) -> str:
    """Exactly the expected parts reject the cheat, on each of its machines."""
    cheat, found = CHEATS[id], []
    for example, expected in cheat.examples:
        machine = example.machine
        verdict = judge(build_formula(machine), cheat.forge(machine, copy=example.copy).chain)
        require(
            not verdict.accepted and verdict.failing_parts == expected,
            f"with {_setting(example)} it is {verdict}, not rejected by {', '.join(expected)}",
        )
        found.append(f"{', '.join(verdict.failing_parts)} ({_setting(example)})")
    return f"rejected by {'; '.join(found)}"


def step_alone_is_fooled() -> str:
    """§3.2: after the splitting attack, Step still holds in the state above the split."""
    cheat = CHEATS["splitting"]
    machine = cheat.example.machine
    forgery = cheat.forge(machine)
    state, lower = forgery.marked["increments"], forgery.marked["was not incremented"]
    before, after = (forgery.states[s].configuration or () for s in (state, lower))
    require(after not in machine.successors(before), f"{before} → {after} is a step of the machine")
    checker = Checker(forgery.chain, absent_is_false=True, certify=True)
    step = Step(copies(machine)[0], before[0], after[0])
    require(checker.holds(step, state), "Step itself rejects the mixture")
    failure = checker.explain(build_formula(machine))
    require(failure, "the formula accepts the mixture")
    return f"Step holds at {before} although {after} follows it; further down, {shortfall(failure)}"


def stays_a_model(id: str) -> str:
    """The changed witness satisfies both forms of the formula and decodes as before."""
    change = HARMLESS[id]
    for example, _ in change.examples:
        machine = example.machine
        computation = bounded_computation(machine)
        chain = change.forge(machine, computation, copy=example.copy).chain
        checker = Checker(chain, absent_is_false=True, certify=True)
        for until_free in (False, True):
            failure = checker.explain(build_formula(machine, until_free=until_free))
            require(failure is None, f"with {_setting(example)}, {shortfall(failure)}")
        require(decode(chain, machine) == computation.shortest(), "it decodes to another run")
    settings = "; ".join(_setting(example) for example, _ in change.examples)
    return f"a model of both forms that decodes to the same computation ({settings})"


def conjuncts_are_needed() -> str:
    """Without any one top-level conjunct, the formula has a false model."""
    rows = necessity_table()
    top, inner = [r for r in rows if r.top_level], [r for r in rows if not r.top_level]
    missing = [row.part for row in top if not row.false_model]
    require(not missing, f"no false model passes without {', '.join(missing)}")
    none = dict.fromkeys(row.part for row in inner if row.cheat is None)
    return (
        f"a false model passes without each of the {len(top)} top-level conjuncts, and a cheat "
        f"without {sum(row.cheat is not None for row in inner)} of the {len(inner)} parts of "
        f"Struct and Init; we have none for the other {sum(row.cheat is None for row in inner)} "
        f"({', '.join(none)}, counted in each formula that has them)"
    )
