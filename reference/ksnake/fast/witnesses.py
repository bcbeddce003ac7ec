"""Kernels that find broken steps, neighbours, and the first position of a word."""

from collections.abc import Collection, Iterable
from math import factorial

from . import MAX_N
from .bits import last_difference, push, swap
from .keys import KeySet, contains, insert, number, slot_of
from .native import Longs, kernel, longs


def broken_steps(previous: int, words: Longs, wanted: int) -> tuple[int, list[int]]:
    """Check the step into each word, the first being from `previous`.

    Return the set of pushes as bits, and the indices of the first `wanted` words that no push leads to.
    """
    used = pushes_between(previous, words, len(words))
    if not used & 1 or not wanted:
        return used & ~1, []
    found = longs(wanted)
    return used & ~1, found[: find_breaks(previous, words, len(words), found, wanted)].tolist()


def step(word: int, following: int) -> int:
    """Return the i for which t_i(word) is `following`, or 0 if there is none."""
    i = last_difference(word, following)
    return i if i >= 2 and push(word, i) == following else 0


@kernel
def pushes_between(previous: int, words: Longs, count: int) -> int:
    """Return the set of `step`s into count >= 1 words, as bits."""
    used = 1 << step(previous, words[0])
    for j in range(1, count):
        used |= 1 << step(words[j - 1], words[j])
    return used


@kernel
def find_breaks(previous: int, words: Longs, count: int, found: Longs, wanted: int) -> int:
    """Write the indices of at most `wanted` words that no push leads to, and return their number."""
    breaks = 0
    for j in range(count):
        if breaks < wanted and step(previous, words[j]) == 0:
            found[breaks] = j
            breaks += 1
        previous = words[j]
    return breaks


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


def neighbours_in(members: KeySet, n: int, words: Longs, enough: int, *, join: bool) -> list[tuple[int, int]]:
    """Return pairs of a word and a member at distance 1, up to the word that makes them `enough`.

    With `join`, each word enters the set in its turn, and one that is there already is passed over.
    """
    if join:
        members.reserve(len(words))
    found = longs(2 * (enough + MAX_N))
    half, scratch = factorial(n) // 2, (longs(MAX_N), longs(MAX_N))
    count = find_neighbours(words, len(words), n, join, *members.layout, half, *scratch, found, enough)
    return list(zip(found[0 : 2 * count : 2], found[1 : 2 * count : 2]))


@kernel
def find_neighbours(
    words: Longs,
    count: int,
    n: int,
    join: int,
    table: Longs,
    mask: int,
    half: int,
    near: Longs,
    keys: Longs,
    found: Longs,
    enough: int,
) -> int:
    """Write the pairs of `neighbours_in` and return their number, which is less than `enough` + MAX_N."""
    pairs = 0
    for j in range(count):
        near[0] = word = words[j]
        for i in range(1, MAX_N):
            near[i] = swap(word, i)
        number(near, MAX_N, MAX_N, half, keys)
        if join and not insert(table, mask, keys[0]):
            continue
        for i in range(1, n):
            if contains(table, mask, keys[i]):
                found[2 * pairs], found[2 * pairs + 1] = word, near[i]
                pairs += 1
        if pairs >= enough:
            break
    return pairs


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
