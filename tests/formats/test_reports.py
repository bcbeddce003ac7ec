"""What `ksnake audit` says: verdicts, hints, details and exit statuses."""

import gzip
import io
import json
import pickle
import subprocess
import sys
import tracemalloc
import warnings
from itertools import permutations

import pytest
from click.testing import CliRunner

from ksnake import audit, build, convert
from ksnake.cli import main
from ksnake.errors import InputError
from tests.formats.savers import FIGURE, SAMPLES, SNAKES, follow, join, rows, skeleton_of


def run(*arguments, text=None):
    return CliRunner().invoke(main, ["audit", *map(str, arguments)], text)


def inverse(word):
    return tuple(word.index(cell) + 1 for cell in sorted(word))


def test_a_valid_report():
    assert run("-", text=(SAMPLES / "s6-321.pushes").read_text()).stdout == (
        "standard input: a (6,321) snake\n"
        "  size     321 codewords in S_6, 0.4458 of 6!\n"
        "  bound    356, which is 35 more\n"
        "  pushes   t_3, t_4, t_5, t_6\n"
        "  parity   mixed\n"
        "  read as  a first codeword and pushes\n"
        "  evidence: file (proved code read the bytes and gave the verdict)\n"
    )


def test_witnesses_have_the_lines_of_the_file():
    text = "title\n\n# comment\n1 2 3\n\n2 1 3\n"
    assert run("-", text=text).stdout.splitlines()[:4] == [
        "standard input: not a snake",
        "  lines 4 and 6 are at Kendall distance 1: they differ only at positions 1 and 2",
        "    line 4   1 2 3",
        "    line 6   2 1 3",
    ]
    latex = "\\begin{tabular}{ccc} % note\n1 &\n2 & 3 \\\\\n\\hline\n2 & 1 & 3\n\\end{tabular}"
    (found,) = json.loads(run("-", "--json", text=latex).stdout)["violations"]
    assert (found["positions"], found["places"]) == ([0, 1], ["line 2", "line 5"])


def test_a_stated_last_push_must_close_the_cycle():
    report = audit(b"1 2 3\n3 3 2")
    assert (report.size, report.violations) == (3, (("not-closed", (2, 0)),))
    assert audit([(1, 2, 3)]).violations == (("not-closed", (0, 0)),)


