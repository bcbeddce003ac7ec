"""What release 0.2.0 adds to `survey`. Run under that release, this printed `0.2.0.json`:

git worktree add old 4375a39
PYTHONPATH=old/reference python -m tests.released.survey_0_2 > tests/released/0.2.0.json
"""

import base64
import dataclasses
import inspect
import io
import pickle
import pkgutil
import re
import sys
from importlib import import_module
from itertools import islice
from pathlib import Path

import ksnake
import ksnake.spec

from . import survey

ROOT = Path(ksnake.__file__).parents[2]
ERRORS = (ksnake.InputError, ksnake.NotACodeword, ksnake.NoSnakeFound, IndexError)

# (n, method, start, metric), as in `survey`.
LISTED = [
    *((n, "explicit", None) for n in (5, 7, 9, 11)),
    *((8, "tight", None), (10, "tight", None), (11, "best", 9), (7, "best", 7)),
    *((n, "best", None, "linf") for n in range(3, 13)),
    (7, "linf7-630", None, "linf"),
]
INDEXED = [
    *((9, "explicit", None), (9, "best", 9), (15, "best", 9), (12, "tight", None), (24, "tight", None)),
    *((n, "best", None, "linf") for n in (4, 7, 8, 9, 10)),
]
STEPPED = [
    *((n, "explicit", None) for n in (13, 15, 101)),
    *((13, "direct", None), (15, "direct", None), (13, "best", 11)),
    *((n, "best", None, "linf") for n in (13, 14, 101, 152)),
]

CERTIFIED = (
    *("3", "5", "9 --method recursive", "15", "6 --method even", "12"),
    *("8 --method tight", "12 --method tight", "7 --from 7", "11 --from 7"),
)

JSON_COMMANDS = (
    *survey.JSON_COMMANDS,
    "audit - --json --reversed",
    "audit - --json --lines 2: --open",
    "sizes 13 --json --metric linf",
    "sizes 42 --json",
)

# Whatever the public API returns or raises, but for iterators and Matplotlib's figures.
PICKLED = """
build(4)
build(5)
build(8)
build(21)
build(10, "longest")
build(12, "even")
build(7, "s7-2520")
build(11, "direct")
build(101, "explicit")
build(7, start=7)
build(9, start=7)
build(7, start=FIVE[3:] + FIVE[:3])
build(4, metric="linf")
build(21, metric="linf")
build(5).certificate()
build(6, "even").certificate()
audit(FIVE)
audit(FIVE, structure=True, left_out=True)
audit(FIVE, metric="linf")
audit(FIVE[:40], open=True)
audit(FIVE[:40])
audit(FIVE[::-1])
audit(FIVE[:20] + FIVE[3:4] + [(4, 3, 5, 1, 2)])
audit(build(15))
audit(text("# three words", "1 2 3", "3 1 2", "2 3 1"))
audit(text("A snake, read backwards", "2 3 1", "3 1 2", "1 2 3", "# the end"))
convert(text("# three words", "0 1 2", "2 0 1", "1 2 0"), BytesIO(), "pushes")
sizes(10)
sizes(7, metric="linf")
limit()
limit(9, digits=30)
search(4)
search(4, metric="linf")
search(4, pushes=[2])
build(2)
build(5)[57]
build(5).index((3, 4, 5, 2, 1))
audit(text("1 2 3", "some words here", "3 1 2", "2 3 1"))
audit(text("1 2 3", "3 1 1", "2 3 1"))
audit(text("3 3 3", "and then 4 4", "3 3"))
""".strip().splitlines()


def steps(*case):
    """Return a digest of the first words of a snake that is too long for `survey.order`."""
    return survey.digest(b"".join(map(bytes, islice(survey.built(*case), 3000))))


def certificate(options):
    return survey.run(f"build {options} --format certificate").stdout_bytes


def value_of(call):
    names = {name: getattr(ksnake, name) for name in ksnake.__all__} | {
        "FIVE": list(ksnake.build(5)),
        "BytesIO": io.BytesIO,
        "text": lambda *lines: io.BytesIO("\n".join((*lines, "")).encode()),
    }
    try:
        return eval(call, names)
    except ksnake.KsnakeError as error:
        return error


def attributes(value):
    """Return all that a program can read off a value, as JSON data. Every field and property is read."""
    if isinstance(value, ksnake.Snake):
        facts = {name: getattr(value, name) for name in ("n", "size", "method", "metric", "certified")}
        return facts | {"words": survey.digest(b"".join(map(bytes, islice(value, 300))))}
    if isinstance(value, Exception):
        return {kind.__name__: isinstance(value, kind) for kind in ERRORS} | {"message": str(value)}
    if dataclasses.is_dataclass(value) or hasattr(value, "_fields"):
        read = {name: getattr(value, name) for name in survey.members(type(value)) if name[0] != "_"}
        return {name: attributes(each) for name, each in read.items() if not callable(each)}
    if isinstance(value, dict):
        return {str(key): attributes(each) for key, each in value.items()}
    if isinstance(value, tuple | list) and not all(isinstance(each, int) for each in value):
        return list(map(attributes, value))
    return repr(value)


def pickled(call):
    value = value_of(call)
    return {"pickle": base64.b64encode(pickle.dumps(value)).decode(), "attributes": attributes(value)}


def ledger():
    """Return the functions and the checks that each row of CHECKS.md names."""
    rows = (line.split("|")[1:-1] for line in (ROOT / "CHECKS.md").read_text("utf-8").splitlines())
    return {
        row[0].strip(): [re.findall("`(.*?)`", cell) for cell in row[2:4]]
        for row in rows
        if len(row) == 5 and "`" in row[2]
    }


def theorems():
    return re.findall(r"(?m)^theorem (\w+)", (ROOT / "proofs/kernel/Front.lean").read_text("utf-8"))


def ledger_functions():
    """Return the parameters of each function of `spec` that CHECKS.md names, under its import path."""
    named = {name for functions, _ in ledger().values() for name in functions}
    modules = (import_module(f"ksnake.spec.{m.name}") for m in pkgutil.iter_modules(ksnake.spec.__path__))
    return {
        f"{module.__name__}:{name}": survey.parameters(value)
        for module in modules
        for name, value in inspect.getmembers(module, inspect.isfunction)
        if name in named and value.__module__ == module.__name__
    }


def record():
    public = {name: found for name, found in survey.signatures().items() if name.startswith("ksnake:")}
    return {
        "signatures": public | ledger_functions(),
        "classes": survey.classes(),
        "core": {name: module.__all__ for name, module in survey.core_modules().items()},
        "flags": survey.flags(),
        "json": {line: survey.json_output(line) for line in JSON_COMMANDS},
        "ledger": {
            row: {
                "paths": [name for name in functions if name.startswith("ksnake.")],
                "theorems": [name for name in checks if name in theorems()],
            }
            for row, (functions, checks) in ledger().items()
        },
        "orders": {str(case): survey.order(*case) for case in LISTED},
        "positions": {str(case): survey.positions(*case) for case in INDEXED},
        "steps": {str(case): steps(*case) for case in STEPPED},
        "files": {f"{n} {f}": survey.digest(survey.written(n, f)) for n in (5, 9) for f in survey.FORMATS},
        "certificates": {
            options: {
                "digest": survey.digest(content := certificate(options)),
                "report": survey.json_of("audit - --json", content),
            }
            for options in CERTIFIED
        },
        "pickles": {call: pickled(call) for call in PICKLED},
    }


if __name__ == "__main__":
    if ksnake.__version__ != "0.2.0":
        sys.exit("the record is made under release 0.2.0 only")
    survey.show(record())
