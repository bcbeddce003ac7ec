"""Pushes come in pieces, each with one kind of gap. The pieces that one kind of seam links are a run."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import reduce
from itertools import pairwise

from ksnake.formats.findings import LABELS
from ksnake.formats.limits import MAX_N
from ksnake.formats.notation.numbers import commonest, digits_of, is_permutation
from ksnake.formats.notation.page import TIE, Page, Span
from ksnake.spec.permutations import identity, push

from .lookalikes import NAMES_PUSHES
from .run import ALIKE, words_in

_LABEL = r"""\b(?:%s)["']?[ \t:=,]*$"""
_IS_CLAIM = _LABEL % "|".join(LABELS.values())
_NAMES_ONE = _LABEL % rf"{LABELS['n']}|(?i:size|len|length|count)"  # These are no names of a list.


def codeword_of(page: Page, span: Span) -> tuple[int, ...]:
    """Return the permutation that the span is, if it is one. 34512 counts as its digits."""
    is_packed = len(span.numbers) == 1 and 2 < span.stop - span.start <= 10
    numbers = digits_of(page.text[span.start : span.stop]) if is_packed else span.numbers
    return numbers if len(numbers) <= MAX_N and is_permutation(numbers) and not page.is_named(span) else ()


def label_of(page: Page, span: Span) -> str:
    """Return the last word before the span in its row."""
    return "".join(words_in(page.before(span).translate(ALIKE))[-1:])


def pieces_of(page: Page, spans: Sequence[Span]) -> list[Span]:
    """Return the spans without their counters, and cut wherever a gap is not the usual one."""
    counted = {span.start for span in _counted(page, spans)}
    spans = [part for s in spans for part in (page.cut(s, [1])[1:] if s.start in counted else [s])]
    # A closed walk with t_i has i pushes or more, so among fewer numbers 553 is three.
    count = sum(len(span.numbers) for span in spans if not codeword_of(page, span))
    large = (str(x) for s in spans for x in s.numbers[:3] if x > max(count, 221) and not page.is_named(s))
    if sum(len(x) + 1 for x in large if min(x) > "1") > count and (page.attempt.options.get("n") or 0) < 10:
        return [part for s in spans for part in ([s] if codeword_of(page, s) else page.unpacked(s))]
    return [part for span in spans if span.numbers for part in page.cut(span, _breaks(page, span))]


def _counted(page: Page, spans: Sequence[Span]) -> list[Span]:
    """Return the spans that start with a counter: under one label, their first numbers rise in even steps."""
    alike, counted = defaultdict(list), []
    for span in spans:
        if span.numbers and not page.is_named(span) and not (span.numbers[2:] and codeword_of(page, span)):
            is_second = bool(re.search(r"\d[^\w(\[]*$", page.before(span)))
            alike[label_of(page, span), page.bracket(span), is_second].append(span)
    for group in alike.values():
        firsts = [span.numbers[0] for span in group]
        steps = [b - a for a, b in pairwise(firsts)]
        if (step := commonest(steps, 0)) > 0 and 2 * steps.count(step) >= len(group):
            start = steps.index(step) * (firsts[0] > 1)
            if firsts[start] <= 1 or len(set(firsts)) > (4 if len(set(steps)) == 1 else 16):
                counted += group[start:]
    return counted


def _breaks(page: Page, span: Span) -> list[int]:
    """Return the places of the unusual gaps, and the place after a stated n or size."""
    after_n = [1] * bool(span.numbers[1:] and re.search(_NAMES_ONE, page.before(span)))
    if len(set(re.findall("[^0-9t]+", page.text[span.start : span.stop]))) < 2 or codeword_of(page, span):
        return after_n
    gaps = [";" * (";" in gap) for gap in page.gaps(span)] if page.is_named(span) else page.gaps(span)
    if "" in gaps:  # White space of another kind counts only near the ends.
        start, stop = gaps.index(""), len(gaps) - gaps[::-1].index("")
        gaps[start:stop] = map(str.strip, gaps[start:stop])
    usual = min(Counter(gaps).items(), key=lambda pair: (-pair[1], len(pair[0])))[0]
    return [k for k, gap in enumerate(gaps, 1) if gap != usual and TIE not in (gap, usual)] + after_n


def _could_be_pushes(page: Page, span: Span) -> bool:
    """Say whether the span is no codeword, no label such as "12:", and no n or size with its name."""
    if page.is_named(span) or span.stop - span.start > 30:
        return not codeword_of(page, span)
    is_label = len(span.numbers) < 3 and re.match(r"""["'\])]? *[:=]""", page.after(span))
    is_claim = len(span.numbers) == 1 and re.search(_IS_CLAIM, page.before(span))
    is_first = re.fullmatch(NAMES_PUSHES, label_of(page, span)) and span.stop - span.start == 1
    return not (is_label or (is_claim and not is_first) or codeword_of(page, span))


def link(page: Page, a: Span, b: Span) -> tuple[str, ...] | None:
    """Return the words between two pieces, if the pushes may go on from one to the other."""
    words = words_in((seam := page.text[a.stop : b.start]).translate(ALIKE))
    # A list is whole, and so is a group in a line that returns to its start, or has no separator after it.
    is_group = not re.search("[\n\f\v]", seam)
    is_whole = is_group and (seam.strip() not in (*",;|&",) or closes(a.numbers) or closes(b.numbers))
    is_repeated = not words or label_of(page, a) == label_of(page, b)
    if len(a.numbers) == len(b.numbers) == 1:  # A page number would stand out only by its marks or indent.
        words += tuple(sorted(set(re.findall(r"[^\w\s]|\n {9}", seam))))
    return words if is_repeated and (len(a.numbers) == 1 or not (is_whole or page.bracket(a))) else None


def closes(pushes: Sequence[int]) -> bool:
    """Say whether the pushes lead back to their start."""
    start = identity(min(max(pushes), MAX_N))
    return 1 < min(pushes) <= max(pushes) <= MAX_N and reduce(push, pushes, start) == start


def longest_run(page: Page, pieces: Sequence[Span]) -> list[Span]:
    """Return the pieces of one kind that the same words link, or one alone: whichever has most pushes."""
    latest, runs = dict[object, Span](), defaultdict[object, dict[int, Span]](dict)
    for b in (piece for piece in pieces if _could_be_pushes(page, piece)):
        kind = page.is_named(b), page.bracket(b)
        if (a := latest.get(kind)) and (words := link(page, a, b)) is not None:
            runs[kind, words] |= {a.start: a, b.start: b}
        latest[kind] = runs[b.start][0] = b
    found = ([*run.values()] for run in runs.values())
    return max(found, key=lambda run: (sum(len(s.numbers) for s in run), page.is_named(run[0])), default=[])
