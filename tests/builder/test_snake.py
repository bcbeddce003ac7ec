"""The Snake object: a sequence that is never listed, and a counter."""

import hashlib
import random
from functools import cache

import pytest

import ksnake
from ksnake import InputError, NotACodeword
from ksnake.builder import bulk
from ksnake.builder.methods import sizes_for
from ksnake.tables.direct import chain_tree, switches
from properties import literal, paper

build = cache(ksnake.build)


def levels_of(word):
    return [len(word) - word.index(cell) + 0.5 for cell in range(1, len(word) + 1)]


@pytest.mark.parametrize(
    ("n", "method"),
    [
        (3, "recursive"),
        (4, "s4-8"),
        (5, "recursive"),
        (7, "perfect"),
        (10, "tight"),
        (42, "even"),
        (13, "perfect"),
    ],
)
def test_longest_is_the_longest_and_best_stays_as_released(n, method):
    assert (build(n, "longest").method, build(n, "longest").size) == (method, max(sizes_for(n).values()))
    assert build(n).method == method.replace("tight", "even")


@pytest.mark.parametrize("n", range(3, 9))
def test_the_best_snake_detects_every_swap_of_every_codeword(n):
    snake = build(n)
    for value, word in enumerate(snake):
        assert snake.read(levels_of(word)) == value
        assert not any(near in snake for near in literal.swaps(word))


@pytest.mark.parametrize("method", ["recursive", "perfect"])
def test_a_counter_on_101_cells(method):
    snake, rng = ksnake.build(101, method), random.Random(101)
    for value in (0, snake.size - 1, *(rng.randrange(snake.size) for _ in range(4))):
        levels = levels_of(snake[value])
        assert snake.read(levels) == value
        for near in literal.swaps(snake[value]):
            with pytest.raises(NotACodeword):
                snake.read(levels_of(near))
        levels[snake.cell_to_push(value) - 1] = 1000
        assert snake.read(levels) == (value + 1) % snake.size
    assert snake
    with pytest.raises(OverflowError, match="size"):
        len(snake)


def test_it_acts_like_a_tuple():
    snake = build(5)
    assert (list(snake), len(snake), snake.first) == (paper.FIGURE_1, 57, paper.FIGURE_1[0])
    assert list(reversed(snake)) == paper.FIGURE_1[::-1]
    assert list(snake.words(50)) == paper.FIGURE_1[50:]
    assert [snake.successor(word) for word in snake] == paper.FIGURE_1[1:] + paper.FIGURE_1[:1]
    assert [3, 4, 5, 1, 2] in snake
    assert not any(word in snake for word in ((1, 2, 3), (1, 1, 2, 3, 4), "34512", 7, (3, 4, 5, 2, 1)))


@pytest.mark.parametrize("position", [-1, 57, 10**5000], ids=["negative", "size", "huge"])
def test_positions_never_wrap(position):
    snake = build(5)
    for call in (snake.__getitem__, snake.words, snake.pushes, snake.cell_to_push):
        with pytest.raises(IndexError, match="out of range"):
            call(position)


def test_bad_levels():
    with pytest.raises(InputError, match="levels of 5 cells, got 4"):
        build(5).read([1, 2, 3, 4])
    with pytest.raises(InputError, match="cells 2 and 4"):
        build(5).read([1, 2, 3, 2, 5])


@pytest.mark.parametrize(("n", "method"), [(9, "perfect"), (9, "recursive"), (8, "even"), (7, "direct")])
def test_blocks_are_the_pushes_however_little_is_held(monkeypatch, n, method):
    monkeypatch.setattr(bulk, "HELD", 100)
    monkeypatch.setattr(bulk, "BLOCK", 50)
    snake = build(n, method)
    assert b"".join(snake.blocks()) == bytes([next(snake.pushes()), *snake.pushes(1)])


def test_recursion_from_a_direct_snake():
    snake = build(9, start=7)
    words = list(snake)
    assert len(words) == snake.size == 71 * 2515
    assert literal.is_snake(words)
    assert snake.index(words[99999]) == 99999
    assert list(build(7, start=3)) == list(build(7, start=5)) == list(build(7, "recursive"))
    assert list(build(7, start=7)) == list(build(7, "direct"))


def test_recursion_from_a_users_snake():
    turned = paper.FIGURE_1[3:] + paper.FIGURE_1[:3]  # ends in t_3, so it needs turning for Q2
    words = list(ksnake.build(7, start=turned))
    assert len(words) == 2337
    assert literal.is_snake(words)
    with pytest.raises(InputError, match=r"^the start: .*not a permutation"):
        ksnake.build(7, start=[(1, 2, 3), (3, 1, 1), (2, 3, 1)])
    with pytest.raises(InputError, match="not a snake: not-closed at positions 39 and 0"):
        ksnake.build(7, start=paper.FIGURE_1[:40])
    with pytest.raises(InputError, match="not a snake: repeat at positions 0 and 57"):
        ksnake.build(7, start=paper.FIGURE_1 * 2)
    with pytest.raises(InputError, match="fails Q3"):
        ksnake.build(7, start=[(1, 2, 3, 4, 5), (3, 1, 2, 4, 5), (2, 3, 1, 4, 5)])
    with pytest.raises(InputError, match="fails Q1"):
        ksnake.build(7, start=[(*word, 5) for word in build(4)])


@pytest.mark.parametrize(
    ("n", "method", "start", "size"),
    [
        (10, "even", None, 1632951),
        (11, "recursive", None, 18086043),
        (11, "direct", None, 19958391),
        (11, "explicit", None, 19958391),
        (11, "perfect", None, 19958400),
        (11, "recursive", 9, 19776197),
        pytest.param(12, "even", None, 219542389, marks=pytest.mark.slow),
        pytest.param(13, "recursive", None, 2803336665, marks=pytest.mark.slow),
        pytest.param(13, "recursive", 11, 3093550605, marks=pytest.mark.slow),
        pytest.param(13, "direct", None, 3113510389, marks=pytest.mark.slow),
        pytest.param(13, "explicit", None, 3113510389, marks=pytest.mark.slow),
        pytest.param(13, "perfect", None, 3113510400, marks=pytest.mark.slow),
    ],
)
def test_large_snakes_pass_the_audit(n, method, start, size):
    snake = ksnake.build(n, method, start)
    report = ksnake.audit(snake)
    assert (report.valid, report.n, report.size, snake.size) == (True, n, size, size)
    assert report.parity == ("mixed" if method == "even" else "even")
    assert method not in ("direct", "explicit") or set(report.pushes) == {n - 2, n}


@pytest.mark.parametrize(
    ("n", "digest"), [(11, "d832b3a260252c88"), pytest.param(13, "ff53d46277a875e9", marks=pytest.mark.slow)]
)
def test_the_large_direct_snakes_keep_their_order(n, digest):
    """The chain tree fixes the order. These fingerprints may never change."""
    words = b"".join(sorted(map(bytes, switches(chain_tree(n)))))
    assert hashlib.sha256(words).hexdigest()[:16] == digest
