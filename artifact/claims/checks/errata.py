"""Each erratum fails as printed, and passes when repaired."""

from fractions import Fraction
from itertools import islice

from artifact.claims import printed
from artifact.claims.entry import CheckFailed, require
from artifact.claims.variants import PRINTED_LAMBDA, VARIANTS, count_untils
from artifact.encoding import DEFAULT_CONSTANTS, Constants, Number, dec, inc
from artifact.errors import InputError
from artifact.machines import (
    Configuration,
    CounterMachine,
    Instruction,
    MinskyMachine,
    Update,
    example_text,
    parse_machine,
    translate,
)
from artifact.pctl.chain import Chain
from artifact.pctl.checker import Checker
from artifact.pctl.syntax import Atom, F, G, Globally, conjuncts
from artifact.rational import short_text
from artifact.reduction import build_formula
from artifact.reduction.assembly import copies
from artifact.reduction.counter_value import gamma_events
from artifact.reduction.step import Step
from artifact.witness import build_witness
from artifact.witness.cheats import HARMLESS, bounded_computation
from artifact.witness.cheats.verdict import name_of
from artifact.witness.decoder import _Reader


def variant_fails(id: str) -> str:
    """The printed variant fails on its example in the stated way, and the repair does not."""
    variant = VARIANTS[id]
    outcome = variant.run()
    require(outcome.kind == variant.shows, f"expected {variant.shows}, but {outcome}")
    if outcome.kind == "false model":
        machine = variant.example.machine
        # The repair must not reject everything: the honest chain fails only for want of τ.
        chain = build_witness(machine, bounded_computation(machine)).chain
        checker = Checker(chain, absent_is_false=True, certify=True)
        require(
            checker.holds(build_formula(machine, finite=True)), "the repair rejects the witness"
        )
    else:
        require(outcome.repaired.accepted, f"the repair does not pass: {outcome}")
    return f"{variant.title}: {outcome}"


def printed_lambda_is_refused() -> str:
    """E1: the printed λ does not give the printed I_λ."""
    try:
        Constants(lam=PRINTED_LAMBDA)
    except InputError as error:
        return str(error).partition(";")[0]
    raise CheckFailed(f"λ = {PRINTED_LAMBDA} meets the conditions")


def where_until_occurs() -> str:
    """E10: U is neither in NewSim alone, as §7 says, nor in Struct alone, as Appendix C says."""
    formula = build_formula(VARIANTS["e10"].example.machine)
    holders = [name_of(conjunct) for conjunct in conjuncts(formula) if count_untils(conjunct)]
    stems = {name.rstrip("12") for name in holders}
    require(stems == {"Struct", "NewSim"}, f"U occurs in {', '.join(holders)}")
    return f"in the formula of §6, U occurs in {', '.join(holders)}"


def translation_has_no_self_loop() -> str:
    """E8 spares Theorem 8: Appendix A turns self-loops into jumps between its three blocks."""
    minsky = _count_down()
    loops = [l for l in minsky.labels if l in minsky.instruction(l).targets]
    machine = translate(minsky)
    kept = [
        l
        for l, instruction in enumerate(machine.instructions, 1)
        if l in instruction.if_zero | instruction.if_positive
    ]
    require(loops and not kept, f"the translation has self-loops at {kept}")
    return f"count-down has {len(loops)} self-loops and its translation has none"


def gamma_leaves_the_open_box() -> str:
    """E15: in a model, T has points on the edges of the box, where Theorem 5 allows none."""
    change, constants = HARMLESS["limit-point"], DEFAULT_CONSTANTS
    machine = change.example.machine
    chain = change.forge(machine).chain
    checker = Checker(chain, absent_is_false=True, certify=True)
    require(checker.holds(build_formula(machine)), "the chain is no model")
    points = {
        (checker.probability(Globally(phi), state), checker.probability(Globally(psi), state))
        for relevant, phi, psi in gamma_events(copies(machine)[0])
        for state in checker.satisfying(relevant)
    }
    outside = {(x, y) for x, y in points if not (constants.beta < x < constants.z[0] and 0 < y < 1)}
    require(outside == {constants.z, (constants.beta, 0)}, f"outside the open box: {outside}")
    require(all(map(constants.in_polytope, points)), "a point of T is outside the polytope")
    shown = " and ".join(f"({x}, {y})" for x, y in sorted(outside))
    return (
        f"a model of {len(chain):,} states has {shown} in T, outside the open box; "
        f"all {len(points)} points of T are in the closed polytope"
    )


def printed_u2(u1: Number, v: tuple[Number, Number], lam: Number) -> Number:
    """The u₂ in the proof of Lemma 4."""
    gap = u1 * (1 - u1) - lam
    u2: Number = v[1] * gap / (v[0] - u1 + gap)
    return u2


