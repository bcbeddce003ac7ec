"""The spans that are a run of pushes. A number that breaks their pattern is left to the frame."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import compress, pairwise

from ksnake.formats.findings import LABELS
from ksnake.formats.limits import MAX_N
from ksnake.formats.notation.numbers import commonest, digits_of, is_permutation, show
from ksnake.formats.notation.page import TIE, Page, Span
from ksnake.formats.options import line_range, with_lines

from .run import ALIKE, DATA_LABEL, broken, words_in

_IS_N, _IS_CLAIM = (rf"""\b(?:{name})["']?[ \t:=,]*$""" for name in (LABELS["n"], "|".join(LABELS.values())))


def codeword_of(page: Page, span: Span) -> tuple[int, ...]:
    """Return the permutation that the span is, if it is one. 34512 counts as its digits."""
    is_packed = len(span.numbers) == 1 and 2 < span.stop - span.start <= 10
    numbers = digits_of(page.text[span.start : span.stop]) if is_packed else span.numbers
    return numbers if len(numbers) <= MAX_N and is_permutation(numbers) and not page.is_named(span) else ()


def parted(page: Page, spans: Sequence[Span]) -> list[Span]:
    """Return the spans without their counters, and cut wherever a gap is not the usual one."""
    alike, counters = defaultdict(list), set[Span]()
    for span in spans:
        if span.numbers and not page.is_named(span) and not (span.numbers[2:] and codeword_of(page, span)):
            alike[_label(page, span), bool(re.search(r"\d[^\w(\[]*$", page.before(span)))].append(span)
    for group in alike.values():
        firsts = [span.numbers[0] for span in group]
        steps = [b - a for a, b in pairwise(firsts)]
        if (step := commonest(steps, 0)) > 0 and 2 * steps.count(step) >= len(group):
            start = steps.index(step) * (firsts[0] > 1)
            is_sure = firsts[start] <= 1 or len(set(firsts)) > (4 if len(set(steps)) == 1 else 16)
            counters.update(group[start:] * is_sure)
    spans = [part for span in spans for part in (_cut(page, span, [1])[1:] if span in counters else [span])]
    return [part for span in spans if span.numbers for part in _cut(page, span, _breaks(page, span))]


def _label(page: Page, span: Span) -> tuple[tuple[str, ...], str, bool]:
    """Return what the pushes of a run have in common: the word before them, the bracket, and their kind."""
    return words_in(page.before(span).translate(ALIKE))[-1:], page.bracket(span), page.is_named(span)


def _cut(page: Page, span: Span, places: Sequence[int]) -> list[Span]:
    """Return the parts of a span that is cut before each of the places. Packed digits are not cut."""
    if not places or len(cells := page.cells(span)) < len(span.numbers):
        return [span]
    ends = pairwise(sorted({0, *places, len(cells)}))
    starts = [cell.start() - page.is_named(span) for cell in cells]
    return [Span(starts[a], cells[b - 1].end(), page.line(starts[a]), span.numbers[a:b]) for a, b in ends]


def _breaks(page: Page, span: Span) -> list[int]:
    """Return the places of the unusual gaps, unless they part groups, and the place after a stated n."""
    after_n = [1] * bool(span.numbers[1:] and re.search(_IS_N, page.before(span)))
    is_even = len(set(re.findall("[^0-9t]+", page.text[span.start : span.stop]))) < 2 < len(span.numbers)
    if is_even or len(span.numbers) < 2 or codeword_of(page, span):
        return after_n
    gaps = [";" * (";" in gap) for gap in page.gaps(span)] if page.is_named(span) else page.gaps(span)
    if "" in gaps:  # White space of another kind counts only near the ends.
        start, stop = gaps.index(""), len(gaps) - gaps[::-1].index("")
        gaps[start:stop] = map(str.strip, gaps[start:stop])
    usual = min(Counter(gaps).items(), key=lambda pair: (-pair[1], len(pair[0])))[0]
    places = [k for k, gap in enumerate(gaps, 1) if gap != usual and TIE not in (gap, usual)]
    least_packed = 10**8 if span.numbers[2:] else 221  # No snake is just t_333 twice.
    places += [k for k, x in enumerate(span.numbers[1:3], 1) if x > least_packed]
    are_groups = len(places) > 1 and all(b - a > 1 for a, b in pairwise([0, *places, len(span.numbers)]))
    return places * (not are_groups) + after_n


def _could_be_pushes(page: Page, span: Span) -> bool:
    """Say whether the span is no codeword, no label such as "12:", and no n or size with its name."""
    if page.is_named(span) or span.stop - span.start > 30:
        return not codeword_of(page, span)
    is_label = len(span.numbers) < 3 and re.match(r"""["'\])]? *[:=]""", page.after(span))
    is_claim = span.stop - span.start < 7 and re.search(_IS_CLAIM, page.before(span))
    return not (is_label or (is_claim and len(span.numbers) == 1) or codeword_of(page, span))


