"""Every format reads back to what was written, and a file appears whole or not at all."""

import csv
import io
import json
import os
import stat
import subprocess
import sys

import numpy
import pytest
from click.testing import CliRunner

from ksnake.atomic import atomic
from ksnake.auditor import audit
from ksnake.builder import build
from ksnake.cli import main
from ksnake.errors import InputError
from ksnake.formats import WRITABLE, convert, read, write
from ksnake.formats.writing import writer
from tests.formats.savers import FIGURE, SAMPLES, SNAKES, follow


def converted(source, to, **options):
    convert(source, stream := io.BytesIO(), to, **options)
    return stream.getvalue()


@pytest.mark.parametrize("to", WRITABLE)
def test_a_snake_reads_back(to):
    for words in [*SNAKES.values(), follow((2, 1), [2, 2]), follow(range(1, 302), [301] * 301)]:
        assert read(converted(words, to)) == words


@pytest.mark.parametrize("to", sorted(set(WRITABLE) - {"pushes"}))
def test_a_sequence_that_is_no_snake_reads_back(to):
    for words in (FIGURE[:1], FIGURE[:2], FIGURE[::2], FIGURE + FIGURE[:1]):
        assert read(converted(words, to, keep_last=True)) == words


@pytest.mark.parametrize("to", WRITABLE)
def test_build_writes_the_same_bytes_on_both_paths(to, monkeypatch):
    snake, written = build(7, "recursive"), []
    for threshold in (1, 10**9):
        monkeypatch.setattr(writer, "BULK_SIZE", threshold)
        write(snake, stream := io.BytesIO(), to)
        written.append(stream.getvalue())
    assert written[0] == written[1]
    assert read(written[0]) == list(snake)


def test_other_programs_read_the_output():
    lists = [list(word) for word in FIGURE]
    assert json.loads(converted(FIGURE, "json")) == lists
    assert numpy.load(io.BytesIO(converted(FIGURE, "npy"))).tolist() == lists
    assert [
        list(map(int, row)) for row in csv.reader(converted(FIGURE, "csv").decode().splitlines())
    ] == lists
    assert converted(FIGURE, "words") == (SAMPLES / "words.txt").read_bytes()


def test_convert_loses_nothing():
    with pytest.raises(InputError, match="no push leads from line 20 to line 21"):
        converted(SAMPLES / "bad-skipped-row.txt", "pushes")
    with pytest.raises(InputError, match="--open"):
        converted(SAMPLES / "bad-open.txt", "pushes")
    assert read(converted(SAMPLES / "bad-open.txt", "pushes", open=True), open=True) == FIGURE[:40]
    with pytest.raises(InputError, match="do not lead back"):
        converted(b"1 2 3\n3 3 2", "words")
    assert converted(b"t3 t3 t2", "pushes") == b"1 2 3\n3 3 2\n"


def test_the_command_takes_the_format_from_the_suffix(tmp_path):
    def run(*arguments):
        return CliRunner().invoke(main, ["convert", str(SAMPLES / "figure-1.tex"), *map(str, arguments)])

    result = run("-o", tmp_path / "snake.json")
    assert (result.exit_code, result.stdout) == (0, "") and "one codeword a column" in result.stderr
    assert json.loads((tmp_path / "snake.json").read_text())[0] == list(FIGURE[0])
    assert audit(run("--to", "gap").stdout_bytes).valid
    assert run("--format", "npy", "--from", "words").stdout_bytes == converted(FIGURE, "npy")
    assert "pass --from words" in run("--from", "pushes").stderr
    assert run("-o", tmp_path / "snake.xlsx").exit_code == 2
    assert os.listdir(tmp_path) == ["snake.json"]


@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(28, "No space left on device")])
def test_a_failure_leaves_the_old_file_and_nothing_else(tmp_path, failure):
    (path := tmp_path / "snake.txt").write_text("old")
    with pytest.raises(type(failure)) as raised, atomic(path) as stream:
        stream.write(b"new")
        raise failure
    assert path.read_text() == "old" and os.listdir(tmp_path) == ["snake.txt"]
    assert getattr(raised.value, "filename", str(path)) == str(path)


def test_a_link_is_followed_and_permissions_are_kept(tmp_path):
    (target := tmp_path / "target").write_text("old")
    target.chmod(0o640)
    (link := tmp_path / "link").symlink_to(target)
    with atomic(link) as stream:
        stream.write(b"new")
    assert link.is_symlink() and target.read_text() == "new" and stat.S_IMODE(target.stat().st_mode) == 0o640


def test_a_missing_folder_is_named_as_the_user_gave_it(tmp_path):
    with pytest.raises(FileNotFoundError) as raised:
        convert(FIGURE, tmp_path / "no" / "snake.txt")
    assert raised.value.filename == str(tmp_path / "no" / "snake.txt")


def test_standard_output_by_name_is_not_replaced(tmp_path):
    (log := tmp_path / "log").write_text("before\n")
    with log.open("ab") as output:
        arguments = [sys.executable, "-m", "ksnake", "convert", "-", "-o", "/dev/stdout"]
        subprocess.run(arguments, input=b"t2 t2", stdout=output, check=True)
    assert log.read_text() == "before\n1 2\n2 1\n"
