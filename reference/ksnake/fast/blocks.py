"""Blocks of packed words, and a second core to work on them."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from ksnake.spec.permutations import Word

from .bits import ONES, last_difference, pack, push
from .intrinsics import Bytes, Longs, longs
from .native import kernel

# Codewords in a block: enough to hide Python's share, few enough to stay in the processor's cache.
BLOCK = 1 << 17

_IDENTITY = pack(())

# glibc hands freed memory back to the system unless it has seen a large block freed. Without this line every
# block would be paged in anew, which takes a third of the time of an audit.
bytes(30 << 20)

_A = TypeVar("_A")
_B = TypeVar("_B")


def ahead(function: Callable[[_A], _B], items: Iterable[_A], threads: int = 2) -> Iterator[_B]:
    """Map in order, while other threads work a few items ahead.

    The function must do no input or output: on Windows, Ctrl-C cannot cut short the wait for its result.
    """
    pending: deque[Future[_B]] = deque()
    with ThreadPoolExecutor(threads) as pool:
        for item in items:
            pending.append(pool.submit(function, item))
            if len(pending) > 3:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


def evened(blocks: Iterable[Sequence[int]]) -> Iterator[bytes]:
    """Yield the pushes in blocks of BLOCK, the last one shorter."""
    held = bytearray()
    for block in blocks:
        rest = memoryview(block if isinstance(block, Bytes) else bytes(block))
        while len(held) + len(rest) >= BLOCK:
            taken = BLOCK - len(held)
            yield b"".join((held, rest[:taken]))
            held, rest = bytearray(), rest[taken:]
        held += rest
    if held:
        yield bytes(held)


def walked(first: Word, pushes: Bytes) -> tuple[Longs, int]:
    """Return the word before each push, and the set of all but the last as bits: -1 if one is no push."""
    words = longs(len(pushes))
    return words, apply_pushes(pack(first), len(first), pushes, len(pushes) - 1, words)


@kernel
def apply_pushes(word: int, n: int, pushes: Bytes, count: int, words: Longs) -> int:
    """Write the word and the one after each push. Return the set of pushes, or -1."""
    used = 0
    for j in range(count):
        i = pushes[j]
        if not 2 <= i <= n:
            return -1
        words[j], word = word, push(word, i)
        used |= 1 << i
    words[count] = word
    return used


def steps_into(previous: int, words: Longs) -> tuple[bytearray, int]:
    """Return the push that leads to each word, or 0 where none does; and the set of those, as bits."""
    pushes = bytearray(len(words))
    return pushes, find_steps(previous, words, len(words), pushes)


def _step(word: int, following: int) -> int:
    i = last_difference(word, following)
    return i if i >= 2 and push(word, i) == following else 0


@kernel
def find_steps(previous: int, words: Longs, count: int, pushes: bytearray) -> int:
    """Write the steps into count >= 1 words, and return their set."""
    pushes[0] = i = _step(previous, words[0])
    used = 1 << i
    for j in range(1, count):
        pushes[j] = i = _step(words[j - 1], words[j])
        used |= 1 << i
    return used


def reworded(
    words: Longs, n: int, inverted: bool = False, mirrored: bool = False, complemented: bool = False
) -> Longs:
    """Return the words inverted, then mirrored, then with each symbol x renamed n + 1 - x, as asked."""
    changed = longs(len(words))
    reword(words, len(words), n, inverted, mirrored, complemented, changed)
    return changed


def padding(n: int) -> int:
    """Return the packed fixed points n + 1, ..., 16."""
    return _IDENTITY & -16 << 4 * n - 4


def inverse(word: int) -> int:
    """Return the word that has, at each position, the place of that symbol in the given one."""
    places = 0
    for k in range(1, 16):
        places |= k << 4 * (word >> 4 * k & 15)
    return places


def _mirror(word: int, n: int) -> int:
    word = (word & 0x0F0F0F0F0F0F0F0F) << 4 | word >> 4 & 0x0F0F0F0F0F0F0F0F
    word = (word & 0x00FF00FF00FF00FF) << 8 | word >> 8 & 0x00FF00FF00FF00FF
    word = (word & 0x0000FFFF0000FFFF) << 16 | word >> 16 & 0x0000FFFF0000FFFF
    word = word << 32 | word >> 32 & 0xFFFFFFFF
    return word >> 64 - 4 * n & ~(-16 << 4 * n - 4) | padding(n)


@kernel
def reword(words: Longs, count: int, n: int, invert: int, mirror: int, complement: int, out: Longs) -> int:
    """Write what `reworded` returns."""
    tops = (n - 1) * ONES & ~(-16 << 4 * n - 4)
    for j in range(count):
        word = inverse(words[j]) if invert else words[j]
        word = _mirror(word, n) if mirror else word
        out[j] = tops - (word ^ padding(n)) | padding(n) if complement else word
    return count


@kernel
def reverse(words: Longs, count: int, out: Longs) -> int:
    """Write the words from last to first."""
    for j in range(count):
        out[j] = words[count - 1 - j]
    return count
