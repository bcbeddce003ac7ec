"""A largest forest with distinct labels, by matroid intersection. The paper used a computer search."""

from collections import defaultdict, deque
from collections.abc import Hashable, Sequence

Labelled = tuple[Hashable, Hashable, Hashable]  # two ends and a label


def rainbow_forest(edges: Sequence[Labelled]) -> list[int]:
    """Return the indices of as many edges as can be had with no cycle and no label twice.

    >>> rainbow_forest([(1, 2, "a"), (2, 3, "a"), (1, 2, "b")])
    [1, 2]
    """
    chosen: set[int] = set()
    while path := _augmenting_path(edges, chosen):
        chosen ^= path
    return sorted(chosen)


def _augmenting_path(edges: Sequence[Labelled], chosen: set[int]) -> set[int]:
    """Return a shortest chain of exchanges that makes room for one more edge, or nothing.

    It starts at an edge with an unused label. While that edge closes a cycle, an edge of the cycle
    leaves and hands its label to the next one.
    """
    with_label = defaultdict(list)
    for k, (_, _, label) in enumerate(edges):
        with_label[label].append(k)
    used = {edges[k][2] for k in chosen}
    routes = _routes(edges, chosen)
    queue = deque((k, {k}) for k, (_, _, label) in enumerate(edges) if label not in used)
    left: set[int] = set()
    while queue:
        k, path = queue.popleft()
        (root, up), (other_root, other_up) = (routes.get(end, (end, frozenset())) for end in edges[k][:2])
        if root != other_root:
            return path
        for out in sorted((up ^ other_up) - left):
            left.add(out)
            queue.extend((heir, path | {out, heir}) for heir in with_label[edges[out][2]] if heir != out)
    return set()


def _routes(edges: Sequence[Labelled], chosen: set[int]) -> dict[Hashable, tuple[Hashable, frozenset[int]]]:
    """Give each vertex of the chosen forest the root of its tree and the edges on the way there."""
    around = defaultdict(list)
    for k in chosen:
        u, v, _ = edges[k]
        around[u].append((v, k))
        around[v].append((u, k))
    routes: dict[Hashable, tuple[Hashable, frozenset[int]]] = {}
    for root in around:
        stack: list[tuple[Hashable, frozenset[int]]] = [(root, frozenset())]
        while stack:
            vertex, way = stack.pop()
            if vertex not in routes:
                routes[vertex] = root, way
                stack += ((near, way | {k}) for near, k in around[vertex])
    return routes
