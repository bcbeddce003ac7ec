"""Every character has a role, or the file is refused: seeded properties, and each kind of trap."""

import json
import random
import re
import textwrap

import pytest

from ksnake.auditor import audit
from ksnake.errors import InputError
from ksnake.formats.notation import dialects
from ksnake.formats.streaming.reading import opened
from tests.formats.savers import (
    CYCLES,
    DIGITS,
    FIGURE,
    PRINTS,
    PUSHES,
    SNAKES,
    TABLES,
    each,
    join,
    product,
    rows,
    skeleton_of,
)

WORDS = TABLES | DIGITS | CYCLES | PRINTS
KINDS = WORDS | {
    f"pushes, {kind}": lambda words, save=save: save(words[0], skeleton_of(words))
    for kind, save in PUSHES.items()
}
S4 = SNAKES["S_4"]
PLAIN = rows(" ")(S4)
DECORATIONS = (
    *("{}", "**{}**", "_{}_", "`{}`", "~~{}~~", '"{}"', "<b>{}</b>", "<!-- {} -->", "\\textbf{{{}}}", "«{}»"),
    *("{}*", "{}†", "{}¹", "{} [a]", "{}Done.", "{}x", "{} \\", "{} <- here", "{} is the last one", "{} # x"),
    *("> {}", ">>> {}", "$ {}", "%2 = {}", "(%o3) {}", "Out[2]//TableForm= {}", "ans = {}", "[1] {}", "-{}"),
    *("row #1: {}", "#1: {}", "50% {}", "a//b {}", "(*) {} (*)", "INFO 12:00:01 {}", "and last of all {}"),
    *("\\caption{{{}}}", "```{}", "\x1b[1m{}\x1b[0m", "\u200b{}"),
)


def verdict(data, **options):
    """Return (valid, n, size), or None for a refusal."""
    try:
        report = audit(data.encode() if isinstance(data, str) else data, **options)
    except InputError:
        return None
    return report.valid, report.n, report.size


def snake(chance):
    words = chance.choice([S4, S4, FIGURE])
    k = chance.randrange(len(words))
    return words[k:] + words[:k]


@pytest.mark.parametrize("kind", KINDS)
def test_a_snake_with_a_decorated_row_added_is_never_a_snake(kind):
    chance = random.Random(kind)
    for _ in range(12):
        words = snake(chance)
        lines = KINDS[kind](words).splitlines()
        a, b, *rest = chance.choice(words)
        extra = (b, a, *rest)  # At distance 1 from a codeword.
        spellings = [join(extra), join(extra, ","), join(extra, ""), str(list(extra)), product(extra)]
        spellings = ["3 4 3", "t3 t4 t3"] if kind.startswith("pushes") else spellings
        row = chance.choice(DECORATIONS).format(chance.choice(spellings))
        at = chance.choice([0, chance.randrange(len(lines)), len(lines)])
        text = "\n".join([*lines[:at], row, *lines[at:]])
        is_comment = row.startswith("#")  # In a plain file it is one, whatever it says.
        assert is_comment or verdict(text) != (True, len(extra), len(words)), text


@pytest.mark.parametrize("kind", WORDS)
def test_a_row_taken_away_changes_the_size(kind):
    chance = random.Random(kind)
    for words in (S4, snake(chance)):
        assert verdict(WORDS[kind](words)) == (True, len(words[0]), len(words))
        for k in (0, chance.randrange(len(words)), len(words) - 1):
            found = verdict(WORDS[kind](words[:k] + words[k + 1 :]))
            assert found in (None, (False, len(words[0]), len(words) - 1))


def continued(text, chance):
    width = chance.randrange(20, 70)
    return re.sub(rf"([^\n]{{{width}}})(?<=[0-9 ])(?=[0-9])", "\\1\\\\\n", text)


def prefixed(text, chance):
    prefix = chance.choice(["> ", "    ", "| ", "INFO ", "12:00:01 ", "out: ", "- "])
    return textwrap.indent(text, prefix)


RESAVINGS = (
    continued,
    prefixed,
    lambda text, _: f"Out[1]= {text}",
    lambda text, _: f"Figure 1: a snake\n\n```\n{text}\n```\nDone.\n",
    lambda text, _: text.replace("\n", "\n\n"),
    lambda text, chance: text.replace("\n", chance.choice(["\r\n", "\r"])).encode(
        chance.choice(["utf-16", "utf-8-sig"])
    ),
)


