"""Each way of saving gives back the words that were saved, and a damaged row is never passed over."""

import pytest

from ksnake.auditor import audit
from ksnake.core.errors import InputError
from ksnake.formats import read
from tests.formats.savers import CYCLES, DIGITS, FIGURE, PUSHES, SNAKES, TABLES, skeleton_of

WORDS = TABLES | DIGITS


def snakes_for(kind):
    return [words for words in SNAKES.values() if kind not in DIGITS or len(words[0]) < 10]


@pytest.mark.parametrize("kind", WORDS)
def test_a_saved_snake_reads_back(kind):
    for words in snakes_for(kind):
        text = WORDS[kind](words).encode()
        report = audit(text)
        assert (report.valid, report.n, report.size) == (True, len(words[0]), len(words)), text
        if len(words) > len(words[0]):  # Which way a square runs cannot be told, and does not matter.
            assert read(text) == words
            assert read(WORDS[kind](words + words[:1]).encode()) == words


@pytest.mark.parametrize("kind", WORDS)
def test_a_sequence_that_is_no_snake_reads_back(kind):
    words = SNAKES["from identity"]
    for other in (words[1:], words[:-1], words[::-1], words[:9] + words[10:], words[:9] + words[8:]):
        assert read(WORDS[kind](other).encode()) == other


DAMAGE = {
    "repeated symbol": lambda word: (word[1], *word[1:]),
    "large symbol": lambda word: (*word[:-1], 9 if len(word) < 9 else 99),
    "letter first": lambda word: ("x", *word[1:]),
    "letter inside": lambda word: (*word[:2], "l", *word[3:]),
    "letter last": lambda word: (*word[:-1], "x"),
    "one short": lambda word: word[:-1],
    "two left": lambda word: word[:2],
    "one left": lambda word: word[:1],
    "one more": lambda word: (*word, 2),
    "fraction": lambda word: (*word[:-1], "2.5"),
    "not a number": lambda word: ("NaN",) * len(word),
    "spreadsheet error": lambda word: ("#N/A", *word[1:]),
    "gap": lambda word: ("...",),
}


@pytest.mark.parametrize("kind", WORDS)
def test_a_damaged_row_is_an_error_wherever_it_stands(kind):
    passed_over = []
    for name in ("S_4", "figure") if kind in DIGITS else ("S_4", "figure", "S_11"):
        words = SNAKES[name][:15]  # No damaged row spells this size.
        for damage, change in DAMAGE.items():
            if damage == "not a number" and (kind in DIGITS or kind == "hyphens"):
                continue  # No tool writes NaNNaNNaN.
            for k in (0, 5, len(words) - 1) if name == "S_4" else (0, len(words) - 1):
                text = WORDS[kind]([*words[:k], change(words[k]), *words[k + 1 :]])
                try:
                    passed_over.append((name, damage, k, audit(text.encode()).valid))
                except InputError as error:
                    assert any(unit in str(error) for unit in ("line ", "column ")), (text, error)
    assert not passed_over


@pytest.mark.parametrize("kind", CYCLES)
def test_cycle_notation_reads_back(kind):
    for name, words in SNAKES.items():
        n = {"n": 7} if name == "fixed tail" else {}
        assert read(CYCLES[kind](words).encode(), **n) == words
    assert read(CYCLES[kind](FIGURE[9:30]).encode()) == FIGURE[9:30]


@pytest.mark.parametrize("kind", PUSHES)
def test_pushes_read_back(kind):
    for words in SNAKES.values():
        assert read(PUSHES[kind](words[0], skeleton_of(words)).encode()) == words


@pytest.mark.parametrize("kind", PUSHES)
@pytest.mark.parametrize("bad", [0, 1, 6, 55])
def test_a_push_that_does_not_exist_is_an_error(kind, bad):
    for k in (0, 30, 56):
        skeleton = skeleton_of(FIGURE)
        skeleton[k] = bad
        with pytest.raises(InputError, match=r"line \d+: .* is (not a push|no part of the data)"):
            audit(PUSHES[kind](FIGURE[0], skeleton).encode())
