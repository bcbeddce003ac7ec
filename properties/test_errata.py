"""What the paper gets wrong, each with the witness that shows it. CHECKS.md gives the corrections."""

from collections import Counter
from fractions import Fraction
from functools import cache
from math import factorial

import networkx as nx
import pytest

import ksnake
from ksnake.core.chain_graph import as_three_graph, chain_graph, component_graph, is_chain_tree
from ksnake.core.direct import chain_tree, direct_skeleton
from ksnake.core.errors import InputError
from ksnake.core.hypertree import is_nearly_spanning_tree, is_tree
from ksnake.core.matching import detour, detour_via
from ksnake.core.necklaces import necklaces
from ksnake.core.sizes import direct_size, half_bound
from ksnake.core.snakes import skeleton_of, words_of
from properties import literal, paper


@pytest.mark.parametrize("skeleton", [detour(1) + (1,), detour_via(2, 1), (1, *detour_via(1, 3))])
def test_lemmas_2_and_3_admit_a_push_that_does_not_exist(skeleton):
    with pytest.raises(InputError, match="t_1, which does not exist"):
        words_of((1, 2, 3), skeleton)


def test_the_introduction_does_not_always_push_the_lowest_cell():
    assert skeleton_of(paper.INTRODUCTION) == (4, 3) * 4


@pytest.mark.parametrize("n", [5, 7, 9])
def test_section_4_drops_a_division_by_2(n):
    assert factorial(n) - n + 2 > half_bound(n) > direct_size(n) == factorial(n) // 2 - n + 2


def test_definition_13_as_printed_needs_loops():
    """(f(u), f(u)) is a loop. G_7 has edges and no loop, so it would not be isomorphic to itself."""
    edges = list(chain_graph(7))
    assert edges
    assert all(edge.source != edge.target for edge in edges)


def test_a_chain_tree_must_span():
    """One edge is a tree with distinct labels, and gives no nearly spanning tree."""
    edge = [next(chain_graph(7))]
    assert is_tree([edge[0][:2]])
    assert not is_nearly_spanning_tree(as_three_graph(edge), [*necklaces(7, (1, 2)), *necklaces(7, (2, 1))])
    assert not is_chain_tree(edge, 7)


def test_the_ratio_bound_of_section_5_fails_in_s5():
    def density(n):
        return Fraction(direct_size(n) if n > 3 else 3, factorial(n))

    holds = [density(n) / density(n - 2) >= 1 - Fraction(1, factorial(n - 1)) for n in (5, 7, 9, 11, 13)]
    assert holds == [False, True, True, True, True]


def test_the_direct_size_is_not_optimal():
    words = list(ksnake.build(7, "perfect"))
    assert literal.is_snake(words)
    assert len(words) == 2520 > direct_size(7)


@pytest.mark.parametrize("n", [7, 9])
def test_the_share_of_the_top_push(n):
    """Section V's 3 pushes in 2(n - 2), in our n, is no erratum: a join has 3 and adds 2 necklaces."""
    necklace_count = direct_size(n) // (n - 2)
    assert list(direct_skeleton(n, chain_tree(n))).count(n) == 3 * (necklace_count - 1) // 2


@cache
def multi_edges(n):
    """For each of the two signs, count the parallel edges from one component to another."""
    edges = list(component_graph(n))
    return [Counter(edge[:2] for edge in edges if edge.link.sign == x) for x in (n - 1, n)]


@pytest.mark.parametrize("n", [7, 9, 11])
def test_conjecture_3_has_its_grid(n):
    """Each sign splits the components into n - 3 groups of n - 4, and M[n] never stays in a column."""
    columns, rows = (list(nx.connected_components(nx.Graph(list(edges)))) for edges in multi_edges(n))
    assert [len(group) for group in columns] == [len(group) for group in rows] == [n - 4] * (n - 3)
    assert all(len(column & row) <= 1 for column in columns for row in rows)


def test_conjecture_3_holds_in_s7():
    for edges in multi_edges(7):
        assert set(edges.values()) == {1}
        assert [len(cycle) for cycle in nx.simple_cycles(nx.DiGraph(list(edges)))] == [3] * 4


@pytest.mark.parametrize(("n", "parallel"), [(9, 3), (11, 60)])
def test_conjecture_3_fails_from_s9(n, parallel):
    """Each group is a complete digraph, not a cycle as in Figure 4, and no reading of "edge" mends that."""
    promised = factorial(n - 5) // 2
    for edges in multi_edges(n):
        assert len(edges) == (n - 3) * (n - 4) * (n - 5)
        assert set(edges.values()) == {parallel}
        assert promised not in (parallel, 2 * parallel)  # with or without direction
        assert {degree for _, degree in nx.Graph(list(edges)).degree} == {n - 5}  # a cycle has 2


def test_conjecture_3_has_no_other_components_to_choose_in_s9():
    """A copy of G_7 is connected by the signs 6 and 7 and has 12 chains, so it is a whole part of those."""
    assert nx.is_connected(nx.Graph([edge[:2] for edge in chain_graph(7)]))
    lower = nx.Graph([edge[:2] for edge in chain_graph(9) if edge.sign <= 7])
    assert [len(part) for part in nx.connected_components(lower)] == [12] * 30


def test_conjecture_3_holds_for_chains_in_s9():
    """What is true: the edges of one sign form cycles of n - 4 chains, each through n - 4 components."""
    edges = list(component_graph(9))
    for x in (8, 9):
        home = {edge.link.source: edge.source for edge in edges}
        cycles = list(nx.simple_cycles(nx.DiGraph([edge.link[:2] for edge in edges if edge.link.sign == x])))
        assert [(len(cycle), len(set(map(home.get, cycle)))) for cycle in cycles] == [(5, 5)] * 72
