"""Hold the translator and the prelude to CPython: evaluate every translated function in both.

`make prove` runs this. samples.py chooses the calls, and Wire.lean carries them to Lean and back. Code that
is also compiled is held to its machine code too, on the calls of machine_samples.py.
"""

import importlib
import inspect
import json
import os
import tempfile
from array import array
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType
from typing import Any, Literal, get_args, get_origin
from unittest import mock

from ksnake.fast.native import kernel
from proofs.kernel import machine_probes, probes, toolchain
from proofs.kernel.machine_samples import BYTES, WRITTEN, Call, MachineSampler
from proofs.kernel.names import lean
from proofs.kernel.samples import Arguments, Case, Sampler, fields, functions, parameters
from proofs.kernel.toolchain import KERNEL, Failure
from proofs.kernel.translate import COMPILED, PACKAGE, title, translate

WIRE = (KERNEL / "Wire.lean").read_text("utf-8").removeprefix("import Prelude") + "open Py"


def short(module: ModuleType) -> str:
    return module.__name__.rpartition(".")[2]


def spec_modules() -> list[ModuleType]:
    names = sorted(path.stem for path in (PACKAGE / "spec").glob("*.py") if path.stem != "__init__")
    return [importlib.import_module(f"ksnake.spec.{name}") for name in names]


def encode(kind: Any, value: Any) -> list[int]:
    """Write a value as Wire.lean reads it."""
    parts = get_args(kind)
    if kind in (int, bool):
        return [int(value)]
    if kind is str or get_origin(kind) is Literal:
        return [len(value), *map(ord, value)]
    if (kinds := fields(kind)) is not None:
        return [x for pair in zip(kinds, value) for x in encode(*pair)]
    if get_origin(kind) is dict:
        return [
            len(value),
            *(x for entry in value.items() for pair in zip(parts, entry) for x in encode(*pair)),
        ]
    return [len(value), *(x for item in value for x in encode(parts[0], item))]


def decode(kind: Any, numbers: Iterator[int]) -> Any:
    parts = get_args(kind)
    if kind in (int, bool):
        return kind(next(numbers))
    if (kinds := fields(kind)) is not None:
        return kind(*(decode(field, numbers) for field in kinds))
    count = range(next(numbers))
    if kind is str or get_origin(kind) is Literal:
        return "".join(chr(next(numbers)) for _ in count)
    if get_origin(kind) is dict:
        return {decode(parts[0], numbers): decode(parts[1], numbers) for _ in count}
    return get_origin(kind)(decode(parts[0], numbers) for _ in count)


def constants(module: ModuleType) -> Iterator[Case]:
    """Yield each constant of a module as the one case of a function with no arguments."""
    for name, kind in inspect.get_annotations(module).items():

        def constant() -> None: ...

        constant.__name__, constant.__annotations__ = name, {"return": kind}
        yield Case(constant, (), getattr(module, name), False)


def records(module: ModuleType) -> Iterator[str]:
    """Yield the instance of `Wire` for each NamedTuple of a module."""
    for name, kind in vars(module).items():
        is_record = isinstance(kind, type) and fields(kind) is not None
        if is_record and kind.__module__ == module.__name__ and kind.__name__ == name:
            read = " (← Wire.read)" * len(kind._fields)
            write = " ++ ".join(f"Wire.write x.{lean(field)}" for field in kind._fields)
            yield f"instance : Wire Spec.{name} := ⟨do pure (.mk{read}), fun x => {write}⟩"


def ask(tools: dict[str, str], head: str, questions: list[tuple[str, list[int]]]) -> list[list[int]]:
    """Have Lean apply each term to its encoded arguments. `head` holds the translation and Wire.lean."""
    number = {term: k for k, term in enumerate(dict.fromkeys(term for term, _ in questions))}
    table = ",\n  ".join(f"Call.call ({term})" for term in number)
    given = "".join(" ".join(map(str, [number[term], *numbers])) + "\n" for term, numbers in questions)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "Agreement.lean")
        path.write_text(f"{head}\ndef main := serve #[{table}]\n", "utf-8")
        options = ["-DautoImplicit=false", "-Dlinter.unusedVariables=false", "-DmaxRecDepth=4096"]
        lines = toolchain.run(tools, "lean", *options, "--run", path, given=given).splitlines()
    return [json.loads(line) for line in lines]


def in_lean(tools: dict[str, str], modules: list[ModuleType], head: str, cases: list[Case]) -> list[Any]:
    """Return the value of each case in Lean, or None. `head` imports or holds the translation."""
    instances = (line for module in in_order(modules) for line in records(module))
    questions = [
        (
            f"@Spec.{lean(f.__name__)}" if f.__module__ != __name__ else f"some Spec.{f.__name__}",
            [x for pair in zip(parameters(f), arguments) for x in encode(*pair)],
        )
        for f, arguments, *_ in cases
    ]
    return [
        decode(case.function.__annotations__["return"], iter(numbers)) if numbers else None
        for case, numbers in zip(
            cases, ask(tools, "\n".join([head, WIRE, *instances]), questions), strict=True
        )
    ]


