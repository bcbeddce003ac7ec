"""What a verdict rests on, and that tested code cannot give a yes in the name of proved code."""

import gzip
import io
import json
import subprocess
import sys
from functools import cache

import pytest
from click.testing import CliRunner

import ksnake
from ksnake import InputError, KsnakeError, audit
from ksnake.auditor import long_words
from ksnake.cli import main
from ksnake.fast import Verdict, memory, verdict
from ksnake.spec.violations import Violation

PLAIN = ("words", "pushes")


@cache
def written(n, format="words", metric="kendall"):
    ksnake.build(n, metric=metric).write(stream := io.BytesIO(), format)
    return stream.getvalue()


def twice_round(n, format):
    """A closed Gray code but for its repeats."""
    first, _, rest = written(n, format).partition(b"\n")
    return first + b"\n" + rest * 2 if format == "pushes" else written(n) * 2


def turns(n):
    """The n turns of one word, as pushes."""
    return " ".join(map(str, range(1, n + 1))).encode() + b"\n" + b"%d " % n * n


def fail(*arguments, **options):
    raise AssertionError("tested code was asked")


@pytest.mark.parametrize("n", [5, 9])
@pytest.mark.parametrize("format", PLAIN)
def test_a_plain_snake_meets_no_tested_reader_or_judge(n, format, monkeypatch):
    data, size = written(n, format), ksnake.build(n).size
    for name in ("ksnake.auditor.listed", "ksnake.fast.verdict.judge", "ksnake.fast.verdict.is_path"):
        monkeypatch.setattr(name, fail)
    for proved in (False, True):
        report = audit(b"# a title\n" + data, proved=proved)
        assert (report.valid, report.n, report.size, report.evidence) == (True, n, size, "file")


@pytest.mark.parametrize("n", [5, 9])
@pytest.mark.parametrize("format", PLAIN)
def test_details_need_no_second_verdict(n, format, monkeypatch):
    wanted = audit(ksnake.build(n), structure=True, left_out=True)
    monkeypatch.setattr("ksnake.auditor.verdict.judge", fail)
    report = audit(written(n, format), structure=True, left_out=True)
    assert (report, report.evidence) == (wanted, "file")


@pytest.mark.parametrize("n", [5, 9])
def test_any_other_source_has_its_data_judged_by_proved_code(n, monkeypatch):
    monkeypatch.setattr(verdict, "judge", fail)
    snake = ksnake.build(n)
    sources = [written(n, format) for format in ("json", "csv", "npy", "latex")]
    sources += [gzip.compress(written(n, format), 1) for format in PLAIN]
    for source in (*sources, snake, list(snake)):
        report = audit(source)
        assert (report.valid, report.size, report.evidence) == (True, snake.size, "data")
    assert audit(written(n), base=1).evidence == "data"


def test_a_certificate_is_data():
    assert audit(written(9, "certificate")).evidence == audit(ksnake.build(15)).evidence == "data"


@pytest.mark.parametrize(
    ("source", "options", "evidence"),
    [
        (lambda: written(7, metric="linf"), {"metric": "linf"}, "file"),
        (lambda: written(7, "csv", "linf"), {"metric": "linf"}, "data"),
        (lambda: written(9, metric="linf"), {"metric": "linf"}, "tested"),
        (lambda: written(9, "pushes", "linf"), {"metric": "linf", "proved": True}, "file"),
        (lambda: turns(101), {}, "file"),
        (lambda: b"# a line\n" * 40_000 + written(5, metric="linf"), {"metric": "linf"}, "file"),
        (lambda: b"#" + b"0" * 600_000 + b"\n" + b" " * 600_000 + written(5), {"proved": True}, "file"),
        (lambda: io.StringIO(written(5).decode()), {}, "data"),
        (lambda: turns(151), {}, "tested"),
        (lambda: turns(151), {"proved": True}, "file"),
        (lambda: written(5), {"open": True}, "tested"),
        (lambda: written(9), {"open": True}, "tested"),
        (lambda: written(9, "pushes"), {"structure": True, "left_out": True}, "file"),
    ],
)
def test_tested_remains_for_what_is_too_slow_or_has_no_theorem(source, options, evidence):
    report = audit(source(), **options)
    assert (report.valid, report.evidence) == (True, evidence)


