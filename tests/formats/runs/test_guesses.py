"""Input that can be read in two ways, and the options that override each guess."""

import pytest

from ksnake.auditor import audit
from ksnake.core.errors import InputError
from ksnake.formats import read
from ksnake.formats.options import flags
from tests.formats.savers import FIGURE, SNAKES, each, join, listed, rows, turned, zero

FROM_IDENTITY = SNAKES["from identity"]


def verdict(text, **options):
    report = audit(text.encode(), **options)
    return report.valid, report.n, report.size


@pytest.mark.parametrize("text", ["0,1,2,3,4\n" + zero(rows(","))(FIGURE), "1;2;3;4;5\n" + rows(";")(FIGURE)])
def test_a_header_that_is_a_codeword_stops_the_audit(text):
    for function in (audit, read):
        with pytest.raises(InputError, match=r"is line 1, .* pass --no-header or --header"):
            function(text.encode())
    assert verdict(text, header=True) == (True, 5, 57)
    assert verdict(text, header=False) == (False, 5, 58)


def test_a_first_row_that_fits_the_cycle_is_a_codeword():
    assert verdict(zero(rows(","))(FROM_IDENTITY)) == (True, 5, 57)


def test_two_readings_that_both_fail_keep_the_row():
    assert verdict("0,1,2,3,4\n" + zero(rows(","))(FIGURE[:40])) == (False, 5, 41)


def test_the_words_format_has_no_header():
    report = audit(rows(" ")(FROM_IDENTITY[:1] + FROM_IDENTITY).encode())
    assert ("repeat", (0, 1)) in report.violations
    assert [hint.options for hint in report.hints] == ["--header"]


def test_header_option_spares_the_data_under_a_row_of_names():
    assert verdict("a,b,c,d,e\n" + rows(",")(FIGURE), header=True) == (True, 5, 57)
    assert verdict("57 5\n" + rows(" ")(FIGURE), header=True) == (True, 5, 57)


def test_columns_that_are_headed_out_of_order_stop_the_audit():
    text = "a3,a1,a2,a5,a4\n" + rows(",")([(c, a, b, e, d) for a, b, c, d, e in FIGURE])
    with pytest.raises(InputError, match=r"by the names in line 1.*--no-header or --header"):
        verdict(text)
    assert read(text.encode(), header=True) == FIGURE
    assert verdict(text, header=False) == (False, 5, 57)
    assert read(b'{"1": 1, "2": 2, "3": 3}\n{"3": 2, "1": 3, "2": 1}', open=True) == [(1, 2, 3), (3, 1, 2)]


def test_a_title_may_quote_the_first_codeword_and_no_other():
    text = "From [3,4,5,1,2]\n" + rows(" ")(FIGURE)
    assert verdict(text) == verdict(text, header=True) == (True, 5, 57)
    with pytest.raises(InputError, match=r"line 1: .* could be a codeword"):
        verdict("From [4,3,5,1,2]\n" + rows(" ")(FIGURE))
    text = "From 4 3 5 1 2\n" + rows(" ")(FIGURE)
    with pytest.raises(InputError, match="pass --lines 1: or --lines 2:"):
        verdict(text)
    assert verdict(text, lines="2:") == verdict(text, header=True) == (True, 5, 57)
    assert verdict(text, lines="1:") == (False, 5, 58)


def test_a_title_that_names_pushes_stops_the_audit():
    text = "Pushes used: t3, t4\n(t4 t3)^4"
    with pytest.raises(InputError, match="--lines 2:"):
        verdict(text)
    assert verdict(text, header=True) == verdict("T = t4 t3\n(t4 t3)^3") == (True, 4, 8)


@pytest.mark.parametrize("label", ["run 3", "snake 2", "      2", "1 2 3 4\ntrial 4"])
def test_a_number_that_may_belong_to_a_label_stops_the_audit(label):
    text = f"{label} 4 3 4 3 4 3 4 3"
    with pytest.raises(InputError, match=r"a push or a label\? .* pass --no-index or --index"):
        verdict(text)
    assert verdict(text, index=True) == (True, 4, 8)
    assert verdict(text, index=False) == (False, 4, 9)


