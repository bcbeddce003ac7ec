"""The two kinds of source that the verdict takes: pushes, and words."""

from collections.abc import Callable, Iterable, Iterator

from ksnake.core.permutations import Word

from .blocks import Walker
from .native import Bytes, Longs
from .verdict import Steps


class PushSource:
    """The words that pushes lead through, one before each push. `pushes(stage)` reads them afresh."""

    def __init__(self, first: Word, expected: int, pushes: Callable[[str], Iterable[Bytes]]) -> None:
        self.n, self.expected = len(first), expected
        self._first, self._pushes = first, pushes
        self._steps = Steps(0, 0)

    def blocks(self, stage: str) -> Iterator[Longs]:
        walker = Walker(self._first)
        yield from map(walker.advance, self._pushes(stage))
        self._steps = Steps(walker.used, walker.word)

    def steps(self) -> Steps:
        return self._steps


class WordSource:
    """Words that are spelled out. A last one that repeats the first only closes the cycle, and is dropped."""

    def __init__(self, n: int, expected: int, words: Callable[[str], Iterable[Longs]]) -> None:
        self.n, self.expected, self._words = n, expected, words
        self.dropped_last = False

    def blocks(self, stage: str) -> Iterator[Longs]:
        blocks = filter(len, self._words(stage))
        if (held := next(blocks, None)) is None:
            return
        first, size = held[0], len(held)
        for block in blocks:
            yield held
            held, size = block, size + len(block)
        self.dropped_last = size > 1 and held[-1] == first
        yield held[:-1] if self.dropped_last else held

    def steps(self) -> None:
        return None
