"""Section II: the definition of a snake, as a search for what breaks it.

Nothing here knows how a sequence was made.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import Literal, NamedTuple

from .permutations import Word, neighbours, push_between

Kind = Literal["not-a-push", "not-closed", "repeat", "too-close"]

MAX_WITNESSES = 10


class Violation(NamedTuple):
    """Two codeword positions that break one clause of the definition."""

    kind: Kind
    positions: tuple[int, int]


def broken_steps(words: Sequence[Word]) -> Iterator[Violation]:
    """Yield each pair of successive words that no push links."""
    for j, (word, following) in enumerate(pairwise(words)):
        if push_between(word, following) is None:
            yield Violation("not-a-push", (j, j + 1))


def open_end(words: Sequence[Word]) -> Iterator[Violation]:
    """Yield the last and the first position unless a push leads from one to the other."""
    if push_between(words[-1], words[0]) is None:
        yield Violation("not-closed", (len(words) - 1, 0))


def repeats(words: Sequence[Word]) -> Iterator[Violation]:
    """Yield each later occurrence of a word, after its first."""
    first: dict[Word, int] = {}
    for j, word in enumerate(words):
        if first.setdefault(word, j) != j:
            yield Violation("repeat", (first[word], j))


def close_pairs(words: Sequence[Word]) -> Iterator[Violation]:
    """Yield the first occurrences i < j of words at Kendall distance 1, in order of (j, i)."""
    first: dict[Word, int] = {}
    for j, word in enumerate(words):
        if first.setdefault(word, j) == j:
            for i in sorted(first[near] for near in neighbours(word) if near in first):
                yield Violation("too-close", (i, j))


def violations(words: Sequence[Word]) -> tuple[Violation, ...]:
    """Return the first witnesses of each kind. One or more words of S_n are a snake if there are none.

    The time is linear in the number of words.

    >>> violations([(1, 2), (2, 1)])
    (Violation(kind='too-close', positions=(0, 1)),)
    """
    clauses = (broken_steps, open_end, repeats, close_pairs)
    return tuple(found for clause in clauses for found in islice(clause(words), MAX_WITNESSES))
