"""Property text → statements, each a list of tokens."""

import re
from collections.abc import Iterator

from artifact.errors import InputError, LimitError

MAX_NESTING = 10_000
"""Open brackets, with a run of ``!``, around one place in a property."""

Lexeme = tuple[str, str, int]
"""Kind, text and offset. The kinds are the grammar's terminals, and a few that it never sees."""

_UNSIGNED = r"(?:[0-9]++\.?[0-9]*+|\.[0-9]++)(?:[eE][+-]?[0-9]++)?"
_GAP = r"(?:[\s\ufeff\u200b\x1a]++|(?://|\#)[^\n]*+|/\*(?s:.*?)\*/)*+"
_KINDS = {
    "NAME": r'"(?:[^"\\\n]++|\\.)*+"|[“”„][^“”"\n]*+[“”"]|[\'‘’][^\'‘’\n]*+[\'‘’]',
    "_AND": r"&&?|∧",
    "_OR": r"\|\|?|∨",
    "_IFF": r"<=>|[⇔↔]",
    "_IMPLIES": r"=>|[⇒→]",
    "_QUERY": r"=\s*+\?",
    "COMPARISON": r"[<>!=]=|[<>=≤≥≠]",
    "_NOT": r"[!¬]",
    "_LPAREN": r"\(",
    "_RPAREN": r"\)",
    "_LBRACKET": r"\[",
    "_RBRACKET": r"\]",
    "SEMICOLON": r";",
    "COLON": r":",
    "NUMBER": rf"[+-]?{_UNSIGNED}(?:[ \t]*+/[ \t]*+{_UNSIGNED})?",
    "WORD": r"[^\W\d]\w*+",
    "OTHER": r".",
    "END": r"\Z",
}
_TOKEN = re.compile(_GAP + "(?:" + "|".join(f"(?P<{k}>{v})" for k, v in _KINDS.items()) + ")")

_ENDS = {"NAME", "WORD", "_RPAREN", "_RBRACKET"}
_STARTS = {"NAME", "WORD", "_LPAREN", "_NOT"}
_DEPTH = {"_LPAREN": 1, "_LBRACKET": 1, "_RPAREN": -1, "_RBRACKET": -1}


def leading_comments(text: str) -> str:
    """What stands before the first token."""
    match = re.match(_GAP, text)
    return match[0] if match else ""


def statements(text: str) -> Iterator[tuple[list[Lexeme], bool]]:
    """Each statement, and whether a semicolon ended it.

    A line break also ends a statement, where the next line could not continue it.
    """
    statement: list[Lexeme] = []
    depth = negations = 0
    for match in _TOKEN.finditer(text):
        kind = match.lastgroup or "END"
        start = match.start(kind)
        if kind in ("SEMICOLON", "END"):
            if statement:
                yield statement, kind == "SEMICOLON"
            statement, depth = [], 0
            continue
        if (
            depth == 0
            and kind in _STARTS
            and statement
            and statement[-1][0] in _ENDS
            and text.find("\n", match.start(), start) >= 0
        ):
            yield statement, False
            statement = []
        statement.append((kind, match[kind], start))
        if kind == "OTHER":
            # The parser refuses it. Reading on could take quadratic time, as with /* /* /* ….
            yield statement, True
            raise InputError(f"unexpected {match[kind]!r}", line=text.count("\n", 0, start) + 1)
        depth += _DEPTH.get(kind, 0)
        negations = negations + 1 if kind == "_NOT" else 0
        if depth + negations > MAX_NESTING:
            raise LimitError(
                f"the property is nested deeper than the limit of {MAX_NESTING:,}",
                line=text.count("\n", 0, start) + 1,
            )
