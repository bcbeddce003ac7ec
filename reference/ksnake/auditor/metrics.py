"""The pairs of codewords that are too close, in either metric, for any n."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ksnake.core.permutations import Word, push_between
from ksnake.core.violations import Violation, close_pairs

from .report import Metric

# Up to this n, core's search for Kendall neighbours costs no more than the bookkeeping that would spare it.
_SMALL_N = 30


def parity_by_cycles(word: Word) -> int:
    """Return the parity in time O(n): a permutation with c cycles is a product of n - c transpositions."""
    unseen, cycles = set(word), 0
    for symbol in word:
        cycles += symbol in unseen
        while symbol in unseen:
            unseen.remove(symbol)
            symbol = word[symbol - 1]
    return (len(word) - cycles) % 2


def steps(words: Sequence[Word]) -> list[int | None]:
    """Return the push from each word to the next, and from the last to the first, or None for no push."""
    return list(map(push_between, words, [*words[1:], words[0]]))


def parities(words: Sequence[Word], pushes: Sequence[int | None]) -> set[int]:
    """Return the parities that occur. An even push changes the parity and an odd one keeps it."""
    if any(i is not None and i % 2 == 0 for i in set(pushes)):
        return {0, 1}
    return {parity_by_cycles(word) for j, word in enumerate(words) if j == 0 or pushes[j - 1] is None}


def too_close(words: Sequence[Word], metric: Metric, mixed: bool) -> Iterator[Violation]:
    """Yield the first occurrences i < j of words at distance 1, in order of (j, i).

    Kendall neighbours differ in parity, so there are none unless the parities are `mixed`.
    """
    if metric == "linf":
        return _linf_pairs(words)
    if not mixed:
        return iter(())
    return close_pairs(words) if len(words[0]) <= _SMALL_N else _hashed_pairs(words)


def _hashed_pairs(words: Sequence[Word]) -> Iterator[Violation]:
    """Do what `close_pairs` does in O(n) a word: a swap changes a weighted sum of the symbols in O(1)."""
    weights = [pow(3, 41 * (k + 1), 2**127 - 1) for k in range(len(words[0]))]
    shifts = [low - high for high, low in pairwise(weights)]
    earlier: dict[int, list[int]] = {}
    for j, word in enumerate(words):
        total = sum(map(int.__mul__, weights, word))
        if any(words[i] == word for i in earlier.get(total, ())):
            continue
        near = (
            i
            for k, (shift, a, b) in enumerate(zip(shifts, word, word[1:]))
            for i in earlier.get(total + shift * (a - b), ())
            if words[i] == (*word[:k], b, a, *word[k + 2 :])
        )
        yield from (Violation("too-close", (i, j)) for i in sorted(near))
        earlier.setdefault(total, []).append(j)


def _linf_pairs(words: Sequence[Word]) -> Iterator[Violation]:
    """Find the words that differ by at most 1 at every position.

    Such words differ by exchanges of successive values, so their inverses differ by disjoint swaps of
    neighbouring entries. There are exponentially many of those, but a trie of the earlier inverses is
    entered only along the ones that occur.
    """
    n = len(words[0])
    # A node maps the next entry to a node, or to a position if only that word has come this way.
    root: dict[int, object] = {}
    inverses: list[list[int]] = []
    for j, word in enumerate(words):
        inverse = sorted(range(n), key=word.__getitem__)
        inverses.append(inverse)
        near = sorted(
            i for i in _candidates(root, inverse) if all(-1 <= a - b <= 1 for a, b in zip(word, words[i]))
        )
        if all(words[i] != word for i in near):
            yield from (Violation("too-close", (i, j)) for i in near)
            _insert(root, j, inverses)


def _candidates(root: dict[int, object], inverse: Sequence[int]) -> Iterator[int]:
    stack: list[tuple[object, int]] = [(root, 0)]
    while stack:
        node, depth = stack.pop()
        if isinstance(node, int):
            yield node
        elif isinstance(node, dict):
            stack.append((node.get(inverse[depth]), depth + 1))
            swapped = node.get(inverse[depth + 1])
            stack.append((swapped.get(inverse[depth]) if isinstance(swapped, dict) else swapped, depth + 2))


def _insert(node: dict[int, object], j: int, inverses: Sequence[Sequence[int]]) -> None:
    for depth, entry in enumerate(inverses[j]):
        child = node.setdefault(entry, j)
        if child == j:
            return
        if isinstance(child, int):
            child = node[entry] = {inverses[child][depth + 1]: child}
        if isinstance(child, dict):
            node = child
