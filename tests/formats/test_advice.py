"""Where the truth about a file is known, the advised option gives it. See also tests/conftest.py."""

import csv
import json
import shlex

import pytest
from click.testing import CliRunner

from ksnake.cli import main
from tests.formats.advice import advice_in, faults_of
from tests.formats.frames import FRAMES, cases
from tests.formats.savers import SAMPLES

# The samples that may be refused though they have a verdict, and those that have none.
ROWS = {
    table.parent / row.get("name", row.get("file")): row
    for table in sorted(SAMPLES.rglob("expected.tsv"))
    for row in csv.DictReader(table.read_text().splitlines(), delimiter="\t")
    if "2" in row.get("status", row.get("exit"))
}


def run(data, options):
    """Return (valid, n, size), or the refusal."""
    result = CliRunner().invoke(main, ["audit", "--json", "-", *shlex.split(options)], data)
    if result.exit_code == 2:
        return result.stderr.strip()
    report = json.loads(result.stdout)
    return result.exit_code == 0, report["n"], report["size"]


def outcomes(data, options, depth=2):
    """Return where the options lead. The answer to one question may raise another."""
    result = run(data, options)
    if depth and isinstance(result, str) and [len(way) for way in advice_in(result)] == [2]:
        return [
            end for choice in advice_in(result)[0] for end in outcomes(data, f"{options} {choice}", depth - 1)
        ]
    return [result]


def faults(data, truth, options=""):
    """Yield what is wrong with the advice on a file. If the truth is None, the advice need only work."""
    if not isinstance(refusal := run(data, options), str):
        return
    for choices in advice_in(refusal):
        results = [end for choice in choices for end in outcomes(data, f"{options} {choice}")]
        if any(isinstance(result, str) for result in results) or truth not in (None, *results):
            yield f"{data[:200]} is {truth}; {refusal!r} leads to {results}"


@pytest.mark.parametrize("path", ROWS, ids=lambda path: path.name)
def test_the_advice_on_a_sample(path):
    row = ROWS[path]
    status = row.get("status", row.get("exit"))
    truth = None if status == "2" else (status[0] == "0", int(row["n"]), int(row["size"]))
    assert not list(faults(path.read_bytes(), truth, row.get("options", "-").removesuffix("-")))


@pytest.mark.parametrize("frame", FRAMES)
def test_the_advice_on_generated_files(frame):
    found = [fault for data, truth, _ in cases(frame, range(1000, 1025)) for fault in faults(data, truth)]
    assert not found, "\n".join(sorted(found, key=len)[:4])


def test_advice_is_found_and_can_fail():
    assert advice_in("if so, pass --n 4; else pass --no-header or --header") == [
        ["--n 4"],
        ["--no-header", "--header"],
    ]
    letters = b"a b c\nc a b\nb c a\n"
    assert not list(faults(letters, (True, 3, 3))) and list(faults(letters, (True, 3, 4)))


def test_advice_that_fails_or_drops_a_codeword_is_found():
    data = b"1,2,3,4\n" + b"3,1,2,4\n2,3,1,4\n4,2,3,1\n" * 2
    assert not list(faults_of("if so, pass --no-header", data, {}))
    assert "refused" in next(faults_of("if so, pass --n 5", data, {}))
    assert "drops" in next(faults_of("if so, pass --lines 2:", data, {}))
