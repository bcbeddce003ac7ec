"""Numbers beside the data never join it: they are claims, labels, or a refusal."""

import json
import random
from itertools import pairwise

import pytest

from ksnake import InputError, audit
from ksnake.formats import limits, read
from ksnake.formats.codewords.listing import listed
from ksnake.spec.plain import read_plain
from tests.formats.savers import FIGURE, SNAKES, each, follow, join, rows, skeleton_of, zero

PUSHES, S4 = skeleton_of(FIGURE), SNAKES["S_4"]
FORMS = {
    "list": PUSHES,
    "spaced": join(PUSHES),
    "commas": join(PUSHES, ", "),
    "named": join(f"t{i}" for i in PUSHES),
    "packed": join(PUSHES, ""),
    "column": join(PUSHES, "\n"),
    "period": join(PUSHES[:19]),
    "upper": f"{join(PUSHES[:20])}\n{join(PUSHES[20:40])}",
    "lower": join(PUSHES[40:]),
    "rows": rows(" ")(FIGURE),
    "words": json.dumps(FIGURE),
    "records": json.dumps([{"index": k, "push": i} for k, i in enumerate(PUSHES)]),
}


def verdict(text, **options):
    report = audit(text.format(**FORMS).encode(), **options)
    return report.valid, report.n, report.size


@pytest.mark.parametrize(
    "text",
    [
        *("57 {spaced}", "{spaced} 57", "5 57 {spaced}", "5\n57\n{spaced}", "5 {list}", "(5, 57, {list})"),
        *("n=5 {spaced}", "5\t{spaced}", "5,57,{spaced}", "3. {spaced}", "57\n{column}", "57 ({period})^3"),
        *("id,n,pushes,time\n3,5,{spaced},0.25", ',n,size,pushes\n0,5,57,"{list}"', "n,5\npushes,{spaced}"),
        *("t5 = {list}", "T(5,57) = {commas}", "{named}   (3)", "5 57\n{packed}", "57 {words}", "{rows}57"),
        '{{"n": 5, "by": {{"seed": 3, "cores": 4, "depth": 2}}, "at": "https://a.b/#c", "pushes": {list}}}',
        *("T^(5) = {list}", "T 5 = {named}", "n;size;Folge;Zeit\n5;57;{spaced};0,25"),
        '{{"python": [3, 11, 4], "times": [0.5, 2.5], "counts": {{"t3": 3, "t5": 4}}, "pushes": {list}}}',
        '{{"symbols": [1, 2, 3, 4, 5], "signs": [1, -1, 1, 1], "words": {words}}}',
        '{{"n": 5, "size": 57, "steps": {records}}}',
        "pos 1 2 3 4 5\n-----\n{rows}",
        '{{"start": [3, 4, 5, 1, 2], "words": {words}, "pushes": {list}, "generators": [3, 5]}}',
    ],
)
def test_a_number_beside_the_data_is_no_part_of_it(text):
    assert verdict(text) == (True, 5, 57)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("{upper}\n3\n{lower}", "line 3: '3' is text between pushes"),
        ("{upper}\n{lower}\n5", "line 4: '5' stands apart.*--lines :4.*--lines :3"),
        ("{column}\n\n4", "line 59: '4' stands apart"),
        ("3 {commas}", "line 1: 3 is no part of the data"),
        ("60 {spaced}", "line 1: 60 is no part of the data.* size 57"),
        ("5 58\n{rows}", "line 1: 58 .* size 57; if the data is right, pass --ignore-claims"),
        (
            '{{\n"n": 4,\n"words": {words}}}',
            "line 2: n is given as 4, but the data has n = 5.*57; if the data",
        ),
        ("5 ({period})^3", "may be a push, or n"),
        ("{spaced}\n{spaced}", "second sequence start at line 2"),
        ("{named}; {named}", "line 1: .* could be pushes"),
        ("n,push\n" + "".join(f"5,{i}\n" for i in PUSHES), "two numbers that could be its push"),
        ("$ echo {packed} | ./walk\n1 2 3 4 5", "line 1: "),
        ('{{"words": {words}, "pushes": [5, 5, 3]}}', "line 1: "),
        *((f"{{column}}\n{number}", "line 58: 3 is no part") for number in ("- 3 -", " " * 20 + "3")),
        ("{spaced}. 3", "line 1: 3 is no part"),
        ("n,pushes\n5,{period}\n5,{period}\n5,{period}", "line 3: "),
        ("333;333;333", "line 1: "),
        ("[  1 2 3]\n[3   1 2]\n[1 3   2]\n[2 1 3  ]", "may be a symbol"),
        ('{{"size": "58", "words": {words}}}', "size is given as 58"),
        ("gap> t[4]*t[3]*t[4]*t[3]*t[4];\n(1,3,2)", "line 1: "),
        ('{{"words": {words}, "more": [21345, 12354]}}', "could be a codeword"),
        ('{{"pushes": {list}, "more": [6, 6, 6, 6, 6, 6]}}', "could be pushes"),
        ("step,push,cost\n" + "".join(f"{k},{i},{i - 1}\n" for k, i in enumerate(PUSHES)), "two numbers"),
        ("{period} ? {period} {period}", "line 1: "),
    ],
    ids=range(25),
)
def test_a_number_that_is_no_claim_is_refused(text, cause):
    for function in (audit, read):
        with pytest.raises(InputError, match=cause):
            function(text.format(**FORMS).encode())


