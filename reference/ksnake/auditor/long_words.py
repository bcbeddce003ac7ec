"""The tested twin of `violations` and `linf_violations` for long words, with a quicker search."""

from collections.abc import Iterator, Sequence
from itertools import islice

from ksnake.arguments import Metric
from ksnake.spec.permutations import Word, Words
from ksnake.spec.violations import MAX_WITNESSES, Violation, Violations, broken_steps, open_end, repeats


def violations(words: Words, metric: Metric, broken: bool, mixed: bool) -> Violations:
    """Look for wrong steps only if one is `broken`, and for Kendall neighbours only in `mixed` parities."""
    close = _close_pairs(words, metric) if mixed or metric == "linf" else ()
    clauses = broken_steps(words) if broken else (), open_end(words), repeats(words), close
    return tuple(violation for clause in clauses for violation in islice(clause, MAX_WITNESSES))


def _close_pairs(words: Words, metric: Metric) -> Iterator[Violation]:
    """Do what `close_pairs` or `linf_close_pairs` does, with a trie of the earlier words' keys.

    Kendall neighbours differ by one swap of adjacent entries, so there a word is its own key. Words that
    differ by at most 1 at every position differ by exchanges of successive values, so their inverses differ
    by any disjoint swaps. There are exponentially many of those, but the trie is entered only along the ones
    that occur.
    """
    n, linf = len(words[0]), metric == "linf"
    # A node maps the next entry to a node, or to a position if only that word has come this way.
    root: dict[int, object] = {}
    keys: list[Sequence[int]] = []
    for j, word in enumerate(words):
        keys.append(sorted(range(n), key=word.__getitem__) if linf else word)
        candidates = _candidates(root, keys[j], n if linf else 1)
        near = sorted(i for i in candidates if _within_one(word, words[i], metric))
        if all(words[i] != word for i in near):
            yield from (Violation("too-close", (i, j)) for i in near)
            _insert(root, j, keys)


def _within_one(a: Word, b: Word, metric: Metric) -> bool:
    if metric == "linf":
        return all(-1 <= x - y <= 1 for x, y in zip(a, b))
    k = next((k for k, (x, y) in enumerate(zip(a, b)) if x != y), len(a))
    return a[k + 2 :] == b[k + 2 :]


def _candidates(root: dict[int, object], key: Sequence[int], swaps: int) -> Iterator[int]:
    """Yield the positions that the trie has along the key, changed by at most so many disjoint swaps."""
    stack: list[tuple[object, int, int]] = [(root, 0, swaps)]
    while stack:
        node, depth, left = stack.pop()
        if isinstance(node, int):
            yield node
        elif isinstance(node, dict):
            stack.append((node.get(key[depth]), depth + 1, left))
            if left and (child := node.get(key[depth + 1])) is not None:
                stack.append(
                    (child.get(key[depth]) if isinstance(child, dict) else child, depth + 2, left - 1)
                )


def _insert(node: dict[int, object], j: int, keys: Sequence[Sequence[int]]) -> None:
    for depth, entry in enumerate(keys[j]):
        child = node.setdefault(entry, j)
        if child == j:
            return
        if isinstance(child, int):
            child = node[entry] = {keys[child][depth + 1]: child}
        if isinstance(child, dict):
            node = child
