"""The way from a text to its run: the page, the run in one of three notations, and its frame."""

import re
from math import factorial
from typing import NamedTuple

from ksnake.errors import InputError
from ksnake.formats.attempt import Attempt
from ksnake.formats.findings import Skipped
from ksnake.formats.limits import MAX_N, check_size
from ksnake.formats.notation.numbers import show
from ksnake.formats.notation.page import Page
from ksnake.formats.notation.rewriting import rewritten
from ksnake.formats.options import symbols_of

from .cycles import are_cycles, check_identity, read_cycles
from .frame import Frame
from .lookalikes import LEFT_OUT
from .plain import read_plain
from .pushes import are_pushes, read_pushes
from .run import Run
from .table import read_table

_AFTER_NO_WORD = r"(?<![^\W\d])(?<![^\W\d] )(?<![^\W\d], )(?<!\bS[0-9])"
# 3 1 ... 2, but not Wait... or 1, ..., n
_DOTS = rf"{_AFTER_NO_WORD}(?<!\.)(?:\.{{3,}}+|(?<!\S)\.\.(?!\S))(?! ?[^\W\dt]|, [^\W\dt]\w?\b)"
_NOTATIONS = {"words": read_table, "cycles": read_cycles, "pushes": read_pushes}


class Found(NamedTuple):
    """What a text holds, what was skipped in it, and how it was read."""

    run: Run
    skipped: list[Skipped]
    attempt: Attempt


def find_run(text: str, attempt: Attempt) -> Found:
    """Read a whole text."""
    if not text.strip("\ufeff \t\n"):
        raise InputError("the input is empty")
    if symbols := symbols_of(attempt.options):
        attempt.options = attempt.options | {"n": len(symbols)}
    run, skipped = read_plain(text, attempt) or _read_framed(text, attempt)
    n = len(run.words[0])  # Counted from 0, the pushes may be a snake in S_(n + 1), if it has room.
    if run.pushes and not (run.lines and n in run.pushes) and len(run.pushes) <= factorial(n + 1):
        attempt.ask("with the pushes counted from 0", "pushes_from_0", weight="remote")
    return Found(run._replace(streams=run.streams and "whole" not in attempt.traits), skipped, attempt)


def _read_framed(text: str, attempt: Attempt) -> tuple[Run, list[Skipped]]:
    page = Page(rewritten(text, attempt), attempt)
    if dots := re.search(_DOTS, page.text):
        raise attempt.refuse(page.line(dots.start()), f"'...' {LEFT_OUT[0]}", otherwise=LEFT_OUT[1])
    notation = attempt.options.get("format") or ""
    if notation not in _NOTATIONS:
        notation = "words" if "layout" in attempt.options else "cycles" * are_cycles(page)
        notation = notation or ("pushes" if are_pushes(page) else "words")
    if not (run := _NOTATIONS[notation](page)):
        raise _nothing(page)
    skipped = Frame(page, run, notation).checked()
    if notation == "cycles":
        check_identity(text, run, skipped, attempt)
    if not attempt.options.keys() & {"n", "ignore_claims"} and (notation == "cycles" or not run.lines):
        run = _widened(run, attempt)
    if notation == "pushes":
        bare = f"pushes from the identity in S_{len(run.words[0])}"
        attempt.notes.append("a first codeword and pushes" if run.lines else bare)
    return run, skipped


def _widened(run: Run, attempt: Attempt) -> Run:
    """Add the fixed points up to a stated n. Bare pushes and cycles do not show them."""
    stated = (s for s in attempt.statements if s.what == "n" and s.stated <= MAX_N and (s.firm or run.pushes))
    if first := min(stated, key=lambda statement: not statement.firm, default=None):
        check_size(first.stated, len(run.data))
        fixed = tuple(range(len(run.words[0]) + 1, first.stated + 1))
        return run._replace(words=[word + fixed for word in run.words])
    return run


def _nothing(page: Page) -> InputError:
    """Return the error for a text with no run."""
    attempt, nothing = page.attempt, "found no codewords and no pushes"
    for line, _, role, text in attempt.lost:
        if re.search(r"[0-9]\W+t?[0-9]+\W+t?[0-9]", text):
            advice = f"if that is the data, delete what makes it a {role}"
            return attempt.refuse(line, f"{nothing} outside {role}s such as {show(text)}", otherwise=advice)
    if not (row := re.search(r"\S.*", page.text)):
        return InputError(nothing)
    advice = "write one codeword a line, as in 3 1 2"
    return attempt.refuse(page.line(row.start()), f"{nothing} in {show(row[0])}", otherwise=advice)
