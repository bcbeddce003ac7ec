"""Section V: the graph of chains, its components, and the direct construction."""

from collections import Counter, defaultdict
from functools import cache
from itertools import combinations, permutations, product
from math import factorial

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ksnake.core.chain_graph import (
    Link,
    as_three_graph,
    bridge,
    bridge_types,
    chain_graph,
    component_graph,
    component_of,
    from_four,
    is_chain_tree,
    link,
)
from ksnake.core.direct import (
    chain_tree,
    components_spanning_tree,
    direct_first,
    direct_skeleton,
    spare_necklace,
)
from ksnake.core.errors import InputError, KsnakeError
from ksnake.core.hypertree import is_nearly_spanning_tree
from ksnake.core.necklaces import necklace_of, necklaces
from ksnake.core.rainbow import rainbow_forest
from ksnake.core.sizes import direct_size
from properties import literal, paper

SLOW = pytest.mark.slow


@cache
def graph(n):
    return list(chain_graph(n))


def printed(edge):
    one, other, label, sign = edge
    return Link(
        paper.CHAINS[one - 1] + (1, 2),
        paper.CHAINS[other - 1] + (1, 2),
        paper.NECKLACES[label - 1] + (2, 1),
        sign,
    )


def spans_with_distinct_labels(edges, vertices):
    """The oracle for a chain tree and for a components spanning tree."""
    tree = nx.MultiGraph()
    tree.add_nodes_from(vertices)
    tree.add_edges_from(edge[:2] for edge in edges)
    return len(tree) == len(vertices) and nx.is_tree(tree) and len({edge[2] for edge in edges}) == len(edges)


def test_example_3():
    assert sorted(graph(7)) == sorted(map(printed, paper.TREE_EDGES + paper.OTHER_EDGES))
    tree = list(map(printed, paper.TREE_EDGES))
    words = literal.follow(direct_first(7), direct_skeleton(7, [(edge.label, edge.sign) for edge in tree]))
    assert len(words) == 2515
    assert literal.is_snake(words)
    assert paper.NECKLACES[11] + (2, 1) not in words


def test_example_4():
    for sign, cycles in ((6, paper.FIGURE_3_COLUMNS), (7, paper.FIGURE_3_ROWS)):
        drawn = {
            frozenset(paper.CHAINS[k - 1] + (1, 2) for k in pair)
            for c in cycles
            for pair in combinations(c, 2)
        }
        assert {frozenset(edge[:2]) for edge in graph(7) if edge.sign == sign} == drawn
    components = {component_of(name) for name in necklaces(7, (1, 2))}
    assert len(components) == 12
    assert spans_with_distinct_labels([bridge(printed(edge)) for edge in paper.TREE_EDGES], components)


def test_only_a_chain_tree_is_accepted():
    tree = [(edge.label, edge.sign) for edge in map(printed, paper.TREE_EDGES)]
    extra = printed(paper.OTHER_EDGES[0])
    for wrong in (tree[1:], [*tree, (extra.label, 6)], [*tree[:-1], (extra.label, 6)]):
        with pytest.raises(InputError, match="no chain tree"):
            direct_skeleton(7, wrong)


def test_lemma_12_on_every_small_graph():
    for size in (2, 3, 4):
        chains, labels = range(size), "abcd"[:size]
        edges = [Link(u, v, label, 6) for (u, v), label in product(combinations(chains, 2), labels)]
        for count in range(1, size + 1):
            for some in combinations(edges, count):
                nearly = is_nearly_spanning_tree(as_three_graph(some), [*chains, *labels])
                assert nearly == spans_with_distinct_labels(some, chains)


@given(st.permutations(range(24)), st.integers(0, 2))
def test_lemma_12_near_a_tree_of_g7(order, changed):
    edges = list(map(printed, paper.TREE_EDGES + paper.OTHER_EDGES))
    some = [edges[k] for k in order if k < 11][changed:] + [edges[k] for k in order if k >= 11][:changed]
    chains = list(necklaces(7, (1, 2)))
    nearly = is_nearly_spanning_tree(as_three_graph(some), [*chains, *necklaces(7, (2, 1))])
    assert nearly == is_chain_tree(some, 7) == spans_with_distinct_labels(some, chains)


