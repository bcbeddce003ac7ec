"""The tested twin of `violations` and `linf_violations` for long words, with quicker searches."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from ksnake.arguments import Metric
from ksnake.spec.permutations import Word, Words
from ksnake.spec.violations import MAX_WITNESSES, Violation, Violations, broken_steps, open_end, repeats


def violations(words: Words, metric: Metric, broken: bool, mixed: bool) -> Violations:
    """Look for wrong steps only if one is `broken`, and for Kendall neighbours only in `mixed` parities."""
    close = _linf_pairs(words) if metric == "linf" else _hashed_pairs(words) if mixed else ()
    clauses = broken_steps(words) if broken else (), open_end(words), repeats(words), close
    return tuple(violation for clause in clauses for violation in islice(clause, MAX_WITNESSES))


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
