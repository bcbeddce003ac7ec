"""What other tools print. expected.tsv names the tool that wrote each file, or says that it is imitated.

A status such as 0|2 allows a refusal, if following its remedy gives the verdict.
"""

import csv
import json
import re

import pytest
from click.testing import CliRunner

from ksnake.auditor import audit
from ksnake.cli import main
from ksnake.formats import read
from tests.formats.savers import SAMPLES, SNAKES

TOOLS = SAMPLES / "tools"
EXPECTED = list(csv.DictReader((TOOLS / "expected.tsv").read_text().splitlines(), delimiter="\t"))

# Each file that is refused: the cause, and the remedy that the message gives. It is an option, or an edit.
REFUSED = {
    "bells-10-linf.txt": ("tenth bell", "--symbols 1234567890"),
    "bells-10-linf-defect.txt": ("tenth bell", "--symbols 1234567890"),
    "bells-12-packed.txt": ("line 1", "--symbols 1234567890ET"),
    "letters-spaced.txt": ("line 1", "--symbols abcd"),
    "r-write-columns.txt": ("line 1", "--layout columns"),
    "r-frame-wide.txt": ("column 1", "--index"),
    "typo-letter-o-defect.txt": ("line 1: 'O' in '1 O 2' is not a symbol; correct", (b"O", b"0")),
    "gap-transformations.txt": ("line 2: .*IdentityTransformation", None),
    "pandas-cut.txt": ("line 4: .* left out; save all of it", None),
    "r-max-print-defect.txt": ("line 10: .* left out; save all of it", None),
    "r-str.txt": ("line 1: .* left out; save all of it", None),
    "sympy-ascii-two-line.txt": ("line 1: ", None),
}


def run(data, options):
    return CliRunner().invoke(main, ["audit", "--json", "-", *options.split()], data)


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["name"])
def test_each_file_gets_its_verdict_at_once_or_by_the_remedy(row):
    data, options = (TOOLS / row["name"]).read_bytes(), row["options"].removesuffix("-")
    result = run(data, options)
    assert str(result.exit_code) in row["status"].split("|")
    assert (result.exit_code == 2) == (row["name"] in REFUSED)
    if result.exit_code == 2:
        cause, remedy = REFUSED[row["name"]]
        assert re.search(cause, result.stderr) and not result.stdout
        if remedy is None:
            assert row["status"] == "2" and "pass --" not in result.stderr
            return
        if isinstance(remedy, str):
            assert re.search(rf"(pass|or) {remedy}\b", result.stderr)
            result = run(data, f"{options} {remedy}")
        else:
            assert "pass --" not in result.stderr
            result = run(data.replace(*remedy), options)
    report = json.loads(result.stdout)
    assert (result.exit_code, report["n"], report["size"]) == (
        int(row["status"][0]),
        int(row["n"]),
        int(row["size"]),
    )
    assert {found["kind"] for found in report["violations"]} == set(row["kinds"].split(",")) - {"-"}


def test_every_file_is_listed():
    assert {path.name for path in TOOLS.iterdir()} == {"expected.tsv", *(row["name"] for row in EXPECTED)}


def test_the_files_of_one_snake_hold_the_same_words():
    for row in EXPECTED:
        if (row["status"], row["size"]) == ("0", "8") and row["n"] == "4" and row["name"] != "gap-logto.txt":
            assert list(read(TOOLS / row["name"])) == SNAKES["S_4"], row["name"]


def test_rounds_on_ten_bells_are_the_identity():
    assert audit(TOOLS / "bells-10-shifted.txt").witnesses[0].word == tuple(range(1, 11))
