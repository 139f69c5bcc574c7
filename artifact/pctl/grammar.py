"""The grammar of one query, and the formula that each of its rules builds."""

from functools import cache
from typing import Any

from lark import Lark, Transformer
from lark.lexer import Lexer

from artifact.pctl import syntax

# The terminals come from `tokens.py`, and `parser.py` gives them their values.
GRAMMAR = """
?query: formula
      | _P _QUERY _LBRACKET path _RBRACKET

?formula: iff
        | iff _IMPLIES formula                          -> implies
?iff: any
    | iff _IFF any
?any: all (_OR all)*
?all: unary (_AND unary)*
?unary: ATOM                                            -> value
      | _NOT unary                                      -> negation
      | _LPAREN formula _RPAREN
      | _P comparison bound _LBRACKET path _RBRACKET    -> probability

comparison: COMPARISON                                  -> value
steps: STEPS                                            -> value
bound: NUMBER                                           -> value
     | _LPAREN NUMBER _RPAREN                           -> value

?path: _X formula                                       -> next
     | _F [steps] formula                               -> eventually
     | _G [steps] formula                               -> globally
     | formula _U [steps] formula                       -> until
     | _LPAREN path _RPAREN

%declare ATOM COMPARISON NUMBER STEPS _QUERY _P _X _F _G _U
%declare _NOT _AND _OR _IFF _IMPLIES _LPAREN _RPAREN _LBRACKET _RBRACKET
"""


class _Builder(Transformer[Any, Any]):
    """Called at each reduction, so there is no parse tree and no recursion."""

    def value(self, parts: list[Any]) -> Any:
        return parts[0].value

    def implies(self, parts: list[Any]) -> syntax.Node:
        return syntax.Implies(*parts)

    def iff(self, parts: list[Any]) -> syntax.Node:
        return syntax.Iff(*parts)

    def any(self, parts: list[Any]) -> syntax.Node:
        return syntax.Or(parts)

    def all(self, parts: list[Any]) -> syntax.Node:
        return syntax.And(parts)

    def negation(self, parts: list[Any]) -> syntax.Node:
        return syntax.Not(*parts)

    def probability(self, parts: list[Any]) -> syntax.Node:
        return syntax.Probability(*parts)

    def next(self, parts: list[Any]) -> syntax.Node:
        return syntax.Next(*parts)

    def eventually(self, parts: list[Any]) -> syntax.Node:
        steps, operand = parts
        return syntax.Eventually(operand, steps)

    def globally(self, parts: list[Any]) -> syntax.Node:
        steps, operand = parts
        return syntax.Globally(operand, steps)

    def until(self, parts: list[Any]) -> syntax.Node:
        left, steps, right = parts
        return syntax.Until(left, right, steps)


class _NoLexer(Lexer):
    """Tokens are fed to the parser one by one."""

    def __init__(self, configuration: object) -> None:
        pass

    def lex(self, *arguments: Any) -> Any:
        return iter(())


@cache
def query_parser() -> Lark:
    return Lark(GRAMMAR, start="query", parser="lalr", lexer=_NoLexer, transformer=_Builder())
