"""The printed text, one piece at a time, to run on any machine beside its repair.

This module and those it imports need only the standard library and lark.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from artifact.claims import printed, trials
from artifact.claims.appendix_d import Slip
from artifact.claims.trials import BrokenRow, Setting, Trial
from artifact.encoding import DEFAULT_CONSTANTS
from artifact.machines import Computation, CounterMachine, example_text
from artifact.pctl.explain import Explanation
from artifact.pctl.syntax import Formula, Until, subformulae
from artifact.rational import short_text
from artifact.reduction.assembly import copies, require_reducible
from artifact.witness.cheats import (
    CHEATS,
    Example,
    NoPlace,
    Verdict,
    bounded_computation,
    judge,
    never_recurs,
)
from artifact.witness.cheats.examples import blink, one_visit, trap

__all__ = ["VARIANTS", "BrokenRow", "Outcome", "Trial", "Variant"]

PRINTED_LAMBDA = Fraction(14, 255)
PRINTED_RHO = Fraction(1, 13)

COUNT_TO_TWO = Example(
    "1: <C1=0 ? {1} : {2}>: inc\n2: <C1=0 ? {1} : {2}>: dec\nrecurrent: 1\n",
)
EVERY_RULE = Example(
    "# Uses all four update pairs, and dec,dec with C1 above, below and equal to C2.\n"
    "1: <C1=0 ? {2} : {2}>: inc, inc\n"
    "2: <C1=0 ? {3} : {3}>: inc, dec\n"
    "3: <C1=0 ? {4} : {4}>: dec, dec\n"
    "4: <C1=0 ? {5} : {5}>: dec, inc\n"
    "5: <C2=0 ? {1} : {5}>: dec, dec\n"
    "recurrent: 1\n"
)

Kind = Literal[
    "no chain",
    "witness rejected",
    "false model",
    "cheat accepted",
    "until remains",
    "no difference",
]


def count_untils(formula: Formula) -> int:
    """How many distinct U operators the formula has. F and G do not count."""
    return sum(isinstance(node, Until) for node in subformulae(formula))


def shortfall(explanation: Explanation | None) -> str:
    """One line on a failure: the innermost parts, the state, and the two probabilities."""
    if explanation is None:
        return "nothing fails"
    parts = [name for name in explanation.parts if not name.startswith("<")]
    text = f"{' › '.join(parts[-2:])} fails in state {explanation.state}"
    if explanation.required is None or explanation.actual is None:
        return f"{text} {{{', '.join(explanation.labels)}}}"
    required, actual = short_text(explanation.required), short_text(explanation.actual)
    return (
        f"{text}, where the probability is {actual} and must be {explanation.comparison} {required}"
    )


@dataclass(frozen=True)
class Outcome:
    """What the printed text does on one machine, and what the repair does."""

    kind: Kind
    """"false model" needs a proof that the machine has no recurrent computation. A forged chain
    that only the printed formula accepts is otherwise "cheat accepted"."""
    trial: Trial | None
    """The printed formula and chain; None if the rules give no chain."""
    error: BrokenRow | None
    """Why they give none."""
    printed: Verdict | None
    """The verdict on `trial`."""
    repaired: Verdict
    """The verdict of the repaired formula: on the same forged chain, or on the repaired witness."""

    def __str__(self) -> str:
        if self.trial is None or self.printed is None:
            failure = str(self.error)
        elif self.kind == "until remains":
            failure = f"the formula keeps {count_untils(self.trial.formula)} U operators"
        elif self.printed.accepted:
            failure = f"a chain of {len(self.trial.chain):,} states is accepted"
            if self.kind == "false model":
                failure += ", although the machine has no recurrent computation"
        else:
            failure = shortfall(self.printed.explanation)
        return f"as printed, {failure}; after the repair the chain is {self.repaired}"


@dataclass(frozen=True)
class Variant:
    """One piece of the printed text, put back alone."""

    id: str
    erratum: int
    title: str
    example: Example
    """A machine on which it shows."""
    shows: Kind
    """What the ledger expects on that machine."""
    _printed: Callable[[Setting], Trial]
    _repaired: Callable[[Setting], Trial]
    counters: int | None = None
    """The number of counters that it needs, if it matters."""
    until_free: bool = False
    """Whether it is part of the F,G form, which it then always uses."""

    def _setting(
        self,
        machine: CounterMachine,
        computation: Computation | None,
        until_free: bool,
        finite: bool,
    ) -> Setting:
        require_reducible(machine)
        if self.counters not in (None, machine.counters):
            wanted = "one counter" if self.counters == 1 else "two counters"
            raise NoPlace(f"this needs a machine with {wanted}")
        computation = computation or bounded_computation(machine)
        return Setting(machine, computation, until_free or self.until_free, finite)

    def apply(
        self,
        machine: CounterMachine,
        computation: Computation | None = None,
        *,
        until_free: bool = False,
        finite: bool = False,
    ) -> Trial:
        """The formula and the chain to check. Without a bounded computation, one is sought.

        Raises:
            BrokenRow: The printed rules give no Markov chain.
            NoPlace: The machine offers no place for the variant.
        """
        return self._printed(self._setting(machine, computation, until_free, finite))

    def run(
        self,
        machine: CounterMachine | None = None,
        computation: Computation | None = None,
        *,
        until_free: bool = False,
        finite: bool = False,
    ) -> Outcome:
        """Check the printed text and the repair, by default on the example.

        Raises:
            NoPlace: The machine offers no place for the variant.
        """
        setting = self._setting(machine or self.example.machine, computation, until_free, finite)
        mended = self._repaired(setting)
        repaired = judge(mended.formula, mended.chain)
        try:
            trial = self._printed(setting)
        except BrokenRow as error:
            return Outcome("no chain", None, error, None, repaired)
        verdict = judge(trial.formula, trial.chain)
        kind: Kind = "no difference"
        if verdict.accepted and not repaired.accepted:
            false = not finite and never_recurs(setting.machine)
            kind = "false model" if false else "cheat accepted"
        elif set(verdict.failing_parts) - set(repaired.failing_parts):
            kind = "witness rejected"
        elif count_untils(trial.formula) and setting.until_free:
            kind = "until remains"
        return Outcome(kind, trial, None, verdict, repaired)


_Maker = Callable[[Setting], Trial]


def _honest(setting: Setting) -> Trial:
    return Trial(setting.formula(), *trials.witness(setting))


def _forged(cheat: str) -> _Maker:
    def make(setting: Setting) -> Trial:
        forgery = CHEATS[cheat].forge(setting.machine, setting.computation)
        return Trial(setting.formula(), forgery.chain, forgery.states, forgery.marked)

    return make


def _formula(reprint: printed.Reprint, base: _Maker = _honest) -> tuple[_Maker, _Maker]:
    def make(setting: Setting) -> Trial:
        trial = base(setting)
        formula = reprint(trial.formula, copies(setting.machine, until_free=setting.until_free))
        return Trial(formula, trial.chain, trial.states, trial.marked)

    return make, base


def _constants(**changes: Fraction) -> tuple[_Maker, _Maker]:
    def make(setting: Setting) -> Trial:
        constants = DEFAULT_CONSTANTS._unchecked(**changes)
        return Trial(setting.formula(constants), *trials.witness(setting, constants))

    return make, _honest


def _rule(slip: Slip) -> tuple[_Maker, _Maker]:
    return (
        lambda setting: Trial(setting.formula(), *trials.appendix_d(setting, slip)),
        lambda setting: Trial(setting.formula(), *trials.appendix_d(setting)),
    )


def _closing(*, keep_phase: bool) -> _Maker:
    return lambda s: Trial(s.formula(), *trials.closed_after_one_period(s, keep_phase=keep_phase))


# fmt: off
_REJECTED: Kind = "witness rejected"
_VARIANTS = (
    Variant("e1", 1, "λ = 14/255", blink(1), _REJECTED, *_constants(lam=PRINTED_LAMBDA)),
    Variant("e2", 2, "ϱ = 1/13", COUNT_TO_TWO, "no chain", *_constants(rho=PRINTED_RHO)),
    Variant("e3-lambda", 3, "Lambda in the first state only", trap(2), "false model",
            *_formula(printed.unguarded_lambda, _forged("bent-lambda"))),
    Variant("e3-mark", 3, "Mark in the first state only", trap(1), "false model",
            *_formula(printed.unguarded_mark, _forged("resurrection"))),
    Variant("e4", 4, "Line (2) of UDec", one_visit(1, tau="2"), _REJECTED,
            *_formula(printed.line_2)),
    Variant("e5-line-4", 5, "Line (4) of UInc", blink(1), _REJECTED, *_formula(printed.line_4)),
    Variant("e5-line-5", 5, "Line (5) of UInc", blink(1), _REJECTED, *_formula(printed.line_5)),
    Variant("e6", 6, "Step without a next configuration", one_visit(1), "false model",
            *_formula(printed.without_continue, _forged("dead-end")), counters=1),
    Variant("e7", 7, "Rec¹ and Rec² kept", blink(2), _REJECTED,
            *_formula(printed.with_own_rec), counters=2),
    Variant("e8", 8, "No Lockstep", Example(example_text("self-loop-trap")), "false model",
            *_formula(printed.without_lockstep, _forged("lagging-copy")), counters=2),
    Variant("e9-conjunct-4", 9, "Conjunct 4 of Appendix C", blink(1), _REJECTED,
            *_formula(printed.conjunct_4), until_free=True),
    Variant("e9-conjunct-9", 9, "Conjunct 9 of Appendix C", blink(1), _REJECTED,
            *_formula(printed.conjunct_9), until_free=True),
    Variant("e10", 10, "U removed from Struct only", blink(2), "until remains",
            *_formula(printed.until_outside_struct), until_free=True),
    Variant("e11", 11, "q of the inc,inc rule", EVERY_RULE, "no chain",
            *_rule("q of inc,inc"), counters=2),
    Variant("e12-k", 12, "K² in the [r², R¹] rule", EVERY_RULE, _REJECTED,
            *_rule("K in [r2,R1]"), counters=2),
    Variant("e12-d", 12, "D² in the [R¹, R²] rule", EVERY_RULE, _REJECTED,
            *_rule("D in [R1,R2]"), counters=2),
    Variant("e13-under-k", 13, "An E edge under K", EVERY_RULE, _REJECTED,
            *_rule("E under K"), counters=2),
    Variant("e13-single-r", 13, "No E edge at a single R", EVERY_RULE, _REJECTED,
            *_rule("no E in [R]"), counters=2),
    Variant("e14", 14, "The loop closed onto its first state", blink(2), _REJECTED,
            _closing(keep_phase=False), _closing(keep_phase=True)),
    Variant("e18", 18, "G as §2.1 abbreviates it", blink(1), _REJECTED,
            *_formula(printed.g_as_abbreviated)),
)
# fmt: on

VARIANTS: Mapping[str, Variant] = {variant.id: variant for variant in _VARIANTS}
"""The printed variants, by id. Errata 15 to 17 and 19 change neither formula nor witness."""
