"""The code of spec/ that is compiled: its translator's refusals, its types, and the comparison's calls.

The comparison itself needs Lean, so `make prove` runs it.
"""

import ast
import inspect
import re

import numba
import pytest
from numba import types

from ksnake.fast import compiler
from ksnake.spec import scan
from proofs.kernel import agreement, machine, machine_probes
from proofs.kernel.machine_samples import MachineSampler, hazard
from proofs.kernel.samples import functions
from proofs.kernel.toolchain import KERNEL
from proofs.kernel.translate import translate

HEAD = """\
from collections.abc import Sequence
N: int = 3
def fill(target: list[int], source: Sequence[int]) -> int:
    target[0] = source[0]
    return 1
def both(a: list[int], b: list[int]) -> int:
    return 0
def peek(a: Sequence[int], b: Sequence[int]) -> int:
    return a[0] + b[0]
def first(text: bytes) -> int:
    return text[0]
"""
FUNCTION = "def f(n: int, a: list[int], b: list[int], c: Sequence[int], out: bytearray) -> int:\n"

# The line with `#!` is the one that the error must name.
ALIASES = [
    "d = a  #!",
    "a = b  #!",
    "a = 1  #!",
    "a, b = b, a  #!",
    "d = a if n > 0 else b  #!",
    "fill(a, a)  #!",
    "n = both(a, a)  #!",
    "fill(a if n > 0 else b, c)  #!",
    "fill(c, a)  #!",
    "fill(out, c)  #!",
    "fill(a, out)  #!",
    "n = first(out)  #!",
    "c[0] = 1  #!",
    "a += b  #!",
    "a[0] = b  #!",
    "a[:] = b  #!",
    "for a in range(n):  #!\n    n = 0",
    "return a  #!",
]
EFFECTS = [
    "n = fill(a, c) + a[0]  #!",
    "n += fill(a, c)  #!",
    "a[0] = fill(a, c)  #!",
    "b[fill(a, c)] = 0  #!",
    "n, m = fill(a, c), 0  #!",
    "n = fill(a, c) if n > 0 else 0  #!",
    "if n > 0 and fill(a, c) == 1:  #!\n    n = 0",
    "for k in range(fill(a, c)):  #!\n    n = 0",
    "return fill(a, c)  #!",
    "a[0], a[1] = a[1], a[0]  #!",
    "a[0] += 1  #!",
    "n = (m := 1)  #!",
    "a.append(n)  #!",
    "global N  #!",
    "return n\nyield n  #!",
]
OTHERS = [
    *(f"n = {e}  #!" for e in ("n // 2", "n % 2", "n / 2", "n ** 2", "n ^ 1", "~n", "-n", "n or 1", "n < 1")),
    *(
        f"n = {e}  #!"
        for e in ("True", "1.0", "9223372036854775808", "len(a)", "min(n, 1)", "f(n, a, b, c, out)")
    ),
    *(f"if {e}:  #!\n    n = 0" for e in ("n", "not n > 0", "n in a", "a == b", "n is n")),
    *(f"for k in {e}:  #!\n    n = 0" for e in ("a", "range(1, n)", "range(*a)")),
    "fill(a)  #!",
    "fill(source=a, target=b)  #!",
    "while n > 0:  #!\n    n -= 1",
    "for k in range(n):\n    break  #!",
    "for k in range(n):\n    return k  #!",
    "for k in range(n):\n    m = k\nn = m  #!",
    "for k in range(n):\n    n = 0\nn = k  #!",
    "raise ValueError  #!",
]
MODULES = [
    "from .sizes import factorial  #!",
    "from collections.abc import *  #!",
    "N: int = 4  #!",
    "M: int = N  #!",
    "M: int = True  #!",
    "def range(n: int) -> int:  #!\n    return n",
    "def f(n: int) -> int:  #!\n    N = n\n    return N",
    "def f(n: int = 1) -> int:  #!\n    return n",
    "def f(n: int) -> bool:  #!\n    return n",
    "def f(n: list[bool]) -> int:  #!\n    return 1",
    "def f(n: int) -> int:  #!\n    if n > 0:\n        return n",
    "bytearray: int = 1\ndef f(a: bytearray) -> int:  #!\n    return 1",
    "@first\ndef f(n: int) -> int:  #!\n    return n",
]


def function(body):
    return FUNCTION + "".join(f"    {line}\n" for line in (*body.splitlines(), "return n"))


@pytest.mark.parametrize("text", [*map(function, ALIASES + EFFECTS + OTHERS), *MODULES])
def test_what_is_outside_the_compiled_subset_is_an_error_with_its_line(text):
    line = (HEAD + text).partition("#!")[0].count("\n") + 1
    with pytest.raises(SyntaxError, match=rf"^spec/scan\.py, line {line}: "):
        translate({"scan": HEAD + text})


