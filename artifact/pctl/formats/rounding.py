"""Recovering fractions from rounded decimals: 0.03703703704 → 1/27."""

from collections.abc import Sequence

from artifact.pctl.literals import decimal_parts
from artifact.rational import Rational

# Fewer digits say too little about a fraction, and later digits of a double are noise.
_MIN_DIGITS = 3
_MAX_DIGITS = 14
_SURE_DIGITS = 6


def simplest_between(low: Rational, high: Rational) -> Rational:
    """The fraction of least denominator in [low, high], for 0 < low ≤ high."""
    # The continued fraction that the two ends share, as its last two convergents.
    p, q, earlier_p, earlier_q = 1, 0, 0, 1
    while True:
        whole = int(low.numerator // low.denominator)
        if whole == low or whole + 1 <= high:
            whole += whole != low
            return Rational(whole * p + earlier_p, whole * q + earlier_q)
        p, q, earlier_p, earlier_q = whole * p + earlier_p, whole * q + earlier_q, p, q
        low, high = 1 / (high - whole), 1 / (low - whole)


def _candidate(text: str, mass: Rational) -> tuple[Rational, bool]:
    """The simplest fraction that rounds to a decimal, and whether it is too simple for chance."""
    mantissa, exponent = decimal_parts(text.strip()) or (0, 0)
    if not 10 ** (_MIN_DIGITS - 1) <= mantissa < 10**100:
        return mass, False
    digits = len(str(mantissa))
    tolerance = Rational(10) ** (exponent + max(digits - _MAX_DIGITS, 0)) / 2
    fraction = simplest_between(mass - tolerance, mass + tolerance)
    # Almost any interval of width w holds a fraction with a denominator near 1/√w.
    return fraction, digits >= _SURE_DIGITS and 1000 * fraction.denominator**2 * tolerance <= 1


def repaired(texts: Sequence[str], masses: Sequence[Rational]) -> Sequence[Rational]:
    """A row with fractions for its rounded decimals, if it then sums to 1; else the row itself."""
    candidates = list(map(_candidate, texts, masses))
    cautious = [new if sure else old for (new, sure), old in zip(candidates, masses, strict=True)]
    rows = (cautious, masses, [new for new, _ in candidates])
    return next((row for row in rows if sum(row) == 1), masses)
