"""Properties in PRISM's syntax → formulae. Nothing here recurses."""

import os
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from artifact.errors import InputError, LimitError
from artifact.files import PathLike, read_text
from artifact.pctl.literals import excerpt, parse_number, require_decoded, unescape
from artifact.pctl.syntax import FALSE, TRUE, Atom, Formula, Named, PathFormula
from artifact.pctl.text import FORMAT_VERSION, HEADER, part_name
from artifact.pctl.tokens import Lexeme, leading_comments, statements
from artifact.rational import as_fraction, short_text

__all__ = ["Property", "parse_formula", "parse_properties", "parse_query", "read_properties"]

MAX_PROPERTIES_BYTES = 256 * 2**20
"""The size of a properties file."""
MAX_STEP_DIGITS = 18
"""Digits in a step bound. The checker has its own limit on the steps that it takes."""

_OPERATORS = {"P": "_P", "Pmin": "_P", "Pmax": "_P", "X": "_X", "F": "_F", "G": "_G", "U": "_U"}
_CONSTANTS = {"true": TRUE, "false": FALSE}
_COMPARISONS = {"≥": ">=", "≤": "<=", "≠": "!=", "==": "="}
_UNSUPPORTED = {
    **dict.fromkeys(("R", "Rmin", "Rmax"), "the reward operator and the release operator (R)"),
    **dict.fromkeys(("S", "LRA"), "steady-state operators (S, LRA)"),
    **dict.fromkeys(("T", "Tmin", "Tmax"), "expected times (T)"),
    **dict.fromkeys(("A", "E"), "the path quantifiers of CTL (A, E)"),
    "W": "weak until (W)",
    "const": "constants (const)",
    "formula": "formula declarations",
    "filter": "filters",
    "multi": "multi-objective queries",
    "{": "filters in braces",
    "?": "conditional expressions (?:)",
    **dict.fromkeys("+-*/", "arithmetic"),
}
_EXPECTED = {
    "ATOM": "a formula",
    "_F": "X, F or G",
    "_U": "U",
    "_QUERY": "'=?'",
    "COMPARISON": "a comparison",
    "NUMBER": "a probability",
    "_AND": "a connective",
    "_LBRACKET": "'['",
    "_RBRACKET": "']'",
    "_RPAREN": "')'",
    "$END": "the end of the property",
}


class Property(NamedTuple):
    """One query of a properties file."""

    name: str | None
    text: str
    """The query as it was written, on one line, without its name."""
    line: int
    query: Formula | PathFormula
    """A path formula stands for ``P=? [ … ]``."""
    references: frozenset[str] = frozenset()
    """Quoted names that were read as earlier statements, and that a reader may take for labels."""


