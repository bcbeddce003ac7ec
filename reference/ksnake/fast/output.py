"""Blocks as output. The twins are the plain writers in formats/writing/writer.py.

A cell is a spelling as an integer: up to seven bytes, then their number.
"""

from collections.abc import Iterable, Iterator, Sequence

from . import blocks
from .intrinsics import Bytes, Longs, longs, store
from .native import kernel


def word_text(words: Iterable[Longs], n: int, separator: bytes, ending: bytes) -> Iterator[bytearray]:
    """Yield each codeword as decimal symbols with `separator` between them and `ending` after the last.

    Neither may be longer than five bytes.
    """
    return _rows(words, n, [b"%d%s" % (k + 1, mark) for mark in (separator, ending) for k in range(16)])


def word_bytes(words: Iterable[Longs], n: int) -> Iterator[bytearray]:
    """Yield each codeword as n bytes, one a symbol."""
    return _rows(words, n, 2 * [bytes([symbol]) for symbol in range(1, 17)])


def word_numbers(words: Iterable[Longs], n: int) -> Iterator[bytearray]:
    """Yield each codeword as the scan takes it: a byte a symbol, and then 0."""
    return _rows(words, n, [bytes([symbol]) + end for end in (b"", b"\0") for symbol in range(1, 17)])


def push_text(pushes: Iterable[Bytes], per_line: int) -> Iterator[bytearray]:
    """Yield the pushes in decimal, `per_line` to a line with spaces between. Every line has its line end."""
    cells = _cells([b"%d " % i for i in range(256)])

    def spell(job: tuple[int, Bytes]) -> bytearray:
        done, block = job
        text = bytearray(4 * len(block) + 8)
        del text[spell_pushes(block, len(block), per_line - done % per_line, per_line, cells, text) :]
        return text

    def jobs() -> Iterator[tuple[int, Bytes]]:
        done = 0
        for block in filter(None, pushes):
            yield done, block
            done += len(block)

    held = bytearray()
    for text in blocks.ahead(spell, jobs()):
        yield held
        held = text
    held[-1:] = b"\n"
    yield held


def _cells(names: Sequence[bytes]) -> Longs:
    cells = longs(len(names))
    for k, name in enumerate(names):
        if len(name) > 7:
            raise ValueError(f"{name!r} is longer than a cell")
        cells[k] = int.from_bytes(name, "little") | len(name) << 56
    return cells


def _rows(words: Iterable[Longs], n: int, names: Sequence[bytes]) -> Iterator[bytearray]:
    """`names` spells the 16 symbols, and then the same at the end of a word."""
    cells, width = _cells(names), sum(map(len, names[1:n])) + len(names[16])

    def spell(block: Longs) -> bytearray:
        text = bytearray(width * len(block) + 8)
        del text[spell_words(block, len(block), n, cells, text) :]
        return text

    parts = (block[k : k + blocks.BLOCK] for block in words for k in range(0, len(block), blocks.BLOCK))
    return blocks.ahead(spell, parts)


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
