"""Seeded calls of each function of some modules, with what CPython makes of them.

No function is known by name. Arguments come from the calls that the doctests make, from earlier results,
from small changes to either, and from the annotations alone.
"""

import builtins
import doctest
import inspect
import itertools
import random
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from types import FrameType, ModuleType
from typing import Any, Literal, NamedTuple, get_args, get_origin
from unittest import mock

Function = Callable[..., Any]
Arguments = tuple[Any, ...]

ATTEMPTS = 60  # for each function, in each round
ROUNDS = 3  # so that a function meets the results of those after it
STEPS = 10_000  # calls and returns that one case may take: Lean's sets are lists, so its time grows faster
FIRST_STEPS = 150_000  # or this many, until the function has returned a value
NOTED = 4  # calls of each function that are kept from within one case
SIZE = 2_000  # integers in one argument


class Case(NamedTuple):
    function: Function
    arguments: Arguments
    value: Any  # None if the call raises; the subset has no None
    stops_early: bool  # it would raise if `any` and `all` went through every item, as they do in Lean


class TooLong(BaseException):
    """The call would take Lean too long."""


def functions(module: ModuleType) -> list[Function]:
    return [f for f in vars(module).values() if inspect.isfunction(f) and f.__module__ == module.__name__]


def parameters(function: Function) -> list[Any]:
    return [parameter.annotation for parameter in inspect.signature(function).parameters.values()]


def fields(kind: Any) -> list[Any] | None:
    """Return the types of the fields, if the type is a NamedTuple."""
    return list(kind.__annotations__.values()) if hasattr(kind, "_fields") else None


def size(value: Any) -> int:
    if isinstance(value, tuple | frozenset | dict):
        return 1 + sum(map(size, value))
    return SIZE if isinstance(value, int) and abs(value) > SIZE else 1


def _range(*ends: int) -> range:
    if range(*ends)[10 * SIZE :]:
        raise TooLong
    return range(*ends)


def _permutations(items: Iterable[Any]) -> Iterator[Any]:
    if (items := tuple(items))[7:]:
        raise TooLong
    return itertools.permutations(items)


@contextmanager
def _like_lean(modules: list[ModuleType]) -> Iterator[None]:
    """Make `any` and `all` go through every item, and stop what runs long without a call."""
    eager = {
        "any": lambda x: builtins.any(tuple(x)),
        "all": lambda x: builtins.all(tuple(x)),
        "range": _range,
    }
    with ExitStack() as stack:
        for names in map(vars, modules):
            bounded = {name: _permutations for name in names if names[name] is itertools.permutations}
            stack.enter_context(mock.patch.dict(names, {**eager, **bounded}))
        yield


@contextmanager
def watched(watch: Callable[[FrameType, str, Any], Any], trace: bool = False) -> Iterator[None]:
    install = sys.settrace if trace else sys.setprofile
    install(watch)
    try:
        yield
    finally:
        install(None)


def _value(function: Function, arguments: Arguments) -> Any:
    try:
        return function(*arguments)
    except (MemoryError, OverflowError) as error:
        raise TooLong from error
    except Exception:
        return None


