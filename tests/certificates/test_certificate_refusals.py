"""A rejected certificate for each condition, and files that are malformed or past a limit."""

import gzip
import io
import json

import pytest

import ksnake
from ksnake import certificate_json as certificate
from ksnake.auditor.certificate import audit_certificate
from ksnake.spec.certificates import Leg, Level, Route
from ksnake.spec.levels import certify

THREE = {"n": 3, "paths": [{"first": [1, 2, 3], "pushes": [3, 3, 3]}]}
MARKS = [[0, [1, 2, 3]], [0, [3, 1, 2]], [0, [2, 3, 1]]]
RING = [[0, 2, 5]] * 3  # three whole copies of S_3


def level(n, legs, marks=MARKS):
    return {"n": n, "marks": marks, "paths": [{"first": list(range(1, n + 1)), "legs": legs}]}


def file(*levels, size=9, **others):
    document = {"format": "ksnake-certificate", "version": 1, "n": levels[-1]["n"], "size": str(size)}
    return json.dumps({**document, "levels": levels, **others}).encode()


def refusal(data):
    with pytest.raises(ksnake.InputError) as caught:
        audit_certificate(io.BytesIO(data))
    return str(caught.value)


GOOD = file(THREE, level(5, RING))
TWICE = {"n": 3, "paths": THREE["paths"] * 2}
OTHER = [[1, word] for _, word in MARKS]
FOUR = level(4, [[0, 0, 4, 4]] * 2)


@pytest.mark.parametrize(
    "data",
    [GOOD, file(TWICE, level(5, [[0, 2, 5], [3, 5, 5], [0, 2, 5]], MARKS + OTHER))],
    ids=["one", "two"],
)
def test_the_ring_passes_with_copies_of_one_path_or_of_two(data):
    report = audit_certificate(io.BytesIO(data))
    assert (report.n, report.size, report.pushes, report.parity) == (5, 9, (3, 5), "even")


def test_a_link_that_no_leg_passes_is_not_reported():
    unused = {"n": 5, "paths": [{"first": [1, 2, 3, 4, 5], "pushes": [3, 3, 5, 3]}]}
    data = file(unused, level(7, [[0, 1, 3]], [[0, [1, 2, 3, 4, 5]], [0, [2, 3, 1, 4, 5]]]), size=3)
    assert audit_certificate(io.BytesIO(data)).pushes == (3,)


FAILING = {
    "mark off its path": (file(THREE, level(5, RING, [*MARKS, [0, [2, 1, 3]]])), 5, 1),
    "leg backwards": (file(THREE, level(5, [[2, 0, 5], *RING])), 5, 2),
    "leg across two paths": (file(TWICE, level(5, [[0, 5, 5]] * 3, MARKS + OTHER)), 5, 2),
    "one even push": (file(THREE, level(5, [[0, 2, 4]] * 3)), 5, 3),
    "t_1": (file(THREE, level(5, [[0, 2, 1]])), 5, 3),
    "push past n": (file(THREE, level(5, [[0, 2, 7]] * 3)), 5, 3),
    "two odd pushes": (file(THREE, level(5, [[0, 1, 3, 5]] * 3)), 5, 3),
    "a word twice in the base": (file({"n": 3, "paths": [{"first": [1, 2, 3], "pushes": [3] * 6}]}), 3, 5),
    "twice round": (file(THREE, level(5, RING * 2), size=18), 5, 5),
    "two renamings in a class": (file(THREE, level(5, [[0, 0, 3], [2, 2, 3], [1, 1, 3]]), size=3), 5, 5),
    "two paths in a class": (file(TWICE, level(5, [[0, 1, 3], [5, 5, 3]], MARKS + OTHER), size=3), 5, 5),
    "even pushes below": (file(THREE, FOUR, level(5, [[0, 0, 5]], [[0, [1, 2, 3, 4]]])), 5, 6),
    "close words": (file(THREE, level(5, [[0, 0, 2, 4]]), size=2), 5, 7),
    "open end": (file(THREE, level(5, RING[:2]), size=6), 5, 8),
    "wrong size": (file(THREE, level(5, RING), size=10), 5, 9),
}


