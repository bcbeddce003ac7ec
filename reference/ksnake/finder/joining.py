"""Long cycles in a graph without conflicts: cover the nodes with cycles, then join those."""

from collections.abc import Iterator
from random import Random

from ortools.graph.python.linear_sum_assignment import SimpleLinearSumAssignment

ATTEMPTS = 2_000


def long_cycle(heads: list[list[int]], seed: int) -> list[int]:
    """Return the nodes of a long cycle from node 0 on, or none if node 0 is on no cycle.

    The arcs lead from each node j to the nodes heads[j].

    >>> long_cycle([[1], [0, 2], [3], [0, 2], [0]], seed=0)
    [0, 1, 2, 3]
    """
    following = _largest_cover(heads)
    return next(_cycles(_joined(following, heads, Random(seed)))) if following else []


def _largest_cover(heads: list[list[int]]) -> list[int]:
    """Return each node's successor on disjoint cycles that hold node 0 and as many others as can be.

    A node that is left out follows itself. The list is empty if there is no such cover.
    """
    assignment = SimpleLinearSumAssignment()
    for tail, options in enumerate(heads):
        for head in options:
            assignment.add_arc_with_cost(tail, head, 0)
        if tail:
            assignment.add_arc_with_cost(tail, tail, 1)
    if not heads[0] or assignment.solve() != assignment.OPTIMAL:
        return []
    return [assignment.right_mate(tail) for tail in range(len(heads))]


def _joined(following: list[int], heads: list[list[int]], random: Random) -> list[int]:
    """Let random rings of nodes pass their successors round, whenever that makes no more cycles."""
    before = {head: tail for tail, head in enumerate(following) if head != tail}
    cycles = sorted(_cycles(following), key=len)
    for _ in range(ATTEMPTS):
        if len(cycles) == 1:
            break
        # Each node takes another's successor, and that other chooses next, until one is met again.
        wanted: dict[int, int] = {}
        tail = random.choice(random.choice(cycles[:-1]))
        while tail not in wanted:
            others = [head for head in heads[tail] if head != following[tail] and head in before]
            wanted[tail] = random.choice(others or [following[tail]])
            tail = before[wanted[tail]]
        changed, ring = following.copy(), []
        while tail not in ring:
            ring.append(tail)
            changed[tail] = wanted[tail]
            tail = before[wanted[tail]]
        if len(new_cycles := sorted(_cycles(changed), key=len)) <= len(cycles):
            following, cycles = changed, new_cycles
            before.update((wanted[tail], tail) for tail in ring)
    return following


def _cycles(following: list[int]) -> Iterator[list[int]]:
    unseen = following.copy()
    for node, head in enumerate(unseen):
        if head != node:
            cycle = []
            while (head := unseen[node]) != node:
                cycle.append(node)
                unseen[node], node = node, head
            yield cycle
