"""Follow the advice of a refusal, as a user would."""

import io
import re
import shlex

from ksnake import InputError, audit
from ksnake.cli.audit import command
from ksnake.formats import read
from tests.formats.frames import is_snake

# Such advice is meant to leave codewords out: it chooses between two readings, or between two lists.
CHOOSING = r"The verdict depends on it|a second list|\[.*\[.*could be"


def advice_in(refusal):
    """Return each way out as its list of choices: one, or several if the refusal asks a question."""
    return [way.split(" or ") for way in re.findall(r"\bpass (--[^;]*)", refusal)]


def parsed(flags):
    given, usual = (command.make_context("audit", ["-", *shlex.split(text)]).params for text in (flags, ""))
    return {name: value for name, value in given.items() if value != usual[name]}


def spelled_in(data, n):
    """Return the permutations of 1..n that fill a line, bare or as a list."""
    lines = io.StringIO(data.decode("latin-1"), None)
    rows = (re.findall("[0-9]+", line) for line in lines if re.fullmatch(r"[][0-9,;\s]+", line))
    return {word for row in rows if sorted(word := tuple(map(int, row))) == [*range(1, n + 1)]}


def faults_of(refusal, source, options):
    """Yield a fault for each advised option that is refused, drops a codeword, or gives a false verdict."""
    for flags in (choice for way in advice_in(refusal) for choice in way):
        advised = options | (new := parsed(flags))
        try:
            report = audit(source, **advised)
        except InputError as error:
            if "The verdict depends on it" not in str(error):  # One answer may raise the next question.
                yield f"{flags} is refused: {error}"
            continue
        if advised.keys() & {"open", "reversed", "inverted", "mirrored"}:
            continue
        try:
            words = read(source, **advised)
        except InputError:  # Pushes that do not close, or a question that only `read` has.
            assert not report.valid
            continue
        if (report.valid, report.size) != (is_snake(words), len(words)):
            yield f"{flags} gives a false verdict"
        leaves_out = (new.get("header") or "lines" in new) and not options and isinstance(source, bytes)
        if leaves_out and not re.search(CHOOSING, refusal) and spelled_in(source, report.n) - set(words):
            yield f"{flags} drops a codeword"
