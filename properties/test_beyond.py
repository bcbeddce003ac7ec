"""Past the paper: the perfect and the even snakes, and rank and unrank for all three families."""

import hashlib
import random
from functools import cache
from itertools import islice, permutations
from math import factorial

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ksnake
from ksnake.core.hypertree import classes_of
from ksnake.core.numbered import Listed, Stretch
from ksnake.core.perfect import perfect_tree
from properties import literal

build = cache(ksnake.build)


def family(method, largest):
    return [(n, method) for n in range({"recursive": 3, "even": 6, "perfect": 7}[method], largest + 1, 2)]


def up_to(largest):
    return [case for method in ("recursive", "perfect", "even") for case in family(method, largest)]


@pytest.mark.parametrize("n", [7, 9])
def test_a_perfect_snake_is_all_of_the_alternating_group(n):
    snake = build(n, "perfect")
    words = literal.follow(snake.first, snake.pushes())
    assert len(set(words)) == len(words) == snake.size == factorial(n) // 2
    assert literal.is_even(words[0])
    assert set(snake.pushes()) == set(range(3, n + 1, 2))


@pytest.mark.parametrize("n", range(9, 32, 2))
def test_a_perfect_snake_has_every_class_and_ends_as_the_even_one_needs(n):
    added = [name for triple in perfect_tree(n) for name in classes_of(triple)[1:]]
    assert len(set(added)) == len(added) == n * (n - 1) - 6
    snake = build(n, "perfect")
    assert set(snake._tables.copies) == set(permutations(range(1, n + 1), 2))
    assert list(snake.pushes(snake.size - 3)) == [3, 3, n]


@pytest.mark.parametrize(("n", "size"), [(6, 280), (8, 17633)])
def test_an_even_snake(n, size):
    words = list(build(n, "even"))
    assert len(words) == size == build(n, "even").size
    assert literal.is_snake(words)
    assert sum(literal.is_even(word) != literal.is_even(words[0]) for word in words) == n - 1
    assert size > factorial(n - 1) // 2  # the third open problem


@pytest.mark.parametrize(("n", "method"), up_to(9))
def test_rank_and_unrank_agree_with_build_on_every_codeword(n, method):
    snake = build(n, method)
    tables, words = snake._tables, literal.follow(snake.first, b"".join(snake.blocks()))
    assert list(snake) == words
    assert list(map(tables.unrank, range(snake.size))) == words
    assert list(map(tables.rank, words)) == list(range(snake.size))


@pytest.mark.parametrize(("n", "method"), up_to(8))
def test_every_other_permutation_has_no_rank(n, method):
    """In particular, every single adjacent swap of every codeword is detected."""
    snake = build(n, method)
    code = set(snake)
    assert {word for word in literal.all_words(n) if snake._tables.rank(word) is not None} == code
    assert all(code.isdisjoint(literal.swaps(word)) for word in code)


def seams_of(snake):
    """Yield the positions before each top push of the table, and the push."""
    position = 0
    for part in snake._tables.parts(0, snake.size):
        if not isinstance(part, Stretch):
            yield position, part
        position += part.length if isinstance(part, Stretch) else 1
    assert position == snake.size


@pytest.mark.parametrize(("n", "method"), [case for case in up_to(32) if case[0] > 9])
def test_every_seam(n, method):
    snake = build(n, method)
    tables, count = snake._tables, 0
    for position, i in seams_of(snake):
        following = (position + 1) % snake.size
        word, after = tables.unrank(position), tables.unrank(following)
        assert i == n
        assert literal.t(word, n) == after
        assert (tables.rank(word), tables.rank(after)) == (position, following)
        count += 1
    assert (
        count
        == {"recursive": 3 * (n * (n - 1) - 2) // 2, "perfect": 3 * n * (n - 1) // 2 - 3, "even": 2 * n - 2}[
            method
        ]
    )


@pytest.mark.parametrize(("n", "method"), up_to(20))
def test_iteration_from_any_position(n, method):
    snake, rng = build(n, method), random.Random(n)
    for start in [snake.size - 1, *(rng.randrange(snake.size) for _ in range(5))]:
        assert list(islice(snake.words(start), 60)) == [
            snake[j] for j in range(start, min(start + 60, snake.size))
        ]


@given(st.sampled_from([(7, "recursive"), (8, "even")]), st.integers(0, 2336), st.integers(0, 2337))
def test_any_stretch_is_a_slice_of_the_cycle(case, start, length):
    snake = build(*case)
    start = snake.size - 1 - start
    twice = b"".join(snake.blocks()) * 2
    assert bytes(Stretch(snake._tables, start, length).pushes()) == twice[start : start + length]


def test_a_listed_snake_turns_to_end_in_given_pushes():
    snake = Listed((1, 2, 3, 4, 5), (5, 3) * 5)
    assert snake.ending_in(3).first == snake.first
    turned = snake.ending_in(3, 5)
    assert (turned.first, turned.skeleton) == (snake.unrank(9), (3, 5) * 5)
    assert (turned.last, turned.inner) == ((9, snake.unrank(8)), (0, turned.first))
    assert Listed((1, 2, 3), (3, 2, 2, 2)).ending_in(2, 3).skeleton == (2, 2, 2, 3)


ORDERS = {
    (3, "recursive"): "dc813a60b1d6a42f",
    (5, "recursive"): "9afb252fb6466f2e",
    (7, "recursive"): "1f92a7e228f50da9",
    (9, "recursive"): "3b88ac140e5f5747",
    (11, "recursive"): "0912ca0b79215bcc",
    (21, "recursive"): "f47614eb8fb362fe",
    (5, "direct"): "9afb252fb6466f2e",
    (7, "direct"): "4efc5469106fc3ac",
    (9, "direct"): "e9b2d52f3102a0a2",
    (7, "perfect"): "f5caabe6c49f2ba2",
    (9, "perfect"): "1b6e02e8940fa440",
    (11, "perfect"): "8f9217cf0c105962",
    (21, "perfect"): "a35129901d32d8bc",
    (6, "even"): "91880b6023e2ef63",
    (8, "even"): "83a6626578b4ee31",
    (10, "even"): "5e69eb9296a143a9",
    (22, "even"): "2cdfda1e1fc1789d",
    (4, "s4-8"): "3e9dff3c1fa19d4d",
    (6, "s6-321"): "9d71ca953a41cf1b",
}


@pytest.mark.parametrize(("n", "method"), ORDERS)
def test_a_released_method_keeps_its_order(n, method):
    """Users store positions. These fingerprints may never change."""
    assert fingerprint(build(n, method)) == ORDERS[n, method]


def fingerprint(snake):
    if snake.n <= 9:
        data = bytes(snake.first) + bytes(snake.pushes())
    else:
        data = b"".join(bytes(snake[snake.size * k // 1009]) for k in range(1009))
    return hashlib.sha256(data).hexdigest()[:16]
