"""The pushes of the direct construction, read off each codeword in turn. The twin is in tables/direct.py."""

from collections.abc import Iterable
from itertools import chain, islice

from ksnake.errors import KsnakeError
from ksnake.spec.permutations import Word
from ksnake.walk import Rule

from . import MAX_N
from .bits import pack, push
from .intrinsics import Bytes, Longs, longs
from .keys import slot_of
from .native import kernel
from .rules import compiled_rule

# What the last three symbols of a word say about its push: t_{n-2}, t_n, or that the rest decides.
_SHORT, _LONG, _ASK = 0, 1, 2


def seam_rule(n: int, triples: Iterable[tuple[int, int, int]], switched: Iterable[Word]) -> Rule:
    """Return the rule of a snake in S_n.

    The push after a word is t_n if its last three symbols are a rotation of one of the triples, or if it
    is [a, x, 2, 1], [a, 1, x, 2] or [a, 2, 1, x] for a word [a, x, 2, 1] in `switched`. Otherwise it is
    t_{n-2}.
    """
    if not 5 <= n <= MAX_N:
        raise KsnakeError(f"the direct construction is built for n from 5 to {MAX_N}, not {n}")
    rules = bytearray([_SHORT]) * 16**3
    for rule, endings in ((_ASK, [(x, 2, 1) for x in range(3, n + 1)]), (_LONG, triples)):
        for x, y, z in endings:
            for ending in ((x, y, z), (y, z, x), (z, x, y)):
                rules[pack(ending) & 0xFFF] = rule
    heads = _heads(switched, n)
    return compiled_rule(follow_seams, rules, heads, len(heads) - 1)


def _heads(switched: Iterable[Word], n: int) -> Longs:
    """Return a hash table of the words' first n - 3 symbols, which settle x and never pack to 0."""
    words = iter(switched)
    symbols = b"".join(iter(lambda: bytes(chain.from_iterable(islice(words, 4096))), b""))
    count = len(symbols) // n
    table = longs(2 << count.bit_length())
    enter_heads(symbols, count, n, table, len(table) - 1)
    return table


@kernel
def enter_heads(symbols: Bytes, count: int, n: int, table: Longs, mask: int) -> int:
    """Enter `count` words of n bytes in a table of mask + 1 > count slots."""
    for j in range(count):
        head = 0
        for k in range(n - 3):
            head |= symbols[j * n + k] - 1 << 4 * k
        table[slot_of(table, mask, head)] = head
    return count


@kernel
def follow_seams(
    state: Longs, n: int, rules: Bytes, heads: Longs, mask: int, out: bytearray, count: int
) -> int:
    """Write the next `count` pushes from the word state[0], and leave there the word that they reach."""
    word, shift = state[0], 4 * (n - 3)
    for j in range(count):
        rule = rules[word >> shift & 0xFFF]
        if rule == _ASK:
            rule = _LONG if heads[slot_of(heads, mask, word & ~(-1 << shift))] != 0 else _SHORT
        if rule == _LONG:
            word, out[j] = push(word, n), n
        else:
            word, out[j] = push(word, n - 2), n - 2
    state[0] = word
    return count
