"""Files whose frame is easily taken for data. A status such as 0|2 allows a refusal."""

import csv
import json

import pytest
from click.testing import CliRunner

from ksnake.cli import main
from tests.formats.savers import SAMPLES

FOLDER = SAMPLES / "misread"
EXPECTED = list(csv.DictReader((FOLDER / "expected.tsv").read_text().splitlines(), delimiter="\t"))
CAUSES = {
    "certificate-utf16.json": "the certificate fails",
    "dot-for-zero-defect.txt": "may be a symbol",
    "dot-for-zero.txt": "may be a symbol",
    "gap-prompt-product-defect.txt": "line 1: 'gap> g1 := t4",
    "json-states-other-size.json": "size is given as 58, but the data has n = 5 and size 57",
    "log-two-snakes.txt": "does a second sequence start at line 6?",
    "page-number.txt": "line 4: '12' is text between pushes",
    "pushes-on-percent-lines.txt": "outside comments",
    "tag-then-digit-pushes.txt": "'C' is not a push",
    "word-push-relabelled-word.txt": "in 2 columns",
}


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["name"])
def test_each_file_gets_its_verdict_or_its_true_cause(row):
    result = CliRunner().invoke(main, ["audit", "--json", str(FOLDER / row["name"])])
    assert str(result.exit_code) in row["status"].split("|")
    if result.exit_code == 2:
        assert CAUSES[row["name"]] in result.stderr if row["name"] in CAUSES else result.stderr
        assert row["name"] in CAUSES or not row["name"].endswith((".txt", ".csv", ".json"))
    else:
        report = json.loads(result.stdout)
        assert (report["n"], report["size"]) == (int(row["n"]), int(row["size"]))
        kinds = {found["kind"] for found in report["violations"]}
        assert row["kinds"] == "*" or kinds == set(row["kinds"].split(",")) - {"-"}
