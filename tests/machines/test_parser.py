import contextlib
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from artifact.errors import InputError, LimitError
from artifact.machines import (
    CounterMachine,
    Increment,
    Instruction,
    MinskyMachine,
    ZeroTest,
    example_names,
    example_text,
    load_machine,
    parse_machine,
)
from artifact.machines.parser import MAX_FILE_SIZE, MAX_INSTRUCTIONS
from tests.machines.strategies import counter_machines, minsky_machines, seeded

COUNTER = CounterMachine(
    [Instruction(1, {2}, {1, 2}, ("inc", "dec")), Instruction(2, {1}, {2}, ("dec", "dec"))]
)
MINSKY = MinskyMachine([Increment(1, {2}), ZeroTest(2, {1}, {1, 2})])
LOOP = "1: <C1=0 ? {1} : {1}>: inc, dec"


@pytest.mark.parametrize(
    "text",
    [
        "1: <C1=0 ? {2} : {1, 2}>: inc, dec\n2: <C2=0 ? {1} : {2}>: dec, dec\nrecurrent: 1",
        "1:c1=0?2:{2,1}:INC,Dec\r\n\r\n2:C2=0?1:2:dec,dec;\r\nRECURRENT:{1};",
        "\ufeff1: ⟨C_1 = 0 ? 2 : {1,2}⟩ : inc, dec # é\r2: 〈C₂=0 ? 1 : 2〉: dec,\u00a0dec // x",
        "recurrent: 1\n02: <C_{2}=0 ? 1 : 2>: dec, dec\n\t1: <𝐶 1=0 ? 2 : {1,2}>: inc, dec\n\x1a",
        "1: C1=0 ? 2 : {1,2} : inc, dec; 2: C2=0 ? 1 : 2 : dec, dec;",
    ],
)
def test_spellings_of_a_counter_machine(text):
    assert parse_machine(text) == COUNTER


@pytest.mark.parametrize(
    "text",
    [
        "1: inc c1; goto 2\n2: if c2=0 then goto 1 else dec c2; goto {1, 2}",
        "1:incc1;goto2;2:ifc2=0thengoto1elsedecc2;goto{1,2};",
        "1: INC C₁ GO TO {2}\n2: If c_2 = 0 Then Goto 1; Else Dec c_2 Goto {2,1};",
    ],
)
def test_spellings_of_a_minsky_machine(text):
    assert parse_machine(text) == MINSKY


