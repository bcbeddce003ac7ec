"""Workbooks, MATLAB files and Parquet, written out as text: one row a line, with tabs between its cells."""

import io
import re
from collections.abc import Callable, Iterable, Iterator
from importlib import import_module
from itertools import chain, repeat
from typing import Any

from ksnake.errors import InputError
from ksnake.formats import limits

from .objects import library

Table = Iterable[Iterable[Any]]
Loader = Callable[[bytes], dict[str, Table]]

_UNCOMPUTED = object()  # A formula that has no stored value must not pass for an empty cell.
_ODS = "{urn:oasis:names:tc:opendocument:xmlns:%s:1.0}%s"


def chosen(load: Loader, data: bytes, wanted: str | None) -> tuple[str, str]:
    """Return a note that names the one sheet of numbers, and its text."""
    kind = "variable" if load is mat else "sheet"
    with library(f".{load.__name__} file"):
        tables = load(data)
        if wanted is not None and wanted not in tables:
            raise InputError(f"no {kind} is named {wanted!r}; there are {', '.join(map(repr, tables))}")
        texts = {name: "\n".join(_lines(rows)) for name, rows in tables.items() if wanted in (None, name)}
    filled = [name for name, text in texts.items() if _holds_data(text)] or list(texts)[:1]
    if len(filled) != 1:
        names = ", ".join(map(repr, filled))
        raise InputError(
            f"the {kind}s {names} each hold numbers; choose one with --sheet"
            if filled
            else "the input is empty"
        )
    return "Parquet" if load is parquet else f"{kind} {filled[0]!r}", texts[filled[0]]


def _lines(rows: Table) -> Iterator[str]:
    cells = 0
    for number, row in enumerate(rows, 1):
        texts = [_text(value) for value in row]
        cells += len(texts)
        if number > limits.MAX_CODEWORDS or cells > limits.MAX_SYMBOLS // 5:
            raise limits.too_long(f"{limits.MAX_SYMBOLS // 5:,} cells in a sheet")
        yield "\t".join(texts)


def _text(value: Any) -> str:
    if value is _UNCOMPUTED:
        return "#FORMULA!"
    return "" if value is None else " ".join(str(value).removesuffix(" 00:00:00").split())


def _holds_data(text: str) -> bool:
    """Tell a sheet of data from one of notes, which has a few numbers and dates among its words."""
    words = re.findall(r"[^\s,;()\[\]{}^]+", text[:100_000])
    numbers = sum(bool(re.fullmatch(r"(?:t_?)?[0-9]+(?:\.0)?|#FORMULA!", word)) for word in words)
    has_run = re.search(r"(?<![\w.:/-])(?:[0-9]{1,2}(?:\.0)?[\t ,;]{1,3}){2}[0-9]{1,2}(?![\w:/-])", text)
    return numbers >= 20 or (numbers >= 3 and (2 * numbers > len(words) or bool(has_run)))


def xlsx(data: bytes) -> dict[str, Table]:
    """Return the sheets of an Excel workbook."""
    import openpyxl

    def rows(values: Any, formulas: Any) -> Table:
        for sheet in (values, formulas):
            sheet.reset_dimensions()  # The stated size can be too small, which would drop rows.
        for row, written in zip(values.rows, formulas.values):
            yield (
                _UNCOMPUTED if cell.value is None and cell.data_type == "n" and formula else cell.value
                for cell, formula in zip(row, written)
            )

    values, formulas = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=only) for only in (True, False)
    )
    return {sheet.title: rows(sheet, formulas[sheet.title]) for sheet in values.worksheets}


def xls(data: bytes) -> dict[str, Table]:
    """Return the sheets of an old Excel workbook. There an uncomputed formula holds the empty text."""
    import xlrd

    def value(cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_TEXT:
            return cell.value or _UNCOMPUTED
        return {xlrd.XL_CELL_ERROR: "#N/A", xlrd.XL_CELL_BOOLEAN: bool(cell.value)}.get(
            cell.ctype, cell.value
        )

    book = xlrd.open_workbook(file_contents=data, logfile=io.StringIO())
    return {sheet.name: (map(value, row) for row in sheet.get_rows()) for sheet in book.sheets()}


def ods(data: bytes) -> dict[str, Table]:
    """Return the sheets of an OpenDocument workbook."""
    from xml.etree.ElementTree import Element, fromstring
    from zipfile import ZipFile

    def times(element: Element, what: str) -> int:
        return int(element.get(_ODS % ("table", f"number-{what}-repeated"), 1))

    def value(cell: Element) -> Any:
        text = " ".join(" ".join(part.itertext()) for part in cell.findall(_ODS % ("text", "p")))
        if not cell.get(_ODS % ("table", "formula")):
            return cell.get(_ODS % ("office", "value"), text)
        if text.startswith(("#", "Err:")):
            return "#N/A"
        return cell.get(_ODS % ("office", "value"), text if len(cell) else _UNCOMPUTED)

    def rows(table: Element) -> Table:
        for row in table.iter(_ODS % ("table", "table-row")):
            runs = [(value(cell), min(times(cell, "columns"), 1 << 14)) for cell in row]
            cells = list(chain.from_iterable(repeat(text, count if text else 1) for text, count in runs))
            yield from repeat(cells if any(cells) else [], times(row, "rows"))

    tables = fromstring(ZipFile(io.BytesIO(data)).read("content.xml")).iter(_ODS % ("table", "table"))
    return {table.get(_ODS % ("table", "name"), ""): rows(table) for table in tables}


def mat(data: bytes) -> dict[str, Table]:
    """Return the matrices of a MATLAB file."""
    variables = _extra("scipy.io", "a MATLAB file").loadmat(io.BytesIO(data))
    variables = {name: value for name, value in variables.items() if not name.startswith("__")}
    for name, value in variables.items():
        if value.dtype.kind != "U" and (value.dtype.kind not in "iuf" or value.ndim != 2):
            raise InputError(f"the variable {name!r} is no matrix of numbers; save the matrix alone")
    return {
        name: ([row] if isinstance(row, str) else row for row in v.tolist()) for name, v in variables.items()
    }


def parquet(data: bytes) -> dict[str, Table]:
    """Return the table of a Parquet file, with the index that pandas stored in front."""
    table = _extra("pyarrow.parquet", "a Parquet file").ParquetFile(io.BytesIO(data)).read(use_threads=False)
    index = (table.schema.pandas_metadata or {}).get("index_columns", [])
    order = sorted(range(table.num_columns), key=lambda k: table.column_names[k] not in index)
    names = [re.sub(r"^__index_level.*|^(?=[0-9])|\W", "name", table.column_names[k]) for k in order]
    columns = [["#N/A" if cell is None else cell for cell in table.column(k).to_pylist()] for k in order]
    return {"": chain([names], zip(*columns))}


def _extra(module: str, kind: str) -> Any:
    try:
        return import_module(module)
    except ImportError:
        raise InputError(f"{kind} needs the extra `data`: pip install 'ksnake[data]'") from None
