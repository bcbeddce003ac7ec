"""Each method against each operation, as the table in docs/building.md promises."""

import io
import random
import re
import shlex
from itertools import islice
from pathlib import Path

import pytest
from click.testing import CliRunner

import ksnake
from ksnake.builder.methods import METHODS
from ksnake.cli import main
from ksnake.cli.build import chosen
from properties import literal, paper

ROOT = Path(__file__).parents[2]

# For each row, its snakes: the options, the n at which the cells are run, and an n too large to list.
ROWS = {
    "`recursive`, `perfect`": [("--method recursive", 5, 15), ("--method perfect", 7, 15)],
    "`even`, `tight`": [("--method even", 6, 14), ("--method tight", 8, 14)],
    "`explicit`, `direct`": [("--method explicit", 7, 15), ("--method direct", 7, 15)],
    "`earlier`": [("--method earlier", 5, 15)],
    "`--start`, `--from` up to 9": [("--start start.txt", 7, 15), ("--from 7", 9, 15)],
    "`--from` 11 or 13": [("--from 11", 11, 15)],
    "a stored snake": [("--method s6-321", 6, None)],
    "`--metric linf`, odd n": [("--metric linf", 5, 15)],
    "`--metric linf`, even n": [("--metric linf", 6, 16)],
}
SNAKES = [(row, *snake) for row, snakes in ROWS.items() for snake in snakes]


def table():
    page = (ROOT / "docs/building.md").read_text("utf-8")
    lines = re.search(r"(?m)^\| snake \|.*\n(\|.*\n)*", page)[0].splitlines()
    (_, *operations), _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in lines)
    return {row: dict(zip(operations, cells, strict=True)) for row, *cells in rows}


def run(line):
    """Return what a command prints, or raise what it refuses with."""
    result = CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)
    if result.exit_code == 2:
        raise ksnake.InputError(result.stderr)
    assert result.exit_code == 0
    return result.stdout


def snake_of(n, options):
    given = dict([options.split()])
    cells = int(given["--from"]) if "--from" in given else None
    return chosen(
        n, given.get("--method", "best"), given.get("--metric", "kendall"), cells, given.get("--start")
    )


def lists(n, options):
    run(f"build {n} {options} --format pushes -o out")
    report = ksnake.audit("out", metric=(snake := snake_of(n, options)).metric)
    assert (report.valid, report.n, report.size) == (True, n, snake.size)


def audits(n, options):
    assert f"({n},{snake_of(n, options).size}) snake" in run(f"build {n} {options} --audit")


def certifies(n, options):
    run(f"build {n} {options} --format certificate -o out")
    assert ksnake.audit("out").size == snake_of(n, options).size


def ranks(n, options):
    word = " ".join(map(str, next(islice(snake_of(n, options), 20, None))))
    assert run(f"unrank {n} 20 {options}") == f"{word}\n"
    assert run(f"rank '{word}' {options}") == "20\n"


def steps(n, options):
    snake = snake_of(n, options)
    word, following = islice(snake, 20, 22)
    assert (snake.successor(word), word in snake) == (following, True)
    near = next(literal.swaps(word)) if snake.metric == "kendall" else [{1: 2, 2: 1}.get(x, x) for x in word]
    assert near not in snake


def draws(n, options):
    if options.startswith(("--from", "--start")):  # `ksnake draw` has no start
        ksnake.draw("snake", snake_of(n, options), positions=range(20, 23), output="out.svg")
    else:
        run(f"draw snake {n} {options} --range 20:23 -o out.svg")
    assert "from position 20" in Path("out.svg").read_text("utf-8")


OPERATIONS = {
    "list": lists,
    "`--audit`": audits,
    "certificate": certifies,
    "rank, unrank": ranks,
    "`successor`, `in`": steps,
    "`draw --range`": draws,
}


def test_the_table_has_every_method_and_operation():
    assert {row: list(cells) for row, cells in table().items()} == {row: list(OPERATIONS) for row in ROWS}
    assert {f"--method {name}" for name in METHODS} <= {options for _, options, _, _ in SNAKES}


@pytest.mark.parametrize("operation", OPERATIONS)
@pytest.mark.parametrize(("row", "options", "small", "large"), SNAKES)
def test_each_cell_is_true(row, options, small, large, operation, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("start.txt").write_text("\n".join(" ".join(map(str, word)) for word in paper.FIGURE_1))
    cell = table()[row][operation].removesuffix("¹")
    assert cell in ("yes", "no", large and f"to S_{large - 2}")
    for n, works in {small: cell != "no", large: cell == "yes"}.items():
        if n and works:
            OPERATIONS[operation](n, options)
        elif n:
            with pytest.raises(ksnake.InputError, match=r"no certificate|at most 3,113,510,400 are"):
                OPERATIONS[operation](n, options)


@pytest.mark.parametrize(
    ("options", "theorem", "instead"),
    [
        ("--method explicit", "conjecture_1", "--method perfect"),
        ("--method direct", "conjecture_1", "--method perfect"),
        ("--method earlier", "earlier_snake", "--method recursive"),
        ("--from 11", "theorem_8", "--from 9"),
        ("--from 15", "conjecture_1", "--method perfect"),
        ("--metric linf", "linf_snake", None),
    ],
)
def test_a_refused_audit_names_a_theorem_and_a_method_with_a_certificate(options, theorem, instead):
    with pytest.raises(ksnake.InputError, match=rf"theorem {theorem}\b.*; {instead or 'no method'} "):
        run(f"build 15 {options} --audit")
    assert instead is None or snake_of(15, instead).certified
    assert f"\ntheorem {theorem} " in (ROOT / "proofs/kernel/Front.lean").read_text("utf-8")


class Rows(io.RawIOBase):
    """Takes an `npy` file that is too long to keep, and keeps some of its rows."""

    HEADER = 128

    def __init__(self, n, positions):
        self.n, self.done, self.kept = n, 0, dict.fromkeys(positions, b"")

    def write(self, data):
        for position in self.kept:
            start = self.HEADER + position * self.n - self.done
            if -self.n < start < len(data):
                self.kept[position] += data[max(start, 0) : start + self.n]
        self.done += len(data)
        return len(data)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("n", "options"),
    [
        *((11, f"--method {name}") for name in ("recursive", "perfect", "earlier", "explicit", "direct")),
        *((11, f"--from {cells}") for cells in (7, 9, 11)),
        *((11, "--start start.txt"), (11, "--metric linf")),
        *((12, "--method even"), (12, "--method tight"), (12, "--metric linf"), (13, "--from 11")),
    ],
)
def test_rank_and_unrank_agree_with_the_written_list(n, options, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    ksnake.build(7, "explicit").write("start.txt")
    snake = snake_of(n, options)
    rows = Rows(n, [*random.Random(n).sample(range(snake.size), 200), 0, snake.size - 1])
    snake.write(rows, "npy")
    assert rows.done == Rows.HEADER + n * snake.size
    ranked, unranked = snake_of(n, options), snake_of(n, options)  # so that neither lays the other's way
    for position, word in rows.kept.items():
        assert (ranked.index(word), unranked[position]) == (position, tuple(word))