@pytest.mark.parametrize(
    ("source", "options"),
    [
        (FIGURE[::-1], "--reversed"),
        ([inverse(word) for word in FIGURE], "--inverted"),
        ([word[::-1] for word in FIGURE], "--mirrored"),
        ([inverse(word[::-1]) for word in FIGURE], "--inverted --mirrored"),
        (FIGURE[:40], "--open"),
        (FIGURE[40::-1], "--reversed --open"),
        ([FIGURE[0], skeleton_of(FIGURE)[:-1]], "--open"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_another_convention_is_named_but_the_verdict_stays_no(source, options):
    text = rows(" ")(source)
    result = run("-", text=text)
    assert result.exit_code == 1 and f"it passes with {options}:" in result.stdout
    assert run("-", *options.split(), text=text).exit_code == 0


def test_no_hint_where_no_convention_helps():
    assert audit(SAMPLES / "cool-lex.txt").hints == audit(SAMPLES / "bad-skipped-row.txt").hints == ()


def test_linf_has_its_own_bound_and_needs_a_first_codeword():
    result = run("-", "--metric", "linf", text="1 2 3 4\n4 4 4 4")
    assert result.exit_code == 0 and "linf" in result.stdout and "bound    6, " in result.stdout
    with pytest.raises(InputError, match="first codeword"):
        audit(b"t4^4", metric="linf")


def test_structure_and_left_out():
    report = json.loads(run(SAMPLES / "figure-1.tex", "--json", "--structure", "--left-out").stdout)
    assert report["structure"] == {"period": 19, "P3": True, "P4": True, "Q1": True, "Q2": True, "Q3": True}
    even = {
        w for w in permutations(range(1, 6)) if sum(w[i] > w[j] for j in range(5) for i in range(j)) % 2 == 0
    }
    assert report["left_out"] == {"total": 3, "words": [list(word) for word in sorted(even - set(FIGURE))]}
    report = audit(SNAKES["S_4"], structure=True, left_out=True)
    assert report.structure == (2, {"P3": False, "P4": True, "Q1": False, "Q2": False, "Q3": True})
    assert report.left_out.total == len(report.left_out.words) == 16
    assert not audit(SNAKES["fixed tail"], structure=True).structure.properties["P4"]
    assert audit(FIGURE[:40], structure=True).structure is None


def test_several_files_give_the_worst_status():
    good, no, bad = (SAMPLES / name for name in ("words.txt", "cool-lex.txt", "bad-symbol.txt"))
    assert [run(*files).exit_code for files in ([good, good], [no, good], [bad, no, good])] == [0, 1, 2]
    result = run("--json", bad, "no such file", good)
    assert ["error" in json.loads(line) for line in result.stdout.splitlines()] == [True, True, False]
    assert "no such file: No such file" in result.stderr


def test_a_users_text_is_escaped(tmp_path):
    (path := tmp_path / "a\x1b]0;b\n.txt").write_text("\x1bctitle\x9b\nt3 t3 t3")
    assert run(path).stdout.replace("\n", "").isprintable()


@pytest.mark.parametrize("metric", ["kendall", "linf"])
def test_501_cells(metric):
    text = rows(" ")(follow(range(1, 502), [501] * 501))
    assert run("-", "--metric", metric, text=text).stdout.startswith("standard input: a (501,501) snake")


def test_memory_follows_the_codewords():
    tracemalloc.start()
    report = audit(f"{join(range(1, 501))}\nt500^500".encode(), left_out=True)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert report.valid and report.parity == "mixed" and peak < 20 << 20


def test_a_bound_too_long_for_json():
    assert json.loads(run("-", "--json", "--n", 2000, text="t3^3").stdout)["upper_bound"] is None
    assert "about 1.658e+5735" in run("-", "--n", 2000, text="t3^3").stdout


def test_a_small_audit_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "ksnake", "audit", SAMPLES / "figure-1.tex"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    loaded = {line.split("|")[-1].strip() for line in imports.splitlines()}
    assert "click" in loaded and not loaded & {
        "numpy",
        "numba",
        "sympy",
        "rich",
        "openpyxl",
        "llvmlite",
        "ksnake.fast.native",
    }


def test_skipped_lines_are_listed_in_text_and_json():
    text = (
        "My snake\n# a\n# b\n"
        + "".join(f"{join(word)}\n# \x1b\n" for word in FIGURE[:6])
        + rows(" ")(FIGURE[6:])
    )
    skipped = json.loads(run("-", "--json", text=text).stdout)["skipped"]
    assert skipped[0] == {"first": 1, "last": 1, "role": "prose", "text": "My snake"}
    assert [(each["first"], each["last"]) for each in skipped[1:]] == [
        (2, 3),
        *((k, k) for k in range(5, 16, 2)),
    ]
    shown = run("-", text=text).stdout.splitlines()[:-1]
    assert shown[-6] == "  skipped  line 1 (prose) 'My snake'" and shown[-1] == "  skipped  and 3 more"
    assert "lines 2-3 (comment)" in shown[-5] and "".join(shown).isprintable()


def test_lines_and_symbols_work_from_python():
    assert audit(b"x y\n1 2 3\n3 1 2\n2 3 1\n1 1 1\n", lines="2:4").valid
    assert audit(b"abc\ncab\nbca\n", symbols="abc").size == 3


def test_a_report_is_true_but_warns_if_it_says_no():
    with warnings.catch_warnings(action="error"):
        assert bool(audit(FIGURE)) is True
        report = audit(FIGURE[:40])
    with pytest.warns(UserWarning, match="test report.valid") as caught:
        assert bool(report) is True
    assert caught[0].filename == __file__


def test_a_notebook_shows_a_report_with_its_text_escaped():
    html = audit(f"# <script>\n{rows(' ')(FIGURE[:40])}".encode())._repr_html_()
    assert html.startswith("<pre>") and "the cycle is not closed" in html
    assert "&lt;script&gt;" in html and "<script>" not in html


def test_a_report_pickles():
    report = audit(SAMPLES / "bad-open.txt", left_out=True)
    assert pickle.loads(pickle.dumps(report)) == report


def test_only_audit_reads_a_certificate_and_only_as_it_is():
    build(15, "perfect").write(stream := io.BytesIO(), "certificate")
    data = gzip.compress(stream.getvalue())
    assert audit(data).size == audit(build(15, "perfect")).size == 653_837_184_000
    for options in ({"metric": "linf"}, {"structure": True}, {"left_out": True}, {"reversed": True}):
        with pytest.raises(InputError, match="a certificate lists no codewords"):
            audit(data, **options)
    for call in (lambda: convert(data, io.BytesIO()), lambda: build(17, start=data)):
        with pytest.raises(InputError, match="a certificate, which only"):
            call()
