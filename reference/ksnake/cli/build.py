"""`ksnake build`, and the options that choose a snake for `rank` and `unrank` too."""

import sys
from collections.abc import Callable
from typing import Any

import click

from ksnake.arguments import METRICS, Metric
from ksnake.builder import Snake, build
from ksnake.builder.methods import METHODS, longest, sizes_for
from ksnake.builder.snake import MAX_STREAMED, count_text, require_streamable
from ksnake.cli.progress import progress_bar
from ksnake.cli.suffix import warn_of_suffix
from ksnake.formats import WRITABLE


def snake_options(function: Callable[..., None]) -> Callable[..., None]:
    """Add --method, --metric, --from and --start to a command."""
    options = (
        click.option(
            "--method",
            default="best",
            metavar="M",
            help=f"{', '.join(METHODS)}, a stored snake such as s6-321, longest, or best (the default,"
            " which never changes).",
        ),
        click.option("--metric", type=click.Choice(METRICS), default="kendall", show_default=True),
        click.option("--from", "cells", type=int, metavar="K", help="Recurse from the direct snake in S_K."),
        click.option(
            "--start", metavar="FILE", help="Recurse from your own snake, which must meet Q1 to Q3."
        ),
    )
    for option in reversed(options):
        function = option(function)
    return function


def chosen(n: int, method: str, metric: Metric, cells: int | None, start: str | None) -> Snake:
    """Return the snake that the options ask for."""
    if cells is not None and start is not None:
        raise click.UsageError("--from and --start each name a start: give one")
    return build(n, method, start if cells is None else cells, metric=metric)


def announce(snake: Snake, method: str) -> None:
    """Say on standard error what `best` or `longest` stood for."""
    if method in ("best", "longest"):
        click.echo(f"method {snake.method}: {count_text(snake.size)} codewords in S_{snake.n}", err=True)


def mention_longer(snake: Snake) -> None:
    """Say on standard error if another method beats the default."""
    offered = sizes_for(snake.n)
    if offered[name := longest(offered)] > snake.size:
        gain = count_text(offered[name] - snake.size)
        click.echo(f"--method {name} gives {gain} more codewords; the default never changes", err=True)


@click.command()
@click.argument("n", type=int)
@snake_options
@click.option("--format", type=click.Choice((*WRITABLE, "certificate")), default="words", show_default=True)
@click.option("-o", "--output", metavar="FILE", help="Write here, not to standard output.")
@click.option("--audit", "check", is_flag=True, help="Print the auditor's report in place of the snake.")
def command(n: int, method: str, format: str, output: str | None, check: bool, **choice: Any) -> None:
    """Write a snake in S_N.

    \b
    Examples:
      ksnake build 5
      ksnake build 9 --method direct --format pushes -o s9.pushes
      ksnake build 11 --from 9 --audit
      ksnake build 9 --metric linf
      ksnake build 41 --format certificate -o s41.json
    """
    snake = chosen(n, method, **choice)
    writes = output is not None or not check
    if (writes and format != "certificate") or (check and not snake.certified):
        require_streamable(snake)
    announce(snake, method)
    if method == "best" and choice == {"metric": "kendall", "cells": None, "start": None}:
        mention_longer(snake)
    if writes:
        warn_of_suffix(output)
        with progress_bar() as progress:
            snake.write(sys.stdout.buffer if output in (None, "-") else output, format, progress)
    if check:
        sys.exit(0 if audited(snake) else 1)


def audited(snake: Snake) -> bool:
    """Print the auditor's report on the list of a snake, or on its certificate if it is too long to list."""
    from ksnake.auditor import audit
    from ksnake.auditor.text import render

    if snake.size > MAX_STREAMED:
        click.echo("too long to list: auditing its certificate", err=True)
    with progress_bar() as progress:
        report = audit(snake, metric=snake.metric, progress=progress)
    click.echo(render(report, f"{snake.method} {snake.n}"))
    return report.valid
