"""Python objects, NumPy files and workbooks, as the real libraries make them."""

import io
import itertools
import tarfile

import numpy
import openpyxl
import pytest
import sympy
from sympy.combinatorics import Permutation

from ksnake.auditor import audit
from ksnake.core.errors import InputError
from ksnake.formats import limits, read
from tests.formats.savers import FIGURE, SAMPLES, SNAKES, join, skeleton_of


def saved(save, *arguments, **options):
    save(stream := io.BytesIO(), *arguments, **options)
    return stream.getvalue()


@pytest.mark.parametrize("words", [FIGURE, SNAKES["S_11"]], ids=["S_5", "S_11"])
def test_objects_and_their_printed_forms(words):
    array = numpy.array(words)
    permutations = [Permutation([x - 1 for x in word]) for word in words]
    sources = [
        *(words, iter(words), map(list, words), map(join, words), [words[0], skeleton_of(words)]),
        *(array, array - 1, array.T, array.astype("f4"), list(array), permutations, sympy.Matrix(words)),
        *(saved(save, array) for save in (numpy.save, numpy.savez_compressed, numpy.savetxt)),
        saved(numpy.save, numpy.asfortranarray(array.astype(">u2"))),
    ]
    texts = [
        *map(repr, (array, array.T, array * 1.0, list(map(tuple, array)), permutations, sympy.Matrix(words))),
        *(str(array), str(array.T), "\n".join(map(str, permutations)), ", ".join(map(str, permutations))),
        *(sympy.sstr(permutations, perm_cyclic=False), sympy.latex(permutations)),
        *(sympy.latex(sympy.Matrix(words)), sympy.pretty(sympy.Matrix(words), use_unicode=True)),
    ]
    for source in [*sources, *map(io.StringIO, texts)]:
        assert read(source) == words


@pytest.mark.parametrize("size", [1, 2, 3, 4])
@pytest.mark.parametrize("push", [3, "3", "t3", "t_3"])
def test_a_few_pushes_in_any_object(push, size):
    pushes = [push] * size
    for source in (pushes, iter(pushes), numpy.array(pushes), [(2, 3, 1), *pushes]):
        report = audit(source)
        assert (report.valid, report.n, report.size) == (size == 3, 3, size)


def test_codewords_that_are_numbered_paired_or_flattened():
    for source in (enumerate(FIGURE), zip(FIGURE, skeleton_of(FIGURE)), numpy.ravel(FIGURE)):
        assert read(source) == FIGURE
    for source in ([*enumerate(FIGURE), 57], [*enumerate(FIGURE), (57, None)], [*numpy.ravel(FIGURE), 3]):
        with pytest.raises(InputError):
            audit(source)


def test_an_open_member_of_a_tar_file(tmp_path):
    with tarfile.open(tmp_path / "a.tar", "w") as archive:
        archive.add(SAMPLES / "words.txt", "a")
    with tarfile.open(tmp_path / "a.tar") as archive:
        assert read(archive.extractfile("a")) == FIGURE
        assert audit(archive.extractfile("a")).valid


def test_an_iterator_that_reuses_one_list():
    def generate():
        word = list(FIGURE[0])
        for i in skeleton_of(FIGURE):
            yield word
            word.insert(0, word.pop(i - 1))

    assert read(generate()) == FIGURE


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ([], "no codewords"),
        (set(FIGURE), "no order"),
        (5, "expected a path"),
        ([(1, 2, 3), (3, 1, 2.5), (2, 3, 1)], "row 2: '2.5'"),
        ([(1, 2, 3), (3, True, 2), (2, 3, 1)], "row 2: 'True'"),
        ([(1, 2, 3), (3, 1, 2), None], "row 3: 'None'"),
        ([(1, 2, 3), (3, 1, 2), (2, 10**5000, 1)], "row 3: "),
        (numpy.zeros((2, 2, 2)), "no table"),
        (saved(numpy.save, numpy.array([(1, 2), None], dtype=object)), "allow_pickle"),
        (saved(numpy.savez, [1, 2], [2, 1]), "arr_1.* could be data too"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_objects(source, message):
    with pytest.raises(InputError, match=message):
        audit(source)


def test_an_endless_iterator_meets_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CODEWORDS", 1000)
    with pytest.raises(InputError, match="limit"):
        audit(itertools.cycle(FIGURE))


@pytest.mark.parametrize("options", [{"metric": "hamming"}, {"format": "pdf"}, {"base": 2}, {"n": 1}])
def test_bad_options(options):
    with pytest.raises(InputError, match=next(iter(options))):
        audit(FIGURE, **options)


def test_a_misspelt_option_is_not_ignored():
    with pytest.raises(TypeError, match="reverse"):
        audit(FIGURE, reverse=True)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return saved(book.save)


def test_workbooks():
    notes = [["Made in 2024 from Figure 1"], ["Rows", 57], ["Date", "2024-01-05"]]
    table = [["Snake in S5"], [], [None, "step", *"abcde"], *([None, k, *w] for k, w in enumerate(FIGURE))]
    assert read(workbook(notes=notes, data=table)) == FIGURE
    assert read(workbook(data=zip(*FIGURE))) == FIGURE
    assert read(workbook(data=[[str(word)] for word in FIGURE])) == FIGURE
    assert audit(workbook(data=table[:20])).witnesses[16].place == "row 20"


def test_two_sheets_of_numbers_need_the_option():
    book = workbook(old=FIGURE[:9], new=FIGURE)
    with pytest.raises(InputError, match=r"'old', 'new' .* --sheet"):
        audit(book)
    assert audit(book, sheet="new").valid and not audit(book, sheet="old").valid
    with pytest.raises(InputError, match="no sheet is named"):
        audit(book, sheet="other")


def test_a_row_of_uncomputed_formulas_is_not_an_empty_row():
    with pytest.raises(InputError, match="row 58: a formula has no stored value"):
        audit(workbook(data=[*FIGURE, ["=A1", "=B1", "=C1", "=D1", "=E1"]]))


def test_the_other_arrays_of_an_npz_file_are_listed_and_their_claims_compared():
    report = audit(saved(numpy.savez, n=5, words=FIGURE, size=58, seconds=[0.5, 0.25]))
    assert (report.valid, report.n, report.size) == (True, 5, 57)
    assert [piece.role for piece in report.skipped] == [f"variable {x!r}" for x in ("n", "size", "seconds")]
    assert [claim[1:] for claim in report.claims] == [("n", 5, True), ("size", 58, False)]
    with pytest.raises(InputError, match="allow_pickle"):
        audit(saved(numpy.savez, words=FIGURE, more=numpy.array([None, ()], dtype=object)))
