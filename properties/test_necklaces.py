"""Section V: necklaces and chains (Lemmas 9 to 11, Corollary 4)."""

from functools import cache
from itertools import permutations
from math import factorial

import pytest

from ksnake.core.classes import join
from ksnake.core.hypertree import nearly_spanning_tree
from ksnake.core.necklaces import chain_of, connection, merge, necklace_of, necklaces, partners, seam_ends
from properties import literal


def ring(word):
    return literal.follow(word, [len(word) - 2] * (len(word) - 2))


@cache
def chain(word):
    """The codewords and the skeleton of the chain through a word that follows a t_{n-2} or a t_n."""
    ends = seam_ends(nearly_spanning_tree(len(word)))
    skeleton = tuple(merge(word, lambda word: word[-3:] in ends))
    return literal.follow(word, skeleton), skeleton


@pytest.mark.parametrize("n", [5, 7])
def test_necklaces_partition_each_class(n):
    found = []
    for name in permutations(range(1, n + 1), 2):
        names = list(necklaces(n, name))
        assert len(names) == factorial(n - 3) // 2
        assert names == sorted(names)
        assert all(necklace_of(word) == each and word[-2:] == name for each in names for word in ring(each))
        found += [word for each in names for word in ring(each)]
    assert sorted(found) == list(filter(literal.is_even, literal.all_words(n)))


def test_lemmas_9_and_10():
    for x, y, z in permutations(range(1, 8), 3):
        sets = [partners(name, z) for name in necklaces(7, (x, y))]
        for column, name in zip(zip(*sets), ((x, y), (z, x), (y, z))):
            assert sorted(map(necklace_of, column)) == list(necklaces(7, name))
        for three in sets:
            alpha = three[0][:-3]
            assert three == (alpha + (z, x, y), alpha + (y, z, x), alpha + (x, y, z))
            words = literal.follow(three[0], merge(three[0], three.__contains__))
            assert sorted(words) == sorted(word for seam in three for word in ring(seam))


@pytest.mark.parametrize("n", [5, 7, pytest.param(9, marks=pytest.mark.slow)])
def test_corollary_4(n):
    found = []
    for name in necklaces(n, (1, 2)):
        words, _ = chain(name)
        assert len(words) == (n * (n - 1) - 1) * (n - 2)
        assert {chain_of(word) for word in words} == {name}
        found += words
    assert sorted(found) == [
        word for word in literal.all_words(n) if literal.is_even(word) and word[-2:] != (2, 1)
    ]


def test_lemma_11():
    def sigma(seam):
        words, skeleton = chain(chain_of(seam))
        k = words.index(seam)
        assert skeleton[k] == 5
        return skeleton[k + 1 :] + skeleton[:k]

    for label in necklaces(7, (2, 1)):
        for x in range(3, 8):
            seam, second, third = connection(label, x)
            assert (necklace_of(seam), seam[-3:]) == (label, (x, 2, 1))
            assert (second, third) == (seam[:-3] + (1, x, 2), seam[:-3] + (2, 1, x))
            assert (chain_of(second) == chain_of(third)) == (x <= 5)
            if x > 5:
                words = literal.follow(seam, join(7, sigma(second), sigma(third)) + (5,) * 4)
                assert literal.is_snake(words)
                assert set(words) == {*ring(label), *chain(chain_of(second))[0], *chain(chain_of(third))[0]}
