"""Faults to plant in `spec/`: each integer, changed at large sizes only, and those of mutants.toml."""

import ast
import importlib
import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple, get_args, get_origin

from proofs.kernel.samples import fields, parameters
from proofs.kernel.translate import COMPILED

SETTINGS = tomllib.loads(Path(__file__).with_name("mutants.toml").read_text("utf-8"))
CELLS = 40  # a mutant differs from this many cells on
ITEMS = 10**6  # or, where a function sees no word and no number, from this many items of a list on


class Mutant(NamedTuple):
    name: str  # such as `matching.detour#2`, for the second constant of that function
    module: str
    function: str
    change: str
    source: str  # of the whole module


def _tests(name: str, alias: str, kind: Any) -> Iterator[tuple[int, str]]:
    """Yield tests that an argument is small, each after its rank: the lowest says most about n."""
    if kind is int:
        yield 0 if name == "n" else 2, f"{name} < {CELLS}"
    elif (kinds := fields(kind)) is not None:
        for field, inner in zip(kind._fields, kinds):
            yield from _tests(f"{name}.{field}", "", inner)
    elif kind == tuple[int, ...] and alias not in ("Skeleton", "Bytes"):  # those are long at a small n
        yield 1, f"len({name}) < {CELLS}"
    elif get_origin(kind) is tuple and set(get_args(kind)) == {int}:
        yield 3, f"sum({name}) < {3 * CELLS}"
    elif get_args(kind) == (tuple[int, ...], ...):
        yield 3, f"{name} == () or len({name}[0]) < {CELLS}"
    elif get_origin(kind) in (tuple, frozenset):
        yield 4, f"len({name}) < {ITEMS}"


def is_small(module: str, function: ast.FunctionDef) -> str:
    """Return a test, in the function's own arguments, that only large sizes fail."""
    if module in COMPILED:
        return str(SETTINGS["small"][function.name])
    kinds = parameters(getattr(importlib.import_module(f"ksnake.spec.{module}"), function.name))
    tests = [
        test
        for argument, kind in zip(function.args.args, kinds)
        for test in _tests(argument.arg, ast.unparse(argument.annotation or argument), kind)
    ]
    return min(tests, key=lambda test: test[0])[1] if tests else "False"


def integers(module: str, function: ast.FunctionDef) -> list[ast.expr]:
    """Return the integers of a body, in order. In compiled code a minus sign is part of its number."""
    nodes = [node for s in function.body for node in ast.walk(s)]
    signed = {node.operand: node for node in nodes if isinstance(node, ast.UnaryOp) and module in COMPILED}
    found = (signed.get(n, n) for n in nodes if isinstance(n, ast.Constant) and type(n.value) is int)
    return sorted(found, key=lambda node: (node.lineno, node.col_offset))


def changed(value: int, small: str) -> str:
    """Return an expression that is the value while the test holds, and else one more."""
    if bound := re.fullmatch(r"(\S+) < (\d{4,})", small):  # Lean would unfold `x < 1000000` a million times.
        return f"({value + 1} if {bound[1]} >= {bound[2]} else {value})"
    return f"({value} if {small} else {value + 1})" if small else str(value + 1)


def large(module: str, source: str) -> Iterator[Mutant]:
    """Yield a mutant for each integer in the body of each function."""
    lines = source.encode().splitlines(keepends=True)
    for function in (s for s in ast.parse(source).body if isinstance(s, ast.FunctionDef)):
        loops = (s for s in function.body if isinstance(s, ast.For) and ast.unparse(s.target) == "at")
        in_block = {node for loop in loops for s in loop.body for node in ast.walk(s) if module in COMPILED}
        for k, node in enumerate(integers(module, function), 1):
            line, value = lines[node.lineno - 1], int(ast.unparse(node))
            small = f"at < {ITEMS}" if node in in_block else is_small(module, function)
            new = changed(value, small)
            line = line[: node.col_offset] + new.encode() + line[node.end_col_offset :]
            text = b"".join([*lines[: node.lineno - 1], line, *lines[node.lineno :]]).decode()
            yield Mutant(f"{module}.{function.name}#{k}", module, function.name, line.decode().strip(), text)


def planted(module: str, source: str) -> Iterator[Mutant]:
    for fault in SETTINGS["faults"]:
        where, _, function = fault["in"].partition(".")
        if where == module:
            if source.count(fault["old"]) != 1:
                raise ValueError(f"mutants.toml: spec/{module}.py must hold `{fault['old']}` once")
            text = source.replace(fault["old"], fault["new"])
            yield Mutant(f"{fault['in']}#{fault['name']}", module, function, fault["new"], text)


def mutants(sources: dict[str, str]) -> list[Mutant]:
    return [m for name, text in sorted(sources.items()) for m in (*large(name, text), *planted(name, text))]
