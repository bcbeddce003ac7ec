"""The forms of record that a quick tokenizer can take, learnt from the records just read."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ksnake.formats.notation.numbers import to_number
from ksnake.spec.permutations import Word

_NUMBER = rb"[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?"
_CELLS = (_NUMBER + rb"|[^\W\d_]+", rb" [0-9](?![0-9.])|[0-9]+", rb"[0-9] |[0-9]+", rb"[^\W_]")


class Rows(NamedTuple):
    """A record is slot 0, gaps[0], slot 1, gaps[1], ...; its last gap runs up to slot 0 of the next record.

    A slot "s" holds a symbol: the longest of `spellings` that matches, where spellings[k] means k + 1.
    A slot "i" holds all the digits that stand there, 1 to 18 of them, which are an index.
    """

    spellings: tuple[bytes, ...]
    slots: str
    gaps: tuple[bytes, ...]


class Pushes(NamedTuple):
    """Lines of `prefix` and a number from 2 to n, with spaces or the `separator` between two of those.

    A line that is not empty has `wrap` of them or more.
    """

    n: int
    prefix: bytes
    separator: bytes
    wrap: int = 0


Form = Rows | Pushes  # The rows of an array are spelled in binary, with empty gaps.


def pushes_form(texts: Sequence[bytes], pushes: Sequence[int], n: int) -> Pushes | None:
    """Return the form of texts that are the last of the pushes and nothing else."""
    text = b"".join(texts)
    prefix, separator = b"".join(re.findall(rb"t_?", text)[:1]), b"," if b"," in text else b""
    cells = text.replace(b",", b" ").split()
    is_plain = cells == [b"%b%d" % (prefix, i) for i in pushes[-len(cells) :]]
    wrap = 3 * any(len(record.replace(b",", b" ").split()) > 2 for record in texts)
    return Pushes(n, prefix, separator, wrap) if is_plain else None


def rows_form(
    texts: Sequence[bytes], words: Sequence[Word], symbols: Sequence[str]
) -> tuple[bytes, Rows] | None:
    """Return what stands before the first slot, and a form, on which the last three records agree."""
    last, *others = ([*_candidates(*record, symbols)] for record in zip(texts[:-4:-1], words[::-1]))
    return next((found for found in last if others and all(found in each for each in others)), None)


def _candidates(text: bytes, word: Word, symbols: Sequence[str]) -> Iterator[tuple[bytes, Rows]]:
    """Yield a form for each place in the text that spells the word: as numbers, padded, or packed."""
    n = len(word)
    alphabets = [symbols] if symbols else [range(n), range(1, n + 1), (*range(1, n), 0)]
    wanted = [[str(alphabet[x - 1]) for x in word] for alphabet in alphabets]
    for pattern in _CELLS:
        cells = list(re.finditer(pattern, text))
        texts = [cell[0].decode().strip() for cell in cells]
        values = [t if symbols else str(to_number(t)) for t in texts]
        for k in (k for k in range(len(cells) - n + 1) if values[k : k + n] in wanted):
            start, stop = cells[k].start(), cells[k + n - 1].end()
            others = [m for m in re.finditer(rb"[0-9]+", text) if not start - 1 < m.start() < stop]
            slots = sorted([*cells[k : k + n], *others], key=lambda match: match.start())
            lead = text[: slots[0].start()]
            gaps = [text[a.end() : b.start()] for a, b in pairwise(slots)] + [text[slots[-1].end() :] + lead]
            spellings = tuple(cell[0] for _, cell in sorted(zip(word, cells[k : k + n])))
            kinds = "".join("i" if slot in others else "s" for slot in slots)
            yield lead, Rows(spellings, kinds, tuple(gaps))
