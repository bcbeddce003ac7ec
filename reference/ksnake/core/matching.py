"""Sections II and III: sequences of pushes, and those that match (Lemmas 1 to 3)."""

from collections.abc import Iterable, Iterator
from functools import reduce

from .permutations import Word, identity, push

Skeleton = tuple[int, ...]


def apply(word: Word, skeleton: Iterable[int]) -> Word:
    """Return the word after all the pushes, taken left to right.

    >>> apply((1, 2, 3), (2, 3))
    (3, 2, 1)
    """
    return reduce(push, skeleton, word)


def walk(word: Word, skeleton: Iterable[int]) -> Iterator[Word]:
    """Yield the word that each push acts on. For a cycle, these are its codewords."""
    for i in skeleton:
        yield word
        word = push(word, i)


def match(one: Skeleton, other: Skeleton, n: int) -> bool:
    """Say whether two sequences take every word of S_n to the same place. One word decides it."""
    return apply(identity(n), one) == apply(identity(n), other)


def undo(i: int) -> Skeleton:
    """Return the pushes that invert t_i (Lemma 1).

    >>> undo(3)
    (3, 3)
    """
    return (i,) * (i - 1)


def detour(i: int) -> Skeleton:
    """Return pushes that match t_i by way of t_{i+2} (Lemma 2; Corollary 1 is i = n - 2).

    >>> detour(3)
    (5, 3, 3, 5, 3, 3, 5)
    """
    return (i + 2,) + (undo(i) + (i + 2,)) * 2


def detour_via(i: int, j: int) -> Skeleton:
    """Return pushes that match t_i by way of any t_j (Lemma 3, which the constructions do not use).

    >>> detour_via(3, 2)
    (2, 3, 3, 2)
    """
    return (j,) + (undo(i) + (j,)) * abs(i - j)
