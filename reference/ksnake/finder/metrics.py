"""What the search must know of a metric: which words exclude one another, and how many can remain."""

from collections.abc import Iterator
from functools import cache

from ksnake.arguments import Metric
from ksnake.spec.bounds import proved_bound
from ksnake.spec.linf import linf_bound
from ksnake.spec.permutations import Word, identity, neighbours, swap


def size_bound(n: int, metric: Metric) -> int:
    """Return a size that no snake in S_n exceeds, whatever its pushes and its symmetry."""
    return proved_bound(n) if metric == "kendall" else linf_bound(n)


def cliques(word: Word, metric: Metric) -> Iterator[tuple[Word, ...]]:
    """Yield sets of words at mutual distance 1. Each holds `word`, and together all its neighbours.

    >>> list(cliques((3, 1, 2), "linf"))
    [((3, 1, 2), (3, 2, 1)), ((3, 1, 2), (2, 1, 3))]
    """
    if metric == "kendall":
        return ((word, near) for near in neighbours(word))
    return (
        tuple(tuple(names[symbol - 1] for symbol in word) for names in group)
        for group in _exchange_groups(len(word))
    )


@cache
def _exchange_groups(n: int) -> list[list[Word]]:
    """Return, for each maximal set of disjoint pairs {x, x+1}, the relabellings that exchange some."""

    def matchings(low: int) -> Iterator[tuple[int, ...]]:
        if low >= n:
            yield ()
        for x in range(low, min(low + 2, n)):
            yield from ((x, *rest) for rest in matchings(x + 2))

    groups = []
    for matching in matchings(1):
        group = [identity(n)]
        for x in matching:
            group += [swap(names, x) for names in group]
        groups.append(group)
    return groups
