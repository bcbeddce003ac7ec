"""The two plain formats, which need no guess. `spec.plain` defines them; this reads them faster."""

import re

from ksnake.formats.attempt import Attempt
from ksnake.formats.findings import Skipped, has_lost_cells, statements_in
from ksnake.formats.limits import check_size

from .run import Run

_GUESSES = {"layout", "header", "index", "base", "symbols", "pushes_from_0"}


def read_plain(text: str, attempt: Attempt) -> tuple[Run, list[Skipped]] | None:
    """Return the run and the comments of a plain text, unless the options say that it is something else."""
    options, body = attempt.options, re.sub("#.*", "", text).removeprefix("\ufeff")
    if attempt.unit != "line" or options.keys() & _GUESSES or re.search(r"[^0-9 \t\n]", body):
        return None
    rows = {attempt.line_of(k): row for k, line in enumerate(body.split("\n"), 1) if (row := line.split())}
    n = len(next(iter(rows.values()), ()))
    symbols = {str(x): x for x in range(1, n + 1)}
    is_spelled = all(symbols.keys() >= set(row) for row in rows.values())
    if n < 2 or options.get("n", n) != n or not is_spelled or has_lost_cells(text):
        return None
    first, *rest = words = [tuple(map(symbols.__getitem__, row)) for row in rows.values()]
    if all(len(word) == n == len(set(word)) for word in words):
        run, holds = Run(words, list(rows), streams=True), "words"
    elif len(set(first)) == n and not any(1 in row for row in rest):
        run, holds = Run([first], list(rows)[:1], [i for row in rest for i in row], streams=True), "pushes"
    else:
        return None
    if options.get("format") in {"words", "pushes", "cycles"} - {holds}:
        return None
    check_size(n, len(run.data))
    attempt.notes += ["a first codeword and pushes" if run.pushes else "one codeword a row"]
    attempt.notes += ["symbols from 1"] * (not run.pushes)
    if rest and not run.pushes and list(first) == sorted(first):
        attempt.ask("without its first row", "header", weight="remote")
    lines = enumerate(text.split("\n"), 1)
    comments = {attempt.line_of(k): line[line.index("#") :] for k, line in lines if "#" in line}
    attempt.statements += (found for line, said in comments.items() for found in statements_in(line, said))
    return run, [Skipped(line, line, "comment", said.strip()[:60]) for line, said in comments.items()]
