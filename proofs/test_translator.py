"""The translator refuses what it cannot translate truly, and its comparison with CPython can fail.

The comparison itself needs Lean, so `make prove` runs it.
"""

import inspect
import re
import runpy

import pytest

from ksnake import records
from proofs.kernel import agreement, probes
from proofs.kernel.reading import spec_sources
from proofs.kernel.samples import Sampler, parameters
from proofs.kernel.translate import OPERATORS, PRELUDE, STORED, stored, translate

HEAD = """\
from functools import reduce
from itertools import accumulate
Row = tuple[int, ...]
def keep(state: Row, x: int) -> Row:
    return state
"""
FUNCTION = "def f(n: int, row: Row) -> int:\n"

# The line with `#!` is the one that the error must name.
BODIES = [
    "while n > 0:  #!\n    n -= 1\nreturn n",
    "for x in row:\n    break  #!\nreturn n",
    "for x in row:\n    return x  #!\nreturn n",
    "for x in row:  #!\n    n += x\nelse:\n    n = 0\nreturn n",
    "for n in row:  #!\n    row = ()\nreturn n",
    "for x in row:\n    y = x\nreturn y  #!",
    "for x in (k + n for k in row):  #!\n    n += x\nreturn n",
    "try:  #!\n    return row[0]\nexcept IndexError:\n    return 0",
    "assert n > 0  #!\nreturn n",
    "print(n)  #!\nreturn n",
    "row[0] = 1  #!\nreturn n",
    "a, *b = row  #!\nreturn a",
    "a = b = n  #!\nreturn a",
    "return f(n - 1, row)  #!",
    "return later(n)  #!",
    "return n / 2  #!",
    "return n << 1  #!",
    "return 1.5  #!",
    "return None  #!",
    "return len([n])  #!",
    "return len({n})  #!",
    "return len(row[::2])  #!",
    "return (m := n)  #!",
    "return 1 if row is row else 0  #!",
    "return row.length  #!",
    "return row.index(n, 1)  #!",
    "return max(row, default=0)  #!",
    "return len(keep(state=row, x=n))  #!",
    "return len(keep(*row))  #!",
    "return sum(n for n in row)  #!",
    'return len("\\u00e9")  #!',
    "items = (x for x in row)  #!\nreturn sum(items) + sum(items)",
    "return 1 if range(n) == row else 0  #!",
    "return 1 if sorted(row) == row else 0  #!",
    "return 1 if reduce(keep, row, range(n)) == row else 0  #!",
    "return len(tuple(accumulate(row, keep, initial=(x for x in row))))  #!",
    "return n\nyield n  #!",
    "if n < 0:\n    raise ValueError((yield))  #!\nreturn n",
    "return abs(n)\ndel abs  #!",
    "return abs(n)\nimport abs  #!",
]
MODULES = [
    "import os  #!",
    "from random import random  #!",
    "from math import prod as product  #!",
    "from .missing import name  #!",
    "def keep(n: int) -> int:  #!\n    return n",
    "def len(n: int) -> int:  #!\n    return n",
    "def f(n) -> int:  #!\n    return n",
    "def f(n: float) -> int:  #!\n    return 1",
    "def f(*row: int) -> int:  #!\n    return 1",
    "def f(n: int) -> int:  #!\n    if n > 0:\n        return n",
    "def f(n: int) -> int:  #!\n    k = abs(n)\n    abs = k\n    return k",
    "@keep\ndef f(n: int) -> int:  #!\n    return n",
    "class A:  #!\n    n: int",
    "from typing import NamedTuple\nclass A(NamedTuple):\n    def f(self) -> int:  #!\n        return 1",
    "if True:  #!\n    N: int = 1",
    "N: int = 1\nN: int = 2  #!",
    "keep.__defaults__ = (1,)  #!",
    "from math import *  #!",
    "from functools import cache  #!",
    '__package__: str = "elsewhere"  #!',
    "__builtins__: int = 0  #!",
    "from typing import NamedTuple\nclass A(NamedTuple):\n    __slots__: int  #!",
    'from typing import Literal\nKind = Literal["a", exec("keep = len")]  #!',
    "from typing import Literal\ndef f(n: Literal[print()]) -> int:  #!\n    return 1",
    "from typing import Literal\nKind = Literal[1]  #!",
    'Kind = Literal["a"]  #!',
    "dict = int\nTable = dict[int, int]  #!",
]


