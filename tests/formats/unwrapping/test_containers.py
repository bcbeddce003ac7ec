"""A container gives all that it holds, or is refused."""

import bz2
import datetime
import gzip
import io
import lzma
import sys
import zipfile

import numpy
import openpyxl
import pyarrow
import pyarrow.parquet
import pytest
import scipy.io
import scipy.sparse
from openpyxl.comments import Comment

from ksnake.auditor import audit
from ksnake.errors import InputError
from ksnake.formats import read
from tests.formats.savers import FIGURE, SAMPLES, rows, skeleton_of

TEXT = rows(" ")(FIGURE).encode()
PACKERS = pytest.mark.parametrize(
    "pack", [gzip.compress, lzma.compress, bz2.compress], ids=["gz", "xz", "bz2"]
)


def saved(save, *arguments):
    save(stream := io.BytesIO(), *arguments)
    return stream.getvalue()


def zipped(**members):
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return stream.getvalue()


@PACKERS
@pytest.mark.parametrize("padding", [0, 4, 1 << 17])
def test_every_stream_is_read(pack, padding):
    streams = (pack(part) + bytes(padding) for part in (TEXT[:1], b"", TEXT[1:205], TEXT[205:]))
    assert read(b"".join(streams)) == FIGURE


@PACKERS
def test_a_damaged_later_stream_is_refused(pack):
    later = pack(b"2 1 3 4 5\n" * 50)
    for rest in (
        later[:-6],
        b"X" + later[1:],
        later[:20] + b"\xff\xff" + later[22:],
        b"2 1 3 4 5\n",
        later[:2],
    ):
        for options in ({}, {"lines": ":57"}):
            with pytest.raises(InputError, match=r"damaged .* data"):
                audit(pack(TEXT) + rest, **options)


def test_an_array_must_fill_its_shape_exactly():
    for array in (numpy.array(FIGURE), numpy.asfortranarray(FIGURE), numpy.array(FIGURE * 200)):
        data = saved(numpy.save, array)
        for spoiled, cause in (
            (data + b"\0", "has bytes past"),
            (data * 2, "has bytes past"),
            (data[:-1], "short"),
        ):
            with pytest.raises(InputError, match=cause):
                audit(spoiled)


def test_a_zip_file_must_have_one_file():
    assert read(zipped(**{"d/": "", "d/a.txt": TEXT, "__MACOSX/d/._a.txt": "x"})) == FIGURE
    assert read(zipped(a=gzip.compress(saved(numpy.save, FIGURE)))) == FIGURE
    with pytest.raises(InputError, match="2 members"):
        audit(zipped(a=TEXT, b="2 1 3 4 5"))
    with pytest.raises(InputError, match="more than three times"):
        audit(zipped(a=zipped(a=zipped(a=zipped(a=TEXT)))))


def sheet(*rows, after=""):
    """Imitate an OpenDocument workbook."""
    spaces = " ".join(
        f'xmlns:{s}="urn:oasis:names:tc:opendocument:xmlns:{s}:1.0"' for s in ("office", "table", "text")
    )
    table = f'<table:table table:name="a">{"".join(rows)}</table:table>'
    return zipped(
        **{"content.xml": f"<office:document-content {spaces}>{table}{after}</office:document-content>"}
    )


def row(*cells, times=1):
    cells = (f'<table:table-cell office:value="{c}"/>' if isinstance(c, int) else c for c in cells)
    return f'<table:table-row table:number-rows-repeated="{times}">{"".join(cells)}</table:table-row>'


