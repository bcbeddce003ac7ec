"""`ksnake rank`."""

import re
import sys
from typing import Any

import click

from ksnake.cli.build import announce, chosen, snake_options
from ksnake.cli.progress import watching_look_ups
from ksnake.errors import NotACodeword
from ksnake.words import as_word


def symbols(ctx: click.Context, parameter: click.Parameter, text: str) -> list[int]:
    """Split "3 1 2", "[3, 1, 2]" or "312" into integers."""
    parts = re.split(r"[\s,;]+", text.strip().strip("[](){}").strip())
    if len(parts) == 1:
        parts = list(parts[0])
    if not parts or not all(re.fullmatch(r"[0-9]{1,9}", part) for part in parts):
        raise click.BadParameter('expected the symbols 1..n in one argument, such as "3 1 2"')
    return list(map(int, parts))


@click.command()
@click.argument("word", callback=symbols)
@snake_options
def command(word: list[int], method: str, **choice: Any) -> None:
    """Print the position of WORD, from 0, in what `build` would write. Exit 1 if it is no codeword.

    \b
    Examples:
      ksnake rank "3 1 2"
      ksnake rank "1 2 3 4 5 6 7" --method recursive
    """
    snake = chosen(len(as_word(word)), method, **choice)
    announce(snake, method)
    try:
        with watching_look_ups():
            position = snake.index(word)
    except NotACodeword as error:
        click.echo(f"ksnake: {error}", err=True)
        sys.exit(1)
    click.echo(position)
