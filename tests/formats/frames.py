"""Generated files: a body of pushes or words, in a frame such as people and tools print round it.

Nothing here imports ksnake or follows its rules. A frame is used only where someone who looks at the file can
tell it from the body: a bare 5 above one push a line is a push like the rest, so no frame puts one there.
"""

import csv
import io
import json
import pprint
import random
import textwrap
from functools import cache
from operator import itemgetter
from typing import NamedTuple

import numpy

# The oracle.


def pushed(word, i):
    return (word[i - 1], *word[: i - 1], *word[i:])


def walked(n, pushes):
    """Return the identity and the word after each push."""
    words = [tuple(range(1, n + 1))]
    for i in pushes:
        words.append(pushed(words[-1], i))
    return words


def is_snake(words):
    """Say whether pushes lead round the words, and no two are equal or one adjacent swap apart."""
    n, members = len(words[0]), set(words)
    steps = zip(words, [*words[1:], words[0]])
    return (
        len(members) == len(words)
        and all(a != b and pushed(a, a.index(b[0]) + 1) == b for a, b in steps)
        and not any((*w[:k], w[k + 1], w[k], *w[k + 2 :]) in members for w in words for k in range(n - 1))
    )


class Body(NamedTuple):
    """Pushes or words, and the truth about them. `lure` is a valid push: the missing one, if one is."""

    items: list
    n: int
    size: int
    valid: bool
    lure: int


def of_pushes(pushes, lure):
    *words, end = walked(max(pushes), pushes)
    return Body(pushes, max(pushes), len(pushes), end == words[0] and is_snake(words), lure)


def of_words(words, lure):
    return Body(words, len(words[0]), len(words), is_snake(words), lure)


# Bodies.


def snake(rng, n, steps, lengths, sizes):
    """Return the pushes of a snake: random ones, repeated until they close."""
    while True:
        block = rng.choices(steps, k=rng.choice(lengths))
        turn = walked(n, block)[-1]
        word, order = turn, 1
        while list(word) != sorted(word):
            word, order = tuple(word[x - 1] for x in turn), order + 1
        if n in block and len(block) * order in sizes and of_pushes(block * order, n).valid:
            return block * order


def push_body(rng, pushes, spoil):
    """Return the snake, or one with a push too few, too many or changed, at an end or inside."""
    pushes, n = list(pushes), max(pushes)
    k, lure = rng.choice([0, len(pushes) - 1, rng.randrange(len(pushes))]), rng.choice([n, *pushes[:3]])
    if spoil:
        fault = rng.choice(["added", "changed"] + ["lost"] * 2 * (len(pushes) > 3))
        lure = lure if fault == "added" else pushes.pop(k)
        if fault != "lost":
            pushes.insert(k, rng.randint(2, n))
    return of_pushes(pushes, lure)


def word_body(rng, pushes, spoil):
    """Return the snake's words, renamed or not, or those with a word too few, too many or out of place."""
    n = max(pushes)
    names = rng.choice([range(1, n + 1), rng.sample(range(1, n + 1), n)])
    words = [tuple(names[x - 1] for x in word) for word in walked(n, pushes)[:-1]]
    k = rng.choice([0, len(words) - 1, rng.randrange(len(words))])
    fault = rng.choice(["lost", "repeated", "close", "exchanged"]) if spoil else ""
    if fault == "lost" and len(words) > 3:
        del words[k]
    elif fault == "repeated":
        words.insert(k, words[k])
    elif fault == "close":
        words.insert(k + bool(k), (words[1][1], words[1][0], *words[1][2:]))
    elif fault:
        words[k], words[k - 1] = words[k - 1], words[k]
    return of_words(words, rng.randint(2, n))


def short_body(rng, make):
    """Return a snake or a near-snake. Sizes such as 5, 35 and 55 also spell pushes."""
    n, least = rng.choice(
        [(3, 3), (4, 8), (4, 8), (5, 5), *[(5, 20)] * 4, (6, 12), (7, 7), (7, 30), (9, 30), (11, 30)]
    )
    steps = range(3, n + 1, 2) if n % 2 else range(2, n + 1)
    lengths = [1] if least == n else range(2, 12)
    return make(rng, snake(rng, n, steps, lengths, range(least, 100)), rng.random() < 0.5)


