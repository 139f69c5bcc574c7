"""§2, §3 and §5 to §7: from machines to formulae, and the main theorem."""

from artifact.claims.entries import CHAIN_LAWS, INDUCTION, MEASURE, code, instances, proof
from artifact.claims.entry import Claim
from artifact.witness.cheats import CHEATS, HARMLESS

PRELIMINARIES = (
    Claim(
        id="definition-1",
        title="The checker implements PCTL",
        statement="On finite chains the checker gives X, U, bounded U, F, G and the six "
        "comparisons the meaning that §2.1 gives them, in exact arithmetic.",
        place="Definition 1 and §2.1",
        page="proof/pctl",
        code=code("pctl.syntax", "pctl.checker.Checker", "pctl.certify"),
        checks=(
            instances("semantics.unbounded_operators"),
            instances("semantics.bounded_operators"),
        ),
        repairs=(18,),
        not_covered="The checker is not verified. Each probability that the ledger uses is "
        "re-checked against its equations by `artifact.pctl.certify`; the Boolean connectives are "
        "not.",
        smoke=True,
    ),
    Claim(
        id="storm",
        title="Storm agrees with the checker",
        statement="Storm's exact engine finds the same probability for every distinct until-query "
        "of the formula, in every state of a witness and of the false model of erratum 8.",
        place="Not in the paper",
        page="trust",
        code=code("pctl.storm.compare_with_storm"),
        checks=(
            instances("semantics.storm_on_witness"),
            instances("semantics.storm_on_false_model"),
        ),
        not_covered="Our checker says where the operands of each query hold.",
    ),
    Claim(
        id="harel",
        title="Recurrence is Σ¹₁-hard",
        statement="Whether a non-deterministic two-counter Minsky machine has a computation that "
        "executes its first instruction infinitely often is Σ¹₁-complete.",
        place="Appendix A, (2)",
        page="proof/machines",
        citation="Harel, in the Journal of the ACM, as Appendix A cites him.",
        not_covered="Nothing of it is checked here.",
    ),
    Claim(
        id="minsky-boundedness",
        title="Boundedness is Σ⁰₁-hard",
        statement="Whether the computation of a deterministic two-counter Minsky machine is "
        "bounded is Σ⁰₁-complete.",
        place="Appendix A, (1)",
        page="proof/machines",
        citation="The result on the boundedness of Minsky machines that Appendix A cites, under "
        "the key KSCh:Minsky-boundedness-PCS.",
        not_covered="Nothing of it is checked here.",
    ),
    Claim(
        id="translation",
        title="The translation simulates each step",
        statement="For every pair of kinds of Minsky instruction and all counter values, the "
        "translated machine matches each step in both directions, with counters within 1.",
        place="Appendix A",
        page="proof/machines",
        code=code("machines.translation.translate"),
        checks=(proof("translation.translation_simulates"),),
        repairs=(17,),
        not_covered="That these pairs stand for all machines is argued under Proposition 2.",
    ),
    Claim(
        id="proposition-2",
        title="Counter machines are hard",
        statement="For two-counter machines that update both counters in every step, τ-recurrence "
        "is Σ¹₁-hard, and boundedness is Σ⁰₁-hard for the deterministic ones.",
        place="Proposition 2, proved in Appendix A",
        page="proof/machines",
        depends_on=("harel", "minsky-boundedness", "translation"),
        code=code("machines.translation.translate", "machines.counter.CounterMachine"),
        argument="The translation of an instruction depends only on its kind and on the active "
        "counters of its targets, so the proved pairs cover every machine. Matching steps give "
        "matching computations, which are recurrent, or bounded, together.",
        repairs=(17,),
        not_covered="No hardness statement is mechanised.",
    ),
)

_SYMBOLIC_CODE = (
    "our symbolic evaluator and, on its finite graph of kinds of state, our certified checker; "
    "FLINT for identities and z3 for signs"
)
_GADGET_SCOPE = "For the default constants, in every chain with Struct over three instructions"
_GADGET_GAP = "Other numbers of instructions, copy 2 and other constants: see Property 1."
_SMALL_MACHINES = (
    "z3 proves it for copy 1 and up to four instructions. The proof names at most four labels, so "
    "more instructions, and copy 2, only rename propositions."
)
_RUNS = "almost sure events and one of positive probability have a run in common"
_WITNESSES = ("one-counter", "seesaw", "guess", "count-down")

