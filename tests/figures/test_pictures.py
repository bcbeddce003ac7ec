"""What each figure shows, read back from the artists that Matplotlib would paint."""

import re
from collections import Counter, defaultdict
from itertools import combinations
from math import dist, factorial

import networkx as nx
import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.patches import PathPatch

from ksnake.builder import build
from ksnake.figures import draw


def damaged():
    words = list(build(5))
    words[30] = words[4]
    words[40] = (words[12][1], words[12][0], *words[12][2:])
    return words[:-1]


def columns(figure):
    """Return the texts of a table of one band, by column from left to right, each from the top down."""
    found = defaultdict(list)
    for text in sorted(figure.axes[0].texts, key=lambda text: text.get_position()):
        if text.get_horizontalalignment() == "center":
            found[text.get_position()[0]].append(text.get_text())
    return list(found.values())


def names(figure, pattern):
    """Return the centred texts that match, by their place."""
    texts = (text for text in figure.axes[0].texts if text.get_horizontalalignment() == "center")
    return {text.get_position(): text.get_text() for text in texts if re.fullmatch(pattern, text.get_text())}


def overlaps(figure):
    """Return the pairs of texts whose boxes meet."""
    renderer = FigureCanvasAgg(figure).get_renderer()
    texts = []
    for axes in figure.axes:
        texts += [*axes.texts, *(axes.get_legend().get_texts() if axes.get_legend() else ())]
    figure.draw(renderer)
    texts = [text for text in texts if text.get_text()]
    boxes = np.array([(t.get_bbox_patch() or t).get_window_extent(renderer).extents for t in texts])
    before = (boxes[:, None, :2] < boxes[None, :, 2:]).all(axis=2)
    return [(texts[i], texts[j]) for i, j in np.argwhere(np.triu(before & before.T, 1))]


@pytest.mark.parametrize(
    ("what", "subject", "positions"),
    [
        ("snake", 5, None),
        ("snake", 7, range(2450, 2520)),
        ("snake", 17, range(10**12 - 12, 10**12)),
        ("snake", 21, range(10**18, 10**18 + 12)),
        ("snake", [(*range(100, 102), *range(1, 100))] * 3, None),
        ("snake", damaged(), None),
        ("snake", [(1, 2, 3)] * 30, None),
        ("tree", 5, None),
        ("tree", 9, None),
        ("tree", 15, None),
        ("chains", None, None),
        ("components", None, None),
        ("ratios", 9, None),
        ("ratios", 101, None),
    ],
)
def test_all_labels_are_in_the_picture_and_no_two_overlap(what, subject, positions):
    figure = draw(what, subject, positions=positions)
    assert overlaps(figure) == []
    assert all(figure.bbox_inches.contains(*corner) for corner in figure.get_tightbbox().corners())


def test_an_overlap_would_be_found():
    figure = draw("snake", 3)
    figure.axes[0].text(*figure.axes[0].texts[2].get_position(), "x")
    assert overlaps(figure)


@pytest.mark.parametrize(
    ("n", "positions"), [(5, range(57)), (7, range(2500, 2520)), (21, range(10**18, 10**18 + 5))]
)
def test_a_column_is_a_codeword_over_the_push_that_follows_it(n, positions):
    snake = build(n)
    for position, (*symbols, push) in zip(
        positions, columns(draw("snake", n, positions=positions)), strict=True
    ):
        word, i = tuple(map(int, symbols)), int(push.strip("$t_{}"))
        assert word == snake[position]
        assert (word[i - 1], *word[: i - 1], *word[i:]) == snake[(position + 1) % snake.size]


def test_each_witness_is_marked_with_the_number_of_its_note():
    figure = draw("snake", damaged())
    assert figure.axes[0].get_title("left").startswith("Not a snake: 56 codewords")
    notes = dict(note.split(": ") for text in figure.axes[0].texts if ": " in (note := text.get_text()))
    assert "codewords 4 and 30 are the same" in notes.values()
    assert "codewords 12 and 40 are at distance 1" in notes.values()
    table = columns(figure)
    marked = {(number, position) for position, column in enumerate(table) for number in column[:-6]}
    assert marked == {
        (number, int(p)) for number, note in notes.items() for p in re.findall(r"\d+", note)[:2]
    }
    assert [position for position, column in enumerate(table) if "t" not in column[-1]] == [
        29,
        30,
        39,
        40,
        55,
    ]


def test_a_range_keeps_the_verdict_of_the_whole_and_says_what_is_out_of_sight():
    axes = draw("snake", damaged(), positions=range(10)).axes[0]
    assert axes.get_title("left").startswith("Not a snake")
    assert any(text.get_text().endswith("4 and 30 are the same (not drawn: 30)") for text in axes.texts)


def test_the_metric_decides_the_verdict():
    words = list(build(5))
    assert draw("snake", words, positions=range(2)).axes[0].get_title("left").startswith("A snake")
    assert draw("snake", words, positions=range(2), metric="linf").axes[0].get_title("left").startswith("Not")


@pytest.mark.parametrize("n", [5, 7, 11])
def test_the_tree_joins_each_triple_to_its_three_classes_and_spans_all_but_one(n):
    figure = draw("tree", n)
    at = {place: tuple(map(int, name[1:-1].split(","))) for place, name in names(figure, ".*").items()}
    lines = figure.axes[0].collections[0].get_segments()
    graph = nx.Graph((at[tuple(line[0])], at[tuple(line[-1])]) for line in lines)
    assert nx.is_tree(graph)
    symbols = range(1, n + 1)
    assert {node for node in graph if len(node) == 2} == {
        (x, y) for x in symbols for y in symbols if x != y
    } - {(2, 1)}
    for x, y, z in (node for node in graph if len(node) == 3):
        assert set(graph[x, y, z]) == {(x, y), (y, z), (z, x)}