def most_alike(page: Page, spans: Sequence[Span]) -> list[Span]:
    """Return the spans that are written as most pushes are: each with one, or else one in each row."""
    if not (spans := [span for span in spans if _could_be_pushes(page, span)]):
        return []
    digits = [digits_of(page.text[span.start : span.stop]) for span in spans]
    packed = sum(len(each) for each in digits if len(each) > 2 and min(each) > 1)
    if packed > sum(len(s.numbers) for s in spans) and (page.attempt.options.get("n") or 0) < 10:
        spans = [span._replace(numbers=each or span.numbers) for span, each in zip(spans, digits)]
    labels, votes = [_label(page, span) for span in spans], Counter[object]()
    for span, label in zip(spans, labels):
        votes[label] += len(span.numbers)
    words, bracket, is_named = usual = max(labels, key=lambda label: (votes[label], label[2]))
    alike = [span for span, label in zip(spans, labels) if label == usual]
    model = max(alike, key=lambda span: len(span.numbers))
    gap, rows = page.gaps(model, 1), dict[int, Span]()
    are_single = (
        len(alike) > max(2 - bool(bracket or is_named), len(model.numbers)) and 2 * len(alike) > votes[usual]
    )
    is_table = len(alike) > 2 and 1 < len(model.numbers) < 4 and (gap != [""] or alike[0].start)
    is_constant = is_table and any(len(set(values)) == 1 for values in zip(*(s.numbers for s in alike)))
    has_rival = are_single and sum(count >= len(alike) for count in votes.values()) > 1
    if not is_named and (has_rival or (is_constant and not are_single)):
        cause = "each row has two numbers that could be its push"
        raise page.attempt.refuse(model.line, cause, otherwise="keep only one")
    if are_single:  # The first may follow the name of them all, as in T = t5.
        has_name = is_named and not words and labels[0] != usual and labels[0][1:] == usual[1:]
        return spans[:1] * (has_name and len(spans[0].numbers) == 1) + alike
    for span, (own, *kind) in zip(spans, labels * (votes[usual] > len(words))):
        is_like = kind == ["", is_named] and not bracket and len({*gap, *page.gaps(span, 1)} - {TIE}) < 2
        is_short, is_open = len(span.numbers) < 3 - is_named, not words_in(page.after(span))
        is_counted = own == words and re.search(r" [0-9]+: *$", page.before(span))
        is_start = not (rows or words or is_short) and is_open  # The first row may have a label.
        goes_on = not own and (rows or not words) and (is_open or not is_short)
        if span is model or (is_like and (is_counted or is_start or goes_on)):
            row = span.line
            rows[row] = max(rows.get(row, span), span, key=lambda span: len(span.numbers))
    return list(rows.values())


def without_short_rows(page: Page, run: list[Span], top: int) -> list[Span]:
    """Leave out a row of one or two bare numbers, unless all are such or it is the last of a wrapped run."""
    attempt, lengths = page.attempt, [len(span.numbers) for span in run]
    usual = commonest((k for k in sorted(lengths, reverse=True) for _ in range(min(k, 9))), 0)
    attempt.wrap = max(3, min(lengths[1:-1], default=0) * 3 // 4) * (usual > 2)
    steps = [attempt.apart(a.line, b.line) for a, b in pairwise(run)]
    least, odd = min(steps, default=0), []
    for k, span in enumerate(run):
        is_apart = usual == 1 and min(steps[max(k - 1, 0) : k + 1], default=0) > least > 0
        is_few = (len(span.numbers) != usual or is_apart) and len(page.cells(span)) < 3
        odd.append(is_few and not page.is_named(span) and not re.search(r"[0-9\[(]", page.before(span)))
    start, stop = odd.index(False), len(run) - odd[::-1].index(False)
    for span in compress(run[start:stop], odd[start:stop]):
        raise broken(page, span.start, span.stop, 0)
    if stop == len(run) or max((last := run[stop]).numbers) > top:
        return run[start:stop]
    *lines, line = [span.line for span in run[max(stop - 2, start) : stop + 1]]
    is_sure = "," in page.after(run[stop - 1]) or page.after(last).strip() or len(page.cells(last)) > 1
    if not (is_sure or line_range(attempt.options)[1] == line):
        keep, drop = (with_lines(attempt.options, 0, k) for k in (line, line - 1))
        is_full = len(lines) > 1 and lengths[stop - 1] >= min(lengths[start : stop - 1])
        if not is_full or attempt.apart(lines[1], line) > attempt.apart(*lines):
            cause = f"{show(last.numbers)} stands apart from the pushes above it"
            raise attempt.refuse(line, cause, ("if it is one of them", keep), ("if it is none", drop))
        attempt.doubt(f"is {attempt.unit} {line}, {show(last.numbers)}, a push?", keep, drop)
    return run[start : stop + 1]


def without_counts(page: Page, run: list[Span], top: int) -> list[Span]:
    """Leave out a number too large for a push, if it is last or one of the first two. Doubt a label's."""
    if page.is_named(run[0]) or page.bracket(run[0]) == "[" or sum(len(span.numbers) for span in run[:4]) < 4:
        return run
    heads = run[0].numbers[:2] * (not re.search("[:=] *$", lead := page.before(run[0])))
    is_padded = lead.isspace() and len(f"{lead}{run[0].numbers[0]}") == 7  # as the count of `uniq -c` is
    if may_count := is_padded or (re.search(r"[^\W\d] +$", lead) and not re.fullmatch(DATA_LABEL, lead)):
        page.attempt.ask(f"does {page.attempt.unit} {run[0].line} start with a push or a label?", "index")
    if may_count and page.attempt.options.get("index") and len(parts := _cut(page, run[0], [1])) > 1:
        page.taken.append((parts[0].start, parts[0].stop, "label"))  # the 3 of "run 3"
        run = parts[1:] + run[1:]
    elif places := [k for k, x in enumerate(heads, 1) if x > top and len(page.cells(run[0])) >= k]:
        run = _cut(page, run[0], places[-1:])[1:] + run[1:] or run
    if run[-1].numbers[-1] > top:
        run = run[:-1] + _cut(page, run[-1], [len(run[-1].numbers) - 1])[:-1] or run
    return run