@cache
def long_body(make, spoil):
    """Return a body of more than 256 KiB, however it is printed."""
    rng = random.Random(1)
    if make is word_body:
        return make(rng, snake(rng, 11, (7, 9, 11), [701], range(12_000, 16_000)), spoil)
    return make(rng, snake(rng, 13, (9, 11, 13), [3500], range(100_000, 130_000)), spoil)


# How lists are printed.


def joined(items, separator=" ", spelling="{}"):
    return separator.join(map(spelling.format, items))


def lines(texts):
    return "\n".join(texts)


def filled(items, width, separator=" "):
    """Return lines of so many items, as a loop prints them."""
    return [joined(items[k : k + width], separator) for k in range(0, len(items), width)]


def delimited(rows, **dialect):
    csv.writer(stream := io.StringIO(), **dialect).writerows(rows)
    return stream.getvalue()


def array(items):
    return numpy.array2string(numpy.array(items), threshold=10**9)


def bracketed(body, rng):
    """Return the body as a list in some language."""
    items = [list(item) if isinstance(item, tuple) else item for item in body.items]
    plain = str(items)
    printers = [
        lambda: plain,
        lambda: plain.replace(" ", ""),
        lambda: str(tuple(body.items)),
        lambda: plain.replace("[", "{").replace("]", "}"),
        lambda: textwrap.fill(plain.replace("[", "[ ").replace("]", " ]"), 78, subsequent_indent="  "),
        lambda: pprint.pformat(items, compact=True),
        lambda: array(items),
    ]
    return rng.choice(printers if body.size < 1000 else printers[:4])()


def marked(body, rng):
    """Return pushes on one line, with brackets or names that set them off from a bare number."""
    p = body.items
    named = [joined(p, " ", "t{}"), joined(p, ", ", "t_{}"), joined(p, " ", "t_{{{}}}")]
    return rng.choice([str(p), str(tuple(p)), *named])


def push_text(body, rng):
    """Return pushes on one line or several."""
    p = body.items
    wrapped = [lines(filled(p, rng.choice([10, 20]))), ",\n".join(filled(p, 12, ", "))]
    packed = [joined(p, "")] if body.n < 10 < body.size else []
    return rng.choice([bracketed(body, rng), one_line(body, rng), one_line(body, rng), *wrapped, *packed])


def word_rows(body, rng):
    """Return a text for each word, with symbols from 1 or from 0."""
    shift = rng.random() < 0.2
    spellings = [
        joined,
        joined,
        lambda w: joined(w, ","),
        lambda w: joined(w, "\t"),
        str,
        lambda w: str(tuple(w)),
    ]
    spell = rng.choice(spellings + [lambda w: joined(w, "")] * (body.n < 10))
    return [spell([x - shift for x in word]) for word in body.items]


def word_text(body, rng):
    return lines(word_rows(body, rng)) if rng.random() < 0.7 else bracketed(body, rng)


def text_of(body, rng):
    return word_text(body, rng) if isinstance(body.items[0], tuple) else push_text(body, rng)


def sign(word):
    return (-1) ** sum(a > b for k, a in enumerate(word) for b in word[k + 1 :])


def ordinal(k):
    return f"{k}{'th' if 11 <= k % 100 <= 13 else {1: 'st', 2: 'nd', 3: 'rd'}.get(k % 10, 'th')}"


def push_after(body):
    """Return for each word the place of the next word's top symbol, as a tracing program would."""
    words = body.items
    return [a.index(b[0]) + 1 for a, b in zip(words, [*words[1:], words[0]])]


# Frames. Each takes a body and a source of chance, and gives a text, or None if it does not suit the body.


def around(*templates, text=text_of):
    """Return the frame that fills one of the templates. `k` is a number that is also a valid push."""

    def frame(body, rng):
        fields = {"n": body.n, "size": body.size, "k": body.lure, "more": body.size + 3}
        return rng.choice(templates).format(body=text(body, rng), **fields)

    return frame


def each(*templates, text=lambda body, rng: body.items):
    """Return the frame that fills one template for each push or word, on a line of its own."""

    def frame(body, rng):
        template, start = rng.choice(templates), rng.choice([0, 1, 1])
        return lines(template.format(x=x, j=j) for j, x in enumerate(text(body, rng), start))

    return frame


def other_fields(body, rng):
    known = [(rng.choice(["n", "n", "N"]), body.n), (rng.choice(["size", "length", "M"]), body.size)]
    others = [("seed", body.lure), ("run", 2), ("method", "dfs"), ("seconds", 3.5), ("date", "2025-03-05")]
    fields = known + rng.sample(others, rng.randint(0, 3))
    rng.shuffle(fields)
    return fields


