"""The certificate of a snake, read off the tables that its words and pushes come from."""

from typing import NamedTuple

from ksnake.certificate_json import EMPTY_WORD, Certificate, Renaming, listed_legs, require_within_limits
from ksnake.collector import uncollected
from ksnake.spec.certificates import Leg, Level, Mark, Route
from ksnake.tables.copies import Joined, Visit
from ksnake.tables.numbered import Flat, Numbered, Stretch


class _Row(NamedTuple):
    """The words `start` to `stop` of a smaller snake, from the stretch of that number, and their link."""

    number: int
    snake: Numbered
    start: int
    stop: int
    link: list[int]


@uncollected()
def export(tables: Numbered, size: int) -> Certificate:
    """Return the certificate of a snake that is said to have `size` codewords. Nothing is checked here."""
    levels: list[Level] = []
    renamings: list[tuple[int, int, list[Renaming]]] = []
    paths = [tables]
    while not isinstance(paths[0], Flat):
        below: dict[Numbered, int] = {}
        marks: dict[tuple[Numbered, int], int] = {}
        routes = []
        for k, path in enumerate(paths):
            rows = _rows(path)
            legs = tuple(
                Leg(
                    marks.setdefault((smaller, start), len(marks)),
                    marks.setdefault((smaller, stop), len(marks)),
                    tuple(link),
                )
                for _, smaller, start, stop, link in rows
            )
            routes.append(Route(path.unrank(0), legs))
            if isinstance(path, Joined):
                held = [
                    (part.copy.cut.word, part.copy.seam) for part in path.table if isinstance(part, Visit)
                ]
                renamings.append((path.n, k, [held[row.number] for row in rows]))
        words = tuple(Mark(below.setdefault(smaller, len(below)), smaller.unrank(j)) for smaller, j in marks)
        levels.append(Level(paths[0].n, words, tuple(routes)))
        paths = list(below)
    joined = [(level.n, len(route.legs)) for level in levels for route in level.paths]
    require_within_limits(joined + [(path.n, path.size) for path in paths])
    listed = tuple(Route(path.unrank(0), listed_legs(_pushes(path, 0, path.size))) for path in paths)
    return Certificate((Level(paths[0].n, EMPTY_WORD, listed), *reversed(levels)), size, renamings)


def _pushes(snake: Numbered, start: int, length: int) -> list[int]:
    return list(Stretch(snake, start, length).pushes())


def _rows(path: Numbered) -> list[_Row]:
    """Return a path's stretches with their links. One that runs past the end of a cycle becomes two."""
    rows: list[_Row] = []
    number = 0
    for part in path.parts(0, path.size):
        if isinstance(part, Stretch):
            smaller, start, length = part
            stop = start + length
            if stop >= smaller.size:
                last = smaller.size - 1
                rows.append(_Row(number, smaller, start, last, _pushes(smaller, last, 1)))
                start, stop = 0, stop - smaller.size
            rows.append(_Row(number, smaller, start, stop, []))
            number += 1
        else:
            rows[-1].link.append(part)
    return rows
