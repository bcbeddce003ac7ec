"""Rank and unrank by checkpoints, held to the lists of `spec`."""

import random
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count, islice, permutations

import pytest

import ksnake
from ksnake.cli import main
from ksnake.spec.explicit import explicit_snake
from ksnake.spec.linf_snakes import linf_snake
from ksnake.spec.matching import skeleton_of
from ksnake.spec.recursive import recursive_snake
from ksnake.tables import checkpoints
from ksnake.tables.checkpoints import WATCHER, Checkpoints
from ksnake.walk import Rule
from properties import literal
from tests.fast.test_progress import Terminal


@pytest.fixture
def heard():
    statuses = []
    token = WATCHER.set(statuses.append)
    yield statuses
    WATCHER.reset(token)


@pytest.mark.parametrize("kept", [1, 7, 19, 57, 4096])
@pytest.mark.parametrize(("n", "metric"), [(5, "kendall"), (6, "linf")])
def test_every_word_has_its_position_or_none_at_any_spacing(monkeypatch, kept, n, metric):
    monkeypatch.setattr(checkpoints, "KEPT", kept)
    words = explicit_snake(n) if metric == "kendall" else linf_snake(n)
    snake = ksnake.build(n, "explicit" if metric == "kendall" else "best", metric=metric)
    positions = {word: j for j, word in enumerate(words)}
    for word in permutations(range(1, n + 1)):
        assert snake._checkpoints().rank(word) == snake._tables.rank(word) == positions.get(word)
    assert all(snake._checkpoints().unrank(j) == snake[j] == word for j, word in enumerate(words))
    assert all(tuple(snake.pushes(j)) == skeleton_of(words)[j:] for j in range(snake.size))
    assert len(snake._tables._words) <= kept


def test_a_word_that_leads_into_the_snake_has_no_rank(monkeypatch):
    monkeypatch.setattr(checkpoints, "KEPT", 1)

    def follow(word, steps):
        pushes = []
        for _ in range(steps):
            pushes.append(3 if literal.is_even(word) else 2)
            word = literal.t(word, pushes[-1])
        return bytes(pushes), word

    tables = Checkpoints((1, 2, 3), 3, Rule(follow, 2))
    assert follow((2, 1, 3), 1)[1] == (1, 2, 3)
    assert (tables.rank((2, 1, 3)), tables.rank((2, 3, 1))) == (None, 2)


def test_the_recursion_on_checkpoints_is_that_of_spec(monkeypatch):
    monkeypatch.setattr(checkpoints, "KEPT", 100)
    snake, words = ksnake.build(9, start=7), recursive_snake(9, tuple(ksnake.build(7, "direct")))
    assert b"".join(snake.blocks()) == bytes(skeleton_of(words))
    for j in random.Random(9).sample(range(snake.size), 200):
        assert (snake[j], snake.index(words[j])) == (words[j], j)
        assert next(literal.swaps(words[j])) not in snake


def test_a_recursion_from_11_counts_on_any_number_of_cells():
    snake, draw = ksnake.build(21, start=11), random.Random(11)
    for j in (draw.randrange(snake.size - 1) for _ in range(20)):
        assert snake.index(word := snake[j]) == j
        assert snake.successor(word) == snake[j + 1] == literal.t(word, next(snake.pushes(j)))


def test_the_snake_is_walked_once_and_only_as_far_as_needed(heard):
    snake = ksnake.build(11, "explicit")
    assert (snake[5], heard) == (next(islice(snake, 5, None)), [])
    assert snake.index(snake[100_000]) == 100_000
    assert 100_000 <= heard[-1].done < 110_000
    with pytest.raises(ksnake.NotACodeword):
        snake.index(next(literal.swaps(snake.first)))
    assert heard[-1].done < 110_000
    assert snake.index(snake[snake.size - 1]) == snake.size - 1
    assert snake.index(snake[snake.size // 2]) == snake.size // 2
    assert [status.done for status in heard] == sorted({status.done for status in heard})
    assert len(heard) == checkpoints.KEPT - 1


def test_an_interrupt_or_other_threads_leave_the_checkpoints_sound():
    def interrupt(status):
        if status.done > 50_000:
            raise KeyboardInterrupt

    snake, words = ksnake.build(10, metric="linf"), list(ksnake.build(10, metric="linf"))
    token = WATCHER.set(interrupt)
    with pytest.raises(KeyboardInterrupt):
        snake.index(words[-1])
    WATCHER.reset(token)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(snake.index, words[::-997])) == list(range(snake.size))[::-997]


@pytest.mark.parametrize(
    "line", ["unrank 7 2000", "rank 1234567", "draw snake 7 --range 2000:2002 -o out.svg"]
)
def test_a_long_look_up_draws_a_bar(line, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(checkpoints, "KEPT", 100)
    monkeypatch.setattr(sys, "stderr", Terminal())
    monkeypatch.setattr(time, "monotonic", count().__next__)
    monkeypatch.setenv("TERM", "xterm")
    main.main([*line.split(), "--method", "explicit"], standalone_mode=False)
    assert "looking up" in sys.stderr.getvalue()
    assert WATCHER.get() is None


@pytest.mark.parametrize("call", [{"n": 14, "metric": "linf"}, {"n": 13, "method": "direct"}])
def test_a_notebook_starts_no_walk(call):
    snake = ksnake.build(**call)
    assert (len(snake._opening()), "_rule" in vars(snake)) == (10, False)


@pytest.mark.slow
def test_a_recursion_from_13_ranks():
    snake = ksnake.build(15, start=13)
    for j in random.Random(13).sample(range(snake.size - 1), 5):
        assert snake.index(word := snake[j]) == j
        assert snake[j + 1] == literal.t(word, next(snake.pushes(j)))
