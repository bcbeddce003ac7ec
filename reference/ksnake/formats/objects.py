"""Rows from what is not text: Python objects, NumPy files and workbooks."""

import io
import operator
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping, Set
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any

from ksnake.core.errors import InputError

from .cells import Cell, Row, to_cell
from .limits import MAX_BYTES, MAX_CODEWORDS, MAX_SYMBOLS, check_size, too_many

NPY, ZIP = b"\x93NUMPY", b"PK\x03\x04"


def object_rows(source: Any) -> list[Row]:
    """Return a row for each item of a list, an array or an iterator; one row if the items are numbers."""
    if isinstance(source, Set | Mapping):
        raise InputError(f"a {type(source).__name__} has no order of codewords; pass a list")
    if hasattr(source, "array_form"):
        source = [source]
    source = source.to_numpy() if hasattr(source, "to_numpy") else source
    if len(shape := getattr(source, "shape", ())) > 2:
        raise InputError(f"an array of shape {shape} is no table")
    if shape:
        check_size(min(shape) if len(shape) == 2 else 1, max(shape))
    source = source.tolist() if hasattr(source, "tolist") else source
    if not isinstance(source, Iterable):
        raise InputError(f"expected a path or a sequence of codewords, not {type(source).__name__}")
    rows, symbols = [], 0
    for line, item in enumerate(source, 1):
        rows.append(Row(line, _item(item), line, listed=True, bracket="["))
        symbols += len(rows[-1].cells)
        if line > MAX_CODEWORDS or symbols > MAX_SYMBOLS:
            raise too_many()
    return rows


def _item(item: Any) -> tuple[Cell, ...]:
    item = getattr(item, "array_form", item)
    item = item.tolist() if hasattr(item, "tolist") else item
    if isinstance(item, str):
        return tuple(map(to_cell, re.findall(r"[^\s,;()\[\]{}]+", item.replace("t_", "t"))))
    if not isinstance(item, Iterable) or isinstance(item, Set | Mapping):
        return (_cell(item),)
    return tuple(map(_cell, islice(item, MAX_CODEWORDS + 1)))


def _cell(value: Any) -> Cell:
    if not isinstance(value, bool):
        with suppress(TypeError):
            number = operator.index(value)
            return number if 0 <= number < 10**18 else str(number) if -(10**18) < number < 0 else "inf"
    return to_cell(str(value))


@contextmanager
def _reading(kind: str) -> Iterator[None]:
    """Turn whatever a library raises on a damaged file into an error of ours, and silence its warnings."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        raise InputError(f"cannot read this {kind}: {error}") from None


def npy_rows(data: bytes) -> list[Row]:
    """Return the rows of a NumPy file. Pickled objects are refused."""
    import numpy

    with _reading(".npy file"):
        array = numpy.load(io.BytesIO(data), allow_pickle=False)
    if array.dtype.kind not in "iufU" or not array.ndim:
        raise InputError(f"the .npy file holds {array.dtype} of shape {array.shape}, not a table of numbers")
    return object_rows(array)


def npz_member(data: bytes) -> bytes | None:
    """Return the one array of a NumPy archive, or None if the zip file is no such archive."""
    import zipfile

    with _reading("zip file"), zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
            raise InputError(f"the content is past the limit of {MAX_BYTES >> 20} MiB")
        names = archive.namelist()
        if "[Content_Types].xml" in names:
            return None
        if len(names) != 1 or not names[0].endswith(".npy"):
            raise InputError("this zip file is neither an .xlsx workbook nor an .npz file with one array")
        return archive.read(names[0])


def sheet_text(data: bytes, wanted: str | None) -> tuple[str, str]:
    """Return the name of the sheet that holds the numbers, and its rows as lines of tab-separated text."""
    import openpyxl

    with _reading("workbook"):
        values, formulas = (
            openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
        )
        names = [sheet.title for sheet in values.worksheets]
        if wanted is not None and wanted not in names:
            raise InputError(f"no sheet is named {wanted!r}; there are {', '.join(map(repr, names))}")
        texts = {
            name: "\n".join(_lines(values[name], formulas[name])) for name in names if wanted in (None, name)
        }
    filled = [name for name, text in texts.items() if _holds_data(text)] or list(texts)[:1]
    if len(filled) != 1:
        raise InputError(
            f"the sheets {', '.join(map(repr, filled))} each hold numbers; choose one with --sheet"
        )
    return filled[0], texts[filled[0]]


def _lines(values: Any, formulas: Any) -> Iterator[str]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # The stated size can be too small, which would drop rows.
    cells = 0
    for number, (row, written) in enumerate(zip(values.values, formulas.values), 1):
        cells += len(row)
        if number > MAX_CODEWORDS or cells > MAX_SYMBOLS // 5:
            raise InputError(f"the sheet is past the limit of {MAX_SYMBOLS // 5:,} cells")
        # A formula that no spreadsheet has computed yet has no value. It must not pass for an empty cell.
        texts = (
            "" if formula is None else "#N/A" if value is None else value
            for value, formula in zip(row, written)
        )
        yield "\t".join(" ".join(str(text).split()) for text in texts)


def _holds_data(text: str) -> bool:
    """Tell a sheet of data from one of notes, which has a few numbers and dates among its words."""
    words = re.findall(r"[^\s,;()\[\]{}^]+", text[:100_000])
    numbers = sum(bool(re.fullmatch(r"(?:t_?)?[0-9]+(?:\.0)?", word)) for word in words)
    return numbers >= 20 or (numbers >= 3 and 2 * numbers > len(words))
