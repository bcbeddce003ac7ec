"""How a share of n! is written."""

from decimal import ROUND_DOWN, Context
from fractions import Fraction


def share(ratio: Fraction, digits: int = 4) -> str:
    """Return the first significant digits. They are never rounded up, so only n!/2 words make 0.5.

    >>> share(Fraction(181433, 362880)), share(Fraction(1, 2)), share(Fraction(2, 3 * 10**9))
    ('0.4999', '0.5', '6.666e-10')
    """
    return f"{Context(digits, ROUND_DOWN).divide(ratio.numerator, ratio.denominator):g}"
