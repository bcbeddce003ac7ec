"""A share is cut off, never rounded up."""

from fractions import Fraction

from hypothesis import given
from hypothesis import strategies as st

from ksnake.auditor.text import share


@given(st.integers(1, 10**30), st.integers(0, 10**40), st.integers(1, 12))
def test_a_share_is_the_first_digits_of_the_ratio(size, rest, digits):
    ratio = Fraction(size, size + rest)
    shown = Fraction(share(ratio, digits))
    assert shown <= ratio < shown * (1 + Fraction(10, 10**digits))


def test_one_word_short_of_a_half_is_no_half():
    assert share(Fraction(10**5000 - 1, 2 * 10**5000)) == "0.4999"