@pytest.mark.parametrize("kind", KINDS)
def test_a_file_wrapped_prefixed_or_encoded_again_keeps_its_verdict_or_is_refused(kind):
    chance = random.Random(kind)
    words = snake(chance)
    spoiled = [*words, (words[-1][1], words[-1][0], *words[-1][2:])]
    for text in map(KINDS[kind], (words, spoiled)):
        wanted = verdict(text)
        for resave in RESAVINGS[2 * (kind == "indented product") :]:  # A prefix would undo its indent.
            assert verdict(data := resave(text, chance)) in (wanted, None), data
        assert verdict(data) == wanted


def test_the_properties_reach_every_dialect_that_can_be_read():
    texts = [save(S4) for save in KINDS.values()] + [
        *DECORATIONS,
        "1\\\n2",
        "n,pushes\n3,t 3 t 3 t 3",
        "#FORMULA!",
        "&#50;",
        '{"file": "a", "violations":',
        *NEVER_A_SNAKE.values(),
    ]
    unseen = [d.sign for d in dialects.DIALECTS if not any(re.search(d.sign, text, re.M) for text in texts)]
    assert not unseen


@pytest.mark.parametrize("role", ["punctuation", "label", "header", "prose", "command", "remark"])
def test_a_new_dialect_cannot_drop_a_codeword(role, monkeypatch):
    careless = dialects.Dialect("@", dialects.Mark("@.*", " ", role))
    monkeypatch.setattr("ksnake.formats.notation.rewriting.DIALECTS", (careless,))
    assert verdict(PLAIN + "x @ the end") == (True, 4, 8)
    assert verdict(PLAIN + "x @ 2 1 3 4") is None


def test_what_is_skipped_is_listed_by_line():
    text = "Figure 1: a (4,8) snake\n# one\n# two\na1 a2 a3 a4\n%2 = " + PLAIN + "gap> LogTo();\n"
    with opened(text.encode(), {}) as reading:
        list(reading.blocks())
    assert reading.skipped == (
        (1, 1, "prose", "Figure 1: a (4,8) snake"),
        (2, 3, "comment", "# one"),
        (4, 4, "header", "a1 a2 a3 a4"),
        (5, 5, "label", "%2 ="),
        (13, 13, "command", "gap> LogTo();"),
    )


