"""Snakes in S_n, n even, as rounds in S_{n-1}. Those of `spec.even` make (n - 1)(M - 1) codewords of M."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ksnake.spec.matching import Skeleton, apply
from ksnake.spec.permutations import Word, push
from ksnake.words import relabel

from .numbered import Numbered, Stretch


class Round(NamedTuple):
    """A path in S_{n-1}, renamed to start at `first`, and the odd word that follows it."""

    snake: Numbered
    first: Word
    odd: Word


class Rounds:
    """A snake that goes through paths in turn, each above a bottom symbol of its own.

    A path loses its last `dropped` words. The two pushes of `link` then lead to its odd word and on to the
    next round. The first round renames nothing.
    """

    def __init__(self, rounds: Sequence[Round], link: Skeleton, dropped: int = 0) -> None:
        self.rounds, self.link, self.first = rounds, link, rounds[0].first
        self.offsets = [0, *accumulate(each.snake.size - dropped + 1 for each in rounds)]
        self.n, self.size = len(self.first), self.offsets[-1]

    def unrank(self, position: int) -> Word:
        k = bisect_right(self.offsets, position) - 1
        path, first, odd = self.rounds[k]
        if position == self.offsets[k + 1] - 1:
            return odd
        return relabel(path.unrank(position - self.offsets[k]) + (self.n,), self.first, first)

    def rank(self, word: Word) -> int | None:
        for (path, first, odd), (start, stop) in zip(self.rounds, pairwise(self.offsets)):
            if word == odd:
                return stop - 1
            if word[-1] == first[-1]:
                inside = path.rank(relabel(word, first, self.first)[:-1])
                return start + inside if inside is not None and start + inside < stop - 1 else None
        return None

    def parts(self, start: int, stop: int) -> Iterator[int | Stretch]:
        while start < stop:
            k = bisect_right(self.offsets, start) - 1
            leaving = self.offsets[k + 1] - 2
            if (length := min(leaving, stop) - start) > 0:
                yield Stretch(self.rounds[k].snake, start - self.offsets[k], length)
                start += length
            else:
                yield self.link[start - leaving]
                start += 1


def crossing(n: int) -> Skeleton:
    """Return the pushes that replace t_3, t_3, t_{n-1} at the end of each round."""
    return n, n


def leaving_word(first: Word, n: int) -> Word:
    """Return the word that t_3, t_3, t_{n-1} take to `first`: the last one that a round keeps."""
    return first[3:4] + first[1:3] + first[4 : n - 1] + first[:1] + first[n - 1 :]


def next_round(first: Word, n: int) -> Word:
    """Return the first word of the next round. The top symbol stays; the others move in one cycle."""
    return apply(leaving_word(first, n), crossing(n))


class Even(Rounds):
    """n - 1 rounds, each the smaller snake less its last two words.

    The smaller snake must have only odd pushes and end in t_3, t_3, t_{n-1}. The only neighbour of an odd
    word that has another bottom symbol is one of the dropped words.
    """

    def __init__(self, smaller: Numbered) -> None:
        n = smaller.n + 1
        rounds, first = [], smaller.unrank(0) + (n,)
        for _ in range(n - 1):
            rounds.append(Round(smaller, first, push(leaving_word(first, n), n)))
            first = next_round(first, n)
        super().__init__(rounds, crossing(n), dropped=2)
