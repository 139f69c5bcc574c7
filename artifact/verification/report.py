"""What `verify` found, as data and as text."""

from __future__ import annotations

import html
import textwrap
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from artifact.encoding import DEFAULT_CONSTANTS, Constants
from artifact.machines import Computation, CounterMachine, SearchResult
from artifact.machines.display import counted, label_set, vector
from artifact.pctl.syntax import Formula, Probability, subformulae, tree_size
from artifact.verification.conjuncts import ConjunctVerdict, verdict_lines
from artifact.witness.finite import Witness

if TYPE_CHECKING:
    from artifact.proofs.symbolic import RulesProof

Verdict = Literal["holds", "fails", "undetermined"]
Section = tuple[str, list[str]]

_HEADING_WIDTH = 13
_TEXT_WIDTH = 66


def paragraph(text: str) -> list[str]:
    return textwrap.wrap(text, _TEXT_WIDTH, break_on_hyphens=False)


def layout(sections: Iterable[Section]) -> str:
    """Each heading in the left column, beside its lines."""
    return "\n".join(
        f"{'' if row else heading:<{_HEADING_WIDTH}}{line}"
        for heading, lines in sections
        for row, line in enumerate(lines)
    )


def formula_sizes(formula: Formula) -> dict[str, int]:
    nodes = list(subformulae(formula))
    return {
        "nodes": len(nodes),
        "tree_nodes": tree_size(formula),
        "probability_operators": sum(isinstance(node, Probability) for node in nodes),
    }


def formula_lines(formula: Formula, until_free: bool, finite: bool) -> list[str]:
    sizes = formula_sizes(formula)
    return [
        f"{'Ψ (Corollary 11)' if finite else 'φ'}, {'F and G only' if until_free else 'with U'}: "
        f"{sizes['probability_operators']:,} P operators",
        f"{sizes['nodes']:,} shared nodes ({sizes['tree_nodes']:,} as a tree)",
    ]


def machine_line(machine: CounterMachine) -> str:
    return (
        f"{counted(len(machine.labels), 'instruction')}, "
        f"{counted(machine.counters, 'counter')}, τ = {label_set(machine.recurrent)}"
    )


def computation_lines(computation: Computation, most: int = 18) -> list[str]:
    lines = []
    for title, steps in (("prefix", computation.prefix), ("loop", computation.loop)):
        if steps:
            shown = map(vector, steps[:most])
            more = ["…"] if len(steps) > most else []
            lines += paragraph(" ".join([f"{title} of {len(steps):,}:", *shown, *more]))
    if not computation.bounded:
        lines.append(f"each round adds {vector(computation.shift)} to the counters")
    return lines


def computation_json(computation: Computation) -> dict[str, object]:
    described: dict[str, object] = {
        "prefix": [list(step) for step in computation.prefix],
        "loop": [list(step) for step in computation.loop],
    }
    return described if computation.bounded else described | {"shift": list(computation.shift)}


@dataclass(frozen=True, kw_only=True, repr=False)
class Report:
    """The result of `verify`. Printing it gives the command line's report."""

    verdict: Verdict
    conclusion: str
    """The verdict's reason, in a sentence or two."""
    machine: CounterMachine
    translated: bool
    """Whether `machine` is Appendix A's translation of a Minsky machine."""
    until_free: bool
    finite: bool
    constants: Constants
    formula: Formula
    search: SearchResult
    route: Literal["explicit", "symbolic"] | None = None
    """Which check ran: on a chain that was built, or on the rules with symbolic counters."""
    route_reason: str = ""
    witness: Witness | None = None
    conjuncts: tuple[ConjunctVerdict, ...] = ()
    decoded: Computation | None = None
    rules_proof: RulesProof | None = None
    storm: str | None = None
    """Storm's second opinion, if it was asked for."""

    @property
    def holds(self) -> bool:
        return self.verdict == "holds"

    @property
    def computation(self) -> Computation | None:
        """The computation that the search found."""
        return self.search.computation

    def _sections(self) -> Iterator[Section]:
        origin = ["translated from a Minsky machine by Appendix A"] if self.translated else []
        yield "Machine", [*paragraph(machine_line(self.machine)), *origin]
        if self.constants != DEFAULT_CONSTANTS:
            yield "Constants", paragraph(str(self.constants))
        if self.computation:
            yield "Computation", computation_lines(self.computation)
        else:
            yield "Computation", paragraph(f"{self.search.outcome}: {self.search.reason}")
        yield "Formula", formula_lines(self.formula, self.until_free, self.finite)
        if self.route:
            yield "Route", paragraph(f"{self.route}: {self.route_reason}")
        if self.witness:
            chain = self.witness.chain
            yield "Witness", [f"{len(chain):,} states, {chain.transition_count:,} transitions"]
        if self.rules_proof:
            proof = self.rules_proof
            sizes = f" ({proof.kinds:,} kinds of state, {proof.cases:,} cases)"
            text = f"{proof.outcome}: {proof.reason}{sizes if proof.kinds else ''}"
            yield "All counters", paragraph(text)
        yield "Conjuncts", verdict_lines(self.conjuncts)
        if self.decoded:
            yield "Decoded", computation_lines(self.decoded)
        if self.storm:
            yield "Storm", paragraph(self.storm)
        yield "Verdict", paragraph(f"{self.verdict.upper()}. {self.conclusion}")

    def __str__(self) -> str:
        return layout(self._sections())

    def __repr__(self) -> str:
        return f"<Report: {self.verdict}>"

    def _repr_html_(self) -> str:
        return f'<pre class="artifact-report"><code>{html.escape(str(self))}</code></pre>'

    def to_json(self) -> dict[str, object]:
        """What ``verify --json`` prints."""
        chain = self.witness.chain if self.witness else None
        return {
            "verdict": self.verdict,
            "conclusion": self.conclusion,
            "machine": str(self.machine),
            "translated": self.translated,
            "until_free": self.until_free,
            "finite": self.finite,
            "search": {
                "outcome": self.search.outcome,
                "reason": self.search.reason,
                "explored": self.search.explored,
            },
            "computation": computation_json(self.computation) if self.computation else None,
            "formula": formula_sizes(self.formula),
            "route": self.route,
            "witness": chain and {"states": len(chain), "transitions": chain.transition_count},
            "rules_proof": vars(self.rules_proof).copy() if self.rules_proof else None,
            "conjuncts": [verdict.to_json() for verdict in self.conjuncts],
            "decoded": computation_json(self.decoded) if self.decoded else None,
            "storm": self.storm,
        }