@pytest.mark.parametrize("blank", [".", "-", "_", "", '""', "*"])
@pytest.mark.parametrize(
    "save", [rows(","), rows("\t"), rows(" | "), each("[{w}]", ", "), each("{m}: {w}", ";")]
)
def test_a_blank_for_a_symbol_is_refused(blank, save):
    with pytest.raises(InputError, match=r"^line "):
        read(zero(save)(S4[:3]).replace("0", blank).encode())


@pytest.mark.parametrize("mark", ["'", ">", "|", "$\\bullet$"])
def test_any_mark_that_moves_among_spaces_is_refused(mark):
    with pytest.raises(InputError, match="may be a symbol"):
        read(zero(rows(" "))(S4[:4]).replace("0", mark).encode())


def test_claims_are_compared_and_reported():
    report = audit(f"A (5,60) snake\n# 57 codewords\nn = 5\n{FORMS['rows']}".encode())
    assert report.claims == (
        (1, "n", 5, True),
        (1, "size", 60, False),
        (2, "size", 57, True),
        (3, "n", 5, True),
    )
    assert audit(b"size: 4\n1,2,3\n3,1,2\n2,3,1\n1,2,3").claims == ((1, "size", 4, False),)


def test_a_false_field_is_only_reported_once_the_user_says_so():
    data = json.dumps({"n": 7, "size": 58, "pushes": PUSHES}).encode()
    report = audit(data, ignore_claims=True)
    assert (report.valid, report.n, report.size) == (True, 5, 57)
    assert report.claims == ((1, "n", 7, False), (1, "size", 58, False))


@pytest.mark.parametrize("text", ["3 {commas}", "4 3\n{spaced}", "553 {list}"])
def test_no_option_is_advised_for_a_number_that_could_be_pushes(text):
    with pytest.raises(InputError, match=r"size 57; correct or delete"):
        verdict(text)


def test_a_stated_n_above_the_largest_push_gives_n():
    assert (
        verdict("n = 7\n{spaced}") == verdict("7 57\n{spaced}") == verdict("In S_7: {named}") == (True, 7, 57)
    )
    assert verdict("n = 7\n{spaced}", n=6) == (True, 6, 57)


@pytest.mark.parametrize("first", ["", "3 4 5 1 2\n"])
def test_pushes_from_0_get_their_hint(first):
    text = first + join(i - 1 for i in PUSHES)
    assert [hint.options for hint in audit(text.encode()).hints] == ["--pushes-from-0"]
    assert verdict(text, pushes_from_0=True) == (True, 5, 57)


@pytest.mark.parametrize(
    ("odd", "cause"), [("5", "line 201: '5' is text between"), ("5, 3 5, 3, 3, 3", "line 201: ")]
)
def test_a_number_far_down_does_not_join_long_pushes(odd, cause, monkeypatch):
    monkeypatch.setattr(limits, "HEAD", 900)
    lines = [join(PUSHES[:6], ", ")] * 300
    assert verdict("\n".join(lines))[2] == 1800
    with pytest.raises(InputError, match=cause):
        verdict("\n".join([*lines[:200], odd, *lines[200:]]))


@pytest.mark.parametrize("head", [500, 1 << 18])
def test_a_plain_file_is_read_as_its_definition_says(head, monkeypatch):
    monkeypatch.setattr(limits, "HEAD", head)
    chance = random.Random(head)
    for _ in range(60):
        n = chance.choice([2, 3, 4, 5, 11])
        pushes = chance.choices(range(2, n + 1), k=chance.choice([1, 3, n, 300]))
        words = follow(chance.choice([range(1, n + 1), chance.sample(range(1, n + 1), n)]), pushes)
        cuts = sorted({0, len(pushes), *chance.choices(range(len(pushes)), k=len(pushes) // 3)})
        table = chance.choice(
            [words, words + words[:1], words[:1] + [pushes[a:b] for a, b in pairwise(cuts)]]
        )
        ends = ["\n"] * 9 + ["\r\n", " \n\n", " # 3 more rows ... (\n", "\n#1: 2 1\n"]
        text = "".join(
            join(row, chance.choice([" ", " ", "\t", "   "])) + chance.choice(ends) for row in table
        )
        data = text.rstrip("\r\n").encode(chance.choice(["utf-8", "utf-8-sig"]))
        with listed(data, {}) as listing:
            assert listing.words() == read_plain(tuple(data)).words, data
            assert all(doubt.weight == "remote" for doubt in listing.reading.doubts)
