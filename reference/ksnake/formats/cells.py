"""What passes between the stages of reading: rows of cells, and at the end a `Reading`."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ksnake.core.errors import InputError
from ksnake.core.permutations import Word

from .options import Options

Cell = int | str
ELLIPSIS = "..."

_NUMBER = re.compile(r"([0-9]{0,18})(?:\.([0-9]{0,40}))?(?:[eE]([-+]?[0-9]{1,3}))?")
_PUSH = re.compile(r"[tT]([0-9]{1,9})")
_BAD_NUMBER = re.compile(
    r"[-+]?(?:[.0-9]*[0-9](?:e[-+]?[0-9]+)?|inf|infinity)|[0-9]{1,2}[-/][0-9]{1,2}|nan?|n/a|null|none|\?+|#.*",
    re.I,
)


class Digits(int):
    """A whole number whose spelling matters: it has a leading zero, or is too long to be one number."""

    spelling: str

    def __str__(self) -> str:
        return self.spelling


@lru_cache(maxsize=1 << 14)
def to_cell(text: str) -> Cell:
    """Return the whole number that the text spells exactly, or else the text.

    >>> to_cell("3.000e+00"), to_cell("3.5"), str(to_cell("0213"))
    (3, '3.5', '0213')
    """
    if text.isascii() and text.isdigit():
        if len(text) <= 18 and (text[0] != "0" or text == "0"):
            return int(text)
        number = Digits(text[:18])
        number.spelling = text
        return number
    if (match := _NUMBER.fullmatch(text)) and (match[1] or match[2]):
        shift = int(match[3] or 0) - len(match[2] or "")
        whole, rest = divmod(int(match[1] + (match[2] or "")) * 10 ** max(shift, 0), 10 ** max(-shift, 0))
        if not rest and whole < 10**18:
            return int(whole)
    return text


def named_push(cell: Cell) -> int | None:
    """Return i if the cell is the name t_i, which the tokens spell "t5"."""
    match = _PUSH.fullmatch(cell) if isinstance(cell, str) else None
    return int(match[1]) if match else None


def is_bad_number(cell: Cell) -> bool:
    """Say whether the cell stands where a number should: 2.5, -1, NaN, null, #N/A."""
    return isinstance(cell, str) and bool(_BAD_NUMBER.fullmatch(cell))


def is_prose(cell: Cell) -> bool:
    """Say whether the cell is a word or a label, not a number, a push or punctuation."""
    if isinstance(cell, int) or is_bad_number(cell) or named_push(cell) is not None:
        return False
    return any(c.isalnum() or not c.isascii() for c in cell)


def is_permutation(numbers: Sequence[int]) -> bool:
    """Say whether there are two or more numbers, and they are 1..n or 0..n-1 in some order."""
    n = len(numbers)
    return n > 1 and (low := min(numbers)) <= 1 and max(numbers) - low == n - 1 and len(set(numbers)) == n


def digits_of(cell: Cell) -> tuple[int, ...]:
    """Return the digits of a number as it was spelled; none for text."""
    return tuple(map(int, str(cell))) if isinstance(cell, int) else ()


def numbered_order(names: Sequence[Cell]) -> list[int]:
    """Return the order that sorts names such as a2, a3, a1; none if they are sorted or are not numbered so.

    >>> numbered_order(["a2", "a3", "a1"])
    [2, 0, 1]
    """
    parts = [match for name in names if (match := re.fullmatch(r"([^0-9]*)([0-9]{1,9}):?", str(name)))]
    numbers = [int(match[2]) for match in parts]
    if len(parts) < len(names) or len({match[1] for match in parts}) > 1 or not is_permutation(numbers):
        return []
    return sorted(range(len(numbers)), key=numbers.__getitem__) if numbers != sorted(numbers) else []


def commonest(values: Iterable[int]) -> int:
    """Return the value that occurs most often, the largest if several do, and 0 if there is none."""
    counts = Counter(values)
    return max(counts, key=lambda value: (counts[value], value), default=0)


def show(cells: Iterable[Cell]) -> str:
    """Quote a user's cells in a message, cut to a readable length."""
    text = ""
    for cell in cells:
        text = f"{text} {str(cell)[:60]}".strip()
        if len(text) > 50:
            return repr(text[:50] + "…")
    return repr(text)


class Row(NamedTuple):
    """The cells of a line, or of one innermost pair of brackets.

    A statement is a line, continued while a bracket is open; rows are numbered by the one they are in.
    """

    line: int
    cells: tuple[Cell, ...]
    statement: int
    bracket: str = ""  # the opening bracket; "cycle" after a name such as Permutation; "digits" for 34512
    listed: bool = False  # an item in a list of lists, so never a title
    beside: bool = False  # stands between or around brackets, as a label does
    joined: bool = False  # follows the bracket before it with no separator
    label: tuple[str, ...] = ()  # the text that opens the statement; a word before ":" or "=" ends in ":"
    prose: int = 0  # how many words the statement has outside brackets

    @property
    def numbers(self) -> tuple[int, ...]:
        """The cells that are whole numbers."""
        return tuple([cell for cell in self.cells if isinstance(cell, int)])


class Doubt(NamedTuple):
    """A second plausible reading, and the options that choose each.

    A row that fits into a snake is data, so most rivals count only against a verdict of no. An `equal` one
    counts against either verdict, and a `remote` one is only worth a hint.
    """

    question: str
    chosen: Options
    rival: Options
    weight: str = "lesser"


@dataclass
class Context:
    """The options of one attempt at reading, and what it has decided so far."""

    options: Options
    unit: str = "line"
    delimited: bool = True
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    def error(self, line: int, cause: str) -> InputError:
        """Return an error that names the place."""
        return InputError(f"{self.unit} {line}: {cause}")

    def check_complete(self, row: Row) -> None:
        """Raise if the row marks a gap."""
        if ELLIPSIS in row.cells:
            raise self.error(
                row.line,
                "'...' stands for data that was left out; save all of it "
                "(in NumPy use numpy.savetxt, in pandas to_csv)",
            )

    def skipped(self, rows: Iterable[Row]) -> None:
        """Note the rows that were taken for titles."""
        lines: dict[int, list[Cell]] = {}
        for row in rows:
            lines.setdefault(row.line, []).extend(row.cells[:30])
        shown = [f"{self.unit} {line} {show(cells)}" for line, cells in list(lines.items())[:3]]
        if shown:
            more = f" and {len(lines) - 3:,} more" if len(lines) > 3 else ""
            self.notes.append(f"text skipped: {', '.join(shown)}{more}")


class Reading(NamedTuple):
    """A sequence as the input states it: all its words, or the first word and a skeleton.

    `lines` has the line (or other `unit`) of each word in `words`. It is empty if the input has no places,
    or no word at all: a bare skeleton starts from the identity, and is not `anchored`.
    """

    words: Sequence[Word]
    skeleton: Sequence[int] | None = None
    lines: Sequence[int] = ()
    unit: str = "line"
    anchored: bool = True
    notes: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()

    def place(self, position: int) -> str | None:
        """Name the place of a codeword, if the input spells it out."""
        return f"{self.unit} {self.lines[position]}" if position < len(self.lines) else None
