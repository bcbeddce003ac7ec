"""One regular run: the text between two of its spans, a seam, has the same shape throughout."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ksnake.formats.attempt import Refusal, Way
from ksnake.formats.notation.numbers import commonest, fault, numbers_in, show
from ksnake.formats.notation.page import MEASURE, Page, Span
from ksnake.formats.options import line_range, with_lines
from ksnake.spec.permutations import Word

_BLANK = r"nan?|n/a|null|none|true|false|fail|inf|infinity|\?+|#[A-Z/0]+[!?]?|#{2,40}"  # NaN, #DIV/0!
CELL = rf"(?i:[-+]?(?:[.0-9]{{0,40}}[0-9](?:e[-+]?[0-9]+)?|{_BLANK}))"  # a number, or what stands for one
_CELL = re.compile(rf"(?<![\w.])(?:{CELL}|t[0-9]+)(?![\w(])|\[\s*\]")
# x or t3x, but not the (v) of a list
_LETTER = r"(?<![\w'])(?!(?<=\()[ivx]\))(?:[^\W\d]|ET|TE)(?![\w(\[])|\b[^\W\d][0-9]+[^\W\d]\b"
_VARYING = r"\d(?:st|nd|rd|th|er?|re|ter?|o)\b|odd|even"  # 1st, 2e, odd
ALIKE = str.maketrans("3456789", "2222222")  # With this, the seams of a counter have few forms.
# With such a label, a row that fits into the snake is data. "symbols: 1 2 3 4" may fit by chance.
DATA_LABEL = r"(?i)(?:(?:\w|ans|start|first|init\w*|last|final|end|\w*word|push\w*|skel\w*|trans\w*)\b ?)*"


class Run(NamedTuple):
    """The codewords, each with its line; or the first codeword, its line if it is stated, and the pushes."""

    words: list[Word]
    lines: list[int]
    pushes: list[int] | None = None
    unit: str = ""  # what `lines` counts, if not the lines
    streams: bool = False  # whether more text can only add to the end
    spans: Sequence[Span] = ()

    @property
    def data(self) -> Sequence[Word] | Sequence[int]:
        return self.words if self.pushes is None else self.pushes


class Shape(NamedTuple):
    """What counts in a seam. Its words may differ, and the values of its numbers."""

    rows: int = 0  # with text and no data
    cells: int = 0
    brackets: str = ""
    commas: int = 0
    has_words: bool = False


@lru_cache(maxsize=1 << 10)
def words_in(text: str) -> tuple[str, ...]:
    """Return the words, less what changes from row to row: c0 is like c56, 1st like 2nd, odd like even."""
    return tuple(re.findall(r"[^\W\d]+", re.sub(_VARYING, "", _CELL.sub("", text))))


def strays_in(text: str, with_letters: bool = True) -> list[str]:
    """Return what has no name and stands where a number should: 2.5, NaN or, with no word near, a letter."""
    text = re.sub(rf"""{MEASURE}|[^\W\d]\w*["']? *(?:[:=]|<-) *[^\s,]*""", " ", text)
    strays = [cell for cell in _CELL.findall(text) if not re.fullmatch(r"t?[0-9]+|[-+]1|\[\s*\]", cell)]
    letters = re.findall(_LETTER, text) * with_letters
    return strays + letters * (len("".join(letters)) >= len("".join(words_in(text))))


def unmatched(text: str) -> str:
    """Return the brackets that a text does not both open and close."""
    brackets, count = re.sub(r"[^][(){}]+", "", text), 1
    while count:
        brackets, count = re.subn(r"\(\)|\[\]|\{\}", "", brackets)
    return brackets


@lru_cache(maxsize=1 << 10)
def shape_of(seam: str) -> Shape:
    """Return the shape of a seam."""
    rows = sum(bool(re.search(r"[\w?]", row)) for row in re.split("[\n\f]", seam)[1:-1])
    cells = len(_CELL.findall(re.sub(MEASURE, "", seam))) + sum(map(str.isalpha, strays_in(seam)))
    return Shape(rows, cells, unmatched(seam), seam.count(","), bool(words_in(seam)))


