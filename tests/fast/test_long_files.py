"""A long file must get the report, or the error, that the general reader would give it.

The thresholds are shrunk, so that files of a few kilobytes are long and span several chunks.
"""

import gzip
import io
import json
import lzma
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from itertools import accumulate
from unittest.mock import patch

import numpy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ksnake
from ksnake import fast, formats
from ksnake.auditor import audit, large
from ksnake.auditor.large import content, reports, sample
from ksnake.core.errors import InputError
from ksnake.core.permutations import identity, push, swap

SKELETON = list(ksnake.build(6, "s6-321").pushes())
FIRSTS = [identity(6), (3, 1, 2, 6, 5, 4), (12, 3, 10, 1, 11, 2, 4, 5, 6, 7, 8, 9), identity(16)[::-1]]


@contextmanager
def shrunk():
    with ExitStack() as stack:
        for module, name, value in [
            (fast, "MIN_SIZE", 50),
            (reports, "MIN_SIZE", 50),
            (sample, "SAMPLE_BYTES", 400),
            (content, "PIECE", 1000),
        ]:
            stack.enter_context(patch.object(module, name, value))
        yield


def outcome(data):
    try:
        report = audit(data)
    except InputError as error:
        return str(error)
    return report, report.reading


def both_outcomes(data):
    with patch.object(large, "audit_stream", return_value=None):
        wanted = outcome(data)
    with shrunk():
        return wanted, outcome(data)


def assert_same(data):
    wanted, got = both_outcomes(data)
    assert got == wanted


def is_taken(data):
    with shrunk():
        return large.audit_stream(io.BytesIO(data)) is not None


def words_from(first):
    return list(accumulate(SKELETON[:-1], push, initial=first))


def lines(rows, separator=" ", ending="\n", cell="{}"):
    return "".join(separator.join(map(cell.format, row)) + ending for row in rows).encode()


def written(words, format):
    formats.write_words(words, len(words[0]), len(words), stream := io.BytesIO(), format)
    return stream.getvalue()


def saved(words, dtype):
    numpy.save(stream := io.BytesIO(), numpy.array(words, dtype))
    return stream.getvalue()


def from_zero(words):
    return [[symbol - 1 for symbol in word] for word in words]


def in_rows(pushes, length=20):
    return [pushes[k : k + length] for k in range(0, len(pushes), length)]


WORD_FORMS = {
    "plain": lines,
    "no last line end": lambda words: lines(words)[:-1],
    "closed": lambda words: lines([*words, words[0]]),
    "crlf csv": lambda words: b"\xef\xbb\xbf" + lines(words, ",", "\r\n"),
    "tabs from 0": lambda words: lines(from_zero(words), "\t"),
    "comma and space": lambda words: lines(words, ", "),
    "printf": lambda words: lines(words, " ", " \n"),
    "aligned": lambda words: lines(words, cell="{:3}"),
    "double spaced": lambda words: lines(words, ending="\n\n"),
    "title": lambda words: b"My snake\n\n" + lines(words),
    "comments": lambda words: (
        b"# a\n" + lines(words[:200]) + "# é\n".encode() + lines(words[200:], " ", " # 1\n")
    ),
    "gzip": lambda words: gzip.compress(lines(words)),
    "xz": lambda words: lzma.compress(lines(words)),
    "npy from 0": lambda words: saved(from_zero(words), "int64"),
    "npy of shorts": lambda words: saved(words, "int16"),
    **{name: lambda words, name=name: written(words, name) for name in ("npy", "json", "gap", "latex")},
}
PUSH_FORMS = {
    "plain": lambda first, pushes: lines([first, *in_rows(pushes)]),
    "one line": lambda first, pushes: lines([first, pushes])[:-1],
    "one a line": lambda first, pushes: lines([first, *in_rows(pushes, 1)], ending="\r\n"),
    "commas from 0": lambda first, pushes: lines([*from_zero([first]), *in_rows(pushes)], ", "),
    "comments": lambda first, pushes: b"# 1 2\n" + lines([first, *in_rows(pushes)], "\t", " # 7\n"),
    "no first word": lambda _, pushes: lines(in_rows(pushes)),
    "gzip": lambda first, pushes: gzip.compress(lines([first, *in_rows(pushes)])),
}


@pytest.mark.parametrize("form", WORD_FORMS)
@pytest.mark.parametrize("first", FIRSTS[:3])
def test_words_in_each_form_take_the_tuned_path(form, first):
    words = words_from(first)
    damaged = [*words[:150], swap(words[7], 2), *words[150:300], words[100], *words[300:-1]]
    for data in map(WORD_FORMS[form], (words, damaged)):
        assert is_taken(data)
        assert_same(data)


@pytest.mark.parametrize("form", PUSH_FORMS)
@pytest.mark.parametrize("first", FIRSTS[:3])
def test_pushes_in_each_form_take_the_tuned_path(form, first):
    for pushes in (SKELETON, 3 * SKELETON, [*SKELETON, len(first)], SKELETON[:-2]):
        data = PUSH_FORMS[form](first, pushes)
        assert is_taken(data) or pushes == SKELETON[:-2]
        assert_same(data)


