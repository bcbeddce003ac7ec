"""`ksnake unrank`."""

from itertools import islice
from typing import Any

import click

from ksnake.cli.build import announce, chosen, snake_options
from ksnake.cli.progress import watching_look_ups
from ksnake.errors import PositionError


# Unknown options pass as arguments, so that a negative INDEX gets the error for its range.
@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("n", type=int)
@click.argument("index", type=int)
@snake_options
@click.option(
    "--count", type=click.IntRange(1, 10**18), default=1, help="Print this many codewords in a row."
)
def command(n: int, index: int, method: str, count: int, **choice: Any) -> None:
    """Print codeword number INDEX, from 0, of what `build N` would write.

    \b
    Examples:
      ksnake unrank 7 2000
      ksnake unrank 101 123456789123456789123456789 --method perfect --count 3
    """
    snake = chosen(n, method, **choice)
    with watching_look_ups():
        first = snake[index]
    if index + count > snake.size:
        raise PositionError(f"--count {count} runs past the last codeword; {snake.size - index} are left")
    announce(snake, method)
    for word in islice(snake.words(index), count) if count > 1 else [first]:
        click.echo(" ".join(map(str, word)))
