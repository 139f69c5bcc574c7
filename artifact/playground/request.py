"""A request from the page, checked, and the limits that suit a browser."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass, fields

from artifact.errors import InputError, LimitError
from artifact.machines import CounterMachine, MinskyMachine, as_counter_machine, parse_machine

MAX_CHARACTERS = 20_000
MAX_INSTRUCTIONS = 60
"""Of the counter machine, so after the translation of a Minsky machine."""
BUDGET = 100_000
MAX_STATES = 50_000
MAX_STEPS = 500
"""Of a walk."""

Json = dict[str, object]
Progress = Callable[[str], None]


@dataclass(frozen=True)
class Request:
    action: str = "verify"
    machine: str = ""
    until_free: bool = False
    finite: bool = False
    change: str = ""
    """For "break": the id of a printed variant, a cheat or a harmless change."""
    path: tuple[int, ...] = ()
    """For "walk": the place of each chosen successor in its row."""
    onward: int = 0
    """For "walk": how many more steps to take along the computation."""


def read_request(text: str) -> Request:
    try:
        given = json.loads(text)
    except (ValueError, RecursionError):
        raise InputError("the request is not JSON") from None
    if not isinstance(given, dict):
        raise InputError("the request is not a JSON object")
    if isinstance(given.get("path"), list):
        given["path"] = tuple(given["path"])
    kinds = {field.name: type(field.default) for field in fields(Request)}
    for name, value in given.items():
        if type(value) is not kinds.get(name):
            raise InputError(f"the request has a bad field {name[:20]!r}")
    request = Request(**given)
    if not all(type(n) is int and n >= 0 for n in (*request.path, request.onward)):
        raise InputError("the steps of a walk must be natural numbers")
    if len(request.path) + request.onward > MAX_STEPS:
        raise LimitError(f"a walk in the browser has at most {MAX_STEPS} steps")
    if len(request.machine) > MAX_CHARACTERS:
        raise LimitError(f"a machine in the browser has at most {MAX_CHARACTERS:,} characters")
    return request


def read_machine(text: str) -> CounterMachine | MinskyMachine:
    machine = parse_machine(text)
    size = len(as_counter_machine(machine).labels)
    if size > MAX_INSTRUCTIONS:
        translated = " after translation" * isinstance(machine, MinskyMachine)
        raise LimitError(
            f"a machine in the browser has at most {MAX_INSTRUCTIONS} instructions, "
            f"and this one has {size:,}{translated}"
        )
    return machine
