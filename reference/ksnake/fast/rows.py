"""One kernel for rows of any form: text, JSON, floats or binary. A table tells it what a row looks like.

A token is a symbol's spelling with the gap after it. A perfect hash of a few bytes says which token could
stand at a place, and then all its bytes are compared. Where a token ends depends on the one before, so the
kernel reads one slot of many rows at a time. It guesses that they are as long as the last row, and checks.
"""

import struct
from collections.abc import Sequence
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

from . import MAX_N
from .blocks import padding
from .intrinsics import Bytes, Longs, load, longs
from .native import kernel

BATCH = 128  # rows that are read side by side
MAX_DIGITS = 18  # of an index
MAX_TOKEN = 256

# So many numbers describe a slot: the shift or -1, where its table is, and what `_table` returns first.
_SLOT = 5
_SPAN = 1 << 12  # bytes of a batch, so that it stays in the nearest cache
_LOW = 0xFFFFFFFF


class Layout(NamedTuple):
    """A row has at least `shortest` bytes, and the kernel looks at no more than `reach` from its start."""

    n: int
    slots: int
    plan: Longs
    shortest: int
    reach: int


@lru_cache
def layout_of(spellings: tuple[bytes, ...], slots: str, gaps: tuple[bytes, ...]) -> Layout | None:
    """Return the layout of a `Rows` form, or None if the kernel cannot tell its symbols apart."""
    n = len(spellings)
    if not 2 <= n == slots.count("s") <= MAX_N or not all(spellings):
        return None
    heads, tables, starts = list[int](), list[int](), dict[tuple[str, bytes], list[int]]()
    for k, (slot, gap) in enumerate(zip(slots, gaps)):
        if (slot, gap) not in starts:
            if not (found := _table(spellings if slot == "s" else (b"",), gap)):
                return None
            starts[slot, gap] = [_SLOT * len(slots) + len(tables), *found[0]]
            tables += found[1]
        heads += [4 * slots.count("s", 0, k) if slot == "s" else -1, *starts[slot, gap]]
    plan = longs(len(heads) + len(tables))
    struct.pack_into(f"{len(plan)}Q", plan, 0, *(number % 2**64 for number in heads + tables))
    between, indices = sum(map(len, gaps)), len(slots) - n
    longest = between + n * max(map(len, spellings)) + indices * MAX_DIGITS
    spare = max(map(len, spellings)) + 32
    return Layout(n, len(slots), plan, between + n * min(map(len, spellings)) + indices, longest + spare)


def _table(spellings: Sequence[bytes], gap: bytes) -> tuple[list[int], list[int]] | None:
    """Return how to hash a token, and 64 entries: its step, its symbol, its 8-byte parts, their masks."""
    tokens = [spelling + gap for spelling in spellings]
    if len(max(tokens, key=len)) > MAX_TOKEN or any(
        b.startswith(a) and (b.startswith(a + gap) or (a + gap).startswith(b))
        for a, b in permutations(spellings, 2)
    ):
        return None
    parts = max((len(max(tokens, key=len)) + 7) // 8, 1)
    parts = 4 if parts in (2, 3) else parts
    second, unseen = max(min(map(len, spellings)) - 8, 0), max(64 - 8 * min(map(len, tokens)), 0)
    keys = [_eight(token) + 3 * _eight(token[second:]) * (parts > 1) for token in tokens]
    for attempt in range(1, 500):
        factor = pow(0x2545F4914F6CDD1D, attempt, 2**64) << unseen  # No byte past the shortest token counts.
        if len(set(places := [key * factor >> 58 & 63 for key in keys])) == len(keys):
            break
    else:
        return None
    entries = [[0, 0, *[1] * parts, *[0] * parts]] * 64  # No bytes equal 1 under the mask 0.
    for symbol, (place, token) in enumerate(zip(places, tokens)):
        pieces = (f(token[8 * part :]) for f in (_eight, _mask) for part in range(parts))
        entries[place] = [len(token) + (bool(spellings[0]) << 32 + symbol), symbol, *pieces]
    return [parts, second, factor], [number for entry in entries for number in entry]


def _eight(data: bytes) -> int:
    return int.from_bytes(data[:8], "little")


def _mask(data: bytes) -> int:
    return (1 << 8 * len(data[:8])) - 1


def read_rows(layout: Layout, text: bytes, at: int, words: Longs, size: int) -> tuple[int, int, bool]:
    """Add rows to `size` words, from `at` until too few bytes are left or one is odd, which gives True."""
    n, slots, plan, _, reach = layout
    cursor = longs(2)
    cursor[0], cursor[1] = at, size
    is_odd = scan_rows(text, len(text) - reach, n, slots, plan, cursor, longs(BATCH), words)
    return cursor[0], cursor[1], bool(is_odd)


@kernel
def scan_rows(
    text: Bytes, limit: int, n: int, slots: int, plan: Longs, cursor: Longs, states: Longs, words: Longs
) -> int:
    """Read the rows that start up to `limit`. A row's state is its place, plus 2^(32 + x) for each symbol x.

    A sum of n powers of 2 has n bits set only if they differ, so it also tells a permutation.
    """
    length, batch, full = 1, 1, (1 << n) - 1
    while cursor[0] <= limit:
        start, size = cursor[0], cursor[1]
        count = min(batch, (limit - start) // length + 1)
        for j in range(count):
            states[j], words[size + j] = start + j * length, padding(n)
        for head in range(0, _SLOT * slots, _SLOT):
            if plan[head] < 0:
                count = _skip_digits(text, count, states)
            if plan[head + 2] == 1:  # Constants, so that the compiler drops the loop over parts.
                count = _scan_slot(text, count, plan, head, 1, states, words, size)
            elif plan[head + 2] == 4:
                count = _scan_slot(text, count, plan, head, 4, states, words, size)
            else:
                count = _scan_slot(text, count, plan, head, plan[head + 2], states, words, size)
        good, guess = 0, length
        while good < count and length == guess and states[good] >> 32 == full:
            length = (states[good] & _LOW) - start
            good, start = good + 1, states[good] & _LOW
        if not good:
            return 1
        cursor[0], cursor[1], batch = start, size + good, min(2 * good, BATCH, _SPAN // length + 1)
    return 0


def _skip_digits(text: Bytes, count: int, states: Longs) -> int:
    for j in range(count):
        at, digits = states[j] & _LOW, 0
        while digits <= MAX_DIGITS and 48 <= text[at + digits] <= 57:
            digits += 1
        if not 1 <= digits <= MAX_DIGITS:
            return j
        states[j] += digits
    return count


def _scan_slot(
    text: Bytes, count: int, plan: Longs, head: int, parts: int, states: Longs, words: Longs, size: int
) -> int:
    """Read a token of each row, and return the number of rows before the first that has none."""
    shift, table = max(plan[head], 0), plan[head + 1]
    second, factor = plan[head + 3], plan[head + 4]
    for j in range(count):
        state = states[j]
        at = state & _LOW
        key = load(text, at) + 3 * load(text, at + second) if parts > 1 else load(text, at)
        entry, amiss = table + (key * factor >> 58 & 63) * (2 + 2 * parts), 0
        for part in range(parts):
            amiss |= load(text, at + 8 * part) & plan[entry + 2 + parts + part] ^ plan[entry + 2 + part]
        if amiss:
            return j
        states[j] = state + plan[entry]
        words[size + j] |= plan[entry + 1] << shift
    return count
