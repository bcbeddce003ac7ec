"""`sizes`: its numbers are those of the snakes that `build` really gives."""

import json
import subprocess
import sys
from math import factorial
from pathlib import Path

import pytest
from click.testing import CliRunner

from ksnake.builder import build
from ksnake.builder.size_table import sizes
from ksnake.cli import main
from ksnake.errors import InputError


def run(*arguments):
    return CliRunner().invoke(main, ["sizes", *map(str, arguments)])


def table(*arguments):
    headings, *rows = (line.split() for line in run(*arguments).stdout.splitlines() if line[0] != "#")
    return {int(row[0]): dict(zip(headings, row, strict=True)) for row in rows}


@pytest.mark.parametrize("row", sizes(9), ids=lambda row: f"S_{row.n}")
def test_each_size_is_the_number_of_pushes_that_build_gives(row):
    for method in ("recursive", "direct", "perfect", "even", "tight", "best", "longest"):
        if getattr(row, method) is None:
            with pytest.raises(InputError):
                build(row.n, method)
        else:
            assert sum(map(len, build(row.n, method).blocks())) == getattr(row, method)
    assert row.best_method == (build(row.n).method if row.best else None)


def test_known_values():
    rows = table(11)
    assert [rows[n]["earlier"] for n in (3, 5, 7, 9)] == ["3", "45", "1575", "99225"]
    assert [rows[n]["recursive"] for n in (5, 7, 9, 11)] == ["57", "2337", "165927", "18086043"]
    assert [rows[n]["even"] for n in (4, 6, 8, 10)] == ["-", "280", "17633", "1632951"]
    assert (rows[2]["best"], rows[4]["stored"], rows[7]["even-push"]) == ("-", "8", "2519")


@pytest.mark.parametrize(
    ("n", "cited", "proved"),
    [
        (3, 3, 3),
        (4, 12, 8),
        (5, 60, 57),
        (6, 359, 356),
        (7, 2520, 2520),
        (8, 20159, 20144),
        (9, 181440, 181440),
        (10, 1814399, 1814370),
        (12, 239500799, 239500752),
    ],
)
def test_the_table_shows_the_proved_bound_and_json_both(n, cited, proved):
    row = json.loads(run(n, "--json").stdout)[-1]
    assert (row["upper_bound"], row["proved_bound"], table(n)[n]["bound"]) == (cited, proved, str(proved))


def test_the_documented_table_of_bounds_is_current():
    page = (Path(__file__).parents[2] / "docs" / "open-problems.md").read_text("utf-8")
    for field in ("longest", "proved_bound", "upper_bound"):
        assert " | ".join(f"{getattr(row, field):,}" for row in sizes(12)[1:]) in page


def test_longest_is_the_longest_and_within_the_bound():
    for row in sizes(60)[1:]:
        offered = (row.earlier, row.recursive, row.direct, row.perfect, row.even, row.tight, row.stored)
        assert max(filter(None, offered)) == row.longest <= row.proved_bound <= row.upper_bound
        assert (row.best < row.longest) == (row.longest_method == "tight") == (row.n in range(10, 41, 2))


def test_no_size_is_conjectured():
    assert not any(row.direct_conjectured for row in sizes(41))
    assert not {"?", "#"} & set(run(41).stdout)


def test_linf_sizes_are_those_of_build():
    rows = table(11, "--metric", "linf")
    assert [rows[n]["best"] for n in (2, 3, 4, 7, 8, 11)] == ["-", "3", "6", "630", "2520", "1247400"]
    for row in sizes(8, metric="linf")[1:]:
        snake = build(row.n, metric="linf")
        assert (len(list(snake)), snake.method) == (row.best, row.best_method)
        assert (row.upper_bound, row.perfect) == (factorial(row.n) >> row.n // 2, None)
        assert row.proved_bound == row.best == int(rows[row.n]["bound"])
    with pytest.raises(InputError, match="kendall or linf, not 'ulam'"):
        sizes(metric="ulam")


def test_ratios_are_cut_off_so_that_only_a_perfect_snake_shows_one_half():
    row = table(15, "--ratios")[15]
    assert (row["direct"], row["perfect"]) == ("0.499999", "0.500000")


def test_json_is_exact_at_the_largest_n():
    last = json.loads(run(1001, "--json").stdout)[-1]
    assert (last["n"], last["best"], last["direct_conjectured"]) == (1001, factorial(1001) // 2, False)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [((1,), "from 2 to 1,001"), ((1002,), "from 2 to 1,001"), (("--json", "--ratios"), "does not go with")],
)
def test_a_wrong_call_names_its_cause(arguments, message):
    result = run(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


@pytest.mark.parametrize("arguments", [["sizes"], ["limit", "--help"]])
def test_no_heavy_library_is_loaded(arguments):
    script = (
        f"import sys, ksnake.cli; ksnake.cli.main({arguments}, standalone_mode=False); print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "ksnake.builder.size_table" in loaded.split()
    assert not {"sympy", "flint", "numpy", "numba"} & set(loaded.split())
