"""The quick tokenizer against the plain one, on every dialect, with the blocks cut at any byte."""

import gzip
import io
import json
import random
import re
from unittest.mock import patch

import numpy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ksnake
from ksnake.fast import parsing, rows
from ksnake.fast.bits import unpack
from ksnake.formats import limits
from ksnake.formats.codewords import listing
from ksnake.formats.streaming.forms import Pushes, Rows
from ksnake.formats.unwrapping.containers import stored
from ksnake.spec.permutations import swap
from tests.formats import savers
from tests.formats.savers import follow, join

SKELETON = list(ksnake.build(6, "even").pushes())[:150]
NARROW, WIDE = (3, 1, 2, 6, 5, 4), (12, 3, 10, 1, 11, 2, 4, 5, 6, 7, 8, 9)


def saved(save, words, dtype):
    save(stream := io.BytesIO(), numpy.array(words, dtype))
    return stream.getvalue()


# These must reach the quick tokenizer.
REGULAR = {
    **{kind: savers.TABLES[kind] for kind in ("spaces", "zero-based", "commas", "pandas", "a tuple a line")},
    "json.dump": json.dumps,
    "CRLF": lambda words: savers.rows(";")(words).replace("\n", "\r\n"),
    "floats": lambda words: savers.rows(",")([map(float, word) for word in words]),
    "savetxt": lambda words: saved(numpy.savetxt, words, float),
    "left-aligned": lambda words: savers.lines(words, lambda _, word: join((f"{x:<3}" for x in word), "")),
    "gzip": lambda words: gzip.compress(savers.rows(" ")(words).encode(), 0),
    **{
        f"npy {kind}": lambda words, kind=kind: saved(numpy.save, words, kind) for kind in ("u1", ">i4", "f8")
    },
}
INTERRUPTED = {
    "empty lines": lambda words: savers.lines(
        words, lambda k, word: join(word) + "\n" * (k % 11 == 0) * (1 + k % 2)
    ),
    "comments": lambda words: savers.lines(
        words, lambda k, word: f"# part {k}\r\n" * (k % 13 == 0) + f"{word}\r"
    ),
}
PUSHES = savers.PUSHES | {
    "comments": lambda first, pushes: (
        f"{join(first)}\n"
        + "".join(
            f"{i} " + f"# {k}\n" * (k % 9 < 2) + "# all\n" * (k % 90 == 0) for k, i in enumerate(pushes)
        )
    )
}
DIALECTS = savers.TABLES | savers.DIGITS | savers.CYCLES | savers.PRINTS | REGULAR | INTERRUPTED
SPLICES = [
    b"",
    b" ",
    b"\n",
    b"\r",
    b",",
    b"0",
    b"1",
    b"17",
    b"-",
    b".0",
    b"x",
    b"#",
    b"\0",
    b"\xff",
    b"...",
    b"]",
]
SPLICES += [b"^2", b" ^2", b" t3 ", b"\nThe end\n", b"\n# c\n", b"\n#N/A\n", b"\n321\n", b"\n\n"]


def outcome(data, head, cut=None, **options):
    """Return all that an audit says, or its refusal; and the number of records that were read compiled."""
    taken = []

    def take(form, text):
        for block in parsing.take(form, text) if cut else ():
            taken.append(block[1])
            yield block

    with (
        patch.object(limits, "HEAD", head),
        patch.object(listing, "HELD", 0 if cut and cut % 2 else 1000),
        patch.multiple(parsing, FIRST_READ=cut, LONGEST_READ=cut, LONG_LINE=100),
        patch("ksnake.fast.packed.Packed.take", staticmethod(take)),
    ):
        try:
            report = ksnake.audit(data, **options)
        except ksnake.InputError as error:
            return str(error), sum(taken)
    comments = {
        k for first, last, role, _ in report.skipped if role == "comment" for k in range(first, last + 1)
    }
    return (report, comments), sum(taken)


def assert_same(data, head, cut, **options):
    """A file that streams may be refused where the whole is read, but it is never judged otherwise."""
    data = data.encode() if isinstance(data, str) else data
    whole, _ = outcome(data, 1 << 30, **options)
    compiled, taken = outcome(data, head, cut, **options)
    if compiled != whole:
        assert isinstance(compiled, str), (cut, data)
        assert isinstance(whole, str) or isinstance(outcome(data, head, **options)[0], str), (cut, data)
    return whole, compiled, taken


def damaged(chance, words):
    words = list(words)
    for _ in range(chance.randrange(3)):
        other = chance.choice(words)
        words[chance.randrange(len(words))] = chance.choice([other, swap(other, chance.randrange(1, 6))])
    return words