@pytest.mark.parametrize(
    ("text", "choices"),
    [
        ("run 4 3 4 3 4 3 4 3", {True: {"index": False}, False: {"index": True}}),
        ("Found: 4" + "\n3\n4" * 3 + "\n3", {True: {"lines": "1:"}, False: {"lines": "2:"}}),
        ("Snake: 1 2 3 4\n" + rows(" ")(SNAKES["S_4"]), {True: {"lines": "2:"}, False: {"lines": "1:"}}),
        (
            "Found:\n4123, 2413, 3241, 4321, 1432, 3142, 2314\n1234, 4123, 3412, 2341",
            {False: {"lines": "2:"}},
        ),
        ("step 1: 3\nstep 2: 3\nstep 3: 3\n" * 2, {True: {"lines": ":3"}, False: {"lines": "1:"}}),
        (
            "old 1 2 3 4\n" + each("new {w}")(SNAKES["S_4"][1:]),
            {True: {"header": False}, False: {"header": True}},
        ),
    ],
    ids=range(6),
)
def test_what_would_make_or_break_a_snake_is_left_to_the_user(text, choices):
    with pytest.raises(InputError, match="The verdict depends on it") as refusal:
        verdict(text)
    for valid, options in choices.items():
        assert flags(options) in str(refusal.value) and verdict(text, **options)[0] == valid


@pytest.mark.parametrize("mark", [";", "; ", " | "])
@pytest.mark.parametrize(
    "pair",
    [
        ("123 312 231", "132 213 321"),
        ("123,312,231",) * 2,
        ("333", "4444"),
        ("43434343",) * 2,
        ("3 3 3", "4 3 " * 4),
        ("1 2 3 3 1 2 2 3 1", "1 3 2 2 1 3 3 2 1"),
    ],
)
def test_two_snakes_in_one_line_are_not_joined(pair, mark):
    assert all(verdict(one)[0] for one in pair)
    with pytest.raises(InputError, match=r"^line 1: "):
        verdict(mark.join(pair))


def test_a_column_of_positions_stops_the_audit():
    text = turned(each("{m} {w}"))(FIGURE)
    with pytest.raises(InputError, match=r"is column 1, .* pass --no-index or --index"):
        verdict(text)
    assert verdict(text, index=True) == (True, 5, 57)
    assert verdict("9 9 9\n" + text, header=True, index=True) == (True, 5, 57)


def test_a_square_whose_two_readings_differ_stops_the_audit():
    text = "1,2,3\n3,1,2\n2,3,1\n"
    assert verdict(text) == (True, 3, 3)
    with pytest.raises(InputError, match="pass --layout rows or --layout columns"):
        verdict(text, inverted=True)
    assert verdict(text, inverted=True, layout="rows") == (False, 3, 3)
    assert verdict(text, inverted=True, layout="columns") == (True, 3, 3)


def test_several_codewords_a_line_may_run_down_the_page():
    across = "".join(listed("{}", "   |   ", "{}\n", " ")(FIGURE[k : k + 3]) for k in range(0, 57, 3))
    down = "".join(listed("[{}]", "  ", "{}\n")(FIGURE[k::19]) for k in range(19))
    assert read(across.encode()) == read(down.encode(), layout="columns") == FIGURE
    with pytest.raises(InputError, match=r"in 3 columns.* pass --layout columns"):
        verdict(down)


def test_a_wide_table_may_go_on_in_bands():
    bands = [turned(rows(" "))(FIGURE[k : k + 20]) for k in (0, 20, 40)]
    assert read("\n".join(bands).encode()) == FIGURE
    headings = [" Columns 1 through 20:", " Columns 21 through 40:", " Columns 41 through 57:"]
    assert (
        read(("D =\n" + "".join(f"\n{h}\n\n{band}" for h, band in zip(headings, bands))).encode()) == FIGURE
    )


def test_an_index_that_makes_a_row_a_permutation_is_still_an_index():
    text = each("{k} {w}")(FROM_IDENTITY)
    assert text.startswith("0 1 2 3 4 5\n") and "\n6 " in text
    assert read(text.encode()) == FROM_IDENTITY
    with pytest.raises(InputError, match="line 2"):
        verdict(text, index=False, base=0)


def test_an_index_that_does_not_count_needs_its_option():
    text = "".join(f"{k * 7 % 59} {join(word)}\n" for k, word in enumerate(FIGURE))
    with pytest.raises(InputError, match="not a permutation"):
        verdict(text)
    assert read(text.encode(), index=True) == FIGURE


