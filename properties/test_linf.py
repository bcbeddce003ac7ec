"""Open problem 4: spec/linf.py and spec/linf_snakes.py against an oracle, and the product against them."""

from itertools import permutations
from random import Random

import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

import ksnake
from ksnake.cli import main
from ksnake.fast import linf_pushes
from ksnake.fast.bits import pack
from ksnake.fast.intrinsics import longs
from ksnake.spec.linf import is_linf_snake, linf_bound, linf_close_pairs, linf_distance
from ksnake.spec.linf_snakes import is_kept, is_twisted, linf_push, linf_snake
from ksnake.spec.matching import skeleton_of
from ksnake.spec.permutations import identity, push, swap

from . import linf_oracle as oracle

SIZES = {3: 3, 4: 6, 5: 30, 6: 90, 7: 630, 8: 2_520, 9: 22_680, 10: 113_400, 11: 1_247_400, 12: 7_484_400}


def mate(word):
    return tuple(symbol + 1 if symbol % 2 else symbol - 1 for symbol in word)


def kept_word(n, random, twisted=False):
    """Stir the identity, or a twisted word, by swaps and turns that keep it so."""
    word = identity(n)
    if twisted:
        half = tuple(s for s in word if s % 4 in (0, 1))
        word = half + mate(half)
    for _ in range(4 * n):
        other = swap(word, random.randrange(1, n))
        word = push(other if is_kept(other) and is_twisted(other) == twisted else word, n)
    return word


@pytest.mark.parametrize("n", range(3, 10))
def test_the_oracle_accepts_what_the_command_prints(n):
    printed = CliRunner().invoke(main, ["build", str(n), "--metric", "linf"]).stdout
    words = [tuple(map(int, line.split())) for line in printed.splitlines()]
    assert len(words) == SIZES[n] == linf_bound(n)
    assert oracle.is_snake(words, n)
    assert n == 4 or tuple(words) == linf_snake(n)


def test_the_oracle_rejects_each_fault():
    ring = [(1, 2, 3), (3, 1, 2), (2, 3, 1)]
    close = [(1, 3, 2, 4), (4, 1, 3, 2), (2, 4, 1, 3), (3, 2, 4, 1)]
    assert oracle.is_snake(ring, 3)
    assert not any(oracle.is_snake(words, 3) for words in ([], ring * 2, ring[:2], ring[::-1], close))
    assert oracle.close_pairs(close) == [(0, 2), (1, 3)]
    assert not oracle.is_snake(close, 4)


@pytest.mark.parametrize("n", [10, 11, pytest.param(12, marks=pytest.mark.slow)])
def test_the_long_snakes_pass_the_audit(n):
    report = ksnake.audit(ksnake.build(n, metric="linf"), metric="linf")
    assert (report.valid, report.size) == (True, SIZES[n])


@given(
    st.integers(1, 6).flatmap(
        lambda n: st.lists(st.permutations(identity(n)).map(tuple), min_size=1, max_size=30)
    )
)
def test_the_close_pairs_are_the_oracles(words):
    firsts = {words.index(word) for word in words}
    expected = [pair for pair in oracle.close_pairs(words) if firsts.issuperset(pair)]
    assert [found.positions for found in linf_close_pairs(tuple(words))] == expected
    assert all(linf_distance(words[i], words[j]) == 1 for i, j in expected)


def test_the_check_agrees_with_the_oracle_on_every_short_walk_in_s4():
    walks, verdicts = [(word,) for word in permutations(identity(4))], set()
    for _ in range(5):
        walks = [(*walk, push(walk[-1], i)) for walk in walks for i in (2, 3, 4)]
        verdicts |= {(is_linf_snake(walk, 4), oracle.is_snake(walk, 4)) for walk in walks}
    assert verdicts == {(True, True), (False, False)}


def test_the_check_does_not_list_the_neighbours_of_a_long_word():
    word = identity(150)
    assert [found.positions for found in linf_close_pairs((word, word[::-1], mate(word)))] == [(0, 2)]


@pytest.mark.parametrize("n", [3, 4, 5, 6, 7, 8])
def test_in_and_successor_follow_the_list_on_all_words(n):
    snake = ksnake.build(n, metric="linf")
    words = list(snake)
    assert [word for word in permutations(identity(n)) if word in snake] == sorted(words)
    assert [snake.successor(word) for word in words] == words[1:] + words[:1]
    assert all(snake.index(word) == j and snake[j] == word for j, word in enumerate(words))


@pytest.mark.parametrize("n", [9, 10])
def test_the_compiled_pushes_and_the_positions_are_those_of_spec(n):
    words, snake = linf_snake(n), ksnake.build(n, metric="linf")
    assert b"".join(linf_pushes.linf_rule(n).blocks(words[0], len(words))) == bytes(skeleton_of(words))
    for j in Random(n).sample(range(len(words)), 100):
        assert (snake[j], snake.index(words[j])) == (words[j], j)
    assert list(snake.words(len(words) - 5)) == list(words[-5:])


@pytest.mark.parametrize("n", range(3, linf_pushes.MAX_N + 1))
def test_the_compiled_rule_is_that_of_spec_from_anywhere(n):
    random, state, out = Random(n), longs(1), bytearray(200)
    for twisted in [False, n % 2 == 0] * 10:
        word = kept_word(n, random, twisted)
        state[0] = pack(word)
        linf_pushes.follow_rule(state, n, out, len(out))
        for i in out:
            assert i == linf_push(word)
            word = push(word, i)


@pytest.mark.parametrize("n", [12, 21, 151, 152])
def test_large_snakes_count_with_no_list(n):
    snake, word = ksnake.build(n, metric="linf"), kept_word(n, Random(n))
    words = [word] + [word := snake.successor(word) for _ in range(2 * n)]
    assert oracle.close_pairs(words) == []
    assert set(skeleton_of(tuple(words))[:-1]) == {n - 1, n}
    wrong = tuple({n: n - 1, n - 1: n}.get(symbol, symbol) for symbol in word)
    assert wrong not in snake
    with pytest.raises(ksnake.NotACodeword):
        snake.successor(wrong)
    with pytest.raises(ksnake.NotACodeword):
        snake.index(wrong)


@pytest.mark.parametrize("n", [11, 12, 21, 101, 151])
def test_successive_positions_are_one_successor_apart(n):
    snake, random = ksnake.build(n, metric="linf"), Random(n)
    for j in (snake.size - 1, *(random.randrange(snake.size) for _ in range(20))):
        assert snake.index(word := snake[j]) == j
        assert snake.successor(word) == snake[(j + 1) % snake.size] == push(word, next(snake.pushes(j)))


def test_the_commands_count_on_101_cells():
    word = CliRunner().invoke(main, ["unrank", "101", str(10**22), "--metric", "linf"]).stdout
    assert CliRunner().invoke(main, ["rank", word, "--metric", "linf"]).stdout == f"{10**22}\n"


def test_one_of_each_twisted_pair_is_a_codeword_in_s12():
    snake = ksnake.build(12, metric="linf")
    for seed in range(20):
        twisted = kept_word(12, Random(seed), twisted=True)
        outside, word = sorted((twisted, mate(twisted)), key=snake.__contains__)
        assert snake.successor(word) == snake[snake.index(word) + 1]
        with pytest.raises(ksnake.NotACodeword):
            snake.successor(outside)


def test_a_twisted_word_past_the_list_is_refused_and_not_guessed():
    word = kept_word(16, Random(0), twisted=True)
    assert is_kept(mate(word))
    with pytest.raises(ksnake.InputError, match="either this word or"):
        ksnake.build(16, metric="linf").successor(word)
