"""Read the entries of a table as codewords."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from ksnake.formats.attempt import Attempt, Way
from ksnake.formats.limits import SAMPLE, check_size
from ksnake.formats.notation.numbers import commonest, fault, is_counting, name_order, show
from ksnake.formats.notation.page import Page, Span
from ksnake.formats.options import Options, symbols_of
from ksnake.spec.permutations import Word, push
from ksnake.words import push_between

from .entries import column, find_entries, has_corner, width_of
from .layout import Window, arranged, check_one_column, find_window, likely_window
from .run import Run, broken, doubt_breaks, doubt_ends, regular, strays_in, words_in

ROUNDS = (1, 2, 3, 4, 5, 6, 7, 8, 9, 0)  # Ringers call the tenth bell 0.
_BLANK = re.compile(r"""[-+.*_~]|""|''|[,;&|\t].*[,;&|\t]""")  # a mark, or an empty field


def read_table(page: Page) -> Run | None:
    """Return the codewords of the rows, or of their columns; nothing if there is no table."""
    if not (entries := find_entries(page)):
        return None
    check_one_column(entries, page)
    attempt, spans = page.attempt, regular(page, entries, width_of(entries))
    table, layout = arranged(spans, page)
    window = find_window(table, layout, attempt) or likely_window(table, layout, attempt)
    _check_blanks(page, spans, window.n, layout)
    check_size(window.n, len(table))
    attempt.notes += [f"one codeword a {layout[:-1]}", *["index numbers dropped"] * bool(window.lead)]
    attempt.notes += ["numbers beside the codewords ignored"] * bool(window.trail)
    attempt = attempt if layout == "rows" else replace(attempt, unit="column")
    symbols = _symbols(table, window, attempt)
    if _is_header(page, table, window, min(symbols), attempt):
        if layout == "rows":
            page.taken.append((*page.row(spans[0]), "header"))
        table, spans = table[1:], spans[layout == "rows" :]
    words, lines = _words(table, window, symbols, attempt), [entry.line for entry in table]
    if layout == "columns":
        return Run(words, lines, unit="column", spans=spans)
    _check_rows(page, table, words, window)
    return Run(words, lines, streams=len(words) > window.n + 2, spans=spans)


def _check_blanks(page: Page, spans: Sequence[Span], n: int, layout: str) -> None:
    """Refuse a mark or an empty field that moves from place to place, since it may stand for a symbol.

    In lists that are all equally wide, a space is a field too.
    """
    patterns, widths = [], {page.after(s).find("]") + s.stop - page.row(s)[0] for s in spans[:SAMPLE]}
    is_grid = layout == "rows" and n < 10 and len(widths) == 1 and page.bracket(spans[0]) == "["
    for span in spans:
        before, gaps = page.before(span), page.gaps(span)
        lead = re.split(r"[][(){}\w:=]", before[-9:])[-1].replace(" ", "")
        is_field = lead in gaps[:1] and before.rstrip(lead + " ")[-1:] in "[({"
        is_mixed = "" in gaps  # Among spaces, any mark but a comma is one more field.
        gaps = ["." if (is_mixed and gap.strip(", \t")) or (is_grid and gap == " ") else gap for gap in gaps]
        gaps.insert(0, 2 * lead if is_field else lead.strip() * bool(gaps))
        patterns.append(tuple(bool(_BLANK.search(gap)) for gap in gaps))
        is_inside = layout == "columns" and not page.bracket(span)  # A whole codeword may be NaN.
        if is_inside and strays_in(f"{before} {page.after(span)}", False):
            raise broken(page, *page.row(span), n)
    usual = commonest(patterns[1:] or patterns, ())
    for span, pattern in zip(spans, patterns):
        moves = len(pattern) > 2 * n and pattern[1:-n] != pattern[1 + n :]
        is_header = span is spans[0] and is_counting(span.numbers)
        if moves or (pattern[: len(usual)] != usual[: len(pattern)] and not is_header):
            cause = "a mark or an empty field is not at the same place in each row, so it may be a symbol"
            raise page.attempt.refuse(span.line, cause, otherwise="write that symbol as a number")


def _is_header(page: Page, table: list[Span], window: Window, base: int, attempt: Attempt) -> bool:
    """Say whether the first entry can be a header and no codeword. Record a doubt if it can be both."""
    is_row = attempt.unit != "column"
    stated = attempt.options.get(option := "header" if is_row else "index")
    if len(table) < 2 or stated is False:
        return False
    (head, second), is_packed = table[:2], len(page.cells(table[0])) == 1
    if is_row and (stated or attempt.traits & {"headed", "named"} or is_packed or head.line == second.line):
        return False
    symbols = head.numbers[window.lead : window.lead + window.n]
    counts = len(symbols) == window.n and is_counting(symbols) and not (is_row and page.bracket(head))
    is_corner = is_row and has_corner(page, head, second) and (window.lead or words_in(page.before(second)))
    spans_index = window.lead > 0 and is_counting(head.numbers) and second.numbers[:1] == head.numbers[:1]
    if stated or (counts and (symbols[0] != base or is_corner or spans_index)):
        attempt.notes.append(f"{option} dropped")
        if is_corner and symbols[0] == base:
            attempt.ask(f"is {attempt.unit} {head.line} a codeword or the header?", option, True, False)
        return True
    if counts and base == 1 and is_row and not (window.lead or "".join(page.gaps(head)).strip(" ")):
        attempt.ask("without its first row", option, weight="remote")  # It is written as `words` is.
    elif counts and not attempt.bare:
        attempt.ask(f"is {attempt.unit} {head.line}, {show(symbols)}, a codeword or the {option}?", option)
    return False


def _symbols(table: Sequence[Span], window: Window, attempt: Attempt) -> Sequence[int]:
    """Return the symbols in rising order."""
    if stated := symbols_of(attempt.options):
        attempt.notes.append(f"symbols {' '.join(stated)[:60]}")
        return range(1, window.n + 1)
    if (base := attempt.options.get("base")) is None:
        some = [entry.numbers[window.lead :][: window.n] for entry in table[:SAMPLE]]
        base = 0 if 2 * sum(0 in word for word in some[1:] or some) > len(some[1:] or some) else 1
        signs = ("one digit a symbol" in attempt.notes, some[0] == ROUNDS)
        if (base, window.n) == (0, 10) and any(signs):
            readings = [Options(base=0), Options(symbols="1234567890")][:: -1 if all(signs) else 1]
            attempt.doubt("is 0 the least symbol or the tenth bell?", readings[0], readings[1], "equal")
            if all(signs):
                attempt.notes.append("0 as the tenth bell")
                return ROUNDS
    attempt.notes.append(f"symbols from {base}")
    return range(base, base + window.n)


def _check_rows(page: Page, table: Sequence[Span], words: Sequence[Word], window: Window) -> None:
    """Look at what starts the rows: counters that start again or are shuffled, or one symbol throughout."""
    attempt, top = page.attempt, table[0].line
    keys = [
        str(entry.numbers[0]) if window.lead else page.before(entry).strip().strip("+- ") for entry in table
    ]
    restarts = [(key == keys[0]) != (keys[1] == keys[0]) or "grid" in attempt.traits for key in keys[1:]]
    steps = zip(table[1:], restarts, words, words[1:])
    ends = {words[0], *(push(words[-1], i) for i in range(2, min(window.n, 16) + 1))}  # A cycle closes there.
    starts = {entry: sure for entry, sure, a, b in steps if b in ends or not push_between(a, b)}
    marks = {b: re.findall("[\n\f;|/]", page.text[a.stop : b.start]) for a, b in pairwise(table)}
    for entry in (e for e in starts if marks[e] in ([";"], ["|"], ["/"]) and not marks[table[1]]):
        cause = f"a second sequence may start after {marks[entry][0]!r}"
        raise attempt.refuse(entry.line, cause, otherwise="keep one sequence, or delete that mark")
    doubt_breaks(page, table, starts)
    doubt_ends(page, table)
    order = [] if "index" in attempt.options else name_order(keys)
    if order != sorted(order, reverse=True):
        way = ("if the order is right as it stands", Options(index=window.lead > 0))
        raise attempt.refuse(top, "the labels are out of order", way, otherwise="sort the rows")
    counting = [is_counting(entry.numbers) for entry in table[:SAMPLE]]
    if len(table) > 5 and not attempt.bare and (all(counting[::2]) or all(counting[1::2])):
        raise attempt.refuse(top, "every other row counts, as in a two-line form", otherwise="delete those")
    if len(table) > 2 and not (window.lead or page.bracket(table[0])) and len(set(column(table, 0))) == 1:
        attempt.ask("is the first column a symbol or a label?", "index")


def _words(table: Sequence[Span], window: Window, symbols: Sequence[int], attempt: Attempt) -> list[Word]:
    lead, n, trail = window
    ranks, words = {symbol: rank for rank, symbol in enumerate(symbols, 1)}, []
    for entry in table:
        word, spare = entry.numbers[lead : lead + n], len(entry.numbers) - lead - n
        if (spare != trail and (spare or entry is not table[-1])) or set(word) != ranks.keys():
            cause = fault(entry.numbers[lead:], n, min(symbols), trail)
            raise attempt.refuse(entry.line, cause, *_ways(table, entry, n))
        words.append(tuple(map(ranks.__getitem__, word)))
    return words


def _ways(table: Sequence[Span], faulty: Span, n: int) -> list[Way]:
    """Return the ways out for an entry that is no codeword. None of them drops one."""
    ways: list[Way] = [
        ("if each row starts with its number", {"index": True}),
        ("if these are cycles", {"format": "cycles"}),
        ("if the numbers run column after column", {"layout": "columns"}),
    ]
    if all(min(entry.numbers, default=0) > 1 for entry in table[1:]):
        ways.append(("if these are pushes", {"format": "pushes"}))
    ways += [(f"if the codewords have {k} symbols", Options(n=k)) for k in range(n - 1, max(n - 4, 2), -1)]
    symbols = sum(x <= n for x in faulty.numbers)
    if faulty is table[0] and symbols < min(max(2, n // 2), len(faulty.numbers)):
        ways.append(("if it is a header", {"header": True}))
    return ways
