"""Stage 3: from the text of a tool to plain notation, by its dialects. Lines keep their numbers."""

import re
import unicodedata
from collections import Counter
from functools import lru_cache

from .account import Account
from .cells import ROW_BREAK, SOFT_BREAK
from .dialects import DIALECTS, Mark
from .findings import Skipped

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_CHARACTERS: dict[int, str] = {
    **dict.fromkeys([0, 0x1A, 0xA0, 0x202F, 0x205F, 0x3000, *range(0x2000, 0x200B)], " "),
    **dict.fromkeys([0xAD, *range(0x200B, 0x2010), 0x2060, 0xFEFF], ""),
    **dict.fromkeys([0x0B, 0x1C, 0x1D, 0x1E, 0x85, 0x2028, 0x2029], ROW_BREAK),
    **dict.fromkeys(range(0x2500, 0x2580), "|"),  # box drawing
    **dict.fromkeys([0x2018, 0x2019, 0x201C, 0x201D], '"'),
    **dict.fromkeys([0x2026, 0x22EE, 0x22EF], " ... "),
    **dict.fromkeys([0x2013, 0x2014, 0x2212], "-"),
    **dict.fromkeys([0xB7, 0x2192, 0x21A6, 0x22C5], ", "),  # dots and arrows
    **{code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)},  # full width
    **dict(zip(map(ord, "⟨⟩\u00d7τ∘¦"), "[]*t |")),
}


def plain(text: str, account: Account) -> str:
    """Return the text in plain notation. All that this takes away is entered in the account."""
    if not re.search(r"[^][0-9, \n]|\[(?:[ ,]|[0-9]+,?\])", text):  # Bare numbers and lists are no dialect.
        return text
    if not text.isascii():
        text = re.sub(f"[{_SUPERSCRIPTS}]+", lambda match: "^" + match[0].replace("⁻", "-"), text)
        digits = {c: str(unicodedata.digit(c)) for c in set(text) if c.isdigit()}
        text = text.translate(str.maketrans(digits))
    text = text.translate(_CHARACTERS)
    for dialect in DIALECTS:
        if re.search(dialect.sign, text, re.MULTILINE):
            account.notes += filter(None, [dialect.name])
            account.traits |= set(dialect.traits)
            for mark in dialect.marks:
                text = _rewritten(text, mark, account)
    return text


def _rewritten(text: str, mark: Mark, account: Account) -> str:
    line, offset = 1, 0
    labelled = {piece.first for piece in account.lost if piece.role == "label" and mark.role == "remark"}

    def rewrite(match: re.Match[str]) -> str:
        nonlocal line, offset
        old = match[0]
        line, offset = line + _breaks(text[offset : match.start()]), match.start()
        try:
            new = match.expand(mark.becomes) if isinstance(mark.becomes, str) else mark.becomes(match)
        except ValueError as error:
            cause, _, advice = str(error).partition("; ")
            raise account.refuse(account.line_of(line), cause, otherwise=advice) from None
        lost = (_lost if len(old) < 99 else _lost.__wrapped__)(old, new)
        if mark.role != "punctuation" or re.search("[0-9]", lost):
            before = text[max(offset - 200, 0) : offset].rpartition("\n")[2].strip()
            is_alone = not before and account.line_of(line) not in labelled
            role = "comment" if mark.role == "remark" and is_alone else mark.role
            piece = Skipped(account.line_of(line), account.line_of(line + _breaks(old.rstrip())), role, lost)
            account.lost += [piece] * (account.lost[-1:] != [piece])
        return new + SOFT_BREAK * (_breaks(old) - _breaks(new))

    return re.sub(mark.pattern, rewrite, text, flags=re.MULTILINE)


def _breaks(text: str) -> int:
    return text.count("\n") + text.count(SOFT_BREAK)


@lru_cache(maxsize=1 << 12)
def _lost(old: str, new: str) -> str:
    """Return the old text if none of its digits is left, and else the numbers that are gone."""
    if not re.search("[0-9]", new):
        return old
    if not Counter(filter(str.isdigit, old)) - Counter(new):
        return ""
    return " ".join((Counter(re.findall("[0-9]+", old)) - Counter(re.findall("[0-9]+", new))).elements())
