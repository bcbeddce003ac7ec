"""Section IV: Q1 to Q3 and Theorem 8."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ksnake.core.classes import join
from ksnake.core.errors import InputError
from ksnake.core.hypertree import nearly_spanning_tree
from ksnake.core.numbered import Listed, Stretch
from ksnake.core.recursive import grow, q1, q2, q3, recursive_snake, seed
from ksnake.core.sizes import growth, recursive_size
from ksnake.core.snakes import period
from properties import literal, paper


def listed(snake):
    skeleton = tuple(Stretch(snake, 0, snake.size).pushes())
    return literal.follow(snake.unrank(0), skeleton), skeleton


def test_figure_1():
    words, skeleton = listed(recursive_snake(5))
    assert words == paper.FIGURE_1
    assert skeleton == paper.SIGMA * 3
    assert period(skeleton) == 19


@pytest.mark.parametrize(("n", "size"), [(3, 3), (5, 57), (7, 2337), (9, 165927)])
def test_theorem_8(n, size):
    words, skeleton = listed(recursive_snake(n))
    assert len(words) == size == recursive_size(n)
    assert literal.is_snake(words)
    assert literal.is_even(words[0])
    assert q1(skeleton) and q2(skeleton, n) and q3(words[0], skeleton)
    assert n == 3 or (2, 1) not in {word[-2:] for word in words}


@settings(max_examples=25)
@given(
    st.permutations(range(1, 6)).map(tuple),
    st.sampled_from([paper.SIGMA * 3, (5,) * 5, (5, 3) * 5, (5, 3, 3) * 3]),
    st.integers(0, 56),
)
def test_theorem_8_from_any_start(first, skeleton, turn):
    turn %= len(skeleton)
    skeleton = skeleton[turn:] + skeleton[:turn]
    before = literal.follow(first, skeleton)
    assert literal.is_snake(before)
    if {word[-1] for word in before} != set(first):
        with pytest.raises(InputError, match="Q3"):
            seed(Listed(first, skeleton))
        return
    start = seed(Listed(first, skeleton))
    assert set(listed(start)[0]) == set(before)
    words, larger = listed(grow(start))
    assert len(words) == growth(7) * len(skeleton)
    assert recursive_snake(9, start).size == recursive_size(9, 5, len(skeleton))
    assert literal.is_snake(words)
    assert q1(larger) and q2(larger, 7) and q3(words[0], larger)


def test_each_of_q1_to_q3_can_fail():
    assert not q1((3, 4)) and not q2((5, 3), 5) and not q2((), 5) and not q3((1, 2, 3, 4, 5), (3, 3, 3))
    assert not q3((1, 2, 3), (3, 2, 2, 2))  # all three stand second, but 1 never third
    with pytest.raises(InputError, match=r"^the starting snake fails Q1"):
        seed(Listed((1, 2, 3, 4), (4, 3) * 4))
    with pytest.raises(InputError, match=r"^the starting snake fails Q3"):
        seed(Listed((1, 2, 3, 4, 5), (3, 3, 3)))


@pytest.mark.parametrize("n", [5, 7])
def test_the_table_is_lemma_4_applied_in_turn(n):
    """The proof of Theorem 8 splices one triple at a time into a flat skeleton. The product keeps a table."""
    smaller, snake = recursive_snake(n - 2), recursive_snake(n)
    first, sigma = snake.unrank(0), listed(smaller)[1][:-1]
    skeleton = (*sigma, n - 2)
    for x, y, z in nearly_spanning_tree(n):
        cut = snake.copies[z, x].seam[:-3] + (z, x, y)
        k = literal.follow(first, skeleton).index(cut)
        assert skeleton[k] == n - 2
        skeleton = skeleton[:k] + join(n, sigma, sigma) + skeleton[k + 1 :]
    assert skeleton == listed(snake)[1]
