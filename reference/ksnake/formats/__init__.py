"""Readers and writers. Reading runs in stages: decode, tokenise, find the rows, interpret them."""

import os
from collections.abc import Hashable, Sequence
from typing import Any, Unpack

from ksnake.core.errors import InputError
from ksnake.core.permutations import Word, push_between
from ksnake.core.violations import repeats
from ksnake.progress import Progress

from .cells import Reading
from .decode import is_file, opened
from .options import READABLE, WRITABLE, Options, checked
from .reader import converted, interpret, is_walk, load_file, load_object, read_walk, settle, spelled_out
from .writer import Output, check_format, write, write_pushes, write_words

__all__ = ["READABLE", "WRITABLE", "convert", "read", "write"]

_SUFFIXES = {
    ".pushes": "pushes",
    ".json": "json",
    ".csv": "csv",
    ".npy": "npy",
    ".g": "gap",
    ".gap": "gap",
    ".tex": "latex",
}
_UNWRITABLE = (".xlsx", ".xls", ".gz", ".xz", ".bz2", ".npz", ".jsonl")


def read(source: Any, **options: Unpack[Options]) -> Sequence[Word]:
    """Return the codewords of a file or a Python object, whether or not they are a snake."""
    options = checked(options)
    return _words(_reading(source, options), options)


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
    `words`. The sequence need not be a snake, but nothing may be lost: else this raises `InputError`.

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
    reading = _reading(source, options)
    if to == "pushes":
        write_pushes(reading.words[0], reading.skeleton or _skeleton(reading, options), output)
        return reading.notes
    words = _words(reading, options)
    if len(words) > 1 and words[0] == words[-1]:
        words = [*words, words[0]]  # The reader takes one such word at the end for the closing step.
    write_words(words, len(words[0]), len(words), output, to, progress)
    return reading.notes


def _format_of(output: Output) -> str:
    suffix = os.path.splitext(output)[1].lower() if isinstance(output, str | os.PathLike) else ""
    if suffix in _UNWRITABLE:
        raise InputError(f"cannot write {suffix} files; the formats are {', '.join(WRITABLE)}")
    return _SUFFIXES.get(suffix, "words")


def _reading(source: Any, options: Options) -> Reading:
    if is_walk(source):
        return converted(read_walk(source), options)
    if is_file(source):
        with opened(source) as stream:
            document = load_file(stream, options)
    else:
        document = load_object(source)

    def verdict(reading: Reading) -> Hashable | None:
        """With no metric at hand, ask for a Gray code."""
        words, end = spelled_out(converted(reading, options), options)
        following = [*words[1:], *([] if options.get("open") else words[:1])]
        is_code = (
            end in (None, words[0]) and all(map(push_between, words, following)) and not any(repeats(words))
        )
        return (len(words), len(words[0])) if is_code else None

    reading = interpret(document, options)
    settle(document, reading, options, verdict)
    return converted(reading, options)


def _words(reading: Reading, options: Options) -> Sequence[Word]:
    words, end = spelled_out(reading, options)
    if end not in (None, words[0]):
        raise InputError(
            "the pushes do not lead back to the first codeword, which a list of codewords cannot record; "
            "--open reads them as an open path"
        )
    return words


def _skeleton(reading: Reading, options: Options) -> list[int]:
    words, skeleton = reading.words, []
    for j, word in enumerate(words):
        k = (j + 1) % len(words)
        if (i := push_between(word, words[k])) is not None:
            skeleton.append(i)
        elif k or not options.get("open") or not skeleton:
            advice = "" if k or not skeleton else "; --open writes an open path"
            raise InputError(
                f"cannot write `pushes`: no push leads from {reading.place(j)} to {reading.place(k)} "
                f"(positions {j} and {k}){advice}"
            )
    return skeleton
