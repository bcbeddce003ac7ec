"""Snake-in-the-box codes for rank modulation.

The names in `__all__` are the public API. Each is imported when it is first used.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ksnake.core.errors import InputError, KsnakeError, NotACodeword

if TYPE_CHECKING:
    from ksnake.builder import Snake, build

__version__ = "0.1.0"

__all__ = ["InputError", "KsnakeError", "NotACodeword", "Snake", "build"]

_HOME = {"Snake": "builder", "build": "builder"}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOME:
            raise AttributeError(f"module 'ksnake' has no attribute {name!r}")
        return getattr(import_module(f"ksnake.{_HOME[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
