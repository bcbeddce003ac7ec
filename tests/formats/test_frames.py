"""Whatever is printed round a body, the verdict is the body's own, or the file is refused."""

import random

import pytest

from ksnake import InputError, audit
from tests.formats.frames import (
    FRAMES,
    cases,
    is_snake,
    long_body,
    of_pushes,
    push_body,
    short_body,
    word_body,
)
from tests.formats.savers import FIGURE

# Long bodies of pushes take seconds each, so the quick run has them in these frames alone.
QUICK = ("n and size above", "labelled", "count and list", "printed twice", "page number", "numbered lines")
LONG = [frame for frame in FRAMES if frame.startswith("word: ") or frame.removeprefix("push: ") in QUICK]


def check(files):
    """Fail with the shortest files that are misjudged, or are ordinary and refused."""
    faults = []
    for data, truth, is_ordinary in (files := list(files)):
        try:
            report = audit(data)
        except InputError as error:
            faults += [(len(data), f"refused {data[:300]}: {error}")] * is_ordinary
        else:
            if (verdict := (report.valid, report.n, report.size)) != truth:
                faults.append((len(data), f"{verdict} for {truth} in {data[:300]}"))
    assert files
    assert not faults, "\n".join(
        [f"{len(faults)} of {len(files)}", *(text for _, text in sorted(faults)[:4])]
    )


@pytest.mark.parametrize("frame", FRAMES)
def test_short_files(frame):
    check(cases(frame, range(40)))


@pytest.mark.parametrize("frame", LONG)
def test_files_that_stream(frame):
    files = list(cases(frame, [len(frame)], long=True))
    assert all(len(file.data) > 256 << 10 for file in files)
    check(files)


@pytest.mark.slow
@pytest.mark.parametrize("frame", FRAMES)
def test_many_more_files(frame):
    check([*cases(frame, range(40, 500)), *cases(frame, range(4), long=True)])


def test_the_oracle_finds_each_fault():
    assert is_snake(FIGURE) and of_pushes([3, 3, 3], 3).valid
    assert not is_snake(FIGURE[:-1]) and not is_snake(FIGURE * 2) and not is_snake(FIGURE[::-1])
    assert not of_pushes([2, 2], 2).valid and not of_pushes([3, 3, 2], 3).valid


@pytest.mark.parametrize("make", [push_body, word_body])
def test_the_bodies_are_snakes_and_near_snakes(make):
    bodies = [short_body(random.Random(seed), make) for seed in range(100)]
    assert 30 < sum(body.valid for body in bodies) < 70
    assert any(body.size <= body.n for body in bodies)
    assert long_body(make, 0).valid and not long_body(make, 1).valid
