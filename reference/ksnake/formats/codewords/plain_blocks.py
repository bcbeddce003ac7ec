"""What a listing does to its blocks, on plain lists. The twin is fast/packed.py."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain
from typing import Any

from ksnake.spec.permutations import Word, identity, push
from ksnake.words import push_between


class Plain:
    """Codewords are tuples, and pushes are integers."""

    take = None
    words = kept = list
    word = list.__getitem__

    @staticmethod
    def pushes(blocks: Iterable[Sequence[int]]) -> Iterator[Sequence[int]]:
        return (block[k : k + 4096] for block in blocks for k in range(0, len(block), 4096))

    @staticmethod
    def walked(first: Word, pushes: Sequence[int]) -> tuple[list[Word], int]:
        """Return the word before each push, and the set of all but the last as bits: -1 if one is no push."""
        if not all(2 <= i <= len(first) for i in set(pushes)):
            return [], -1
        return list(accumulate(pushes[:-1], push, initial=first)), sum(1 << i for i in set(pushes[:-1]))

    @staticmethod
    def steps(previous: Word, block: list[Word]) -> list[int]:
        """Return the push that leads to each word, or 0 where none does."""
        return [push_between(*pair) or 0 for pair in zip(chain([previous], block), block)]

    @staticmethod
    def reworded(block: list[Word], inverted: bool, mirrored: bool) -> list[Word]:
        if inverted:
            block = [tuple(cell for _, cell in sorted(zip(word, identity(len(word))))) for word in block]
        return [word[::-1] for word in block] if mirrored else block

    @staticmethod
    def backwards(block: Sequence[Any]) -> Sequence[Any]:
        return block[::-1]
