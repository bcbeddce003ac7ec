"""The sample files, as they are and as other systems would save them."""

import bz2
import csv
import gzip
import json
import lzma

import pytest
from click.testing import CliRunner

from ksnake.auditor import audit
from ksnake.cli import main
from ksnake.formats import read
from tests.formats.savers import FIGURE, SAMPLES

EXPECTED = list(csv.DictReader((SAMPLES / "expected.tsv").read_text().splitlines(), delimiter="\t"))
TEXTS = [row["file"] for row in EXPECTED if row["exit"] != "2" and not row["file"].endswith(".npy")]


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
@pytest.mark.parametrize("piped", [False, True])
def test_each_sample_gives_its_expected_result(row, piped):
    path = SAMPLES / row["file"]
    result = CliRunner().invoke(main, ["audit", "--json", "-" if piped else str(path)], path.read_bytes())
    assert result.exit_code == int(row["exit"])
    if row["exit"] == "2":
        assert result.stdout == ""
        assert ("line 11: " if row["file"] == "bad-symbol.txt" else " 4: ") in result.stderr
    else:
        report = json.loads(result.stdout)
        assert (report["n"], report["size"]) == (int(row["n"]), int(row["size"]))
        assert {found["kind"] for found in report["violations"]} == {row["violation"]} - {"-"}


def test_the_samples_of_figure_1_hold_the_same_words():
    for row in EXPECTED:
        if row["size"] == "57" and row["file"] != "skeleton-power.txt":
            assert read(SAMPLES / row["file"]) == FIGURE, row["file"]


RESAVED = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows": lambda text: ("Code à serpent\n\n" + text).replace("\n", "\r\n").encode("cp1252"),
    "classic Mac": lambda text: text.replace("\n", "\r").replace(" ", "\u00a0").encode("mac_roman"),
    "Cyrillic": lambda text: ("Змейка\n" + text).replace(" ", "\u00a0").encode("cp1251"),
    "Japanese": lambda text: ("表とソースコード\n" + text).encode("cp932"),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode(),
    "empty rows": lambda text: text.replace("\n", "\n \n").encode(),
    "title": lambda text: ("My (5,57) snake, version 2\n" + text + "\nThe end\n").encode(),
    "fenced": lambda text: f"```text\n{text}\n```\n".encode(),
    "gzip": lambda text: gzip.compress(text.encode("utf-16")),
    "xz": lambda text: lzma.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
}


@pytest.mark.parametrize("way", RESAVED)
def test_a_sample_saved_another_way_gives_the_same_result(way):
    for name in TEXTS:
        one, other = audit(SAMPLES / name), audit(RESAVED[way]((SAMPLES / name).read_text("utf-8-sig")))
        assert (other.n, other.size, other.violations) == (one.n, one.size, one.violations), name
