"""Status 1 is only ever a verdict, and a command that is stopped leaves nothing behind."""

import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from click.testing import CliRunner

from ksnake.atomic import atomic
from ksnake.cli import main
from tests.formats.savers import SAMPLES

pytestmark = pytest.mark.skipif(
    sys.platform != "linux", reason="needs a POSIX shell, its limits and /dev/full"
)

KSNAKE = [sys.executable, "-m", "ksnake"]
GOOD, NO, BAD = (SAMPLES / name for name in ("words.txt", "cool-lex.txt", "bad-symbol.txt"))
LONG_BUILD = [*KSNAKE, "build", "13", "--format", "pushes", "-o"]


def shell(script, *arguments, **options):
    """Run a script in which "$@" is the command."""
    command = ["sh", "-c", script, "sh", *KSNAKE, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=300, **options)


@pytest.mark.parametrize("redirection", ["2>&-", "2>/dev/full", "2>&- <&-"])
def test_a_useless_standard_error_changes_no_status(redirection):
    calls = [("audit", GOOD), ("audit", NO), ("audit", BAD), ("audit", "--no-such"), ("build", 5, "--audit")]
    assert [shell(f'exec "$@" {redirection}', *call).returncode for call in calls] == [0, 1, 2, 2, 0]


def test_a_standard_error_with_no_reader_changes_no_status_and_no_output():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*KSNAKE, "convert", GOOD], stdout=subprocess.PIPE, stderr=writer)
    os.close(writer)
    assert (result.returncode, result.stdout) == (0, GOOD.read_bytes())


@pytest.mark.parametrize("call", [("audit", GOOD), ("audit", NO), ("build", 5), ("--help",), ("--version",)])
def test_a_verdict_that_cannot_be_printed_is_status_2(call):
    for redirection in (">&-", ">/dev/full"):
        result = shell(f'exec "$@" {redirection}', *call)
        assert result.returncode == 2 and result.stderr.splitlines()[-1].startswith("ksnake: ")


def test_closed_streams_do_not_stop_or_spoil_an_output_file(tmp_path):
    assert shell('exec "$@" <&- >&- 2>&-', "convert", GOOD, "-o", tmp_path / "out").returncode == 0
    assert (tmp_path / "out").read_bytes() == GOOD.read_bytes()


@pytest.mark.parametrize(
    ("call", "limits"),
    [
        (("audit", SAMPLES / "numpy.npy"), (16, 24, 50, 80, 110, 140)),
        (("build", 9, "--audit"), (140, 180, 225)),
    ],
)
def test_a_tight_limit_on_memory_gives_the_verdict_or_one_line(call, limits):
    limits = [mib for mib in limits if not shell(f'ulimit -v {mib << 10}; "$1" -c pass').returncode]
    results = [shell(f'ulimit -v {mib << 10}; exec "$@"', *call) for mib in limits]
    assert results[0].returncode == 2
    for result in results:
        assert result.returncode in (0, 2) and "Traceback" not in result.stderr
        assert not result.returncode or result.stderr.splitlines()[-1].startswith("ksnake: ")


@pytest.mark.parametrize(
    ("library", "file"), [("click", GOOD), ("fractions", GOOD), ("numpy", SAMPLES / "numpy.npy")]
)
def test_a_library_that_cannot_be_imported_is_one_line(tmp_path, library, file):
    (tmp_path / f"{library}.py").write_text("raise RuntimeError('it is\\nbroken')")
    path = os.pathsep.join([str(tmp_path), *filter(None, [os.environ.get("PYTHONPATH")])])
    result = shell('exec "$@"', "audit", file, env=os.environ | {"PYTHONPATH": path})
    (line,) = result.stderr.splitlines()
    assert result.returncode == 2 and line.startswith("ksnake: ") and "broken" in line


@pytest.mark.parametrize(
    "call",
    [
        ["X"],
        ["--X"],
        ["audit", "--X"],
        ["build", "X"],
        ["build", "5", "X"],
        ["audit", "-", "--metric", "X"],
        ["build", "5", "-o", "X/x"],
    ],
)
def test_a_usage_error_escapes_its_arguments(call):
    result = CliRunner().invoke(main, [word.replace("X", "a\x1b]0;b\x07\nc\x9b") for word in call])
    assert result.exit_code == 2 and result.stderr.replace("\n", "").isprintable()
    assert "\\nc" in result.stderr and "\nc" not in result.stderr


def started(target, dispositions):
    """Return a long build that has begun to write."""

    def prepare():
        for number, disposition in dispositions.items():
            signal.signal(number, disposition)

    process = subprocess.Popen([*LONG_BUILD, target], stderr=subprocess.PIPE, text=True, preexec_fn=prepare)
    while process.poll() is None and sum(path.stat().st_size for path in target.parent.iterdir()) < 10**6:
        time.sleep(0.01)
    return process


@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_leaves_an_existing_file_as_it_was(tmp_path, name):
    (target := tmp_path / "snake").write_text("before")
    number = getattr(signal, name)
    with started(target, {number: signal.SIG_DFL}) as process:
        process.send_signal(number)
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == (130 if name == "SIGINT" else -number)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["before"]


def test_a_signal_that_is_ignored_stays_so(tmp_path):
    with started(
        tmp_path / "snake", {signal.SIGHUP: signal.SIG_IGN, signal.SIGTERM: signal.SIG_DFL}
    ) as process:
        process.send_signal(signal.SIGHUP)
        process.send_signal(signal.SIGTERM)
    assert process.returncode == -signal.SIGTERM and not list(tmp_path.iterdir())


def test_writing_puts_the_handlers_back_and_works_in_a_thread(tmp_path):
    def write(name):
        with atomic(tmp_path / name) as stream:
            stream.write(b"x")

    before = signal.getsignal(signal.SIGTERM)
    write("a")
    with ThreadPoolExecutor(1) as pool:
        pool.submit(write, "b").result()
    assert signal.getsignal(signal.SIGTERM) == before and sorted(os.listdir(tmp_path)) == ["a", "b"]


def test_a_write_that_fails_midway_leaves_an_existing_file_as_it_was(tmp_path):
    (target := tmp_path / "snake").write_text("before")
    result = shell('ulimit -f 5000; exec "$@"', *LONG_BUILD[3:], target)
    assert result.returncode == 2 and result.stderr.endswith("snake: File too large\n")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["before"]
