"""The ratio M_n / n! of every construction, with the limits and the proved bound."""

from collections.abc import Mapping
from math import factorial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from sympy import sympify

from ksnake.builder.size_table import sizes
from ksnake.ratios import limit
from ksnake.spec.sizes import direct_size, recursive_size

from .sheet import BLUE, GREEN, GREY, ORANGE, PURPLE, SKY, VERMILION, Picture

LATER_START = 9  # the paper's second limit
CLOSE_UP = (0.425, 0.505)

Curve = tuple[Mapping[int, int | None], dict[str, Any]]  # the size for each n, and how to draw it


def ratios_figure(last: int) -> Figure:
    """Plot every n up to `last`: on the left from 0 to 1/2, on the right only the top of that."""
    figure = Picture(figsize=(10, 4.6))
    whole, close = figure.subplots(1, 2, gridspec_kw={"wspace": 0.14})
    curves = _curves(last)
    limits = [limit(start, digits=4) for start in (3, LATER_START)]
    marker_scale = min(1, (25 / last) ** 0.6)
    for axes in (whole, close):
        for name, (points, look) in curves.items():
            ratios = {n: size / factorial(n) for n, size in points.items() if size is not None}
            if ratios:
                marks = {**look, "ms": look.get("ms", 4.5) * marker_scale}
                axes.plot(list(ratios), list(ratios.values()), label=name, lw=1, **marks)
        _level(axes, 0.5, GREY, "1/2" if axes is close else "")
        for found, colour in zip(limits, (BLUE, SKY)):
            _level(axes, float(found.value), colour, f"{found.value}\nlimit" if axes is close else "")
        axes.set(xlabel="cells $n$", xlim=(2, last + 1))
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=(1, 2, 5, 10)))
        axes.spines[["top", "right"]].set_visible(False)
    cells = [3 + (last - 3) * step / 100 for step in range(101)]
    asymptote = sympify(limits[0].earlier_asymptote)
    heights = [float(asymptote.subs("k", (n - 1) / 2)) for n in cells]
    whole.plot(cells, heights, ":", color=GREY, label="earlier: asymptote")
    whole.set(ylabel="$M_n\\,/\\,n!$", ylim=(0, 0.53))
    whole.set_title("The share of all permutations in a snake", loc="left")
    close.set(ylim=CLOSE_UP)
    close.set_title("Close-up", loc="left")
    whole.legend(
        loc="upper left", bbox_to_anchor=(0, -0.13), ncols=5, frameon=False, markerscale=1 / marker_scale
    )
    return figure


def _curves(last: int) -> dict[str, Curve]:
    rows = sizes(last)
    later = range(LATER_START, last + 1, 2)
    return {
        "proved bound": (
            {r.n: r.proved_bound for r in rows if r.longest},
            {"color": "black", "marker": "_", "ls": "none", "ms": 13, "mew": 1.5},
        ),
        "perfect": (
            {r.n: r.perfect for r in rows},
            {"color": GREEN, "marker": "s", "ms": 7.5, "mfc": "white"},
        ),
        "direct": ({r.n: r.direct for r in rows}, {"color": VERMILION, "marker": "o"}),
        "tight": ({r.n: r.tight for r in rows}, {"color": "black", "marker": "x", "ls": "none", "ms": 5.5}),
        "even": ({r.n: r.even for r in rows}, {"color": ORANGE, "marker": "D"}),
        "stored": ({r.n: r.stored for r in rows}, {"color": PURPLE, "marker": "*", "ms": 9, "ls": "none"}),
        f"recursive from $S_{LATER_START}$": (
            {n: recursive_size(n, LATER_START, direct_size(LATER_START)) for n in later},
            {"color": SKY, "marker": "v", "zorder": 1.8},
        ),
        "recursive": ({r.n: r.recursive for r in rows}, {"color": BLUE, "marker": "^"}),
        "earlier": ({r.n: r.earlier for r in rows}, {"color": GREY, "marker": "P"}),
    }


def _level(axes: Axes, height: float, colour: str, text: str) -> None:
    """Draw a horizontal line, named to the right of the axes."""
    axes.axhline(height, color=colour, linewidth=0.8, linestyle="--", zorder=1)
    axes.text(1.01, height, text, transform=axes.get_yaxis_transform(), va="center")