@SLOW
def test_lemma_12_on_all_of_g7():
    number = {name: k for k, name in enumerate([*necklaces(7, (1, 2)), *necklaces(7, (2, 1))])}
    edges = [Link(*map(number.get, edge[:3]), edge.sign) for edge in graph(7)]
    verdicts = Counter()
    for some in combinations(edges, 11):
        is_chain = len({edge.label for edge in some}) == 11 and spans_with_distinct_labels(some, range(12))
        verdicts[is_nearly_spanning_tree(as_three_graph(some), range(24)), is_chain] += 1
    assert set(verdicts) == {(False, False), (True, True)}


@pytest.mark.parametrize("n", [9, pytest.param(11, marks=SLOW)])
def test_lemma_16(n):
    """The lower signs leave connected parts that `component_of` names, each a copy of G_{n-2}."""
    lower = [edge for edge in graph(n) if edge.sign < n - 1]
    parts = list(nx.connected_components(nx.Graph([edge[:2] for edge in lower])))
    assert len(parts) == (n - 4) * (n - 3)
    assert len({frozenset(map(component_of, part)) for part in parts}) == len(parts)
    inside = defaultdict(list)
    for edge in lower:
        assert component_of(edge.source) == component_of(edge.target) == component_of(edge.label)
        inside[component_of(edge.label)].append(edge)

    def shrunk(name):
        word = tuple(symbol for symbol in from_four(name) if symbol < n - 1)
        return necklace_of(word if literal.is_even(word) else (word[0], word[2], word[1], *word[3:]))

    for edges in inside.values():
        assert sorted(Link(*map(shrunk, edge[:3]), edge.sign) for edge in edges) == sorted(graph(n - 2))
        assert len({name for edge in edges for name in edge[:3]}) == factorial(n - 5)


@pytest.mark.parametrize("n", [7, 9, 11, pytest.param(13, marks=SLOW)])
def test_conjecture_2(n):
    """Each component is avoided whole, which is more than avoiding one of its labels."""
    types = bridge_types(n)
    components = set(permutations(range(1, n - 2), 2))
    assert components == {component_of(name) for name in necklaces(n, (1, 2))}
    for avoided in components:
        tree = components_spanning_tree(types, avoided)
        assert all(edge == bridge(link(necklace_of(edge.link.label), edge.link.sign)) for edge in tree)
        assert all(edge.link.sign >= n - 1 and literal.is_even(edge.link.label) for edge in tree)
        assert spans_with_distinct_labels(tree, components)
        assert avoided not in {edge.label for edge in tree}


@pytest.mark.parametrize("n", [7, 9])
def test_bridge_types_miss_no_kind_of_edge(n):
    kinds = [(*edge[:3], edge.link.sign) for edge in bridge_types(n)]
    assert sorted(kinds) == sorted({(*edge[:3], edge.link.sign) for edge in component_graph(n)})


def test_a_missing_tree_is_an_error():
    with pytest.raises(KsnakeError, match="no components spanning tree"):
        components_spanning_tree([edge for edge in bridge_types(7) if edge.link.sign == 6], (1, 2))


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4), st.integers(0, 3)), max_size=8))
def test_a_rainbow_forest_is_as_large_as_can_be(edges):
    def is_rainbow(some):
        return len({edge[2] for edge in some}) == len(some) and (
            not some or nx.is_forest(nx.MultiGraph([edge[:2] for edge in some]))
        )

    found = [edges[k] for k in rainbow_forest(edges)]
    assert is_rainbow(found)
    assert not any(map(is_rainbow, combinations(edges, len(found) + 1)))


@pytest.mark.parametrize("n", [5, 7, 9, 11])
def test_theorem_18_gives_a_chain_tree(n):
    tree = [link(necklace_of(label), sign) for label, sign in chain_tree(n)]
    assert spans_with_distinct_labels(tree, list(necklaces(n, (1, 2))))
    assert {edge.label for edge in tree} == set(necklaces(n, (2, 1))) - {spare_necklace(n)}


@pytest.mark.parametrize(("n", "size"), [(5, 57), (7, 2515), (9, 181433)])
def test_conjecture_1_and_corollary_5(n, size):
    skeleton = list(direct_skeleton(n, chain_tree(n)))
    words = literal.follow(direct_first(n), skeleton)
    assert len(words) == size == direct_size(n)
    assert literal.is_snake(words)
    assert set(skeleton) == {n - 2, n}
    assert skeleton[-1] == n
    assert n > 5 or words == paper.FIGURE_1
