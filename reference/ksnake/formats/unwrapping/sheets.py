"""Workbooks, workspaces and Parquet, written out as text: one row a line, with tabs between its cells."""

import io
import re
import struct
from collections.abc import Iterable, Iterator
from datetime import datetime, time, timedelta
from importlib import import_module
from itertools import chain, repeat
from typing import Any
from xml.etree.ElementTree import Element, fromstring
from zipfile import ZipFile

from ksnake.errors import InputError
from ksnake.formats import limits

from .parts import UNCOMPUTED, Part

Table = Iterable[Iterable[Any]]

_OUTSIDE = "text outside the cells"
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}%s"


def _text(rows: Table) -> str:
    lines, cells = list[str](), 0
    for row in rows:
        texts = ["" if value is None else " ".join(str(value).split()) for value in row]
        cells += len(texts)
        if len(lines) >= limits.MAX_CODEWORDS or cells > limits.MAX_SYMBOLS // 5:
            raise limits.too_long(f"{limits.MAX_SYMBOLS // 5:,} cells in a sheet")
        lines.append("\t".join(texts))
    return "\n".join(lines)


def _dated(days: float, shown: object) -> object:
    """Return the number behind a date, unless it has a time, or is of our age and no packed codeword."""
    is_date = days % 1 or (30_000 < days < 50_000 and "".join(sorted(f"{days:.0f}")) not in "012345")
    return str(shown).removesuffix(" 00:00:00") if is_date else int(days)


def xlsx(data: bytes) -> Iterator[Part]:
    """Yield the sheets of an Excel workbook, and the text of its notes and text boxes."""
    from openpyxl import load_workbook
    from openpyxl.utils.datetime import to_excel

    def value(cell: Any, formula: Any) -> Any:
        if isinstance(cell.value, datetime | time | timedelta):
            return _dated(to_excel(cell.value, books[0].epoch), cell.value)  # type: ignore[no-untyped-call]
        return UNCOMPUTED if cell.value is None and cell.data_type == "n" and formula else cell.value

    books: Any = [load_workbook(io.BytesIO(data), True, data_only=only) for only in (True, False)]
    for values, formulas in zip(*(book.worksheets for book in books)):
        for sheet in (values, formulas):
            sheet.reset_dimensions()  # The stated size can be too small, which would drop rows.
        rows = (map(value, *pair) for pair in zip(values.rows, formulas.values))
        yield Part("sheet", values.title, _text(rows))
    archive = ZipFile(io.BytesIO(data))
    names = filter(re.compile(r"(?i)xl/(?:drawings/|\w*comments)[\w/]*\.xml$").match, archive.namelist())
    elements = chain.from_iterable(fromstring(archive.read(name)).iter() for name in names)
    notes = ("".join(element.itertext()) for element in elements if element.tag.endswith(("}p", "}text")))
    yield Part(_OUTSIDE, None, "\n".join(notes))


def xls(data: bytes) -> Iterator[Part]:
    """Yield the sheets of an old Excel workbook, and its notes. There an uncomputed formula holds ''."""
    import xlrd

    def value(cell: Any) -> Any:
        odd = {xlrd.XL_CELL_ERROR: "#N/A", xlrd.XL_CELL_BOOLEAN: bool(cell.value)}
        is_text = cell.ctype == xlrd.XL_CELL_TEXT
        return (cell.value or UNCOMPUTED) if is_text else odd.get(cell.ctype, cell.value)

    sheets = xlrd.open_workbook(file_contents=data, logfile=io.StringIO()).sheets()
    for sheet in sheets:
        yield Part("sheet", sheet.name, _text(map(value, row) for row in sheet.get_rows()))
    notes = (note.text for sheet in sheets for note in sheet.cell_note_map.values())
    yield Part(_OUTSIDE, None, "\n".join(notes))


def ods(data: bytes) -> Iterator[Part]:
    """Yield the tables of an OpenDocument workbook or text, and all its other paragraphs."""

    def times(element: Element, what: str) -> int:
        return int(element.get(_ODS % ("table", f"number-{what}-repeated"), 1))

    def taken(paragraphs: Iterable[Element]) -> Iterator[str]:
        for paragraph in list(paragraphs):
            yield " ".join(paragraph.itertext())
            paragraph.clear()  # What is left at the end stands outside the cells.

    def value(cell: Element) -> Any:
        text, formula = " ".join(taken(cell.iterfind("{*}p"))), cell.get(_ODS % ("table", "formula"))
        if formula and text.startswith(("#", "Err:")):
            return "#N/A"
        if day := cell.get(_ODS % ("office", "date-value")):
            return _dated((datetime.fromisoformat(day) - datetime(1899, 12, 30)) / timedelta(1), day)
        if hours := re.fullmatch("PT([0-9]+)H00M00S", cell.get(_ODS % ("office", "time-value"), "")):
            return _dated(int(hours[1]) / 24, text)
        return cell.get(_ODS % ("office", "value"), UNCOMPUTED if formula and not len(cell) else text)

    def rows(table: Element) -> Table:
        for row in table.iter(_ODS % ("table", "table-row")):
            runs = [(value(cell), min(times(cell, "columns"), 1 << 14)) for cell in row]
            cells = list(chain.from_iterable(repeat(text, count if text else 1) for text, count in runs))
            yield from repeat(cells if any(cells) else [], times(row, "rows"))

    document = fromstring(ZipFile(io.BytesIO(data)).read("content.xml"))
    for table in document.findall(".//{*}table"):
        yield Part("sheet", table.get(_ODS % ("table", "name"), ""), _text(rows(table)))
    rest = taken(element for element in document.iter() if element.tag.endswith(("}p", "}h")))
    yield Part(_OUTSIDE, None, "\n".join(filter(None, rest)))


