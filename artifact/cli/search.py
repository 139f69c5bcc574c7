"""The search, as the commands that start from a machine use it."""

from collections.abc import Iterator

import click

from artifact.cli.output import progress
from artifact.cli.status import Status
from artifact.machines import (
    DEFAULT_BUDGET,
    Configuration,
    CounterMachine,
    SearchResult,
    find_computation,
)

SEARCH_STATUS = {"found": Status.HOLDS, "none": Status.FAILS, "undetermined": Status.UNDETERMINED}

budget_option = click.option(
    "--budget",
    type=click.IntRange(min=1),
    default=DEFAULT_BUDGET,
    show_default=True,
    metavar="N",
    help="How many configurations the search may visit.",
)


def search(machine: CounterMachine, finite: bool, budget: int) -> SearchResult:
    with progress() as tell:
        return find_computation(
            machine,
            finite=finite,
            budget=budget,
            progress=lambda explored: tell(f"Searching: {explored:,} configurations"),
        )


def first_computation(machine: CounterMachine) -> Iterator[Configuration]:
    """The computation that takes the least label at each choice."""
    configuration = machine.initial
    while True:
        yield configuration
        configuration = next(machine.successors(configuration))
