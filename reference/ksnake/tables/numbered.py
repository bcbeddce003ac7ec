"""Snakes whose codewords can be looked up by position, and positions by codeword."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, tee
from typing import NamedTuple, Protocol

from ksnake.spec.matching import apply, undo
from ksnake.spec.permutations import Word
from ksnake.words import walk


class Edge(NamedTuple):
    """A codeword with its position in a snake, standing for the push that follows it."""

    position: int
    word: Word


def exits(first: Word, skeleton: Iterable[int], i: int) -> dict[int, Edge]:
    """Return, for each symbol, the first edge at which t_i lifts it from position i.

    With i = n - 2, P3 and P4 promise one for every symbol z above the class [x, y]: a word that ends
    in (z, x, y) and is followed by t_{n-2} (Corollary 3).
    """
    found: dict[int, Edge] = {}
    pushes, again = tee(skeleton)
    for position, (word, following) in enumerate(zip(walk(first, pushes), again)):
        if following == i:
            found.setdefault(word[i - 1], Edge(position, word))
            if len(found) == i:
                break
    return found


class Numbered(Protocol):
    """A snake of `size` codewords in S_n. Positions must lie in range(size)."""

    n: int
    size: int

    def unrank(self, position: int) -> Word:
        """Return the codeword at a position."""

    def rank(self, word: Word) -> int | None:
        """Return the position of a word of S_n, or None if it is no codeword."""

    def parts(self, start: int, stop: int) -> "Iterator[int | Stretch]":
        """Yield the pushes after positions start to stop - 1: singly, or as stretches of a smaller snake."""


class Stretch(NamedTuple):
    """`length` successive pushes of a snake from position `start`, going on at 0 past its end."""

    snake: Numbered
    start: int
    length: int

    def spans(self) -> tuple[tuple[int, int], tuple[int, int]]:
        """Return (start, stop) of the positions before the snake's end, and of those after it."""
        stop = self.start + self.length
        return (self.start, min(stop, self.snake.size)), (0, max(stop - self.snake.size, 0))

    def pushes(self) -> Iterator[int]:
        """Yield the pushes one by one."""
        for start, stop in self.spans():
            for part in self.snake.parts(start, stop):
                yield from part.pushes() if isinstance(part, Stretch) else (part,)


class Joinable(Numbered, Protocol):
    """A numbered snake that meets Q1 to Q3, with the edges at which a join can cut it."""

    @property
    def last(self) -> Edge:
        """The closing edge, a t_n."""

    @property
    def exits(self) -> Mapping[int, Edge]:
        """For each symbol, an edge at which t_n lifts it from the bottom."""

    def exits_of(self, z: int) -> Iterator[Edge]:
        """Yield `exits[z]`, and then the other such edges for z."""

    @property
    def inner(self) -> Edge:
        """An edge t_{n-2}. Only the perfect snakes ask for it."""


class Flat(Numbered):
    """A joinable snake whose parts are single pushes, and no stretches of a smaller one."""

    first: Word

    @abstractmethod
    def blocks(self, start: int, stop: int) -> Iterator[bytes]:
        """Yield the pushes after positions start to stop - 1, one a byte."""

    def parts(self, start: int, stop: int) -> Iterator[int]:
        return chain.from_iterable(self.blocks(start, stop))

    def _edges(self, i: int, start: int) -> Iterator[Edge]:
        """Yield the edges t_i from a position on."""
        return (Edge(j, self.unrank(j)) for j, k in enumerate(self.parts(start, self.size), start) if k == i)

    @cached_property
    def last(self) -> Edge:
        return Edge(self.size - 1, apply(self.first, undo(self.n)))

    @cached_property
    def exits(self) -> Mapping[int, Edge]:
        return exits(self.first, self.parts(0, self.size), self.n)

    def exits_of(self, z: int) -> Iterator[Edge]:
        yield self.exits[z]
        yield from (edge for edge in self._edges(self.n, self.exits[z].position + 1) if edge.word[-1] == z)

    @property
    def inner(self) -> Edge:
        return next(self._edges(self.n - 2, 0))


class Listed(Flat):
    """A snake that is given by its first word and its whole skeleton."""

    def __init__(self, first: Word, skeleton: Sequence[int]) -> None:
        self.n, self.size, self.first, self.skeleton = len(first), len(skeleton), first, skeleton

    @cached_property
    def _words(self) -> tuple[Word, ...]:
        return tuple(walk(self.first, self.skeleton))

    @cached_property
    def _positions(self) -> dict[Word, int]:
        return {word: position for position, word in enumerate(self._words)}

    def unrank(self, position: int) -> Word:
        return self._words[position]

    def rank(self, word: Word) -> int | None:
        return self._positions.get(word)

    def blocks(self, start: int, stop: int) -> Iterator[bytes]:
        yield bytes(self.skeleton[start:stop])

    def parts(self, start: int, stop: int) -> Iterator[int]:
        return map(self.skeleton.__getitem__, range(start, stop))

    def ending_in(self, *pushes: int) -> "Listed":
        """Return the same cycle, started as late as possible right after the given pushes."""
        skeleton = tuple(self.skeleton)
        twice, k = skeleton * 2, len(pushes)
        stop = next(j for j in range(self.size, 0, -1) if twice[j + self.size - k : j + self.size] == pushes)
        return Listed(apply(self.first, skeleton[:stop]), twice[stop : stop + self.size])
