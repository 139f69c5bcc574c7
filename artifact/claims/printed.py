"""The formula as printed. Each function puts one piece of the text back into the repaired one."""

from collections.abc import Callable, Sequence

from artifact.pctl.syntax import (
    NEGATED,
    TRUE,
    F,
    Formula,
    G,
    Globally,
    Named,
    Node,
    Probability,
    U,
    all_of,
    any_of,
    conjuncts,
    rewrite,
)
from artifact.reduction.counter_value import Zero
from artifact.reduction.one_counter import Rec
from artifact.reduction.structure import RKsuc, Rsuc, rsuc
from artifact.reduction.vocabulary import PHASES, Copy, Name, S

Reprint = Callable[[Formula, Sequence[Copy]], Formula]
"""From a repaired formula, or a part of one, and its copies to the printed form."""

_Body = Callable[..., Formula]


def _replacing(stem: str, equation: int | None = None) -> Callable[[_Body], Reprint]:
    """Give the parts of that name another body, built from the old one, the copy and indices."""

    def decorate(printed: _Body) -> Reprint:
        def reprint(formula: Formula, copies: Sequence[Copy]) -> Formula:
            def change(node: Node) -> Node:
                if not isinstance(node, Named) or not (name := Name.parse(node.name)):
                    return node
                if (name.stem, name.equation) != (stem, equation) or not name.copy:
                    return node
                return Named(node.name, printed(node.body, copies[name.copy - 1], *name.indices))

            return rewrite(formula, change)

        return reprint

    return decorate


def _without_outer_G(body: Formula, p: Copy) -> Formula:
    assert isinstance(body, Probability) and isinstance(body.path, Globally)
    return body.path.operand


unguarded_lambda = _replacing("Lambda")(_without_outer_G)
unguarded_mark = _replacing("Mark")(_without_outer_G)


@_replacing("UDec", equation=2)
def line_2(body: Formula, p: Copy, i: int, l: int, l1: int) -> Formula:
    z1, z2 = p.constants.z
    here_or_next = p.r(i, l) | p.r(S(i), l1)
    return Zero(p).implies(
        G("=", z1, here_or_next | p.a(S(i), l1)) & G("=", z2, here_or_next | p.b(S(i), l1))
    )


@_replacing("UInc", equation=4)
def line_4(body: Formula, p: Copy, i: int, l: int, l1: int) -> Formula:
    family = any_of(
        [p.r(i, l), p.some(p.R), p.r(S(i), l1), p.a(S(i), l1), p.abar(S(i), l1), p.some(p.A)]
    )
    return G("=", p.constants.lam, family & ~p.K & ~p.a(i, l) & ~p.abar(i, l))


@_replacing("UInc", equation=5)
def line_5(body: Formula, p: Copy, i: int, l: int, l1: int) -> Formula:
    family = any_of(
        [p.r(i, l), p.some(p.R), p.r(S(i), l1), p.abar(i, l), p.some(p.B), p.b(S(i), l1)]
    )
    return G("=", p.constants.rho, family & ~p.a(i, l) & p.K.implies(p.abar(i, l)))


@_replacing("Continue")
def without_continue(body: Formula, p: Copy, i: int, l1: int) -> Formula:
    return TRUE


def with_own_rec(formula: Formula, copies: Sequence[Copy]) -> Formula:
    if isinstance(formula, Named) and formula.name == "Psi":
        return formula  # Corollary 11 does leave them out.
    return Named("phi", all_of([*conjuncts(formula), *map(Rec, copies)]))


def without_lockstep(formula: Formula, copies: Sequence[Copy]) -> Formula:
    assert isinstance(formula, Named)
    kept = (c for c in conjuncts(formula) if not (isinstance(c, Named) and c.name == "Lockstep"))
    return Named(formula.name, all_of(kept))


@_replacing("SuccBar")
def conjunct_4(body: Formula, p: Copy, *number: int) -> Formula:
    if number != (4,):
        return body
    set_C = (x for i in PHASES for l in p.labels for x in p.markers(i, l))
    return G("=", 1, all_of(x.implies(any_of(p.only_A(x, p.R(j)) for j in PHASES)) for x in set_C))


@_replacing("SuccBar")
def conjunct_9(body: Formula, p: Copy, *number: int) -> Formula:
    if number != (9,):
        return body
    successor = any_of(Rsuc(p, i) | RKsuc(p, i) for i in PHASES)
    return G("=", 1, any_of(p.set_B).implies(G("=", 1, successor)))


def until_outside_struct(formula: Formula, copies: Sequence[Copy]) -> Formula:
    """The F,G form with only Struct rewritten, as Appendix C has it."""
    until_of: dict[Node, Node] = {
        F("=", 1, rsuc(p, i, l, l1)): U(p.only_A(p.r(i, l)), "=", 1, rsuc(p, i, l, l1))
        for p in copies
        for i in PHASES
        for l in p.labels
        for l1 in p.labels
    }

    def reprinted(conjunct: Formula) -> Formula:
        if isinstance(conjunct, Named) and conjunct.name.startswith("Struct"):
            return conjunct
        return rewrite(conjunct, lambda node: until_of.get(node, node))

    assert isinstance(formula, Named)
    return Named(formula.name, all_of(map(reprinted, conjuncts(formula))))


def g_as_abbreviated(formula: Formula, copies: Sequence[Copy] = ()) -> Formula:
    """Each G⋈r φ spelled out as §2.1 does: F ¬φ with the negated comparison and the same r."""

    def change(node: Node) -> Node:
        if isinstance(node, Probability) and isinstance(node.path, Globally):
            return F(NEGATED[node.comparison], node.bound, ~node.path.operand)
        return node

    return rewrite(formula, change)