@pytest.mark.parametrize(
    "words",
    [
        [identity(6), *words_from(FIRSTS[1])],
        [identity(6), *words_from(FIRSTS[1]), FIRSTS[1]],
        words_from(FIRSTS[1])[:-5],
        words_from(FIRSTS[1])[::-1],
        [word[::-1] for word in words_from(FIRSTS[1])],
    ],
    ids=["header", "header and closed", "open", "reversed", "mirrored"],
)
@pytest.mark.parametrize("form", ["plain", "crlf csv", "tabs from 0", "npy", "json", "latex"])
def test_hints_and_doubts_are_the_same(words, form):
    assert_same(WORD_FORMS[form](words))


SPLICES = st.sampled_from(
    [
        b"",
        b" ",
        b"\n",
        b"\r",
        b",",
        b";",
        b"\t",
        b"0",
        b"1",
        b"7",
        b"17",
        b"-",
        b".0",
        b"x",
        b"#",
        b"\0",
        b"\xff",
    ]
    + [b"\n\n", b"\nThe end\n", b"\n# c\n", b"\n#N/A\n", b"...", b"[", b"]", b"^2", b" t3 ", b"\n321\n", b"%"]
)


@st.composite
def spoiled_files(draw):
    first = draw(st.sampled_from(FIRSTS))
    if draw(st.booleans()):
        data = WORD_FORMS[draw(st.sampled_from(list(WORD_FORMS)))](words_from(first))
    else:
        data = PUSH_FORMS[draw(st.sampled_from(list(PUSH_FORMS)))](first, 3 * SKELETON)
    at = len(data) - draw(st.integers(0, len(data)))
    return data[:at] + draw(SPLICES) + data[at + draw(st.sampled_from([0, 0, 1, 2, 10**6])) :]


@settings(max_examples=200)
@given(spoiled_files())
def test_spoiled_files_get_the_same_report_or_else_both_an_error(data):
    """One splice can make two faults, and then the two readers need not name the same."""
    wanted, got = both_outcomes(data)
    assert got == wanted or (isinstance(got, str) and isinstance(wanted, str))


@pytest.mark.parametrize("form", ["plain", "crlf csv", "comments", "double spaced", "gzip", "json", "latex"])
@pytest.mark.parametrize(
    "row", [(1, 2, 3, 4, 5), (1, 2, 3, 3, 5, 6), (1, 2, 3, 4, 5, 7), (1, 2, 3, 4, 5, 6, 7)]
)
def test_a_bad_row_gets_the_same_message(form, row):
    words = words_from(FIRSTS[1])
    data = WORD_FORMS[form]([*words[:250], row, *words[251:]])
    with pytest.raises(InputError, match=r"line \d{3}"):
        is_taken(data)
    assert_same(data)


@pytest.mark.parametrize("form", ["plain", "one line", "one a line", "comments", "gzip"])
@pytest.mark.parametrize("wrong", [0, 1, 7, 13, 25, 105, "x3"])
def test_a_bad_push_gets_the_same_message(form, wrong):
    data = PUSH_FORMS[form](FIRSTS[1], [*SKELETON, *SKELETON, 3, 3, wrong, 3, *SKELETON])
    wanted, got = both_outcomes(data)
    assert got == wanted
    assert got.startswith("line ")


@pytest.mark.parametrize("form", ["plain", "one line"])
@pytest.mark.parametrize("end", [b"\nThe end\n", b" ^2", b" (5" + 60 * b"\n3" + b")"])
def test_other_notation_after_the_pushes_is_left_to_the_general_reader(form, end):
    assert not is_taken(PUSH_FORMS[form](FIRSTS[1], SKELETON).rstrip() + end)


def test_an_array_that_is_cut_short_is_an_error():
    with pytest.raises(InputError, match="does not have the 321 rows"):
        is_taken(written(words_from(FIRSTS[1]), "npy")[:-6])


def test_past_the_limits_of_the_general_reader_an_odd_line_is_named(monkeypatch):
    monkeypatch.setattr(reports, "MAX_CODEWORDS", 100)
    with pytest.raises(InputError, match="line 322: this is not in the form of the data above it"):
        is_taken(lines(words_from(FIRSTS[1])) + b"The end\n")


def test_compressed_data_may_not_expand_without_end(monkeypatch):
    monkeypatch.setattr(sample, "MAX_BYTES", 1 << 20)
    with pytest.raises(InputError, match="expands past 1 MiB"):
        is_taken(gzip.compress(b"1 2 3\n" + b"3 " * 10**6))


def test_a_long_snake_goes_through_a_pipe():
    ksnake = [sys.executable, "-m", "ksnake"]
    with subprocess.Popen([*ksnake, "build", "10"], stdout=subprocess.PIPE) as builder:
        report = json.loads(subprocess.check_output([*ksnake, "audit", "-", "--json"], stdin=builder.stdout))
    assert (report["valid"], report["size"]) == (True, 1_632_951)
