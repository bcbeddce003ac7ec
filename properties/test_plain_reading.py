"""The proved reading of plain files against an oracle that shares no code with it."""

import re
from itertools import accumulate, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ksnake.spec.plain import NO_READING, holds_snake, quick_violations, read_plain
from ksnake.spec.violations import violations
from properties import linf_oracle, literal

LINE = re.compile(rb"(?P<numbers>[ \t]*(?:[1-9][0-9]*\b[ \t]*)*)(?:#[\t\x20-\xff]*)?\r?")
MARK = b"\xef\xbb\xbf"


def meaning(data):
    """Return n, the words, and whether they are closed, given as pushes, and followed by the first again."""
    lines = [LINE.fullmatch(line) for line in data.removeprefix(MARK).split(b"\n")]
    rows = [row for line in lines if line and (row := tuple(map(int, line["numbers"].split())))]
    if not all(lines) or not rows:
        return None
    first, n = rows[0], len(rows[0])
    are_words = [len(row) == n and set(row) == set(range(1, n + 1)) for row in rows]
    pushes = [i for row in rows[1:] for i in row]
    if n < 2 or not are_words[0]:
        return None
    if all(are_words):
        repeated = len(rows) > 1 and rows[-1] == first
        return n, tuple(rows[: len(rows) - repeated]), True, False, repeated
    if min(pushes) < 2 or max(pushes) > n:
        return None
    *words, last = accumulate(pushes, literal.t, initial=first)
    return n, tuple(words), last == first, True, False


def check(data):
    reading, expected = read_plain(tuple(data)), meaning(data)
    assert reading == (expected or NO_READING)
    n, words, closed = expected[:3] if expected else (0, (), False)
    assert holds_snake(reading, "kendall") == (closed and literal.is_snake(words))
    assert holds_snake(reading, "linf") == (closed and linf_oracle.is_snake(words, n))
    if words:
        assert quick_violations(words) == violations(words)
    return reading


@st.composite
def plain_files(draw):
    """A walk in either format, in any layout that is plain. One push, repeated, often makes a snake."""
    n = draw(st.integers(2, 12))
    first = tuple(draw(st.permutations(range(1, n + 1))))
    a_push = st.integers(2, n)
    pushes = draw(a_push.map(lambda i: [i] * i) | st.lists(a_push, min_size=1, max_size=8))
    words = list(accumulate(pushes, literal.t, initial=first))
    cut = draw(st.integers(0, len(pushes)))
    rows = draw(st.sampled_from([words, words[:-1], [first, pushes[:cut], pushes[cut:]]]))
    gaps = st.sampled_from([b" ", b"\t", b" \t "])
    ends = st.sampled_from([b"\n", b"\r\n", b"\n\n\t", b" \n# 1 2 \xff\t#\r\n", b"#\n"])
    text = b"".join(draw(gaps).join(b"%d" % x for x in row) + draw(ends) for row in rows)
    text = text.removesuffix(draw(st.sampled_from([b"", b"\n"])))
    return draw(st.sampled_from([b"", MARK, MARK + b"# 3\n"])) + text


@settings(max_examples=200)
@given(plain_files())
def test_plain_files_are_read(data):
    assert check(data).n >= 2


@settings(max_examples=400)
@given(plain_files(), st.data())
def test_damage_at_any_byte(data, source):
    at = source.draw(st.integers(0, len(data)))
    other = source.draw(
        st.sampled_from([b"", MARK, *(bytes([b]) for b in b"\t\n\r #0129")]) | st.binary(max_size=2)
    )
    check(data[:at] + other + data[at + source.draw(st.integers(0, 2)) :])


@pytest.mark.parametrize(
    "layout", [b"%c1 2 3\n3 3 3", b"1 2 3\n3%c3 3", b"1 2 3#%c \n3 3 3", b"1 2 3\n3 3 3%c"]
)
def test_every_byte_in_each_place(layout):
    assert {check(layout % byte).closed for byte in range(256)} == {False, True}


def test_every_short_ending():
    endings = (bytes(ending) for size in range(5) for ending in product(b"012 \n\r#", repeat=size))
    assert {check(b"2 1" + ending)[2:] for ending in endings} >= {
        (False, False, False),
        (True, False, False),
        (True, False, True),
        (False, True, False),
        (True, True, False),
    }


def test_a_long_run_of_digits_is_not_plain():
    assert read_plain(tuple(b"1 2 3\n" + b"3" * 10**6)) == NO_READING
