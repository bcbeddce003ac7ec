"""The options that override the reader's guesses. Each is also a flag of `audit` and `convert`."""

from typing import TypedDict, cast

from ksnake.core.errors import InputError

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
    if (n := options.get("n")) is not None and not 2 <= n <= MAX_N:
        raise InputError(f"n is from 2 to {MAX_N:,}, not {n}")
    three_way = ("header", "index", "base")
    return cast(Options, {k: v for k, v in options.items() if v or (v is not None and k in three_way)})


def flags(options: Options) -> str:
    """Spell options as on the command line.

    >>> flags({"header": False, "layout": "rows", "keep_last": True})
    '--no-header --layout rows --keep-last'
    """
    return " ".join(
        f"--{name}" if value is True else f"--no-{name}" if value is False else f"--{name} {value}"
        for name, value in ((key.replace("_", "-"), value) for key, value in options.items())
    )
