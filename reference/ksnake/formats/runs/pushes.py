"""Read a run of pushes, with or without a first codeword."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from ksnake.formats.attempt import Way
from ksnake.formats.limits import MAX_N, SAMPLE, check_size
from ksnake.formats.notation.numbers import digits_of, fault, is_permutation, show
from ksnake.formats.notation.page import Page, Span
from ksnake.formats.options import Options
from ksnake.spec.permutations import identity

from .push_ends import without_counts, without_short_pieces
from .push_pieces import closes, codeword_of, label_of, link, longest_run, pieces_of
from .run import DATA_LABEL, Run, broken, doubt_breaks, doubt_ends, regular


def are_pushes(page: Page) -> bool:
    """Say whether the page holds pushes. Each codeword has a 1, and no push is t_1."""
    some = pieces_of(page, page.spans[: 3 * SAMPLE])
    if len(words := [word for span in some if len(word := codeword_of(page, span)) > 2]) > 2:
        return False
    rows = [span.numbers[: 2 * MAX_N] for span in longest_run(page, some)]
    if not rows or all(codeword_of(page, span) for span in page.spans[:12]):
        return False
    pushes, width = [x for row in rows for x in row], len([*words, *rows][0])
    are_near = all(len(row) == width and len(set(row)) >= max(3, width - 1) for row in rows)
    if (are_near and len(rows + words) > 1) or (len(words) > 1 and len(pushes) <= width):
        return False  # These are nearly codewords, which no skeleton's lines are.
    packed = [digits_of(str(x)) for x in pushes if x > 21]
    are_packed = len(packed) > 2 or (len(pushes) == 1 and not page.is_named(some[0]))
    marks = sum(x <= 1 for x in pushes) + sum(1 in x and (are_packed or is_permutation(x)) for x in packed)
    is_rare = 2 * max(width * bool(words), len(set(pushes))) * marks < len(pushes)
    return (is_rare or "pushes_from_0" in page.attempt.options) and set(pushes) != {12, 21}


def read_pushes(page: Page) -> Run | None:
    """Return the first codeword, the identity if none is given, and the skeleton, if there is one."""
    attempt, options, header = page.attempt, page.attempt.options, re.match(r"\s*.*\n", page.text)
    top = header.end() - 1 if header and options.get("header") else 0
    page.taken += [(0, top, "header")] * bool(top)
    spans = pieces_of(page, [span for span in page.spans if span.start >= top])
    if not (run := longest_run(page, spans)):
        return None
    counts = Counter(x for span in run for x in span.numbers)
    largest = max((x for x in counts if counts[x] > 1), default=0)  # A walk that closes has it twice or more.
    first = next((span for span in spans if _may_start(page, span, largest)), None)
    symbols, shift = codeword_of(page, first) if first else (), int("pushes_from_0" in options)
    n, base = options.get("n") or len(symbols), options.get("base", min(symbols, default=1)) or 0
    if first and (len(symbols), min(symbols)) != (n, base):
        raise attempt.refuse(first.line, fault(symbols, n, base))
    top = n - shift if n else min(largest + 2, MAX_N) if largest and not page.is_named(run[0]) else MAX_N
    run = without_counts(page, without_short_pieces(page, run, top), top)
    _check_pushes(page, run, n, top, not first and options.get("format") != "pushes")
    run = regular(page, run)
    _check_links(page, run)
    skeleton = [x + shift for span in run for x in span.numbers]
    check_size(n or max(skeleton), len(skeleton))
    doubt_ends(page, run)
    first_label, *labels = map(page.before, run)  # A counter may start again.
    restarts = [len(run[0].numbers) > 2 or label == first_label != labels[0] for label in labels]
    doubt_breaks(page, run, dict(zip(run[1:], restarts)))
    attempt.notes += ["one digit a push"] * (run[0].stop - run[0].start == len(run[0].numbers) > 1)
    attempt.notes += ["pushes counted from 0"] * shift
    if not first:  # After a label or brackets, a first codeword may yet come. A counter could pass for n.
        streams = not re.search(r"[\w\[({]", re.sub("[0-9]", "", first_label) + "".join(labels[:2]))
        return Run([identity(n or max(skeleton))], [], skeleton, "", streams, run)
    page.taken.append((first.start, first.stop, "data"))
    word = tuple(x + 1 - base for x in symbols)
    return Run([word], [first.line], skeleton, "", first.start < run[0].start, run)


def _may_start(page: Page, span: Span, largest: int) -> bool:
    """Say whether the span is a first codeword, and not a count such as 120, a seed or a step's number."""
    if not (word := codeword_of(page, span)) or len(span.numbers) > 2:
        return bool(word)
    return len(word) >= largest and bool(re.fullmatch(DATA_LABEL, label_of(page, span)))


def _check_links(page: Page, run: Sequence[Span]) -> None:
    """Refuse a seam unlike the first, two halves of a line that do not close, and two columns."""
    links, (row, *rest) = [link(page, a, b) for a, b in pairwise(run)], run[:3]
    is_pair = len(rest) == 1 and row.line == rest[0].line and len(row.numbers) > 1
    for a, b, words in zip(run, run[1:], links):
        if words is None or words != links[0] or (is_pair and not closes(a.numbers + b.numbers)):
            raise broken(page, a.stop, b.start, 0)
    is_table = len(rest) > 1 and 1 < len(row.numbers) < 4 and row.line < rest[0].line
    is_table = is_table and not page.is_named(row) and (row.start > 0 or page.gaps(row, 1) != [""])
    is_constant = is_table and any(len(set(column)) == 1 for column in zip(*(span.numbers for span in run)))
    is_open = is_table and len(row.numbers) == 2 and not closes([x for span in run for x in span.numbers])
    if is_constant or is_open:
        cause = "each row has two numbers that could be its push"
        raise page.attempt.refuse(row.line, cause, otherwise="keep only one")


def _check_pushes(page: Page, run: Sequence[Span], n: int, top: int, may_start: bool) -> None:
    """Refuse a number that is no push, and a first row that is unlike the rest and all but a permutation."""
    attempt, (row, *rest) = page.attempt, run[:2]
    is_distinct = len(set(row.numbers)) >= max(3, len(row.numbers) - 1) and not is_permutation(row.numbers)
    if may_start and rest and is_distinct and len(rest[0].numbers) != len(row.numbers):
        cause = fault(row.numbers, len(row.numbers), 0 if 0 in row.numbers else 1)
        raise attempt.refuse(row.line, cause, ("if these are pushes too", {"format": "pushes"}))
    least = 2 - ("pushes_from_0" in attempt.options)
    for span, x in ((s, x) for s in run for x in dict.fromkeys(s.numbers) if not least <= x <= top):
        is_far = not n and least <= x <= MAX_N
        why = f"S_{n} has t_2 to t_{n}" if n else f"an index is from 2 to the limit of {MAX_N:,}"
        ways: list[Way] = [("if it is one", {"n": x})] * is_far
        ways += [("if they are codewords", {"format": "words"})]
        ways += [("if they are counted from 0", Options(pushes_from_0=True))] * (span.numbers.count(1) > 1)
        cause = f"{show([x])} is not a push: {'it is far above the others' if is_far else why}"
        raise attempt.refuse(span.line, cause, *ways)
