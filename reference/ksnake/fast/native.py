"""Kernels: plain Python functions that run as machine code.

Importing Numba takes longer than auditing S_11. So Numba compiles each kernel once, the object code goes
to the user's cache folder, and later runs load it with llvmlite alone. Without a usable cache folder every
run compiles. A kernel releases the GIL.

A kernel takes and returns signed 64-bit integers, and pointers to `Bytes` and `Longs`. It checks no bounds,
allocates nothing and raises nothing: its caller makes the room that its docstring asks for.
"""

import ctypes
import hashlib
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache, wraps
from pathlib import Path
from threading import Lock
from typing import Any, ParamSpec

import llvmlite
import llvmlite.binding as llvm

from ksnake import __version__

from .intrinsics import Bytes, Longs

_P = ParamSpec("_P")
_loading = Lock()


def kernel(function: Callable[_P, int]) -> Callable[_P, int]:
    """Run the function as machine code. Its Python body stays available as `__wrapped__`."""

    @wraps(function)
    def run(*arguments: Any) -> int:
        with _loading:
            native = _load(function)
        return native(*map(_argument, arguments))

    return run  # type: ignore[return-value]


def _argument(value: int | Bytes | Longs) -> object:
    if isinstance(value, int | bytes):
        return value
    return ctypes.byref(ctypes.c_char.from_buffer(value)) if len(value) else None


@cache
def _load(function: Callable[..., int]) -> Callable[..., int]:
    kinds = [kind for parameter, kind in function.__annotations__.items() if parameter != "return"]
    signature = (ctypes.c_int64 if kind is int else ctypes.c_void_p for kind in kinds)
    return ctypes.CFUNCTYPE(ctypes.c_int64, *signature)(_address(function))


def _address(function: Callable[..., int]) -> int:
    name = f"{function.__module__}.{function.__name__}".replace(".", "__")  # Two modules may share a name.
    engine, build = _engine()
    path = os.path.join(cache_folder(), f"{name}-{build}.o")
    if (code := _read(path)) is None:
        from .compiler import compiled, object_code

        if (code := object_code(function, name, _target_machine())) is None:
            return int(compiled(function).address)
        _write(path, code)
    engine.add_object_file(llvm.ObjectFileRef.from_data(code))
    engine.finalize_object()
    return int(engine.get_function_address(name))


def _host() -> tuple[str, str, str]:
    """Return the target triple, the processor's name and its features."""
    try:
        features = llvm.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot list them on every system.
        features = ""
    return llvm.get_process_triple(), llvm.get_host_cpu_name(), features


def _target_machine() -> Any:
    triple, cpu, features = _host()
    target = llvm.Target.from_triple(triple)
    # The relocation models that Numba picks for its own just-in-time code.
    reloc = (
        "static" if target.name.startswith("x86") else "pic" if target.name.startswith("ppc") else "default"
    )
    return target.create_target_machine(cpu=cpu, features=features, opt=3, reloc=reloc, jit=True)


@cache
def _engine() -> tuple[Any, str]:
    """Return the loader, and a digest of all that the object code depends on."""
    llvm.initialize_native_target()
    llvm.initialize_native_asmprinter()
    digest = hashlib.sha256(repr((_host(), llvmlite.__version__, __version__)).encode())
    here = Path(__file__).parent
    for source in (*sorted(here.glob("*.py*")), *here.parent.glob("spec/scan.py*")):
        digest.update(source.read_bytes())
    return llvm.create_mcjit_compiler(llvm.parse_assembly(""), _target_machine()), digest.hexdigest()[:32]


def cache_folder() -> str:
    """Return the folder for object code: `ksnake` under $XDG_CACHE_HOME or the system's usual place."""
    usual = {"win32": "~/AppData/Local", "darwin": "~/Library/Caches"}.get(sys.platform, "~/.cache")
    chosen = os.environ.get("XDG_CACHE_HOME", "")
    return os.path.join(chosen if os.path.isabs(chosen) else os.path.expanduser(usual), "ksnake")


def _seal(path: str, code: bytes) -> bytes:
    return hashlib.sha256(os.path.basename(path).encode() + code).digest()


def _read(path: str) -> bytes | None:
    """Return cached code, unless it is missing or damaged, or another user could have written it."""
    with suppress(OSError), open(path, "rb") as stream:
        status = os.fstat(stream.fileno())
        private = sys.platform == "win32" or (status.st_uid == os.geteuid() and not status.st_mode & 0o022)
        seal, code = stream.read(32), stream.read()
        if private and os.path.isabs(path) and seal == _seal(path, code):
            return code
    return None


def _write(path: str, code: bytes) -> None:
    """Cache the code if that is possible."""
    from tempfile import mkstemp

    if not os.path.isabs(path):  # The user has no home folder.
        return
    with suppress(OSError):
        os.makedirs(os.path.dirname(path), mode=0o700, exist_ok=True)
        descriptor, partial = mkstemp(dir=os.path.dirname(path))
        try:
            with open(descriptor, "wb") as stream:
                stream.write(_seal(path, code) + code)
            os.replace(partial, path)
        finally:
            Path(partial).unlink(missing_ok=True)
