"""A Snake among pickles, process pools, NumPy, SymPy and notebooks."""

import copy
import pickle
import warnings
from concurrent.futures import ProcessPoolExecutor
from itertools import islice
from multiprocessing import get_context
from xml.etree import ElementTree

import numpy as np
import pytest
from sympy import Integer
from sympy.combinatorics import Permutation

import ksnake
from properties import paper

CALLS = [
    {"n": 8},
    {"n": 21},
    {"n": 10, "method": "longest"},
    {"n": 7, "method": "direct"},
    {"n": 101, "method": "explicit"},
    {"n": 21, "method": "earlier"},
    {"n": 9, "start": 7},
    {"n": 7, "start": 7},
    {"n": 9, "start": paper.FIGURE_1[3:] + paper.FIGURE_1[:3]},
    {"n": 4, "metric": "linf"},
    {"n": 21, "metric": "linf"},
]


def facts(snake):
    return snake.n, snake.size, snake.method, snake.metric, list(islice(snake, 200))


@pytest.mark.parametrize("call", CALLS, ids=lambda call: repr(ksnake.build(**call)))
def test_a_snake_pickles_small_even_after_use(call):
    snake = ksnake.build(**call)
    before = facts(snake)
    assert len(pickle.dumps(snake)) < 250
    assert facts(pickle.loads(pickle.dumps(snake))) == facts(copy.deepcopy(snake)) == before


def test_a_pickle_outlives_the_file_of_its_start(tmp_path):
    ksnake.build(7, "direct").write(tmp_path / "start")
    pickled = pickle.dumps(ksnake.build(9, start=tmp_path / "start"))
    (tmp_path / "start").unlink()
    assert pickle.loads(pickled)[99999] == ksnake.build(9, start=7)[99999]


def test_a_snake_goes_to_a_process_pool():
    snake, positions = ksnake.build(21), [0, 10**9, 10**19]
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        assert list(pool.map(snake.index, map(snake.__getitem__, positions))) == positions
        with pytest.raises(ksnake.NotACodeword):
            pool.submit(snake.index, (2, 1, *range(3, 22))).result()


@pytest.mark.parametrize("number", [np.int8, np.uint8, np.int64, np.uint64, np.array, Integer])
def test_other_integers_work_wherever_an_int_does(number):
    snake, plain = ksnake.build(number(31), start=number(7)), ksnake.build(31, start=7)
    assert (type(snake.n), snake.size, snake[number(127)]) == (int, plain.size, plain[127])
    assert snake.cell_to_push(number(127)) == plain[128][0]
    assert (next(snake.words(number(127))), next(snake.pushes(number(5)))) == (
        plain[127],
        next(plain.pushes(5)),
    )
    assert snake.index([number(symbol) for symbol in plain[127]]) == 127
    assert ksnake.sizes(number(25)) == ksnake.sizes(25)
    assert ksnake.limit(number(9), digits=number(30)) == ksnake.limit(9, digits=30)


def test_arrays_serve_as_codewords_levels_and_starts():
    snake, rows = ksnake.build(5), np.array(paper.FIGURE_1, dtype=np.uint8)
    assert (snake.index(rows[9]), snake.successor(rows[9])) == (9, paper.FIGURE_1[10])
    assert snake.read(5 - np.argsort(rows[9])) == 9
    assert list(ksnake.build(7, start=rows)) == list(ksnake.build(7, start=paper.FIGURE_1))


@pytest.mark.parametrize("method", ["recursive", "explicit"])
def test_sympy_permutations_mean_what_they_do_in_audit(method):
    snake = ksnake.build(5, method)
    permutations = [Permutation([symbol - 1 for symbol in word]) for word in snake]
    assert ksnake.audit(permutations).valid
    assert list(map(snake.index, permutations)) == list(range(57))
    assert (permutations[3] in snake, snake.successor(permutations[3])) == (True, snake[4])
    assert Permutation(0, 1, size=5) not in snake
    assert Permutation(0, 1, 2) not in snake


def table_of(snake):
    page = ElementTree.fromstring(f"<div>{snake._repr_html_()}</div>")
    return page.find("p/b").text, [
        ["".join(cell.itertext()) for cell in row] for row in page.iterfind(".//tbody/tr")
    ]


def test_a_notebook_shows_the_first_codewords():
    title, rows = table_of(ksnake.build(5))
    assert title == "Snake of 57 codewords in S_5, method recursive"
    assert (rows[0], rows[2], rows[10][0]) == (["0", "3 4 5 1 2", "t5"], ["2", "1 2 3 4 5", "t3"], "\u22ee")
    assert table_of(ksnake.build(3))[1] == [["0", "1 2 3", "t3"], ["1", "3 1 2", "t3"], ["2", "2 3 1", "t3"]]
    assert table_of(ksnake.build(9, metric="linf"))[0].endswith("metric linf")


def test_a_notebook_never_waits_for_large_tables_and_escapes_a_name():
    assert table_of(ksnake.Snake(101, 5, "<b>&", make=pytest.fail)) == (
        "Snake of 5 codewords in S_101, method <b>&",
        [],
    )
    assert table_of(ksnake.build(15, start=13))[1] == []


def test_write_warns_of_a_suffix_only_if_no_format_is_given(tmp_path):
    with pytest.warns(UserWarning, match='format="npy"'):
        ksnake.build(3).write(tmp_path / "x.npy")
    assert (tmp_path / "x.npy").read_text() == "1 2 3\n3 1 2\n2 3 1\n"
    with warnings.catch_warnings(action="error"):
        ksnake.build(3).write(tmp_path / "x.npy", "words")
        ksnake.build(3).write(tmp_path / "x.txt")
