from artifact.machines import Computation, load_machine


def test_a_short_computation_is_shown_whole():
    assert str(Computation([(1, 0)], [(2, 1), (3, 2)], (2,))).splitlines() == [
        "prefix, 1 step: (1,0)",
        "loop, 2 steps: (2,1) → (3,2)",
        "each round adds: (2)",
    ]


def test_a_long_computation_stays_short():
    computation = Computation([], [(1, n) for n in range(10_000)])
    for shown in (str(computation), computation._repr_html_()):
        assert "10,000 steps" in shown and "… → (1,9997)" in shown and len(shown) < 400


def test_html_is_escaped_and_has_no_colours():
    html = load_machine("seesaw")._repr_html_()
    assert "&lt;C1=0" in html and "<C1" not in html and "color" not in html
    assert "inc c1; goto {2}" in load_machine("count-down")._repr_html_()
