from fractions import Fraction

import pytest

from artifact import InputError, LimitError
from artifact.files import decode_text, printable, read_text, write_files
from artifact.rational import fraction_text, short_text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_text_is_decoded(encoding):
    assert (
        decode_text("1: ⟨C₁=0⟩\r\nrecurrent: 1\r".encode(encoding)) == "1: ⟨C₁=0⟩\nrecurrent: 1\n"
    )


def test_a_file_past_the_limit_is_refused(tmp_path):
    (tmp_path / "big").write_text("x" * 11)
    with pytest.raises(LimitError, match="big"):
        read_text(tmp_path / "big", 10)


def test_a_failed_write_changes_nothing(tmp_path):
    (tmp_path / "old").write_text("kept")
    with pytest.raises(InputError, match="cannot write"):
        write_files({tmp_path / "old": "lost", tmp_path / "missing" / "new": "x"})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old": "kept"}


def test_control_characters_are_spelled_out():
    assert printable("a\x1b[2Jγ\n") == "a\\x1b[2Jγ\n"


def test_long_fractions_print():
    tiny = Fraction(1, 10**5000)
    assert fraction_text(tiny) == "1/1" + "0" * 5000
    assert short_text(tiny) == "≈1e-5000"
