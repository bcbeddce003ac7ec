"""Strict parsers for a chunk of a file. Each returns None for anything but exactly its form."""

from .bits import pack
from .cells import row_length, word_cells
from .intrinsics import load
from .native import Bytes, Longs, kernel, longs

_IDENTITY = pack(())

# Kernels look at eight bytes at a time, and up to 16 cells into a damaged last row.
_MARGIN = bytes(128)


def parse_pushes(chunk: bytes, n: int, separator: int) -> bytearray | None:
    """Read numbers from 2 to n with no leading zero, between spaces, line ends and the byte `separator`."""
    pushes = bytearray(len(chunk) + 1)
    if mark_numbers(b"  %b " % chunk, len(chunk), n, separator, pushes):
        return None
    del pushes[drop_zeros(pushes, len(chunk)) :]
    return pushes


@kernel
def mark_numbers(text: Bytes, count: int, n: int, separator: int, marks: bytearray) -> int:
    """Write each number at the place of its last digit, and 0 elsewhere. Return whether anything is amiss.

    The text has two bytes before it and one after. No place depends on another, so the loop runs on vectors.
    """
    amiss = False
    for j in range(count):
        before, tens, byte, after = text[j], text[j + 1], text[j + 2], text[j + 3]
        value = byte - 38 if tens == 49 else byte - 48
        last = _is_digit(byte) & (not _is_digit(after))
        known = _is_digit(byte) | (byte == 32) | (byte == 10) | (byte == 13) | (byte == separator)
        spelled = (not _is_digit(tens)) | (tens == 49) & (not _is_digit(before))
        amiss |= (not known) | last & (not spelled & (value >= 2) & (value <= n))
        marks[j] = value if last else 0
    return amiss


def _is_digit(byte: int) -> bool:
    return (byte >= 48) & (byte <= 57)


@kernel
def drop_zeros(marks: bytearray, count: int) -> int:
    """Move the other bytes to the front, and return their number."""
    size = 0
    for j in range(count):
        marks[size] = mark = marks[j]
        size += mark != 0
    return size


def parse_words(chunk: bytes, n: int, base: int, separator: bytes, ending: bytes) -> Longs | None:
    """Read permutations of n symbols from `base`, spelled exactly as `output.word_text` would spell them."""
    cells = word_cells(base, separator, ending)
    length = row_length(cells, n)
    count, spare = divmod(len(chunk), length)
    words = longs(count)
    return None if spare or read_rows(chunk + _MARGIN, count, length, n, base, cells, words) else words


@kernel
def read_rows(text: Bytes, count: int, length: int, n: int, base: int, cells: Longs, words: Longs) -> int:
    """Pack `count` rows of `length` bytes, and return 0 unless anything is amiss."""
    amiss, gap = 0, cells[0] >> 56
    for j in range(count):
        at, word, seen = j * length, _padding(n), 0
        for k in range(n):
            ahead = load(text, at)
            two = int(ahead & 0xF800 == 0x3000)  # The second byte is a digit up to 7.
            symbol = (ahead >> 8 * two) + 10 * two - base & 15
            cell = cells[symbol + (16 if k == n - 1 else 0)]
            amiss |= (ahead ^ cell) & ~(-1 << 8 * (cell >> 56))
            at += gap + two
            word |= symbol << 4 * k
            seen |= 1 << symbol
        amiss |= seen ^ (1 << n) - 1
        words[j] = word
    return amiss


def parse_array(chunk: bytes, n: int, base: int, width: int) -> Longs | None:
    """Read permutations of n symbols from `base`, as little-endian integers of `width` bytes."""
    count, spare = divmod(len(chunk), n * width)
    words = longs(count)
    return None if spare or read_array(chunk + _MARGIN, count, width, n, base, words) else words


@kernel
def read_array(data: Bytes, count: int, width: int, n: int, base: int, words: Longs) -> int:
    """Pack `count` rows, and return 0 unless anything is amiss."""
    amiss, mask = 0, ~(-256 << 8 * width - 8)
    for j in range(count):
        word, seen = _padding(n), 0
        for k in range(n):
            value = load(data, (j * n + k) * width) & mask
            symbol = (value & 31) - base
            amiss |= value & ~31 | symbol & ~15
            word |= (symbol & 15) << 4 * k
            seen |= 1 << (symbol & 15)
        amiss |= seen ^ (1 << n) - 1
        words[j] = word
    return amiss


def _padding(n: int) -> int:
    """Return the packed fixed points n + 1, ..., 16."""
    return _IDENTITY & -16 << 4 * n - 4
