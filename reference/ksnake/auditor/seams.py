"""Whether a snake's look-ups give the words of its certificate. This is a sample, not a proof."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from random import Random
from typing import NoReturn, Protocol

from ksnake.certificate_json import Certificate
from ksnake.errors import KsnakeError, NotACodeword
from ksnake.spec.certificates import Mark
from ksnake.spec.charts import Atlas, Chart, Visit, lifted, locate
from ksnake.spec.permutations import Word, push, swap

SEAMS_A_LEVEL = 6  # at random, besides the first and the last that the snake passes in each path

Uses = dict[int, list[tuple[int, Visit]]]  # for each path, the visits to it, and the path that makes each


class Built(Protocol):
    """A snake that has a certificate."""

    def certificate(self) -> Certificate: ...
    def __getitem__(self, position: int) -> Word: ...
    def index(self, word: Iterable[int]) -> int: ...
    def successor(self, word: Iterable[int]) -> Word: ...
    def pushes(self, start: int = 0) -> Iterator[int]: ...


def compare(snake: Built, certificate: Certificate, atlas: Atlas) -> int:
    """Compare every renaming and some seams of every path. Return how many seams, or raise KsnakeError."""
    levels = certificate.levels[::-1]
    charts_at = {level.n: charts for level, charts in zip(levels, atlas)}
    for n, k, renamings in certificate.renamings:
        for j, (visit, (cut, seam)) in enumerate(zip(charts_at[n][k].visits, renamings, strict=True)):
            if lifted(cut, visit.names) != seam:
                _differ(n, k, j, "the tables hold another copy")
    random, count = Random(0), 0
    above: list[Uses] = []
    for level, charts in zip(levels, atlas):
        for k, chart in enumerate(charts):
            for j, position in _sample(chart, k, above, SEAMS_A_LEVEL // len(charts) + 1, random).items():
                if fault := _fault(snake, atlas, position, level.paths[k].legs[j].link[0], random):
                    _differ(level.n, k, j, f"{fault} at position {position}")
                count += 1
        above.append(defaultdict(list))
        for k, chart in enumerate(charts):
            for visit in chart.visits:
                above[-1][visit.path].append((k, visit))
    return count


def _differ(n: int, path: int, leg: int, how: str) -> NoReturn:
    raise KsnakeError(f"the snake differs from its certificate: level n = {n}, path {path}, leg {leg}: {how}")


def _sample(chart: Chart, path: int, above: list[Uses], count: int, random: Random) -> dict[int, int]:
    """Return some legs of a path, each with a position at which the snake takes its link."""
    legs = range(len(chart.visits))
    chosen = legs if chart.odd else [*legs[:1], *legs[-2:], *random.sample(legs, min(count, len(legs)))]
    found = {}
    for j in chosen:
        visit = chart.visits[j]
        position = _in_snake(path, visit.offset + visit.stop - visit.start, above, random)
        if position is not None:
            found[j] = position
    return found


def _in_snake(path: int, position: int, above: list[Uses], random: Random) -> int | None:
    """Follow a push of a path up through the levels, by legs taken at random. None if they all cut it."""
    for uses in reversed(above):
        visits = uses[path]
        split = random.randrange(len(visits) or 1)
        for j in chain(range(split, len(visits)), range(split)):
            path, visit = visits[j]
            if visit.start <= position < visit.stop:
                position += visit.offset - visit.start
                break
        else:
            return None
    return position


def _fault(snake: Built, atlas: Atlas, position: int, i: int, random: Random) -> str | None:
    """Name the look-up that is wrong about the codeword that t_i follows, or about the one after it."""
    word = snake[position]
    if sorted(word) != sorted(atlas[0][0].end.word) or locate(atlas, Mark(0, word)) != position:
        return "unrank gives another word"
    following, after = push(word, i), (position + 1) % atlas[0][0].end.position
    if (_rank(snake, word), _rank(snake, following)) != (position, after):
        return "rank gives another position"
    if snake.successor(word) != following:
        return "successor gives another word"
    if next(snake.pushes(position)) != i:
        return "the stream has another push"
    # The second neighbour lies in another class.
    near = swap(word, random.randrange(1, len(word))), swap(following, len(word) - 1)
    if any(_rank(snake, other) is not None for other in near):
        return "rank takes a neighbour of a codeword for one"
    return None


def _rank(snake: Built, word: Word) -> int | None:
    try:
        return snake.index(word)
    except NotACodeword:
        return None
