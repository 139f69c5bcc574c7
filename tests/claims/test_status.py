"""A status follows from the checks that ran and from the dependencies."""

import json
from dataclasses import replace

import pytest

from artifact.claims import CLAIMS, Check, CheckResult, ClaimResult, run_ledger, runner
from artifact.claims.entry import CheckSkipped, require
from artifact.claims.runner import Runner
from artifact.errors import InputError
from artifact.pctl import storm

calls = []


def passes():
    calls.append(1)
    return "evidence"


def fails():
    require(False, "it does not hold")


def crashes():
    return 1 / 0


def says_nothing():
    return None


def skips():
    raise CheckSkipped("no tool")


def claim(id, *checks, **fields):
    made = tuple(Check(f"{__name__}.{function.__name__}", kind) for function, kind in checks)
    return replace(CLAIMS["lemma-3a"], id=id, checks=made, **fields)


PROOF, INSTANCES, REFUTATION = (passes, "proof"), (passes, "instances"), (passes, "refutation")


@pytest.mark.parametrize(
    ("entry", "status"),
    [
        (claim("x", PROOF), "proved"),
        (claim("x", PROOF, INSTANCES), "checked"),
        (claim("x", PROOF, argument="prose"), "argued"),
        (claim("x", citation="someone"), "cited"),
        (claim("x", REFUTATION, PROOF), "refuted"),
        (claim("x", REFUTATION, (fails, "proof")), "failed"),
        (claim("x", PROOF, (crashes, "proof"), argument="prose"), "failed"),
        (claim("x", (says_nothing, "proof")), "failed"),
        (claim("x", PROOF, (skips, "instances")), "skipped"),
        (claim("x", (skips, "instances"), (fails, "proof")), "failed"),
        (claim("x"), "failed"),
    ],
)
def test_own_status(entry, status):
    assert Runner({"x": entry}).result("x").status == status


@pytest.mark.parametrize(
    ("own", "below", "status"),
    [
        (PROOF, claim("a", PROOF), "proved"),
        (PROOF, claim("a", INSTANCES), "checked"),
        (PROOF, claim("a", citation="someone"), "cited"),
        (PROOF, claim("a", argument="prose"), "argued"),
        (PROOF, claim("a", (skips, "proof")), "skipped"),
        (PROOF, claim("a", (fails, "proof")), "failed"),
        (PROOF, claim("a", REFUTATION), "failed"),
        (REFUTATION, claim("a", INSTANCES), "refuted"),
        (REFUTATION, claim("a", (fails, "instances")), "failed"),
    ],
)
def test_an_entry_is_as_weak_as_its_dependencies(own, below, status):
    middle = claim("b", PROOF, depends_on=("a",))
    top = Runner({"a": below, "b": middle, "c": claim("c", own, depends_on=("b",))}).result("c")
    assert top.status == status
    assert top.limited_by == (() if status in ("proved", "refuted") else ("b",))


def test_a_shared_check_runs_once():
    calls.clear()
    Runner({"a": claim("a", PROOF), "b": claim("b", PROOF, depends_on=("a",))}).result("b")
    assert len(calls) == 1


def test_the_main_results_are_not_proved_even_if_every_check_passes(monkeypatch):
    monkeypatch.setattr(runner, "run_check", lambda check: CheckResult(check, "passed", "…"))
    results = run_ledger()
    status = {result.id: result.status for result in results}
    assert status["theorem-8"] == status["proposition-6"] == status["proposition-7"] == "argued"
    assert not any(r.claim.argument or r.claim.citation for r in results if r.status == "proved")
    stored = json.loads(json.dumps([result.to_json() for result in results]))
    assert [ClaimResult.from_json(value) for value in stored] == results


def test_without_stormpy_the_entry_is_skipped(monkeypatch):
    monkeypatch.setattr(storm, "storm_available", lambda: False)
    (result,) = run_ledger(["storm"])
    assert (result.status, result.passed) == ("skipped", None)
    assert {check.outcome for check in result.checks} == {"skipped"}


def test_an_unknown_id_is_refused_with_the_nearest():
    with pytest.raises(InputError, match="nearest is 'theorem-5'"):
        run_ledger(["lemma-3a", "theorem5"])
