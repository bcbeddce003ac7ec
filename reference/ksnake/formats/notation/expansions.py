"""What tools abbreviate or fold, written out: ranges, powers, named fields, matrices and bands."""

import re
from collections.abc import Callable
from itertools import groupby, zip_longest

from ksnake.formats.findings import LABELS
from ksnake.formats.limits import MAX_CODEWORDS, MAX_N

from .numbers import name_order, numbers_in, show, to_number
from .page import ROW_BREAK, SOFT_BREAK, TIE

_PUSH = r"(?<![\w.])(?:[tT][0-9]{1,9}|(?:[2-9]|[1-9][0-9]{1,3})(?=\W+[0-9]))"
_BASE = rf"(?<!\w)\([^][()]*\)|(?<![\w\]])\[[^][()]*\]|{_PUSH}"  # (t5 t3), [5, 3], t5
_EXPONENT = r"(?:\^|\*\*|(?<=[)\]]) ?\*(?= ?[0-9])) *(?P<times>\([0-9]+\)|[-+]?[\w.]*\w)"  # ^3, **3, * 3
_POWER = re.compile(rf"(?P<base>{_BASE})(?:(?<![0-9]) +)?{_EXPONENT}")


def whole_number(match: re.Match[str]) -> str:
    """Write 3.0e+00 as 3."""
    return match[0] if (number := to_number(match[0])) is None else str(number)


def unnamed(match: re.Match[str]) -> str:
    """Write the row {"a2": 1, "a1": 2} as [2, 1]. Names with no numbers must keep their order."""
    names, values = zip(*re.findall(r"(\w+)\W*: *([0-9]+)", match[0]))
    first = re.findall(r"(\w+)\W*:", (match.re.search(match.string) or match)[0])
    if {"n", "push"} & {*names} or sorted(names) != sorted(first):
        return match[0]
    if list(names) != first and not re.search("[0-9]", names[-1]):
        raise ValueError("the fields are not in the order of the first record; correct it")
    return f"[{', '.join(values[k] for k in name_order(names) or range(len(names)))}]"


def spelled_out(match: re.Match[str]) -> str:
    """Write in full a range such as GAP's [ 5, 4 .. 1 ] or R's 5:1."""
    start, stop = int(match["start"]), int(match["stop"])
    step = int(match.groupdict().get("next") or start) - start or (1 if start <= stop else -1)
    return _listed([], range(start, stop + (1 if step > 0 else -1), step), match)


def padded(match: re.Match[str]) -> str:
    """Write in full SymPy's [1, 0], size=5."""
    given = re.findall("[0-9]+", match[1])
    return _listed(given, range(len(given), int(match[2])), match)


def _listed(given: list[str], added: range, match: re.Match[str]) -> str:
    # The later in the text, the shorter, so that a small file cannot grow without bound.
    if len(added) > MAX_N or len(added) * match.start() > 100 * MAX_N**2 // 10:
        raise ValueError(f"a range or a size is past the limit of n = {MAX_N:,}; write it out")
    return f"[{','.join([*given, *map(str, added)])}]"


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


def by_columns(match: re.Match[str]) -> str:
    """Fold into rows a matrix that is stored column after column."""
    height, cells = int(match["height"]), match["body"].replace(",", " ").split()
    if not cells or len(cells) != height * int(match["width"]):
        raise ValueError(f"{len(cells)} numbers do not fill {height} by {match['width']}; save it again")
    return "".join(ROW_BREAK + " ".join(cells[k::height]) for k in range(height)) + ROW_BREAK


def with_names(match: re.Match[str]) -> str:
    """Put the names of a CSV header before the fields of its one record, unless those are just a codeword.

    The last name takes any further fields. The module `csv` would refuse a long one.
    """
    field = rf'(?:^|{match["sep"]})("[^"]*"|[^{match["sep"]}]*)'
    names, values = re.findall(field, match["names"]), re.findall(field, match["values"])
    is_record = any(re.fullmatch("|".join(LABELS.values()), name.strip('" ')) for name in names)
    if len(values) < len(names) or not (is_record or any(re.search(r"\d\W+t?\d+\W+t?\d", v) for v in values)):
        return match[0]
    keys = [re.sub(r"\W|\d", "", name) or "field" for name in names]  # p1, p2, ... name one list.
    groups = groupby(zip_longest(keys, values, fillvalue=keys[-1]), lambda pair: pair[0])
    return "\n" + ROW_BREAK.join(f"{key}: {','.join(value for _, value in group)}" for key, group in groups)


def side_by_side(heading: str, row: str) -> Callable[[re.Match[str]], str]:
    """Return the rewriting that joins the bands of a table that was too wide for the screen.

    A band is a line that matches `heading`, then lines that match `row`, as a label and the rest.
    """

    def fold(match: re.Match[str]) -> str:
        lines = match[0].split("\n")
        bands: list[tuple[int, dict[int, re.Match[str]]]] = []
        is_open = False
        for k, line in enumerate(lines):
            if re.fullmatch(heading, line):
                bands.append((k, {}))
                is_open = True
            elif is_open and (found := re.fullmatch(row, line)):
                bands[-1][1][k] = found
            elif line.strip():
                is_open = False
        bands = [band for band in bands if band[1]]
        if len(bands) < 2 or lines[bands[0][0]] == lines[bands[1][0]]:
            return match[0]
        (top, rows), *others = bands
        for head, later in others:
            if [row[1].strip() for row in later.values()] != [row[1].strip() for row in rows.values()]:
                raise ValueError("the bands of columns of this table have different rows; save it as CSV")
            lines[top], lines[head] = f"{lines[top].rstrip().removesuffix(chr(92))} {lines[head]}", ""
            for first, (k, found) in zip(rows, later.items()):
                lines[first], lines[k] = f"{lines[first]} {found[2]}", ""
        return "\n".join(lines)

    return fold
