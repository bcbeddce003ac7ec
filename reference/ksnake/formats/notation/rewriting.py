"""From the text of a tool to plain notation, by its dialects. Lines keep their numbers."""

import re
import unicodedata
from collections import Counter

from ksnake.formats.attempt import Attempt
from ksnake.formats.findings import Skipped
from ksnake.formats.options import symbols_of

from .dialects import DIALECTS, Mark
from .page import ROW_BREAK, SOFT_BREAK

_NOT_BARE = r"[^][0-9, \n]|\[(?:[ ,]|[0-9]+,?\])|\A[ ,]+0\n"  # Bare numbers and lists are no dialect.
_CHARACTERS: dict[int, str] = {
    **dict.fromkeys([0, 0x1A], " "),
    **dict.fromkeys([0xAD, *range(0x200B, 0x2010), 0x2060, 0xFEFF], ""),
    **dict.fromkeys([0x0B, 0x1C, 0x1D, 0x1E, 0x1F, 0x85, 0x2028, 0x2029], ROW_BREAK),
    **dict.fromkeys(range(0x2500, 0x2580), "|"),  # box drawing
    **dict.fromkeys([0x2018, 0x2019, 0x201C, 0x201D], '"'),
    **dict.fromkeys([0x22EE, 0x22EF], " ... "),
    **dict.fromkeys([0x2013, 0x2014, 0x2212], "-"),
    **dict.fromkeys([0xB7, 0x22C5], " . "),
    **dict.fromkeys([0x2192, 0x21A6], " → "),
    **dict(zip(map(ord, "⟨⟩\u00d7τ∘¦"), "[]*t |")),
}


def rewritten(text: str, attempt: Attempt) -> str:
    """Return the text in plain notation. All that this takes away is entered as lost."""
    text = _ranked(text, symbols) if (symbols := symbols_of(attempt.options)) else text
    if not re.search(_NOT_BARE, text):
        return text
    if not text.isascii():  # The compatible form has t for an italic t, and 5 for a subscript.
        text = unicodedata.normalize("NFKC", re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", r"^\g<0>", text.replace("…", " ... ")))
        text = text.translate({ord(c): str(unicodedata.digit(c)) for c in set(text) if c.isdigit()})
    text = text.translate(_CHARACTERS)
    for dialect in DIALECTS:
        if re.search(dialect.sign, text, re.MULTILINE):
            attempt.notes += filter(None, [dialect.name])
            attempt.traits |= set(dialect.traits)
            for mark in dialect.marks:
                text = _applied(mark, text, attempt)
    return text


def _ranked(text: str, symbols: tuple[str, ...]) -> str:
    """Write stated symbols as 1, 2, ..., where two are side by side or packed. Other numbers grow large."""
    ranks = {symbol: str(k) for k, symbol in enumerate(symbols, 1)}

    def rank(word: str, is_among: bool) -> str:
        known = sum(c in ranks for c in word)
        least = 2 if word.isalpha() and known == len(word) else max(2, len(word) - 1, len(ranks) - 1)
        if word not in ranks and known >= least:
            return f"[{' '.join(ranks.get(c, '?') for c in word)}]"
        other = str(int(word[:9]) + 10**6) if word.isdecimal() else word
        return ranks.get(word, other) if is_among else word

    def rewrite(match: re.Match[str]) -> str:
        is_among = sum(word in ranks for word in re.findall(r"\w+", match[0])) > 1
        return re.sub(r"\w+", lambda word: rank(word[0], is_among), match[0])

    return re.sub(r"\w+(?:[^][(){}\w\n:=]+\w+)*", rewrite, text)


def _applied(mark: Mark, text: str, attempt: Attempt) -> str:
    count, offset = 1, 0
    labelled = {piece.first for piece in attempt.lost if piece.role == "label" and mark.role == "remark"}

    def rewrite(match: re.Match[str]) -> str:
        nonlocal count, offset
        count, offset = count + _breaks(text[offset : match.start()]), match.start()
        old, line = match[0], attempt.line_of(count)
        try:
            new = mark.becomes(match) if callable(mark.becomes) else match.expand(mark.becomes)
        except ValueError as error:
            cause, _, advice = error.args[0].rpartition("; ")
            line = attempt.line_of(count + _breaks(old[: sum(error.args[1:])]))
            raise attempt.refuse(line, cause, otherwise=advice) from None
        lost = "" if mark.role == "syntax" else _lost(old, new)
        if mark.role not in ("punctuation", "syntax") or re.search("[0-9]", lost):
            before = text[max(offset - 200, 0) : offset].rpartition("\n")[2].strip()
            role = "comment" if mark.role == "remark" and not before and line not in labelled else mark.role
            piece = Skipped(line, attempt.line_of(count + _breaks(old.rstrip())), role, lost)
            attempt.lost += [piece] * (attempt.lost[-1:] != [piece])
        return new + SOFT_BREAK * (_breaks(old) - _breaks(new))

    return re.sub(mark.pattern, rewrite, text, flags=re.MULTILINE)


def _breaks(text: str) -> int:
    return text.count("\n") + text.count(SOFT_BREAK)


def _lost(old: str, new: str) -> str:
    """Return the old text if none of its digits is left, and else the numbers that are gone."""
    if not re.search("[0-9]", new):
        return old
    if all(old.count(digit) <= new.count(digit) for digit in "0123456789"):
        return ""
    return " ".join((Counter(re.findall("[0-9]+", old)) - Counter(re.findall("[0-9]+", new))).elements())
