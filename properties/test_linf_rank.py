"""spec/linf_rank.py against the list for small n, and against the next-push rule for large n."""

from collections import Counter
from itertools import permutations
from random import Random

import pytest

from ksnake.spec.linf import linf_bound
from ksnake.spec.linf_rank import linf_rank, linf_unrank, ring_after
from ksnake.spec.linf_snakes import is_kept, is_twisted, linf_snake, linf_step
from ksnake.spec.permutations import identity, push, swap

LARGE = [11, 13, 21, 51, 101, 151]


def near_identity(n, random):
    """A codeword with a long block and a few symbols out of place. Random positions have no such word."""
    word = identity(n)
    for _ in range(random.randrange(6)):
        other = swap(word, random.randrange(1, n))
        word = other if is_kept(other) else word
    for _ in range(random.randrange(n)):
        word = push(word, n)
    for _ in range(random.randrange(2) * random.randrange(n)):
        other = push(word, n - 1)
        word = other if is_kept(other) else word
    return word


@pytest.mark.parametrize("n", [3, 5, 7, pytest.param(9, marks=pytest.mark.slow)])
def test_every_permutation_has_its_place_in_the_list_or_none(n):
    words = linf_snake(n)
    places = {word: j for j, word in enumerate(words)}
    assert tuple(linf_unrank(n, j) for j in range(len(words))) == words
    for word in permutations(identity(n)):
        assert linf_rank(word) == places.get(word, -1)


@pytest.mark.parametrize("n", LARGE)
def test_the_next_position_holds_the_next_word(n):
    random, size = Random(n), linf_bound(n)
    for j in [0, size - 1, *(random.randrange(size) for _ in range(10))]:
        word = linf_unrank(n, j)
        assert sorted(word) == list(identity(n))
        assert linf_rank(word) == j
        assert linf_unrank(n, j + 1) == linf_step(word, 0)


@pytest.mark.parametrize("n", LARGE)
def test_the_next_word_has_the_next_rank_where_long_descents_begin_and_end(n):
    random = Random(n)
    for _ in range(2000 // n):
        word = near_identity(n, random)
        assert linf_unrank(n, linf_rank(word)) == word
        assert linf_rank(linf_step(word, 0)) == (linf_rank(word) + 1) % linf_bound(n)


@pytest.mark.parametrize("n", LARGE)
def test_positions_count_round_the_cycle_from_the_identity(n):
    assert linf_unrank(n, 0) == linf_unrank(n, linf_bound(n)) == identity(n)
    assert linf_rank(linf_unrank(n, -1)) == linf_bound(n) - 1


@pytest.mark.parametrize("n", LARGE)
def test_a_word_beside_a_codeword_has_no_rank(n):
    word = linf_unrank(n, Random(n).randrange(linf_bound(n)))
    for low in range(1, n):
        exchanged = {low: low + 1, low + 1: low}
        assert linf_rank(tuple(exchanged.get(symbol, symbol) for symbol in word)) == -1


@pytest.mark.parametrize(("n", "fewest", "most"), [(7, 105, 105), (8, 8, 160), (9, 252, 252)])
def test_the_orders_of_the_larger_symbols_have_equal_weights_only_for_odd_n(n, fewest, most):
    untwisted = (word for word in linf_snake(n) if not is_twisted(word))
    weights = Counter(ring_after(tuple(symbol for symbol in word if symbol >= 3), 3) for word in untwisted)
    assert (min(weights.values()), max(weights.values())) == (fewest, most)