def printed_u2_misses() -> str:
    """E16: with the printed u₂, the segment from u to Dec(u) misses v."""
    constants = DEFAULT_CONSTANTS
    lam, z = constants.lam, constants.z
    u1, v = inc(z, lam)[0], (z[0], z[1] / 2)
    require(not constants.in_polytope(v), "v is in the polytope")
    u = u1, printed_u2(u1, v, lam)
    end = dec(u, lam)
    height = u[1] + (end[1] - u[1]) * (v[0] - u[0]) / (end[0] - u[0])
    require(height != v[1], "the printed u₂ is right here")
    return (
        f"for v = ({v[0]}, {v[1]}) the printed u₂ is {u[1]}, and at v₁ the segment from u to "
        f"Dec(u) has the height {short_text(height)}"
    )


def _count_down() -> MinskyMachine:
    minsky = parse_machine(example_text("count-down"))
    assert isinstance(minsky, MinskyMachine)
    return minsky


def _first_deviation(minsky: MinskyMachine, machine: CounterMachine, steps: int) -> str | None:
    """Compare the two deterministic runs wherever the translation's counters should be exact."""
    m = len(minsky.instructions)
    ours: Configuration = minsky.initial
    theirs = machine.initial
    for _ in range(steps):
        (ours,), (theirs,) = minsky.successors(ours), machine.successors(theirs)
        if theirs[0] > 2 * m:
            (theirs,) = machine.successors(theirs)
        if (theirs[0] - 1) % m + 1 != ours[0] or (theirs[0] <= m and theirs != ours):
            return f"{theirs} where the Minsky machine has {ours}"
    return None


def other_readings_of_j() -> str:
    """E17: if j is the tested counter, or the one that was active before, the runs part."""
    minsky, steps = _count_down(), 100
    machine, m = translate(minsky), len(minsky.instructions)
    require(not _first_deviation(minsky, machine, steps), "the repaired translation deviates")
    found = []
    for reading in ("the tested counter C₁", "the i-inactive counter"):
        block = []
        for i, old in enumerate(islice(machine.instructions, 2 * m, None), 1):
            j = 1 if "tested" in reading else 3 - minsky.instruction(i).counter
            updates: tuple[Update, Update] = ("dec", "inc") if j == 1 else ("inc", "dec")
            block.append(Instruction(1, old.if_zero, old.if_positive, updates))
        misread = CounterMachine((*machine.instructions[: 2 * m], *block), machine.recurrent)
        deviation = _first_deviation(minsky, misread, steps)
        require(deviation, f"with j as {reading} the runs agree")
        found.append(f"with j as {reading}, count-down reaches {deviation}")
    return f"{'; '.join(found)}; with j as the i-active counter the runs agree for {steps} steps"


def abbreviation_of_g() -> str:
    """E18: on a fair coin, the printed abbreviation and the stated meaning of G disagree."""
    half, one, heads = Fraction(1, 2), Fraction(1), Atom("a")
    checker = Checker(Chain([{1: half, 2: half}, {1: one}, {2: one}], {"a": [0, 1]}), certify=True)
    mirrored = {">=": "<=", ">": "<", "<=": ">=", "<": ">", "=": "=", "!=": "!="}
    cases = [(comparison, Fraction(n, 4)) for comparison in mirrored for n in range(5)]
    wrong = 0
    for comparison, bound in cases:
        meant = checker.holds(formula := G(comparison, bound, heads))
        wrong += checker.holds(printed.g_as_abbreviated(formula)) != meant
        repaired = F(mirrored[comparison], 1 - bound, ~heads)
        require(checker.holds(repaired) == meant, f"the repair is wrong for {formula}")
    require(wrong, "the printed abbreviation is right on this chain")
    return (
        f"where P(G a) = {checker.probability(Globally(heads))}, the printed abbreviation is wrong "
        f"for {wrong} of {len(cases)} constraints and the repaired one for none"
    )


def property_1_fails(id: str) -> str:
    """E19: in a model that waits, π(1) represents a configuration that is not the next one."""
    change = HARMLESS[id]
    machine = change.example.machine
    forgery = change.forge(machine)
    checker = Checker(forgery.chain, absent_is_false=True, certify=True)
    require(checker.holds(build_formula(machine)), "the chain is no model")
    reader = _Reader(checker, machine, DEFAULT_CONSTANTS)
    marked = list(forgery.marked.values())
    state, waiting = marked[0], marked[-1]
    here, seen = reader.configuration(state), reader.configuration(waiting)
    (after,) = machine.successors(here)
    require(checker.holds(Step(copies(machine)[0], here[0], after[0]), state), "Step fails")
    require(waiting in dict(forgery.chain.rows[state]), "the waiting state is no successor")
    require(seen != after, "the waiting state represents the next configuration")
    entered = {reader.configuration(target) for target in reader.next_configurations(state)}
    require(entered == {after}, f"the next phase begins with {entered}")
    return (
        f"in a model, s represents {here} and satisfies Step, and π(1) represents {seen}, not "
        f"{after}; every first state of the next phase represents {after}"
    )
