from itertools import islice

import pytest

import artifact
from artifact import Checker, InputError, LazyWitness, LimitError
from artifact.encoding import DEFAULT_CONSTANTS


def swings():
    machine = artifact.load_machine("pendulum")
    configuration = machine.initial
    while True:
        yield configuration
        (configuration,) = machine.successors(configuration)


@pytest.fixture
def witness():
    return LazyWitness(artifact.load_machine("pendulum"), swings())


def test_every_state_holds_the_points_of_its_counters(witness):
    states = [state for level in islice(witness.levels(), 6) for state in level]
    for state in [*states, witness.spine(2000)]:
        assert sum(mass for mass, _ in witness.successors(state)) == 1
        for copy, counter in enumerate(state.counters, 1):
            expected = None if counter is None else DEFAULT_CONSTANTS.point(counter)
            assert witness.gamma(state, copy) == expected
    assert max(witness.spine(2000).counters) > 30


def test_a_truncation_says_so_and_is_no_model(witness):
    truncation = witness.truncated(4)
    assert "not a model" in str(truncation)
    assert len(truncation.chain.labels["truncated"]) == len(list(islice(witness.levels(), 5))[4])
    checker = Checker(truncation.chain, absent_is_false=True)
    assert not checker.holds(artifact.build_formula(witness.machine))
    with pytest.raises(LimitError):
        witness.truncated(10**9, max_states=500)


@pytest.mark.parametrize("steps", [[(1, 0, 0)], [(1, 0, 0), (1, 0, 1), (2, 0, 1)]])
def test_a_wrong_step_is_refused_every_time(steps):
    witness = LazyWitness(artifact.load_machine("pendulum"), steps)
    for _ in range(2):
        with pytest.raises(InputError, match="configuration 1 "):
            witness.successors(witness.initial)
