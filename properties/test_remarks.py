"""What the paper says between its numbered statements, in its order."""

from collections import Counter, defaultdict
from itertools import combinations, permutations
from math import factorial

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ksnake.spec.avoiding import chain_tree_avoiding
from ksnake.spec.chain_graph import chain_graph, component_of, connection, direct_snake
from ksnake.spec.classes import class_of, p1, p2, p3, p4
from ksnake.spec.explicit import chain_tree, explicit_snake
from ksnake.spec.hypertree import classes_of, nearly_spanning_tree
from ksnake.spec.matching import followed_by, skeleton_of, walk
from ksnake.spec.necklaces import chain, rows
from ksnake.spec.recursive import C3, recursive_snake
from properties import literal, paper
from properties.chain_trees import is_chain_tree

FIRST = (3, 4, 5, 6, 7, 1, 2)
SKELETON_57, NECKLACE = paper.SIGMA * 3, (5,) * 5  # two skeletons for the classes of S_7


def even_words(n):
    return filter(literal.is_even, literal.all_words(n))


def turned(cycle):
    """Return one turn of a cycle, the same for all its turns."""
    least = min(cycle)
    return min(tuple(cycle[k:] + cycle[:k]) for k, item in enumerate(cycle) if item == least)


def joined(words, seam, skeleton):
    """Return the cycle after the join of Lemma 4 at a word that t_5 follows."""
    second = literal.follow(literal.t(seam, 7), skeleton)
    third = literal.follow(literal.t(second[-1], 7), skeleton)
    k = words.index(seam) + 1
    return words[:k] + second + third + words[k:]


def exits(words, triple):
    """Return the words at which the triple can be joined."""
    x, y, z = triple
    return [word for word in followed_by(tuple(words), 5) if word[-3:] == (z, x, y)]


def along(tree, skeleton, choose):
    """Return the cycle that the joins of a tree give in S_7. `choose` picks the exit of each."""
    words = literal.follow(FIRST, skeleton)
    for triple in tree:
        words = joined(words, choose(exits(words, triple)), skeleton)
    return words


@st.composite
def trees(draw, triples):
    """Draw a tree of the triples, in an order of merging from [1, 2], until none can be added."""
    tree, inside = [], {(1, 2)}
    while free := [e for e in triples if [name in inside for name in classes_of(e)] == [True, False, False]]:
        tree.append(draw(st.sampled_from(free)))
        inside.update(classes_of(tree[-1]))
    return tree


# Section III


def test_a_snake_of_a_class_stays_in_it():
    for first in even_words(7):
        assert {class_of(word) for word in walk(first, SKELETON_57) + walk(first, NECKLACE)} == {first[-2:]}


def test_two_triples_share_at_most_one_class():
    """Two triples have at most six symbols, so larger n bring no new case."""
    edges = {frozenset(classes_of(triple)) for triple in permutations(range(1, 8), 3)}
    assert len(edges) == 7 * 6 * 5 // 3
    assert {len(one & other) for one, other in combinations(edges, 2)} == {0, 1}


@settings(max_examples=10)
@given(trees(list(permutations(range(1, 8), 3))))
def test_any_tree_of_classes_gives_a_snake(tree):
    words = along(tree, SKELETON_57, min)
    assert literal.is_snake(words)
    assert Counter(map(class_of, words)) == {name: 57 for triple in tree for name in classes_of(triple)}


def test_one_tree_gives_several_snakes():
    one, other = (along(nearly_spanning_tree(7), SKELETON_57, choose) for choose in (min, max))
    assert literal.is_snake(one) and literal.is_snake(other)
    assert len(one) == len(other) == 2337
    assert turned(skeleton_of(tuple(one))) != turned(skeleton_of(tuple(other)))


@settings(max_examples=10)
@given(trees(nearly_spanning_tree(7)))
def test_the_order_of_joins_does_not_matter(order):
    assert along(order, SKELETON_57, min) == along(nearly_spanning_tree(7), SKELETON_57, min)
    assert turned(along(order, NECKLACE, min)) == turned(chain((5, 6, 7, 3)))


