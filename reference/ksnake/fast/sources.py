"""Push sequences as sources of words for the verdict."""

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
