"""Snakes in which the next push follows from the word alone. Their positions come from checkpoints."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property
from itertools import chain

from ksnake.builder.snake import MAX_STREAMED, Snake, count_text
from ksnake.errors import InputError
from ksnake.fast import MIN_SIZE
from ksnake.spec.permutations import Word, push
from ksnake.tables.checkpoints import Checkpoints
from ksnake.walk import Rule

RULE_USES = "`first`, `successor` and `in` of ksnake.build"
PLAIN_BLOCK = 16  # pushes; so few that the first comes at once on any number of cells


class Ruled(Snake, ABC):
    """A subclass gives the rule, both plain and compiled."""

    _ranked_instead: str  # what to use where this snake is too long to walk

    def __init__(self, first: Word, size: int, method: str) -> None:
        super().__init__(len(first), size, method, self._checkpoints)
        self.first = first

    @abstractmethod
    def _holds(self, word: Word) -> bool:
        """Say whether a word of S_n is a codeword."""

    @abstractmethod
    def _push_after(self, word: Word) -> int:
        """Return the push that follows a codeword."""

    @abstractmethod
    def _compiled(self) -> Rule:
        """Return the twin of `_push_after`."""

    @cached_property
    def _rule(self) -> Rule:
        return self._compiled() if MIN_SIZE <= self.size <= MAX_STREAMED else Rule(self._follow, PLAIN_BLOCK)

    def _follow(self, word: Word, count: int) -> tuple[bytes, Word]:
        pushes = bytearray()
        for _ in range(count):
            pushes.append(self._push_after(word))
            word = push(word, pushes[-1])
        return bytes(pushes), word

    def _checkpoints(self) -> Checkpoints:
        """Return tables for rank and unrank, or raise if the snake is too long to walk."""
        if self.size > MAX_STREAMED:
            raise InputError(
                f"the {self.method} snake in S_{self.n} has {count_text(self.size)} codewords and no formula "
                f"for their positions, and at most {MAX_STREAMED:,} are walked; {self._ranked_instead}"
            )
        return Checkpoints(self.first, self.size, self._rule)

    def _rank(self, word: Word) -> int | None:
        return super()._rank(word) if self._holds(word) else None

    def _next(self, word: Word) -> Word | None:
        return push(word, self._push_after(word)) if self._holds(word) else None

    def pushes(self, start: int = 0) -> Iterator[int]:
        start = self._position(start)
        return chain.from_iterable(self._rule.blocks(self[start] if start else self.first, self.size - start))
