"""Faults in a copy of tables/ that start only past n = 32. `build N --audit` must catch each."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import ksnake

# The module, the right text, the wrong text, the snake, and what the error must say.
FAULTS = {
    "wrong linking push": (
        "copies", "visit(previous, position), n, *tour", "visit(previous, position), n - 2 * (n > 34), *tour",
        "35 perfect", "level n = 35, condition 5",
    ),
    "wrong closing push": (
        "copies", "(*tour(smaller, copy), self.n)",
        "(*tour(smaller, copy), 3 if self.n > 32 and copy is ring[-1] else self.n)",
        "33 recursive", "level n = 33, condition 8",
    ),
    "two copies exchanged in every join": (
        "copies", "second, third = copy.joins[position]",
        "second, third = copy.joins[position][:: -1 if n > 32 else 1]",
        "33 perfect", "level n = 33",
    ),
    "two copies exchanged in one join, which leaves the pushes as they are": (
        "copies", "second, third = copy.joins[position]",
        "second, third = copy.joins[position]\n"
        "        if n == 33 and second.seam[-2:] == (1, 20): second, third = third, second",
        "33 perfect", "the tables hold another copy",
    ),
    "tree cut short": (
        "recursive", "nearly_spanning_tree(n)[1:]", "nearly_spanning_tree(n)[1 : -1 if n > 32 else None]",
        "33 recursive", "level n = 33, condition 9",
    ),
    "tree cut short on one level, far down": (
        "perfect", "perfect_tree(smaller.n + 2)",
        "perfect_tree(smaller.n + 2)[: -1 if smaller.n == 31 else None]",
        "39 perfect", "level n = 39, condition 9",
    ),
    "ring cut at the wrong push": (
        "perfect", "if cut == n - 2 else", "if cut == n - 2 or n > 32 else", "33 perfect", "level n = 33",
    ),
    "ring in the wrong order": (
        "perfect", "return ring[1:] + ring[:1]", "return ring[::-1] if n > 32 else ring[1:] + ring[:1]",
        "33 perfect", "level n = 33",
    ),
    "stretch one word short": (
        "copies", "(until - after - 1) % snake.size", "(until - after - 1 - (n > 32)) % snake.size",
        "33 recursive", "level n = 33",
    ),
    "unrank one off": (
        "copies", "(start + position - self.offsets[row])",
        "(start + position - self.offsets[row] - (self.n == 33 and position > 0))",
        "33 perfect", "unrank gives another word",
    ),
    "rank one off, far down": (
        "copies", "return self._position(copy, inside)",
        "return self._position(copy, inside) - (self.n == 33)",
        "37 recursive", "rank gives another position",
    ),
    "wrong crossing": (
        "even", "yield self.link[start - leaving]",
        "yield self.link[start - leaving] - 2 * (self.n > 32)",
        "34 even", "level n = 34, condition",
    ),
    "wrong word between the rounds": (
        "even", "push(leaving_word(first, n), n)", "push(leaving_word(first, n), n - 2 * (n > 32))",
        "34 even", "differs from its certificate: level n = 34",
    ),
    "a dropped word is ranked": (
        "even", "inside < stop - 1 else None", "inside < stop - 1 + 2 * (self.n > 32) else None",
        "34 even", "takes a neighbour",
    ),
    "a neighbour of an odd word is kept": (
        "tight", "return *neighbours(odd_word(first, exchange)),",
        "return *neighbours(odd_word(first, exchange))[: -1 if len(first) > 32 else None],",
        "34 tight", "level n = 34, condition 7",
    ),
}  # fmt: skip


@pytest.mark.slow
@pytest.mark.parametrize(("module", "right", "wrong", "snake", "message"), FAULTS.values(), ids=FAULTS)
def test_a_fault_past_32_is_caught(module, right, wrong, snake, message, tmp_path):
    def audit(n, method):
        command = [sys.executable, "-m", "ksnake", "build", str(n), "--method", method, "--audit"]
        environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
        return subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, env=environment)

    shutil.copytree(Path(ksnake.__file__).parent, tmp_path / "ksnake")
    path = tmp_path / "ksnake" / "tables" / f"{module}.py"
    assert path.read_text().count(right) == 1
    path.write_text(path.read_text().replace(right, wrong))
    n, method = snake.split()
    assert audit(32 - int(n) % 2, method).returncode == 0
    result = audit(n, method)
    assert (result.returncode, result.stdout) == (2, "")
    assert message in result.stderr
