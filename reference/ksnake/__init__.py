"""Snake-in-the-box codes for rank modulation.

The names in `__all__` are the public API. Each is imported when it is first used.
"""

from importlib import import_module

from ksnake.errors import InputError, KsnakeError, NotACodeword

TYPE_CHECKING = False  # As little as can be is imported before `__main__` is there to catch a failure.
if TYPE_CHECKING:
    from ksnake.auditor import Report, audit
    from ksnake.builder import Snake, build
    from ksnake.builder.size_table import Sizes, sizes
    from ksnake.figures import draw
    from ksnake.finder import NoSnakeFound, SearchResult, search
    from ksnake.formats import convert
    from ksnake.ratios import Limit, limit

__version__ = "0.3.0"

__all__ = [
    "InputError",
    "KsnakeError",
    "Limit",
    "NoSnakeFound",
    "NotACodeword",
    "Report",
    "SearchResult",
    "Sizes",
    "Snake",
    "audit",
    "build",
    "convert",
    "draw",
    "limit",
    "search",
    "sizes",
]

_HOMES = {
    "auditor": ("Report", "audit"),
    "builder": ("Snake", "build"),
    "figures": ("draw",),
    "finder": ("NoSnakeFound", "SearchResult", "search"),
    "formats": ("convert",),
    "ratios": ("Limit", "limit"),
    "builder.size_table": ("Sizes", "sizes"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for home, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"ksnake.{home}"), name)
        raise AttributeError(f"module 'ksnake' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
