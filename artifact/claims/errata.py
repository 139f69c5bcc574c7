"""The errata as data: plain facts about one version of the text. With them the theorem stands."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Weight = Literal["major", "moderate", "minor"]


@dataclass(frozen=True, kw_only=True)
class Erratum:
    """A place where the printed text is wrong, with its repair."""

    number: int
    title: str
    place: str
    printed: str
    """The printed text, as TeX."""
    repair: str
    """The repair, as TeX."""
    failure: str
    """What goes wrong as printed."""
    weight: Weight
    """Major: the repair changes the mathematics. Moderate: the text shows what was meant, but the
    repair takes some thought. Minor: a slip."""
    touches_theorem: bool
    """Whether the printed proof of Theorem 8 needs the repair. The theorem stands either way."""
    effect: str
    """What it means for the paper's results."""
    not_covered: str = "The failure is shown on the stated instances."

    @property
    def id(self) -> str:
        """Its id in the ledger."""
        return f"erratum-{self.number}"


@dataclass(frozen=True)
class Misprint:
    """A slip that has only one reading, so that there is nothing to run."""

    place: str
    printed: str
    reading: str


def _tex(text: str) -> str:
    """Spell out the few abbreviations that keep the formulae below readable."""
    for short, full in {
        "@r'": r"r_{S(i),\ell'}",
        "@abar'": r"\bar{a}_{S(i),\ell'}",
        "@a'": r"a_{S(i),\ell'}",
        "@b'": r"b_{S(i),\ell'}",
        "@abar": r"\bar{a}_{i,\ell}",
        **{f"@{x}": rf"{x}_{{i,\ell}}" for x in "rabcd"},
        **{f"@{x}": rf"\textstyle\bigvee_j {x}_j" for x in "RAB"},
        **{f"@{x}": rf"\mathbf{{{x}}}" for x in "FGU"},
    }.items():
        text = text.replace(short, full)
    return text


def _lines(*lines: str) -> str:
    rows = r" \\ ".join(f"& {_tex(line)}" for line in lines)
    return rf"\begin{{aligned}} {rows} \end{{aligned}}"


_NO_MODEL = "As printed, the witness of Proposition 7 is not a model. With the repair it is."
_NO_CHAIN = "As printed, the witness of Proposition 7 is not a Markov chain. With the repair it is."