@pytest.mark.parametrize("kind", DIALECTS)
def test_each_dialect_gets_the_same_verdict_and_witnesses(kind):
    chance = random.Random(kind)
    first = (
        chance.choice([NARROW, WIDE]) if kind in savers.TABLES | REGULAR and "JSON" not in kind else NARROW
    )
    data = DIALECTS[kind](damaged(chance, follow(first, SKELETON)))
    whole, compiled, taken = assert_same(data, max(len(data) // 6, 400), chance.randrange(1, 300), open=True)
    assert compiled == whole and whole[0].size == len(SKELETON)
    assert taken > 50 or kind not in REGULAR


@pytest.mark.parametrize("kind", PUSHES)
def test_each_dialect_of_pushes_gets_the_same_verdict_and_witnesses(kind):
    chance = random.Random(kind)
    pushes = SKELETON + chance.choices(range(2, 13), k=600)
    whole, compiled, taken = assert_same(PUSHES[kind](WIDE, pushes), 500, chance.randrange(1, 300))
    assert compiled == whole and whole[0].size == len(pushes)
    assert taken > 200 or kind not in ("plain", "one a line", "wrapped", "named")


@pytest.mark.parametrize("seed", range(6))
def test_a_spoiled_file_is_read_as_the_plain_tokenizer_reads_it_or_refused(seed):
    chance = random.Random(seed)
    texts = [
        save(follow(chance.choice([NARROW, WIDE]), SKELETON[:80]))
        for save in (REGULAR | INTERRUPTED).values()
    ]
    texts += [PUSHES[kind](WIDE, SKELETON * 4) for kind in ("plain", "one a line", "wrapped", "comments")] * 2
    for text in texts:
        data = text.encode() if isinstance(text, str) else text
        at = chance.randrange(len(data) // 3, len(data) + 1)
        data = data[:at] + chance.choice(SPLICES) + data[at + chance.choice([0, 0, 1, 2, 10**6]) :]
        assert_same(data, max(len(data) // 4, 300), chance.randrange(1, 300), open=True)


def taken_from(form, data, cut):
    """Return the blocks that the quick tokenizer takes, their line ends, and the bytes that it leaves."""
    text = stored(io.BytesIO(data)).start()
    with patch.multiple(parsing, FIRST_READ=cut, LONGEST_READ=cut, LONG_LINE=20):
        found = list(parsing.take(form, text))
    return [x for block, _, _ in found for x in block], sum(ends for *_, ends in found), text.rest()


@st.composite
def forms(draw):
    n, base = draw(st.integers(2, 16)), draw(st.integers(0, 1))
    template = draw(st.sampled_from([b"%d", b"%2d", b"%x", b"%.1f", b"%.18e", b"%.8e", b"%c"]))
    slots = "".join(draw(st.permutations("s" * n + "i" * draw(st.integers(0, 2)))))
    gaps = st.sampled_from(
        [b" ", b", ", b"\r\n", b"]</td></tr>\n<tr><td>["] + [b"", b"0"] * draw(st.booleans())
    )
    return Rows(tuple(template % (base + k) for k in range(n)), slots, tuple(draw(gaps) for _ in slots))


@settings(max_examples=200)
@given(forms(), st.integers(0, 1 << 30))
def test_rows_are_taken_as_their_form_says_up_to_the_first_odd_one(form, seed):
    chance, (spellings, slots, gaps), data = random.Random(seed), form, b""
    for k in range(chance.randrange(200)):
        symbols = iter(chance.sample(spellings, len(spellings)))
        data += b"".join((next(symbols) if s == "s" else b"%d" % k**2) + gap for s, gap in zip(slots, gaps))
    at = chance.randrange(len(data) + 1)
    data = data[:at] + chance.choice([*SPLICES, *spellings]) + data[at + chance.randrange(3) :]
    names = b"((?>%b))" % b"|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))
    parts = ((names if s == "s" else b"(?>[0-9]{1,18})(?![0-9])") + re.escape(g) for s, g in zip(slots, gaps))
    record, words, ends = re.compile(b"".join(parts)), [], [0]
    while (match := record.match(data, ends[-1])) and len(set(match.groups())) == len(spellings):
        words.append(tuple(spellings.index(cell) + 1 for cell in match.groups()))
        ends.append(match.end())
    got, _, rest = taken_from(form, data, chance.choice([chance.randrange(7, 200), 1 << 20]))
    assert [unpack(word, len(spellings)) for word in got] == words[: len(got)]
    assert rest == data[ends[len(got)] :]
    if not {b"", b"0"} & set(gaps) and (layout := rows.layout_of(*form)):
        assert len(got) == len(words) or len(rest) < layout.reach


@settings(max_examples=200)
@given(
    st.integers(2, 16), st.sampled_from(["", "t", "t_"]), st.sampled_from([",", ""]), st.integers(0, 1 << 30)
)
def test_pushes_are_taken_only_while_they_are_plain_and_never_the_last(n, prefix, separator, seed):
    chance, space = random.Random(seed), separator + " "
    gaps = chance.choice([[space], [separator or "\t", "\n"], [space] * 5 + ["\r\n"]])
    data = join((f"{prefix}{chance.randint(2, n)}{chance.choice(gaps)}" for _ in range(200)), "").encode()
    at = chance.randrange(len(data) + 1)
    data = data[:at] + chance.choice(SPLICES) + data[at + chance.randrange(3) :]
    got, line_ends, rest = taken_from(
        Pushes(n, prefix.encode(), separator.encode()), data, cut := chance.randrange(1, 600)
    )
    read, number = data[: len(data) - len(rest)], b"|".join(b"%d" % i for i in range(2, n + 1))
    assert read + rest == data and line_ends == read.count(b"\n")
    assert re.fullmatch(
        rb"(?:(?:%b(?:%b))?(?:[ \t\n%b]|\r\n))*" % (prefix.encode(), number, separator.encode()), read
    )
    assert got == list(map(int, re.findall(rb"[0-9]+", read)))
    assert len(read) > at - 150 - cut
    assert not got or re.match(rb"[\s,]*(?:t_?)?[0-9]", rest)


@pytest.mark.parametrize("cut", [None, 200])
def test_a_comment_lasts_to_the_end_of_a_long_line(cut):
    data = f"{join(NARROW)}\n{'3 ' * 600}# {'3 ' * 3000}\n5\n".encode()
    assert outcome(data, 400, cut)[0][0].size == 601
