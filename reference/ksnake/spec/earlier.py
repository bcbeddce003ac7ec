"""The earlier construction, which the paper's snakes beat: M_n = n(n - 2) M_{n-2}.

It is due to Yehezkeally and Schwartz (arXiv 1107.3372). The paper gives only its size. This construction has
that size, and may differ in detail from theirs.
"""

from .matching import Skeleton, walk
from .permutations import Words, identity


def from_below(k: int, n: int) -> Skeleton:
    """Return n pushes that do t_k to the word read from the bottom. They pass through all its new turns.

    >>> from_below(3, 7)
    (5, 7, 7, 7, 7, 7, 7)
    """
    return (n + 1 - k,) + (n,) * (n - 1)


def earlier_step(smaller: Skeleton, n: int) -> Skeleton:
    """From the skeleton of a snake in S_{n-2} that meets Q1 and Q2, return one in S_n that does.

    A round runs the smaller snake from below, under two top symbols, and takes every turn of each word. In
    place of its closing push, two t_3 change the second symbol. Each of n - 2 symbols has one such round.

    >>> earlier_step((3, 3, 3), 5)[:15]
    (3, 5, 5, 5, 5, 3, 5, 5, 5, 5, 3, 3, 5, 5, 5)
    """
    below = tuple(i for k in smaller[:-1] for i in from_below(k, n))
    return (below + (3, 3) + (n,) * (n - 2)) * (n - 2)


def earlier_skeleton(n: int) -> Skeleton:
    """Return the pushes of the earlier snake in S_n, for odd n >= 3."""
    skeleton: Skeleton = (3, 3, 3)
    for m in range(5, n + 1, 2):
        skeleton = earlier_step(skeleton, m)
    return skeleton


def earlier_snake(n: int) -> Words:
    """Return its `earlier_size(n)` codewords, from the identity on.

    >>> len(earlier_snake(5))
    45
    """
    return walk(identity(n), earlier_skeleton(n))
