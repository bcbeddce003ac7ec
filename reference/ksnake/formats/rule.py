"""The rule of the reader: every character has a role, or the file is refused.

No other stage can drop text: what a dialect takes away is entered as lost, and a notation can only claim
rows. `enforce` looks at all that is lost or unclaimed, and lets it go only if it could not be data.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

from .account import Account, Records, Refusal, Way
from .cells import BAD_NUMBER, ELLIPSIS, Item, Row, commonest, show
from .findings import Skipped
from .options import symbols_of
from .signs import CHANGE, GAP, GAP_IN_PROSE, GOES_ON, MEASURE, REPETITION, Data, in_digits, numbers_in, rises

_KINDS = {"words": "a codeword", "cycles": "a codeword or a cycle", "pushes": "pushes"}
_PART = r"\b(?:head|tail)(?:\(| +[-\w])"


def enforce(items: Sequence[Item], records: Records, notation: str, account: Account) -> list[Skipped]:
    """Refuse the text if anything in it that is no data could be. Return what was skipped."""
    rule = _Rule(items, records, notation, account)
    skipped, headings = [], set()
    for piece, item in sorted(rule.pieces(), key=lambda pair: pair[0].first):
        first, last, role, text = piece
        if role != "punctuation" and rule.is_gap(piece, item):
            raise gap(first, text, account)
        if cause := rule.objection(piece, item):
            advice = "correct it, or start a comment with #"
            raise account.refuse(first, cause, *rule.ways(piece, item), otherwise=advice)
        if first < rule.start:
            headings.add(text)  # A page may repeat them.
        is_amid = first < rule.bottom and first not in rule.lines and not (item and item.family)
        if role in ("prose", "command") and is_amid and text not in headings:
            raise account.between(first, text)
        if role != "punctuation":
            skipped.append(Skipped(first, last, role.replace("remark", "comment"), text.strip()[:60]))
    return skipped


def gap(line: int, text: str, account: Account) -> Refusal:
    """Return the error for a text that says that data is missing."""
    what = repr(ELLIPSIS) if ELLIPSIS in text else show([text])
    advice = "save all of it, with numpy.savetxt, to_csv in pandas or write.csv in R"
    return account.refuse(line, f"{what} stands for data that was left out", otherwise=advice)


class _Rule:
    """Where the data stands and how it is written."""

    def __init__(self, items: Sequence[Item], records: Records, notation: str, account: Account) -> None:
        self.items, self.account, self.notation = items, account, notation
        self.rows = [row for item in items for row in item.rows if row.role == "data"]
        self.filled = dict.fromkeys(item for item in items for row in item.rows if row.role == "data")
        self.lines, self.spans = {row.line for row in self.rows}, {item.lines for item in self.filled}
        self.top, self.bottom, self.end = min(self.spans)[0], max(self.lines), max(self.spans)[1]
        self.start = min(self.lines - set(records.lines if notation == "pushes" else ()) or self.lines)
        self.n, self.size = len(records.words[0]), len(records.data)
        is_packed, symbols = self.rows[0].bracket == "digits", symbols_of(account.options)
        self.resembles = cache(Data(notation, records.words[0], self.size, is_packed, symbols).resembles)
        self.is_typed = any("typed" in item.words for item in items if item.line == self.top)
        some = list(self.filled)[:50]
        self.usual, self.family = commonest((item.words for item in some), ()), some[-1].family
        self.has_remarks = not records.unit and 2 * sum(bool(_strays(item.rows)) for item in some) > len(some)
        # The codewords may go on beside themselves, with symbol n + 1 or with texts that change places.
        following = self.n + all(0 not in row.numbers for row in self.rows[:9])
        tails = [_after(item).text("data") for item in self.filled if item.rows[-1].role != "data"]
        self.goes_on = 2 < len(tails) == len(self.filled) and (
            all(following in numbers_in(tail) for tail in tails)
            or len(set(tails)) > 1 == len({"".join(sorted(tail)) for tail in set(tails)})
        )
        # They may go on below, in a band with a line for each.
        below = [item for item in items if item.line > self.bottom and not item.family]
        shapes = Counter(tuple(sorted(item.words)) for item in below)
        self.band = {item for item in below if shapes[tuple(sorted(item.words))] >= max(self.size, 3)}

    def pieces(self) -> Iterator[tuple[Skipped, Item | None]]:
        """Yield all that is not data."""
        yield from ((piece, None) for piece in self.account.lost)
        for item in self.items:
            if headers := [row for row in item.rows if row.role == "header"]:
                text = Item(item.lines, rows=headers).text()
                yield Skipped(headers[0].line, headers[-1].line, "header", text), item
            if rest := [row for row in item.rows if not row.role]:
                is_label = item in self.filled or (item.lines in self.spans and not item.family)
                role = "label" if is_label else "prose"
                yield Skipped(rest[0].line, rest[-1].line, role, item.text("data", "header")), item

    def is_gap(self, piece: Skipped, item: Item | None) -> bool:
        """Say whether the piece marks a place where data was left out."""
        if item and ELLIPSIS in piece.text and (item in self.filled or item.words in ((), self.usual)):
            return any(ELLIPSIS in row.texts for row in item.rows)
        return bool(
            re.search(GAP, piece.text) or (piece.role == "prose" and re.search(GAP_IN_PROSE, piece.text))
        )

    def objection(self, piece: Skipped, item: Item | None) -> str:
        """Say why the piece cannot be skipped, or nothing if it can."""
        if effect := self._effect(piece, item):
            return f"{show([piece.text])} may {effect}"
        if self._is_excused(piece, item):
            return ""
        is_free = piece.role in ("prose", "remark") or (piece.role == "command" and piece.first > self.top)
        if item and self._is_damaged(item):
            if strays := _strays(item.rows) or _letters(item.rows) or item.words[: bool(item.family)]:
                is_all = strays[0] == item.text().strip("[]")
                return f"{show(strays[:1])}{'' if is_all else f' in {show([item.text()])}'} is not a symbol"
        elif not self.resembles(piece.text, bool(item) or is_free):
            return ""
        if item and item.family and self.family and item.lines not in self.spans:
            return f"a second list is here, beside that of {self.account.unit} {self.top}"
        return f"{show([piece.text])} could be {_KINDS[self.notation]}, but is not written as the rest are"

    def ways(self, piece: Skipped, item: Item | None) -> list[Way]:
        """Return the ways out that drop no codeword."""
        if item in self.filled:
            return [("if it is no symbol", {"n": self.n})]
        if item and not item.family:
            packed = [int(digit) for word in re.findall("[0-9]{3,}", piece.text) for digit in word]
            symbols = {x for x in numbers_in(in_digits(piece.text)) + packed if x <= self.n}
            is_title = item.label not in ((), self.usual) and len(symbols) < self.n - 1
            if self.notation == "cycles" or (symbols and not is_title) or _strays(item.rows):
                return []
        return self.account.without(item.lines if item else piece[:2], self.top, self.end)

    def _effect(self, piece: Skipped, item: Item | None) -> str:
        """Say what the piece may do to the data, though it is none."""
        first, _, role, text = piece
        if role not in ("prose", "command") and not item:
            return ""
        is_below = first > self.end
        if (is_below and re.search(GOES_ON, text)) or (role == "command" and re.search(_PART, text)):
            return "say that data was left out"
        is_entry = is_below and re.search(r"\w(?:\( )?\[-?[0-9]", text)  # as in del C[3]
        is_change = is_entry or (first >= self.top and re.search(CHANGE, text))
        if is_change and (role != "command" or self.is_typed):
            return "change the data, but an expression is never run"
        is_odd = self.notation == "pushes" or (item in self.filled and item.words != self.usual)
        return "repeat the data" if is_odd and re.search(REPETITION, text) else ""

    def _is_excused(self, piece: Skipped, item: Item | None) -> bool:
        """Say whether the piece's role lets it look like data."""
        first, _, role, text = piece
        if role in ("comment", "remark"):
            is_sure = text.startswith("#") or re.search(r"[^\W\d]", text)  # Else // may part two codewords.
            return role == "comment" or (first in self.lines and self.size > 1 and bool(is_sure))
        numbers = numbers_in(text)
        if role == "header":
            is_named = len(re.findall(r"[^\W\d]+|:", text)) >= len(numbers)
            return is_named or rises(numbers) or bool(item and self.account.options.get("header"))
        if role == "command":  # A list that a tool printed is whole, whatever it was asked.
            is_apart = first < self.top or (first > self.end and not self.is_typed)
            return is_apart and len(self.spans) == 1 and bool(self.family) and not re.search(CHANGE, text)
        # The skeleton may be written beside the codewords, which then decide.
        is_named = (
            len(re.findall(r"\bt[0-9]", text)) == len(numbers) in range(max(self.size - 2, 2), self.size + 1)
        )
        return self.notation != "pushes" and (role == "pushes" or is_named) and min(numbers, default=2) >= 2

    def _is_damaged(self, item: Item) -> bool:
        """Say whether the item is written as the data is, or has beside its data what could belong to it."""
        rest = [row for row in item.rows if not row.role]
        strays, letters = _strays(rest), _letters(rest)
        if item in self.filled:
            is_more = self.goes_on or len(letters) > 1 or bool(letters and _letters(_after(item).rows[:2]))
            is_remark = self.has_remarks and not any(row.bracket for row in rest if row.texts)
            return (is_more and "n" not in self.account.options) or (bool(strays) and not is_remark)
        if (
            self.account.bare
            or item in self.band
            or (self.size == 1 and item.line >= self.top and bool(numbers_in(item.text())))
        ):
            return True
        if item.lines in self.spans:  # In a list of the data, only a field such as "n": 5 may stand.
            is_own = item.family == self.family and self.notation != "pushes"
            is_field = rest[0].kind == "key" and not (is_own and (strays or len(rest) > 2))
            return bool(item.family) and not is_field and not item.text().endswith("(")
        numbers = [x for row in rest for x in row.numbers]
        if tuple(word for word in item.words if word not in letters) not in ((), self.usual):
            return False
        if letters:  # In cycle notation a letter may name the identity.
            return self.notation == "cycles" or bool(strays) or min(numbers, default=self.n + 1) <= self.n
        is_lone = len(rest) == len(numbers) == 1 and not rest[0].bracket
        if is_lone and self.rows[-1].bracket not in ("", "digits"):  # It may be the size, or the identity.
            return numbers[0] <= 1
        return bool(item.runs or strays) or any(row.kind in ("key", "push") for row in rest)


def _after(item: Item) -> Item:
    """Return the item from its data on."""
    return Item(item.lines, rows=item.rows[[row.role for row in item.rows].index("data") :])


def _strays(rows: Sequence[Row]) -> list[str]:
    """Return the cells that stand where a number should."""
    texts = (text for row in rows if row.kind == "stray" for text in row.texts)
    return [text for text in texts if re.fullmatch(BAD_NUMBER, text) and not re.fullmatch(MEASURE, text)]


def _letters(rows: Sequence[Row]) -> list[str]:
    """Return the lone letters, which could be symbols."""
    fields = (row.texts for row in rows if row.kind == "word" and not row.role)
    return [
        text
        for texts in fields
        if re.fullmatch(r"(?:(?:[^\W\d]|ET|TE) )+", " ".join(texts) + " ")
        for text in texts
    ]
