"""What one attempt at reading has decided, doubted and set aside."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import takewhile
from typing import NamedTuple

from ksnake.errors import InputError
from ksnake.spec.permutations import Word

from .cells import Item, commonest, show
from .findings import Skipped
from .options import Options, line_range, with_lines

Way = tuple[str, Options]  # a condition, and the options that then help

# With such a label, a row that fits into the snake is data. "symbols: 1 2 3 4" may fit by chance.
_DATA_LABEL = r"(?i)(?:\w?|ans|start|first|init\w*|last|final|end|(?:code)?word|push\w*|skel\w*|trans\w*):?"


class Refusal(InputError):
    """An input is refused at a line. The `ways` out are tried on it before they are advised."""

    line = 0
    ways: Sequence[Way] = ()
    otherwise = ""


class Doubt(NamedTuple):
    """A second plausible reading, and the options that choose each.

    A row that fits into a snake is data, so most rivals count only against a verdict of no. An `equal` one
    counts against either verdict, and a `remote` one is only worth a hint.
    """

    question: str
    chosen: Options
    rival: Options
    weight: str = "lesser"


class Records(NamedTuple):
    """The codewords, each with its line; or the first codeword, its line if it is stated, and the pushes."""

    words: list[Word]
    lines: list[int]
    pushes: list[int] | None = None
    unit: str = ""  # what `lines` counts, if not the lines
    streams: bool = False  # whether more text can only add to the end

    @property
    def data(self) -> Sequence[Word] | Sequence[int]:
        return self.words if self.pushes is None else self.pushes


@dataclass
class Account:
    """The state that all stages share. Only `rule.enforce` may let go of what is `lost`."""

    options: Options
    unit: str = "line"
    bare: bool = False  # nothing may be skipped
    line_of: Callable[[int], int] = int  # the line in the file of a line of the text
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    traits: set[str] = field(default_factory=set)  # what the dialects say of the data
    lost: list[Skipped] = field(default_factory=list)
    closers: str | None = None  # the brackets that the text leaves open, if it may

    def refuse(self, line: int, cause: str, *ways: Way, otherwise: str = "correct it") -> Refusal:
        """Return an error that names the place."""
        error = Refusal(f"{self.unit} {line}: {cause}")
        error.line, error.ways, error.otherwise = line, ways, otherwise
        return error

    def between(self, line: int, text: str) -> Refusal:
        """Return the error for prose that has data on both sides."""
        advice = "start a comment with #, or choose one part of the file with --lines A:B"
        return self.refuse(line, f"{show([text])} is text between codewords or pushes", otherwise=advice)

    def without(self, lines: tuple[int, int], top: int, bottom: int) -> list[Way]:
        """Return the way to leave the lines out, if they are above or below the data on top..bottom."""
        ends = (lines[1] + 1, None) if lines[1] < top else (None, lines[0] - 1) if lines[0] > bottom else None
        return [("if it is no part of the sequence", with_lines(self.options, *ends))] if ends else []

    def doubt(self, question: str, chosen: Options, rival: Options, weight: str = "lesser") -> None:
        """Record a second reading, unless the options have decided."""
        if not (chosen.keys() | rival.keys()) & self.options.keys() - {"lines"}:
            self.doubts.append(Doubt(question, chosen, rival, weight))

    def doubt_edges(self, data: Sequence[Item], *also: Item, labelled: bool = True) -> None:
        """Doubt the items at either end that have other words than the rest. They may be remarks."""
        data = list(dict.fromkeys(data))
        words = [item.words for item in data]
        usual = commonest(sorted(words, key=len), ()) if labelled else ()
        odd = dict.fromkeys(also, "lesser") | {
            item: "lesser" if re.fullmatch(_DATA_LABEL, " ".join(item.label)) else "equal"
            for item, own in zip(data, words)
            if own != usual and not item.family
            if item.label != usual[: len(item.label)] or len(own) > len(usual) + 1
        }
        if len(odd) == len(data) or (labelled and 2 * words.count(usual) < len(data)):
            return
        top, bottom = (list(takewhile(odd.__contains__, items)) for items in (data, data[::-1]))
        for item in data[len(top) : len(data) - len(bottom)]:
            if item in odd and len(item.label) > 1:
                raise self.between(item.line, item.text())
        first, last = line_range(self.options)
        lines = partial(with_lines, self.options)
        edges = []
        if top and first != top[0].lines[0] and "header" not in self.options:
            edges.append((top, lines(first=top[0].lines[0]), lines(first=top[-1].lines[1] + 1)))
        if bottom and last != bottom[0].lines[1]:
            edges.append((bottom, lines(last=bottom[0].lines[1]), lines(last=bottom[-1].lines[0] - 1)))
        for edge, keep, drop in edges:
            question = f"is {self.unit} {edge[0].line}, {show([edge[0].text()])}, data or a remark?"
            self.doubt(question, keep, drop, min(map(odd.__getitem__, edge)))
