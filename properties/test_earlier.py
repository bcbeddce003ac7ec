"""The earlier construction, against the literal definition of a snake."""

import pytest

from ksnake.spec.earlier import earlier_skeleton, earlier_snake, earlier_step
from ksnake.spec.sizes import earlier_size
from properties import literal, paper


@pytest.mark.parametrize(("n", "size"), [(3, 3), (5, 45), (7, 1575), (9, 99225)])
def test_the_earlier_snake(n, size):
    words = earlier_snake(n)
    assert len(words) == size == earlier_size(n)
    assert list(words) == literal.follow(tuple(range(1, n + 1)), earlier_skeleton(n))
    assert literal.is_snake(words)


def test_the_earlier_step_starts_from_figure_1_too():
    words = literal.follow(tuple(range(1, 8)), earlier_step(paper.SIGMA * 3, 7))
    assert len(words) == 1995
    assert literal.is_snake(words)