def test_the_same_frame_is_accepted_and_an_array_may_be_read_twice():
    text = translate({"scan": HEAD + function("m = fill(b, a)\nboth(b, a)\nn = peek(a, a) + m")})["scan"]
    assert "let (m, b) ← fill b a\n  let (_, b, a) ← both b a\n" in text
    assert "pure (n, a, b, out)" in text


def test_the_probes_use_all_of_machine_lean():
    text = agreement.translated(machine_probes)
    defined = set(re.findall(r"^def (\w+)", (KERNEL / "Machine.lean").read_text("utf-8"), re.MULTILINE))
    assert defined - set(re.findall(r"Machine\.(\w+)", text)) == {"fit", "bits"}  # The others call these.
    assert [sign for sign in machine.RELATIONS.values() if f" {sign} " not in text] == []


def number_types(function):
    """Return the type that Numba gives each number in a function, or in an array or a range of it."""
    compiler._register_callees(function)
    compiled = numba.njit(compiler.signature_of(function), error_model="numpy", _nrt=False)(function)
    (result,) = compiled.overloads.values()
    stack, found = list(result.type_annotation.typemap.values()), set()
    while stack:
        kind = types.unliteral(stack.pop())
        if isinstance(kind, types.BaseTuple):
            stack += kind.types
        elif isinstance(kind, types.Pair):
            stack += kind.first_type, kind.second_type
        elif isinstance(kind, types.CPointer | types.RangeType | types.RangeIteratorType):
            stack.append(getattr(kind, "yield_type", None) or kind.dtype)
        elif kind != types.voidptr and not isinstance(kind, types.Function):  # A byte is widened when read.
            found.add(kind)
    return found


@pytest.mark.parametrize("function", functions(scan), ids=lambda function: function.__name__)
def test_every_value_in_the_compiled_scan_is_a_signed_long_or_a_boolean(function):
    assert number_types(function) - {types.boolean} == {types.int64}


def test_a_float_or_an_unsigned_value_would_be_seen():
    def mixed(a: int, text: bytes) -> int:
        return 1 if numba.uint64(a) / text[0] > 1 else 0

    assert {types.float64, types.uint64} <= number_types(mixed)


@pytest.fixture(scope="module")
def calls():
    return MachineSampler(machine_probes).calls()


def test_the_calls_reach_each_way_in_which_machine_code_differs(calls):
    indices = {"a negative index", "an index past the end"}
    expected = dict.fromkeys(("plus", "minus", "times"), frozenset({"an overflow"})) | {
        "shift_left": {"an overflow", "a negative shift", "a long shift"},
        "shift_right": {"a negative shift", "a long shift"},
        "read_byte": indices,
        "read_long": indices,
        "write_long": indices,
        "write_byte": indices | {"a cut byte"},
    }
    for name, hazards in expected.items():
        assert {call.unsafe for call in calls if call.function.__name__ == name} == hazards | {""}


@pytest.mark.parametrize("module", [machine_probes, scan])
def test_the_safe_calls_reach_every_statement(module):
    safe = [call for call in MachineSampler(module).calls() if not call.unsafe]
    reached = {line for call in safe for jump in hazard(call.function, call.arguments)[1] for line in jump}
    for node in ast.parse(inspect.getsource(module)).body:
        if isinstance(node, ast.FunctionDef):
            body = (s for top in node.body[bool(ast.get_docstring(node)) :] for s in ast.walk(top))
            assert {s.lineno for s in body if isinstance(s, ast.stmt)} <= reached


def test_a_difference_is_a_fault_and_no_code_runs_without_a_value_in_lean(calls, monkeypatch):
    calls, ran = [call for call in calls if call.function is machine_probes.write_byte], []
    monkeypatch.setattr(agreement, "in_machine_code", lambda call: ran.append(call) or call.result)

    def faults(answer):
        return "\n".join(agreement.machine_faults(calls, [answer(call) for call in calls]))

    def truth(call):
        return agreement.flat(call.result or ())

    assert "had a value for no input" in faults(lambda call: [])
    assert "Lean has a value in spite of a cut byte" in faults(lambda call: [0] if call.unsafe else [])
    assert "and Lean" in faults(lambda call: truth(call) and truth(call)[:-1] + [-1])
    assert ran == []
    assert faults(truth) == ""
    assert ran == [call for call in calls if not call.unsafe]
    monkeypatch.setattr(agreement, "in_machine_code", lambda call: (call.result[0], ()))
    assert "and machine code" in faults(truth)
