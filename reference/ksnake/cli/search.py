"""`ksnake search`."""

import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any

import click

from ksnake.arguments import METRICS
from ksnake.atomic import atomic
from ksnake.cli.suffix import warn_of_suffix
from ksnake.finder import NoSnakeFound, SearchResult, search
from ksnake.finder.plan import STRATEGIES
from ksnake.finder.result import restrictions
from ksnake.formats import WRITABLE


def _push_list(ctx: click.Context, param: click.Parameter, text: str | None) -> list[int] | None:
    if text is not None and not re.fullmatch(r"[0-9]{1,3}([, ]+[0-9]{1,3})*", text.strip()):
        raise click.BadParameter(f"give push indices with commas, such as 3,5,7; not {text!r}")
    return None if text is None else [int(i) for i in re.findall("[0-9]+", text)]


@contextmanager
def _watcher() -> Iterator[Callable[[int, int], None]]:
    """Give a callback that prints the size and the bound: in place on a terminal, else a line a change."""
    began = time.monotonic()
    terminal = sys.stderr.isatty()

    def watch(size: int, bound: int) -> None:
        line = f"{time.monotonic() - began:7.1f} s  best {size:,}  bound {bound:,}"
        click.echo(f"\r{line}\x1b[K" if terminal else line, err=True, nl=not terminal)

    try:
        yield watch
    finally:
        if terminal:
            click.echo("\r\x1b[K", err=True, nl=False)


def _verdict(result: SearchResult) -> str:
    narrowed = restrictions(result.n, result.allowed_pushes, result.symmetry)
    claim = {
        "optimal": "optimal",
        "restricted-optimal": f"optimal only{narrowed}; the bound for all snakes is {result.bound:,}",
        "found": f"found{narrowed}, not proved optimal; the bound for all snakes is {result.bound:,}",
    }[result.status]
    opening = "interrupted; " if result.interrupted else ""
    return f"{opening}({result.n},{result.size}) {result.metric} snake, audited: {claim}"


@click.command()
@click.argument("n", type=int)
@click.option("--metric", type=click.Choice(METRICS), default="kendall", show_default=True)
@click.option("--seconds", type=float, default=120, show_default=True, metavar="S", help="The time budget.")
@click.option("--target", type=int, metavar="SIZE", help="Stop at this many codewords.")
@click.option("--seed", type=int, default=0, show_default=True, help="The same seed takes the same course.")
@click.option("--pushes", callback=_push_list, metavar="LIST", help="Allow only these, such as 3,5,7.")
@click.option(
    "--symmetry",
    default="auto",
    metavar="CYCLES",
    help='A relabelling that must map the snake to itself, such as "(1 2 3)(4 5 6)"; none; or auto.',
)
@click.option("--start", metavar="FILE", help="A snake to improve on, or - for standard input.")
@click.option("--strategy", type=click.Choice(["auto", *STRATEGIES]), default="auto", show_default=True)
@click.option("--format", type=click.Choice(WRITABLE), default="words", show_default=True)
@click.option("-o", "--output", metavar="FILE", help="Write here, not to standard output.")
def command(n: int, format: str, output: str | None, **options: Any) -> None:
    """Search for a long snake in S_N, and say whether it is optimal.

    Ctrl-C ends the search and keeps the best so far. The exit status is 1 if no snake is found.

    \b
    Examples:
      ksnake search 4
      ksnake search 7 --metric linf --format pushes
      ksnake search 8 --seconds 30 -o s8.txt
      ksnake search 5 --pushes 4,5 --symmetry "(1 2 3)"
    """
    warn_of_suffix(output)
    # The output is opened first, so that a bad path does not cost a whole search.
    destination = nullcontext(sys.stdout.buffer) if output is None or output == "-" else atomic(output)
    try:
        with destination as stream:
            with _watcher() as watch:
                result = search(n, watch=watch, **options)
            result.write(stream, format)
    except NoSnakeFound as outcome:
        click.echo(f"ksnake: {outcome}", err=True)
        sys.exit(1)
    click.echo(_verdict(result), err=True)
