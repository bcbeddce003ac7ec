"""Figures 3 and 4: the chain graph of S_7 and the component graph of S_9, each with its tree."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, PathPatch
from matplotlib.path import Path

from ksnake.spec.chain_graph import Component, Link
from ksnake.tables.chain_graph import bridge, chain_graph, component_graph, link
from ksnake.tables.direct import chain_tree
from ksnake.tables.necklaces import Chain, necklace_of, necklaces

from .sheet import BLUE, VERMILION, Point, key, label, sheet

TREE_WIDTH = 2.8
RADIUS = 3.1  # of the chain graph, in inches
CELL = 1.4  # of the grid of components


def chains_figure() -> Figure:
    """Draw G_7 without crossings. Chains and necklaces have the numbers of the paper's Example 3."""
    n = 7
    chains, labels = list(necklaces(n, (1, 2))), list(necklaces(n, (2, 1)))
    links, tree = list(chain_graph(n)), _built_tree(n)
    at = _planar_places(links)
    side = 2 * RADIUS + 0.5
    title = f"The chain graph of $S_{n}$: {len(chains)} chains, {len(links)} connections"
    figure, axes = sheet(title, side + 2, side)
    for edge in links:
        (x0, y0), (x1, y1) = at[edge.source], at[edge.target]
        axes.plot((x0, x1), (y0, y1), zorder=1, **_stroke(edge.sign == n, edge in tree))
        name = rf"$\eta_{{{labels.index(edge.label) + 1}}}$"
        box = {"boxstyle": "round,pad=0.15", "fc": "white", "lw": 0}
        label(axes, ((x0 + x1) / 2, (y0 + y1) / 2), name, size=10, bbox=box)
    for number, chain in enumerate(chains, 1):
        _vertex(axes, at[chain], f"$c_{{{number}}}$", 10)
    for top, letter, names in ((0.2, "c", chains), (side / 2 + 0.2, r"\eta", labels)):
        for row, word in enumerate(names):
            y = top + 0.25 * row
            label(axes, (side + 0.4, y), f"${letter}_{{{row + 1}}}$", ha="left", size=10)
            label(axes, (side + 0.75, y), f"{list(word[:-2])}-{list(word[-2:])}".replace(" ", ""), ha="left")
    _key(axes, n, f"the chain tree of the direct snake: {len(tree)} distinct labels")
    return figure


def components_figure() -> Figure:
    """Draw the component graph of S_9. A component sits at the places of 8 (row) and 9 (column)."""
    n = 9
    bridges = list(component_graph(n))
    lines = Counter(_line(edge.source, edge.target, edge.link.sign) for edge in bridges)
    tree = {_line(*bridge(edge)[:2], edge.sign) for edge in _built_tree(n) if edge.sign >= n - 1}
    components = sorted({edge.source for edge in bridges})
    parallel = " or ".join(map(str, sorted(set(lines.values()))))
    side = (n - 3) * CELL
    figure, axes = sheet(
        f"The component graph of $S_{n}$: {len(components)} components, {len(bridges)} connections\n"
        f"Each line stands for {parallel} parallel edges. "
        f"In a,b the symbols {n - 1} and {n} come a and b places after 4.",
        side,
        side,
    )
    for line in sorted(lines):
        first, second, sign = line
        axes.add_patch(PathPatch(_arc(first, second), fill=False, **_stroke(sign == n, line in tree)))
    for component in components:
        _vertex(axes, _on_grid(component), ",".join(map(str, component)), 9)
    _key(axes, n, "the components spanning tree of the direct snake")
    return figure


def _built_tree(n: int) -> list[Link]:
    return [link(necklace_of(word), sign) for word, sign in chain_tree(n)]


def _line(source: Component, target: Component, sign: int) -> tuple[Component, Component, int]:
    return min(source, target), max(source, target), sign


def _on_grid(component: Component) -> Point:
    row, column = component
    return (column - 0.5) * CELL, (row - 0.5) * CELL


def _arc(first: Component, second: Component) -> Path:
    """Join two components of a row or a column. Longer lines bow further, to either side in turn."""
    (x0, y0), (x1, y1) = _on_grid(first), _on_grid(second)
    axis = 1 if first[0] == second[0] else 0
    skipped = second[axis] - first[axis] - 1
    bow = (0.24 + 0.15 * skipped) * (-1) ** first[axis] if skipped else 0
    dx, dy = (0, bow) if axis else (bow, 0)
    lean_x, lean_y = (x1 - x0) / 8, (y1 - y0) / 8
    points = [(x0, y0), (x0 + lean_x + dx, y0 + lean_y + dy), (x1 - lean_x + dx, y1 - lean_y + dy), (x1, y1)]
    return Path(points, [Path.MOVETO] + [Path.CURVE4] * 3)


def _planar_places(links: Sequence[Link]) -> dict[Chain, Point]:
    """Put a largest face on a circle, and every other vertex at the mean of its neighbours (Tutte)."""
    graph: nx.Graph[Chain] = nx.Graph((edge.source, edge.target) for edge in links)
    embedding: Any = nx.check_planarity(graph)[1]  # the stubs do not know that it is a PlanarEmbedding
    outer = max((embedding.traverse_face(*edge) for edge in sorted(embedding.edges)), key=len)
    inner = sorted(set(graph) - set(outer))
    adjacency = nx.to_numpy_array(graph, inner + outer)[: len(inner)]
    laplacian = np.diag(adjacency.sum(axis=1)) - adjacency[:, : len(inner)]
    rim = np.exp(2j * np.pi * (np.arange(len(outer)) + 0.5) / len(outer))
    points = np.concatenate((np.linalg.solve(laplacian, adjacency[:, len(inner) :] @ rim), rim))
    points *= np.abs(points) ** -0.3  # The means crowd the centre.
    points *= RADIUS / points.real.max()
    centre = RADIUS + 0.25
    return {
        chain: (round(centre + z.real, 3), round(centre + z.imag, 3))
        for chain, z in zip(inner + outer, points)
    }


def _stroke(top_sign: bool, in_tree: bool) -> dict[str, Any]:
    width = TREE_WIDTH if in_tree else 0.8
    dashes = (0, (6 / width, 2.5 / width)) if top_sign else "-"
    return {"color": VERMILION if top_sign else BLUE, "linewidth": width, "linestyle": dashes}


def _vertex(axes: Axes, at: Point, name: str, size: int) -> None:
    axes.add_patch(Circle(at, 0.19, facecolor="white", edgecolor="black", zorder=2))
    label(axes, at, name, size=size)


def _key(axes: Axes, n: int, tree: str) -> None:
    signs = [Line2D([], [], label=f"M[{sign}]", **_stroke(sign == n, False)) for sign in (n - 1, n)]
    key(axes, [*signs, Line2D([], [], color="black", linewidth=TREE_WIDTH, label=tree)])
