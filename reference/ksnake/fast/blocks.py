"""Streams of blocks: pushes in, packed words out, and a second core for the steps that need no order."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from ksnake.core.errors import InputError
from ksnake.core.permutations import Word
from ksnake.progress import Progress, Status
from ksnake.walk import Walk

from .bits import pack, push
from .native import Bytes, Longs, kernel, longs

# Codewords in a block: enough to hide Python's share, few enough to stay in the processor's cache.
BLOCK = 1 << 18

# glibc hands freed memory back to the system unless it has seen a large block freed. Without this line every
# block would be paged in anew, which takes a third of the time of an audit.
bytes(30 << 20)

_A = TypeVar("_A")
_B = TypeVar("_B")


def ahead(function: Callable[[_A], _B], items: Iterable[_A]) -> Iterator[_B]:
    """Map in order, while other threads work a few items ahead."""
    pending: deque[Future[_B]] = deque()
    with ThreadPoolExecutor(2) as pool:
        for item in items:
            pending.append(pool.submit(function, item))
            if len(pending) > 3:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()


def push_blocks(walk: Walk, stage: str, progress: Progress | None) -> Iterator[bytes]:
    """Yield the walk's pushes in blocks of BLOCK, the last one shorter."""
    done = 0
    for block in _even_out(walk.blocks()):
        yield block
        done += len(block)
        if progress:
            progress(Status(stage, done, walk.size))


def _even_out(blocks: Iterable[bytes]) -> Iterator[bytes]:
    held = bytearray()
    for block in blocks:
        rest = memoryview(block)
        while len(held) + len(rest) >= BLOCK:
            taken = BLOCK - len(held)
            yield b"".join((held, rest[:taken]))
            held, rest = bytearray(), rest[taken:]
        held += rest
    if held:
        yield bytes(held)


class Walker:
    """Applies pushes. `word` is the packed word reached, and bit i of `used` says that t_i occurred."""

    def __init__(self, first: Word) -> None:
        self._n = len(first)
        self._state = longs(2)
        self._state[0] = pack(first)
        self._size = 0

    @property
    def word(self) -> int:
        return self._state[0]

    @property
    def used(self) -> int:
        return self._state[1]

    def advance(self, pushes: Bytes) -> Longs:
        """Return the word that stands before each push."""
        words = longs(len(pushes))
        done = apply_pushes(self._state, self._n, pushes, len(pushes), words)
        self._size += done
        if done < len(pushes):
            raise InputError(
                f"push {self._size + 1:,} is t_{pushes[done]}, but S_{self._n} has t_2 to t_{self._n}"
            )
        return words


@kernel
def apply_pushes(state: Longs, n: int, pushes: Bytes, count: int, words: Longs) -> int:
    """Write the word before each push, and return their number: less than `count` at a push out of range."""
    word, used = state[0], state[1]
    for j in range(count):
        i = pushes[j]
        if not 2 <= i <= n:
            return j
        words[j] = word
        word = push(word, i)
        used |= 1 << i
    state[0], state[1] = word, used
    return count
