"""A container gives all that it holds, or is refused."""

import bz2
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

from ksnake.auditor import audit
from ksnake.errors import InputError
from ksnake.formats import read
from tests.formats.savers import FIGURE, SAMPLES, rows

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


def sheet(*rows):
    """Imitate an OpenDocument workbook."""
    spaces = " ".join(
        f'xmlns:{s}="urn:oasis:names:tc:opendocument:xmlns:{s}:1.0"' for s in ("office", "table", "text")
    )
    table = f'<table:table table:name="a">{"".join(rows)}</table:table>'
    return zipped(**{"content.xml": f"<office:document-content {spaces}>{table}</office:document-content>"})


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
    ("name", "module"), [("scipy-v5.mat", "scipy.io"), ("pandas.parquet", "pyarrow.parquet")]
)
def test_without_the_extra_the_install_command_is_named(name, module, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(InputError, match=r"pip install 'ksnake\[data\]'"):
        audit(SAMPLES / "tools" / name)


def test_a_codeword_among_the_notes_of_another_sheet_is_not_dropped():
    book = openpyxl.Workbook()
    for word in ((1, 2, 3), (3, 1, 2), (2, 3, 1)):
        book.active.append(word)
    notes = book.create_sheet("notes")
    notes.append(["The sequence goes on with this last row"])
    notes.append([2, 1, 3])
    book.save(stream := io.BytesIO())
    with pytest.raises(InputError, match="--sheet"):
        audit(stream.getvalue())
    assert audit(stream.getvalue(), sheet="Sheet").valid
