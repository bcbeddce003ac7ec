"""`ksnake convert`."""

import sys
from typing import Any

import click

from ksnake.cli.progress import progress_bar
from ksnake.cli.reading import reading_options
from ksnake.errors import InputError
from ksnake.escaping import printable
from ksnake.formats import WRITABLE, convert


@click.command()
@click.argument("file")
@click.option(
    "--to",
    "--format",
    "to",
    type=click.Choice(WRITABLE),
    help="The format to write. [default: by the suffix of -o, else words]",
)
@click.option("-o", "--output", metavar="FILE", help="Write here, not to standard output.")
@reading_options("--from")
def command(file: str, to: str | None, output: str | None, **options: Any) -> None:
    """Write the sequence in FILE (- for standard input) in another format.

    FILE is read as `ksnake audit` reads it, and need not be a snake.

    \b
    Examples:
      ksnake convert figure-1.tex --to pushes
      ksnake convert snake.xlsx -o snake.json
      ksnake convert ranks.csv --inverted --to gap
    """
    with progress_bar() as progress:
        target = sys.stdout.buffer if output is None or output == "-" else output
        try:
            notes = convert(file, target, to, progress=progress, **options)
        except InputError as error:  # Here, as in `build`, --format names the output.
            raise InputError(f"{file}: {str(error).replace('--format ', '--from ')}") from None
    click.echo(printable(f"read as: {'; '.join(notes)}"), err=True)
