"""The entries of a table: the spans of the usual length, below their heading."""

import re
from collections import Counter
from collections.abc import Sequence

from ksnake.formats.limits import SAMPLE
from ksnake.formats.notation.numbers import commonest, is_counting, is_index, is_permutation, name_order
from ksnake.formats.notation.page import Page, Span

from .lookalikes import SETTING
from .run import is_list, words_in

_START = "(?i)start|first|init|ident|begin|rounds"  # These label a codeword, and no index.
_PLACES = r"(?i)\W*(?:pos|rank|col|cell)"  # These head the columns.
_QUOTING = rf"{_START}|symbol|alphabet|\b(?:from|of|on|at|with|through)\b"


def column(table: Sequence[Span], k: int) -> list[int]:
    """Return the top of a column."""
    return [entry.numbers[k] for entry in table[:SAMPLE] if len(entry.numbers) > k]


def width_of(table: Sequence[Span]) -> int:
    """Return the commonest length of an entry."""
    return commonest(sorted((len(entry.numbers) for entry in table[:SAMPLE]), reverse=True), 0)


def find_entries(page: Page) -> list[Span]:
    """Return the spans of the usual length, and those that fill a row and are not n and the size."""
    spans = [span for span in page.spans if not page.is_named(span)]
    spans = _padded(page, spans) or _unpacked(page, spans) or spans
    votes, table = Counter[int](), list[Span]()
    for span in spans[: 5 * SAMPLE]:
        votes[len(span.numbers)] += len(span.numbers) * (1 + 3 * is_permutation(span.numbers))
    width = max(votes, key=lambda length: (votes[length], length), default=0)
    beside = r"[\w?]" if page.attempt.bare and width <= 2 else r"[][(){}\w?]"  # An item has brackets.
    for span in spans:
        if len(span.numbers) == width and (width > 2 or is_permutation(span.numbers)):
            table.append(span)
        elif span.numbers and not re.search(beside, page.before(span) + page.after(span)):
            is_count = len(span.numbers) <= 2 < width and max(span.numbers) > (width if table else width - 2)
            table += [span] * (not is_count)
    return table and _below_heading(page, table, spans)


def _padded(page: Page, spans: list[Span]) -> list[Span]:
    """Put back the trailing fixed points that GAP's ListPerm leaves out."""
    attempt, stated = page.attempt, page.attempt.options.get("n")
    lists = list(filter(page.bracket, spans)) if "trimmed" in attempt.traits or stated else []
    words = [span.numbers for span in lists]
    n = stated or max(map(len, words), default=0)
    is_trimmed = all(not w or (is_permutation(w) and 0 not in w and w[-1] != len(w) <= n) for w in words)
    if n < 2 or not is_trimmed or all(len(word) == n for word in words):
        return []
    attempt.notes.append("trailing fixed points put back")
    attempt.traits.add("whole")
    return [span._replace(numbers=(*w, *range(len(w) + 1, n + 1))) for span, w in zip(lists, words)]


def _unpacked(page: Page, spans: list[Span]) -> list[Span]:
    """Return a span of digits for each codeword such as 34512, if most digits are packed so."""
    texts = [cell[0] for span in spans[:SAMPLE] for cell in page.cells(span)[:SAMPLE]]
    length = commonest((len(text) for text in sorted(texts, key=len)[::-1] for _ in text[:9]), 0)
    is_spelled = 2 * sum(len(s.numbers) for s in spans[:SAMPLE] if is_permutation(s.numbers)) > len(texts)
    if is_spelled or not (length > 2 or set(texts) == {"12", "21"}):
        return []
    page.attempt.notes.append("one digit a symbol")
    zeros, found = [text.find("0") for text in texts if len(text) == length], []
    has_lost_zeros = 2 * zeros.count(-1) < len(zeros) and 0 not in zeros
    for span in (part for each in spans for part in page.unpacked(each)):
        if has_lost_zeros and is_permutation((0, *span.numbers)) and len(span.numbers) == length - 1:
            span = span._replace(numbers=(0, *span.numbers))
            page.attempt.notes.append("lost leading zeros put back")
        is_word = is_permutation(span.numbers) and not re.search(f"{SETTING}$", page.before(span))
        if len(span.numbers) >= max(length - 1, 2) and (is_word or not words_in(page.before(span))):
            found.append(span)
    return found