class _Reader:
    """Reads one text. `offset` follows the token in hand, so that an error can name its line."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.offset = 0
        self.definitions: dict[str, Formula] = {}
        self.names: set[str] = set()
        self.references: set[str] = set()
        header = HEADER.search(leading_comments(text))
        self.has_header = header is not None
        self.version = int(header[1]) if header else FORMAT_VERSION

    def properties(self) -> list[Property]:
        if self.version > FORMAT_VERSION:
            raise InputError(f"format {self.version} needs a later release of this package")
        found: list[Property] = []
        line, counted = 1, 0
        for tokens, closed in statements(self.text):
            self.offset = tokens[0][2]
            line, counted = line + self.text.count("\n", counted, self.offset), self.offset
            if self.has_header and not closed and not found:
                raise InputError("the statement has no semicolon: is the file cut short?")
            name, is_label, body = self.split(tokens)
            self.references.clear()
            query = self.query(body)
            if name is not None and isinstance(query, Formula):
                shown = part_name(name) if self.has_header else name
                query = self.definitions[name] = query if shown is None else Named(shown, query)
                if is_label or self.has_header:
                    continue
            elif is_label:
                raise InputError("a label cannot be a P=? query")
            found.append(
                Property(name, self.spelling(body), line, query, frozenset(self.references))
            )
        if not found:
            raise InputError(
                "there is no query" + (": is the file cut short?" if self.has_header else "")
            )
        return found

    def split(self, tokens: list[Lexeme]) -> tuple[str | None, bool, list[Lexeme]]:
        """A statement's name, whether it is ``label "name" = …``, and its formula."""
        kinds = [kind for kind, _, _ in tokens[:2]]
        is_label = kinds == ["WORD", "NAME"] and tokens[0][1] == "label"
        if is_label and (len(tokens) < 3 or tokens[2][1] != "="):
            raise InputError('a label is defined as label "name" = formula')
        if not is_label and kinds != ["NAME", "COLON"]:
            return None, False, tokens
        name, body = _unquoted(tokens[is_label][1]), tokens[2 + is_label :]
        if name in self.names:
            raise InputError(f"the name {excerpt(name)} is defined twice")
        if not body:
            raise InputError(f"nothing follows the name {excerpt(name)}")
        self.names.add(name)
        return name, is_label, body

    def spelling(self, tokens: list[Lexeme]) -> str:
        pieces = [tokens[0][1]]
        for (_, before, start), (_, text, offset) in pairwise(tokens):
            gap = self.text[start + len(before) : offset]
            pieces += [" " if gap.strip(" ") else gap, text]
        return "".join(pieces)

    def query(self, tokens: list[Lexeme]) -> Formula | PathFormula:
        # lark takes longer to import than the rest of the package.
        from lark import Token, UnexpectedToken

        from artifact.pctl.grammar import query_parser

        parser = query_parser().parse_interactive("")
        for kind, text, value in self.terminals(tokens):
            token = Token(kind, text)
            token.value = value
            try:
                result: Formula | PathFormula = parser.feed_token(token)
            except UnexpectedToken as error:
                raise InputError(_unexpected(kind, text, error.expected, tokens)) from None
        return result

    def terminals(self, tokens: list[Lexeme]) -> Iterator[tuple[str, str, object]]:
        """The grammar's terminals, each with its text and its value."""
        rest = iter(tokens)
        previous = ""
        for kind, text, self.offset in rest:
            value: object = None
            if kind == "NAME":
                kind, value = "ATOM", self.resolve(_unquoted(text))
            elif kind == "WORD" and text in _OPERATORS:
                kind = _OPERATORS[text]
            elif kind == "WORD" and text.lower() in _CONSTANTS:
                kind, value = "ATOM", _CONSTANTS[text.lower()]
            elif kind == "COMPARISON" and previous in ("_F", "_G", "_U"):
                kind, value = "STEPS", _steps(_COMPARISONS.get(text, text), next(rest, None))
            elif kind == "COMPARISON":
                value = _COMPARISONS.get(text, text)
            elif kind == "NUMBER" and previous in ("COMPARISON", "_LPAREN"):
                value = _bound(text)
            elif kind == "_LBRACKET" and previous in ("_F", "_G", "_U"):
                raise InputError("there is no support for intervals of steps: write <=k or <k")
            yield kind, text, value
            previous = kind
        yield "$END", "", None

    def resolve(self, name: str) -> Formula:
        if name not in self.definitions:
            return Atom(name)
        if not self.has_header:
            self.references.add(name)
        return self.definitions[name]


def _unquoted(text: str) -> str:
    require_decoded(text[1:-1])
    return unescape(text[1:-1]) if "\\" in text else text[1:-1]


def _bound(text: str) -> Fraction:
    bound = parse_number(text)
    if not 0 <= bound <= 1:
        raise InputError(f"the probability bound {short_text(bound)} is outside [0, 1]")
    return as_fraction(bound)


