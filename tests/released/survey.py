"""What a program can see of ksnake. Run under release 0.1.0, this printed `0.1.0.json`:

    git worktree add old 0509f77
    PYTHONPATH=old/reference python tests/released/survey.py > tests/released/0.1.0.json

So it uses nothing that the release lacks. The record is never made from a later version.
"""

import dataclasses
import hashlib
import inspect
import json
import pkgutil
import re
import shlex
import sys
from collections.abc import Iterator
from functools import cache
from importlib import import_module

import click
from click.testing import CliRunner

import ksnake
import ksnake.core
from ksnake.cli import main

FORMATS = ("words", "csv", "json", "gap", "latex", "npy", "pushes")

# (n, method, start): whole snakes, and some too long for that, of which only positions are recorded.
LISTED = [
    *((n, "best", None) for n in range(3, 11)),
    *((n, "recursive", None) for n in (3, 5, 7, 9, 11)),
    *((n, "direct", None) for n in (5, 7, 9, 11)),
    *((n, "perfect", None) for n in (7, 9, 11)),
    *((n, "even", None) for n in (6, 8, 10)),
    *((4, "s4-8", None), (6, "s6-321", None), (7, "s7-2520", None), (8, "s8-20092", None)),
    *((9, "best", 7), (9, "recursive", 5)),
]
INDEXED = [
    *((n, "best", None) for n in (8, 10, 12, 13, 14, 32, 33)),
    *((9, "direct", None), (13, "recursive", None), (41, "recursive", None), (41, "perfect", None)),
    *((8, "even", None), (40, "even", None), (21, "best", 7)),
]

# Each runs with the text of `build 5` on standard input, and again with a line of it damaged.
JSON_COMMANDS = (
    "audit - --json",
    "audit - --json --structure",
    "audit - --json --metric linf",
    "sizes 13 --json",
    "limit --json",
    "limit --from 9 --digits 30 --json",
    "audit - --json --left-out --open",
)

