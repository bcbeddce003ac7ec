"""What a reading finds beside the data."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ksnake.errors import InputError

MAX_SHOWN = 5


class IsCertificate(InputError):
    """The source is a certificate, whose bytes are `data`."""

    data = b""


class Skipped(NamedTuple):
    """Lines with text that is no data, its role, and how it starts."""

    first: int
    last: int
    role: str
    text: str


class Claim(NamedTuple):
    """An n or a size that the text states, and whether the data has it."""

    line: int
    what: Literal["n", "size"]
    stated: int
    agrees: bool


def summary(skipped: Sequence[tuple[int, int, str, str]]) -> Iterator[str]:
    """Describe the first few runs of skipped lines.

    >>> list(summary([(1, 2, "comment", "# a")]))
    ["lines 1-2 (comment) '# a'"]
    """
    for first, last, role, text in skipped[:MAX_SHOWN]:
        yield (f"line {first}" if first == last else f"lines {first}-{last}") + f" ({role}) {text!r}"
    if len(skipped) > MAX_SHOWN:
        yield f"and {len(skipped) - MAX_SHOWN:,} more"
