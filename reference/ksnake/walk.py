"""The form in which a long sequence of pushes passes between builders, writers and the auditor."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, Protocol

from ksnake.errors import InputError
from ksnake.spec.permutations import Word, identity


class Walk(Protocol):
    """A first codeword of at most 255 symbols and the pushes that follow it, the closing one included."""

    @property
    def first(self) -> Word:
        """The codeword at position 0."""

    @property
    def size(self) -> int:
        """The number of pushes that the maker promises. The auditor counts for itself."""

    def blocks(self) -> Iterator[bytes]:
        """Yield the push indices, one a byte, in blocks of any length. Each call starts afresh."""


class Rule(NamedTuple):
    """Pushes that are read off the codewords, so that they can start at any of them."""

    follow: Callable[[Word, int], tuple[bytes, Word]]  # so many pushes from a word, and the word they reach
    block: int  # how many to ask for at a time

    def blocks(self, word: Word, count: int) -> Iterator[bytes]:
        """Yield `count` pushes from a word."""
        for done in range(0, count, self.block):
            pushes, word = self.follow(word, min(self.block, count - done))
            yield pushes


def is_walk(source: object) -> bool:
    """Say whether the source is a `Walk`."""
    return hasattr(type(source), "blocks") and hasattr(source, "first")


class Given:
    """Stands in for the `Reading` of pushes or codewords that come from no file."""

    anchored = True
    notes = doubts = skipped = ()

    def __init__(self, first: Word, holds: str, blocks: Callable[[], Iterable[Any]]) -> None:
        self.first, self.n, self.holds, self._blocks = tuple(first), len(first), holds, blocks
        if self.n < 2 or tuple(sorted(first)) != identity(self.n):
            raise InputError("the first codeword is not a permutation of 1..n with n >= 2")

    def blocks(self, take: object = None) -> Iterator[Any]:
        return iter(self._blocks())

    def place(self, position: int) -> None:
        return None