def is_list(page: Page, spans: Sequence[Span]) -> bool:
    """Say whether one pair of brackets holds all the spans, besides those that each has."""
    own = [len(unmatched(page.text[a.stop : b.start])) // 2 for a, b in pairwise(spans[-3:])]
    opened = unmatched(page.text[: spans[0].start]).lstrip(")")
    return len(opened) > min(own, default=bool(page.bracket(spans[0])))


def regular(page: Page, spans: Sequence[Span], width: int = 0) -> list[Span]:
    """Return the spans, less an outer one that is in other brackets. Refuse any other break in the run."""
    text, spans = page.text, list(spans)
    seams = [text[a.stop : b.start] for a, b in pairwise(spans)]
    for title in filter(words_in, text[: spans[0].start].split("\n")[:-1][:9]):  # A page may repeat it.
        seams = [seam.replace(f"\n{title}\n", "\n") for seam in seams]
    shapes = [shape_of(seam.translate(ALIKE)) for seam in seams]
    usual = commonest(sorted(shapes[:999], key=lambda shape: (*shape[:2], len(shape.brackets))), Shape())
    for end in (0, -1):
        if len(shapes) > 1 and shapes[end].brackets != usual.brackets:
            del spans[end], shapes[end]
    if in_list := bool(shapes) and is_list(page, spans):
        usual = _across_the_ends(page, spans, usual, width)
    for a, b, shape in zip(spans, spans[1:], shapes):
        is_inside = in_list or not re.search("[\n\f]", text[a.stop : b.start])
        is_odd = shape.rows > usual.rows * in_list or (is_inside and shape.has_words > usual.has_words)
        has_entry = in_list and usual.brackets and shape.commas != usual.commas
        is_start = a is spans[0] and width > 1 and words_in(page.before(a))  # No push or count led to it.
        cells = max(shape.cells, usual.cells) if is_start else shape.cells
        if is_odd or has_entry or (cells, shape.brackets) != (usual.cells, usual.brackets):
            raise broken(page, a.stop, b.start, width)
    return spans


def _across_the_ends(page: Page, spans: Sequence[Span], usual: Shape, width: int) -> Shape:
    """In a list, what follows the last span and what comes before the first make no more than one seam."""

    def reach(text: str, closers: str) -> int:
        depth = len(usual.brackets) // 2
        for match in re.finditer(r"[][(){}]", text):
            if (depth := depth + (-1 if match[0] in closers else 1)) < 0:
                return match.start()
        return 0

    text, start, stop = page.text, spans[0].start, spans[-1].stop
    parts = [(stop, stop + reach(text[stop:], ")]}")), (start - reach(text[:start][::-1], "([{"), start)]
    tail, head = (text[a:b].rstrip(", \n\v") if a == stop else text[a:b] for a, b in parts)
    ends = shape_of(tail + head)
    if ends.cells > usual.cells or ends.commas >= max(usual.commas, 1) or ends.has_words > usual.has_words:
        raise broken(page, *parts[len(head) > len(tail)], width)
    return usual._replace(cells=ends.cells) if len(spans) < 4 else usual


def broken(page: Page, start: int, stop: int, width: int) -> Refusal:
    """Return the error for a text that breaks the run. `width` is the length of a codeword, or 0."""
    rows = list(re.finditer(r"[^\n\f\v]*(?:[\w?]|\[\])[^\n\f\v]*", seam := page.text[start:stop]))
    inner = [row for row in rows if row.start() and row.end() < len(seam)] or rows
    row = max(inner, key=lambda row: len(_CELL.findall(row[0])), default=None)
    text, line = (row[0].strip(" ,;"), page.line(start + row.start())) if row else (seam, page.line(stop))
    numbers, options = max(map(numbers_in, re.split(r"[][(){}]", text)), key=len), page.attempt.options
    ways: list[Way] = [("if the fixed points at the end are left out", {"n": width})] * (width > 2)
    if strays := strays_in(text):
        cells = next((x for x in re.split(r"[][(){}]", text) if strays[0] in x), "").replace(",", " ").split()
        cause = show(strays[0]) + f" in {show(cells)}" * (len(cells) > 1 and width > 0)
        cause += f" is not a {'symbol' if width else 'push'}"
    elif len(unmatched(seam)) > 3 and not numbers:
        cause, line = "a second list is here", page.line(stop)
        first, second = with_lines(options, 0, page.line(start)), with_lines(options, line)
        ways = [("for the first", first), ("for the second", second)]
    elif width > 1 and not words_in(text) and (len(numbers) not in (0, 1, width) or "[]" in text):
        cause = fault(numbers, width, 1)
    elif not (width or rows):
        cause = f"{show(page.text[start : stop + 20])} may start a second sequence"
    else:
        cause = f"{show(text)} is text between {'codewords' if width else 'pushes'} that breaks their run"
    return page.attempt.refuse(line, cause, *ways)


def doubt_breaks(page: Page, spans: Sequence[Span], starts: Mapping[Span, bool]) -> None:
    """Doubt that it is one sequence, if a second may start at a span: it says so, or a space is above it."""
    attempt, top = page.attempt, spans[0].line
    steps = {b: attempt.apart(page.line(a.stop), b.line) for a, b in pairwise(spans)}
    least = min(filter(None, steps.values()), default=1)
    inner = [span for span in starts if starts[span] or span not in (*spans[:2], spans[-1])]
    cuts = [span for span in inner if steps.get(span, 0) > least]
    cuts = cuts or [span for span in starts if starts[span] and steps.get(span)]
    if cuts and line_range(attempt.options)[0] != top and "open" not in attempt.options:
        line, whole = cuts[0].line, with_lines(attempt.options, top)
        question = f"does a second sequence start at {attempt.unit} {line}?"
        for ends in [(0, line - 1), (line, 0)][: 1 + (len(cuts) == 1 and attempt.closers is None)]:
            attempt.doubt(question, whole, with_lines(attempt.options, *ends))


def doubt_ends(page: Page, spans: Sequence[Span]) -> None:
    """Doubt a first or last row that has other words than the rest. It may be a remark."""
    attempt, lines = page.attempt, [span.line for span in spans]
    if len(set(lines)) < len(lines) or is_list(page, spans):
        return
    first, last = line_range(options := attempt.options)
    labels = [(words_in(page.before(s).translate(ALIKE)), len(words_in(page.after(s)))) for s in spans]
    usual = commonest(sorted(labels, key=lambda label: len(label[0])), ((), 0))
    for span, line, (label, after) in zip(spans, lines, labels * (2 * labels.count(usual) >= len(labels))):
        if label == usual[0][: len(label)] and after <= usual[1] + 1:
            continue
        weight = "lesser" if re.fullmatch(DATA_LABEL, " ".join(label)) else "equal"
        start = span.start - len(page.before(span))
        question = f"is {attempt.unit} {line}, {show(page.text[start : span.stop])}, data or a remark?"
        if line == lines[0] != first and "header" not in attempt.options:
            attempt.doubt(question, with_lines(options, line), with_lines(options, line + 1), weight)
        elif line == lines[-1] != last:
            attempt.doubt(question, with_lines(options, 0, line), with_lines(options, 0, line - 1), weight)
        elif lines[0] < line < lines[-1] and weight == "equal":
            raise broken(page, start, span.stop, len(span.numbers))