@pytest.mark.parametrize("n", [5, 9])
@pytest.mark.parametrize("format", PLAIN)
@pytest.mark.parametrize("wrap", [bytes, lambda data: gzip.compress(data, 1)], ids=["plain", "gzip"])
def test_a_judge_that_always_says_yes_passes_no_non_snake(n, format, wrap, monkeypatch):
    def yes(listing, metric):
        listing.scan()
        return Verdict((), {}, {3}, {0})

    data = wrap(twice_round(n, format))
    report = audit(data)
    assert (report.valid, report.evidence) == (False, "file" if wrap is bytes else "data")
    monkeypatch.setattr(verdict, "judge", yes)
    monkeypatch.setattr(long_words, "violations", lambda *arguments: ())
    result = CliRunner().invoke(main, ["audit", "-"], data)
    assert (result.exit_code, "our fault" in result.stderr) == ((1, False) if n == 5 else (2, True))


@pytest.mark.parametrize("kind", ["not-a-push", "not-closed", "repeat", "too-close"])
@pytest.mark.parametrize("metric", ["kendall", "linf"])
def test_a_false_witness_is_never_shown(kind, metric, monkeypatch):
    def accuse(listing, metric):
        words = listing.words()
        i, j = (len(words) - 1, 0) if kind == "not-closed" else (0, 1)
        return Verdict((Violation(kind, (i, j)),), {i: words[i], j: words[j]}, {3}, {0})

    monkeypatch.setattr(verdict, "judge", accuse)
    with pytest.raises(KsnakeError, match=r"does not confirm.*our fault"):
        audit(twice_round(9, "pushes"), metric=metric)


def test_a_reader_that_disagrees_with_the_proved_reading_is_our_fault(monkeypatch):
    listed = ksnake.auditor.listed
    monkeypatch.setattr("ksnake.auditor.listed", lambda _, *rest: listed(written(5), *rest))
    with pytest.raises(KsnakeError, match="our fault"):
        audit(twice_round(5, "words"))


def test_a_last_word_that_is_kept_is_a_repeat_in_the_scan_too():
    closed = written(9) + written(9).partition(b"\n")[0]
    assert "the first codeword repeated at the end" in audit(closed).reading
    assert [kind for kind, _ in audit(closed, keep_last=True).violations] == ["not-closed", "repeat"]


@pytest.mark.parametrize(
    ("data", "line"),
    [
        (b"[1, 2, 3]\n[3, 1, 2]\n", 1),
        (b"# a\n\nA title\n1 2 3\n", 3),
        (b"\xef\xbb\xbf# a\n\xef\xbb\xbf1 2 3\n", 2),
        pytest.param(turns(300) + b"\n" * 300_000 + b"x", 300_002, id="after many empty lines"),
        (b"0 1 2\n2 0 1\n", 1),
        (b"3 3 3\n", 1),
        (b"1 2 3\n3 1 2\n\n3 3\n", 4),
        (b"1 2 3\n3 3 3 3 3\n3 1 2\n", 3),
        (b"1 2 3\n3 3\n4\n", 3),
        (b"1 2 3\n3 1 2\n2 3 1 # a\rb\n", 3),
        (b"1 2 3\n3 1 2\n2 3 01", 3),
    ],
)
def test_proved_names_the_first_line_that_is_not_plain(data, line):
    with pytest.raises(
        InputError, match=rf"^line {line}: .* is not plain.*`ksnake convert FILE -o plain.txt`"
    ):
        audit(data, proved=True)


