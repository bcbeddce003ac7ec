"""The direct snakes as counters with no table, held to their lists and to `spec`."""

import hashlib
import random
from itertools import islice, pairwise, permutations

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import ksnake
from ksnake import InputError, NotACodeword
from ksnake.builder import ruled
from ksnake.spec import explicit, necklaces
from ksnake.spec.matching import skeleton_of
from ksnake.tables import direct as searched
from ksnake.tables.explicit import joins_near, switches
from properties import literal


def steps(snake, word, count):
    words = [word]
    for _ in range(count):
        words.append(snake.successor(words[-1]))
    return words


def is_path_on_the_two_top_pushes(words, n):
    pushed = all(after in (literal.t(word, n - 2), literal.t(word, n)) for word, after in pairwise(words))
    return pushed and len(set(words)) == len(words)


@pytest.mark.parametrize("n", [5, 7, 9])
def test_explicit_is_the_list_of_spec_and_successor_follows_it(n):
    snake, words = ksnake.build(n, "explicit"), explicit.explicit_snake(n)
    assert tuple(snake) == words
    assert tuple(map(snake.successor, words)) == words[1:] + words[:1]
    assert (snake[50], snake.index(words[-1])) == (words[50], len(words) - 1)


@pytest.mark.parametrize("method", ["direct", "explicit"])
@pytest.mark.parametrize("n", [5, 7])
def test_the_rule_knows_every_permutation(n, method):
    snake = ksnake.build(n, method)
    words = list(snake)
    assert {word for word in permutations(range(1, n + 1)) if word in snake} == set(words)
    assert list(map(snake.successor, words)) == words[1:] + words[:1]


@pytest.mark.parametrize("n", [9, 11])
def test_the_searched_rule_has_the_signs_of_the_searched_tree(n):
    tree = [(searched.spare_necklace(n), 0), *searched.chain_tree(n)]
    assert [searched.sign_of(label) for label, _ in tree] == [sign for _, sign in tree]


@pytest.mark.parametrize("method", ["direct", "explicit"])
def test_the_compiled_stream_follows_the_rule(method):
    snake = ksnake.build(11, method)
    assert list(islice(snake, 10_001)) == steps(snake, snake.first, 10_000)


def test_the_compiled_stream_is_the_list_of_spec(monkeypatch):
    monkeypatch.setattr(ruled, "MIN_SIZE", 100)
    for n in (7, 9):
        assert b"".join(ksnake.build(n, "explicit").blocks()) == bytes(
            skeleton_of(explicit.explicit_snake(n))
        )


@pytest.mark.parametrize("n", [7, 9, 11])
def test_the_switches_are_those_of_spec(n):
    signed = ((row, explicit.sign_of(row)) for row in necklaces.rows(n, (2, 1)))
    assert sorted(switches(n)) == sorted(necklaces.seam_of((*row, 4, 2, 1), x) for row, x in signed if x)


def test_the_joins_near_a_word_decide_as_all_the_joins_do():
    """Those of a smaller n are the same function of the three symbols, so the largest n covers them."""
    joins = frozenset(necklaces.chain_joins(151))
    assert all(end in joins_near(end) for end in joins)
    assert all(joins_near((1, 2, m)) <= joins for m in range(3, 152))
    assert all(
        joins_near((1, 2, m)) <= set(necklaces.chain_joins(m | 1 if m > 3 else 5)) for m in range(3, 30)
    )


def test_direct_is_explicit_from_15_cells():
    snake = ksnake.build(51, "direct")
    words = steps(snake, snake.first, 5000)
    assert is_path_on_the_two_top_pushes(words, 51)
    assert words == list(islice(ksnake.build(51, "explicit"), 5001))


@settings(max_examples=25)
@given(st.sampled_from([11, 13, 15, 21, 51, 101, 151]), st.sampled_from(["direct", "explicit"]), st.data())
def test_steps_from_any_codeword(n, method, data):
    snake = ksnake.build(n, method)
    # Half of the walks start in the class [2, 1], where the chain tree acts.
    ending = data.draw(st.sampled_from([(), (2, 1)]))
    rest = range(len(ending) + 1, n + 1)
    word = (*random.Random(data.draw(st.integers())).sample(rest, len(rest)), *ending)
    word, near = sorted((word, (word[1], word[0], *word[2:])), key=snake.__contains__, reverse=True)
    assume(word in snake)
    assert is_path_on_the_two_top_pushes(steps(snake, word, 2 * n), n)
    with pytest.raises(NotACodeword):
        snake.successor(near)


@pytest.mark.parametrize(("n", "method"), [(15, "direct"), (15, "explicit"), (151, "direct")])
def test_a_position_is_refused_with_a_method_that_has_them(n, method):
    snake = ksnake.build(n, method)
    for call in (lambda: snake[0], lambda: snake.index(snake.first), lambda: snake.pushes(1)):
        with pytest.raises(InputError, match=r"no formula .* the methods perfect and recursive"):
            call()


@pytest.mark.parametrize(
    ("n", "digest"), [(7, "4f30efb108b6756f"), (9, "5495b7792e7ed22b"), (11, "d3c012f79c27133b")]
)
def test_explicit_keeps_its_order(n, digest):
    """Users store positions, so these fingerprints may never change."""
    assert hashlib.sha256(b"".join(ksnake.build(n, "explicit").blocks())).hexdigest()[:16] == digest
