"""Past the paper: tighter bounds in the Kendall metric. docs/open-problems.md gives the arguments."""

from .sizes import half_bound


def mixed_bound(n: int) -> int:
    """Return a bound for a code with words of both parities, such as a snake with an even push.

    >>> mixed_bound(6)
    356
    """
    return half_bound(n) - (n - 2)


def even_cells_bound(n: int) -> int:
    """Return a bound for every snake in S_n, for even n from 8.

    >>> even_cells_bound(8)
    20144
    """
    return half_bound(n) - n * (n - 4) // 2


def proved_bound(n: int) -> int:
    """Return the least bound that is proved for every snake in S_n. For n = 4 and 5 it is the optimum.

    For even n, a snake with no even push lives in S_{n-1}, and so is short.

    >>> tuple(proved_bound(n) for n in range(3, 9))
    (3, 8, 57, 356, 2520, 20144)
    """
    if n == 4:
        return 8
    if n == 5:
        return 57
    if n % 2 == 1:
        return half_bound(n)
    return even_cells_bound(n) if n >= 8 else mixed_bound(n)