_ERRATA = (
    Erratum(
        number=1,
        title="The value of λ",
        place="§5 and Appendix D",
        printed=r"\lambda = \frac{14}{255}, \quad I_\lambda = (\tfrac{1}{15}, \tfrac{14}{15})",
        repair=r"\lambda = \frac{14}{225}",
        failure="The printed λ does not have the printed interval: its I_λ has irrational ends, "
        "and the point of the counter 1 lies left of the printed β, so Eligible rejects it.",
        weight="minor",
        touches_theorem=True,
        effect="One digit. The printed interval is that of the repaired λ.",
    ),
    Erratum(
        number=2,
        title="The value of ϱ",
        place="Appendix D",
        printed=r"\varrho = \frac{1}{13}, \quad z_2 < \varrho < z_1",
        repair=r"\varrho = \frac{1}{16}, \quad \lambda z_2 \le \varrho \le \beta",
        failure="An increment puts the mass ϱ − λγ₂ on ā, and this is a part of γ₁. From the "
        "counter 1 on, γ₁ is smaller than that, so the edge to a needs a negative mass.",
        weight="major",
        touches_theorem=True,
        effect="The side condition on ϱ changes, not only its value. " + _NO_CHAIN,
    ),
    Erratum(
        number=3,
        title="Lambda and Mark bind one state",
        place="§5.1",
        printed=_lines(
            r"\textstyle\bigwedge_i (\langle R_i \rangle_{\mathcal{B}} \Rightarrow "
            r"@G_{=\lambda}(R_i \vee E_i))",
            r"\langle L \rangle_O \Rightarrow @G_{=1} \langle L \rangle_O",
        ),
        repair=_lines(
            r"@G_{=1} \textstyle\bigwedge_i (\langle R_i \rangle_{\mathcal{B}} \Rightarrow "
            r"@G_{=\lambda}(R_i \vee E_i))",
            r"@G_{=1}(\langle L \rangle_O \Rightarrow @G_{=1} \langle L \rangle_O)",
        ),
        failure="Outside G₌₁ both formulae speak of the initial state only, where they are "
        "vacuous. Without Lambda an increment can be lost, and without Mark a finished run can "
        "start again.",
        weight="moderate",
        touches_theorem=True,
        effect="Read literally, Proposition 6 has counterexamples. The prose and the figures of "
        "the paper use both properties in every state, which is the repair.",
    ),
    Erratum(
        number=4,
        title="Decrementing zero",
        place="§5.4, line (2)",
        printed=_lines(
            r"\mathit{Zero} \Rightarrow @G_{=z_1}(@r \vee @r' \vee @a')",
            r"\quad \wedge\ @G_{=z_2}(@r \vee @r' \vee @b')",
        ),
        repair=_lines(
            r"\mathit{Zero} \Rightarrow \mathit{UCopy}_{i,\ell,\ell'}",
            r"\quad \wedge\ @G_{=z_1^2}(@r \vee @r' \vee @a' \vee @abar')",
            r"\quad \wedge\ @G_{=z_1 z_2}(@r \vee @r' \vee @b')",
        ),
        failure="The line asks for the mass z₁ two levels down. The next configuration has a mass "
        "of at most 1 − z₁ − z₂ and passes on at most z₁ of it, so no state can decrement zero. It "
        "also omits ā.",
        weight="major",
        touches_theorem=True,
        effect=_NO_MODEL,
        not_covered="That Eligible leaves the printed line no model at all is the short "
        "calculation in the statement, and is not mechanised.",
    ),
    Erratum(
        number=5,
        title="The events of UInc",
        place="§5.4, lines (4) and (5)",
        printed=_lines(
            r"@G_{=\lambda}((@r \vee @R \vee @r' \vee @a' \vee @abar' \vee @A)",
            r"\quad \wedge \neg K \wedge \neg @a \wedge \neg @abar)",
            r"@G_{=\varrho}((@r \vee @R \vee @r' \vee @abar \vee @B \vee @b')",
            r"\quad \wedge \neg @a \wedge (K \Rightarrow @abar))",
        ),
        repair=_lines(
            r"@G_{=\lambda}(@r \vee @r' \vee @a' \vee @abar'",
            r"\quad \vee\ (w \wedge (@R \vee @A) \wedge \neg K))",
            r"@G_{=\varrho}(@r \vee @r' \vee @abar \vee @b'",
            r"\quad \vee\ (w \wedge (@R \vee @B) \wedge \neg K))",
            r"\text{where } w \equiv @b \vee @c \vee @d",
        ),
        failure="The events are not the families that Figure 4 marks. They also count A and B "
        "below the next configuration, and they drop the runs below its a, ā and b that meet K.",
        weight="major",
        touches_theorem=True,
        effect="The figure and the calculation are right, and the repair follows them. "
        + _NO_MODEL,
    ),
    Erratum(
        number=6,
        title="An increment may be the last step",
        place="§5.4 and Property 1(i)",
        printed=_tex(
            r"\langle @r \rangle_{\mathcal{A}}\, @U_{=1}\, \mathit{rsuc}_{i,\ell,\ell'} \wedge "
            r"\mathit{Update}_{i,\ell,\ell'}"
        ),
        repair=_tex(
            r"\langle @r \rangle_{\mathcal{A}}\, @U_{=1}\, \mathit{rsuc}_{i,\ell,\ell'} \wedge "
            r"\mathit{Update}_{i,\ell,\ell'} \wedge @F_{>0}\, @r'"
        ),
        failure="UInc fixes an average over W, but gives the next configuration no positive mass. "
        "A chain that stops at a label of τ then satisfies the one-counter formula.",
        weight="major",
        touches_theorem=False,
        effect="Property 1(i) and the one-counter claim of §5.5 are false as printed. With two "
        "counters Sync demands a next configuration, so Theorem 8 does not need the repair.",
    ),
    Erratum(
        number=7,
        title="Each copy keeps its own Rec",
        place="§6",
        printed=_lines(
            r"\psi_{\mathcal{M}^k} \equiv \mathit{Struct}^k \wedge \mathit{Init}^k",
            r"\quad \wedge\ @G_{=1} \textstyle\bigwedge_\ell (\mathit{at}^k_\ell \Rightarrow "
            r"\mathit{NewSim}^k_\ell) \wedge \mathit{Rec}^k",
        ),
        repair=_lines(
            r"\psi_{\mathcal{M}^k} \equiv \mathit{Struct}^k \wedge \mathit{Init}^k",
            r"\quad \wedge\ @G_{=1} \textstyle\bigwedge_\ell (\mathit{at}^k_\ell \Rightarrow "
            r"\mathit{NewSim}^k_\ell)",
        ),
        failure="When unequal counters are both decremented, one copy goes on alone and keeps its "
        "label for ever. If that label is not in τ, its Rec fails.",
        weight="moderate",
        touches_theorem=True,
        effect="Recurrent already does the work of both. " + _NO_MODEL,
    ),
    Erratum(
        number=8,
        title="One copy can lag behind",
        place="§6 and Proposition 6",
        printed=r"\psi_{\mathcal{M}^1} \wedge \psi_{\mathcal{M}^2} \wedge \mathit{Sync} \wedge "
        r"\mathit{Recurrent}",
        repair=_lines(
            r"\psi_{\mathcal{M}^1} \wedge \psi_{\mathcal{M}^2} \wedge \mathit{Sync} \wedge "
            r"\mathit{Recurrent} \wedge \mathit{Lockstep}",
            r"\mathit{Lockstep} \equiv @G_{=1} \textstyle\bigwedge_\ell \bigwedge_{i \neq j} "
            r"\neg(r^1_{i,\ell} \wedge r^2_{j,\ell})",
        ),
        failure="When an instruction jumps to itself, one copy can step while the other waits. The "
        "two still count as synchronised, although one counter has had an extra update. That "
        "branch can reach τ and satisfy Recurrent for a run that never does.",
        weight="major",
        touches_theorem=False,
        effect="Proposition 6 is false as printed for machines with a self-loop. Appendix A "
        "produces none, and Corollary 11 uses only the run that Sync forces, so Theorem 8 does not "
        "need the repair. We add Lockstep to Corollary 11's Ψ too, so that all forms share it.",
        not_covered="That Lockstep excludes every such chain is part of the argument for "
        "Proposition 6. That Appendix A makes no self-loop is run on one machine; in general, each "
        "of its jumps leaves one of the three blocks of labels for another.",
    ),
    Erratum(
        number=9,
        title="Two conjuncts of the F,G structure",
        place="Appendix C, conjuncts 4 and 9",
        printed=_lines(
            r"@G_{=1} \textstyle\bigwedge_{x \in \mathcal{C}} (x \Rightarrow \bigvee_j "
            r"\langle x, R_j \rangle_{\mathcal{A}})",
            r"@G_{=1}(\textstyle\bigvee \mathcal{B} \Rightarrow @G_{=1} \bigvee_i "
            r"(\mathit{Rsuc}_i \vee \mathit{RKsuc}_i))",
        ),
        repair=_lines(
            r"@G_{=1} \textstyle\bigwedge_{x \in \mathcal{C}} (x \Rightarrow \bigvee \mathcal{B})",
            r"@G_{=1}(\textstyle\bigvee \mathcal{B} \Rightarrow @G_{=1} \bigvee_i "
            r"(\mathit{Rsuc}_i \vee \mathit{RKsuc}_i \vee \langle R_i \rangle_{\mathcal{B}}))",
        ),
        failure="Conjunct 4 keeps a marked run in R for ever, and conjunct 9 is false in every "
        "state that has R without K.",
        weight="moderate",
        touches_theorem=True,
        effect="The restriction to F and G needs the repair. " + _NO_MODEL,
    ),
    Erratum(
        number=10,
        title="The U that stays",
        place="§7 and Appendix C",
        printed=_tex(r"\langle @r \rangle_{\mathcal{A}}\, @U_{=1}\, \mathit{rsuc}_{i,\ell,\ell'}"),
        repair=_tex(r"@F_{=1}\, \mathit{rsuc}_{i,\ell,\ell'}"),
        failure="§7 says that U occurs only in NewSim, and Appendix C that it occurs only in "
        "Struct. It occurs in both, and only that of Struct is removed.",
        weight="moderate",
        touches_theorem=True,
        effect="The restriction to F and G needs the repair. The argument of Proposition 9 gives "
        "the U back.",
    ),
    Erratum(
        number=11,
        title="The row of inc,inc",
        place="Appendix D, the rule for inc,inc",
        printed=r"2q = 1 - \mathit{Inc}^{c_2}(z)_2 - \mathit{Inc}^{c_1}(z)_1 - "
        r"\mathit{Inc}^{c_2}(z)_1 - 2\delta",
        repair=r"2q = 1 - \mathit{Inc}^{c_1}(z)_1 - \mathit{Inc}^{c_2}(z)_1 - 2\delta",
        failure="One term too many is subtracted, so the row sums to less than 1.",
        weight="minor",
        touches_theorem=True,
        effect=_NO_CHAIN,
    ),
    Erratum(
        number=12,
        title="Two superscripts",
        place="Appendix D, the last edges of the rules for [r², R¹] and [R¹, R²]",
        printed=_lines(
            r"[j, \alpha, d^2_{i,\ell}, R^1_{S(i)}, R^2_{S(i)}, K^2, 0, 0]",
            r"[j, \alpha, D^2_i, R^2_{S(i)}, K^2, 0, \max\{c_2 - 1, 0\}]",
        ),
        repair=_lines(
            r"[j, \alpha, d^2_{i,\ell}, R^1_{S(i)}, R^2_{S(i)}, K^1, 0, 0]",
            r"[j, \alpha, D^1_i, R^2_{S(i)}, K^2, 0, \max\{c_2 - 1, 0\}]",
        ),
        failure="A proposition goes to the wrong copy, so both copies leave the shape of Struct.",
        weight="minor",
        touches_theorem=True,
        effect=_NO_MODEL,
    ),
    Erratum(
        number=13,
        title="The edge to E",
        place="Appendix D, the rules for [R¹, R²], [R¹] and [R²]",
        printed=_lines(
            r"[R^1_i, R^2_i] \xrightarrow{\lambda} E^k_i \text{ always}",
            r"[R^k_i] \xrightarrow{\lambda} E^k_i \text{ never}",
        ),
        repair=_lines(
            r"R^k_i \xrightarrow{\lambda} E^k_i \text{ exactly when } K^k \notin \alpha",
            r"\text{and } q \text{ takes the rest}",
        ),
        failure="Succ allows no E under K, and Lambda demands one wherever K is absent.",
        weight="minor",
        touches_theorem=True,
        effect=_NO_MODEL,
    ),
    Erratum(
        number=14,
        title="Closing the loop",
        place="Appendix D, before Corollary 11",
        printed=r"\text{the state } [t, r^1_{S(i),\ell'}, r^2_{S(i),\ell'}, c'_1, c'_2]",
        repair=_lines(
            r"\text{a new state unless } 3 \mid u - t,",
            r"\text{to which the closure rules apply again}",
        ),
        failure="If this is read as the state that was added for the configuration t at the start, "
        "its phase is wrong unless the period is a multiple of 3.",
        weight="minor",
        touches_theorem=False,
        effect="An ambiguity, not an error: read as a new state of the least fixed point, the text "
        "is right, and the rules unroll the loop to a multiple of 3 by themselves.",
        not_covered="Only the first reading is refuted. The second is the repair.",
    ),
    Erratum(
        number=15,
        title="The box of Theorem 5 is open",
        place="Theorem 5 and §5.2",
        printed=r"T \subseteq (\beta, z_1) \times (0, 1)",
        repair=r"T \subseteq [\beta, z_1] \times [0, 1]",
        failure="The T of every model contains z, and Eligible also admits (β, 0). Neither is in "
        "the open box, so the theorem does not apply where it is used.",
        weight="moderate",
        touches_theorem=True,
        effect="Theorem 5 is true as printed. The proof of Proposition 6 needs it for the closed "
        "box, where it is true too.",
        not_covered="What is refuted is the claim of §5.2 that T lies in the open box.",
    ),
    Erratum(
        number=16,
        title="A factor in the proof of Lemma 4",
        place="Appendix B",
        printed=r"u_2 = \frac{v_2 D}{v_1 - u_1 + D}, \quad D = u_1(1 - u_1) - \lambda",
        repair=r"u_2 = \frac{v_2 D}{(1 - u_1)(v_1 - u_1) + D}",
        failure="The printed u₂ does not solve the equation above it, so the segment misses v.",
        weight="minor",
        touches_theorem=True,
        effect="Lemma 4 is true as stated. Our proof of Theorem 5 does not use it.",
    ),
    Erratum(
        number=17,
        title="An unbound j",
        place="Appendix A, instruction i + 2m",
        printed=r"\mathit{update}_j = \mathit{dec}",
        repair=r"\mathit{update}_j = \mathit{dec}, \text{ where } c_j \text{ is } i\text{-active}",
        failure="This item does not say what j is. If it is the tested counter, or the counter "
        "that was active one step earlier, the translation does not follow the Minsky machine.",
        weight="minor",
        touches_theorem=True,
        effect="The paragraph after the construction makes the right reading clear.",
        not_covered="Only the two wrong readings are refuted.",
    ),
    Erratum(
        number=18,
        title="The abbreviation G",
        place="§2.1",
        printed=_tex(r"@G_{\bowtie r}\, \varphi \equiv @F_{\not\bowtie r}\, \neg\varphi"),
        repair=_lines(
            r"@G_{\bowtie r}\, \varphi \equiv @F_{\bowtie' 1 - r}\, \neg\varphi",
            r"\text{where } \bowtie' \text{ swaps } < \text{ with } > \text{ and } \le "
            r"\text{ with } \ge",
        ),
        failure="P(G φ) is 1 − P(F ¬φ), so the bound must be 1 − r and the comparison mirrored, "
        "not negated.",
        weight="minor",
        touches_theorem=False,
        effect="The next sentence of §2.1 gives the right meaning, and the paper uses that one.",
    ),
    Erratum(
        number=19,
        title="Property 1(ii) and waiting",
        place="§3.2, Property 1(ii)",
        printed=r"\text{every } j \ge 1 \text{ where } \pi(j) \text{ represents a configuration}",
        repair=_lines(
            r"\text{every } j \ge 1 \text{ where } \pi(j) \text{ represents a configuration}",
            r"\text{and } \pi(j) \text{ is in another phase than } s",
        ),
        failure="Struct lets a run wait in r. A waiting state represents a configuration before "
        "the next one is reached, and it need not even hold the same counter as s.",
        weight="minor",
        touches_theorem=False,
        effect="Property 1 belongs to the overview. The proof of Proposition 6 looks only at the "
        "first states of the next phase, which is the repair.",
    ),
)

