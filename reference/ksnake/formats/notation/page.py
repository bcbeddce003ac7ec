"""A text in plain notation, and the spans of numbers in it. Nothing here knows which of them are the data."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ksnake.formats.attempt import Attempt
from ksnake.formats.limits import MAX_NESTING

from .numbers import digits_of

SOFT_BREAK = "\v"  # a new line of the file that ends no row
ROW_BREAK = "\f"  # the end of a row inside a line of the file
TIE = "\x1f"  # a separator that is as good as any other, as between the pushes of a power
CLOSERS = {"(": ")", "[": "]", "{": "}"}

_DATE = r"[0-9]{4}[-/.][0-9]{2}[-/.][0-9]{2}|[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{4}"  # 2024-01-05
_TIME = r"[0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?"  # 12:00:01
MEASURE = rf"(?<![-0-9:.])(?:{_DATE}|{_TIME}|10\.[0-9]{{4,5}}/\S+)(?![-:.]?[0-9])"  # or a DOI
_NUMBER = r"(?:(?<![\w.])(?<![^0-9]-)(?<!^-)[0-9]++|(?<!\w)[-+]1)(?!\w|\.[0-9])"  # 5 or -1, not c5, 5x or -5
_PUSH = r"(?<!\w)[tT][0-9]{1,9}(?!\w)"  # t5
_GAP = rf"""(?:[- \t,;|&>→"'_*+~{SOFT_BREAK}{TIE}]|\.(?!\.))+?"""
_NUMBERS = rf"{_NUMBER}(?:{_GAP}(?!{MEASURE}){_NUMBER})*+"
_PUSHES = rf"{_PUSH}(?! *[:=])(?:{_GAP}{_PUSH})*+"  # not the name in T5 = ...
_SPAN = re.compile(rf"{MEASURE}|({_NUMBERS}|{_PUSHES}|(?<=\[)(?=\s*\]))")
_CELL = re.compile(r"([0-9]+|[-+](?<![0-9].)1(?![0-9]))")
_value = lru_cache(maxsize=1 << 14)(lambda cell: int(cell[:18]))


class Span(NamedTuple):
    """Numbers, or pushes such as t5, with only separators between them; or the inside of an empty list."""

    start: int
    stop: int
    line: int
    numbers: tuple[int, ...]


class Page:
    """The text, its spans, and the parts that are `taken` as a header or the like."""

    def __init__(self, text: str, attempt: Attempt) -> None:
        self.attempt, self.taken = attempt, list[tuple[int, int, str]]()
        self._breaks = [match.start() for match in re.finditer(f"[\n{SOFT_BREAK}]", text)]
        self.text = re.sub(r"[(\[{][^][(){}\n;]*+[\n;][^][(){}]*+", _rows, text)
        self._check_brackets()
        self.spans = [
            Span(*match.span(), self.line(match.start()), tuple(map(_value, _CELL.findall(match[0]))))
            for match in _SPAN.finditer(self.text)
            if match[1] is not None
        ]

    def cells(self, span: Span) -> list[re.Match[str]]:
        """Return each number as it is written."""
        return list(_CELL.finditer(self.text, span.start, span.stop))

    def gaps(self, span: Span, most: int = -1) -> list[str]:
        """Return for each two numbers the marks between them, or else the tabs, or one space for many."""
        return list(map(_marks, _CELL.split(self.text[span.start : span.stop], most + 1)[2:-1:2]))

    def cut(self, span: Span, places: Sequence[int]) -> list[Span]:
        """Return the parts of a span that is cut before each of the places. Packed digits are not cut."""
        if not places or len(cells := self.cells(span)) < len(span.numbers):
            return [span]
        ends = pairwise(sorted({0, *places, len(cells)}))
        starts = [cell.start() - self.is_named(span) for cell in cells]
        return [Span(starts[a], cells[b - 1].end(), self.line(starts[a]), span.numbers[a:b]) for a, b in ends]

    def unpacked(self, span: Span) -> list[Span]:
        """Return for each number a span of its digits."""
        return [Span(*c.span(), self.line(c.start()), digits_of(c[0]) or (1,)) for c in self.cells(span)]

    def line(self, offset: int) -> int:
        """Return the line of the file."""
        return self.attempt.line_of(bisect_left(self._breaks, offset) + 1)

    def before(self, span: Span) -> str:
        """Return what stands just before the span in its row."""
        return self.text[max(span.start - 80, 0) : span.start].rpartition("\n")[2].rpartition(ROW_BREAK)[2]

    def after(self, span: Span) -> str:
        """Return what stands just after it."""
        return self.text[span.stop : span.stop + 80].partition("\n")[0].partition(ROW_BREAK)[0]

    def row(self, span: Span) -> tuple[int, int]:
        """Return where the span starts and stops, with those two."""
        return span.start - len(self.before(span)), span.stop + len(self.after(span))

    def bracket(self, span: Span) -> str:
        """Return the opening bracket, if the span is all that a pair of them holds."""
        opener = self.before(span).rstrip(" \t\v\"'")[-1:]
        return opener * (CLOSERS.get(opener) == self.after(span).lstrip(" \t\v\"',")[:1])

    def is_named(self, span: Span) -> bool:
        """Say whether the span is pushes such as t5."""
        return self.text[span.start] in "tT"

    def _check_brackets(self) -> None:
        """Refuse brackets that do not match, but for "1)". The head of a long file may leave some open."""
        attempt, opened = self.attempt, list[re.Match[str]]()
        for match in re.finditer(r"[][(){}]", self.text):
            cause = ""
            if match[0] in CLOSERS:
                opened.append(match)
                cause = f"brackets are nested past the limit of {MAX_NESTING}" * (len(opened) > MAX_NESTING)
            elif not opened:
                is_label = match[0] == ")" and self.text[match.start() - 1].isalnum()
                cause = f"{match[0]!r} closes no bracket" * (not is_label)
            elif CLOSERS[(opener := opened.pop())[0]] != match[0]:
                cause = f"{match[0]!r} closes the {opener[0]!r} of {attempt.unit} {self.line(opener.start())}"
            if cause:
                raise attempt.refuse(self.line(match.start()), cause)
        if opened and attempt.closers is None:
            cause, advice = f"the {opened[-1][0]!r} here is never closed", "if it is cut short, save it again"
            raise attempt.refuse(self.line(opened[-1].start()), cause, otherwise=advice)
        attempt.closers = "".join(CLOSERS[match[0]] for match in reversed(opened)) or attempt.closers
        self.text += attempt.closers or ""


@lru_cache(maxsize=1 << 10)
def _marks(gap: str) -> str:
    return TIE * (TIE in gap) or "".join(gap.split()) or "\t" * gap.count("\t") or gap[2:3]


def _rows(match: re.Match[str]) -> str:
    """Inside innermost brackets, a line end or ";" ends a row only as in MATLAB's matrices."""
    text, numbers = match[0], re.findall("[0-9]+", match[0])
    is_one = len(set(numbers)) == len(numbers) or not re.search(r"[^\s,][ \t]*[;\n]\s*\S", text[1:])
    is_inner = match.string[max(match.start() - 40, 0) : match.start()].rstrip(", \n")[-1:] in ("[", "]")
    is_list = (is_one or is_inner) and not re.search(r"[^\W\dt]", text)
    return text.replace("\n", SOFT_BREAK) if is_list else text.replace(";", ROW_BREAK)
