"""The caller of spec/scan.py. It is trusted to do as the definitions under "The scan" in Front.lean say.

It gives each stage fresh zeros, and hands its blocks to the next. `ahead` only moves a stage to another core.
"""

from collections.abc import Iterable, Iterator
from itertools import chain
from math import factorial
from typing import Any

from ksnake.spec import scan as stages

from . import Proved
from .blocks import ahead
from .intrinsics import Bytes, longs
from .memory import table
from .native import kernel

_scan_bytes: Any = kernel(stages.scan_bytes)
_scan_numbers: Any = kernel(stages.scan_numbers)
_scan_end: Any = kernel(stages.scan_end)
_scan_pushes: Any = kernel(stages.scan_pushes)


def scan(chunks: Iterable[Bytes]) -> Proved | None:
    """Judge the bytes of a file. Return None if they are no plain file of at most 13 cells."""
    state, known = longs(1), bytearray(8192)

    def numbers_of(text: Bytes) -> bytearray:
        numbers = bytearray(len(text) + 2)
        return _cut(numbers, _scan_bytes(text, len(text), state, known, numbers))

    return scan_rows(ahead(numbers_of, chain(chunks, [b"\n"]), threads=1))


def scan_rows(blocks: Iterable[Bytes]) -> Proved | None:
    """Judge rows of numbers from 1 to 13, each followed by 0."""
    state, first, word, row = longs(3), longs(14), longs(14), longs(14)

    def pushes_in(numbers: Bytes) -> bytearray:
        pushes = bytearray(len(numbers) + 14)
        return _cut(pushes, _scan_numbers(numbers, len(numbers), state, first, word, row, pushes))

    def pushes_of() -> Iterator[bytearray]:
        yield from ahead(pushes_in, blocks, threads=1)
        yield _cut(pushes := bytearray(1), _scan_end(state, first, word, pushes))

    try:
        pushes = filter(None, pushes_of())
        head, n = next(pushes), state[0]
        found = scan_pushes(n, chain([head], pushes))
    except _NotPlain:
        return None
    if n != state[0]:  # The theorem is about the n that stands there at the end.
        raise RuntimeError("the scan changed n after its first push")
    of_pushes, repeated = state[1] == stages.OF_PUSHES, state[1] == stages.OF_WORDS and word == first
    return found._replace(first=tuple(first[:n]), of_pushes=of_pushes, repeated=repeated)


def scan_pushes(n: int, blocks: Iterable[Bytes]) -> Proved:
    """Judge the pushes of a cycle in S_n."""
    if n > stages.MAX_CELLS:
        raise ValueError(f"no theorem covers the scan in S_{n}")
    weights, state, digits = longs(n), longs(3), longs(n)
    for k in range(n):
        weights[k] = factorial(k)
    taken, barred = (table(factorial(n) // 64 + 1, f"auditing a snake in S_{n}") for _ in range(2))

    def verdict_after(pushes: Bytes) -> tuple[int, Bytes]:
        ranks = longs(len(pushes))
        return _scan_pushes(pushes, len(pushes), n, weights, state, digits, ranks, taken, barred), pushes

    is_snake, size, used = False, 0, set[int]()
    for verdict, pushes in ahead(verdict_after, blocks, threads=1):
        is_snake, size = verdict == 1, size + len(pushes)
        used.update([i for i in range(2, n + 1) if i not in used and i in pushes])
    return Proved(n, size, is_snake, used)


class _NotPlain(Exception):
    """A stage has returned -1, so the rest need not be read."""


def _cut(block: bytearray, size: int) -> bytearray:
    if size < 0:
        raise _NotPlain
    del block[size:]
    return block
