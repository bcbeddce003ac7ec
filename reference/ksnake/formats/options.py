"""The options that override the reader's guesses. Each is also a flag of `audit` and `convert`."""

import re
from typing import TypedDict, cast

from ksnake.arguments import integer
from ksnake.errors import InputError

from .limits import MAX_N

WRITABLE = ("words", "pushes", "json", "csv", "npy", "gap", "latex")
READABLE = (*WRITABLE, "cycles", "xlsx")
LAYOUTS = ("rows", "columns")


class Options(TypedDict, total=False):
    """How to read an input. An option that is absent or None is guessed, or off."""

    format: str | None
    layout: str | None
    header: bool | None
    index: bool | None
    base: int | None
    n: int | None
    encoding: str | None
    sheet: str | None
    lines: str | None
    symbols: str | None
    pushes_from_0: bool
    ignore_claims: bool
    keep_last: bool
    reversed: bool
    inverted: bool
    mirrored: bool
    open: bool


def checked(options: Options) -> Options:
    """Return the options that are set, or raise if one is unknown or has a value that it cannot take."""
    if unknown := sorted(options.keys() - Options.__annotations__.keys()):
        raise TypeError(f"unknown option {unknown[0]!r}")
    for name, allowed in (("format", READABLE), ("layout", LAYOUTS), ("base", (0, 1))):
        if options.get(name) not in (None, *allowed):
            raise InputError(f"{name} is one of {', '.join(map(str, allowed))}, not {options.get(name)!r}")
    if options.get("n") is not None:
        options = options | {"n": (n := integer("n", options["n"]))}
        if not 2 <= n <= MAX_N:
            raise InputError(f"n is from 2 to {MAX_N:,}, not {n}")
    line_range(options)
    symbols = symbols_of(options)
    if symbols and (options.get("n") not in (None, len(symbols)) or options.get("base") is not None):
        raise InputError("symbols decides both n and base; leave those out")
    three_way = ("header", "index", "base")
    return cast(Options, {k: v for k, v in options.items() if v or (v is not None and k in three_way)})


def line_range(options: Options) -> tuple[int | None, int | None]:
    """Return the first and the last line to read, each None if it is not stated."""
    if (text := options.get("lines")) is None:
        return None, None
    if isinstance(text, str) and (match := re.fullmatch("([0-9]{0,18}):([0-9]{0,18})", text)):
        first, last = (int(end) if end else None for end in match.groups())
        if 0 not in (first, last) and not (first and last and first > last):
            return first, last
    raise InputError(f"lines is 'A:B' with 1 <= A <= B, where either end may be left out, not {text!r}")


def with_lines(options: Options, first: int | None = None, last: int | None = None) -> Options:
    """Return the option `lines` with one end moved."""
    start, stop = line_range(options)
    return {"lines": f"{first or start or ''}:{last or stop or ''}"}


def symbols_of(options: Options) -> tuple[str, ...]:
    """Return the stated symbols in rising order: the characters, or the words if there are separators."""
    if (text := options.get("symbols")) is None:
        return ()
    if isinstance(text, str):
        symbols = tuple(words if len(words := text.replace(",", " ").split()) > 1 else text)
        if 2 <= len(set(symbols)) == len(symbols) <= MAX_N and all(map(str.isalnum, symbols)):
            return symbols
    raise InputError(f"symbols is two or more different letters, digits or words, such as abcd, not {text!r}")


def flags(options: Options) -> str:
    """Spell options as on the command line.

    >>> flags({"header": False, "layout": "rows", "keep_last": True})
    '--no-header --layout rows --keep-last'
    """
    return " ".join(
        f"--{name}" if value is True else f"--no-{name}" if value is False else f"--{name} {value}"
        for name, value in ((key.replace("_", "-"), value) for key, value in options.items())
    )