def test_an_opendocument_sheet_loses_no_row():
    snake = [row(1, 2, 3), row(3, 1, 2), row(2, 3, 1)]
    empty = row('<table:table-cell table:number-columns-repeated="1024"/>', times=1000)
    assert audit(sheet(*snake, empty)).valid
    assert audit(sheet(*snake[:2], row(2, 3, 1, times=2))).size == 4
    with pytest.raises(InputError, match="row 4: a formula has no stored value"):
        audit(sheet(*snake, row(*['<table:table-cell table:formula="of:=[.A1]"/>'] * 3)))
    error = '<table:table-cell table:formula="of:=1/0" office:value="0">'
    error += "<text:p>Err:532</text:p></table:table-cell>"
    with pytest.raises(InputError, match="row 4: '#N/A'"):
        audit(sheet(*snake, row(*[error] * 3)))


def test_an_old_workbook_with_uncomputed_formulas_is_refused():
    with pytest.raises(InputError, match="row 4: a formula has no stored value"):
        audit(SAMPLES / "bad-formulas.xls")


def test_a_mat_file_with_two_matrices_needs_the_option():
    data = saved(scipy.io.savemat, {"old": FIGURE[:9], "new": FIGURE, "n": 5, "title": "a snake"})
    with pytest.raises(InputError, match=r"'old', 'new' .* --sheet"):
        audit(data)
    assert read(data, sheet="new") == FIGURE


def test_a_null_in_parquet_is_no_empty_row():
    table = pyarrow.table({"word": [*map(list, FIGURE), None]})
    with pytest.raises(InputError, match="row 59: '#N/A'"):
        audit(saved(lambda stream: pyarrow.parquet.write_table(table, stream)))


