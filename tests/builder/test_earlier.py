"""The method `earlier`, held to spec/earlier.py."""

import hashlib
import random
from itertools import islice, permutations

import pytest

import ksnake
from ksnake.builder.methods import sizes_for
from ksnake.spec.earlier import earlier_skeleton, earlier_snake
from ksnake.tables import earlier
from properties import literal


@pytest.mark.parametrize("n", [3, 5, 7, 9])
def test_the_list_and_the_positions_are_those_of_spec(n):
    snake, words = ksnake.build(n, "earlier"), earlier_snake(n)
    assert tuple(snake) == words
    for j in range(0, snake.size, 1 if n < 9 else 13):
        assert (snake[j], snake.index(words[j])) == (words[j], j)


@pytest.mark.parametrize("n", [3, 5, 7])
def test_no_other_word_has_a_rank(n):
    snake = ksnake.build(n, "earlier")
    assert {word for word in permutations(range(1, n + 1)) if word in snake} == set(earlier_snake(n))


@pytest.mark.parametrize("block", [7, 30, earlier.BLOCK])
def test_any_range_of_pushes_is_a_slice_of_the_skeleton(block, monkeypatch):
    monkeypatch.setattr(earlier, "BLOCK", block)
    tables, skeleton, draw = earlier.earlier_snake(7), bytes(earlier_skeleton(7)), random.Random(block)
    for start in range(tables.size + 1):
        stop = draw.randint(start, tables.size)
        assert b"".join(tables.blocks(start, stop)) == skeleton[start:stop]


@pytest.mark.parametrize(
    ("n", "size"),
    [
        (5, 45),
        (7, 1_575),
        (9, 99_225),
        (11, 9_823_275),
        pytest.param(13, 1_404_728_325, marks=pytest.mark.slow),
    ],
)
def test_it_passes_the_audit(n, size):
    report = ksnake.audit(snake := ksnake.build(n, "earlier"))
    assert (report.valid, report.n, report.size, snake.size) == (True, n, size, size)


@pytest.mark.parametrize("n", [13, 21, 151])
def test_large_snakes_count_with_no_list(n):
    snake, draw = ksnake.build(n, "earlier"), random.Random(n)
    ends_of_rounds = [snake.size // (n - 2) * r - n - 1 for r in (1, n - 2)]
    for start in (*ends_of_rounds, draw.randrange(snake.size - 2 * n)):
        for j, word in enumerate(islice(snake.words(start), n + 2), start):
            assert (snake[j], snake.index(word)) == (word, j)
        assert not any(near in snake for near in literal.swaps(word))


def test_it_is_never_the_longest():
    for n in range(3, 152, 2):
        assert sizes_for(n)["earlier"] <= sizes_for(n)["recursive"]
        assert {ksnake.build(n, name).method for name in ("best", "longest")} <= {"recursive", "perfect"}


def test_it_keeps_its_order():
    """Users store positions, so this fingerprint may never change."""
    assert (
        hashlib.sha256(b"".join(ksnake.build(11, "earlier").blocks())).hexdigest()[:16] == "30801bca0030664a"
    )