# Calls of `ksnake.core`. Where the release takes any iterable or sequence, one gets an iterator or a list.
CALLS = """
permutations.identity(4)
permutations.as_word(iter([2, 1]))
permutations.as_word([2, 2])
permutations.from_charges([0.5, 0.1, 3, 4])
permutations.from_charges((1, 1, 2))
permutations.push(word=(1, 4, 3, 2), i=3)
permutations.push_between((1, 2, 3), (3, 1, 2)), permutations.push_between((1, 2, 3), (1, 3, 2))
permutations.swap((1, 2, 3), 2)
permutations.neighbours((1, 2, 3))
permutations.relabel([3, 1], [1, 2, 3], [7, 8, 9])
permutations.inversions([3, 2, 1]), permutations.parity([2, 1, 3]), permutations.parity((2, 3, 1))
permutations.kendall_distance([2, 1, 4, 3], [2, 4, 3, 1]), permutations.kendall_distance((0, 1), (1, 0))
permutations.linf_distance([1, 2, 3, 4], (4, 2, 3, 1))
matching.apply((1, 2, 3), iter([2, 3]))
matching.walk((1, 2, 3), iter([3, 3, 3]))
next(matching.walk((1, 2, 3), itertools.repeat(3)))
matching.match((3,), matching.detour(3), 5), matching.match((3,), (5,), 5)
matching.undo(4), matching.detour(4), matching.detour_via(3, 6)
snakes.words_of((1, 2, 3), [3, 3, 3])
snakes.words_of((1, 2, 3), [3, 3])
snakes.words_of((1, 2, 3), [4])
snakes.skeleton_of(list(FIVE))
snakes.skeleton_of(list(FIVE[:-1]))
snakes.period(list(SIGMA)), snakes.period(bytes(SIGMA))
snakes.is_gray_code([(1, 2), (2, 1)]), snakes.is_gray_code([]), snakes.is_gray_code(FIVE[:-1])
snakes.is_snake(list(FIVE)), snakes.is_snake([]), snakes.is_snake([(1, 2), (2, 1)])
snakes.keeps_parity(iter(SIGMA)), snakes.keeps_parity(iter([3, 4]))
violations.violations(list(FIVE))
violations.violations([*FIVE[:20], FIVE[3], permutations.swap(FIVE[7], 2)])
violations.violations(list(itertools.permutations((1, 2, 3, 4))) * 2)
violations.violations([(0, 1, 2), (2, 0, 1), (1, 2, 0)]), violations.MAX_WITNESSES
classes.class_of(FIVE[0])
classes.p1(iter(FIVE)), classes.p1(iter(FIVE[:1])), classes.p1([]), classes.p1(set(NECKLACE))
classes.p2(iter(NECKLACE)), classes.p2(iter(NECKLACE[:2])), classes.p2(set())
classes.p3([5, 3], 5), classes.p3(b"\\3\\5", 5), classes.p3(b"\\5\\3", 5), classes.p3([], 5)
classes.p4(FIVE[0], iter([3, 3, 3])), classes.p4(FIVE[0], iter([3]))
classes.exits(FIVE[0], list(SIGMA), 5)
classes.next_seam(FIVE[0]), classes.seams(FIVE[0]), classes.join(5, (3, "a"), ("b",))
hypertree.T5, hypertree.classes_of((1, 2, 3))
hypertree.class_graph(4)
hypertree.nearly_spanning_tree(11)
[hypertree.added_triple(11, j) for j in range(hypertree.added_count(11))]
hypertree.is_tree([(1, 2, 3), (3, 4)]), hypertree.is_tree([(1, 2, 3), (3, 1)])
hypertree.is_nearly_spanning_tree([(1, 2)], iter([1, 2, 3])), hypertree.is_nearly_spanning_tree([(1, 2)], [1])
pushes(numbered.Listed(FIVE[0], SIGMA).ending_in(3, 3, 5))
{name: (c.seam, c.cut, list(c.joins)) for name, c in copies.hang(C3, iter(ring()), iter(TREE)).items()}
pushes(copies.Joined(C3, ring(), iter(TREE)))
pushes(copies.Joined(smaller=C3, ring=ring(), tree=TREE))
recursive.q1(iter(SIGMA)), recursive.q1(iter([4]))
recursive.q2(list(SIGMA), 5), recursive.q2(bytes(SIGMA), 5), recursive.q2([], 5), recursive.q2([3], 5)
recursive.q3(FIVE[0], iter(SIGMA)), recursive.q3(FIVE[0], iter([3, 3, 3]))
pushes(recursive.grow(recursive.C3))
pushes(recursive.recursive_snake(7))
pushes(recursive.recursive_snake(7, start=recursive.seed(numbered.Listed(FIVE[0], SIGMA))))
recursive.seed(numbered.Listed((1, 2), (2, 2)))
(s := recursive.recursive_snake(15)).unrank(10**9), s.rank(s.unrank(10**9)), s.size, s.last, s.exits, s.inner
perfect.perfect_tree(11), perfect.next_in_ring(permutations.identity(9), 9, 5), perfect.ring_cuts(9)
pushes(perfect.perfect_snake(9, numbered.Listed((s := ksnake.build(7, "s7-2520")).first, tuple(s.pushes()))))
even.next_round((3, 4, 5, 1, 2, 6), 6), even.leaving_word((3, 4, 5, 1, 2, 6), 6)
pushes(even.Even(numbered.Listed(FIVE[0], SIGMA).ending_in(3, 3, 5)))
necklaces.necklaces(7, (2, 1))
necklaces.seam_of(FIVE[0], 4), necklaces.partners(FIVE[0], 4), necklaces.connection(LABEL, 6)
necklaces.merge(FIVE[0], set(classes.seams(FIVE[0])).__contains__)
necklaces.chain_of((1, 2, 3, 4, 5, 6, 7))
chain_graph.chain_graph(7)
chain_graph.component_graph(7)
chain_graph.bridge_types(9)
chain_graph.as_three_graph(chain_graph.chain_graph(7))
chain_graph.component_of(LABEL)
chain_graph.is_chain_tree(list(chain_graph.chain_graph(7))[:11], 7)
chain_graph.is_chain_tree([chain_graph.link(necklaces.necklace_of(w), x) for w, x in direct.chain_tree(7)], 7)
direct.components_spanning_tree(chain_graph.component_graph(7), chain_graph.component_of(LABEL))
direct.chain_tree(9)
direct.direct_skeleton(7, direct.chain_tree(7))
direct.direct_skeleton(7, [])
[(sizes.half_bound(n), sizes.even_push_bound(n), sizes.upper_bound(n)) for n in range(2, 40)]
[(sizes.earlier_size(n), sizes.growth(n), sizes.direct_size(n)) for n in range(3, 40, 2)]
sizes.recursive_size(11), sizes.recursive_size(11, 7, 2515), sizes.recursive_size(n=11, size=2515, start=7)
sizes.perfect_size(9), sizes.even_size(10, 181440)
errors.InputError is ksnake.InputError, [kind.__name__ for kind in errors.PositionError.__mro__]
""".strip().splitlines()


def digest(data):
    return hashlib.sha256(data).hexdigest()[:16]


def run(line, stdin=None):
    return CliRunner().invoke(main, shlex.split(line), stdin, catch_exceptions=False)


def parameters(function):
    """Return [name, kind, default] for each parameter. A required one has the default None."""
    return [
        [
            p.name,
            p.kind.name,
            None if p.default is p.empty else re.sub(r"<.* at 0x.*>", "an object", repr(p.default)),
        ]
        for p in inspect.signature(function).parameters.values()
    ]


