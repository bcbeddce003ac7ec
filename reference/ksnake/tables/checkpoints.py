"""Rank and unrank with no formula and no list, for a snake whose next push follows from the word alone.

A few thousand evenly spaced codewords are kept. Unrank walks on from the checkpoint before a position, and
rank walks from a word to the checkpoint after it. The snake is gone through once, and only as far as needed.
"""

from collections.abc import Iterator, Sequence
from contextvars import ContextVar
from operator import indexOf

from ksnake.fast.bits import pack
from ksnake.progress import Progress, Status
from ksnake.spec.permutations import Word
from ksnake.walk import Rule

from .numbered import Flat

KEPT = 4096

# Who is told how far a long look-up has come. `snake[i]` and `word in snake` have no room for an argument.
WATCHER: ContextVar[Progress | None] = ContextVar("WATCHER", default=None)


class Checkpoints(Flat):
    """The `size` codewords, of at most 16 cells, that a rule visits from `first`."""

    def __init__(self, first: Word, size: int, rule: Rule) -> None:
        self.n, self.size, self.first, self._rule = len(first), size, first, rule
        self._stride = -(-size // KEPT)
        self._words = {0: first}  # by position
        self._positions = {pack(first): 0}

    def unrank(self, position: int) -> Word:
        steps = position % self._stride
        for _ in self._further(position + 1):
            pass
        return self._rule.follow(self._words[position - steps], steps)[1]

    def rank(self, word: Word) -> int | None:
        ahead, further = self._ahead(word), self._further(self.size)
        met = next(filter(self._positions.__contains__, ahead), None)
        if met is None and (met := next(filter(set(ahead).__contains__, further), None)) is None:
            return None
        position = (self._positions[met] - indexOf(ahead, met)) % self.size
        return position if self.unrank(position) == word else None  # a rule might lead in from outside

    def blocks(self, start: int, stop: int) -> Iterator[bytes]:
        if start < stop:
            yield from self._rule.blocks(self.unrank(start), stop - start)

    def _ahead(self, word: Word) -> Sequence[int]:
        """Return a stride of packed words from this one on. For a codeword, a checkpoint is among them."""
        if self._stride == 1:
            return [pack(word)]
        from ksnake.fast.blocks import walked

        return walked(word, self._rule.follow(word, self._stride)[0])[0]

    def _further(self, stop: int) -> Iterator[int]:
        """Lay the checkpoints before `stop` that are missing at the time of the call, and yield each, packed.

        Laying one twice does no harm, so an interrupt or a second thread leaves the tables sound.
        """

        def lay(position: int) -> int:
            _, word = self._rule.follow(self._words[position - self._stride], self._stride)
            self._positions[packed := pack(word)] = position
            self._words[position] = word
            if progress := WATCHER.get():
                progress(Status("looking up", position, stop))
            return packed

        return map(lay, range(len(self._words) * self._stride, stop, self._stride))
