"""The action "walk": the state at the end of a path through the lazy witness."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from artifact.encoding import DEFAULT_CONSTANTS
from artifact.errors import InputError, Undetermined
from artifact.machines import Computation, as_counter_machine, find_computation
from artifact.machines.display import counted, vector
from artifact.playground.describing import (
    banner,
    computation_lines,
    fact,
    number,
)
from artifact.playground.request import BUDGET, MAX_STEPS, Json, Progress, Request, read_machine
from artifact.playground.zoom import zoom
from artifact.rational import Rational
from artifact.witness import LazyWitness
from artifact.witness.cheats import NoPlace
from artifact.witness.states import Auxiliary, Simulating, State, propositions

_SHOWN_STEPS = 6
_STRIDE = 10


class _Walkable(NamedTuple):
    computation: Computation
    witness: LazyWitness
    row: Callable[[State], list[tuple[Rational, State]]]


@lru_cache(maxsize=1)  # Each click sends the whole path again.
def _walkable(text: str, finite: bool) -> _Walkable:
    machine = as_counter_machine(read_machine(text))
    search = find_computation(machine, finite=finite, budget=BUDGET)
    wanted = "bounded" if finite else "τ-recurrent"
    if search.outcome == "none":
        raise NoPlace(f"it has no {wanted} computation, and so no witness: {search.reason}")
    if search.computation is None:
        raise Undetermined(
            f"the search neither found a {wanted} computation nor ruled one out: {search.reason}"
        )
    witness = LazyWitness(machine, search.computation)
    return _Walkable(search.computation, witness, lru_cache(2 * MAX_STEPS)(witness.successors))


def walk(request: Request, progress: Progress) -> Json:
    progress("Walking the witness")
    computation, witness, row = _walkable(request.machine, request.finite)
    path, states = list(request.path), [witness.initial]
    for step, place in enumerate(path, 1):
        if place >= len(row(states[-1])):
            raise InputError(f"step {step} of the walk is not an edge of this witness")
        states.append(row(states[-1])[place][1])
    for _ in range(request.onward if states[-1].position is not None else 0):
        targets = [target for _, target in row(states[-1])]
        path.append(next(n for n, target in enumerate(targets) if target.position is not None))
        states.append(targets[path[-1]])

    here, room = states[-1], MAX_STEPS - len(path)
    if here.position is None:
        place_text = "This state is off the spine: it stands for no step of the computation."
    else:
        configuration = vector(witness.configuration(here.position))
        place_text = (
            f"This state is on the spine, and stands for the configuration {configuration}."
        )
    if not room:
        place_text += f" A walk in the browser ends after {MAX_STEPS} steps."
    title = f"After {counted(len(path), 'step')}" if path else "The initial state"
    first_shown = max(1, len(states) - _SHOWN_STEPS)
    return {
        "banner": banner("good", title, place_text),
        "facts": [fact("Computation", *computation_lines(computation))],
        "path": path,
        "stride": 0 if here.position is None else min(_STRIDE, room),
        "trail": [
            {"steps": n, "labels": states[n].labels} for n in [0, *range(first_shown, len(states))]
        ],
        "copies": [_copy(witness, here, k) for k in range(1, len(here.copies) + 1)],
        "successors": [
            {
                "labels": target.labels,
                "mass": number(mass),
                "on_spine": target.position is not None,
                "note": _note(witness, here, target),
                "open": room > 0 and target != here,
            }
            for mass, target in row(here)
        ],
    }


def _note(witness: LazyWitness, here: State, target: State) -> str:
    if target.position is not None:
        return f"next configuration {vector(witness.configuration(target.position))}"
    if target == here:
        return "stays here for ever"
    held = [f"copy {k} holds {n}" for k, n in enumerate(target.counters, 1) if n is not None]
    return ", ".join(held) or "finished"


def _copy(witness: LazyWitness, state: State, k: int) -> Json:
    copy, gamma = state.copies[k - 1], witness.gamma(state, k)
    described: Json = {"name": f"Copy {k}", "labels": propositions(k, copy), "gamma": None}
    if gamma is None:
        return described | {"text": "It has finished, so it has no γ and holds no counter."}
    # The counter is read back from γ, not taken from the state.
    counter = DEFAULT_CONSTANTS.counter(gamma)
    assert isinstance(copy, Simulating | Auxiliary) and counter == copy.counter
    where = f"At instruction {copy.label}" if isinstance(copy, Simulating) else "At R"
    return described | {
        "text": f"{where}, in phase {copy.phase}. γ is the vertex of the counter value {counter}.",
        "counter": counter,
        "gamma": [number(coordinate) for coordinate in gamma],
        "zoom": zoom(counter),
    }
