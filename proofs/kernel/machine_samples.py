"""Seeded calls of the functions that are also compiled, with what CPython makes of them.

No function is known by name. Arguments come from the calls that the doctests make, from the arrays that
earlier calls leave, from changes to either, and from the annotations and the code's constants.
"""

import doctest
import inspect
import operator
import random
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from types import FrameType, ModuleType
from typing import Any, NamedTuple
from unittest import mock

from proofs.kernel.samples import Arguments, Function, TooLong, functions, parameters, watched

BYTES, WRITTEN = (bytes, bytearray), (bytearray, list[int])
SMALL = (*range(-2, 15), *range(5))
EDGES = (31, 32, 62, 63, 64, 127, 128, 255, 256, 2**31, 2**32, 2**62, 2**63 - 1, -(2**31), -(2**62), -(2**63))
ATTEMPTS = 3000  # for each function
KEPT = 150  # calls of each function with a value, and as many with none, and any that takes a new path
ITEMS = 150_000  # or fewer, if their arrays hold more items than this: Lean reads them slowly


class Call(NamedTuple):
    function: Function
    arguments: Arguments  # an array is a tuple
    result: Arguments | None  # the value, then the writable arrays; None if the call is unsafe
    unsafe: str  # why machine code could differ, if it could. Then Lean must have no value.


class Unsafe(Exception):
    """Here machine code could differ from CPython."""


class Long(int):
    """An integer that raises `Unsafe` where one of 64 bits is no longer like Python's."""


def _teach(name: str) -> None:
    """Give `Long` an operator, on either side."""

    def apply(a: int, b: int) -> Long:
        if "shift" in name and not 0 <= int(b) < 64:
            raise Unsafe("a negative shift" if b < 0 else "a long shift")
        if not -(2**63) <= (value := getattr(operator, f"__{name}__")(int(a), int(b))) < 2**63:
            raise Unsafe("an overflow")
        return Long(value)

    setattr(Long, f"__{name}__", apply)
    setattr(Long, f"__r{name}__", lambda a, b: apply(b, a))


for _name in ("add", "sub", "mul", "and", "or", "lshift", "rshift"):
    _teach(_name)


class Array:
    """An array that raises `Unsafe` where a pointer is no longer like Python's list or bytes."""

    def __init__(self, items: Sequence[int], of_bytes: bool) -> None:
        self.items, self.of_bytes = list(items), of_bytes

    def __getitem__(self, k: int) -> Long:
        if not 0 <= k < len(self.items):
            raise Unsafe("a negative index" if k < 0 else "an index past the end")
        return Long(self.items[k])

    def __setitem__(self, k: int, x: int) -> None:
        self[k]
        if self.of_bytes and not 0 <= x < 256:
            raise Unsafe("a cut byte")
        self.items[k] = x


def _range(count: int) -> Iterator[Long]:
    if count > 500:
        raise TooLong
    return map(Long, range(count))


def hazard(function: Function, arguments: Arguments) -> tuple[str, set[tuple[int, int]]]:
    """Return why machine code could differ on this call, if it could, and its jumps between lines."""
    given = [Long(x) if k is int else Array(x, k in BYTES) for k, x in zip(parameters(function), arguments)]
    lines = [0]

    def trace(frame: FrameType, event: str, _: Any) -> Any:
        if frame.f_globals is not function.__globals__:
            return None
        lines.append(frame.f_lineno)
        return trace

    unsafe = ""
    try:
        with mock.patch.dict(function.__globals__, range=_range), watched(trace, trace=True):
            function(*given)
    except Unsafe as error:
        unsafe = str(error)
    return unsafe, set(pairwise(lines))


def in_cpython(function: Function, arguments: Arguments) -> Arguments:
    """Call the function on Python's own types. Return its value and its writable arrays."""
    kinds = parameters(function)
    given = [kind(x) if kind in (*BYTES, *WRITTEN) else x for kind, x in zip(kinds, arguments)]
    return function(*given), *(tuple(x) for kind, x in zip(kinds, given) if kind in WRITTEN)


class MachineSampler:
    def __init__(self, module: ModuleType) -> None:
        self.module, self.random = module, random.Random(0)
        self.functions = {f.__code__: f for f in functions(module)}
        self.constants = [0, *(x for code in self.functions for x in code.co_consts if type(x) is int)]
        self.seeds: dict[Function, list[Arguments]] = defaultdict(list)

    def note(self, frame: FrameType, event: str, _: Any) -> None:
        if event == "call" and (function := self.functions.get(frame.f_code)):
            values = (frame.f_locals[name] for name in inspect.getargs(frame.f_code).args)
            self.seeds[function].append(tuple(x if isinstance(x, int) else tuple(x) for x in values))

    def number(self, kind: Any) -> int:
        """Return an argument, or an item of one, that the machine's type can hold."""
        if kind in BYTES:
            return self.random.choice(self.random.choice((range(15), range(256), self.constants))) % 256
        return self.random.choice(self.random.choice((SMALL, SMALL, SMALL, EDGES, self.constants)))

    def fresh(self, kind: Any) -> Any:
        if kind is int:
            return self.number(kind)
        return tuple(self.number(kind) for _ in range(self.random.randrange(16)))

    def changed(self, kind: Any, value: Any) -> Any:
        if kind is int or not value:
            return self.fresh(kind)
        k = self.random.randrange(len(value))
        replaced = (*value[:k], self.number(kind), *value[k + 1 :])
        return self.random.choice((replaced, replaced, replaced, value[:k], value + value[k:][:16]))

    def attempts(self, function: Function) -> Iterator[Arguments]:
        kinds, seeds = parameters(function), self.seeds[function]
        yield from list(seeds)
        for _ in range(ATTEMPTS):
            if seeds and self.random.random() < 0.7:
                seed, k = self.random.choice(seeds), self.random.randrange(len(kinds))
                yield (*seed[:k], self.changed(kinds[k], seed[k]), *seed[k + 1 :])
            else:
                yield tuple(map(self.fresh, kinds))

    def calls_of(self, function: Function) -> Iterator[Call]:
        kinds, tried, paths = parameters(function), set[Arguments](), set[Any]()
        room = {False: ITEMS, True: ITEMS}
        for arguments in self.attempts(function):
            with suppress(TooLong):
                unsafe, jumps = hazard(function, arguments)
                path = {unsafe} if unsafe else jumps
                if arguments in tried or (room[bool(unsafe)] <= 0 and path <= paths):
                    continue
                tried.add(arguments)
                paths |= path
                room[bool(unsafe)] -= max(ITEMS // KEPT, sum(len(x) for x in arguments if type(x) is tuple))
                result = None if unsafe else in_cpython(function, arguments)
                yield Call(function, arguments, result, unsafe)
                if result:  # Go on from the arrays that the call has left, too.
                    left = iter(result[1:])
                    after = tuple(next(left) if k in WRITTEN else x for k, x in zip(kinds, arguments))
                    self.seeds[function] += [arguments, after]

    def calls(self) -> list[Call]:
        for test in doctest.DocTestFinder().find(self.module):
            for example in test.examples:
                with watched(self.note):
                    exec(example.source, test.globs)
        return [call for function in self.functions.values() for call in self.calls_of(function)]
