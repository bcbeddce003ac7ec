"""The flags that say how to read a snake, shared by `audit`, `convert` and `draw`."""

from collections.abc import Callable
from functools import reduce

import click

from ksnake.formats.options import LAYOUTS, READABLE

Command = Callable[..., None]


def reading_options(format_flag: str) -> Callable[[Command], Command]:
    """Return a decorator that adds one flag for each field of `Options`."""
    options = (
        click.option(
            format_flag,
            "format",
            type=click.Choice(READABLE),
            metavar="F",
            help="What the input holds: words, pushes or cycles. The kind of file is always detected.",
        ),
        click.option("--layout", type=click.Choice(LAYOUTS), help="Whether a codeword is a row or a column."),
        click.option("--header/--no-header", default=None, help="Whether the first row is a header."),
        click.option("--index/--no-index", default=None, help="Whether each codeword follows its number."),
        click.option("--base", type=click.IntRange(0, 1), metavar="0|1", help="The least symbol."),
        click.option("--n", "-n", type=int, metavar="N", help="The number of cells."),
        click.option("--encoding", metavar="NAME", help="The text encoding, such as cp932."),
        click.option(
            "--sheet", metavar="NAME", help="The sheet of a workbook, or a variable of a workspace."
        ),
        click.option("--lines", metavar="A:B", help="Read only these lines; either end may be left out."),
        click.option("--symbols", metavar="TEXT", help="The symbols in rising order, such as abcd."),
        click.option("--pushes-from-0", is_flag=True, help="The push t_i is written as i - 1."),
        click.option("--ignore-claims", is_flag=True, help="Go by the data if a stated n or size differs."),
        click.option("--keep-last", is_flag=True, help="Count a last codeword that equals the first."),
        click.option("--reversed", is_flag=True, help="The codewords or pushes are listed last to first."),
        click.option("--inverted", is_flag=True, help="Each codeword gives a rank for each cell."),
        click.option("--mirrored", is_flag=True, help="Each codeword starts with the lowest cell."),
        click.option("--open", is_flag=True, help="The path need not return to its first codeword."),
    )
    return lambda command: reduce(lambda inner, option: option(inner), reversed(options), command)