def json_object(body, rng):
    fields = other_fields(body, rng) + rng.choice([[], [("closed", True)], [("by", {"tool": "a", "v": 3})]])
    names = ["words", "codewords"] if isinstance(body.items[0], tuple) else ["pushes", "transitions"]
    fields.insert(rng.randint(0, len(fields)), (rng.choice([*names, "snake"]), body.items))
    return json.dumps(dict(fields), **rng.choice([{}, {"indent": 2}, {"separators": (",", ":")}]))


def python_dict(body, rng):
    return str(dict([*other_fields(body, rng), ("snake", body.items)]))


def csv_record(body, rng):
    p, fields = body.items, other_fields(body, rng)
    fields.insert(rng.randint(0, len(fields)), ("pushes", rng.choice([joined(p), str(p), joined(p, ",")])))
    return delimited(zip(*fields), delimiter=rng.choice(",,;\t"))


def csv_record_alone(body, rng):
    before = rng.choice([[body.n], [body.size], [body.n, body.size], ["run", body.lure]])
    return delimited([[*before, joined(body.items)][:: rng.choice([1, 1, -1])]])


def csv_of_words(body, rng):
    rows = ([body.n, body.size, j, joined(word)] for j, word in enumerate(body.items))
    return delimited([["n", "size", "step", "word"], *rows])


def csv_of_steps(body, rng):
    rows = [("step", "n", "push"), *((j, body.n, i) for j, i in enumerate(body.items, rng.choice([0, 1])))]
    return delimited(map(itemgetter(*rng.choice([(0, 2), (1, 2), (0, 1, 2)])), rows))


def yaml(body, rng):
    items = lines(f"- {list(x) if isinstance(x, tuple) else x}" for x in body.items)
    return f"n: {body.n}\nsize: {body.size}\nsnake:\n{items}"


def count_among_pushes(body, rng):
    """print(len(p), *p), where the count is too large to pass for a push."""
    numbers = rng.choice([[body.size, *body.items], [*body.items, body.size]])
    return joined(numbers) if body.size > 2 * body.n else None


def paged(rows, body, rng):
    """Put a page's number between two rows, but not above the last, which may be short."""
    if len(rows) < 4:
        return None
    k = rng.randrange(2, len(rows) - 1)
    number = rng.choice(["{}", "\n{}\n", "\f{}", "- {} -", "Page {}", "Page {} of 12", "{:>30}", "[{}]"])
    return lines([*rows[:k], number.format(body.lure), *rows[k:]])


def paged_pushes(body, rng):
    width = 20 if body.size > 80 else 5
    items = rng.choice([body.items, [f"t{i}" for i in body.items], [f"{i}," for i in body.items]])
    return paged(filled(items, width), body, rng)


def enumerated(body, rng):
    """Pairs of a place and a push. With no more pushes than cells they could be transpositions."""
    return lines(map(str, enumerate(body.items, rng.choice([0, 1])))) if body.size > body.n + 1 else None


def numbered_lines(body, rng):
    """Lines of pushes after their own number, or after the place of their first push, as R prints them."""
    label, step = rng.choice(
        [("{}: ", 1), ("{}. ", 1), ("{:>4}\t", 1), ("[{}] ", 10), ("{}: ", 10), ("{}) ", 1)]
    )
    rows = filled(body.items, 10)
    return lines(label.format(1 + j * step) + row for j, row in enumerate(rows)) if len(rows) > 2 else None


def running_count(body, rng):
    rows = filled(body.items, 5)
    return (
        lines(f"{row}   ({min(5 * j, body.size)})" for j, row in enumerate(rows, 1))
        if len(rows) > 2
        else None
    )


def from_pdf(body, rng):
    letter = rng.choice(["t ", "\N{MATHEMATICAL ITALIC SMALL T}", "\N{MATHEMATICAL ITALIC SMALL T} "])
    return joined(body.items, rng.choice([", ", " , ", " "]), letter + "{}")


def at_a_prompt(body, rng):
    """The pushes are typed, and what is printed is their product or their number."""
    p, end = body.items, list(walked(body.n, body.items)[-1])
    return rng.choice(
        [
            f"gap> {joined(p, '*', 't{}')};\n{'()' if end == sorted(end) else '(1,2,3)'}",
            f">>> apply({p})\n{end}",
            f">>> p = {p}\n>>> len(p)\n{body.size}",
            f">>> p = {p}\n>>> max(p)\n{body.n}",
            f">>> set({p})\n{set(p)}",
            f"sage: walk({p})[-1]\n{end}",
            f"In [{body.lure}]: p\nOut[{body.lure}]: {p}",
        ]
    )


