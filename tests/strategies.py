"""Random small machines, each with a bounded computation."""

from hypothesis import HealthCheck, assume, settings
from hypothesis import strategies as st

from artifact.machines import Computation, CounterMachine, Instruction


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )


@st.composite
def machines_with_computations(draw, most_instructions=3):
    """The computation makes random choices, so its loop may or may not meet τ."""
    counters = draw(st.sampled_from([2, 1]))
    size = draw(st.sampled_from(range(most_instructions, 0, -1)))
    labels = st.frozensets(st.integers(1, size), min_size=1, max_size=2)
    updates = st.tuples(*[st.sampled_from(["inc", "dec", "dec"])] * counters)
    instruction = st.builds(Instruction, st.integers(1, counters), labels, labels, updates)
    machine = CounterMachine([draw(instruction) for _ in range(size)], {draw(st.integers(1, size))})
    steps = [machine.initial]
    while steps[-1] not in steps[:-1]:
        assume(len(steps) < 12)
        steps.append(draw(st.sampled_from(list(machine.successors(steps[-1])))))
    start = steps.index(steps[-1])
    return machine, Computation(steps[:start], steps[start:-1])
