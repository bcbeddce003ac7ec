"""From bytes to blocks of codewords, and back. Data passes the folders in this order:

unwrapping -> notation -> runs -> streaming -> codewords -> writing
"""

import sys
from collections.abc import Iterable, Sequence
from importlib import import_module
from types import ModuleType
from typing import Any, Unpack

from ksnake.errors import InputError
from ksnake.formats.codewords.doubts import vet
from ksnake.formats.codewords.listing import Listing, listed
from ksnake.formats.findings import summary
from ksnake.formats.writing.suffixes import SUFFIXES, UNWRITABLE, suffix_of
from ksnake.formats.writing.writer import Output, check_format, write, write_pushes, write_words
from ksnake.progress import Progress
from ksnake.spec.permutations import Word
from ksnake.walk import is_walk

from . import findings
from .options import READABLE, WRITABLE, Options, checked

__all__ = ["READABLE", "WRITABLE", "convert", "read", "write"]

# The paths under which release 0.2.0 pickled a `Skipped` and a `Certificate`. The second is loaded on demand.
sys.modules[f"{__name__}.account"] = findings
sys.modules[f"{__name__}.certificate"] = _released = ModuleType("certificate")
vars(_released)["__getattr__"] = lambda name: getattr(import_module("ksnake.certificate_json"), name)


def read(source: Any, **options: Unpack[Options]) -> Sequence[Word]:
    """Return the codewords of a file or a Python object, whether or not they are a snake."""
    with listed(source, checked(options)) as listing:
        vet(listing)
        _require_closed(listing)
        return list(listing.words())


def convert(
    source: Any,
    output: Output,
    to: str | None = None,
    *,
    progress: Progress | None = None,
    **options: Unpack[Options],
) -> tuple[str, ...]:
    """Write what `audit` would read from the source in another format, and return how it was read.

    `output` is a binary stream or a path, whose suffix gives the format if `to` does not; the default is
    `words`. The sequence need not be a snake, but nothing may be lost: else this raises `InputError`,
    before it writes.

    >>> import io
    >>> convert([(0, 1, 2), (2, 0, 1), (1, 2, 0)], stream := io.BytesIO(), "pushes")
    ('one codeword a row', 'symbols from 0')
    >>> stream.getvalue()
    b'1 2 3\\n3 3 3\\n'
    """
    options, to = checked(options), to or _format_of(output)
    check_format(to)
    if is_walk(source) and not options:
        write(source, output, to, progress)
        return ()
    with listed(source, options, progress) as listing:
        if to != "pushes":
            vet(listing)
            _require_closed(listing)
            write_words(listing, listing.size, output, to)
        elif listing.of_pushes:
            vet(listing)
            write_pushes(listing, listing.pushes("writing"), output)
        else:
            steps = listing.kit.kept(listing.pushes("reading"))
            vet(listing)
            _require_linked(listing, steps)
            write_pushes(listing, steps, output)
        return listing.notes + tuple(f"skipped {text}" for text in summary(listing.reading.skipped))


def _format_of(output: Output) -> str:
    if (suffix := suffix_of(output)) in UNWRITABLE:
        raise InputError(f"cannot write {suffix} files; the formats are {', '.join(WRITABLE)}")
    return SUFFIXES.get(suffix, "words")


def _require_closed(listing: Listing) -> None:
    """Raise if a list of the codewords would lose a last push that goes astray."""
    if listing.of_pushes and not listing.ends_as_asked:
        raise InputError(
            "the pushes do not lead back to the first codeword, which a list of codewords cannot record; "
            "--open reads them as an open path"
        )


def _require_linked(listing: Listing, steps: Iterable[Sequence[int]]) -> None:
    done = 0
    for block in steps:
        if 0 in block:
            j = done + block.index(0)
            k = (j + 1) % listing.size
            raise InputError(
                f"cannot write `pushes`: no push leads from {listing.place(j)} to {listing.place(k)} "
                f"(positions {j} and {k})" + "; --open writes an open path" * (j > k)
            )
        done += len(block)
