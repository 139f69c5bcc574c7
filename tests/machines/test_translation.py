from hypothesis import given

from artifact.machines import as_counter_machine, load_machine, parse_machine, translate
from tests.machines.strategies import minsky_machines, seeded


def test_translation_by_the_letter_of_appendix_a():
    minsky = parse_machine("1: inc c1; goto 2\n2: if c2=0 then goto 1 else dec c2; goto {1, 2}")
    assert translate(minsky) == parse_machine("""
        1: <C1=0 ? {6} : {6}>: inc, inc
        2: <C2=0 ? {5} : {4, 5}>: inc, dec
        3: <C1=0 ? {2} : {2}>: inc, dec
        4: <C2=0 ? {1} : {1, 2}>: dec, dec
        5: <C1=0 ? {3} : {3}>: dec, inc
        6: <C1=0 ? {4} : {4}>: inc, dec
        recurrent: 1, 3""")


def test_only_minsky_machines_are_translated():
    seesaw, minsky = load_machine("seesaw"), load_machine("count-down")
    assert as_counter_machine(seesaw) is seesaw
    assert as_counter_machine(minsky) == translate(minsky)


@seeded(150)
@given(minsky_machines())
def test_the_translation_tracks_the_minsky_machine(minsky):
    machine, m = translate(minsky), len(minsky.instructions)
    assert machine.deterministic == minsky.deterministic

    def meaning(configuration):
        label, *counters = configuration
        if label > m:
            label -= m
            counters[2 - minsky.instruction(label).counter] -= 1
        return (label, *counters)

    def past_auxiliary(configuration):
        if configuration[0] > 2 * m:
            (configuration,) = machine.successors(configuration)
        return configuration

    level = {machine.initial}
    assert meaning(machine.initial) == minsky.initial
    for _ in range(10):
        steps = {c: [past_auxiliary(s) for s in machine.successors(c)] for c in level}
        for before, after in steps.items():
            assert sorted(map(meaning, after)) == list(minsky.successors(meaning(before)))
            assert (before[0] in machine.recurrent) == (meaning(before)[0] in minsky.recurrent)
        level = set().union(*steps.values())
