"""`ksnake build`, and the options that choose a snake for `rank` and `unrank` too."""

import sys
from collections.abc import Callable

import click

from ksnake.builder import Snake, build
from ksnake.builder.snake import count_text, require_streamable
from ksnake.cli.progress import progress_bar
from ksnake.formats import WRITABLE


def snake_options(function: Callable[..., None]) -> Callable[..., None]:
    """Add --method, --from and --start to a command."""
    options = (
        click.option(
            "--method",
            default="best",
            metavar="M",
            help="recursive, direct, perfect, even, a stored snake such as s6-321, or best (the default).",
        ),
        click.option("--from", "cells", type=int, metavar="K", help="Recurse from the direct snake in S_K."),
        click.option(
            "--start", metavar="FILE", help="Recurse from your own snake, which must meet Q1 to Q3."
        ),
    )
    for option in reversed(options):
        function = option(function)
    return function


def chosen(n: int, method: str, cells: int | None, start: str | None) -> Snake:
    """Return the snake that the options ask for."""
    if cells is not None and start is not None:
        raise click.UsageError("--from and --start each name a start: give one")
    return build(n, method, start if cells is None else cells)


def announce(snake: Snake, method: str) -> None:
    """Say on standard error what `best` stood for."""
    if method == "best":
        click.echo(f"method {snake.method}: {count_text(snake.size)} codewords in S_{snake.n}", err=True)


@click.command()
@click.argument("n", type=int)
@snake_options
@click.option("--format", type=click.Choice(WRITABLE), default="words", show_default=True)
@click.option("-o", "--output", metavar="FILE", help="Write here, not to standard output.")
@click.option("--audit", "check", is_flag=True, help="Print the auditor's report in place of the snake.")
def command(
    n: int, method: str, cells: int | None, start: str | None, format: str, output: str | None, check: bool
) -> None:
    """Write a snake in S_N.

    \b
    Examples:
      ksnake build 5
      ksnake build 9 --method direct --format pushes -o s9.pushes
      ksnake build 11 --from 9 --audit
    """
    snake = chosen(n, method, cells, start)
    require_streamable(snake)
    announce(snake, method)
    if output is not None or not check:
        with progress_bar() as progress:
            snake.write(sys.stdout.buffer if output in (None, "-") else output, format, progress)
    if check:
        from ksnake.auditor import audit
        from ksnake.cli.audit import render

        with progress_bar() as progress:
            report = audit(snake, progress=progress)
        click.echo(render(report, f"{snake.method} {n}"))
        sys.exit(0 if report.valid else 1)
