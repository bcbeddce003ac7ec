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
_IS = r"""["']?(?: *:?=|: *"(?=[0-9]+")|:| of| is|[ \t,])"""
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


class Statement(NamedTuple):
    """A number that is said to be "n", the "size", or "either"."""

    line: int
    what: str
    stated: int
    firm: bool = False  # It is a field or a header line, and no prose.
    bare: bool = False  # It has no label.

    def claim(self, n: int, size: int) -> Claim:
        """Compare it with the data."""
        if self.what == "n" or (self.what == "either" and self.stated == n != size):
            return Claim(self.line, "n", self.stated, self.stated == n)
        return Claim(self.line, "size", self.stated, self.stated == size)

    def objection(self, n: int, size: int) -> str:
        """Give both numbers, and the way out. No option is advised for what could be symbols or pushes."""
        what = f"{self.what.replace('either', 'the length')} is given as {(number := self.stated)}"
        what = f"{number} is no part of the data, and may be n or the size" if self.bare else what
        may_be_data = self.bare and (number <= n or (number > 99 and int(max(str(number))) <= n))
        way = "if the data is right, pass --ignore-claims; else " * (not may_be_data)
        return f"{what}, but the data has n = {n} and size {size}; {way}correct or delete that number"


def statements_in(line: int, text: str, may_be_firm: bool = False) -> list[Statement]:
    """Return what a text says of n and the size. A label that stands apart from other words is firm.

    >>> [said[1:3] for said in statements_in(1, "# A (5,60) snake, seed 4")]
    [('n', 5), ('size', 60)]
    """
    meanings, said = [word for what, _ in _STATEMENTS for word in what.split()], list[Statement]()
    for match in re.finditer(STATEMENT, text):
        is_apart = not re.search(r"[^\W\d] +[(\[]?$", text[max(match.start() - 9, 0) : match.start()])
        is_field = may_be_firm and is_apart and any(match.groups()[: len(LABELS)])
        first = line + text.count("\v", 0, match.start())
        said += (Statement(first, what, int(x), is_field) for what, x in zip(meanings, match.groups()) if x)
    return said


def has_lost_cells(text: str) -> bool:
    r"""Say whether lines that look plain are a sheet's, with an error value or an empty field that moves.

    >>> has_lost_cells("\t1\t2\n2\t\t1\n"), has_lost_cells("#N/A 1 2"), has_lost_cells("\t1\t2\n\t2\t1")
    (True, True, False)
    """
    rows = [line.split("\t") for line in re.sub("#.*", "", text).splitlines() if line] if "\t" in text else []
    moves = all(row.count("") == 1 for row in rows) and len({row.index("") for row in rows}) > 1
    return moves or ("#" in text and bool(re.search(r"#(?:N/A|NAME\?|(?:REF|VALUE|DIV/0|NUM|NULL)!)", text)))


def summary(skipped: Sequence[tuple[int, int, str, str]]) -> Iterator[str]:
    """Describe the first few runs of skipped lines.

    >>> list(summary([(1, 2, "comment", "# a")]))
    ["lines 1-2 (comment) '# a'"]
    """
    for first, last, role, text in skipped[:MAX_SHOWN]:
        yield (f"line {first}" if first == last else f"lines {first}-{last}") + f" ({role}) {text!r}"
    if len(skipped) > MAX_SHOWN:
        yield f"and {len(skipped) - MAX_SHOWN:,} more"