def _below_heading(page: Page, table: list[Span], spans: Sequence[Span]) -> list[Span]:
    """Take the names of the columns, a stated header, or a header 0, 1, ... with room for an index."""
    attempt, width, stated = page.attempt, width_of(table), page.attempt.options.get("header")
    for span in [span for span in spans[:SAMPLE] if span.start < table[0].start][-1:]:
        if max(2, width - 2) <= len(span.numbers) < width and is_counting(span.numbers):
            table = table if re.search(_START, page.before(span)) else [span, *table]
    head, (top, end) = table[0], page.row(table[0])
    above = [*re.finditer(r"[^\n\f]*\w[^\n\f]*", page.text[:top])][-1:]
    table = _by_names(page, table, above[0]) if above else table
    if not (rest := [entry for entry in table if entry.start > end]):
        return table
    counts = is_counting(head.numbers) and not page.bracket(head)
    spare = len(rest[0].numbers) - len(head.numbers)
    is_alike = words_in(page.before(head)) == words_in(page.before(rest[0]))
    is_under = above and ("named" in attempt.traits or not (counts and words_in(above[0][0])))
    if stated and is_under and is_alike and not spare:
        page.taken.append((*above[0].span(), "header"))
        return table
    is_numbered = is_index(column(rest, 0)) and rest[0].numbers[:1] != (sum(head.numbers[:1]) + 1,)
    has_room = spare in (1, 2) and head.numbers != (1,) and (is_numbered or has_corner(page, head, rest[0]))
    has_room |= not is_alike and bool(re.match(_PLACES, page.before(head)))
    if not (counts and has_room if stated is None else stated):  # A title may quote the first codeword.
        is_title = not is_alike and re.search(_QUOTING, page.before(head)) and not is_list(page, table)
        return rest if is_title and head.numbers == rest[0].numbers else table
    page.taken.append((top, end, "header"))
    attempt.traits.add("headed")
    if not (counts and spare == 1 and attempt.options.get("index", True)):
        return rest
    attempt.notes.append("header and index numbers dropped")
    attempt.options = attempt.options | {"index": False}
    return [entry._replace(numbers=entry.numbers[1:]) for entry in rest]


def has_corner(page: Page, head: Span, second: Span) -> bool:
    """Say whether a name or an empty field stands before the first entry, and not so before the second."""
    corner, other = (page.before(entry).strip(" \"'|") for entry in (head, second))
    return corner not in ("", other) and not re.search(rf"{_START}|[:=0-9).]", corner)


def _by_names(page: Page, table: list[Span], row: re.Match[str]) -> list[Span]:
    """Take a row of names. Doubt it if they are out of order, as in a1, a10, a2; --header sorts them."""
    attempt, words, width = page.attempt, row[0].split(), width_of(table)
    cells = max(len(re.findall(r"\w[^,;|&\t]*", row[0])), len(words) * (len(set(map(len, words))) == 1))
    if cells >= width > 1 and words_in(row[0]) and (0 not in table[0].numbers or 0 in table[-1].numbers):
        attempt.traits.add("named")
    names = re.findall(r"([^\W\d]+ ?([0-9]{1,9}))\b(?! *[:=])", row[0])
    lead = width - len(order := name_order([name for name, _ in names]))
    is_shuffled = order and lead in (0, 1) and all(len(entry.numbers) == width for entry in table)
    is_numbered = is_shuffled or is_counting([int(number) for _, number in names])
    if is_numbered and len(names) == len(re.findall("[0-9]+", row[0])) > 1:
        page.taken.append((*row.span(), "header"))
    if is_shuffled:
        question = "are the columns in order as they stand, or by the names in "
        question += f"{attempt.unit} {page.line(row.start())}?"
        attempt.ask(question, "header", weight="equal")
    if not (is_shuffled and attempt.options.get("header")):
        return table
    attempt.notes.append("columns in the order of their headings")
    order = [*range(lead), *(k + lead for k in order)]
    return [entry._replace(numbers=tuple(entry.numbers[k] for k in order)) for entry in table]