def mat(data: bytes) -> Iterator[Part]:
    """Yield the variables of a MATLAB file. Each is loaded alone, since a later one may take its name."""
    matlab = _extra("scipy.io.matlab", "a MATLAB file")
    files = matlab.varmats_from_mat(io.BytesIO(data)) if data.startswith(b"MATLAB") else _version_4(data)
    for variables in (matlab.loadmat(file) for _, file in files):
        for name in (name for name in variables if not name.startswith("__")):
            yield from _variable(name, variables[name])


def npz(data: bytes) -> Iterator[Part]:
    """Yield the arrays that `numpy.savez` wrote. Pickled objects are refused."""
    for name, value in import_module("numpy").load(io.BytesIO(data), allow_pickle=False).items():
        yield from _variable(name, value if value.ndim else value[None])


def _version_4(data: bytes) -> Iterator[tuple[bytes, io.BytesIO]]:
    """Yield each variable's name and file. Five integers give its type, shape and length of name."""
    stream = io.BytesIO(data)
    while head := stream.read(20):
        code, rows, columns, is_complex, length = struct.unpack(">5I" if head[2] else "<5I", head)
        width = (8, 4, 4, 2, 2, 1)[code // 10 % 10] * (1 + is_complex)
        yield (name := stream.read(length)), io.BytesIO(head + name + stream.read(rows * columns * width))


def _variable(name: str, value: Any) -> Iterator[Part]:
    """Yield a variable, or each field of a struct. An array that can hold no symbols is only described."""
    if hasattr(value, "toarray"):  # Of a large sparse matrix, the entries must do.
        value = value.toarray() if max(value.shape) < 2000 else value.data[None]
    is_matrix = value.size > 4 and value.dtype.kind in "iufc"
    if type(value).__name__ in ("MatlabOpaque", "MatlabFunction"):
        yield Part("variable", name, "an object that only MATLAB can read")
    elif is_matrix and (value.real.max() <= 1 or (value.real % 1 > 0).mean() > 0.5):
        yield Part("variable", name, "an array of fractions or bits")
    elif value.dtype.names:
        for field in value.dtype.names:
            yield from _variable(f"{name}.{field}", value[field])
    elif value.size == 1 and hasattr(value.item(), "dtype"):
        yield from _variable(name, value.item())
    elif value.size == 1 and value.dtype.kind != "U":
        yield Part("variable", name, f"{name} = {value.item()}".removesuffix(".0"))
    elif value.size:
        rows = value.reshape(len(value), -1).tolist()
        cells = ((c.squeeze().tolist() if hasattr(c, "squeeze") else c for c in row) for row in rows)
        text = _text(cells)
        yield Part("variable", name, text) if value.ndim < 3 else Part(f"array {name!r}", None, text)


def parquet(data: bytes) -> Iterator[Part]:
    """Yield the table of a Parquet file as a CSV file would have it, with pandas' index in front."""
    table = _extra("pyarrow.parquet", "a Parquet file").ParquetFile(io.BytesIO(data)).read(use_threads=False)
    pandas, names = table.schema.pandas_metadata or {}, table.column_names
    order = sorted(range(len(names)), key=lambda k: names[k] not in pandas.get("index_columns", []))
    # Columns that pandas numbered itself are no codeword. Any other names may be one.
    if any(index["numpy_type"] == "int64" for index in pandas.get("column_indexes", [])):
        numbers = [name for name in names if name.isdigit()]
        names = [f"c{name}" for name in names] if numbers == [*map(str, range(len(numbers)))] else names
    head = [re.sub("^c?__index_level.*", "index", names[k]) for k in order]
    columns = [["#N/A" if cell is None else cell for cell in table.column(k).to_pylist()] for k in order]
    yield Part("Parquet", "", _text(chain([head], zip(*columns))))
    stored = (b"%b: %b" % pair for pair in (table.schema.metadata or {}).items() if pair[0] != b"pandas")
    yield Part("metadata", None, b"\n".join(stored).decode("latin-1"))


def _extra(module: str, kind: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        raise InputError(f"{kind} needs the extra `data`: pip install 'ksnake[data]'") from None
