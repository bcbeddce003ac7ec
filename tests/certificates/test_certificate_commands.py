"""`build --format certificate`, `audit` on a certificate, and `build --audit` past the longest list."""

import gzip
import io
import json
import random
import shlex
import subprocess
import sys
from math import factorial, prod

import pytest
from click.testing import CliRunner

import ksnake
from ksnake.auditor.certificate import audit_built, audit_certificate
from ksnake.builder.certificate import export
from ksnake.certificate_json import write
from ksnake.cli import main
from ksnake.spec.classes import seams
from ksnake.spec.recursive import root_seam
from ksnake.tables import tight
from ksnake.tables.copies import Copy, Joined
from ksnake.tables.recursive import recursive_snake
from properties import literal


def run(line, given=None):
    return CliRunner().invoke(main, shlex.split(line), input=given, catch_exceptions=False)


def audit_tables(tables):
    stream = io.BytesIO()
    write(export(tables, tables.size), stream)
    return audit_certificate(io.BytesIO(stream.getvalue()))


def growth(start, n):
    return prod(k * (k - 1) - 1 for k in range(start + 2, n + 1, 2))


@pytest.mark.parametrize(
    ("options", "n", "size"),
    [
        ("--method perfect", 41, factorial(41) // 2),
        ("--method recursive", 41, 3 * growth(3, 41)),
        ("--method even", 40, 39 * (factorial(39) // 2 - 1)),
        ("--method tight", 16, factorial(16) // 2 - 672),
        ("--from 7", 15, 2515 * growth(7, 15)),
        pytest.param("--from 9", 15, 181_433 * growth(9, 15), marks=pytest.mark.slow),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_certificate_passes_with_the_exact_size(options, n, size):
    result = run("audit - --json", run(f"build {n} {options} --format certificate").stdout_bytes)
    fields = json.loads(result.stdout)
    assert (result.exit_code, fields["valid"], fields["n"], fields["size"]) == (0, True, n, size)


@pytest.mark.parametrize(
    "snake", ["7 --method perfect", "7 --method recursive", "8 --method even", "8 --method tight"]
)
def test_the_json_is_that_of_the_list_but_for_the_reading_and_the_evidence(snake):
    certified, listed = (
        json.loads(run("audit - --json", run(f"build {snake} --format {format}").stdout_bytes).stdout)
        for format in ("certificate", "pushes")
    )
    assert "a certificate of" in certified.pop("reading")[0]
    assert (certified.pop("evidence"), listed.pop("evidence")) == ("data", "file")
    del listed["reading"]
    assert certified == listed


def test_a_file_may_be_compressed_and_have_its_fields_in_any_order(tmp_path):
    assert run(f"build 11 --format certificate -o {tmp_path}/a.json").exit_code == 0
    document = json.loads((tmp_path / "a.json").read_text())
    text = json.dumps(dict(reversed(document.items())), indent=2)
    (tmp_path / "b.json.gz").write_bytes(gzip.compress(text.encode("utf-8-sig")))
    assert ksnake.audit(tmp_path / "b.json.gz") == ksnake.audit(tmp_path / "a.json")
    assert ksnake.audit(tmp_path / "a.json").size == 19_958_400


def test_a_certificate_that_fails_is_no_verdict():
    document = json.loads(run("build 11 --format certificate").stdout)
    document["levels"][1]["paths"][0]["legs"][5][2] = 7
    result = run("audit - --json", json.dumps(document))
    assert (result.exit_code, result.stdout) == (2, "")
    assert "level n = 9, condition 5" in result.stderr


@pytest.mark.parametrize(
    "snake", ["9 --method direct", "9 --method explicit", "6 --method s6-321", "9 --metric linf"]
)
def test_other_methods_have_none(snake):
    result = run(f"build {snake} --format certificate")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "has no certificate" in result.stderr


@pytest.mark.parametrize("option", ["--metric linf", "--structure", "--left-out", "--open", "--reversed"])
def test_a_certificate_answers_no_other_question(option):
    result = run(f"audit - {option}", run("build 5 --format certificate").stdout_bytes)
    assert result.exit_code == 2
    assert "certificate" in result.stderr


@pytest.mark.parametrize("n", [14, 15, pytest.param(101, marks=pytest.mark.slow)])
def test_build_audits_a_long_snake_by_its_certificate_and_says_so(n):
    result = run(f"build {n} --audit")
    assert result.exit_code == 0
    assert f"({n},{ksnake.build(n).size}) snake" in result.stdout
    assert "a certificate of" in result.stdout
    assert "rank, unrank and successor agree" in result.stdout


def test_every_level_is_sampled():
    """Each level has a linking push of its own, so the pushes that were asked for show the levels."""
    snake, asked = ksnake.build(21), set()
    successor = snake.successor

    def spy(word):
        asked.add(word.index(successor(word)[0]) + 1)
        return successor(word)

    snake.successor = spy
    audit_built(snake)
    assert asked >= set(range(9, 22, 2))


@pytest.mark.parametrize("turn", range(0, 57, 8))
def test_a_start_of_ones_own(turn):
    words = [tuple({1: 2, 2: 1}.get(x, x) for x in word) for word in ksnake.build(5)]
    report = audit_built(ksnake.build(11, start=words[turn:] + words[:turn]))
    assert (report.n, report.size) == (11, 57 * growth(5, 11))


@pytest.mark.parametrize("seed", range(5))
def test_another_tree_is_judged_on_its_merits(seed):
    chance, classes, tree = random.Random(seed), [(1, 2), (3, 1), (2, 3)], []
    for _ in range(10 * seed):
        (x, y), z = chance.choice(classes), chance.randint(1, 7)
        if z not in (x, y) and (z, x) not in classes and (y, z) not in classes:
            tree.append((x, y, z))
            classes += [(z, x), (y, z)]
    five = recursive_snake(5)
    tables = Joined(five, [Copy(seam, five.last) for seam in seams(root_seam(7))], tree)
    assert literal.is_snake([tables.unrank(j) for j in range(tables.size)])
    assert audit_tables(tables).size == 57 * len(classes)


def test_a_round_that_keeps_one_neighbour_of_an_odd_word_is_rejected(monkeypatch):
    avoided, rejected = tight.avoided, 0
    for k in range(9):
        monkeypatch.setattr(
            tight, "avoided", lambda *given, k=k: avoided(*given)[:k] + avoided(*given)[k + 1 :]
        )
        tables = ksnake.build(10, "tight")._tables
        if any(tables.rank(near) is not None for each in tables.rounds for near in literal.swaps(each.odd)):
            with pytest.raises(ksnake.InputError, match=r"level n = 10, condition 7: .* has a neighbour"):
                audit_tables(tables)
            rejected += 1
        else:  # the word is still left out, along with another that had to be
            assert audit_tables(tables).size == tables.size
    assert rejected >= 3


def test_the_checker_loads_neither_tables_nor_builder(tmp_path):
    ksnake.build(9).write(tmp_path / "s9.json", "certificate")
    code = "import ksnake, sys; assert ksnake.audit(sys.argv[1]).size == 181440; print(*sys.modules)"
    command = [sys.executable, "-c", code, tmp_path / "s9.json"]
    loaded = subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()
    assert "ksnake.spec.levels" in loaded
    assert [name for name in loaded if name.startswith(("ksnake.tables", "ksnake.builder", "numpy"))] == []