ERRATA: Mapping[int, Erratum] = {erratum.number: erratum for erratum in _ERRATA}
"""The errata, by number."""

MISPRINTS = (
    Misprint("§2.1, the semantics of X", "“for some i ∈ ℕ”", "There is no i."),
    Misprint(
        "§5.1, Lambda; §5.4, lines (7) and (8)",
        "unbalanced brackets",
        "They close at the end of the event.",
    ),
    Misprint("§5.2, after Eligible", "(1 − √(1−4λ)/2)", "(1 − √(1−4λ))/2"),
    Misprint(
        "Decrement, Step, UDec, UInc, NewSim and Recurrent",
        "implications joined by ∧ with no brackets",
        "Each implication is a conjunct of its own.",
    ),
    Misprint("§5.4, the sets V and W", "q_v and q_w, later p_v and p_w", "They are the same."),
    Misprint("Appendix A, configurations", "(i, n₁, …, n_k)", "There are d counters."),
    Misprint("Appendix B, Lemma 3(a)", "Inc(v)₂ ∈ (0, 1)", "[0, 1), since v₂ may be 0."),
    Misprint("Appendix B, Lemma 3(g)", "√(4q − 3)", "√(1 − 4λ)"),
    Misprint("Appendix B, Lemma 3(g)", "“f is non-negative”", "It is non-positive."),
    Misprint(
        "Appendix D, dec,dec on equal counters",
        "q uses p and p′, which this case does not define",
        "p is the mass of the joint step, and p′ = 0.",
    ),
)
"""Slips with one reading."""