@pytest.mark.parametrize(("data", "n", "condition"), FAILING.values(), ids=FAILING)
def test_a_failure_names_the_level_and_the_condition(data, n, condition):
    assert f"level n = {n}, condition {condition}:" in refusal(data)


@pytest.mark.parametrize(
    ("levels", "condition"),
    [
        ([Level(3, certificate.EMPTY_WORD, (Route((1, 1, 1), (Leg(0, 0, (3,)),)),))], 4),
        ([Level(3, certificate.EMPTY_WORD, (Route((1, 2, 3), ()),))], 4),
        ([Level(0, certificate.EMPTY_WORD, ())], 6),
    ],
)
def test_the_conditions_do_not_rely_on_the_reader(levels, condition):
    with pytest.raises(ValueError, match=f"condition {condition}:"):
        certify(tuple(levels), 1)


MALFORMED = {
    "cut short": (GOOD[:-9], "line 1, column"),
    "text after it": (GOOD + b" 1 2 3", "Extra data"),
    "not UTF-8": (GOOD.replace(b"first", b"f\xefrst"), "is not UTF-8"),
    "a field twice": (GOOD.replace(b'"n": 3', b'"n": 5, "n": 3'), "one field twice"),
    "another format": (file(THREE, format="x"), '"format": "ksnake-certificate"'),
    "a later version": (file(THREE, version=2, more=1), "reads certificates of version 1"),
    "version true": (file(THREE, version=True), "reads certificates of version 1"),
    "an unknown field": (file(THREE, note="1 2 3"), "and no other"),
    "another n": (file(THREE, n=5), "n must be 3"),
    "size as a number": (GOOD.replace(b'"9"', b"9"), "size must be a string"),
    "a long size": (file(THREE, size="9" * 5000), "at most 300 decimal digits"),
    "a long number": (GOOD.replace(b'"version": 1', b'"version": ' + b"9" * 5000), "thousands of digits"),
    "no level": (file(THREE, levels=[]), "levels must be a list that is not empty"),
    "two snakes": (file(TWICE), "one path"),
    "falling n": (file(THREE, level(3, RING)), "levels[1].n must be an integer from 4"),
    "no permutation": (
        GOOD.replace(b"[3, 1, 2]", b"[3, 1, 1]"),
        "levels[1].marks[1][1] must be a permutation",
    ),
    "true for 1": (GOOD.replace(b"[3, 1, 2]", b"[3, true, 2]"), "a permutation of 1..3"),
    "a fraction": (GOOD.replace(b"[3, 3, 3]", b"[3, 3.0, 3]"), "levels[0].paths[0].pushes must be"),
    "no such path": (file(THREE, level(5, RING, OTHER)), "a path from 0 to 0"),
    "no such mark": (file(THREE, level(5, [[0, 3, 5]])), "legs[0] must be two marks from 0 to 2"),
    "a mark from the end": (file(THREE, level(5, [[0, -1, 5]] * 3)), "legs[0] must be two marks"),
    "no link": (file(THREE, level(5, [[0, 2]])), "then one push or two"),
    "nested": (GOOD.replace(b"[3, 3, 3]", b"[" * 100 + b"]" * 100), "pushes must be a list of pushes"),
    "deeply nested": (b'{"levels":' + b"[" * 10**6, "nested deeper"),
    "many cells": (file(THREE, level(153, RING)), "the limit of 152"),
    "many lists": (b'{"levels":[' + b"[]," * 2 * 10**6, "more brackets"),
    "many objects": (b'{"levels":[' + b"{}," * 10**4, "more brackets"),
    "many pushes": (GOOD.replace(b"[3, 3, 3]", b"[3" + b",3" * 1_200_000 + b"]"), "at most 1,200,000 legs"),
    "a long path": (file(THREE, level(100, RING * 26_667)), "at most 80,000 legs or listed pushes in a path"),
    "many symbols": (
        file({"n": 150, "paths": [{"first": list(range(1, 151)), "pushes": [3] * 50_000}] * 15}),
        "at most 110,000,000 symbols",
    ),
    "many marks": (file(THREE, level(5, RING, MARKS * 13_334)), "at most 40,000 marks"),
    "many paths": (file({"n": 3, "paths": THREE["paths"] * 4001}), "at most 4,000 paths"),
    "many odd words": (file(THREE, level(4, [[0, 0, 4, 4]] * 305)), "at most 304 links of two pushes"),
}