@pytest.mark.parametrize(
    ("name", "module"), [("scipy-v5.mat", "scipy.io.matlab"), ("pandas.parquet", "pyarrow.parquet")]
)
def test_without_the_extra_the_install_command_is_named(name, module, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(InputError, match=r"pip install 'ksnake\[data\]'"):
        audit(SAMPLES / "tools" / name)


def workbook(edit=lambda sheet: None, **sheets):
    book = openpyxl.Workbook()
    for name, lines in sheets.items():
        page = book.create_sheet(name)
        for line in lines:
            page.append(line)
    edit(page)
    return saved(book.save)


def workspace(version="5", **variables):
    return saved(lambda stream: scipy.io.savemat(stream, variables, format=version))


def parquet(names, words, **metadata):
    table = pyarrow.table(list(map(list, zip(*words))), list(map(str, names)), metadata=metadata or None)
    return saved(lambda stream: pyarrow.parquet.write_table(table, stream))


def annotated(text):
    return workbook(lambda page: setattr(page["A1"], "comment", Comment(text, "me")), data=FIGURE)


def with_text_box(text):
    book = zipfile.ZipFile(io.BytesIO(workbook(data=FIGURE)))
    box = f'<a:wsDr xmlns:a="a"><a:p><a:r><a:t>{text}</a:t></a:r></a:p></a:wsDr>'
    return zipped(**{name: book.read(name) for name in book.namelist()}, **{"xl/drawings/drawing1.xml": box})


def with_paragraph(text):
    return sheet(*(row(*word) for word in FIGURE), after=f"<text:p>{text}</text:p>")


def with_cell_note(text):
    note = f"<office:annotation><text:p>{text}</text:p></office:annotation>"
    return sheet(*(row(*word, f"<table:table-cell>{note}</table:table-cell>") for word in FIGURE))


# Each way to put a text beside the data, and the name under which it is listed.
BESIDE = {
    "earlier sheet": (lambda text: workbook(notes=[[text]], data=FIGURE), "sheet 'notes'"),
    "later sheet": (lambda text: workbook(data=FIGURE, notes=[["Remarks"], [], [text]]), "sheet 'notes'"),
    "note": (annotated, "text outside the cells"),
    "text box": (with_text_box, "text outside the cells"),
    "paragraph": (with_paragraph, "text outside the cells"),
    "OpenDocument note": (with_cell_note, "text outside the cells"),
    "variable": (lambda text: workspace(C=FIGURE, s=text), "variable 's'"),
    "version 4": (lambda text: workspace("4", s=text, C=FIGURE), "variable 's'"),
    "field": (lambda text: workspace(C=FIGURE, opts={"inner": {"s": text}}), "variable 'opts.inner.s'"),
    "cell": (lambda text: workspace(C=FIGURE, c=numpy.array(["a", text], object)), "variable 'c'"),
    "same name": (lambda text: workspace(C=text) + workspace(C=FIGURE)[128:], "variable 'C'"),
    "same name, version 4": (lambda text: workspace("4", C=text) + workspace("4", C=FIGURE), "variable 'C'"),
    "after a zip file": (lambda text: zipped(a=TEXT) + text.encode(), "end of the zip file"),
    "after a workbook": (lambda text: workbook(data=FIGURE) + text.encode(), "end of the zip file"),
    "Parquet metadata": (lambda text: parquet("abcde", FIGURE, note=text), "metadata"),
}


@pytest.mark.parametrize(("make", "name"), BESIDE.values(), ids=BESIDE)
def test_what_is_not_read_is_listed_and_may_not_be_data(make, name):
    report = audit(make("checked by hand"))
    assert (report.valid, report.size) == (True, 57) and name in [entry.role for entry in report.skipped]
    for text in ("4 3 5 1 2", "4-3-5-1-2", "43512", "and then [4, 3, 5, 1, 2]", "(1,4)(2,3,5)"):
        with pytest.raises(InputError, match=f"{name}, row [0-9]+: .* could be data"):
            audit(make(text))


@pytest.mark.parametrize(
    "more", [[[4, 3, 5, 1, 2]], [["next"], [4], [3], [5], [1], [2]], [["=data!A1"] * 5]], ids=str
)
def test_a_sheet_that_could_be_data_is_left_only_by_choice_and_is_listed(more):
    book = workbook(data=FIGURE, more=more)
    with pytest.raises(InputError, match=r"sheet 'more', row .* --sheet"):
        audit(book)
    report = audit(book, sheet="data")
    assert report.valid and [entry[:3] for entry in report.skipped] == [(1, len(more), "sheet 'more'")]


def test_settings_on_another_sheet_are_no_pushes():
    assert audit(workbook(notes=[["n", 5], ["d", 2], ["version", 3]], data=[skeleton_of(FIGURE)])).valid
    with pytest.raises(InputError, match="could be data"):
        audit(workbook(notes=[["next", 43512]], data=FIGURE))


def test_a_refusal_names_the_sheet_that_was_read():
    with pytest.raises(InputError, match=r"sheet 'times' was read.* --sheet"):
        audit(workbook(data=FIGURE, times=[[k, 7 * k, 900] for k in range(500)]))


def test_the_option_does_not_choose_between_variables_of_one_name():
    with pytest.raises(InputError, match=r"variable 'C', row 1: .* could be data"):
        audit(workspace(C=FIGURE[:9]) + workspace(C=FIGURE)[128:], sheet="C")


@pytest.mark.parametrize("data", [FIGURE, skeleton_of(FIGURE)], ids=["words", "pushes"])
def test_a_workspace_is_read_whatever_else_it_holds(data):
    plain = {"n": 5, "title": "a snake", "noise": numpy.linspace(0, 9, 900).reshape(30, 30), "z": 1.5 + 2j}
    plain |= {"empty": numpy.zeros((0, 0)), "unit": scipy.sparse.eye(9, format="csc")}
    rich = {"opts": {"name": "run", "seed": 12}, "cube": numpy.zeros((3, 3, 3)), "mask": numpy.eye(5) > 0}
    rich |= {"names": numpy.array(["ab", "c"], object), "big": scipy.sparse.eye(10**5, format="csc")}
    for version, others in (("4", plain), ("5", plain | rich)):
        report = audit(workspace(version, **others, C=numpy.array(data, float)))
        assert (report.valid, report.n, report.size) == (True, 5, 57)
        listed = {entry.role.split("'")[1].split(".")[0] for entry in report.skipped}
        assert listed == others.keys() - {"empty"}


def test_codewords_in_a_struct_or_in_cells_are_read():
    cells = numpy.empty((57, 1), object)
    cells[:, 0] = [numpy.array(word) for word in FIGURE]
    assert read(workspace(result={"n": 5, "C": FIGURE})) == read(workspace(C=cells)) == FIGURE


def test_an_array_of_three_dimensions_is_no_table_and_is_not_dropped():
    cube = numpy.reshape(FIGURE, (19, 3, 5))
    with pytest.raises(InputError, match="found no sheet, table or matrix"):
        audit(workspace(cube=cube))
    with pytest.raises(InputError, match=r"array 'cube', row 1: .* could be data"):
        audit(workspace(C=FIGURE, cube=cube))


def test_one_codeword_among_zeros_is_not_taken_for_bits():
    with pytest.raises(InputError, match=r"variable 'next', row 1: .* could be data"):
        audit(workspace(C=FIGURE, next=[(4, 3, 5, 1, 2), *[(0,) * 5] * 9]))


@pytest.mark.parametrize(
    "data",
    [
        zipped(a=TEXT),
        workbook(data=FIGURE),
        with_paragraph(""),
        parquet("abcde", FIGURE),
        workspace(C=FIGURE),
        (SAMPLES / "tools" / "xlwt-sheet.xls").read_bytes(),
    ],
    ids=["zip", "xlsx", "ods", "parquet", "mat", "xls"],
)
def test_two_files_end_to_end_are_refused(data):
    assert audit(data).valid
    with pytest.raises(InputError):
        audit(data + data)


@pytest.mark.parametrize("form", ["yyyy-mm-dd", "h:mm", "[h]:mm:ss"])
@pytest.mark.parametrize("base", [0, 1])
def test_a_date_format_does_not_hide_a_number(form, base):
    def dated(page):
        for cell in page[58]:
            cell.number_format = form

    words = [*FIGURE, (4, 5, 3, 2, 1)]
    assert read(workbook(dated, data=[[x - 1 + base for x in word] for word in words])) == words
    assert read(workbook(dated, data=[[int("".join(map(str, word)))] for word in words])) == words


def test_a_date_format_does_not_hide_a_number_in_opendocument():
    days = ('date-value="1900-01-01"', 'time-value="PT72H00M00S"', 'date-value="1899-12-31"')
    cells = (f"<table:table-cell office:{day}><text:p>Monday</text:p></table:table-cell>" for day in days)
    assert read(sheet(row(1, 2, 3), row(3, 1, 2), row(*cells))) == [(1, 2, 3), (3, 1, 2), (2, 3, 1)]


def test_a_real_date_stays_a_date():
    report = audit(workbook(data=[["Saved", datetime.date(2024, 1, 31)], *FIGURE]))
    assert report.valid and "2024-01-31" in report.skipped[0].text


def test_the_names_of_parquet_columns_are_a_first_row():
    assert read(parquet(FIGURE[0], FIGURE[1:])) == FIGURE
    assert (
        read(parquet([" ".join(map(str, FIGURE[0]))], [[" ".join(map(str, w))] for w in FIGURE[1:]]))
        == FIGURE
    )
    pushes = skeleton_of(FIGURE)
    assert audit(parquet(pushes[:1], [[i] for i in pushes[1:]])).valid


def test_columns_that_pandas_numbered_are_no_codeword():
    numbered = '{"column_indexes": [{"numpy_type": "int64"}], "index_columns": []}'
    assert read(parquet(range(5), [[x - 1 for x in word] for word in FIGURE], pandas=numbered)) == FIGURE
    first, *rest = ([x - 1 for x in word] for word in FIGURE[1:] + FIGURE[:1])
    assert audit(parquet(first, rest, pandas=numbered)).size == 57


def test_a_comment_of_control_bytes_does_not_make_a_file_binary():
    assert read(b"# " + b"\x01\x02\xfe" * 99 + b"\n" + TEXT) == FIGURE
