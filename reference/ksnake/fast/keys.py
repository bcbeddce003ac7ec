"""Sets of permutations, held by key: a hash table while they are few, and a bitmap of n! bits after that."""

from math import factorial

from . import memory
from .bits import key, scatter
from .intrinsics import Longs, longs, prefetch
from .native import kernel

# How many keys ahead of its use an entry is fetched from memory.
_LEAD = 24


def keys_of(words: Longs, n: int) -> tuple[Longs, int]:
    """Return the keys of packed words, and how many of the words are odd."""
    keys = longs(len(words))
    return keys, number_words(words, len(words), factorial(n) // 2, keys)


class KeySet:
    """A set of keys of S_n with room for `expected`. It grows if there are more.

    Kernels take `layout`, which is (table, mask). In a hash table, mask + 1 is the number of slots,
    and a slot holds a key plus one. In a bitmap, mask is 0.
    """

    def __init__(self, n: int, expected: int) -> None:
        self._n = n
        self.size = 0
        self.layout = self._allocate(expected)

    def _allocate(self, size: int) -> tuple[Longs, int]:
        slots, bits = 4 << max(size - 1, 1).bit_length() - 1, factorial(self._n)
        purpose = f"auditing {size:,} codewords of S_{self._n}" if size else "auditing a long file"
        if 2 * slots < bits // 64:
            return memory.table(slots, purpose), slots - 1
        return memory.table(bits // 64 + 1, purpose), 0

    def reserve(self, more: int, expected: int = 0) -> None:
        """Make room for `more` further keys. If the set must grow for that, it grows to hold `expected`."""
        self.size += more
        table, mask = self.layout
        if mask and 2 * self.size > mask + 1:
            self.layout = self._allocate(max(self.size, expected))
            move_keys(table, len(table), *self.layout)

    def add(self, keys: Longs, wanted: int, expected: int = 0) -> list[int]:
        """Add the keys in order, and return the indices of the first `wanted` that were there already."""
        self.reserve(len(keys), expected)
        found = longs(wanted)
        repeats = add_keys(keys, len(keys), *self.layout, found, wanted)
        self.size -= repeats
        return found[:repeats].tolist()


def slot_of(table: Longs, mask: int, entry: int) -> int:
    """Return the slot of a hash table that holds the entry, or else the empty one where it belongs."""
    slot = scatter(entry, mask)
    while table[slot] != 0 and table[slot] != entry:
        slot = slot + 1 & mask
    return slot


def contains(table: Longs, mask: int, key: int) -> bool:
    """Tell whether the set has the key."""
    if mask:
        return table[slot_of(table, mask, key + 1)] != 0
    return table[key >> 6] >> (key & 63) & 1 != 0


def insert(table: Longs, mask: int, key: int) -> bool:
    """Add the key to a set that has room, and tell whether it is new."""
    if mask:
        slot = slot_of(table, mask, key + 1)
        before, table[slot] = table[slot], key + 1
        return before == 0
    before = table[key >> 6]
    table[key >> 6] = before | 1 << (key & 63)
    return before >> (key & 63) & 1 == 0


def expect(table: Longs, mask: int, key: int) -> None:
    """Start to fetch the key's place in the set."""
    prefetch(table, scatter(key + 1, mask) if mask else key >> 6)


@kernel
def number_words(words: Longs, count: int, half: int, keys: Longs) -> int:
    """Write the key of each word, and return the number of odd words."""
    odd = 0
    for j in range(count):
        keys[j] = value = key(words[j], 16, half)  # With a constant length this runs on a vector of words.
        odd += value >= half
    return odd


@kernel
def add_keys(keys: Longs, count: int, table: Longs, mask: int, found: Longs, wanted: int) -> int:
    """Add keys, write the indices of the first `wanted` repeats, and return the number of all repeats."""
    repeats = 0
    for j in range(count):
        if j + _LEAD < count:
            expect(table, mask, keys[j + _LEAD])
        if not insert(table, mask, keys[j]):
            if repeats < wanted:
                found[repeats] = j
            repeats += 1
    return repeats


@kernel
def move_keys(old: Longs, slots: int, table: Longs, mask: int) -> int:
    """Add every key of a hash table to another set."""
    for slot in range(slots):
        if old[slot] != 0:
            insert(table, mask, old[slot] - 1)
    return slots
