"""Sizes, and the bounds of Yehezkeally and Schwartz. `bounds` has tighter ones."""

from math import factorial, prod


def half_bound(n: int) -> int:
    """Return n!/2, which no snake exceeds (Section II)."""
    return factorial(n) // 2


def even_push_bound(n: int) -> int:
    """Return a bound for a snake with an even push, for n >= 2 (Section II).

    >>> even_push_bound(6)
    359
    """
    pairs = (n // 2 - 1) * (n // 2 - 2) // 2
    return (half_bound(n) * (n - 1) - pairs) // (n - 1)


def upper_bound(n: int) -> int:
    """Return a bound for every snake in S_n. For even n, one without t_n lives in S_{n-1}.

    >>> upper_bound(5), upper_bound(6)
    (60, 359)
    """
    return half_bound(n) if n % 2 == 1 else even_push_bound(n)


def earlier_growth(n: int) -> int:
    """Return M_n / M_{n-2} in the construction of Yehezkeally and Schwartz."""
    return n * (n - 2)


def earlier_size(n: int) -> int:
    """Return the size of their snake in S_n, starting from the 3 codewords of S_3."""
    return 3 * prod(earlier_growth(m) for m in range(5, n + 1, 2))


def growth(n: int) -> int:
    """Return M_n / M_{n-2} in the recursive construction: all classes but one (Theorem 8)."""
    return n * (n - 1) - 1


def recursive_size(n: int, start: int = 3, size: int = 3) -> int:
    """Return M_n when the recursion starts from a snake of the given size in S_start.

    >>> recursive_size(7)
    2337
    """
    return size * prod(growth(m) for m in range(start + 2, n + 1, 2))


def direct_size(n: int) -> int:
    """Return the size of the direct snake: every even word but one necklace (Conjecture 1)."""
    return half_bound(n) - (n - 2)


def perfect_size(n: int) -> int:
    """Return the size of a snake that holds every even word."""
    return half_bound(n)


def even_size(n: int, smaller_size: int) -> int:
    """Return the size of the snake in S_n, n even, that is made from one in S_{n-1}."""
    return (n - 1) * (smaller_size - 1)
