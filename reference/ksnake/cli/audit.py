"""`ksnake audit`."""

import sys
from typing import Any

import click

from ksnake.arguments import METRICS
from ksnake.auditor import Report, audit
from ksnake.auditor.text import render
from ksnake.cli.progress import progress_bar
from ksnake.cli.reading import reading_options
from ksnake.errors import KsnakeError
from ksnake.escaping import printable

# Python refuses to read or write a JSON integer of more than 4,300 digits.
_LARGEST_JSON_INTEGER = 10**4000


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("--metric", type=click.Choice(METRICS), default="kendall", show_default=True)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object a file, each on one line.")
@click.option("--structure", is_flag=True, help="Report the skeleton's period, P3, P4 and Q1 to Q3.")
@click.option("--left-out", is_flag=True, help="List the permutations that are not codewords.")
@click.option("--proved", is_flag=True, help="Let proved code read the bytes and judge, whatever it costs.")
@reading_options("--format")
def command(files: tuple[str, ...], as_json: bool, **options: Any) -> None:
    """Decide whether each FILE (- for standard input) holds a cyclic snake.

    Reads tables, nested lists, cycle notation and push sequences from text, LaTeX, arrays and sheets,
    compressed or not, and certificates. The report says how the file was read; options override each guess.

    \b
    Examples:
      ksnake audit figure-1.tex
      ksnake audit --json --metric linf a.csv b.npy
      ksnake build 11 | ksnake audit - --proved
      echo "(t4 t3)^4" | ksnake audit - --structure

    Exit status: 0 if all are snakes, 2 if one is unreadable, else 1.
    """
    status = 0
    for file in files:
        name = "standard input" if file == "-" else file
        try:
            with progress_bar() as progress:
                report = audit(file, progress=progress, **options)
        except (KsnakeError, OSError) as error:
            cause = str(getattr(error, "strerror", None) or error)
            click.echo(printable(f"ksnake: {name}: {cause}"), err=True)
            if as_json and len(files) > 1:
                _echo_json({"file": file, "error": cause})
            status = 2
            continue
        if as_json:
            _echo_json({"file": file, **_fields(report)})
        else:
            encoding = sys.stdout.encoding or "utf-8"
            click.echo(render(report, name).encode(encoding, "backslashreplace").decode(encoding))
        status = max(status, int(not report.valid))
    sys.exit(status)


def _echo_json(fields: dict[str, object]) -> None:
    import json

    click.echo(json.dumps(fields))


def _fields(report: Report) -> dict[str, object]:
    def bounded(number: int | None) -> int | None:
        return None if number is None or number >= _LARGEST_JSON_INTEGER else number

    fields: dict[str, object] = {
        "valid": report.valid,
        "n": report.n,
        "size": report.size,
        "violations": [
            {
                "kind": kind,
                "positions": positions,
                "words": [report.witnesses[j].word for j in positions],
                "places": [report.witnesses[j].place for j in positions],
            }
            for kind, positions in report.violations
        ],
        "metric": report.metric,
        "cyclic": report.cyclic,
        "pushes": report.pushes,
        "parity": report.parity,
        "ratio": float(report.ratio),
        "upper_bound": bounded(report.upper_bound),
        "proved_bound": bounded(report.proved_bound),
        "evidence": report.evidence,
        "reading": report.reading,
        "skipped": [lines._asdict() for lines in report.skipped],
        "claims": [claim._asdict() for claim in report.claims],
        "hints": [hint._asdict() for hint in report.hints],
    }
    if report.structure:
        fields["structure"] = {"period": report.structure.period, **report.structure.properties}
    if report.left_out:
        fields["left_out"] = {"total": bounded(report.left_out.total), "words": report.left_out.words}
    return fields
