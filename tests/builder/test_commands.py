"""`ksnake build`, `rank` and `unrank`."""

import shlex
import subprocess
import sys

import pytest
from click.testing import CliRunner

import ksnake
from ksnake.cli import COMMANDS, main
from properties import paper

KSNAKE = [sys.executable, "-m", "ksnake"]


def run(line):
    return CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)


def test_build_prints_figure_1_and_names_the_method():
    result = run("build 5")
    assert result.stdout == "".join(" ".join(map(str, word)) + "\n" for word in paper.FIGURE_1)
    assert result.stderr == "method recursive: 57 codewords in S_5\n"
    assert run("build 5 --method direct --format pushes").stdout.split() == list(
        map(str, (3, 4, 5, 1, 2, *paper.SIGMA * 3))
    )


def test_audit_replaces_the_snake_but_not_the_file(tmp_path):
    result = run(f"build 7 --method direct --audit -o {tmp_path / 's7'}")
    assert result.exit_code == 0
    assert "2515" in result.stdout.replace(",", "")
    assert len((tmp_path / "s7").read_text().splitlines()) == 2515
    assert "178565" in run(f"build 9 --start {tmp_path / 's7'} --audit").stdout.replace(",", "")


def test_rank_inverts_unrank_in_the_order_of_build():
    lines = run("build 8 --method even").stdout.splitlines()
    assert run("unrank 8 2517 --method even --count 3").stdout.splitlines() == lines[2517:2520]
    assert run(f"rank '{lines[-1]}' --method even").stdout == "17632\n"
    assert {run(f"rank '{word}'").stdout for word in ("3 1 2", "312", "[3, 1, 2]")} == {"1\n"}


def test_a_word_outside_the_snake_is_a_no():
    result = run("rank '2 1 3'")
    assert (result.exit_code, result.stdout) == (1, "")
    assert "2 1 3 is no codeword" in result.stderr


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("build 2", "S_2 has no snake"),
        ("build 0", "at least 3"),
        ("build 5 --method perfect", "57"),
        ("build 6 --method recursive", "odd n from 3"),
        ("build 3 --method direct", "odd n from 5"),
        ("build 4 --method even", "even n from 6"),
        ("build 7 --method s6-321", "no method 's6-321'"),
        ("build 7 --method '\x1b[2J'", "\\x1b[2J"),
        ("build 15 --method direct", "653,837,183,987 codewords"),
        ("build 14 --audit", "40,475,635,187 codewords"),
        ("build 15 --from 13", "650,723,671,301 codewords"),
        ("build 101", "about 4.713e+159 codewords"),
        ("build 1000000", "about 10^5565709 codewords"),
        (f"build {10**400}", "more than 10^"),
        ("build 9 --from 11", "from S_11 to S_9"),
        ("build 9 --from 6", "from S_6 to S_9"),
        ("build 9 --from 7 --method perfect", "only the method recursive"),
        ("build 9 --from 7 --start file", "give one"),
        ("build 9 --start no-such-file", "no-such-file"),
        ("build 5 -o no-such-folder/file", "no-such-folder"),
        ("unrank 5 57", "out of range"),
        ("unrank 5 -1", "out of range"),
        ("unrank 5 56 --count 2", "1 are left"),
        ("unrank 13 5 --method direct", "only in a list"),
        ("unrank 15 0 --method direct", "only in a list"),
        ("rank '1 1 2'", "3 is missing"),
        ("rank 'a b c'", "symbols 1..n"),
        ("rank ''", "symbols 1..n"),
    ],
)
def test_a_wrong_call_names_its_cause(line, cause):
    result = run(line)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


@pytest.mark.parametrize("n", ["9", "11"])
@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_closed_pipe_ends_it_quietly(n, unbuffered, monkeypatch):
    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    command = [*KSNAKE, "build", n, "--method", "recursive"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline().endswith(b" 1 2\n")
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 141  # as if ended by SIGPIPE


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_examples(name):
    assert f"  ksnake {name} " in run(f"{name} --help").stdout


def test_version():
    assert run("--version").stdout == f"ksnake {ksnake.__version__}\n"