@pytest.mark.parametrize(("data", "message"), MALFORMED.values(), ids=MALFORMED)
def test_a_malformed_file_is_refused_with_the_place(data, message):
    assert message in refusal(data)
    with pytest.raises(ksnake.InputError):
        ksnake.audit(data)


def test_an_endless_stream_is_not_read_past_the_limit():
    class Endless:
        given = 0

        def read(self, count):
            self.given += count
            return b" " * count

    with pytest.raises(ksnake.InputError, match="at most 32 MiB"):
        audit_certificate(stream := Endless())
    assert stream.given <= 33 << 20


def backwards(value):
    """Return the JSON value with the fields of each object in reverse order."""
    if isinstance(value, dict):
        return {name: backwards(value[name]) for name in reversed(value)}
    return [backwards(item) for item in value] if isinstance(value, list) else value


ORDERS = {
    "as written": json.dumps,
    "backwards": lambda document: json.dumps(backwards(document)),
    "widely indented": lambda document: json.dumps(backwards(document), indent=30),
}
COMMENTS = {
    "none": "{}",
    "hash": "# for [1, 2, 3], à vérifier\n{}\n# the end",
    "long": "# a remark\r\n" * 2000 + "{}",
    "slashes": "  // saved\n% by hand\n{}",
    "block": "/* two\nlines */ {}",
    "fence": "```json\n{}\n```\n",
}


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("comment", COMMENTS)
def test_a_certificate_is_known_in_any_encoding_and_order_and_under_a_comment(order, comment):
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"):
        true, false = (
            COMMENTS[comment].format(ORDERS[order](json.loads(file(THREE, size=size)))).encode(encoding)
            for size in (3, 4)
        )
        assert ksnake.audit(gzip.compress(true)).reading[0].startswith("a certificate")
        with pytest.raises(ksnake.InputError, match="condition 9"):
            ksnake.audit(false)


def test_a_certificate_is_known_though_its_format_comes_after_a_long_list():
    level = {"n": 3, "paths": [{"first": [1, 2, 3], "pushes": [3] * 200_000}]}
    with pytest.raises(ksnake.InputError, match="the certificate fails"):
        ksnake.audit(json.dumps(backwards(json.loads(file(level)))).encode())


@pytest.mark.parametrize(
    "spelled",
    [
        lambda document: f"My certificate\n{json.dumps(document)}",
        lambda document: f"c = {json.dumps(document)};",
        lambda document: json.dumps([document]),
        lambda document: json.dumps({"result": document}),
        lambda document: json.dumps(json.dumps(document)),
        lambda document: json.dumps({"size": "4", "levels": document["levels"]}),
        lambda document: "format: ksnake-certificate\nsize: '4'\npushes: [3, 3, 3]",
        repr,
    ],
)
def test_a_certificate_in_another_wrapping_is_never_read_as_pushes(spelled):
    for options in ({}, {"format": "pushes"}, {"lines": "1:"}):
        with pytest.raises(ksnake.InputError, match="certificate"):
            ksnake.audit(spelled(json.loads(file(THREE, size=4))).encode(), **options)


@pytest.mark.parametrize(
    "head",
    [
        b"{{1, 2, 3}, {3, 1, 2}}",
        b'{"levels": 1, "words": [[1,2,3]]}',
        b'# listed from "format": "ksnake-certificate"\n1 2 3',
        b"",
    ],
)
def test_a_list_is_not_taken_for_a_certificate(head):
    assert not certificate.is_certificate(head)
