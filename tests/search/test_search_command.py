"""`ksnake search`, as a user calls it."""

import shlex
import signal
import subprocess
import sys

import pytest
from click.testing import CliRunner

from ksnake.auditor import audit
from ksnake.cli import main
from ksnake.formats import WRITABLE


def run(arguments, text=None):
    return CliRunner().invoke(main, ["search", *shlex.split(arguments)], input=text)


def test_the_snake_goes_to_standard_output_and_the_rest_to_standard_error():
    result = run("4")
    assert result.exit_code == 0
    assert audit([tuple(map(int, line.split())) for line in result.stdout.splitlines()]).size == 8
    assert "best 0  bound 8\n" in result.stderr
    assert result.stderr.endswith("best 8  bound 8\n(4,8) kendall snake, audited: optimal\n")


@pytest.mark.parametrize("format", WRITABLE)
def test_every_format_reads_back(format, tmp_path):
    assert run(f"5 --metric linf --format {format} -o {tmp_path}/out").stdout == ""
    report = audit(tmp_path / "out", metric="linf")
    assert (report.valid, report.size) == (True, 30)


@pytest.mark.parametrize(
    ("arguments", "verdict"),
    [
        ("4 --pushes 4", "optimal only with the pushes 4; the bound for all snakes is 8"),
        ("4 --symmetry '(1,2,3)'", "optimal only under the symmetry (1 2 3); the bound"),
        ("5 --target 3", "found, not proved optimal"),
    ],
)
def test_the_verdict_names_the_restrictions(arguments, verdict):
    assert verdict in run(arguments).stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("4 --pushes 2", "there is no snake in S_4 with the pushes 2"),
        (
            "4 --symmetry '(1 2)' --metric linf --strategy lns",
            "there is no snake in S_4 under the symmetry (1 2)",
        ),
        ("5 --seconds 1e-9", "found no snake in S_5 in 1e-09 s"),
    ],
)
def test_no_snake_is_status_1_and_no_file(arguments, message, tmp_path):
    result = run(f"{arguments} -o {tmp_path}/out")
    assert (result.exit_code, list(tmp_path.iterdir())) == (1, [])
    assert message in result.stderr


@pytest.mark.parametrize(
    ("arguments", "text", "message"),
    [
        ("2", None, "no cyclic snake exists in S_2"),
        ("1", None, "covers n from 3 to 8"),
        ("9", None, "covers n from 3 to 8"),
        ("10 --metric linf", None, "covers n from 3 to 8"),
        ("9 --metric linf --pushes 7,9", None, "n at most 8"),
        ("4 --seconds 0", None, "positive number of seconds"),
        ("4 --seconds nan", None, "positive number of seconds"),
        ("4 --seed -1", None, "the seed must be from 0"),
        ("4 --target 0", None, "the target must be a positive"),
        ("4 --pushes 3,5", None, "no push t_5 in S_4"),
        ("4 --pushes three", None, "such as 3,5,7"),
        ("4 --symmetry '1 2'", None, "cycles such as"),
        ("4 --symmetry '(1 5)'", None, "names 5, but the symbols are 1..4"),
        ("4 --symmetry '(1 2)(2 3)'", None, "names 2 twice"),
        ("5 --strategy crossings", None, "n = 6 or 8"),
        ("6 --strategy crossings --symmetry '(1 2 3)'", None, "moves every symbol"),
        ("4 --metric linf --strategy construction", None, "n other than 4"),
        ("6 --strategy packing", None, "needs the linf metric"),
        ("4 --start -", "1 2 3\n3 3 3\n", "the start is in S_3, not in S_4"),
        ("4 --start -", "1 2 3 4\n2 1 3 4\n", "too-close at positions 0 and 1"),
        ("4 --start - --pushes 4", "1 2 3 4\n3 3 3\n", "uses t_3"),
        ("4 --start - --symmetry '(1 2 4)'", "1 2 3 4\n3 3 3\n", "does not map the start to itself"),
    ],
)
def test_a_wrong_call_names_its_cause(arguments, text, message):
    result = run(arguments, text)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_bad_output_path_is_refused_before_the_search(tmp_path):
    result = run(f"4 -o {tmp_path}/missing/out")
    assert result.exit_code == 2
    assert "best" not in result.stderr


def test_without_the_extra_it_says_what_to_install():
    code = "import sys; sys.modules['ortools'] = None; from ksnake.cli import main; main(['search', '4'])"
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert result.returncode == 2
    assert 'pip install ".[search]"' in result.stderr


@pytest.mark.parametrize("arguments", ["6 --strategy exact", "8"])
def test_ctrl_c_keeps_the_best_so_far(arguments, tmp_path):
    command = [sys.executable, "-m", "ksnake", "search", *arguments.split(), "-o", tmp_path / "out"]

    def heed_ctrl_c():  # a shell makes its background jobs ignore it
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, preexec_fn=heed_ctrl_c) as process:
        line = next(line for line in process.stderr if "best 0 " not in line)
        process.send_signal(signal.SIGINT)
        assert "interrupted; " in process.stderr.read()
    assert process.returncode == 0
    report = audit(tmp_path / "out")
    assert report.valid
    assert report.size >= int(line.split()[3].replace(",", ""))