def function(body):
    return FUNCTION + "".join(f"    {line}\n" for line in body.splitlines())


@pytest.mark.parametrize("text", [*map(function, BODIES), *MODULES])
def test_what_is_outside_the_subset_is_an_error_with_its_line(text):
    line = (HEAD + text).partition("#!")[0].count("\n") + 1
    with pytest.raises(SyntaxError, match=rf"^spec/example\.py, line {line}: "):
        translate({"example": HEAD + text})


def test_the_same_frame_is_accepted():
    assert (
        "def f " in translate({"example": HEAD + function("return len(reduce(keep, row, row))")})["example"]
    )


@pytest.mark.parametrize(
    "text", ["def f(n: int, n: int) -> int:\n    return n", "def f[len](n: int) -> int:\n    return n"]
)
def test_what_python_3_11_cannot_compile_is_an_error(text):
    with pytest.raises(SyntaxError):
        translate({"example": text})


def test_lean_sees_the_code_that_an_encoding_hides_in_a_comment(tmp_path):
    data = b"# coding: raw_unicode_escape\ndef f() -> int:\n    # \\u000a    return 2\n    return 1\n"
    (tmp_path / "example.py").write_bytes(data)
    assert runpy.run_path(tmp_path / "example.py")["f"]() == 2
    assert "  pure (2 : Int)\n" in translate(spec_sources(tmp_path))["example"]


@pytest.mark.parametrize(
    "name",
    ["sizes/__init__.py", "sizes.so", "sizes.pyc", "stored.py", "Sizes.py", "sizes_.py", "__init__.py"],
)
def test_nothing_in_spec_escapes_the_translator(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text('"""A docstring."""\nfrom .violations import violations\n')
    with pytest.raises(SyntaxError, match=f"^spec/{name.partition('/')[0]} "):
        spec_sources(tmp_path)


def test_the_probes_use_all_of_the_prelude():
    text = translate({"probes": inspect.getsource(probes)})["probes"]
    assert [name for name in PRELUDE if not re.search(rf"Py\.{name}\b", text)] == []
    assert [
        form for form in OPERATORS.values() if not all(part in text for part in re.split(r"{\d?}", form))
    ] == []


@pytest.mark.parametrize("name", STORED)
def test_a_stored_base_in_lean_is_the_one_that_the_product_reads(name):
    first, pushes = records.load(name)
    assert tuple(map(int, re.findall(r"\b\d+\b", stored(name)))) == (*first, *pushes)


@pytest.fixture(scope="module")
def cases():
    return Sampler([probes]).cases()


def test_the_calls_reach_the_edges(cases):
    slices = [case.arguments for case in cases if case.function is probes.slices]
    assert any(i < -len(row) < 0 for row, i, _ in slices)
    assert any(-len(row) < j < 0 for row, _, j in slices)
    assert any(j > len(row) > 0 for row, _, j in slices)
    assert any(case.value[1] < 0 for case in cases if case.function is probes.division and case.value)
    raising = {case.function for case in cases if case.value is None}
    assert {
        probes.division,
        probes.item,
        probes.find,
        probes.ranges,
        probes.look_up,
        probes.assignments,
    } <= raising


def test_values_survive_the_wire(cases):
    for case in cases:
        for kind, value in zip(parameters(case.function), case.arguments):
            assert agreement.decode(kind, iter(agreement.encode(kind, value))) == value


def test_a_difference_or_a_function_with_no_value_is_a_fault(cases):
    def faults(change):
        answers = [None if case.stops_early else change(case) for case in cases]
        return list(agreement.faults([probes], cases, answers))

    assert faults(lambda case: case.value) == []
    assert any("CPython gives None, and Lean 0" in fault for fault in faults(lambda case: case.value or 0))
    assert (
        "probes.item had a value for no input"
        in faults(lambda c: None if c.function is probes.item else c.value)[-1]
    )
