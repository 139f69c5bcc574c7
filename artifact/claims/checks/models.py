"""Witnesses are models, and models are read back as computations."""

from artifact.claims import trials
from artifact.claims.entry import require
from artifact.claims.variants import COUNT_TO_TWO, EVERY_RULE, count_untils, shortfall
from artifact.encoding import DEFAULT_CONSTANTS, Constants
from artifact.machines import CounterMachine, as_counter_machine, example_text, parse_machine
from artifact.pctl.checker import Checker
from artifact.pctl.syntax import Eventually, Globally, PathFormula, subformulae
from artifact.reduction import build_formula
from artifact.witness import build_witness, decode
from artifact.witness.cheats import HARMLESS, bounded_computation, judge, never_recurs
from artifact.witness.decoder import _Reader


def machine_named(name: str) -> CounterMachine:
    """A machine of `artifact examples`, or the one-counter machine of these checks."""
    if name == "one-counter":
        return COUNT_TO_TWO.machine
    return as_counter_machine(parse_machine(example_text(name)))


def constants_are_valid() -> str:
    """The constants in use meet every condition that `Constants` states."""
    used = DEFAULT_CONSTANTS
    checked = Constants(used.lam, used.z, used.delta, used.rho)
    require(checked.beta == used.beta, f"β is {checked.beta}, not {used.beta}")
    return f"{used} meet the conditions of §5, and λz₂ ≤ ϱ ≤ β"


def witness_is_model(name: str) -> str:
    """The witness satisfies the formula, with U and without, and decodes to its computation."""
    machine = machine_named(name)
    computation = bounded_computation(machine)
    chain = build_witness(machine, computation).chain
    checker = Checker(chain, absent_is_false=True, certify=True)
    for until_free in (False, True):
        failure = checker.explain(build_formula(machine, until_free=until_free))
        require(failure is None, f"the witness of {name} is no model: {shortfall(failure)}")
    decoded = decode(chain, machine)
    require(decoded == computation.shortest(), f"the witness of {name} decodes to another run")
    return (
        f"the witness of {name} ({len(chain):,} states) satisfies both forms of the formula "
        f"({checker.queries_certified:,} certified queries) and decodes to its loop of "
        f"{len(decoded.loop)} steps"
    )


def appendix_d_is_model() -> str:
    """The rules as Appendix D lays them out, repaired, cover every state and give a model."""
    machine = EVERY_RULE.machine
    computation = bounded_computation(machine)
    chain, _ = trials.appendix_d(trials.Setting(machine, computation))
    for until_free in (False, True):
        verdict = judge(build_formula(machine, until_free=until_free), chain)
        require(verdict.accepted, shortfall(verdict.explanation))
    require(decode(chain, machine) == computation.shortest(), "it decodes to another run")
    return (
        "a second witness, transcribed from Appendix D rule by rule with errata 11 to 13 repaired "
        f"({len(chain):,} states), satisfies both forms and decodes to its computation"
    )


def steps_are_forced() -> str:
    """In some models, every state that enters the next phase holds a successor configuration."""
    models = steps = 0
    for change in HARMLESS.values():
        example = change.example
        machine = example.machine
        chain = change.forge(machine).chain
        checker = Checker(chain, absent_is_false=True, certify=True)
        require(checker.holds(build_formula(machine)), f"{change.id} is no model")
        reader, entered = _Reader(checker, machine, DEFAULT_CONSTANTS), [0]
        for state in entered:
            allowed = set(machine.successors(reader.configuration(state)))
            for target in reader.next_configurations(state):
                require(reader.configuration(target) in allowed, f"{change.id}: {state} → {target}")
                steps += 1
                if target not in entered:
                    entered.append(target)
        models += 1
    return (
        f"all {steps} entries into a next phase, in {models} one-counter models, are machine steps"
    )


def bounded_run_is_finite_model() -> str:
    """A bounded computation that is not recurrent gives a finite model of Ψ_M, but not of φ_M."""
    machine = machine_named("self-loop-trap")
    require(machine.deterministic and never_recurs(machine), "the example is not as described")
    chain = build_witness(machine, bounded_computation(machine)).chain
    finite = judge(build_formula(machine, until_free=True, finite=True), chain)
    require(finite.accepted, shortfall(finite.explanation))
    full = judge(build_formula(machine, until_free=True), chain)
    require(full.rejected_by == ("Recurrent",), f"by φ_M the chain is {full}")
    return (
        f"the witness of self-loop-trap ({len(chain):,} states) satisfies Ψ_M in the F,G form, "
        f"and by φ_M it is {full}"
    )


def only_f_and_g() -> str:
    """The final formulae of a translated Minsky machine use no path operator but F and G."""
    machine = machine_named("count-down")
    formulae = [build_formula(machine, until_free=True, finite=finite) for finite in (False, True)]
    paths = [node for node in subformulae(*formulae) if isinstance(node, PathFormula)]
    others = [p for p in paths if not isinstance(p, Eventually | Globally) or p.steps is not None]
    require(not others, f"{len(others)} path formulae are not an unbounded F or G")
    return (
        f"all {len(paths):,} path formulae of φ_M and Ψ_M for count-down are unbounded F or G; "
        f"the form of §6 has {count_untils(build_formula(machine))} U operators"
    )