def in_order(modules: list[ModuleType]) -> list[ModuleType]:
    """Put each module after those that it imports, as the translator does."""
    named = {short(module): module for module in modules}
    return [named[name] for name in translate({name: inspect.getsource(m) for name, m in named.items()})]


def faults(modules: list[ModuleType], cases: list[Case], answers: list[Any]) -> Iterator[str]:
    for case, answer in zip(cases, answers, strict=True):
        if answer != (None if case.stops_early else case.value):
            call = f"{case.function.__name__}{case.arguments}"
            yield f"{call:.300}: CPython gives {case.value!s:.300}, and Lean {answer!s:.300}"
    returned = {case.function for case, answer in zip(cases, answers) if answer is not None}
    for function in (f for module in modules for f in functions(module) if f not in returned):
        yield f"{function.__module__}.{function.__name__} had a value for no input: give it a small doctest"


def flat(values: Arguments) -> list[int]:
    """Write integers and arrays as Wire.lean does."""
    return [x for value in values for x in encode(int if isinstance(value, int) else tuple[int, ...], value)]


def in_machine_code(call: Call) -> Arguments:
    """Return the value and the writable arrays, from the code that the product would load."""
    kinds = parameters(call.function)
    given = [
        x if kind is int else kind(x) if kind in BYTES else array("q", x)
        for kind, x in zip(kinds, call.arguments)
    ]
    return kernel(call.function)(*given), *(tuple(x) for kind, x in zip(kinds, given) if kind in WRITTEN)


def machine_faults(calls: list[Call], answers: list[list[int]]) -> Iterator[str]:
    """Machine code checks nothing, so it runs only where Lean has a value, and CPython has that one too."""
    for call, answer in zip(calls, answers, strict=True):
        shown = f"{call.function.__name__}{call.arguments}"
        if not answer:
            continue
        if call.result is None:
            yield f"{shown:.300}: Lean has a value in spite of {call.unsafe}"
        elif answer != flat(call.result):
            yield f"{shown:.300}: CPython gives {flat(call.result)!s:.300}, and Lean {answer!s:.300}"
        elif (compiled := in_machine_code(call)) != call.result:
            yield f"{shown:.300}: CPython gives {call.result!s:.300}, and machine code {compiled!s:.300}"
    returned = {call.function for call, answer in zip(calls, answers) if answer}
    for function in dict.fromkeys(call.function for call in calls if call.function not in returned):
        yield f"{function.__module__}.{function.__name__} had a value for no input: give it a small doctest"


def demand(found: list[str]) -> None:
    if found:
        raise Failure("\n".join([f"Lean and CPython differ, in {len(found)} places:", *found[:20]]))


def compare(tools: dict[str, str], modules: list[ModuleType], head: str) -> list[Case]:
    cases = Sampler(modules).cases() + [case for module in modules for case in constants(module)]
    demand(list(faults(modules, cases, in_lean(tools, modules, head, cases))))
    return cases


def compare_compiled(tools: dict[str, str], module: ModuleType, head: str) -> list[list[int]]:
    """Compare Lean, CPython and freshly compiled code. Return Lean's answers."""
    calls = MachineSampler(module).calls()
    questions = [(f"@Spec.{lean(call.function.__name__)}", flat(call.arguments)) for call in calls]
    answers = ask(tools, f"{head}\n{WIRE}", questions)
    with tempfile.TemporaryDirectory() as cache, mock.patch.dict(os.environ, XDG_CACHE_HOME=cache):
        demand(list(machine_faults(calls, answers)))
    return answers


def translated(module: ModuleType) -> str:
    return translate({short(module): inspect.getsource(module)})[short(module)]


def check(tools: dict[str, str]) -> str:
    """Compare the probes of the prelude, then `spec/`, which must be built. Return a line on what agreed."""
    modules = [module for module in spec_modules() if short(module) not in COMPILED]
    cases = compare(tools, [probes], translated(probes))
    cases += compare(tools, modules, "\n".join(f"import Spec.{title(short(module))}" for module in modules))
    count, raising = sum(len(functions(m)) for m in modules), sum(case.value is None for case in cases)
    return (
        f"Lean and CPython agree on the prelude and {count} functions of spec/:"
        f" {len(cases):,} calls, of which {raising:,} raise."
    )


def check_compiled(tools: dict[str, str]) -> str:
    """The same for the probes of Machine.lean, and the modules of `spec/` that are also compiled."""
    modules = [module for module in spec_modules() if short(module) in COMPILED]
    answers = compare_compiled(tools, machine_probes, translated(machine_probes))
    for module in modules:
        answers += compare_compiled(tools, module, f"import Spec.{title(short(module))}")
    return (
        f"Lean, CPython and machine code agree on Machine.lean and the other"
        f" {sum(len(functions(m)) for m in modules)} functions:"
        f" {len(answers):,} calls, of which {answers.count([]):,} have no value in Lean and are not run."
    )
