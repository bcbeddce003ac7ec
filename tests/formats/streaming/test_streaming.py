"""A long file is read stretch by stretch, and must give what it gives when it is read whole."""

import gzip
import io
import json
import random
import re

import numpy
import pytest

from ksnake.errors import InputError
from ksnake.formats import limits
from ksnake.formats.streaming.forms import Pushes
from ksnake.formats.streaming.reading import opened
from tests.formats.savers import DIGITS, FIGURE, PUSHES, TABLES, follow, join, rows, skeleton_of

SKELETON = skeleton_of(FIGURE) * 4
LONG = follow((3, 1, 2, 6, 5, 4), SKELETON)
WIDE = follow((12, 3, 10, 1, 11, 2, 4, 5, 6, 7, 8, 9), SKELETON)


class Taken(list):
    """A block that `take` made."""


def take(form, text):
    """Do literally what the forms ask of a quick tokenizer."""
    data, block, at = text.read(1 << 20), Taken(), 0
    if isinstance(form, Pushes):
        numbers = b"|".join(b"%b%d" % (form.prefix, i) for i in range(form.n, 1, -1))
        gap = b" \t\r" + form.separator
        end = rb"\n" if b"\n" in data[:-1] else b"[%b]" % gap
        at = re.match(rb"(?:(?:[%b]|(?:%b)(?![0-9]))*%b)*" % (gap, numbers, end), data).end()
        block += map(int, re.findall(b"[0-9]+", data[:at]))
    else:
        symbol = b"(%b)" % b"|".join(map(re.escape, sorted(form.spellings, key=len, reverse=True)))
        parts = [(symbol if s == "s" else b"[0-9]+") + re.escape(g) for s, g in zip(form.slots, form.gaps)]
        record = re.compile(b"".join(parts))
        while (match := record.match(data, at)) and len(set(match.groups())) == len(form.spellings):
            block.append(tuple(form.spellings.index(cell) + 1 for cell in match.groups()))
            at = match.end()
    text.unread(data[at:])
    yield block, len(block), data[:at].count(b"\n")


def outcome(data, head, take=None, **options):
    """Return all that a reading says, or None for a refusal; and how many records were taken."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(limits, "HEAD", head)
        try:
            with opened(data, options) as reading:
                blocks = list(reading.blocks(take))
        except InputError:
            return None, 0
    records = [record for block in blocks for record in block]
    places = [reading.place(j) for j in range(len(records))]
    skipped = {(role, k) for first, last, role, _ in reading.skipped for k in range(first, last + 1)}
    taken = sum(len(block) for block in blocks if isinstance(block, Taken))
    return (reading.first, records, places, {k for role, k in skipped if role != "label"}), taken


def assert_same(data, **options):
    whole, _ = outcome(data, 1 << 30, **options)
    assert whole
    assert outcome(data, 900, **options)[0] == whole
    streamed, taken = outcome(data, 900, take, **options)
    assert streamed == whole
    return taken


REGULAR = (
    *("spaces", "zero-based", "commas", "semicolons", "tabs", "hyphens", "quoted", "padded", "markdown"),
    *(
        "titled",
        "numbered from 0",
        "pandas",
        "tuples in cells",
        "a tuple a line",
        "JSON Lines",
        "JSON object",
    ),
    *("Python dictionary", "labelled", "digits", "numbered digits", "digits in a list"),
)


@pytest.mark.parametrize("kind", TABLES | DIGITS)
def test_each_kind_streams_to_the_same_reading(kind):
    words = LONG if kind in DIGITS or "JSON" in kind or len(kind) % 2 else WIDE
    taken = assert_same((TABLES | DIGITS)[kind](words).encode())
    assert kind not in REGULAR or taken > 20


@pytest.mark.parametrize("kind", PUSHES)
def test_pushes_stream_to_the_same_reading(kind):
    taken = assert_same(PUSHES[kind](WIDE[0], SKELETON * 5).encode())
    assert kind not in ("plain", "one a line", "wrapped") or taken > 200


def saved(array):
    numpy.save(stream := io.BytesIO(), array)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("data", "options"),
    [
        (json.dumps(WIDE).encode(), {}),
        (rows(",")(WIDE).replace("\n", "\r\n").encode("utf-16"), {}),
        (rows(" ")(WIDE).replace("\n", "\r").encode(), {}),
        (gzip.compress(rows(" ")(WIDE).encode()), {"lines": "3:200"}),
        ("".join(join(f"{x:2}" for x in word) + "\n" for word in WIDE).encode(), {}),
        (rows("")([["abcdef"[x - 1] for x in word] for word in LONG]).encode(), {"symbols": "abcdef"}),
        (rows(" ")([SKELETON[:57]] * 30 + [[6, 3, 3]]).encode(), {}),
        (saved(numpy.array(WIDE, "<i2") - 1), {}),
        (saved(numpy.array(WIDE, "f4")), {"lines": "5:"}),
    ],
    ids=range(9),
)
def test_other_long_files_are_handed_on(data, options):
    assert assert_same(data, **options) > 20


SPLICES = (
    "",
    " ",
    "\n",
    ",",
    "0",
    "7",
    "x",
    "#",
    "...",
    "[",
    "]",
    "^2",
    " t3 ",
    "\nThe end\n",
    "\n# c\n",
    "/*",
)


@pytest.mark.parametrize("seed", range(8))
def test_a_spoiled_long_file_is_read_as_it_is_whole_or_refused(seed):
    chance = random.Random(seed)
    texts = [(TABLES | DIGITS)[kind](LONG) for kind in REGULAR]
    texts += [PUSHES[kind](LONG[0], SKELETON * 4) for kind in ("plain", "one a line", "wrapped")] * 2
    for text in chance.sample(texts, 12):
        at = chance.choice([len(text), chance.randrange(len(text))])
        data = (text[:at] + chance.choice(SPLICES) + text[at + chance.choice([0, 0, 1, 2, 10**6]) :]).encode()
        assert outcome(data, 900, take)[0] in (outcome(data, 1 << 30)[0], None), data


def test_an_odd_line_far_down_is_refused_by_its_number(monkeypatch):
    monkeypatch.setattr(limits, "HEAD", 900)
    lines = rows(" ")(LONG).splitlines()
    for odd in ("1 2 3 3 5 6", "second part", "~~1 2 3 4 5 6~~", "1 2 3"):
        data = "\n".join([*lines[:200], odd, *lines[200:]]).encode()
        with opened(data, {}) as reading, pytest.raises(InputError, match=r"^line 201: "):
            list(reading.blocks(take))


def test_a_long_array_is_handed_on_as_it_is():
    assert assert_same(numpy.array(WIDE, "u1")) > 20


def test_an_early_fault_is_refused_before_the_rest_is_read(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 1 << 20)
    data = ("1 2 3 3 5 6\n" + rows(" ")(LONG) * 2000).encode()
    with pytest.raises(InputError, match=r"^line 1: .* 3 is repeated"), opened(data, {}):
        pass


def test_lines_are_counted_across_chunks(monkeypatch):
    monkeypatch.setattr(limits, "CHUNK", 25)
    for end in ("\r\n", "\r", "\n"):
        whole, _ = outcome(rows(" ")(LONG).replace("\n", end).encode(), 1 << 30, lines="40:90")
        assert (whole[1], whole[2][0]) == (LONG[39:90], "line 40")