def test_a_lost_row_of_a_numbered_table_is_a_broken_step():
    lines = each("{m},{w}", ",")(FIGURE).splitlines(keepends=True)
    assert audit("".join(lines[:9] + lines[10:]).encode()).violations == (("not-a-push", (8, 9)),)


def test_damage_to_a_constant_last_symbol_is_not_taken_for_a_push_column():
    words = [(*word, 6) for word in FIGURE]
    words[9] = (*FIGURE[9], 5)
    with pytest.raises(InputError, match=r"line 10: .* not a permutation of 1\.\.6"):
        verdict(rows(" ")(words))


def test_pushes_that_look_like_rows():
    assert verdict("1 2 3\n3 3 3\n") == (True, 3, 3)
    assert verdict("1 2 3 4\n4 3 4 3\n4 3 4 3\n") == (True, 4, 8)
    assert verdict("1 2 3 4 5\n2 3 4 5 5\n5 4 3 2 2\n") == (False, 5, 10)  # It is a plain file.
    text = "1,2,3,4,5\n2,3,4,5,5\n5,4,3,2,2\n"
    with pytest.raises(InputError, match=r"line 2: .*--format pushes"):
        verdict(text)
    assert verdict(text, format="pushes") == (False, 5, 10)


def test_tuples_and_cycles():
    assert read(b"[(1,2,3), (3,1,2), (2,3,1)]") == read(b"(1,2,3)(3,1,2)(2,3,1)") == SNAKES["S_3"]
    assert read(b"[(), (1,3,2), (1,2,3)]") == read(b"e, (132), (123)") == SNAKES["S_3"]
    assert read(b"[(1,2,3), (1,3,2)]", format="cycles") == [(2, 3, 1), (3, 1, 2)]
    with pytest.raises(InputError, match="--format words or --format cycles"):
        verdict("[(1,3,2), (1,2,3)]", open=True)


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("t3 t3 t3", {"n": 6}, (True, 6, 3)),
        ("(), (1,3,2), (1,2,3)", {"n": 4}, (True, 4, 3)),
        ("(), (1,3,2), (1,2,3)", {"base": 0}, (False, 4, 3)),
        ("1 2 3\n3 1 2\n2 3 1\n1 2 3", {"keep_last": True}, (False, 3, 4)),
        ("1 2 3 3 1 2 2 3 1", {}, (True, 3, 3)),
        ("12\n21", {}, (False, 2, 2)),
        ("1 of 3 = 1 2 3\n2 of 3 = 3 1 2\n3 of 3 = 2 3 1", {}, (True, 3, 3)),
        ("100 ms 1 2 3\n200 ms 3 1 2\n300 ms 2 3 1", {}, (True, 3, 3)),
        ("1 2 3 0.5 s\n3 1 2 1.5 s\n2 3 1 2.5 s", {}, (True, 3, 3)),
        ('{"start": "123", "pushes": ["t3", "t3", "t3"], "version": 2}', {}, (True, 3, 3)),
        ("333", {}, (True, 3, 3)),
        *((text, {}, (True, 3, 3)) for text in ("3 333", "333 3", "3 3\n333", "size: 3 3 3 3", "[3; 3; 3]")),
        *((f"{name} t3\nt3", {}, (False, 3, 2)) for name in ("T =", "pushes:")),
        ("T = 1: t3\n2: t3\n3: t3", {}, (True, 3, 3)),
        ("pushes: 3\n2\n3\n2", {}, (False, 3, 4)),
        ("4 3, 4 3,\n4 3, 4 3", {}, (True, 4, 8)),
        ("4,\n3, 4, 3, 4, 3, 4,\n3", {}, (True, 4, 8)),
        (" [1] 4 3 4 3 4 3 4\n [8] 3", {}, (True, 4, 8)),
        ('{"push": {"0": 3, "1": 3, "2": 3}}', {}, (True, 3, 3)),
        ("1\u00d78 Matrix{Int64}:\n" + " 4 3" * 4, {}, (True, 4, 8)),
        ("n := 3;;\nT3 := [3, 3, 3];;", {}, (True, 3, 3)),
        ('"","n","pushes"\n"1",4,"3 3 3"', {}, (True, 4, 3)),
        ("n,p1,p2,p3\n4,3,3,3", {}, (True, 4, 3)),
        ("0 (1, 2, 3)", {}, (False, 3, 1)),
        ("Snake on the set {1, 2, 3, 4}\n" + rows(" ")(SNAKES["S_4"][1:]), {}, (False, 4, 7)),
        ("step,push\n1,3\n\n2,3\n3,3", {}, (True, 3, 3)),
        ("t 3t 3t 3", {}, (True, 3, 3)),
        ("Initially: 1 2 3 4\n" + each("Step {m}: {w} (in {k} s)")(SNAKES["S_4"][1:]), {}, (True, 4, 8)),
        ("333 " * 333, {}, (True, 333, 333)),
        ('{"seed": 123, "words": [[1, 2, 3], [3, 1, 2], [2, 3, 1]]}', {}, (True, 3, 3)),
        ("first 1 2 3 4\n" + each("then {w}")(SNAKES["S_4"][1:]), {}, (True, 4, 8)),
        (
            "".join(f"({k}) {join(w)}\n" for k, w in zip(("i", "ii", "iii", "iv", "v"), FIGURE)),
            {},
            (False, 5, 5),
        ),
        ("[3]\n[3]", {}, (False, 3, 2)),
        ("T = t3\nt3\nt3", {}, (True, 3, 3)),
        ("Run 3\nt3\nt3\nt3", {}, (True, 3, 3)),
        ("found 4 3 4 3 4 3 4 3", {}, (True, 4, 8)),
        ("run t3 t3 t3 t3", {}, (False, 3, 4)),
        ("pushes 3 4 3 4 3 4 3 4 3", {}, (False, 4, 9)),
        ("1234 4123 2413 3241; 4321 1432 3142 2314", {}, (True, 4, 8)),
        ("[Permutation(0, 1, 2), Permutation(2)]", {}, (False, 3, 2)),
        ("[Permutation(3), Permutation(3)(0, 1), Permutation(3)(0, 2)]", {}, (False, 4, 3)),
        ("1234\n43434343", {}, (True, 4, 8)),
        ("11\n" * 11, {}, (True, 11, 11)),
        ("21 " * 21, {}, (True, 21, 21)),
        (",0\n0,3\n1,3\n2,3\n", {}, (True, 3, 3)),
        ("((t4 t3)^2)^{2}", {}, (True, 4, 8)),
        ("(t₄∘t₃)⁴", {}, (True, 4, 8)),
        ("t_3^2t_3.", {}, (True, 3, 3)),
        ("(t4*t3)**4", {}, (True, 4, 8)),
        ("[4, 3] * 3 + [4, 3]", {}, (True, 4, 8)),
        ("4 (3 4)^3 3", {}, (True, 4, 8)),
        ("T = 4 (3 4 3) 4 (3, 4) 3", {}, (True, 4, 8)),
        (r"$\mathcal{T} = (t_4 \circ t_3)^4$", {}, (True, 4, 8)),
        ("[ [ 1 .. 3 ], [ 3, 1, 2 ], [ 2, 3, 1 ] ]", {}, (True, 3, 3)),
        ("[Permutation([], size=3), Permutation([2, 0, 1]), Permutation([1, 2, 0])]", {}, (True, 3, 3)),
        ("# name: I\n# ndims: 2\n 2 3\n 1\n 3\n 2\n 1\n 3\n 2\n", {"open": True}, (True, 3, 2)),
        ("".join(f"({x})" for x in range(11)), {}, (False, 11, 1)),
        ("1 2 3 t3\n3 1 2 t3\n2 3 1 t3", {}, (True, 3, 3)),
        ("[1,2,3] t3 [3,1,2] t3 [2,3,1] t3", {}, (True, 3, 3)),
        ("t1,t2,t3\n1,2,3\n3,1,2\n2,3,1", {}, (True, 3, 3)),
    ],
)
def test_short_inputs(text, options, expected):
    assert verdict(text, **options) == expected


@pytest.mark.parametrize(
    "text",
    [
        "1 2 3\n3 1 2\n2 3 1\nsecond first third\n",
        "1 2 3\n3 1 2\n2 3 1\n&#50; &#49; &#51;\n",
        "1 2 3\n3 1 2\n2 3 1\n&#x32;&#x31;&#x33;\n",
        "unit\n3 1 2\n2 3 1\n",
    ],
)
def test_a_codeword_in_another_spelling_is_refused(text):
    with pytest.raises(InputError, match=r"line [14]"):
        audit(text.encode())
