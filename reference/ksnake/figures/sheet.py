"""What all figures share: colours, a sheet measured in inches, and reproducible files."""

import os
from collections.abc import Sequence
from contextlib import AbstractContextManager
from io import BytesIO
from typing import Any

from matplotlib import style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.transforms import BboxTransformFrom

from ksnake.atomic import atomic

Point = tuple[float, float]

# Okabe and Ito's colours, which stay apart under the common kinds of colour-blindness. No figure relies on
# colour alone: a number, a marker or a dash pattern always says the same.
ORANGE, SKY, GREEN, YELLOW = "#E69F00", "#56B4E9", "#009E73", "#F0E442"
BLUE, VERMILION, PURPLE, GREY = "#0072B2", "#D55E00", "#CC79A7", "#999999"

SETTINGS = {"font.size": 9, "axes.titlesize": 11, "svg.hashsalt": "ksnake", "pdf.fonttype": 42}

# For each format, the metadata that would otherwise hold a date or a version.
UNSTAMPED: dict[str, dict[str, None]] = {
    "svg": {"Date": None, "Creator": None},
    "png": {"Software": None},
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
}


def house_style() -> AbstractContextManager[None]:
    """Put Matplotlib's defaults and ours in place of the user's settings, for the length of a block."""
    return style.context(["default", SETTINGS])


class Picture(Figure):
    """A figure that a notebook shows as it is. A plain one is shown only once pyplot has been used."""

    def _repr_png_(self) -> bytes:
        with house_style():
            return _encoded(self, "png")


def sheet(title: str, width: float, height: float) -> tuple[Figure, Axes]:
    """Return a figure whose axes count inches from the top left, so that text and layout scale alike."""
    figure = Picture(figsize=(width, height))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    axes.set_title(title, loc="left", pad=10)
    return figure, axes


def label(axes: Axes, at: Point, text: str, **options: Any) -> None:
    """Write text centred on a point."""
    axes.text(*at, text, **{"ha": "center", "va": "center_baseline", **options})


def key(axes: Axes, entries: Sequence[Artist]) -> None:
    """Put a legend in one row beneath the sheet."""
    axes.legend(handles=entries, loc="upper left", bbox_to_anchor=(0, 0), ncols=len(entries), frameon=False)


def fit(figure: Figure) -> None:
    """Resize the figure to hold its titles and legends too. The axes keep their size in inches."""
    whole = figure.get_tightbbox().padded(0.1)
    boxes = [axes.bbox.transformed(figure.dpi_scale_trans.inverted()) for axes in figure.axes]
    figure.set_size_inches(whole.width, whole.height)
    for axes, box in zip(figure.axes, boxes):
        axes.set_position(box.transformed(BboxTransformFrom(whole)))


def save(figure: Figure, output: str | os.PathLike[str], kind: str) -> None:
    """Write the figure. The same figure always gives the same bytes."""
    content = _encoded(figure, kind)
    with atomic(output) as stream:
        stream.write(content)


def _encoded(figure: Figure, kind: str) -> bytes:
    content = BytesIO()
    figure.savefig(content, format=kind, dpi=120, metadata=UNSTAMPED[kind])
    return content.getvalue()
