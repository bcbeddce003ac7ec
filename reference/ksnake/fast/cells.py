"""Spellings for the text kernels. A cell is an integer of up to seven bytes, then their number."""

from collections.abc import Sequence

from .native import Longs, longs

# The longest separator or ending that fits a cell beside a symbol of two digits.
MAX_MARK = 5


def cells_of(names: Sequence[bytes]) -> Longs:
    """Return a cell for each name."""
    cells = longs(len(names))
    for k, name in enumerate(names):
        if len(name) > 7:
            raise ValueError(f"{name!r} is longer than a cell")
        cells[k] = int.from_bytes(name, "little") | len(name) << 56
    return cells


def word_cells(base: int, separator: bytes, ending: bytes) -> Longs:
    """Return cells for the 16 symbols from `base`, then for the same at the end of a word."""
    return cells_of([b"%d%s" % (base + k, mark) for mark in (separator, ending) for k in range(16)])


def row_length(cells: Longs, n: int) -> int:
    """Return the bytes that a word of S_n takes. All take the same, since all have the same symbols."""
    return sum(cell >> 56 for cell in cells[1:n]) + (cells[16] >> 56)
