"""Powers and groups of pushes, written out."""

import re

from ksnake.formats.limits import MAX_CODEWORDS

from .numbers import numbers_in, show
from .page import SOFT_BREAK, TIE

_PUSH = r"(?<![\w.])(?:[tT][0-9]{1,9}|(?:[2-9]|[1-9][0-9]{1,3})(?=\W+[0-9]))"
_BASE = rf"(?<!\w)\([^][()]*\)|(?<![\w\]])\[[^][()]*\]|{_PUSH}"  # (t5 t3), [5, 3], t5
_EXPONENT = r"(?:\^|\*\*|(?<=[)\]]) ?\*(?= ?[0-9])) *(?P<times>\([0-9]+\)|[-+]?[\w.]*\w)"  # ^3, **3, * 3
_POWER = re.compile(rf"(?P<base>{_BASE})(?:(?<![0-9]) +)?{_EXPONENT}")


def powers(whole: re.Match[str]) -> str:
    """Write in full each power in a text, the inner ones first."""
    text, count, room = whole[0], 1, MAX_CODEWORDS

    def expand(match: re.Match[str]) -> str:
        nonlocal room
        base, times, at = match["base"], match["times"].strip("()"), match.start()
        cells = re.findall(r"[^][()\s,*.]+", base)
        if times in ("T", "t"):  # A transposed codeword is the same.
            return base
        if not times.isdigit():
            raise ValueError(f"the power {show(times)} is not a whole number; correct it", at)
        if not all(re.fullmatch("[tT][0-9]+|[2-9]|[1-9][0-9]+", cell) for cell in cells):
            raise ValueError(f"only pushes can be raised to a power, not {show(base)}; correct it", at)
        if (room := room - len(cells) * (int(times[:18]) - 1)) < 0:
            raise ValueError(f"powers expand past the limit of {MAX_CODEWORDS:,} pushes; list them", at)
        pushes = TIE.join(cells * int(times)) + SOFT_BREAK * len(re.findall(f"[\n{SOFT_BREAK}]", match[0]))
        return f"[{pushes}]" if base[0] == "[" else f" {pushes} "

    while count and ("^" in text or "*" in text):
        text, count = _POWER.subn(expand, text)
    return text


def ungrouped(match: re.Match[str]) -> str:
    """Take away the round brackets in a line of bare pushes. Neither a cycle nor a codeword has one twice."""
    groups = [numbers_in(group) for group in re.findall(r"\(([^()]*)\)", match[0])]
    is_pushes = TIE in match[0] or (len(groups) > 1 and any(len(set(group)) < len(group) for group in groups))
    if not is_pushes or min(map(len, groups)) < 2 or min(numbers := numbers_in(match[0])) < 2:
        return match[0]
    return f" {TIE.join(map(str, numbers))} "