class Sampler:
    def __init__(self, modules: list[ModuleType]) -> None:
        self.modules, self.random, self.steps, self.limit = modules, random.Random(0), 0, STEPS
        self.functions = {f.__code__: f for module in modules for f in functions(module)}
        self.calls: dict[Function, dict[str, Arguments]] = defaultdict(dict)  # arguments worth changing
        self.pool: dict[Any, dict[str, Any]] = defaultdict(dict)  # values of each type
        self.noted, self.returned = Counter[Function](), set[Function]()
        self.made: dict[tuple[Function, str], tuple[Arguments, bool]] = {}  # and whether the call raised

    def note(self, frame: FrameType, event: str, _: Any) -> None:
        if (
            event == "call"
            and (function := self.functions.get(frame.f_code))
            and self.noted[function] < NOTED
        ):
            self.noted[function] += 1
            arguments = tuple(frame.f_locals[name] for name in inspect.getargs(frame.f_code).args)
            if size(arguments) < SIZE and len(self.calls[function]) < ATTEMPTS:
                self.calls[function][repr(arguments)] = arguments

    def count(self, frame: FrameType, event: str, result: Any) -> None:
        self.steps += 1
        if self.steps > self.limit:
            raise TooLong
        self.note(frame, event, result)

    def keep(self, kind: Any, value: Any) -> None:
        if size(value) < SIZE and kind is not int:
            self.pool[kind][repr(value)] = value

    def fresh(self, kind: Any) -> Any:
        """Return a value of the type. A tuple of fixed length now and then has another."""
        choose: Function = self.random.choice
        parts = get_args(kind)
        if self.pool[kind] and choose((True, False)):
            return choose(list(self.pool[kind].values()))
        if kind is int:
            return choose((*range(-3, 10), *range(1, 8), -9, 41))
        if kind in (bool, str) or get_origin(kind) is Literal:
            return choose(parts or ((False, True) if kind is bool else ("", "a", "ab")))
        if (kinds := fields(kind)) is not None:
            return kind(*map(self.fresh, kinds))
        length = len(parts) if get_origin(kind) is tuple and ... not in parts else None
        length = choose((length or self.random.randrange(8),) * 5 + (0, 2, 3))
        if get_origin(kind) is dict:
            return {self.fresh(parts[0]): self.fresh(parts[1]) for _ in range(length)}
        if parts[0] is int and choose((True, False)):
            return get_origin(kind)(self.random.sample(range(1, length + 1), length))
        return get_origin(kind)(self.fresh(parts[0]) for _ in range(length))

    def changed(self, kind: Any, value: Any) -> Any:
        """Return the value with one small change, at any depth."""
        if kind is int:
            return self.random.choice((value - 2, value - 1, value + 1, value + 2, -value))
        if not (isinstance(value, tuple) and value):
            return self.fresh(kind)
        if (kinds := fields(kind)) is not None:
            return kind(*self.one_changed(kinds, value))
        k = self.random.randrange(len(value))
        deeper = self.one_changed([get_args(kind)[0]] * len(value), value)
        return self.random.choice((deeper, deeper, value[k:] + value[:k], value[:k] + value[k + 1 :]))

    def one_changed(self, kinds: list[Any], values: Arguments) -> Arguments:
        k = self.random.randrange(len(values))
        return (*values[:k], self.changed(kinds[k], values[k]), *values[k + 1 :])

    def attempts(self, function: Function) -> Iterator[Arguments]:
        kinds, seen = parameters(function), list(self.calls[function].values())
        yield from self.random.sample(seen, min(len(seen), ATTEMPTS // 4))
        for _ in range(ATTEMPTS // 2):
            yield tuple(map(self.fresh, kinds))
            if kinds and (seen := list(self.calls[function].values())):
                yield self.one_changed(kinds, self.random.choice(seen))

    def last_resort(self, function: Function) -> Iterator[Arguments]:
        """Go through small numbers and the largest known values, until a call returns."""
        choices = (
            range(1, 10) if kind is int else sorted(self.pool[kind].values(), key=size, reverse=True)[:12]
            for kind in parameters(function)
        )
        for arguments in itertools.islice(itertools.product(*choices), 10 * ATTEMPTS):
            if function in self.returned:
                return
            yield arguments

    def run(self, function: Function, attempts: Iterator[Arguments], allowance: int) -> None:
        """Make the calls, and keep those that take no long time."""
        for arguments in attempts:
            self.steps, self.limit = 0, STEPS if function in self.returned else FIRST_STEPS
            self.noted = Counter({function: NOTED})
            with suppress(TooLong):
                with watched(self.count):
                    value = _value(function, arguments)
                self.made[function, repr(arguments)] = arguments, value is None
                if value is not None:
                    self.returned.add(function)
                    self.calls[function][repr(arguments)] = arguments
                    self.keep(function.__annotations__["return"], value)
            if (allowance := allowance - self.steps) < 0:
                return

    def cases(self) -> list[Case]:
        for test in (test for module in self.modules for test in doctest.DocTestFinder().find(module)):
            for example in test.examples:
                self.noted.clear()
                with watched(self.note):
                    exec(example.source, test.globs)
        with _like_lean(self.modules):
            for function in list(self.functions.values()) * ROUNDS:
                self.run(function, self.attempts(function), 10 * STEPS)
            for function in self.functions.values():
                self.run(function, self.last_resort(function), 20 * FIRST_STEPS)
        found = []
        for (function, _), (arguments, raised) in self.made.items():
            value = _value(function, arguments)
            found.append(Case(function, arguments, value, raised and value is not None))
        return found
