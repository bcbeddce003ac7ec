"""One part of a container is read. The others are listed, and must pass the rule for skipped text."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ksnake.errors import InputError
from ksnake.formats.findings import Skipped

UNCOMPUTED = "#FORMULA!"  # A formula that has no stored value must not pass for an empty cell.

_NUMBER = r"(?:t_?)?[0-9]++(?:\.0)?[\s,;()\[\]]++"  # "3 ", "t_3, " or "3.0]"
_RUN = rf"(?<![\w.])(?:{_NUMBER}){{3,}}|[2-9]{{9,}}"  # "3 1 2 " or "553355335"
_SETTING = r"^([^\t0-9]+)\t(?=[0-9.]+$)"  # a label in one cell, and its number in the next


class Part(NamedTuple):
    """A sheet or a variable. What has no name, such as the notes of a workbook, is never the data."""

    kind: str
    name: str | None
    text: str
    is_waived: bool = False  # --sheet has said that it is no data

    def __str__(self) -> str:
        return f"{self.kind} {self.name!r}" if self.name else self.kind


def chosen(parts: list[Part], wanted: str | None) -> tuple[Part, list[Part], str]:
    """Return the wanted part or that with most numbers in runs, the others, and how to choose anew."""
    if not (named := [part for part in parts if part.name is not None]):
        raise InputError("found no sheet, table or matrix in this file; save the codewords as one")
    if not (fitting := [part for part in named if wanted in (None, part.name)]):
        raise InputError(f"no {named[0].kind} is named {wanted!r}; there are {_names(named)}")
    best = max(fitting, key=_weight) if wanted is None else fitting[-1]
    others = [p._replace(is_waived=wanted not in (None, p.name)) for p in parts if p is not best and p.text]
    rivals = _names([part for part in named if part is best or _weight(part) > 1])
    can_choose = wanted is None and any(best.name not in ("", part.name) for part in others)
    advice = f"; {best} was read; {rivals} can be read alone with --sheet"
    return best, others, advice * can_choose


def _names(parts: list[Part]) -> str:
    return ", ".join(dict.fromkeys(repr(part.name) for part in parts))


def _weight(part: Part) -> int:
    return bool(part.text) + len("".join(re.findall(_RUN, part.text[: 1 << 20] + " ")))


def skipped(part: Part, could_be_data: Callable[[str], bool]) -> Iterator[Skipped]:
    """Yield the entry for a part that is not read, or raise if it could hold data."""
    lines = [(row, line.strip()) for row, line in enumerate(part.text.split("\n"), 1) if line.strip()]
    bare = [(row, line) for row, line in lines if not re.search(r"[^\W\d]", line)][: 1 << 12]
    # A codeword may stand upright, so the lines without letters are also taken together.
    column = [(bare[0][0], " ".join(line for _, line in bare))] if bare else []
    for row, line in () if part.is_waived else lines + column:
        if line.count(UNCOMPUTED) > 2 or could_be_data(re.sub(_SETTING, r"\1 = ", line)):
            cause = f"{part}, row {row}: {line[:60].expandtabs(1)!r} could be data too"
            raise InputError(f"{cause}; keep the whole sequence in one place, and remove what is none of it")
    if lines:
        yield Skipped(lines[0][0], lines[-1][0], str(part), lines[0][1][:60].expandtabs(1))
