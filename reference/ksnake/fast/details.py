"""What `--left-out` asks of a long snake. The twin is in auditor/details.py."""

from collections.abc import Iterable
from math import factorial

from .blocks import ahead, reworded
from .intrinsics import Longs, longs
from .keys import KeySet, contains, keys_of
from .native import kernel


def absent(
    blocks: Iterable[Longs], n: int, size: int, parities: Iterable[int], most: int
) -> tuple[int, list[tuple[int, int]]]:
    """Return the number of different words, and the first `most` of each parity that are not among them.

    Those come as their parity after half their lexicographic rank, which is the key of the word mirrored
    and complemented.
    """
    members, half, found, missing = KeySet(n, size), factorial(n) // 2, longs(most), []
    for keys, _ in ahead(lambda words: keys_of(reworded(words, n, False, True, True), n), blocks):
        members.add(keys, 0)
    for parity in parities:
        count = find_absent(*members.layout, parity * half, (parity + 1) * half, found, most)
        missing += [(key - parity * half, parity) for key in found[:count]]
    return members.size, missing


@kernel
def find_absent(table: Longs, mask: int, start: int, stop: int, found: Longs, most: int) -> int:
    """Write the first `most` keys of a range that are not in the set, and return their number."""
    count = 0
    for key in range(start, stop):
        if count == most:
            break
        if not contains(table, mask, key):
            found[count] = key
            count += 1
    return count
