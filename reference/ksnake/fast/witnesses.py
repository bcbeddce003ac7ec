"""Kernels that find neighbours, in either metric, and the first position of a word."""

from collections.abc import Collection, Iterable
from math import factorial

from .bits import swap, tally
from .blocks import inverse
from .intrinsics import Longs, longs
from .keys import KeySet, contains, expect, insert, slot_of
from .native import kernel

# The most words within l-infinity distance 1 of one in S_16: the 17th Fibonacci number.
_BALL = 1597


def of_parity(words: Longs, keys: Longs, n: int, parity: int) -> Longs:
    """Return the even words, or the odd ones."""
    chosen = longs(len(words))
    size = select_parity(words, keys, len(words), factorial(n) // 2, parity, chosen)
    return memoryview(bytearray(chosen[:size])).cast("q")


@kernel
def select_parity(words: Longs, keys: Longs, count: int, half: int, parity: int, chosen: Longs) -> int:
    """Write the words of one parity into room for `count`, and return their number."""
    size = 0
    for j in range(count):
        chosen[size] = words[j]
        size += (keys[j] >= half) == parity
    return size


def neighbours_in(
    members: KeySet, n: int, words: Longs, enough: int, *, linf: bool, join: bool
) -> list[tuple[int, int]]:
    """Return pairs of a word and a member at distance 1, up to the word that makes them `enough`.

    With `join`, each word enters the set in its turn, and one that is there already is passed over.
    In l-infinity the set holds inverses, and without `join` a pair is seen from only one of its words.
    """
    if join:
        members.reserve(len(words))
    found, half, scratch = longs(2 * (enough + _BALL)), factorial(n) // 2, longs(4 * _BALL)
    count = find_neighbours(words, len(words), n, linf, join, *members.layout, half, scratch, found, enough)
    return list(zip(found[0 : 2 * count : 2], found[1 : 2 * count : 2]))


@kernel
def find_neighbours(
    words: Longs,
    count: int,
    n: int,
    linf: int,
    join: int,
    table: Longs,
    mask: int,
    half: int,
    near: Longs,
    found: Longs,
    enough: int,
) -> int:
    """Write the pairs of `neighbours_in` and return their number, which is less than `enough` + _BALL.

    Kendall neighbours differ by one swap of adjacent positions, and the inverses of l-infinity neighbours by
    any set of disjoint ones. A swap changes two digits of the rank (see `bits.key`), whatever the other swaps
    do. So a neighbour's code, which is 256 times its rank plus a number of its parity, is a sum.
    `near` has four columns: codes, their words, and the keys and words that are to be looked up.
    """
    pairs = 0
    for j in range(count):
        word = inverse(words[j]) if linf else words[j]
        larger, digits, code, weight = 0, 0, 0, 256
        for k in range(n):
            digit = larger >> 4 * (word >> 4 * k & 15) & 15
            larger = tally(larger, word >> 4 * k & 15)
            digits, code, weight = digits | digit << 4 * k, code + digit * (weight + 1), weight * (k + 1)
        if join and not insert(table, mask, _key(code, half)):
            continue
        near[0], near[_BALL] = code, word
        apart, size, asked, weight = 1, 1, 0, 256  # The first `apart` entries leave position k alone.
        for k in range(n - 1):
            low, high = digits >> 4 * k & 15, digits >> 4 * k + 4 & 15
            rises = int(high <= low)
            step = (high - low - 1 + rises + (low - high + rises) * (k + 1)) * weight + 1
            change, weight = swap(word, k + 1) ^ word, weight * (k + 1)
            for m in range(apart):
                near[size + m], near[_BALL + size + m] = near[m] + step, near[_BALL + m] ^ change
            if rises or join or not linf:
                for m in range(apart):
                    near[2 * _BALL + asked + m] = key = _key(near[size + m], half)
                    near[3 * _BALL + asked + m] = near[_BALL + size + m]
                    expect(table, mask, key)
                asked += apart
            if linf:  # A Kendall neighbour has one swap, so only the word itself is built on.
                apart, size = size, size + apart
        for m in range(asked):
            if contains(table, mask, near[2 * _BALL + m]):
                other = near[3 * _BALL + m]
                found[2 * pairs], found[2 * pairs + 1] = words[j], inverse(other) if linf else other
                pairs += 1
        if pairs >= enough:
            break
    return pairs


def _key(code: int, half: int) -> int:
    return (code >> 9) + (half & -(code & 1))


def first_positions(targets: Collection[int], blocks: Iterable[Longs]) -> dict[int, int]:
    """Return where each of the packed words first occurs. Reading stops when all are found."""
    mask = (64 << len(targets).bit_length()) - 1
    entries, ends = longs(mask + 1), longs(mask + 1)
    for word in targets:
        entries[slot_of(entries, mask, word)] = word
    done, missing = 0, len(targets)
    for words in blocks:
        missing -= note_positions(words, len(words), done, entries, mask, ends)
        done += len(words)
        if not missing:
            break
    return {word: end - 1 for word, end in zip(entries, ends) if end}


@kernel
def note_positions(words: Longs, count: int, done: int, entries: Longs, mask: int, ends: Longs) -> int:
    """For each entry met for the first time, write its position plus one. Return how many there were."""
    new = 0
    for j in range(count):
        slot = slot_of(entries, mask, words[j])
        if entries[slot] != 0 and ends[slot] == 0:
            ends[slot] = done + j + 1
            new += 1
    return new
