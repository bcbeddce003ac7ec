"""How a command ends. Status 1 is a verdict, so every failure is turned into one line and another status."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import Any, NoReturn

import click

from ksnake.errors import KsnakeError
from ksnake.escaping import printable


@contextmanager
def guarded() -> Iterator[None]:
    """Turn whatever goes wrong into a message and an exit status. Click would make some of it status 1."""
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except (click.exceptions.Exit, click.exceptions.NoArgsIsHelpError, click.MissingParameter):
        raise
    except click.UsageError as error:  # It may quote an argument.
        raise click.UsageError(printable(error.format_message()), error.ctx) from None
    except BrokenPipeError:
        _discard_output()
        raise click.exceptions.Exit(141) from None
    except KeyboardInterrupt:
        _fail("interrupted", 130)
    except KsnakeError as error:
        _fail(str(error))
    except MemoryError:
        _fail("out of memory")
    except OSError as error:
        _discard_output()
        place = "" if error.filename is None else f"{error.filename}: "
        _fail(f"{place}{error.strerror or error}")
    except Exception as error:
        if os.environ.get("KSNAKE_TRACEBACK"):
            sys.excepthook(type(error), error, error.__traceback__)
        last = str(error).strip().rpartition("\n")[2]
        _fail(f"failed with {type(error).__name__}: {last} (KSNAKE_TRACEBACK=1 shows where)")


def _discard_output() -> None:
    """Keep the interpreter from flushing, on its way out, to an output that has already failed."""
    if sys.__stdout__ in (sys.stdout, None):
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)


def _fail(message: str, status: int = 2) -> NoReturn:
    with suppress(OSError):
        click.echo(f"ksnake: {printable(message)}", err=True)
    raise click.exceptions.Exit(status)


class _Forgiving(io.FileIO):
    """A standard error that may be full, or a pipe with no reader. What cannot be said changes no verdict."""

    def write(self, data: Any, /) -> int:
        with suppress(OSError):
            return super().write(data) or len(data)
        return len(data)


def secure_streams() -> None:
    """Fill the place of a closed standard stream, which the next file to be opened would otherwise take."""
    for number in (0, 1, 2):
        try:
            os.fstat(number)
        except OSError:
            os.open(os.devnull, os.O_RDONLY)  # It gets the lowest free number, and writing to it fails.
    if sys.stdout is None:
        sys.stdout = open(1, "w", closefd=False)  # noqa: SIM115
    if sys.stderr is sys.__stderr__ and not os.isatty(2):
        raw, encoding = _Forgiving(2, "w", closefd=False), getattr(sys.stderr, "encoding", None)
        sys.stderr = io.TextIOWrapper(raw, encoding, "backslashreplace", write_through=True)


# MiB of address space in which a library loads and starts work. With less, its native code may end the
# process with status 1, abort, or try again for ever, and Python has no say in it.
_ROOM = {
    "numpy": 100,
    "scipy": 150,
    "llvmlite": 190,
    "matplotlib": 250,
    "numba": 360,
    "pyarrow": 330,
    "ortools": 450,
}


class _Doorkeeper:
    """An import hook that refuses a native library unless there is room for it."""

    @staticmethod
    def find_spec(name: str, *_: object) -> None:
        if name in _ROOM:
            import mmap

            try:
                mmap.mmap(-1, _ROOM[name] << 20, access=mmap.ACCESS_COPY).close()
            except OSError:
                cause = f"loading {name} needs {_ROOM[name]} MiB more than the limit on this process leaves"
                raise KsnakeError(f"out of memory: {cause} (see ulimit)") from None


def watch_memory() -> None:
    """Under `ulimit -v` or `-d`, check before each large library is loaded."""
    if sys.platform != "win32":
        import resource

        limits = {resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)}
        if limits != {resource.RLIM_INFINITY}:
            sys.meta_path.insert(0, _Doorkeeper())
            with suppress(AttributeError):  # M_ARENA_MAX: glibc would set 64 MiB aside for each thread.
                import_module("ctypes").CDLL(None).mallopt(-8, 1)
