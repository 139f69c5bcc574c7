"""Rational functions in lowest terms, over FLINT's polynomials."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx

from artifact.rational import Rational


class Function:
    """top / bottom. Equal functions have equal text."""

    def __init__(self, top: Any, bottom: Any) -> None:
        common = top.gcd(bottom) * bottom.leading_coefficient()
        self.top, self.bottom = top / common, bottom / common

    @classmethod
    def variables(cls, names: Sequence[str]) -> list[Function]:
        ring = fmpq_mpoly_ctx.get(tuple(names))
        return [cls(variable, ring.constant(1)) for variable in ring.gens()]

    def with_value(self, value: Rational) -> Function:
        """A constant function of the same variables."""
        ring = self.top.context()
        return Function(
            ring.constant(fmpq(int(value.numerator), int(value.denominator))), ring.constant(1)
        )

    def __add__(self, other: Function) -> Function:
        return Function(
            self.top * other.bottom + other.top * self.bottom, self.bottom * other.bottom
        )

    def __sub__(self, other: Function) -> Function:
        return Function(
            self.top * other.bottom - other.top * self.bottom, self.bottom * other.bottom
        )

    def __mul__(self, other: Function) -> Function:
        return Function(self.top * other.top, self.bottom * other.bottom)

    def __truediv__(self, other: Function) -> Function:
        return Function(self.top * other.bottom, self.bottom * other.top)

    def constant(self) -> Rational | None:
        """Its value, if it does not depend on the variables."""
        if not (self.top.is_constant() and self.bottom.is_constant()):
            return None
        return _rational(self.top.leading_coefficient())

    def at(self, values: Sequence[Any], number: Callable[[Rational], Any]) -> tuple[Any, Any]:
        """Top and bottom at some values, with the coefficients passed through `number`."""

        def evaluated(polynomial: Any) -> Any:
            total = number(Rational(0))
            for exponents, coefficient in polynomial.terms():
                product = number(_rational(coefficient))
                for value, exponent in zip(values, exponents, strict=True):
                    for _ in range(exponent):
                        product = product * value
                total = total + product
            return total

        return evaluated(self.top), evaluated(self.bottom)

    def __str__(self) -> str:
        return f"({self.top}) / ({self.bottom})"


def _rational(coefficient: Any) -> Rational:
    return Rational(int(coefficient.p), int(coefficient.q))
