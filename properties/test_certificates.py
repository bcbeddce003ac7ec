"""A certificate that passes stands for a snake, by an expansion that shares no code with the product."""

import io
import json
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ksnake
from ksnake.auditor.certificate import audit_certificate
from ksnake.certificate_json import read
from ksnake.spec.certificates import expansion

from . import literal


@cache
def written(n, method, start=None):
    stream = io.BytesIO()
    ksnake.build(n, method, start).write(stream, "certificate")
    return stream.getvalue()


def audited(document):
    return audit_certificate(io.BytesIO(json.dumps(document).encode()))


def expand(document):
    """Follow docs/certificates.md. Return the words of the last path, and the push after each."""
    paths = []
    for level in document["levels"]:
        below, paths = paths, []
        for path in level["paths"]:
            pushes = list(path.get("pushes", []))
            for first, last, *link in path.get("legs", []):
                (k, start), (_, stop) = level["marks"][first], level["marks"][last]
                words, copied = below[k]
                pushes += copied[words.index(tuple(start)) : words.index(tuple(stop))] + link
            words = [tuple(path["first"])]
            for i in pushes[:-1]:
                words.append(literal.t(words[-1], i))
            paths.append((words, pushes))
    return paths[0]


def assert_true_report(document, report):
    words, pushes = expand(document)
    assert literal.is_snake(words)
    assert literal.t(words[-1], pushes[-1]) == words[0]
    assert (report.n, report.size, report.pushes) == (len(words[0]), len(words), tuple(sorted(set(pushes))))
    kinds = {"even" if literal.is_even(word) else "odd" for word in words}
    assert report.parity == ("mixed" if len(kinds) == 2 else kinds.pop())


UP_TO_9 = [
    *((n, "recursive", None) for n in (3, 5, 7, 9)),
    *((n, "perfect", None) for n in (7, 9)),
    *((n, "even", None) for n in (6, 8)),
    (8, "tight", None),
    (9, "recursive", 7),
]


@pytest.mark.parametrize(("n", "method", "start"), UP_TO_9)
def test_a_certificate_expands_to_the_words_that_build_lists(n, method, start):
    data, listed = written(n, method, start), list(ksnake.build(n, method, start))
    words, pushes = expand(json.loads(data))
    assert words == listed
    assert list(expansion(read(io.BytesIO(data)).levels)) == listed
    report = audit_certificate(io.BytesIO(data))
    assert (report.n, report.size, report.pushes) == (n, len(listed), tuple(sorted(set(pushes))))


def fields(value):
    """Yield the container and the key of every value inside."""
    for key in value if isinstance(value, dict) else range(len(value)):
        yield value, key
        if isinstance(value[key], dict | list):
            yield from fields(value[key])


def changes(value):
    """Values to put in its place: mostly of the right form, so that the conditions have to decide."""
    junk = st.sampled_from([None, True, 1.0, "3", [], {}, -1, 10**30])
    if isinstance(value, int):
        return st.integers(0, 12) | st.sampled_from([value - 2, value - 1, value + 1, value + 2]) | junk
    if isinstance(value, str) and value.isdigit():
        return st.integers(0, 2 * int(value)).map(str) | junk
    if isinstance(value, list) and value:
        places = st.integers(0, len(value) - 1)
        return st.one_of(
            st.permutations(value[:9]).map(lambda head: head + value[9:]),
            places.map(lambda k: value[k:] + value[:k]),
            places.map(lambda k: value[:k] + value[k + 1 :]),
            places.map(lambda k: value[: k + 1] + value[k:]),
        )
    return junk


@settings(max_examples=1000)
@given(st.sampled_from([(3, "recursive"), (5, "recursive"), (6, "even"), (7, "recursive")]), st.data())
def test_a_changed_certificate_is_rejected_or_still_true(snake, data):
    document = json.loads(written(*snake))
    places = list(fields(document))
    container, key = places[data.draw(st.integers(0, len(places) - 1))]
    container[key] = data.draw(changes(container[key]))
    try:
        report = audited(document)
    except ksnake.InputError:
        return
    assert_true_report(document, report)


@pytest.mark.parametrize("snake", [(5, "recursive"), (6, "even")])
def test_every_change_of_one_number_in_a_leg_with_the_size_to_match(snake):
    """The stated size alone would reject most of these, so it is set to what the legs give."""
    document, fates = json.loads(written(*snake)), set()
    level = document["levels"][-1]
    words, _ = expand({"levels": document["levels"][:-1]})
    level["marks"] += [[0, list(word)] for word in words]
    for leg in level["paths"][0]["legs"]:
        for k, old in enumerate(list(leg)):
            for new in range(len(level["marks"])) if k < 2 else range(2, snake[0] + 1):
                leg[k] = new
                document["size"] = str(len(expand(document)[0]))
                try:
                    assert_true_report(document, audited(document))
                    fates.add("true")
                except ksnake.InputError:
                    fates.add("rejected")
            leg[k] = old
    assert fates == {"true", "rejected"}


def test_every_short_round_trip_in_s4_is_judged_rightly():
    """Up to four equal rounds over each stretch of S_3 and each link: none that passes is no snake."""
    three = {"n": 3, "paths": [{"first": [1, 2, 3], "pushes": [3, 3, 3]}]}
    marks = [[0, [1, 2, 3]], [0, [3, 1, 2]], [0, [2, 3, 1]]]
    links = [[i] for i in (2, 3, 4)] + [[i, j] for i in (2, 3, 4) for j in (2, 3, 4)]
    passed = set()
    for legs in ([[0, last, *link]] * k for last in range(3) for link in links for k in range(1, 5)):
        four = {"n": 4, "marks": marks, "paths": [{"first": [2, 1, 3, 4], "legs": legs}]}
        document = {"format": "ksnake-certificate", "version": 1, "n": 4, "levels": [three, four]}
        document["size"] = str(len(expand(document)[0]))
        try:
            report = audited(document)
        except ksnake.InputError:
            continue
        assert_true_report(document, report)
        passed.add((report.size, report.pushes, report.parity))
    assert passed == {(3, (3,), "odd"), (4, (4,), "mixed")}
