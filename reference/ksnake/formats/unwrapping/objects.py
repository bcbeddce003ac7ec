"""Python objects and NumPy's arrays, written out as text: one item a line."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator, Mapping, Set
from contextlib import contextmanager
from itertools import islice
from typing import Any, NamedTuple

from ksnake.arguments import is_integer
from ksnake.errors import InputError
from ksnake.formats import limits


@contextmanager
def library(kind: str) -> Iterator[None]:
    """Turn whatever a library raises on a damaged file into an error of ours, and silence its warnings."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:
        raise InputError(f"cannot read this {kind}: {error}") from None


class Cells(NamedTuple):
    """What the header of an .npy file says of the bytes after it."""

    shape: tuple[int, ...]
    by_columns: bool
    dtype: Any

    @property
    def streams(self) -> bool:
        """Whether the bytes are rows of numbers, none of them longer than a codeword may be."""
        is_table = len(self.shape) == 2 and 0 < self.shape[1] <= limits.MAX_N
        return is_table and not self.by_columns and self.dtype.kind != "U"

    @property
    def row_length(self) -> int:
        return int(self.shape[1] * self.dtype.itemsize)

    def spelling(self, number: int) -> bytes:
        """Return the bytes that stand for the number."""
        import numpy

        return numpy.array(number).astype(self.dtype).tobytes()

    def whole(self, data: bytes, shape: tuple[int, ...] = ()) -> Any:
        """Return the array that the bytes hold."""
        import numpy

        with library(".npy file"):
            array = numpy.frombuffer(data, self.dtype)
            return array.reshape(shape or self.shape, order="F" if self.by_columns else "C")


def npy_header(source: Any) -> Cells:
    """Read up to the data of an .npy file. Pickled objects are refused."""
    from numpy.lib import format as npy

    with library(".npy file"):
        read = npy.read_array_header_1_0 if npy.read_magic(source) == (1, 0) else npy.read_array_header_2_0
        cells = Cells(*read(source))
    if cells.dtype.kind not in "iufU" or not cells.shape or min(cells.shape) < 0:
        pickled = ", and allow_pickle is never set" * cells.dtype.hasobject
        raise InputError(
            f"the .npy file holds {cells.dtype} of shape {cells.shape}, not a table of numbers{pickled}"
        )
    return cells


def written(source: Any) -> Iterator[bytes | str]:
    """Yield a file that holds the items of a list, an array or an iterator."""
    source = source.to_numpy() if hasattr(source, "to_numpy") else source
    if type(source).__name__ == "ndarray" and source.dtype.kind in "iuf" and source.nbytes > limits.HEAD:
        import numpy

        numpy.save(file := io.BytesIO(), numpy.ascontiguousarray(source))
        yield file.getvalue()
        return
    rest = lines(source)
    yield from iter(lambda: "".join(islice(rest, 4096)), "")


def lines(source: Any) -> Iterator[str]:
    """Yield a line for each item."""
    if isinstance(source, Set | Mapping):
        raise InputError(f"a {type(source).__name__} has no order of codewords; pass a list")
    if hasattr(source, "array_form"):
        source = [source]
    if len(shape := getattr(source, "shape", ())) > 2:
        raise InputError(f"an array of shape {shape} is no table")
    source = source.tolist() if hasattr(source, "tolist") else source
    if not isinstance(source, Iterable):
        raise InputError(f"expected a path or a sequence of codewords, not {type(source).__name__}")
    n = 0
    for count, item in enumerate(source, 1):
        text = _spelled(item, 2)
        n = n or min(text.count(",") + 1, limits.MAX_N)
        if count % 1000 == 0:
            limits.check_size(n, count, streaming=True)
        yield f"{text}\n" if text.startswith(("(", "[")) else f"[{text}]\n"


def _spelled(item: Any, depth: int) -> str:
    if is_integer(item) and not isinstance(item, bool):
        return str(int(item)) if abs(int(item)) < 10**18 else "inf"
    item = getattr(item, "array_form", item)
    item = item.tolist() if hasattr(item, "tolist") else item
    if depth and isinstance(item, Iterable) and not isinstance(item, str | bytes | Set | Mapping):
        cells = islice(item, limits.MAX_CODEWORDS + 1)
        texts = [str(x) if type(x) is int and 0 <= x < 9999 else _spelled(x, depth - 1) for x in cells]
        return f"[{','.join(texts)}]"
    if isinstance(item, Set | Mapping):
        return type(item).__name__
    text = re.sub(r"\s", " ", str(item)).replace("{", "[").replace("}", "]").strip()
    return re.sub(r"[^\w ,;.+^()\[\]-]", "?", text) or "?"  # No item can start a comment or a line.
