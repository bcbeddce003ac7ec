"""Past the paper: a snake in S_n, n even, that misses only 3n(n - 2) of n!/2 words.

It goes round n times, once above each bottom symbol. A round is a path of even words on odd pushes. Then t_4
leads to one odd word, and t_n to the next round. The rounds leave out the neighbours of the odd words.
"""

from collections.abc import Mapping
from math import factorial

from ksnake.errors import KsnakeError
from ksnake.spec.classes import next_seam
from ksnake.spec.hypertree import Triple
from ksnake.spec.matching import Skeleton, apply, undo
from ksnake.spec.perfect import AROUND_RING, perfect_tree
from ksnake.spec.permutations import Word, identity, neighbours, push, swap

from .avoiding import Cut, join_avoiding
from .copies import Copy
from .even import Round, Rounds
from .numbered import Edge, Joinable, Listed, Numbered
from .perfect import perfect_snake

MAX_TIGHT = 40  # that every class finds its place is not proved, so each n up to here is audited
EXCHANGES = (1, 2)  # the rounds exchange the places 1, 2 and the places 2, 3 in turn

# Beside the spine, these reach the other 18 classes on the five largest symbols; k stands for m - 5 + k.
AROUND_SPINE: tuple[Triple, ...] = (
    (3, 4, 1), (1, 3, 2), (1, 3, 5), (2, 1, 4), (1, 4, 3), (3, 1, 2), (3, 1, 5), (4, 2, 5), (4, 5, 2),
)  # fmt: skip


def tight_size(n: int) -> int:
    """Return the size for even n >= 8. A round misses 3(n - 2) words, but 15 in S_8, which needs no join.

    >>> tight_size(8), tight_size(10)
    (20040, 1814160)
    """
    return factorial(n) // 2 - n * (15 if n == 8 else 3 * (n - 2))


def odd_word(first: Word, exchange: int) -> Word:
    """Return the odd word after the round that starts at `first`. Both are without the bottom symbol.

    >>> odd_word((1, 2, 3, 4, 5, 6, 7), 1)
    (2, 1, 3, 4, 7, 5, 6)
    """
    return swap(next_seam(first), exchange)


def last_word(first: Word, exchange: int) -> Word:
    """Return the word that t_4 takes to the odd word."""
    return apply(odd_word(first, exchange), undo(4))


def avoided(first: Word, exchange: int) -> tuple[Word, ...]:
    """Return the words of a round that are next to its odd word, and the one next to the odd word before."""
    return *neighbours(odd_word(first, exchange)), apply(first, undo(len(first)))


def spine(smaller: Joinable) -> list[Copy]:
    """Return two copies: one that starts at the identity, and the one to which t_m leads from its end.

    The first is cut at a t_3, which a perfect snake has before its last push.
    """
    seam, position = apply(identity(smaller.n + 2), undo(3)), smaller.size - 2
    before_last = Edge(position, smaller.unrank(position))
    return [Copy(seam, before_last), Copy(next_seam(seam), smaller.last)]


def round_path(smaller: Joinable, exchange: int, stored: list[Cut]) -> Numbered:
    """Return a round from the identity of S_m, made of copies of the perfect snake in S_{m-2}."""
    m = smaller.n + 2
    near = tuple((x + m - 5, y + m - 5, z + m - 5) for x, y, z in AROUND_SPINE)
    tree = near + perfect_tree(m)[len(AROUND_RING) :]
    end, avoid = last_word(identity(m), exchange), avoided(identity(m), exchange)
    if (path := join_avoiding(smaller, spine(smaller), tree, end, avoid, stored)) is None:
        raise KsnakeError(f"the spine in S_{m} cannot avoid the neighbours of the odd words")
    return path


def round_paths(m: int, base: Listed, stored: Mapping[str, Skeleton]) -> list[Numbered]:
    """Return the two kinds of round in S_m."""
    # The t_7 closes the holed cycle. After the other paths it is never taken.
    listed = {name: Listed(identity(7), pushes + (7,)) for name, pushes in stored.items()}
    if m == 7:
        return [listed[f"round-{exchange}"] for exchange in EXCHANGES]
    ends, holed = [listed[f"end-{exchange}"] for exchange in EXCHANGES], listed["holed"]
    cuts = [Cut(end, Edge(end.size - 1, end.unrank(end.size - 1))) for end in ends]
    cuts += [Cut(holed, Edge(j, holed.unrank(j))) for j, i in enumerate(holed.skeleton) if i == 7]
    smaller = perfect_snake(m - 2, base)
    return [round_path(smaller, exchange, cuts) for exchange in EXCHANGES]


class Tight(Rounds):
    """The n rounds. The two exchanges cancel, so every symbol is at the bottom once and the cycle closes."""

    def __init__(self, n: int, base: Listed, stored: Mapping[str, Skeleton]) -> None:
        paths = round_paths(n - 1, base, stored)
        rounds, first = [], identity(n)
        for path, exchange in [*zip(paths, EXCHANGES)] * (n // 2):
            rounds.append(Round(path, first, odd_word(first[:-1], exchange) + first[-1:]))
            first = push(rounds[-1].odd, n)
        super().__init__(rounds, (4, n))
