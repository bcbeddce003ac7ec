"""A count or a page number may be written much as pushes are. It is short, or too large, and never joins."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ksnake.formats.notation.numbers import commonest, show
from ksnake.formats.notation.page import Page, Span
from ksnake.formats.options import line_range, with_lines

from .lookalikes import NAMES_PUSHES, TAKES_A_NUMBER
from .push_pieces import label_of
from .run import DATA_LABEL, broken, words_in


def without_short_pieces(page: Page, run: list[Span], top: int) -> list[Span]:
    """Leave a piece of one or two numbers that is unlike the rest to the frame. No push is above `top`."""
    attempt, lengths = page.attempt, [len(piece.numbers) for piece in run]
    usual = commonest((k for k in sorted(lengths, reverse=True) for _ in range(min(k, 9))), 0)
    steps = [attempt.apart(a.line, b.line) for a, b in pairwise(run)]
    least, gap = min(steps, default=0), page.gaps(run[lengths.index(usual)], 1)[:1]

    def is_odd(k: int, piece: Span) -> bool:
        if lengths[k] > 2 and not piece.stop - piece.start == lengths[k] < 8:  # No count is written so.
            return False
        if k == 0 and (label := label_of(page, piece)) not in ("", label_of(page, run[-1])):
            is_titled = usual == 1 and label.istitle() and re.search(": *$", page.before(piece))  # Found: 4
            is_list = page.is_named(piece) and lengths[0] > 1
            return max(piece.numbers) > top or not (re.fullmatch(NAMES_PUSHES, label) or is_titled or is_list)
        is_apart = usual == 1 and min(steps[max(k - 1, 0) : k + 1], default=0) > least > 0
        is_apart = is_apart and not re.search("[0-9]", page.before(piece))  # A counter ties it to the rest.
        goes_on = gap == [page.after(piece).strip()] == [","]
        return (lengths[k] != usual or is_apart) and not (goes_on or page.is_named(piece))

    odd = [is_odd(k, piece) for k, piece in enumerate(run)]
    if all(odd):
        return run[-1:]
    start, stop = odd.index(False), len(run) - odd[::-1].index(False)
    if True in odd[start:stop]:
        raise broken(page, *run[odd.index(True, start)][:2], 0)
    is_last = stop < len(run) and max(run[stop].numbers) <= top and _is_last(page, run[start : stop + 1])
    return run[start : stop + is_last]


def _is_last(page: Page, run: Sequence[Span]) -> bool:
    """Say whether a short piece ends a wrapped run. Where only its place says so, that is in doubt."""
    attempt, (*upper, last), line = page.attempt, run, run[-1].line
    forms = (re.sub("[0-9]+", "0", page.text[a.stop : b.start]) for a, b in pairwise(run[-3:]))
    seams = ["".join(form.split()) for form in forms]
    is_led = seams[:-1] == seams[-1:] != [""] or any(lost[::2] == (line, "label") for lost in attempt.lost)
    if is_led or len(page.cells(last)) > 1:
        return True
    if page.before(last).strip() or words_in(page.after(last)):
        return False
    if seams[-1] == "," or page.after(last).strip() or line_range(attempt.options)[1] == line:
        return True
    keep, drop = (with_lines(attempt.options, 0, k) for k in (line, line - 1))
    is_full = len(upper) > 1 and len(upper[-1].numbers) >= min(len(piece.numbers) for piece in upper[:-1])
    if not is_full or attempt.apart(upper[-1].line, line) > attempt.apart(upper[-2].line, upper[-1].line):
        cause = f"{show(last.numbers)} stands apart from the pushes above it"
        raise attempt.refuse(line, cause, ("if it is one of them", keep), ("if it is none", drop))
    attempt.doubt(f"is {attempt.unit} {line}, {show(last.numbers)}, a push?", keep, drop)
    return True


def without_counts(page: Page, run: list[Span], top: int) -> list[Span]:
    """Leave out a number too large for a push, if it is last or one of the first two. Doubt a label's."""
    if page.is_named(run[0]) or page.bracket(run[0]) == "[" or sum(len(span.numbers) for span in run[:4]) < 4:
        return run
    heads = run[0].numbers[:2] * (not re.search("[:=] *$", lead := page.before(run[0])))
    is_padded = lead.isspace() and len(f"{lead}{run[0].numbers[0]}") == 7  # as the count of `uniq -c` is
    if may_count := is_padded or (re.search(r"[^\W\d] +$", lead) and not re.fullmatch(DATA_LABEL, lead)):
        weight = "equal" if heads[1:] and re.fullmatch(TAKES_A_NUMBER, label_of(page, run[0])) else "lesser"
        question = f"does {page.attempt.unit} {run[0].line} start with a push or a label?"
        page.attempt.ask(question, "index", weight=weight)
    if may_count and page.attempt.options.get("index") and len(parts := page.cut(run[0], [1])) > 1:
        page.taken.append((parts[0].start, parts[0].stop, "label"))  # the 3 of "run 3"
        run = parts[1:] + run[1:]
    elif places := [k for k, x in enumerate(heads, 1) if x > top and len(page.cells(run[0])) >= k]:
        run = page.cut(run[0], places[-1:])[1:] + run[1:] or run
    if run[-1].numbers[-1] > top:
        run = run[:-1] + page.cut(run[-1], [len(run[-1].numbers) - 1])[:-1] or run
    return run
