"""What a listing does to its blocks, on packed words. The twin is formats/codewords/plain_blocks.py."""

import weakref
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import IO, Any

from ksnake.spec.permutations import Word

from . import blocks, parsing
from .bits import pack, unpack
from .intrinsics import Bytes, Longs, longs

# So many bytes of blocks are kept in memory, which is all of S_11. The rest goes to a temporary file.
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
        self._held: list[Longs | Bytes] = []
        self._spilled: list[tuple[int, int]] = []
        size = 0
        for block in blocks:
            size += memoryview(block).nbytes
            if size <= IN_MEMORY:
                self._held.append(block)
            else:
                self._spilled.append((self._file.tell(), self._file.write(block)))
                self._are_words = isinstance(block, memoryview)

    @cached_property
    def _file(self) -> IO[bytes]:
        from tempfile import TemporaryFile

        file = TemporaryFile()  # noqa: SIM115
        weakref.finalize(self, file.close)
        return file

    def __len__(self) -> int:
        return len(self._held) + len(self._spilled)

    def __getitem__(self, k: int) -> Longs | Bytes:
        if k < len(self._held):
            return self._held[k]
        offset, length = self._spilled[k - len(self._held)]
        self._file.seek(offset)
        data = bytearray(self._file.read(length))
        return memoryview(data).cast("q") if self._are_words else data
