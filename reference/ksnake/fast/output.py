"""A long walk as blocks of output. The twins are the plain writers in formats/."""

from collections.abc import Iterator

from ksnake.progress import Progress
from ksnake.walk import Walk

from .blocks import Walker, ahead, push_blocks
from .cells import cells_of, row_length, word_cells
from .intrinsics import store
from .native import Bytes, Longs, kernel


def word_text(
    walk: Walk, separator: bytes = b" ", ending: bytes = b"\n", progress: Progress | None = None
) -> Iterator[bytearray]:
    """Yield each codeword as decimal symbols with `separator` between them and `ending` after the last.

    Neither may be longer than five bytes.
    """
    return _rows(walk, word_cells(1, separator, ending), progress)


def word_bytes(walk: Walk, progress: Progress | None = None) -> Iterator[bytearray]:
    """Yield each codeword as n bytes, one a symbol."""
    return _rows(walk, cells_of(2 * [bytes([symbol]) for symbol in range(1, 17)]), progress)


def push_text(walk: Walk, per_line: int, progress: Progress | None = None) -> Iterator[bytearray]:
    """Yield the pushes in decimal, `per_line` to a line with spaces between. Every line has its line end."""
    cells = cells_of([b"%d " % i for i in range(256)])

    def spell(job: tuple[int, bytes]) -> bytearray:
        done, pushes = job
        text = bytearray(4 * len(pushes) + 8)
        del text[spell_pushes(pushes, len(pushes), per_line - done % per_line, per_line, cells, text) :]
        return text

    def jobs() -> Iterator[tuple[int, bytes]]:
        done = 0
        for pushes in push_blocks(walk, "writing", progress):
            yield done, pushes
            done += len(pushes)

    held = bytearray()
    for text in ahead(spell, jobs()):
        yield held
        held = text
    held[-1:] = b"\n"
    yield held


def _rows(walk: Walk, cells: Longs, progress: Progress | None) -> Iterator[bytearray]:
    n = len(walk.first)
    width = row_length(cells, n)

    def spell(words: Longs) -> bytearray:
        text = bytearray(width * len(words) + 8)
        del text[spell_words(words, len(words), n, cells, text) :]
        return text

    return ahead(spell, map(Walker(walk.first).advance, push_blocks(walk, "writing", progress)))


def _put(text: bytearray, at: int, cell: int) -> int:
    store(text, at, cell)
    return at + (cell >> 56)


@kernel
def spell_words(words: Longs, count: int, n: int, cells: Longs, text: bytearray) -> int:
    """Write the words and return the length. The text needs eight bytes to spare."""
    at = 0
    for j in range(count):
        word = words[j]
        for _ in range(n - 1):
            at = _put(text, at, cells[word & 15])
            word >>= 4
        at = _put(text, at, cells[16 + (word & 15)])
    return at


@kernel
def spell_pushes(pushes: Bytes, count: int, left: int, per_line: int, cells: Longs, text: bytearray) -> int:
    """Write the pushes, `left` on the first line, and return the length. The text needs 8 bytes to spare."""
    at = 0
    for j in range(count):
        at = _put(text, at, cells[pushes[j] & 255])
        left -= 1
        if left == 0:
            text[at - 1] = 10
            left = per_line
    return at
