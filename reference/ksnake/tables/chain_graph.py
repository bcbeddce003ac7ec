"""The graphs of `spec.chain_graph`, named by whole words and streamed, for `tables.direct` to search."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from itertools import permutations
from math import factorial
from typing import NamedTuple

from ksnake.spec.chain_graph import Component, Link
from ksnake.spec.permutations import Word, identity, parity

from .necklaces import Chain, Necklace, chain_of, connection, necklaces, turn


def link(label: Necklace, x: int) -> Link:
    """Return the M[x]-connection through a necklace. For x < 6 its two chains are one, and it is no edge."""
    _, second, third = connection(label, x)
    return Link(chain_of(second), chain_of(third), label, x)


def chain_graph(n: int) -> Iterator[Link]:
    """Yield the edges of G_n."""
    return (link(label, x) for label in necklaces(n, (2, 1)) for x in range(6, n + 1))


def as_three_graph(links: Iterable[Link]) -> list[tuple[Chain, Chain, Necklace]]:
    """Return the same edges in the 3-graph of chains and necklaces, where each label is a third vertex.

    This takes the chain trees of G_n to the nearly spanning trees of that 3-graph, and back (Lemma 12).
    """
    return [(edge.source, edge.target, edge.label) for edge in links]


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


def is_chain_tree(links: Sequence[Link], n: int) -> bool:
    """Say whether the links are a tree with distinct labels that spans the (n - 3)!/2 chains of G_n.

    By Lemma 12 that is a tree of the 3-graph on all chains and all necklaces but one.
    """
    return len(links) == factorial(n - 3) // 2 - 1 and is_tree(as_three_graph(links))


def from_four(word: Word) -> Word:
    """Return the word of the same necklace that starts with 4, the symbol that no connection moves."""
    return turn(word, word.index(4))


def component_of(name: Chain | Necklace) -> Component:
    """Return the component of a chain or of a label, for n >= 7 (Lemma 16).

    A connection of sign below n - 1 renames only symbols other than 4, n - 1 and n, so it keeps the
    places of n - 1 and n, counted round from the 4. In G_7 a component is one chain and one label, as the
    paper defines it.
    """
    n, word = len(name), from_four(name)
    return word.index(n - 1), word.index(n)


class Bridge(NamedTuple):
    """An edge of the component graph: the components of a link's two chains and of its label."""

    source: Component
    target: Component
    label: Component
    link: Link


def bridge(edge: Link) -> Bridge:
    """Return a link as an edge of the component graph."""
    return Bridge(component_of(edge.source), component_of(edge.target), component_of(edge.label), edge)


def component_graph(n: int) -> Iterator[Bridge]:
    """Yield every edge of the component graph, parallel ones included, for n >= 7."""
    return (bridge(link(label, x)) for label in necklaces(n, (2, 1)) for x in (n - 1, n))


def bridge_types(n: int) -> list[Bridge]:
    """Return one edge of the component graph for each sign, pair of ends and component of its label.

    These depend only on where the label has 3, n - 2, n - 1 and n, so O(n^4) labels are enough.
    """
    types: dict[Hashable, Bridge] = {}
    for places in permutations(range(n - 3), 4):
        for others in permutations(identity(n - 3)[4:]):
            rest = list(others)
            for place, symbol in sorted(zip(places, (3, n - 2, n - 1, n))):
                rest.insert(place, symbol)
            if parity(word := (4, *rest, 2, 1)) == 0:
                for x in (n - 1, n):
                    edge = bridge(link(turn(word, word.index(3)), x))
                    types.setdefault((*edge[:3], x), edge)
                break
    return list(types.values())
