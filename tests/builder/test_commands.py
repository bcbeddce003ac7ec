"""`ksnake build`, `rank` and `unrank`."""

import shlex
import subprocess
import sys
from math import factorial, prod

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


@pytest.mark.parametrize(("n", "size"), [(5, 57), (7, 2515), (9, 181433)])
def test_explicit_passes_the_audit_through_a_pipe(n, size):
    words = run(f"build {n} --method explicit").stdout
    assert f"({n},{size}) snake" in CliRunner().invoke(main, ["audit", "-"], words).stdout


@pytest.mark.parametrize(
    ("line", "size"),
    [
        ("15", factorial(15) // 2),
        ("14", 13 * (factorial(13) // 2 - 1)),
        ("21 --from 7", 2515 * prod(n * (n - 1) - 1 for n in range(9, 22, 2))),
        ("14 --method longest", factorial(14) // 2 - 504),
    ],
)
def test_a_snake_too_long_to_list_is_audited_by_its_certificate(line, size):
    result = run(f"build {line} --audit")
    assert (result.exit_code, f"({line.split()[0]},{size}) snake" in result.stdout) == (0, True)
    assert "auditing its certificate" in result.stderr


def test_the_metric_reaches_build_rank_unrank_and_the_audit():
    lines = run("build 7 --metric linf").stdout.splitlines()
    assert len(lines) == 630
    assert run("unrank 7 600 --metric linf --count 2").stdout.splitlines() == lines[600:602]
    assert run(f"rank '{lines[600]}' --metric linf").stdout == "600\n"
    assert run("build 7 --metric linf --method longest --audit").exit_code == 0
    assert not ksnake.audit(ksnake.build(7, metric="linf")).valid  # so the audit above was not Kendall's


def test_build_names_a_snake_that_is_longer_than_the_default(tmp_path):
    def said(options):
        return run(f"build {options} --format pushes -o {tmp_path / 'out'}").stderr.splitlines()

    assert said("10")[1:] == ["--method tight gives 181,209 more codewords; the default never changes"]
    assert said("10 --method longest") == ["method tight: 1,814,160 codewords in S_10"]
    assert (said("10 --method even"), len(said("8")), len(said("9")), len(said("9 --from 7"))) == (
        [],
        1,
        1,
        1,
    )


@pytest.mark.parametrize(
    ("name", "advice"), [("x.npy", "--format npy"), ("x.TEX", "--format latex"), ("x.txt.gz", "--format ...")]
)
def test_a_suffix_chooses_no_format_and_says_so(tmp_path, name, advice):
    result = run(f"build 5 --method recursive -o {tmp_path / name}")
    assert (result.exit_code, (tmp_path / name).read_text()) == (0, run("build 5").stdout)
    assert result.stderr.count("\n") == 1
    assert advice in result.stderr
    assert run(f"build 5 --method recursive --format words -o {tmp_path / name}").stderr == ""
    assert run(f"build 5 --method recursive -o {tmp_path / 'x.txt'}").stderr == ""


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
        ("build 14", "40,475,635,187 codewords"),
        ("build 14 --audit -o file", "the format certificate"),
        ("build 15 --method explicit --audit", "`successor`"),
        ("build 3 --method explicit", "odd n from 5"),
        ("build 6 --method tight", "even n from 8"),
        ("build 42 --method tight", "from 8 to 40; S_42 has: even"),
        ("build 7 --method direct --format certificate", "has no certificate"),
        ("build 8 --format certificate", "s8-20092 snake in S_8 has no certificate"),
        ("build 7 --metric linf --format certificate", "has no certificate"),
        ("build 13 --from 11 --format certificate", "with --from up to 9"),
        ("build 7 --metric linf --method perfect", "no method 'perfect'"),
        ("build 7 --metric linf --from 5", "not for the metric linf"),
        ("build 15 --metric linf", "10,216,206,000 codewords"),
        ("unrank 16 0 --metric linf", "every odd n has rank and unrank, and even n up to 14"),
        ("unrank 15 5 --method explicit", "the methods perfect and recursive"),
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
        ("unrank 17 5 --from 15", "with --from up to 13"),
        ("unrank 15 0 --method direct", "no formula for their positions"),
        ("build 6 --method earlier", "odd n from 3"),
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