@pytest.mark.parametrize("format", PLAIN)
def test_the_advised_command_makes_a_plain_file(format, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lines = written(9, format).splitlines(keepends=True)
    lines[-2] = lines[-2].replace(b" ", b" 0", 1)
    (tmp_path / "my snake").write_bytes(b"".join(lines))
    refused = CliRunner().invoke(main, ["audit", "my snake", "--proved"])
    assert refused.exit_code == 2
    assert f"line {len(lines) - 1}: " in refused.stderr
    assert "`ksnake convert 'my snake' -o plain.txt`" in refused.stderr
    assert CliRunner().invoke(main, ["convert", "my snake", "-o", "plain.txt"]).exit_code == 0
    fields = json.loads(CliRunner().invoke(main, ["audit", "plain.txt", "--proved", "--json"]).stdout)
    assert (fields["valid"], fields["size"], fields["evidence"]) == (True, 181_440, "file")


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        (b"# nothing\n", {}, "no codewords"),
        (b"1 2 3\n3 3 3", {"open": True}, "not --open"),
        ([(1, 2, 3), (3, 1, 2), (2, 3, 1)], {}, "not a Python object"),
        (io.StringIO("1 2 3\r3 3 3", newline=None), {}, "a decoded stream"),
        (ksnake.build(21), {}, "not a Python object"),
    ],
)
def test_proved_gives_no_lesser_evidence(source, options, cause):
    with pytest.raises(InputError, match=cause):
        audit(source, proved=True, **options)


def test_proved_refuses_first_what_cannot_fit(monkeypatch):
    monkeypatch.setattr(memory, "_limits", lambda: [10 << 20])
    monkeypatch.setattr("ksnake.auditor.plain_files.read_plain", fail)
    with pytest.raises(KsnakeError, match=r"a proved audit of this file needs .* of memory"):
        audit(written(9, metric="linf"), metric="linf", proved=True)


def test_long_proved_work_shows_progress():
    for data in (written(9), turns(151)):
        assert audit(data, proved=True, progress=(shown := []).append).valid
        assert shown[-1].done == shown[-1].total


def test_a_small_plain_file_loads_no_kernel():
    program = "import sys, ksnake; print(ksnake.audit('-').evidence, {'numpy', 'llvmlite'} & {*sys.modules})"
    done = subprocess.run([sys.executable, "-c", program], input=written(7), capture_output=True)
    assert done.stdout.split() == [b"file", b"set()"]


def test_a_comment_that_claims_another_size_is_reported():
    result = CliRunner().invoke(main, ["audit", "-"], b"# A (5,60) snake\n" + written(5))
    assert result.exit_code == 0
    assert "  claims   line 1 says that the size is 60, but it is 57\n" in result.stdout


@pytest.mark.parametrize(
    ("n", "options", "bound", "line"),
    [
        (5, {}, 57, "57, which it meets: the snake is optimal"),
        (6, {}, 356, "356, which is 35 more"),
        (5, {"metric": "linf"}, 30, "30, which it meets: the snake is optimal"),
        (5, {"open": True}, None, None),
    ],
)
def test_the_bound_is_the_proved_one(n, options, bound, line):
    report = audit(written(n, metric=options.get("metric", "kendall")), **options)
    assert report.proved_bound == bound
    assert f"  bound    {line}\n" in report._repr_html_() if line else "bound" not in report._repr_html_()


def test_only_an_optimal_snake_has_a_half():
    assert "0.4999 of 9!" in audit(ksnake.build(9, "explicit"))._repr_html_()


def test_comments_anywhere_in_a_long_file_are_listed():
    lines = written(9).splitlines(keepends=True)
    lines[100_000:100_000] = [b"# in S_9\n", b"# the middle\n"]
    report = audit(b"".join([b"# top\n", *lines, b"# size 5"]))
    assert [run[:2] for run in report.skipped] == [(1, 1), (100_002, 100_003), (181_444, 181_444)]
    assert report.claims == ((100_002, "n", 9, True), (181_444, "size", 5, False))


@pytest.mark.parametrize(
    "data",
    [
        b"\t1\t2\t3\n3\t\t1\t2\n2\t3\t\t1\n",
        written(3) + b"#N/A 1 2\n",
        written(9) + b"#REF! 1 2 3 4 5 6 7 8\n",
    ],
    ids=["an empty cell for 0", "an error value", "an error value at the end of a long file"],
)
def test_only_proved_takes_a_sheet_with_lost_cells_for_plain(data):
    with pytest.raises(InputError):
        audit(data)
    assert audit(data, proved=True).valid