def signed(body, rng):
    spelling = rng.choice([("+", "-"), ("+1", "-1"), ("even", "odd"), ("(+)", "(-)"), ("[+1]", "[-1]")])
    rows = zip(word_rows(body, rng), body.items)
    return lines(f"{row}  {spelling[sign(word) < 0]}" for row, word in rows)


def with_ordinals(body, rng):
    template = rng.choice(["{0} {1}", "{0}: {1}", "{0} word: {1}", "{1}  ({0})"])
    return lines(template.format(ordinal(j), row) for j, row in enumerate(word_rows(body, rng), 1))


def with_pushes(body, rng):
    template = rng.choice(["{}  t{}", "{} -> t_{}", "{}  push {}", "{}  (t{})"])
    return lines(template.format(*pair) for pair in zip(word_rows(body, rng), push_after(body)))


def beside_renamed(body, rng):
    """A second column has the same words under other names, and so the same verdict."""
    template = rng.choice(["{0}  t{1}  {2}", "{0} | {2}", "{0} -> {2}"])
    pairs = zip(body.items, push_after(body))
    return lines(template.format(list(w), i, [body.n + 1 - x for x in w]) for w, i in pairs)


def with_a_blank(body, rng):
    """One symbol is written as a mark, or as an empty field."""
    blank, separator = rng.choice([(".", " "), ("-", " "), ("_", " "), ("", ","), ("", "\t"), ("*", " ")])
    gone, shift = rng.choice([(1, 1), (body.n, 0)])
    if separator == "\t" and body.size <= body.n:  # The rest can be a plain file of a smaller snake.
        return None
    rows = ([blank if x == gone else x - shift for x in word] for word in body.items)
    return lines(joined(row, separator) for row in rows)


def written_otherwise(body, rng):
    """A few words at one end stand out from the rest. They are codewords all the same."""
    if body.items[0] == body.items[1]:  # It would look like a title that quotes the first codeword.
        return None
    template = rng.choice(
        ["start: {}", "**{}**", "{} <- here", "{} (new)", "> {}", "({})", "{} !", "and {}."]
    )
    separator, count = rng.choice([" ", " ", ", ", "-"]), rng.choice([1, 1, 2])
    odd = rng.choice([range(count), range(body.size - count, body.size)])
    rows = enumerate(body.items)
    return lines(template.format(joined(w, separator)) if j in odd else joined(w) for j, w in rows)


def closed_apart(body, rng):
    """The last push is written apart from the rest."""
    *rest, last = body.items
    template = rng.choice(["{}\nand then t{}", "{}\nclosing push: t{}", "{}, and finally t{}", "{} (t{})"])
    return template.format(joined(rest, ", ", "t{}"), last)


def plain_rows(body, rng):
    return lines(word_rows(body, rng))


def one_line(body, rng):
    return rng.choice([marked(body, rng), joined(body.items, rng.choice([" ", " ", ",", ", "]))])


TITLES = around(
    "A ({n},{size}) snake\n{body}",
    "Figure {k}: a snake of size {size} in S_{n}\n\n{body}",
    "Table {k}\n{body}",
    "Example {k}.\n{body}",
    "{k}. Results\n\n{body}",
    "Snake on the symbols 1-{n}\n{body}",
    "A ({n},{more}) snake\n{body}",
    "Found after {k} restarts:\n{body}",
    "# n = {n}, {size} codewords\n{body}",
    "$ python search.py {n}\n{body}",
    "$ ./snake -n {n} --seed {k}\n{body}\n$",
    "2025-03-05 14:03:55 INFO worker {k} finished\n{body}",
)
FOOTERS = around(
    "{body}\n{size} codewords",
    "{body}\nTotal: {size}",
    "{body}\nlength {size}, n {n}",
    "{body}\ndone in {k} s",
    "{body}\n\nPage {k}",
    "{body}\n[{size} rows x {n} columns]",
    "{body}\nProcess finished with exit code 0",
    "{body}\n\nreal\t0m{k}.003s",
)
NAMES = around(
    "T{n} = {body}",
    "seq({n}) = {body}",
    "snake_{n} := {body};",
    "C{k} = {body}",
    "S[{n}] = {body}",
    text=bracketed,
)
SETTINGS = around("n = {n}\nsize = {size}\n{body}", "n={n} M={size}\n{body}", "n: {n}\nseed: {k}\n{body}")
COUNT_AND_LIST = around(
    "{size} {body}", "({size}, {body})", "{body} {size}", "{n} {body}", "{n} {size} {body}", text=bracketed
)

