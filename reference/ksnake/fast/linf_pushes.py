"""The pushes of the l-infinity snakes, read off each codeword in turn. The twin is spec/linf_snakes.py.

Symbols count from 0 here, as in a packed word.
"""

from ksnake.errors import KsnakeError
from ksnake.walk import Rule

from .bits import push, swap
from .blocks import inverse
from .intrinsics import Longs
from .native import kernel
from .rules import compiled_rule

MAX_N = 15  # a key takes a nibble for each symbol, and one bit more
RISING = 0xEDCBA9876543210


def linf_rule(n: int) -> Rule:
    """Return the rule of the snake in S_n."""
    if not 3 <= n <= MAX_N:
        raise KsnakeError(f"the l-infinity rule is compiled for n from 3 to {MAX_N}, not {n}")
    return compiled_rule(follow_rule)


@kernel
def follow_rule(state: Longs, n: int, out: bytearray, count: int) -> int:
    """Write the next `count` pushes from the word state[0], and leave there the word that they reach."""
    word = state[0]
    for j in range(count):
        other = swap(word, n - 1)
        rising = word >> 4 * n - 8 & 15 < word >> 4 * n - 4 & 15
        i = n - 1 if _is_link(word if rising else other, n) and _is_kept(inverse(other), n) else n
        word, out[j] = push(word, i), i
    state[0] = word
    return count


def _in_order(places: int, x: int, y: int, z: int) -> bool:
    i, j, k = places >> 4 * x & 15, places >> 4 * y & 15, places >> 4 * z & 15
    return j - i & 15 < k - i & 15


def _first_unlaced(places: int, n: int) -> int:
    """Return the upper symbol of the first pair that does not interlace the next, for even n."""
    s = 1
    while s < n - 1 and _in_order(places, s + 1, s - 1, s + 2):
        s += 2
    return s


def _is_kept(places: int, n: int) -> bool:
    for s in range(1 - n % 2, n - 1, 2):
        if not _in_order(places, s, s + 1, s + 2):
            return False
    if n % 2 == 1:
        return True
    s = _first_unlaced(places, n)
    return s == n - 1 or _in_order(places, s - 1, s, s + 1)


def _link_key(word: int, n: int) -> int:
    word = push(push(word, n), n)
    key = 0 if (word >> 1 & 7) + 1 < word >> 5 & 7 else 1
    for k in range(n):
        key = key << 4 | word >> 4 * k + 1 & 7
    return key


def _is_link(word: int, n: int) -> bool:
    if n % 2 == 0 and _first_unlaced(inverse(word), n) == n - 1:
        key = _link_key(word, n)
        for _ in range(n - 1):
            word = push(word, n)
            if _link_key(word, n) < key:
                return False
        return True
    x, y = word >> 4 * n - 8 & 15, word >> 4 * n - 4 & 15
    return x + 1 < y and (word >> 4 * (n - 2 - x) ^ RISING) & ~(-16 << 4 * x) == 0