ENTRIES = (
    Claim(
        id="constants",
        title="The constants are admissible",
        statement="λ, z, δ and ϱ meet the conditions of §5 and that of erratum 2.",
        place="§5 and Appendix D",
        page="proof/gadgets",
        code=code("encoding.Constants", "encoding.DEFAULT_CONSTANTS"),
        checks=(instances("models.constants_are_valid"),),
        repairs=(1, 2),
        not_covered="That the conditions suffice for other constants. The ledger runs with these.",
        smoke=True,
    ),
    Claim(
        id="gadget-decrement",
        title="Decrement forces Dec",
        statement=f"{_GADGET_SCOPE}: in a state at R with Decrement and not Zero, Dec(γ) is a "
        "positive convex combination of the γ of the next states at R.",
        place="§5.3 and Figure 3",
        page="proof/gadgets",
        code=code("reduction.initial.Decrement", "reduction.structure.Struct"),
        checks=(proof("gadgets.decrement_gadget"),),
        trusted=(MEASURE, CHAIN_LAWS),
        repairs=(3,),
        not_covered=_GADGET_GAP,
    ),
    Claim(
        id="gadget-udec",
        title="UDec forces Dec",
        statement=f"{_GADGET_SCOPE}: in a state at r whose Step decrements, the γ of the next "
        "states at r average to Dec(γ), or to z under Zero.",
        place="§5.4, lines (2) and (3)",
        page="proof/gadgets",
        code=code("reduction.update.UDec", "reduction.structure.Struct"),
        checks=(proof("gadgets.udec_gadget"),),
        trusted=(MEASURE, CHAIN_LAWS),
        repairs=(3, 4),
        not_covered=_GADGET_GAP,
    ),
    Claim(
        id="gadget-uinc",
        title="UInc forces Inc",
        statement=f"{_GADGET_SCOPE}: in a state at r whose Step increments, the γ over W average "
        "to Inc(γ), and unless Zero holds, those over V average to Dec(γ).",
        place="§5.4, lines (4) to (9), and Figure 4",
        page="proof/gadgets",
        code=code("reduction.update.UInc", "reduction.structure.Struct"),
        checks=(proof("gadgets.uinc_gadget"),),
        trusted=(MEASURE, CHAIN_LAWS),
        repairs=(3, 5),
        not_covered=_GADGET_GAP,
    ),
    Claim(
        id="property-1",
        title="Step simulates one step",
        statement="In a model of the one-counter formula, let s represent (ℓ, c) and satisfy "
        "Step_{ℓ,ℓ′}. Then some run from s enters the next phase, and every run that does enters "
        "it in a state that represents (ℓ′, c′). In a model of the two-counter formula, each copy "
        "that enters its next phase holds the updated counter there.",
        place="Property 1, §3.2",
        page="proof/gadgets",
        depends_on=(
            "definition-1",
            "constants",
            "theorem-5",
            "vertices",
            "gadget-decrement",
            "gadget-udec",
            "gadget-uinc",
        ),
        code=code("reduction.step.Step", "reduction.counter_value.Eligible"),
        checks=(instances("models.steps_are_forced"), instances("gallery.step_alone_is_fooled")),
        argument="A gadget tells apart only ℓ, ℓ′ and the other labels, so its proof carries over "
        "to any machine and to copy 2. Eligible and the gadgets make the set T of all γ meet the "
        "hypothesis of Theorem 5. A vertex that is an average of points of T is then each of them.",
        repairs=(6, 19),
        not_covered="Step alone does not have the property: it needs the rest of the formula.",
    ),
    Claim(
        id="cheats",
        title="Cheats are rejected",
        statement="Each chain of the gallery is rejected, by exactly the parts that it names.",
        place="§3.2 describes the splitting attack",
        page="proof/splitting",
        depends_on=("definition-1",),
        code=code("witness.cheats.CHEATS", "reduction.build_formula"),
        checks=tuple(instances("gallery.rejected", id) for id in CHEATS),
        not_covered="Cheats that we did not think of. Only Proposition 6 speaks of all chains.",
    ),
    Claim(
        id="conjuncts-needed",
        title="Every top-level conjunct is needed",
        statement="If any one top-level conjunct is removed from the one-counter or the "
        "two-counter formula, some machine with no recurrent computation has a model.",
        place="Not in the paper",
        page="proof/two-counters",
        depends_on=("cheats",),
        code=code("claims.necessity.necessity_table", "reduction.build_formula"),
        checks=(instances("gallery.conjuncts_are_needed"),),
        not_covered="The F,G form. For a part with no cheat we do not claim that it is redundant.",
    ),
    Claim(
        id="harmless-changes",
        title="Harmless changes are accepted",
        statement="Stuttering, splitting into equal copies and two other changes leave a witness a "
        "model, which decodes to the same computation.",
        place="Not in the paper",
        page="proof/decoding",
        depends_on=("definition-1",),
        code=code("witness.cheats.HARMLESS", "witness.decode"),
        checks=tuple(instances("gallery.stays_a_model", id) for id in HARMLESS),
        not_covered="Other machines and other changes.",
    ),
    Claim(
        id="proposition-6",
        title="A model holds a recurrent computation",
        statement="From every state that satisfies φ_M, some run represents a τ-recurrent "
        "computation of M.",
        place="Proposition 6",
        page="proof/decoding",
        depends_on=("property-1", "cheats", "harmless-changes"),
        code=code("reduction.two_counters", "witness.decode"),
        argument="Both copies meet the hypothesis of Theorem 5, since a copy that is alone counts "
        "down. Sync gives each configuration a joint successor, and Property 1 its counters. "
        "Copies that part never meet again, and by Lockstep those at one label are in one phase. "
        "So each path that Recurrent offers follows a computation, and such paths join into a "
        "recurrent one.",
        repairs=(3, 8, 15),
        not_covered="The statement is about all chains, infinite ones too. The decoder reads "
        "finite ones only.",
    ),
    Claim(
        id="witnesses",
        title="Example witnesses are models",
        statement="For four machines, the witness of a recurrent computation satisfies φ_M, with U "
        "and without, and decodes to that computation. So does a second witness that follows the "
        "layout of Appendix D.",
        place="Appendix D",
        page="proof/witness",
        depends_on=("definition-1", "constants"),
        code=code("witness.build_witness", "witness.rules.Rules", "claims.appendix_d.AppendixD"),
        checks=(
            *(instances("models.witness_is_model", name) for name in _WITNESSES),
            instances("models.appendix_d_is_model"),
        ),
        repairs=(1, 2, 4, 5, 7, 9, 11, 12, 13),
        not_covered="Unbounded computations, whose witnesses are infinite.",
        smoke=True,
    ),
    Claim(
        id="witness-rules",
        title="The rules work for all counters",
        statement="For the default constants and each machine of a family that has every local "
        "situation, the witness of every τ-recurrent computation, bounded or not, is a model.",
        place="Appendix D, the “routine check”",
        page="proof/witness",
        depends_on=("lemma-3a", "lemma-3b", "lemma-3c"),
        code=code("witness.rules.Rules", "proofs.symbolic.prove_witness_rules"),
        checks=(proof("symbolic.family.prove_family"),),
        trusted=(INDUCTION, MEASURE, _SYMBOLIC_CODE),
        repairs=(1, 2, 4, 5, 7, 9, 11, 12, 13),
        not_covered="That the family stands for all machines is argued under Proposition 7.",
    ),
    Claim(
        id="proposition-7",
        title="A recurrent computation has a model",
        statement="Every τ-recurrent computation of M is represented by a run in some model of "
        "φ_M, in the form with U and in that without.",
        place="Proposition 7, proved in Appendix D",
        page="proof/witness",
        depends_on=("witness-rules", "witnesses"),
        code=code("witness.rules.Rules", "witness.LazyWitness"),
        argument="What the formula asks of a state depends only on its local situation: the tested "
        "counter, the updates of this and the next instruction, self-loops and choices. So, up "
        "to renaming labels and rotating phases, the family covers every machine.",
        repairs=(1, 2, 4, 5, 7, 9, 11, 12, 13),
        not_covered="The proof runs our compact form of the rules, which gives some side branches "
        "another phase j of R. The rules as the appendix lays them out are checked on one machine.",
    ),
    Claim(
        id="proposition-9",
        title="StructBar gives Succ at r",
        statement="The F,G structure implies the conjuncts of Succ about the states at r.",
        place="Proposition 9, Appendix C",
        page="proof/until-free",
        code=code("reduction.until_free.StructBar", "reduction.structure.Succ"),
        checks=(proof("until_free.proposition_9"),),
        argument=_SMALL_MACHINES,
        trusted=(INDUCTION, CHAIN_LAWS, _RUNS),
        repairs=(3, 9),
        not_covered="The printed proof is not checked: it uses conjunct 4 before its repair.",
    ),
    Claim(
        id="proposition-10",
        title="StructBar gives Succ at R",
        statement="The F,G structure implies the conjuncts of Succ about the states at R.",
        place="Proposition 10, Appendix C",
        page="proof/until-free",
        code=code("reduction.until_free.StructBar", "reduction.structure.Succ"),
        checks=(proof("until_free.proposition_10"),),
        argument=_SMALL_MACHINES,
        trusted=(INDUCTION, CHAIN_LAWS, _RUNS),
        repairs=(3, 9),
        not_covered="The printed proof is not checked: it uses conjunct 9 before its repair.",
    ),
    Claim(
        id="until-from-eventually",
        title="F gives the U of Step back",
        statement="For copy 1 and up to four instructions, in every chain with the F,G structure: "
        "at r, F₌₁ rsuc implies r U₌₁ rsuc for the same ℓ′.",
        place="Not in the paper; erratum 10 needs it",
        page="proof/until-free",
        code=code("reduction.step.goes_to", "reduction.until_free.StructBar"),
        checks=(proof("until_free.until_from_eventually"),),
        trusted=(INDUCTION, CHAIN_LAWS, _RUNS),
        repairs=(9, 10),
        not_covered="Larger machines and copy 2, which follow as for Proposition 9.",
    ),
    Claim(
        id="corollary-11",
        title="Finite satisfiability is Σ⁰₁-hard",
        statement="A deterministic machine has a bounded computation exactly when Ψ_M has a finite "
        "model. So finite satisfiability is Σ⁰₁-hard for the F,G fragment.",
        place="Corollary 11, Appendix D",
        page="proof/theorem",
        depends_on=(
            "proposition-2",
            "proposition-6",
            "proposition-7",
            "proposition-9",
            "proposition-10",
            "until-from-eventually",
        ),
        code=code("reduction.build_formula", "witness.finite.ClosedWitness"),
        checks=(instances("models.bounded_run_is_finite_model"),),
        argument="A bounded deterministic computation is periodic, and its witness closes into a "
        "finite chain. Conversely, the run that Sync forces represents the computation, a finite "
        "chain has finitely many γ, and different counters have different points.",
        repairs=(14,),
        not_covered="That an unbounded machine has no finite model cannot be checked on instances.",
    ),
    Claim(
        id="theorem-8",
        title="PCTL satisfiability is Σ¹₁-hard",
        statement="For the F,G fragment of PCTL, satisfiability is Σ¹₁-hard and finite "
        "satisfiability is Σ⁰₁-hard.",
        place="Theorem 8",
        page="proof/theorem",
        depends_on=(
            "proposition-2",
            "proposition-6",
            "proposition-7",
            "proposition-9",
            "proposition-10",
            "until-from-eventually",
            "corollary-11",
        ),
        code=code("reduction.build_formula", "machines.translation.translate"),
        checks=(instances("models.only_f_and_g"),),
        argument="The formula is computable from the machine. A model of its F,G form is a model "
        "of the form with U, so by Propositions 6 and 7 it is satisfiable exactly when the machine "
        "has a recurrent computation. Proposition 2 and Corollary 11 give the two bounds.",
        repairs=(10,),
        not_covered="This is no machine-checked proof of the theorem: it rests on prose and on two "
        "cited results.",
    ),
)
