"""Figures, computed from the objects that the constructions use. Matplotlib loads on the first call."""

import os
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import PurePath
from typing import TYPE_CHECKING, Unpack

from ksnake.arguments import Metric, integer, is_integer, whole_number
from ksnake.builder import Snake, build
from ksnake.errors import InputError, KsnakeError
from ksnake.formats.options import Options, checked

from . import excerpt

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FIGURES = ("snake", "tree", "chains", "components", "ratios")
FILE_TYPES = ("svg", "png", "pdf")

# For each figure that takes a number of cells: the default, the least, and the most that stays legible.
CELLS = {"tree": (7, 5, 15), "chains": (7, 7, 7), "components": (9, 9, 9), "ratios": (25, 9, 101)}

Subject = int | Snake | str | os.PathLike[str] | Iterable[Iterable[int]]


def draw(
    what: str,
    subject: Subject | None = None,
    *,
    output: str | os.PathLike[str] | None = None,
    positions: range | slice | None = None,
    metric: Metric = "kendall",
    **options: Unpack[Options],
) -> "Figure":
    """Return a Matplotlib figure, and write it to `output` (.svg, .png or .pdf) if that is given.

    `what` is "snake", "tree", "chains", "components" or "ratios", and `subject` a number of cells. For
    "snake" it may also be what `build` returns, or a file or a list of codewords. These last two go
    through `audit`, with `metric` and its reading options, and the witnesses are marked. With a number of
    cells, `metric` is that of `build`. `positions` picks part of a snake.
    """
    if what not in FIGURES:
        raise InputError(f"there is no figure {what!r}; choose from {', '.join(FIGURES)}")
    if what != "snake" and positions is not None:
        raise InputError("only the figure snake takes a range")
    if is_integer(subject):
        subject = integer("n", subject)
    audited = what == "snake" and not isinstance(subject, int | Snake | None)
    options = checked(options)
    if what == "snake" and isinstance(subject, int | None):
        subject = build(5 if subject is None else subject, metric=metric)
    drawn = subject.metric if isinstance(subject, Snake) else "kendall"
    if not audited and (metric not in ("kendall", drawn) or options):
        advice = "; the number of cells comes right after the figure's name" if "n" in options else ""
        raise InputError(f"a metric and reading options apply only to a snake from a file or a list{advice}")
    file_type = "" if output is None else _file_type(output)
    _require_extra()

    from .sheet import fit, house_style, save
    from .table import table_figure

    with house_style():
        if audited:
            figure = table_figure(excerpt.of_audited(subject, positions, metric, options))
        elif what == "snake" and isinstance(subject, Snake):
            figure = table_figure(excerpt.of_built(subject, positions))
        else:
            figure = _diagram(what, subject)
        fit(figure)
        if output is not None:
            save(figure, output, file_type)
    return figure


def _file_type(output: str | os.PathLike[str]) -> str:
    file_type = PurePath(output).suffix.lower().removeprefix(".")
    if file_type not in FILE_TYPES:
        raise InputError(f"{os.fspath(output)}: the name of a figure must end in .svg, .png or .pdf")
    return file_type


def _require_extra() -> None:
    if missing := [name for name in ("matplotlib", "networkx") if find_spec(name) is None]:
        raise KsnakeError(
            f'drawing needs {" and ".join(missing)}: run `pip install ".[draw]"` in a clone of ksnake'
        )


def _diagram(what: str, subject: Subject | None) -> "Figure":
    default, least, most = CELLS[what]
    if least == most and subject not in (None, default):
        raise InputError(f"the figure {what} is drawn for n = {default} only")
    n = default if subject is None else whole_number(f"n for the figure {what}", subject, least, most)
    if what == "ratios":
        from .plot import ratios_figure

        return ratios_figure(n)
    if what == "tree":
        from .tree import tree_figure

        if n % 2 == 0:
            raise InputError(f"the tree T_n exists for odd n, not for {n}")
        return tree_figure(n)
    from .chains import chains_figure, components_figure

    return chains_figure() if what == "chains" else components_figure()