LIST = json.dumps(S4)
CYCLE_LINES = "".join(product(word) + "\n" for word in S4[1:])
SKELETON = "1 2 3 4\n4 3 4 3 4 3 4 3\n"
NEVER_A_SNAKE = {
    "bells beside": each("{w} E T")(S4),
    "symbols beside": each("{w} 5x 6x")(S4),
    "words that change places": each("{w} five six")(S4)[:-9] + "six five",
    "a band below": PLAIN + each("r{m} 5 6")(S4),
    **{
        gap: PLAIN + gap
        for gap in ("% \u2139 3 more rows", "<truncated>", ". . .", "\\vdots", "1-8 of 12 rows", "etc.")
    },
    "a slice": f"C = {LIST}[1:]",
    "a multiple": f"2 * {LIST}",
    "a changed list": f"gap> C := {LIST};;\ngap> C[2] := [2,1,3,4];;",
    "another field": json.dumps({"words": S4, "index": [2, 1, 3, 4]}),
    "an open comment": PLAIN + "/* x\n2 1 3 4",
    "a comment that ends in a backslash": "# a \\\n2 1 3 4\n" + PLAIN,
    "a rare line end": "% a\u20282 1 3 4\n" + PLAIN,
    "an invented start": "Searching from 1 2 3 4\n" + rows(" ")(S4[1:]),
    **{
        start: start + "\n" + rows(" ")(S4[1:])
        for start in ("$ ./snake 1 2 3 4", ">>> [1,2,3,4]", ">>> x = (1,2,3,4)", "symbols: 1 2 3 4")
    },
    "an invented identity": CYCLE_LINES + "print()",
    "shuffled labels": "".join(f"{k}: {join(word)}\n" for k, word in zip((0, 1, 5, 2, 3, 4, 6, 7), S4)),
    "shuffled fields": json.dumps([dict(zip("abcd" if k else "bacd", word)) for k, word in enumerate(S4)]),
    "a row from 0 in brackets": "[0,1,2,3]\n" + each("[{w}]", ",")(S4),
    "a last push": "1 2 3 4\n4 3 4 3 4 3 4 3\nthen 3",
    "a fixed 0": "[[], [[1, 3, 2]], [[1, 2, 3]]]",
    **{
        f"spelled {row}": PLAIN + row
        for row in (
            "two one three four",
            "II, I, III, IV",
            "\u2161 \u2160 Ⅲ Ⅳ",
            "二一三四",
            "zwei eins 3 4",
            "b a c d",
        )
    },
    **{f"a lone {mark}": f"()\n{CYCLE_LINES}{mark}" for mark in ("-", "—", ".", "*", '""', "0", "1")},
    **{f"marks {row}": PLAIN.replace("\n", f"\n{row}\n", 1) for row in ("- - - -", ".,.,.,.", '"')},
    **{
        f"{place} {sentence}": f"{sentence}\n{SKELETON}" if place == "above" else SKELETON + sentence
        for place in ("above", "below")
        for sentence in ("one more t3 closes it", "then t3 and t4", "last: 3", "three", "then 34", "twice")
    },
    "a push before the codeword": "t3 " + SKELETON,
    "a push in a field": json.dumps({"start": S4[0], "pushes": skeleton_of(S4), "closing": 3}),
    "a push in a caption": "\\caption{t_3} $" + "t_4 t_3 " * 4 + "$",
    **{
        f"a program: {line}": f">>> C = {LIST}\n>>> {line}"
        for line in ("C = C + [[2, 1, 3, 4]]", "C.pop()", "del C[3]", "C.reverse()", "Remove(C, 3)")
    },
    **{
        f"an expression: {form}": form % LIST for form in ("sorted(%s)", "%s + B", "%s[[2;;]]", "Drop[%s, 1]")
    },
    "an inverted cycle": "()\n" + CYCLE_LINES.replace("(2,4)", "Inverse((2,4))"),
    **{f"cut off: {line}": PLAIN + line for line in ("--More--(45%)", "(rest omitted)", "[clipped]", "^C")},
    "packed pushes below": PLAIN + "then 434343",
    "a head": "$ head -8 snake.txt\n" + PLAIN,
    "a diff": "--- a\n+++ b\n" + PLAIN.replace("\n", "\n- ", 1),
    **{f"a sign {s}": each("[{w}]", ",")(S4).replace("\n", "\n" + s, 1) for s in ("-", "~", "~~")},
    "a row twice": PLAIN.replace("\n", " (twice)\n", 1),
    "a shuffled index": "".join(f"{k} {join(word)}\n" for k, word in zip((1, 2, 3, 5, 4, 6, 7, 8), S4)),
    **{f"a label {label}": f"{PLAIN}{label}[2,1,3,4]" for label in (" %3 = ", "%3=")},
    "a certificate": '{"format": "ksnake-certificate", "levels": [[1, 2, 3], [3, 1, 2], [2, 3, 1]]}',
}
NEVER_NO_SNAKE = {
    "the size above": "8\n" + "4 3 " * 4,
    "the size below": "4 3 " * 4 + "\n8",
    **{f"a first push after {name}": f"{name}: 4\n3" + "\n4\n3" * 3 for name in ("Result", "Sequence")},
    "a lost exponent": "(t4 t3)4",
    "a repetition": "rep(c(4,3),4)",
    "successors beside": "".join(f"{join(a)} -> {join(b)}\n" for a, b in zip(S4, S4[1:] + S4[:1])),
    "slashes between": "".join(f"{join(a)} // {join(b)}\n" for a, b in zip(S4[::2], S4[1::2])),
    "a two-line form": each("1,2,3,4\n{w}\n", ",")(S4),
    "a label before the identity": CYCLE_LINES + "%2 = ()",
    "the identity after a space": CYCLE_LINES.rstrip() + " ()",
    "a footnote": "[1,2,3,4]¹\n" + each("[{w}]", ",")(S4[1:]),
    "a remark with a word": PLAIN + "left out: 2 1 3 4",
    **{
        f"the identity as {name}": name + "\n" + rows(" ")(S4[1:])
        for name in (
            "one two three four",
            "I II III IV",
            "IdentityPerm",
            "we start at the identity and go on",
        )
    },
    "a bar before the first row": "| " + PLAIN,
    "a cycle among rows": PLAIN.replace("2 4 1 3", "(1 2 4 3)"),
    "a push in a sentence": "Start with t4 and go on with\nt3 t4 t3 t4 t3 t4 t3",
    "a power in words": "4 3\nfour times",
    "a power in a field": '{"pushes": [4, 3], "times": 4}',
    "a constant label": each("5,{w}", ",")(S4),
    "a dot in a product": "()\n" + CYCLE_LINES.replace(")(", ")·("),
    **{name: f"{name}\n{CYCLE_LINES}" for name in ("Id(G)", "1", "I", "∅", "IdentityPerm", "{}", "trivial")},
}


@pytest.mark.parametrize("trap", NEVER_A_SNAKE)
def test_what_may_be_no_snake_is_not_passed(trap):
    assert not (verdict(NEVER_A_SNAKE[trap]) or [False])[0]


@pytest.mark.parametrize("trap", NEVER_NO_SNAKE)
def test_what_may_be_a_snake_is_not_rejected(trap):
    assert verdict(NEVER_NO_SNAKE[trap]) in (None, (True, 4, 8))


