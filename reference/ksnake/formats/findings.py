"""What a reading finds beside the data."""

import re
from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from ksnake.errors import InputError

MAX_SHOWN = 5

_NUMBER = r"[0-9]{1,18}(?!\w|[.,]?[0-9])"
_COUNTED = r"(?:code_?)?words|pushes|perm(?:utation)?s|transitions"
# What a label says of the number after it. A length may be that of a codeword or of the snake.
LABELS = {
    "n": r"n|(?i:(?:n_?|num_?)?cells|degree|dim(?:ension)?)",
    "size": rf"M|(?i:(?:snake_?|code_?)?size|(?:n_?|num_?|number_of_)?(?:{_COUNTED}))",
    "either": r"N|(?i:(?:snake_?)?len(?:gth)?|count|total)",
}
_IS = r"""["']?(?: ?:?= ?|: ?| of | is | )"""
_STATEMENTS = (
    *((what, rf"\b(?:{label}){_IS} *({_NUMBER})(?!,? [0-9])") for what, label in LABELS.items()),  # size: 57
    ("n", rf"\b(?:S_?\{{?|Sym\()({_NUMBER})"),  # S_5
    ("n", r"\b([0-9]{1,18})[ -](?:cells|symbols)\b"),
    ("size", rf"\b([0-9]{{1,18}}) (?:{_COUNTED})\b"),  # 57 codewords
    ("n size", r"\(([0-9]{1,18})[ ,]+([0-9]{1,18})\b[^()]{0,20}\)[-$ ]*(?i:snake|code)"),  # (5,57,K)-snake
)
STATEMENT = "|".join(pattern for _, pattern in _STATEMENTS)


class IsCertificate(InputError):
    """The source is a certificate, whose bytes are `data`."""

    data = b""


class Skipped(NamedTuple):
    """Lines with text that is no data, its role, and how it starts. Line 0 is elsewhere in a container."""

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


class Statement(NamedTuple):
    """A number that is said to be "n", the "size", or "either". A `firm` one is a field or a header line."""

    line: int
    what: str
    stated: int
    firm: bool = False

    def claim(self, n: int, size: int) -> Claim:
        """Compare it with the data."""
        if self.what == "n" or (self.what == "either" and self.stated == n != size):
            return Claim(self.line, "n", self.stated, self.stated == n)
        return Claim(self.line, "size", self.stated, self.stated == size)


def statements_in(line: int, text: str) -> list[Statement]:
    """Return what a comment or a line of prose says of n and the size."""
    meanings = [word for what, _ in _STATEMENTS for word in what.split()]
    matches = re.finditer(STATEMENT, text) if re.search("[0-9]", text) else ()
    return [Statement(line, what, int(x)) for m in matches for what, x in zip(meanings, m.groups()) if x]


def claims_in(line: int, text: str, n: int, size: int) -> tuple[Claim, ...]:
    """Compare what a comment or a line of prose says with the data.

    >>> [claim[1:] for claim in claims_in(1, "# A (5,60) snake, seed 4", 5, 57)]
    [('n', 5, True), ('size', 60, False)]
    """
    return tuple(statement.claim(n, size) for statement in statements_in(line, text))


def summary(skipped: Sequence[tuple[int, int, str, str]]) -> Iterator[str]:
    """Describe the first few runs of skipped lines.

    >>> list(summary([(1, 2, "comment", "# a")]))
    ["lines 1-2 (comment) '# a'"]
    """
    for first, last, role, text in skipped[:MAX_SHOWN]:
        lines = f"line {first}" if first == last else f"lines {first}-{last}"
        yield f"{lines} ({role}) {text!r}" if first else f"{role} {text!r}"
    if len(skipped) > MAX_SHOWN:
        yield f"and {len(skipped) - MAX_SHOWN:,} more"