def _steps(comparison: str, token: Lexeme | None) -> int:
    if comparison not in ("<=", "<"):
        raise InputError(f"there is no support for the step bound {comparison}k: write <=k or <k")
    digits = token[1] if token else ""
    if not (digits.isascii() and digits.isdigit()):
        raise InputError(f"a step bound is a whole number of steps, not {excerpt(digits)}")
    if len(digits) > MAX_STEP_DIGITS:
        raise LimitError(f"the step bound is longer than the limit of {MAX_STEP_DIGITS} digits")
    steps = int(digits) - (comparison == "<")
    if steps < 0:
        raise InputError("the step bound <0 allows no step at all")
    return steps


def _unexpected(kind: str, text: str, expected: set[str], tokens: list[Lexeme]) -> str:
    """Why this token cannot stand here."""
    if text in _UNSUPPORTED:
        return f"there is no support for {_UNSUPPORTED[text]}"
    if kind == "NUMBER" and text[0] in "+-" and "NUMBER" not in expected:
        return "there is no support for arithmetic"
    if kind == "WORD" and text.upper() in _OPERATORS:
        return f"{text!r} is neither the operator {text.upper()} nor a label in quotes"
    if kind == "WORD":
        return (
            f"{excerpt(text)} is not in quotes: there is no support for variables and constants, "
            'and a label is written "name" (in a shell, put the query in single quotes)'
        )
    if kind == "OTHER" and text in "\"'“”„‘’":
        return "a quotation mark is not closed on its line"
    if text == "\ufffd":
        return "a character is in a legacy code page: save the file as UTF-8"
    if text == "," and "_LBRACKET" in expected:
        return "unexpected ',': write a decimal point, not a comma"
    if kind == "_QUERY":
        return "P=? gives a number, so it can only be a whole query"
    if kind in ("_X", "_F", "_G", "_U") and "_LBRACKET" not in expected:
        return (
            f"{text} must be the one path operator of a P [ … ]: "
            "there is no support for LTL path formulae"
        )
    if kind == "_RBRACKET" and "_U" in expected:
        return "P [ … ] needs a path operator: X, F, G or U"
    if kind == "$END":
        brackets = Counter(kind for kind, _, _ in tokens)
        for opening, closing in (("_LPAREN", "_RPAREN"), ("_LBRACKET", "_RBRACKET")):
            if brackets[opening] > brackets[closing] and expected & {"_AND", closing}:
                return f"the property ends before its {_EXPECTED[closing]}"
    found = "the property ends too early" if kind == "$END" else f"unexpected {excerpt(text)}"
    if "_AND" in expected:
        # After an operand, an LALR table also lists what may follow it in other places.
        return f"{found} after a complete formula"
    return f"{found}: expected " + " or ".join(v for k, v in _EXPECTED.items() if k in expected)


def parse_properties(text: str, source: str | None = None) -> list[Property]:
    """The queries of a properties file, in order. `source` names the text in errors.

    As in PRISM, each property is a query, named or not. Only under the header that `to_text`
    writes are the named formulae mere definitions.
    """
    reader = _Reader(text.replace("\r\n", "\n").replace("\r", "\n"))
    try:
        return reader.properties()
    except InputError as error:
        line = error.line or reader.text.count("\n", 0, reader.offset) + 1
        raise type(error)(error.cause, source, line) from None


def read_properties(path: PathLike) -> list[Property]:
    """The queries of the properties file at `path`."""
    return parse_properties(read_text(path, MAX_PROPERTIES_BYTES), os.fspath(path))


def parse_query(text: str) -> Formula | PathFormula:
    """One query, which may follow named properties that it uses.

    ``P=? [ path ]`` gives the bare path formula.
    """
    *earlier, last = parse_properties(text)
    if any(found.name is None for found in earlier):
        raise InputError("there are several queries: use parse_properties", line=last.line)
    return last.query


def parse_formula(text: str) -> Formula:
    """One state formula, which may follow named properties that it uses."""
    query = parse_query(text)
    if isinstance(query, PathFormula):
        raise InputError("P=? gives a number, not a formula: use parse_query")
    return query