# Section V


@pytest.mark.parametrize("n", [5, 7])
def test_classes_fall_into_necklaces(n):
    """Each symbol stands above the class in just one word of a necklace, so a triple joins in one way."""
    skeleton, classes = (n - 2,) * (n - 2), defaultdict(set)
    for word in even_words(n):
        necklace = walk(word, skeleton)
        assert set(necklace) == {word[k:-2] + word[:k] + word[-2:] for k in range(n - 2)}
        assert literal.is_snake(necklace)
        assert p1(necklace) and p2(necklace) and p3(skeleton, n) and p4(word, skeleton)
        assert sorted(turn[-3] for turn in necklace) == sorted(word[:-2])
        classes[class_of(word)].add(frozenset(necklace))
    assert list(map(len, classes.values())) == [factorial(n - 3) // 2] * (n * (n - 1))


@pytest.mark.parametrize("n", [7, 9])
def test_the_skeletons_of_chains(n):
    skeletons = [skeleton_of(chain(row)) for row in rows(n, (1, 2))]
    assert all(set(skeleton) == {n - 2, n} for skeleton in skeletons)
    assert len(set(map(turned, skeletons))) == len(skeletons)


def test_the_one_chain_of_s5_is_the_recursive_snake():
    (row,) = rows(5, (1, 2))
    assert turned(chain(row)) == turned(recursive_snake(5, C3)) == turned(explicit_snake(5))


@settings(max_examples=10)
@given(st.permutations(chain_tree(7)))
def test_the_order_of_connections_does_not_matter(order):
    """Each connection is made as in the proof of Lemma 11, on three cycles that are still apart."""
    cycles = [list(chain(row)) for row in rows(7, (1, 2))]
    for edge in order:
        seam, *others = connection(edge.label, edge.sign)
        merged = literal.follow(literal.t(seam, 5), NECKLACE)
        for last in others:
            (cycle,) = (cycle for cycle in cycles if last in cycle)
            cycles.remove(cycle)
            k = cycle.index(last) + 1
            merged += cycle[k:] + cycle[:k]
        cycles.append(merged)
    assert list(map(turned, cycles)) == [turned(explicit_snake(7))]


@pytest.mark.parametrize("n", [7, 9])
def test_no_edges_are_parallel(n):
    """The paper allows for parallel edges, but no two links have the same chains, in either direction."""
    ends = Counter(frozenset(edge[:2]) for edge in chain_graph(n))
    assert list(ends.values()) == [1] * ((n - 5) * factorial(n - 3) // 2)


@pytest.mark.parametrize("n", [7, 9, 11])
def test_a_component_has_as_many_labels_as_chains(n):
    chains, labels = (Counter(map(component_of, rows(n, name))) for name in ((1, 2), (2, 1)))
    assert chains == labels
    assert set(chains.values()) == {factorial(n - 5) // 2}


def test_the_path_of_a_sign_is_the_same_in_every_tree():
    """The proof of Lemma 16 rests on the path from [1, x] to [x, 2]."""
    paths = {}
    for n in range(5, 43, 2):
        tree = nx.Graph([(triple, name) for triple in nearly_spanning_tree(n) for name in classes_of(triple)])
        assert nx.is_tree(tree)
        for x in range(3, n + 1):
            path = nx.shortest_path(tree, (1, x), (x, 2))
            assert paths.setdefault(x, path) == path


def test_a_chain_tree_avoids_any_necklace():
    for label in rows(7, (2, 1)):
        tree = chain_tree_avoiding(label)
        words = direct_snake(7, tree)
        assert is_chain_tree(tree, 7) and literal.is_snake(words)
        assert set(even_words(7)).difference(words) == set(literal.follow((*label, 4, 2, 1), NECKLACE))
