"""The action "verify": `artifact.verify`, within the browser's limits."""

from __future__ import annotations

from collections.abc import Iterator

from artifact.machines import example_names, example_text
from artifact.playground.describing import (
    Tone,
    banner,
    computation_lines,
    conjunct_table,
    fact,
    failure,
    sentence,
)
from artifact.playground.request import BUDGET, MAX_STATES, Json, Progress, Request, read_machine
from artifact.verification import Report, verify
from artifact.verification.report import formula_lines, machine_line

SAVED_AS = "machine.cm"

_TONES: dict[str, Tone] = {"holds": "good", "fails": "bad", "undetermined": "open"}


def verify_machine(request: Request, progress: Progress) -> Json:
    report = verify(
        read_machine(request.machine),
        until_free=request.until_free,
        finite=request.finite,
        budget=BUDGET,
        max_states=MAX_STATES,
        progress=progress,
    )
    example = next((n for n in example_names() if example_text(n) == request.machine), None)
    file = example or SAVED_AS
    flags = " --until-free" * request.until_free + " --finite" * request.finite
    conclusion = report.conclusion.replace("verify MACHINE", f"verify {file}")
    verdicts = {verdict.name: verdict.holds for verdict in report.conjuncts}
    return {
        "banner": banner(_TONES[report.verdict], report.verdict.capitalize(), conclusion),
        "facts": list(_facts(report)),
        "conjuncts": conjunct_table({"On the witness": verdicts}) if verdicts else None,
        "failures": [
            failure(f"Why {verdict.name} fails", verdict.explanation, report.witness.chain, {})
            for verdict in report.conjuncts
            if verdict.explanation and report.witness
        ],
        "report": str(report),
        "command": f"artifact verify {file}{flags}",
        "save_as": None if example else SAVED_AS,
    }


def _facts(report: Report) -> Iterator[Json]:
    origin = ["translated from a Minsky machine by Appendix A"] if report.translated else []
    yield fact("Machine", machine_line(report.machine), *origin)
    if report.computation:
        yield fact("Computation", *computation_lines(report.computation))
    else:
        yield fact("Computation", sentence(f"{report.search.outcome}: {report.search.reason}"))
    yield fact("Formula", *formula_lines(report.formula, report.until_free, report.finite))
    if report.witness:
        chain = report.witness.chain
        yield fact("Witness", f"{len(chain):,} states, {chain.transition_count:,} transitions")
    if report.decoded:
        yield fact("Decoded", *computation_lines(report.decoded))
