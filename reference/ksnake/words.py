"""Words and pushes as a program meets them: unchecked, or too many to list. `spec` takes neither."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from math import isqrt

from ksnake.errors import InputError
from ksnake.spec.matching import Skeleton, apply
from ksnake.spec.permutations import Word, identity, push


def as_word(symbols: Iterable[int]) -> Word:
    """Return the symbols as a word, or raise if they are no permutation of 1..n."""
    word = tuple(symbols)
    if missing := set(identity(len(word))).difference(word):
        raise InputError(f"not a permutation of 1..{len(word)}: {min(missing)} is missing")
    return word


def from_charges(levels: Sequence[float]) -> Word:
    """Return the cells in order of falling charge (Section I). A tie has no order and is an error.

    >>> from_charges((5, 1, 3, 4))
    (1, 4, 3, 2)
    """
    word = tuple(sorted(identity(len(levels)), key=lambda cell: levels[cell - 1], reverse=True))
    for high, low in pairwise(word):
        if not levels[high - 1] > levels[low - 1]:
            raise InputError(f"cells {high} and {low} have no order: their charges tie or are not numbers")
    return word


def push_between(word: Word, following: Word) -> int | None:
    """Return the i for which t_i(word) is `following`, or None if there is none."""
    i = word.index(following[0]) + 1
    return i if i >= 2 and push(word, i) == following else None


def parity_by_cycles(word: Word) -> int:
    """Return the parity in time O(n): a permutation with c cycles is a product of n - c transpositions."""
    unseen, cycles = set(word), 0
    for symbol in word:
        cycles += symbol in unseen
        while symbol in unseen:
            unseen.remove(symbol)
            symbol = word[symbol - 1]
    return (len(word) - cycles) % 2


def relabel(word: Word, old: Word, new: Word) -> Word:
    """Return the word with each symbol old[k] renamed new[k], as `spec` does, but in linear time."""
    name = dict(zip(old, new))
    return tuple(map(name.__getitem__, word))


def walk(word: Word, skeleton: Iterable[int]) -> Iterator[Word]:
    """Yield the word that each push acts on. For a cycle, these are its codewords."""
    for i in skeleton:
        yield word
        word = push(word, i)


def words_of(first: Word, skeleton: Sequence[int]) -> tuple[Word, ...]:
    """Return the codewords of a skeleton that leads back to its first word.

    >>> words_of((1, 2, 3), (3, 3, 3))
    ((1, 2, 3), (3, 1, 2), (2, 3, 1))
    """
    for j, i in enumerate(skeleton):
        if not 2 <= i <= len(first):
            raise InputError(f"the push at position {j} is t_{i}, which does not exist in S_{len(first)}")
    if apply(first, tuple(skeleton)) != first:
        raise InputError("the pushes do not lead back to the first codeword")
    return tuple(walk(first, skeleton))


def skeleton_of(words: Sequence[Word]) -> Skeleton:
    """Return the pushes of a cycle of codewords, the closing one included."""
    skeleton = []
    for j, word in enumerate(words):
        if (i := push_between(word, words[(j + 1) % len(words)])) is None:
            raise InputError(f"no push leads from the codeword at position {j} to the next")
        skeleton.append(i)
    return tuple(skeleton)


def period(skeleton: Sequence[int]) -> int:
    """Return the length of the shortest sigma of which the skeleton is a power (as in Example 1).

    >>> period((4, 3, 4, 3, 4, 3, 4, 3))
    2
    """
    size = len(skeleton)
    divisors = sorted(p for d in range(1, isqrt(size) + 1) if size % d == 0 for p in (d, size // d))
    return next((p for p in divisors if skeleton[p:] == skeleton[:-p]), size)
