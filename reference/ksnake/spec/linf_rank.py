"""Rank and unrank in the l-infinity snake for odd n, by closed sums.

Take the symbols 1, ..., k as one block, and call the larger symbols, read cyclically from k, its ring. An
*entry* is a codeword `ring + (1, ..., k)`. One push after the entry of the block of k + 1 comes the first
entry of the block of k, whose ring starts with k + 1. Then the snake does two things with this block.

In the *descent* the block moves back over one symbol of its ring at a time, from entry to entry, until the
next odd symbol above k bars the way. At each place the smaller blocks take their turn. In the *ascent* it
moves forward again, in n - 1 pushes a place. Every codeword is an entry or lies in an ascent.
"""

from .linf import linf_bound
from .linf_snakes import is_kept
from .permutations import Word, identity


def turn_left(word: Word, count: int) -> Word:
    """Return the word turned left by `count` places, or right if `count` is negative."""
    return word[count:] + word[:count]


def ring_after(word: Word, symbol: int) -> Word:
    """Return the other symbols of the word, read cyclically from this one."""
    return turn_left(word, word.index(symbol))[1:]


def places_left(k: int, ring: Word) -> int:
    """Count the places that remain to the descent of the block of k, the present one included."""
    return len(ring) - ring.index(k + 1 + k % 2)


def descent_pushes(n: int, k: int) -> tuple[int, ...]:
    """Return, for each c, the pushes that the block of k takes for the last c places of its descent.

    Each necklace of the symbols from an odd k up stands for `weight` codewords. For even k, the c-th place
    from the end has c such necklaces of the symbols from k - 1 up. A place leaves n - 1 of its codewords
    for later.

    >>> descent_pushes(5, 2)
    (0, 1, 7, 18)
    """
    weight = linf_bound(n) // linf_bound(n - k + 1 - k % 2)
    return tuple(weight * (c if k % 2 == 1 else c * (c + 1) // 2) - (n - 1) * c for c in range(n - k + 1))


def entry_rank(n: int, k: int, ring: Word) -> int:
    """Return the position of an entry: the pushes that this block and each larger one have taken so far."""
    position = 0
    for size in range(k, n):
        pushes, outer = descent_pushes(n, size), ring_after(ring, size + 1)
        position += 1 + pushes[places_left(size, (size + 1,) + outer)] - pushes[places_left(size, ring)]
        ring = outer
    return position


def ascent_word(n: int, k: int, ring: Word, count: int) -> Word:
    """Return the codeword that comes `count` pushes after the descent of the block of k ends in this ring.

    At each place t_{n-1} brings the block to the top, symbol by symbol, and then t_n takes it down.
    """
    word = identity(k) + turn_left(ring, count // (n - 1))
    waiting = k - 1 - count % (n - 1)
    return turn_left(word[:-1], waiting) + word[-1:] if waiting > 0 else turn_left(word, waiting)


def linf_rank(word: Word) -> int:
    """Return the position of a permutation in `linf_snake(n)`, or -1 if it has none, for odd n from 3.

    >>> linf_rank((4, 5, 3, 1, 2)), linf_rank((2, 3, 4, 1, 5)), linf_rank((2, 1, 3, 4, 5))
    (20, 29, -1)
    """
    n, last = len(word), word[-1]
    if not is_kept(word):
        return -1
    if word[-last:] == identity(last):
        return entry_rank(n, last, word[:-last])
    # In an ascent the block is whole but for the last symbol, which may stand inside it.
    others = ring_after(word[:-1], 1)
    k = min(size for size in range(1, n) if others[size - 1 : size] != (size + 1,))
    ring = tuple(symbol for symbol in ring_after(word, k) if symbol > k)
    places = places_left(k, ring)
    return entry_rank(n, k, ring) + descent_pushes(n, k)[places] + (n - 1) * (places - 1) + word.index(k)


def linf_unrank(n: int, position: int) -> Word:
    """Return the codeword at a position of `linf_snake(n)`, counted round the cycle, for odd n from 3.

    >>> linf_unrank(5, 20), linf_unrank(5, 29)
    ((4, 5, 3, 1, 2), (2, 3, 4, 1, 5))
    """
    # The codeword comes `ahead` pushes after the entry of the block of k with this ring.
    ring: Word = (n,)
    k, ahead = n - 1, (position - 1) % linf_bound(n)
    for size in range(n - 1, 0, -1):
        if size == k:
            pushes, start = descent_pushes(n, k), places_left(k, ring)
            to_end = pushes[start] - ahead
            places = min(c for c in range(1, start + 1) if pushes[c] >= to_end)
            ring, ahead = turn_left(ring, places - start), pushes[places] - to_end
            # For even k the first word of the ascent is not kept, and its position is the smaller block's.
            if ahead > 0 and to_end >= k % 2:
                k, ring, ahead = k - 1, (k,) + ring, ahead - 1
    if ahead == 0:
        return ring + identity(k)
    return ascent_word(n, k, ring, ahead - descent_pushes(n, k)[1])