def test_the_chain_graph_has_the_edges_of_example_3_and_a_chain_tree():
    figure = draw("chains")
    chains, labels = names(figure, r"\$c.*"), names(figure, r"\$.eta.*")
    edges, tree = set(), []
    for line in figure.axes[0].lines:
        ends = line.get_xydata()
        label = labels[min(labels, key=lambda place: dist(place, ends.mean(axis=0)))]
        a, b, eta = (int(re.sub(r"\D", "", name)) for name in (*(chains[tuple(end)] for end in ends), label))
        edges.add((min(a, b), max(a, b), eta, 6 if line.get_linestyle() == "-" else 7))
        if line.get_linewidth() > 2:
            tree.append((a, b, eta))
    assert len(edges) == 24
    assert {(6, 11, 9, 6), (1, 6, 2, 6), (9, 12, 8, 7), (2, 11, 6, 7), (1, 11, 12, 6), (5, 7, 12, 7)} < edges
    assert nx.is_tree(nx.Graph(edge[:2] for edge in tree))
    assert len({eta for _, _, eta in tree}) == 11


def test_the_component_graph_is_complete_in_every_row_and_column():
    figure = draw("components")
    at = {place: tuple(name.split(",")) for place, name in names(figure, r"\d,\d").items()}
    arcs = [patch for patch in figure.axes[0].patches if isinstance(patch, PathPatch)]
    ends = {arc: tuple(at[tuple(arc.get_path().vertices[k])] for k in (0, -1)) for arc in arcs}
    in_line = [(a, b) for a, b in combinations(sorted(at.values()), 2) if a[0] == b[0] or a[1] == b[1]]
    assert Counter(ends.values()) == Counter(in_line)
    assert all((arc.get_linestyle() == "-") == (a[1] == b[1]) for arc, (a, b) in ends.items())
    tree = nx.Graph(pair for arc, pair in ends.items() if arc.get_linewidth() > 2)
    assert nx.is_tree(tree)
    assert len(tree) == len(at) == 30
    assert "6 parallel edges" in figure.axes[0].get_title("left")


def test_the_plot_has_each_construction_with_the_limits_and_the_bound():
    whole, close = draw("ratios", 17).axes
    curves = {line.get_label(): dict(line.get_xydata()) for line in whole.lines}
    for method, n in (("recursive", 7), ("direct", 7), ("perfect", 17), ("even", 8), ("tight", 16)):
        assert curves[method][n] == build(n, method).size / factorial(n)
    assert (curves["stored"][4], curves["earlier"][5]) == (8 / 24, 45 / 120)
    assert curves["recursive from $S_9$"][11] == 181_433 * 109 / factorial(11)
    assert [curves["proved bound"][n] for n in (4, 5, 6, 7)] == [8 / 24, 57 / 120, 356 / 720, 0.5]
    assert list(curves["direct"]) == list(range(5, 18, 2))
    assert 1 < curves["earlier: asymptote"][17] / curves["earlier"][17] < 1.02
    assert [(text.get_position()[1], text.get_text().split()[0]) for text in close.texts] == [
        (0.5, "1/2"),
        (0.4338, "0.4338"),
        (0.4743, "0.4743"),
    ]


@pytest.mark.parametrize(
    ("text", "options", "verdict", "pushes"),
    [
        (b"1 2 3\n3 3 3\n", {}, "A snake: 3", "333"),
        (b"1 2 3\n3 3 2\n", {}, "Not a snake: 3", "33x"),  # t_3 would close it, but the file says t_2
        (b"1 2 3 4 5\n5 3\n", {"open": True}, "An open snake: 3", "53x"),
        (b"1 2 3\n3 1 2\n2 3 1\n1 2 3\n", {}, "A snake: 3", "333"),
        (b"1 2 3\n3 1 2\n2 3 1\n1 2 3\n", {"keep_last": True, "layout": "rows"}, "Not a snake: 4", "333x"),
        (b"3 2 1\n2 1 3\n1 3 2\n", {"mirrored": True, "layout": "rows"}, "A snake: 3", "333"),
    ],
)
def test_a_file_is_drawn_as_the_auditor_reads_it(tmp_path, text, options, verdict, pushes):
    (tmp_path / "snake.txt").write_bytes(text)
    figure = draw("snake", tmp_path / "snake.txt", **options)
    assert figure.axes[0].get_title("left").startswith(verdict)
    assert "".join(re.sub(r"\D", "", column[-1]) or "x" for column in columns(figure)) == pushes


def test_numpy_integers_serve_as_numbers():
    plain = columns(draw("snake", 7, positions=slice(100, 120)))
    assert columns(draw("snake", np.int8(7), positions=slice(np.int8(100), np.uint64(120)))) == plain
    assert len(draw("tree", np.int64(5)).axes[0].texts) == 28


def test_a_number_of_cells_with_a_metric_draws_that_metrics_snake():
    figure = draw("snake", 5, metric="linf")
    assert "(l-infinity) snake: 30 codewords" in figure.axes[0].get_title("left")


@pytest.mark.parametrize("what", ["snake", "ratios"])
def test_a_notebook_shows_what_the_file_would_hold(what, tmp_path):
    assert draw(what, output=tmp_path / "figure.png")._repr_png_() == (tmp_path / "figure.png").read_bytes()
