"""Section III: 3-graphs, their trees, and the nearly spanning tree of Theorem 7."""

from collections.abc import Collection, Hashable, Iterable, Sequence
from itertools import permutations

from .classes import Class
from .permutations import identity

# (x, y, z) is the hyperedge {[x, y], [y, z], [z, x]}. The paper rotates it to start at its least symbol.
# Here it starts at the class [x, y] that is in the tree already, on which it hangs the other two.
Triple = tuple[int, int, int]

T5: tuple[Triple, ...] = (  # Example 1, in its order of merging
    (1, 2, 3), (1, 2, 4), (1, 2, 5), (3, 1, 5), (2, 3, 5), (4, 1, 3), (2, 4, 3), (5, 1, 4), (2, 5, 4),
)  # fmt: skip


def classes_of(triple: Triple) -> tuple[Class, Class, Class]:
    """Return the three vertices of a hyperedge, in the order in which a join visits them."""
    x, y, z = triple
    return (x, y), (z, x), (y, z)


def class_graph(n: int) -> list[tuple[Class, Class, Class]]:
    """Return the hyperedges of the 3-graph H_n."""
    return [classes_of((x, y, z)) for x, y, z in permutations(identity(n), 3) if x < min(y, z)]


def is_tree(edges: Sequence[Collection[Hashable]]) -> bool:
    """Say whether the edges, of a graph or of a 3-graph, are connected and have no cycle (Definition 5)."""
    part: dict[Hashable, list[Hashable]] = {vertex: [vertex] for edge in edges for vertex in edge}
    for edge in edges:
        largest, *others = sorted((part[vertex] for vertex in edge), key=len, reverse=True)
        for other in others:
            if part[other[0]] is largest:
                return False
            largest += other
            part.update(dict.fromkeys(other, largest))
    return all(len(vertices) == len(part) for vertices in part.values())


def is_nearly_spanning_tree(edges: Sequence[Collection[Hashable]], vertices: Iterable[Hashable]) -> bool:
    """Say whether the edges are a tree on all of the vertices but one (Definition 6)."""
    inside, everything = {vertex for edge in edges for vertex in edge}, set(vertices)
    return is_tree(edges) and inside <= everything and len(everything - inside) == 1


def added_count(n: int) -> int:
    """Return how many triples T_n has that T_{n-2} has not, for odd n >= 7."""
    return 2 * n - 3


def added_triple(n: int, j: int) -> Triple:
    """Return the j-th of those triples, counting from 0: the step in the proof of Theorem 7."""
    if j < n - 4:
        return j + 2, j + 3, n - 1
    if j < 2 * n - 8:
        return j - n + 6, j - n + 7, n
    if j == 2 * n - 8:
        return 1, 2, n - 1
    if j == 2 * n - 7:
        return n - 2, 1, n - 1
    if j == 2 * n - 6:
        return n - 2, 1, n
    if j == 2 * n - 5:
        return 1, n - 1, n
    return n - 1, 2, n


def nearly_spanning_tree(n: int) -> tuple[Triple, ...]:
    """Return T_n for odd n >= 5, which holds every class but [2, 1] (Theorem 7), in an order of merging.

    >>> len(nearly_spanning_tree(7))
    20
    """
    return T5 + tuple(added_triple(m, j) for m in range(7, n + 1, 2) for j in range(added_count(m)))
