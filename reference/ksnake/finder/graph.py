"""The graph that is searched: one node for each orbit of words under a symmetry.

Relabelling commutes with pushes, so a push leads from orbit to orbit. A cycle of orbits ends at its first
word relabelled `shift` times. If that shift is prime to the symmetry's order, then `order` rounds of the
cycle visit every word of its orbits once. Every snake that the symmetry maps to itself arises so.

Two orbits conflict if any word of one is at distance 1 from any word of the other. That is right even
for a relabelling that changes distances, as most do in linf.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import permutations
from typing import NamedTuple

from ksnake.arguments import Metric
from ksnake.spec.permutations import Word, identity, push

from .metrics import cliques
from .symmetry import orbit


class Arc(NamedTuple):
    """A push takes the first word of orbit `tail` to word number `shift` of orbit `head`."""

    tail: int
    head: int
    push: int
    shift: int


Cycle = Sequence[Arc]


@dataclass(frozen=True)
class Graph:
    """Orbits, the pushes between them, and the conflicts among them."""

    order: int
    words: list[Word]  # the first word of each orbit
    place: dict[Word, tuple[int, int]]  # each word's orbit, and its number there
    arcs: list[list[Arc]]  # by tail; none joins two orbits that conflict
    cliques: list[tuple[int, ...]]  # a snake meets at most one orbit of each
    conflicts: list[set[int]]

    def lift(self, cycle: Cycle) -> tuple[Word, tuple[int, ...]]:
        """Return the first word and the pushes of the snake that a cycle stands for."""
        start = cycle.index(min(cycle))
        pushes = tuple(arc.push for arc in cycle)
        return self.words[cycle[start].tail], (pushes[start:] + pushes[:start]) * self.order


def quotient(metric: Metric, pushes: Iterable[int], symmetry: Word) -> Graph:
    """Return the graph of all orbits, less those that hold two words at distance 1."""
    n = len(symmetry)
    words: list[Word] = []
    place: dict[Word, tuple[int, int]] = {}
    # A relabelling keeps Kendall distances, so there one word of an orbit speaks for all.
    witnesses = slice(1 if metric == "kendall" else None)
    near: list[list[tuple[Word, ...]]] = []
    seen: set[Word] = set()
    for word in permutations(identity(n)):
        if word not in seen:
            members = orbit(word, symmetry)
            seen.update(members)
            around = [clique for member in members[witnesses] for clique in cliques(member, metric)]
            if set(members).isdisjoint(other for clique in around for other in clique[1:]):
                place.update((member, (len(words), shift)) for shift, member in enumerate(members))
                words.append(word)
                near.append(around)

    groups = {tuple(sorted(place[w][0] for w in clique if w in place)) for each in near for clique in each}
    conflicts: list[set[int]] = [set() for _ in words]
    for group in groups:
        for node in group:
            conflicts[node].update(other for other in group if other != node)

    arcs: list[list[Arc]] = [[] for _ in words]
    for i in sorted(pushes):
        for tail, word in enumerate(words):
            if (target := place.get(push(word, i))) and target[0] not in conflicts[tail]:
                arcs[tail].append(Arc(tail, target[0], i, target[1]))
    order = len(orbit(identity(n), symmetry))
    return Graph(order, words, place, arcs, sorted(g for g in groups if len(g) > 1), conflicts)
