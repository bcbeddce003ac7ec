"""The rule of the reader: every character has a role, or the file is refused.

No other stage can drop text: what a dialect takes away is entered as lost, and a run is only spans of the
page. All else is the frame. It may state n and the size, and is let go only if it could not be data.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from ksnake.formats.attempt import WHOLE, Way
from ksnake.formats.findings import STATEMENT, Skipped, Statement, statements_in
from ksnake.formats.notation.numbers import numbers_in, rises, show
from ksnake.formats.notation.page import MEASURE, Page
from ksnake.formats.options import with_lines
from ksnake.spec.permutations import identity
from ksnake.words import push_between

from .lookalikes import CHANGE, GOES_ON, LEFT_OUT, REPETITION, Likeness, in_digits, says_left_out
from .run import Run, broken, is_list, shape_of, strays_in, words_in

_NUMBERS = r"[0-9]+(?:[-., ]+[0-9]+)*+"
_NAMED = rf"[^\W\d]\w*[^\w¦]{{0,9}}?{_NUMBERS}"  # seed: 3
_COUNTING = rf"{_NUMBERS}(?:[-)\]$ ]{{0,3}}[^\W\d]|\W? *[:=])|^ *[0-9]+\)"  # 3 threads, 3:, 3)
_TOUCHING = r"[0-9]{1,18}+(?=[\s,;|]{1,99}¦)"
_KINDS = {"words": "a codeword", "cycles": "a codeword or a cycle", "pushes": "pushes"}
_UNLIKE = "but is not written as the rest are"


class Frame:
    """All of a page that is not its run."""

    def __init__(self, page: Page, run: Run, notation: str) -> None:
        self.page, self.run, self.attempt, self.n = page, run, page.attempt, len(run.words[0])
        self.like, self.is_list = Likeness(notation, run.words[0], len(run.data)), is_list(page, run.spans)
        self.start, self.stop = run.spans[0].start, run.spans[-1].stop
        self.top, self.bottom = page.line(self.start), page.line(self.stop)
        self.seam = "".join(page.text[a.stop : b.start] for a, b in pairwise(run.spans[-2:]))
        self.is_typed = "typed in" in page.text[: self.start].rpartition("\n")[2]

    def checked(self) -> list[Skipped]:
        """Refuse the text if anything in the frame could be data. Enter what it states, and return it."""
        page, attempt = self.page, self.attempt
        page.taken += [] if self.run.pushes else self._skeletons()
        skipped = [Skipped(page.line(a), page.line(b), role, page.text[a:b]) for a, b, role in page.taken]
        for piece, start in sorted([*((piece, -1) for piece in attempt.lost), *self._rows()]):
            if says_left_out(piece):
                raise attempt.refuse(piece.first, f"{show(piece.text)} {LEFT_OUT[0]}", otherwise=LEFT_OUT[1])
            said = self._statements(piece, start >= 0)
            if cause := self._effect(piece, start >= 0) or self._likeness(piece, start, said):
                cause = f"{show(piece.text.replace('¦', ''))} {cause}"
                raise attempt.refuse(piece.first, cause, *self._ways(piece))
            attempt.statements += said
            skipped.append(piece._replace(role=piece.role.replace("remark", "comment")))
        skipped = [piece for piece in skipped + self._labels() if piece.role not in ("data", "punctuation")]
        return sorted(piece._replace(text=piece.text.strip("¦ \t\n")[:60]) for piece in skipped)

    def _skeletons(self) -> Iterator[tuple[int, int, str]]:
        """Yield the pushes that stand apart from the codewords, if they are those that link them."""
        words, is_part = self.run.words, self.attempt.missing != WHOLE
        for start, stop, _, pushes in self.page.spans:
            is_long = len(pushes) > 2 and (is_part or abs(len(pushes) - len(words) + 1) <= 1)
            if is_long and not self.start <= start < self.stop and min(pushes) > 1:
                steps = [push_between(a, b) for a, b in pairwise(words[: 3 if is_part else None])]
                if any(all(i in (None, j) for i, j in zip(steps, pushes[k:])) for k in (0, 1)):
                    yield start, stop, "pushes"

    def _rows(self) -> Iterator[tuple[Skipped, int]]:
        """Yield each row above and below the run, with its offset. A bar stands for what is taken."""
        text = self.page.text
        for start, stop, _ in [*self.page.taken, (self.start, self.stop, "")]:
            text = text[:start] + "¦" * (stop - start) + text[stop:]
        for row in re.finditer(r"[^\n\f]+", text):
            if marks := list(re.finditer(r"[\w?]+|[^\x00-\x7f¦→]|[\[({] *[\])}]", row[0])):
                first, last = (self.page.line(row.start() + marks[k].start()) for k in (0, -1))
                role = "label" if "¦" in row[0] else "prose"
                yield Skipped(first, last, role, re.sub("¦+", "¦", row[0])), row.start()

    def _labels(self) -> list[Skipped]:
        """Return what stands in the seams. The first of each form must be like no data, nor more symbols."""
        page, spans, seen, labels = self.page, self.run.spans, set(), []
        for a, b in pairwise(spans):
            if not (match := re.search(r"(?s)\w(?:.*[\w:=])?", seam := page.text[a.stop : b.start])):
                continue
            first, last = (page.line(a.stop + k) for k in match.span())
            labels.append(Skipped(first, last, "label", match[0]))
            if (form := re.sub("[0-9]", "0", seam)) not in seen:
                seen.add(form)
                is_odd = re.search(f"{CHANGE}|{REPETITION}", seam) and words_in(seam) != words_in(self.seam)
                if is_odd or self.like.resembles(match[0], False):
                    raise self.attempt.refuse(first, f"{show(match[0])} could be data, {_UNLIKE}")
        tails = [in_digits(page.after(span).partition("[")[0]) for span in spans[:50] if not self.run.pushes]
        following = self.n + (0 not in spans[0].numbers)
        more = rf"^[\s,;|&]*[^\W\d]\b(?! *[:=(])|^[\s,;|&\d]*\b{following}(?![\d.:])"  # E, or symbol n + 1
        if len(tails) > 2 and "n" not in self.attempt.options and all(re.search(more, t) for t in tails):
            cause = f"{show(page.after(spans[0]))} beside each codeword could be more symbols"
            raise self.attempt.refuse(self.top, cause, ("if it is none", {"n": self.n}))
        return labels

    def _statements(self, piece: Skipped, is_row: bool) -> list[Statement]:
        """Return what the piece says of n and the size. What stands beside each span says nothing."""
        line, _, role, text = piece
        if role in ("header", "punctuation") or (is_row and role == "label" and shape_of(self.seam).cells):
            return []
        said = statements_in(line, text, is_row)
        if not is_row or strays_in(text):
            return said
        text = re.sub(f"{MEASURE}|{STATEMENT}", "; ", text)
        if self.run.pushes and not self.page.is_named(self.run.spans[0]):
            text = re.sub(_TOUCHING, r"¦\g<0>", text)  # Its name may be that of the pushes.
        bare = numbers_in(" ".join(re.findall(f"{_NAMED}|{_COUNTING}|^0 \\W?¦|({_NUMBERS})", text)))
        kinds = ("n", "size") if len(bare) == 2 and not self.run.lines else ("either",) * len(bare)
        return said + [Statement(line, what, x, True, True) for what, x in zip(kinds, sorted(bare))]

    def _effect(self, piece: Skipped, is_row: bool) -> str:
        """Say what the piece may do to the data, though it is none."""
        first, _, role, text = piece
        if not is_row and role not in ("prose", "command"):
            return ""
        is_below, is_command = first > self.bottom, role == "command"
        is_part = is_command and re.search(r"\b(?:head|tail)[( ]", text)
        if is_part or (is_below and re.search(GOES_ON, text)):
            return "may say that data was left out"
        is_entry = is_below and re.search(r"\w\[-?[0-9]", text)  # as in del C[3]
        is_change = is_entry or (first >= self.top and re.search(CHANGE, text))
        if is_change and (self.is_typed or not is_command):
            return "may change the data, but an expression is never run"
        is_repeated = (self.run.pushes or "¦" in text) and re.search(REPETITION, text)
        return "may repeat the data" if is_repeated else ""

    def _likeness(self, piece: Skipped, start: int, said: list[Statement]) -> str:
        """Say what data the piece could be. A `start` of -1 is for what a dialect has lost."""
        first, _, role, text = piece
        if start < 0 and self._is_excused(piece):
            return ""
        bare = [str(statement.stated) for statement in said if statement.bare]
        if start >= 0 and len(said) == len(bare) and self._is_damaged(piece, bool(bare)):
            start = self.stop if start < self.stop and first > self.top else start
            stop = start + len(re.split("[\n\f]", self.page.text[start : start + 999])[0])
            raise broken(self.page, start, stop, 0 if self.run.pushes else self.n)
        is_amid = role in ("prose", "command") and self.top < first < self.bottom
        is_free = role in ("prose", "remark") or (start >= 0 and not shape_of(self.seam).cells)
        is_free = is_free or (role == "command" and (first > self.top or not self.run.pushes))
        rest = re.sub(r"\b[0-9]+\b", lambda number: number[0] * (number[0] not in bare[:2]), text)
        is_outweighed = len(self.run.data) == 1 and len(numbers_in(text)) > 2 + len(said)
        is_like = is_amid or is_outweighed or len(bare) > 2 or self.like.resembles(rest, is_free)
        return f"could be {_KINDS[self.like.notation]}, {_UNLIKE}" if is_like else ""

    def _is_excused(self, piece: Skipped) -> bool:
        """Say whether the role of a lost piece lets it look like data."""
        first, _, role, text = piece
        if role == "remark":
            is_beside = self.top <= first <= self.bottom or first in self.run.lines
            is_sure = text.startswith("#") or bool(words_in(text))  # Else // may part two codewords.
            return is_beside and is_sure and len(self.run.data) > 1
        if role == "command":  # A list that a tool printed is whole, whatever it was asked.
            is_apart = first < self.top or (first > self.bottom and not self.is_typed)
            return is_apart and self.is_list and not re.search(rf"{CHANGE}|\bt[0-9]+\W+t[0-9]", text)
        return role == "comment" or (role == "header" and rises(numbers_in(text)))

    def _is_damaged(self, piece: Skipped, may_claim: bool) -> bool:
        """Say whether a row is written as those of the run are, with something else for their data."""
        text, opener, strays = piece.text, self.page.bracket(self.run.spans[0]), strays_in(piece.text)
        words, usual = ([word for word in words_in(part) if len(word) > 1] for part in (text, self.seam))
        has_numbers = bool(re.search(r"(?<![^\W\dt])\d|\[\s*\]", re.sub(MEASURE, "", text)))
        is_below = piece.first > self.bottom and not text.strip().isdigit()
        is_short_row = is_below or (opener and re.search(rf"\{opener} *[0-9]", text))
        is_stray = self.attempt.bare and not ("¦" in text and shape_of(self.seam).cells and not words)
        if is_stray or (may_claim and is_short_row and not (self.run.pushes or self.is_list)):
            return True
        if "¦" in text:
            return not words and len(strays) > len(strays_in(self.seam))
        if words or re.search(r"[^\W\d]\w*\W? *[:=]", text):
            return has_numbers and (words_in(text) == words_in(self.seam) or words == usual != [])
        is_heading = not has_numbers and all(len(s) == 1 for s in strays) and self.like.notation != "cycles"
        return bool(has_numbers or strays) and not (is_heading or may_claim)

    def _ways(self, piece: Skipped) -> list[Way]:
        """Return the way to leave out a title or another list. It drops no codeword and no push."""
        text, top = in_digits(piece.text), min([self.top, *self.run.lines[:1]])
        packed = re.findall(f"[0-9]{{{max(self.n - 1, 3)},}}", text)
        numbers = numbers_in(text) + [int(digit) for digit in "".join(packed)]
        is_few = len({x for x in numbers if x <= self.n}) < self.n - 1
        is_title = words_in(text) not in ((), words_in(self.seam)) and not re.search(r"\bt[0-9]", text)
        is_title = is_title and (len(numbers) <= 2 * (piece.first < top) if self.run.pushes else is_few)
        is_other = (self.is_list or self.run.pushes) and len(numbers) >= 2 * self.n and "[" in text
        is_safe = (is_other and piece.role != "command") or (is_title and not strays_in(piece.text))
        may_be_identity = self.like.notation == "cycles" and identity(self.n) not in self.run.words
        is_apart = "¦" not in text and (piece.last < top or piece.first > self.bottom)
        if not (is_safe and is_apart) or may_be_identity:
            return []
        ends = (piece.last + 1, None) if piece.last < top else (None, piece.first - 1)
        return [("if it is no part of the sequence", with_lines(self.attempt.options, *ends))]
