"""The caller of spec/scan.py. It is trusted to be what "The scan" in Front.lean says, so it has no logic.

It gives each stage fresh zeros, and hands its blocks to the next. `ahead` only moves a stage to another core.
"""

from collections.abc import Iterable, Iterator
from itertools import chain
from math import factorial
from typing import Any

from ksnake.spec import scan

from .blocks import ahead
from .intrinsics import Bytes, longs
from .memory import table
from .native import kernel

_scan_bytes: Any = kernel(scan.scan_bytes)
_scan_numbers: Any = kernel(scan.scan_numbers)
_scan_end: Any = kernel(scan.scan_end)
_scan_pushes: Any = kernel(scan.scan_pushes)


class NotPlain(Exception):
    """The input is no plain file of at most 13 cells."""


def _cut(block: bytearray, size: int) -> bytearray:
    if size < 0:
        raise NotPlain
    del block[size:]
    return block


def numbers_of(chunks: Iterable[Bytes]) -> Iterator[bytearray]:
    """Yield the numbers in the bytes of a file, with a 0 at each line end."""
    state, known = longs(1), bytearray(8192)

    def stage(text: Bytes) -> bytearray:
        numbers = bytearray(len(text) + 2)
        return _cut(numbers, _scan_bytes(text, len(text), state, known, numbers))

    return ahead(stage, chain(chunks, [b"\n"]), threads=1)


class Rows:
    """What the second stage knows. `state[0]` is n, which is set once, before the first push."""

    def __init__(self) -> None:
        self.state, self.first, self.word, self.row = longs(3), longs(14), longs(14), longs(14)

    def pushes_of(self, blocks: Iterable[Bytes]) -> Iterator[bytearray]:
        """Yield the pushes that the numbers stand for, one for each codeword."""
        for numbers in blocks:
            pushes, arrays = bytearray(len(numbers) + 14), (self.state, self.first, self.word, self.row)
            yield _cut(pushes, _scan_numbers(numbers, len(numbers), *arrays, pushes))
        pushes = bytearray(1)
        yield _cut(pushes, _scan_end(self.state, self.first, self.word, pushes))


def snake_size(n: int, blocks: Iterable[Bytes]) -> tuple[bool, int]:
    """Say whether the pushes are those of a snake in S_n, for n up to 13, and how many they are."""
    weights, state, digits = longs(n), longs(3), longs(n)
    for k in range(n):
        weights[k] = factorial(k)
    taken, barred = (table(factorial(n) // 64 + 1, f"auditing a snake in S_{n}") for _ in range(2))

    def stage(pushes: Bytes) -> tuple[int, int]:
        count = len(pushes)
        return _scan_pushes(pushes, count, n, weights, state, digits, longs(count), taken, barred), count

    verdict = size = 0
    for verdict, count in ahead(stage, blocks, threads=1):  # noqa: B007
        size += count
    return verdict == 1, size
