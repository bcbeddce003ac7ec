"""Bad input gets an error that names the place and the cause, and no input gets any other exception."""

import gzip
import io
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ksnake.auditor import audit
from ksnake.auditor.text import render
from ksnake.core.errors import InputError
from ksnake.formats import limits
from tests.formats.savers import CYCLES, DIGITS, FIGURE, SAMPLES, SNAKES, TABLES, join


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        (" \n\n", "empty"),
        ("# only a comment\n", "no codewords"),
        ("a,b,c\n", "no codewords"),
        ("[]", "no codewords"),
        ("012123", "line 1: .* not a permutation"),
        ("1 2 3\n3 1 2\n2 3\n", "line 3: '2 3' is cut short"),
        ("1 2 3\n3 1 2\n2 3 1 4\n", "line 3: .* too long"),
        ("1 2 3\n3 1 1\n2 3 1\n", "line 2: .* 1 is repeated and 2 is missing"),
        ("1 2 3\n2 0 1\n2 3 1\n3 1 2", "line 2: .* 0 is out of range"),
        ("1 2 3\n3 1 2\n-2 3 1\n", "line 3: '-2'"),
        ("1 2 3\n3 1 2\n2.000000000000000001 3 1\n", "line 3: '2.0+1'"),
        ("1 2 3\nsecond snake\n3 1 2\n2 3 1\n", "line 2: .* text between codewords"),
        ("1 2 3\n3 1 2\n... 55 more", r"line 3: '\.\.\.'"),
        ("{{1,2,3},\n<<5>>,{2,3,1}}", r"line 2: '\.\.\.'"),
        ("$[1,2,3], \\ldots, [2,3,1]$", r"line 1: '\.\.\.'"),
        ("[1 2 3;\n...\n2 3 1]", r"line 2: '\.\.\.'"),
        ("t5 t3 ... t5", r"line 1: '\.\.\.'"),
        ("[[1,2,3],\n[3,1,2],\n[2,", "line 3: .* never closed"),
        ("[[1,2,3],\n[3,1,2)]", "line 2: .* closes"),
        ("[[1,2,3],\nnull,\n[2,3,1]]", "line 2: 'null'"),
        ("[[1,2,3],\n[],\n[2,3,1]]", "line 2: .* cut short"),
        ("A = [[1,2],[2,1]]\nB = [[2,1],[1,2]]", "line 2: a second list"),
        ("[(),\n(1,2)(2,3)]", "line 2: .* disjoint"),
        ("[(),\n(1,3,x), (1,2)]", "line 2: 'x' in '1 3 x' is not a symbol"),
        ("[(), (1,3,2),\n(1,200)]", "line 2: .* --n"),
        ("1 2 3\n3 3 4", "line 2: '4' is not a push"),
        ("3 4 5 2 2\n5 5 5 5 5 3 3", "line 1: .* not a permutation.*--format pushes"),
        ("[3,4,5,2]\nt5 t5 t5 t5 t5", "line 1: .* could be pushes"),
        ("10 30 20\n30 10 20\n20 30 10", "line 1: .* not a permutation"),
        ("x 3 3 3 3", "line 1: 'x' is not a push"),
        ("t3 t3\nt3 x", "line 2: 'x' is not a push"),
        ("(t5 t3)^-1", "line 1: .* not a whole number"),
        ("(t5 t3)^k", "line 1: .* not a whole number"),
        ("19 * [5, 5, 3]", "line 1: .* not a push"),
        ("t3x t3 t3 t3", "line 1: 't3x' is not a push"),
        ("1 2 3\np3 p3 p3", "line 2: .* could be a codeword"),
        ("s = t4 t3\ns^4", "line 2: "),
        ("A = t3 t3 t3\nB = t3 t3 t3", "line 2: .* could be pushes"),
        ("   0  1  2  \\\n0  1  2  3", "line 1: pandas has wrapped"),
        ("[" * 51, "line 1: .* limit of 50"),
        ("((((t3)^1000)^1000)^1000)^1000", "line 1: .* limit of 5,000,000"),
        ("t3^" + "9" * 5000, "line 1: .* limit of 5,000,000"),
        ("t5000^100000", "limit"),
        ("t5001", "limit of 5,000"),
        ("[[1..999999999]]", "line 1: .* limit"),
        (join(range(1, 5002)), "n = 5,001 is past the limit"),
    ],
    ids=lambda value: value[:30],
)
def test_the_error_names_the_place_and_the_cause(text, message):
    with pytest.raises(InputError, match=message):
        audit(text.encode())


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (gzip.compress(b"1 2 3\n" * 99)[:-9], "damaged gzip"),
        (b"\xfd7zXZ\x00rubbish", "damaged xz"),
        ((SAMPLES / "numpy.npy").read_bytes()[:-8], r"cannot read this \.npy"),
        (b"PK\x03\x04rubbish", "cannot read this zip"),
        (b"%PDF-1.7", "a PDF"),
        (bytes(range(32)) * 9, "binary"),
        ("1 2 3".encode("utf-16")[:-1], "not UTF-16"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_container_is_named(data, message):
    with pytest.raises(InputError, match=message):
        audit(data)


def test_limits_on_size():
    archive = io.BytesIO()
    with (
        zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as file,
        file.open("content.xml", "w") as member,
    ):
        for _ in range(limits.MAX_BYTES >> 20):
            member.write(bytes(1 << 20))
        member.write(b"0")
    for data in (archive.getvalue(), gzip.compress(b"x" * (1 << 20)) * 300):
        with pytest.raises(InputError, match="limit of 256 MiB"):
            audit(data)
    with pytest.raises(InputError, match="limit of 10,000,000 lines"):
        audit(b"x\n" * (limits.MAX_LINES + 1))


NOTATION = r"""
0 1 2 3 4 5 12 21 123 312 007 1.0 2.5 -1 1e9 t2 t3 t_{5} ^ ^2 ^0 * ** ( ) [ ] { } () , ; : = & | .. ... $ # %
x e \\ \begin{array}{c} \end{array} \{ \} Permutation Perm Cycles[ size=3 np.int64( NaN ' " ² (1,2) [3,1,2]
"""
PIECES = [*NOTATION.split(), " ", " ", "\n", "\n", "\t", "\r", "\u00a0", "1 2 3\n", "Columns 1 and 2\n"]
OPTIONS = st.fixed_dictionaries(
    {},
    optional={
        "format": st.sampled_from(["words", "pushes", "cycles"]),
        "layout": st.sampled_from(["rows", "columns"]),
        "base": st.integers(0, 1),
        "n": st.integers(2, 6),
        "metric": st.just("linf"),
        "lines": st.sampled_from(["2:", ":3", "2:2"]),
        "symbols": st.sampled_from(["123", "xe0", "1,2,t3"]),
        **dict.fromkeys(["header", "index", "open", "reversed", "inverted", "structure"], st.booleans()),
    },
)
SAVED = [
    *(path.read_bytes()[:900] for path in sorted(SAMPLES.rglob("[a-z]*.*"))),
    *(
        save(words).encode()
        for save in (TABLES | DIGITS | CYCLES).values()
        for words in (SNAKES["S_3"], FIGURE[:7])
    ),
]


def survives(data, options):
    with suppress(InputError):
        report = audit(data, **options)
        assert report.n >= 2 and report.size >= 1
        assert all(sorted(word) == list(range(1, report.n + 1)) for word, _ in report.witnesses.values())
        assert render(report, "name").replace("\n", "").isprintable()


@settings(max_examples=700, deadline=5000)
@given(st.lists(st.sampled_from(PIECES), max_size=25), st.just({}) | OPTIONS)
def test_fuzz_notation(pieces, options):
    survives("".join(pieces).encode(), options)


@settings(max_examples=700, deadline=5000)
@given(st.sampled_from(SAVED), st.just({}) | OPTIONS, st.data())
def test_fuzz_edited_files(saved, options, data):
    for _ in range(data.draw(st.integers(0, 3))):
        at = data.draw(st.integers(0, len(saved)))
        new = data.draw(st.sampled_from(PIECES).map(str.encode) | st.binary(max_size=2))
        saved = saved[:at] + new + saved[at + data.draw(st.sampled_from([0, 1, 2, 9, 999])) :]
    survives(saved, options)


@settings(max_examples=200, deadline=5000)
@given(st.binary(max_size=60) | st.text(max_size=60).map(str.encode))
def test_fuzz_bytes(data):
    survives(data, {})