def members(kind):
    """Return the public attributes of a class."""
    fields = [field.name for field in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    sequence = {"__len__", "__iter__", "__getitem__", "__contains__"} & set(dir(kind))
    return sorted({*fields, *sequence, *(name for name in dir(kind) if name[0] != "_")})


def signatures():
    """Return the parameters of each public function, class and method."""
    found = {}
    for name in ksnake.__all__:
        value = getattr(ksnake, name)
        if not (inspect.isclass(value) and issubclass(value, Exception)):
            found[f"ksnake:{name}"] = parameters(value)
        for member, method in inspect.getmembers(value, inspect.isfunction):
            if member[0] != "_":
                found[f"ksnake:{name}.{member}"] = parameters(method)
    for module in core_modules().values():
        for name, value in inspect.getmembers(module, inspect.isfunction):
            if name[0] != "_" and value.__module__ == module.__name__:
                found[f"{module.__name__}:{name}"] = parameters(value)
    return found


def classes():
    kinds = {name: getattr(ksnake, name) for name in ksnake.__all__}
    return {
        name: {"bases": [base.__name__ for base in kind.__mro__[1:]], "members": members(kind)}
        for name, kind in kinds.items()
        if inspect.isclass(kind)
    }


def flags():
    """Return, for each command, the spellings of its options and their choices, and its arguments."""
    context = click.Context(main)
    return {
        name: {
            spelling if isinstance(p, click.Option) else f"argument {k}": {
                "required": p.required,
                "values": 0 if getattr(p, "is_flag", False) else p.nargs,
                "choices": list(getattr(p.type, "choices", ())),
            }
            for k, p in enumerate(main.get_command(context, name).params)
            for spelling in (*p.opts, *p.secondary_opts)
        }
        for name in main.list_commands(context)
    }


def json_of(line, stdin):
    result = run(line, stdin)
    return {"status": result.exit_code, "output": json.loads(result.stdout)}


def json_output(line):
    good = run("build 5").stdout
    texts = (good, good.replace("3 4 5 1 2", "4 3 5 1 2"))
    return [json_of(line, text) for text in texts[: 1 + (" - " in line)]]


def built(n, method, start, metric=None):
    """Return a snake. What is the default is left unsaid, since the default is a promise too."""
    named = {"method": None if method == "best" else method, "start": start, "metric": metric}
    return ksnake.build(n, **{name: value for name, value in named.items() if value})


def order(*case):
    snake = built(*case)
    return [snake.method, snake.size, list(snake.first), digest(b"".join(snake.blocks()))]


def positions(*case):
    snake = built(*case)
    return [[j, " ".join(map(str, snake[j]))] for j in ((snake.size - 1) * k // 7 for k in range(8))]


def written(n, format):
    return run(f"build {n} --method direct --format {format}").stdout_bytes


def core_modules():
    names = (module.name for module in pkgutil.iter_modules(ksnake.core.__path__))
    return {name: import_module(f"ksnake.core.{name}") for name in names}


@cache
def namespace():
    names = {"ksnake": ksnake, "itertools": import_module("itertools"), **core_modules()}
    classes, copies, numbered, recursive = (names[m] for m in ("classes", "copies", "numbered", "recursive"))
    five = ksnake.build(5)
    return names | {
        "FIVE": tuple(five),
        "SIGMA": tuple(five.pushes()),
        "NECKLACE": ((3, 4, 5, 1, 2), (5, 3, 4, 1, 2), (4, 5, 3, 1, 2)),
        "LABEL": (3, 4, 5, 7, 6, 2, 1),
        "C3": recursive.C3,
        "TREE": names["hypertree"].T5[1:],
        "ring": lambda: [copies.Copy(seam, recursive.C3.last) for seam in classes.seams((4, 5, 3, 1, 2))],
        "pushes": lambda s: (s.n, s.size, s.unrank(0), tuple(numbered.Stretch(s, 0, s.size).pushes())),
    }


def outcome(call):
    """Return the value of one of CALLS as text, or the kind of error that it raises."""
    try:
        value = eval(call, dict(namespace()))
        text = f"iterator {list(value)}" if isinstance(value, Iterator) else repr(value)
    except ksnake.KsnakeError as error:
        return f"raises {type(error).__name__}"
    return text if len(text) < 200 else f"{text[:60]}... {digest(text.encode())}"


def survey():
    return {
        "signatures": signatures(),
        "classes": classes(),
        "flags": flags(),
        "json": {line: json_output(line) for line in JSON_COMMANDS},
        "orders": {str(case): order(*case) for case in LISTED},
        "positions": {str(case): positions(*case) for case in INDEXED},
        "files": {f"{n} {format}": digest(written(n, format)) for n in (5, 9) for format in FORMATS},
        "calls": {call: outcome(call) for call in CALLS},
    }


def show(record):
    """Print a record as JSON, one entry a line."""
    parts = (
        f'"{part}": {{\n' + ",\n".join(f" {json.dumps(k)}: {json.dumps(v)}" for k, v in rows.items()) + "\n}"
        for part, rows in record.items()
    )
    print("{\n" + ",\n".join(parts) + "\n}")


if __name__ == "__main__":
    if ksnake.__version__ != "0.1.0":
        sys.exit("the record is made under release 0.1.0 only")
    show(survey())