@pytest.mark.parametrize("name", ["", "-", '""', "| - |", "0", "1", "unit", "Sym(4)!1"])
@pytest.mark.parametrize("at", [0, 3, 7])
def test_what_stands_for_the_identity_is_refused_until_it_is_written_out(name, at):
    lines = CYCLE_LINES.splitlines(keepends=True)
    above, below = "".join(lines[7 - at :]), "".join(lines[: 7 - at])
    with pytest.raises(InputError, match=f"^line {at + 1}: "):
        audit(f"{above}{name}\n{below}".encode())
    assert verdict(f"{above}()\n{below}") == (True, 4, 8)
    assert verdict(above + below) == (False, 4, 7)


@pytest.mark.parametrize(
    "title",
    [
        "A (4,8)-snake",
        "Snake on t3 and t4",
        "Run 3, Mar 4",
        "One codeword a line",
        "min distance 2",
        "Kendall distance >= 2",
        "Permutations of {1,...,4}",
    ],
)
@pytest.mark.parametrize("body", [PLAIN, SKELETON, "()\n" + CYCLE_LINES], ids=["words", "pushes", "cycles"])
def test_an_ordinary_title_is_skipped(title, body):
    assert verdict(f"{title}\n{body}doi:10.1109/TIT.2014.2343193") == (True, 4, 8)


@pytest.mark.parametrize(
    ("text", "remedy", "options"),
    [
        ("8 40\n" + PLAIN, "--ignore-claims", {"ignore_claims": True}),
        (PLAIN + "57\n", "--ignore-claims", {"ignore_claims": True}),
        (f"A = {json.dumps(S4[:3])}\nB = {LIST}", "--lines 2:", {"lines": "2:"}),
        (each("{w} E")(S4), "--n 4", {"n": 4}),
        ("".join(f"{join(w)} {k * k + 9} 0.5\n" for k, w in enumerate(S4)), "--n 4", {"n": 4}),
        ("".join(f"{k * 7 % 11 + 6} {join(w)}\n" for k, w in enumerate(S4)), "--index", {"index": True}),
        (rows(" ")([[10 * x for x in w] for w in S4]), "--symbols 10,20,30,40", {"symbols": "10,20,30,40"}),
        (rows("")([["wxyz"[x - 1] for x in w] for w in S4]), "--symbols wxyz", {"symbols": "wxyz"}),
        (
            "[[], [4,1,2,3], [2,4,1,3], [3,2,4,1], [4,3,2,1], [1,4,3,2], [3,1,4,2], [2,3,1]]",
            "--n 4",
            {"n": 4},
        ),
        (PLAIN + "No more solutions", "--lines :8", {"lines": ":8"}),
        (NEVER_A_SNAKE["a shuffled index"], "--index", {"index": True}),
    ],
    ids=range(11),
)
def test_the_remedy_of_a_refusal_works(text, remedy, options):
    with pytest.raises(InputError, match=rf"^line \d+: .*, pass {remedy}(;|$)"):
        audit(text.encode())
    assert verdict(text, **options) == (True, 4, 8)


@pytest.mark.parametrize(
    "row", ["2 1 3", "2 1 3 3", "2 l 3 4", "9 1 3 4", "~~2 1 3 4~~", "2 1 3 4 1", "II I III IV"]
)
def test_no_remedy_drops_a_damaged_codeword(row):
    for text in (f"{row}\n{PLAIN}", f"{PLAIN}{row}"):
        with pytest.raises(InputError, match=r"^line [19]: ") as refusal:
            audit(text.encode())
        assert "pass --" not in str(refusal.value)


@pytest.mark.parametrize("row", ["~~bacd~~", "B A C D", "b/a/c/d", "\\caption{b a c d} $x$", "ab"])
def test_the_rule_holds_for_stated_symbols(row):
    text = "A snake of a kind\n" + PLAIN.translate(str.maketrans("1234", "abcd"))
    assert verdict(text, symbols="abcd") == (True, 4, 8)
    assert verdict(text + row, symbols="abcd") is None


def test_lines_are_counted_from_one_and_keep_their_numbers():
    text = "9 9\n" + PLAIN + "x 1 2 3"
    assert verdict(text, lines="2:9") == verdict(S4 + S4, lines="9:") == (True, 4, 8)
    assert audit(text.encode(), lines="3:9").witnesses[0].place == "line 3"


@pytest.mark.parametrize(
    "options", [{"lines": "0:"}, {"lines": "5:2"}, {"lines": 3}, {"symbols": "aa"}, {"symbols": "a-"}]
)
def test_bad_lines_and_symbols_are_named(options):
    with pytest.raises(InputError, match=f"^{next(iter(options))} is "):
        audit(S4, **options)
