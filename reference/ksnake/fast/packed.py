"""What a listing does to its blocks, on packed words. The twin is formats/codewords/plain_blocks.py."""

import weakref
from collections.abc import Iterable, Sequence
from typing import Any

from ksnake.spec.permutations import Word

from . import blocks, parsing
from .bits import pack, unpack
from .intrinsics import Bytes, Longs, longs

# So many bytes of blocks are kept in memory, which is all of S_11. More go to a temporary file.
IN_MEMORY = 160 << 20


class Packed:
    """Codewords of S_n are 64-bit integers, and pushes are bytes."""

    take = staticmethod(parsing.take)
    pushes = staticmethod(blocks.evened)
    walked = staticmethod(blocks.walked)

    def __init__(self, n: int) -> None:
        self._n = n

    def words(self, block: Sequence[Word] | Longs) -> Longs:
        return block if isinstance(block, memoryview) else parsing.packed(block, self._n)

    def word(self, block: Longs, j: int) -> Word:
        return unpack(block[j], self._n)

    def steps(self, previous: Word, block: Longs) -> bytearray:
        return blocks.steps_into(pack(previous), block)[0]

    def reworded(self, block: Longs, inverted: bool, mirrored: bool) -> Longs:
        return blocks.reworded(block, self._n, inverted, mirrored)

    def backwards(self, block: Longs | Bytes) -> Longs | Bytes:
        if not isinstance(block, memoryview):
            return block[::-1]
        blocks.reverse(block, len(block), turned := longs(len(block)))
        return turned

    def kept(self, blocks: Iterable[Any]) -> "Kept":
        return Kept(blocks)


class Kept:
    """Blocks that are to be read again, in either order."""

    def __init__(self, blocks: Iterable[Longs | Bytes]) -> None:
        from tempfile import SpooledTemporaryFile

        self._file = SpooledTemporaryFile(IN_MEMORY)  # noqa: SIM115
        weakref.finalize(self, self._file.close)
        self._places = [(self._file.tell(), self._file.write(b), isinstance(b, memoryview)) for b in blocks]

    def __len__(self) -> int:
        return len(self._places)

    def __getitem__(self, k: int) -> Longs | Bytes:
        offset, length, are_words = self._places[k]
        self._file.seek(offset)
        self._file.readinto(data := bytearray(length))
        return memoryview(data).cast("q") if are_words else data