def test_plain_c_names_the_only_counter():
    assert parse_machine("1: C=0 ? 1 : 1: inc") == CounterMachine(
        [Instruction(1, {1}, {1}, ["inc"])]
    )
    assert parse_machine("1: inc c; goto 1") == MinskyMachine([Increment(1, {1})])


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("# nothing", None, "no instruction"),
        (f"{LOOP}\n\n2: C1=0 ? 1 : 7: inc, dec", 3, "jumps to 7, which is missing"),
        (f"{LOOP}\n{LOOP}", 2, "label 1 is repeated (first on line 1)"),
        (f"{LOOP}\n3: C1=0 ? 1 : 1: inc, dec", 2, "instruction 3 but no 2"),
        ("0: C1=0 ? 1 : 1: inc", 1, "no label 0"),
        ("1: C1=0 ? {} : 1: inc", 1, "empty"),
        ("1: C1=0 ? ∅ : 1: inc", 1, "empty"),
        ("1: C1=0 ? 1, 2 : 1: inc", 1, "need braces"),
        ("1: C1=0 ? {1 2} : 1: inc", 1, "found '2'"),
        (f"{LOOP}\n2: C1=0 ? 1 : 1: inc", 2, "1 update here but 2 on line 1"),
        ("1: C1=0 ? 1 : 1: inc, inc, inc", 1, "too many updates"),
        ("1: C1=0 ? 1 : 1: inc inc", 1, "',' between the updates"),
        ("1: C1=0 ? 1 : 1: inc,", 1, "found the end of the line"),
        ("1: C1=0 ? 1 : 1: nop", 1, "found 'nop'"),
        ("1: C2=0 ? 1 : 1: inc", 1, "C2 is tested"),
        ("1: C3=0 ? 1 : 1: inc", 1, "no counter C3"),
        ("1: C1=1 ? 1 : 1: inc", 1, "with 0 only"),
        ("1: <C1=0 ? 1 : 1: inc", 1, "expected '>'"),
        ("1: C=0 ? 1 : 1: inc, dec", 1, "plain C"),
        ("1: inc c2; goto 2\n2: inc c; goto 1", 2, "plain C"),
        (f"{LOOP}\n2: inc c1; goto 1", 2, "mixed"),
        (f"1: inc c1; goto 1\n2{LOOP[1:]}", 2, "mixed"),
        ("1: if c1=0 then goto 1 else dec c2; goto 1", 1, "must agree"),
        ("1: inc c1; goto {1, 2, 3}", 1, "one or two labels"),
        (f"{LOOP}\nrecurrent: 1\nrecurrent: 1", 3, "repeated (first on line 2)"),
        (f"{LOOP}\nrecurrent:", 2, "empty"),
        (f"recurrent: 2\n{LOOP}", 1, "label 2 is recurrent"),
        (f"{LOOP}\nrecurrent: 1 1", 2, "expected the end of the line"),
        ("١: inc c1; goto 1", 1, "digits 0-9"),
        ("1: inc c1; goto 1²", 1, "digits 0-9"),
        ("1: inc c1; goto ₁", 1, "digits 0-9"),
        ("1: inc c1; goto -1", 1, "found '-'"),
        ("1: inc c1; goto 1.5", 1, "found '.'"),
        ("1: inc \u04411; goto 1", 1, "U+0441"),
        ("1: \ufffdC1=0 ? 1 : 1: inc", 1, "not UTF-8"),
        ("1: \x1b[2J", 1, r"found '\x1b'"),
    ],
)
def test_refusals_name_file_line_and_cause(text, line, cause):
    with pytest.raises(InputError, match=re.escape(cause)) as refusal:
        parse_machine(text, "m.cm")
    assert (refusal.value.source, refusal.value.line) == ("m.cm", line)


@pytest.mark.parametrize(
    "text",
    [f"1: inc c1; goto {'9' * 5000}", f"{MAX_INSTRUCTIONS + 1}: inc", "#" * (MAX_FILE_SIZE + 1)],
    ids=["digits", "label", "size"],
)
def test_limits(text):
    with pytest.raises(LimitError, match="limit") as refusal:
        parse_machine(text)
    assert len(str(refusal.value)) < 100


@seeded(100)
@given(counter_machines() | minsky_machines())
def test_text_parses_back(machine):
    assert parse_machine(str(machine)) == machine


@seeded(300)
@given(st.sampled_from(example_names()), st.data())
def test_damaged_text_gives_a_machine_or_our_error(name, data):
    text = example_text(name).split("\n", 1)[1]
    pieces = st.text(max_size=3) | st.sampled_from([*"{}<>:;,?=_c0129₁\n", "inc", "recurrent:"])
    for _ in range(data.draw(st.integers(1, 3))):
        at = data.draw(st.integers(0, len(text)))
        text = text[:at] + data.draw(pieces) + text[at + data.draw(st.integers(0, 3)) :]
    try:
        machine = parse_machine(text)
    except InputError as error:
        assert str(error).isprintable()
    else:
        assert parse_machine(str(machine)) == machine


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(tmp_path, encoding):
    path = tmp_path / "m.cm"
    path.write_bytes(f"# Kucera… é\n{COUNTER}\n".replace("\n", "\r\n").encode(encoding))
    assert load_machine(path) == COUNTER


def test_an_existing_file_wins_over_an_example_but_a_folder_does_not(tmp_path):
    (tmp_path / "seesaw").write_text(str(MINSKY))
    (tmp_path / "guess").mkdir()
    with contextlib.chdir(tmp_path):
        assert load_machine("seesaw") == MINSKY
        assert load_machine("seesaw.cm") == parse_machine(example_text("seesaw"))
        assert load_machine("guess") == parse_machine(example_text("guess.cm"))


def test_unknown_names(tmp_path):
    with pytest.raises(InputError, match="did you mean the example 'seesaw'"):
        load_machine("sesaw.cm")
    with pytest.raises(InputError, match="the examples are bounce, "):
        example_text("../errors.py")
    with pytest.raises(InputError, match="a folder"):
        load_machine(tmp_path)
