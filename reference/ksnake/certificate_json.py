"""Certificates as JSON, which docs/certificates.md describes. Reading checks the form, not the conditions."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from os import PathLike
from typing import Any, BinaryIO, NamedTuple

from ksnake.atomic import atomic
from ksnake.errors import InputError
from ksnake.spec.certificates import Leg, Level, Mark, Route
from ksnake.spec.permutations import Word

FORMAT, VERSION = "ksnake-certificate", 1

MAX_BYTES = 32 << 20
MAX_CELLS = 152
MAX_LEGS = 1_200_000  # in all levels together; each push of the first level counts as one
MAX_SYMBOLS = 110_000_000  # the checker keeps a word of n symbols for each leg
MAX_SYMBOLS_A_PATH = 8_000_000  # and several more while it walks a path
MAX_MARKS = 40_000  # in all levels together
MAX_PATHS = 4_000
MAX_ODD_WORDS = 2 * MAX_CELLS

# Whatever the order of the fields, `format` or the first level comes before any long list.
_SIGN = rb"format\W+ksnake-certificate|levels\W{1,200}\{\W{1,200}(?:n|marks|paths)\W"
# Whole lines: "# a", "// a", "% a", a Markdown fence, or "/* a */" over any number of them.
_COMMENT = rb"(?:^|(?<=[\r\n]))(?:\xef\xbb\xbf)?[ \t]*(?:(?:#|//|%|```)[^\r\n]*|/\*(?s:.*?)(?:\*/|\Z))"

EMPTY_WORD = (Mark(0, ()),)  # the marks of a first level

Renaming = tuple[Word, Word]  # a word of the smaller path, and what it becomes in a copy


class Certificate(NamedTuple):
    """The levels, lowest first, and the size that they are said to give.

    `renamings` is never written. In a certificate that comes straight from the tables, it has the renaming
    that they hold for each leg of a path, under the path's n and number.
    """

    levels: tuple[Level, ...]
    size: int
    renamings: Sequence[tuple[int, int, Sequence[Renaming]]] = ()


def is_certificate(head: bytes) -> bool:
    """Say whether a text that starts so is meant as a certificate, even if it is malformed.

    >>> is_certificate(b"saved: {'levels': [{'paths': ["), is_certificate(b'{"levels": 2, "words": [')
    (True, False)
    """
    return bool(re.search(_SIGN, re.sub(_COMMENT, b"", head)))


def write(certificate: Certificate, output: str | PathLike[str] | BinaryIO) -> None:
    """Write a certificate to a binary stream, or atomically to a file."""
    if isinstance(output, str | PathLike):
        with atomic(output) as stream:
            write(certificate, stream)
    else:
        output.writelines(line.encode() + b"\n" for line in _lines(certificate))
        output.flush()


def _lines(certificate: Certificate) -> Iterator[str]:
    levels, size, _ = certificate
    yield f'{{"format":"{FORMAT}","version":{VERSION},"n":{levels[-1].n},"size":"{size}","levels":['
    for level in levels:
        if level is levels[0]:
            lists = [{"first": first, "pushes": [leg.link[0] for leg in legs]} for first, legs in level.paths]
            fields = {"n": level.n, "paths": lists}
        else:
            paths = [
                {"first": first, "legs": [(a, b, *link) for a, b, link in legs]}
                for first, legs in level.paths
            ]
            fields = {"n": level.n, "marks": level.marks, "paths": paths}
        yield json.dumps(fields, separators=(",", ":")) + "," * (level is not levels[-1])
    yield "]}"


def read(stream: BinaryIO) -> Certificate:
    """Return the certificate in a stream, or raise InputError if it is malformed or past a limit."""
    document = _document(stream)
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise _malformed("the file", f'an object with "format": "{FORMAT}"')
    if type(document.get("version")) is not int or document["version"] != VERSION:
        raise InputError(f"this release reads certificates of version {VERSION}, and this one is not")
    _, _, n, size, given = _fields(document, "the file", "format", "version", "n", "size", "levels")
    if not isinstance(size, str) or not re.fullmatch("[1-9][0-9]{0,299}", size):
        raise _malformed("size", "a string of at most 300 decimal digits")
    levels: list[Level] = []
    tally = _Tally()
    for k, fields in enumerate(_items(given, "levels")):
        levels.append(_level(fields, f"levels[{k}]", levels[-1] if levels else None, tally))
    if type(n) is not int or n != levels[-1].n:
        raise _malformed("n", f"{levels[-1].n}, the n of the last level")
    if len(levels[-1].paths) != 1:
        raise _malformed(f"levels[{len(levels) - 1}].paths", "one path, since this level is the last")
    return Certificate(tuple(levels), int(size))


def require_within_limits(paths: Iterable[tuple[int, int]]) -> None:
    """Raise if a certificate would not be read whose paths each have so many cells and legs."""
    tally = _Tally()
    for n, legs in paths:
        tally.add_path(n, legs)


class _Tally:
    """What a certificate has had so far of each thing that is limited."""

    def __init__(self) -> None:
        self.limits = {
            "legs and listed pushes": MAX_LEGS,
            "symbols (n for each leg or listed push)": MAX_SYMBOLS,
            "marks": MAX_MARKS,
            "paths": MAX_PATHS,
            "links of two pushes": MAX_ODD_WORDS,
        }
        self.counts = dict.fromkeys(self.limits, 0)

    def add(self, what: str, count: int) -> None:
        self.counts[what] += count
        if self.counts[what] > self.limits[what]:
            raise InputError(f"a certificate has at most {self.limits[what]:,} {what}, and this one has more")

    def add_path(self, n: int, legs: int) -> None:
        self.add("legs and listed pushes", legs)
        self.add("symbols (n for each leg or listed push)", n * legs)
        if legs > (most := MAX_SYMBOLS_A_PATH // n):
            raise InputError(
                f"a certificate has at most {most:,} legs or listed pushes in a path on {n} cells"
            )


def _document(stream: BinaryIO) -> object:
    data = bytearray()
    while len(data) <= MAX_BYTES and (block := stream.read(1 << 20)):
        data += block
    if len(data) > MAX_BYTES:
        raise InputError(f"a certificate has at most {MAX_BYTES >> 20} MiB, and this one has more")
    if any(mark in data for mark in (b"#", b"/", b"%", b"`")):
        data[:] = re.sub(_COMMENT, lambda comment: b"\n" * comment[0].count(b"\n"), data)
    # Each bracket costs far more memory than its byte, so they are counted before they are parsed.
    objects = MAX_PATHS + MAX_CELLS + 1
    if data.count(b"{") > objects or data.count(b"[") > MAX_LEGS + 2 * MAX_MARKS + 2 * objects:
        raise InputError(
            f"the certificate has more brackets than its limits of {MAX_LEGS:,} legs, {MAX_MARKS:,} marks "
            f"and {MAX_PATHS:,} paths allow"
        )
    try:
        return json.loads(data.decode("utf-8-sig"), object_pairs_hook=_object)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        cause = (
            f"line {error.lineno}, column {error.colno}: {error.msg}; it may hold only JSON and # comments"
        )
    except UnicodeDecodeError as error:
        cause = f"byte {error.start} is not UTF-8"
    except RecursionError:
        cause = "it is nested deeper than the 7 brackets that the format has"
    except ValueError:
        cause = "a number has thousands of digits"
    raise InputError(f"malformed certificate: {cause}")


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(fields := dict(pairs)) < len(pairs):
        raise InputError("malformed certificate: an object has one field twice")
    return fields


def _level(given: object, place: str, below: Level | None, tally: _Tally) -> Level:
    if below is None:
        n, paths = _fields(given, place, "n", "paths")
        marks: tuple[Mark, ...] = EMPTY_WORD
    else:
        n, listed, paths = _fields(given, place, "n", "marks", "paths")
        tally.add("marks", len(_items(listed, f"{place}.marks")))
        marks = tuple(_mark(mark, f"{place}.marks[{j}]", below) for j, mark in enumerate(listed))
    least = below.n + 1 if below else 3
    if type(n) is not int or not least <= n <= MAX_CELLS:
        raise _malformed(f"{place}.n", f"an integer from {least} to the limit of {MAX_CELLS}")
    tally.add("paths", len(_items(paths, f"{place}.paths")))
    routes = []
    for j, path in enumerate(paths):
        here, name = f"{place}.paths[{j}]", "legs" if below else "pushes"
        first, rows = _fields(path, here, "first", name)
        tally.add_path(n, len(_items(rows, f"{here}.{name}")))
        legs = _legs(rows, f"{here}.legs", len(marks)) if below else _listed(rows, f"{here}.pushes")
        tally.add("links of two pushes", sum(len(leg.link) - 1 for leg in legs))
        routes.append(Route(_word(first, f"{here}.first", n), legs))
    return Level(n, marks, tuple(routes))


def _mark(given: object, place: str, below: Level) -> Mark:
    match given:
        case [path, word] if type(path) is int and 0 <= path < len(below.paths):
            return Mark(path, _word(word, f"{place}[1]", below.n))
    raise _malformed(place, f"[path, word], with a path from 0 to {len(below.paths) - 1}")


def _legs(rows: list[Any], place: str, marks: int) -> tuple[Leg, ...]:
    for j, row in enumerate(rows):
        if not (
            type(row) is list and 3 <= len(row) <= 4 and all(map(_is_small, row)) and max(row[:2]) < marks
        ):
            raise _malformed(f"{place}[{j}]", f"two marks from 0 to {marks - 1}, then one push or two")
    return tuple(Leg(row[0], row[1], tuple(row[2:])) for row in rows)


def _listed(pushes: list[Any], place: str) -> tuple[Leg, ...]:
    if not all(map(_is_small, pushes)):
        raise _malformed(place, "a list of pushes")
    return listed_legs(pushes)


def listed_legs(pushes: Sequence[int]) -> tuple[Leg, ...]:
    """Return the legs of a path of the first level."""
    legs = {i: Leg(0, 0, (i,)) for i in set(pushes)}
    return tuple(map(legs.__getitem__, pushes))


def _word(given: object, place: str, n: int) -> Word:
    if (
        type(given) is list
        and len(given) == n
        and all(map(_is_small, given))
        and {*given} == {*range(1, n + 1)}
    ):
        return tuple(given)
    raise _malformed(place, f"a permutation of 1..{n}")


def _is_small(number: object) -> bool:
    return type(number) is int and 0 <= number <= MAX_MARKS


def _fields(given: object, place: str, *names: str) -> list[Any]:
    if not isinstance(given, dict) or given.keys() != set(names):
        raise _malformed(place, f"an object with the fields {', '.join(names)} and no other")
    return [given[name] for name in names]


def _items(given: object, place: str) -> list[Any]:
    if not isinstance(given, list) or not given:
        raise _malformed(place, "a list that is not empty")
    return given


def _malformed(place: str, wanted: str) -> InputError:
    return InputError(f"malformed certificate: {place} must be {wanted}")
