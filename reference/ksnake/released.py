"""What `ksnake.core` offers and `spec` has not, or has on tuples alone. Nothing else imports this."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from itertools import permutations

from ksnake.spec import classes, hypertree, recursive
from ksnake.spec import permutations as words_spec
from ksnake.spec import violations as clauses
from ksnake.spec.classes import Class
from ksnake.spec.hypertree import Triple
from ksnake.spec.matching import Skeleton, apply
from ksnake.spec.permutations import Word, identity
from ksnake.spec.violations import Violation, violations
from ksnake.tables.chain_graph import is_tree


def neighbours(word: Word) -> Iterator[Word]:
    """Yield the n - 1 words at Kendall distance 1."""
    return iter(words_spec.neighbours(word))


def match(one: Skeleton, other: Skeleton, n: int) -> bool:
    """Say whether two sequences take every word of S_n to the same place. One word decides it."""
    return apply(identity(n), one) == apply(identity(n), other)


def broken_steps(words: Sequence[Word]) -> Iterator[Violation]:
    """Yield each pair of successive words that no push links."""
    return iter(clauses.broken_steps(tuple(words)))


def open_end(words: Sequence[Word]) -> Iterator[Violation]:
    """Yield the last and the first position unless a push leads from one to the other."""
    return iter(clauses.open_end(tuple(words)))


def repeats(words: Sequence[Word]) -> Iterator[Violation]:
    """Yield each later occurrence of a word, after its first."""
    return iter(clauses.repeats(tuple(words)))


def close_pairs(words: Sequence[Word]) -> Iterator[Violation]:
    """Yield the first occurrences i < j of words at Kendall distance 1, in order of (j, i)."""
    return iter(clauses.close_pairs(tuple(words)))


def is_gray_code(words: Sequence[Word]) -> bool:
    """Say whether the words are distinct and a push leads from each to the next, cyclically."""
    return bool(words) and all(found.kind == "too-close" for found in violations(tuple(words)))


def is_snake(words: Sequence[Word]) -> bool:
    """Say whether the words are a cyclic Gray code with every Kendall distance at least 2."""
    return bool(words) and not violations(tuple(words))


def p1(part: Iterable[Word]) -> bool:
    """Say whether all the words end in the same two symbols."""
    return classes.p1(tuple(part))


def p2(part: Iterable[Word]) -> bool:
    """Say whether the part is closed under cyclic shifts of all but the last two symbols."""
    return classes.p2(tuple(part))


def p3(skeleton: Sequence[int], n: int) -> bool:
    """Say whether the skeleton ends in t_{n-2}."""
    return classes.p3(tuple(skeleton), n)


def q2(skeleton: Sequence[int], n: int) -> bool:
    """Say whether the last push is t_n."""
    return recursive.q2(tuple(skeleton), n)


def class_graph(n: int) -> list[tuple[Class, Class, Class]]:
    """Return the hyperedges of the 3-graph H_n."""
    return [hypertree.classes_of((x, y, z)) for x, y, z in permutations(identity(n), 3) if x < min(y, z)]


def is_nearly_spanning_tree(edges: Sequence[Collection[Hashable]], vertices: Iterable[Hashable]) -> bool:
    """Say whether the edges are a tree on all of the vertices but one (Definition 6)."""
    inside, everything = {vertex for edge in edges for vertex in edge}, set(vertices)
    return is_tree(edges) and inside <= everything and len(everything - inside) == 1


def added_count(n: int) -> int:
    """Return how many triples T_n has that T_{n-2} has not, for odd n >= 7."""
    return len(hypertree.added_triples(n))


def added_triple(n: int, j: int) -> Triple:
    """Return the j-th of those triples, counting from 0."""
    return hypertree.added_triples(n)[j]