# The frames that must be read with no option. The others may be refused.
ORDINARY = {
    push_body: {
        "JSON object": json_object,
        "CSV record": csv_record,
        "n and size above": around("{n} {size}\n{body}", text=one_line),
        "labelled": each("step {j}: {x}", "step {j}: t{x}", "push {j} = {x}", "{j}: t_{x}", "Move {j}: {x}"),
        "named": NAMES,
        "from a PDF": from_pdf,
    },
    word_body: {
        "JSON object": json_object,
        "CSV records": csv_of_words,
        "n and size above": around("{n} {size}\n{body}", text=plain_rows),
        "named": NAMES,
        "signs": signed,
        "ordinals": with_ordinals,
    },
}
EITHER = {
    "title": TITLES,
    "footer": FOOTERS,
    "settings": SETTINGS,
    "count and list": COUNT_AND_LIST,
    "Python dict": python_dict,
    "YAML": yaml,
    "printed twice": around("run 1: {body}\nrun 2: {body}", "{body}\n{body}", text=bracketed),
}
OTHER = {
    push_body: EITHER
    | {
        "number above": around("{size}\n{body}", "{n}\n{body}", "{k}\n\n{body}", text=one_line),
        "number below": around("{body}\n{size}", "{body}\n{n}", "{body}\n\n{k}", text=marked),
        "number before": around(
            "{n}: {body}", "{size}: {body}", "{k}) {body}", "{n} | {body}", text=one_line
        ),
        "number after": around(
            "{body}  ({k})", "{body} [{k}]", "{body} ; {n}", "{body} = {size}", text=one_line
        ),
        "in a sentence": around("For n = {n} take {body}.", "By Lemma {k}, {body} is a snake.", text=marked),
        "count among them": count_among_pushes,
        "CSV with no header": csv_record_alone,
        "CSV of steps": csv_of_steps,
        "counted": each("{j} {x}", "{j}. {x}", "{j}\t{x}", "p[{j}] = {x}"),
        "enumerated": enumerated,
        "page number": paged_pushes,
        "numbered lines": numbered_lines,
        "running count": running_count,
        "at a prompt": at_a_prompt,
        "the last one apart": closed_apart,
    },
    word_body: EITHER
    | {
        "number above": around("{size}\n{body}", "{n}\n{body}", "{size} {n}\n{body}", "{n}\n{size}\n{body}"),
        "number below": around("{body}\n{size}", "{body}\n\n{k}"),
        "counted": each("{j} {x}", "{j}. {x}", "{j}: {x}", "c{j} = {x}", "{x}  # {j}", text=word_rows),
        "page number": lambda body, rng: paged(word_rows(body, rng), body, rng),
        "pushes beside": with_pushes,
        "two columns": beside_renamed,
        "some written otherwise": written_otherwise,
        "a blank for a symbol": with_a_blank,
    },
}
FRAMES = {
    f"{make.__name__.removesuffix('_body')}: {name}": (make, frame, table is ORDINARY)
    for table in (ORDINARY, OTHER)
    for make, frames in table.items()
    for name, frame in frames.items()
}


class Case(NamedTuple):
    """A file, its true (valid, n, size), and whether it must be read with no option."""

    data: bytes
    truth: tuple
    is_ordinary: bool


def cases(name, seeds, long=False):
    """Yield a file in the frame for each seed that suits it."""
    make, frame, is_ordinary = FRAMES[name]
    for seed in seeds:
        rng = random.Random(f"{name} {seed}")
        body = long_body(make, seed % 2) if long else short_body(rng, make)
        if text := frame(body, rng):
            text = text.replace("\r\n", "\n").removesuffix("\n") + rng.choice(["\n", "\n", ""])
            data = text.replace("\n", rng.choice(["\n", "\n", "\r\n"])).encode()
            # A small size is a push too, or lets the words be columns. A doubled first row may be a header.
            is_clear = body.size > body.n + 1 and (make is push_body or body.items[0] != body.items[1])
            yield Case(data, (body.valid, body.n, body.size), is_ordinary and is_clear)
